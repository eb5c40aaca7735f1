//! What the assembly and the other stages look like.

use super::{LANGUAGE, assembly, build};
use crate::machines::lion::asm::assemble;
use crate::source::Report;

/// The instructions and labels of a function, without comments and with single spaces.
fn code_of(name: &str, text: &str) -> Vec<String> {
    let assembly = assembly(text);
    let (_, after_label) = assembly.split_once(&format!("\n.{name}:\n")).unwrap();
    let mut code = Vec::new();
    for line in after_label.lines() {
        if line.is_empty() {
            break;
        }
        let before_comment = line.split("//").next().unwrap();
        let words: Vec<_> = before_comment.split_whitespace().collect();
        if !words.is_empty() {
            code.push(words.join(" "));
        }
    }
    code
}

fn count_of(mnemonic: &str, code: &[String]) -> usize {
    let matching = code.iter().filter(|line| line.starts_with(mnemonic));
    matching.count()
}

#[track_caller]
fn assert_contains(whole: &str, part: &str) {
    assert!(whole.contains(part), "{part} is missing from\n{whole}");
}

#[test]
fn a_wait_is_a_load_and_a_branch() {
    let text = "fn wait(last: int) { while *FRAME == last {} } fn main() { wait(0); }";
    let expected = [
        ".loop_1:",
        "lw $t0, 0x8812($zero)",
        "beq $t0, $a0, [.loop_1]",
        "ret",
    ];
    assert_eq!(code_of("wait", text), expected);
}

#[test]
fn a_leaf_needs_no_frame_and_a_constant_multiplier_no_helper() {
    let text = "fn plot(x: int, y: int) { VRAM[y * 64 + x] = x; } fn main() { plot(1, 2); }";
    let expected = [
        "li $at, 6",
        "sll $t0, $a1, $at",
        "add $t0, $t0, $a0",
        "sw $a0, 0x8000($t0)",
        "ret",
    ];
    assert_eq!(code_of("plot", text), expected);
}

#[test]
fn every_load_and_store_through_a_pointer_stays() {
    let text = "fn main() { *SOUND = 1; *SOUND = 1; let n: int = *FRAME * 0 + (*FRAME & 0); }";
    let code = code_of("main", text);
    assert_eq!(count_of("sw", &code), 2);
    assert_eq!(count_of("lw", &code), 2);
}

#[test]
fn constants_are_folded_and_dead_code_is_dropped() {
    let text = r#"
        const DEBUG: bool = 1 > 2;
        fn unused() { log(); }
        fn log() { puts("gone"); }
        fn main() {
            if DEBUG && *KEYS == 1 { log(); } while false { log(); } puti(10 - 2 * 3); return;
            log();
        }"#;
    assert_eq!(build(text).debug.routines.len(), 1);
    let expected = ["li $t0, 4", "sw $t0, 0x8814($zero)", "ret"];
    assert_eq!(code_of("main", text), expected);
    assert!(!assembly(text).contains("string"));
}

#[test]
fn the_assembly_quotes_its_source_and_builds_to_the_same_words() {
    let text = "struct Ball { x: int, y: int }
        let ball: Ball;
        fn main() {
            let n: int = 3;
            ball.y = n;
        }";
    let assembly = assembly(text);
    let store = "// 5: ball.y = n;\n    sw   $a0, [.ball_y]($zero)";
    assert_contains(&assembly, store);
    assert_contains(&assembly, "n lives in $a0");
    assert_contains(&assembly, "// 2: let ball: Ball;\n.ball:");

    let assembled = assemble(&assembly, &mut Report::default()).unwrap();
    assert_eq!(assembled.image, build(text).image);
}

/// A small program, as the stage called `name` shows it.
fn stage(name: &str) -> String {
    let text = "fn idle() {}
        fn main() { let n: int = 2 * 3; let p: int* = &n; puti(*p + 1); puti(p as int); }";
    let stage = LANGUAGE.stages.iter().find(|stage| stage.name == name);
    let render = stage.unwrap().render;
    render(text, &mut Report::default()).unwrap()
}

#[test]
fn the_stages_are_in_the_order_of_the_passes() {
    let names: Vec<_> = LANGUAGE.stages.iter().map(|stage| stage.name).collect();
    assert_eq!(names, ["tokens", "tree", "layout"]);
}

#[test]
fn the_tokens_are_shown_line_by_line() {
    let shown = stage("tokens");
    assert_contains(&shown, "   1  FN  name(idle)  (  )  {  }\n");
    assert_contains(&shown, "number(2)  *  number(3)");
}

#[test]
fn the_tree_is_shown_folded_and_with_its_types() {
    let shown = stage("tree");
    assert_contains(&shown, "let n: int   (line 2)");
    assert_contains(&shown, "      6: int\n");
    assert_contains(&shown, "p: int* as int\n");
    let sum = "    in turn: int\n      load: int\n        p: int*\n      +\n";
    assert_contains(&shown, sum);
}

#[test]
fn the_layout_says_where_things_live_and_why() {
    let shown = stage("layout");
    assert_contains(&shown, "fn idle: never called");
    let in_frame = "-1($bp)    n: int                   its address is taken";
    assert_contains(&shown, in_frame);
    assert_contains(&shown, "$a0        p: int*\n");
}
