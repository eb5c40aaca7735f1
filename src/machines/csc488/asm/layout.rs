//! Places `.code`, then the other sections, then the string pool, and fills in the labels.

use super::parse::{Item, Value};
use crate::machine::{Address, Built, DebugInfo, Image, Label, LabelKind, LineRange, Listing};
use crate::machines::csc488::isa::{MEMORY_SIZE, Word, bits};
use crate::source::{Diagnostic, LineIndex, Report, Span, SymbolTable};
use std::collections::HashMap;

const LARGEST_PROGRAM: usize = MEMORY_SIZE - 1;
const FIRST_SECTION: &str = ".code";

pub fn lay_out(items: &[Item], text: &str, report: &mut Report) -> Option<Built> {
    let ordered = in_memory_order(items, report);
    let mut labels = SymbolTable::new("label");
    let mut size = 0;
    for item in &ordered {
        match item {
            Item::Section(_) => {}
            Item::Label(name) => labels.define(name.text, name.span, size, report),
            Item::Statement {
                operation, span, ..
            } => size = grown(size, operation.length(), *span, report)?,
        }
    }
    if size == 0 && !report.has_errors() {
        report.error(Span::default(), "the program has no instructions");
    }
    let (strings, pool) = pool(items, size, report)?;

    let (lines, mut words, mut ranges) = (LineIndex::new(text), Vec::new(), Vec::new());
    for item in ordered {
        let Item::Statement {
            operation,
            values,
            span,
        } = item
        else {
            continue;
        };
        let mut arguments = [0; 2];
        for (argument, value) in arguments.iter_mut().zip(values) {
            *argument = match *value {
                Value::Number(number) => number,
                Value::Label(name) => labels
                    .resolve(name.text, name.span, report)
                    .map_or(0, |&it| it as Word),
                Value::Text(text) => strings[text] as Word,
            };
        }
        let start = words.len() as Address;
        words.extend(operation.expand(arguments));
        ranges.push(LineRange {
            addresses: start..words.len() as Address,
            line: lines.line_of(span.start),
            is_stop: true,
        });
    }
    let label = |(name, &at): (&str, &usize)| Label {
        name: name.to_owned(),
        address: at as Address,
        kind: LabelKind::Code,
    };
    let debug = DebugInfo {
        assembly: Some(Listing::new(text, ranges)),
        labels: labels.iter().map(label).collect(),
        ..DebugInfo::default()
    };
    Some(Built {
        image: Image::of_code(words.into_iter().chain(pool).map(bits).collect()),
        debug,
    })
}

/// A section that is named again goes on where it left off.
fn in_memory_order<'i, 'a>(items: &'i [Item<'a>], report: &mut Report) -> Vec<&'i Item<'a>> {
    let mut ranks = HashMap::from([(FIRST_SECTION, 0)]);
    let (mut ranked, mut rank) = (Vec::new(), 0);
    for item in items {
        if let Item::Section(name) = item {
            let next = ranks.len();
            rank = *ranks.entry(name.text).or_insert(next);
        }
        ranked.push((rank, item));
    }
    ranked.sort_by_key(|&(rank, _)| rank);

    let outside = |span| {
        Diagnostic::error(span, "this is in no section").hint("put `SECTION .code` above it")
    };
    match items.first() {
        Some(Item::Label(name)) => report.push(outside(name.span)),
        Some(Item::Statement { span, .. }) => report.push(outside(*span)),
        Some(Item::Section(name)) if ranked[0].0 != 0 && !report.has_errors() => {
            report.push(Diagnostic::warning(
                name.span,
                "there is no section `.code`, so the program starts here",
            ));
        }
        _ => {}
    }
    ranked.into_iter().map(|(_, item)| item).collect()
}

/// The address of each string, and the words of them all, in the order that the source first uses them.
fn pool<'a>(
    items: &[Item<'a>],
    start: usize,
    report: &mut Report,
) -> Option<(HashMap<&'a str, usize>, Vec<Word>)> {
    let (mut addresses, mut words) = (HashMap::new(), Vec::new());
    for item in items {
        if let Item::Statement { values, span, .. } = item
            && let [Value::Text(text)] = values[..]
            && !addresses.contains_key(text)
        {
            let (address, length) = (start + words.len(), text.chars().count());
            grown(address, 1 + length, *span, report)?;
            addresses.insert(text, address);
            words.push(length as Word);
            words.extend(text.chars().map(|character| character as Word));
        }
    }
    Some((addresses, words))
}

/// `size + words`, unless the program would then not fit.
fn grown(size: usize, words: usize, span: Span, report: &mut Report) -> Option<usize> {
    if size + words > LARGEST_PROGRAM {
        report.error(
            span,
            format!(
                "the program is too large: with its strings it may have {LARGEST_PROGRAM} words"
            ),
        );
        return None;
    }
    Some(size + words)
}
