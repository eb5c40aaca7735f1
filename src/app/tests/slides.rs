//! Pictures as files.

use super::driver::Window;
use crate::app::layout::PanelKind;
use crate::app::look::Palette;
use eframe::egui::{Key, Modifiers};
use quick_xml::Reader;
use quick_xml::events::Event;
use std::collections::HashSet;
use std::io::Cursor;

fn export(window: &mut Window, kind: PanelKind, name: &str) {
    window.raise(kind);
    window.press(Modifiers::COMMAND | Modifiers::SHIFT, Key::E);
    window.enter_path(name);
}

/// Fails unless it is well-formed.
fn text_of_svg(svg: &str) -> String {
    let mut reader = Reader::from_str(svg);
    let mut text = String::new();
    loop {
        match reader.read_event().unwrap() {
            Event::Eof => return text,
            Event::Text(words) => text += &words.xml10_content(),
            _ => {}
        }
    }
}

#[test]
fn every_panel_can_be_written_as_svg_with_its_text_as_text() {
    let source = "int v[3], i;\nwhile (i < 3 && 1) {\n    v[i] = i + 41;\n    i = i + 1;\n}\n";
    let mut window = Window::with_file("p.src", source);
    window.command("continue;reverse-step");
    let expected = [
        (PanelKind::Source, "while"),
        (PanelKind::Explanation, "Registers"),
        (PanelKind::Graph, "taken 3×"),
        (PanelKind::Tree, "while"),
        (PanelKind::Intervals, "registers are enough"),
        (PanelKind::Array, "43"),
        (PanelKind::Time, "i = 3"),
        (PanelKind::Memory, "42"),
        (PanelKind::Instructions, "ADDI"),
    ];
    for (kind, words) in expected {
        let name = format!("{kind:?}.SVG");
        export(&mut window, kind, &name);
        let text = text_of_svg(&window.read_text(&name));
        assert!(text.contains(words), "{kind:?} lacks {words}: {text}");
    }
    assert!(window.read_text("Tree.SVG").contains(">&amp;&amp;</text>"));
}

#[test]
fn a_png_has_all_of_a_picture_that_scrolls_in_its_own_colours() {
    let mut window = Window::with_example("mace/primes.src");
    export(&mut window, PanelKind::Graph, "graph.png");
    let mut reader = png::Decoder::new(Cursor::new(window.read("graph.png")))
        .read_info()
        .unwrap();
    let mut bytes = vec![0; reader.output_buffer_size().unwrap()];
    let frame = reader.next_frame(&mut bytes).unwrap();
    // The panel is not half as high, at three pixels a point.
    assert!(frame.height > 1800, "{}", frame.height);

    let colours: HashSet<&[u8]> = bytes.chunks(3).collect();
    let palette = Palette::of_theme(window.harness.ctx.theme());
    for colour in [palette.panel, palette.text, palette.current] {
        assert!(colours.contains(&colour.to_array()[..3]), "{colour:?}");
    }
}

#[test]
fn a_name_of_another_format_is_refused() {
    let mut window = Window::with_example("mace/gcd.src");
    export(&mut window, PanelKind::Tree, "tree.jpg");
    window.assert_shows("ends in .png or .svg, and tree.jpg does not");
    assert!(!window.path("tree.jpg").exists());
}
