//! One panel at a time, with no window around it.

use super::Panels;
use crate::app::devices::Keypad;
use crate::app::document::{Document, Side};
use crate::app::layout::PanelKind;
use crate::app::look;
use crate::app::run::Run;
use crate::app::scene::{Links, Scene};
use crate::app::storage::Settings;
use crate::debug::{Direction, Findings, Motion, Session};
use crate::machine::Setup;
use crate::machine::testing::sparse;
use crate::machines::Dialect;
use eframe::egui::{Key, Ui};
use egui_kittest::Harness;
use egui_kittest::kittest::Queryable;

/// A document, and which panel of which of its runs to show.
struct Stage {
    document: Document,
    side: Side,
    kind: PanelKind,
    panels: Panels,
    links: Links,
    has_fonts: bool,
}

impl Stage {
    fn show(&mut self, ui: &mut Ui) {
        if !self.has_fonts {
            // They are there from the next frame on.
            look::install(ui);
            self.has_fonts = true;
            return;
        }
        let id = self.document.id;
        let face = self.document.face;
        let mut scene = Scene {
            run: self.document.run_mut(self.side).unwrap(),
            document: id,
            side: self.side,
            face,
            is_presenting: false,
            links: &mut self.links,
            settings: &Settings::default(),
            keypad: &mut Keypad::default(),
            actions: &mut Vec::new(),
        };
        self.panels.show(self.kind, ui, &mut scene);
    }
}

/// A MACE program as the main run, and the sparse toy as the second.
fn two_runs() -> Harness<'static, Stage> {
    let dialect = Dialect::with_extension("asm").unwrap();
    let mut document = Document::starter(dialect, "main.asm".to_owned());
    let session = Session::new(sparse::program(), Setup::default());
    document.second = Some(Run::new("sparse".to_owned(), session, None));
    let stage = Stage {
        document,
        side: Side::Main,
        kind: PanelKind::Registers,
        panels: Panels::default(),
        links: Links::default(),
        has_fonts: false,
    };
    let builder = Harness::builder().with_size([700.0, 600.0]);
    builder.build_ui_state(|ui, stage| stage.show(ui), stage)
}

fn turn_to(harness: &mut Harness<Stage>, side: Side, kind: PanelKind) {
    harness.state_mut().side = side;
    harness.state_mut().kind = kind;
    harness.run_steps(4);
}

fn run_second_to_its_end(harness: &mut Harness<Stage>) {
    let run = harness.state_mut().document.run_mut(Side::Second).unwrap();
    run.session
        .perform(Motion::Continue(Direction::Forward))
        .unwrap();
    for wanted in [Findings::Profile, Findings::Warnings] {
        while !run.session.analyse(wanted) {}
    }
}

#[track_caller]
fn assert_shows(harness: &Harness<Stage>, label: &str) {
    assert_eq!(harness.query_all_by_label(label).count(), 1, "{label}");
}

#[test]
fn a_panel_shows_the_run_that_it_is_told_to() {
    let mut harness = two_runs();
    run_second_to_its_end(&mut harness);

    turn_to(&mut harness, Side::Second, PanelKind::Registers);
    assert_shows(&harness, "$p = 0x7FFFFFE0, changed");
    assert_eq!(harness.query_all_by_label("$R1 = 0").count(), 0);

    turn_to(&mut harness, Side::Main, PanelKind::Registers);
    assert_shows(&harness, "$PC = 0");
    assert_shows(&harness, "$R1 = 0");
}

#[test]
fn each_run_has_panels_and_breakpoints_of_its_own() {
    let mut harness = two_runs();
    turn_to(&mut harness, Side::Second, PanelKind::Instructions);
    assert_shows(&harness, "4026531840: halt");
    assert_shows(&harness, "4026531845: tostack");
    harness
        .get_by_label("Breakpoint at address 4026531845")
        .click();

    harness.run_steps(2);
    turn_to(&mut harness, Side::Second, PanelKind::Breakpoints);
    assert_shows(&harness, "1: address 4026531845");
    turn_to(&mut harness, Side::Main, PanelKind::Breakpoints);
    assert_eq!(harness.query_all_by_label_contains("1: address").count(), 0);
}

#[test]
fn a_sparse_memory_shows_its_cells_and_folds_its_gaps() {
    let mut harness = two_runs();
    run_second_to_its_end(&mut harness);
    turn_to(&mut harness, Side::Second, PanelKind::Memory);
    let first_word = format!("[0x1000] = {}, changed", 0x281E_160B);
    assert_eq!(harness.query_all_by_label_contains(&first_word).count(), 1);
    assert_shows(&harness, "2,147,479,512 addresses with no memory");
    assert_shows(&harness, "[0x7FFFFFE0] = 1, changed, written 2 steps ago");
    assert_shows(&harness, &format!("[0xF0000000] = {}", 0x0102_0100));
}

#[test]
fn a_search_of_a_sparse_memory_comes_to_an_end() {
    let mut harness = two_runs();
    turn_to(&mut harness, Side::Second, PanelKind::Memory);
    harness.get_by_label("Search memory").focus();
    harness.run_steps(2);
    // This word is in the code, beyond both gaps.
    harness
        .get_by_label("Search memory")
        .type_text("0x01020100");
    harness.key_press(Key::Enter);
    harness.run_steps(3);
    assert_eq!(harness.query_all_by_label_contains("nowhere").count(), 0);

    harness.get_by_label("Search memory").type_text("+1");
    harness.key_press(Key::Enter);
    harness.run_steps(3);
    assert_shows(&harness, "0x01020100+1 is nowhere in memory.");
}

#[test]
fn the_other_panels_show_a_sparse_machine() {
    let mut harness = two_runs();
    run_second_to_its_end(&mut harness);
    let expected = [
        (PanelKind::Calls, "#0 (top level), address 0xF0000007"),
        (PanelKind::Stack, "The program is not using a stack here."),
        (PanelKind::Trace, "Step 5: increment. [2147483616]: 0 → 1"),
        (PanelKind::Profile, "(top level)"),
        (
            PanelKind::Warnings,
            "Address 4026531846 reads address 2147483616, which nothing has written.",
        ),
    ];
    for (kind, label) in expected {
        turn_to(&mut harness, Side::Second, kind);
        assert_shows(&harness, label);
    }
}
