//! Puts the source panel together: bars above, problems below, and the text with its margin.

use super::backdrop::{backdrop, current_line};
use super::field::{Access, Field};
use super::find::Find;
use super::page::Page;
use super::{hover, margin, problems};
use crate::app::action::Action;
use crate::app::layout::PanelKind;
use crate::app::look::{Enter, Margin, Palette, Row, line_field};
use crate::app::scene::{Follower, Panel, Scene};
use crate::debug::Site;
use crate::machine::Language;
use crate::source::{LineIndex, LineNumber, Report, Span};
use eframe::egui::text_edit::TextEditOutput;
use eframe::egui::{self, Frame, Id, Key, Rect, ScrollArea, Shape, Ui, UiBuilder};

/// Errors are looked for once typing has paused this many seconds.
const CHECK_DELAY: f64 = 0.4;
/// The most of the panel's height that the list of problems takes.
const PROBLEMS_SHARE: f32 = 0.3;

#[derive(Default)]
pub struct Editor {
    field: Field,
    /// The bars, while they are open.
    find: Option<Find>,
    go_to_line: Option<String>,
    /// When the text was last edited, in seconds since the window opened.
    last_edit: f64,
    margin: margin::SourceMargin,
    follower: Follower,
}

impl Panel for Editor {
    fn show(&mut self, ui: &mut Ui, scene: &mut Scene) {
        let Some(language) = language_of(scene) else {
            return;
        };
        self.check_when_typing_pauses(ui, scene);
        self.follow_links(scene, language);
        self.show_go_to_line(ui, scene);
        self.show_find(ui, scene);
        self.show_problems(ui, scene);
        self.show_page(ui, scene, language);
    }
}

impl Editor {
    fn check_when_typing_pauses(&self, ui: &Ui, scene: &mut Scene) {
        let Some(buffer) = &mut scene.run.buffer else {
            return;
        };
        if buffer.is_checked() {
            return;
        }
        let wait = self.last_edit + CHECK_DELAY - ui.time();
        if wait > 0.0 {
            ui.request_repaint_after_secs(wait as f32);
        } else {
            buffer.check(&scene.run.name);
        }
    }

    /// Does what the menus and the other panels have asked of the editor.
    fn follow_links(&mut self, scene: &mut Scene, language: &Language) {
        if scene.links.focus == Some(PanelKind::Source) {
            scene.links.focus = None;
            self.field.focus();
        }
        match scene.links.editor_action.take() {
            Some(Action::Find) => self.open_find(scene),
            Some(Action::Edit(edit)) => self.field.carry_out(edit),
            Some(Action::GoToLine) => self.go_to_line = Some(String::new()),
            Some(Action::GoToDefinition) => self.go_to_definition(scene, language),
            _ => {}
        }
    }

    /// It starts with what is selected, if that is within a line.
    fn open_find(&mut self, scene: &Scene) {
        let text = scene.run.source_text().unwrap_or_default();
        let selected = text.get(self.field.selection()).unwrap_or_default();
        let find = self.find.get_or_insert_default();
        if !selected.is_empty() && !selected.contains('\n') {
            find.sought = selected.to_owned();
        }
        find.wants_focus = true;
    }

    fn go_to_definition(&mut self, scene: &mut Scene, language: &Language) {
        let text = scene.run.source_text().unwrap_or_default();
        match definition_at(language, text, self.field.selection().start) {
            Some(span) => self.field.jump_to(span.range()),
            None => {
                let apology = "The cursor is not on a name that this file defines.";
                scene.run.say(apology.to_owned());
            }
        }
    }

    fn show_go_to_line(&mut self, ui: &mut Ui, scene: &Scene) {
        let Some(typed) = &mut self.go_to_line else {
            return;
        };
        let bar = line_field(ui, typed, "Line number", "line number, then Enter", 200.0);
        if let Ok(line) = typed.trim().parse::<LineNumber>()
            && bar.entered()
        {
            let text = scene.run.source_text().unwrap_or_default();
            let start = LineIndex::new(text).span_of(line.max(1)).start;
            self.go_to_line = None;
            self.field.jump_to(start..start);
        } else if bar.lost_focus() || is_escaping(ui) {
            self.go_to_line = None;
            self.field.jump_back();
        } else {
            bar.request_focus();
        }
    }

    fn show_find(&mut self, ui: &mut Ui, scene: &mut Scene) {
        let Some(find) = &mut self.find else {
            return;
        };
        let text = scene.run.source_text().unwrap_or_default();
        let outcome = find.show(ui, text, self.field.selection(), access_of(scene));
        if let Some(selection) = outcome.selection {
            self.field.select(selection);
        }
        if outcome.is_closed || is_escaping(ui) {
            self.find = None;
            self.field.jump_back();
        }
        if let Some(text) = outcome.text {
            scene.run.edit(text);
        }
    }

    fn show_problems(&mut self, ui: &mut Ui, scene: &Scene) {
        let Some(buffer) = &scene.run.buffer else {
            return;
        };
        if buffer.report().diagnostics().is_empty() {
            return;
        }
        let height = ui.available_height() * PROBLEMS_SHARE;
        let gap_above = egui::Margin {
            top: 4,
            ..egui::Margin::ZERO
        };
        let strip = egui::Panel::bottom("problems").frame(Frame::NONE.inner_margin(gap_above));
        let clicked = strip.show(ui, |ui| problems::list(ui, buffer, height));
        if let Some(offset) = clicked.inner {
            self.field.jump_to(offset..offset);
        }
    }

    fn show_page(&mut self, ui: &mut Ui, scene: &mut Scene, language: &Language) {
        let mut text = scene.run.source_text().unwrap_or_default().to_owned();
        let digits = margin::digits_for(&text);
        let whole = ui.available_rect_before_wrap();
        let margin_rect = Row::new(ui, 0, whole).cell(0, Margin::width(digits));
        let window = whole.with_min_x(margin_rect.right());

        let output = self.show_scrolled_text(ui, scene, language, &mut text, window);
        if output.response.response.changed() {
            self.last_edit = ui.time();
            scene.run.edit(text.clone());
            ui.request_repaint();
        }
        let page = Page::new(&output, window, &text);
        self.margin
            .show(ui, scene, &page, margin_rect.x_range(), digits);
        hover::show(ui, scene, language, &output, &text);
    }

    fn show_scrolled_text(
        &mut self,
        ui: &mut Ui,
        scene: &mut Scene,
        language: &Language,
        text: &mut String,
        window: Rect,
    ) -> TextEditOutput {
        let line_to_reveal = self.line_to_reveal(ui, scene);
        let id = Id::unique(("editor", scene.document, scene.side));
        let show_text = |ui: &mut Ui| {
            // The backdrop goes under the text, but can only be made once that is laid out.
            let backdrop_slot = ui.painter().add(Shape::Noop);
            let shown = self.field.show(ui, id, text, language, access_of(scene));
            if let Some(line) = shown.cursor_line {
                scene.links.cursor = Some(Site::Line(line));
            }
            let page = Page::new(&shown.output, window, text);
            let matches = match &self.find {
                Some(find) => find.matches(text),
                None => Vec::new(),
            };
            let shapes = backdrop(&page, scene, Palette::of(ui), &matches);
            ui.painter().set(backdrop_slot, shapes);
            if let Some(line) = shown.jumped_to.or(line_to_reveal) {
                page.reveal(ui, line);
            }
            shown.output
        };
        let area = ScrollArea::both()
            .auto_shrink(false)
            .min_scrolled_height(0.0);
        let in_window = UiBuilder::new().max_rect(window);
        let scope = ui.scope_builder(in_window, |ui| area.show(ui, show_text).inner);
        scope.inner
    }

    fn line_to_reveal(&mut self, ui: &Ui, scene: &mut Scene) -> Option<LineNumber> {
        if let Some(asked) = scene.links.reveal_line.take() {
            return Some(asked);
        }
        let current = current_line(scene)?;
        let has_moved = self.follower.has_moved(ui, scene);
        has_moved.then_some(current)
    }
}

fn language_of(scene: &Scene) -> Option<&'static Language> {
    match &scene.run.buffer {
        Some(buffer) => Some(buffer.dialect.language),
        None => scene.session().program().language(),
    }
}

fn access_of(scene: &Scene) -> Access {
    match scene.run.buffer {
        Some(_) => Access::Editable,
        None => Access::ReadOnly,
    }
}

fn is_escaping(ui: &Ui) -> bool {
    ui.input(|input| input.key_pressed(Key::Escape))
}

/// Where the name at `offset` is defined. A build finds that out even if it then fails.
fn definition_at(language: &Language, text: &str, offset: usize) -> Option<Span> {
    let word = hover::word_at(language, text, offset)?;
    let mut report = Report::default();
    (language.build)(text, &mut report);
    let bare_name = word.text.trim_start_matches(language.syntax.sigils);
    let as_written = report.definition_of(word.text, offset);
    as_written.or_else(|| report.definition_of(bare_name, offset))
}
