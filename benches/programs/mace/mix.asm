/* Mix: a tight loop of arithmetic on registers. */
        .data
rounds: .word 25000000
        .text
        LOAD R1 rounds
        ADDI R2 R0 #1
next:   MULI R2 R2 #25173
        ADDI R2 R2 #13849
        SHRI R3 R2 #11
        ANDBI R3 R3 #1023
        SUB R4 R3 R4
        SHLI R5 R4 #3
        ORB R5 R5 R3
        ADD R6 R6 R5
        SUBI R1 R1 #1
        BNE next
        WRITE R6 0
        HALT
