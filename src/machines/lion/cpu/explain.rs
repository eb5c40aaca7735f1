//! The next instruction in words: its fields, what it will do, and its clock cycles.

use super::state::State;
use crate::machine::{BitField, Explanation, Fault, Labels, Part, Phase};
use crate::machines::lion::devices::{self, ARCADE, PRINT_CHARACTER, PRINT_NUMBER, SCREEN};
use crate::machines::lion::disassemble::{number_text, operand_text};
use crate::machines::lion::isa::{
    self, BP, Field, INSTRUCTION_WORDS, Instruction, Op, Operand, SP, Word, ZERO,
};

const NOTHING_CHANGES: &str = "Nothing changes: the result goes to $zero, which stays 0";

pub fn explain(
    state: &State,
    instruction: Result<Instruction, Fault>,
    labels: &Labels,
) -> Explanation {
    let bits = state.memory.fetch(state.processor.pc);
    let mut phases = fetch_phases(state);
    let (named, sentence) = match instruction {
        Ok(instruction) => {
            let explainer = Explainer {
                state,
                instruction,
                labels,
            };
            let sentence = explainer.describe(&mut phases);
            let is_idle = explainer.discards() && instruction.op != Op::Jal;
            (
                explainer.named_fields(),
                if is_idle {
                    NOTHING_CHANGES.to_owned()
                } else {
                    sentence
                },
            )
        }
        Err(fault) => {
            finish_fetch(
                &mut phases,
                "The control unit cannot run it.",
                [(Part::Control, "fault".to_owned())],
            );
            (
                vec![(Field::OPCODE, "?".to_owned())],
                format!("This cannot run: {fault}"),
            )
        }
    };
    Explanation {
        fields: with_gaps(named, bits),
        sentence,
        phases,
    }
}

/// Puts the fields in order, with an unused one in each gap.
fn with_gaps(mut named: Vec<(Field, String)>, bits: u32) -> Vec<BitField> {
    named.sort_by_key(|(field, _)| std::cmp::Reverse(field.lowest_bit));
    named.push((
        Field {
            name: "",
            lowest_bit: 0,
            width: 0,
        },
        String::new(),
    ));
    let mut above = u32::BITS as u8;
    let fields = named.into_iter().flat_map(|(field, meaning)| {
        let end = field.lowest_bit + field.width;
        let gap = Field {
            name: "unused",
            lowest_bit: end,
            width: std::mem::replace(&mut above, field.lowest_bit) - end,
        };
        [(gap, String::new()), (field, meaning)]
    });
    let show = |(field, meaning): (Field, _)| BitField {
        name: field.name,
        width: field.width,
        value: field.of(bits),
        meaning,
    };
    fields
        .filter(|(field, _)| field.width > 0)
        .map(show)
        .collect()
}

fn fetch_phases(state: &State) -> Vec<Phase> {
    let pc = state.processor.pc;
    let [second, next] = [1, INSTRUCTION_WORDS].map(|words| pc.wrapping_add(words));
    let (low, high) = (state.memory.peek(pc), state.memory.peek(second));
    let fetch = |name, half, address, pc_after: Word, word: Word, register| Phase {
        name,
        detail: format!("The word at {address}, {word:#06X}, fills the {half} half of the CIR."),
        lit: vec![
            (Part::ProgramCounter, pc_after.to_string()),
            (Part::Memory, format!("[{address}] = {word:#06X}")),
            (Part::InstructionRegister, register),
        ],
    };
    vec![
        fetch(
            "Fetch low",
            "low",
            pc,
            second,
            low,
            format!("---- {low:04X}"),
        ),
        fetch(
            "Fetch high",
            "high",
            second,
            next,
            high,
            format!("{high:04X} {low:04X}"),
        ),
    ]
}

/// Adds to the second cycle the work of an instruction that has no third.
fn finish_fetch<const N: usize>(phases: &mut [Phase], detail: &str, lit: [(Part, String); N]) {
    let phase = &mut phases[1];
    phase.detail = format!("The CIR is now full. {detail}");
    phase
        .lit
        .retain(|(part, _)| lit.iter().all(|(later, _)| later != part));
    phase.lit.extend(lit);
}

struct Explainer<'a> {
    state: &'a State,
    instruction: Instruction,
    labels: &'a Labels,
}

impl Explainer<'_> {
    fn named_fields(&self) -> Vec<(Field, String)> {
        let definition = self.instruction.op.definition();
        let mut fields: Vec<_> = definition
            .operands
            .iter()
            .map(|&it| (it.field(), self.name(it)))
            .collect();
        match definition.func {
            Some(_) => fields.extend([
                (Field::OPCODE, "ALU".to_owned()),
                (Field::FUNC, self.mnemonic()),
            ]),
            None => fields.push((Field::OPCODE, self.mnemonic())),
        }
        fields
    }

    /// Adds the cycles after the fetch, and answers the sentence.
    fn describe(&self, phases: &mut Vec<Phase>) -> String {
        let control = (Part::Control, self.mnemonic());
        let target = self.instruction.value(Operand::Target);
        match self.instruction.op {
            Op::Lw | Op::Sw => self.access(phases),
            Op::Beq | Op::Bne => self.branch(phases),
            Op::Hlt => {
                finish_fetch(
                    phases,
                    "The clock stops.",
                    [control, (Part::ProgramCounter, self.pc().to_string())],
                );
                "The machine stops".to_owned()
            }
            Op::Jmp => {
                finish_fetch(
                    phases,
                    &format!("The PC takes {target}."),
                    [control, (Part::ProgramCounter, target.to_string())],
                );
                format!("PC ← {}", self.place(target))
            }
            Op::Jr => {
                let (register, target) = (self.name(Operand::Rs), self.value(Operand::Rs));
                let lit = [
                    control,
                    (Part::Registers, format!("{register} = {target}")),
                    (Part::ProgramCounter, target.to_string()),
                ];
                finish_fetch(
                    phases,
                    &format!("The PC takes {target} from {register}."),
                    lit,
                );
                format!("PC ← {register} = {}", self.place(target))
            }
            Op::Jal => {
                let (link, next) = (
                    self.name(Operand::Rt),
                    self.pc().wrapping_add(INSTRUCTION_WORDS),
                );
                let kept = if self.discards() { 0 } else { next };
                phases.push(Phase {
                    name: "Execute",
                    detail: format!(
                        "The return address, {next}, goes to {link}, and the PC takes {target}."
                    ),
                    lit: vec![
                        control,
                        (Part::Registers, format!("{link} = {kept}")),
                        (Part::ProgramCounter, target.to_string()),
                    ],
                });
                format!(
                    "{link} ← {next}, the return address; PC ← {}",
                    self.place(target)
                )
            }
            _ => self.calculation(phases),
        }
    }

    fn calculation(&self, phases: &mut Vec<Phase>) -> String {
        let operands = self.instruction.op.definition().operands;
        let (formula, working, result) = self.alu(operands[1], operands[2]);
        let shown = self.show_in(operands[0], result);
        phases.push(self.execute(
            format!("The ALU works out {working} = {shown}."),
            operands[1],
            shown.clone(),
        ));
        phases.push(self.write_register((Part::Alu, shown.clone()), &shown));
        format!(
            "{} ← {formula} = {working} = {shown}",
            self.name(operands[0])
        )
    }

    fn access(&self, phases: &mut Vec<Phase>) -> String {
        let (formula, working, address) = self.alu(Operand::Base, Operand::Immediate);
        let (register, cell) = (self.name(Operand::Rt), format!("[{address:#06X}]"));
        let detail = format!("The ALU works out the address: {working} = {address:#06X}.");
        phases.push(self.execute(detail, Operand::Base, format!("{address:#06X}")));
        let part = if devices::ALL.contains(&address) {
            Part::Devices
        } else {
            Part::Memory
        };
        if self.instruction.op == Op::Lw {
            let word = self.state.memory.peek(address);
            let value = self.show_in(Operand::Rt, word);
            phases.push(self.write_register((part, format!("{cell}={value}")), &value));
            return format!(
                "{register} ← [{formula}] = {cell} = {value}{}",
                self.about(address)
            );
        }
        let word = self.value(Operand::Rt);
        let value = self.show_in(Operand::Rt, word);
        phases.push(Phase {
            name: "Write back",
            detail: format!("The word at {address:#06X} takes {value} from {register}."),
            lit: vec![
                (Part::Registers, format!("{register} = {value}")),
                (part, format!("{cell}={value}")),
            ],
        });
        let note = match address {
            PRINT_CHARACTER => format!(", which prints '{}'", (word as u8).escape_ascii()),
            PRINT_NUMBER => format!(", which prints {}", word.cast_signed()),
            _ => self.about(address),
        };
        format!("[{formula}] = {cell} ← {register} = {value}{note}")
    }

    fn branch(&self, phases: &mut Vec<Phase>) -> String {
        let (formula, working, taken) = self.alu(Operand::Rt, Operand::Rs);
        let target = isa::branch_target(self.pc(), self.instruction.value(Operand::Distance));
        let (verdict, next, detail) = match (taken, self.pc().wrapping_add(INSTRUCTION_WORDS)) {
            (0, next) => (
                "false",
                next,
                format!("The branch is not taken: the PC stays at {next}."),
            ),
            _ => (
                "true",
                target,
                format!("The branch is taken: the PC takes {target}."),
            ),
        };
        phases.push(self.execute(
            format!("The ALU finds that {working} is {verdict}."),
            Operand::Rt,
            verdict.to_owned(),
        ));
        let lit = vec![
            (Part::Alu, verdict.to_owned()),
            (Part::ProgramCounter, next.to_string()),
        ];
        phases.push(Phase {
            name: "Write back",
            detail,
            lit,
        });
        let outcome = if taken == 0 {
            "so it goes on"
        } else {
            "so it branches"
        };
        format!(
            "If {formula}, PC ← {}: {working} is {verdict}, {outcome}",
            self.place(target)
        )
    }

    /// The ALU's work by names and by values, and its result.
    fn alu(&self, left: Operand, right: Operand) -> (String, String, Word) {
        let op = self.instruction.op;
        let symbol = match op {
            Op::And | Op::Andi => "AND",
            Op::Or | Op::Ori => "OR",
            Op::Nor => "NOR",
            Op::Sub => "−",
            Op::Slt | Op::Slti => "<",
            Op::Sll => "<<",
            Op::Srl => ">>",
            Op::Beq => "=",
            Op::Bne => "≠",
            _ => "+",
        };
        let join = |left: String, right: String| match (symbol, right.strip_prefix('-')) {
            ("<", _) => format!("({left} < {right})"),
            ("+", Some(magnitude)) => format!("{left} − {magnitude}"),
            ("−", Some(_)) => format!("{left} − ({right})"),
            _ => format!("{left} {symbol} {right}"),
        };
        let name = |operand| match operand {
            Operand::Immediate => self.show(operand),
            register => self.name(register),
        };
        let working = join(self.show(left), self.show(right));
        (
            join(name(left), name(right)),
            working,
            op.compute(self.value(left), self.value(right)),
        )
    }

    fn execute(&self, detail: String, first: Operand, result: String) -> Phase {
        let read = format!("{} = {}", self.name(first), self.show(first));
        Phase {
            name: "Execute",
            detail,
            lit: vec![
                (Part::Control, self.mnemonic()),
                (Part::Registers, read),
                (Part::Alu, result),
            ],
        }
    }

    fn write_register(&self, source: (Part, String), value: &str) -> Phase {
        let register = self.name(self.instruction.op.definition().operands[0]);
        let (detail, value) = match self.discards() {
            true => (format!("{register} ignores the {value}, and stays 0."), "0"),
            false => (format!("{register} takes {value}."), value),
        };
        Phase {
            name: "Write back",
            detail,
            lit: vec![source, (Part::Registers, format!("{register} = {value}"))],
        }
    }

    fn discards(&self) -> bool {
        self.instruction.destination() == Some(ZERO)
    }

    /// What the word at `address` is for, if anything is known.
    fn about(&self, address: Word) -> String {
        let (pixel, width) = (u32::from(address.wrapping_sub(SCREEN)), ARCADE.width);
        match (
            devices::name_at(address),
            self.labels.name_at(address.into()),
        ) {
            _ if pixel < width * ARCADE.height => {
                format!(" (pixel {}, {})", pixel % width, pixel / width)
            }
            (Some(device), _) => format!(" ({device})"),
            (None, Some(label)) => format!(" (.{label})"),
            (None, None) => String::new(),
        }
    }

    fn place(&self, address: Word) -> String {
        format!("{address}{}", self.about(address))
    }

    /// Patterns of bits and stack addresses read best in hexadecimal.
    fn show_in(&self, operand: Operand, value: Word) -> String {
        let is_bitwise = matches!(
            self.instruction.op,
            Op::And | Op::Andi | Op::Or | Op::Ori | Op::Nor
        );
        let is_pointer =
            operand != Operand::Immediate && matches!(self.instruction.register(operand), BP | SP);
        if is_bitwise || is_pointer {
            format!("{value:#06X}")
        } else {
            number_text(value)
        }
    }

    fn show(&self, operand: Operand) -> String {
        self.show_in(operand, self.value(operand))
    }

    fn value(&self, operand: Operand) -> Word {
        match operand.field() {
            Field::IMMEDIATE => self.instruction.value(operand),
            _ => self
                .state
                .processor
                .register(self.instruction.register(operand)),
        }
    }

    fn name(&self, operand: Operand) -> String {
        operand_text(self.instruction, operand, self.pc(), self.labels)
    }

    fn mnemonic(&self) -> String {
        self.instruction.op.definition().mnemonic.to_owned()
    }

    fn pc(&self) -> Word {
        self.state.processor.pc
    }
}
