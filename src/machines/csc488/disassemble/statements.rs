//! Divides code into statements, and folds instructions back into the macros that make them.

use super::pool::{Pool, PooledString};
use crate::machine::{Address, Labels};
use crate::machines::csc488::asm::macros::{Arguments, MACROS, Operation, PUSHSTR};
use crate::machines::csc488::isa::{Opcode, Operand, Word};

pub struct Statement {
    pub address: usize,
    /// `None` for a word that no statement makes.
    pub form: Option<Form>,
}

/// How a statement is written.
#[derive(Clone, Copy)]
pub struct Form {
    pub operation: Operation,
    pub arguments: Arguments,
}

impl Statement {
    /// The address after its last word.
    pub fn end(&self) -> usize {
        match self.form {
            Some(form) => self.address + form.operation.length(),
            None => self.address + 1,
        }
    }

    /// The string whose address it pushes, if it does.
    pub fn pushed_string<'a>(&self, pool: &'a Pool) -> Option<&'a PooledString> {
        let form = self.form?;
        if form.operation != Operation::Machine(Opcode::Push) {
            return None;
        }
        pool.string_at(form.arguments[0])
    }

    /// The address in the code that it names, if it does.
    pub fn target(&self) -> Option<Address> {
        let form = self.form?;
        if form.operation.operands() != [Operand::Target] {
            return None;
        }
        Some(form.arguments[0] as Address)
    }
}

pub fn read(code: &[Word], pool: &Pool, labels: &Labels) -> Vec<Statement> {
    let mut statements = Vec::new();
    let mut address = 0;
    while address < code.len() {
        let form = best_form(code, address, pool, labels);
        let statement = Statement { address, form };
        address = statement.end();
        statements.push(statement);
    }
    statements
}

/// A macro, unless it would hide a string or a label and a plain instruction would do.
fn best_form(code: &[Word], address: usize, pool: &Pool, labels: &Labels) -> Option<Form> {
    let words = &code[address..];
    let Some(plain) = as_instruction(words) else {
        return as_macro(words);
    };
    let Some(folded) = as_macro(words) else {
        return Some(plain);
    };
    let mut arguments = folded.arguments.into_iter();
    let hides_string = arguments.any(|argument| pool.string_at(argument).is_some());
    let mut inside = address + 1..address + folded.operation.length();
    let hides_label = inside.any(|at| labels.name_at(at as Address).is_some());
    if hides_string || hides_label {
        Some(plain)
    } else {
        Some(folded)
    }
}

fn as_instruction(words: &[Word]) -> Option<Form> {
    let operation = Operation::Machine(Opcode::from_word(words[0])?);
    let arguments = operation.recognise(words)?;
    Some(Form {
        operation,
        arguments,
    })
}

fn as_macro(words: &[Word]) -> Option<Form> {
    for operation in MACROS {
        // Every `PUSH` looks like this one. Only the pool can tell which are.
        if operation == PUSHSTR {
            continue;
        }
        if let Some(arguments) = operation.recognise(words) {
            return Some(Form {
                operation,
                arguments,
            });
        }
    }
    None
}
