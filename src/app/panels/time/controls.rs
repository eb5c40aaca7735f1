//! What the user chooses: which values are plotted, and how much of the run is in view.

use crate::app::look::{Enter, line_field, problem};
use crate::app::scene::Scene;
use crate::debug::{Moment, Refusal, Session};
use crate::machine::{DebugInfo, LabelKind, Location, Type, Variable};
use eframe::egui::{Button, Ui};
use std::cmp::Reverse;
use std::mem;
use std::ops::RangeInclusive;

const MOST_PLOTS: usize = 6;
/// Until the user chooses, this many of the program's variables are plotted.
const FIRST_PLOTS: usize = 2;
const MOST_OFFERED: usize = 24;
const ZOOM: Moment = 4;
const SHORTEST_VIEW: Moment = 16;

#[derive(Default)]
pub struct Controls {
    /// `None` until the user chooses.
    chosen: Option<Vec<String>>,
    typed: String,
    refusal: Option<Refusal>,
    /// How many steps are in view, and from where. `None` for all of the run.
    zoomed: Option<Zoomed>,
}

#[derive(Clone, Copy)]
struct Zoomed {
    start: Moment,
    length: Moment,
}

impl Controls {
    pub fn expressions(&self, session: &Session) -> Vec<String> {
        if let Some(chosen) = &self.chosen {
            return chosen.clone();
        }
        let mut expressions = session.watch_expressions().to_vec();
        expressions.extend(names_of_numbers(session));
        expressions.truncate(FIRST_PLOTS);
        if expressions.is_empty() {
            expressions.push("$pc".to_owned());
        }
        expressions
    }

    /// A view that the present has left goes after it.
    pub fn moments(&mut self, session: &Session) -> RangeInclusive<Moment> {
        let end = session.end();
        self.zoomed.take_if(|zoomed| zoomed.length >= end);
        let Some(zoomed) = &mut self.zoomed else {
            return 0..=end;
        };
        if !(zoomed.start..=zoomed.start + zoomed.length).contains(&session.now()) {
            zoomed.start = session.now().saturating_sub(zoomed.length / 2);
        }
        zoomed.start = zoomed.start.min(end - zoomed.length);
        zoomed.start..=zoomed.start + zoomed.length
    }

    pub fn show(&mut self, ui: &mut Ui, scene: &mut Scene) {
        for wished in mem::take(&mut scene.links.plots) {
            // What was only a guess gives way.
            self.chosen.get_or_insert_default();
            self.add(wished, scene.session());
        }
        let session = scene.session();
        ui.horizontal(|ui| {
            self.show_zoom(ui, session);
            ui.menu_button("Plots", |ui| self.show_choices(ui, session));
            self.show_field(ui, session);
        });
        if let Some(refusal) = &self.refusal {
            problem(ui, refusal);
        }
    }

    fn show_zoom(&mut self, ui: &mut Ui, session: &Session) {
        let length = self.zoomed.map_or(session.end(), |zoomed| zoomed.length);
        let closer = ui.add_enabled(length > SHORTEST_VIEW, Button::new("Closer"));
        if closer
            .on_hover_text("Show fewer steps, round the present")
            .clicked()
        {
            self.zoom_to((length / ZOOM).max(SHORTEST_VIEW), session);
        }
        let wider = ui.add_enabled(self.zoomed.is_some(), Button::new("Wider"));
        if wider.on_hover_text("Show more of the run").clicked() {
            self.zoom_to(length.saturating_mul(ZOOM), session);
        }
    }

    fn zoom_to(&mut self, length: Moment, session: &Session) {
        let start = session.now().saturating_sub(length / 2);
        self.zoomed = Some(Zoomed { start, length });
    }

    fn show_choices(&mut self, ui: &mut Ui, session: &Session) {
        let plotted = self.expressions(session);
        let mut offered = plotted.clone();
        let others = names_of_numbers(session).into_iter();
        offered.extend(others.filter(|name| !plotted.contains(name)));
        for name in offered {
            let mut is_plotted = plotted.contains(&name);
            if !ui.checkbox(&mut is_plotted, &name).changed() {
                continue;
            }
            if is_plotted {
                self.add(name, session);
            } else {
                let chosen = self.chosen.insert(plotted.clone());
                chosen.retain(|other| *other != name);
            }
        }
    }

    fn show_field(&mut self, ui: &mut Ui, session: &Session) {
        let prompt = "plot an expression";
        let width = ui.available_width().min(260.0);
        let field = line_field(ui, &mut self.typed, "Plot an expression", prompt, width);
        if field.changed() {
            self.refusal = None;
        }
        let text = self.typed.trim().to_owned();
        if field.entered() && !text.is_empty() {
            self.refusal = session.check_expression_somewhere(&text).err();
            if self.refusal.is_none() {
                self.typed.clear();
                self.add(text, session);
            }
        }
    }

    /// When there are too many, the oldest goes.
    fn add(&mut self, expression: String, session: &Session) {
        let mut expressions = self.expressions(session);
        if !expressions.contains(&expression) {
            expressions.push(expression);
        }
        if expressions.len() > MOST_PLOTS {
            expressions.remove(0);
        }
        self.chosen = Some(expressions);
    }
}

/// How much of the code can see it. A pointer makes a dull plot, so it counts for nothing.
fn reach_of(variable: &Variable, debug: &DebugInfo) -> usize {
    if let Some(Type::Pointer(_)) = debug.types.get(variable.type_id) {
        return 0;
    }
    variable
        .scope
        .as_ref()
        .map_or(usize::MAX, |scope| scope.len())
}

/// The variables that can be plotted, widest scope first. Assembly has its labels of data instead.
fn names_of_numbers(session: &Session) -> Vec<String> {
    let program = session.program();
    let debug = &program.debug;
    let mut names = Vec::new();
    let mut variables: Vec<&Variable> = debug.variables.iter().collect();
    variables.sort_by_key(|variable| Reverse(reach_of(variable, debug)));
    for variable in variables {
        let declared = debug.types.get(variable.type_id);
        let is_number = !matches!(declared, Some(Type::Array { .. } | Type::Struct { .. }));
        let mut homes = variable.homes.iter();
        let can_change = homes.any(|home| !matches!(home.location, Location::Constant(_)));
        if is_number && can_change && names.len() < MOST_OFFERED && !names.contains(&variable.name)
        {
            names.push(variable.name.clone());
        }
    }
    if debug.source.is_none() && names.is_empty() {
        let word = u32::from(program.model.cells_per_word);
        for label in debug
            .labels
            .iter()
            .filter(|label| label.kind == LabelKind::Data)
        {
            let is_one_word = debug.labels.size_of_data_at(label.address, &program.image) == word;
            if is_one_word && names.len() < MOST_OFFERED {
                names.push(label.name.clone());
            }
        }
    }
    names
}
