//! Stands in for the panels while two runs are compared: the code of each, and their values.

use super::two_values;
use crate::app::action::Action;
use crate::app::devices::Keypad;
use crate::app::document::{Face, Side};
use crate::app::layout::PanelKind;
use crate::app::look::{Palette, grouped, hint};
use crate::app::scene::Scene;
use crate::app::state::Tab;
use crate::app::storage::Settings;
use eframe::egui::{Label, Rect, RichText, Ui, UiBuilder};

/// Of the width, for each of the two runs.
const SHARE_OF_A_RUN: f32 = 0.375;
/// Of the height.
const SHARE_OF_SOURCE: f32 = 0.56;
const GAP: f32 = 2.0;
const PADDING: f32 = 4.0;

pub struct Surroundings<'a> {
    pub settings: &'a Settings,
    pub keypad: &'a mut Keypad,
    pub actions: &'a mut Vec<Action>,
}

pub fn show(ui: &mut Ui, tab: &mut Tab, mut surroundings: Surroundings) {
    let Some(finding) = tab.document.finding() else {
        hint(ui, "Running both…");
        return;
    };
    let divergence = finding.divergence.as_ref();
    tab.links.blamed_line = divergence.and_then(|found| found.suspect.line);
    tab.second_links.blamed_line = divergence.and_then(|found| found.reference.line);

    let whole = ui.available_rect_before_wrap();
    let (runs, values) = whole.split_left_right_at_fraction(2.0 * SHARE_OF_A_RUN);
    let (left, right) = runs.split_left_right_at_fraction(0.5);
    show_run(ui, left, Side::Main, tab, &mut surroundings);
    show_run(ui, right, Side::Second, tab, &mut surroundings);
    if let Some(second) = &tab.document.second {
        let sessions = [&tab.document.main.session, &second.session];
        let (variables, outputs) = values.split_top_bottom_at_fraction(SHARE_OF_SOURCE);
        pane(ui, variables, "Variables", |ui| {
            two_values::variables(ui, sessions)
        });
        pane(ui, outputs, "Output", |ui| {
            two_values::outputs(ui, sessions)
        });
    }
}

fn show_run(ui: &mut Ui, room: Rect, side: Side, tab: &mut Tab, surroundings: &mut Surroundings) {
    let document = tab.document.id;
    let Some(run) = tab.document.run_mut(side) else {
        return;
    };
    let (role, links) = match side {
        Side::Main => ("Suspect", &mut tab.links),
        Side::Second => ("Reference", &mut tab.second_links),
    };
    // There is no other panel to bring up.
    links.raised.clear();
    let session = &run.session;
    let machine = session.program().model.name;
    let step = grouped(session.now());
    let title = format!("{role}: {} on {machine}, step {step}", run.name);
    let has_source = run.source_text().is_some();
    let mut scene = Scene {
        run,
        document,
        side,
        face: Face::Debug,
        is_presenting: false,
        links,
        settings: surroundings.settings,
        keypad: surroundings.keypad,
        actions: surroundings.actions,
    };
    let panels = &mut tab.panels;
    if !has_source {
        pane(ui, room, &title, |ui| {
            panels.show(PanelKind::Instructions, ui, &mut scene)
        });
        return;
    }
    let (top, bottom) = room.split_top_bottom_at_fraction(SHARE_OF_SOURCE);
    pane(ui, top, &title, |ui| {
        panels.show(PanelKind::Source, ui, &mut scene)
    });
    let title = format!("{role}'s instructions");
    pane(ui, bottom, &title, |ui| {
        panels.show(PanelKind::Instructions, ui, &mut scene)
    });
}

fn pane(ui: &mut Ui, room: Rect, title: &str, contents: impl FnOnce(&mut Ui)) {
    let palette = Palette::of(ui);
    let outside = room.shrink(GAP);
    ui.painter().rect_filled(outside, 4.0, palette.panel);
    let inside = outside.shrink(PADDING);
    // Its corner tells it from the others, and unlike its title does not change as the run moves.
    let corner = [room.left() as i32, room.top() as i32];
    let mut child = ui.new_child(UiBuilder::new().max_rect(inside).id_salt(corner));
    child.set_clip_rect(inside);
    child.add(Label::new(RichText::new(title).strong()).truncate());
    contents(&mut child);
}
