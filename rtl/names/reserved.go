package names

// vhdlWords are reserved in some edition of VHDL, with its PSL.
const vhdlWords = `
abs access after alias all and architecture array assert assume assume_guarantee attribute begin block body
buffer bus case component configuration constant context cover default disconnect downto else elsif end entity
exit fairness file for force function generate generic group guarded if impure in inertial inherit inout is label
library linkage literal loop map mod nand new next nor not null of on open or others out package parameter port
postponed private procedure process property protected pure range record register reject release rem report
restrict restrict_guarantee return rol ror select sequence severity shared signal sla sll sra srl strong subtype
then to transport type unaffected units until use variable view vmode vpkg vprop vunit wait when while with xnor xor
`

// libraryWords are the standard libraries' names that a declaration must not hide.
const libraryWords = `
ieee std work standard textio std_logic_1164 numeric_std boolean true false bit bit_vector character string integer
natural positive real time now note warning error failure std_logic std_ulogic std_logic_vector std_ulogic_vector
signed unsigned resize to_integer to_signed to_unsigned shift_left shift_right rotate_left rotate_right rising_edge
falling_edge minimum maximum to_string to_hstring std_match is_x
`

// verilogWords are reserved in Verilog or SystemVerilog, in which netlists are written.
const verilogWords = `
accept_on always always_comb always_ff always_latch assign automatic before bind bins binsof break buf bufif0 bufif1
byte casex casez cell chandle checker class clocking cmos config const constraint continue covergroup coverpoint
cross deassign defparam design disable dist do edge endcase endchecker endclass endclocking endconfig endfunction
endgenerate endgroup endinterface endmodule endpackage endprimitive endprogram endproperty endsequence endspecify
endtable endtask enum event eventually expect export extends extern final first_match foreach forever fork forkjoin
genvar global highz0 highz1 iff ifnone ignore_bins illegal_bins implements implies import incdir include initial
input inside instance int interconnect interface intersect join join_any join_none large let liblist local
localparam logic longint macromodule mailbox matches medium modport module negedge nettype nexttime nmos
noshowcancelled notif0 notif1 output packed pmos posedge primitive priority program pull0 pull1 pulldown pullup
pulsestyle_ondetect pulsestyle_onevent rand randc randcase randomize randsequence rcmos realtime ref reg reject_on
repeat rnmos rpmos rtran rtranif0 rtranif1 s_always s_eventually s_nexttime s_until s_until_with scalared semaphore
shortint shortreal showcancelled small soft solve specify specparam static strong0 strong1 struct super supply0
supply1 sync_accept_on sync_reject_on table tagged task this throughout timeprecision timeunit tran tranif0 tranif1
tri tri0 tri1 triand trior trireg typedef union unique unique0 until_with untyped uwire var vectored virtual void
wait_order wand weak weak0 weak1 wildcard wire within wor wreal
`

// ownWords are declared by every design.
const ownWords = `seed clk rst fault done rtl to_logic if_true`
