//! The picture in words, for a screen reader and for tooltips.

use super::lighting::{Glow, Lighting};
use crate::machine::data_path::{Column, Move, Note, Shape, Signal, StackWord, Unit};

pub fn in_words(lighting: &Lighting) -> String {
    let mut facts = Vec::new();
    for signal in lighting.bright_signals() {
        facts.push(signal_in_words(signal));
    }
    for &(note, glow) in &lighting.notes {
        if glow == Glow::Bright {
            facts.push(note_in_words(note));
        }
    }
    if let Some(column) = lighting.stack_before {
        facts.push(format!("Before, {}", column_in_words(column)));
    }
    if let Some(column) = lighting.stack_after {
        facts.push(format!("After, {}", column_in_words(column)));
    }
    if facts.is_empty() {
        facts.push("Nothing is at work".to_owned());
    }
    let facts = facts.join(". ");
    match lighting.phase_name {
        Some(name) => format!("Data path in the phase {name}. {facts}."),
        None => format!("Data path. {facts}."),
    }
}

pub fn signal_in_words(signal: &Signal) -> String {
    let from = name_of(signal.wire.from);
    let to = name_of(signal.wire.to);
    match &signal.value {
        Some(value) => format!("{from} to {to}: {value}"),
        None => format!("{from} to {to}"),
    }
}

pub fn note_in_words(note: &Note) -> String {
    format!("{}: {}", name_of(note.slot.unit), note.text)
}

pub fn word_in_words(stack: Unit, word: &StackWord, movement: Option<Move>) -> String {
    let fate = match movement {
        Some(Move::Pop) => ", popped",
        Some(Move::Copy) => ", copied",
        Some(Move::Push) => ", pushed",
        None if word.is_written => ", written",
        None => "",
    };
    format!("{}: [{}] = {}{fate}", stack.name, word.address, word.value)
}

fn column_in_words(column: &Column) -> String {
    if column.depth == 0 {
        return "the stack is empty".to_owned();
    }
    let values: Vec<&str> = column
        .words
        .iter()
        .map(|word| word.value.as_str())
        .collect();
    let mut words = format!("the stack has from the top {}", values.join(", "));
    if column.depth > values.len() {
        words += &format!(" and {} more", column.depth - values.len());
    }
    words
}

fn name_of(unit: Unit) -> String {
    match unit.shape {
        Shape::Multiplexer => format!("{} multiplexer", unit.name),
        _ => unit.name.replace('\n', " "),
    }
}
