/* Carry: adds 64-bit numbers with the C flag. */

        .data
a_high: .word 1
a_low:  .word 0xFFFFFFFF
b_high: .word 2
b_low:  .word 5

        .text
        LOAD R1 a_high
        LOAD R2 b_high
        ADD R1 R1 R2        /* the high words first, as this sets the flags too */
        LOAD R3 a_low
        LOAD R4 b_low
        ADD R3 R3 R4        /* the sum needs 33 bits: the 33rd goes to C */
        BCC done
        ADDI R1 R1 #1       /* carry it into the high word */
done:   WRITE R1 0
        WRITE R3 0
        HALT
