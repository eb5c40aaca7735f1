# Factorial: recursion, with the return address saved on the stack.

        .text
_start: li   a0, 6
        jal  factorial          # puts the return address in ra, and jumps
        li   a7, 1              # print a0
        ecall
        li   a0, 10             # and a line end
        li   a7, 11
        ecall
        li   a7, 10             # halt
        ecall

# Replaces a0 with its factorial.
factorial:
        li   t0, 1
        bgt  a0, t0, recurse
        li   a0, 1              # the factorial of 0 or 1 is 1
        jalr zero, 0(ra)
recurse:
        addi sp, sp, -8         # make a frame of two words
        sw   ra, 4(sp)          # the next call will change ra
        sw   a0, 0(sp)          # and a0
        addi a0, a0, -1
        jal  factorial
        lw   t0, 0(sp)
        mul  a0, a0, t0
        lw   ra, 4(sp)
        addi sp, sp, 8          # give the frame back
        jalr zero, 0(ra)
