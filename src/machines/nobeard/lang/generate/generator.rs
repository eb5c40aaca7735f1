//! What the generator keeps while it walks the tree. The other files here give it its methods.

use crate::machine::Address;
use crate::machines::nobeard::isa::{MEMORY_SIZE, Opcode, WORD};
use crate::machines::nobeard::lang::assembly::Writer;
use crate::machines::nobeard::lang::tree::{Unit, VariableId};
use crate::source::{Diagnostic, Span};
use std::ops::Range;

/// The code during which a variable exists, for the debugger.
#[derive(Clone, Default)]
pub struct Lifetime {
    /// The code of the block that declares it.
    pub block: Range<Address>,
    /// The code that gives it its first value.
    pub declaration: Range<Address>,
}

/// An `add` that is about to add the distance on top of the stack to an array's address.
pub struct Indexing {
    pub address: Address,
    pub array: VariableId,
}

/// A word of the frame, after the variables, that the compiler uses for itself. None keeps its
/// value from one statement to the next, so those that are never needed together share a word.
#[derive(Clone, Copy)]
pub struct Temporary {
    /// Which of those words it is.
    pub index: u32,
    /// What a comment calls it.
    pub name: &'static str,
}

impl Temporary {
    pub const fn new(index: u32, name: &'static str) -> Self {
        Self { index, name }
    }
}

/// Holds an address, for `lvi` and `lci` to load from.
pub const POINTER: Temporary = Temporary::new(0, "pointer");

pub struct Generator<'a> {
    pub unit: &'a Unit<'a>,
    pub out: Writer<'a>,
    /// One for each variable.
    pub lifetimes: Vec<Lifetime>,
    pub indexings: Vec<Indexing>,
    /// How many words the temporaries need.
    pub temporaries: u32,
}

impl<'a> Generator<'a> {
    pub fn new(unit: &'a Unit<'a>, out: Writer<'a>) -> Self {
        Self {
            unit,
            out,
            lifetimes: vec![Lifetime::default(); unit.variables.len()],
            indexings: Vec::new(),
            temporaries: 0,
        }
    }

    /// Blames `span` if the code so far does not fit in the program memory.
    pub fn check_size(&self, span: Span) -> Result<(), Diagnostic> {
        if self.out.address as usize <= MEMORY_SIZE {
            return Ok(());
        }
        let message = format!("the program is too large: its code passes {MEMORY_SIZE} bytes here");
        Err(Diagnostic::error(span, message))
    }

    /// Writes an instruction on a variable's place in the frame.
    pub fn on_variable(&mut self, opcode: Opcode, id: VariableId) {
        let variable = &self.unit.variables[id];
        self.out.in_frame(opcode, variable.offset, variable.name);
    }

    /// Writes an instruction on a temporary's place in the frame, and sees that it has one.
    pub fn on_temporary(&mut self, opcode: Opcode, temporary: Temporary) {
        self.temporaries = self.temporaries.max(temporary.index + 1);
        let offset = self.unit.frame_size + temporary.index * WORD;
        self.out.in_frame(opcode, offset, temporary.name);
    }
}
