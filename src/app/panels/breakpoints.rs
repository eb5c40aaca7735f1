//! The breakpoints and watchpoints, with their conditions.

use crate::app::look::{Enter, hint, line_field, problem};
use crate::app::run::Run;
use crate::app::scene::{Panel, Scene};
use crate::debug::{Breakpoint, BreakpointId, Refusal, Trigger};
use eframe::egui::{ScrollArea, Ui};

#[derive(Default)]
pub struct BreakpointList {
    new_site: String,
    draft: Option<Draft>,
    refusal: Option<Refusal>,
}

/// A condition that is being typed, or that was refused.
struct Draft {
    id: BreakpointId,
    text: String,
}

impl Panel for BreakpointList {
    fn show(&mut self, ui: &mut Ui, scene: &mut Scene) {
        self.show_adding(ui, scene.run);
        if let Some(refusal) = &self.refusal {
            problem(ui, refusal);
        }
        // A copy, since showing one may remove it.
        let breakpoints: Vec<Breakpoint> = scene.session().breakpoints().iter().cloned().collect();
        if breakpoints.is_empty() {
            hint(
                ui,
                "Click in the margin of a line to stop before it. Click on a value to stop when it \
                 changes.",
            );
        }
        ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
            for breakpoint in &breakpoints {
                ui.push_id(breakpoint.id, |ui| {
                    ui.horizontal(|ui| self.show_one(ui, scene, breakpoint));
                });
            }
        });
    }
}

impl BreakpointList {
    fn show_adding(&mut self, ui: &mut Ui, run: &mut Run) {
        let prompt = "add at a line, a name or *address";
        let field = line_field(
            ui,
            &mut self.new_site,
            "New breakpoint",
            prompt,
            f32::INFINITY,
        );
        if field.entered() {
            let added = run.session.add_typed_breakpoint(&self.new_site);
            if let Ok(id) = added {
                self.new_site.clear();
                warn_of_regrouping(run, id);
            }
            self.refusal = added.err();
        }
    }

    fn show_one(&mut self, ui: &mut Ui, scene: &mut Scene, breakpoint: &Breakpoint) {
        let id = breakpoint.id;
        let remove = ui.small_button("×").on_hover_text("Remove");
        if remove
            .accessible_name(format!("Remove breakpoint {id}"))
            .clicked()
        {
            scene.session_mut().remove_breakpoint(id);
        }
        show_switch(ui, scene, breakpoint);
        self.show_condition(ui, scene.run, breakpoint);
    }

    /// The condition takes effect when its field is left.
    fn show_condition(&mut self, ui: &mut Ui, run: &mut Run, breakpoint: &Breakpoint) {
        let id = breakpoint.id;
        let mut text = match &self.draft {
            Some(draft) if draft.id == id => draft.text.clone(),
            _ => breakpoint.condition().unwrap_or_default().to_owned(),
        };
        let name = format!("Condition of breakpoint {id}");
        let field = line_field(ui, &mut text, &name, "only if…", f32::INFINITY);
        if field.lost_focus() {
            let condition = match text.trim() {
                "" => None,
                condition => Some(condition),
            };
            self.refusal = run.session.set_condition(id, condition).err();
            self.draft = None;
            if self.refusal.is_some() {
                self.draft = Some(Draft { id, text });
            } else {
                warn_of_regrouping(run, id);
            }
        } else if field.changed() {
            self.draft = Some(Draft { id, text });
        }
    }
}

fn warn_of_regrouping(run: &mut Run, id: BreakpointId) {
    if let Ok(breakpoint) = run.session.breakpoints().get(id) {
        let condition = breakpoint.condition().unwrap_or_default().to_owned();
        run.warn_of_regrouping(&condition);
    }
}

fn show_switch(ui: &mut Ui, scene: &mut Scene, breakpoint: &Breakpoint) {
    let id = breakpoint.id;
    let name = match &breakpoint.trigger {
        Trigger::Reach(site) => format!("{id}: {site}"),
        Trigger::Change(watch) => format!("{id}: {} changes", watch.text),
    };
    let mut is_enabled = breakpoint.is_enabled;
    let switch = ui.checkbox(&mut is_enabled, name);
    if switch.on_hover_text("Switch it on or off").changed() {
        let switched = if is_enabled {
            scene.session_mut().enable_breakpoint(id)
        } else {
            scene.session_mut().disable_breakpoint(id)
        };
        scene.run.mention(switched);
    }
}
