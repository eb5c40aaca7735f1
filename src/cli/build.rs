//! `cyclescope build` and `cyclescope disasm`.

use super::arguments::{BuildOptions, Target, protect};
use super::failure::{Exit, Failure, colour, print, say};
use crate::files;
use crate::machine::Program;
use crate::machines::{self, Contents, OpenError};
use crate::source::Report;

pub fn build(options: &BuildOptions) -> Result<Exit, Failure> {
    let Target { file, machine } = &options.target;
    let bytes = files::read(file)?;
    let opened = machines::load(file, &bytes, *machine)?;
    say(&opened.warnings.render(colour()));
    let program = opened.program;

    let (product, default_output) = match (&options.emit, &program.model.binary) {
        (Some(stage), _) => {
            let contents = machines::identify(file, &bytes, *machine);
            let contents = contents.map_err(|cause| OpenError::Unusable {
                name: program.name.clone(),
                cause,
            })?;
            (
                emit(&program, &contents, &stage.to_lowercase())?.into_bytes(),
                None,
            )
        }
        (None, Some(format)) => (
            (format.write)(&program.image),
            Some(file.with_extension(format.extensions[0])),
        ),
        (None, None) => {
            let fact = format!(
                "{} has no binary format: its source is what is run",
                program.model.name
            );
            if options.output.is_some() {
                return Err(Failure::usage(fact));
            }
            say(&format!("{} has no errors. {fact}.", file.display()));
            return Ok(Exit::Done);
        }
    };
    match options.output.as_ref().or(default_output.as_ref()) {
        Some(output) => {
            protect([file], output)?;
            files::write(output, &product)?;
        }
        None => print(&product)?,
    }
    Ok(Exit::Done)
}

fn emit(program: &Program, contents: &Contents, wanted: &str) -> Result<String, Failure> {
    let (stages, text) = match contents {
        Contents::Text { dialect, text, .. } => (dialect.language.stages, text.as_str()),
        Contents::Binary { .. } => (&[][..], ""),
    };
    if wanted == "asm" {
        return Ok(match (&program.debug.source, &program.debug.assembly) {
            (Some(_), Some(compiled)) => compiled.text.clone(),
            _ => program.disassemble(),
        });
    }
    let rendered = stages
        .iter()
        .find(|stage| stage.name == wanted)
        .and_then(|stage| (stage.render)(text, &mut Report::default()));
    rendered.ok_or_else(|| {
        let known: Vec<_> = stages
            .iter()
            .map(|stage| stage.name)
            .chain(["asm"])
            .collect();
        Failure::usage(format!(
            "{} has no stage `{wanted}`; --emit takes {}",
            program.name,
            known.join(", ")
        ))
    })
}

pub fn disassemble(target: &Target) -> Result<Exit, Failure> {
    let program = super::open(target)?;
    print(program.disassemble().as_bytes())?;
    Ok(Exit::Done)
}
