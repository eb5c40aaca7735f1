//! Where a reference comes from: a file, or our own build of the suspect's source.

use crate::files;
use crate::machine::{Level, Program};
use crate::machines::Dialect;
use crate::open::{NamedSource, OpenError, Origin, Remark, likely_source, open_with_sources};
use crate::source::{LineIndex, LineNumber, Report};
use std::path::Path;

/// Each is worded to follow "error: ", and to be followed by how to name a reference.
#[derive(Debug, thiserror::Error)]
pub enum NoReference {
    #[error("{0} has no compiler here, so there is nothing to build")]
    NoCompiler(&'static str),
    #[error("the source of {0} is not beside it, so there is nothing to build")]
    NoSource(String),
    #[error("{0}")]
    Stale(Remark),
    #[error(transparent)]
    Unreadable(#[from] OpenError),
    #[error("Cyclescope's own compiler cannot build {name}, because of line {line}: {cause}")]
    CannotBuild {
        name: String,
        line: LineNumber,
        cause: String,
    },
}

/// A language that several machines have is built for the suspect's, whose arithmetic it then has.
pub fn open_reference(path: &Path, suspect: &Program) -> Result<Program, OpenError> {
    let language = suspect.model.language(Level::Compiled);
    let is_in_its_language = language.is_some_and(|own| own.extension == files::extension_of(path));
    let origin = Origin::Disk(path);
    if is_in_its_language && let Ok(opened) = open_with_sources(origin, Some(suspect.model), None) {
        return Ok(opened.program);
    }
    Ok(open_with_sources(origin, None, None)?.program)
}

/// `path` is the suspect's file, and `remarks` are what opening it gave. `named` is the source that
/// the user chose.
pub fn right_build(
    suspect: &Program,
    path: Option<&Path>,
    named: Option<&Path>,
    remarks: &[Remark],
) -> Result<Program, NoReference> {
    let model = suspect.model;
    let Some(language) = model.language(Level::Compiled) else {
        return Err(NoReference::NoCompiler(model.name));
    };
    let dialect = Dialect { model, language };
    if let Some(source) = &suspect.debug.source {
        return build(dialect, &source.name, &source.text);
    }
    // With a stale source, a right compiler would be blamed for the edit.
    if let Some(remark) = remarks.iter().find(|remark| remark.shows_staleness()) {
        return Err(NoReference::Stale(remark.clone()));
    }
    let found = path.and_then(|path| likely_source(path, language));
    let Some(file) = named.or(found.as_deref()) else {
        return Err(NoReference::NoSource(suspect.name.clone()));
    };
    let source = NamedSource::read(file)?;
    build(dialect, &files::name_of(file), &source.text)
}

fn build(dialect: Dialect, name: &str, text: &str) -> Result<Program, NoReference> {
    let mut report = Report::default();
    if let Some(program) = dialect.build(name, text, &mut report) {
        return Ok(program);
    }
    let error = report.errors().next().expect("a build fails with an error");
    Err(NoReference::CannotBuild {
        name: name.to_owned(),
        line: LineIndex::new(text).line_of(error.span.start),
        cause: error.message.clone(),
    })
}
