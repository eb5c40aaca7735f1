//! Data memory as a grid, with its regions and variables named and its recent use tinted.

mod finding;
mod grid;
mod rows;

use super::recent::Recent;
use crate::app::look::{Enter, line_field, problem, row_height, rows_of_height};
use crate::app::scene::{Follower, Panel, Scene};
use crate::debug::Radix;
use crate::machine::{Address, LabelKind, Place};
use eframe::egui::Ui;
use finding::{LookupError, address_of, find};
use grid::{Grid, NAMES_HEIGHT, show_gap};
use rows::{MemoryRow, MemoryRows};

#[derive(Default)]
pub struct Memory {
    /// An expression, which the view follows as its value changes.
    target: String,
    sought: String,
    /// The address that was gone to, or found.
    marked: Option<Address>,
    failure: Option<LookupError>,
    follower: Follower,
    /// The generation of the program that was last shown.
    generation: u64,
    /// `None` for that of the toolbar.
    radix: Option<Radix>,
    recent: Recent,
    /// How many cells a row had at the last repaint, and how high the view was.
    last_shape: Option<(Address, f32)>,
    /// What was then in the middle of the view.
    middle: Option<Address>,
    /// The second panel is left alone by the others, so that it can stay on something else.
    is_second: bool,
}

impl Panel for Memory {
    fn show(&mut self, ui: &mut Ui, scene: &mut Scene) {
        let mut wanted = ui.horizontal(|ui| self.show_controls(ui, scene)).inner;
        if let Some(failure) = &self.failure {
            problem(ui, failure);
        }
        let radix = self.radix.unwrap_or(scene.settings.radix);
        let accesses = self.recent.accesses(scene);
        let grid = Grid::new(ui, scene, radix, self.marked, accesses);
        let map = scene.session().memory_map();
        let memory_rows = MemoryRows {
            stretches: map.stretches(),
            cells_a_row: grid.cells_a_row(),
        };
        // In rows of another length, the same distance down is somewhere else.
        let shape = (grid.cells_a_row(), ui.available_height());
        if self
            .last_shape
            .replace(shape)
            .is_some_and(|last| last != shape)
        {
            wanted = wanted.or(self.marked).or(self.middle);
        }
        let reveal = wanted.and_then(|address| memory_rows.index_of(address));
        let height = row_height(ui) + NAMES_HEIGHT;
        rows_of_height(
            ui,
            height,
            memory_rows.count(),
            reveal,
            |ui, row| match memory_rows.row(row.index) {
                Some(MemoryRow::Cells(addresses)) => {
                    if reveal.is_none() && row.rect.y_range().contains(ui.clip_rect().center().y) {
                        self.middle = Some(addresses.start);
                    }
                    grid.show_row(ui, scene, row, addresses);
                }
                Some(MemoryRow::Gap(addresses)) => show_gap(ui, scene, row, addresses),
                None => {}
            },
        );
    }
}

impl Memory {
    pub fn second() -> Self {
        Self {
            is_second: true,
            ..Self::default()
        }
    }

    fn show_radix(&mut self, ui: &mut Ui, scene: &Scene) {
        let usual = scene.settings.radix;
        let mut is_hex = self.radix.unwrap_or(usual) == Radix::Hex;
        let switch = ui.checkbox(&mut is_hex, "Hex");
        let switch = switch.accessible_name("Memory in hex");
        if switch.on_hover_text("Show this memory in hex").changed() {
            let wanted = if is_hex { Radix::Hex } else { Radix::Signed };
            let is_usual = is_hex == (usual == Radix::Hex);
            self.radix = if is_usual { None } else { Some(wanted) };
        }
    }

    /// Gives the address to scroll to, if there is a new one.
    fn show_controls(&mut self, ui: &mut Ui, scene: &mut Scene) -> Option<Address> {
        self.show_radix(ui, scene);
        let is_asked = self.show_target(ui, scene);
        let search = line_field(ui, &mut self.sought, "Search memory", "find", f32::INFINITY);
        let search = search.on_hover_text("A number, or \"text\" in quotes. Enter finds the next.");

        let session = scene.session();
        let found = if search.entered() {
            self.target.clear();
            let from = self.marked.map_or(0, |marked| marked + 1);
            find(session, self.sought.trim(), from)
        } else {
            let has_moved = self.follower.has_moved(ui, scene);
            if self.target.trim().is_empty() || !(has_moved || is_asked) {
                return self.opening_address(scene);
            }
            address_of(session, &self.target)
        };

        let previous = self.marked;
        self.marked = found.as_ref().ok().copied();
        self.failure = found.err();
        if is_asked || self.marked != previous {
            self.marked
        } else {
            None
        }
    }

    /// The ways to set the target. Answers whether one has just been used.
    fn show_target(&mut self, ui: &mut Ui, scene: &mut Scene) -> bool {
        let mut chosen = scene.links.reveal_memory.take_if(|_| !self.is_second);
        ui.menu_button("Go to", |ui| {
            for region in scene.session().machine().regions() {
                let start = scene.spell_address(region.addresses.start);
                if ui.button(format!("{} ({start})", region.name)).clicked() {
                    chosen = Some(start);
                }
            }
            let stack = scene.session().machine().stack();
            for (id, _) in stack.map(|stack| stack.pointers).unwrap_or_default() {
                let name = scene.view().place_name(Place::Register(id));
                if ui.button(format!("follow {name}")).clicked() {
                    chosen = Some(format!("${}", name.trim_start_matches('$')));
                }
            }
        });
        let is_chosen = chosen.is_some();
        if let Some(target) = chosen {
            self.target = target;
        }
        let width = ui.available_width() * 0.5 - 6.0;
        let field = line_field(ui, &mut self.target, "Memory address", "follow", width);
        let tip = "A number, a name or an expression such as $sp, which the view then follows";
        let is_entered = field.on_hover_text(tip).entered();
        is_chosen || is_entered
    }

    /// A new program opens on its data, not on its code.
    fn opening_address(&mut self, scene: &Scene) -> Option<Address> {
        let is_new = self.generation != scene.run.generation;
        self.generation = scene.run.generation;
        if !is_new || !self.target.is_empty() {
            return None;
        }
        let mut labels = scene.session().program().debug.labels.iter();
        let first_data = labels.find(|label| label.kind == LabelKind::Data)?;
        Some(first_data.address)
    }
}
