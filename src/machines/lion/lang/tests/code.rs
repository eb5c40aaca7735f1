//! What the assembly and the other stages look like.

use super::{LANGUAGE, assembly, build};
use crate::machines::lion::asm::assemble;
use crate::source::Report;

/// The instructions and labels of a function.
fn code_of(name: &str, text: &str) -> Vec<String> {
    let assembly = assembly(text);
    let lines = assembly
        .lines()
        .skip_while(|line| *line != format!(".{name}:"))
        .skip(1)
        .take_while(|line| !line.is_empty());
    let words = lines.map(|line| {
        line.split("//")
            .next()
            .unwrap()
            .split_whitespace()
            .collect::<Vec<_>>()
            .join(" ")
    });
    words.filter(|line| !line.is_empty()).collect()
}

#[test]
fn a_wait_is_a_load_and_a_branch() {
    let code = code_of(
        "wait",
        "fn wait(last: int) { while *FRAME == last {} } fn main() { wait(0); }",
    );
    assert_eq!(
        code,
        [
            ".loop_1:",
            "lw $t0, 0x8812($zero)",
            "beq $t0, $a0, [.loop_1]",
            "ret"
        ]
    );
}

#[test]
fn a_leaf_needs_no_frame_and_a_constant_multiplier_no_helper() {
    let code = code_of(
        "plot",
        "fn plot(x: int, y: int) { VRAM[y * 64 + x] = x; } fn main() { plot(1, 2); }",
    );
    assert_eq!(
        code,
        [
            "li $at, 6",
            "sll $t0, $a1, $at",
            "add $t0, $t0, $a0",
            "sw $a0, 0x8000($t0)",
            "ret"
        ]
    );
}

#[test]
fn every_load_and_store_through_a_pointer_stays() {
    let code = code_of(
        "main",
        "fn main() { *SOUND = 1; *SOUND = 1; let n: int = *FRAME * 0 + (*FRAME & 0); }",
    );
    let count = |mnemonic| {
        code.iter()
            .filter(|line| line.starts_with(mnemonic))
            .count()
    };
    assert_eq!([count("sw"), count("lw")], [2, 2]);
}

#[test]
fn constants_are_folded_and_dead_code_is_dropped() {
    let text = "const DEBUG: bool = 1 > 2; fn unused() { log(); } fn log() { puts(\"gone\"); }
        fn main() { if DEBUG && *KEYS == 1 { log(); } while false { log(); } puti(10 - 2 * 3); return; log(); }";
    assert_eq!(build(text).debug.routines.len(), 1);
    assert_eq!(
        code_of("main", text),
        ["li $t0, 4", "sw $t0, 0x8814($zero)", "ret"]
    );
    assert!(!assembly(text).contains("string"));
}

#[test]
fn the_assembly_quotes_its_source_and_builds_to_the_same_words() {
    let text = "struct Ball { x: int, y: int }\nlet ball: Ball;\nfn main() {\n    let n: int = 3;\n    ball.y = n;\n}";
    let assembly = assembly(text);
    for part in [
        "// 5: ball.y = n;\n    sw   $a0, [.ball_y]($zero)",
        "n lives in $a0",
        "// 2: let ball: Ball;\n.ball:",
    ] {
        assert!(
            assembly.contains(part),
            "{part} is missing from\n{assembly}"
        );
    }
    assert_eq!(
        assemble(&assembly, &mut Report::default()).unwrap().image,
        build(text).image
    );
}

#[test]
fn each_stage_shows_the_program() {
    let text = "fn idle() {}\nfn main() { let n: int = 2 * 3; let p: int* = &n; puti(*p + 1); puti(p as int); }";
    let expected: [&[&str]; 3] = [
        &[
            "   1  FN  name(idle)  (  )  {  }\n",
            "number(2)  *  number(3)",
        ],
        &[
            "let n: int   (line 2)",
            "      6: int\n",
            "p: int* as int\n",
            "    in turn: int\n      load: int\n        p: int*\n      +\n",
        ],
        &[
            "fn idle: never called",
            "-1($bp)    n: int                   its address is taken",
            "$a0        p: int*\n",
        ],
    ];
    for (stage, parts) in LANGUAGE.stages.iter().zip(expected) {
        let shown = (stage.render)(text, &mut Report::default()).unwrap();
        assert!(parts.iter().all(|part| shown.contains(part)), "{shown}");
    }
}
