//! What a statement of IR assembly can be: a machine instruction, or one of the eight macros.

use super::isa::{Opcode, Operand, UNDEFINED, Word};
use crate::machine::Reference;
use Opcode::{Addr, Bf, Br, Dupn, Eq, Popn, Push, Pushmt, Setd};
use Slot::{Argument, Code, Fixed};

/// One word of an expansion.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Slot {
    Code(Opcode),
    Fixed(Word),
    /// The statement's operand with this index.
    Argument(usize),
}

#[derive(Debug, PartialEq, Eq)]
pub struct Macro {
    name: &'static str,
    operands: &'static [Operand],
    expansion: &'static [Slot],
    meaning: &'static str,
}

pub const PUSHSTR: Operation = Operation::Macro(&Macro {
    name: "PUSHSTR",
    operands: &[Operand::Text],
    expansion: &[Code(Push), Argument(0)],
    meaning: "Push the address of the string in the pool, where its length comes first",
});
pub const SETUPCALL: Operation = Operation::Macro(&Macro {
    name: "SETUPCALL",
    operands: &[Operand::Target],
    expansion: &[Code(Push), Fixed(UNDEFINED), Code(Push), Argument(0)],
    meaning: "Begin a call: push an UNDEFINED word for the result, and the address to return to",
});
pub const JMP: Operation = Operation::Macro(&Macro {
    name: "JMP",
    operands: &[Operand::Target],
    expansion: &[Code(Push), Argument(0), Code(Br)],
    meaning: "Jump to the address",
});
pub const BFALSE: Operation = Operation::Macro(&Macro {
    name: "BFALSE",
    operands: &[Operand::Target],
    expansion: &[Code(Push), Argument(0), Code(Bf)],
    meaning: "Pop a value, and jump to the address if it is false",
});
const NOT: Operation = Operation::Macro(&Macro {
    name: "NOT",
    operands: &[],
    expansion: &[Code(Push), Fixed(0), Code(Eq)],
    meaning: "Pop a value, and push 1 if it is 0, else 0",
});
pub const SAVECTX: Operation = Operation::Macro(&Macro {
    name: "SAVECTX",
    operands: &[Operand::Level],
    expansion: &[
        Code(Addr),
        Argument(0),
        Fixed(0),
        Code(Pushmt),
        Code(Setd),
        Argument(0),
    ],
    meaning: "Begin a routine: push display[level], and point it at the new frame",
});
const RESTORECTX: Operation = Operation::Macro(&Macro {
    name: "RESTORECTX",
    operands: &[Operand::Level, Operand::Count],
    expansion: &[Code(Setd), Argument(0), Code(Push), Argument(1), Code(Popn)],
    meaning: "End a routine: pop the saved display[level], and drop this many arguments",
});
const RESERVE: Operation = Operation::Macro(&Macro {
    name: "RESERVE",
    operands: &[Operand::Count],
    expansion: &[Code(Push), Fixed(0), Code(Push), Argument(0), Code(Dupn)],
    meaning: "Push this many zeros, as room for variables",
});

pub const MACROS: [Operation; 8] = [
    PUSHSTR, SETUPCALL, JMP, BFALSE, NOT, SAVECTX, RESTORECTX, RESERVE,
];

/// The values of a statement's operands. Those that it does not have are 0.
pub type Arguments = [Word; 2];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operation {
    Machine(Opcode),
    Macro(&'static Macro),
}

impl Operation {
    pub fn all() -> impl Iterator<Item = Self> {
        Opcode::all().map(Self::Machine).chain(MACROS)
    }

    /// In any letter case.
    pub fn named(word: &str) -> Option<Self> {
        Self::all().find(|operation| operation.name().eq_ignore_ascii_case(word))
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Machine(opcode) => opcode.mnemonic(),
            Self::Macro(it) => it.name,
        }
    }

    pub fn operands(self) -> &'static [Operand] {
        match self {
            Self::Machine(opcode) => opcode.operands(),
            Self::Macro(it) => it.operands,
        }
    }

    /// Such as "level offset".
    pub fn operand_names(self) -> String {
        self.operands()
            .iter()
            .map(|operand| operand.name())
            .collect::<Vec<_>>()
            .join(" ")
    }

    /// In words.
    pub fn length(self) -> usize {
        match self {
            Self::Machine(opcode) => opcode.length(),
            Self::Macro(it) => it.expansion.len(),
        }
    }

    fn slots(self) -> impl Iterator<Item = Slot> {
        (0..self.length()).map(move |index| match self {
            Self::Machine(opcode) if index == 0 => Code(opcode),
            Self::Machine(_) => Argument(index - 1),
            Self::Macro(it) => it.expansion[index],
        })
    }

    pub fn expand(self, arguments: Arguments) -> impl Iterator<Item = Word> {
        self.slots().map(move |slot| match slot {
            Code(opcode) => opcode as Word,
            Fixed(word) => word,
            Argument(index) => arguments[index],
        })
    }

    /// The arguments with which this expands to the start of `words`, if there are any.
    pub fn recognise(self, words: &[Word]) -> Option<Arguments> {
        let (words, mut arguments) = (words.get(..self.length())?, [0; 2]);
        for (slot, &word) in self.slots().zip(words) {
            if let Argument(index) = slot {
                arguments[index] = word;
            }
        }
        (!arguments.contains(&UNDEFINED) && self.expand(arguments).eq(words.iter().copied()))
            .then_some(arguments)
    }
}

pub fn reference() -> Vec<Reference> {
    let entry = |operation: Operation| Reference {
        mnemonic: operation.name().to_owned(),
        operands: operation.operand_names(),
        meaning: match operation {
            Operation::Machine(opcode) => opcode.meaning().to_owned(),
            Operation::Macro(it) => it.meaning.to_owned(),
        },
    };
    Operation::all().map(entry).collect()
}
