//! Why an instruction did not run.

use crate::machine::{Console, Fault, NeedsInput, Stop};
use crate::machines::csc488::isa::Word;

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Refusal {
    #[error("the address {0} is outside the memory, which has the addresses 0 to 16383")]
    Address(Word),
    #[error("the word at address {0} is UNDEFINED: nothing has been stored there")]
    Undefined(Word),
    #[error("the address {0} is in the program, where nothing may be stored")]
    StoreInCode(Word),
    #[error("there is no display register {0}: the levels are 0 to 15")]
    Level(Word),
    #[error("a display register cannot hold {0}, which is no address in the stack")]
    Display(Word),
    #[error("stack underflow: this pops more than was pushed")]
    Underflow,
    #[error("stack overflow: the memory is full")]
    Overflow,
    #[error("arithmetic overflow: {0} is outside the integer range, -32767 to 32767")]
    Range(i32),
    #[error("division by zero")]
    DivisionByZero,
    #[error("`OR` needs two truth values, 0 or 1, but has {0} and {1}")]
    NotBoolean(Word, Word),
    #[error("the input has ended")]
    InputEnded,
    /// The word is still unread, for the message to quote.
    #[error("is not an integer from -32767 to 32767")]
    NotInteger,
    #[error("more input is needed")]
    NeedsInput,
    #[error("the memory is guarded")]
    Guarded,
}

impl Refusal {
    #[cold]
    pub fn into_stop(self, console: &Console) -> Stop {
        match self {
            Self::NeedsInput => Stop::NeedsInput,
            Self::Guarded => Stop::Trap,
            Self::InputEnded => Fault::BadInput(self.to_string()).into(),
            Self::NotInteger => {
                let word = console
                    .peek_word()
                    .ok()
                    .flatten()
                    .map_or(&[][..], |word| word.bytes);
                Fault::BadInput(format!("the input {} {self}", Console::quote(word))).into()
            }
            _ => Fault::Program(self.to_string()).into(),
        }
    }
}

impl From<NeedsInput> for Refusal {
    fn from(_: NeedsInput) -> Self {
        Self::NeedsInput
    }
}
