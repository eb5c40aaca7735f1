//! Data memory, with its regions and symbols named.

use super::inspector::{Subject, value_cell};
use crate::app::look::{Enter, Palette, Row, line_field, rows};
use crate::app::notice::sentence;
use crate::app::scene::Follower;
use crate::app::scene::Panel;
use crate::app::scene::Scene;
use crate::debug::{Radix, Refusal, Session, Value};
use crate::machine::{Address, RegionKind, Space};
use eframe::egui::{Rect, Ui, vec2};

/// The names at the end of a row get at least this many columns.
const NAMES_WIDTH: usize = 8;

#[derive(Default)]
pub struct Memory {
    /// An expression, which the view follows as its value changes.
    target: String,
    sought: String,
    marked: Option<Address>,
    problem: Option<SearchError>,
    follower: Follower,
    generation: u64,
}

impl Panel for Memory {
    fn show(&mut self, ui: &mut Ui, scene: &mut Scene) {
        let reveal = ui.horizontal(|ui| self.choose(ui, scene)).inner;
        if let Some(problem) = &self.problem {
            ui.colored_label(Palette::of(ui).danger, sentence(&problem.to_string()));
        }
        let (model, radix) = (scene.session().program().model, scene.settings.radix);
        let is_by_cell = matches!(radix, Radix::Hex | Radix::Character | Radix::Binary);
        let (unit, bits) = if is_by_cell {
            (1, model.data.cell_bits)
        } else {
            (model.cells_per_word.into(), model.word_bits())
        };
        let width = match radix {
            Radix::Signed | Radix::Unsigned | Radix::Character => {
                Radix::Signed.format(-1 << (bits - 1), bits).len()
            }
            _ => radix.format(0, bits).len() - 2,
        };
        let digits = ((model.data.last_address + 1) - 1).to_string().len();
        let room = Row::new(ui, 0, ui.available_rect_before_wrap())
            .columns()
            .saturating_sub(digits + 2 + NAMES_WIDTH);
        let per_row = 1_u32 << (room / (width + 1)).clamp(1, 16).ilog2();
        let stride = per_row * unit;

        let regions = scene.session().machine().regions();
        let mut names: Vec<_> = scene
            .view()
            .symbols()
            .into_iter()
            .map(|symbol| (symbol.address, symbol.name))
            .collect();
        names.extend(
            regions
                .iter()
                .map(|region| (region.addresses.start, format!("‹{}›", region.name))),
        );
        rows(
            ui,
            (model.data.last_address + 1).div_ceil(stride) as usize,
            reveal.map(|at| (at / stride) as usize),
            |ui, row| {
                let (palette, start) = (Palette::of(ui), row.index as Address * stride);
                if let Some(region) = regions
                    .iter()
                    .rfind(|region| region.addresses.contains(&start))
                {
                    let colour = match region.kind {
                        RegionKind::Loaded => palette.register,
                        RegionKind::Device => palette.quoted,
                        RegionKind::Stack => palette.current,
                    };
                    row.painter.rect_filled(
                        Rect::from_min_size(row.rect.min, vec2(2.0, row.rect.height())),
                        0.0,
                        colour,
                    );
                }
                row.text(1, &format!("{start:>digits$}"), palette.dim);
                let column_of = |index: u32| digits + 2 + index as usize * (width + 1);
                let here = names
                    .iter()
                    .filter(|(at, _)| (start..start + stride).contains(at));
                let here: Vec<_> = here
                    .map(|(at, name)| {
                        if *at == start {
                            name.clone()
                        } else {
                            format!("+{} {name}", at - start)
                        }
                    })
                    .collect();
                row.remark(ui, column_of(per_row), &here.join(", "), palette.quoted);
                for (index, address) in
                    (0..per_row).zip((start..(model.data.last_address + 1)).step_by(unit as usize))
                {
                    if self
                        .marked
                        .is_some_and(|marked| (address..address + unit).contains(&marked))
                    {
                        row.painter.rect_filled(
                            row.cell(column_of(index), width).expand2(vec2(2.0, 0.0)),
                            2.0,
                            palette.wash(palette.accent),
                        );
                    }
                    let value = if is_by_cell {
                        Value::cell_at(address)
                    } else {
                        Value::word_at(address)
                    };
                    let text = scene.view().format(value, radix);
                    let text = if matches!(radix, Radix::Hex | Radix::Binary) {
                        text.get(2..).unwrap_or("?")
                    } else {
                        &text
                    };
                    value_cell(
                        ui,
                        scene,
                        row,
                        (column_of(index), width),
                        Subject::Fixed(&format!("[{address}]")),
                        value,
                        text,
                    );
                }
            },
        );
    }
}

impl Memory {
    /// Gives the address to scroll to, if there is a new one.
    fn choose(&mut self, ui: &mut Ui, scene: &mut Scene) -> Option<Address> {
        let mut is_asked = scene
            .links
            .reveal_memory
            .take()
            .map(|target| self.target = target)
            .is_some();
        ui.menu_button("Go to", |ui| {
            for region in scene.session().machine().regions() {
                if ui
                    .button(format!("{} ({})", region.name, region.addresses.start))
                    .clicked()
                {
                    (self.target, is_asked) = (region.addresses.start.to_string(), true);
                }
            }
        });
        let width = ui.available_width() * 0.5 - 6.0;
        let target = line_field(ui, &mut self.target, "Memory address", "address", width);
        is_asked |= target
            .on_hover_text(
                "A number, a name or an expression such as $sp, which the view then follows",
            )
            .entered();
        let search = line_field(ui, &mut self.sought, "Search memory", "find", f32::INFINITY);
        let session = scene.session();
        let found = if search
            .on_hover_text("A number, or \"text\" in quotes. Enter finds the next.")
            .entered()
        {
            self.target.clear();
            find(
                session,
                &self.sought,
                self.marked.map_or(0, |marked| marked + 1),
            )
        } else if (self.follower.has_moved(ui, scene) || is_asked) && !self.target.trim().is_empty()
        {
            session
                .number(&self.target)
                .and_then(|number| session.view().address(number))
                .map_err(SearchError::Refused)
        } else {
            // A new program opens on its data, not on its code.
            let is_new = std::mem::replace(&mut self.generation, scene.run.generation)
                != scene.run.generation;
            let data = session
                .program()
                .debug
                .labels
                .iter()
                .find(|label| label.kind == crate::machine::LabelKind::Data);
            return data
                .filter(|_| is_new && self.target.is_empty())
                .map(|label| label.address);
        };
        let previous = std::mem::replace(&mut self.marked, found.clone().ok());
        self.problem = found.err();
        self.marked.filter(|_| is_asked || previous != self.marked)
    }
}

#[derive(Clone, Debug, thiserror::Error)]
enum SearchError {
    #[error(transparent)]
    Refused(#[from] Refusal),
    #[error("{0} is nowhere in memory")]
    Nowhere(String),
}

/// The first match from `from` on, going round the end.
fn find(session: &Session, sought: &str, from: Address) -> Result<Address, SearchError> {
    let (view, cells) = (
        session.view(),
        session.program().model.data.last_address + 1,
    );
    let mut addresses = (from..cells).chain(0..from);
    let found = match sought
        .trim()
        .strip_prefix('"')
        .map(|text| text.trim_end_matches('"'))
    {
        Some(text) => addresses.find(|&at| {
            text.bytes()
                .zip(at..)
                .all(|(byte, at)| view.machine.peek(Space::Data, at) == Some(byte.into()))
        }),
        None => {
            let number = session.number(sought)?;
            addresses.find(|&at| {
                view.number(Value::word_at(at)).is_ok_and(|word| {
                    word == number || word & i64::from(view.word_mask()) == number
                })
            })
        }
    };
    found.ok_or_else(|| SearchError::Nowhere(sought.trim().to_owned()))
}
