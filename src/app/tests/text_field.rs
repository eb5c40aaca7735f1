//! What any text field does, since ours is not egui's: the pointer, the clipboard, input methods,
//! screen readers, scrolling and wrapping.

use super::driver::Window;
use eframe::egui::accesskit::{Action, ActionData, ActionRequest, TreeId};
use eframe::egui::{
    Event, ImeEvent, Key, Modifiers, OutputCommand, PointerButton, Pos2, Role, vec2,
};
use egui_kittest::kittest::NodeT;
use std::thread;
use std::time::Duration;

fn place(window: &Window, row: u8, column: u8) -> Pos2 {
    let corner = window.node("Source text").rect().min;
    corner + vec2(f32::from(column) * 7.5 + 1.0, f32::from(row) * 17.0 + 8.0)
}

fn set_button(window: &mut Window, pos: Pos2, pressed: bool) {
    window.harness.event(Event::PointerMoved(pos));
    window.harness.event(Event::PointerButton {
        pos,
        button: PointerButton::Primary,
        pressed,
        modifiers: Modifiers::NONE,
    });
    window.harness.step();
}

fn click_times(window: &mut Window, position: Pos2, times: usize) {
    window.wait(1.0);
    for _ in 0..times {
        set_button(window, position, true);
        set_button(window, position, false);
    }
}

#[test]
fn the_pointer_selects_by_dragging_and_by_words_and_lines() {
    let mut window = Window::with_file("p.src", "int one;\nint two;\nint three;");
    let from = place(&window, 1, 5);
    let to = place(&window, 0, 5);
    set_button(&mut window, from, true);
    window.harness.event(Event::PointerMoved(to));
    window.settle();
    set_button(&mut window, to, false);
    window.type_text("_");
    assert_eq!(window.text(), "int o_wo;\nint three;");

    click_times(&mut window, from, 2);
    window.type_text("x");
    click_times(&mut window, to, 3);
    window.type_text("y");
    assert_eq!(window.text(), "y\nint x;");
}

#[test]
fn what_is_cut_goes_to_the_clipboard() {
    let mut window = Window::with_file("p.src", "int a;");
    window.go_to_line("1");
    window.press(Modifiers::CTRL | Modifiers::SHIFT, Key::ArrowRight);
    window.harness.event(Event::Cut);
    window.harness.step();
    let commands = &window.harness.output().platform_output.commands;
    assert!(commands.contains(&OutputCommand::CopyText("int".to_owned())));
    window.harness.event(Event::Paste("\n}".to_owned()));
    window.settle();
    assert_eq!(window.text(), "\n} a;");
}

#[test]
fn an_input_method_changes_the_text_only_when_it_commits() {
    let mut window = Window::with_file("p.src", ";");
    window.go_to_line("1");
    window.harness.event(Event::Ime(ImeEvent::Preedit {
        text: "e".to_owned(),
        active_range_chars: None,
    }));
    window.settle();
    assert!(window.harness.output().platform_output.ime.is_some());
    assert_eq!(window.text(), ";");
    let commit = ImeEvent::Commit("é".to_owned());
    window.harness.event(Event::Ime(commit));
    window.settle();
    assert_eq!(window.text(), "é;");
}

#[test]
fn a_screen_reader_reads_the_text_and_the_selection_and_can_set_the_text() {
    let mut window = Window::with_file("p.src", "// é\nint a;");
    window.go_to_line("2");
    window.press(Modifiers::SHIFT, Key::End);
    let field = window.node("Source text");
    let node = field.accesskit_node();
    assert_eq!(node.role(), Role::MultilineTextInput);
    assert_eq!(field.value().unwrap(), "// é\nint a;");
    assert_eq!(node.text_selection().unwrap().text(), "int a;");

    let request = ActionRequest {
        action: Action::SetValue,
        target_tree: TreeId::ROOT,
        target_node: node.locate().0,
        data: Some(ActionData::Value("int b;".into())),
    };
    window.harness.event(Event::AccessKitActionRequest(request));
    window.settle();
    assert_eq!(window.text(), "int b;");
}

#[test]
fn a_key_costs_one_repaint_going_down_and_one_coming_up() {
    let mut window = Window::with_file("p.src", "// ");
    window.go_to_line("1");
    window.key(Key::End);
    window.type_text("a ");
    window.wait(1.5);
    window.harness.key_down(Key::Backspace);
    window.harness.step();
    assert_eq!(window.text(), "// a");
    assert!(!wants_to_repaint_at_once(&window));
    assert!(
        window
            .harness
            .ctx
            .input(|keys| keys.key_down(Key::Backspace))
    );
    window.harness.key_up(Key::Backspace);
    window.harness.step();
    assert!(!wants_to_repaint_at_once(&window));
    assert!(window.harness.ctx.input(|keys| keys.keys_down.is_empty()));
}

fn wants_to_repaint_at_once(window: &Window) -> bool {
    let mut viewports = window.harness.output().viewport_output.values();
    viewports.any(|viewport| viewport.repaint_delay.is_zero())
}

#[test]
fn a_wrapped_line_has_several_rows_for_the_cursor_and_the_margin() {
    let mut window = Window::with_file("p.src", format!("//{}\nint a;", " word".repeat(60)));
    let top_of_second = |window: &Window| window.node("Breakpoint on line 2").rect().top();
    let unwrapped = top_of_second(&window);
    window.press(Modifiers::COMMAND, Key::K);
    assert!(top_of_second(&window) > unwrapped + 17.0);

    window.go_to_line("1");
    window.key(Key::ArrowDown);
    window.type_text("!");
    assert!(window.text().contains("word !word"));
}

#[test]
fn a_long_text_scrolls_with_the_cursor_and_has_its_errors_found() {
    let text = format!(
        "int a;\n{}",
        "a = 1; // a line of a long text\n".repeat(1000)
    );
    let mut window = Window::with_file("p.src", text);
    window.go_to_line("900");
    window.assert_shows("Breakpoint on line 905");
    assert!(!window.shows("Breakpoint on line 800"));
    window.repeat_key(Key::PageUp, 2);
    assert!(!window.shows("Breakpoint on line 899"));

    window.press(Modifiers::COMMAND, Key::End);
    window.assert_shows("Breakpoint on line 1002");
    window.type_text("b = 2;");
    window.wait(0.5);
    for _ in 0..3000 {
        if window.shows("Error on line") {
            break;
        }
        thread::sleep(Duration::from_millis(20));
        window.harness.step();
    }
    window.assert_shows("Error on line 1002");
}

#[test]
fn the_view_follows_a_paste_that_makes_the_text_longer() {
    let mut window = Window::with_file("p.src", "int a;");
    window.go_to_line("1");
    window.harness.event(Event::Paste("\n".repeat(199)));
    window.settle();
    window.assert_shows("Breakpoint on line 200");
}

#[test]
fn the_list_of_problems_does_not_hide_the_line_being_typed() {
    let mut window = Window::with_file("p.src", "\n".repeat(99));
    window.go_to_line("100");
    window.type_text("a = 1; b = 2; c = 3;");
    window.wait(0.6);
    window.assert_shows("Error on line 100");
    window.assert_shows("Breakpoint on line 100");
}

#[test]
fn a_line_of_a_megabyte_can_be_edited() {
    let line = format!("// {}", "long ".repeat(200_000));
    let mut window = Window::with_file("p.src", &line);
    window.go_to_line("1");
    window.key(Key::End);
    window.type_text("!");
    window.press(Modifiers::COMMAND, Key::K);
    window.type_text("?");
    assert!(window.text() == format!("{line}!?"));
}
