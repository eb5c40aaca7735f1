//! What an instruction is about to do, in words and with the live values.

use super::{State, spell};
use crate::machine::{Address, Effects, Labels, Part, Place};
use crate::machines::mace::isa::{
    Condition, Instruction, Kind, Modifiers, Operand, Operation, Register, Unary,
};

pub struct Action {
    pub sentence: String,
    /// What happens in the execute phase, and the parts that do it.
    pub work: String,
    pub lit: Vec<(Part, String)>,
    /// `None` if the instruction halts, faults or waits.
    pub next_pc: Option<Address>,
}

struct Narrator<'a> {
    state: &'a State,
    outcome: Option<&'a Effects>,
    labels: &'a Labels,
}

/// An operand's name and value. A word outside the memory has no value.
type Term = (String, Option<i32>);

impl Action {
    pub fn of(
        instruction: Instruction,
        state: &State,
        outcome: Option<&Effects>,
        labels: &Labels,
    ) -> Self {
        let narrator = Narrator {
            state,
            outcome,
            labels,
        };
        let mut action = match instruction {
            Instruction::Ternary {
                operation,
                dest,
                first,
                second,
                modifiers,
            } => {
                let mut action =
                    narrator.arithmetic(operation, dest, first, narrator.term(second), modifiers);
                if let (true, (_, Some(value))) = (second.indirect, narrator.term(second)) {
                    action.lit.insert(1, (Part::Memory, value.to_string()));
                }
                action
            }
            Instruction::Binary {
                operation,
                dest,
                source,
                immediate,
            } => {
                let second = (bracketed(Some(immediate)), Some(immediate));
                narrator.arithmetic(
                    operation,
                    Operand::direct(dest),
                    source,
                    second,
                    Modifiers::NONE,
                )
            }
            Instruction::Unary {
                operation,
                register,
                address,
            } => narrator.unary(operation, register, address),
            Instruction::Jump { condition, target } => narrator.jump(condition, target),
        };
        action.next_pc = action.next_pc.filter(|_| outcome.is_some());
        action
    }
}

impl Narrator<'_> {
    fn onward(&self, sentence: String, work: String, lit: Vec<(Part, String)>) -> Action {
        Action {
            sentence,
            work,
            lit,
            next_pc: Some(self.state.progress.pc + 1),
        }
    }

    fn word(&self, address: i32) -> Option<i32> {
        self.state
            .storage
            .memory
            .get(address.cast_unsigned() as usize)
            .map(|word| word.cast_signed())
    }

    fn place(&self, address: i32) -> String {
        self.labels
            .name_at(address.cast_unsigned())
            .map_or_else(|| address.to_string(), str::to_owned)
    }

    fn term(&self, operand: Operand) -> Term {
        let value = self.state.storage.register(operand.register);
        match operand.indirect {
            true => (format!("[{}]", operand.register), self.word(value)),
            false => (operand.register.to_string(), Some(value)),
        }
    }

    fn arithmetic(
        &self,
        operation: Operation,
        dest: Operand,
        first: Register,
        b: Term,
        modifiers: Modifiers,
    ) -> Action {
        let a = self.state.storage.register(first);
        let carry_in = modifiers.carry && self.state.progress.flags.carry();
        let result =
            b.1.and_then(|b| operation.apply_modified(a, b, carry_in, modifiers.unsigned));
        let result = result.map(|(result, _)| result);
        let note = match (modifiers.unsigned, carry_in) {
            (false, false) => "",
            (true, false) => ", unsigned",
            (false, true) => ", with the carry",
            (true, true) => ", unsigned and with the carry",
        };
        let equals = result
            .map(|result| format!(" = {result}"))
            .unwrap_or_default();
        let work = format!(
            "{}{equals}{note}",
            formula(operation, &a.to_string(), &bracketed(b.1))
        );
        let names = formula(operation, &first.to_string(), &b.0);
        let mut lit = vec![
            (Part::Registers, format!("{first}={a}")),
            (Part::Alu, shown(result)),
        ];
        let sentence = match dest {
            _ if operation == Operation::Reserved => "SPCL is reserved, and cannot run".to_owned(),
            Operand {
                register: Register::ZERO,
                indirect: false,
            } => format!("Only set the flags: {names} = {work}"),
            _ => format!("{} ← {names} = {work}", self.term(dest).0),
        };
        if !dest.indirect {
            return self.onward(sentence, work, lit);
        }
        lit.push((Part::Memory, shown(result)));
        self.onward(
            sentence,
            format!(
                "{work}, stored at address {}",
                self.state.storage.register(dest.register)
            ),
            lit,
        )
    }

    fn unary(&self, operation: Unary, register: Register, address: i32) -> Action {
        let (value, flags) = (
            self.state.storage.register(register),
            self.state.progress.flags,
        );
        let (place, held) = (
            self.place(address),
            (Part::Registers, format!("{register}={value}")),
        );
        let after = self.state.progress.pc + 1;
        match operation {
            Unary::Nothing => self.onward(
                "Do nothing".to_owned(),
                "There is nothing to do".to_owned(),
                Vec::new(),
            ),
            Unary::Halt => Action {
                sentence: "Stop the machine".to_owned(),
                work: "The machine stops".to_owned(),
                lit: vec![(Part::Control, "halt".to_owned())],
                next_pc: None,
            },
            Unary::MoveAddress => {
                let of = self
                    .labels
                    .name_at(address.cast_unsigned())
                    .map(|name| format!("the address of {name} = "));
                let sentence = format!("{register} ← {}{address}", of.unwrap_or_default());
                let lit = vec![(Part::InstructionRegister, address.to_string())];
                self.onward(
                    sentence,
                    format!("The address {address} is itself the result"),
                    lit,
                )
            }
            Unary::Load => {
                let word = shown(self.word(address));
                let work = format!("The word at address {address} is {word}");
                self.onward(
                    format!("{register} ← [{place}] = {word}"),
                    work,
                    vec![(Part::Memory, word)],
                )
            }
            Unary::Store => {
                let (work, lit) = (
                    format!("{value} is stored at address {address}"),
                    (Part::Memory, value.to_string()),
                );
                self.onward(
                    format!("[{place}] ← {register} = {value}"),
                    work,
                    vec![held, lit],
                )
            }
            Unary::Call => {
                let top = value.wrapping_sub(1);
                Action {
                    sentence: format!(
                        "Call {place}: {register} ← {top}, [{top}] ← the return address {after}"
                    ),
                    work: format!("The return address {after} is stored at address {top}"),
                    lit: vec![
                        held,
                        (Part::Alu, top.to_string()),
                        (Part::Memory, after.to_string()),
                    ],
                    next_pc: Some(address.cast_unsigned()),
                }
            }
            Unary::Return => {
                let (target, top) = (shown(self.word(value)), value.wrapping_add(1));
                Action {
                    sentence: format!("Return: PC ← [{register}] = {target}, {register} ← {top}"),
                    work: format!("The return address {target} is read from address {value}"),
                    lit: vec![held, (Part::Memory, target), (Part::Alu, top.to_string())],
                    next_pc: self.word(value).map(i32::cast_unsigned),
                }
            }
            Unary::Set(condition) => {
                let truth = u8::from(condition.holds(flags));
                let sentence = format!(
                    "{}: {} gives {truth}",
                    meaning(Kind::Unary(operation)),
                    spell(flags)
                );
                let lit = vec![(Part::Flags, spell(flags)), (Part::Alu, truth.to_string())];
                self.onward(
                    sentence.replace("Rd", &register.to_string()),
                    format!("The test gives {truth}"),
                    lit,
                )
            }
            Unary::Read => {
                let read = self
                    .outcome
                    .and_then(|effects| effects.written_to(Place::Register(register.0)));
                let read = read.map(u32::cast_signed);
                let equals = read
                    .map(|number| format!(" = {number}"))
                    .unwrap_or_default();
                let sentence = format!("{register} ← a number from the input{equals}");
                self.onward(
                    sentence,
                    "The console asks for a number".to_owned(),
                    vec![(Part::Devices, shown(read))],
                )
            }
            Unary::Write => {
                let lit = vec![held, (Part::Devices, value.to_string())];
                self.onward(
                    format!("Print {register} = {value}"),
                    format!("The console prints {value}"),
                    lit,
                )
            }
            Unary::ExchangeFlags => {
                let sentence = format!(
                    "{register} ← PSW = {}, PSW ← the low bits of {register} = {}",
                    flags.psw(),
                    value & 15
                );
                self.onward(
                    sentence,
                    format!("{register} and the PSW are both read"),
                    vec![held, (Part::Flags, spell(flags))],
                )
            }
        }
    }

    fn jump(&self, condition: Condition, distance: i32) -> Action {
        let (pc, flags) = (self.state.progress.pc, self.state.progress.flags);
        let target = pc.wrapping_add_signed(distance);
        let (place, taken) = (self.place(target.cast_signed()), condition.holds(flags));
        let verdict = if taken { "taken" } else { "not taken" };
        let sentence = match condition {
            Condition::Always => format!("Jump to {place}"),
            Condition::Never => "Never jump".to_owned(),
            _ => {
                let test = meaning(Kind::Jump(condition)).trim_start_matches("jumps ");
                format!(
                    "Jump to {place} {test}: {}, so it is {verdict}",
                    spell(flags)
                )
            }
        };
        let lit = vec![
            (Part::Flags, spell(flags)),
            (Part::Control, verdict.to_owned()),
        ];
        Action {
            sentence,
            work: format!("The jump is {verdict}"),
            lit,
            next_pc: Some(if taken { target } else { pc + 1 }),
        }
    }
}

fn meaning(kind: Kind) -> &'static str {
    kind.row().meaning
}

fn shown(value: Option<i32>) -> String {
    value.map_or_else(|| "?".to_owned(), |value| value.to_string())
}

/// A value that follows an operator.
fn bracketed(value: Option<i32>) -> String {
    if value.is_some_and(i32::is_negative) {
        format!("({})", shown(value))
    } else {
        shown(value)
    }
}

fn formula(operation: Operation, a: &str, b: &str) -> String {
    let operator = match operation {
        Operation::Add => "+",
        Operation::Subtract => "−",
        Operation::Multiply => "×",
        Operation::Divide => "÷",
        Operation::LogicalAnd => "&&",
        Operation::LogicalOr => "||",
        Operation::LogicalXor => "logical xor",
        Operation::And => "&",
        Operation::Or => "|",
        Operation::Xor => "^",
        Operation::ShiftLeft => "<<",
        Operation::ShiftRight => ">>",
        Operation::RotateLeft => "rotated left by",
        Operation::RotateRight => "rotated right by",
        Operation::Negate => return format!("0 − {b}"),
        Operation::LogicalNot => return format!("!{a}"),
        Operation::Not => return format!("~{a}"),
        Operation::Reserved => return "This opcode has no meaning".to_owned(),
    };
    format!("{a} {operator} {b}")
}
