//! Runs of instructions that are performed as one, and the macro that declares them.

use super::attempt::Attempt;
use crate::machine::Counters;

/// No sequence has more instructions than this.
pub const LONGEST_SEQUENCE: usize = 8;

/// How far a machine has come.
#[derive(Clone, Copy)]
pub struct Position {
    pub pc: usize,
    /// How many instructions have run.
    pub steps: u64,
}

impl Position {
    #[inline(always)]
    pub fn counters(self) -> Counters {
        Counters::of_steps(self.steps)
    }
}

/// A core that can be told which opcode stands at its PC, and so need not fetch it.
pub trait Performer {
    type Opcode;

    fn position(&self) -> Position;

    /// Performs the instruction at the PC, whole or not at all.
    fn perform(&mut self, opcode: Self::Opcode) -> Attempt;
}

/// An enum with a variant for each run of instructions. [`sequences!`] implements this.
pub trait Sequence: Copy + 'static {
    type Opcode: Copy + PartialEq + 'static;

    const ALL: &[Self];

    fn opcodes(self) -> &'static [Self::Opcode];

    /// The length of one instruction, in cells.
    fn length_of(opcode: Self::Opcode) -> usize;

    /// Performs the instructions in order, up to the first that is refused.
    fn perform(self, core: &mut impl Performer<Opcode = Self::Opcode>) -> Attempt;
}

/// Declares an enum of sequences, for an `Opcode` that `opcodes!` made. Only the last
/// opcode of a sequence may jump, since the PC is not looked at between them.
///
/// ```text
/// sequences! {
///     pub enum Fused of Opcode {
///         Add: Add,
///         AddLiteral: Push Add,
///     }
/// }
/// ```
///
/// expands to this, apart from the attributes and `length_of`:
///
/// ```text
/// pub enum Fused { Add, AddLiteral }
///
/// impl Sequence for Fused {
///     type Opcode = Opcode;
///
///     const ALL: &[Self] = &[Self::Add, Self::AddLiteral];
///
///     fn opcodes(self) -> &'static [Opcode] {
///         match self {
///             Self::Add => &[Opcode::Add],
///             Self::AddLiteral => &[Opcode::Push, Opcode::Add],
///         }
///     }
///
///     fn perform(self, core: &mut impl Performer<Opcode = Opcode>) -> Attempt {
///         match self {
///             Self::Add => {
///                 perform_code::<{ Opcode::Add as u8 }>(core)?;
///             }
///             Self::AddLiteral => {
///                 perform_code::<{ Opcode::Push as u8 }>(core)?;
///                 perform_code::<{ Opcode::Add as u8 }>(core)?;
///             }
///         }
///         Ok(())
///     }
/// }
/// ```
///
/// `perform_code::<4>(core)` does what `core.perform` does for the opcode 4. But the number is a
/// *const generic*: the compiler makes one copy of the function for each value, and in each copy it
/// trims the core's big `match` down to one arm. So that work is done once for each opcode, not
/// once for each use. The copies are then inlined, and a sequence becomes straight code.
///
/// In the macro, `$(...)+` repeats its inside once for each sequence, or for each of its opcodes.
macro_rules! sequences {
    (
        $visibility:vis enum $name:ident of $opcode:ident {
            $($variant:ident: $($part:ident)+,)+
        }
    ) => {
        #[derive(Clone, Copy)]
        $visibility enum $name {
            $($variant,)+
        }

        impl $crate::machine::fusion::Sequence for $name {
            type Opcode = $opcode;

            const ALL: &[Self] = &[$(Self::$variant),+];

            fn opcodes(self) -> &'static [$opcode] {
                match self {
                    $(Self::$variant => &[$($opcode::$part),+],)+
                }
            }

            fn length_of(opcode: $opcode) -> usize {
                opcode.length()
            }

            #[inline(always)]
            fn perform(
                self,
                core: &mut impl $crate::machine::fusion::Performer<Opcode = $opcode>,
            ) -> $crate::machine::fusion::Attempt {
                // Only a release build needs the speed of having this inlined.
                #[cfg_attr(not(debug_assertions), inline(always))]
                fn perform_code<const CODE: u8>(
                    core: &mut impl $crate::machine::fusion::Performer<Opcode = $opcode>,
                ) -> $crate::machine::fusion::Attempt {
                    let opcode = const { $opcode::from_code(CODE).unwrap() };
                    core.perform(opcode)
                }

                match self {
                    $(Self::$variant => {
                        $(perform_code::<{ $opcode::$part as u8 }>(core)?;)+
                    })+
                }
                Ok(())
            }
        }
    };
}
pub(crate) use sequences;
