//! The code that the compiler makes, and the stages that show it.

use super::{assembly_of, check, compiled, on_one_line};
use crate::machine::testing::run;
use crate::machines::mace::lang::LANGUAGE;
use crate::machines::mace::tests::assembled;
use crate::source::Report;

#[test]
fn a_block_with_more_variables_than_registers_loads_each_about_once_a_pass() {
    let names: Vec<_> = (0..60).map(|index| format!("v{index}")).collect();
    let mut pass = String::new();
    for name in &names {
        pass += &format!("{name} = {name} * {name} + {name} + 3;\n");
    }
    let declared = names.join(", ");
    let passes = pass.repeat(5);
    let sum = names.join(" + ");
    let text = format!("int {declared};\n{passes}write({sum});");

    check(&text);
    let loads = assembly_of(&text).matches("LOAD").count();
    assert!(loads <= 60 + 5 * 32, "{loads}");
}

#[test]
fn an_initial_value_that_is_never_needed_costs_nothing() {
    let text = "int a = 1, b = 2, c = 3, n;\nif (n)\nwrite(a + b + c);";
    check(text);
    let outcome = run(&compiled(text), "");
    assert_eq!(outcome.machine.counters().steps, 3);
}

#[test]
fn the_assembly_quotes_its_source_and_splits_large_constants() {
    let program = compiled("int a;\na = 50000000; /* big */ // */ HALT\nif (a) if (a) write(a);");
    let text = program.debug.assembly.unwrap().text;
    let expected = "/* a is in R2 */ .text \
        /* 2: a = 50000000; / * big * / // * / HALT */ \
        ADDI R1 R0 #763 SHLI R1 R1 #16 ADDI R2 R1 #-3968 \
        /* 3: if (a) if (a) write(a); */ \
        ANDB R0 R2 R2 BEQ L1 ANDB R0 R2 R2 BEQ L1 WRITE R2 0 \
        /* the end */ L1: HALT";
    assert_eq!(on_one_line(&text), expected);
    assert_eq!(assembled(&text).image, program.image);
}

/// Its first variable and its comment would both mean something to Graphviz.
const STAGED: &str = "\
int node, sum;
while (node < 3) { // \"]; <b>
  sum = sum + node * 2;
  node = node + 1;
}
write(sum);";

fn stage(name: &str) -> String {
    let found = LANGUAGE.stages.iter().find(|stage| stage.name == name);
    let render = found.unwrap().render;
    render(STAGED, &mut Report::default()).unwrap()
}

fn assert_shows(text: &str, part: &str) {
    assert!(text.contains(part), "no {part:?} in\n{text}");
}

#[test]
fn the_stage_ir_shows_virtual_registers() {
    let text = stage("ir");
    assert_shows(&text, "L1:     MULI %1 node #2\n        ADD sum sum %1\n");
}

#[test]
fn the_stage_cfg_shows_edges_and_no_comments() {
    let text = stage("cfg");
    assert_shows(&text, "B0 -> B2;");
    assert_shows(&text, "B2 -> B1 [label=\"taken\"];");
    assert_shows(&text, "B2 -> B3 [label=\"not taken\"];");
    assert_shows(&text, "B3 -> exit;");
    assert!(!text.contains("<b>"));
}

#[test]
fn the_stage_liveness_shows_sets() {
    let text = stage("liveness");
    assert_shows(&text, "B1 (L1), lines 3-4 -> B2\n");
    assert_shows(&text, "live after: {node, sum, %1}");
    assert_shows(&text, "in  = {sum}\n    out = {}");
}

#[test]
fn the_stage_regalloc_shows_intervals_and_their_registers() {
    let text = stage("regalloc");
    assert_shows(&text, "node              0     5  R1");
    assert_shows(&text, "%1                1     2  R3");
    assert_shows(&text, "ADD R2 R2 R3");
}
