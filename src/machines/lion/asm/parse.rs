//! Reads a text into statements, with macros expanded and names still unresolved.

use super::macros::{Argument, MACROS, Macro};
use super::{SYNTAX, literals, usage};
use crate::machines::lion::isa::{self, AT, Op, Operand, Word};
use crate::source::{Diagnostic, Parsed, Report, Span, SymbolTable, TokenKind, Tokens};

pub struct Unit<'a> {
    pub statements: Vec<Statement<'a>>,
    pub constants: SymbolTable<'a, i32>,
}

pub struct Statement<'a> {
    /// Of its first word.
    pub span: Span,
    pub kind: StatementKind<'a>,
}

pub enum StatementKind<'a> {
    Label(&'a str),
    /// More than one for a macro.
    Instructions(Vec<(Op, Vec<Value<'a>>)>),
    Words(Vec<Value<'a>>),
    Space(Value<'a>),
}

#[derive(Clone, Copy)]
pub struct Value<'a> {
    pub span: Span,
    pub kind: ValueKind<'a>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum ValueKind<'a> {
    /// Also a register, by its number.
    Number(i32),
    Constant {
        name: &'a str,
        is_negated: bool,
    },
    Label(&'a str),
}

pub struct Directive {
    pub name: &'static str,
    pub usage: &'static str,
    pub meaning: &'static str,
    parse: for<'a, 'r> fn(&mut Parser<'a, 'r>) -> Parsed<Option<StatementKind<'a>>>,
}

impl Directive {
    pub const ALL: &[Self] = &[
        Self {
            name: "word",
            usage: "a, b, …",
            meaning: "one word of data for each value",
            parse: |it| it.words(),
        },
        Self {
            name: "space",
            usage: "n",
            meaning: "n words of zeros",
            parse: |it| it.space(),
        },
        Self {
            name: "string",
            usage: "\"text\"",
            meaning: "a word for each character, then 0",
            parse: |it| it.string(),
        },
        Self {
            name: "const",
            usage: "NAME = n",
            meaning: "names a number",
            parse: |it| it.constant(),
        },
    ];

    /// In any letter case.
    pub fn named(name: &str) -> Option<&'static Self> {
        Self::ALL
            .iter()
            .find(|known| known.name.eq_ignore_ascii_case(name))
    }
}

pub fn parse<'a>(text: &'a str, report: &mut Report) -> Unit<'a> {
    let unit = Unit {
        statements: Vec::new(),
        constants: SymbolTable::new("constant"),
    };
    let mut parser = Parser {
        tokens: Tokens::new(&SYNTAX, text, report),
        unit,
        shape: Shape::Other,
    };
    while !parser.tokens.at_end() {
        if parser.line().is_err() {
            parser
                .tokens
                .skip_until(|token| token.kind == TokenKind::Newline);
        }
        parser.tokens.advance();
    }
    parser.unit
}

/// What the current line should look like, for hints.
#[derive(Clone, Copy)]
enum Shape {
    Instruction(Op),
    Macro(&'static Macro),
    Directive(&'static Directive),
    Other,
}

struct Parser<'a, 'r> {
    tokens: Tokens<'a, 'r>,
    unit: Unit<'a>,
    shape: Shape,
}

impl<'a> Parser<'a, '_> {
    fn line(&mut self) -> Parsed<()> {
        self.shape = Shape::Other;
        while let Some(name) = self.word_after('.') {
            let span = self.tokens.advance().span;
            self.tokens.eat(":");
            self.unit.statements.push(Statement {
                span,
                kind: StatementKind::Label(name),
            });
        }
        if self.at_line_end() {
            return Ok(());
        }
        let span = self.tokens.peek().span;
        let statement = self.statement()?;
        self.unit
            .statements
            .extend(statement.map(|kind| Statement { span, kind }));
        if self.at_line_end() {
            Ok(())
        } else {
            self.expected("the end of the line")
        }
    }

    fn statement(&mut self) -> Parsed<Option<StatementKind<'a>>> {
        let word = self
            .tokens
            .expect_kind(TokenKind::Word, "an instruction, a directive or a label")?;
        // `jal` with no register is another name for `call`.
        let is_call = word.text.eq_ignore_ascii_case("jal") && !self.at_register();
        let name = if is_call { "call" } else { word.text };
        if let Some(op) = Op::named(name) {
            self.shape = Shape::Instruction(op);
            let values = self.operands(op.definition().operands.iter().copied())?;
            Ok(Some(StatementKind::Instructions(vec![(op, values)])))
        } else if let Some(definition) = Macro::named(name) {
            self.shape = Shape::Macro(definition);
            self.expand(definition, word.span).map(Some)
        } else if let Some(directive) = Directive::named(name) {
            self.shape = Shape::Directive(directive);
            (directive.parse)(self)
        } else {
            let error = Diagnostic::error(
                word.span,
                format!("there is no instruction called {}", word.describe()),
            );
            let instructions = isa::TABLE.iter().map(|it| it.mnemonic);
            let known = instructions
                .chain(MACROS.iter().map(|it| it.name))
                .chain(Directive::ALL.iter().map(|it| it.name));
            let error = match self.tokens.at(":") {
                true => error.hint(format!("a label starts with a dot: `.{name}`")),
                false => error.suggest(name, known),
            };
            Err(self.tokens.fail(error))
        }
    }

    fn operands(&mut self, operands: impl Iterator<Item = Operand>) -> Parsed<Vec<Value<'a>>> {
        let operand = |(index, operand)| {
            if operand == Operand::Base {
                self.punctuation("(")?;
                let base = self.bracketed(Self::register)?;
                return self.punctuation(")").map(|()| base);
            } else if index > 0 {
                self.punctuation(",")?;
            }
            let is_register = matches!(operand, Operand::Rd | Operand::Rs | Operand::Rt);
            if is_register {
                self.bracketed(Self::register)
            } else {
                self.value()
            }
        };
        operands.enumerate().map(operand).collect()
    }

    fn expand(&mut self, definition: &Macro, span: Span) -> Parsed<StatementKind<'a>> {
        let operand = |parameter: &Argument| match parameter {
            Argument::I | Argument::L => Operand::Immediate,
            _ => Operand::Rs,
        };
        let given = self.operands(definition.parameters.iter().map(operand))?;
        if let ("xor", Some(clash)) = (
            definition.name,
            given
                .iter()
                .find(|it| it.kind == ValueKind::Number(AT.into())),
        ) {
            let warning = Diagnostic::warning(
                clash.span,
                "`xor` uses `$at` itself, so this gives a wrong result",
            );
            self.tokens
                .report
                .push(warning.hint("use another register"));
        }
        let value = |argument: &Argument| match *argument {
            Argument::Fixed(register) => Value {
                span,
                kind: ValueKind::Number(register.into()),
            },
            Argument::Number(number) => Value {
                span,
                kind: ValueKind::Number(number.into()),
            },
            _ => {
                given[definition
                    .parameters
                    .iter()
                    .take_while(|&parameter| parameter != argument)
                    .count()]
            }
        };
        let instructions = definition
            .expansion
            .iter()
            .map(|&(op, arguments)| (op, arguments.iter().map(value).collect()));
        Ok(StatementKind::Instructions(instructions.collect()))
    }

    fn words(&mut self) -> Parsed<Option<StatementKind<'a>>> {
        let mut values = vec![self.value()?];
        while self.tokens.eat(",") {
            values.push(self.value()?);
        }
        Ok(Some(StatementKind::Words(values)))
    }

    fn space(&mut self) -> Parsed<Option<StatementKind<'a>>> {
        Ok(Some(StatementKind::Space(self.bracketed(Self::number)?)))
    }

    fn string(&mut self) -> Parsed<Option<StatementKind<'a>>> {
        let token = self.tokens.peek();
        if token.kind != TokenKind::Quoted || !token.text.starts_with('"') {
            return self.expected("a text in double quotes");
        }
        let words =
            literals::characters(self.tokens.advance()).map_err(|error| self.tokens.fail(error))?;
        let value = |word: Word| Value {
            span: token.span,
            kind: ValueKind::Number(word.into()),
        };
        Ok(Some(StatementKind::Words(
            words.into_iter().chain([0]).map(value).collect(),
        )))
    }

    fn constant(&mut self) -> Parsed<Option<StatementKind<'a>>> {
        if !self.at_name() {
            return self.expected("a name");
        }
        let name = self.tokens.advance();
        let value = self
            .punctuation("=")
            .and_then(|()| self.bracketed(Self::number));
        // Even a faulty constant is defined, so that its uses are not reported too.
        let number = value
            .ok()
            .and_then(|value| value.number(&self.unit.constants, self.tokens.report));
        self.unit.constants.define(
            name.text,
            name.span,
            number.unwrap_or(0),
            self.tokens.report,
        );
        value.map(|_| None)
    }

    /// Reads `inner`, in square brackets or not.
    fn bracketed(&mut self, inner: fn(&mut Self) -> Parsed<Value<'a>>) -> Parsed<Value<'a>> {
        let is_bracketed = self.tokens.eat("[");
        let value = inner(self)?;
        if is_bracketed {
            self.punctuation("]").map(|()| value)
        } else {
            Ok(value)
        }
    }

    fn register(&mut self) -> Parsed<Value<'a>> {
        let token = self.tokens.peek();
        let error = match isa::register_named(token.text) {
            Some(register) => {
                return Ok(Value { span: self.tokens.advance().span, kind: ValueKind::Number(register.into()) });
            }
            None if self.word_after('$').is_some() => {
                Diagnostic::error(token.span, format!("there is no register called {}", token.describe()))
                    .hint("the registers are $zero, $a0-$a3, $t0-$t9, $r0-$r12, $at, $bp, $sp and $ra, or $0-$31")
            }
            None if self.at_name() && isa::register_named(&format!("${}", token.text)).is_some() => {
                Diagnostic::error(token.span, format!("expected a register, found {}", token.describe()))
                    .hint(format!("a register starts with a dollar sign: `${}`", token.text))
            }
            None => return self.expected("a register"),
        };
        Err(self.tokens.fail(error))
    }

    fn value(&mut self) -> Parsed<Value<'a>> {
        if let Some(name) = self.word_after('.') {
            let error = Diagnostic::error(
                self.tokens.peek().span,
                "a label's address is written in square brackets",
            );
            return Err(self.tokens.fail(error.hint(format!("write `[.{name}]`"))));
        }
        self.bracketed(|parser| match parser.word_after('.') {
            Some(name) => Ok(Value {
                span: parser.tokens.advance().span,
                kind: ValueKind::Label(name),
            }),
            None => parser.number(),
        })
    }

    fn number(&mut self) -> Parsed<Value<'a>> {
        let start = self.tokens.peek().span;
        let is_negated = self.tokens.eat("-");
        let token = self.tokens.peek();
        let span = start.to(token.span);
        let literal = |number: Result<i32, Diagnostic>| {
            literals::fit(if is_negated { -number? } else { number? }, span).map(ValueKind::Number)
        };
        let kind = match token.kind {
            TokenKind::Number => literal(literals::number(token)),
            TokenKind::Quoted if token.text.starts_with('\'') => {
                literal(literals::character(token))
            }
            _ if self.at_name() => Ok(ValueKind::Constant {
                name: token.text,
                is_negated,
            }),
            _ => return self.expected("a number"),
        };
        self.tokens.advance();
        kind.map(|kind| Value { span, kind })
            .map_err(|error| self.tokens.fail(error))
    }

    fn punctuation(&mut self, text: &str) -> Parsed<()> {
        if self.tokens.eat(text) {
            Ok(())
        } else {
            self.expected(&format!("`{text}`"))
        }
    }

    fn expected<T>(&mut self, what: &str) -> Parsed<T> {
        let (name, operands) = match self.shape {
            Shape::Instruction(op) => (op.definition().mnemonic, usage(op)),
            Shape::Macro(definition) => (definition.name, definition.usage()),
            Shape::Directive(directive) => (directive.name, directive.usage.to_owned()),
            Shape::Other => return Err(self.tokens.unexpected(what)),
        };
        let found = self.tokens.peek();
        let error = Diagnostic::error(
            found.span,
            format!("expected {what}, found {}", found.describe()),
        );
        Err(self.tokens.fail(error.hint(format!(
            "the form is `{}`",
            format!("{name} {operands}").trim_end()
        ))))
    }

    /// The rest of the next token, if that is a word with this sigil.
    fn word_after(&self, sigil: char) -> Option<&'a str> {
        let token = self.tokens.peek();
        token
            .text
            .strip_prefix(sigil)
            .filter(|_| token.kind == TokenKind::Word)
    }

    fn at_name(&self) -> bool {
        self.tokens.peek().kind == TokenKind::Word
            && !self.tokens.peek().text.starts_with(SYNTAX.sigils)
    }

    fn at_register(&self) -> bool {
        self.tokens
            .peek_ahead(self.tokens.at("[").into())
            .text
            .starts_with('$')
    }

    fn at_line_end(&self) -> bool {
        matches!(self.tokens.peek().kind, TokenKind::Newline | TokenKind::End)
    }
}

impl Value<'_> {
    /// What it is worth, unless it is a label or has an error.
    pub fn number(self, constants: &SymbolTable<i32>, report: &mut Report) -> Option<i32> {
        match self.kind {
            ValueKind::Number(number) => Some(number),
            ValueKind::Constant { name, is_negated } => {
                let number = *constants.resolve(name, self.span, report)?;
                literals::fit(if is_negated { -number } else { number }, self.span)
                    .map_err(|it| report.push(it))
                    .ok()
            }
            ValueKind::Label(_) => None,
        }
    }
}
