//! Parses expressions. The shared [`parse_expression`] deals with the binary operators, and this
//! file with what stands between them.

use super::parser::Parser;
use super::type_rules::Typed;
use crate::machine::{Minus, Precedence};
use crate::machines::nobeard::isa::{Opcode, relation};
use crate::machines::nobeard::lang::tree::{Expression, Form, Operator, Reference, VariableId};
use crate::machines::nobeard::lang::types::{Scalar, Type};
use crate::machines::nobeard::lang::vocabulary::is_name;
use crate::source::{
    Chain, Diagnostic, ExpressionGrammar, Parsed, Reported, Span, Token, TokenKind,
    parse_expression,
};

// The levels of the binary operators. A higher one binds tighter.
const COMPARISON: u8 = 0;
const SUM: u8 = 1;
const PRODUCT: u8 = 2;

pub const PRECEDENCE: Precedence = Precedence {
    level_of: |text| binary_operator(text).map(level_of),
    minus: Minus::WholeProduct,
};

fn binary_operator(text: &str) -> Option<Operator> {
    let operator = match text {
        "<" => Operator::Relation(relation::LESS),
        "<=" => Operator::Relation(relation::AT_MOST),
        "==" => Operator::Relation(relation::EQUAL),
        "!=" => Operator::Relation(relation::UNEQUAL),
        ">=" => Operator::Relation(relation::AT_LEAST),
        ">" => Operator::Relation(relation::GREATER),
        "+" => Operator::Arithmetic(Opcode::Add),
        "-" => Operator::Arithmetic(Opcode::Sub),
        "*" => Operator::Arithmetic(Opcode::Mul),
        "/" => Operator::Arithmetic(Opcode::Div),
        "%" => Operator::Arithmetic(Opcode::Mod),
        "||" => Operator::Or,
        "&&" => Operator::And,
        _ => return None,
    };
    Some(operator)
}

fn level_of(operator: Operator) -> u8 {
    match operator {
        Operator::Relation(_) => COMPARISON,
        Operator::Arithmetic(Opcode::Add | Opcode::Sub) | Operator::Or => SUM,
        Operator::Arithmetic(_) | Operator::And => PRODUCT,
    }
}

impl<'a> ExpressionGrammar<'a> for Parser<'a, '_> {
    type Operator = Operator;
    type Expression = Expression;

    fn peek_operator(&self) -> Option<(Operator, u8)> {
        let operator = binary_operator(self.tokens.peek().text)?;
        Some((operator, level_of(operator)))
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
        let Typed { of_type, span } = self.check_chain(&chain)?;
        Ok(Expression {
            form: Form::Chain(chain),
            of_type,
            span,
        })
    }
}

impl<'a> Parser<'a, '_> {
    pub fn expression(&mut self) -> Parsed<Expression> {
        let expression = parse_expression(self, COMPARISON)?;
        let next = self.tokens.peek();
        if matches!(next.text, "&" | "|") {
            return self.fail(half_an_operator(next));
        }
        Ok(expression)
    }

    /// An expression that must have the type that `user` wants.
    pub fn expression_of(&mut self, wanted: Type, user: &str) -> Parsed<Expression> {
        let expression = self.expression()?;
        self.require(wanted, user, Typed::of(&expression))?;
        Ok(expression)
    }

    /// A sign may start a sum, and applies to its whole first term: `-a * b` is `-(a * b)`.
    fn signed_term(&mut self) -> Parsed<Expression> {
        let previous = self.tokens.previous();
        let sign = self.tokens.advance();
        if let Some(operator) = binary_operator(previous.text)
            && level_of(operator) > COMPARISON
        {
            return self.fail(misplaced_sign(sign, previous));
        }
        let term = parse_expression(self, PRODUCT)?;
        self.require(Type::INT, "what follows a sign", Typed::of(&term))?;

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

    /// An expression with no binary operator outside its brackets.
    fn factor(&mut self) -> Parsed<Expression> {
        let first = self.tokens.peek();
        let start = first.span;
        if first.kind == TokenKind::Number {
            let number = self.number("a number")?;
            Ok(self.finish(start, Form::Constant(number), Type::INT))
        } else if first.kind == TokenKind::Quoted {
            self.string()
        } else if is_name(first) {
            let reference = self.reference()?;
            let of_type = reference.of_type;
            Ok(self.finish(start, Form::Reference(reference), of_type))
        } else if self.tokens.eat("true") {
            Ok(self.finish(start, Form::Constant(1), Type::BOOL))
        } else if self.tokens.eat("false") {
            Ok(self.finish(start, Form::Constant(0), Type::BOOL))
        } else if self.tokens.eat("!") {
            let operand = self.operand()?;
            self.require(Type::BOOL, "what follows `!`", Typed::of(&operand))?;
            let form = Form::Unary(Opcode::Not, Box::new(operand));
            Ok(self.finish(start, form, Type::BOOL))
        } else if self.tokens.eat("(") {
            let inner = self.expression()?;
            self.tokens.expect(")")?;
            Ok(self.finish(start, inner.form, inner.of_type))
        } else {
            Err(self.tokens.unexpected("a value"))
        }
    }

    /// The expression that began at `start`, and whose last token was just taken.
    fn finish(&self, start: Span, form: Form, of_type: Type) -> Expression {
        Expression {
            form,
            of_type,
            span: self.span_from(start),
        }
    }

    /// A string of one byte is a `char`, and any other is an array.
    fn string(&mut self) -> Parsed<Expression> {
        let token = self.tokens.advance();
        let text = token.unquoted();
        if text.len() == 1 {
            let code = u16::from(text.as_bytes()[0]);
            return Ok(self.finish(token.span, Form::Constant(code), Type::CHAR));
        }
        let address = self.address_of_string(text, token.span)?;
        let of_type = Type::Array {
            element: Scalar::Char,
            length: text.len() as u32,
        };
        Ok(self.finish(token.span, Form::String(address), of_type))
    }

    /// A string gets its place in memory when it is first seen.
    fn address_of_string(&mut self, text: &'a str, span: Span) -> Parsed<u32> {
        if let Some(&address) = self.string_addresses.get(text) {
            return Ok(address);
        }
        self.require_room(text.len() as u32, span)?;
        let address = self.strings.len() as u32;
        self.strings.push_str(text);
        self.string_addresses.insert(text, address);
        Ok(address)
    }

    /// `name` or `name[index]`.
    pub fn reference(&mut self) -> Parsed<Reference> {
        let name = self.name("a variable")?;
        let found = self
            .scopes
            .resolve(name.text, name.span, self.tokens.report);
        let Some(&variable) = found else {
            return Err(Reported);
        };
        if self.tokens.eat("[") {
            return self.element(name, variable);
        }
        Ok(Reference {
            variable,
            index: None,
            of_type: self.variables[variable].of_type,
        })
    }

    /// A reference that must have the type that `user` wants.
    pub fn reference_of(&mut self, wanted: Type, user: &str) -> Parsed<Reference> {
        let start = self.tokens.peek().span;
        let reference = self.reference()?;
        let found = Typed {
            of_type: reference.of_type,
            span: self.span_from(start),
        };
        self.require(wanted, user, found)?;
        Ok(reference)
    }

    /// What follows `name[`.
    fn element(&mut self, name: Token, variable: VariableId) -> Parsed<Reference> {
        let of_type = self.variables[variable].of_type;
        let Type::Array { element, length } = of_type else {
            return self.fail(not_an_array(name, of_type));
        };
        let index = self.expression_of(Type::INT, "an index")?;
        self.tokens.expect("]")?;
        if let Form::Constant(constant) = index.form
            && u32::from(constant) >= length
        {
            let warning = index_past_the_end(index.span, name, of_type);
            self.tokens.report.push(warning);
        }
        Ok(Reference {
            variable,
            index: Some(Box::new(index)),
            of_type: Type::Scalar(element),
        })
    }
}

fn half_an_operator(token: Token) -> Diagnostic {
    let half = token.text;
    let error = Diagnostic::error(token.span, format!("there is no operator `{half}`"));
    error.hint(format!("did you mean `{half}{half}`?"))
}

fn misplaced_sign(sign: Token, previous: Token) -> Diagnostic {
    let message = format!("a sign cannot follow {}", previous.describe());
    Diagnostic::error(sign.span, message).hint("put it in parentheses, as in `a * (-b)`")
}

fn not_an_array(name: Token, of_type: Type) -> Diagnostic {
    let quoted = name.describe();
    let message = format!("{quoted} is not an array: its type is `{of_type}`");
    Diagnostic::error(name.span, message)
}

fn index_past_the_end(index: Span, array: Token, of_type: Type) -> Diagnostic {
    let quoted = array.describe();
    let message = format!("this index is past the end of {quoted}, whose type is `{of_type}`");
    Diagnostic::warning(index, message).hint("the first element has the index 0")
}
