//go:build !purego

#include "textflag.h"

// DI is the registers, SI the code and DX its end. R8 is an assignment's target, and AX and BX are a term's factors.
#define PAIR(first, second) MOVL (SI), first; MOVL 4(SI), second; ADDQ $8, SI
#define FACTORS PAIR(AX, BX); ADDQ DI, AX; ADDQ DI, BX

// Each of these treats the lanes at that offset.
#define ADD(offset, sum, t) VMOVUPS offset(AX), t; VPMULUDQ offset(BX), t, t; VPADDQ t, sum, sum
#define REDUCE(offset, sum, t) \
	VPMULUDQ (256+offset)(DI), sum, t; \
	VPMULUDQ offset(DI), t, t;         \
	VPADDQ   t, sum, sum;              \
	VPSRLQ   $32, sum, sum;            \
	VPSUBD   offset(DI), sum, t;       \
	VPMINUD  t, sum, sum;              \
	VMOVUPS  sum, offset(DI)(R8*1)

#define EACH_YMM(do) do(0, Y0, Y8); do(32, Y1, Y8); do(64, Y2, Y8); do(96, Y3, Y8); do(128, Y4, Y8); do(160, Y5, Y8); do(192, Y6, Y8); do(224, Y7, Y8)
#define EACH_ZMM(do) do(0, Z0, Z8); do(64, Z1, Z8); do(128, Z2, Z8); do(192, Z3, Z8)
#define CLEAR(offset, sum, t) VXORPS sum, sum, sum

// func runYMM(registers *Vector, code *int32, length int)
TEXT ·runYMM(SB), NOSPLIT, $0-24
	MOVQ registers+0(FP), DI
	MOVQ code+8(FP), SI
	MOVQ length+16(FP), DX
	LEAQ (SI)(DX*4), DX

assignment:
	PAIR(R8, CX)
	EACH_YMM(CLEAR)

term:
	FACTORS
	EACH_YMM(ADD)
	DECL CX
	JNZ  term

	EACH_YMM(REDUCE)
	CMPQ SI, DX
	JB   assignment
	VZEROUPPER
	RET

// func runZMM(registers *Vector, code *int32, length int)
TEXT ·runZMM(SB), NOSPLIT, $0-24
	MOVQ registers+0(FP), DI
	MOVQ code+8(FP), SI
	MOVQ length+16(FP), DX
	LEAQ (SI)(DX*4), DX

assignment:
	PAIR(R8, CX)
	EACH_ZMM(CLEAR)

term:
	FACTORS
	EACH_ZMM(ADD)
	DECL CX
	JNZ  term

	EACH_ZMM(REDUCE)
	CMPQ SI, DX
	JB   assignment
	VZEROUPPER
	RET
