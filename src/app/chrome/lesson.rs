//! The text of a lesson, beside whatever else the tab shows, and what a click on its links does.

use crate::app::document::{Face, Reference, panel_named};
use crate::app::layout::PanelKind;
use crate::app::look::Palette;
use crate::app::notice::Notice;
use crate::app::state::Tab;
use crate::lesson::{Block, BlockKind, Link, Phrase};
use eframe::egui::{self, Frame, Label, Margin, Panel, RichText, ScrollArea, Ui, vec2};
use std::rc::Rc;

const TEXT_SIZE: f32 = 13.5;
const INDENT: f32 = 20.0;
const DEEPEST_INDENT: usize = 4;

pub fn show(ui: &mut Ui, tab: &mut Tab) {
    let Some(lesson) = tab
        .document
        .lesson
        .as_ref()
        .filter(|lesson| !lesson.is_hidden)
    else {
        return;
    };
    let text = Rc::clone(&lesson.text);
    let frame = Frame::NONE
        .fill(Palette::of(ui).panel)
        .inner_margin(Margin::symmetric(12, 6));
    let width = ui.available_width();
    let panel = Panel::left("lesson")
        .frame(frame)
        .resizable(true)
        .default_size((width * 0.24).max(300.0))
        .size_range(140.0..=width * 0.4);
    let mut clicked = None;
    panel.show(ui, |ui| {
        let area = ScrollArea::vertical()
            .id_salt(tab.document.id)
            .auto_shrink(false);
        area.show(ui, |ui| {
            for block in &text.blocks {
                show_block(ui, block, &mut clicked);
            }
        });
    });
    if let Some(link) = clicked {
        follow(link, tab);
        ui.request_repaint();
    }
}

fn show_block<'a>(ui: &mut Ui, block: &'a Block, clicked: &mut Option<&'a Link>) {
    let palette = Palette::of(ui);
    let size = match block.kind {
        BlockKind::Heading(1) => 19.0,
        BlockKind::Heading(_) => 15.5,
        _ => TEXT_SIZE,
    };
    ui.add_space(size - TEXT_SIZE + 3.0);
    match &block.kind {
        BlockKind::Rule => {
            ui.separator();
        }
        BlockKind::Code => {
            let code = RichText::new(block.text().trim_end()).monospace();
            let frame = Frame::NONE
                .fill(palette.chrome)
                .corner_radius(4)
                .inner_margin(6);
            frame.show(ui, |ui| ui.add(Label::new(code).wrap().selectable(true)));
        }
        kind => {
            ui.horizontal_top(|ui| {
                ui.spacing_mut().item_spacing = vec2(0.0, 1.0);
                show_indent(ui, kind, block.depth);
                ui.vertical(|ui| show_phrases(ui, &block.phrases, size, clicked));
            });
        }
    }
}

/// An item has its marker at the end of its indentation.
fn show_indent(ui: &mut Ui, kind: &BlockKind, depth: usize) {
    let end = ui.cursor().left() + depth.min(DEEPEST_INDENT) as f32 * INDENT;
    if let BlockKind::Item(marker) = kind {
        ui.add_space((end - INDENT - ui.cursor().left()).max(0.0));
        ui.label(RichText::new(format!("{marker} ")).size(TEXT_SIZE).weak());
    }
    ui.add_space((end - ui.cursor().left()).max(0.0));
}

fn show_phrases<'a>(ui: &mut Ui, phrases: &'a [Phrase], size: f32, clicked: &mut Option<&'a Link>) {
    ui.horizontal_wrapped(|ui| {
        for phrase in phrases {
            let text = styled(phrase, size, Palette::of(ui));
            let Some(link) = &phrase.link else {
                ui.label(text);
                continue;
            };
            let response = ui.add(egui::Link::new(text.underline()));
            if response.gained_focus() {
                response.scroll_to_me(None);
            }
            if response.clicked() {
                *clicked = Some(link);
            }
        }
    });
}

fn styled(phrase: &Phrase, size: f32, palette: &Palette) -> RichText {
    let mut text = RichText::new(&phrase.text).size(size);
    if phrase.style.is_code {
        text = text
            .monospace()
            .size(size - 1.0)
            .background_color(palette.chrome);
    }
    if phrase.style.is_emphasised {
        text = text.italics();
    }
    if phrase.style.is_strong && phrase.link.is_none() {
        text = text.color(palette.current);
    }
    text
}

fn follow(link: &Link, tab: &mut Tab) {
    let document = &mut tab.document;
    document.face = Face::Debug;
    // Only pointing at a line makes sense in a comparison too.
    let only_points = *link
        == Link {
            line: link.line,
            ..Link::default()
        };
    if !only_points {
        document.stop_comparing();
    }
    if let (Some(moment), Some(lesson)) = (&link.moment, &mut document.lesson)
        && let Err(error) = lesson.go_to(moment, &mut document.main)
    {
        document
            .main
            .notices
            .push(Notice::problem(format!("that link leads nowhere: {error}")));
    }
    if let Some(phase) = link.phase {
        let count = document.main.session.explain().phases.len();
        document.main.phase = phase.min(count).checked_sub(1);
        tab.links.raise(PanelKind::Explanation);
    }
    if link.compares {
        document.compare_with(Reference::RightBuild);
    }
    show_pictures(link, tab);
}

fn show_pictures(link: &Link, tab: &mut Tab) {
    let links = &mut tab.links;
    if let Some(line) = link.line {
        links.show_line(line);
    }
    if let Some(expression) = &link.memory {
        links.show_memory(expression.clone());
    }
    for expression in &link.plots {
        links.show_plot(expression.clone());
    }
    if let Some(start) = &link.array {
        links.show_array(start.clone(), link.length.clone().unwrap_or_default());
    }
    for kind in link.panels.iter().filter_map(|title| panel_named(title)) {
        if kind.suits(&tab.document.main) {
            links.raise(kind);
        } else {
            let text = format!("This program has no {} panel.", kind.title());
            tab.document.main.notices.push(Notice::Problem(text));
        }
    }
}
