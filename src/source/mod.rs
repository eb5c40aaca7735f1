//! Text on its way to becoming a program: decoding, positions, diagnostics, and the parts that
//! every front end shares. Nothing here knows about machines.

mod balance;
mod decode;
mod diagnostic;
mod expression;
mod lexer;
mod lookalikes;
mod render;
mod report;
mod scopes;
mod slips;
mod span;
mod suggest;
mod symbols;
mod tokens;

pub use balance::Brackets;
pub use decode::{Decoded, NotText, TextFormat, Unencodable, decode, input_bytes};
pub use diagnostic::{Diagnostic, Severity};
pub use expression::{Chain, ExpressionGrammar, parse_expression};
pub use lexer::{Lexer, Syntax, Token, TokenKind};
pub use render::{Colour, render};
pub use report::Report;
pub use scopes::Scopes;
pub use slips::Vocabulary;
pub use span::{LineIndex, LineNumber, Span};
pub use suggest::nearest;
pub use symbols::SymbolTable;
pub use tokens::{Parsed, Reported, Tokens};
