//! The macros, each a short run of real instructions, and the reference that lists them.

use super::directives::Directive;
use crate::machine::{Reference, RegisterId};
use crate::machines::lion::isa::{Opcode, TABLE};
use crate::machines::lion::registers::{AT, RA, SP, ZERO, register_name};
use Argument::{D, Fixed, I, L, Number, S, T};

/// An operand of a macro, or of an instruction that it expands to. The letters are the reference's,
/// and stand for what the user writes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Argument {
    /// The destination register.
    D,
    /// The first source register.
    S,
    /// The second source register.
    T,
    /// An immediate, which is a number in the instruction itself.
    I,
    /// A label to go to.
    L,
    /// A register that the macro always uses.
    Fixed(RegisterId),
    /// A number that the macro always uses.
    Number(i16),
}

pub struct Macro {
    pub name: &'static str,
    /// What the user writes after the name.
    pub parameters: &'static [Argument],
    pub meaning: &'static str,
    pub expansion: &'static [Step],
}

/// One instruction of a macro's expansion.
pub struct Step {
    pub opcode: Opcode,
    pub arguments: &'static [Argument],
}

const fn step(opcode: Opcode, arguments: &'static [Argument]) -> Step {
    Step { opcode, arguments }
}

pub static MACROS: [Macro; 14] = [
    Macro {
        name: "nop",
        parameters: &[],
        meaning: "does nothing",
        expansion: &[step(Opcode::And, &[Fixed(ZERO), Fixed(ZERO), Fixed(ZERO)])],
    },
    Macro {
        name: "li",
        parameters: &[D, I],
        meaning: "d ← i",
        expansion: &[step(Opcode::Addi, &[D, Fixed(ZERO), I])],
    },
    Macro {
        name: "mov",
        parameters: &[D, S],
        meaning: "d ← s",
        expansion: &[step(Opcode::Addi, &[D, S, Number(0)])],
    },
    Macro {
        name: "not",
        parameters: &[D, S],
        meaning: "d ← NOT s",
        expansion: &[step(Opcode::Nor, &[D, S, Fixed(ZERO)])],
    },
    Macro {
        name: "neg",
        parameters: &[D, S],
        meaning: "d ← −s",
        expansion: &[step(Opcode::Sub, &[D, Fixed(ZERO), S])],
    },
    Macro {
        name: "xor",
        parameters: &[D, S, T],
        meaning: "d ← s XOR t",
        expansion: &[
            step(Opcode::And, &[Fixed(AT), S, T]),
            step(Opcode::Or, &[D, S, T]),
            step(Opcode::Sub, &[D, D, Fixed(AT)]),
        ],
    },
    Macro {
        name: "push",
        parameters: &[S],
        meaning: "pushes s",
        expansion: &[
            step(Opcode::Addi, &[Fixed(SP), Fixed(SP), Number(-1)]),
            step(Opcode::Sw, &[S, Number(0), Fixed(SP)]),
        ],
    },
    Macro {
        name: "pop",
        parameters: &[D],
        meaning: "pops d",
        expansion: &[
            step(Opcode::Lw, &[D, Number(0), Fixed(SP)]),
            step(Opcode::Addi, &[Fixed(SP), Fixed(SP), Number(1)]),
        ],
    },
    Macro {
        name: "call",
        parameters: &[L],
        meaning: "calls a routine",
        expansion: &[step(Opcode::Jal, &[Fixed(RA), L])],
    },
    Macro {
        name: "ret",
        parameters: &[],
        meaning: "returns from a routine",
        expansion: &[step(Opcode::Jr, &[Fixed(RA)])],
    },
    Macro {
        name: "blt",
        parameters: &[S, T, L],
        meaning: "branches if s < t",
        expansion: &[
            step(Opcode::Slt, &[Fixed(AT), S, T]),
            step(Opcode::Bne, &[Fixed(AT), Fixed(ZERO), L]),
        ],
    },
    Macro {
        name: "bge",
        parameters: &[S, T, L],
        meaning: "branches if s ≥ t",
        expansion: &[
            step(Opcode::Slt, &[Fixed(AT), S, T]),
            step(Opcode::Beq, &[Fixed(AT), Fixed(ZERO), L]),
        ],
    },
    Macro {
        name: "bgt",
        parameters: &[S, T, L],
        meaning: "branches if s > t",
        expansion: &[
            step(Opcode::Slt, &[Fixed(AT), T, S]),
            step(Opcode::Bne, &[Fixed(AT), Fixed(ZERO), L]),
        ],
    },
    Macro {
        name: "ble",
        parameters: &[S, T, L],
        meaning: "branches if s ≤ t",
        expansion: &[
            step(Opcode::Slt, &[Fixed(AT), T, S]),
            step(Opcode::Beq, &[Fixed(AT), Fixed(ZERO), L]),
        ],
    },
];

impl Macro {
    /// In any letter case.
    pub fn named(name: &str) -> Option<&'static Self> {
        MACROS
            .iter()
            .find(|known| known.name.eq_ignore_ascii_case(name))
    }

    /// How the reference and the hints write its operands, such as `d, s`.
    pub fn usage(&self) -> String {
        texts_of(self.parameters).join(", ")
    }

    fn expansion_text(&self) -> String {
        let mut instructions = Vec::new();
        for step in self.expansion {
            let operand_texts = texts_of(step.arguments);
            instructions.push(step.opcode.text_with(&operand_texts));
        }
        instructions.join("; ")
    }
}

impl Argument {
    fn text(self) -> String {
        match self {
            D => "d".to_owned(),
            S => "s".to_owned(),
            T => "t".to_owned(),
            I => "i".to_owned(),
            L => "label".to_owned(),
            Fixed(register) => register_name(register).to_owned(),
            Number(number) => number.to_string(),
        }
    }
}

fn texts_of(arguments: &[Argument]) -> Vec<String> {
    arguments.iter().map(|argument| argument.text()).collect()
}

/// An entry for every instruction, macro and directive.
pub fn reference() -> Vec<Reference> {
    let mut entries = Vec::new();
    for definition in &TABLE {
        entries.push(Reference {
            mnemonic: definition.mnemonic.to_owned(),
            operands: definition.opcode.usage(),
            meaning: format!("{} ({} cycles)", definition.meaning, definition.cycles),
        });
    }
    for definition in &MACROS {
        entries.push(Reference {
            mnemonic: definition.name.to_owned(),
            operands: definition.usage(),
            meaning: format!("{}: {}", definition.meaning, definition.expansion_text()),
        });
    }
    for directive in Directive::ALL {
        entries.push(Reference {
            mnemonic: directive.name().to_owned(),
            operands: directive.usage().to_owned(),
            meaning: directive.meaning().to_owned(),
        });
    }
    entries
}
