//! The arithmetic. None of it faults: even a division by zero has a result.

use super::table::Operation;

impl Operation {
    /// What the ALU makes of two operands. For a branch that is 1 if it is taken, and else 0. For a
    /// load, a store or a jump it is the sum, which is the address.
    #[inline(always)]
    pub fn compute(self, first: i32, second: i32) -> i32 {
        let first_unsigned = first.cast_unsigned();
        let second_unsigned = second.cast_unsigned();
        match self {
            Self::Sub => first.wrapping_sub(second),
            Self::And | Self::Andi => first & second,
            Self::Or | Self::Ori => first | second,
            Self::Xor | Self::Xori => first ^ second,

            // These take the count modulo 32, just as RISC-V does.
            Self::Sll | Self::Slli => first.wrapping_shl(second_unsigned),
            Self::Srl | Self::Srli => first_unsigned.wrapping_shr(second_unsigned).cast_signed(),
            Self::Sra | Self::Srai => first.wrapping_shr(second_unsigned),

            Self::Beq => i32::from(first == second),
            Self::Bne => i32::from(first != second),
            Self::Slt | Self::Slti | Self::Blt => i32::from(first < second),
            Self::Sltu | Self::Sltiu | Self::Bltu => i32::from(first_unsigned < second_unsigned),
            Self::Bge => i32::from(first >= second),
            Self::Bgeu => i32::from(first_unsigned >= second_unsigned),

            Self::Mul => first.wrapping_mul(second),
            Self::Mulh => high_word(first.into(), second.into()),
            Self::Mulhsu => high_word(first.into(), second_unsigned.into()),
            Self::Mulhu => high_word(first_unsigned.into(), second_unsigned.into()),
            Self::Div | Self::Divu if second == 0 => -1,
            Self::Rem | Self::Remu if second == 0 => first,
            Self::Div => first.wrapping_div(second),
            Self::Rem => first.wrapping_rem(second),
            Self::Divu => (first_unsigned / second_unsigned).cast_signed(),
            Self::Remu => (first_unsigned % second_unsigned).cast_signed(),

            _ => first.wrapping_add(second),
        }
    }

    /// The register's value after this load has read `bits`.
    #[inline(always)]
    pub fn extend(self, bits: u32) -> i32 {
        match self {
            Self::Lb => i32::from(bits as i8),
            Self::Lh => i32::from(bits as i16),
            _ => bits.cast_signed(),
        }
    }
}

/// Bits 32 to 63 of the product, which wrapping at 64 bits leaves right.
#[inline(always)]
const fn high_word(first: i64, second: i64) -> i32 {
    (first.wrapping_mul(second) >> 32) as i32
}
