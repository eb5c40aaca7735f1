//! The disassembly, following the PC.

use crate::app::editor::paint_code;
use crate::app::look::{Margin, Palette, Row, rows};
use crate::app::scene::{Follower, Memo, Panel, Scene};
use crate::debug::{Breakpoint, Session, Site};
use crate::machine::{Address, LabelKind, Labels, Program, Segment, Space, discover};
use crate::source::LineNumber;
use eframe::egui::{Color32, Ui};
use std::collections::BTreeMap;

#[derive(Default)]
pub struct Instructions {
    /// Where each instruction starts. It is worked out again for each generation of the run.
    starts: Memo<u64, Vec<Address>>,
    entries: Memo<EntriesKey, Vec<Entry>>,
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

/// A row of the list.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Entry {
    Label(Address),
    Instruction(Address),
}

/// What every row's margin needs to know.
#[derive(Clone, Copy)]
struct Scale {
    /// The room for an address.
    digits: usize,
    /// The most executions of any instruction.
    peak: u64,
}

impl Panel for Instructions {
    fn show(&mut self, ui: &mut Ui, scene: &mut Scene) {
        let wanted = self.address_to_reveal(ui, scene);
        let program = scene.session().program();
        let pc = scene.view().frame.pc;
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
            digits: scene.spell_address(highest).len() + 1,
            peak: scene.session().profile().peak(),
        };
        rows(ui, entries.len(), reveal, |ui, row| {
            match entries[row.index] {
                Entry::Label(address) => show_label(ui, scene, row, address, scale),
                Entry::Instruction(address) => show_instruction(ui, scene, row, address, scale),
            }
        });
    }
}

impl Instructions {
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
    let column = Margin::width(scale.digits) - 1;
    row.text(column, &format!("{name}:"), Palette::of(ui).quoted);
}

fn show_instruction(ui: &Ui, scene: &mut Scene, row: &Row, address: Address, scale: Scale) {
    let session = scene.session();
    let palette = Palette::of(ui);
    if let Some(colour) = background(scene, address, palette) {
        row.fill(colour);
    }
    let address_text = scene.spell_address(address);
    let margin = Margin {
        breakpoint: breakpoint_at(session, address),
        executions: scene.heat(session.profile().at(address).executions, scale.peak),
        number: &format!("{address_text:>digits$}", digits = scale.digits),
        is_current: is_current(scene, address),
    };
    margin.paint(ui, row);
    let text = text_at(session, address);
    let start = Margin::width(scale.digits);
    let assembly = &session.program().model.languages[0];
    paint_code(row, start, &text, assembly, palette);

    let margin_rect = row.cell(0, start - 1);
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

/// Where instructions start, in order.
fn instruction_starts(program: &Program) -> Vec<Address> {
    let reachable = discover(program.model.decode, &program.image).instructions;
    let mut starts = Vec::new();
    for segment in program.image.segments_in(Space::Code) {
        starts.extend(starts_in(segment, program, &reachable));
    }
    starts.sort_unstable();
    starts
}

/// Decodes one instruction after another, and skips what the assembler says is data. Decoding may
/// take data for an instruction and get out of step, so one that can be reached puts it right.
fn starts_in(
    segment: &Segment,
    program: &Program,
    reachable: &BTreeMap<Address, u8>,
) -> Vec<Address> {
    let no_labels = Labels::default();
    let mut starts = Vec::new();
    let mut address = segment.start;
    while segment.addresses().contains(&address) {
        let assembly = program.debug.assembly.as_ref();
        let is_unlisted = assembly.is_some_and(|listing| listing.range_at(address).is_none());
        if is_unlisted && !reachable.contains_key(&address) {
            address += 1;
            continue;
        }
        starts.push(address);
        let cells = &segment.cells[(address - segment.start) as usize..];
        let length = match (program.model.decode)(cells, address, &no_labels) {
            Some(instruction) => Address::from(instruction.length),
            None => 1,
        };
        let next = address + length;
        address = match reachable.range(address + 1..next).next() {
            Some((&start_inside, _)) => start_inside,
            None => next,
        };
    }
    starts
}

fn entries(program: &Program, starts: &[Address], stray: Option<Address>) -> Vec<Entry> {
    let mut addresses = starts.to_vec();
    if let Some(address) = stray {
        addresses.push(address);
        addresses.sort_unstable();
    }
    let mut entries = Vec::new();
    for address in addresses {
        let mut labels = program.debug.labels.all_at(address);
        if labels.any(|label| label.kind == LabelKind::Code) {
            entries.push(Entry::Label(address));
        }
        entries.push(Entry::Instruction(address));
    }
    entries
}
