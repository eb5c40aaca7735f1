//! Turns statements into words, in two passes.
//!
//! A jump may name a label that is defined further down, so one reading is not enough. But the size
//! of a statement never depends on the address of a label. So the first pass, in [`place`], only
//! adds up sizes, which gives every statement and every label its address. The second pass, in
//! [`encode`], can then look up any label. It writes exactly the words that the first pass set
//! aside for each statement, so no address ever has to move.

mod encode;
mod place;

use super::statement::{Constants, StatementKind, Unit};
use crate::machine::{
    Address, Built, DebugInfo, Image, Label, LabelKind, Labels, LineRange, Listing,
};
use crate::machines::lion::isa::Word;
use crate::source::{LineIndex, Report, Span};
use place::Layout;

/// Gives `None` if the report has any error, be it the parser's.
pub fn lay_out(text: &str, unit: &Unit, report: &mut Report) -> Option<Built> {
    let layout = place::place(unit, report)?;
    let code = encode::encode(&layout, &unit.constants, report);
    if report.has_errors() {
        return None;
    }
    if code.is_empty() {
        let message = "there is nothing to assemble: the program has no instructions or data";
        report.error(Span::default(), message);
        return None;
    }
    let debug = DebugInfo {
        assembly: Some(listing(text, &layout)),
        labels: names(&layout, &unit.constants),
        ..DebugInfo::default()
    };
    Some(Built {
        image: Image::of_code(code),
        debug,
    })
}

/// Tells the debugger which line each instruction came from.
fn listing(text: &str, layout: &Layout) -> Listing {
    let lines = LineIndex::new(text);
    let mut ranges = Vec::new();
    for placed in &layout.statements {
        if let StatementKind::Instructions(_) = placed.statement.kind {
            let start = placed.addresses.start as Address;
            let end = placed.addresses.end as Address;
            ranges.push(LineRange {
                addresses: start..end,
                line: lines.line_of(placed.statement.span.start),
                is_stop: true,
            });
        }
    }
    Listing::new(text, ranges)
}

/// Tells the debugger the labels and the constants.
fn names(layout: &Layout, constants: &Constants) -> Labels {
    let mut names = Vec::new();
    for (name, target) in layout.labels.iter() {
        names.push(Label {
            name: name.to_owned(),
            address: target.address.into(),
            kind: target.kind,
        });
    }
    for (name, &number) in constants.iter() {
        let word = number as Word;
        names.push(Label {
            name: name.to_owned(),
            address: word.into(),
            kind: LabelKind::Constant,
        });
    }
    Labels::from_iter(names)
}
