//! What the tokens of a source say about each name, whatever grammar they follow.
//!
//! Students add statements to the language, so their source may not parse. The tokens still tell
//! which names are arrays and on which lines a name is assigned. Keywords are listed like any other
//! word, which does no harm: only the names of variables are asked for.

use crate::lance::syntax::SYNTAX;
use crate::source::{Lexer, LineIndex, LineNumber, Token, TokenKind};
use std::collections::HashMap;

/// How a source uses one name.
#[derive(Debug, PartialEq, Eq)]
pub struct Usage {
    pub is_array: bool,
    /// The first line whose code can touch the variable.
    pub first_use: Option<LineNumber>,
    /// The line on which each plain `x = …;` or `read(x);` ends.
    pub assignments: Vec<LineNumber>,
}

pub struct Mentions<'a> {
    usages: HashMap<&'a str, Usage>,
    /// The line of each token.
    token_lines: Vec<LineNumber>,
    line_count: LineNumber,
}

impl<'a> Mentions<'a> {
    pub fn of(source: &'a str) -> Self {
        let lines = LineIndex::new(source);
        let tokens: Vec<Token> = Lexer::new(&SYNTAX, source)
            .filter(|token| token.kind != TokenKind::Comment)
            .collect();

        let mut reader = Reader {
            tokens: &tokens,
            position: 0,
            open_parentheses: 0,
            being_assigned: None,
            usages: HashMap::new(),
        };
        let mut token_lines = Vec::new();
        for token in &tokens {
            let line = lines.line_of(token.span.start);
            token_lines.push(line);
            reader.read_token(line);
        }
        Self {
            usages: reader.usages,
            token_lines,
            line_count: lines.line_count(),
        }
    }

    pub fn usage(&self, name: &str) -> Option<&Usage> {
        self.usages.get(name)
    }

    pub fn has_tokens_on(&self, line: LineNumber) -> bool {
        self.token_lines.binary_search(&line).is_ok()
    }

    /// The last line that has a token.
    pub fn last_line(&self) -> LineNumber {
        self.token_lines.last().copied().unwrap_or(0)
    }

    pub fn line_count(&self) -> LineNumber {
        self.line_count
    }
}

/// Goes through the tokens once, and judges each name by its neighbours.
struct Reader<'a, 't> {
    tokens: &'t [Token<'a>],
    position: usize,
    open_parentheses: usize,
    /// The variable that the present statement assigns.
    being_assigned: Option<&'a str>,
    usages: HashMap<&'a str, Usage>,
}

impl<'a> Reader<'a, '_> {
    /// Takes in the token at `position`, which is on `line`, and moves on.
    fn read_token(&mut self, line: LineNumber) {
        let token = self.tokens[self.position];
        match token.text {
            "(" => self.open_parentheses += 1,
            ")" => self.open_parentheses = self.open_parentheses.saturating_sub(1),
            "{" | "}" => self.being_assigned = None,
            ";" => self.end_statement(line),
            word if token.kind == TokenKind::Word => self.mention(word, line),
            _ => {}
        }
        self.position += 1;
    }

    fn end_statement(&mut self, line: LineNumber) {
        if let Some(name) = self.being_assigned
            && let Some(usage) = self.usages.get_mut(name)
        {
            usage.assignments.push(line);
        }
        self.being_assigned = None;
    }

    fn mention(&mut self, name: &'a str, line: LineNumber) {
        let is_assigned = self.is_at_assigned_name();
        // The first mention of a name is taken to declare it.
        let Some(usage) = self.usages.get_mut(name) else {
            self.usages.insert(name, self.declaration(line));
            return;
        };
        if usage.first_use.is_none() {
            usage.first_use = Some(line);
        }
        if is_assigned {
            self.being_assigned = Some(name);
        }
    }

    fn is_at_assigned_name(&self) -> bool {
        // A `)` ends the condition before a statement, as in `if (c) x = 1;`.
        let may_start_statement = matches!(self.before(1), ";" | "{" | "}" | ")" | "else" | "do");
        let starts_statement = may_start_statement && self.open_parentheses == 0;
        let is_before_equals = starts_statement && self.after(1) == "=";
        let is_in_read = self.before(2) == "read" && self.before(1) == "(" && self.after(1) == ")";
        is_before_equals || is_in_read
    }

    fn declaration(&self, line: LineNumber) -> Usage {
        // Plain LanCE's declarations make no code. One that a student added may, so it is a use.
        let makes_no_code = match self.after(1) {
            "," | ";" | "[" => true,
            "=" => self.has_plain_initial_value(),
            _ => false,
        };
        Usage {
            is_array: self.after(1) == "[",
            first_use: if makes_no_code { None } else { Some(line) },
            assignments: Vec::new(),
        }
    }

    /// Whether a number, and nothing more, follows the `=` after the present token.
    fn has_plain_initial_value(&self) -> bool {
        let value = self.after(2);
        let is_number = value.starts_with(|first: char| first.is_ascii_digit());
        is_number && matches!(self.after(3), "," | ";")
    }

    /// The text of an earlier token. Empty if there is none so far back.
    fn before(&self, distance: usize) -> &'a str {
        match self.position.checked_sub(distance) {
            Some(index) => self.tokens[index].text,
            None => "",
        }
    }

    /// The text of a later token. Empty if there is none so far on.
    fn after(&self, distance: usize) -> &'a str {
        match self.tokens.get(self.position + distance) {
            Some(token) => token.text,
            None => "",
        }
    }
}
