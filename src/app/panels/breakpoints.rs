//! The breakpoints and watchpoints, with their conditions.

use crate::app::look::{Enter, Palette, hint, line_field};
use crate::app::notice::sentence;
use crate::app::scene::Panel;
use crate::app::scene::Scene;

use crate::debug::{Breakpoint, BreakpointId, Trigger};
use eframe::egui::{ScrollArea, Ui};

#[derive(Default)]
pub struct BreakpointList {
    new_site: String,
    /// The condition that is being typed.
    draft: Option<(BreakpointId, String)>,
    problem: Option<String>,
}

impl Panel for BreakpointList {
    fn show(&mut self, ui: &mut Ui, scene: &mut Scene) {
        if line_field(
            ui,
            &mut self.new_site,
            "New breakpoint",
            "add at a line, a name or *address",
            f32::INFINITY,
        )
        .entered()
        {
            self.problem = scene
                .run
                .session
                .add_typed_breakpoint(&self.new_site)
                .err()
                .map(|why| why.to_string());
            if self.problem.is_none() {
                self.new_site.clear();
            }
        }
        if let Some(problem) = &self.problem {
            ui.colored_label(Palette::of(ui).danger, sentence(problem));
        }
        let breakpoints: Vec<_> = scene.session().breakpoints().iter().cloned().collect();
        if breakpoints.is_empty() {
            hint(
                ui,
                "Click in the margin of a line to stop before it. Click on a value to stop when it changes.",
            );
        }
        ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
            for breakpoint in &breakpoints {
                ui.push_id(breakpoint.id, |ui| {
                    ui.horizontal(|ui| self.show_one(ui, scene, breakpoint))
                });
            }
        });
    }
}

impl BreakpointList {
    fn show_one(&mut self, ui: &mut Ui, scene: &mut Scene, breakpoint: &Breakpoint) {
        let (id, session) = (breakpoint.id, &mut scene.run.session);
        if ui
            .small_button("×")
            .accessible_name(format!("Remove breakpoint {id}"))
            .on_hover_text("Remove")
            .clicked()
        {
            session.remove_breakpoint(id);
        }
        let name = match &breakpoint.trigger {
            Trigger::Reach(site) => format!("{id}: {site}"),
            Trigger::Change(watch) => format!("{id}: {} changes", watch.text),
        };
        let mut is_enabled = breakpoint.is_enabled;
        if ui
            .checkbox(&mut is_enabled, name)
            .on_hover_text("Switch it on or off")
            .changed()
        {
            let _ = if is_enabled {
                session.enable_breakpoint(id)
            } else {
                session.disable_breakpoint(id)
            };
        }
        let draft = self
            .draft
            .clone()
            .filter(|(drafted, _)| *drafted == id)
            .map(|(_, text)| text);
        let mut condition =
            draft.unwrap_or_else(|| breakpoint.condition().unwrap_or_default().to_owned());
        let field = line_field(
            ui,
            &mut condition,
            &format!("Condition of breakpoint {id}"),
            "only if…",
            f32::INFINITY,
        );
        if field.lost_focus() {
            self.problem = session
                .set_condition(id, Some(condition.trim()).filter(|it| !it.is_empty()))
                .err()
                .map(|why| why.to_string());
            self.draft = self.problem.as_ref().map(|_| (id, condition));
        } else if field.changed() {
            self.draft = Some((id, condition));
        }
    }
}
