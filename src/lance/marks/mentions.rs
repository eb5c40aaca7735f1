//! What the tokens of a source say about each name, whatever grammar they follow.
//!
//! Students add statements to the language, so their source may not parse. But it can still be cut
//! into *phrases* at each `;`, `{` and `}`, and a phrase that looks like plain LanCE is taken to be
//! so. Keywords are listed like any other word, which does no harm: only variables are asked for.

use crate::lance::syntax::SYNTAX;
use crate::source::{Lexer, LineIndex, LineNumber, TokenKind};
use std::collections::HashMap;
use std::ops::RangeInclusive;

/// How a source uses one name.
#[derive(Debug, Default, PartialEq, Eq)]
pub struct Usage {
    /// If it is declared as an array, with a plain number.
    pub length: Option<u32>,
    /// The phrases that have it, apart from a plain declaration.
    phrases: Vec<Mention>,
}

#[derive(Debug, PartialEq, Eq)]
struct Mention {
    lines: RangeInclusive<LineNumber>,
    /// Whether the phrase is `x = …;` or `read(x);`.
    is_plain_assignment: bool,
}

/// What the code of one line can do to a variable.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Touch {
    Never,
    /// It gives it one value, as the last thing that it does with it.
    AssignsOnce,
    Unknown,
}

impl Usage {
    pub fn touch_on(&self, line: LineNumber) -> Touch {
        let first = self
            .phrases
            .partition_point(|phrase| *phrase.lines.end() < line);
        let after_last = self
            .phrases
            .partition_point(|phrase| *phrase.lines.start() <= line);
        match &self.phrases[first..after_last] {
            [] => Touch::Never,
            [only] if only.is_plain_assignment && *only.lines.end() == line => Touch::AssignsOnce,
            _ => Touch::Unknown,
        }
    }

    /// The line on which each plain assignment ends.
    pub fn assignments(&self) -> impl Iterator<Item = LineNumber> {
        let plain = self
            .phrases
            .iter()
            .filter(|phrase| phrase.is_plain_assignment);
        plain.map(|phrase| *phrase.lines.end())
    }
}

#[derive(Clone, Copy)]
struct Word<'a> {
    text: &'a str,
    is_name: bool,
    line: LineNumber,
}

#[derive(Default)]
pub struct Mentions<'a> {
    /// Every token.
    words: Vec<Word<'a>>,
    usages: HashMap<&'a str, Usage>,
    /// The variables of the plain declarations with which the source starts.
    declared: Vec<&'a str>,
    sure_statements: Vec<RangeInclusive<LineNumber>>,
    line_count: LineNumber,
}

impl<'a> Mentions<'a> {
    pub fn of(source: &'a str) -> Self {
        let lines = LineIndex::new(source);
        let mut words = Vec::new();
        for token in Lexer::new(&SYNTAX, source) {
            if token.kind != TokenKind::Comment {
                words.push(Word {
                    text: token.text,
                    is_name: token.kind == TokenKind::Word,
                    line: lines.line_of(token.span.start),
                });
            }
        }
        let mut mentions = Self {
            line_count: lines.line_count(),
            ..Self::default()
        };
        mentions.read_phrases(&words);
        mentions.words = words;
        mentions
    }

    fn read_phrases(&mut self, words: &[Word<'a>]) {
        let mut is_among_declarations = true;
        let mut open_brackets = 0;
        for phrase in words.split_inclusive(|word| matches!(word.text, ";" | "{" | "}")) {
            is_among_declarations &= phrase[0].text == "int";
            if is_among_declarations && let Some(variables) = plain_declaration(phrase) {
                for (name, length) in variables {
                    self.declared.push(name);
                    self.usages.entry(name).or_default().length = length;
                }
            } else {
                self.read_statement(phrase, open_brackets == 0);
            }
            for word in phrase {
                match word.text {
                    "{" | "(" => open_brackets += 1,
                    "}" | ")" => open_brackets -= 1,
                    _ => {}
                }
            }
        }
    }

    fn read_statement(&mut self, phrase: &[Word<'a>], is_outermost: bool) {
        let lines = phrase[0].line..=phrase[phrase.len() - 1].line;
        let texts: Vec<&str> = phrase.iter().map(|word| word.text).collect();
        let assigned = match texts[..] {
            [name, "=", .., ";"] | ["read", "(", name, ")", ";"] => Some(name),
            _ => None,
        };
        let is_write = matches!(texts[..], ["write", "(", .., ")", ";"]);
        if is_outermost && (is_write || assigned.is_some()) {
            self.sure_statements.push(lines.clone());
        }

        let mut names: Vec<&str> = Vec::new();
        for word in phrase.iter().filter(|word| word.is_name) {
            names.push(word.text);
        }
        names.sort_unstable();
        names.dedup();
        for name in names {
            self.usages.entry(name).or_default().phrases.push(Mention {
                lines: lines.clone(),
                is_plain_assignment: assigned == Some(name),
            });
        }
    }

    pub fn usage(&self, name: &str) -> Option<&Usage> {
        self.usages.get(name)
    }

    /// The variables of the plain declarations with which the source starts, in order.
    pub fn declared(&self) -> impl Iterator<Item = (&'a str, &Usage)> {
        self.declared.iter().map(|&name| (name, &self.usages[name]))
    }

    /// The lines of each statement that any compiler makes code for: a plain one, in no other.
    pub fn sure_statements(&self) -> &[RangeInclusive<LineNumber>] {
        &self.sure_statements
    }

    pub fn has_tokens_on(&self, line: LineNumber) -> bool {
        !self.words_on(line).is_empty()
    }

    /// How often any of `keywords` stands on `line`.
    pub fn count_on(&self, line: LineNumber, keywords: &[&str]) -> usize {
        let words = self.words_on(line).iter();
        words.filter(|word| keywords.contains(&word.text)).count()
    }

    fn words_on(&self, line: LineNumber) -> &[Word<'a>] {
        let first = self.words.partition_point(|word| word.line < line);
        let after_last = self.words.partition_point(|word| word.line <= line);
        &self.words[first..after_last]
    }

    /// The last line that has a token.
    pub fn last_line(&self) -> LineNumber {
        self.words.last().map_or(0, |word| word.line)
    }

    /// The number of line ends, plus one.
    pub const fn line_count(&self) -> LineNumber {
        self.line_count
    }
}

/// The names and lengths in a phrase such as `int n, total = 1, list[10];`. `None` for any other
/// that starts with `int`.
fn plain_declaration<'a>(phrase: &[Word<'a>]) -> Option<Vec<(&'a str, Option<u32>)>> {
    let texts: Vec<&str> = phrase.iter().map(|word| word.text).collect();
    let list = texts.strip_prefix(&["int"])?.strip_suffix(&[";"])?;
    let mut variables = Vec::new();
    for declarator in list.split(|&text| text == ",") {
        match *declarator {
            [name] => variables.push((name, None)),
            [name, "=", value] if value.parse::<u32>().is_ok() => variables.push((name, None)),
            [name, "[", length, "]"] => variables.push((name, Some(length.parse().ok()?))),
            _ => return None,
        }
    }
    Some(variables)
}
