//! Finds the sources that a binary, or another compiler's assembly, was made from.
//!
//! A binary has no names or lines. But if a text beside it builds to the very same image, that
//! text's debug info is the binary's too. Assembly that another compiler made cannot be checked
//! like that, so its source is taken on the evidence of *marks*: the comments with line numbers
//! that the compiler left in the assembly.

use crate::files;
use crate::machine::{Bits, Image, Level, Program, Segment, Space};
use crate::machines::Dialect;
use crate::source::{Report, decode};
use std::fs;
use std::path::{Path, PathBuf};

/// A folder of a whole class's work must not make opening one file slow.
const MOST_TRIED: usize = 24;

/// Gives `program`, which came from `path`, the names and lines of the sources beside it that
/// match.
pub fn adopt_neighbours(program: &mut Program, path: &Path) {
    if program.debug.listing().is_none() {
        adopt_twin(program, path);
    }
    if program.debug.source.is_none() {
        adopt_by_marks(program, path);
    }
}

fn adopt_twin(program: &mut Program, path: &Path) {
    if let Some(twin) = find_twin(program, path) {
        program.debug = twin.debug;
    }
}

/// A build of a neighbour that has the same image as `program`.
fn find_twin(program: &Program, path: &Path) -> Option<Program> {
    let model = program.model;
    // A compiled language comes after the assembly, and tells more.
    for language in model.languages.iter().rev() {
        let dialect = Dialect { model, language };
        for neighbour in neighbours(path, language.extension) {
            let Some(built) = build_file(&neighbour, dialect) else {
                continue;
            };
            if is_same_program(&built.image, &program.image) {
                return Some(built);
            }
        }
    }
    None
}

fn build_file(path: &Path, dialect: Dialect) -> Option<Program> {
    let text = read_text(path)?;
    dialect.build(&files::name_of(path), &text, &mut Report::default())
}

fn adopt_by_marks(program: &mut Program, path: &Path) {
    let Some(adopt_source) = program.model.adopt_source else {
        return;
    };
    let Some(source_path) = trusted_source(program, path) else {
        return;
    };
    let Some(text) = read_text(&source_path) else {
        return;
    };
    adopt_source(&program.image, &mut program.debug, &text);
    if let Some(listing) = &mut program.debug.source {
        listing.name = files::name_of(&source_path);
    }
}

/// Nothing proves that a text is the one that was compiled. So only a source with the name of the
/// program's assembly is trusted, or the only source that there is.
fn trusted_source(program: &Program, path: &Path) -> Option<PathBuf> {
    let language = program.model.language(Level::Compiled)?;
    let assembly = program.debug.assembly.as_ref()?;
    let assembly_path = path.with_file_name(&assembly.name);
    let sources = neighbours(&assembly_path, language.extension);
    let first = sources.first()?;
    let is_namesake = first.file_stem() == assembly_path.file_stem();
    if is_namesake || sources.len() == 1 {
        Some(first.clone())
    } else {
        None
    }
}

/// The files with `extension` in the folder of `path`: its namesakes, then the others by name.
fn neighbours(path: &Path, extension: &str) -> Vec<PathBuf> {
    let Ok(entries) = fs::read_dir(files::folder_of(path)) else {
        return Vec::new();
    };
    let mut found = Vec::new();
    for entry in entries.flatten() {
        let file = entry.path();
        if files::extension_of(&file) == extension && file.is_file() {
            found.push(file);
        }
    }
    found.sort();
    // `false` sorts first, and this sort keeps the order of equals.
    found.sort_by_key(|file| file.file_stem() != path.file_stem());
    found.truncate(MOST_TRIED);
    found
}

fn read_text(path: &Path) -> Option<String> {
    let bytes = files::read(path).ok()?;
    Some(decode(&bytes).ok()?.text)
}

fn is_same_program(first: &Image, second: &Image) -> bool {
    first.entry == second.entry && unpadded(first) == unpadded(second)
}

/// The segments without the zeros that some formats pad their code with.
fn unpadded(image: &Image) -> Vec<Segment> {
    const PADDING: Bits = 0;
    let mut segments = image.segments.clone();
    for segment in &mut segments {
        while segment.space == Space::Code && segment.cells.last() == Some(&PADDING) {
            segment.cells.pop();
        }
    }
    segments.retain(|segment| !segment.cells.is_empty());
    segments
}
