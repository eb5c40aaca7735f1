/* What a compiler with one mistake might make of change.src, in the manner of ACSE 1.2.3. */
         .data
_paid:   .WORD 0
_price:  .WORD 0
_change: .WORD 0
_coins:  .WORD 0
         .text
         ADDI R1 R0 #100      /* line 2 */
         ADDI R2 R0 #35       /* line 3 */
         SUB R3 R2 R1         /* line 4 */
         STORE R1 _paid
         STORE R2 _price
         STORE R3 _change
L4:      LOAD R3 _change
         SUBI R4 R3 #5        /* line 5 */
         STORE R3 _change
         SGE R4 0
         BEQ L5
         LOAD R3 _change
         SUBI R3 R3 #5        /* line 6 */
         STORE R3 _change
         LOAD R4 _coins
         ADDI R4 R4 #1        /* line 7 */
         STORE R4 _coins
         BT L4                /* line 8 */
L5:      LOAD R4 _coins
         WRITE R4 0           /* line 9 */
         STORE R4 _coins
         HALT
