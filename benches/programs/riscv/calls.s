# Calls: the 35th Fibonacci number, by double recursion.
_start: li   a0, 35
        jal  fib
        addi a0, s0, 0
        li   a7, 1
        ecall
        li   a7, 10
        ecall

# Adds the a0-th Fibonacci number to s0.
fib:    li   t0, 2
        bge  a0, t0, split
        add  s0, s0, a0
        jalr zero, 0(ra)
split:  addi sp, sp, -8
        sw   ra, 4(sp)
        sw   a0, 0(sp)
        addi a0, a0, -1
        jal  fib
        lw   a0, 0(sp)
        addi a0, a0, -2
        jal  fib
        lw   ra, 4(sp)
        addi sp, sp, 8
        jalr zero, 0(ra)
