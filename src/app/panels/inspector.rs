//! A value that can be clicked, to change it or to ask about it.

use crate::app::layout::PanelKind;
use crate::app::look::{Enter, Palette, Row, line_field, mono};
use crate::app::notice::sentence;
use crate::app::scene::Scene;
use crate::debug::{Motion, Radix, Refusal, Storage, Trigger, Value, Watch};
use crate::machine::Type;
use eframe::egui::{Popup, PopupCloseBehavior, Rect, Response, ScrollArea, SetOpenCommand, Ui};

#[derive(Clone, Copy)]
pub enum Subject<'a> {
    /// Its text is how the debugger finds it, wherever it moves.
    Named(&'a str),
    /// A place in memory, which is only called this.
    Fixed(&'a str),
}

impl<'a> Subject<'a> {
    const fn name(self) -> &'a str {
        let (Self::Named(name) | Self::Fixed(name)) = self;
        name
    }

    pub fn watch(self, scene: &Scene, value: Value) -> Result<Watch, Refusal> {
        match (self, value.storage) {
            (Self::Fixed(name), Storage::Memory(address)) => {
                Ok(Watch::of_memory(name, address, value.shape))
            }
            _ => Watch::new(self.name(), &scene.view()),
        }
    }
}

/// Shows `text` right-aligned in `columns` of `row`, marked if it has just changed.
pub fn value_cell(
    ui: &Ui,
    scene: &mut Scene,
    row: &Row,
    (column, width): (usize, usize),
    subject: Subject,
    value: Value,
    text: &str,
) {
    let palette = Palette::of(ui);
    let (rect, has_changed) = (
        row.cell(column, width).expand2([2.0, 0.0].into()),
        scene.has_changed(value),
    );
    let colour = match scene.view().number(value) {
        _ if has_changed => palette.changed,
        Ok(0) => palette.dim,
        _ => palette.text,
    };
    if has_changed {
        mark_changed(ui, rect);
    }
    let length = text.chars().count().min(width);
    row.text_within(column + width - length, length, text, colour);
    let name = || {
        format!(
            "{} = {text}{}",
            subject.name(),
            if has_changed { ", changed" } else { "" }
        )
    };
    let response = row.button(ui, rect, name).on_hover_ui(|ui| {
        ui.label(mono(format!("{} = {text}", subject.name())));
        ui.weak("Click to change it, or to ask who wrote it.");
    });
    inspect(&response, scene, subject, value);
}

/// Tinted and underlined, since colour must not be the only sign.
fn mark_changed(ui: &Ui, rect: Rect) {
    let palette = Palette::of(ui);
    ui.painter()
        .rect_filled(rect, 2.0, palette.wash(palette.changed));
    ui.painter()
        .hline(rect.x_range(), rect.bottom() - 1.0, (1.5, palette.changed));
}

fn inspect(response: &Response, scene: &mut Scene, subject: Subject, value: Value) {
    let is_opening = response.clicked() || response.secondary_clicked();
    let popup =
        Popup::from_response(response).open_memory(is_opening.then_some(SetOpenCommand::Toggle));
    popup
        .close_behavior(PopupCloseBehavior::CloseOnClickOutside)
        .accessible_name(subject.name())
        .show(|ui| {
            ui.set_width(250.0);
            ui.label(mono(subject.name()).strong());
            if !scene.view().is_aggregate(value) {
                let forms = [Radix::Signed, Radix::Hex, Radix::Character]
                    .map(|radix| scene.view().format(value, radix));
                ui.label(
                    mono(forms[..if forms[2] == forms[0] { 2 } else { 3 }].join("   ")).weak(),
                );
                // The field asks to be scrolled to, and without this the panel behind it would
                // obey.
                ScrollArea::neither().show(ui, |ui| edit(ui, scene, value, is_opening));
            }
            ui.separator();
            questions(ui, scene, subject, value);
        });
}

fn edit(ui: &mut Ui, scene: &mut Scene, value: Value, is_opening: bool) {
    let remembered = ui
        .data(|data| data.get_temp::<(String, String)>(ui.scope_id()))
        .filter(|_| !is_opening);
    let (mut text, mut problem) = remembered.unwrap_or_default();
    let field = line_field(
        ui,
        &mut text,
        "New value",
        "new value, then Enter",
        f32::INFINITY,
    );
    if is_opening || ui.memory(|memory| memory.focused().is_none()) && !field.lost_focus() {
        field.request_focus();
    }
    if field.entered() {
        let session = &mut scene.run.session;
        match session
            .number(&text)
            .and_then(|number| session.assign(value, number))
        {
            Ok(()) => ui.close(),
            Err(refusal) => problem = sentence(&refusal.to_string()),
        }
    }
    if !problem.is_empty() {
        ui.colored_label(Palette::of(ui).danger, &problem);
    }
    ui.data_mut(|data| data.insert_temp(ui.scope_id(), (text, problem)));
}

fn questions(ui: &mut Ui, scene: &mut Scene, subject: Subject, value: Value) {
    if ui
        .button("Who wrote this?")
        .on_hover_text("Go back to the instruction that last changed it")
        .clicked()
    {
        find_origin(scene, subject, value);
        ui.close();
    }
    if ui
        .button("Pause when it changes")
        .on_hover_text("Set a watchpoint")
        .clicked()
    {
        let added = subject
            .watch(scene, value)
            .and_then(|it| scene.run.session.add_breakpoint(Trigger::Change(it), None));
        scene.run.mention(added);
        scene.links.raise = Some(PanelKind::Breakpoints);
        ui.close();
    }
    let may_point = scene
        .view()
        .declared(value.shape)
        .is_none_or(|declared| matches!(declared, Type::Pointer(_)));
    let target = match (value.storage, subject) {
        (Storage::Register(_), _) if may_point => {
            Some(("Show where it points", subject.name().to_owned()))
        }
        (Storage::Memory(address), Subject::Named(_)) => {
            Some(("Show in memory", address.to_string()))
        }
        _ => None,
    };
    if let Some((name, target)) = target
        && ui.button(name).clicked()
    {
        (scene.links.reveal_memory, scene.links.raise) = (Some(target), Some(PanelKind::Memory));
        ui.close();
    }
}

pub fn find_origin(scene: &mut Scene, subject: Subject, value: Value) {
    scene.run.session.interrupt();
    match subject.watch(scene, value) {
        Ok(watch) => scene.run.start(Motion::Origin(watch)),
        refused => scene.run.mention(refused),
    }
}
