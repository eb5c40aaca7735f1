//! Chooses MACE's instructions for a program, on virtual registers.
//!
//! `lance::lower` lays out `if` and the loops, and asks `statements` for all the rest.
//! `expressions` turns an expression into a value, with the help of `fold` and `operators`, and
//! `generator` puts a value where it is wanted.

mod expressions;
mod fold;
mod generator;
pub mod operators;
mod statements;

use super::target::{CAPACITY, Instruction};
use crate::lance::edition::Edition;
use crate::lance::ir::Code;
use crate::lance::lower::lower;
use crate::lance::parse::parse;
use crate::source::Report;

/// The three-address code of `text`, with its large immediates still whole.
pub fn generate(text: &str, report: &mut Report) -> Option<Code<Instruction>> {
    let tree = parse(text, Edition::Acse1, CAPACITY, report);
    lower(tree, CAPACITY, report)
}
