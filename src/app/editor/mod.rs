//! The source panel: an editor with the debugger's margin.

mod find;
mod highlight;
mod hover;
mod marks;
mod problems;
mod typing;

pub use highlight::colour_words;

use super::action::{Action, Edit};
use super::look::{Enter, Palette, Row, line_field, select_text};
use super::notice::Notice;
use crate::app::layout::PanelKind;
use crate::app::look::Margin;
use crate::app::scene::Follower;
use crate::app::scene::Memo;
use crate::app::scene::Panel;
use crate::app::scene::Scene;
use crate::debug::{Cost, Moment, Site};
use crate::machine::Language;
use crate::source::{LineIndex, LineNumber};
use eframe::egui::style::ScrollAnimation;
use eframe::egui::text::{CCursor, LayoutJob};
use eframe::egui::text_edit::TextEditOutput;
use eframe::egui::{
    self, Align, Event, EventFilter, FontId, Frame, Id, Key, ScrollArea, Shape, TextBuffer,
    TextEdit, TextStyle, Ui, UiBuilder,
};
use find::Find;
use marks::{Page, current_line};
use std::collections::BTreeMap;
use std::ops::Range;

/// Errors are looked for once typing has paused this many seconds.
const CHECK_DELAY: f64 = 0.4;

fn line_height(font: &FontId) -> f32 {
    (font.size * 1.36).round()
}

#[derive(Default)]
pub struct Editor {
    /// In bytes.
    selection: Range<usize>,
    wanted_selection: Option<Range<usize>>,
    wants_focus: bool,
    /// Tab indents once the user works in the text. Until then, and after Escape, it moves on to
    /// the next control.
    takes_tab: bool,
    /// From the Edit menu, for when the text has the focus again.
    pending_edit: Option<Edit>,
    find: Option<Find>,
    go_to_line: Option<String>,
    last_edit: f64,
    /// With whether it is for the dark theme.
    coloured: Option<(LayoutJob, bool)>,
    costs: Memo<(u64, Moment, bool), BTreeMap<LineNumber, Cost>>,
    follower: Follower,
}

impl Panel for Editor {
    fn show(&mut self, ui: &mut Ui, scene: &mut Scene) {
        let own_language = scene
            .run
            .buffer
            .as_ref()
            .map(|buffer| buffer.dialect.language);
        let Some(language) = own_language.or_else(|| scene.session().program().language()) else {
            return;
        };
        self.check(ui, scene);
        self.obey(scene, language);
        self.bars(ui, scene);
        if let Some(buffer) = scene
            .run
            .buffer
            .as_ref()
            .filter(|it| !it.report().diagnostics().is_empty())
        {
            let (height, frame) = (
                ui.available_height() * 0.3,
                Frame::NONE.inner_margin(egui::Margin {
                    top: 4,
                    ..Default::default()
                }),
            );
            if let Some(offset) = egui::Panel::bottom("problems")
                .frame(frame)
                .show(ui, |ui| problems::list(ui, buffer, height))
                .inner
            {
                self.jump(offset..offset);
            }
        }
        self.page(ui, scene, language);
    }
}

impl Editor {
    fn check(&self, ui: &Ui, scene: &mut Scene) {
        let Some(buffer) = scene
            .run
            .buffer
            .as_mut()
            .filter(|buffer| !buffer.is_checked())
        else {
            return;
        };
        match self.last_edit + CHECK_DELAY - ui.time() {
            wait if wait > 0.0 => ui.request_repaint_after_secs(wait as f32),
            _ => drop(buffer.check(&scene.run.name)),
        }
    }

    fn jump(&mut self, selection: Range<usize>) {
        (self.wanted_selection, self.wants_focus) = (Some(selection), true);
    }

    fn obey(&mut self, scene: &mut Scene, language: &Language) {
        self.wants_focus |= scene
            .links
            .focus
            .take_if(|kind| *kind == PanelKind::Source)
            .is_some();
        let text = scene.run.source_text().unwrap_or_default();
        match scene.links.editor_action.take() {
            Some(Action::Find) => {
                let find = self.find.get_or_insert_default();
                if let Some(selected) = text
                    .get(self.selection.clone())
                    .filter(|it| !it.is_empty() && !it.contains('\n'))
                {
                    selected.clone_into(&mut find.sought);
                }
                find.wants_focus = true;
            }
            Some(Action::Edit(edit)) => {
                self.pending_edit = Some(edit);
                self.jump(self.selection.clone());
            }
            Some(Action::GoToLine) => self.go_to_line = Some(String::new()),
            Some(Action::GoToDefinition) => {
                let mut report = crate::source::Report::default();
                (language.build)(text, &mut report);
                let word = hover::word_at(language, text, self.selection.start);
                let find = |name| report.definition_of(name, self.selection.start);
                match word.and_then(|word| {
                    find(word.text)
                        .or_else(|| find(word.text.trim_start_matches(language.syntax.sigils)))
                }) {
                    Some(span) => self.jump(span.range()),
                    None => scene.run.notices.push(Notice::Status(
                        "The cursor is not on a name that this file defines.".to_owned(),
                    )),
                }
            }
            _ => {}
        }
    }

    fn bars(&mut self, ui: &mut Ui, scene: &mut Scene) {
        let text = scene.run.source_text().unwrap_or_default();
        let is_escaping = ui.input(|input| input.key_pressed(Key::Escape));
        if let Some(typed) = &mut self.go_to_line {
            let field = line_field(ui, typed, "Line number", "line number, then Enter", 200.0);
            let line = typed.trim().parse().ok().filter(|_| field.entered());
            if line.is_some() || field.lost_focus() || is_escaping {
                self.go_to_line = None;
                let start =
                    line.map(|line: LineNumber| LineIndex::new(text).span_of(line.max(1)).start);
                self.jump(start.map_or(self.selection.clone(), |start| start..start));
            } else {
                field.request_focus();
            }
        }
        if let Some(find) = &mut self.find {
            let outcome = find.show(ui, text, &self.selection, scene.run.buffer.is_some());
            self.wanted_selection = outcome.selection.or(self.wanted_selection.take());
            if outcome.is_closed || is_escaping {
                self.find = None;
                self.jump(self.selection.clone());
            }
            outcome
                .text
                .into_iter()
                .for_each(|text| scene.run.edit(text));
        }
    }

    fn page(&mut self, ui: &mut Ui, scene: &mut Scene, language: &Language) {
        let mut text = scene.run.source_text().unwrap_or_default().to_owned();
        let digits = text.lines().count().to_string().len().max(2) + 1;
        let whole = ui.available_rect_before_wrap();
        let (margin, window) = whole
            .split_left_right_at_x(Row::new(ui, 0, whole).cell(Margin::width(digits), 0).left());
        let reveal = scene
            .links
            .reveal_line
            .take()
            .or_else(|| current_line(scene).filter(|_| self.follower.has_moved(ui, scene)));
        let id = Id::unique(("editor", (scene.document, scene.side)));

        let area = ScrollArea::both()
            .auto_shrink(false)
            .min_scrolled_height(0.0);
        let shown = ui.scope_builder(UiBuilder::new().max_rect(window), |ui| {
            area.show(ui, |ui| {
                let backdrop = ui.painter().add(Shape::Noop);
                let selected = self.select(ui, id, &text);
                let output = self.field(ui, id, &mut text, language, scene.run.buffer.is_some());
                let page = Page {
                    galley: &output.galley,
                    origin: output.galley_pos,
                    window,
                    text: &text,
                };
                let matches = self
                    .find
                    .as_ref()
                    .map(|find| find.matches(&text))
                    .unwrap_or_default();
                self.note_cursor(scene, &output, &text, selected.is_some());
                ui.painter()
                    .set(backdrop, page.backdrop(scene, Palette::of(ui), &matches));
                let wanted = selected.or(reveal).and_then(|line| page.line_rect(line));
                if let Some(band) = wanted
                    .filter(|band| !window.contains_rect(band.expand2([0.0, band.height()].into())))
                {
                    ui.scroll_to_rect_animation(band, Some(Align::Center), ScrollAnimation::none());
                    ui.request_repaint();
                }
                output
            })
        });
        let output = shown.inner.inner;
        if output.response.response.changed() {
            self.last_edit = ui.time();
            scene.run.edit(text.clone());
            ui.request_repaint();
        }
        let (run, page) = (
            &*scene.run,
            Page {
                galley: &output.galley,
                origin: output.galley_pos,
                window,
                text: &text,
            },
        );
        let listing = run
            .session
            .program()
            .debug
            .listing()
            .filter(|_| !run.is_stale());
        let key = (run.generation, run.session.analysed(), listing.is_some());
        let costs = self.costs.get(key, || {
            listing
                .map(|it| run.session.profile().by_line(it))
                .unwrap_or_default()
        });
        page.margin(ui, scene, margin.x_range(), digits, costs);
        hover(ui, scene, language, &output, &text);
    }

    /// Applies the selection that something asked for, and gives its line.
    fn select(&mut self, ui: &Ui, id: Id, text: &str) -> Option<LineNumber> {
        if self.wants_focus {
            // A click elsewhere would take the focus away again at once, so it is asked for until
            // one is over.
            self.wants_focus = ui.input(|input| input.pointer.any_released());
            ui.memory_mut(|memory| memory.request_focus(id));
            ui.request_repaint();
            // The key that asked for the jump is not for the text.
            ui.input_mut(|input| {
                input
                    .events
                    .retain(|event| !matches!(event, Event::Key { .. }))
            });
        }
        let wanted = self.wanted_selection.take()?;
        self.selection =
            text.floor_char_boundary(wanted.start)..text.floor_char_boundary(wanted.end);
        select_text(ui, id, text, self.selection.clone());
        Some(LineIndex::new(text).line_of(self.selection.start))
    }

    fn field(
        &mut self,
        ui: &mut Ui,
        id: Id,
        text: &mut String,
        language: &Language,
        can_edit: bool,
    ) -> TextEditOutput {
        let has_focus = ui.memory(|memory| memory.has_focus(id));
        let is_at_work = |event: &Event| {
            matches!(
                event,
                Event::Text(_)
                    | Event::Key {
                        key: Key::Enter | Key::Backspace,
                        pressed: true,
                        ..
                    }
            )
        };
        let (is_working, is_escaping) = ui.input(|it| {
            (
                it.events.iter().any(is_at_work),
                it.key_pressed(Key::Escape),
            )
        });
        self.takes_tab = can_edit && has_focus && (self.takes_tab || is_working) && !is_escaping;
        if let Some(edit) = self
            .pending_edit
            .take_if(|_| has_focus && !self.wants_focus)
        {
            typing::carry_out(edit, ui);
        }
        if self.takes_tab && self.selection.is_empty() {
            let before = &text[..text.floor_char_boundary(self.selection.start)];
            ui.input_mut(|input| {
                typing::indent_events(
                    &mut input.events,
                    before.rsplit('\n').next().unwrap_or_default(),
                )
            });
        }
        let mut layouter = |ui: &Ui, text: &dyn TextBuffer, _width: f32| {
            let (text, is_dark) = (text.as_str(), ui.visuals().dark_mode);
            self.coloured
                .take_if(|(job, was_dark)| *job.text != *text || *was_dark != is_dark);
            let colour = || {
                (
                    highlight::highlight(
                        language,
                        text,
                        Palette::of(ui),
                        &TextStyle::Monospace.resolve(ui.style()),
                    ),
                    is_dark,
                )
            };
            // egui keeps each line's layout only for as long as it is asked for it every frame.
            let job = self.coloured.get_or_insert_with(colour).0.clone();
            ui.fonts_mut(|fonts| fonts.layout_job(job))
        };
        let mut frozen;
        let buffer: &mut dyn TextBuffer = if can_edit {
            text
        } else {
            frozen = text.as_str();
            &mut frozen
        };
        let field = TextEdit::multiline(buffer)
            .id(id)
            .code_editor()
            .frame(Frame::NONE)
            .layouter(&mut layouter);
        let field = field.event_filter(EventFilter {
            tab: self.takes_tab,
            escape: self.takes_tab,
            horizontal_arrows: true,
            vertical_arrows: true,
        });
        let output = field
            .desired_width(f32::INFINITY)
            .min_size(ui.available_size())
            .show(ui);
        output
            .response
            .response
            .clone()
            .accessible_name("Source text");
        output
    }

    fn note_cursor(
        &mut self,
        scene: &mut Scene,
        output: &TextEditOutput,
        text: &str,
        has_jumped: bool,
    ) {
        let offset = |cursor: CCursor| {
            text.char_indices()
                .nth(cursor.index.0)
                .map_or(text.len(), |(at, _)| at)
        };
        let selection = output
            .cursor_range
            .map(|range| range.sorted_cursors().map(offset))
            .map(|[start, end]| start..end);
        let has_moved = selection.is_some_and(|selection| {
            std::mem::replace(&mut self.selection, selection.clone()) != selection
        });
        self.takes_tab |= output.response.response.clicked() || output.response.response.dragged();
        if has_moved || has_jumped || output.response.response.clicked() {
            scene.links.cursor = Some(Site::Line(
                LineIndex::new(text).line_of(self.selection.start),
            ));
        }
    }
}

fn hover(ui: &Ui, scene: &mut Scene, language: &Language, output: &TextEditOutput, text: &str) {
    let response = &output.response.response;
    if response.clicked() && ui.input(|input| input.modifiers.command) {
        scene.actions.push(Action::GoToDefinition);
    }
    let Some(pointer) = response
        .hover_pos()
        .map(|pointer| pointer - output.galley_pos)
    else {
        return;
    };
    let cursor = output.galley.cursor_from_pos(pointer);
    let is_on_text = output
        .galley
        .pos_from_cursor(cursor)
        .expand2([8.0, 0.0].into())
        .contains(pointer.to_pos2());
    let offset = text
        .char_indices()
        .nth(cursor.index.0)
        .map(|(at, _)| at)
        .filter(|_| is_on_text);
    if let Some(meaning) = offset.and_then(|offset| hover::explain(scene, language, text, offset)) {
        response.clone().on_hover_text_at_pointer(meaning);
    }
}
