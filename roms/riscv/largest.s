# Largest: walks an array with a pointer, and leaves the answer as the exit code.

        .data
list:   .word 12, -7, 93, 40, 8
end:    .word 0

        .text
_start: la   t0, list           # the next element
        la   t1, end
        lw   a0, 0(t0)          # the largest so far
next:   lw   t2, 0(t0)
        ble  t2, a0, skip
        addi a0, t2, 0
skip:   addi t0, t0, 4          # a word is four bytes
        bltu t0, t1, next
        li   a7, 93             # halt with the code in a0
        ecall
