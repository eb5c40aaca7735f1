//! Reads the definitions and the uses of labels.
//!
//! A label that is a number may be defined again and again. `1b` means the nearest `1:` backwards,
//! and `1f` the nearest forwards, so a short jump needs no name.

use super::parser::Parser;
use crate::machines::riscv::asm::statement::{Content, LabelId, Name, Target};
use crate::source::{Parsed, Token, TokenKind};

#[derive(Clone, Copy)]
enum Direction {
    Backwards,
    Forwards,
}

/// The number and the direction of `1b` or `1f`.
fn numbered_use(token: Token) -> Option<(u32, Direction)> {
    if token.kind != TokenKind::Number {
        return None;
    }
    let (digits, letter) = token.text.split_at(token.text.len() - 1);
    let direction = match letter {
        "b" | "B" => Direction::Backwards,
        "f" | "F" => Direction::Forwards,
        _ => return None,
    };
    Some((digits.parse().ok()?, direction))
}

fn is_name(token: Token) -> bool {
    token.kind == TokenKind::Word && !token.text.starts_with(['%', '@'])
}

impl<'a> Parser<'a, '_> {
    /// Takes a label and its colon.
    pub fn define_label(&mut self) -> Parsed<()> {
        let token = self.tokens.peek();
        let id = if is_name(token) {
            let id = self.new_label();
            self.define_name(token, Name::Label(id));
            id
        } else if let Ok(number) = token.text.parse() {
            let awaited = self.labels_ahead.remove(&number);
            let id = awaited.unwrap_or_else(|| self.new_label());
            self.labels_behind.insert(number, id);
            id
        } else {
            return Err(self.tokens.unexpected("a name or a number before `:`"));
        };
        self.statement_start = self.tokens.advance().span;
        self.tokens.advance();
        self.add(Content::Label(id));
        Ok(())
    }

    pub fn define_name(&mut self, token: Token<'a>, meaning: Name) {
        let names = &mut self.unit.names;
        names.define(token.text, token.span, meaning, self.tokens.report);
    }

    /// Whether a label comes next, and not a number or a constant.
    pub fn is_at_label(&self) -> bool {
        let token = self.tokens.peek();
        let is_constant = matches!(self.unit.names.get(token.text), Some(Name::Constant(_)));
        (is_name(token) && !is_constant) || numbered_use(token).is_some()
    }

    pub fn label(&mut self) -> Parsed<Target<'a>> {
        if !self.is_at_label() {
            return Err(self.tokens.unexpected("a label"));
        }
        let token = self.tokens.advance();
        let numbered = match numbered_use(token) {
            None => None,
            Some((number, Direction::Forwards)) => Some(self.label_ahead(number)),
            Some((number, Direction::Backwards)) => match self.labels_behind.get(&number) {
                Some(&id) => Some(id),
                None => {
                    let message = format!("there is no label `{number}:` before this");
                    return Err(self.fail(token.span, message));
                }
            },
        };
        Ok(Target { token, numbered })
    }

    fn label_ahead(&mut self, number: u32) -> LabelId {
        if let Some(&id) = self.labels_ahead.get(&number) {
            return id;
        }
        let id = self.new_label();
        self.labels_ahead.insert(number, id);
        id
    }

    const fn new_label(&mut self) -> LabelId {
        self.unit.label_count += 1;
        self.unit.label_count - 1
    }
}
