//! The window on a folder in which a student runs a compiler of their own.

use super::driver::Window;
use crate::Debugger;
use eframe::egui::Key;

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
