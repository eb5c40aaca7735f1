//! What a program does, found by walking its tree.

use super::program::{self, Action, GLOBALS, PARAMETERS, Program, Statement, Sum};

/// An index into [`Trace::cells`].
type CellId = usize;
/// An index into [`Trace::calls`].
type CallId = usize;

#[derive(Default)]
pub struct Trace {
    /// Each time that a statement is about to run.
    pub stops: Vec<Stop>,
    pub calls: Vec<Call>,
    changes: Vec<Change>,
    cells: Vec<Cell>,
}

pub struct Stop {
    pub line: i64,
    pub call: CallId,
    pub visible: Vec<Visible>,
}

#[derive(Clone)]
pub struct Visible {
    pub place: String,
    pub cell: CellId,
}

pub struct Call {
    /// Where it was made. `None` for `main`.
    pub line: Option<i64>,
    /// The last stop before it returns.
    pub last_stop: usize,
}

/// One instance of one place. A declaration in a loop makes a new one in each round.
struct Cell {
    /// The call and the name that its instances share. A global has no call.
    variable: (Option<CallId>, String),
    value: i64,
}

pub struct Change {
    cell: CellId,
    pub after_stop: usize,
    pub line: i64,
    /// `None` as the cell comes into being.
    pub old: Option<i64>,
    pub new: i64,
}

/// A call in progress.
struct Scope {
    call: CallId,
    visible: Vec<Visible>,
}

impl Scope {
    fn cell(&self, place: &str) -> CellId {
        let found = self.visible.iter().find(|known| known.place == place);
        found.unwrap().cell
    }
}

/// What the debugger should say.
impl Trace {
    /// The next stop that is in no call which starts after `stop`.
    pub fn next_stop_outside_calls(&self, stop: usize) -> Option<usize> {
        // Calls are numbered as they start, so one that is still to come has a higher number.
        let call = self.stops[stop].call;
        (stop + 1..self.stops.len()).find(|&later| self.stops[later].call <= call)
    }

    pub fn last_change(&self, cell: CellId, stop: usize) -> Option<&Change> {
        let mut changes = self.changes.iter();
        changes.rfind(|change| change.cell == cell && change.after_stop < stop)
    }

    /// The changes from `stop` on to this instance, and to later ones in the same call.
    pub fn later_changes(&self, cell: CellId, stop: usize) -> impl Iterator<Item = &Change> {
        let variable = &self.cells[cell].variable;
        self.changes.iter().filter(move |change| {
            change.after_stop >= stop && self.cells[change.cell].variable == *variable
        })
    }
}

/// Running.
impl Trace {
    pub fn of(program: &Program) -> Self {
        let mut trace = Self::default();
        for name in GLOBALS {
            let variable = (None, name.to_owned());
            trace.cells.push(Cell { variable, value: 0 });
        }
        let mut scope = trace.enter(None);
        trace.block(&program.main.body, &mut scope, program);
        trace
    }

    fn enter(&mut self, line: Option<i64>) -> Scope {
        self.calls.push(Call { line, last_stop: 0 });
        let mut visible = Vec::new();
        for (cell, name) in GLOBALS.into_iter().enumerate() {
            let place = name.to_owned();
            visible.push(Visible { place, cell });
        }
        let call = self.calls.len() - 1;
        Scope { call, visible }
    }

    fn stop(&mut self, line: i64, scope: &Scope) {
        self.stops.push(Stop {
            line,
            call: scope.call,
            visible: scope.visible.clone(),
        });
    }

    /// Gives what it returns. Only a function's last statement does.
    fn block(&mut self, body: &[Statement], scope: &mut Scope, program: &Program) -> i64 {
        let outer = scope.visible.len();
        for &Statement { line, ref action } in body {
            self.stop(line, scope);
            match action {
                Action::Declare(parts) => {
                    for (place, sum) in parts {
                        let value = sum.as_ref().map_or(0, |sum| self.sum(sum, scope));
                        self.declare(place, value, line, scope);
                    }
                }
                Action::Assign(place, sum) => {
                    self.assign(scope.cell(place), self.sum(sum, scope), line)
                }
                Action::Call(call) => self.call(call, line, scope, program),
                Action::IfDeep(body) => {
                    if self.read("depth", scope) > 0 {
                        self.block(body, scope, program);
                    }
                }
                Action::While(counter, body) => {
                    while self.read(counter, scope) < 2 {
                        self.block(body, scope, program);
                        self.stop(line, scope);
                    }
                }
                Action::Return(sum) => return self.sum(sum, scope),
            }
        }
        scope.visible.truncate(outer);
        0
    }

    fn call(&mut self, call: &program::Call, line: i64, caller: &Scope, program: &Program) {
        let mut callee = self.enter(Some(line));
        self.declare("depth", self.read("depth", caller) - 1, line, &mut callee);
        callee.visible.push(Visible {
            place: "*p".to_owned(),
            cell: caller.cell(&call.pointee),
        });
        for (name, argument) in PARAMETERS.into_iter().zip(&call.arguments) {
            self.declare(name, self.sum(argument, caller), line, &mut callee);
        }
        let result = self.block(&program.functions[call.function].body, &mut callee, program);
        self.calls[callee.call].last_stop = self.stops.len() - 1;
        self.assign(caller.cell(&call.result), result, line);
    }

    fn read(&self, place: &str, scope: &Scope) -> i64 {
        self.cells[scope.cell(place)].value
    }

    fn sum(&self, sum: &Sum, scope: &Scope) -> i64 {
        (self.read(&sum.place, scope) + sum.number) & 3
    }

    fn declare(&mut self, place: &str, value: i64, line: i64, scope: &mut Scope) {
        let cell = self.cells.len();
        let variable = (Some(scope.call), place.to_owned());
        self.cells.push(Cell { variable, value });
        let place = place.to_owned();
        scope.visible.push(Visible { place, cell });
        self.note_change(cell, None, line);
    }

    fn assign(&mut self, cell: CellId, value: i64, line: i64) {
        let old = self.cells[cell].value;
        self.cells[cell].value = value;
        if old != value {
            self.note_change(cell, Some(old), line);
        }
    }

    fn note_change(&mut self, cell: CellId, old: Option<i64>, line: i64) {
        self.changes.push(Change {
            cell,
            after_stop: self.stops.len() - 1,
            line,
            old,
            new: self.cells[cell].value,
        });
    }
}
