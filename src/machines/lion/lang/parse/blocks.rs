//! Blocks, and what to make of a brace that is missing.

use super::Parser;
use crate::machines::lion::lang::ast::{Block, Statement, StatementKind};
use crate::source::{Diagnostic, Parsed, Span, TokenKind};

impl<'a> Parser<'a, '_> {
    pub(super) fn block(&mut self) -> Parsed<Block<'a>> {
        if self.tokens.at(";") && self.tokens.peek_ahead(1).text == "{" {
            self.missing("`{`", Some("remove this `;`"));
            self.tokens.advance();
        }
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
        let open = self.tokens.advance().span;
        self.blocks.push((open, open));
        let statements = self.statements_while(|_| true);
        Block {
            statements,
            end: self.close_block(),
        }
    }

    /// Reports the missing `{`, and takes the block to be the next statement and any indented with it.
    fn unbraced(&mut self) -> Parsed<Block<'a>> {
        let (head, first) = (self.tokens.previous(), self.tokens.peek());
        let reported = self.missing(
            "`{`",
            Some("braces are needed, even round a single statement"),
        );
        if first.kind != TokenKind::Word || self.at_routine_or_struct() {
            return Err(reported);
        }
        let margin = self.indentation(head.span);
        let is_indented = self.indentation(first.span) > margin;
        let next_indentation = |parser: &Self| parser.indentation(parser.tokens.peek().span);
        let statements = self.statements_while(|parser| {
            parser.tokens.peek() == first || next_indentation(parser) > margin
        });
        if is_indented && next_indentation(self) == margin {
            self.tokens.eat("}");
        }
        Ok(Block {
            statements,
            end: self.tokens.previous().span,
        })
    }

    fn statements_while(&mut self, goes_on: impl Fn(&Self) -> bool) -> Vec<Statement<'a>> {
        let mut statements = Vec::new();
        while !self.tokens.at("}")
            && !self.tokens.at_end()
            && !self.at_routine_or_struct()
            && goes_on(self)
        {
            let start = self.tokens.peek();
            if !self.tokens.eat(";") {
                let kind = self.statement().inspect_err(|_| self.skip_statement(start));
                statements.push(Statement {
                    kind: kind.unwrap_or(StatementKind::Unreadable),
                    start: start.span,
                });
            }
        }
        statements
    }

    /// When a `}` is missing, each block takes its parent's. The indentation shows which one began that.
    fn close_block(&mut self) -> Span {
        let (open, suspect) = self.blocks.pop().unwrap_or_default();
        let end = self.tokens.peek().span;
        if self.tokens.eat("}") {
            if self.indentation(end) < self.indentation(open)
                && let Some((parent, blamed)) = self.blocks.last_mut()
                && parent == blamed
            {
                *blamed = suspect;
            }
        } else if self.unclosed.is_none() {
            let hint = if self.at_routine_or_struct() && self.indentation(end) > 0 {
                "add a `}` where the block ends; functions and structs belong outside every function"
            } else {
                "add a `}` where the block ends"
            };
            let error = Diagnostic::error(suspect, "this `{` is never closed").hint(hint);
            self.is_whole = false;
            self.unclosed = Some(self.tokens.fail(error));
        }
        end
    }
}
