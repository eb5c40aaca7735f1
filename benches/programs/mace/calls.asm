/* Calls: the 36th Fibonacci number, by double recursion. */
        .text
        ADDI R31 R0 #4096
        ADDI R1 R0 #36
        JSR R31 fib
        WRITE R2 0
        HALT

/* Adds the R1-th Fibonacci number to R2. */
fib:    SUBI R0 R1 #2
        BGE split
        ADD R2 R2 R1
        RET R31 0
split:  SUBI R31 R31 #1
        ADD (R31) R0 R1
        SUBI R1 R1 #1
        JSR R31 fib
        ADD R1 R0 (R31)
        ADDI R31 R31 #1
        SUBI R1 R1 #2
        JSR R31 fib
        RET R31 0
