//! `cyclescope build` and `cyclescope disasm`.

use super::arguments::{BuildOptions, Target};
use super::failure::{Exit, Failure, Misuse};
use super::output::{print, say};
use super::target::protect;
use crate::files;
use crate::machine::Program;
use crate::open::OpenedProgram;
use crate::source::Report;
use std::path::Path;

/// The stage that every program has.
const ASSEMBLY_STAGE: &str = "asm";

pub fn build(options: &BuildOptions) -> Result<Exit, Failure> {
    let opened = options.target.open()?;
    match &options.emit {
        Some(stage) => emit_stage(&opened, &stage.to_lowercase(), options)?,
        None => emit_binary(&opened.program, options)?,
    }
    Ok(Exit::Done)
}

pub fn disassemble(target: &Target) -> Result<Exit, Failure> {
    let program = target.open()?.program;
    print(program.disassemble().as_bytes())?;
    Ok(Exit::Done)
}

fn emit_binary(program: &Program, options: &BuildOptions) -> Result<(), Failure> {
    let input = &options.target.file;
    let Some(format) = &program.model.binary else {
        let no_format = Misuse::NoBinaryFormat {
            machine: program.model.name,
        };
        if options.output.is_some() {
            return Err(no_format.into());
        }
        // Building it has still served to check it.
        say(&format!("{} has no errors. {no_format}.", input.display()));
        return Ok(());
    };
    let beside_input = input.with_extension(format.extensions[0]);
    let output = options.output.as_ref().unwrap_or(&beside_input);
    write_output(input, output, &(format.write)(&program.image))
}

fn emit_stage(opened: &OpenedProgram, stage: &str, options: &BuildOptions) -> Result<(), Failure> {
    let text = render_stage(opened, stage)?;
    match &options.output {
        Some(output) => write_output(&options.target.file, output, text.as_bytes()),
        None => print(text.as_bytes()),
    }
}

fn write_output(input: &Path, output: &Path, bytes: &[u8]) -> Result<(), Failure> {
    protect(input, output)?;
    files::write(output, bytes)?;
    Ok(())
}

fn render_stage(opened: &OpenedProgram, wanted: &str) -> Result<String, Misuse> {
    if wanted == ASSEMBLY_STAGE {
        return Ok(assembly_of(&opened.program));
    }
    let mut known = Vec::new();
    if let Some(source) = &opened.source {
        for stage in source.dialect.language.stages {
            if stage.name == wanted
                && let Some(text) = (stage.render)(&source.text, &mut Report::default())
            {
                return Ok(text);
            }
            known.push(stage.name);
        }
    }
    known.push(ASSEMBLY_STAGE);
    Err(Misuse::UnknownStage {
        file: opened.program.name.clone(),
        wanted: wanted.to_owned(),
        known,
    })
}

/// What its compiler wrote, or else its disassembly.
fn assembly_of(program: &Program) -> String {
    let was_compiled = program.debug.source.is_some();
    match &program.debug.assembly {
        Some(assembly) if was_compiled => assembly.text.clone(),
        _ => program.disassemble(),
    }
}
