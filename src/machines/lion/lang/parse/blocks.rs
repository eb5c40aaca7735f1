//! Blocks, and how to go on when a brace is missing.

use super::parser::Parser;
use crate::machines::lion::lang::ast::{Block, Statement, StatementKind};
use crate::source::{Diagnostic, Parsed, Reported, Span, TokenKind};

impl<'a> Parser<'a, '_> {
    pub(super) fn block(&mut self) -> Parsed<Block<'a>> {
        if self.tokens.at(";") && self.tokens.peek_ahead(1).text == "{" {
            self.missing("`{`", Some("remove this `;`"));
            self.tokens.advance();
        }
        // `enter` counts the depth, and refuses more than our own stack could hold.
        self.tokens.enter()?;
        let block = if self.tokens.at("{") {
            Ok(self.braced())
        } else {
            self.unbraced()
        };
        self.tokens.leave();
        block
    }

    fn braced(&mut self) -> Block<'a> {
        let brace = self.tokens.advance().span;
        self.open_blocks += 1;
        let mut statements = Vec::new();
        while !self.at_end_of_block() {
            self.add_statement(&mut statements);
        }
        let end = self.close_block(brace);
        Block { statements, end }
    }

    /// Reports the missing `{`, and takes the block to be the next statement and any that are
    /// indented with it.
    fn unbraced(&mut self) -> Parsed<Block<'a>> {
        let head = self.tokens.previous();
        let first = self.tokens.peek();
        let hint = "braces are needed, even round a single statement";
        self.missing("`{`", Some(hint));
        if first.kind != TokenKind::Word || self.at_function_or_struct() {
            return Err(Reported);
        }
        let margin = self.indentation(head.span);
        let mut statements = Vec::new();
        while !self.at_end_of_block() {
            if self.tokens.peek() != first && self.next_indentation() <= margin {
                break;
            }
            self.add_statement(&mut statements);
        }
        // If only the `{` was forgotten, its `}` stands below the head, and is one too many.
        let is_indented = self.indentation(first.span) > margin;
        if is_indented && self.next_indentation() == margin && self.has_brace_to_spare() {
            self.tokens.eat("}");
        }
        let end = self.tokens.previous().span;
        Ok(Block { statements, end })
    }

    /// Whether the rest of the function has more `}` than the open blocks need.
    fn has_brace_to_spare(&self) -> bool {
        let mut needed = self.open_blocks;
        for token in self.tokens.rest() {
            match token.text {
                "{" => needed += 1,
                "}" if needed == 0 => return true,
                "}" => needed -= 1,
                "fn" | "func" | "struct" => break,
                _ => {}
            }
        }
        false
    }

    fn at_end_of_block(&self) -> bool {
        self.tokens.at("}") || self.tokens.at_end() || self.at_function_or_struct()
    }

    /// A lone `;` adds nothing. A statement with an error is skipped, and added as unreadable.
    fn add_statement(&mut self, statements: &mut Vec<Statement<'a>>) {
        if self.tokens.eat(";") {
            return;
        }
        let start = self.tokens.peek();
        let kind = match self.statement() {
            Ok(kind) => kind,
            Err(Reported) => {
                self.skip_statement(start);
                StatementKind::Unreadable
            }
        };
        statements.push(Statement {
            kind,
            start: start.span,
        });
    }

    /// Takes the `}` of the innermost block, and gives the place where it is or should be.
    fn close_block(&mut self, opening: Span) -> Span {
        self.open_blocks -= 1;
        let end = self.tokens.peek().span;
        if !self.tokens.eat("}") {
            self.report_unclosed(opening);
        }
        end
    }

    fn report_unclosed(&mut self, brace: Span) {
        if self.has_reported_unclosed {
            return;
        }
        let hint = if self.at_function_or_struct() && self.next_indentation() > 0 {
            "add a `}` where the block ends; functions and structs belong outside every function"
        } else {
            "add a `}` where the block ends"
        };
        let error = Diagnostic::error(brace, "this `{` is never closed");
        self.tokens.fail(error.hint(hint));
        self.has_reported_unclosed = true;
        self.is_whole = false;
    }
}
