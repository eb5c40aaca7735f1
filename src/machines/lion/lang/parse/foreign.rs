//! Habits from other languages. Each gets a hint, and the names that it declares are kept to avoid further errors.

use super::{Parser, is_name, type_names};
use crate::machines::lion::lang::ast::{
    Binding, Function, ItemKind, Name, StatementKind, TypeName,
};
use crate::machines::lion::lang::vocabulary::KEYWORDS;
use crate::source::{Diagnostic, Parsed, Reported, Token, nearest};

pub const FOR_HINT: &str = "a loop is written as in `for (let i: int = 0; i < 10; i++) { … }`";

impl<'a> Parser<'a, '_> {
    /// Reports what cannot start an item.
    pub(super) fn foreign_item(&mut self) -> Parsed<(Name<'a>, ItemKind<'a>)> {
        let start = self.tokens.peek();
        let message = format!(
            "expected `fn`, `let`, `const` or `struct`, found {}",
            start.describe()
        );
        let error = Diagnostic::error(start.span, message);
        let Some((written_type, name)) = self.type_then_name() else {
            let hint = match start.text {
                "}" => "this `}` closes nothing: remove it, or add the `{` that it belongs to",
                ";" => "remove this `;`",
                _ => {
                    "statements belong inside a function: check that no `}` above ends it too soon"
                }
            };
            return Err(self.tokens.fail(error.hint(hint)));
        };
        let has_type = type_names::is_builtin(start.text);
        let hint = match self.tokens.peek().text {
            "(" if has_type => format!(
                "a function is written as in `fn {}(…) -> {written_type}`",
                name.text
            ),
            "(" => format!("a function is written as in `fn {}(…)`", name.text),
            "{" => format!("write `struct {}`", name.text),
            _ => declaration_hint(written_type, name),
        };
        self.tokens.fail(
            error
                .hint(hint)
                .suggest(start.text, ["fn", "func", "let", "const", "struct"]),
        );
        let kind =
            match self.tokens.peek().text {
                "(" => {
                    let function = self.function().inspect_err(|_| self.skip_item(start));
                    let base = Name {
                        text: start.text,
                        span: start.span,
                    };
                    let result = has_type.then_some(TypeName {
                        base,
                        suffixes: Vec::new(),
                        span: start.span,
                    });
                    let function = function.map(|function| Function {
                        result: function.result.or(result),
                        ..function
                    });
                    // With a `*` in its result, what the body returns would be checked against the wrong type.
                    return Ok((
                        name,
                        ItemKind::Function(function.and_then(|it| {
                            (written_type == start.text).then_some(it).ok_or(Reported)
                        })),
                    ));
                }
                "{" => ItemKind::Struct(Err(Reported)),
                _ => ItemKind::Global(Binding::UNREADABLE),
            };
        self.skip_item(start);
        Ok((name, kind))
    }

    /// Takes two names on one line with at most stars between them, as in `int* p`, unless they are a product.
    pub(super) fn type_then_name(&mut self) -> Option<(&'a str, Name<'a>)> {
        const MOST_STARS: usize = 3;
        let stars = (1..=MOST_STARS)
            .take_while(|&distance| self.tokens.peek_ahead(distance).text == "*")
            .count();
        let [first, last, name, next] =
            [0, stars, stars + 1, stars + 2].map(|distance| self.tokens.peek_ahead(distance));
        let is_product = stars > 0 && !type_names::is_builtin(first.text) && next.text != "=";
        let on_one_line =
            self.lines.line_of(first.span.start) == self.lines.line_of(name.span.start);
        (is_name(first) && is_name(name) && on_one_line && !is_product).then(|| {
            while self.tokens.advance() != name {}
            (
                &self.text[first.span.to(last.span).range()],
                Name {
                    text: name.text,
                    span: name.span,
                },
            )
        })
    }

    /// After [`Self::type_then_name`]: a misspelt keyword, or a declaration in the style of C.
    pub(super) fn foreign_statement(
        &mut self,
        start: Token,
        written_type: &str,
        name: Name<'a>,
    ) -> Parsed<StatementKind<'a>> {
        let declares =
            matches!(self.tokens.peek().text, "=" | ";" | ":" | "[") && !is_nearly_return(start);
        if declares {
            let error = Diagnostic::error(
                start.span,
                format!("expected `let`, found {}", start.describe()),
            );
            self.tokens
                .fail(error.hint(declaration_hint(written_type, name)));
            return Ok(StatementKind::Let(name, Box::new(Binding::UNREADABLE)));
        } else if name.text == "in" {
            return Err(self.tokens.fail(
                Diagnostic::error(name.span, "there is no `in` in this language").hint(FOR_HINT),
            ));
        }
        Err(self.not_a_keyword(start))
    }

    /// Whether `start`, which has been read as the start of an expression, was meant as a keyword.
    pub(super) fn was_meant_as_keyword(&self, start: Token) -> bool {
        let ends_here = self.tokens.at(";") || self.tokens.at(")") || self.starts_line();
        is_name(start) && !ends_here && (self.tokens.at("{") || is_nearly_return(start))
    }

    pub(super) fn not_a_keyword(&mut self, word: Token) -> Reported {
        let error = Diagnostic::error(word.span, format!("{} is not a keyword", word.describe()));
        self.tokens.fail(match word.text {
            "elif" | "elseif" | "elsif" => error.hint("write `else if`"),
            "do" | "loop" | "repeat" | "until" => error.hint("the loops are `while` and `for`"),
            "switch" | "match" => error.hint("choose with `if` and `else if`"),
            _ => error
                .hint("if it is a function, call it with brackets")
                .suggest(word.text, KEYWORDS),
        })
    }

    /// Having taken the `int` of `int x`, reports the order and takes the `x`.
    pub(super) fn name_after_its_type(&mut self) -> Option<Name<'a>> {
        let (first, second) = (self.tokens.previous(), self.tokens.peek());
        if !type_names::is_builtin(first.text) || !is_name(second) {
            return None;
        }
        let error = Diagnostic::error(first.span.to(second.span), "the name comes before its type");
        self.tokens
            .fail(error.hint(format!("write `{}: {}`", second.text, first.text)));
        self.name("a name").ok()
    }
}

fn is_nearly_return(word: Token) -> bool {
    nearest(word.text, ["return"]).is_some()
}

fn declaration_hint(written_type: &str, name: Name) -> String {
    let is_type = type_names::is_builtin(written_type.trim_end_matches(['*', ' ']))
        || written_type.starts_with(char::is_uppercase);
    format!(
        "to declare a variable, write `let {}: {}`",
        name.text,
        if is_type { written_type } else { "int" }
    )
}

pub fn operator_hint(found: &str) -> Option<&'static str> {
    Some(match found {
        "=" => "`=` assigns, and is a statement of its own; to compare, write `==`",
        "and" => "write `&&` for \"and\"",
        "or" => "write `||` for \"or\"",
        "->" => "`.` reaches a field through a pointer too",
        "++" | "--" => "`++` and `--` are statements of their own, and give no value",
        _ => return None,
    })
}
