//! A value that can be clicked, to change it or to ask about it.

use crate::app::layout::PanelKind;
use crate::app::look::{Enter, Palette, Row, line_field, mono, problem};
use crate::app::scene::Scene;
use crate::debug::{Motion, Radix, Refusal, Storage, Trigger, Value, Watch};
use crate::machine::Type;
use eframe::egui::{
    Popup, PopupCloseBehavior, Rect, Response, ScrollArea, SetOpenCommand, Ui, vec2,
};
use std::ops::Range;

const POPUP_WIDTH: f32 = 250.0;

/// A value, and what it is called.
#[derive(Clone, Copy)]
pub struct Subject<'a> {
    name: &'a str,
    value: Value,
    naming: Naming,
    /// What else there is to say of it. Empty if nothing.
    remark: &'a str,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Naming {
    /// The name is how the debugger finds it, wherever it moves.
    Expression,
    /// It is a place in memory, which is only called this.
    Caption,
}

impl<'a> Subject<'a> {
    /// The value of the expression `name`.
    pub const fn named(name: &'a str, value: Value) -> Self {
        Self {
            name,
            value,
            naming: Naming::Expression,
            remark: "",
        }
    }

    /// A place in memory, with any caption.
    pub const fn fixed(name: &'a str, value: Value) -> Self {
        Self {
            name,
            value,
            naming: Naming::Caption,
            remark: "",
        }
    }

    /// A value in memory stays the one at that address. Any other is found by its name.
    pub const fn of(name: &'a str, value: Value) -> Self {
        match value.storage {
            Storage::Memory(_) => Self::fixed(name, value),
            _ => Self::named(name, value),
        }
    }

    pub const fn with_remark(mut self, remark: &'a str) -> Self {
        self.remark = remark;
        self
    }

    fn watch(self, scene: &mut Scene) -> Result<Box<Watch>, Refusal> {
        if self.naming == Naming::Caption
            && let Storage::Memory(address) = self.value.storage
        {
            let watch = Watch::of_memory(self.name, address, self.value.shape);
            return Ok(Box::new(watch));
        }
        scene.session_mut().watch(self.name)
    }
}

/// Shows `text` right-aligned in `columns` of `row`, marked if it has just changed.
pub fn value_cell(
    ui: &Ui,
    scene: &mut Scene,
    row: &Row,
    columns: Range<usize>,
    subject: Subject,
    text: &str,
) {
    let palette = Palette::of(ui);
    let rect = row
        .cell(columns.start, columns.len())
        .expand2(vec2(2.0, 0.0));
    let has_changed = scene.has_changed(subject.value);
    let colour = if has_changed {
        palette.changed
    } else if scene.view().number(subject.value) == Ok(0) {
        palette.dim
    } else {
        palette.text
    };
    if has_changed {
        mark_changed(ui, rect);
    }
    let length = text.chars().count().min(columns.len());
    row.text_within(columns.end - length, length, text, colour);

    let mut words = format!("{} = {text}", subject.name);
    if has_changed {
        words += ", changed";
    }
    if !subject.remark.is_empty() {
        words += &format!(", {}", subject.remark);
    }
    let button = row.button(ui, rect, || words.clone());
    let button = button.on_hover_ui(|ui| {
        ui.label(mono(&words));
        ui.weak("Click to change it, or to ask who wrote it.");
    });
    show_popup(&button, scene, subject);
}

/// Tinted and underlined, since colour must not be the only sign.
fn mark_changed(ui: &Ui, rect: Rect) {
    let palette = Palette::of(ui);
    let painter = ui.painter();
    painter.rect_filled(rect, 2.0, palette.wash(palette.changed));
    painter.hline(rect.x_range(), rect.bottom() - 1.0, (1.5, palette.changed));
}

/// Opens when `button` is pressed.
pub fn show_popup(button: &Response, scene: &mut Scene, subject: Subject) {
    let command = was_pressed(button).then_some(SetOpenCommand::Toggle);
    let popup = Popup::from_response(button)
        .open_memory(command)
        .close_behavior(PopupCloseBehavior::CloseOnClickOutside)
        .accessible_name(subject.name);
    popup.show(|ui| {
        ui.set_width(POPUP_WIDTH);
        ui.label(mono(subject.name).strong());
        if !scene.view().is_aggregate(subject.value) {
            ui.label(mono(other_forms(scene, subject.value)).weak());
            // The field asks to be scrolled to, and without this the panel behind it would obey.
            ScrollArea::neither().show(ui, |ui| show_editing(ui, scene, subject.value, button));
        }
        ui.separator();
        show_questions(ui, scene, subject);
    });
}

fn was_pressed(button: &Response) -> bool {
    button.clicked() || button.secondary_clicked()
}

/// The value in decimal, in hex, and as a character if it is one.
fn other_forms(scene: &Scene, value: Value) -> String {
    let view = scene.view();
    let decimal = view.format(value, Radix::Signed);
    let hex = view.format(value, Radix::Hex);
    let character = view.format(value, Radix::Character);
    if character == decimal {
        format!("{decimal}   {hex}")
    } else {
        format!("{decimal}   {hex}   {character}")
    }
}

/// What the popup's field remembers. egui keeps it, as no panel owns the popup.
#[derive(Clone, Default)]
struct Editing {
    text: String,
    refusal: Option<Refusal>,
}

/// `opener` is the button that the popup belongs to.
fn show_editing(ui: &mut Ui, scene: &mut Scene, value: Value, opener: &Response) {
    let is_opening = was_pressed(opener);
    let remembered = ui.data(|data| data.get_temp(ui.scope_id()));
    let mut editing = match remembered {
        Some(editing) if !is_opening => editing,
        _ => Editing::default(),
    };
    let prompt = "new value, then Enter";
    let field = line_field(ui, &mut editing.text, "New value", prompt, f32::INFINITY);
    let is_focus_free = ui.memory(|memory| memory.focused().is_none()) && !field.lost_focus();
    if is_opening || is_focus_free {
        field.request_focus();
    }
    if field.entered() {
        match assign(scene, value, &editing.text) {
            Ok(()) => ui.close(),
            Err(refusal) => editing.refusal = Some(refusal),
        }
    }
    if let Some(refusal) = &editing.refusal {
        problem(ui, refusal);
    }
    ui.data_mut(|data| data.insert_temp(ui.scope_id(), editing));
}

fn assign(scene: &mut Scene, place: Value, expression: &str) -> Result<(), Refusal> {
    let number = scene.session().number(expression)?;
    scene.run.warn_of_regrouping(expression);
    scene.session_mut().assign(place, number)
}

fn show_questions(ui: &mut Ui, scene: &mut Scene, subject: Subject) {
    let origin = ui.button("Who wrote this?");
    if origin
        .on_hover_text("Go back to the instruction that last changed it")
        .clicked()
    {
        find_origin(scene, subject);
        ui.close();
    }
    let watchpoint = ui.button("Pause when it changes");
    if watchpoint.on_hover_text("Set a watchpoint").clicked() {
        let added = add_watchpoint(scene, subject);
        scene.run.mention(added);
        scene.links.raise(PanelKind::Breakpoints);
        ui.close();
    }
    offer_picture(ui, scene, subject);
    let declared = scene.view().declared(subject.value.shape);
    let may_point = matches!(declared, None | Some(Type::Pointer(_)));
    match subject.value.storage {
        Storage::Register(_) if may_point => {
            offer_memory(ui, scene, "Show where it points", subject.name);
        }
        Storage::Memory(address) if subject.naming == Naming::Expression => {
            offer_memory(ui, scene, "Show in memory", &address.to_string());
        }
        _ => {}
    }
}

/// An array can be seen as bars, and a number over time.
fn offer_picture(ui: &mut Ui, scene: &mut Scene, subject: Subject) {
    let expression = subject.name.to_owned();
    if scene
        .session()
        .check_expression_somewhere(&expression)
        .is_err()
    {
        return;
    }
    match scene.view().declared(subject.value.shape) {
        Some(Type::Struct { .. }) => {}
        Some(Type::Array { .. }) => {
            if ui.button("Show as bars").clicked() {
                scene.links.show_array(expression, String::new());
                ui.close();
            }
        }
        _ => {
            if ui.button("Plot over time").clicked() {
                scene.links.show_plot(expression);
                ui.close();
            }
        }
    }
}

fn add_watchpoint(scene: &mut Scene, subject: Subject) -> Result<(), Refusal> {
    let trigger = Trigger::Change(subject.watch(scene)?);
    scene.session_mut().add_breakpoint(trigger, None)?;
    Ok(())
}

/// A button that makes the memory panel follow the expression `target`.
fn offer_memory(ui: &mut Ui, scene: &mut Scene, name: &str, target: &str) {
    if ui.button(name).clicked() {
        scene.links.show_memory(target.to_owned());
        ui.close();
    }
}

/// Goes back to the instruction that last changed it.
pub fn find_origin(scene: &mut Scene, subject: Subject) {
    scene.session_mut().interrupt();
    match subject.watch(scene) {
        Ok(watch) => scene.run.start(Motion::Origin(watch)),
        refused => scene.run.mention(refused),
    }
}
