//! Type checking: from the syntax tree to the typed tree.
//!
//! The checker walks each expression from its leaves up. A literal or a name has a type of its
//! own; an operator has a rule that says which types it takes and which it gives. Where the rule
//! is met, the checker builds a node of the typed tree, and where it is not, it reports an error.
//! Only one thing flows the other way, down the tree: the *context*, which tells a bare number
//! whether to be an `int`, a `uint` or a pointer. The invariant is that every node that is built
//! is well typed, so no later pass has to look for mistakes of that kind.
//!
//! An `Err(Reported)` means that the mistake has been reported. It spreads without a word, so one
//! mistake is one message. Where you see two results worked out before either gets its `?`, it is
//! so that both sides are searched for mistakes.
//!
//! Read [`checker`] and [`names`] first. Then follow [`check`] through [`order`], [`items`],
//! [`structs`] and [`functions`]. A body is checked by [`statements`], [`assignments`] and
//! [`initialisers`], and their values by [`expressions`], which hands out to the other files.

mod assignments;
mod calls;
mod checker;
mod conversions;
mod expressions;
mod functions;
mod initialisers;
mod items;
mod names;
mod operand;
mod operators;
mod order;
mod places;
mod statements;
mod structs;
mod type_names;

use super::ast::File;
use super::tree::Program;
use crate::source::{LineIndex, Report};
use checker::Checker;

/// Gives `None` exactly when `report` ends up with an error.
pub fn check<'a>(
    file: &File<'a>,
    text: &'a str,
    lines: &LineIndex,
    report: &mut Report,
) -> Option<Program<'a>> {
    let items = &file.items;
    let mut checker = Checker::new(file, text, lines, report);

    // An item may be used above the place where it is written, so this takes three rounds.
    // The first learns which names there are.
    checker.name_builtins();
    checker.name_items(items);
    // The second learns what each stands for: a type, a value, a signature.
    for id in order::by_need(items, checker.report) {
        checker.declare(id, &items[id]);
    }
    // The third checks the bodies of functions and the first values of globals.
    for (id, item) in items.iter().enumerate() {
        checker.define(id, item);
    }

    let main = checker.find_main(items)?;
    if checker.report.has_errors() {
        return None;
    }
    Some(Program {
        types: checker.types,
        constants: checker.constants,
        data: checker.data,
        functions: checker.functions,
        main,
    })
}
