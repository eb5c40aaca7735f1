//! Why an instruction did not run.

use crate::machine::{Console, Fault, NeedsInput, Stop};
use crate::machines::csc488::isa::{Word, shown};

/// Why the machine did not even begin an instruction.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum FetchError {
    #[error("the instruction limit that `ILIMIT` set is used up")]
    LimitUsedUp,
    #[error("msp is {msp}, below the bottom of the stack at {bottom}")]
    BelowBottom { msp: usize, bottom: usize },
    #[error("{word} is an unknown opcode", word = shown(*.0))]
    UnknownOpcode(Word),
    #[error(
        "{word} is an unknown opcode: the program ran past its end with no `HALT`",
        word = shown(*.0)
    )]
    PastEnd(Word),
    #[error("the instruction is outside the memory")]
    OutsideMemory,
}

impl From<FetchError> for Stop {
    #[cold]
    fn from(error: FetchError) -> Self {
        Self::Fault(Fault::Program(error.to_string()))
    }
}

/// Why the executor gave an instruction up.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Refusal {
    #[error(
        "the address {} is outside the memory, which has the addresses 0 to {last}",
        shown(*address)
    )]
    Address { address: Word, last: Word },
    #[error("the word at address {0} is UNDEFINED: nothing has been stored there")]
    Undefined(Word),
    #[error("the address {0} is in the program, where nothing may be stored")]
    StoreInCode(Word),
    #[error("there is no display register {}: the levels are 0 to {last}", shown(*level))]
    Level { level: Word, last: Word },
    #[error("a display register cannot hold {}, which is no address in the stack", shown(*.0))]
    Display(Word),
    #[error("stack underflow: this pops more than was pushed")]
    Underflow,
    #[error("stack overflow: the memory is full")]
    Overflow,
    #[error("arithmetic overflow: {0} is outside the integer range, -32767 to 32767")]
    Range(i32),
    #[error("division by zero")]
    DivisionByZero,
    #[error("`OR` needs two truth values, 0 or 1, but has {} and {}", shown(*.0), shown(*.1))]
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
            Self::InputEnded => Stop::Fault(Fault::BadInput(self.to_string())),
            Self::NotInteger => {
                let quoted = match console.peek_word() {
                    Ok(Some(word)) => Console::quote(word.bytes),
                    _ => Console::quote(b""),
                };
                Stop::Fault(Fault::BadInput(format!("the input {quoted} {self}")))
            }
            _ => Stop::Fault(Fault::Program(self.to_string())),
        }
    }
}

impl From<NeedsInput> for Refusal {
    fn from(_: NeedsInput) -> Self {
        Self::NeedsInput
    }
}
