// The syntax of .smp files. Package syntax stands between lexer and parser: it
// supplies the ";" that is optional after a "}", and turns the words that open
// a declaration into ordinary names everywhere else.
grammar Smp;

program : (decl | ';')* EOF ;

decl
    : NAME params (':' typeExpr)? (block | '=' expr ';')  # functionDecl
    | NAME (':' typeExpr)? '=' expr ';'                   # valueDecl
    | 'type' UPPER NAME* '=' ctor ('|' ctor)* ';'         # typeDecl
    | 'exception' ctor ';'                                # exceptionDecl
    | ('input' | 'output') NAME ':' typeExpr bounds? ';'  # streamDecl
    | 'import' STRING ';'                                 # importDecl
    ;

ctor   : UPPER ('(' typeExpr (',' typeExpr)* ')')? ;
params : '(' (param (',' param)*)? ')' ;
param  : pattern (':' typeExpr bounds?)? ;
bounds : 'in' expr '..' expr ;
block  : '{' stmt (';' stmt)* ';'? '}' ;

stmt
    : pattern '=' 'exec'? expr                        # bindStmt
    | NAME params (':' typeExpr)? (block | '=' expr)  # functionStmt
    | ('exec' | 'return')? expr                       # runStmt
    ;

// A flat chain keeps prediction to one token, and a long sum off the stack.
// Package syntax applies the precedences, which are Go's.
expr
    : operand (( '*' | '/' | '%' | '<<' | '>>' | '&'
               | '+' | '-' | '|' | '^'
               | '==' | '!=' | '<' | '<=' | '>' | '>='
               | '&&'
               | '||') operand)*
    ;

operand
    : (INTEGER | DECIMAL | 'true' | 'false')          # literalExpr
    | ('-' | '!') operand                             # unaryExpr
    | primary (list | index)*                         # postfixExpr
    | 'fn' params '=>' expr                           # fnExpr
    | 'let' pattern '=' expr 'in' expr                # letExpr
    | 'if' '(' expr ')' expr ('else' expr)?           # ifExpr
    | 'try' expr 'catch' arms                         # tryExpr
    | 'for' '(' NAME bounds ')' block                 # forExpr
    ;

primary : NAME | UPPER | list | table | block | choice ;
list    : '(' (expr (',' expr)*)? ')' ;
table   : '[' expr (',' expr)* ']' ;
index   : '[' expr ']' ;
choice  : 'match' '(' expr ')' arms ;
arms    : '{' arm (',' arm)* ','? '}' ;
arm     : pattern '=>' expr ;

pattern
    : NAME                                            # namePattern
    | ('-'? (INTEGER | DECIMAL) | 'true' | 'false')   # literalPattern
    | UPPER ('(' pattern (',' pattern)* ')')?         # ctorPattern
    | '(' (pattern (',' pattern)*)? ')'               # tuplePattern
    ;

typeExpr    : typeProduct ('->' typeExpr)? ;
typeProduct : typeApply ('*' typeApply)* ;
typeApply   : UPPER typeAtom* | NAME | '(' typeExpr ')' ;
typeAtom    : UPPER | NAME | '(' typeExpr ')' ;

TYPE      : 'type' ;
EXCEPTION : 'exception' ;
INPUT     : 'input' ;
OUTPUT    : 'output' ;
IMPORT    : 'import' ;
EXEC      : 'exec' ;
RETURN    : 'return' ;
FN        : 'fn' ;
LET       : 'let' ;
IF        : 'if' ;
MATCH     : 'match' ;
TRY       : 'try' ;
FOR       : 'for' ;
ELSE      : 'else' ;
CATCH     : 'catch' ;
IN        : 'in' ;
TRUE      : 'true' ;
FALSE     : 'false' ;

LPAREN   : '(' ;
RPAREN   : ')' ;
LBRACKET : '[' ;
RBRACKET : ']' ;
LBRACE   : '{' ;
RBRACE   : '}' ;
COMMA    : ',' ;
SEMI     : ';' ;
COLON    : ':' ;
EQUALS   : '=' ;
YIELDS   : '=>' ;
ARROW    : '->' ;
DOTS     : '..' ;
NOT      : '!' ;
MINUS    : '-' ;

INTEGER : DIGITS | '0' [xX] HEX ('_'? HEX)* ;
DECIMAL : DIGITS? '.' DIGITS EXPONENT? | DIGITS EXPONENT ;
UPPER   : [\p{Lu}\p{Lt}] LETTER_OR_DIGIT* ;
NAME    : [\p{Ll}\p{Lm}\p{Lo}_] LETTER_OR_DIGIT* ;
STRING  : '"' ~["\n]* '"' ;

COMMENT      : ('//' ~[\n]* | '/*' .*? '*/') -> channel(HIDDEN) ;
SPACE        : [\t\n\u000B\f\u001A\u200B\uFEFF\p{Zs}]+ -> skip ;
// No rule of the parser takes these two; they exist to be reported.
OPEN_COMMENT : '/*' ;
STRAY        : . ;

fragment DIGITS          : [0-9] ('_'? [0-9])* ;
fragment HEX             : [0-9a-fA-F] ;
fragment EXPONENT        : [eE] [+-]? [0-9]+ ;
fragment LETTER_OR_DIGIT : [\p{L}\p{M}\p{Nd}_\u2080-\u2089] ;
