//! Precedence climbing for left-associative binary operators.
//!
//! A run of operators at one level becomes a flat [`Chain`], not a lopsided tree, so that no later
//! pass recurses once for each term of `1 + 1 + … + 1`.

use super::{Parsed, Span, Token};

/// `first op operand op operand …`, to be evaluated from the left.
#[derive(Clone, Debug)]
pub struct Chain<Operator, Expression> {
    pub first: Box<Expression>,
    pub rest: Vec<Link<Operator, Expression>>,
}

#[derive(Clone, Debug)]
pub struct Link<Operator, Expression> {
    pub operator: Operator,
    /// Where the operator stands.
    pub span: Span,
    pub operand: Expression,
}

/// What a language tells [`parse_expression`] about itself.
pub trait ExpressionGrammar<'a> {
    type Operator;
    type Expression;

    /// The next token's operator and level, if it is a binary operator. Higher levels bind tighter.
    fn peek_operator(&self) -> Option<(Self::Operator, u8)>;
    fn take_operator(&mut self) -> Token<'a>;
    /// Parses what stands between binary operators. Guard its recursion with `Tokens::enter`.
    fn operand(&mut self) -> Parsed<Self::Expression>;
    fn join(&mut self, chain: Chain<Self::Operator, Self::Expression>) -> Parsed<Self::Expression>;
}

/// Parses an expression whose operators are all of level `loosest` or tighter.
pub fn parse_expression<'a, G: ExpressionGrammar<'a>>(
    grammar: &mut G,
    loosest: u8,
) -> Parsed<G::Expression> {
    let mut left = grammar.operand()?;
    while let Some((_, level)) = grammar
        .peek_operator()
        .filter(|&(_, level)| level >= loosest)
    {
        let mut rest = Vec::new();
        while let Some((operator, _)) = grammar.peek_operator().filter(|&(_, next)| next == level) {
            let span = grammar.take_operator().span;
            rest.push(Link {
                operator,
                span,
                operand: parse_expression(grammar, level + 1)?,
            });
        }
        left = grammar.join(Chain {
            first: Box::new(left),
            rest,
        })?;
    }
    Ok(left)
}
