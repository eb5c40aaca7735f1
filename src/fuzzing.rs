//! What `fuzz/` runs on each input. Nothing here may panic or hang, whatever the bytes.

use crate::Debugger;
use crate::debug::{Progress, Session};
use crate::grade::{Class, Grouping};
use crate::lesson::Lesson;
use crate::machine::{
    Assembled, Bits, DebugInfo, Image, KeyScript, Limit, Model, Program, Setup, Space,
};
use crate::machines::{Example, MODELS, model_named};
use crate::open::{OpenedProgram, Origin, SourceFile, open_program};
use crate::source::{Colour, Report};
use std::fs;

const MOST_STEPS: u64 = 3000;
const MOST_COMMANDS: usize = 40;
/// In bytes. A small example builds quickly, so more inputs get tried.
const LARGEST_SUBJECT: usize = 2500;
const TOUR: [&str; 13] = [
    "next",
    "step 3",
    "explain",
    "continue",
    "explain",
    "bt",
    "up",
    "info locals",
    "trace 5",
    "rn",
    "rc",
    "warnings",
    "profile",
];

/// `target` is an extension with its dot, a machine, or one of `session`, `keys`, `commands`,
/// `expressions`, `dump`, `marks`, `archive`, `lesson` and `sniff`.
pub fn exercise(target: &str, bytes: &[u8]) {
    let text = String::from_utf8_lossy(bytes);
    match target {
        "session" => as_session(bytes),
        "keys" => as_key_script(&text),
        "commands" => as_commands(&text, subject(bytes.len())),
        "expressions" => as_expression(&text, subject(bytes.len())),
        "dump" => as_file("dump.txt", bytes),
        "marks" => as_compiler_output(&text),
        "archive" => as_archive(bytes),
        "lesson" => as_lesson(bytes),
        "sniff" => as_file("input", bytes),
        extension if extension.starts_with('.') => as_file(&format!("input{extension}"), bytes),
        machine => match model_named(machine) {
            Some(model) => as_code(model, bytes),
            None => panic!("there is no fuzz target {target:?}"),
        },
    }
}

/// One of the small examples. Callers choose by the input's length, so all of them get tried.
fn subject(choice: usize) -> Debugger {
    let mut small: Vec<&Example> = Example::ALL.iter().collect();
    small.retain(|example| example.bytes.len() < LARGEST_SUBJECT);
    let example = small[choice % small.len()];
    let mut debugger =
        Debugger::from_bytes(example.path, example.bytes).expect("the examples build");
    debugger.set_max_steps(MOST_STEPS);
    debugger.provide_input(b"6 4\n");
    debugger
}

/// A refusal is as good an outcome as an answer. Only a panic or a hang is a finding.
fn attempt(debugger: &mut Debugger, command: &str) {
    let _ = debugger.execute(command);
}

fn as_commands(text: &str, mut debugger: Debugger) {
    for line in text.lines().take(MOST_COMMANDS) {
        // Saving is the one command that touches the disk, and `sa` is short for it.
        let may_save = line.trim().to_lowercase().starts_with("sa");
        if !may_save {
            attempt(&mut debugger, line);
        }
    }
}

fn as_expression(text: &str, mut debugger: Debugger) {
    attempt(&mut debugger, "step 9");
    attempt(&mut debugger, &format!("print {text}"));
    attempt(&mut debugger, &format!("watch {text}"));
    attempt(&mut debugger, "step");
    attempt(&mut debugger, &format!("set {text} = 1"));
    attempt(&mut debugger, &format!("origin {text}"));
}

fn as_file(name: &str, bytes: &[u8]) {
    let opened = match open_program(Origin::Memory { name, bytes }, None) {
        Ok(opened) => opened,
        Err(error) => {
            let message = error.to_string();
            assert!(message.contains(name), "the file is not named: {message}");
            return;
        }
    };
    let OpenedProgram {
        mut program,
        source,
        ..
    } = opened;
    assert!(program.fits());
    if let Some(source) = source {
        exercise_source(&source, &mut program);
    }
    program.disassemble();
    tour(Session::new(program, Setup::default()));
}

fn exercise_source(source: &SourceFile, program: &mut Program) {
    source.render_report(Colour::Plain);
    let encoded = source.format.encode(&source.text);
    encoded.expect("what was decoded can be encoded");
    for stage in source.dialect.language.stages {
        (stage.render)(&source.text, &mut Report::default());
    }
    if program.debug.source.is_none() {
        // Long enough to have the lines that marks in the input are likely to name.
        let made_up_source = "int a, b;\n".to_owned() + &"a = b;\n".repeat(40);
        adopt(program, &made_up_source, &[]);
    }
}

fn adopt(program: &mut Program, source: &str, logs: &[Option<String>]) {
    let Some(compiler) = &program.model.course_compiler else {
        return;
    };
    let assembled = Assembled {
        image: &program.image,
        debug: &program.debug,
        logs,
    };
    let described = (compiler.read)(&assembled).map(|output| output.describe(Some(source)));
    if let Some(debug) = described {
        program.debug = debug;
    }
}

/// The input is an assembly, its source and its logs, with a form feed between each and the next.
fn as_compiler_output(text: &str) {
    let mut parts = text.split('\u{C}');
    let assembly = Origin::Memory {
        name: "output.asm",
        bytes: parts.next().unwrap_or_default().as_bytes(),
    };
    let Ok(OpenedProgram { mut program, .. }) = open_program(assembly, None) else {
        return;
    };
    let source = parts.next().unwrap_or_default();
    let logs: Vec<Option<String>> = parts.map(|log| Some(log.to_owned())).collect();
    adopt(&mut program, source, &logs);
    tour(Session::new(program, Setup::default()));
}

/// As the archive of a class, which is cut into students and unpacked in both ways.
fn as_archive(bytes: &[u8]) {
    let folder = tempfile::tempdir().expect("there is a temporary folder");
    let archive = [folder.path().join("class.zip")];
    fs::write(&archive[0], bytes).expect("it can be written");
    for grouping in [Grouping::ByProgram, Grouping::Paired] {
        let mut class = Class::gather(&archive, &[], &[], grouping);
        assert!(class.shares_left() > 0, "the archive gets no row");
        while class.next_turn().is_some() {}
    }
}

fn as_lesson(bytes: &[u8]) {
    let Ok(lesson) = Lesson::read(bytes, &|_| true) else {
        return;
    };
    lesson.title();
    lesson.summary();
    let program = Origin::Memory {
        name: &lesson.program.name,
        bytes: lesson.program.text.as_bytes(),
    };
    if let Ok(opened) = open_program(program, None) {
        tour(Session::new(opened.program, Setup::default()));
    }
}

fn as_code(model: &'static Model, bytes: &[u8]) {
    let memory = model.memory(Space::Code);
    let bytes_a_cell = usize::from(memory.cell_bits / 8);
    // The other half of the memory is left for a stack.
    let most_cells = (memory.size() / 2) as usize;
    let cells = bytes.chunks_exact(bytes_a_cell).map(little_endian);
    let program = Program {
        model,
        name: String::new(),
        image: Image::of_code(cells.take(most_cells).collect()),
        debug: DebugInfo::default(),
    };
    program.disassemble();
    let setup = Setup {
        clock: slowest_clock(model),
        ..Setup::default()
    };
    tour(Session::new(program, setup));
}

/// At this clock, a few steps reach several frames.
fn slowest_clock(model: &Model) -> Option<u32> {
    let allowed_clocks = &model.arcade.as_ref()?.clock;
    Some(*allowed_clocks.start())
}

fn little_endian(bytes: &[u8]) -> Bits {
    let mut cell = 0;
    for &byte in bytes.iter().rev() {
        cell = (cell << 8) | Bits::from(byte);
    }
    cell
}

fn as_session(bytes: &[u8]) {
    let Ok(restored) = Session::restore(bytes, MODELS) else {
        return;
    };
    let mut session = restored.session;
    session.set_limit(Limit::steps(MOST_STEPS));
    while session.advance() != Progress::Paused {}
    tour(session);
}

fn as_key_script(text: &str) {
    let Ok(script) = KeyScript::parse(text) else {
        return;
    };
    // This program adds up what it reads from the keypad, whose address is 0x8801.
    let reader = Origin::Memory {
        name: "keys.lasm",
        bytes: b".again\nlw $t0, 0x8801($zero)\nadd $t1, $t1, $t0\njmp [.again]",
    };
    let program = open_program(reader, None).expect("it builds").program;
    let setup = Setup {
        clock: slowest_clock(program.model),
        keys: script.into(),
    };
    tour(Session::new(program, setup));
}

/// Goes forwards and backwards, and looks at everything that the window would.
fn tour(mut session: Session) {
    session.set_limit(Limit::steps(MOST_STEPS));
    session.provide_input(b"3 -7 x\n");
    let mut debugger = Debugger::of(session);
    for command in TOUR {
        attempt(&mut debugger, command);
        // The answers do not matter, only that they come.
        let view = debugger.session().view();
        view.machine.stack();
        view.machine.regions();
        view.symbols();
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn damaged_examples_are_refused_or_run() {
        let mut random = fastrand::Rng::with_seed(6);
        for example in Example::ALL
            .iter()
            .chain(Example::SESSIONS)
            .chain(Example::LESSONS)
        {
            if example.bytes.len() >= 9000 {
                continue;
            }
            let dot = example.path.rfind('.').unwrap();
            let target = match &example.path[dot..] {
                ".cyclescope" => "session",
                ".md" => "lesson",
                extension => extension,
            };
            for _ in 0..6 {
                let mut bytes = example.bytes.to_vec();
                let from = random.usize(..bytes.len());
                let to = random.usize(..bytes.len());
                bytes[to] = bytes[from];
                exercise(target, &bytes);
            }
        }
    }
}
