//! Draws the planned blocks and arrows as they are at one moment.

use super::layout::LABEL_HEIGHT;
use super::plan::{
    Detail, HEADING_HEIGHT, INDENT, MOST_ROWS, Plan, PlannedArrow, ROW_HEIGHT, label_width,
};
use crate::app::drawing::{Drawing, Fill, Ink, Pen, Target, Text};
use crate::app::look::{abbreviated, grouped};
use crate::debug::{EdgeCounts, Session};
use crate::machine::{Address, Block, Flow, FlowGraph, Way};
use eframe::egui::{Rect, pos2, vec2};

/// Each part is `None` while it is not known.
#[derive(Default)]
pub struct Present<'a> {
    pub pc: Option<Address>,
    pub next_pc: Option<Address>,
    pub counts: Option<&'a EdgeCounts>,
}

pub fn draw(plan: &Plan, graph: &FlowGraph, session: &Session, present: &Present) -> Drawing {
    let mut painter = Painter {
        drawing: Drawing::new(format!("Control-flow graph of {} blocks", plan.boxes.len())),
        graph,
        session,
        present,
    };
    for arrow in &plan.arrows {
        painter.arrow(arrow);
    }
    for arrow in &plan.arrows {
        painter.label(arrow);
    }
    for planned in &plan.boxes {
        let block = &graph.blocks[planned.block];
        match planned.detail {
            Detail::Whole => painter.block(block, planned.rect),
            Detail::Hidden => painter.hidden_block(block, planned.rect),
        }
    }
    painter.drawing
}

struct Painter<'a> {
    drawing: Drawing,
    graph: &'a FlowGraph,
    session: &'a Session,
    present: &'a Present<'a>,
}

impl Painter<'_> {
    fn count_of(&self, arrow: &PlannedArrow) -> Option<u64> {
        let from = &self.graph.blocks[arrow.from];
        let to = &self.graph.blocks[arrow.edge.to];
        Some(
            self.present
                .counts?
                .between(from, to, self.session.machine()),
        )
    }

    fn is_next(&self, arrow: &PlannedArrow) -> bool {
        let from = self.graph.blocks[arrow.from].last().address;
        let to = self.graph.blocks[arrow.edge.to].start();
        self.present.pc == Some(from) && self.present.next_pc == Some(to)
    }

    fn arrow(&mut self, arrow: &PlannedArrow) {
        let pen = match self.count_of(arrow) {
            _ if self.is_next(arrow) => Pen::new(Ink::Current, 2.6),
            Some(0) => Pen::thin(Ink::Dim).dashed(),
            // A path that is much trodden is wider.
            Some(count) => Pen::new(Ink::Accent, 1.2 + (count.ilog10() as f32 * 0.4).min(1.4)),
            None => Pen::thin(Ink::Dim),
        };
        self.drawing.arrow(arrow.route.points.clone(), pen);
    }

    fn label(&mut self, arrow: &PlannedArrow) {
        let way = match arrow.edge.way {
            Way::Always => "",
            Way::Taken => "taken ",
            Way::NotTaken => "not taken ",
        };
        let count = self.count_of(arrow);
        let times = match count {
            Some(count @ ..10_000) => format!("{}×", grouped(count)),
            Some(count) => format!("{}×", abbreviated(count)),
            None => String::new(),
        };
        let ink = match count {
            _ if self.is_next(arrow) => Ink::Current,
            Some(1..) => Ink::Text,
            _ => Ink::Dim,
        };
        let words = format!("{way}{times}");
        let width = label_width(arrow.edge.way);
        let text = Text::prose(words.trim(), arrow.route.label)
            .inked(ink)
            .within(width);
        let room = Rect::from_center_size(arrow.route.label, vec2(width, LABEL_HEIGHT));
        self.drawing.reserve(room);
        if !text.words.is_empty() {
            self.drawing
                .block(text.rect().expand(1.5), Fill::PAPER, Pen::NONE);
        }
        self.drawing.text(text);

        let to = &self.graph.blocks[arrow.edge.to];
        let from = self.name_of(&self.graph.blocks[arrow.from]);
        let mut words = format!("From {from} to {}: {way}", self.name_of(to));
        match count {
            Some(count) => words += &format!("{}×", grouped(count)),
            None => words += "(not counted yet)",
        }
        if self.is_next(arrow) {
            words += ", and next";
        }
        self.drawing
            .spot(room, words, Target::Instruction(to.start()));
    }

    fn name_of(&self, block: &Block) -> String {
        let program = self.session.program();
        match program.debug.labels.name_at(block.start()) {
            Some(label) => label.to_owned(),
            None => program.model.spell_address(block.start()),
        }
    }

    fn hidden_block(&mut self, block: &Block, rect: Rect) {
        let name = self.name_of(block);
        self.drawing
            .block(rect, Fill::PAPER, Pen::thin(Ink::Dim).dashed());
        let text = Text::prose(format!("more, at {name}"), rect.center());
        self.drawing.text(text.within(rect.width() - 8.0));
        let words = format!("The graph goes on at {name}");
        self.drawing
            .spot(rect, words, Target::Instruction(block.start()));
    }

    fn block(&mut self, block: &Block, rect: Rect) {
        let mut instructions = block.instructions.iter();
        let present_index = instructions.position(|placed| Some(placed.address) == self.present.pc);
        let edge = match present_index {
            Some(_) => Pen::bold(Ink::Current),
            None => Pen::thin(Ink::Faint),
        };
        self.drawing
            .block(rect, Fill::Tint(Ink::Control, 0.45), edge);
        let mut words = format!("Block {}", self.name_of(block));
        words += &self.heading(block, rect);
        if present_index.is_some() {
            words += ", the present one";
            // With the labels of its arrows.
            self.drawing.present = Some(rect.expand2(vec2(0.0, 38.0)));
        }

        let mut row = Rect::from_min_size(
            rect.min + vec2(1.5, HEADING_HEIGHT),
            vec2(rect.width() - 3.0, ROW_HEIGHT),
        );
        for shown in rows_to_show(block.instructions.len(), present_index) {
            words += "\n";
            words += &match shown {
                Shown::Instruction(index) => self.row(block.instructions[index].address, row),
                Shown::LeftOut(count) => self.left_out(count, row),
            };
            row = row.translate(vec2(0.0, ROW_HEIGHT));
        }
        self.drawing
            .spot(rect, words, Target::Instruction(block.start()));
    }

    /// The name on the left. On the right the line, and why no arrow leaves it. Gives the latter.
    fn heading(&mut self, block: &Block, rect: Rect) -> String {
        let mut remarks = Vec::new();
        if let Some(line) = self.session.program().debug.line_at(block.start()) {
            remarks.push(format!("line {line}"));
        }
        match block.last().flow {
            Flow::Indirect => remarks.push("leaves".to_owned()),
            Flow::Halt => remarks.push("halts".to_owned()),
            _ => {}
        }
        let y = rect.top() + HEADING_HEIGHT / 2.0 + 1.0;
        let remark = Text::prose(remarks.join(", "), pos2(rect.right() - 5.0, y));
        let remark = remark.ending().sized(10.0);
        let room = rect.width() - remark.natural_width() - 14.0;
        let name = Text::code(self.name_of(block), pos2(rect.left() + 5.0, y));
        self.drawing
            .text(name.starting().sized(11.0).inked(Ink::Label).within(room));
        self.drawing.text(remark);
        remarks.iter().map(|remark| format!(", {remark}")).collect()
    }

    /// Gives the instruction's text.
    fn row(&mut self, address: Address, row: Rect) -> String {
        let program = self.session.program();
        if self.present.pc == Some(address) {
            self.drawing.tile(row, Fill::wash(Ink::Current), Pen::NONE);
            self.drawing.pointer(row.left_center() + vec2(9.0, 0.0));
        }
        if let Some(source) = &program.debug.source
            && let Some(line) = source.line_at(address)
        {
            let stripe = row.with_max_x(row.left() + 3.0);
            self.drawing
                .tile(stripe, Fill::Solid(Ink::Series(line as usize)), Pen::NONE);
        }
        let words = match program.instruction_at(self.session.machine(), address) {
            Some(instruction) => instruction.text,
            None => "?".to_owned(),
        };
        let start = row.left_center() + vec2(INDENT - 1.0, 0.0);
        let text = Text::code(&words, start).starting();
        self.drawing.text(text.within(row.width() - INDENT));
        words
    }

    fn left_out(&mut self, count: usize, row: Rect) -> String {
        let words = format!("… {count} more");
        let start = row.left_center() + vec2(INDENT - 1.0, 0.0);
        self.drawing.text(Text::prose(&words, start).starting());
        words
    }
}

#[derive(Debug, PartialEq, Eq)]
enum Shown {
    Instruction(usize),
    LeftOut(usize),
}

/// Of a long block: its last instruction, which decides where it goes, and a window on the rest
/// that has the present one.
fn rows_to_show(length: usize, present: Option<usize>) -> Vec<Shown> {
    if length <= MOST_ROWS {
        return (0..length).map(Shown::Instruction).collect();
    }
    let present = present.unwrap_or(0);
    let window = if present < MOST_ROWS - 2 {
        0..MOST_ROWS - 2
    } else if present + MOST_ROWS > length {
        length + 1 - MOST_ROWS..length
    } else {
        present - 1..present + MOST_ROWS - 4
    };
    let mut rows = Vec::new();
    if window.start > 0 {
        rows.push(Shown::LeftOut(window.start));
    }
    rows.extend(window.clone().map(Shown::Instruction));
    if window.end < length {
        rows.push(Shown::LeftOut(length - 1 - window.end));
        rows.push(Shown::Instruction(length - 1));
    }
    rows
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_long_block_keeps_its_height_and_accounts_for_every_instruction() {
        for length in MOST_ROWS..3 * MOST_ROWS {
            for present in 0..length {
                let rows = rows_to_show(length, Some(present));
                assert_eq!(rows.len(), MOST_ROWS);
                assert!(rows.contains(&Shown::Instruction(present)));
                assert_eq!(rows.last(), Some(&Shown::Instruction(length - 1)));
                let counts = rows.iter().map(|row| match row {
                    Shown::Instruction(_) => 1,
                    Shown::LeftOut(count) => *count,
                });
                assert_eq!(counts.sum::<usize>(), length);
            }
        }
    }
}
