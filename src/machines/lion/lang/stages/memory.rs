//! Where each routine, global, field and variable lives.

use crate::machine::{Address, Type};
use crate::machines::lion::lang::instruction::{Routine, Slot};
use crate::machines::lion::lang::layout::Layout;
use crate::machines::lion::lang::tree::{Contents, Program};
use std::collections::HashSet;
use std::ops::Range;

pub fn render(program: &Program, layout: &Layout) -> String {
    let mut lines = cartridge(program, layout);
    for described in program.types.table() {
        if let Type::Struct { name, size, fields } = described {
            lines.push(format!("\nstruct {name}: {}", words(*size)));
            let row = |field: &crate::machine::Field| {
                format!(
                    "  +{:<9} {}: {}",
                    field.offset,
                    field.name,
                    program.types.name(field.type_id)
                )
            };
            lines.extend(fields.iter().map(row));
        }
    }
    for (routine, _) in &layout.routines {
        lines.extend(frame(program, routine));
    }
    let kept: HashSet<_> = layout
        .routines
        .iter()
        .map(|(routine, _)| routine.function)
        .collect();
    let dropped = program
        .functions
        .iter()
        .enumerate()
        .filter(|(id, _)| !kept.contains(id));
    lines.extend(
        dropped.map(|(_, function)| format!("\nfn {}: never called, so left out", function.name)),
    );
    lines.join("\n") + "\n"
}

fn cartridge(program: &Program, layout: &Layout) -> Vec<String> {
    let row = |at: &Range<Address>, what: String| {
        format!(
            "  {:#06X}  {:>11}  {what}",
            at.start,
            words(at.end - at.start)
        )
    };
    let mut lines = vec!["cartridge".to_owned()];
    lines.extend(layout.routines.iter().map(|(routine, at)| {
        row(
            at,
            format!("fn {}", program.functions[routine.function].name),
        )
    }));
    lines.extend(
        layout
            .helpers
            .iter()
            .map(|(helper, at)| row(at, format!("helper {}", helper.name()))),
    );
    for (&id, at) in &layout.data {
        let name = match &program.data[id].contents {
            Contents::Global { name, .. } => (*name).to_owned(),
            Contents::Text(text) => format!("{:?}", String::from_utf16_lossy(text)),
        };
        lines.push(row(
            at,
            format!("{name}: {}", program.types.name(program.data[id].type_id)),
        ));
    }
    lines
}

fn frame(program: &Program, routine: &Routine) -> Vec<String> {
    let function = &program.functions[routine.function];
    let size = if routine.frame_words == 0 {
        "no frame".to_owned()
    } else {
        format!("a frame of {}", words(routine.frame_words))
    };
    let mut lines = vec![format!("\nfn {}: {size}", function.name)];
    for (index, (local, slot)) in function.locals.iter().zip(&routine.slots).enumerate() {
        let why = match slot {
            None => "in dead code",
            Some(Slot::Frame(1..)) => "passed on the stack",
            Some(Slot::Frame(_)) if !program.types.is_scalar(local.type_id) => "not a scalar",
            Some(Slot::Frame(_)) if local.has_address => "its address is taken",
            Some(Slot::Frame(_)) => "no register was free",
            Some(Slot::Register(_)) if index < function.parameter_count => "a parameter",
            Some(Slot::Register(_)) => "",
        };
        let place = slot.map_or("nowhere".to_owned(), |slot| slot.to_string());
        let variable = format!("{}: {}", local.name, program.types.name(local.type_id));
        lines.push(
            format!("  {place:<10} {variable:<24} {why}")
                .trim_end()
                .to_owned(),
        );
    }
    lines
}

fn words(count: u32) -> String {
    format!("{count} {}", if count == 1 { "word" } else { "words" })
}
