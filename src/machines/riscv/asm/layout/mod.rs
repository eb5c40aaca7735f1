//! From statements to an image, in two passes.
//!
//! An instruction may use a label that is defined further down. So `place` first gives everything
//! its address, and only then does `encode` make the bytes. That works because no size depends on a
//! label: `la` is two instructions however near its label turns out to be.

mod encode;
mod place;

use super::statement::{Content, Name, Unit};
use super::subscripts;
use crate::machine::{
    Address, Built, DebugInfo, Image, Label, LabelKind, Labels, LineRange, Listing, Space,
};
use crate::machines::riscv::memory_map::{ENTRY_LABEL, TEXT_START};
use crate::source::{Diagnostic, LineIndex, Report, Span};
use place::Placement;

/// Builds `unit`, which was read from `text`, unless `report` ends up with errors.
pub fn lay_out(unit: &Unit, text: &str, report: &mut Report) -> Option<Built> {
    let placement = place::place(unit, report)?;
    let segments = encode::encode(unit, &placement, report);
    if report.has_errors() {
        return None;
    }
    let labels = labels(unit, &placement);
    let image = Image {
        entry: entry(&labels, &placement, report),
        segments,
    };
    let assembly = listing(&placement, text);
    let debug = DebugInfo {
        subscripts: subscripts::find(&image, &assembly, &labels),
        assembly: Some(assembly),
        labels,
        ..DebugInfo::default()
    };
    Some(Built { image, debug })
}

fn entry(labels: &Labels, placement: &Placement, report: &mut Report) -> Address {
    if let Some(label) = labels.named(ENTRY_LABEL)
        && label.kind != LabelKind::Constant
    {
        return label.address;
    }
    let first = placement.statements.first();
    let span = first.map_or(Span::default(), |first| first.statement.span);
    let message = format!("there is no label `{ENTRY_LABEL}`, so the program starts at the top");
    let hint = format!("put `{ENTRY_LABEL}:` before the first instruction to run");
    report.push(Diagnostic::warning(span, message).hint(hint));
    TEXT_START
}

/// A range for each real instruction. The debugger stops only at the first of each line.
fn listing(placement: &Placement, text: &str) -> Listing {
    let lines = LineIndex::new(text);
    let mut ranges: Vec<LineRange> = Vec::new();
    for placed in &placement.statements {
        if let Content::Instruction(_) = placed.statement.content {
            let line = lines.line_of(placed.statement.span.start);
            let is_stop = ranges.last().is_none_or(|previous| previous.line != line);
            ranges.push(LineRange {
                addresses: placed.addresses.clone(),
                line,
                is_stop,
            });
        }
    }
    Listing::new(text, ranges)
}

fn labels(unit: &Unit, placement: &Placement) -> Labels {
    let mut labels = Vec::new();
    for (name, &meaning) in unit.names.iter() {
        let (address, kind) = match meaning {
            // The debugger would show a negative one as a large address.
            Name::Constant(..0) => continue,
            Name::Constant(value) => (value.cast_unsigned(), LabelKind::Constant),
            Name::Label(id) => match placement.labels[id] {
                Some((address, Space::Code)) => (address, LabelKind::Code),
                Some((address, Space::Data)) => (address, LabelKind::Data),
                None => continue,
            },
        };
        labels.push(Label {
            name: name.to_owned(),
            address,
            kind,
        });
    }
    Labels::from_iter(labels)
}
