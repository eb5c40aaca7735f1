# Hello: a string, printed a byte at a time with a system call.

        .data
text:   .ascii "Hello, RISC-V!\n"
        .byte 0                 # marks its end

        .text
_start: la   t0, text           # t0 points at the next character
next:   lbu  a0, 0(t0)
        beqz a0, done
        li   a7, 11             # a7 chooses the call: 11 prints the byte in a0
        ecall
        addi t0, t0, 1
        j    next
done:   li   a7, 10             # 10 halts
        ecall
