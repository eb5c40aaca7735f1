/* Rewrite: a program that changes its own code. */

/* Code and data share one memory, so an instruction is a word like any other.
   Its immediate is in the low bits: adding 10 to the word adds 10 to the immediate. */
        .text
        ADDI R3 R0 #4
patch:  ADDI R1 R0 #10      /* watch this instruction in the disassembly */
        WRITE R1 0
        LOAD R2 patch
        ADDI R2 R2 #10
        STORE R2 patch
        SUBI R3 R3 #1
        BNE patch
        HALT
