//! Draws a pile: registers point in from the left, and cells point at each other on the right.

use super::cells::{Contents, Row};
use super::pile::{Group, GroupKind, Pile};
use crate::app::drawing::{Drawing, Fill, Ink, Pen, Target, Text, code_width, lanes, rounded};
use crate::app::look::grouped;
use crate::app::scene::Scene;
use crate::debug::{Radix, Value};
use crate::machine::Address;
use eframe::egui::{Rangef, Rect, pos2, vec2};
use std::collections::BTreeMap;
use std::ops::Range;

const ROW_HEIGHT: f32 = 17.0;
const TITLE_HEIGHT: f32 = 18.0;
const GAP: f32 = 3.0;
/// Left of the frames.
const ROOM_FOR_REGISTERS: f32 = 44.0;
const LANE_WIDTH: f32 = 7.0;
/// Right of the frames. More lanes than fit in it make the picture wider.
const ROOM_FOR_LANES: f32 = 30.0;
const ADDRESS_SIZE: f32 = 10.0;
const NAME_WIDTHS: Rangef = Rangef {
    min: 84.0,
    max: 130.0,
};

pub fn draw(pile: &Pile, scene: &Scene, width: f32) -> Drawing {
    let mut painter = Painter {
        drawing: Drawing::new("The stack, with its top uppermost"),
        scene,
        columns: Columns::new(pile, scene, width),
        y: 0.0,
        places: Vec::new(),
        links: Vec::new(),
    };
    for group in &pile.groups {
        painter.group(group);
    }
    painter.registers(&pile.pointers);
    painter.arrows();
    let right = painter.columns.right + ROOM_FOR_LANES;
    painter.drawing.reserve(Rect::from_x_y_ranges(
        -ROOM_FOR_REGISTERS..=right,
        0.0..=1.0,
    ));
    painter.drawing
}

/// A frame starts at 0. The addresses are left of the values, and the names are right of them.
struct Columns {
    values: Rangef,
    right: f32,
}

impl Columns {
    fn new(pile: &Pile, scene: &Scene, width: f32) -> Self {
        let model = scene.session().program().model;
        let highest = pile.pointers.iter().map(|&(_, address)| address).max();
        let digits = model.spell_address(highest.unwrap_or(0)).len().max(3);
        let left = 8.0 + code_width(digits) * ADDRESS_SIZE / Text::CODE_SIZE;

        let lowest = -1 << (model.word_bits() - 1);
        let widest_value = match (model.undefined, scene.settings.radix) {
            (Some(word), Radix::Signed) => model.spell(word),
            (_, radix) => radix.format(lowest, model.word_bits()),
        };
        let characters = widest_value.len().max(6);
        let values = Rangef::new(left, left + code_width(characters) + 8.0);
        let spare = width - ROOM_FOR_REGISTERS - values.max - ROOM_FOR_LANES;
        Self {
            values,
            right: values.max + NAME_WIDTHS.clamp(spare),
        }
    }
}

struct Painter<'a> {
    drawing: Drawing,
    scene: &'a Scene<'a>,
    columns: Columns,
    /// Where the next row starts.
    y: f32,
    /// The height at which each stretch of memory has been drawn.
    places: Vec<(Range<Address>, f32)>,
    links: Vec<Link>,
}

struct Link {
    from_y: f32,
    to: Address,
    ink: Ink,
}

impl Painter<'_> {
    fn take_row(&mut self, height: f32) -> Rect {
        let rect = Rect::from_min_size(pos2(0.0, self.y), vec2(self.columns.right, height));
        self.y += height;
        rect
    }

    fn group(&mut self, group: &Group) {
        if group.kind == GroupKind::Pointees {
            self.y += 3.0 * GAP;
        }
        if group.kind != GroupKind::Stale {
            self.outline(group);
        }
        for row in &group.rows {
            self.row(row, group.kind);
        }
        self.y += 2.0 * GAP;
    }

    fn outline(&mut self, group: &Group) {
        let title = self.take_row(TITLE_HEIGHT);
        let height = group.rows.len() as f32 * ROW_HEIGHT + GAP;
        let whole = title.with_max_y(title.bottom() + height);
        let selected = self.scene.view().frame.index;
        let mut words = group.title.clone();
        let mut target = Target::Nowhere;
        let mut fill = Fill::Tint(Ink::Control, 0.45);
        let mut edge = Pen::thin(Ink::Faint);
        match group.kind {
            GroupKind::Frame(Some(index)) => {
                words = format!("Frame #{index}, of {words}");
                target = Target::Frame(index);
                if index == selected {
                    edge = Pen::new(Ink::Current, 1.5);
                }
            }
            GroupKind::Folded(nearest) => {
                target = Target::Frame(nearest);
                fill = Fill::PAPER;
                edge = edge.dashed();
                self.places
                    .push((group.addresses.clone(), title.center().y));
            }
            GroupKind::Pointees => fill = Fill::PAPER,
            GroupKind::Frame(None) | GroupKind::Stale => {}
        }
        let is_followed = group.kind == GroupKind::Frame(Some(selected));
        if is_followed || (self.drawing.present.is_none() && selected == 0) {
            let above = 2.0 * (ROW_HEIGHT + GAP);
            let near_top = whole.top() - above..=whole.top() + above;
            self.drawing.present = Some(Rect::from_x_y_ranges(whole.x_range(), near_top));
        }
        self.drawing.block(whole, fill, edge);
        let text = Text::code(&group.title, title.left_center() + vec2(5.0, 1.0));
        self.drawing.text(
            text.starting()
                .inked(Ink::Label)
                .within(title.width() - 10.0),
        );
        self.drawing.spot(title, words, target);
    }

    fn row(&mut self, row: &Row, kind: GroupKind) {
        let rect = self.take_row(ROW_HEIGHT);
        let y = rect.center().y;
        let cell = Rect::from_x_y_ranges(self.columns.values, rect.y_range());
        if !row.addresses.is_empty() {
            self.places.push((row.addresses.clone(), y));
            let address = self.scene.spell_address(row.addresses.start);
            let text = Text::code(address, pos2(cell.left() - 4.0, y)).ending();
            self.drawing.text(
                text.sized(ADDRESS_SIZE)
                    .inked(Ink::Dim)
                    .within(cell.left() - 6.0),
            );
        }
        match row.contents {
            Contents::Value(value) => self.value(row, value, cell, kind),
            Contents::Folded(count) => {
                let words = format!("{} more", grouped(count as u64));
                self.drawing
                    .tile(cell, Fill::PAPER, Pen::thin(Ink::Faint).dashed());
                self.drawing
                    .text(Text::prose(&words, cell.center()).within(cell.width() - 4.0));
                self.drawing
                    .spot(cell, words, Target::Cell(row.addresses.start));
            }
            Contents::Unknown => self.drawing.text(Text::prose("?", cell.center())),
        }

        let room = Rangef::new(cell.right() + 5.0, rect.right() - 7.0);
        let name = Text::code(&row.name, pos2(room.min, y))
            .starting()
            .within(room.span());
        let remark_start = if row.name.is_empty() {
            room.min
        } else {
            name.rect().right() + 5.0
        };
        self.drawing.text(name.inked(Ink::Register));
        let remark = Text::prose(&row.remark, pos2(remark_start, y))
            .starting()
            .sized(10.0);
        // The tooltip has it anyway.
        if remark.natural_width() * 0.8 <= room.max - remark_start {
            self.drawing.text(remark.within(room.max - remark_start));
        }
        if let Some(to) = row.points_to {
            let ink = if row.name.is_empty() {
                Ink::Accent
            } else {
                Ink::Register
            };
            self.links.push(Link { from_y: y, to, ink });
        }
    }

    fn value(&mut self, row: &Row, value: Value, cell: Rect, kind: GroupKind) {
        let view = self.scene.view();
        let text = match self.scene.settings.radix {
            Radix::Signed if let Some(address) = row.points_to => self.scene.spell_address(address),
            Radix::Signed => view.format_naturally(value),
            radix => view.format(value, radix),
        };
        let has_changed = self.scene.has_changed(value);
        let mut fill = Fill::PAPER;
        let mut edge = Pen::thin(Ink::Faint);
        let mut ink = Ink::Text;
        if kind == GroupKind::Stale {
            edge = edge.dashed();
            ink = Ink::Faint;
        } else if has_changed {
            fill = Fill::wash(Ink::Changed);
            ink = Ink::Changed;
        }
        if row.addresses.is_empty() {
            self.drawing
                .rounded_block(cell.shrink(1.0), ROW_HEIGHT / 2.0, fill, edge);
        } else {
            self.drawing.tile(cell, fill, edge);
        }
        if ink == Ink::Changed {
            let ends = [
                cell.left_bottom() + vec2(4.0, -2.0),
                cell.right_bottom() - vec2(4.0, 2.0),
            ];
            self.drawing
                .line(ends.to_vec(), Pen::new(Ink::Changed, 1.3));
        }
        let shown = Text::code(&text, cell.right_center() - vec2(4.0, 0.0)).ending();
        self.drawing
            .text(shown.inked(ink).within(cell.width() - 6.0));

        let name = match row.name.as_str() {
            "" => format!("[{}]", self.scene.spell_address(row.addresses.start)),
            name => name.to_owned(),
        };
        let mut words = format!("{name} = {text}");
        if has_changed {
            words += ", changed";
        }
        if !row.remark.is_empty() {
            words += &format!(", {}", row.remark);
        }
        if row.points_to.is_some() {
            words += ", a pointer";
        }
        self.drawing.spot(cell, words, Target::Value(name, value));
    }

    fn height_of(&self, address: Address) -> Option<f32> {
        let mut places = self.places.iter();
        let (_, y) = places.find(|(addresses, _)| addresses.contains(&address))?;
        Some(*y)
    }

    /// Those that point at one row share an arrow.
    fn registers(&mut self, pointers: &[(String, Address)]) {
        let mut by_height: BTreeMap<i32, Vec<&(String, Address)>> = BTreeMap::new();
        for pointer @ (_, address) in pointers {
            if let Some(y) = self.height_of(*address) {
                by_height.entry(y.round() as i32).or_default().push(pointer);
            }
        }
        for (height, together) in by_height {
            let y = height as f32;
            let mut names = Vec::new();
            let mut sentences = Vec::new();
            for (name, address) in together {
                names.push(name.as_str());
                sentences.push(format!(
                    "{name} points at {}",
                    self.scene.spell_address(*address)
                ));
            }
            let text = Text::code(names.join(" "), pos2(-14.0, y))
                .ending()
                .sized(11.0);
            let room = (text.natural_width() * 0.8).max(ROOM_FOR_REGISTERS - 14.0);
            let text = text.inked(Ink::Current).within(room);
            self.drawing.spot(
                text.rect().expand(2.0),
                sentences.join(", "),
                Target::Nowhere,
            );
            self.drawing.text(text);
            self.drawing.arrow(
                vec![pos2(-12.0, y), pos2(0.0, y)],
                Pen::new(Ink::Current, 1.5),
            );
        }
    }

    /// An arrow leaves a little below the middle of its row, and arrives a little above. So in a
    /// chain of links, one ends before the next begins.
    fn arrows(&mut self) {
        const OFFSET: f32 = 3.5;
        let mut ends = Vec::new();
        let mut spans = Vec::new();
        for link in &self.links {
            if let Some(to_y) = self.height_of(link.to) {
                let from = link.from_y + OFFSET;
                let to = to_y - OFFSET;
                ends.push((from, to, link.ink));
                spans.push(Rangef::new(from, to).as_positive());
            }
        }
        let right = self.columns.right;
        for (&(from, to, ink), lane) in ends.iter().zip(lanes(&spans)) {
            let outside = right + 13.0 + lane as f32 * LANE_WIDTH;
            let start = pos2(right - 4.0, from);
            let corners = [
                start,
                pos2(outside, from),
                pos2(outside, to),
                pos2(right, to),
            ];
            self.drawing.dot(start, 2.5, Fill::Solid(ink));
            self.drawing
                .arrow(rounded(&corners, 4.0), Pen::new(ink, 1.3));
        }
    }
}
