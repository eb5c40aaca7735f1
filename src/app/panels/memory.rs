//! Data memory, with its regions and symbols named.

use super::inspector::{Subject, value_cell};
use super::memory_rows::{MemoryRow, MemoryRows};
use crate::app::look::{Enter, Palette, Row, grouped, line_field, problem, rows};
use crate::app::scene::{Follower, Panel, Scene};
use crate::debug::{Radix, Refusal, Session, Symbol, Value, View};
use crate::machine::{Address, LabelKind, Region, RegionKind, Space};
use eframe::egui::{Ui, vec2};
use std::ops::Range;

/// The names at the end of a row get at least this many columns.
const NAMES_WIDTH: usize = 8;
const MOST_VALUES_A_ROW: usize = 16;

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
}

#[derive(Debug, thiserror::Error)]
enum LookupError {
    #[error(transparent)]
    Refused(#[from] Refusal),
    #[error("{0} is nowhere in memory")]
    Nowhere(String),
}

impl Panel for Memory {
    fn show(&mut self, ui: &mut Ui, scene: &mut Scene) {
        let wanted = ui.horizontal(|ui| self.show_controls(ui, scene)).inner;
        if let Some(failure) = &self.failure {
            problem(ui, failure);
        }
        let grid = Grid::new(ui, scene, self.marked);
        let map = scene.session().memory_map();
        let memory_rows = MemoryRows {
            stretches: map.stretches(),
            cells_a_row: grid.values_a_row * grid.cells_a_value,
        };
        let reveal = wanted.and_then(|address| memory_rows.index_of(address));
        rows(
            ui,
            memory_rows.count(),
            reveal,
            |ui, row| match memory_rows.row(row.index) {
                Some(MemoryRow::Cells(addresses)) => grid.show_row(ui, scene, row, addresses),
                Some(MemoryRow::Gap(addresses)) => show_gap(ui, row, addresses),
                None => {}
            },
        );
    }
}

impl Memory {
    /// Gives the address to scroll to, if there is a new one.
    fn show_controls(&mut self, ui: &mut Ui, scene: &mut Scene) -> Option<Address> {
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
        let mut chosen = scene.links.reveal_memory.take();
        ui.menu_button("Go to", |ui| {
            for region in scene.session().machine().regions() {
                let start = region.addresses.start;
                if ui.button(format!("{} ({start})", region.name)).clicked() {
                    chosen = Some(start.to_string());
                }
            }
        });
        let is_chosen = chosen.is_some();
        if let Some(target) = chosen {
            self.target = target;
        }
        let width = ui.available_width() * 0.5 - 6.0;
        let field = line_field(ui, &mut self.target, "Memory address", "address", width);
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

fn address_of(session: &Session, expression: &str) -> Result<Address, LookupError> {
    let number = session.number(expression)?;
    Ok(session.view().address(number)?)
}

/// The first match from `from` on, going round the end. `sought` is a number or a text in quotes.
fn find(session: &Session, sought: &str, from: Address) -> Result<Address, LookupError> {
    let map = session.memory_map();
    let all = map.stretches().iter().cloned().flatten();
    let later = all.clone().filter(|&address| address >= from);
    let earlier = all.filter(|&address| address < from);
    let mut addresses = later.chain(earlier);

    let view = session.view();
    let found = if let Some(quoted) = sought.strip_prefix('"') {
        let text = quoted.trim_end_matches('"');
        addresses.find(|&address| has_text_at(&view, address, text))
    } else {
        let number = session.number(sought)?;
        addresses.find(|&address| has_number_at(&view, address, number))
    };
    found.ok_or_else(|| LookupError::Nowhere(sought.to_owned()))
}

fn has_text_at(view: &View, start: Address, text: &str) -> bool {
    for (byte, address) in text.bytes().zip(start..=Address::MAX) {
        if view.machine.peek(Space::Data, address) != Some(byte.into()) {
            return false;
        }
    }
    true
}

/// Read either as signed or as unsigned.
fn has_number_at(view: &View, address: Address, number: i64) -> bool {
    let Ok(signed) = view.number(Value::word_at(address)) else {
        return false;
    };
    let unsigned = signed & i64::from(view.word_mask());
    number == signed || number == unsigned
}

fn show_gap(ui: &Ui, row: &Row, addresses: Range<Address>) {
    let text = format!(
        "{} addresses with no memory",
        grouped(addresses.len() as u64)
    );
    row.text_within(1, row.columns(), &text, Palette::of(ui).dim);
    // This lets a screen reader read it.
    row.button(ui, row.rect, || text.clone());
}

/// How the rows are laid out at this repaint: an address, some values, and then names.
struct Grid {
    radix: Radix,
    /// Numbers show by words. Hex, binary and characters show by cells.
    cells_a_value: Address,
    values_a_row: Address,
    /// How many columns an address takes.
    address_width: usize,
    value_width: usize,
    regions: Vec<Region>,
    names: Vec<Symbol>,
    marked: Option<Address>,
}

impl Grid {
    fn new(ui: &Ui, scene: &Scene, marked: Option<Address>) -> Self {
        let model = scene.session().program().model;
        let radix = scene.settings.radix;
        let cells_a_value = if is_by_cell(radix) {
            1
        } else {
            model.cells_per_word
        };
        let bits = cells_a_value * model.data.cell_bits;
        let widest_value = match radix {
            Radix::Hex | Radix::Binary => radix.format(0, bits),
            _ => model.spell(-1 << (bits - 1)),
        };
        let value_width = without_prefix(&widest_value, radix).len();
        let address_width = model.spell_address(model.data.last_address).len();

        let columns = Row::columns_in(ui, ui.available_rect_before_wrap());
        let room = columns.saturating_sub(address_width + 2 + NAMES_WIDTH);
        let fitting = (room / (value_width + 1)).clamp(1, MOST_VALUES_A_ROW);

        let regions = scene.session().machine().regions();
        let mut names = scene.view().symbols();
        for region in &regions {
            names.push(Symbol {
                address: region.addresses.start,
                name: format!("‹{}›", region.name),
            });
        }
        Self {
            radix,
            cells_a_value: cells_a_value.into(),
            // A power of two, so that rows start at round addresses.
            values_a_row: 1 << fitting.ilog2(),
            address_width,
            value_width,
            regions,
            names,
            marked,
        }
    }

    /// Where the value with this index in its row starts.
    fn column_of(&self, index: usize) -> usize {
        self.address_width + 2 + index * (self.value_width + 1)
    }

    fn show_row(&self, ui: &Ui, scene: &mut Scene, row: &Row, addresses: Range<Address>) {
        let palette = Palette::of(ui);
        let start = addresses.start;
        if let Some(region) = self
            .regions
            .iter()
            .rfind(|region| region.addresses.contains(&start))
        {
            row.edge(match region.kind {
                RegionKind::Loaded => palette.register,
                RegionKind::Device => palette.quoted,
                RegionKind::Stack => palette.current,
            });
        }
        let width = self.address_width;
        let start_text = scene.spell_address(start);
        row.text(1, &format!("{start_text:>width$}"), palette.dim);
        let names_column = self.column_of(self.values_a_row as usize);
        row.remark(ui, names_column, &self.names_in(&addresses), palette.quoted);

        let value_starts = addresses.step_by(self.cells_a_value as usize);
        for (index, address) in value_starts.enumerate() {
            self.show_value(ui, scene, row, self.column_of(index), address);
        }
    }

    /// Such as "total, +2 count".
    fn names_in(&self, addresses: &Range<Address>) -> String {
        let mut names = Vec::new();
        for Symbol { address, name } in &self.names {
            if *address == addresses.start {
                names.push(name.clone());
            } else if addresses.contains(address) {
                names.push(format!("+{} {name}", address - addresses.start));
            }
        }
        names.join(", ")
    }

    fn show_value(&self, ui: &Ui, scene: &mut Scene, row: &Row, column: usize, address: Address) {
        let value = if is_by_cell(self.radix) {
            Value::cell_at(address)
        } else {
            Value::word_at(address)
        };
        if let Some(marked) = self.marked
            && scene.view().addresses(value).contains(&marked)
        {
            let palette = Palette::of(ui);
            let rect = row.cell(column, self.value_width).expand2(vec2(2.0, 0.0));
            row.painter
                .rect_filled(rect, 2.0, palette.wash(palette.accent));
        }
        let text = scene.view().format(value, self.radix);
        let name = format!("[{}]", scene.spell_address(address));
        let columns = column..column + self.value_width;
        let subject = Subject::fixed(&name, value);
        value_cell(
            ui,
            scene,
            row,
            columns,
            subject,
            without_prefix(&text, self.radix),
        );
    }
}

const fn is_by_cell(radix: Radix) -> bool {
    matches!(radix, Radix::Hex | Radix::Binary | Radix::Character)
}

/// Every value of the grid has the same radix, so `0x` or `0b` would only take room.
fn without_prefix(text: &str, radix: Radix) -> &str {
    match radix {
        Radix::Hex | Radix::Binary => text.get(2..).unwrap_or("?"),
        _ => text,
    }
}
