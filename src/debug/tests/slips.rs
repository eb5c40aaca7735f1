//! The warnings of bad indexes and stray stores.

use super::{open, reason, run, value};
use crate::Debugger;
use crate::machines::Example;

/// Each warning of a whole run, from its line on.
fn warnings(name: &str, source: &str) -> Vec<String> {
    let listed = run(&mut open(name, source), "continue; warnings");
    let rows = listed.lines().filter_map(|row| row.split_once(", line "));
    rows.map(|(_, rest)| rest.to_owned()).collect()
}

#[test]
fn a_bad_index_is_named_with_what_it_hits_in_every_language() {
    let expected = ["3: uses `v[4]`, which is past the end of its 4 elements, and hits `w[0]`"];
    let lance = "int v[4], w[2], i;\nwhile (i <= 4) {\nv[i] = 9;\ni = i + 1; }\nwrite(w[0]);";
    assert_eq!(warnings("p.src", lance), expected);
    let nobeard = "unit A; do int[4] v; int[2] w;\nint i = 4;\nput(v[i]);\ndone A;";
    assert_eq!(warnings("p.nb", nobeard), expected);
    let lion = "let v: int[4]; let w: int[2];\nfn main() { for (let i: int = 0; i <= 4; i++) {\n\
        v[i] = 9; } }";
    assert_eq!(warnings("p.lion", lion), expected);
}

#[test]
fn another_compilers_assembly_is_checked_even_without_its_source() {
    let assembly = |index| {
        format!(
            ".data\n_v: .space 2\n_w: .word 0\n.text\nADDI R2 R0 #{index}\nMOVA R1 _v\nNOP\n\
             ADD R1 R1 R2\nADD (R1) R0 R2\nMOVA R3 _v\nADDI R3 R3 #2\nSUB R0 R3 R1\nHALT"
        )
    };
    assert_eq!(
        warnings("p.asm", &assembly(2)),
        ["8: uses `v[2]`, which is past the end of its 2 elements, and hits `_w`"]
    );
    assert_eq!(
        warnings("p.asm", &assembly(-1)),
        [
            "8: uses `v[-1]`, which is outside, before the start of its 2 elements, \
          and hits the code at address 8"
        ]
    );
    assert_eq!(warnings("p.asm", &assembly(1)), [""; 0]);
}

#[test]
fn rows_fields_pointers_and_devices_have_bounds_too() {
    let source = "\
struct Row { cells: int[2], sum: int }
let grid: int[2][2]; let row: Row;
fn fill(p: int*, count: int) { for (let i: int = 0; i < count; i++) {
    p[i] = 0; } }
fn main() {
    let two: int = 2; let first: int[2]; let second: int[2];
    row.cells[two] = 1;
    puti(grid[0][two]);
    fill(second, 3);
    VRAM[two * 1024] = 1;
    puti(first[2]);
    let end: int* = &second[two]; puti(end[-1]); fill(first, 2);
}";
    let expected = [
        "7: uses `row.cells[2]`, which is past the end of its 2 elements, and hits `row.sum`",
        "8: uses `grid[0][2]`, which is past the end of its 2 elements, and hits `grid[1][0]`",
        "4: uses `p[2]`, which is past the end of `second`, and hits `first[0]`",
        "10: uses `VRAM[2048]`, which is past the end of the screen, and hits the keys",
        "11: uses `first[2]`, which is past the end of its 2 elements, \
         and hits the stack's caller's $bp",
    ];
    assert_eq!(warnings("p.lion", source), expected);
}

#[test]
fn a_pointer_is_held_to_any_variable_and_on_both_sides() {
    let source = "\
let a: int[3]; let b: int[3];
fn shift(p: int*, i: int) { p[i - 1] = 7; }
fn main() { let x: int; let y: int; let p: int* = &x; let q: int* = &y; shift(b, 0);
    q[1] = 5;
    puti(KEYS[16]); }";
    let expected = [
        "2: uses `p[-1]`, which is outside, before the start of `b`, and hits `a[2]`",
        "4: uses `q[1]`, which is past the end of `y`, and hits `x`",
        "5: uses `KEYS[16]`, which is past the end of the keys, and hits the delay timer",
    ];
    assert_eq!(warnings("p.lion", source), expected);
}

#[test]
fn a_fault_that_ends_with_a_question_gets_no_full_stop() {
    let found = reason(&mut open("p.lion", "fn main() { main(); }"), "continue");
    assert!(found.ends_with("does a recursion never end?"), "{found}");
}

#[test]
fn a_pause_for_a_bad_index_comes_before_the_damage() {
    let mut debugger = open("p.src", "int v[2], w[1], i = 2;\nv[i] = 9;\nwrite(w[0]);");
    let found = reason(&mut debugger, "warnings pause; continue");
    assert!(
        found.starts_with("Warning: this instruction uses `v[2]`"),
        "{found}"
    );
    assert_eq!(value(&debugger, "w[0]"), 0);
}

#[test]
fn a_store_to_memory_that_belongs_to_nothing_is_a_slip() {
    let stray = |line, address| {
        [format!(
            "{line}: writes to address {address}, which is outside every variable and the \
             stack in use"
        )]
    };
    assert_eq!(
        warnings("w.na", "inc 4\nlit 900 lit 5 sto\nhalt"),
        stray(2, 900)
    );
    let csc488 = "SECTION .code\nPUSH 900\nPUSH 5\nSTORE\nHALT";
    assert_eq!(warnings("w.ir", csc488), stray(4, 900));
    let dangling = "fn f() -> int* { let x: int; return &x; }\nfn main() {\n*f() = 1; }";
    assert_eq!(warnings("w.lion", dangling), stray(3, 65531));
    // Whoever writes assembly for a register machine may use any memory.
    assert_eq!(warnings("w.lasm", "sw $t0, 900($zero)\nhlt"), [""; 0]);
}

#[test]
fn a_store_into_code_is_a_slip_unless_it_looks_meant() {
    let unmeant = ["2: writes to address 0, which holds code"];
    assert_eq!(warnings("c.asm", "start: NOP\nSTORE R1 0\nHALT"), unmeant);
    assert_eq!(
        warnings("c.asm", "start: NOP\nSTORE R1 start\nHALT"),
        [""; 0]
    );
    assert_eq!(warnings("c.asm", "LOAD R1 0\nSTORE R1 0\nHALT"), [""; 0]);
    assert_eq!(
        warnings("c.lion", "fn main() { let p: int*;\n*p += 1; }"),
        unmeant
    );
}

#[test]
fn a_list_that_is_cut_short_says_so() {
    for (count, last_row) in [(200, "step 199,"), (201, "There are more")] {
        let source = "LOAD R1 4000\n".repeat(count) + "HALT";
        let listed = run(&mut open("m.asm", &source), "continue; warnings");
        assert!(listed.lines().last().unwrap().starts_with(last_row));
    }
}

#[test]
fn no_example_raises_an_alarm() {
    for example in Example::ALL {
        let mut debugger = Debugger::from_bytes(example.path, example.bytes).unwrap();
        debugger.set_max_steps(300_000);
        debugger.provide_input(b"5 3 7 2 1 4 6 8 9 0\n");
        let listed = run(&mut debugger, "continue; warnings");
        assert!(
            listed.ends_with("No warnings."),
            "{}: {listed}",
            example.path
        );
    }
}
