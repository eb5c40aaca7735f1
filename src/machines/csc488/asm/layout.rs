//! Places `.code`, then the other sections, then the string pool, and fills in the labels.
//!
//! A statement may name a label that comes later, so this takes two passes. The first only adds up
//! lengths, which gives each label its address. The second writes the words, with every address
//! known. The two agree because a statement's length never depends on the values of its operands.

use super::macros::Arguments;
use super::parse::{Item, Statement, Value};
use crate::machine::{
    Address, Built, DebugInfo, Image, Label, LabelKind, Labels, LineRange, Listing,
};
use crate::machines::csc488::isa::{MEMORY_SIZE, Word, bits};
use crate::source::{Diagnostic, LineIndex, Report, Span, SymbolTable};
use std::collections::HashMap;

/// In words.
const LARGEST_PROGRAM: usize = MEMORY_SIZE - 1;
const FIRST_SECTION: &str = ".code";

/// `None` if the program is too large. Other errors are only in the report.
pub fn lay_out(items: &[Item], text: &str, report: &mut Report) -> Option<Built> {
    check_sections(items, report);
    let ordered = in_memory_order(items);

    let mut layout = Layout::new();
    layout.place_code(&ordered, report)?;
    layout.place_strings(items, report)?;
    Some(layout.encode(&ordered, text, report))
}

fn check_sections(items: &[Item], report: &mut Report) {
    let is_listing = !items.iter().any(|item| matches!(item, Item::Section(_)));
    match items.first() {
        _ if is_listing => {}
        None => {}
        Some(Item::Label(name)) => report.push(outside_any_section(name.span)),
        Some(Item::Statement(statement)) => report.push(outside_any_section(statement.span)),
        Some(Item::Section(name)) => {
            let has_first_section = items.iter().any(opens_first_section);
            if !has_first_section && !report.has_errors() {
                let message = "there is no section `.code`, so the program starts here";
                report.push(Diagnostic::warning(name.span, message));
            }
        }
    }
}

fn outside_any_section(span: Span) -> Diagnostic {
    Diagnostic::error(span, "this is in no section").hint("put `SECTION .code` above it")
}

fn opens_first_section(item: &Item) -> bool {
    matches!(item, Item::Section(name) if name.text == FIRST_SECTION)
}

/// Gathers the items by section. A section that is named again goes on where it left off.
fn in_memory_order<'i, 'a>(items: &'i [Item<'a>]) -> Vec<&'i Item<'a>> {
    let mut index_by_name = HashMap::from([(FIRST_SECTION, 0)]);
    let mut sections = vec![Vec::new()];
    let mut current = 0;
    for item in items {
        if let Item::Section(name) = item {
            if !index_by_name.contains_key(name.text) {
                index_by_name.insert(name.text, sections.len());
                sections.push(Vec::new());
            }
            current = index_by_name[name.text];
        }
        sections[current].push(item);
    }
    sections.concat()
}

/// Where everything goes: what the first pass finds out, for the second.
struct Layout<'a> {
    /// How many words have been placed, which is also the next free address.
    size: usize,
    labels: SymbolTable<'a, usize>,
    string_addresses: HashMap<&'a str, usize>,
    /// Each string once: its length, and then a word for each character.
    pool: Vec<Word>,
}

impl<'a> Layout<'a> {
    fn new() -> Self {
        Self {
            size: 0,
            labels: SymbolTable::new("label"),
            string_addresses: HashMap::new(),
            pool: Vec::new(),
        }
    }

    fn place_code(&mut self, ordered: &[&Item<'a>], report: &mut Report) -> Option<()> {
        for item in ordered {
            match item {
                Item::Section(_) => {}
                Item::Label(name) => self.labels.define(name.text, name.span, self.size, report),
                Item::Statement(statement) => {
                    self.reserve(statement.operation.length(), statement.span, report)?;
                }
            }
        }
        if self.size == 0 && !report.has_errors() {
            report.error(Span::default(), "the program has no instructions");
        }
        Some(())
    }

    /// Strings are pooled in the order that the source first uses them, whatever their sections.
    fn place_strings(&mut self, items: &[Item<'a>], report: &mut Report) -> Option<()> {
        for item in items {
            let Item::Statement(statement) = item else {
                continue;
            };
            let [Value::Text(string)] = statement.values[..] else {
                continue;
            };
            if self.string_addresses.contains_key(string) {
                continue;
            }
            let length = string.chars().count();
            let address = self.reserve(1 + length, statement.span, report)?;
            self.string_addresses.insert(string, address);
            self.pool.push(length as Word);
            for character in string.chars() {
                self.pool.push(character as Word);
            }
        }
        Some(())
    }

    /// Takes the next `length` words and gives their address, or reports that they do not fit.
    fn reserve(&mut self, length: usize, span: Span, report: &mut Report) -> Option<usize> {
        let address = self.size;
        if address + length > LARGEST_PROGRAM {
            let message = format!(
                "the program is too large: with its strings it may have {LARGEST_PROGRAM} words"
            );
            report.error(span, message);
            return None;
        }
        self.size += length;
        Some(address)
    }

    /// The second pass.
    fn encode(&self, ordered: &[&Item], text: &str, report: &mut Report) -> Built {
        let lines = LineIndex::new(text);
        let mut words = Vec::new();
        let mut ranges = Vec::new();
        for item in ordered {
            let Item::Statement(statement) = item else {
                continue;
            };
            let start = words.len() as Address;
            let arguments = self.arguments_of(statement, report);
            words.extend(statement.operation.expand(arguments));
            ranges.push(LineRange {
                addresses: start..words.len() as Address,
                line: lines.line_of(statement.span.start),
                is_stop: true,
            });
        }
        words.extend_from_slice(&self.pool);

        Built {
            image: Image::of_code(words.into_iter().map(bits).collect()),
            debug: DebugInfo {
                assembly: Some(Listing::new(text, ranges)),
                labels: self.labels_for_debugger(),
                ..DebugInfo::default()
            },
        }
    }

    fn arguments_of(&self, statement: &Statement, report: &mut Report) -> Arguments {
        let mut arguments = Arguments::default();
        for (index, &value) in statement.values.iter().enumerate() {
            arguments[index] = match value {
                Value::Number(number) => number,
                Value::Text(string) => self.string_addresses[string] as Word,
                Value::Label(name) => match self.labels.resolve(name.text, name.span, report) {
                    Some(&address) => address as Word,
                    // It has been reported, so any word will do.
                    None => 0,
                },
            };
        }
        arguments
    }

    fn labels_for_debugger(&self) -> Labels {
        let labels = self.labels.iter().map(|(name, &address)| Label {
            name: name.to_owned(),
            address: address as Address,
            kind: LabelKind::Code,
        });
        labels.collect()
    }
}
