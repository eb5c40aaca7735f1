//! The debugger's panels.

use super::driver::Window;
use crate::app::speed::Speed;
use crate::debug::Pause;
use crate::machines::Example;
use crate::open::{Origin, open_program};
use eframe::egui::{Key, Modifiers};

const CALLS: &str = "\
struct Pair { a: int, b: int }
let pairs: Pair[2];
fn double(n: int) -> int {
    return n + n;
}
fn main() {
    for (let i: int = 0; i < 2; i++) {
        pairs[i].b = double(i + 20);
    }
    if pairs[0].b == 0 {
        putc('?');
    }
    puti(pairs[1].b);
}
";

#[test]
fn a_cartridge_steps_stops_and_takes_input() {
    let cartridge = Example::at("nobeard/sum.no").unwrap();
    let mut window = Window::with_file("sum.no", cartridge.bytes);
    window.click("Step instruction");
    window.click("Step instruction");
    assert_eq!(window.value("$pc"), 6);
    window.assert_shows("$top = 68, changed");
    window.click("Breakpoint at address 24");
    window.click("Run");
    window.assert_shows("waiting for input");
    window.type_text("4");
    window.key(Key::Enter);
    assert_eq!(window.session().pause(), Some(&Pause::Breakpoint(1)));
    assert_eq!(window.value("$pc"), 24);
    window.key(Key::F5);
    window.assert_shows("n? 4");
    window.assert_shows("sum: 10");
    window.press(Modifiers::SHIFT, Key::F5);
    assert_eq!(window.value("$pc"), 24);
    assert_eq!(window.output(), "n? ");
}

fn mace_object(assembly: &str) -> Vec<u8> {
    let origin = Origin::Memory {
        name: "p.asm",
        bytes: assembly.as_bytes(),
    };
    let program = open_program(origin, None).unwrap().program;
    let format = program.model.binary.as_ref().unwrap();
    (format.write)(&program.image)
}

#[test]
fn an_object_file_asks_again_for_a_number_and_stops_on_its_fault() {
    let object = mace_object("READ R1 0\nREAD R2 0\nDIV R3 R1 R2\nHALT");
    let mut window = Window::with_file("d.o", object);
    window.click("Breakpoint at address 1");
    window.key(Key::F5);
    window.enter("Program input", "seven");
    window.assert_shows("Type it again");
    window.enter("Program input", "7");
    assert_eq!(window.value("$pc"), 1);
    assert_eq!(window.value("$r1"), 7);
    window.key(Key::F8);
    window.enter("Program input", "0");
    window.key(Key::F5);
    window.assert_shows("Fault: division by zero");
    assert_eq!(window.value("$pc"), 2);
}

#[test]
fn a_register_is_edited_watched_and_traced_to_its_writer() {
    let mut window = Window::with_file(
        "r.asm",
        "ADDI R1 R0 #5\nADDI R2 R1 #7\nNOP\nADD R2 R2 R2\nHALT",
    );
    window.repeat_key(Key::F11, 3);
    window.click("$R1 = 5");
    window.click("Who wrote this?");
    assert_eq!(window.value("$line"), 1);
    window.key(Key::F11);
    window.click("$R1 = 5, changed");
    window.type_text("0x10");
    window.key(Key::Enter);
    window.click("$R2 = 0");
    window.click("Pause when it changes");
    window.key(Key::F5);
    window.assert_shows("$R2 changes from 0 to 23");
    window.click("Z=0");
    assert_eq!(window.value("$psw"), 4);
    window.click("Number format");
    window.click("Hex");
    window.assert_shows("$R2 = 0x00000017");
}

#[test]
fn an_instruction_is_explained_phase_by_phase() {
    let mut window = Window::with_file("r.asm", "ADDI R1 R0 #5\nADDI R2 R1 #7\nHALT");
    window.key(Key::F8);
    window.assert_shows("5 + 7 = 12");
    window.assert_shows("opcode: 0000 ADDI");
    window.repeat_key(Key::F7, 3);
    window.assert_shows("ALU to Registers: 12");
    window.repeat_key(Key::F7, 4);
    assert_eq!(window.value("$r2"), 12);
    window.press(Modifiers::SHIFT, Key::F7);
    assert_eq!(window.value("$r2"), 0);
    assert_eq!(window.document().main.phase, Some(5));
}

#[test]
fn variables_unfold_and_follow_the_selected_call() {
    let mut window = Window::with_file("c.lion", CALLS);
    window.show_panel("Breakpoints");
    window.enter("New breakpoint", "double");
    window.enter("Condition of breakpoint 1", "n == 21");
    window.key(Key::F5);
    window.show_panel("Stack");
    window.assert_shows("[655");
    window.show_panel("Calls");
    window.click("#1 main, line 8");
    window.show_panel("Variables");
    window.assert_shows("i = 1");
    window.click("Unfold pairs");
    window.click("Unfold pairs[0]");
    window.assert_shows("pairs[0].b = 40");
    window.enter("Watch expression", "i * 3");
    window.assert_shows("i * 3 = 3");
    window.show_panel("Breakpoints");
    window.click("1: double");
    window.press(Modifiers::SHIFT, Key::F5);
    assert_eq!(window.value("$steps"), 0);
}

#[test]
fn memory_follows_an_expression_and_finds_a_number() {
    let mut window = Window::with_file("m.asm", "ADDI R1 R0 #3000\nADD (R1) R1 R1\nHALT");
    window.enter("Memory address", "$r1 + 1");
    window.key(Key::F5);
    window.assert_shows("[3000] = 6000, changed");
    window.enter("Memory address", "0");
    assert!(!window.shows("[3000]"));
    window.enter("Search memory", "6000");
    window.assert_shows("[3000] = 6000");
    window.enter("Search memory", "\"none\"");
    window.assert_shows("nowhere in memory");
}

#[test]
fn the_run_can_be_profiled_traced_and_scrubbed() {
    let mut window = Window::with_file("c.lion", CALLS);
    window.key(Key::F5);
    let end = window.value("$steps");
    window.show_panel("Profile");
    window.assert_shows("double");
    window.show_panel("Trace");
    window.click_containing(&format!("Step {}:", end - 2));
    assert_eq!(window.value("$steps"), end - 2);
    window.click("Timeline");
    assert!((window.value("$steps") - end / 2).abs() <= 1);
    assert_eq!(window.output(), "");
    window.node("Timeline").focus();
    window.key(Key::End);
    assert_eq!(window.output(), "42");
    window.show_panel("Compiler");
    window.assert_shows("hlt");
    window.show_panel("Reference");
    window.enter("Search the reference", "slti");
    window.assert_shows("slti rt");
    assert!(!window.shows("andi rt"));
}

#[test]
fn warnings_lead_to_their_instruction_and_commands_have_a_history() {
    let mut window = Window::with_file("w.asm", "NOP\nLOAD R1 900\nNOP\nNOP\nHALT");
    window.key(Key::F5);
    window.show_panel("Warnings");
    window.click("Line 2 reads address 900, which nothing has written.");
    window.show_panel("Commands");
    window.enter("Debugger command", "stepi");
    window.key(Key::ArrowUp);
    window.key(Key::Enter);
    window.enter("Debugger command", "print $steps * 2");
    window.assert_shows("= 6");
}

#[test]
fn an_endless_printing_loop_can_be_paused_and_slowed() {
    let mut window = Window::with_file("e.asm", "WRITE R1 0\nBT -1");
    window.key(Key::F5);
    while !window.shows("no longer kept") {
        window.settle();
    }
    window.key(Key::F5);
    assert_eq!(window.session().pause(), Some(&Pause::Arrived));
    window.document().main.transport.speed = Speed::InstructionsPerSecond(10);
    let before = window.value("$steps");
    window.key(Key::F5);
    window.wait(2.0);
    assert_eq!(window.value("$steps") - before, 21);
}
