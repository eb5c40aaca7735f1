//! The macros, each a short run of real instructions.

use crate::machine::RegisterId;
use crate::machines::lion::isa::{self, AT, Op, Operand, RA, SP, ZERO};

/// An operand of a macro, or of an instruction that it expands to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Argument {
    /// The registers that the user names.
    D,
    S,
    T,
    /// The number or the label that the user gives.
    I,
    L,
    Fixed(RegisterId),
    Number(i16),
}

pub struct Macro {
    pub name: &'static str,
    pub parameters: &'static [Argument],
    pub expansion: &'static [(Op, &'static [Argument])],
    pub meaning: &'static str,
}

pub static MACROS: [Macro; 14] = {
    use Argument::*;
    const fn row(
        name: &'static str,
        parameters: &'static [Argument],
        meaning: &'static str,
        expansion: &'static [(Op, &'static [Argument])],
    ) -> Macro {
        Macro {
            name,
            parameters,
            expansion,
            meaning,
        }
    }
    const NOUGHT: Argument = Fixed(ZERO);
    const TEMPORARY: Argument = Fixed(AT);
    const STACK: Argument = Fixed(SP);
    const LESS: (Op, &[Argument]) = (Op::Slt, &[TEMPORARY, S, T]);
    const GREATER: (Op, &[Argument]) = (Op::Slt, &[TEMPORARY, T, S]);
    const IF_SO: (Op, &[Argument]) = (Op::Bne, &[TEMPORARY, NOUGHT, L]);
    const IF_NOT: (Op, &[Argument]) = (Op::Beq, &[TEMPORARY, NOUGHT, L]);
    const XOR: &[(Op, &[Argument])] = &[
        (Op::And, &[TEMPORARY, S, T]),
        (Op::Or, &[D, S, T]),
        (Op::Sub, &[D, D, TEMPORARY]),
    ];
    [
        row(
            "nop",
            &[],
            "does nothing",
            &[(Op::And, &[NOUGHT, NOUGHT, NOUGHT])],
        ),
        row("li", &[D, I], "d ← i", &[(Op::Addi, &[D, NOUGHT, I])]),
        row("mov", &[D, S], "d ← s", &[(Op::Addi, &[D, S, Number(0)])]),
        row("not", &[D, S], "d ← NOT s", &[(Op::Nor, &[D, S, NOUGHT])]),
        row("neg", &[D, S], "d ← −s", &[(Op::Sub, &[D, NOUGHT, S])]),
        row("xor", &[D, S, T], "d ← s XOR t", XOR),
        row(
            "push",
            &[S],
            "pushes s",
            &[
                (Op::Addi, &[STACK, STACK, Number(-1)]),
                (Op::Sw, &[S, Number(0), STACK]),
            ],
        ),
        row(
            "pop",
            &[D],
            "pops d",
            &[
                (Op::Lw, &[D, Number(0), STACK]),
                (Op::Addi, &[STACK, STACK, Number(1)]),
            ],
        ),
        row(
            "call",
            &[L],
            "calls a routine",
            &[(Op::Jal, &[Fixed(RA), L])],
        ),
        row(
            "ret",
            &[],
            "returns from a routine",
            &[(Op::Jr, &[Fixed(RA)])],
        ),
        row("blt", &[S, T, L], "branches if s < t", &[LESS, IF_SO]),
        row("bge", &[S, T, L], "branches if s ≥ t", &[LESS, IF_NOT]),
        row("bgt", &[S, T, L], "branches if s > t", &[GREATER, IF_SO]),
        row("ble", &[S, T, L], "branches if s ≤ t", &[GREATER, IF_NOT]),
    ]
};

impl Macro {
    /// In any letter case.
    pub fn named(name: &str) -> Option<&'static Self> {
        MACROS
            .iter()
            .find(|known| known.name.eq_ignore_ascii_case(name))
    }

    pub fn usage(&self) -> String {
        self.parameters
            .iter()
            .map(|parameter| parameter.text())
            .collect::<Vec<_>>()
            .join(", ")
    }

    pub fn expansion_text(&self) -> String {
        let instruction = |&(op, arguments): &(Op, &[Argument])| {
            let operands =
                Operand::join(op.definition().operands, |index, _| arguments[index].text());
            format!("{} {operands}", op.definition().mnemonic)
        };
        self.expansion
            .iter()
            .map(instruction)
            .collect::<Vec<_>>()
            .join("; ")
    }
}

impl Argument {
    fn text(self) -> String {
        match self {
            Self::D => "d".to_owned(),
            Self::S => "s".to_owned(),
            Self::T => "t".to_owned(),
            Self::I => "i".to_owned(),
            Self::L => "label".to_owned(),
            Self::Fixed(register) => isa::register_name(register).to_owned(),
            Self::Number(number) => number.to_string(),
        }
    }
}
