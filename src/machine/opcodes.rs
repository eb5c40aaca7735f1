//! Declares an instruction set as one table, if each instruction is an opcode and then operands.

/// Makes the enum `Opcode` and its methods, from a row for each instruction: its code, its
/// variant, its mnemonic, its operands and its meaning. Beside the table there must be an enum
/// `Operand`, whose `const fn length` says how many cells an operand takes.
///
/// ```text
/// opcodes! {
///     0 Halt "HALT" [] "Stop the machine",
///     4 Push "PUSH" [Value] "Push the value",
/// }
/// ```
///
/// expands to an enum, and to methods that each look up one column:
///
/// ```text
/// pub enum Opcode { Halt = 0, Push = 4 }
///
/// impl Opcode {
///     pub const fn mnemonic(self) -> &'static str {
///         match self {
///             Self::Halt => "HALT",
///             Self::Push => "PUSH",
///         }
///     }
///     ...
/// }
/// ```
///
/// In the macro, `$(...)+` repeats its inside once for each row, and `$(...)*` for each operand.
macro_rules! opcodes {
    ($($code:literal $name:ident $mnemonic:literal [$($operand:ident),*] $meaning:literal,)+) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Opcode {
            $($name = $code,)+
        }

        impl Opcode {
            pub const ALL: &[Self] = &[$(Self::$name),+];

            pub const fn from_code(code: u8) -> Option<Self> {
                match code {
                    $($code => Some(Self::$name),)+
                    _ => None,
                }
            }

            pub const fn mnemonic(self) -> &'static str {
                match self {
                    $(Self::$name => $mnemonic,)+
                }
            }

            pub const fn operands(self) -> &'static [Operand] {
                match self {
                    $(Self::$name => &[$(Operand::$operand),*],)+
                }
            }

            /// In cells, with the operands. The sums are worked out by the compiler, since the
            /// fast path adds one to the PC at every instruction.
            #[inline(always)]
            pub const fn length(self) -> usize {
                match self {
                    $(Self::$name => const { 1 $(+ Operand::$operand.length())* },)+
                }
            }

            pub const fn meaning(self) -> &'static str {
                match self {
                    $(Self::$name => $meaning,)+
                }
            }
        }
    };
}
pub(crate) use opcodes;
