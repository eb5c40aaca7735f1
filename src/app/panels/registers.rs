//! The registers, with the flags spelt out.

use super::inspector::{Subject, value_cell};
use crate::app::look::{Palette, Row, mono, rows};
use crate::app::scene::{Panel, Scene};
use crate::debug::{Radix, Value};
use crate::machine::{Bits, Register, RegisterId, RegisterRole};
use eframe::egui::{Button, Ui};

const NARROWEST_VALUE: usize = 5;

pub struct Registers;

struct Entry {
    id: RegisterId,
    register: &'static Register,
    value: Value,
    text: String,
}

impl Panel for Registers {
    fn show(&mut self, ui: &mut Ui, scene: &mut Scene) {
        let entries = entries(scene);
        for entry in &entries {
            if let RegisterRole::Flags(flags) = entry.register.role {
                ui.horizontal(|ui| show_flags(ui, scene, entry.id, flags));
            }
        }

        let longest_name = entries.iter().map(|entry| entry.register.name.len()).max();
        let longest_value = entries.iter().map(|entry| entry.text.len()).max();
        let name_width = longest_name.unwrap_or(0) + 1;
        let value_width = longest_value.unwrap_or(0).max(NARROWEST_VALUE);
        let entry_width = name_width + value_width + 2;
        let room = Row::columns_in(ui, ui.available_rect_before_wrap()) + 1;
        let side_by_side = (room / entry_width).max(1);
        let row_count = entries.len().div_ceil(side_by_side);

        rows(ui, row_count, None, |ui, row| {
            // They run down the first column, and then down the next.
            let in_row = entries[row.index..].iter().step_by(row_count);
            for (position, entry) in in_row.enumerate() {
                let column = position * entry_width;
                row.text(column, entry.register.name, Palette::of(ui).register);
                let expression = format!("${}", entry.register.name.trim_start_matches('$'));
                let subject = Subject::named(&expression, entry.value);
                let start = column + name_width;
                value_cell(
                    ui,
                    scene,
                    row,
                    start..start + value_width,
                    subject,
                    &entry.text,
                );
            }
        });
    }
}

/// The PC first.
fn entries(scene: &Scene) -> Vec<Entry> {
    let view = scene.view();
    let model = view.program.model;
    let mut entries = Vec::new();
    for (register, id) in model.registers.iter().zip(model.register_ids()) {
        let value = view.register(id);
        let is_address = matches!(
            register.role,
            RegisterRole::Pointer | RegisterRole::ProgramCounter
        );
        let text = match scene.settings.radix {
            Radix::Signed if is_address => model.spell_address(view.machine.register(id)),
            radix => view.format(value, radix),
        };
        entries.push(Entry {
            id,
            register,
            value,
            text,
        });
    }
    entries.sort_by_key(|entry| entry.register.role != RegisterRole::ProgramCounter);
    entries
}

/// A button for each, with the highest bit first.
fn show_flags(ui: &mut Ui, scene: &mut Scene, id: RegisterId, flags: &[(&str, &str)]) {
    for (bit, (name, meaning)) in flags.iter().enumerate().rev() {
        let mask: Bits = 1 << bit;
        let bits = scene.session().machine().register(id);
        let bits_before = scene.session().before().register(id);
        let is_set = (bits & mask) != 0;
        let was_set = (bits_before & mask) != 0;

        let mut text = mono(format!("{name}={}", u8::from(is_set)));
        if scene.is_calm() && is_set != was_set {
            text = text.color(Palette::of(ui).changed).underline();
        }
        let button = ui.add(Button::new(text).selected(is_set).small());
        if button
            .on_hover_text(format!("{meaning}. Click to flip it."))
            .clicked()
        {
            let register = scene.view().register(id);
            let assigned = scene.session_mut().assign(register, i64::from(bits ^ mask));
            scene.run.mention(assigned);
        }
    }
}
