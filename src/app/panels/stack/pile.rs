//! What the picture of the stack has in it, from the top down.

use super::cells::{Contents, Cutter, Row};
use super::pointees::pointees;
use crate::app::look::grouped;
use crate::app::scene::Scene;
use crate::debug::{Frame, Storage, Value, View, routine_name};
use crate::machine::{Address, Growth, Place, Space, StackFrame, StackView};
use std::collections::BTreeSet;
use std::ops::Range;

/// Of a deeper stack, only this many frames round the selected one are shown.
const MOST_FRAMES: usize = 12;
const STALE_WORDS: Address = 2;

pub struct Pile {
    pub groups: Vec<Group>,
    /// The registers that point into it, by name.
    pub pointers: Vec<(String, Address)>,
}

pub struct Group {
    pub kind: GroupKind,
    pub title: String,
    pub addresses: Range<Address>,
    pub rows: Vec<Row>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum GroupKind {
    /// Beyond the top. What is there was left by an earlier push, if by anything.
    Stale,
    /// With its index among the calls, unless the frames cannot be told from those.
    Frame(Option<usize>),
    /// Frames that are not shown, with the index of the nearest.
    Folded(usize),
    /// What pointers lead to elsewhere.
    Pointees,
}

impl Pile {
    /// `None` if there is no stack.
    pub fn of(scene: &mut Scene) -> Option<Self> {
        let mut stack = scene.session().machine().stack()?;
        stack.frames.reverse();
        let first = scene.view().frame.index.saturating_sub(MOST_FRAMES / 3);
        let first = first.min(stack.frames.len().saturating_sub(MOST_FRAMES));
        let shown = first..stack.frames.len().min(first + MOST_FRAMES);
        let calls = calls_of(&stack, shown.clone(), scene);

        let mut builder = Builder {
            view: scene.view(),
            stack: &stack,
            wanted: BTreeSet::new(),
            groups: Vec::new(),
        };
        builder.find_wanted(shown.clone(), &calls);
        builder.add_stale();
        builder.add_folded(0..shown.start, "newer", shown.start.saturating_sub(1));
        for (position, index) in shown.clone().enumerate() {
            builder.add_frame(index, calls.get(position));
        }
        builder.add_folded(shown.end..stack.frames.len(), "older", shown.end);
        builder.add_pointees();

        let mut pointers = Vec::new();
        for &(id, address) in &stack.pointers {
            pointers.push((builder.view.place_name(Place::Register(id)), address));
        }
        let groups = builder.groups;
        Some(Self { groups, pointers })
    }
}

fn is_one_frame_a_call(stack: &StackView, view: &View) -> bool {
    stack.frames.len() == view.machine.calls().as_slice().len() + 1
}

/// To read a caller's variables takes a replay, so that is done only where it is of use.
fn calls_of(stack: &StackView, shown: Range<usize>, scene: &mut Scene) -> Vec<Frame> {
    let view = scene.view();
    if !is_one_frame_a_call(stack, &view) || view.program.debug.variables.is_empty() {
        return Vec::new();
    }
    if !scene.is_calm() {
        let is_innermost_shown = shown.start == 0;
        return Vec::from_iter(is_innermost_shown.then(|| Frame::innermost(view.machine)));
    }
    scene.session_mut().recalled_frames(shown)
}

struct Builder<'a> {
    view: View<'a>,
    /// With its innermost frame first.
    stack: &'a StackView,
    wanted: BTreeSet<Address>,
    groups: Vec<Group>,
}

impl Builder<'_> {
    fn find_wanted(&mut self, shown: Range<usize>, calls: &[Frame]) {
        let stack = self.stack;
        self.wanted
            .extend(stack.pointers.iter().map(|&(_, address)| address));
        for frame in &stack.frames[shown] {
            let starts = stack.notes.iter().map(|(addresses, _)| addresses.start);
            self.wanted
                .extend(starts.filter(|start| frame.addresses.contains(start)));
        }
        for call in calls {
            let view = View {
                frame: call,
                ..self.view
            };
            for id in view.variables_in_scope() {
                if let Some(value) = view.variable(id) {
                    self.wanted
                        .extend(Row::of(value, String::new(), &view).points_to);
                }
            }
        }
    }

    fn add_stale(&mut self) {
        let Some(newest) = self.stack.frames.first() else {
            return;
        };
        let word = Address::from(self.view.program.model.cells_per_word);
        let mut rows = Vec::new();
        for distance in (0..STALE_WORDS).rev() {
            let address = match self.stack.growth {
                Growth::Up => newest.addresses.end.checked_add(distance * word),
                Growth::Down => newest.addresses.start.checked_sub((distance + 1) * word),
            };
            if let Some(address) = address
                && self.view.machine.peek(Space::Data, address).is_some()
            {
                let mut row = Row::of(Value::word_at(address), String::new(), &self.view);
                row.remark = "stale".to_owned();
                rows.push(row);
            }
        }
        self.add_group(GroupKind::Stale, String::new(), 0..0, rows);
    }

    fn add_folded(&mut self, indexes: Range<usize>, age: &str, nearest: usize) {
        let frames = &self.stack.frames[indexes];
        let (Some(first), Some(last)) = (frames.first(), frames.last()) else {
            return;
        };
        let start = first.addresses.start.min(last.addresses.start);
        let end = first.addresses.end.max(last.addresses.end);
        let title = match frames.len() {
            1 => format!("1 {age} frame"),
            count => format!("{} {age} frames", grouped(count as u64)),
        };
        self.add_group(GroupKind::Folded(nearest), title, start..end, Vec::new());
    }

    fn add_frame(&mut self, index: usize, call: Option<&Frame>) {
        let frame = &self.stack.frames[index];
        let is_unused_top_level =
            frame.routine.is_none() && frame.addresses.is_empty() && index > 0;
        if is_unused_top_level {
            return;
        }
        let mut rows = match call {
            Some(call) => self.rows_with_variables(
                frame,
                &View {
                    frame: call,
                    ..self.view
                },
            ),
            None => self.rows_in_memory(frame, &[], self.view),
        };
        self.annotate(&mut rows);
        let number = is_one_frame_a_call(self.stack, &self.view).then_some(index);
        let title = routine_name(self.view.program, frame.routine);
        self.add_group(
            GroupKind::Frame(number),
            title,
            frame.addresses.clone(),
            rows,
        );
    }

    /// The variables that the frame has no cell for come first.
    fn rows_with_variables(&self, frame: &StackFrame, view: &View) -> Vec<Row> {
        let mut rows = Vec::new();
        let mut in_memory = Vec::new();
        for id in view.variables_in_scope() {
            let variable = &view.program.debug.variables[id];
            let value = view.variable(id);
            if let Some(value) = value
                && frame.addresses.contains(&view.addresses(value).start)
                && !view.addresses(value).is_empty()
            {
                in_memory.push((variable.name.clone(), value));
            } else if variable.scope.is_some() {
                rows.push(row_outside_frame(&variable.name, value, view));
            }
        }
        in_memory.sort_by_key(|&(_, value)| view.addresses(value).start);
        rows.extend(self.rows_in_memory(frame, &in_memory, *view));
        rows
    }

    /// Newest first.
    fn rows_in_memory(
        &self,
        frame: &StackFrame,
        variables: &[(String, Value)],
        view: View,
    ) -> Vec<Row> {
        let mut cutter = Cutter {
            view,
            wanted: &self.wanted,
            rows: Vec::new(),
        };
        cutter.add_frame(frame.addresses.clone(), variables);
        if self.stack.growth == Growth::Up {
            cutter.rows.reverse();
        }
        cutter.rows
    }

    /// A note that covers several rows stands at the first of them.
    fn annotate(&self, rows: &mut [Row]) {
        let mut last_note = None;
        for row in rows.iter_mut().filter(|row| !row.addresses.is_empty()) {
            let start = row.addresses.start;
            let note = self
                .stack
                .notes
                .iter()
                .find(|(noted, _)| noted.contains(&start));
            if let Some((_, words)) = note
                && note != last_note
                && row.name.is_empty()
                && row.remark.is_empty()
            {
                row.remark = (*words).to_owned();
            }
            last_note = note;
            if let Some(link) = self.stack.links.iter().find(|link| link.from == start) {
                row.points_to = Some(link.to);
            }
        }
    }

    fn add_pointees(&mut self) {
        let rows = self.groups.iter().flat_map(|group| &group.rows);
        let targets = rows.clone().filter_map(|row| row.points_to).collect();
        let is_shown = |address: Address| {
            rows.clone().any(|row| row.addresses.contains(&address))
                || self
                    .groups
                    .iter()
                    .any(|group| group.addresses.contains(&address))
        };
        let rows = pointees(targets, is_shown, self.view);
        if !rows.is_empty() {
            self.add_group(
                GroupKind::Pointees,
                "elsewhere in memory".to_owned(),
                0..0,
                rows,
            );
        }
    }

    fn add_group(
        &mut self,
        kind: GroupKind,
        title: String,
        addresses: Range<Address>,
        rows: Vec<Row>,
    ) {
        self.groups.push(Group {
            kind,
            title,
            addresses,
            rows,
        });
    }
}

/// It has no cell here, so nothing can point at this row.
fn row_outside_frame(name: &str, value: Option<Value>, view: &View) -> Row {
    let Some(value) = value else {
        let mut row = Row::nameless(0..0, Contents::Unknown);
        row.name = name.to_owned();
        row.remark = "not available".to_owned();
        return row;
    };
    let mut row = Row::of(value, name.to_owned(), view);
    row.addresses = 0..0;
    row.remark = match value.storage {
        Storage::Register(id) => format!("in {}", view.place_name(Place::Register(id))),
        Storage::Memory(address) => format!("at {}", view.program.model.spell_address(address)),
        Storage::Computed(_) if view.frame.index > 0 => "at the call".to_owned(),
        Storage::Computed(_) => "constant".to_owned(),
    };
    row
}
