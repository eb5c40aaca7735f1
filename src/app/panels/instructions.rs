//! The disassembly, following the PC.

use crate::app::editor::colour_words;
use crate::app::look::Margin;
use crate::app::look::{Palette, Row, rows};
use crate::app::scene::Follower;
use crate::app::scene::Memo;
use crate::app::scene::Panel;
use crate::app::scene::Scene;
use crate::debug::Site;
use crate::machine::{Address, Labels, Program, Space, discover};
use eframe::egui::Ui;

#[derive(Default)]
pub struct Instructions {
    /// By the generation, and by the PC if that has strayed from the known instructions.
    entries: Memo<(u64, Option<Address>), Vec<Entry>>,
    starts: Memo<u64, Vec<Address>>,
    follower: Follower,
    cursor: Option<Site>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Entry {
    Label(Address),
    Instruction(Address),
}

impl Panel for Instructions {
    fn show(&mut self, ui: &mut Ui, scene: &mut Scene) {
        let (program, pc, generation) = (
            scene.session().program(),
            scene.view().frame.pc,
            scene.run.generation,
        );
        let starts = self.starts.get(generation, || instruction_starts(program));
        let stray = starts.binary_search(&pc).is_err().then_some(pc);
        let entries = self
            .entries
            .get((generation, stray), || entries(program, starts, stray));

        let has_new_cursor =
            std::mem::replace(&mut self.cursor, scene.links.cursor.clone()) != scene.links.cursor;
        let wanted = match &scene.links.cursor {
            _ if self.follower.has_moved(ui, scene) => Some(pc),
            Some(site @ Site::Line(_)) if has_new_cursor => {
                site.addresses(program).ok().map(|sites| sites[0])
            }
            _ => None,
        };
        let reveal = wanted.and_then(|address| {
            entries
                .iter()
                .position(|&it| it == Entry::Instruction(address))
        });
        let digits = program
            .image
            .code()
            .len()
            .max(pc as usize)
            .to_string()
            .len()
            + 1;
        let peak = scene.session().profile().peak();
        rows(ui, entries.len(), reveal, |ui, row| {
            match entries[row.index] {
                Entry::Label(address) => {
                    let name = scene
                        .session()
                        .program()
                        .debug
                        .labels
                        .name_at(address)
                        .unwrap_or_default();
                    row.text(
                        Margin::width(digits) - 1,
                        &format!("{name}:"),
                        Palette::of(ui).quoted,
                    );
                }
                Entry::Instruction(address) => instruction(ui, scene, row, address, digits, peak),
            }
        });
    }
}

fn instruction(ui: &Ui, scene: &mut Scene, row: &Row, address: Address, digits: usize, peak: u64) {
    let (session, palette) = (scene.session(), Palette::of(ui));
    let (program, pc) = (session.program(), scene.view().frame.pc);
    let listing = program.debug.listing().filter(|_| !scene.run.is_stale());
    let line_at = |address| listing.and_then(|listing| listing.line_at(address));
    let (line, is_current) = (line_at(address), address == pc && scene.is_calm());
    if is_current {
        row.fill(palette.wash(palette.current));
    } else if scene.links.cursor == Some(Site::Address(address))
        || line.is_some() && line == scene.cursor_line()
    {
        row.fill(palette.panel.lerp_to_gamma(palette.accent, 0.12));
    } else if line.is_some() && line == line_at(pc) && scene.is_calm() {
        row.fill(palette.panel.lerp_to_gamma(palette.current, 0.07));
    }
    let breakpoint = session
        .breakpoints()
        .iter()
        .find(|it| it.addresses().any(|at| at == address));
    let executions = scene.heat(session.profile().at(address).executions, peak);
    Margin {
        breakpoint,
        executions,
        number: &format!("{address:>digits$}"),
        is_current,
    }
    .paint(ui, row);

    let text = program
        .instruction_at(session.machine(), address)
        .map_or_else(
            || {
                format!(
                    "({})",
                    session
                        .machine()
                        .peek(Space::Code, address)
                        .map_or("outside".to_owned(), |cell| format!("data {cell}"))
                )
            },
            |instruction| instruction.text,
        );
    let start = Margin::width(digits);
    for (offset, word, colour) in colour_words(&program.model.languages[0], &text, palette) {
        row.text(start + offset, word, colour);
    }
    let margin = row.button(ui, row.cell(0, start - 1), || {
        format!("Breakpoint at address {address}")
    });
    if margin
        .on_hover_text("Set or remove a breakpoint (F9)")
        .clicked()
    {
        scene.run.toggle_address_breakpoint(address);
    }
    let body = row.button(
        ui,
        row.cell(start - 1, row.columns().saturating_sub(start - 1)),
        || format!("{address}: {text}"),
    );
    if body.clicked() || body.gained_focus() {
        (scene.links.cursor, scene.links.reveal_line) = (Some(Site::Address(address)), line);
    }
}

/// Where instructions start: as the assembler says, or else by decoding on from those that can be
/// reached.
fn instruction_starts(program: &Program) -> Vec<Address> {
    let (code, no_labels) = (program.image.code(), Labels::default());
    let known = discover(program.model.decode, &program.image).instructions;
    let is_data = |at| {
        program
            .debug
            .assembly
            .as_ref()
            .is_some_and(|listing| listing.range_at(at).is_none())
            && !known.contains_key(&at)
    };
    let mut starts = Vec::new();
    let mut address = 0;
    while (address as usize) < code.len() {
        let length = (program.model.decode)(&code[address as usize..], address, &no_labels)
            .map_or(1, |it| Address::from(it.length));
        starts.extend((!is_data(address)).then_some(address));
        let next = address + if is_data(address) { 1 } else { length };
        address = known
            .range(address + 1..next)
            .next()
            .map_or(next, |(&inside, _)| inside);
    }
    starts
}

fn entries(program: &Program, starts: &[Address], stray: Option<Address>) -> Vec<Entry> {
    let mut starts = [starts, stray.as_slice()].concat();
    starts.sort_unstable();
    let is_named = |address| {
        program
            .debug
            .labels
            .all_at(address)
            .any(|label| label.kind == crate::machine::LabelKind::Code)
    };
    starts
        .into_iter()
        .flat_map(|at| {
            is_named(at)
                .then_some(Entry::Label(at))
                .into_iter()
                .chain([Entry::Instruction(at)])
        })
        .collect()
}
