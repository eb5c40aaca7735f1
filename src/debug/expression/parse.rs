//! From text to an [`Expression`], with the same lexer and precedence climbing as the compilers.

use super::tree::{Counter, Expression, Operator, Prefix, Selector};
use crate::debug::Refusal;
use crate::machine::{Address, LabelKind, Program, RegisterId};
use crate::source::{
    Chain, Diagnostic, ExpressionGrammar, Parsed, Report, Syntax, Token, TokenKind, Tokens,
    parse_expression,
};

pub(super) static SYNTAX: Syntax = Syntax {
    line_comments: &[],
    block_comments: false,
    quotes: &['\''],
    escapes: true,
    sigils: &['$'],
    joiners: &[],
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

pub(super) const PREFIXES: [(&str, Prefix); 6] = [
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
pub(super) const LONGEST_TEXT: usize = 400;

/// Parses `text` with the names that are visible at the address `scope`.
pub fn parse(text: &str, program: &Program, scope: Address) -> Result<Expression, Refusal> {
    if text.len() > LONGEST_TEXT {
        return Err(Refusal::ExpressionTooLong {
            limit: LONGEST_TEXT,
        });
    }
    let mut report = Report::default();
    let mut parser = Parser {
        tokens: Tokens::new(&SYNTAX, text, &mut report),
        program,
        scope,
    };
    let parsed = parser.whole();
    // The lexer may have reported a mistake that the parser then got past.
    if let Some(mistake) = report.errors().next() {
        return Err(Refusal::BadExpression(Box::new(mistake.clone())));
    }
    Ok(parsed.expect("a parser only fails once it has reported why"))
}

/// The binary operator that is written so, and its level.
pub(super) fn operator_spelt(text: &str) -> Option<(Operator, u8)> {
    for (level, operators) in LEVELS.iter().enumerate() {
        for &(spelling, operator) in *operators {
            if spelling == text {
                return Some((operator, level as u8));
            }
        }
    }
    None
}

struct Parser<'a, 'r> {
    tokens: Tokens<'a, 'r>,
    program: &'a Program,
    scope: Address,
}

impl Parser<'_, '_> {
    /// An expression with nothing after it.
    fn whole(&mut self) -> Parsed<Expression> {
        let expression = self.expression()?;
        let next = self.tokens.peek();
        match next.text {
            "" => Ok(expression),
            "=" => {
                let mistake = Diagnostic::error(next.span, "`=` is no operator");
                Err(self.tokens.fail(mistake.hint("compare with `==`")))
            }
            _ => Err(self.tokens.unexpected("an operator")),
        }
    }

    fn expression(&mut self) -> Parsed<Expression> {
        let condition = parse_expression(self, 0)?;
        if !self.tokens.eat("?") {
            return Ok(condition);
        }
        let then = self.expression_closed_by(":")?;
        let otherwise = self.expression()?;
        Ok(Expression::Choice {
            condition: Box::new(condition),
            then: Box::new(then),
            otherwise: Box::new(otherwise),
        })
    }

    fn expression_closed_by(&mut self, closer: &str) -> Parsed<Expression> {
        let inner = self.expression()?;
        self.tokens.expect(closer)?;
        Ok(inner)
    }

    /// A value with no operator, or any expression in brackets.
    fn primary(&mut self) -> Parsed<Expression> {
        if self.tokens.eat("(") {
            return self.expression_closed_by(")");
        }
        if self.tokens.eat("[") {
            let address = self.expression_closed_by("]")?;
            return Ok(Expression::Word(Box::new(address)));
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
        match value {
            Ok(expression) => Ok(expression),
            Err(mistake) => Err(self.tokens.fail(mistake)),
        }
    }

    fn selectors(&mut self) -> Parsed<Vec<Selector>> {
        let mut selectors = Vec::new();
        loop {
            if self.tokens.eat("[") {
                let index = self.expression_closed_by("]")?;
                selectors.push(Selector::Index(index));
            } else if self.tokens.eat(".") || self.tokens.eat("->") {
                let field = self.tokens.expect_kind(TokenKind::Word, "a field")?;
                selectors.push(Selector::Field(field.text.to_owned()));
            } else {
                return Ok(selectors);
            }
        }
    }

    /// A word that starts with `$`: a register by its name or its number, or a counter.
    fn register(&self, token: Token) -> Result<Expression, Diagnostic> {
        let model = self.program.model;
        if let Some(id) = model.register_named(token.text) {
            return Ok(Expression::Register(id));
        }
        if let Ok(id) = token.text[1..].parse::<RegisterId>()
            && model.register(id).is_some()
        {
            return Ok(Expression::Register(id));
        }
        for (name, counter) in COUNTERS {
            if name.eq_ignore_ascii_case(token.text) {
                return Ok(Expression::Counter(counter));
            }
        }
        let message = format!("{} has no register `{}`", model.name, token.text);
        Err(Diagnostic::error(token.span, message).hint("`info registers` lists them"))
    }

    /// A variable in scope comes before a label, and a label before a routine.
    fn name(&self, token: Token) -> Result<Expression, Diagnostic> {
        let debug = &self.program.debug;
        let name = token.text;
        for id in debug.visible_variables(self.scope) {
            if debug.variables[id].name == name {
                return Ok(Expression::Variable(id));
            }
        }
        if let Some(label) = debug.labels.named(name) {
            return Ok(match label.kind {
                LabelKind::Constant => Expression::Number(label.address.into()),
                LabelKind::Code | LabelKind::Data => Expression::Label(label.address),
            });
        }
        if debug.variables.iter().any(|variable| variable.name == name) {
            let message = format!("`{name}` is not in scope here");
            return Err(Diagnostic::error(token.span, message));
        }
        if let Some(routine) = debug.routines.iter().find(|routine| routine.name == name) {
            return Ok(Expression::Label(routine.addresses.start));
        }
        match name {
            "true" => Ok(Expression::Number(1)),
            "false" => Ok(Expression::Number(0)),
            _ => Err(self.unknown_name(token)),
        }
    }

    fn unknown_name(&self, token: Token) -> Diagnostic {
        let name = token.text;
        let message = format!("there is no variable or label `{name}`");
        let mistake = Diagnostic::error(token.span, message);
        if self.program.model.register_named(name).is_some() {
            return mistake.hint(format!("the register is `${name}`"));
        }
        let debug = &self.program.debug;
        let variables = debug.variables.iter().map(|known| known.name.as_str());
        let labels = debug.labels.iter().map(|known| known.name.as_str());
        mistake.suggest(name, variables.chain(labels))
    }
}

impl<'a> ExpressionGrammar<'a> for Parser<'a, '_> {
    type Operator = Operator;
    type Expression = Expression;

    fn peek_operator(&self) -> Option<(Operator, u8)> {
        operator_spelt(self.tokens.peek().text)
    }

    fn take_operator(&mut self) -> Token<'a> {
        self.tokens.advance()
    }

    fn operand(&mut self) -> Parsed<Expression> {
        for (text, prefix) in PREFIXES {
            if self.tokens.eat(text) {
                let operand = self.operand()?;
                return Ok(Expression::Prefix(prefix, Box::new(operand)));
            }
        }
        let base = self.primary()?;
        let selectors = self.selectors()?;
        if selectors.is_empty() {
            return Ok(base);
        }
        Ok(Expression::Select(Box::new(base), selectors))
    }

    fn join(&mut self, chain: Chain<Operator, Expression>) -> Parsed<Expression> {
        Ok(Expression::Chain(chain))
    }
}

fn number(token: Token) -> Result<Expression, Diagnostic> {
    let text = token.text.to_ascii_lowercase().replace('_', "");
    let parsed = if let Some(digits) = text.strip_prefix("0x") {
        i64::from_str_radix(digits, 16)
    } else if let Some(digits) = text.strip_prefix("0b") {
        i64::from_str_radix(digits, 2)
    } else {
        text.parse()
    };
    match parsed {
        Ok(number) => Ok(Expression::Number(number)),
        Err(_) => {
            let message = format!("`{}` is not a number that fits 64 bits", token.text);
            Err(Diagnostic::error(token.span, message))
        }
    }
}

fn character(token: Token) -> Result<Expression, Diagnostic> {
    let characters: Vec<char> = token.unquoted().chars().collect();
    let character = match characters[..] {
        ['\\', 'n'] => '\n',
        ['\\', 't'] => '\t',
        ['\\', 'r'] => '\r',
        ['\\', '0'] => '\0',
        ['\\', character] | [character] => character,
        _ => {
            let message = format!("{} is not one character", token.text);
            return Err(Diagnostic::error(token.span, message));
        }
    };
    Ok(Expression::Number(u32::from(character).into()))
}
