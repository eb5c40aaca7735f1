//! What `in` and `out` do on the data path.

use super::activity::show_write;
use super::explainer::{Explainer, known};
use crate::machine::data_path::Activity;
use crate::machines::nobeard::data_path as path;
use crate::machines::nobeard::isa::transfer;

/// How many bytes of a string fit in the terminal's box.
const STRING_IN_BOX: i32 = 11;

impl Explainer<'_> {
    pub fn read_terminal(&self, activity: &mut Activity, kind: u8) {
        if kind > transfer::STRING {
            activity.refuse(path::DECISION, "no such type");
            return;
        }
        if self.outcome.is_none() {
            activity.refuse(path::TRANSFER, "needs input");
            return;
        }
        let address_depth = u32::from(kind == transfer::INTEGER);
        self.pop_onto(activity, path::ADDRESS, address_depth);
        // The last write of `in 0` and of `in 1` says whether there was anything to read.
        match (kind, &self.memory_writes()[..]) {
            (transfer::INTEGER, [number, flag]) => {
                activity.show(path::TRANSFER, format!("reads {}", number.new as i32));
                activity.light(path::TYPED);
                show_write(activity, path::FIRST_CELL, number);
                show_write(activity, path::SECOND_CELL, flag);
            }
            (transfer::INTEGER, [flag]) => {
                activity.show(path::TRANSFER, "finds no number");
                activity.light(path::TYPED);
                show_write(activity, path::SECOND_CELL, flag);
            }
            (transfer::CHARACTER, [byte, flag]) => {
                let text = format!("reads {}", character(byte.new as i32));
                activity.show(path::TRANSFER, text);
                activity.light(path::TYPED);
                show_write(activity, path::FIRST_CELL, byte);
                activity.carry(path::SUCCESS, flag.new);
            }
            (transfer::CHARACTER, [flag]) => {
                activity.show(path::TRANSFER, "the input has ended");
                activity.carry(path::SUCCESS, flag.new);
            }
            _ => {
                activity.show(path::TRANSFER, "reads a line");
                activity.light(path::TYPED);
                self.show_bytes_written(activity, path::FIRST_CELL);
            }
        }
    }

    pub fn write_terminal(&self, activity: &mut Activity, kind: u8) {
        let printed = match kind {
            transfer::INTEGER => {
                self.pop_onto(activity, path::PRINTED, 1);
                known(self.on_stack(1))
            }
            transfer::CHARACTER => {
                self.pop_onto(activity, path::PRINTED, 1);
                character(self.on_stack(1).unwrap_or(0))
            }
            transfer::STRING => {
                self.pop_onto(activity, path::ADDRESS, 2);
                self.show_bytes_read(activity, 2, 1);
                activity.light(path::STRING);
                self.string(STRING_IN_BOX)
            }
            transfer::NEW_LINE => "a new line".to_owned(),
            _ => {
                activity.refuse(path::DECISION, "no such type");
                return;
            }
        };
        if self.outcome.is_some() {
            activity.cause(path::TRANSFER, format!("prints {printed}"));
        } else {
            activity.refuse(path::TRANSFER, "nothing is printed");
        }
    }
}

fn character(code: i32) -> String {
    format!("'{}'", (code as u8).escape_ascii())
}
