//! Makes one error of one slip of the fingers.
//!
//! `whiel` is a fine name, so a parser goes some way before it is lost, and then complains of
//! something else. A misspelt `int` even makes an error of every use of its variables. So when
//! there are errors we try *repairs*: a word near the first one is read as a keyword that it is
//! near to, and the text is parsed again. If that clears the line, the word was the mistake.

use super::balance::Brackets;
use super::{Diagnostic, Lexer, LineIndex, Report, Span, Syntax, Token, TokenKind, nearest};

/// Each try parses the whole text again.
const MOST_TRIES: usize = 12;

/// What a language's slips are looked for among.
pub struct Vocabulary {
    pub syntax: &'static Syntax,
    /// The names of its types are keywords too.
    pub keywords: &'static [&'static [&'static str]],
    pub block: Brackets,
}

impl Vocabulary {
    /// Calls `read` on `text`, and again for each repair that is tried. Gives the last result that
    /// was kept, with its diagnostics in `report`.
    pub fn read_forgivingly<T>(
        &self,
        text: &str,
        report: &mut Report,
        read: impl Fn(&mut Report) -> T,
    ) -> T {
        let mut repairs = report.clone();
        let mut result = read(report);
        if !report.has_errors() {
            return result;
        }

        let lines = LineIndex::new(text);
        let mut slips = Vec::new();
        let mut suspects = self.suspects(text, &lines, report);
        for _ in 0..MOST_TRIES {
            let Some((word, keyword)) = suspects.pop() else {
                break;
            };
            let mut more_repairs = repairs.clone();
            more_repairs.correct(word.span, keyword);
            let mut new_report = more_repairs.clone();
            let new_result = read(&mut new_report);
            if has_got_further(&new_report, report, &lines) {
                slips.push(not_a_keyword(word, keyword));
                repairs = more_repairs;
                result = new_result;
                *report = new_report;
                suspects = self.suspects(text, &lines, report);
            }
        }

        // A misspelt `done` is not missing.
        if slips.is_empty()
            && let Some(missing) = self.block.find_missing(self.syntax, text)
        {
            // The parser's own errors, from there on and at any opening, only follow from this.
            let start = missing.span.start;
            report
                .keep_only(|span| span.start < start && &text[span.range()] != self.block.opening);
            report.push(missing);
        }
        for slip in slips {
            report.push(slip);
        }
        result
    }

    /// The words near a keyword on the line of the first error, or at the end of the line before.
    /// The first of them comes last.
    fn suspects<'a>(
        &self,
        text: &'a str,
        lines: &LineIndex,
        report: &Report,
    ) -> Vec<(Token<'a>, &'static str)> {
        let Some(line) = first_line_with_error(report, lines) else {
            return Vec::new();
        };
        let mut nearby = Vec::new();
        for token in Lexer::new(self.syntax, &text[..line.end]) {
            if token.span.start < line.start {
                nearby.clear();
            }
            nearby.push(token);
        }

        let keywords = self.keywords.concat();
        let mut suspects = Vec::new();
        for &word in nearby.iter().rev() {
            if word.kind != TokenKind::Word || keywords.contains(&word.text) {
                continue;
            }
            for &keyword in &keywords {
                if nearest(word.text, [keyword]).is_some() {
                    suspects.push((word, keyword));
                }
            }
        }
        suspects
    }
}

fn first_line_with_error(report: &Report, lines: &LineIndex) -> Option<Span> {
    let first = report.errors().next()?;
    Some(lines.span_of(lines.line_of(first.span.start)))
}

/// Whether there are fewer errors in `new`, and the first is on a later line.
fn has_got_further(new: &Report, old: &Report, lines: &LineIndex) -> bool {
    let Some(new_line) = first_line_with_error(new, lines) else {
        return true;
    };
    let has_fewer = new.errors().count() < old.errors().count();
    has_fewer && Some(new_line) > first_line_with_error(old, lines)
}

fn not_a_keyword(word: Token, keyword: &str) -> Diagnostic {
    let message = format!("{} is not a keyword", word.describe());
    Diagnostic::error(word.span, message).suggest(word.text, [keyword])
}
