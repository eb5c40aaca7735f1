//! Judges whether a source could be the one that an assembly was compiled from.
//!
//! Only what holds for any extension of the language is asked. So a source that fails is surely
//! another, while one that passes may still have had a number or an operator changed.

use super::comments::Marks;
use super::mentions::Mentions;
use crate::machine::Misfit;
use crate::source::LineNumber;
use std::collections::{BTreeSet, HashMap};

/// A variable that the compiler's output has.
pub struct Compiled<'a> {
    pub name: &'a str,
    pub words: u32,
}

pub fn judge(mentions: &Mentions, marks: &Marks, variables: &[Compiled]) -> Result<(), Misfit> {
    judge_names(mentions, variables)?;
    judge_declarations(mentions, variables)?;
    judge_lines(mentions, marks)
}

/// `marked` is the mark of a halt that ends the code. The compiler adds one when it has read the
/// whole file, unless a `return` is there already.
pub fn judge_end(mentions: &Mentions, marked: LineNumber) -> Result<(), Misfit> {
    let actual = mentions.line_count();
    if marked == actual || mentions.count_on(marked, &["return"]) > 0 {
        return Ok(());
    }
    Err(Misfit::OtherEnd { marked, actual })
}

/// An extended compiler may add variables of its own, so it is enough that half are known.
fn judge_names(mentions: &Mentions, variables: &[Compiled]) -> Result<(), Misfit> {
    let mut unknown = Vec::new();
    for variable in variables {
        if mentions.usage(variable.name).is_none() {
            unknown.push(variable.name);
        }
    }
    if 2 * unknown.len() > variables.len() {
        return Err(Misfit::UnknownVariable(unknown[0].to_owned()));
    }
    Ok(())
}

fn judge_declarations(mentions: &Mentions, variables: &[Compiled]) -> Result<(), Misfit> {
    let mut sizes = HashMap::new();
    for variable in variables {
        sizes.insert(variable.name, variable.words);
    }
    for (name, usage) in mentions.declared() {
        let Some(&words) = sizes.get(name) else {
            return Err(Misfit::MissingVariable(name.to_owned()));
        };
        if usage.length.is_some_and(|length| length > words) {
            return Err(Misfit::LongerArray(name.to_owned()));
        }
    }
    Ok(())
}

fn judge_lines(mentions: &Mentions, marks: &Marks) -> Result<(), Misfit> {
    let marked: BTreeSet<LineNumber> = marks.named_lines().collect();
    for &line in &marked {
        if line > mentions.line_count() {
            return Err(Misfit::NoSuchLine(line));
        }
        // The scanner is always at a token, or at the end of the file.
        if !mentions.has_tokens_on(line) && line <= mentions.last_line() {
            return Err(Misfit::EmptyLine(line));
        }
    }
    for lines in mentions.sure_statements() {
        if marked.range(lines.clone()).next().is_none() {
            return Err(Misfit::NoCode(*lines.start()));
        }
    }
    Ok(())
}
