mod assembly;
mod calls;
mod instructions;
mod random;

use super::{MODEL, asm};
use crate::machine::testing::{assert_fast_path_matches_stepping, build, run};
use crate::machine::{Console, Limit, Machine, Program, Setup, Stop};
use crate::machines::Example;

/// Builds lines that are separated by `|`, in the section `.code`.
fn assembled(lines: &str) -> Program {
    build(
        &MODEL,
        &asm::LANGUAGE,
        &format!("SECTION .code\n{}", lines.replace('|', "\n")),
    )
}

fn example(name: &str) -> Program {
    let bytes = Example::at(&format!("csc488/{name}")).unwrap().bytes;
    build(&MODEL, &asm::LANGUAGE, str::from_utf8(bytes).unwrap())
}

fn after(program: &Program, steps: u64) -> Box<dyn Machine> {
    let mut machine = program.boot(&Setup::default());
    assert_eq!(
        machine.run(Limit::steps(steps), &mut Console::default()),
        Stop::Limit
    );
    machine
}

#[test]
fn every_example_prints_what_it_should() {
    let runs = [
        ("arithmetic.ir", "", "42\n"),
        ("factorial.ir", "", "5040\n"),
        ("gcd.ir", "1071 462", "? 21\n"),
        ("hello.ir", "", "Hello, display!\n"),
        ("nested.ir", "", "42\n"),
    ];
    for (name, input, output) in runs {
        let outcome = run(&example(name), input);
        assert_eq!(
            (outcome.stop, &*outcome.output),
            (Stop::Halted, output),
            "{name}"
        );
        assert_fast_path_matches_stepping(&example(name), &Setup::default(), input, 300, 1);
    }
    let names: Vec<_> = Example::ALL
        .iter()
        .filter_map(|example| example.path.strip_prefix("csc488/"))
        .collect();
    assert_eq!(names, runs.map(|run| run.0));
    assert_eq!(
        run(&build(&MODEL, &asm::LANGUAGE, asm::LANGUAGE.starter), "").output,
        "42\n"
    );
}
