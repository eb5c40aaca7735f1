//! Notices when the program's language would group an expression otherwise than the debugger does.
//!
//! A student copies `n & 1 == 0` from their source, where it means `(n & 1) == 0`. By C's rules it
//! means `n & (1 == 0)`. To find such cases, the text is read once by each set of rules, and
//! written out again with every parenthesis. If the two texts differ, so do the groupings.

use super::parse::{LONGEST_TEXT, PREFIXES, SYNTAX, operator_spelt};
use crate::machine::{Language, Minus, Precedence};
use crate::source::{Chain, ExpressionGrammar, Parsed, Report, Token, Tokens, parse_expression};
use std::fmt;

const C: Precedence = Precedence {
    level_of: |text| Some(operator_spelt(text)?.1),
    minus: Minus::OneOperand,
};

/// Two readings of one expression.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Regrouping {
    ours: String,
    language: &'static str,
    theirs: String,
}

impl Regrouping {
    /// `None` if both agree, or if `text` is no expression of `language`.
    pub fn find(text: &str, language: &Language) -> Option<Self> {
        let precedence = language.precedence?;
        if text.len() > LONGEST_TEXT {
            return None;
        }
        let ours = with_parentheses(text, C)?;
        let theirs = with_parentheses(text, precedence)?;
        if ours == theirs {
            return None;
        }
        Some(Self {
            ours,
            language: language.name,
            theirs,
        })
    }
}

impl fmt::Display for Regrouping {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(
            formatter,
            "Warning: the debugger has C's precedence, and reads this as `{}`. \
             {} would read it as `{}`. Add parentheses to say which you mean.",
            self.ours, self.language, self.theirs
        )
    }
}

fn with_parentheses(text: &str, precedence: Precedence) -> Option<String> {
    let mut report = Report::default();
    let mut reader = Reader {
        tokens: Tokens::new(&SYNTAX, text, &mut report),
        precedence,
    };
    let whole = reader.expression().ok()?;
    reader.tokens.at_end().then_some(whole.text)
}

/// A part of the expression, written out again.
struct Written {
    text: String,
    /// Whether it needs parentheses to stand beside an operator.
    has_operator: bool,
}

impl Written {
    const fn operand(text: String) -> Self {
        Self {
            text,
            has_operator: false,
        }
    }

    const fn operation(text: String) -> Self {
        Self {
            text,
            has_operator: true,
        }
    }

    fn enclosed(self) -> String {
        if self.has_operator {
            format!("({})", self.text)
        } else {
            self.text
        }
    }
}

struct Reader<'a, 'r> {
    tokens: Tokens<'a, 'r>,
    precedence: Precedence,
}

impl Reader<'_, '_> {
    /// `?` and `:` are looser than any operator, so they only cut the text into pieces.
    fn expression(&mut self) -> Parsed<Written> {
        let mut whole = parse_expression(self, 0)?;
        while self.tokens.at("?") || self.tokens.at(":") {
            let sign = self.tokens.advance().text;
            let piece = parse_expression(self, 0)?;
            whole = Written::operation(format!("{} {sign} {}", whole.text, piece.text));
        }
        Ok(whole)
    }

    /// Elsewhere it makes no odds whether a minus takes one operand or a whole product.
    fn is_at_wide_minus(&self) -> bool {
        let is_within_product = matches!(self.tokens.previous().text, "*" | "/" | "%");
        self.precedence.minus == Minus::WholeProduct && is_within_product && self.tokens.at("-")
    }

    /// A name, a number or something in brackets, with its indexes and fields.
    fn selection(&mut self) -> Parsed<Written> {
        let mut whole = if self.tokens.eat("(") {
            let inner = self.expression()?;
            self.tokens.expect(")")?;
            inner
        } else if self.tokens.at("[") {
            Written::operand(String::new())
        } else {
            Written::operand(self.tokens.advance().text.to_owned())
        };
        while let Some(selector) = self.selector()? {
            whole = Written::operand(whole.enclosed() + &selector);
        }
        Ok(whole)
    }

    fn selector(&mut self) -> Parsed<Option<String>> {
        if self.tokens.eat("[") {
            let index = self.expression()?;
            self.tokens.expect("]")?;
            return Ok(Some(format!("[{}]", index.text)));
        }
        if self.tokens.eat(".") || self.tokens.eat("->") {
            return Ok(Some(format!(".{}", self.tokens.advance().text)));
        }
        Ok(None)
    }
}

impl<'a> ExpressionGrammar<'a> for Reader<'a, '_> {
    type Operator = &'a str;
    type Expression = Written;

    fn peek_operator(&self) -> Option<(&'a str, u8)> {
        let text = self.tokens.peek().text;
        let level = (self.precedence.level_of)(text)?;
        Some((text, level))
    }

    fn take_operator(&mut self) -> Token<'a> {
        self.tokens.advance()
    }

    fn operand(&mut self) -> Parsed<Written> {
        if self.is_at_wide_minus()
            && let Some(product_level) = (self.precedence.level_of)("*")
        {
            self.tokens.advance();
            let product = parse_expression(self, product_level)?;
            return Ok(Written::operand(format!("-{}", product.enclosed())));
        }
        for (prefix, _) in PREFIXES {
            if self.tokens.eat(prefix) {
                let operand = self.operand()?;
                return Ok(Written::operand(format!("{prefix}{}", operand.enclosed())));
            }
        }
        self.selection()
    }

    fn join(&mut self, chain: Chain<&'a str, Written>) -> Parsed<Written> {
        let mut whole = *chain.first;
        for link in chain.rest {
            let left = whole.enclosed();
            let right = link.operand.enclosed();
            whole = Written::operation(format!("{left} {} {right}", link.operator));
        }
        Ok(whole)
    }
}
