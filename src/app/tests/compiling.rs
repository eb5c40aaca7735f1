//! The window on a folder in which a student runs a compiler of their own.

use super::driver::Window;
use crate::Debugger;
use crate::app::request::{Errand, Request};
use eframe::egui::{Key, Modifiers};

const SOURCE: &str = "int x;\nx := 5;\nshow x;\n";
const ASSEMBLY: &str = "\
    .data
_x: .word 0
    .text
    ADDI R1 R0 #5   /* line 2 */
    STORE R1 _x
    LOAD R1 _x      /* line 3 */
    WRITE R1 0
    HALT            /* line 4 */
";

fn after_a_build(source_name: &str) -> Window {
    let mut window = Window::new();
    window.write(source_name, SOURCE);
    window.write("output.asm", ASSEMBLY);
    window.write("output.o", object_file_of(ASSEMBLY));
    window.open("output.o");
    window
}

fn object_file_of(assembly: &str) -> Vec<u8> {
    let mut debugger = Debugger::from_bytes("a.asm", assembly.as_bytes()).unwrap();
    let program = debugger.session().program();
    let format = program.model.binary.as_ref().unwrap();
    (format.write)(&program.image)
}

#[test]
fn a_breakpoint_keeps_its_statement_through_each_step_of_a_rebuild() {
    let mut window = after_a_build("prog.src");
    window.click("Breakpoint on line 3");

    window.rewrite("prog.src", SOURCE.replace("x := 5", "\nx := 6"));
    window.assert_shows("stale");
    let mut assembly = ASSEMBLY.replace("#5", "#6");
    for line in [4, 3, 2] {
        assembly = assembly.replace(&format!("line {line}"), &format!("line {}", line + 1));
    }
    window.rewrite("output.asm", &assembly);
    window.rewrite("output.o", object_file_of(&assembly));

    assert!(!window.shows("stale"));
    window.key(Key::F5);
    assert_eq!(window.value("$line"), 4);
    assert_eq!(window.value("x"), 6);
}

#[test]
fn a_source_that_is_not_found_can_be_chosen() {
    let mut window = after_a_build("prog.txt");
    window.assert_shows("is not beside it");
    window.click("Choose the source…");
    window.enter_path("prog.txt");
    assert!(!window.shows("is not beside it"));
    assert_eq!(window.value("$line"), 2);
}

#[test]
fn a_comparison_shows_the_wrong_value_and_its_instruction_and_follows_a_rebuild() {
    let source = "int x, y;\nx = 5;\ny = x + 2;\nwrite(y);\n";
    let assembly = ".data _x: .word 0 _y: .word 0 .text
        ADDI R1 R0 #5 /* line 2 */
        SUBI R2 R1 #2 /* line 3 */
        STORE R1 _x
        WRITE R2 0    /* line 4 */
        STORE R2 _y
        HALT          /* line 5 */";
    let mut window = Window::new();
    window.write("p.src", source);
    window.write("p.asm", assembly);
    window.open("p.asm");
    window.click("Compare with a right build");
    window.await_comparison();
    window.assert_shows("p.src:3: `y` is 3 after this, and should be 7.");
    window.assert_shows("y differs: 3 and 7");

    window.click("Show the instruction");
    assert_eq!(window.value("$pc"), 1);
    window.press(Modifiers::SHIFT, Key::F10);
    assert_eq!(window.lines_of_both(), [2, 2]);
    window.key(Key::F10);
    window.key(Key::F10);
    assert_eq!(window.lines_of_both(), [4, 4]);

    window.rewrite("p.asm", assembly.replace("SUBI", "ADDI"));
    window.await_comparison();
    window.assert_shows("The two agree");
    window.click("Stop comparing");
    assert!(window.document().second.is_none());
}

#[test]
fn a_new_statement_is_compared_with_a_program_that_is_chosen() {
    let mut window = after_a_build("prog.src");
    window.click("Compare with a right build");
    window.assert_shows("own compiler cannot build prog.src");

    window.write("plain.txt", "int x; read(x); write(x);");
    let reference = window.path("plain.txt");
    window.request(Request::Picked(Errand::ChooseReference, reference));
    window.await_comparison();
    window.assert_shows("the input has ended");
    window.enter("Input of both", "5");
    window.await_comparison();
    window.assert_shows("The two agree");
}

impl Window {
    fn await_comparison(&mut self) {
        while self.document().finding().is_none() {
            self.wait(0.05);
        }
        self.settle();
    }

    fn lines_of_both(&mut self) -> [i64; 2] {
        let second = self.document().second.as_ref().unwrap();
        let reference_line = second.session.number("$line").unwrap();
        [self.value("$line"), reference_line]
    }
}
