//! Puts the source panel together: bars above, problems below, and the text with its margin.

use super::backdrop::{Marks, backdrop, current_line};
use super::caret::caret;
use super::checking::Checker;
use super::completion::Completion;
use super::field::Field;
use super::find::{Entry, Find};
use super::highlight::lettering;
use super::jumps::{self, LineBar};
use super::margin::{self, STRIPE_WIDTH, SourceMargin};
use super::page::Page;
use super::text::{Access, BracketPair, Command, pair_at};
use super::{hover, problems};
use crate::app::action::Action;
use crate::app::layout::PanelKind;
use crate::app::look::{Palette, Row};
use crate::app::scene::{Follower, Memo, Panel, Scene};
use crate::debug::{Direction, Site};
use crate::machine::Language;
use crate::machines::Dialect;
use crate::source::LineNumber;
use eframe::egui::{self, Frame, Id, Key, Modifiers, Rangef, Response, Shape, Ui};

/// The most of the panel's height that the list of problems takes.
const PROBLEMS_SHARE: f32 = 0.3;
/// Between the stripe and the text, in points.
const GAP: f32 = 2.0;

#[derive(Default)]
pub struct Editor {
    field: Field,
    find: Find,
    line_bar: LineBar,
    checker: Checker,
    margin: SourceMargin,
    follower: Follower,
    /// The revision of the field's text that the run has too.
    shared_revision: u64,
    brackets: Memo<Spot, Option<BracketPair>>,
    /// Where the keyboard has asked what the pointer asks by hovering. The answer shows until the
    /// cursor leaves.
    asked_about: Option<Spot>,
}

/// The cursor, in one revision of the text.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Spot {
    revision: u64,
    cursor: usize,
}

impl Panel for Editor {
    fn show(&mut self, ui: &mut Ui, scene: &mut Scene) {
        let Some(dialect) = dialect_of(scene) else {
            return;
        };
        self.take_text(scene, dialect.language);
        self.follow_links(ui, scene, dialect);
        self.line_bar.show(ui, &mut self.field);
        self.show_find(ui, scene);
        self.give_text(ui, scene);
        self.show_problems(ui, scene);

        let id = Id::unique(("editor", scene.document, scene.side));
        let margin = self.fit(ui, scene);
        self.read_own_keys(ui, id, scene);
        self.field.read_keyboard(ui, id, dialect);
        self.give_text(ui, scene);
        let response = self.show_page(ui, id, scene, dialect.language, margin);
        self.field.has_note = self.asked_about.is_some();
        self.field.show_suggestions(ui, &response, dialect);
        self.give_text(ui, scene);
    }
}

impl Editor {
    /// The run owns the text, and may have been given another since the last repaint.
    fn take_text(&mut self, scene: &Scene, language: &Language) {
        let access = match scene.run.buffer {
            Some(_) => Access::Editable,
            None => Access::ReadOnly,
        };
        let editing = &mut self.field.editing;
        let source = scene.run.source_text().unwrap_or_default();
        editing.adopt(source, language.syntax, access);
        if self.shared_revision != editing.text().revision() {
            self.shared_revision = editing.text().revision();
            self.field.completion = Completion::Closed;
        }
    }

    /// Hands any edit to the run. It follows each step that can edit, so that the next one sees
    /// errors and breakpoints that fit the text.
    fn give_text(&mut self, ui: &Ui, scene: &mut Scene) {
        let text = self.field.editing.text();
        if self.shared_revision != text.revision() {
            self.shared_revision = text.revision();
            scene.run.edit(text.as_str().to_owned());
            self.checker.note_edit(ui);
        }
    }

    /// Does what the menus and the other panels have asked of the editor.
    fn follow_links(&mut self, ui: &Ui, scene: &mut Scene, dialect: Dialect) {
        let field = &mut self.field;
        if scene.links.focus == Some(PanelKind::Source) {
            scene.links.focus = None;
            field.focus();
        }
        let selected = field.editing.selected_text();
        match scene.links.editor_action.take() {
            Some(Action::Find) => self.find.open(selected, Entry::Sought),
            Some(Action::Replace) => self.find.open(selected, Entry::Replacement),
            Some(Action::Edit(edit)) => field.edit(ui, edit),
            Some(Action::ToggleComment) => field.carry_out(ui, &Command::ToggleComment),
            Some(Action::GoToLine) => self.line_bar.open(),
            Some(Action::GoToDefinition) => {
                jumps::to_definition(field, scene.run, dialect.language)
            }
            Some(Action::GoToBracket) => jumps::to_bracket(field, scene.run),
            Some(Action::Complete) => {
                field.complete(dialect);
                if !field.completion.is_open() {
                    scene
                        .run
                        .say("There is nothing to suggest here.".to_owned());
                }
            }
            _ => {}
        }
    }

    /// The keys for what the pointer does by hovering, and by clicking on a problem.
    fn read_own_keys(&mut self, ui: &Ui, id: Id, scene: &mut Scene) {
        if !ui.memory(|memory| memory.has_focus(id)) || is_escaping(ui) {
            self.asked_about = None;
            return;
        }
        let take = |modifiers, key| ui.input_mut(|input| input.consume_key(modifiers, key));
        let mut is_asking = take(Modifiers::COMMAND, Key::I);
        if take(Modifiers::ALT, Key::ArrowDown) {
            is_asking = jumps::to_problem(&mut self.field, scene.run, Direction::Forward);
        }
        if take(Modifiers::ALT, Key::ArrowUp) {
            is_asking = jumps::to_problem(&mut self.field, scene.run, Direction::Backward);
        }
        if is_asking {
            self.asked_about = Some(self.spot());
        }
    }

    const fn spot(&self) -> Spot {
        Spot {
            revision: self.field.editing.text().revision(),
            cursor: self.field.editing.cursor(),
        }
    }

    fn show_find(&mut self, ui: &mut Ui, scene: &mut Scene) {
        if !self.find.is_open {
            return;
        }
        if let Some(remark) = self.find.show(ui, &mut self.field) {
            scene.run.say(remark);
        }
        // Escape closes one thing at a time.
        if is_escaping(ui) && !self.field.completion.is_open() && self.asked_about.is_none() {
            self.find.close(&mut self.field);
        }
    }

    fn show_problems(&mut self, ui: &mut Ui, scene: &mut Scene) {
        let Some(buffer) = &mut scene.run.buffer else {
            return;
        };
        self.checker.attend(ui, buffer, &scene.run.name);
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

    /// Gives the text the room that is left beside the margin. Answers where the margin is.
    fn fit(&mut self, ui: &Ui, scene: &Scene) -> Rangef {
        let Field { editing, view, .. } = &mut self.field;
        let widths = margin::widths_for(editing.text(), ui);
        let whole = ui.available_rect_before_wrap();
        let margin = Row::new(ui, 0, whole).cell(0, widths.total());
        let left = margin.right() + STRIPE_WIDTH + GAP;
        let window = whole.with_min_x(left).with_max_x(whole.right().max(left));
        view.fit(ui, window, editing, scene.wraps_lines());
        margin.x_range()
    }

    fn show_page(
        &mut self,
        ui: &mut Ui,
        id: Id,
        scene: &mut Scene,
        language: &Language,
        margin: Rangef,
    ) -> Response {
        if let Some(line) = self.line_to_reveal(ui, scene) {
            let start = self.field.editing.text().lines().span_of(line).start;
            self.field.view.reveal(&self.field.editing, start);
        }
        // The text goes under the scroll bars, but can only be painted once they have been moved.
        let painter = ui.painter_at(self.field.view.window);
        let slot = painter.add(Shape::Noop);
        let shown = self.field.show(ui, id);
        let response = shown.response;

        let spot = self.spot();
        let editing = &self.field.editing;
        let text = editing.text();
        if shown.has_placed_cursor {
            scene.links.cursor = Some(Site::Line(text.line_of(spot.cursor)));
        }
        let brackets = self
            .brackets
            .get_or_compute(spot, || pair_at(text, spot.cursor));
        let marks = Marks {
            matches: self.find.matches(text),
            selection: editing.selection(),
            brackets: brackets.filter(|_| response.has_focus()),
        };
        let page = Page::new(editing, &self.field.view);
        let mut shapes = backdrop(&page, scene, Palette::of(ui), &marks);
        shapes.extend(lettering(ui, &page, language));
        if response.has_focus() {
            shapes.extend(caret(ui, &self.field));
        }
        painter.set(slot, shapes);
        let widths = margin::widths_for(text, ui);
        self.margin.show(ui, scene, &page, margin, widths);

        if self.asked_about == Some(spot) {
            let words = hover::all_about(scene, language, &page, &mut self.margin, spot.cursor);
            hover::show_at_cursor(ui, &page, &response, spot.cursor, &words);
        } else {
            self.asked_about = None;
            hover::show_at_pointer(ui, scene, language, &page, &response);
        }
        response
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

fn dialect_of(scene: &Scene) -> Option<Dialect> {
    if let Some(buffer) = &scene.run.buffer {
        return Some(buffer.dialect);
    }
    let program = scene.session().program();
    Some(Dialect {
        model: program.model,
        language: program.language()?,
    })
}

fn is_escaping(ui: &Ui) -> bool {
    ui.input(|input| input.key_pressed(Key::Escape))
}
