//! The next instruction in plain words, with the values that it will meet.

use super::disasm::text_of;
use super::isa::{DISPLAY_SIZE, Opcode, Operand, Word, bits, shown};
use super::registers::{FIRST_DISPLAY, MSP};
use crate::machine::{
    Address, BitField, Effects, Explanation, Labels, Machine, Part, Phase, Place, RegisterId,
};

/// The sentence, and the parts that the execute phase lights.
type Story = (String, Vec<(Part, String)>);

/// `words` starts with the instruction, and `stack` ends with the top.
pub fn explain(
    machine: &dyn Machine,
    opcode: Opcode,
    words: &[Word],
    stack: &[Word],
    outcome: Option<&Effects>,
    labels: &Labels,
) -> Explanation {
    let (pc, code, text) = (
        machine.pc(),
        opcode as u8,
        text_of(opcode, words, &Labels::default()),
    );
    let fetched = words[..opcode.length()]
        .iter()
        .map(Word::to_string)
        .collect::<Vec<_>>()
        .join(" ");
    let (sentence, lit) = Scene {
        machine,
        opcode,
        words,
        stack,
        outcome,
        labels,
    }
    .story();
    let fetch = vec![
        (Part::ProgramCounter, pc.to_string()),
        (Part::Memory, fetched.clone()),
    ];
    let phases = vec![
        Phase {
            name: "Fetch",
            detail: format!("Read {fetched} from memory at pc = {pc}"),
            lit: fetch,
        },
        Phase {
            name: "Decode",
            detail: format!("Opcode {code} makes this {text}"),
            lit: vec![(Part::Control, text.chars().take(16).collect())],
        },
        Phase {
            name: "Execute",
            detail: sentence.clone(),
            lit,
        },
    ];
    let field = |name, word, meaning| BitField {
        name,
        width: 16,
        value: bits(word),
        meaning,
    };
    let operands = opcode
        .operands()
        .iter()
        .zip(&words[1..])
        .map(|(&operand, &word)| {
            field(
                operand.name(),
                word,
                if operand == Operand::Level {
                    format!("d{word}")
                } else {
                    shown(word)
                },
            )
        });
    let fields = std::iter::once(field("opcode", words[0], opcode.mnemonic().to_owned()))
        .chain(operands)
        .collect();
    Explanation {
        fields,
        sentence,
        phases,
    }
}

struct Scene<'a> {
    machine: &'a dyn Machine,
    opcode: Opcode,
    words: &'a [Word],
    stack: &'a [Word],
    outcome: Option<&'a Effects>,
    labels: &'a Labels,
}

impl Scene<'_> {
    fn story(&self) -> Story {
        use Part::{Alu, Control, Devices, Memory, ProgramCounter, Registers, Stack};
        let [a, b] = [1, 0].map(|depth| known(self.on_stack(depth)));
        let result = known(self.pushed());
        let flows = |value: &str, parts: &[Part]| {
            parts.iter().map(|&part| (part, value.to_owned())).collect()
        };
        let calculation = |formula: String| {
            (
                format!("Pop {b} and {a}, then push {formula} = {result}"),
                flows(&result, &[Alu, Stack]),
            )
        };
        match self.opcode {
            Opcode::Halt | Opcode::Tron | Opcode::Troff => (
                self.opcode.meaning().to_owned(),
                flows(self.opcode.mnemonic(), &[Control]),
            ),
            Opcode::Ilimit if self.words[1] <= 0 => (
                "Lift the instruction limit".to_owned(),
                flows("none", &[Control]),
            ),
            Opcode::Ilimit => (
                format!("Allow {} more instructions", self.words[1]),
                flows(&shown(self.words[1]), &[Control]),
            ),
            Opcode::Addr => {
                let (level, offset, base) = (
                    self.words[1],
                    i32::from(self.words[2]),
                    known(self.display()),
                );
                let plus = format!("{} {}", if offset < 0 { "−" } else { "+" }, offset.abs());
                let sentence =
                    format!("Push the address d{level} {plus} = {base} {plus} = {result}");
                (
                    sentence,
                    vec![(Registers, base), (Alu, result.clone()), (Stack, result)],
                )
            }
            Opcode::Load => (
                format!("Pop the address {b}, and push [{b}] = {result}"),
                flows(&result, &[Memory, Stack]),
            ),
            Opcode::Store => (
                format!("Pop {b} and the address {a}: [{a}] ← {b}"),
                flows(&b, &[Stack, Memory]),
            ),
            Opcode::Push => {
                let value = shown(self.words[1]);
                (format!("Push {value}"), flows(&value, &[Control, Stack]))
            }
            Opcode::Pushmt => {
                let msp = self.machine.register(MSP).to_string();
                (
                    format!("Push msp = {msp}, the address of the first unused word"),
                    flows(&msp, &[Stack]),
                )
            }
            Opcode::Setd => (
                format!("Pop {b}: d{} ← {b}", self.words[1]),
                flows(&b, &[Stack, Registers]),
            ),
            Opcode::Pop => (format!("Drop {b} from the stack"), flows(&b, &[Stack])),
            Opcode::Popn => (
                format!("Pop {b}, and drop that many more words"),
                flows(&b, &[Stack]),
            ),
            Opcode::Dup => (format!("Push a copy of {b}"), flows(&b, &[Stack])),
            Opcode::Dupn => (
                format!("Pop {b} and {a}, then push {b} copies of {a}"),
                flows(&a, &[Stack]),
            ),
            Opcode::Swap => (
                format!("Exchange {a} and {b}, so that {a} is on top"),
                flows(&a, &[Stack]),
            ),
            Opcode::Br => (
                format!("Pop {b}, and jump to {}", self.target()),
                flows(&b, &[Stack, ProgramCounter]),
            ),
            Opcode::Bf if self.on_stack(1) == Some(0) => (
                format!("Pop {b} and 0: that is false, so jump to {}", self.target()),
                flows(&b, &[Stack, ProgramCounter]),
            ),
            Opcode::Bf => {
                let sentence = format!(
                    "Pop {b} and {a}: that is not false, so do not jump to {}",
                    self.target()
                );
                (sentence, flows(&a, &[Stack, Control]))
            }
            Opcode::Neg => (
                format!("Pop {b}, then push −({b}) = {result}"),
                flows(&result, &[Alu, Stack]),
            ),
            Opcode::Add => calculation(format!("{a} + {b}")),
            Opcode::Sub => calculation(format!("{a} − {b}")),
            Opcode::Mul => calculation(format!("{a} × {b}")),
            Opcode::Div => calculation(format!("{a} ÷ {b}")),
            Opcode::Eq => calculation(format!("({a} = {b})")),
            Opcode::Lt => calculation(format!("({a} < {b})")),
            Opcode::Or => calculation(format!("{a} or {b}")),
            Opcode::Readc | Opcode::Readi => (
                format!("{}: {result}", self.opcode.meaning()),
                flows(&result, &[Devices, Stack]),
            ),
            Opcode::Printi => (
                format!("Pop {b}, and print it"),
                flows(&b, &[Stack, Devices]),
            ),
            Opcode::Printc => {
                let character = format!(
                    "'{}'",
                    self.on_stack(0)
                        .map_or(b'?', |code| code as u8 & 0x7F)
                        .escape_ascii()
                );
                (
                    format!("Pop {b}, and print the character {character}"),
                    vec![(Stack, b), (Devices, character)],
                )
            }
        }
    }

    fn on_stack(&self, depth: usize) -> Option<Word> {
        self.stack.iter().nth_back(depth).copied()
    }

    /// The last word that the trial run wrote.
    fn pushed(&self) -> Option<Word> {
        let change = self
            .outcome?
            .writes
            .iter()
            .rfind(|change| matches!(change.place, Place::Memory { .. }))?;
        Some(change.new as Word)
    }

    fn display(&self) -> Option<Word> {
        let level = RegisterId::try_from(self.words[1])
            .ok()
            .filter(|&level| usize::from(level) < DISPLAY_SIZE)?;
        Some(self.machine.register(FIRST_DISPLAY + level) as Word)
    }

    /// The address on top of the stack, by its label if it has one.
    fn target(&self) -> String {
        let name = self
            .on_stack(0)
            .and_then(|address| self.labels.name_at(address as Address));
        name.map_or(known(self.on_stack(0)), str::to_owned)
    }
}

fn known(word: Option<Word>) -> String {
    word.map_or("?".to_owned(), shown)
}
