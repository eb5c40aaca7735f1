//! The Explanation panel's picture: what it says, and where a click on it goes.

use super::driver::Window;
use crate::debug::Site;
use eframe::egui::{Key, Modifiers, Rect};
use egui_kittest::kittest::Queryable;

const SUM: &str = "
    .data
 n: .word 7
    .text
    ADDI R1 R0 #5
    LOAD R2 n
    ADD R3 R1 R2
    BT end
    NOP
end: HALT";

const STACK_SUM: &str = "lit 5 lit 7 add halt";

/// With the panel in front, after so many instructions.
fn explaining(name: &str, text: &str, steps: usize) -> Window {
    let mut window = Window::with_file(name, text);
    window.show_panel("Explanation");
    window.repeat_key(Key::F8, steps);
    window
}

fn place_of_picture(window: &Window) -> Rect {
    window.harness.get_by_label_contains("Data path").rect()
}

#[test]
fn a_step_shows_the_whole_instruction_in_both_directions() {
    let mut window = explaining("sum.asm", SUM, 2);
    window.node("Registers to ALU: 5");
    window.node("Registers to Second operand multiplexer: 7");
    window.node("ALU to Registers: 12");
    window.node("Registers: R3 ← 12");

    window.press(Modifiers::SHIFT, Key::F8);
    window.node("Memory to Registers: 7");
    assert!(!window.shows("ALU to Registers"));
}

#[test]
fn a_phase_shows_nothing_that_comes_after_it() {
    let mut window = explaining("sum.asm", SUM, 2);
    window.key(Key::F7);
    window.assert_shows("Data path in the phase Fetch. PC to Memory: 2.");
    assert!(!window.shows("Registers to ALU"));

    window.click("3 Execute");
    window.assert_shows("Registers to ALU: 5");
    assert!(!window.shows("Registers: R3 ← 12"));
    window.key(Key::F7);
    window.assert_shows("Registers: R3 ← 12");

    window.click("All phases");
    assert_eq!(window.document().main.phase, None);
}

#[test]
fn a_click_goes_to_the_register_the_cell_or_the_code() {
    let mut window = explaining("sum.asm", SUM, 1);
    window.click("Memory: [6] = 7");
    let field = window.node("Memory address");
    assert_eq!(field.value().as_deref(), Some("6"));

    window.show_panel("Explanation");
    window.key(Key::F8);
    window.click("Registers: R1 = 5");
    window.enter("New value", "30");
    window.node("ALU to Registers: 37");

    window.key(Key::F8);
    window.click("PC: ← 5");
    let cursor = &window.app().tab().unwrap().links.cursor;
    assert_eq!(*cursor, Some(Site::Address(5)));
}

#[test]
fn a_stack_machine_shows_what_leaves_and_what_arrives() {
    let window = explaining("sum.na", STACK_SUM, 2);
    window.node("Stack before: [32] = 5, popped");
    window.node("Stack before: [36] = 7, popped");
    window.node("Stack after: [32] = 12, pushed");
    window.assert_shows("Before, the stack has from the top 7, 5.");
}

#[test]
fn no_sentence_stands_twice() {
    let mut window = explaining("sum.na", STACK_SUM, 2);
    window.click("3 Execute");
    let found = window.harness.query_all_by_label_contains("Pop 7 and 5");
    assert_eq!(found.count(), 1);
}

#[test]
fn the_picture_keeps_its_place_until_the_halt_and_after() {
    let mut window = explaining("sum.asm", SUM, 0);
    let place = place_of_picture(&window);
    for _ in 0..4 {
        window.key(Key::F7);
        assert_eq!(place_of_picture(&window), place);
        window.key(Key::F8);
        assert_eq!(place_of_picture(&window), place);
    }
    window.key(Key::F8);
    window.assert_shows("The program has halted. Step backwards");
    window.assert_shows("Data path. Nothing is at work.");
    assert_eq!(place_of_picture(&window), place);
}
