//! Reads LanCE's declarations and statements, and resolves its names.

mod expression;

use super::ast::{
    Action, Expression, Guarded, Place, Position, Statement, Tree, Variable, VariableId,
    VariableKind,
};
use super::{SYNTAX, too_large};
use crate::machines::mace::isa::MEMORY_WORDS;
use crate::source::{
    Diagnostic, LineIndex, Parsed, Report, Reported, Span, SymbolTable, Token, TokenKind, Tokens,
};

pub const KEYWORDS: [&str; 8] = [
    "do", "else", "if", "int", "read", "return", "while", "write",
];

struct Parser<'a, 'r> {
    tokens: Tokens<'a, 'r>,
    lines: LineIndex,
    names: SymbolTable<'a, VariableId>,
    variables: Vec<Variable<'a>>,
    data_words: usize,
}

/// After an error the tree is only a part of the program.
pub fn parse<'a>(text: &'a str, report: &mut Report) -> Tree<'a> {
    let mut parser = Parser {
        tokens: Tokens::new(&SYNTAX, text, report),
        lines: LineIndex::new(text),
        names: SymbolTable::new("variable"),
        variables: Vec::new(),
        data_words: 0,
    };
    while parser.tokens.at("int") {
        if parser.declarations().is_err() {
            parser.recover();
        }
    }
    let mut statements = parser.statements();
    while !parser.tokens.at_end() {
        let brace = parser.tokens.advance();
        parser
            .tokens
            .fail(Diagnostic::error(brace.span, "this `}` closes nothing"));
        statements.extend(parser.statements());
    }
    Tree {
        variables: parser.variables,
        statements,
    }
}

fn is_name(token: Token) -> bool {
    token.kind == TokenKind::Word && !KEYWORDS.contains(&token.text)
}

impl<'a> Parser<'a, '_> {
    fn fail(
        &mut self,
        span: Span,
        message: impl Into<String>,
        hint: impl Into<String>,
    ) -> Reported {
        self.tokens
            .fail(Diagnostic::error(span, message).hint(hint))
    }

    /// For what is clear enough to compile, but not in the language's grammar.
    fn warn_of_extension(&mut self, span: Span, what: &str, hint: &str) {
        self.tokens
            .report
            .push(Diagnostic::warning(span, format!("ACSE does not accept {what}")).hint(hint));
    }

    /// Skips the rest of a statement, and checks any block that it leads to.
    fn recover(&mut self) {
        self.tokens
            .skip_until(|token| matches!(token.text, ";" | "{" | "}"));
        if !self.tokens.eat(";") && self.tokens.at("{") {
            let _ = self.block();
            if self.tokens.eat("else") {
                let _ = self.block();
            }
        }
    }

    /// A `;` that is missing at the end of a line spoils nothing after it.
    fn end_statement(&mut self) -> Parsed<()> {
        let [last, next] = [self.tokens.previous(), self.tokens.peek()]
            .map(|it| self.lines.line_of(it.span.start));
        self.tokens
            .expect(";")
            .map(drop)
            .or_else(|error| if last < next { Ok(()) } else { Err(error) })
    }

    fn name(&mut self) -> Parsed<Token<'a>> {
        if is_name(self.tokens.peek()) {
            Ok(self.tokens.advance())
        } else {
            Err(self.tokens.unexpected("a name"))
        }
    }

    fn declarations(&mut self) -> Parsed<()> {
        self.tokens.advance();
        loop {
            let name = self.name()?;
            let stand_in = if self.tokens.at("[") {
                VariableKind::Array { length: 1 }
            } else {
                VariableKind::Scalar { initial: 0 }
            };
            let parsed = self.variable_kind();
            self.declare(name, parsed.unwrap_or(stand_in));
            if parsed.is_err() {
                self.tokens
                    .skip_until(|token| matches!(token.text, "," | ";"));
            }
            if !self.tokens.eat(",") {
                return self.end_statement();
            }
        }
    }

    fn declare(&mut self, name: Token<'a>, kind: VariableKind) {
        let fitted = self.data_words < MEMORY_WORDS;
        self.data_words = self.data_words.saturating_add(kind.words());
        if fitted && self.data_words >= MEMORY_WORDS {
            self.tokens.fail(too_large(name.span));
        }
        self.names.define(
            name.text,
            name.span,
            self.variables.len(),
            self.tokens.report,
        );
        self.variables.push(Variable {
            name: name.text,
            line: self.lines.line_of(name.span.start),
            kind,
        });
    }

    fn variable_kind(&mut self) -> Parsed<VariableKind> {
        if self.tokens.eat("[") {
            let (span, length) = (
                self.tokens.peek().span,
                self.magnitude("the length of the array, as a number")?,
            );
            self.tokens.expect("]")?;
            return match length {
                0 => Err(self.fail(
                    span,
                    "an array cannot be empty",
                    "give it a length of 1 or more",
                )),
                _ => Ok(VariableKind::Array {
                    length: length as usize,
                }),
            };
        }
        if !self.tokens.eat("=") {
            return Ok(VariableKind::Scalar { initial: 0 });
        }
        let (start, is_negative) = (self.tokens.peek().span, self.tokens.eat("-"));
        let hint = "assign the value in a statement after the declarations";
        if self.tokens.peek().kind != TokenKind::Number
            || self
                .tokens
                .peek_ahead(1)
                .text
                .starts_with(['+', '-', '*', '/'])
        {
            return Err(self.fail(start, "an initial value must be a plain number", hint));
        }
        if is_negative {
            self.warn_of_extension(start, "a negative initial value", hint);
        }
        let number = self.number()?;
        Ok(VariableKind::Scalar {
            initial: if is_negative {
                number.wrapping_neg()
            } else {
                number
            },
        })
    }

    /// Up to a `}` or the end.
    fn statements(&mut self) -> Vec<Statement> {
        let mut statements = Vec::new();
        while !self.tokens.at_end() && !self.tokens.at("}") {
            match self.statement() {
                Ok(statement) => statements.extend(statement),
                Err(Reported) => self.recover(),
            }
        }
        statements
    }

    fn block(&mut self) -> Parsed<Vec<Statement>> {
        self.tokens.enter()?;
        let block = if self.tokens.at("{") {
            self.braces()
        } else {
            self.statement().map(Vec::from_iter)
        };
        self.tokens.leave();
        block
    }

    fn braces(&mut self) -> Parsed<Vec<Statement>> {
        let opening = self.tokens.advance().span;
        if self.tokens.at("}") {
            self.warn_of_extension(opening, "an empty block", "put `;` in it");
        }
        let statements = self.statements();
        if !self.tokens.eat("}") {
            return Err(self.fail(
                opening,
                "this `{` is never closed",
                "end the block with `}`",
            ));
        }
        Ok(statements)
    }

    /// `None` for one that does nothing.
    fn statement(&mut self) -> Parsed<Option<Statement>> {
        let token = self.tokens.peek();
        match token.text {
            ";" => self.end_statement().map(|()| None),
            "if" => self.conditional().map(Some),
            "while" => self
                .guarded()
                .map(|guarded| Some(Statement::While(guarded))),
            "do" => self.do_while().map(Some),
            "int" => {
                self.fail(
                    token.span,
                    "a declaration cannot follow a statement",
                    "move it to the top of the program",
                );
                self.declarations().map(|()| None)
            }
            "else" => Err(self.fail(
                token.span,
                "this `else` has no `if`",
                "put `{ }` round the statements before it",
            )),
            _ => {
                let (position, action) = (self.position(), self.action()?);
                self.end_statement()
                    .map(|()| Some(Statement::Simple(position, action)))
            }
        }
    }

    fn position(&self) -> Position {
        let span = self.tokens.peek().span;
        Position {
            span,
            line: self.lines.line_of(span.start),
        }
    }

    /// A keyword, and the condition after it.
    fn test(&mut self) -> Parsed<(Position, Expression)> {
        let position = self.position();
        self.tokens.advance();
        Ok((position, self.parenthesised()?))
    }

    fn guarded(&mut self) -> Parsed<Guarded> {
        let (position, condition) = self.test()?;
        Ok(Guarded {
            position,
            condition,
            body: self.block()?,
        })
    }

    fn conditional(&mut self) -> Parsed<Statement> {
        let mut arms = vec![self.guarded()?];
        while self.tokens.eat("else") {
            if !self.tokens.at("if") {
                return Ok(Statement::If {
                    arms,
                    otherwise: self.block()?,
                });
            }
            arms.push(self.guarded()?);
        }
        Ok(Statement::If {
            arms,
            otherwise: Vec::new(),
        })
    }

    fn do_while(&mut self) -> Parsed<Statement> {
        self.tokens.advance();
        let body = self.block()?;
        if !self.tokens.at("while") {
            return Err(self.tokens.unexpected("`while` after the body of `do`"));
        }
        let (position, condition) = self.test()?;
        self.end_statement().map(|()| {
            Statement::DoWhile(Guarded {
                position,
                condition,
                body,
            })
        })
    }

    fn action(&mut self) -> Parsed<Action> {
        let token = self.tokens.peek();
        if self.tokens.eat("return") {
            Ok(Action::Return)
        } else if self.tokens.eat("write") {
            self.parenthesised().map(Action::Write)
        } else if self.tokens.eat("read") {
            self.tokens.expect("(")?;
            match self.place()? {
                Place::Scalar(variable) => self.tokens.expect(")").map(|_| Action::Read(variable)),
                Place::Element { span, .. } => Err(self.fail(
                    span,
                    "`read` cannot fill an element",
                    "read a plain variable, then assign it",
                )),
            }
        } else if !is_name(token) {
            Err(self.tokens.unexpected("a statement"))
        } else if self.names.get(token.text).is_none()
            && !matches!(self.tokens.peek_ahead(1).text, "=" | "[")
        {
            Err(self.unknown_statement())
        } else {
            let place = self.place()?;
            if let operator @ ("+" | "-" | "*" | "/" | "==") = self.tokens.peek().text {
                let message = format!("expected `=`, found `{operator}`");
                return Err(self.fail(
                    self.tokens.peek().span,
                    message,
                    "assign in full, as in `i = i + 1`",
                ));
            }
            self.tokens.expect("=")?;
            Ok(Action::Assign(place, self.expression()?))
        }
    }

    fn unknown_statement(&mut self) -> Reported {
        let token = self.tokens.advance();
        let error = Diagnostic::error(
            token.span,
            format!(
                "{} is neither a statement nor a declared variable",
                token.describe()
            ),
        );
        let error = match token.text {
            "for" => error.hint("LanCE has only `while` and `do` loops"),
            "print" | "printf" => error.hint("print a number with `write(…)`"),
            _ => error.suggest(
                token.text,
                KEYWORDS
                    .into_iter()
                    .chain(self.names.iter().map(|(name, _)| name)),
            ),
        };
        let reported = self.tokens.fail(error);
        // The `;` in the head of a `for` end no statement.
        if self.tokens.at("(") {
            self.tokens
                .skip_until(|token| matches!(token.text, ")" | "{"));
        }
        reported
    }
}
