/* Countdown: a register, a loop and the Z flag. */

        .text
        ADDI R1 R0 #5       /* R0 is always 0, so this puts 5 in R1 */
again:  WRITE R1 0          /* the 0 fills a field that WRITE does not use */
        SUBI R1 R1 #1       /* arithmetic sets the flags: Z if the result is 0 */
        BNE again           /* jump back unless Z is set */
        HALT
