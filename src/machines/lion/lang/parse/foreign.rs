//! Habits from other languages, such as C's `int x = 1;`.
//!
//! Each gets a hint, and the names that it declares are kept to avoid further errors.

use super::parser::{Parser, is_name, name_of};
use crate::machines::lion::lang::ast::{
    Binding, Declaration, Function, Item, ItemKind, Name, StatementKind, TypeName,
};
use crate::machines::lion::lang::vocabulary::{KEYWORDS, is_builtin_type};
use crate::source::{Diagnostic, Parsed, Reported, Token, nearest};

pub const FOR_HINT: &str = "a loop is written as in `for (let i: int = 0; i < 10; i++) { … }`";

const ITEM_KEYWORDS: [&str; 5] = ["fn", "func", "let", "const", "struct"];
/// No more are looked for between a type and a name.
const MOST_STARS: usize = 3;

/// Two words in the order of a declaration in C, as in `int* p`. The first may also be a misspelt
/// keyword.
#[derive(Clone, Copy)]
pub struct TypeThenName<'a> {
    /// The type as it was written, with its stars.
    written_type: &'a str,
    name: Name<'a>,
}

impl<'a> Parser<'a, '_> {
    /// Takes two names on one line with at most stars between them, unless they are a product.
    pub(super) fn type_then_name(&mut self) -> Option<TypeThenName<'a>> {
        let stars = self.stars_ahead(1, MOST_STARS);
        let first = self.tokens.peek();
        let end_of_type = self.tokens.peek_ahead(stars);
        let name = self.tokens.peek_ahead(stars + 1);
        let after_name = self.tokens.peek_ahead(stars + 2);
        if !is_name(first) || !is_name(name) || !self.on_one_line(first, name) {
            return None;
        }
        let is_product = stars > 0 && !is_builtin_type(first.text) && after_name.text != "=";
        if is_product {
            return None;
        }
        while self.tokens.peek() != after_name {
            self.tokens.advance();
        }
        let type_span = first.span.to(end_of_type.span);
        Some(TypeThenName {
            written_type: &self.text[type_span.range()],
            name: name_of(name),
        })
    }

    /// Reports what cannot start an item.
    pub(super) fn foreign_item(&mut self) -> Parsed<Item<'a>> {
        let start = self.tokens.peek();
        let found = start.describe();
        let message = format!("expected `fn`, `let`, `const` or `struct`, found {found}");
        let error = Diagnostic::error(start.span, message);
        let Some(words) = self.type_then_name() else {
            return Err(self.tokens.fail(error.hint(stray_item_hint(start))));
        };
        let error = error.hint(item_hint(start, words, self.tokens.peek()));
        self.tokens.fail(error.suggest(start.text, ITEM_KEYWORDS));

        let kind = match self.tokens.peek().text {
            "(" => ItemKind::Function(self.foreign_function(start, words)),
            "{" => {
                self.skip_item(start);
                ItemKind::Struct(Err(Reported))
            }
            _ => {
                self.skip_item(start);
                ItemKind::Global(Binding::UNREADABLE)
            }
        };
        Ok(self.finish_item(words.name, kind))
    }

    /// What follows `int f`, read as if it were `fn f(…) -> int`.
    fn foreign_function(&mut self, start: Token<'a>, words: TypeThenName) -> Parsed<Function<'a>> {
        let mut function = self.function_or_skip(start)?;
        let has_stars = words.written_type != start.text;
        if has_stars {
            // What the body returns would be checked against the wrong type.
            return Err(Reported);
        }
        if function.result.is_none() && is_builtin_type(start.text) {
            function.result = Some(TypeName {
                base: name_of(start),
                suffixes: Vec::new(),
                span: start.span,
            });
        }
        Ok(function)
    }

    /// After [`Self::type_then_name`]: a misspelt keyword, or a declaration in the style of C.
    pub(super) fn foreign_statement(
        &mut self,
        start: Token,
        words: TypeThenName<'a>,
    ) -> Parsed<StatementKind<'a>> {
        let name = words.name;
        let goes_on_as_declaration = matches!(self.tokens.peek().text, "=" | ";" | ":" | "[");
        if goes_on_as_declaration && !is_nearly_return(start) {
            let message = format!("expected `let`, found {}", start.describe());
            let error = Diagnostic::error(start.span, message);
            self.tokens.fail(error.hint(declaration_hint(words)));
            let binding = Binding::UNREADABLE;
            return Ok(StatementKind::Let(Box::new(Declaration { name, binding })));
        }
        if name.text == "in" {
            let error = Diagnostic::error(name.span, "there is no `in` in this language");
            return Err(self.tokens.fail(error.hint(FOR_HINT)));
        }
        Err(self.not_a_keyword(start))
    }

    /// Whether `start`, which has been read as the start of an expression, was meant as a keyword.
    pub(super) fn was_meant_as_keyword(&self, start: Token) -> bool {
        let ends_here = self.tokens.at(";") || self.tokens.at(")") || self.starts_line();
        if ends_here || !is_name(start) {
            return false;
        }
        self.tokens.at("{") || is_nearly_return(start)
    }

    pub(super) fn not_a_keyword(&mut self, word: Token) -> Reported {
        let error = Diagnostic::error(word.span, format!("{} is not a keyword", word.describe()));
        let error = match word.text {
            "elif" | "elseif" | "elsif" => error.hint("write `else if`"),
            "do" | "loop" | "repeat" | "until" => error.hint("the loops are `while` and `for`"),
            "switch" | "match" => error.hint("choose with `if` and `else if`"),
            _ => error
                .hint("if it is a function, call it with brackets")
                .suggest(word.text, KEYWORDS),
        };
        self.tokens.fail(error)
    }

    /// Having taken the `int` of `int x`, reports the order and takes the `x`.
    pub(super) fn name_after_its_type(&mut self) -> Option<Name<'a>> {
        let first = self.tokens.previous();
        let second = self.tokens.peek();
        if !is_builtin_type(first.text) || !is_name(second) {
            return None;
        }
        let error = Diagnostic::error(first.span.to(second.span), "the name comes before its type");
        let hint = format!("write `{}: {}`", second.text, first.text);
        self.tokens.fail(error.hint(hint));
        self.name("a name").ok()
    }
}

fn is_nearly_return(word: Token) -> bool {
    nearest(word.text, ["return"]).is_some()
}

fn stray_item_hint(start: Token) -> &'static str {
    match start.text {
        "}" => "this `}` closes nothing: remove it, or add the `{` that it belongs to",
        ";" => "remove this `;`",
        _ => "statements belong inside a function: check that no `}` above ends it too soon",
    }
}

/// The token after the name shows which kind of item was meant.
fn item_hint(start: Token, words: TypeThenName, next: Token) -> String {
    let name = words.name.text;
    match next.text {
        "(" if is_builtin_type(start.text) => {
            let result = words.written_type;
            format!("a function is written as in `fn {name}(…) -> {result}`")
        }
        "(" => format!("a function is written as in `fn {name}(…)`"),
        "{" => format!("write `struct {name}`"),
        _ => declaration_hint(words),
    }
}

fn declaration_hint(words: TypeThenName) -> String {
    let base = words.written_type.trim_end_matches(['*', ' ']);
    let looks_like_type = is_builtin_type(base) || base.starts_with(char::is_uppercase);
    let type_name = if looks_like_type {
        words.written_type
    } else {
        "int"
    };
    let name = words.name.text;
    format!("to declare a variable, write `let {name}: {type_name}`")
}

/// A hint for a token that would go on with an expression in another language.
pub fn operator_hint(found: &str) -> Option<&'static str> {
    match found {
        "=" => Some("`=` assigns, and is a statement of its own; to compare, write `==`"),
        "and" => Some("write `&&` for \"and\""),
        "or" => Some("write `||` for \"or\""),
        "->" => Some("`.` reaches a field through a pointer too"),
        "++" | "--" => Some("`++` and `--` are statements of their own, and give no value"),
        _ => None,
    }
}
