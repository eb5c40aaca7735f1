//! The registers, with the flags spelt out.

use super::inspector::{Subject, value_cell};
use crate::app::look::{Palette, Row, mono, rows};
use crate::app::scene::Panel;
use crate::app::scene::Scene;
use crate::machine::{Register, RegisterId, RegisterRole};
use eframe::egui::{Button, Ui};

pub struct Registers;

impl Panel for Registers {
    fn show(&mut self, ui: &mut Ui, scene: &mut Scene) {
        let all = || scene.session().program().model.registers.iter().zip(0..);
        let mut registers: Vec<(&Register, RegisterId)> = all().collect();
        registers.sort_by_key(|(register, _)| register.role != RegisterRole::ProgramCounter);
        for &(register, id) in &registers {
            if let RegisterRole::Flags(flags) = register.role {
                ui.horizontal(|ui| {
                    flags
                        .iter()
                        .enumerate()
                        .rev()
                        .for_each(|(bit, flag)| show_flag(ui, scene, id, flag, bit))
                });
            }
        }

        let text = |&(_, id): &(_, RegisterId)| {
            scene
                .view()
                .format(scene.view().register(id), scene.settings.radix)
        };
        let texts: Vec<_> = registers.iter().map(text).collect();
        let name_width = registers
            .iter()
            .map(|(register, _)| register.name.len())
            .max()
            .unwrap_or(0)
            + 1;
        let value_width = texts.iter().map(String::len).max().unwrap_or(0).max(5);
        let width = name_width + value_width + 2;
        let columns =
            ((Row::new(ui, 0, ui.available_rect_before_wrap()).columns() + 1) / width).max(1);
        let height = registers.len().div_ceil(columns);
        rows(ui, height, None, |ui, row| {
            for (column, index) in (row.index..registers.len()).step_by(height).enumerate() {
                let (register, id) = registers[index];
                row.text(column * width, register.name, Palette::of(ui).register);
                let (name, value) = (
                    format!("${}", register.name.trim_start_matches('$')),
                    scene.view().register(id),
                );
                value_cell(
                    ui,
                    scene,
                    row,
                    (column * width + name_width, value_width),
                    Subject::Named(&name),
                    value,
                    &texts[index],
                );
            }
        });
    }
}

fn show_flag(
    ui: &mut Ui,
    scene: &mut Scene,
    id: RegisterId,
    (name, meaning): &(&str, &str),
    bit: usize,
) {
    let (session, palette) = (scene.session(), Palette::of(ui));
    let bits = session.machine().register(id);
    let is_set = bits >> bit & 1 == 1;
    let mut text = mono(format!("{name}={}", u8::from(is_set)));
    if scene.is_calm() && (bits ^ session.before().register(id)) >> bit & 1 == 1 {
        text = text.color(palette.changed).underline();
    }
    if ui
        .add(Button::new(text).selected(is_set).small())
        .on_hover_text(format!("{meaning}. Click to flip it."))
        .clicked()
    {
        let register = scene.view().register(id);
        let assigned = scene.run.session.assign(register, (bits ^ 1 << bit).into());
        scene.run.mention(assigned);
    }
}
