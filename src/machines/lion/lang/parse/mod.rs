//! From text to the syntax tree, by *recursive descent*.
//!
//! Each rule of the grammar is one method of [`Parser`]. The method looks at the next token to
//! choose a form, takes the tokens that are its own, and calls the methods of the rules inside
//! it. A block holds statements and a statement may hold a block, so the methods recurse just as
//! the program nests. The invariant is that a method starts at the first token of its construct
//! and, if it succeeds, ends just after the last. No token is ever put back.
//!
//! ```text
//! file        = item*                                                      items.rs
//! item        = declaration ";" | "struct" name "{" fields "}"
//!             | "fn" name "(" parameters ")" ("->" type)? block
//! declaration = ("let" | "const") name ":" type ("=" expression)?          declarations.rs
//! type        = name ("*" | "[" expression "]")*                           type_names.rs
//! block       = "{" statement* "}"                                         blocks.rs
//! statement   = block | if | while | for | "return" expression? ";"        statements.rs
//!             | ("break" | "continue" | declaration | assignment | call) ";"
//! expression  = operand (operator operand)*                                expressions.rs
//! ```
//!
//! Read [`parser`] first, and then the files in that order. After an error the parser finds its
//! feet again and goes on: [`recovery`] says how, and [`foreign`] knows some likely mistakes.

mod blocks;
mod declarations;
mod expressions;
mod foreign;
mod items;
mod parser;
mod recovery;
mod statements;
mod type_names;

use super::ast::File;
use crate::source::{LineIndex, Report};
use parser::Parser;

/// Always gives a tree. What is wrong with the text goes into `report`.
pub fn parse<'a>(text: &'a str, lines: &LineIndex, report: &mut Report) -> File<'a> {
    Parser::new(text, lines, report).file()
}
