//! Lays out and draws one row of memory: its address, its values with their names above them, and
//! the same cells as text.

use crate::app::look::{Palette, Row, grouped};
use crate::app::panels::inspector::{Subject, value_cell};
use crate::app::panels::recent::Touch;
use crate::app::scene::Scene;
use crate::debug::{Access, AccessKind, Radix, Symbol, Value};
use crate::machine::{Address, Bits, Region, RegionKind, Space};
use eframe::egui::text::{LayoutJob, TextWrapping};
use eframe::egui::{Align2, Color32, FontId, Rect, Ui, vec2};
use std::ops::Range;

/// Above the values of each row.
pub const NAMES_HEIGHT: f32 = 10.0;
const MOST_VALUES_A_ROW: usize = 16;

pub fn show_gap(ui: &Ui, scene: &Scene, row: &Row, addresses: Range<Address>) {
    let palette = Palette::of(ui);
    let text = format!(
        "{} addresses with no memory",
        grouped(addresses.len() as u64)
    );
    row.painter
        .rect_filled(row.rect.shrink2(vec2(0.0, 3.0)), 2.0, palette.chrome);
    row.text_within(1, row.columns(), &text, palette.dim);
    let first = scene.spell_address(addresses.start);
    let last = scene.spell_address(addresses.end - 1);
    let gap = row.button(ui, row.rect, || text.clone());
    gap.on_hover_text(format!("From {first} to {last}"));
}

/// How the rows are laid out at this repaint.
pub struct Grid<'a> {
    radix: Radix,
    /// Numbers show by words. Hex, binary and characters show by cells.
    cells_a_value: Address,
    values_a_row: Address,
    /// How many columns an address takes.
    address_width: usize,
    value_width: usize,
    regions: Vec<Region>,
    /// In order of address.
    names: Vec<Symbol>,
    marked: Option<Address>,
    accesses: &'a [Access],
}

impl<'a> Grid<'a> {
    pub fn new(
        ui: &Ui,
        scene: &Scene,
        radix: Radix,
        marked: Option<Address>,
        accesses: &'a [Access],
    ) -> Self {
        let model = scene.session().program().model;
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
        let mut value_width = without_prefix(&widest_value, radix).len();
        if radix == Radix::Signed
            && let Some(undefined) = model.undefined
        {
            value_width = value_width.max(model.spell(undefined).len());
        }
        let address_width = model.spell_address(model.data.last_address).len();

        let columns = Row::columns_in(ui, ui.available_rect_before_wrap());
        let room = columns.saturating_sub(address_width + 3);
        let width_with_text = value_width + 1 + usize::from(cells_a_value);
        let fitting = (room / width_with_text).clamp(1, MOST_VALUES_A_ROW);
        Self {
            radix,
            cells_a_value: cells_a_value.into(),
            // A power of two, so that rows start at round addresses.
            values_a_row: 1 << fitting.ilog2(),
            address_width,
            value_width,
            regions: scene.session().machine().regions(),
            names: scene.view().symbols(),
            marked,
            accesses,
        }
    }

    pub const fn cells_a_row(&self) -> Address {
        self.values_a_row * self.cells_a_value
    }

    /// Where the value that holds this cell of a row starts.
    fn column_of(&self, offset: Address) -> usize {
        let index = (offset / self.cells_a_value) as usize;
        self.address_width + 2 + index * (self.value_width + 1)
    }

    pub fn show_row(&self, ui: &Ui, scene: &mut Scene, row: &Row, addresses: Range<Address>) {
        self.show_names(ui, row, &addresses);
        let values = Row::new(
            ui,
            row.index,
            row.rect.with_min_y(row.rect.top() + NAMES_HEIGHT),
        );
        let width = self.address_width;
        let start = scene.spell_address(addresses.start);
        values.text(1, &format!("{start:>width$}"), Palette::of(ui).dim);

        let mut text = String::new();
        for address in addresses.clone() {
            text.push(character_of(
                scene.session().machine().peek(Space::Data, address),
            ));
        }
        values.text(
            self.column_of(self.cells_a_row()) + 1,
            &text,
            Palette::of(ui).dim,
        );

        for address in addresses.clone().step_by(self.cells_a_value as usize) {
            let column = self.column_of(address - addresses.start);
            self.show_value(ui, scene, &values, column, address);
        }
    }

    /// A region is named where it starts, and again at the top of the view.
    fn show_names(&self, ui: &Ui, row: &Row, addresses: &Range<Address>) {
        let palette = Palette::of(ui);
        let mut right = row.rect.right();
        let mut last_column = None;
        for symbol in self.names_in(addresses).iter().rev() {
            let column = self.column_of(symbol.address - addresses.start);
            if last_column != Some(column) {
                let cell = row.cell(column, self.value_width);
                right = name_above(row, &symbol.name, cell, right, palette.quoted);
            }
            last_column = Some(column);
        }

        let last = addresses.end - 1;
        let mut regions = self.regions.iter();
        let Some(region) = regions.rfind(|region| {
            region.addresses.start <= last && addresses.start < region.addresses.end
        }) else {
            return;
        };
        let colour = match region.kind {
            RegionKind::Loaded => palette.register,
            RegionKind::Device => palette.keyword,
            RegionKind::Stack => palette.current,
        };
        row.edge(colour);
        let below_top = row.rect.top() - ui.clip_rect().top();
        let is_at_top = (-1.0..row.rect.height() - 1.0).contains(&below_top);
        if addresses.contains(&region.addresses.start) || is_at_top {
            name_above(row, region.name, row.cell(1, 0), right, colour);
        }
    }

    fn show_value(&self, ui: &Ui, scene: &mut Scene, row: &Row, column: usize, address: Address) {
        let palette = Palette::of(ui);
        let value = if is_by_cell(self.radix) {
            Value::cell_at(address)
        } else {
            Value::word_at(address)
        };
        let cells = scene.view().addresses(value);
        let rect = row.cell(column, self.value_width).expand2(vec2(2.0, 0.0));
        let mut remarks = Vec::new();
        for symbol in self.names_in(&cells) {
            remarks.push(symbol.name.clone());
        }
        if let Some(touch) = Touch::of(&cells, self.accesses) {
            paint_touch(row, rect, touch, palette);
            remarks.push(touch.in_words());
        }

        let text = scene.view().format(value, self.radix);
        let name = format!("[{}]", scene.spell_address(address));
        let remark = remarks.join(", ");
        let subject = Subject::fixed(&name, value).with_remark(&remark);
        let columns = column..column + self.value_width;
        value_cell(
            ui,
            scene,
            row,
            columns,
            subject,
            without_prefix(&text, self.radix),
        );
        if self.marked.is_some_and(|marked| cells.contains(&marked)) {
            row.outline(rect, palette.accent);
        }
    }

    fn names_in(&self, addresses: &Range<Address>) -> &[Symbol] {
        let first = self
            .names
            .partition_point(|symbol| symbol.address < addresses.start);
        let end = self
            .names
            .partition_point(|symbol| symbol.address < addresses.end);
        &self.names[first..end]
    }
}

/// It ends with `cell`, as the value does, unless it is too long for that. It is cut short at
/// `right`. Gives how far the name before it may reach.
fn name_above(row: &Row, name: &str, cell: Rect, right: f32, colour: Color32) -> f32 {
    let mut job = LayoutJob::simple_singleline(name.to_owned(), FontId::proportional(10.0), colour);
    job.wrap = TextWrapping::truncate_at_width((right - cell.left()).max(0.0));
    let galley = row.painter.layout_job(job);
    let left = (cell.right() - galley.size().x).max(cell.left());
    let corner = cell.with_min_x(left).left_top();
    row.painter.galley(corner, galley, colour);
    left - 4.0
}

/// A letter goes with the tint, since colour must not be the only sign.
fn paint_touch(row: &Row, rect: Rect, touch: Touch, palette: &Palette) {
    let colour = touch.ink().colour(palette);
    let fill = palette.tint(colour, 0.08 + 0.3 * touch.freshness());
    row.painter.rect_filled(rect, 2.0, fill);
    let letter = match touch.kind {
        AccessKind::Read => "r",
        AccessKind::Write => "w",
    };
    let place = rect.right_top() + vec2(2.0, 0.0);
    let font = FontId::proportional(8.5);
    row.painter
        .text(place, Align2::CENTER_TOP, letter, font, colour);
}

fn character_of(cell: Option<Bits>) -> char {
    let character = cell.and_then(char::from_u32);
    let printable = character.filter(|character| (' '..='~').contains(character));
    printable.unwrap_or('·')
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
