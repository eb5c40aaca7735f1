//! What each picture says, that it follows time both ways, and where a click on it goes.

use super::driver::Window;
use crate::app::layout::PanelKind::{
    self, Array, Graph, Instructions, Intervals, Memory, SecondMemory, Stack, Time, Tree,
};
use crate::debug::Site;
use eframe::egui::{Key, Modifiers};

const COUNTDOWN: &str = "\
int n, total;
n = 3;
while (n > 0) {
    total = total + n * 2;
    n = n - 1;
}
write(total);
";

const SWAP: &str = "\
let far: int = 9;
fn swap(a: int*, b: int*) {
    let old: int = *a;
    *a = *b;
    *b = old;
}
fn main() {
    let v: int[3] = [4, 5, 6];
    swap(&v[1], &far);
    puti(v[1]);
}
";

const QUICK_AND_SLOW: &str = "\
let total: int;
fn add(times: int) {
    for (let i: int = 0; i < times; i++) {
        total += 1;
    }
}
fn main() {
    add(2);
    add(40);
}
";

/// The panel fills the window, so that all of its picture is in view.
fn filled_with(kind: PanelKind, name: &str, text: &str, commands: &str) -> Window {
    let mut window = Window::with_file(name, text);
    window.command(commands);
    window.raise(kind);
    window.press(Modifiers::COMMAND, Key::L);
    window
}

fn cursor(window: &mut Window) -> Option<Site> {
    window.app().tab().unwrap().links.cursor.clone()
}

#[test]
fn the_graph_counts_edges_up_to_the_present_and_leads_to_the_code() {
    let mut window = filled_with(Graph, "c.src", COUNTDOWN, "continue");
    window.assert_shows("From L2 to L1: taken 3×");
    window.assert_shows(": not taken 1×");

    window.command("break 5;reverse-continue");
    window.assert_shows("Block L1, line 4, the present one");
    window.assert_shows("From L1 to L2: 2×");
    window.assert_shows(": not taken 0×");

    window.click_containing("Block L2");
    let start = window.value("L2") as u32;
    assert_eq!(cursor(&mut window), Some(Site::Address(start)));
    assert!(window.is_in_view(Instructions));
}

#[test]
fn a_bare_binary_has_a_graph() {
    let bytes = include_bytes!("../../../roms/nobeard/sum.no");
    let mut window = Window::with_file("bare.no", bytes);
    window.raise(Graph);
    window.assert_shows("Block 0, the present one");
    window.assert_shows("not taken 0×");
}

#[test]
fn a_graph_of_thousands_of_blocks_shows_those_near_the_present() {
    let branches = "if (n > 1) { n = n - 1; } else { n = n + 2; }\n".repeat(1700);
    // The `%` makes it LanCE 2, for RISC-V, which has the room.
    let text = format!("int n;\n{branches}write(n % 2);\n");
    let mut window = Window::with_file("huge.src", text);
    window.command("break 900;continue");
    assert!(window.document().main.flow_graph(&[]).blocks.len() > 5000);
    window.raise(Graph);
    window.wait_until_gone("Counting");
    window.assert_shows("line 900, the present one");
    window.assert_shows("Control-flow graph of 3");

    window.raise(Tree);
    window.assert_shows("if, line 900, the present line");
    window.raise(Intervals);
    window.assert_shows(", next");
}

#[test]
fn the_tree_marks_the_present_statement_and_leads_to_a_line() {
    let mut window = filled_with(Tree, "c.src", COUNTDOWN, "break 4;continue");
    window.assert_shows("*, line 4, the present line");
    assert!(!window.shows("-, line 5, the present line"));
    window.key(Key::F11);
    window.assert_shows("-, line 5, the present line");
    window.press(Modifiers::SHIFT, Key::F11);
    window.assert_shows("*, line 4, the present line");

    window.click("write, line 7");
    assert_eq!(cursor(&mut window), Some(Site::Line(7)));
}

#[test]
fn the_intervals_name_registers_and_give_the_reason_for_each_spill() {
    let mut window = filled_with(Intervals, "c.src", COUNTDOWN, "step");
    window.assert_shows("so nothing is spilled");
    window.assert_shows("%1, a temporary, is in R");
    window.click_containing("WRITE total");
    assert_eq!(cursor(&mut window), Some(Site::Address(7)));

    window.open_example("mace/spill.src");
    window.raise(Intervals);
    window.assert_shows("At line 14 more values are live than the 31 registers can hold");
    window.assert_shows("goes to memory: “round”");
    window.click("Why is a2 spilled?");
    window.assert_shows("the fewest uses goes to memory: “a2”, with 24.");
}

#[test]
fn frames_have_their_variables_and_what_those_point_at() {
    let mut window = filled_with(Stack, "s.lion", SWAP, "break 4;continue");
    let element = window.value("a");
    window.assert_shows(&format!("a = {element}"));
    window.assert_shows("v[1] = 5");
    window.assert_shows("far = 9");
    window.assert_shows("$sp points at");
    window.assert_shows(", stale");

    window.key(Key::F11);
    window.assert_shows("v[1] = 9, changed");
    window.press(Modifiers::SHIFT, Key::F11);
    window.assert_shows("v[1] = 5, changed");

    window.click("Frame #1, of main");
    assert_eq!(window.value("v[2]"), 6);
    window.click_containing("v[2] = 6");
    window.type_text("60");
    window.key(Key::Enter);
    assert_eq!(window.value(&format!("[{element} + 1]")), 60);
}

#[test]
fn the_display_points_into_the_frames() {
    let mut window = Window::with_example("csc488/nested.ir");
    window.command("break add;continue;step");
    window.raise(Stack);
    window.press(Modifiers::COMMAND, Key::L);
    for register in ["d0", "d1", "d2"] {
        let address = window.value(&format!("${register}"));
        window.assert_shows(&format!("{register} points at {address}"));
    }
}

#[test]
fn of_ten_thousand_frames_those_near_the_selected_one_are_drawn() {
    let text = "li a0, 10000\ndown: beqz a0, deep\naddi a0, a0, -1\naddi sp, sp, -4\n\
        sw ra, 0(sp)\njal down\ndeep: li a7, 10\necall\n";
    let mut window = filled_with(Stack, "d.s", text, "break deep;continue");
    window.assert_shows("Frame #0, of down");
    window.command("frame 5000");
    window.assert_shows("Frame #5000, of down");
    assert!(!window.shows("Frame #0,"));

    window.raise(Time);
    for _ in 0..4 {
        window.click("Closer");
    }
    window.wait_until_gone("Still looking");
    window.assert_shows("down: at least");
}

#[test]
fn a_callers_array_is_shown_as_bars_with_what_was_just_used() {
    let mut window = filled_with(Array, "s.lion", SWAP, "break 5;continue");
    window.assert_shows("v: 3 elements; the scale is from 0 to 9");
    window.assert_shows("v[1] = 9, written by the last step");
    window.press(Modifiers::SHIFT, Key::F11);
    window.assert_shows("v[1] = 5, read by the last step");

    window.enter("Array to show", "b");
    window.enter("Length of the array", "1");
    window.assert_shows("b[0] = 9");
    window.enter("Length of the array", "-2");
    window.assert_shows("An array cannot have -2 elements.");
}

#[test]
fn two_memories_follow_different_things_and_say_what_was_used() {
    let mut window = Window::with_file("s.lion", SWAP);
    window.command("break 5;continue");
    window.raise(Memory);
    window.enter("Memory address", "&far");
    let far = window.value("&far");
    window.assert_shows(&format!("[{far}] = 9, far, read 2 steps ago"));

    window.raise(SecondMemory);
    window.press(Modifiers::COMMAND, Key::L);
    window.enter("Memory address", "a");
    window.click("Memory in hex");
    window.press(Modifiers::COMMAND, Key::L);
    let element = window.value("a");
    window.assert_shows(&format!(
        "[{element}] = 0009, changed, written by the last step"
    ));
    window.assert_shows(&format!("[{far}] = 9, far"));
}

#[test]
fn the_flame_chart_says_how_long_each_call_took_and_leads_to_it() {
    let mut window = filled_with(Time, "q.lion", QUICK_AND_SLOW, "break 9;continue");
    window.command("delete;stepi 2");
    let start = window.session().now();
    window.command("finish");
    let length = window.session().now() - start;
    window.command("continue");
    window.wait_until_gone("Still looking");

    let slow = format!(
        "add: {length} steps, from step {}, called on line 9",
        start - 1
    );
    window.click(&slow);
    assert_eq!(window.session().now(), start);
    assert_eq!(window.value("times"), 40);
}

#[test]
fn a_plot_leads_to_its_extremes_and_from_change_to_change() {
    let mut window = filled_with(Time, "c.src", COUNTDOWN, "continue");
    window.enter("Plot an expression", "total - n");
    window.wait_until_gone("Still looking");
    window.click_containing("Lowest total - n seen: -3");
    assert_eq!(window.value("n"), 3);

    window
        .node("Plot of total. Left and Right go to its changes")
        .focus();
    window.settle();
    let mut totals = Vec::new();
    for key in [
        Key::ArrowRight,
        Key::ArrowRight,
        Key::ArrowRight,
        Key::ArrowLeft,
    ] {
        window.key(key);
        totals.push(window.value("total"));
    }
    assert_eq!(totals, [6, 10, 12, 10]);

    window.enter("Plot an expression", "totl");
    window.assert_shows("totl");
    assert!(!window.shows("Plot of totl"));
}

#[test]
fn the_next_branch_says_whether_it_will_be_taken() {
    let mut window = Window::with_file("b.asm", "ADDI R1 R0 #2\nL: SUBI R1 R1 #1\nBNE L\nHALT\n");
    window.repeat_key(Key::F8, 2);
    window.assert_shows("2: BNE L, will be taken");
    window.repeat_key(Key::F8, 2);
    window.assert_shows("2: BNE L, will not be taken");
    window.press(Modifiers::SHIFT, Key::F8);
    assert!(!window.shows("taken"));

    // Its target is on the stack.
    window.write(
        "b.ir",
        "SECTION .code\nPUSH 0\nBFALSE over\nPUSH 1\nover:\nHALT\n",
    );
    window.open("b.ir");
    window.repeat_key(Key::F8, 2);
    window.assert_shows("BF, will be taken");
}
