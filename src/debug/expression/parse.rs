//! From text to an [`Expression`].

use super::{Counter, Expression, Operator, Prefix, Selector};
use crate::debug::Refusal;
use crate::debug::values::visible_variables;
use crate::machine::{Address, LabelKind, Program};
use crate::source::parse_expression;
use crate::source::{
    Chain, Diagnostic, ExpressionGrammar, Parsed, Report, Syntax, Token, TokenKind, Tokens,
};

static SYNTAX: Syntax = Syntax {
    line_comment: None,
    block_comments: false,
    quotes: &['\''],
    escapes: true,
    sigils: &['$'],
    punctuation: &[
        "||", "&&", "==", "!=", "<=", ">=", "<<", ">>", "->", "|", "^", "&", "<", ">", "+", "-",
        "*", "/", "%", "!", "~", "(", ")", "[", "]", ".", "?", ":", "=",
    ],
    newlines: false,
};

/// C's levels, loosest first.
const LEVELS: [&[(&str, Operator)]; 10] = [
    &[("||", Operator::Or)],
    &[("&&", Operator::And)],
    &[("|", Operator::BitOr)],
    &[("^", Operator::BitXor)],
    &[("&", Operator::BitAnd)],
    &[("==", Operator::Equal), ("!=", Operator::NotEqual)],
    &[
        ("<", Operator::Less),
        ("<=", Operator::LessOrEqual),
        (">", Operator::Greater),
        (">=", Operator::GreaterOrEqual),
    ],
    &[("<<", Operator::ShiftLeft), (">>", Operator::ShiftRight)],
    &[("+", Operator::Add), ("-", Operator::Subtract)],
    &[
        ("*", Operator::Multiply),
        ("/", Operator::Divide),
        ("%", Operator::Remainder),
    ],
];

const PREFIXES: [(&str, Prefix); 6] = [
    ("+", Prefix::Plus),
    ("-", Prefix::Negate),
    ("!", Prefix::Not),
    ("~", Prefix::Complement),
    ("*", Prefix::Follow),
    ("&", Prefix::AddressOf),
];

const COUNTERS: [(&str, Counter); 5] = [
    ("$pc", Counter::Pc),
    ("$line", Counter::Line),
    ("$steps", Counter::Steps),
    ("$cycles", Counter::Cycles),
    ("$frames", Counter::Frames),
];

/// Far more than anyone types, and short enough that nesting cannot exhaust the stack.
const LONGEST_TEXT: usize = 400;

/// Parses `text` with the names that are visible at the address `scope`.
pub fn parse(text: &str, program: &Program, scope: Address) -> Result<Expression, Refusal> {
    if text.len() > LONGEST_TEXT {
        return Err(Refusal(format!(
            "this expression is longer than the limit of {LONGEST_TEXT} characters"
        )));
    }
    let mut report = Report::default();
    let mut parser = Parser {
        tokens: Tokens::new(&SYNTAX, text, &mut report),
        program,
        scope,
    };
    let parsed = parser.whole();
    match (report.errors().next(), parsed) {
        (None, Ok(expression)) => Ok(expression),
        (
            Some(Diagnostic {
                message,
                hint: Some(hint),
                ..
            }),
            _,
        ) => Err(Refusal(format!("{message}; {hint}"))),
        (error, _) => Err(Refusal(
            error
                .map_or("", |it| &it.message)
                .replace("the end of the file", "nothing more"),
        )),
    }
}

struct Parser<'a, 'r> {
    tokens: Tokens<'a, 'r>,
    program: &'a Program,
    scope: Address,
}

impl<'a> Parser<'a, '_> {
    fn whole(&mut self) -> Parsed<Expression> {
        let expression = self.expression()?;
        let next = self.tokens.peek();
        match next.text {
            "" => Ok(expression),
            "=" => Err(self.tokens.fail(
                Diagnostic::error(next.span, "`=` is no operator").hint("compare with `==`"),
            )),
            _ => Err(self.tokens.unexpected("an operator")),
        }
    }

    fn expression(&mut self) -> Parsed<Expression> {
        let condition = parse_expression(self, 0)?;
        if !self.tokens.eat("?") {
            return Ok(condition);
        }
        let then = self.closed_by(":")?;
        Ok(Expression::Choice(Box::new([
            condition,
            then,
            self.expression()?,
        ])))
    }

    fn closed_by(&mut self, closer: &str) -> Parsed<Expression> {
        let inner = self.expression()?;
        self.tokens.expect(closer).map(|_| inner)
    }

    fn primary(&mut self) -> Parsed<Expression> {
        if self.tokens.eat("(") {
            return self.closed_by(")");
        } else if self.tokens.eat("[") {
            return Ok(Expression::Word(Box::new(self.closed_by("]")?)));
        }
        // Some assemblers write a dot before a label.
        self.tokens.eat(".");
        let token = self.tokens.peek();
        let value = match token.kind {
            TokenKind::Number => number(token),
            TokenKind::Quoted => character(token),
            TokenKind::Word if token.text.starts_with('$') => self.register(token),
            TokenKind::Word => self.name(token),
            _ => return Err(self.tokens.unexpected("a value")),
        };
        self.tokens.advance();
        value.map_err(|error| self.tokens.fail(error))
    }

    fn register(&self, token: Token) -> Result<Expression, Diagnostic> {
        let model = self.program.model;
        let numbered = token.text[1..]
            .parse()
            .ok()
            .filter(|&id: &u8| usize::from(id) < model.registers.len());
        let counter = COUNTERS
            .iter()
            .find(|(name, _)| name.eq_ignore_ascii_case(token.text));
        match (model.register_named(token.text).or(numbered), counter) {
            (Some(id), _) => Ok(Expression::Register(id)),
            (None, Some(&(_, counter))) => Ok(Expression::Counter(counter)),
            (None, None) => Err(Diagnostic::error(
                token.span,
                format!("{} has no register `{}`", model.name, token.text),
            )
            .hint("`info registers` lists them")),
        }
    }

    fn name(&self, token: Token) -> Result<Expression, Diagnostic> {
        let (debug, name) = (&self.program.debug, token.text);
        if let Some(index) =
            visible_variables(self.program, self.scope).find(|&it| debug.variables[it].name == name)
        {
            return Ok(Expression::Variable(index));
        } else if debug.variables.iter().any(|variable| variable.name == name)
            && debug.labels.named(name).is_none()
        {
            return Err(Diagnostic::error(
                token.span,
                format!("`{name}` is not in scope here"),
            ));
        }
        let routine = debug.routines.iter().find(|routine| routine.name == name);
        match (debug.labels.named(name), routine, name) {
            (Some(label), ..) if label.kind == LabelKind::Constant => {
                Ok(Expression::Number(label.address.into()))
            }
            (Some(label), ..) => Ok(Expression::Label(label.address)),
            (_, Some(routine), _) => Ok(Expression::Label(routine.addresses.start)),
            (.., "true" | "false") => Ok(Expression::Number((name == "true").into())),
            _ => {
                let error = Diagnostic::error(
                    token.span,
                    format!("there is no variable or label `{name}`"),
                );
                let variables = debug
                    .variables
                    .iter()
                    .map(|variable| variable.name.as_str());
                Err(match self.program.model.register_named(name) {
                    Some(_) => error.hint(format!("the register is `${name}`")),
                    None => error.suggest(
                        name,
                        variables.chain(debug.labels.iter().map(|label| label.name.as_str())),
                    ),
                })
            }
        }
    }
}

impl<'a> ExpressionGrammar<'a> for Parser<'a, '_> {
    type Operator = Operator;
    type Expression = Expression;

    fn peek_operator(&self) -> Option<(Operator, u8)> {
        let on_level = |level: &[(&str, Operator)]| {
            level
                .iter()
                .find(|(text, _)| self.tokens.at(text))
                .map(|it| it.1)
        };
        LEVELS
            .iter()
            .zip(0..)
            .find_map(|(operators, level)| Some((on_level(operators)?, level)))
    }

    fn take_operator(&mut self) -> Token<'a> {
        self.tokens.advance()
    }

    fn operand(&mut self) -> Parsed<Expression> {
        if let Some(&(_, prefix)) = PREFIXES.iter().find(|(text, _)| self.tokens.eat(text)) {
            return Ok(Expression::Prefix(prefix, Box::new(self.operand()?)));
        }
        let base = self.primary()?;
        let mut selectors = Vec::new();
        loop {
            if self.tokens.eat("[") {
                selectors.push(Selector::Index(self.closed_by("]")?));
            } else if self.tokens.eat(".") || self.tokens.eat("->") {
                selectors.push(Selector::Field(
                    self.tokens
                        .expect_kind(TokenKind::Word, "a field")?
                        .text
                        .to_owned(),
                ));
            } else {
                return Ok(if selectors.is_empty() {
                    base
                } else {
                    Expression::Select(Box::new(base), selectors)
                });
            }
        }
    }

    fn join(&mut self, chain: Chain<Operator, Expression>) -> Parsed<Expression> {
        Ok(Expression::Chain(chain))
    }
}

fn number(token: Token) -> Result<Expression, Diagnostic> {
    let text = token.text.to_ascii_lowercase().replace('_', "");
    let (digits, radix) = [("0x", 16), ("0b", 2), ("", 10)]
        .into_iter()
        .find_map(|(prefix, radix)| Some((text.strip_prefix(prefix)?, radix)))
        .unwrap_or((&text, 10));
    let number = i64::from_str_radix(digits, radix).map(Expression::Number);
    number.map_err(|_| {
        Diagnostic::error(
            token.span,
            format!("`{}` is not a number that fits 64 bits", token.text),
        )
    })
}

fn character(token: Token) -> Result<Expression, Diagnostic> {
    let character = match token.unquoted().chars().collect::<Vec<_>>()[..] {
        ['\\', 'n'] => '\n',
        ['\\', 't'] => '\t',
        ['\\', 'r'] => '\r',
        ['\\', '0'] => '\0',
        ['\\', character] | [character] => character,
        _ => {
            return Err(Diagnostic::error(
                token.span,
                format!("{} is not one character", token.text),
            ));
        }
    };
    Ok(Expression::Number(u32::from(character).into()))
}
