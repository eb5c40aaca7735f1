//! Where each routine, global, field and variable lives.

use crate::machine::{Address, Type};
use crate::machines::lion::lang::layout::Layout;
use crate::machines::lion::lang::routine::{Routine, Slot};
use crate::machines::lion::lang::tree::{Contents, Function, LocalId, Program};
use crate::machines::lion::lang::types::Types;
use std::ops::Range;

pub fn render(program: &Program, layout: &Layout) -> String {
    let mut text = cartridge(program, layout);
    text += &structs(&program.types);
    for placed in &layout.routines {
        text += &frame(program, &placed.routine);
    }
    text += &functions_left_out(program, layout);
    text
}

fn cartridge(program: &Program, layout: &Layout) -> String {
    let mut text = String::from("cartridge\n");
    for placed in &layout.routines {
        let name = program.functions[placed.routine.function].name;
        text += &cartridge_row(&placed.addresses, &format!("fn {name}"));
    }
    for placed in &layout.helpers {
        let name = placed.helper.name();
        text += &cartridge_row(&placed.addresses, &format!("helper {name}"));
    }
    for (&id, addresses) in &layout.data {
        let data = &program.data[id];
        let name = match &data.contents {
            Contents::Global { name, .. } => name.to_string(),
            Contents::Text(characters) => format!("{:?}", String::from_utf16_lossy(characters)),
        };
        let type_name = program.types.name(data.type_id);
        text += &cartridge_row(addresses, &format!("{name}: {type_name}"));
    }
    text
}

fn cartridge_row(addresses: &Range<Address>, what: &str) -> String {
    let size = words(addresses.end - addresses.start);
    format!("  {:#06X}  {size:>11}  {what}\n", addresses.start)
}

fn structs(types: &Types) -> String {
    let mut text = String::new();
    for described in types.table() {
        let Type::Struct { name, size, fields } = described else {
            continue;
        };
        text += &format!("\nstruct {name}: {}\n", words(*size));
        for field in fields {
            let type_name = types.name(field.type_id);
            text += &format!("  +{:<9} {}: {type_name}\n", field.offset, field.name);
        }
    }
    text
}

fn frame(program: &Program, routine: &Routine) -> String {
    let function = &program.functions[routine.function];
    let size = match routine.frame_words {
        0 => "no frame".to_owned(),
        count => format!("a frame of {}", words(count)),
    };
    let mut text = format!("\nfn {}: {size}\n", function.name);
    for (id, local) in function.locals.iter().enumerate() {
        let slot = routine.slots[id];
        let place = match slot {
            Some(slot) => slot.to_string(),
            None => "nowhere".to_owned(),
        };
        let variable = format!("{}: {}", local.name, program.types.name(local.type_id));
        let why = why_it_lives_there(&program.types, function, id, slot);
        let row = format!("  {place:<10} {variable:<24} {why}");
        text += row.trim_end();
        text.push('\n');
    }
    text
}

fn why_it_lives_there(
    types: &Types,
    function: &Function,
    id: LocalId,
    slot: Option<Slot>,
) -> &'static str {
    let local = &function.locals[id];
    match slot {
        None => "in dead code",
        Some(slot) if slot.is_passed_on_stack() => "passed on the stack",
        Some(Slot::Frame(_)) if !types.is_scalar(local.type_id) => "not a scalar",
        Some(Slot::Frame(_)) if local.has_address => "its address is taken",
        Some(Slot::Frame(_)) => "no register was free",
        Some(Slot::Register(_)) if id < function.parameter_count => "a parameter",
        Some(Slot::Register(_)) => "",
    }
}

fn functions_left_out(program: &Program, layout: &Layout) -> String {
    let mut is_kept = vec![false; program.functions.len()];
    for placed in &layout.routines {
        is_kept[placed.routine.function] = true;
    }
    let mut text = String::new();
    for (id, function) in program.functions.iter().enumerate() {
        if !is_kept[id] {
            text += &format!("\nfn {}: never called, so left out\n", function.name);
        }
    }
    text
}

fn words(count: u32) -> String {
    match count {
        1 => "1 word".to_owned(),
        _ => format!("{count} words"),
    }
}
