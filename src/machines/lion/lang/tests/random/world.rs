//! The state of the evaluator, in which every variable simply has an address of its own.

use super::shape::Shape;
use crate::machines::lion::lang::tests::walk::Values;
use crate::source::LineNumber;

#[derive(Default)]
pub struct World {
    memory: Vec<u16>,
    globals: Vec<Variable>,
    /// The locals of each call in progress, outermost first.
    calls: Vec<Vec<Variable>>,
    pub output: String,
    pub stops: Vec<LineStop>,
}

struct Variable {
    name: String,
    shape: Shape,
    address: u16,
}

/// What a debugger should show at one of its stops.
pub struct LineStop {
    pub line: LineNumber,
    pub kind: StopKind,
    /// Outermost first.
    pub frames: Vec<Values>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum StopKind {
    Statement,
    /// That of an `if`.
    Condition,
}

/// How much there was when a scope opened.
pub struct Scope {
    variables: usize,
    words: usize,
}

impl World {
    pub fn load(&self, address: u16) -> u16 {
        self.memory[usize::from(address)]
    }

    pub fn store(&mut self, address: u16, word: u16) {
        self.memory[usize::from(address)] = word;
    }

    pub fn words(&self, start: u16, shape: Shape) -> Vec<u16> {
        let addresses = start..start + shape.size();
        addresses.map(|address| self.load(address)).collect()
    }

    /// The locals of the innermost call, or the globals before there is one.
    fn innermost(&mut self) -> &mut Vec<Variable> {
        self.calls.last_mut().unwrap_or(&mut self.globals)
    }

    /// Memory that `words` leaves out is zero.
    pub fn declare(&mut self, name: &str, shape: Shape, mut words: Vec<u16>) {
        let address = self.memory.len() as u16;
        words.resize(shape.size().into(), 0);
        self.memory.extend(words);
        self.innermost().push(Variable {
            name: name.to_owned(),
            shape,
            address,
        });
    }

    pub fn open_scope(&mut self) -> Scope {
        Scope {
            variables: self.innermost().len(),
            words: self.memory.len(),
        }
    }

    /// Forgets all that was declared since `scope` opened.
    pub fn close_scope(&mut self, scope: Scope) {
        self.innermost().truncate(scope.variables);
        self.memory.truncate(scope.words);
    }

    pub fn enter_call(&mut self) -> Scope {
        self.calls.push(Vec::new());
        self.open_scope()
    }

    pub fn leave_call(&mut self, scope: Scope) {
        self.close_scope(scope);
        self.calls.pop();
    }

    pub fn address_of(&self, name: &str) -> u16 {
        if let Some(locals) = self.calls.last()
            && let Some(local) = latest_called(name, locals)
        {
            return local.address;
        }
        latest_called(name, &self.globals).unwrap().address
    }

    /// Notes that a debugger should stop here, and what it should show.
    pub fn stop(&mut self, line: LineNumber, kind: StopKind) {
        let calls = self.calls.iter();
        let frames = calls.map(|locals| self.values(locals)).collect();
        self.stops.push(LineStop { line, kind, frames });
    }

    /// Addresses here are not the machine's, so a pointer is shown by the word that it points to.
    fn values(&self, variables: &[Variable]) -> Values {
        let mut values = Values::new();
        for variable in variables {
            let words = if variable.shape.is_pointer() {
                let target = self.load(variable.address);
                vec![self.load(target)]
            } else {
                self.words(variable.address, variable.shape)
            };
            values.insert(variable.name.clone(), words);
        }
        values
    }
}

fn latest_called<'v>(name: &str, variables: &'v [Variable]) -> Option<&'v Variable> {
    variables.iter().rfind(|variable| variable.name == name)
}
