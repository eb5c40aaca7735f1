//! From the syntax tree to the typed tree: names, types and constants.
//!
//! An `Err` means that the mistake has been reported. It spreads without a word, so one mistake is one message.

mod calls;
mod conversions;
mod expressions;
mod initialisers;
mod items;
mod operators;
mod order;
mod places;
mod statements;

use super::ast::{File, Item, ItemKind, Name, Suffix, TypeName};
use super::tree::{
    Builtin, Callee, Constant, Data, DataId, FunctionId, Local, LocalId, NamedConstant, Program,
};
use super::types::Types;
use super::vocabulary::{DEVICES, KEYWORDS};
use crate::machine::TypeId;
use crate::source::{
    Diagnostic, LineIndex, Parsed, Report, Reported, Scopes, Span, SymbolTable, nearest,
};
use std::collections::{HashMap, HashSet};
use std::rc::Rc;

/// In words. Nothing larger fits a cartridge, or the stack.
const LARGEST_TYPE: u32 = 0x8000;

/// Gives `None` exactly when `report` ends up with an error.
pub fn check<'a>(
    file: &File<'a>,
    text: &'a str,
    lines: &LineIndex,
    report: &mut Report,
) -> Option<Program<'a>> {
    let items = &file.items;
    let mut checker = Checker::new(text, lines, report, file);
    checker.name_items(items);
    for index in order::by_need(items, checker.report) {
        checker.declare(index, &items[index]);
    }
    let functions: Vec<_> = items
        .iter()
        .enumerate()
        .filter_map(|(index, item)| checker.define(index, item))
        .collect();
    let main = checker.main(items);
    let Checker {
        types,
        constants,
        data,
        report,
        ..
    } = checker;
    (!report.has_errors()).then_some(Program {
        types,
        constants,
        data,
        functions,
        main: main?,
    })
}

/// What a name stands for.
#[derive(Clone)]
enum Meaning {
    Constant(Constant, TypeId),
    /// A built-in constant, by its index in [`DEVICES`].
    Device(usize),
    Global {
        data: DataId,
        is_constant: bool,
    },
    Local(LocalId),
    Function(Callee, Rc<Signature>),
}

struct Signature {
    parameters: Vec<Parsed<TypeId>>,
    result: Option<Parsed<TypeId>>,
    /// Where the function is named, unless it is built in.
    span: Option<Span>,
}

struct Checker<'a, 'r> {
    text: &'a str,
    lines: &'r LineIndex,
    report: &'r mut Report,
    /// See [`File::is_whole`].
    is_whole: bool,
    types: Types,
    /// Each name gives an index into `meanings`, which begins with one entry for each item.
    names: Scopes<'a, usize>,
    meanings: Vec<Parsed<Meaning>>,
    struct_names: SymbolTable<'a, TypeId>,
    /// The offset and type of each field, by struct. A struct that could not be read has no entry.
    fields: HashMap<TypeId, SymbolTable<'a, Parsed<(u16, TypeId)>>>,
    /// The type that each `struct` item declares.
    struct_of_item: HashMap<usize, TypeId>,
    /// Names that have been reported as unknown, which is said once.
    unknown: HashSet<&'a str>,
    constants: Vec<NamedConstant<'a>>,
    data: Vec<Data<'a>>,
    /// By the place of each function's name.
    function_ids: HashMap<Span, FunctionId>,
    current: CurrentFunction<'a>,
}

#[derive(Default)]
struct CurrentFunction<'a> {
    name: &'a str,
    result: Option<Parsed<TypeId>>,
    locals: Vec<Local<'a>>,
    /// For each open loop, whether a `break` leaves it.
    loops: Vec<bool>,
    /// Whether control can get to the statement being checked.
    is_reachable: bool,
}

impl<'a, 'r> Checker<'a, 'r> {
    fn new(text: &'a str, lines: &'r LineIndex, report: &'r mut Report, file: &File) -> Self {
        let mut checker = Self {
            text,
            lines,
            is_whole: file.is_whole,
            report,
            types: Types::new(),
            names: Scopes::new("name"),
            meanings: vec![Err(Reported); file.items.len()],
            struct_names: SymbolTable::new("struct"),
            fields: HashMap::new(),
            struct_of_item: HashMap::new(),
            unknown: HashSet::new(),
            constants: Vec::new(),
            data: Vec::new(),
            function_ids: HashMap::new(),
            current: CurrentFunction::default(),
        };
        checker.name_builtins();
        checker
    }

    /// They have a scope of their own, so that a program may shadow them.
    fn name_builtins(&mut self) {
        let text = self.types.pointer_to(Types::CHAR);
        let routines = Builtin::ALL.map(|builtin| {
            let parameter = match builtin {
                Builtin::Putc => Types::CHAR,
                Builtin::Puti => Types::INT,
                Builtin::Puts => text,
            };
            let signature = Signature {
                parameters: vec![Ok(parameter)],
                result: None,
                span: None,
            };
            (
                builtin.name(),
                Meaning::Function(Callee::Builtin(builtin), Rc::new(signature)),
            )
        });
        let devices = DEVICES
            .iter()
            .enumerate()
            .map(|(index, &(name, _))| (name, Meaning::Device(index)));
        for (name, meaning) in devices.chain(routines) {
            self.names.define(
                name,
                Span::default(),
                self.meanings.len(),
                &mut Report::default(),
            );
            self.meanings.push(Ok(meaning));
        }
        self.names.open();
    }

    fn name_items(&mut self, items: &[Item<'a>]) {
        for (index, Item { name, kind, .. }) in items.iter().enumerate() {
            if matches!(kind, ItemKind::Function(Ok(_))) {
                self.function_ids.insert(name.span, self.function_ids.len());
            }
            if !matches!(kind, ItemKind::Struct(_)) {
                self.names.define(name.text, name.span, index, self.report);
                continue;
            }
            if Types::NAMED
                .iter()
                .any(|&(builtin, _)| builtin == name.text)
            {
                self.report.error(
                    name.span,
                    format!(
                        "`{}` is a built-in type, so it cannot name a struct",
                        name.text
                    ),
                );
            }
            let id = self.types.declare_struct(name.text);
            self.struct_names
                .define(name.text, name.span, id, self.report);
            self.struct_of_item.insert(index, id);
        }
    }

    fn fail(&mut self, error: Diagnostic) -> Reported {
        self.report.push(error);
        Reported
    }

    fn meaning(&mut self, name: Name<'a>) -> Parsed<Meaning> {
        if let Some(&index) = self.names.get(name.text) {
            return self.meanings[index].clone();
        }
        if self.unknown.insert(name.text) && !self.report.is_full() {
            let mut lookup = Report::default();
            self.names.resolve(name.text, name.span, &mut lookup);
            let keyword =
                || nearest(name.text, KEYWORDS).map(|keyword| format!("did you mean `{keyword}`?"));
            let suggestion = lookup
                .errors()
                .find_map(|error| error.hint.clone())
                .or_else(|| keyword().filter(|_| name.text.len() > 3));
            let hint = self.foreign_name_hint(name.text).map(str::to_owned).or(suggestion).unwrap_or_else(|| {
                "declare it with `let` or `fn`; a variable lasts from its `let` to the end of that block".to_owned()
            });
            self.fail(
                Diagnostic::error(
                    name.span,
                    format!("the name `{}` is not declared", name.text),
                )
                .hint(hint),
            );
        }
        Err(Reported)
    }

    fn foreign_name_hint(&self, name: &str) -> Option<&'static str> {
        Some(match name {
            "print" | "println" | "printf" | "putchar" | "write" => {
                "print with `puts(\"text\")`, `puti(number)` or `putc('c')`"
            }
            "NULL" | "null" | "nil" | "nullptr" => "write `0` for a pointer to nothing",
            "True" | "False" | "TRUE" | "FALSE" => "`true` and `false` are in lower case",
            _ if self.struct_names.get(name).is_some() => {
                "this is a type: declare a variable of it with `let`, and then set its fields"
            }
            _ if Types::NAMED.iter().any(|&(builtin, _)| builtin == name) => {
                "this is a type: convert as in `x as int`, and declare as in `let x: int`"
            }
            _ => return None,
        })
    }

    fn named_type(&mut self, name: Name<'a>) -> Parsed<TypeId> {
        let builtin = Types::NAMED
            .iter()
            .find(|&&(builtin, _)| builtin == name.text)
            .map(|(_, id)| id);
        if let Some(&id) = builtin.or(self.struct_names.get(name.text)) {
            return Ok(id);
        } else if !self.unknown.insert(name.text) || self.report.is_full() {
            return Err(Reported);
        }
        let error = Diagnostic::error(
            name.span,
            format!("there is no type called `{}`", name.text),
        );
        let known = Types::NAMED
            .iter()
            .map(|&(name, _)| name)
            .chain(self.struct_names.iter().map(|(name, _)| name));
        let error = match name.text {
            "string" | "String" | "str" => error.hint("a string is a `char*`"),
            "void" => error.hint("a function that gives no value has no `->`"),
            _ => error
                .hint("the types are `int`, `uint`, `char`, `bool` and your structs")
                .suggest(name.text, known),
        };
        self.report.push(error);
        Err(Reported)
    }

    /// As in C, `int[2][3]` is 2 rows of 3, so a run of lengths applies from its end.
    fn resolve_type(&mut self, type_name: &TypeName<'a>) -> Parsed<TypeId> {
        let mut id = self.named_type(type_name.base)?;
        let both_arrays =
            |a: &Suffix, b: &Suffix| matches!((a, b), (Suffix::Array(_), Suffix::Array(_)));
        for suffix in type_name
            .suffixes
            .chunk_by(both_arrays)
            .flat_map(|run| run.iter().rev())
        {
            id = match suffix {
                Suffix::Pointer => self.types.pointer_to(id),
                Suffix::Array(length) => {
                    let length = self.array_length(length)?;
                    self.types.array_of(id, length)
                }
            };
            let words = self.types.size(id);
            self.require_fit(words, type_name.span)?;
        }
        Ok(id)
    }

    fn require_fit(&mut self, words: u32, span: Span) -> Parsed<()> {
        if words <= LARGEST_TYPE {
            return Ok(());
        }
        let message = format!(
            "this is too large for the memory: it takes {words} words, and the limit is {LARGEST_TYPE}"
        );
        Err(self.fail(Diagnostic::error(span, message)))
    }

    /// Fits because of [`LARGEST_TYPE`].
    fn size(&self, id: TypeId) -> u16 {
        self.types.size(id).min(LARGEST_TYPE) as u16
    }
}
