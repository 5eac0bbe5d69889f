//go:build !purego && !gofuzz

#include "textflag.h"

// Each loop moves 16 words a round, whatever the block's length, so a block
// needs room for 16 more words behind it, and input that will overwrite them:
// 48 bytes, as no word takes more than three.
#define SPARE_OUT 32
#define SPARE_IN 48

// PACKETS unpacks the two packets at in(AX) to the eight words at out(DX).
#define PACKETS(in, out) \
	MOVBLZX   (in+0)(AX), BX \
	MOVBLZX   (in+5)(AX), CX \
	MOVL      (in+1)(AX), X0 \
	MOVL      (in+6)(AX), X1 \
	PUNPCKLLQ X1, X0         \
	PUNPCKLBW X7, X0         \
	MOVQ      (R11)(BX*8), X1 \
	MOVHPS    (R11)(CX*8), X1 \
	POR       X1, X0         \
	MOVOU     X0, out(DX)

// func unpackBulk(dst []uint16, packed []byte) (words, bytes int)
//
//	SI, DI    the block's input and output
//	R12, R13  their ends
//	R8, R9    the limits of those ends
//	AX, DX    input and output within the block
TEXT ·unpackBulk(SB), NOSPLIT, $0-64
	MOVQ dst_base+0(FP), DI
	MOVQ dst_len+8(FP), R9
	MOVQ packed_base+24(FP), SI
	MOVQ packed_len+32(FP), R8
	CMPQ R8, $SPARE_IN
	JLE  done
	CMPQ R9, $SPARE_OUT
	JLE  done
	LEAQ -SPARE_IN(SI)(R8*1), R8
	LEAQ -SPARE_OUT(DI)(R9*2), R9
	LEAQ ·shapes(SB), R10
	LEAQ ·topBits(SB), R11
	PXOR X7, X7

block:
	MOVBLZX (SI), BX
	MOVBLZX 1(R10)(BX*2), R12
	MOVBLZX (R10)(BX*2), R13
	TESTL   R12, R12
	JZ      done
	ADDQ    SI, R12
	LEAQ    (DI)(R13*2), R13
	CMPQ    R12, R8
	JHI     done
	CMPQ    R13, R9
	JHI     done
	LEAQ    1(SI), AX
	MOVQ    DI, DX
	SUBL    $0x40, BX
	JCS     bits8
	CMPL    BX, $0x80
	JCC     bits16

bits10:
	PACKETS(0, 0)
	PACKETS(10, 16)
	ADDQ $20, AX
	ADDQ $32, DX
	CMPQ DX, R13
	JCS  bits10

last:
	MOVWLZX -2(R12), BX
	MOVW    BX, -2(R13)
	MOVQ    R12, SI
	MOVQ    R13, DI
	JMP     block

bits8:
	MOVOU     (AX), X0
	MOVO      X0, X1
	PUNPCKLBW X7, X0
	PUNPCKHBW X7, X1
	MOVOU     X0, (DX)
	MOVOU     X1, 16(DX)
	ADDQ      $16, AX
	ADDQ      $32, DX
	CMPQ      DX, R13
	JCS       bits8
	JMP       last

bits16:
	MOVOU (AX), X0
	MOVOU 16(AX), X1
	MOVOU X0, (DX)
	MOVOU X1, 16(DX)
	ADDQ  $32, AX
	ADDQ  $32, DX
	CMPQ  DX, R13
	JCS   bits16
	JMP   last

done:
	SUBQ dst_base+0(FP), DI
	SHRQ $1, DI
	MOVQ DI, words+48(FP)
	SUBQ packed_base+24(FP), SI
	MOVQ SI, bytes+56(FP)
	RET
