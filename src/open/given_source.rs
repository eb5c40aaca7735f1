//! Ties a compiler's assembly to a source that is not in any file.

use crate::machine::{Assembled, Misfit, Program};

#[derive(Debug, thiserror::Error)]
pub enum NotItsSource {
    #[error("{0} has no marks of lines, as the course's compiler leaves, to tie a source to")]
    NoMarks(String),
    #[error("{source_name} is not the source of {assembly}: {why}")]
    Misfit {
        assembly: String,
        source_name: String,
        why: Misfit,
    },
}

/// Gives `program` the lines and variables of the source `text`, which is called `name`.
pub fn adopt_given_source(
    program: &mut Program,
    name: &str,
    text: &str,
) -> Result<(), NotItsSource> {
    let no_marks = || NotItsSource::NoMarks(program.name.clone());
    let compiler = program
        .model
        .course_compiler
        .as_ref()
        .ok_or_else(no_marks)?;
    let logs = vec![None; compiler.log_endings.len()];
    let assembled = Assembled {
        image: &program.image,
        debug: &program.debug,
        logs: &logs,
    };
    let marked = (compiler.read)(&assembled).filter(|output| output.has_lines());
    let output = marked.ok_or_else(no_marks)?;
    output.judge(text).map_err(|why| NotItsSource::Misfit {
        assembly: program.name.clone(),
        source_name: name.to_owned(),
        why,
    })?;
    let mut debug = output.describe(Some(text));
    drop(output);
    if let Some(listing) = &mut debug.source {
        listing.name = name.to_owned();
    }
    program.debug = debug;
    Ok(())
}
