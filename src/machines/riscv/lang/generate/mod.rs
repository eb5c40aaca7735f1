//! Chooses RISC-V's instructions for a program, on virtual registers.
//!
//! `lance::lower` lays out `if` and the loops, and asks `statements` for all the rest.
//! `expressions` walks an expression, `operators` knows the instructions for each operator, and
//! `generator` puts a value where it is wanted.

mod expressions;
mod generator;
mod operators;
mod statements;

use super::target::{CAPACITY, Instruction};
use crate::lance::edition::Edition;
use crate::lance::ir::Code;
use crate::lance::lower::lower;
use crate::lance::parse::parse;
use crate::source::Report;

pub fn generate(text: &str, report: &mut Report) -> Option<Code<Instruction>> {
    let tree = parse(text, Edition::Acse2, CAPACITY, report);
    lower(tree, CAPACITY, report)
}
