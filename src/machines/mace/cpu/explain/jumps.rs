//! Explains a jump: where it leads, and whether it is taken.

use super::explainer::{Action, Explainer};
use super::wording::spell;
use crate::machines::mace::isa::{Condition, Opcode};

impl Explainer<'_> {
    pub fn jump(&self, condition: Condition, distance: i32) -> Action {
        let target = self.pc().wrapping_add_signed(distance);
        let place = self.name_of(target.cast_signed());
        let flags = spell(self.flags());
        let is_taken = condition.holds(self.flags());
        let verdict = if is_taken { "taken" } else { "not taken" };
        let sentence = match condition {
            Condition::Always => format!("Jump to {place}"),
            Condition::Never => "Never jump".to_owned(),
            _ => {
                // The table says, for example, "jumps if equal (Z)".
                let meaning = Opcode::Jump(condition).row().meaning;
                let test = meaning.trim_start_matches("jumps ");
                format!("Jump to {place} {test}: {flags}, so it is {verdict}")
            }
        };
        let next_pc = if is_taken {
            target
        } else {
            self.next_address()
        };
        Action {
            sentence,
            work: format!("The jump is {verdict}"),
            next_pc: Some(next_pc),
        }
    }
}
