//! What `fuzz/` runs on each input. Nothing here may panic or hang, whatever the bytes.

use crate::Debugger;
use crate::debug::{Progress, Session};
use crate::machine::{Bits, DebugInfo, Image, KeyScript, Model, Program, Setup, Space};
use crate::machines::{self, Dialect, Example, MODELS, model_named};
use crate::source::{Colour, Report, decode};
use std::path::Path;

const MOST_STEPS: u64 = 3000;
const TOUR: [&str; 12] = [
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
];

/// `target` is an extension, a machine, or one of `session`, `keys`, `commands`, `expressions` and `sniff`.
pub fn exercise(target: &str, bytes: &[u8]) {
    let text = String::from_utf8_lossy(bytes);
    match (target, model_named(target)) {
        ("session", _) => session(bytes),
        ("keys", _) => keys(&text),
        ("commands", _) => {
            let mut debugger = subject(bytes.len());
            // Saving is the one command that touches the disk.
            for line in text
                .lines()
                .take(40)
                .filter(|line| !line.trim().to_lowercase().starts_with("sa"))
            {
                drop(debugger.execute(line));
            }
        }
        ("expressions", _) => {
            let mut debugger = subject(bytes.len());
            for command in [
                "step 9",
                "print @",
                "watch @",
                "step",
                "set @ = 1",
                "origin @",
            ] {
                drop(debugger.execute(&command.replace('@', &text)));
            }
        }
        ("sniff", _) => file("", bytes),
        _ if target.starts_with('.') => file(&target[1..], bytes),
        (_, Some(model)) => code(model, bytes),
        (_, None) => panic!("there is no fuzz target {target:?}"),
    }
}

/// One of the example sources, by turns.
fn subject(choice: usize) -> Debugger {
    let small: Vec<_> = Example::ALL
        .iter()
        .filter(|example| example.bytes.len() < 2500)
        .collect();
    let example = small[choice % small.len()];
    let mut debugger =
        Debugger::from_bytes(example.path, example.bytes).expect("the examples build");
    debugger.set_max_steps(MOST_STEPS);
    debugger.provide_input(b"6 4\n");
    debugger
}

fn file(extension: &str, bytes: &[u8]) {
    let mut program =
        match machines::load(&Path::new("input").with_extension(extension), bytes, None) {
            Ok(opened) => {
                opened.warnings.render(Colour::Plain);
                opened.program
            }
            Err(error) => return assert!(!error.to_string().is_empty()),
        };
    assert!(program.fits());
    if let (Some(dialect), Ok((text, format))) = (Dialect::with_extension(extension), decode(bytes))
    {
        format
            .encode(&text)
            .expect("what was decoded can be encoded");
        for stage in dialect
            .language
            .stages
            .iter()
            .filter(|_| program.debug.source.is_some())
        {
            (stage.render)(&text, &mut Report::default());
        }
        if let Some(adopt) = program
            .model
            .adopt_source
            .filter(|_| program.debug.source.is_none())
        {
            adopt(&program.image, &mut program.debug, &"a = b;\n".repeat(40));
        }
    }
    program.disassemble();
    tour(Session::new(program, Setup::default()));
}

/// Runs the bytes as code.
fn code(model: &'static Model, bytes: &[u8]) {
    let memory = model.memory(Space::Code);
    let cell = |bytes: &[u8]| {
        bytes
            .iter()
            .rfold(0, |high: Bits, &byte| high << 8 | Bits::from(byte))
    };
    let cells = bytes
        .chunks_exact(usize::from(memory.cell_bits / 8))
        .map(cell)
        .take((memory.last_address + 1) as usize / 2);
    let image = Image::of_code(cells.collect());
    let program = Program {
        model,
        name: String::new(),
        image,
        debug: DebugInfo::default(),
    };
    program.disassemble();
    tour(Session::new(
        program,
        Setup {
            clock: model.arcade.as_ref().map(|it| *it.clock.start()),
            ..Setup::default()
        },
    ));
}

fn session(bytes: &[u8]) {
    let Ok((mut session, _)) = Session::from_ron(bytes, MODELS) else {
        return;
    };
    session.limit.steps = MOST_STEPS;
    while session.advance(None) != Progress::Paused {}
    tour(session);
}

fn keys(text: &str) {
    let Ok(script) = KeyScript::parse(text) else {
        return;
    };
    let source = b".again\nlw $t0, 0x8801($zero)\nadd $t1, $t1, $t0\njmp [.again]";
    let program = machines::load(Path::new("keys.lasm"), source, None)
        .expect("it builds")
        .program;
    tour(Session::new(
        program,
        Setup {
            clock: Some(600),
            keys: script.into(),
        },
    ));
}

/// Goes forwards and backwards, and looks at everything that the window would.
fn tour(mut session: Session) {
    session.limit.steps = MOST_STEPS;
    session.provide_input(b"3 -7 x\n");
    let mut debugger = Debugger::of(session);
    for command in TOUR {
        drop(debugger.execute(command));
        let view = debugger.session().view();
        drop((view.machine.stack(), view.machine.regions(), view.symbols()));
    }
    drop(debugger.execute("profile"));
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn damaged_examples_are_refused_or_run() {
        let mut random = fastrand::Rng::with_seed(6);
        for example in Example::ALL
            .iter()
            .chain(Example::LESSONS)
            .filter(|example| example.bytes.len() < 9000)
        {
            let extension = example
                .path
                .rfind('.')
                .map(|at| &example.path[at..])
                .unwrap();
            for _ in 0..6 {
                let mut bytes = example.bytes.to_vec();
                let (from, to) = (random.usize(..bytes.len()), random.usize(..bytes.len()));
                bytes[to] = bytes[from];
                exercise(
                    if extension == ".cyclescope" {
                        "session"
                    } else {
                        extension
                    },
                    &bytes,
                );
            }
        }
    }
}
