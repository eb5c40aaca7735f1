//! The *peephole* pass, which removes what plain code generation leaves behind.
//!
//! The generator treats each node alone, so it is wasteful where two meet. This pass looks at the
//! code through a hole that shows an instruction or two, and replaces three patterns:
//!
//! ```text
//! mov $r0, $r0                            is dropped
//! jmp next;  next:                        loses its jump
//! beq a, b, skip;  jmp far;  skip:        becomes   bne a, b, far
//! ```
//!
//! It goes from the end to the start, so the invariant is that whatever follows the instruction in
//! hand is tidy already, and one sweep is enough. An instruction at which the debugger stops is
//! never removed. Labels that nothing jumps to are dropped too.

use crate::machines::lion::lang::instruction::{Instruction, Label, Sum};
use crate::machines::lion::lang::routine::Entry;
use std::collections::VecDeque;

pub fn tidy(mut entries: Vec<Entry>, label_count: usize) -> Vec<Entry> {
    drop_unused_labels(&mut entries, label_count);
    let mut following = VecDeque::with_capacity(entries.len());
    for mut entry in entries.into_iter().rev() {
        if does_nothing(&entry, &following) {
            continue;
        }
        if let Entry::Instruction { instruction, .. } = &mut entry
            && let Some(branch) = branch_without_jump(*instruction, &following)
        {
            *instruction = branch;
            following.pop_front();
        }
        following.push_front(entry);
    }
    let mut tidied = Vec::from(following);
    drop_unused_labels(&mut tidied, label_count);
    tidied
}

/// The instruction of `entry`, unless the debugger stops there.
fn removable(entry: &Entry) -> Option<Instruction> {
    match *entry {
        Entry::Instruction { is_stop: true, .. } => None,
        _ => entry.instruction(),
    }
}

fn does_nothing(entry: &Entry, following: &VecDeque<Entry>) -> bool {
    match removable(entry) {
        Some(Instruction::Set(to, value)) => value == Sum::of(to),
        Some(Instruction::Jump(label)) => comes_next(label, following.iter()),
        _ => false,
    }
}

/// If `instruction` only branches over a jump: one branch that does the work of both.
fn branch_without_jump(
    instruction: Instruction,
    following: &VecDeque<Entry>,
) -> Option<Instruction> {
    let Instruction::Branch(test, skip) = instruction else {
        return None;
    };
    let Instruction::Jump(far) = removable(following.front()?)? else {
        return None;
    };
    let after_jump = following.iter().skip(1);
    if !comes_next(skip, after_jump) {
        return None;
    }
    Some(Instruction::Branch(test.opposite(), far))
}

/// Whether `label` stands before the first instruction of `entries`.
fn comes_next<'e>(label: Label, entries: impl Iterator<Item = &'e Entry>) -> bool {
    for entry in entries {
        match *entry {
            Entry::Instruction { .. } => return false,
            Entry::Label(found) if found == label => return true,
            _ => {}
        }
    }
    false
}

fn drop_unused_labels(entries: &mut Vec<Entry>, label_count: usize) {
    let mut is_used = vec![false; label_count];
    for instruction in entries.iter().filter_map(Entry::instruction) {
        if let Some(Label(label)) = instruction.target() {
            is_used[label] = true;
        }
    }
    entries.retain(|entry| match *entry {
        Entry::Label(Label(label)) => is_used[label],
        _ => true,
    });
}
