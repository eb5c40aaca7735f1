//! What a statement of IR assembly can be: a machine instruction, or one of the eight macros.
//!
//! A macro is a pattern of words, with holes for its operands. The assembler fills the holes in.
//! The disassembler and the core use the same pattern backwards, to recognise a macro in memory.

use crate::machine::Reference;
use crate::machines::csc488::isa::Opcode::{Addr, Bf, Br, Dupn, Eq, Popn, Push, Pushmt, Setd};
use crate::machines::csc488::isa::{Opcode, Operand, UNDEFINED, Word};
use Slot::{Argument, Code, Fixed};

/// One word of a pattern.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Slot {
    Code(Opcode),
    Fixed(Word),
    /// A hole for the statement's operand with this index.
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
        let instructions = Opcode::ALL.iter().map(|&opcode| Self::Machine(opcode));
        instructions.chain(MACROS)
    }

    /// In any letter case.
    pub fn named(word: &str) -> Option<Self> {
        Self::all().find(|operation| operation.name().eq_ignore_ascii_case(word))
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Machine(opcode) => opcode.mnemonic(),
            Self::Macro(definition) => definition.name,
        }
    }

    pub fn operands(self) -> &'static [Operand] {
        match self {
            Self::Machine(opcode) => opcode.operands(),
            Self::Macro(definition) => definition.operands,
        }
    }

    /// Such as "level offset".
    pub fn operand_names(self) -> String {
        let operands = self.operands().iter();
        let names: Vec<&str> = operands.map(|operand| operand.name()).collect();
        names.join(" ")
    }

    /// In words.
    pub fn length(self) -> usize {
        match self {
            Self::Machine(opcode) => opcode.length(),
            Self::Macro(definition) => definition.expansion.len(),
        }
    }

    fn meaning(self) -> &'static str {
        match self {
            Self::Machine(opcode) => opcode.meaning(),
            Self::Macro(definition) => definition.meaning,
        }
    }

    /// A machine instruction has a pattern too: its opcode, and then its operands.
    fn slot(self, index: usize) -> Slot {
        match self {
            Self::Machine(opcode) if index == 0 => Code(opcode),
            Self::Machine(_) => Argument(index - 1),
            Self::Macro(definition) => definition.expansion[index],
        }
    }

    /// The words of the pattern, with `arguments` in its holes.
    pub fn expand(self, arguments: Arguments) -> impl Iterator<Item = Word> {
        (0..self.length()).map(move |index| match self.slot(index) {
            Code(opcode) => opcode as Word,
            Fixed(word) => word,
            Argument(number) => arguments[number],
        })
    }

    /// The arguments with which this expands to the start of `words`, if there are any.
    pub fn recognise(self, words: &[Word]) -> Option<Arguments> {
        let words = words.get(..self.length())?;
        let mut arguments = Arguments::default();
        for (index, &word) in words.iter().enumerate() {
            if let Argument(number) = self.slot(index) {
                arguments[number] = word;
            }
        }
        // The assembly has no way to write this word as an operand.
        if arguments.contains(&UNDEFINED) {
            return None;
        }
        let is_match = self.expand(arguments).eq(words.iter().copied());
        is_match.then_some(arguments)
    }
}

pub fn reference() -> Vec<Reference> {
    let mut entries = Vec::new();
    for operation in Operation::all() {
        entries.push(Reference {
            mnemonic: operation.name().to_owned(),
            operands: operation.operand_names(),
            meaning: operation.meaning().to_owned(),
        });
    }
    entries
}
