//! The checker's state: what each name means, and the parts of the program that are finished.

use super::operand::Access;
use crate::machine::TypeId;
use crate::machines::lion::lang::ast::{File, ItemId};
use crate::machines::lion::lang::tree::{
    Callee, Constant, Data, DataId, Function, FunctionId, Indexing, Local, LocalId, NamedConstant,
};
use crate::machines::lion::lang::types::Types;
use crate::source::{Diagnostic, LineIndex, Parsed, Report, Reported, Scopes, Span, SymbolTable};
use std::collections::{HashMap, HashSet};
use std::rc::Rc;

/// An index into [`Checker::meanings`].
pub type MeaningId = usize;

/// The trees borrow the text for `'a`. The rest is borrowed only while checking, for `'r`.
pub struct Checker<'a, 'r> {
    pub text: &'a str,
    pub lines: &'r LineIndex,
    pub report: &'r mut Report,
    /// See [`File::is_whole`].
    pub is_whole: bool,

    /// The names of values that are visible just now.
    pub names: Scopes<'a, MeaningId>,
    /// Begins with one entry for each item, so an item's id is also that of its meaning.
    pub meanings: Vec<Parsed<Meaning>>,
    pub struct_names: SymbolTable<'a, TypeId>,
    /// The fields of each struct. One that could not be read has no entry.
    pub fields: HashMap<TypeId, Fields<'a>>,
    /// The type that each `struct` item declares.
    pub struct_ids: HashMap<ItemId, TypeId>,
    /// Where each `fn` item will stand in `functions`.
    pub function_ids: HashMap<ItemId, FunctionId>,
    /// Names that have been reported as unknown, which is said once.
    pub unknown: HashSet<&'a str>,
    pub current: CurrentFunction<'a>,

    // These four become the program.
    pub types: Types,
    pub constants: Vec<NamedConstant<'a>>,
    pub data: Vec<Data<'a>>,
    pub functions: Vec<Function<'a>>,
}

/// What a name stands for.
#[derive(Clone)]
pub enum Meaning {
    Constant(Constant, TypeId),
    /// A built-in constant that has not been used yet, with its address.
    Device(u16),
    Global(DataId, Access),
    Local(LocalId),
    /// A meaning is cloned at each use. `Rc` lets the clones share one signature.
    Function(Rc<Signature>),
}

/// What a caller has to know of a function.
pub struct Signature {
    pub callee: Callee,
    pub parameters: Vec<Parsed<TypeId>>,
    pub result: Option<Parsed<TypeId>>,
    /// Where the function is named, unless it is built in.
    pub span: Option<Span>,
}

/// The fields of one struct, by name.
pub type Fields<'a> = SymbolTable<'a, Parsed<FieldLayout>>;

#[derive(Clone, Copy)]
pub struct FieldLayout {
    pub offset: u16,
    pub type_id: TypeId,
}

/// The function whose body is being checked.
#[derive(Default)]
pub struct CurrentFunction<'a> {
    /// Empty outside every function.
    pub name: &'a str,
    pub result: Option<Parsed<TypeId>>,
    pub locals: Vec<Local<'a>>,
    pub indexings: Vec<Indexing<'a>>,
    /// Innermost last.
    pub loops: Vec<OpenLoop>,
    /// Whether control can get to the statement being checked.
    pub is_reachable: bool,
}

pub struct OpenLoop {
    /// Whether control can get to a `break` that leaves it.
    pub has_break: bool,
}

impl<'a, 'r> Checker<'a, 'r> {
    pub fn new(file: &File, text: &'a str, lines: &'r LineIndex, report: &'r mut Report) -> Self {
        Self {
            text,
            lines,
            report,
            is_whole: file.is_whole,
            names: Scopes::new("name"),
            // An item that never gets a meaning has had its error.
            meanings: vec![Err(Reported); file.items.len()],
            struct_names: SymbolTable::new("struct"),
            fields: HashMap::new(),
            struct_ids: HashMap::new(),
            function_ids: HashMap::new(),
            unknown: HashSet::new(),
            current: CurrentFunction::default(),
            types: Types::new(),
            constants: Vec::new(),
            data: Vec::new(),
            functions: Vec::new(),
        }
    }

    pub fn fail(&mut self, error: Diagnostic) -> Reported {
        self.report.push(error);
        Reported
    }

    pub fn is_in_function(&self) -> bool {
        !self.current.name.is_empty()
    }

    pub fn add_data(&mut self, data: Data<'a>) -> DataId {
        self.data.push(data);
        self.data.len() - 1
    }
}
