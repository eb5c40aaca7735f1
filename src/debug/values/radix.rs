//! The ways to write a number.

use serde::{Deserialize, Serialize};

/// Settings store these names.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Radix {
    /// Signed, except for what is unsigned by its type.
    #[default]
    Signed,
    Unsigned,
    Hex,
    Binary,
    Character,
}

impl Radix {
    /// `number` has `bits` bits, and is already sign-extended if its type is signed.
    pub fn format(self, number: i64, bits: u8) -> String {
        // The result of a calculation may be wider, and then none of it is cut off.
        let mut unsigned = number as u64;
        if fits_in(number, bits) {
            unsigned &= (1 << bits) - 1;
        }
        let binary_digits = usize::from(bits);
        let hex_digits = binary_digits.div_ceil(4);
        match self {
            Self::Signed => number.to_string(),
            Self::Unsigned => unsigned.to_string(),
            Self::Hex => format!("0x{unsigned:0hex_digits$X}"),
            Self::Binary => format!("0b{unsigned:0binary_digits$b}"),
            Self::Character => match u8::try_from(unsigned) {
                Ok(byte @ (b'\0' | b'\t' | b'\n' | b'\r' | b' '..=b'~')) => {
                    format!("{:?}", char::from(byte))
                }
                _ => number.to_string(),
            },
        }
    }
}

/// Whether `bits` bits can hold `number`, read either as signed or as unsigned.
pub fn fits_in(number: i64, bits: u8) -> bool {
    let lowest_signed = -(1 << (bits - 1));
    let highest_unsigned = (1 << bits) - 1;
    (lowest_signed..=highest_unsigned).contains(&number)
}

#[cfg(test)]
mod tests {
    use super::Radix::{self, Binary, Character, Hex, Signed, Unsigned};

    fn in_each_radix(number: i64) -> [String; 5] {
        [Signed, Unsigned, Hex, Binary, Character].map(|radix| radix.format(number, 8))
    }

    #[test]
    fn a_number_shows_in_each_radix() {
        assert_eq!(in_each_radix(-2), ["-2", "254", "0xFE", "0b11111110", "-2"]);
        assert_eq!(
            in_each_radix(10),
            ["10", "10", "0x0A", "0b00001010", "'\\n'"]
        );
        assert_eq!(Radix::Hex.format(0x1234, 8), "0x1234");
    }
}
