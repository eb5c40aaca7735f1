//! Finds the sources that a binary, or another compiler's assembly, was made from.

use super::Dialect;
use crate::files;
use crate::machine::{Bits, Image, Level, Program};
use crate::source::{Report, decode};
use std::path::{Path, PathBuf};

/// A folder of a whole class's work must not make opening one file slow.
const MOST_TRIED: usize = 24;

/// Gives `program`, which came from `path`, the names and lines of the sources beside it that match it.
pub fn adopt_neighbours(program: &mut Program, path: &Path) {
    let model = program.model;
    if program.debug.listing().is_none() {
        let twin = model.languages.iter().rev().find_map(|language| {
            neighbours(path, language.extension)
                .into_iter()
                .find_map(|neighbour| {
                    let name = files::name_of(&neighbour);
                    let twin = Dialect { model, language }.build(
                        &name,
                        &read_text(&neighbour)?,
                        &mut Report::default(),
                    );
                    twin.filter(|twin| is_same_program(&twin.image, &program.image))
                })
        });
        if let Some(twin) = twin {
            program.debug = twin.debug;
        }
    }
    if let (Some(adopt), Some(language)) = (model.adopt_source, model.language(Level::Compiled))
        && let (None, Some(assembly)) = (&program.debug.source, &program.debug.assembly)
    {
        // Nothing proves that a text is the one that was compiled, so only a namesake, or the only one, is trusted.
        let assembly = path.with_file_name(&assembly.name);
        let sources = neighbours(&assembly, language.extension);
        let trusted = sources
            .first()
            .filter(|first| sources.len() == 1 || first.file_stem() == assembly.file_stem());
        if let Some((source, text)) = trusted.and_then(|source| Some((source, read_text(source)?)))
        {
            adopt(&program.image, &mut program.debug, &text);
            if let Some(listing) = &mut program.debug.source {
                listing.name = files::name_of(source);
            }
        }
    }
}

/// The files with `extension` in the folder of `path`, its namesakes first.
fn neighbours(path: &Path, extension: &str) -> Vec<PathBuf> {
    let entries = std::fs::read_dir(files::folder_of(path))
        .into_iter()
        .flatten()
        .flatten();
    let mut found: Vec<_> = entries.map(|entry| entry.path()).collect();
    found.retain(|file| files::extension_of(file) == extension && file.is_file());
    found.sort_by_cached_key(|file| (file.file_stem() != path.file_stem(), file.clone()));
    found.truncate(MOST_TRIED);
    found
}

fn read_text(path: &Path) -> Option<String> {
    decode(&files::read(path).ok()?).ok().map(|(text, _)| text)
}

/// Some formats pad their code with zeros.
fn is_same_program(first: &Image, second: &Image) -> bool {
    fn unpadded(cells: &[Bits]) -> &[Bits] {
        &cells[..cells
            .iter()
            .rposition(|&cell| cell != 0)
            .map_or(0, |last| last + 1)]
    }
    unpadded(first.code()) == unpadded(second.code()) && first.data() == second.data()
}
