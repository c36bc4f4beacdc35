//go:build !purego

#include "textflag.h"

// Each of these treats eight sums, whose limbs are at that offset.
#define CLEAR(low, high) VPXORQ low, low, low; VPXORQ high, high, high
#define ADD(offset, low, high) VMOVDQU64 offset(SI), Z9; VPMADD52LUQ Z9, Z8, low; VPMADD52HUQ Z9, Z8, high
#define STORE(offset, low, high) VMOVDQU64 low, offset(DI); VMOVDQU64 high, (256+offset)(DI)

// func sumColumnsIFMA(sums *columnSums, column, x *uint64, count, stride int)
TEXT ·sumColumnsIFMA(SB), NOSPLIT, $0-40
	MOVQ sums+0(FP), DI
	MOVQ column+8(FP), SI
	MOVQ x+16(FP), DX
	MOVQ count+24(FP), CX
	MOVQ stride+32(FP), BX
	CLEAR(Z0, Z1)
	CLEAR(Z2, Z3)
	CLEAR(Z4, Z5)
	CLEAR(Z6, Z7)

term:
	VPBROADCASTQ (DX), Z8
	ADD(0, Z0, Z1)
	ADD(64, Z2, Z3)
	ADD(128, Z4, Z5)
	ADD(192, Z6, Z7)
	ADDQ BX, SI
	ADDQ $8, DX
	DECQ CX
	JNZ  term

	STORE(0, Z0, Z1)
	STORE(64, Z2, Z3)
	STORE(128, Z4, Z5)
	STORE(192, Z6, Z7)
	VZEROUPPER
	RET
