#include "textflag.h"

// SHIFTS gives the right and then the left shifts for one tap of each register.
#define SHIFTS(name, a, b, c) \
	DATA name+0(SB)/8, $(128-a); DATA name+8(SB)/8, $(128-b); DATA name+16(SB)/8, $(128-c); \
	DATA name+32(SB)/8, $(a-64); DATA name+40(SB)/8, $(b-64); DATA name+48(SB)/8, $(c-64); \
	GLOBL name(SB), RODATA|NOPTR, $64

SHIFTS(near<>, 66, 69, 66)
SHIFTS(last<>, 93, 84, 111)
SHIFTS(first_and<>, 91, 82, 109)
SHIFTS(second_and<>, 92, 83, 110)
SHIFTS(own<>, 69, 78, 87)

// TAP is shifter.tap, on the old words in Y0 and the young in Y1.
#define TAP(name, result) \
	VPSRLVQ name+0(SB), Y0, Y7; \
	VPSLLVQ name+32(SB), Y1, result; \
	VPOR    Y7, result, result

// func keystreamAVX2(old, young *lanes, out []byte)
TEXT ·keystreamAVX2(SB), NOSPLIT, $0-40
	MOVQ    old+0(FP), AX
	MOVQ    young+8(FP), BX
	MOVQ    out_base+16(FP), DI
	MOVQ    out_len+24(FP), CX
	VMOVDQU (AX), Y0
	VMOVDQU (BX), Y1

step:
	TAP(first_and<>, Y2)
	TAP(second_and<>, Y3)
	TAP(near<>, Y4)
	TAP(last<>, Y5)
	TAP(own<>, Y6)
	VPAND   Y3, Y2, Y2
	VPXOR   Y5, Y4, Y4    // each register's share of the output
	VPXOR   Y4, Y2, Y2
	VPERMQ  $0xD2, Y2, Y2 // a takes from c, b from a, and c from b
	VMOVDQA Y1, Y0
	VPXOR   Y6, Y2, Y1

	VEXTRACTI128 $1, Y4, X5
	VPXOR        X5, X4, X5
	VPSRLDQ      $8, X4, X4
	VPXOR        X5, X4, X4
	VMOVQ        X4, (DI)
	ADDQ         $8, DI
	SUBQ         $8, CX
	JG           step

	VMOVDQU Y0, (AX)
	VMOVDQU Y1, (BX)
	VZEROUPPER
	RET
