//! The next instruction in plain words, with the values that it will meet.

use super::cpu::{FP, TOP};
use super::disasm::text_of;
use super::isa::{Decoded, Opcode, Operand, WORD, transfer};
use crate::machine::{
    Address, BitField, Bits, Effects, Explanation, Labels, Machine, Part, Phase, Place, Space,
};

/// The sentence, and the parts that the execute phase lights.
type Story = (String, Vec<(Part, String)>);

pub fn explain(
    machine: &dyn Machine,
    instruction: Decoded,
    outcome: Option<&Effects>,
    labels: &Labels,
) -> Explanation {
    let (pc, opcode) = (machine.pc(), instruction.opcode);
    let mut bytes = Vec::new();
    instruction.write(&mut bytes);
    let hex = bytes
        .iter()
        .map(|byte| format!("{byte:02X}"))
        .collect::<Vec<_>>()
        .join(" ");
    let (text, next) = (
        text_of(instruction, &Labels::default()),
        pc as usize + opcode.length(),
    );
    let (sentence, lit) = Scene {
        machine,
        instruction,
        outcome,
        labels,
    }
    .story();
    let phases = vec![
        Phase {
            name: "Fetch",
            detail: format!("Read {hex} from program memory at pc = {pc}"),
            lit: vec![
                (Part::ProgramCounter, pc.to_string()),
                (Part::ProgramMemory, hex.clone()),
                (Part::Control, hex),
            ],
        },
        Phase {
            name: "Decode",
            detail: match opcode {
                Opcode::Halt => format!("Opcode {:#04x} is {text}", opcode as u8),
                _ => format!(
                    "Opcode {:#04x} makes this {text}; the next instruction is at {next}",
                    opcode as u8
                ),
            },
            lit: vec![(Part::Control, text)],
        },
        Phase {
            name: "Execute",
            detail: sentence.clone(),
            lit,
        },
    ];
    Explanation {
        fields: fields(instruction, labels),
        sentence,
        phases,
    }
}

fn fields(instruction: Decoded, labels: &Labels) -> Vec<BitField> {
    let opcode = instruction.opcode;
    let first = BitField {
        name: "opcode",
        width: 8,
        value: opcode as Bits,
        meaning: opcode.mnemonic().to_owned(),
    };
    let operands = instruction.operands().map(|(operand, value)| BitField {
        name: operand.name(),
        width: 8 * operand.bytes() as u8,
        value: value.into(),
        meaning: match (operand, operand.choices()) {
            (_, Some(choices)) => choices
                .get(usize::from(value))
                .unwrap_or(&"unknown")
                .to_string(),
            (Operand::Displacement, _) if value == 0 => "this frame".to_owned(),
            (Operand::Displacement, _) => format!("{value} out"),
            (Operand::Target, _) => labels
                .name_at(value.into())
                .map_or(value.to_string(), |name| format!(".{name}")),
            _ => value.to_string(),
        },
    });
    std::iter::once(first).chain(operands).collect()
}

struct Scene<'a> {
    machine: &'a dyn Machine,
    instruction: Decoded,
    outcome: Option<&'a Effects>,
    labels: &'a Labels,
}

impl Scene<'_> {
    fn story(&self) -> Story {
        let Decoded {
            opcode,
            values: [value, _],
        } = self.instruction;
        let [x, y] = [1, 0].map(|depth| shown(self.on_stack(depth)));
        let result = self.result();
        match opcode {
            Opcode::Nop | Opcode::Halt | Opcode::Break => (
                opcode.meaning().to_owned(),
                vec![(Part::Control, opcode.mnemonic().to_owned())],
            ),
            Opcode::Lit => (
                format!("Push {value}"),
                vec![
                    (Part::Control, value.to_string()),
                    (Part::Stack, value.to_string()),
                ],
            ),
            Opcode::La | Opcode::Lv | Opcode::Lc | Opcode::Lvi | Opcode::Lci => self.load(),
            Opcode::Sto | Opcode::Stc => {
                let size = if opcode == Opcode::Sto {
                    "word"
                } else {
                    "byte"
                };
                let sentence = format!("Pop {y} and the address {x}: the {size} [{x}] ← {result}");
                (sentence, vec![(Part::Stack, y), (Part::Memory, result)])
            }
            Opcode::Assn => {
                let sentence = format!(
                    "Copy {y} bytes from address {x} to address {}",
                    shown(self.on_stack(2))
                );
                (
                    sentence,
                    vec![
                        (Part::Stack, y.clone()),
                        (Part::Memory, format!("{y} bytes")),
                    ],
                )
            }
            Opcode::Neg => self.calculation(&y, &format!("−({y})")),
            Opcode::Not => self.calculation(&y, &format!("not {y}")),
            Opcode::Add => self.calculation(&format!("{y} and {x}"), &format!("{x} + {y}")),
            Opcode::Sub => self.calculation(&format!("{y} and {x}"), &format!("{x} − {y}")),
            Opcode::Mul => self.calculation(&format!("{y} and {x}"), &format!("{x} × {y}")),
            Opcode::Div => self.calculation(&format!("{y} and {x}"), &format!("{x} ÷ {y}")),
            Opcode::Mod => self.calculation(&format!("{y} and {x}"), &format!("{x} mod {y}")),
            Opcode::Rel => {
                let symbol = Operand::Relation
                    .choices()
                    .and_then(|all| all.get(usize::from(value)))
                    .unwrap_or(&"?");
                self.calculation(&format!("{y} and {x}"), &format!("({x} {symbol} {y})"))
            }
            Opcode::Fjmp | Opcode::Tjmp | Opcode::Jmp => self.jump(),
            Opcode::In => self.input(value as u8),
            Opcode::Out => self.output(value as u8),
            Opcode::Inc => {
                let top = self.machine.register(TOP);
                let raised = top.wrapping_add(value.into());
                let sentence = format!(
                    "Reserve {value} bytes for variables: top ← {top} + {value} = {raised}"
                );
                (
                    sentence,
                    vec![
                        (Part::Control, value.to_string()),
                        (Part::Stack, format!("top {raised}")),
                    ],
                )
            }
        }
    }

    fn calculation(&self, popped: &str, formula: &str) -> Story {
        let result = self.result();
        let sentence = format!("Pop {popped}, then push {formula} = {result}");
        (
            sentence,
            vec![(Part::Alu, result.clone()), (Part::Stack, result)],
        )
    }

    fn load(&self) -> Story {
        let Decoded {
            opcode,
            values: [displacement, offset],
        } = self.instruction;
        let frame = (0..displacement).try_fold(self.machine.register(FP) as i32, |frame, _| {
            self.word(frame)
        });
        let address = frame.map(|frame| frame.wrapping_add(offset.into()));
        let base = if displacement == 0 {
            "fp".to_owned()
        } else {
            format!("frame {}", shown(frame))
        };
        let (at, result) = (shown(address), self.result());
        let size = if let Opcode::Lv | Opcode::Lvi = opcode {
            "word"
        } else {
            "byte"
        };
        let sentence = match opcode {
            Opcode::La => format!(
                "Push the address {base} + {offset} = {} + {offset} = {at}",
                shown(frame)
            ),
            Opcode::Lv | Opcode::Lc => {
                format!("Push the {size} [{base} + {offset}] = [{at}] = {result}")
            }
            _ => {
                let pointer = shown(address.and_then(|address| self.word(address)));
                format!(
                    "Push the {size} that [{base} + {offset}] points to: [{pointer}] = {result}"
                )
            }
        };
        let source = if opcode == Opcode::La {
            Part::Alu
        } else {
            Part::Memory
        };
        (
            sentence,
            vec![(source, result.clone()), (Part::Stack, result)],
        )
    }

    fn jump(&self) -> Story {
        let Decoded {
            opcode,
            values: [target, _],
        } = self.instruction;
        let place = self
            .labels
            .name_at(target.into())
            .map_or(target.to_string(), |name| format!(".{name} ({target})"));
        let lands = (Part::ProgramCounter, target.to_string());
        let (wanted, popped) = (i32::from(opcode == Opcode::Tjmp), shown(self.on_stack(0)));
        if opcode == Opcode::Jmp {
            (
                format!("Jump to {place}"),
                vec![(Part::Control, target.to_string()), lands],
            )
        } else if self.on_stack(0) == Some(wanted) {
            let truth = if wanted == 1 { "true" } else { "false" };
            (
                format!("Pop {popped}: it is {truth}, so jump to {place}"),
                vec![(Part::Stack, popped), lands],
            )
        } else {
            let sentence = format!("Pop {popped}: it is not {wanted}, so do not jump to {place}");
            (
                sentence,
                vec![(Part::Stack, popped), (Part::Control, "no jump".to_owned())],
            )
        }
    }

    fn input(&self, kind: u8) -> Story {
        let [x, y] = [1, 0].map(|depth| shown(self.on_stack(depth)));
        let sentence = match kind {
            transfer::INTEGER => {
                format!("Read an integer into [{x}], and note in [{y}] whether there was one")
            }
            transfer::CHARACTER => {
                format!("Read a character into [{y}], and push whether there was one")
            }
            transfer::STRING => {
                format!("Read the rest of the line into the {x} bytes from address {y}")
            }
            _ => format!("There is no input of type {kind}"),
        };
        let read = shown(self.stored().next());
        (
            sentence,
            vec![(Part::Devices, read.clone()), (Part::Memory, read)],
        )
    }

    fn output(&self, kind: u8) -> Story {
        let [address, x, width] = [2, 1, 0].map(|depth| shown(self.on_stack(depth)));
        let (what, brief, source) = match kind {
            transfer::INTEGER => (format!("the integer {x}"), x, Part::Stack),
            transfer::CHARACTER => {
                let character = self
                    .on_stack(1)
                    .map_or(x, |code| format!("'{}'", (code as u8).escape_ascii()));
                (format!("the character {character}"), character, Part::Stack)
            }
            transfer::STRING => (
                format!("the {x} bytes from address {address}, {},", self.string(40)),
                self.string(13),
                Part::Memory,
            ),
            transfer::NEW_LINE => {
                return (
                    "Start a new line".to_owned(),
                    vec![(Part::Devices, "new line".to_owned())],
                );
            }
            _ => return (format!("There is no output of type {kind}"), Vec::new()),
        };
        (
            format!("Print {what} in a width of {width}"),
            vec![(source, brief.clone()), (Part::Devices, brief)],
        )
    }

    /// The start of the string that `out 2` would print, in quotes.
    fn string(&self, most_bytes: i32) -> String {
        let [address, length] = [2, 1].map(|depth| self.on_stack(depth).unwrap_or(0));
        let bytes: Vec<_> = (0..length.min(most_bytes))
            .map_while(|at| self.byte(address.wrapping_add(at)))
            .collect();
        let text = String::from_utf8_lossy(&bytes).replace(char::is_control, "?");
        format!("\"{text}{}\"", if length > most_bytes { "…" } else { "" })
    }

    /// The values that the trial run wrote to memory, the stack included.
    fn stored(&self) -> impl Iterator<Item = i32> {
        let writes = self.outcome.into_iter().flat_map(|effects| &effects.writes);
        writes
            .filter(|change| matches!(change.place, Place::Memory { .. }))
            .map(|change| change.new as i32)
    }

    fn result(&self) -> String {
        shown(self.stored().last())
    }

    fn on_stack(&self, depth: u32) -> Option<i32> {
        self.word(self.machine.register(TOP).wrapping_sub(depth * WORD) as i32)
    }

    fn word(&self, address: i32) -> Option<i32> {
        (0..4).rev().try_fold(0, |word, at| {
            Some(word << 8 | i32::from(self.byte(address.checked_add(at)?)?))
        })
    }

    fn byte(&self, address: i32) -> Option<u8> {
        self.machine
            .peek(Space::Data, address as Address)
            .map(|byte| byte as u8)
    }
}

fn shown(value: Option<i32>) -> String {
    value.map_or("?".to_owned(), |value| value.to_string())
}
