//! Cuts the code into sections, so that its strings are pooled in the same order again.
//!
//! The assembler pools strings as the source first uses them, which need not be their order in the
//! code. So the code is cut wherever a string is first used out of turn. Within each piece, the new
//! strings then follow one another in the pool, and the pieces can be written in the pool's order.

use super::pool::Pool;
use super::statements::Statement;
use std::collections::HashSet;

pub struct Section<'a> {
    /// How many sections come before it in memory.
    pub number: usize,
    /// The rank in the pool at which its new strings start.
    pub first_rank: usize,
    pub statements: Vec<&'a Statement>,
}

/// In the order of memory. There is always at least one.
pub fn cut<'a>(statements: &'a [Statement], pool: &Pool) -> Vec<Section<'a>> {
    let mut sections = Vec::new();
    let mut current = Section {
        number: 0,
        first_rank: 0,
        statements: Vec::new(),
    };
    let mut used_ranks = HashSet::new();
    let mut expected_rank = 0;
    for statement in statements {
        if let Some(string) = statement.pushed_string(pool)
            && !used_ranks.contains(&string.rank)
        {
            if string.rank != expected_rank {
                sections.push(current);
                current = Section {
                    number: sections.len(),
                    first_rank: string.rank,
                    statements: Vec::new(),
                };
            }
            used_ranks.insert(string.rank);
            expected_rank = string.rank + 1;
        }
        current.statements.push(statement);
    }
    sections.push(current);
    sections
}
