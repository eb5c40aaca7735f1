//! Why the debugger cannot do what was asked.

use crate::machine::{Absence, Address};
use crate::source::{Diagnostic, LineNumber, nearest};
use std::fmt;

/// Each is worded to follow "error: ": lower case, with no full stop.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Refusal {
    // Reading an expression.
    #[error("this expression is longer than the limit of {limit} characters")]
    ExpressionTooLong { limit: usize },
    #[error("{}", describe_mistake(.0))]
    BadExpression(Box<Diagnostic>),

    // Working out its value.
    #[error("`{variable}` is not available here: {why}")]
    NotAvailable { variable: String, why: Absence },
    #[error("this instruction has no source line")]
    NoLineHere,
    #[error("that is not in memory, so it has no address")]
    NoAddress,
    #[error("only an array or a pointer has elements")]
    NoElements,
    #[error("only a struct has fields such as `{field}`")]
    NoFields { field: String },
    #[error("`{owner}` has no field `{field}`{suggestion}")]
    UnknownField {
        owner: String,
        field: String,
        suggestion: Suggestion,
    },
    #[error("a `{type_name}` is not a number; name a field")]
    NotANumber { type_name: String },
    #[error("division by zero")]
    DivisionByZero,
    #[error("address {address} is outside the memory, which ends at {last_address}")]
    OutsideMemory { address: i64, last_address: Address },
    #[error("there is no memory at address {0}")]
    InGap(Address),

    // Changing it.
    #[error("set one element or field at a time")]
    SetAggregate,
    #[error("{number} does not fit in {bits} bits")]
    TooWide { number: i64, bits: u8 },
    #[error(
        "that cannot be changed from inside a call; step out of the call first, forwards or \
         backwards"
    )]
    SetInOuterFrame,
    #[error("only a register, a word of memory or a variable can change")]
    NotAPlace,
    #[error("that register is always 0")]
    SetZeroRegister,

    // Breakpoints and watchpoints.
    #[error("this program has no source lines; name a label, or an address such as `*4`")]
    NoLines,
    #[error("there is no code on or after line {0}")]
    NoCodeFrom(LineNumber),
    #[error("there is no routine or code label `{name}`{suggestion}")]
    UnknownCodeName {
        name: String,
        suggestion: Suggestion,
    },
    #[error("address {0} is outside the memory")]
    OutsideCode(i64),
    #[error("`{0}` is not a line number; an address is written `*{0}`")]
    NotALine(String),
    #[error("this command needs a condition after `if`")]
    MissingCondition,
    #[error("a number never changes; the word at that address is `[{0}]`")]
    WatchNumber(String),
    #[error("there is no breakpoint {0}")]
    NoBreakpoint(u32),

    // Calls.
    #[error("there is no frame {0}")]
    NoFrame(usize),
    #[error("the program is not in a call")]
    NotInCall,
    #[error("it has variables of `{0}`, and no call of that is in progress")]
    RoutineNotRunning(String),
}

/// The parser speaks of files, as it is the one that the compilers use.
fn describe_mistake(mistake: &Diagnostic) -> String {
    let message = &mistake.message;
    match &mistake.hint {
        Some(hint) => format!("{message}; {hint}"),
        None => message.replace("the end of the file", "nothing more"),
    }
}

/// The name that a misspelt one probably meant. It shows as nothing if none is near.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Suggestion(Option<String>);

impl Suggestion {
    pub fn among<'a>(typed: &str, candidates: impl IntoIterator<Item = &'a str>) -> Self {
        Self(nearest(typed, candidates).map(str::to_owned))
    }
}

impl fmt::Display for Suggestion {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match &self.0 {
            Some(name) => write!(formatter, "; did you mean `{name}`?"),
            None => Ok(()),
        }
    }
}
