//! What the execute phase does on the data path: it reads the operands, works on them, and reads or
//! writes the memory.

use super::explainer::Explainer;
use super::wording::spell;
use crate::machine::data_path::{Activity, Link, Slot, Wire};
use crate::machines::mace::data_path as path;
use crate::machines::mace::isa::{
    Condition, Instruction, Modifiers, Operand, Operation, Register, Unary,
};
use crate::machines::mace::registers::PSW;

/// Where the ALU's second operand comes from.
#[derive(Clone, Copy)]
enum Source {
    Operand(Operand),
    Immediate(i32),
}

pub fn executing(explainer: &Explainer, instruction: Instruction) -> Activity {
    let mut execution = Execution {
        explainer,
        activity: Activity::default(),
        pointers: Vec::new(),
    };
    execution.run(instruction);
    execution.finish()
}

struct Execution<'a> {
    explainer: &'a Explainer<'a>,
    activity: Activity,
    /// The addresses that registers have sent to the memory. An instruction may send two.
    pointers: Vec<i32>,
}

impl Execution<'_> {
    fn run(&mut self, instruction: Instruction) {
        match instruction {
            Instruction::Ternary {
                operation,
                dest,
                first,
                second,
                modifiers,
            } => {
                let modifiers = modifiers.in_effect(self.explainer.flags());
                let result = self.calculate(operation, first, Source::Operand(second), modifiers);
                self.deliver(result, dest);
            }
            Instruction::Binary {
                operation,
                dest,
                source,
                immediate,
            } => {
                let second = Source::Immediate(immediate);
                let result = self.calculate(operation, source, second, Modifiers::NONE);
                self.deliver(result, Operand::direct(dest));
            }
            Instruction::Unary {
                operation,
                register,
                address,
            } => self.unary(operation, register, address),
            Instruction::Jump { condition, .. } => self.decide_jump(condition),
        }
    }

    fn finish(mut self) -> Activity {
        match self.pointers[..] {
            [read, written] if written != read && self.exists(written) => {
                let both = format!("at {read}, {written}");
                self.activity.carry(path::POINTER, both);
            }
            [address, ..] => self.send_address(path::POINTER, address),
            [] => {}
        }
        self.activity
    }

    /// Gives the result, if there is one.
    fn calculate(
        &mut self,
        operation: Operation,
        first: Register,
        second: Source,
        modifiers: Modifiers,
    ) -> Option<i32> {
        if operation == Operation::Reserved {
            self.activity.refuse(path::DECISION, "reserved");
            return None;
        }
        let a = self.explainer.register(first);
        if operation != Operation::Negate {
            self.read_register(path::FIRST_REGISTER, first);
            self.activity.carry(path::FIRST, a);
        }
        let b = match operation {
            Operation::LogicalNot | Operation::Not => 0,
            _ => self.second_operand(second)?,
        };
        let Ok(outcome) = operation.compute(a, b, modifiers) else {
            self.activity.refuse(path::OPERATION, "÷ 0");
            return None;
        };
        self.activity.show(path::OPERATION, sign_of(operation));
        if let Some(text) = modifiers_text(modifiers) {
            self.activity.show(path::MODIFIERS, text);
        }
        Some(outcome.result)
    }

    /// `None` if it is outside the memory.
    fn second_operand(&mut self, source: Source) -> Option<i32> {
        let (wire, value) = match source {
            Source::Immediate(value) => (path::IMMEDIATE, value),
            Source::Operand(Operand { register, indirect }) => {
                let contents = self.read_register(path::SECOND_REGISTER, register);
                if indirect {
                    self.pointers.push(contents);
                    (path::INDIRECT, self.load(contents)?)
                } else {
                    (path::SECOND, contents)
                }
            }
        };
        self.activity.carry(wire, value);
        self.activity.light(path::SECOND_INPUT);
        Some(value)
    }

    fn deliver(&mut self, result: Option<i32>, dest: Operand) {
        let Some(result) = result else {
            return;
        };
        if dest.indirect {
            let address = self.read_register(path::DESTINATION, dest.register);
            self.pointers.push(address);
            self.activity.carry(path::ALU_TO_MEMORY, result);
            self.store(address, result);
        } else {
            self.send_to_register(path::RESULT, result, dest.register);
        }
    }

    fn unary(&mut self, operation: Unary, register: Register, address: i32) {
        match operation {
            Unary::Nothing => {}
            Unary::Halt => self.activity.cause(path::DECISION, "stops"),
            Unary::MoveAddress => {
                self.second_operand(Source::Immediate(address));
                self.activity.show(path::OPERATION, "pass");
                self.send_to_register(path::RESULT, address, register);
            }
            Unary::Load => {
                self.send_address(path::ADDRESS, address);
                if let Some(value) = self.load(address) {
                    self.send_to_register(path::LOADED, value, register);
                }
            }
            Unary::Store => {
                let value = self.read_register(path::FIRST_REGISTER, register);
                self.send_address(path::ADDRESS, address);
                self.activity.carry(path::STORED, value);
                self.store(address, value);
            }
            Unary::Call => self.call(register),
            Unary::Return => self.return_through(register),
            Unary::Set(condition) => {
                let truth = i32::from(self.test(condition));
                self.activity.show(path::DECISION, format!("gives {truth}"));
                self.send_to_register(path::TRUTH, truth, register);
            }
            Unary::Read => self.read_number(register),
            Unary::Write => {
                let value = self.read_register(path::FIRST_REGISTER, register);
                self.activity.carry(path::PRINTED, value);
                let deed = format!("prints {value}");
                self.activity.cause(path::TRANSFER, deed);
            }
            Unary::ExchangeFlags => {
                self.read_register(path::FIRST_REGISTER, register);
                self.read_flags();
            }
        }
    }

    fn call(&mut self, pointer: Register) {
        let old_top = self.read_register(path::FIRST_REGISTER, pointer);
        let top = old_top.wrapping_sub(1);
        let return_address = self.explainer.next_address().cast_signed();
        self.activity.carry(path::FIRST, old_top);
        self.activity.show(path::OPERATION, "− 1");
        self.send_address(path::ALU_TO_MEMORY, top);
        self.activity.carry(path::RETURN_ADDRESS, return_address);
        self.store(top, return_address);
    }

    fn return_through(&mut self, pointer: Register) {
        let top = self.read_register(path::FIRST_REGISTER, pointer);
        self.pointers.push(top);
        if self.load(top).is_some() {
            self.activity.carry(path::FIRST, top);
            self.activity.show(path::OPERATION, "+ 1");
            self.send_to_register(path::RESULT, top + 1, pointer);
        }
    }

    fn read_number(&mut self, register: Register) {
        if self.explainer.outcome.is_none() {
            self.activity.refuse(path::TRANSFER, "no number");
        } else if let Some(number) = self.explainer.number_read_into(register) {
            let deed = format!("reads {number}");
            self.activity.show(path::TRANSFER, deed);
            self.activity.carry(path::TYPED, number);
        } else {
            // R0 took it, and so the trial run cannot tell what it was.
            self.activity.show(path::TRANSFER, "reads a number");
            self.activity.light(path::TYPED);
            self.activity.show(path::DESTINATION, "R0 stays 0");
        }
    }

    fn decide_jump(&mut self, condition: Condition) {
        let is_taken = match condition {
            Condition::Always => true,
            Condition::Never => false,
            _ => self.test(condition),
        };
        let verdict = if is_taken { "taken" } else { "not taken" };
        self.activity.show(path::DECISION, verdict);
    }

    fn test(&mut self, condition: Condition) -> bool {
        self.read_flags();
        self.activity.light(path::TESTED_FLAGS);
        condition.holds(self.explainer.flags())
    }

    fn read_flags(&mut self) {
        let flags = spell(self.explainer.flags());
        let link = Link::Register(PSW);
        self.activity.read(path::FLAGS_NOW, flags, link);
    }

    fn read_register(&mut self, slot: Slot, register: Register) -> i32 {
        let value = self.explainer.register(register);
        let text = format!("{register} = {value}");
        self.activity.read(slot, text, Link::Register(register.0));
        value
    }

    /// The register takes it only in the next phase.
    fn send_to_register(&mut self, wire: Wire, value: i32, register: Register) {
        self.activity.carry(wire, value);
        if register == Register::ZERO {
            self.activity.show(path::DESTINATION, "R0 stays 0");
        }
    }

    /// An address outside the memory may be too long for the wire. The memory shows it.
    fn send_address(&mut self, wire: Wire, address: i32) {
        if self.exists(address) {
            self.activity.carry(wire, format!("at {address}"));
        } else {
            self.activity.light(wire);
        }
    }

    fn exists(&self, address: i32) -> bool {
        self.explainer.word_at(address).is_some()
    }

    fn load(&mut self, address: i32) -> Option<i32> {
        let Some(value) = self.explainer.word_at(address) else {
            self.activity.refuse(path::CELL_READ, missing(address));
            return None;
        };
        let link = Link::Cell(address.cast_unsigned());
        let text = format!("[{address}] = {value}");
        self.activity.read(path::CELL_READ, text, link);
        Some(value)
    }

    fn store(&mut self, address: i32, value: i32) {
        if self.exists(address) {
            let link = Link::Cell(address.cast_unsigned());
            let text = format!("[{address}] ← {value}");
            self.activity.write(path::CELL_WRITTEN, text, link);
        } else {
            self.activity.refuse(path::CELL_WRITTEN, missing(address));
        }
    }
}

fn missing(address: i32) -> String {
    format!("[{address}] is not there")
}

const fn modifiers_text(modifiers: Modifiers) -> Option<&'static str> {
    match (modifiers.unsigned, modifiers.carry) {
        (true, true) => Some("uns. C"),
        (true, false) => Some("uns."),
        (false, true) => Some("with C"),
        (false, false) => None,
    }
}

const fn sign_of(operation: Operation) -> &'static str {
    match operation {
        Operation::Add => "+",
        Operation::Subtract => "−",
        Operation::Multiply => "×",
        Operation::Divide => "÷",
        Operation::LogicalAnd => "&&",
        Operation::LogicalOr => "||",
        Operation::LogicalXor => "xor",
        Operation::And => "&",
        Operation::Or => "|",
        Operation::Xor => "^",
        Operation::ShiftLeft => "<<",
        Operation::ShiftRight => ">>",
        Operation::RotateLeft => "rotl",
        Operation::RotateRight => "rotr",
        Operation::Negate => "0 −",
        Operation::LogicalNot => "!",
        Operation::Not => "~",
        Operation::Reserved => "?",
    }
}
