//! Parses expressions, and works out their types.

use super::{Parser, is_name};
use crate::machines::nobeard::isa::{Opcode, relation};
use crate::machines::nobeard::lang::tree::{Expression, Form, Operator, Reference, Scalar, Type};
use crate::source::{
    Chain, Diagnostic, ExpressionGrammar, Parsed, Reported, Span, Token, TokenKind,
    parse_expression,
};

const COMPARISON: u8 = 0;
const SUM: u8 = 1;
const PRODUCT: u8 = 2;

const OPERATORS: [(&str, Operator, u8); 13] = [
    ("<", Operator::Relation(relation::LESS), COMPARISON),
    ("<=", Operator::Relation(relation::AT_MOST), COMPARISON),
    ("==", Operator::Relation(relation::EQUAL), COMPARISON),
    ("!=", Operator::Relation(relation::UNEQUAL), COMPARISON),
    (">=", Operator::Relation(relation::AT_LEAST), COMPARISON),
    (">", Operator::Relation(relation::GREATER), COMPARISON),
    ("+", Operator::Arithmetic(Opcode::Add), SUM),
    ("-", Operator::Arithmetic(Opcode::Sub), SUM),
    ("||", Operator::Or, SUM),
    ("*", Operator::Arithmetic(Opcode::Mul), PRODUCT),
    ("/", Operator::Arithmetic(Opcode::Div), PRODUCT),
    ("%", Operator::Arithmetic(Opcode::Mod), PRODUCT),
    ("&&", Operator::And, PRODUCT),
];

const NEEDS_PARENTHESES: &str =
    "a comparison inside `&&` or `||` needs parentheses, as in `(a < b) && (c < d)`";

fn operator(token: Token) -> Option<(Operator, u8)> {
    OPERATORS
        .iter()
        .find(|row| row.0 == token.text)
        .map(|&(_, operator, level)| (operator, level))
}

impl<'a> ExpressionGrammar<'a> for Parser<'a, '_> {
    type Operator = Operator;
    type Expression = Expression;

    fn peek_operator(&self) -> Option<(Operator, u8)> {
        operator(self.tokens.peek())
    }

    fn take_operator(&mut self) -> Token<'a> {
        self.tokens.advance()
    }

    fn operand(&mut self) -> Parsed<Expression> {
        self.tokens.enter()?;
        let operand = if self.tokens.at("+") || self.tokens.at("-") {
            self.signed_term()
        } else {
            self.factor()
        };
        self.tokens.leave();
        operand
    }

    fn join(&mut self, chain: Chain<Operator, Expression>) -> Parsed<Expression> {
        let (mut of_type, mut span) = (chain.first.of_type, chain.first.span);
        for (index, link) in chain.rest.iter().enumerate() {
            let sides = [(of_type, span), (link.operand.of_type, link.operand.span)];
            of_type = match link.operator {
                Operator::Arithmetic(_) => self.both(sides, Type::INT, "arithmetic")?,
                Operator::And | Operator::Or => self.both(sides, Type::BOOL, "`&&` and `||`")?,
                Operator::Relation(_) if index > 0 => {
                    let error =
                        Diagnostic::error(link.span, "one comparison cannot follow another");
                    return Err(self.tokens.fail(error.hint(NEEDS_PARENTHESES)));
                }
                Operator::Relation(_) => {
                    self.comparison(of_type, link.operand.of_type, link.span)?
                }
            };
            span = span.to(link.operand.span);
        }
        Ok(Expression {
            form: Form::Chain(chain),
            of_type,
            span,
        })
    }
}

impl<'a> Parser<'a, '_> {
    pub(super) fn expression(&mut self) -> Parsed<Expression> {
        let expression = parse_expression(self, COMPARISON)?;
        match self.tokens.peek() {
            Token {
                text: half @ ("&" | "|"),
                span,
                ..
            } => {
                let error = Diagnostic::error(span, format!("there is no operator `{half}`"));
                Err(self
                    .tokens
                    .fail(error.hint(format!("did you mean `{half}{half}`?"))))
            }
            _ => Ok(expression),
        }
    }

    fn both(&mut self, sides: [(Type, Span); 2], wanted: Type, user: &str) -> Parsed<Type> {
        let Some((found, span)) = sides.into_iter().find(|&(found, _)| found != wanted) else {
            return Ok(wanted);
        };
        let error = Diagnostic::error(
            span,
            format!("the operands of {user} are `{wanted}`, but this is `{found}`"),
        );
        let is_logic = wanted == Type::BOOL || found == Type::BOOL;
        Err(self.tokens.fail(if is_logic {
            error.hint(NEEDS_PARENTHESES)
        } else {
            error
        }))
    }

    fn comparison(&mut self, left: Type, right: Type, span: Span) -> Parsed<Type> {
        let error = Diagnostic::error(span, format!("`{left}` cannot be compared with `{right}`"));
        match (left, right) {
            (Type::Scalar(left), Type::Scalar(right)) if left == right => Ok(Type::BOOL),
            (Type::Array(..), Type::Array(..)) => Err(self
                .tokens
                .fail(error.hint("compare one element at a time"))),
            _ => Err(self.tokens.fail(error)),
        }
    }

    /// A sign may start a sum, and applies to its whole first term.
    fn signed_term(&mut self) -> Parsed<Expression> {
        let (previous, sign) = (self.tokens.previous(), self.tokens.advance());
        if operator(previous).is_some_and(|(_, level)| level > COMPARISON) {
            let error = Diagnostic::error(
                sign.span,
                format!("a sign cannot follow {}", previous.describe()),
            );
            return Err(self
                .tokens
                .fail(error.hint("put it in parentheses, as in `a * (-b)`")));
        }
        let term = parse_expression(self, PRODUCT)?;
        self.require(Type::INT, "what follows a sign", term.of_type, term.span)?;
        let span = sign.span.to(term.span);
        let form = if sign.text == "-" {
            Form::Unary(Opcode::Neg, Box::new(term))
        } else {
            term.form
        };
        Ok(Expression {
            form,
            of_type: Type::INT,
            span,
        })
    }

    fn factor(&mut self) -> Parsed<Expression> {
        let first = self.tokens.peek();
        let (form, of_type) = if first.kind == TokenKind::Number {
            (Form::Constant(self.number("a number")?), Type::INT)
        } else if first.kind == TokenKind::Quoted {
            self.string()?
        } else if is_name(first) {
            let reference = self.reference()?;
            let of_type = reference.of_type;
            (Form::Reference(reference), of_type)
        } else if self.tokens.eat("true") || self.tokens.eat("false") {
            (Form::Constant((first.text == "true").into()), Type::BOOL)
        } else if self.tokens.eat("!") {
            let operand = self.operand()?;
            self.require(
                Type::BOOL,
                "what follows `!`",
                operand.of_type,
                operand.span,
            )?;
            (Form::Unary(Opcode::Not, Box::new(operand)), Type::BOOL)
        } else if self.tokens.eat("(") {
            let inner = self.expression()?;
            self.tokens.expect(")")?;
            (inner.form, inner.of_type)
        } else {
            return Err(self.tokens.unexpected("a value"));
        };
        Ok(Expression {
            form,
            of_type,
            span: first.span.to(self.tokens.previous().span),
        })
    }

    fn string(&mut self) -> Parsed<(Form, Type)> {
        let token = self.tokens.advance();
        let (text, length) = (token.unquoted(), token.unquoted().len() as u32);
        if let [byte] = *text.as_bytes() {
            return Ok((Form::Constant(byte.into()), Type::CHAR));
        }
        if !self.string_addresses.contains_key(text) {
            self.has_room(length, token.span)
                .then_some(())
                .ok_or(Reported)?;
            self.string_addresses
                .insert(text, self.strings.len() as u32);
            self.strings += text;
        }
        Ok((
            Form::String(self.string_addresses[text]),
            Type::Array(Scalar::Char, length),
        ))
    }

    pub(super) fn reference(&mut self) -> Parsed<Reference> {
        let name = self.name("a variable")?;
        let &variable = self
            .scopes
            .resolve(name.text, name.span, self.tokens.report)
            .ok_or(Reported)?;
        let of_type = self.variables[variable].of_type;
        if !self.tokens.eat("[") {
            return Ok(Reference {
                variable,
                index: None,
                of_type,
            });
        }
        let Type::Array(element, length) = of_type else {
            let message = format!(
                "{} is not an array: its type is `{of_type}`",
                name.describe()
            );
            return Err(self.tokens.fail(Diagnostic::error(name.span, message)));
        };
        let index = self.expression_of(Type::INT, "an index")?;
        self.tokens.expect("]")?;
        if matches!(index.form, Form::Constant(constant) if u32::from(constant) >= length) {
            let message = format!(
                "this index is past the end of {}, whose type is `{of_type}`",
                name.describe()
            );
            self.tokens.report.push(
                Diagnostic::warning(index.span, message).hint("the first element has the index 0"),
            );
        }
        Ok(Reference {
            variable,
            index: Some(Box::new(index)),
            of_type: Type::Scalar(element),
        })
    }
}
