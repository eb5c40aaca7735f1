/* Factorial: recursion with JSR, RET and a stack. */

        .text
        ADDI R31 R0 #4096   /* R31 is the stack pointer; the stack grows down from the end of memory */
        ADDI R1 R0 #6
        JSR R31 factorial   /* pushes the return address, and jumps */
        WRITE R2 0
        HALT

/* Leaves the factorial of R1 in R2. */
factorial:
        SUBI R0 R1 #1
        BGT recurse
        ADDI R2 R0 #1       /* the factorial of 0 or 1 is 1 */
        RET R31 0
recurse:
        SUBI R31 R31 #1     /* push R1, since the call will change it */
        ADD (R31) R0 R1
        SUBI R1 R1 #1
        JSR R31 factorial
        ADD R1 R0 (R31)     /* pop R1 */
        ADDI R31 R31 #1
        MUL R2 R2 R1
        RET R31 0
