/* Largest: walks through an array with a pointer. */

        .data
count:  .word 6
values: .word 12 -7 93 40 -120 58

        .text
        MOVA R1 values      /* R1 points at the next value */
        LOAD R2 count       /* R2 counts the values that are left */
        LOAD R3 values      /* R3 is the largest so far */
next:   SUB R0 R3 (R1)      /* (R1) is the word that R1 points at; R0 drops the result but not the flags */
        BGE keep
        ADD R3 R0 (R1)      /* a new largest */
keep:   ADDI R1 R1 #1       /* addresses count words, so the next value is 1 further */
        SUBI R2 R2 #1
        BNE next
        WRITE R3 0
        HALT
