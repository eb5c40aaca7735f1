//! The window of these tests has only Hack. Their "system" has Ubuntu, which comes with egui too.

use super::library::Library;
use super::*;
use eframe::egui::{FontDefinitions, FontFamily, FontId};
use egui_kittest::Harness;
use fastrand::Rng;
use std::fs;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::Duration;

const IN_UBUNTU_ONLY: char = 'Ə';
const IN_NEITHER: char = '漢';

fn ubuntu() -> Vec<u8> {
    let fonts = FontDefinitions::default();
    fonts.font_data["Ubuntu-Light"].bytes().to_vec()
}

fn hack_only() -> FontDefinitions {
    let mut fonts = FontDefinitions::default();
    for names in fonts.families.values_mut() {
        *names = vec!["Hack".to_owned()];
    }
    fonts
}

/// A `.ttc` whose first face is no font, and whose second is `font`.
fn collection_of(mut font: Vec<u8>) -> Vec<u8> {
    const HEADER_SIZE: u32 = 20;
    for table in 0..usize::from(font[5]) {
        let offset = &mut font[12 + 16 * table + 8..][..4];
        let moved = u32::from_be_bytes(offset.try_into().unwrap()) + HEADER_SIZE;
        offset.copy_from_slice(&moved.to_be_bytes());
    }
    let version_count_and_offsets = [0x1_0000, 2, 4, HEADER_SIZE].map(u32::to_be_bytes);
    [b"ttcf", version_count_and_offsets.as_flattened(), &font].concat()
}

fn library_of(bytes: Vec<u8>) -> Library {
    let mut database = Database::new();
    database.load_font_data(bytes);
    Library::new(database)
}

fn window_showing(text: &str) -> Harness<'static, String> {
    let show = |ui: &mut Ui, text: &mut String| drop(ui.label(text.as_str()));
    let builder = Harness::builder().allow_missing_glyphs();
    let harness = builder.build_ui_state(show, text.to_owned());
    harness.ctx.set_fonts(hack_only());
    harness
}

fn font_count(window: &Harness<String>) -> usize {
    let count = |fonts: &FontDefinitions| fonts.families[&FontFamily::Monospace].len();
    window.ctx.fonts(|fonts| count(fonts.definitions()))
}

#[test]
fn a_font_is_looked_for_only_once_a_character_needs_it() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("both.ttc"), collection_of(ubuntu())).unwrap();
    fs::write(folder.path().join("cut.ttf"), &ubuntu()[..3000]).unwrap();
    let path = folder.path().to_owned();
    let listings = Arc::new(AtomicUsize::new(0));
    let counter = listings.clone();
    let list_fonts = move |database: &mut Database| {
        counter.fetch_add(1, Ordering::Relaxed);
        database.load_fonts_dir(&path);
    };

    let mut window = window_showing("plain");
    SystemFonts::install_with(&window.ctx, Arc::new(list_fonts));
    window.run();
    assert!(window.ctx.plugin::<SystemFonts>().lock().requests.is_none());

    *window.state_mut() = format!("{IN_UBUNTU_ONLY}{IN_NEITHER}");
    for _ in 0..6000 {
        window.step();
        if font_count(&window) == 2 {
            break;
        }
        thread::sleep(Duration::from_millis(10));
    }
    // This fails if the character that no font has keeps the window busy.
    window.run();
    let font = FontId::monospace(12.0);
    assert!(
        window
            .ctx
            .fonts_mut(|fonts| fonts.has_glyph(&font, IN_UBUNTU_ONLY))
    );
    assert_eq!(listings.load(Ordering::Relaxed), 1);
}

#[test]
fn a_font_is_lent_once_and_only_for_what_it_has() {
    let mut library = library_of(ubuntu());
    assert!(library.lend(vec![IN_NEITHER]).is_empty());
    assert_eq!(library.lend(vec![IN_NEITHER, IN_UBUNTU_ONLY]).len(), 1);
    assert!(library.lend(vec![IN_UBUNTU_ONLY]).is_empty());
}

/// Where the font's table of this name starts.
fn table_start(font: &[u8], name: &[u8; 4]) -> usize {
    let mut entries = font[12..].chunks(16);
    let entry = entries.find(|entry| entry.starts_with(name)).unwrap();
    u32::from_be_bytes(entry[8..12].try_into().unwrap()) as usize
}

#[test]
fn a_font_whose_glyphs_would_burst_the_texture_is_refused() {
    for units_per_em in [0, 1] {
        let mut font = ubuntu();
        let place = table_start(&font, b"head") + 18;
        font[place..place + 2].copy_from_slice(&[0, units_per_em]);
        assert!(library_of(font).lend(vec![IN_UBUNTU_ONLY]).is_empty());
    }
}

#[test]
fn a_damaged_font_is_refused_or_can_be_drawn() {
    let mut lent = 0;
    for seed in 0..30 {
        let mut rng = Rng::with_seed(seed);
        let mut font = ubuntu();
        let table = rng.choice([b"head", b"hhea", b"maxp", b"cmap", b"loca", b"glyf"]);
        let start = table_start(&font, table.unwrap());
        for _ in 0..8 {
            font[start + rng.usize(..64)] = rng.u8(..);
        }
        for font in library_of(font).lend(vec![IN_UBUNTU_ONLY]) {
            let mut window = window_showing(&('ƀ'..='ʯ').collect::<String>());
            window.step();
            window.ctx.add_font(font);
            window.run();
            assert_eq!(font_count(&window), 2);
            lent += 1;
        }
    }
    assert!((1..30).contains(&lent), "{lent} were lent");
}
