//! From text to the syntax tree. After an error the parser finds its feet again and goes on.

mod blocks;
mod expressions;
mod foreign;
mod recovery;
mod statements;
mod type_names;

use super::ast::{
    Binding, File, Function, Item, ItemKind, Name, Namespace, Suffix, TypeName, Typed,
};
use super::vocabulary::{KEYWORDS, SYNTAX};
use crate::source::{
    Diagnostic, LineIndex, Parsed, Report, Reported, Span, Token, TokenKind, Tokens,
};

/// Names are repeated in labels and messages, which would otherwise grow faster than the text.
const LONGEST_NAME: usize = 256;

pub fn parse<'a>(text: &'a str, lines: &LineIndex, report: &mut Report) -> File<'a> {
    let tokens = Tokens::new(&SYNTAX, text, report);
    let mut parser = Parser {
        text,
        lines,
        tokens,
        needs: Vec::new(),
        blocks: Vec::new(),
        unclosed: None,
        is_whole: true,
    };
    let mut items = Vec::new();
    while !parser.tokens.at_end() {
        let start = parser.tokens.peek();
        match parser.item() {
            Ok(item) => items.push(item),
            Err(Reported) => parser.skip_item(start),
        }
    }
    File {
        items,
        is_whole: parser.is_whole,
    }
}

struct Parser<'a, 'r> {
    text: &'a str,
    lines: &'r LineIndex,
    tokens: Tokens<'a, 'r>,
    /// The names used so far by the current item.
    needs: Vec<(Namespace, Name<'a>)>,
    /// The opening brace of each block that is open, and of the one that it closed if that was indented further.
    blocks: Vec<(Span, Span)>,
    /// Set while the blocks of a function that lacks a `}` are being closed, so that it is reported once.
    unclosed: Option<Reported>,
    is_whole: bool,
}

impl<'a> Parser<'a, '_> {
    fn item(&mut self) -> Parsed<Item<'a>> {
        self.needs.clear();
        let start = self.tokens.peek();
        let (name, kind) = match start.text {
            "const" => {
                let (name, mut binding) = self.declaration()?;
                self.end_declaration(&mut binding, start);
                self.is_whole &= !self.tokens.at_end() || !binding.is_damaged();
                (name, ItemKind::Constant(binding))
            }
            "let" | "var" => {
                let (name, mut binding) = self.declaration()?;
                self.end_declaration(&mut binding, start);
                self.is_whole &= !self.tokens.at_end() || !binding.is_damaged();
                (name, ItemKind::Global(binding))
            }
            "struct" => {
                self.tokens.advance();
                let name = self.name("the struct's name")?;
                (
                    name,
                    ItemKind::Struct(self.fields().inspect_err(|_| self.skip_item(start))),
                )
            }
            "fn" | "func" => {
                self.tokens.advance();
                let name = self.name("the function's name")?;
                (
                    name,
                    ItemKind::Function(self.function().inspect_err(|_| self.skip_item(start))),
                )
            }
            _ => self.foreign_item()?,
        };
        if let ItemKind::Global(Binding {
            type_name: Some(Ok(type_name)),
            ..
        }) = &kind
        {
            // A global's value is checked after every declaration, so that globals may point at each other.
            self.needs
                .retain(|(_, need)| need.span.start < type_name.span.end);
        }
        Ok(Item {
            name,
            kind,
            needs: std::mem::take(&mut self.needs),
        })
    }

    /// `let`, `var` or `const`, a name, and as much of the type and value as can be read.
    fn declaration(&mut self) -> Parsed<(Name<'a>, Binding<'a>)> {
        self.tokens.advance();
        if self.tokens.at("mut") && is_name(self.tokens.peek_ahead(1)) {
            let error = Diagnostic::error(
                self.tokens.advance().span,
                "there is no `mut` in this language",
            );
            self.tokens
                .fail(error.hint("remove it: every `let` can be changed"));
        }
        let name = self.name("a name")?;
        if let Some(name) = self.name_after_its_type() {
            return Ok((name, Binding::UNREADABLE));
        }
        let mut type_name = self.tokens.eat(":").then(|| self.type_name());
        let has_value = match &mut type_name {
            Some(Err(Reported)) => return Ok((name, Binding::UNREADABLE)),
            Some(Ok(type_name)) if self.tokens.eat("*=") => {
                type_name.suffixes.push(Suffix::Pointer);
                true
            }
            None if !self.tokens.at("=") && !self.tokens.at(";") => {
                self.expected(
                    "`:` and a type",
                    format!("write it as in `{}: int`", name.text),
                );
                return Ok((name, Binding::UNREADABLE));
            }
            _ => self.tokens.eat("="),
        };
        if !has_value && self.tokens.at("[") {
            self.expected(
                "`=`",
                "an array's length follows the type of its elements, as in `int[8]`",
            );
            return Ok((name, Binding::UNREADABLE));
        }
        Ok((
            name,
            Binding {
                type_name,
                value: has_value.then(|| self.expression()),
            },
        ))
    }

    fn end_declaration(&mut self, binding: &mut Binding, start: Token) {
        if binding.is_damaged() || self.semicolon().is_err() {
            binding.value = Some(Err(Reported));
            self.skip_statement(start);
        }
    }

    fn fields(&mut self) -> Parsed<Vec<Typed<'a>>> {
        self.tokens.expect("{")?;
        let (mut fields, mut has_lacked_comma) = (Vec::new(), false);
        while !self.tokens.eat("}") {
            let known = self.needs.len();
            let field = self.typed("a field's name")?;
            if field
                .type_name
                .as_ref()
                .is_ok_and(TypeName::points_to_struct)
            {
                // A pointer's size does not depend on what it points to, so a struct may point to itself.
                self.needs.remove(known);
            }
            fields.push(field);
            if !self.tokens.eat(",") && !self.tokens.at("}") {
                if !std::mem::replace(&mut has_lacked_comma, true) {
                    self.missing(
                        "`,` or `}`",
                        Some("commas separate the fields of a struct, and `}` ends it"),
                    );
                }
                if !self.tokens.eat(";") && !is_name(self.tokens.peek()) {
                    return Err(Reported);
                }
            }
        }
        self.tokens.eat(";");
        Ok(fields)
    }

    fn function(&mut self) -> Parsed<Function<'a>> {
        if !self.tokens.eat("(") {
            return Err(self.expected("`(`", "a function with no parameters still needs `()`"));
        }
        let parameters = self.separated(")", |parser| parser.typed("a parameter's name"))?;
        let mut has_result = self.tokens.eat("->");
        if !has_result && (self.tokens.at(":") || type_names::is_builtin(self.tokens.peek().text)) {
            self.expected("`->` or `{`", "the type of the result follows `->`");
            self.tokens.eat(":");
            has_result = true;
        }
        let result = has_result.then(|| self.type_name()).transpose()?;
        let in_header = self.needs.len();
        self.unclosed = None;
        let body = self.block();
        self.needs.truncate(in_header);
        Ok(Function {
            parameters,
            result,
            body: body?,
        })
    }

    fn typed(&mut self, what: &str) -> Parsed<Typed<'a>> {
        let name = self.name(what)?;
        if let Some(name) = self.name_after_its_type() {
            return Ok(Typed {
                name,
                type_name: Err(Reported),
            });
        }
        if self.tokens.eat(":") {
            return Ok(Typed {
                name,
                type_name: Ok(self.type_name()?),
            });
        }
        let reported = self.expected(
            "`:` and a type",
            "the name comes first and then its type, as in `count: int`",
        );
        let can_go_on = matches!(self.tokens.peek().text, "," | ")" | "}");
        can_go_on
            .then_some(Typed {
                name,
                type_name: Err(reported),
            })
            .ok_or(reported)
    }

    /// Elements with commas between them, up to and including `close`.
    fn separated<T>(
        &mut self,
        close: &str,
        mut element: impl FnMut(&mut Self) -> Parsed<T>,
    ) -> Parsed<Vec<T>> {
        let mut elements = Vec::new();
        while !self.tokens.eat(close) {
            elements.push(element(self)?);
            if !self.tokens.eat(",") && !self.tokens.at(close) {
                return Err(self.missing(&format!("`,` or `{close}`"), None));
            }
        }
        Ok(elements)
    }

    fn name(&mut self, what: &str) -> Parsed<Name<'a>> {
        let token = self.tokens.peek();
        if is_name(token) {
            if token.text.len() > LONGEST_NAME {
                self.tokens.fail(Diagnostic::error(
                    token.span,
                    format!("this name is too long: the limit is {LONGEST_NAME} characters"),
                ));
            }
            self.tokens.advance();
            Ok(Name {
                text: &token.text[..token.text.len().min(LONGEST_NAME)],
                span: token.span,
            })
        } else if token.kind == TokenKind::Word && !self.starts_line() {
            Err(self.expected(
                what,
                format!("`{}` is a keyword, so it cannot be a name", token.text),
            ))
        } else {
            Err(self.tokens.unexpected(what))
        }
    }
}

impl Binding<'_> {
    const UNREADABLE: Self = Self {
        type_name: Some(Err(Reported)),
        value: Some(Err(Reported)),
    };

    fn is_damaged(&self) -> bool {
        matches!(self.value, Some(Err(Reported)))
    }
}

fn is_name(token: Token) -> bool {
    token.kind == TokenKind::Word && !KEYWORDS.contains(&token.text)
}
