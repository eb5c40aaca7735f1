//! The disassembly, following the PC.

mod arrows;
mod entries;

use crate::app::editor::paint_code;
use crate::app::look::{Margin, MarginWidths, Palette, Row, rows};
use crate::app::scene::{Follower, Memo, Panel, Scene, StateKey};
use crate::debug::{Breakpoint, Session, Site};
use crate::machine::{Address, FlowGraph, Space};
use crate::source::LineNumber;
use arrows::{Arrows, GUTTER_WIDTH, NextJump};
use eframe::egui::{Color32, Ui};
use entries::{Entry, entries, instruction_starts};

#[derive(Default)]
pub struct Instructions {
    /// Where each instruction starts. It is worked out again for each generation of the run.
    starts: Memo<u64, Vec<Address>>,
    entries: Memo<EntriesKey, Vec<Entry>>,
    next_pc: Memo<StateKey, Option<Address>>,
    follower: Follower,
    /// Where the cursor was at the last repaint.
    last_cursor: Option<Site>,
}

#[derive(PartialEq)]
struct EntriesKey {
    generation: u64,
    /// The PC, if it has strayed from the known instructions.
    stray: Option<Address>,
}

/// What every row's margin needs to know.
#[derive(Clone, Copy)]
struct Scale {
    margin: MarginWidths,
    /// The most executions of any instruction.
    peak: u64,
}

impl Scale {
    /// The column at which the instructions start.
    const fn start(self) -> usize {
        self.margin.total() + GUTTER_WIDTH
    }
}

impl Panel for Instructions {
    fn show(&mut self, ui: &mut Ui, scene: &mut Scene) {
        let wanted = self.address_to_reveal(ui, scene);
        let pc = scene.view().frame.pc;
        let checked = if scene.is_calm() {
            vec![pc]
        } else {
            Vec::new()
        };
        let graph = scene.run.flow_graph(&checked);
        let next_jump = self.next_jump(scene, &graph);
        let program = scene.session().program();
        let generation = scene.run.generation;
        let starts = self
            .starts
            .get_or_compute(generation, || instruction_starts(program));
        let stray = starts.binary_search(&pc).is_err().then_some(pc);
        let key = EntriesKey { generation, stray };
        let entries = self
            .entries
            .get_or_compute(key, || entries(program, starts, stray));

        let mut reveal = None;
        if let Some(address) = wanted {
            reveal = entries
                .iter()
                .position(|&entry| entry == Entry::Instruction(address));
        }
        let mut highest = pc;
        for segment in program.image.segments_in(Space::Code) {
            highest = highest.max(segment.addresses().end);
        }
        let scale = Scale {
            margin: MarginWidths::new(scene.spell_address(highest).len() + 1, ui.max_rect()),
            peak: scene.session().profile().peak(),
        };
        let mut after_jump = None;
        let mut arrows = Arrows::new(ui, scale.margin.total());
        rows(ui, entries.len(), reveal, |ui, row| {
            match entries[row.index] {
                Entry::Label(address) => show_label(ui, scene, row, address, scale),
                Entry::Instruction(address) => {
                    let jump = next_jump.filter(|jump| jump.from == address);
                    show_instruction(ui, scene, row, address, scale, jump);
                    arrows.note_row(address, row);
                    if jump.is_some() {
                        let length = text_at(scene.session(), address).chars().count();
                        after_jump = Some(row.cell(scale.start() + length + 2, 0));
                    }
                }
            }
        });
        arrows.paint(ui, &graph, next_jump);
        if let (Some(place), Some(verdict)) = (after_jump, next_jump.and_then(NextJump::verdict)) {
            arrows.paint_verdict(ui, verdict, place);
        }
    }
}

impl Instructions {
    /// `None` unless the next instruction can jump, and a trial run shows whether it will.
    fn next_jump(&mut self, scene: &mut Scene, graph: &FlowGraph) -> Option<NextJump> {
        if !scene.is_calm() {
            return None;
        }
        let placed = graph.flow_at(scene.session().machine().pc())?;
        let state = scene.state_key();
        let next_pc = self
            .next_pc
            .get_or_compute(state, || scene.session_mut().next_pc());
        NextJump::of(placed, (*next_pc)?)
    }

    /// The PC if it has moved, or else the code of a source line that has just been clicked.
    fn address_to_reveal(&mut self, ui: &Ui, scene: &mut Scene) -> Option<Address> {
        let has_new_cursor = self.last_cursor != scene.links.cursor;
        self.last_cursor = scene.links.cursor.clone();
        let has_moved = self.follower.has_moved(ui, scene);
        if let Some(asked_for) = scene.links.reveal_instruction.take() {
            return Some(asked_for);
        }
        if has_moved {
            return Some(scene.view().frame.pc);
        }
        if has_new_cursor && let Some(site @ Site::Line(_)) = &scene.links.cursor {
            let addresses = site.addresses(scene.session().program()).ok()?;
            return Some(addresses[0]);
        }
        None
    }
}

fn show_label(ui: &Ui, scene: &Scene, row: &Row, address: Address, scale: Scale) {
    let labels = &scene.session().program().debug.labels;
    let name = labels.name_at(address).unwrap_or_default();
    let column = scale.start();
    row.text(column, &format!("{name}:"), Palette::of(ui).quoted);
}

fn show_instruction(
    ui: &Ui,
    scene: &mut Scene,
    row: &Row,
    address: Address,
    scale: Scale,
    jump: Option<NextJump>,
) {
    let session = scene.session();
    let palette = Palette::of(ui);
    if let Some(colour) = background(scene, address, palette) {
        row.fill(colour);
    }
    let address_text = scene.spell_address(address);
    let margin = Margin {
        breakpoint: breakpoint_at(session, address),
        executions: scene.heat(session.profile().at(address).executions, scale.peak),
        number: &format!("{address_text:>digits$}", digits = scale.margin.digits),
        is_current: is_current(scene, address),
    };
    margin.paint(ui, row, scale.margin);
    let mut text = text_at(session, address);
    let start = scale.start() + 1;
    let assembly = &session.program().model.languages[0];
    paint_code(row, start, &text, assembly, palette);
    if let Some(line) = line_at(scene, address)
        && let Some(colour) = scene.colour_of_line(ui, line)
    {
        let left = row.cell(scale.start(), 1);
        row.painter
            .rect_filled(left.with_max_x(left.left() + 3.0), 0.0, colour);
    }
    if let Some(verdict) = jump.and_then(NextJump::verdict) {
        text += &format!(", {verdict}");
    }

    let margin_rect = row.cell(0, scale.margin.total() - 1);
    let toggle = row.button(ui, margin_rect, || {
        format!("Breakpoint at address {address}")
    });
    if toggle
        .on_hover_text("Set or remove a breakpoint (F9)")
        .clicked()
    {
        scene.run.toggle_address_breakpoint(address);
    }
    let body_rect = row.cell(start - 1, row.columns().saturating_sub(start - 1));
    let body = row.button(ui, body_rect, || format!("{address}: {text}"));
    if body.clicked() || body.gained_focus() {
        scene.links.cursor = Some(Site::Address(address));
        scene.links.reveal_line = line_at(scene, address);
    }
}

fn breakpoint_at(session: &Session, address: Address) -> Option<&Breakpoint> {
    let mut breakpoints = session.breakpoints().iter();
    breakpoints.find(|breakpoint| breakpoint.addresses().any(|at| at == address))
}

fn is_current(scene: &Scene, address: Address) -> bool {
    address == scene.view().frame.pc && scene.is_calm()
}

fn line_at(scene: &Scene, address: Address) -> Option<LineNumber> {
    scene.run.current_listing()?.line_at(address)
}

/// Strong for the next instruction, and faint for those at the cursor or on the current line.
fn background(scene: &Scene, address: Address, palette: &Palette) -> Option<Color32> {
    if is_current(scene, address) {
        return Some(palette.wash(palette.current));
    }
    let line = line_at(scene, address);
    if line.is_some() && line == scene.links.blamed_line {
        return Some(palette.tint(palette.danger, 0.12));
    }
    let is_on_cursor_line = line.is_some() && line == scene.cursor_line();
    if is_on_cursor_line || scene.links.cursor == Some(Site::Address(address)) {
        return Some(palette.tint(palette.accent, 0.12));
    }
    let is_on_current_line = line.is_some() && line == line_at(scene, scene.view().frame.pc);
    if is_on_current_line && scene.is_calm() {
        return Some(palette.tint(palette.current, 0.07));
    }
    None
}

fn text_at(session: &Session, address: Address) -> String {
    let machine = session.machine();
    if let Some(instruction) = session.program().instruction_at(machine, address) {
        return instruction.text;
    }
    match machine.peek(Space::Code, address) {
        Some(cell) => format!("(data {cell})"),
        None => "(outside)".to_owned(),
    }
}
