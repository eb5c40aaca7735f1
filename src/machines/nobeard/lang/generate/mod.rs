//! Translates the tree into assembly, a statement at a time and unoptimised, as the course does.
//!
//! A stack machine has no registers to share out, so one walk of the tree is enough. For an
//! operator we write the code of its operands, and then its own instruction, which pops them and
//! pushes the result. This works at any depth because of one invariant: the code of an expression
//! leaves exactly one more word on the stack, and the code of a statement leaves the stack as it
//! found it.

mod expressions;
mod generator;
mod put;
mod statements;

pub use generator::{Indexing, Lifetime};

use super::assembly::Writer;
use super::tree::Unit;
use crate::machine::{Address, LineRange};
use crate::machines::nobeard::asm::quote;
use crate::machines::nobeard::isa::{FRAME_HEADER, Opcode, WORD};
use crate::source::Diagnostic;
use generator::Generator;

pub struct Generated {
    pub assembly: String,
    pub lines: Vec<LineRange>,
    /// The first address after the prologue.
    pub body: Address,
    /// One for each variable.
    pub lifetimes: Vec<Lifetime>,
    pub indexings: Vec<Indexing>,
}

/// Fails only if the code does not fit in the program memory.
pub fn generate(unit: &Unit, source: &str) -> Result<Generated, Diagnostic> {
    // The *prologue* is the `inc` that reserves the frame. It comes first, but is written last,
    // when we know how many temporaries it must reserve too.
    let body = Opcode::Inc.length() as Address;
    let mut generator = Generator::new(unit, Writer::new(source, body));
    generator.block(&unit.body)?;
    generator.out.begin_housekeeping(unit.end);
    generator.out.plain(Opcode::Halt);
    generator.check_size(unit.end)?;

    let head = write_head(unit, source, generator.temporaries);
    Ok(Generated {
        assembly: head.text + &generator.out.text,
        lines: [head.lines, generator.out.lines].concat(),
        body,
        lifetimes: generator.lifetimes,
        indexings: generator.indexings,
    })
}

/// All that comes before the first statement: a title, the strings and the prologue.
fn write_head<'a>(unit: &Unit, source: &'a str, temporaries: u32) -> Writer<'a> {
    let mut head = Writer::new(source, 0);
    head.line(format_args!("# Compiled from the unit {}.", unit.name.text));
    if !unit.strings.is_empty() {
        head.line(quote(&unit.strings));
    }
    let variables_size = unit.frame_size - FRAME_HEADER;
    head.begin_housekeeping(unit.name.span);
    head.with(Opcode::Inc, variables_size + temporaries * WORD);
    head
}
