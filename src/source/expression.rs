//! Precedence climbing for left-associative binary operators.
//!
//! Each operator has a *level*, and a higher level binds tighter: `*` is above `+`. One function
//! serves all levels. It reads an operand, and then takes operators for as long as they are at
//! least as tight as it was asked for. It reads what follows an operator by calling itself for the
//! next level up, so in `1 + 2 * 3 - 4` the inner call takes `2 * 3` and stops at the `-`. The
//! invariant is that a call leaves behind only an operator that is too loose for it, which one of
//! its callers will take.
//!
//! A run of operators at one level becomes a flat [`Chain`], not a lopsided tree, so that no later
//! pass recurses once for each term of `1 + 1 + … + 1`.

use super::{Parsed, Span, Token};
use std::iter;

/// `first op operand op operand …`, to be evaluated from the left.
#[derive(Clone, Debug)]
pub struct Chain<Operator, Expression> {
    pub first: Box<Expression>,
    pub rest: Vec<Link<Operator, Expression>>,
}

impl<Operator, Expression> Chain<Operator, Expression> {
    /// From the left.
    pub fn operands(&self) -> impl Iterator<Item = &Expression> {
        let later = self.rest.iter().map(|link| &link.operand);
        iter::once(&*self.first).chain(later)
    }
}

/// An operator of a [`Chain`], and the operand on its right.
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

    /// Takes the token that [`Self::peek_operator`] saw.
    fn take_operator(&mut self) -> Token<'a>;

    /// Parses what stands between binary operators. Guard its recursion with `Tokens::enter`.
    fn operand(&mut self) -> Parsed<Self::Expression>;

    /// Makes one expression of a chain, whose operators are all of one level.
    fn join(&mut self, chain: Chain<Self::Operator, Self::Expression>) -> Parsed<Self::Expression>;
}

/// Parses an expression whose operators are all of level `loosest` or tighter.
pub fn parse_expression<'a, Grammar: ExpressionGrammar<'a>>(
    grammar: &mut Grammar,
    loosest: u8,
) -> Parsed<Grammar::Expression> {
    let mut left = grammar.operand()?;
    // Each turn makes one chain, which is the first operand of the next and looser one.
    while let Some((_, chain_level)) = grammar.peek_operator()
        && chain_level >= loosest
    {
        let mut rest = Vec::new();
        while let Some((operator, level)) = grammar.peek_operator()
            && level == chain_level
        {
            let span = grammar.take_operator().span;
            let operand = parse_expression(grammar, level + 1)?;
            rest.push(Link {
                operator,
                span,
                operand,
            });
        }
        let first = Box::new(left);
        left = grammar.join(Chain { first, rest })?;
    }
    Ok(left)
}
