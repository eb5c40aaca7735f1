# Bytes of a word: little-endian order, and loads with and without a sign.

        .data
word:   .word 0x80FF0201

        .text
_start: la   s0, word
        lbu  a0, 0(s0)          # the lowest byte comes first: 1
        jal  print
        lbu  a0, 2(s0)          # 0xFF, filled up with zeros: 255
        jal  print
        lb   a0, 2(s0)          # the same byte, filled up with its sign: -1
        jal  print
        lhu  a0, 0(s0)          # 0x0201 is 513
        jal  print
        li   a7, 10             # halt
        ecall

# Prints a0 on a line of its own.
print:  li   a7, 1
        ecall
        li   a0, 10
        li   a7, 11
        ecall
        jalr zero, 0(ra)
