//! Removes the jumps, moves and labels that plain code generation leaves behind. Every stop keeps its instruction.

use crate::machines::lion::lang::instruction::{Entry, Instruction, Label, Sum};

pub fn tidy(entries: Vec<Entry>, label_count: usize) -> Vec<Entry> {
    let entries = without_unused_labels(entries, label_count);
    // Going backwards, what follows each instruction is already tidy.
    let mut tidied: Vec<Entry> = Vec::with_capacity(entries.len());
    for mut entry in entries.into_iter().rev() {
        match &mut entry {
            Entry::Instruction {
                instruction,
                is_stop: false,
                ..
            } if does_nothing(*instruction, &tidied) => continue,
            Entry::Instruction {
                instruction: Instruction::Branch(test, skip),
                ..
            } => {
                if let Some((
                    Entry::Instruction {
                        instruction: Instruction::Jump(target),
                        is_stop: false,
                        ..
                    },
                    rest,
                )) = tidied.split_last()
                    && comes_next(*skip, rest)
                {
                    (*test, *skip) = (test.opposite(), *target);
                    tidied.pop();
                }
            }
            _ => {}
        }
        tidied.push(entry);
    }
    tidied.reverse();
    without_unused_labels(tidied, label_count)
}

/// `following` is in reverse order.
fn does_nothing(instruction: Instruction, following: &[Entry]) -> bool {
    match instruction {
        Instruction::Set(to, value) => value == Sum::of(to),
        Instruction::Jump(label) => comes_next(label, following),
        _ => false,
    }
}

fn comes_next(label: Label, following: &[Entry]) -> bool {
    let mut marks = following
        .iter()
        .rev()
        .take_while(|entry| entry.instruction().is_none());
    marks.any(|entry| matches!(entry, Entry::Label(next) if *next == label))
}

fn without_unused_labels(mut entries: Vec<Entry>, label_count: usize) -> Vec<Entry> {
    let mut is_used = vec![false; label_count];
    for Label(label) in entries
        .iter()
        .filter_map(|entry| entry.instruction()?.target())
    {
        is_used[label] = true;
    }
    entries.retain(|entry| !matches!(entry, Entry::Label(label) if !is_used[label.0]));
    entries
}
