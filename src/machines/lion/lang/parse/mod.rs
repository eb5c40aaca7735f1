//! From text to the syntax tree. After an error the parser finds its feet again and goes on.

mod expressions;
mod statements;
mod type_names;

use super::ast::{Binding, Function, Item, ItemKind, Name, Namespace, Typed};
use super::vocabulary::{KEYWORDS, SYNTAX};
use crate::source::{Diagnostic, LineIndex, Parsed, Report, Reported, Span, Token, TokenKind, Tokens};

pub fn parse<'a>(text: &'a str, lines: &LineIndex, report: &mut Report) -> Vec<Item<'a>> {
    let tokens = Tokens::new(&SYNTAX, text, report);
    let mut parser = Parser { text, lines, tokens, needs: Vec::new(), blocks: Vec::new(), unclosed: None };
    let mut items = Vec::new();
    while !parser.tokens.at_end() {
        let start = parser.tokens.peek();
        match parser.item() {
            Ok(item) => items.push(item),
            Err(Reported) => parser.skip_item(start),
        }
    }
    items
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
}

impl<'a> Parser<'a, '_> {
    fn item(&mut self) -> Parsed<Item<'a>> {
        self.needs.clear();
        let start = self.tokens.peek();
        let (name, kind) = match start.text {
            "const" => {
                let (name, binding) = self.declaration()?;
                self.end_declaration(&binding, start);
                (name, ItemKind::Constant(binding))
            }
            "let" | "var" => {
                let (name, binding) = self.declaration()?;
                self.end_declaration(&binding, start);
                (name, ItemKind::Global(binding))
            }
            "struct" => {
                self.tokens.advance();
                let name = self.name("the struct's name")?;
                (name, ItemKind::Struct(self.fields().inspect_err(|_| self.skip_item(start))))
            }
            "fn" | "func" => {
                self.tokens.advance();
                let name = self.name("the function's name")?;
                (name, ItemKind::Function(self.function().inspect_err(|_| self.skip_item(start))))
            }
            _ => self.foreign_item()?,
        };
        if let (ItemKind::Global(Binding { type_name: Some(Ok(type_name)), .. }), end) = (&kind, &mut self.needs) {
            // A global's value is checked after every declaration, so that globals may point at each other.
            end.retain(|(_, need)| need.span.start < type_name.span.end);
        }
        Ok(Item { name, kind, needs: std::mem::take(&mut self.needs) })
    }

    /// Reports what cannot start an item. If it is declared as in another language, its name is still kept.
    fn foreign_item(&mut self) -> Parsed<(Name<'a>, ItemKind<'a>)> {
        let [start, second, third] = [0, 1, 2].map(|distance| self.tokens.peek_ahead(distance));
        let message = format!("expected `fn`, `let`, `const` or `struct`, found {}", start.describe());
        let error = Diagnostic::error(start.span, message);
        if !is_name(start) || !is_name(second) {
            let hint = match start.text {
                "}" => "this `}` closes nothing: remove it, or add the `{` that it belongs to",
                ";" => "remove this `;`",
                _ => "statements belong inside a function: check that no `}` above ends it too soon",
            };
            return Err(self.tokens.fail(error.hint(hint)));
        }
        let name = Name { text: second.text, span: second.span };
        let (hint, kind) = match third.text {
            "(" => {
                (format!("a function starts with `fn`, as in `fn {}(…)`", name.text), ItemKind::Function(Err(Reported)))
            }
            "{" => (format!("write `struct {}`", name.text), ItemKind::Struct(Err(Reported))),
            _ => (declaration_hint(start, second), ItemKind::Global(Binding::UNREADABLE)),
        };
        self.tokens.fail(error.hint(hint).suggest(start.text, ["fn", "func", "let", "const", "struct"]));
        self.skip_item(start);
        Ok((name, kind))
    }

    /// Skips what is left of the item that began with `start`.
    fn skip_item(&mut self, start: Token) {
        if self.tokens.peek() == start {
            self.tokens.advance();
        }
        let margin = self.indentation(start.span).min(1);
        while !self.tokens.at_end() && !self.at_routine_or_struct() {
            let next = self.tokens.peek();
            if matches!(next.text, "let" | "var" | "const") && self.column(next.span) <= margin {
                break;
            }
            self.tokens.advance();
        }
    }

    /// `let`, `var` or `const`, a name, and as much of the type and value as can be read.
    fn declaration(&mut self) -> Parsed<(Name<'a>, Binding<'a>)> {
        self.tokens.advance();
        if self.tokens.at("mut") && is_name(self.tokens.peek_ahead(1)) {
            let error = Diagnostic::error(self.tokens.advance().span, "there is no `mut` in this language");
            self.tokens.fail(error.hint("remove it: every `let` can be changed"));
        }
        let name = self.name("a name")?;
        if let Some(name) = self.name_after_its_type() {
            return Ok((name, Binding::UNREADABLE));
        }
        let mut type_name = self.tokens.eat(":").then(|| self.type_name());
        let has_value = match &mut type_name {
            Some(Err(Reported)) => return Ok((name, Binding::UNREADABLE)),
            Some(Ok(type_name)) if self.tokens.eat("*=") => {
                type_name.suffixes.push(super::ast::Suffix::Pointer);
                true
            }
            None if !self.tokens.at("=") && !self.tokens.at(";") => {
                self.expected("`:` and a type", format!("write it as in `{}: int`", name.text));
                return Ok((name, Binding::UNREADABLE));
            }
            _ => self.tokens.eat("="),
        };
        if !has_value && self.tokens.at("[") {
            self.expected("`=`", "an array's length follows the type of its elements, as in `int[8]`");
            return Ok((name, Binding::UNREADABLE));
        }
        Ok((name, Binding { type_name, value: has_value.then(|| self.expression()) }))
    }

    /// Having taken the `int` of `int x`, reports the order and takes the `x`.
    fn name_after_its_type(&mut self) -> Option<Name<'a>> {
        let (first, second) = (self.tokens.previous(), self.tokens.peek());
        if !type_names::is_builtin(first.text) || !is_name(second) {
            return None;
        }
        let error = Diagnostic::error(first.span.to(second.span), "the name comes before its type");
        self.tokens.fail(error.hint(format!("write `{}: {}`", second.text, first.text)));
        self.name("a name").ok()
    }

    fn end_declaration(&mut self, binding: &Binding, start: Token) {
        if binding.is_damaged() || self.semicolon().is_err() {
            self.skip_statement(start);
        }
    }

    fn fields(&mut self) -> Parsed<Vec<Typed<'a>>> {
        self.tokens.expect("{")?;
        let fields = self.separated("}", |parser| {
            let known = parser.needs.len();
            let field = parser.typed("a field's name")?;
            if field.type_name.as_ref().is_ok_and(|type_name| type_name.is_behind_pointer()) {
                // A pointer's size does not depend on what it points to, so a struct may point to itself.
                parser.needs.remove(known);
            }
            Ok(field)
        })?;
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
        Ok(Function { parameters, result, body: body? })
    }

    fn typed(&mut self, what: &str) -> Parsed<Typed<'a>> {
        let name = self.name(what)?;
        if let Some(name) = self.name_after_its_type() {
            return Ok(Typed { name, type_name: Err(Reported) });
        }
        if self.tokens.eat(":") {
            return Ok(Typed { name, type_name: Ok(self.type_name()?) });
        }
        let reported = self.expected("`:` and a type", "the name comes first and then its type, as in `count: int`");
        let can_go_on = matches!(self.tokens.peek().text, "," | ")" | "}");
        can_go_on.then_some(Typed { name, type_name: Err(reported) }).ok_or(reported)
    }

    /// Elements with commas between them, up to and including `close`.
    fn separated<T>(&mut self, close: &str, mut element: impl FnMut(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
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
            self.tokens.advance();
            Ok(Name { text: token.text, span: token.span })
        } else if token.kind == TokenKind::Word && !self.starts_line() {
            Err(self.expected(what, format!("`{}` is a keyword, so it cannot be a name", token.text)))
        } else {
            Err(self.tokens.unexpected(what))
        }
    }

    fn expected(&mut self, what: &str, hint: impl Into<String>) -> Reported {
        let found = self.tokens.peek();
        let message = format!("expected {what}, found {}", found.describe());
        self.tokens.fail(Diagnostic::error(found.span, message).hint(hint))
    }

    /// Reports that `what` belongs just after the last token, which may be on an earlier line than the next.
    fn missing(&mut self, what: &str, hint: Option<&str>) -> Reported {
        let (previous, found) = (self.tokens.previous(), self.tokens.peek());
        if matches!(found.kind, TokenKind::Stray | TokenKind::UnclosedQuote | TokenKind::UnclosedComment) {
            return Reported;
        }
        let message = format!("expected {what} after {}, found {}", previous.describe(), found.describe());
        let error = Diagnostic::error(previous.span.after(), message);
        let hint = foreign_operator_hint(found.text).filter(|_| !self.starts_line()).or(hint);
        self.tokens.fail(Diagnostic { hint: hint.map(str::to_owned), ..error })
    }

    fn at_routine_or_struct(&self) -> bool {
        matches!(self.tokens.peek().text, "fn" | "func" | "struct") && is_name(self.tokens.peek_ahead(1))
    }

    /// Whether the next token is the first on its line.
    fn starts_line(&self) -> bool {
        self.lines.line_of(self.tokens.peek().span.start) > self.lines.line_of(self.tokens.previous().span.start)
    }

    fn column(&self, span: Span) -> usize {
        span.start - self.lines.span_of(self.lines.line_of(span.start)).start
    }

    /// How far the line of `span` is indented.
    fn indentation(&self, span: Span) -> usize {
        const DEEPEST: usize = 200;
        let line = &self.text[span.start - self.column(span)..];
        line.bytes().take(DEEPEST).take_while(|byte| matches!(byte, b' ' | b'\t')).count()
    }
}

impl Binding<'_> {
    const UNREADABLE: Self = Self { type_name: Some(Err(Reported)), value: Some(Err(Reported)) };

    fn is_damaged(&self) -> bool {
        matches!(self.value, Some(Err(Reported)))
    }
}

fn is_name(token: Token) -> bool {
    token.kind == TokenKind::Word && !KEYWORDS.contains(&token.text)
}

/// For two names in a row, as in `int x`.
fn declaration_hint(first: Token, second: Token) -> String {
    let type_name = if type_names::is_builtin(first.text) || first.text.starts_with(char::is_uppercase) {
        first.text
    } else {
        "int"
    };
    format!("to declare a variable, write `let {}: {type_name}`", second.text)
}

fn foreign_operator_hint(found: &str) -> Option<&'static str> {
    Some(match found {
        "=" => "`=` assigns, and is a statement of its own; to compare, write `==`",
        "and" => "write `&&` for \"and\"",
        "or" => "write `||` for \"or\"",
        "->" => "`.` reaches a field through a pointer too",
        "++" | "--" => "`++` and `--` are statements of their own, and give no value",
        _ => return None,
    })
}
