//! Chooses among the system's fonts, and keeps the damaged ones away from egui.

use eframe::egui::epaint::text::{FontInsert, FontPriority, InsertFontFamily};
use eframe::egui::{FontData, FontFamily, FontTweak};
use fontdb::{Database, FaceInfo, ID, Style, Weight};
use skrifa::instance::{LocationRef, Size};
use skrifa::outline::pen::ControlBoundsPen;
use skrifa::outline::{DrawSettings, OutlineGlyph};
use skrifa::{FontRef, GlyphId, MetadataProvider, Tag};
use std::sync::Arc;

/// In font sizes. egui panics on a glyph that is wider than its texture.
const LARGEST_GLYPH: f32 = 16.0;
/// A font with one of these tables is of coloured pictures, which our egui cannot draw.
const COLOUR_TABLES: [&[u8; 4]; 3] = [b"sbix", b"CBDT", b"COLR"];

pub struct Library {
    database: Database,
    /// The faces that have not been tried, the plainest first.
    candidates: Vec<ID>,
    lent: Vec<FontData>,
}

impl Library {
    pub fn new(database: Database) -> Self {
        // That of a Mac has a box for every character.
        let is_real = |face: &&FaceInfo| !face.post_script_name.contains("LastResort");
        let mut faces: Vec<&FaceInfo> = database.faces().filter(is_real).collect();
        faces.sort_by_key(|face| (oddness(face), &face.post_script_name));
        let candidates = faces.iter().map(|face| face.id).collect();
        Self {
            database,
            candidates,
            lent: Vec::new(),
        }
    }

    /// New fonts for as many of `wanted` as any has. It takes the one that has most of them first,
    /// so that a sentence is not patched together from several.
    pub fn lend(&mut self, mut wanted: Vec<char>) -> Vec<FontInsert> {
        let mut fonts = Vec::new();
        loop {
            for font in &self.lent {
                let had = among(font.bytes(), font.index, &wanted);
                wanted.retain(|character| !had.contains(character));
            }
            let Some(id) = self.best_for(&wanted) else {
                return fonts;
            };
            self.candidates.retain(|&candidate| candidate != id);
            if let Some(font) = self.load(id) {
                self.lent.push(font.clone());
                fonts.push(as_last_choice(&format!("system {id}"), font));
            }
        }
    }

    fn best_for(&self, wanted: &[char]) -> Option<ID> {
        let mut best = None;
        let mut most = 0;
        for &id in &self.candidates {
            if most == wanted.len() {
                break;
            }
            let count_in = |bytes: &[u8], index| among(bytes, index, wanted).len();
            let count = self.database.with_face_data(id, count_in).unwrap_or(0);
            if count > most {
                best = Some(id);
                most = count;
            }
        }
        best
    }

    /// `None` if it cannot be read, or is damaged.
    fn load(&self, id: ID) -> Option<FontData> {
        let copy = |bytes: &[u8], index| FontData::from_blob(Arc::new(bytes.to_vec()), index);
        let font = self.database.with_face_data(id, copy)?;
        if !is_sound(&font) {
            return None;
        }
        // Hints are programs that move the outlines, and we have checked those only as they are.
        let unhinted = FontTweak {
            hinting: Some(false),
            ..FontTweak::default()
        };
        Some(font.tweak(unhinted))
    }
}

/// How far a face is from the upright, regular sans-serif that ours are.
fn oddness(face: &FaceInfo) -> (bool, u16, bool) {
    let is_slanted = face.style != Style::Normal;
    let off_weight = face.weight.0.abs_diff(Weight::NORMAL.0);
    let is_sans = face.post_script_name.contains("Sans");
    (is_slanted, off_weight, !is_sans)
}

/// Those of `wanted` that a face can draw.
fn among(bytes: &[u8], index: u32, wanted: &[char]) -> Vec<char> {
    let Ok(font) = FontRef::from_index(bytes, index) else {
        return Vec::new();
    };
    let has_table = |tag| font.table_data(Tag::new(tag)).is_some();
    if COLOUR_TABLES.into_iter().any(has_table) {
        return Vec::new();
    }
    let characters = font.charmap();
    let outlines = font.outline_glyphs();
    let mut had = wanted.to_vec();
    had.retain(|&character| match characters.map(character) {
        None | Some(GlyphId::NOTDEF) => false,
        Some(glyph) => outlines.get(glyph).is_some(),
    });
    had
}

/// egui will use the font for any character that it has, so every glyph is looked at.
fn is_sound(data: &FontData) -> bool {
    let Ok(font) = FontRef::from_index(data.bytes(), data.index) else {
        return false;
    };
    let metrics = font.metrics(Size::unscaled(), LocationRef::default());
    let largest = f32::from(metrics.units_per_em) * LARGEST_GLYPH;
    let outlines = font.outline_glyphs();
    largest > 0.0 && outlines.iter().all(|(_, glyph)| reach(&glyph) <= largest)
}

/// The longer side of a glyph, in the units of its font. egui skips one that cannot be drawn.
fn reach(glyph: &OutlineGlyph) -> f32 {
    let mut pen = ControlBoundsPen::default();
    let as_designed = DrawSettings::unhinted(Size::unscaled(), LocationRef::default());
    match (glyph.draw(as_designed, &mut pen), pen.bounding_box()) {
        (Ok(_), Some(bounds)) => (bounds.x_max - bounds.x_min).max(bounds.y_max - bounds.y_min),
        _ => 0.0,
    }
}

fn as_last_choice(name: &str, font: FontData) -> FontInsert {
    let families = [FontFamily::Proportional, FontFamily::Monospace];
    let last_in = |family| InsertFontFamily {
        family,
        priority: FontPriority::Lowest,
    };
    FontInsert::new(name, font, families.map(last_in).to_vec())
}
