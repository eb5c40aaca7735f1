//! The compiler's work at each stage, as text for a student.

use super::ast::VariableKind;
use super::emit::{labelled, listing, machine_text};
use super::ir::{Code, Instruction, Symbol, Virtual};
use super::register_set::RegisterSet;
use super::{allocate, cfg, front_end, immediates, liveness};
use crate::machine::Stage;
use crate::machines::mace::isa::Condition;
use crate::source::Report;

pub const ALL: &[Stage] = &[
    Stage {
        name: "ir",
        title: "Three-address code",
        render: three_address_code,
    },
    Stage {
        name: "cfg",
        title: "Control-flow graph",
        render: graph,
    },
    Stage {
        name: "liveness",
        title: "Liveness",
        render: live_sets,
    },
    Stage {
        name: "regalloc",
        title: "Register allocation",
        render: allocation,
    },
];

fn three_address_code(source: &str, report: &mut Report) -> Option<String> {
    let code = front_end(source, report)?;
    let mut text = "\
/* Three-address code. Each scalar is a register of its own, and %1, %2, ... are temporaries.
   A result that goes to R0 only sets the flags. The next stage splits immediates above 16 bits. */
"
    .to_owned();
    for variable in &code.variables {
        text += &match variable.kind {
            VariableKind::Scalar { initial } => format!("register {} = {initial}\n", variable.name),
            VariableKind::Array { length } => format!("memory   _{}[{length}]\n", variable.name),
        };
    }
    Some(
        text + "\n"
            + &listing(&code, source, |_, step| {
                labelled(&code, step, &code.text(step.instruction))
            }),
    )
}

fn graph(source: &str, report: &mut Report) -> Option<String> {
    let code = immediates::split(front_end(source, report)?);
    let mut text = "\
// The control-flow graph, for Graphviz: dot -Tsvg
digraph cfg {
    node [shape=box, fontname=\"monospace\"];
    entry [shape=oval];
    exit [shape=oval];
    entry -> B0;
"
    .to_owned();
    for (number, block) in cfg::blocks(&code.steps).iter().enumerate() {
        let steps = &code.steps[block.steps.clone()];
        // Only names and numbers come from the source, and neither can hold a quote or a backslash.
        let rows: String = steps
            .iter()
            .map(|step| format!("\\\n        {}\\l", code.text(step.instruction)))
            .collect();
        text += &format!(
            "    B{number} [label=\"{}\\l{rows}\"];\n",
            block_title(&code, number, block)
        );
        let edges = match steps[steps.len() - 1].instruction {
            Instruction::Jump { condition, .. } if condition != Condition::Always => {
                [" [label=\"taken\"]", " [label=\"not taken\"]"]
            }
            _ => ["", ""],
        };
        for (successor, label) in [block.jumps_to, block.falls_to].into_iter().zip(edges) {
            text.extend(
                successor.map(|successor| format!("    B{number} -> B{successor}{label};\n")),
            );
        }
        if block.successors().next().is_none() {
            text += &format!("    B{number} -> exit;\n");
        }
    }
    Some(text + "}\n")
}

fn block_title(code: &Code, number: usize, block: &cfg::Block) -> String {
    let steps = &code.steps[block.steps.clone()];
    let label = steps[0]
        .label
        .map(|label| format!(" ({})", code.symbol_name(Symbol::Label(label))));
    let lines = || steps.iter().filter_map(|step| step.line);
    let lines = match lines().min().zip(lines().max()) {
        Some((first, last)) if first < last => format!(", lines {first}-{last}"),
        Some((only, _)) => format!(", line {only}"),
        None => String::new(),
    };
    format!("B{number}{}{lines}", label.unwrap_or_default())
}

/// A crowded set is cut short, or a large program's would run to megabytes.
fn names(code: &Code, set: &RegisterSet) -> String {
    const MOST_SHOWN: usize = 40;
    let mut names: Vec<_> = set
        .iter()
        .take(MOST_SHOWN)
        .map(|register| code.name(register))
        .collect();
    names.extend(set.iter().nth(MOST_SHOWN).map(|_| "...".to_owned()));
    format!("{{{}}}", names.join(", "))
}

fn live_sets(source: &str, report: &mut Report) -> Option<String> {
    let code = immediates::split(front_end(source, report)?);
    let blocks = cfg::blocks(&code.steps);
    let mut text = "\
A register is live where its value may still be read. For each block, until nothing changes:
    out = the union of its successors' in
    in  = use + (out - def)
Temporaries never outlive their block, so only the sets beside the instructions list them.
"
    .to_owned();
    for (number, (block, sets)) in blocks
        .iter()
        .zip(liveness::analyse(&code, &blocks))
        .enumerate()
    {
        let successors: Vec<_> = block
            .successors()
            .map(|successor| format!("B{successor}"))
            .collect();
        let successors = if successors.is_empty() {
            "exit".to_owned()
        } else {
            successors.join(", ")
        };
        text += &format!("\n{} -> {successors}\n", block_title(&code, number, block));
        for (name, set) in [
            ("use", &sets.uses),
            ("def", &sets.defines),
            ("in", &sets.live_in),
            ("out", &sets.live_out),
        ] {
            text += &format!("    {name:<3} = {}\n", names(&code, set));
        }
        let mut live = sets.live_out;
        let mut rows = Vec::new();
        for index in block.steps.clone().rev() {
            let instruction = code.steps[index].instruction;
            rows.push(format!(
                "    {index:>4}  {:<28} live after: {}\n",
                code.text(instruction),
                names(&code, &live)
            ));
            instruction
                .defines()
                .into_iter()
                .for_each(|written| live.remove(written));
            instruction
                .uses()
                .filter(|&read| read != Virtual::ZERO)
                .for_each(|read| live.insert(read));
        }
        text.extend(rows.into_iter().rev());
    }
    Some(text)
}

fn allocation(source: &str, report: &mut Report) -> Option<String> {
    const CHART_WIDTH: usize = 48;
    let allocation = allocate::allocate(&immediates::split(front_end(source, report)?));
    let code = &allocation.code;
    let mut text = "\
Linear scan takes the live intervals in order of their start, and gives each a register that is free.
When none is, the least used value is spilled: it lives in memory, and x.1, x.2, ... are short-lived
copies of x. A variable with an initial value that may never be needed stays in memory too.

value          from    to  register
"
    .to_owned();
    let column = |step: usize| step * CHART_WIDTH / code.steps.len().max(CHART_WIDTH);
    for interval in &allocation.intervals {
        let (from, to) = (interval.start.step(), interval.end.step());
        let (name, register) = (
            code.name(interval.register),
            allocation.register(interval.register).to_string(),
        );
        let bar = " ".repeat(column(from)) + &"=".repeat(column(to) - column(from) + 1);
        text += &format!("{name:<13} {from:>5} {to:>5}  {register:<8} |{bar}\n");
    }
    let is_scalar =
        |&register: &Virtual| matches!(code.kind(register), VariableKind::Scalar { .. });
    for register in allocation.in_memory.iter().filter(is_scalar) {
        text += &format!(
            "{:<26} memory, at {}\n",
            code.name(register),
            code.symbol_name(Symbol::Data(register))
        );
    }
    let row = |index, step: &super::ir::Step| {
        let before = labelled(code, step, &code.text(step.instruction));
        format!(
            "{index:>4}  {before:<36} {}",
            machine_text(&allocation, step.instruction)
        )
    };
    Some(format!(
        "{text}\n{:14}{:<28} after\n{}",
        "",
        "before",
        listing(code, source, row)
    ))
}
