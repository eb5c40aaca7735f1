//! Explains ternary and binary instructions, as in `R3 ← R1 + [R2] = 5 + 7 = 12`.

use super::explainer::{Action, Explainer};
use super::wording::{bracketed, equals};
use crate::machines::mace::isa::{Modifiers, Operand, Operation, Register};

/// The second operand of an operation.
struct Term {
    name: String,
    /// A word outside the memory has no value.
    value: Option<i32>,
}

impl Explainer<'_> {
    pub fn ternary(
        &self,
        operation: Operation,
        dest: Operand,
        first: Register,
        second: Operand,
        modifiers: Modifiers,
    ) -> Action {
        let second = Term {
            name: operand_name(second),
            value: self.operand_value(second),
        };
        let modifiers = modifiers.in_effect(self.flags());
        self.arithmetic(operation, dest, first, &second, modifiers)
    }

    pub fn binary(
        &self,
        operation: Operation,
        dest: Register,
        source: Register,
        immediate: i32,
    ) -> Action {
        let second = Term {
            name: bracketed(Some(immediate)),
            value: Some(immediate),
        };
        let dest = Operand::direct(dest);
        self.arithmetic(operation, dest, source, &second, Modifiers::NONE)
    }

    fn arithmetic(
        &self,
        operation: Operation,
        dest: Operand,
        first: Register,
        second: &Term,
        modifiers: Modifiers,
    ) -> Action {
        let a = self.register(first);
        let result = result_of(operation, a, second.value, modifiers);
        let with_names = formula(operation, &first.to_string(), &second.name);
        let with_values = formula(operation, &a.to_string(), &bracketed(second.value));
        let mut work = format!("{with_values}{}{}", equals(result), note_on(modifiers));

        let sentence = if operation == Operation::Reserved {
            "SPCL is reserved, and cannot run".to_owned()
        } else if dest == Operand::direct(Register::ZERO) {
            format!("Only set the flags: {with_names} = {work}")
        } else {
            format!("{} ← {with_names} = {work}", operand_name(dest))
        };

        if dest.indirect {
            work += &format!(", stored at address {}", self.register(dest.register));
        }
        Action {
            sentence,
            work,
            next_pc: Some(self.next_address()),
        }
    }

    fn operand_value(&self, operand: Operand) -> Option<i32> {
        let value = self.register(operand.register);
        if operand.indirect {
            self.word_at(value)
        } else {
            Some(value)
        }
    }
}

fn operand_name(operand: Operand) -> String {
    if operand.indirect {
        format!("[{}]", operand.register)
    } else {
        operand.register.to_string()
    }
}

/// `None` if `b` is not known, or the operation fails.
fn result_of(operation: Operation, a: i32, b: Option<i32>, modifiers: Modifiers) -> Option<i32> {
    let outcome = operation.compute(a, b?, modifiers).ok()?;
    Some(outcome.result)
}

fn note_on(modifiers: Modifiers) -> &'static str {
    if modifiers.unsigned && modifiers.carry {
        ", unsigned and with the carry"
    } else if modifiers.unsigned {
        ", unsigned"
    } else if modifiers.carry {
        ", with the carry"
    } else {
        ""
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
