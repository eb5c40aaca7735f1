/* Memory: running sums over an array, then scattered reads and writes. */
        .data
table:  .space 2048
        .text
        ADDI R1 R0 #9000
round:  MOVA R2 table
        ADDI R3 R2 #2048
sum:    ADD R4 R4 (R2)
        ADD (R2) R4 R2
        ADDI R2 R2 #1
        SUB R0 R2 R3
        BNE sum
        MOVA R2 table
spread: ADD R5 R0 (R2)
        SHRI R5 R5 #5
        ANDBI R5 R5 #2047
        MOVA R6 table
        ADD R6 R6 R5
        SUB (R6) R1 (R6)
        ADDI R2 R2 #1
        SUB R0 R2 R3
        BNE spread
        SUBI R1 R1 #1
        BNE round
        WRITE R4 0
        HALT
