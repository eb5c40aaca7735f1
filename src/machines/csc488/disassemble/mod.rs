//! From words back to assembly.
//!
//! The text has to build back to the very same words, and IR has no way to write data but a string.
//! So `statements` folds the instructions into macros, `pool` finds the strings behind the code,
//! `sections` finds an order of the text that pools them as they are now, and `text` writes it.
//! What IR cannot say is written as a `dump`.

mod dump;
mod pool;
mod sections;
mod statements;
mod text;

pub use dump::as_dump;

use super::asm::macros::{BFALSE, JMP};
use super::edition::Edition;
use super::isa::{Instruction, LONGEST_INSTRUCTION, Opcode, Word, words};
use crate::machine::{self, Address, Bits, DebugInfo, Flow, Image, Labels};
use pool::Pool;
use statements::Statement;

/// One machine instruction, never a macro, since that is what the debugger steps by.
pub fn decode(cells: &[Bits], _address: Address, labels: &Labels) -> Option<machine::Instruction> {
    let words = words(&cells[..cells.len().min(LONGEST_INSTRUCTION)]);
    let instruction = Instruction::read(&words)?;
    let opcode = instruction.opcode;
    let text = match pushed_label(&words, labels) {
        Some(label) => format!("{} {label}", opcode.mnemonic()),
        None => instruction.to_string(),
    };
    let flow = match opcode {
        Opcode::Halt => Flow::Halt,
        Opcode::Br => Flow::Indirect,
        _ => Flow::Next,
    };
    Some(machine::Instruction {
        length: opcode.length() as u8,
        text,
        flow,
    })
}

/// Any number may equal a label's address, so a `PUSH` shows a label only if a branch follows it.
fn pushed_label<'a>(words: &[Word], labels: &'a Labels) -> Option<&'a str> {
    let [target, _] = JMP.recognise(words).or_else(|| BFALSE.recognise(words))?;
    labels.name_at(target as Address)
}

pub fn disassemble(image: &Image, debug: &DebugInfo) -> String {
    let words = words(image.code());
    let pool = Pool::find(&words, &possible_code_ends(&words));
    let code = &words[..words.len() - pool.length()];
    let statements = statements::read(code, &pool, &debug.labels);

    if image.entry != 0 || statements.iter().any(|statement| statement.form.is_none()) {
        return as_dump(image, Edition::USUAL);
    }

    let targets = statements.iter().filter_map(Statement::target);
    let labels = debug.labels.with_targets(targets, |address| {
        address as usize == code.len() || starts_a_statement(address, &statements)
    });
    let sections = sections::cut(&statements, &pool);
    text::write(&sections, code, &pool, &labels)
}

/// Reads everything as code for as long as that works. The code may end after any such statement.
fn possible_code_ends(words: &[Word]) -> Vec<usize> {
    let mut ends = vec![0];
    for statement in statements::read(words, &Pool::default(), &Labels::default()) {
        if statement.form.is_none() {
            break;
        }
        ends.push(statement.end());
    }
    ends
}

fn starts_a_statement(address: Address, statements: &[Statement]) -> bool {
    let found = statements.binary_search_by_key(&(address as usize), |statement| statement.address);
    found.is_ok()
}
