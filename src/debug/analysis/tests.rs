//! A study that hurries inside the core finds what one does that only takes single steps.

use super::Findings;
use super::profile::Profile;
use super::study::{Study, Subject};
use super::warnings::Lookout;
use crate::debug::Session;
use crate::debug::history::Cursor;
use crate::debug::tests::subjects;
use crate::machine::{Effects, Setup};

const MAX_STEPS: u64 = 20_000;

/// Each subject that builds, after a run that has been analysed. The text is for messages.
fn analysed_sessions(findings: Findings, mut check: impl FnMut(&Session, &str)) {
    for subject in subjects::all() {
        let Some(mut debugger) = subject.open(MAX_STEPS) else {
            continue;
        };
        debugger.execute("continue").unwrap();
        let session = debugger.session();
        while !session.analyse(findings) {}
        check(session, &subject.text);
    }
}

fn step_through(session: &Session, study: &mut impl Study) {
    let log = &session.history().log;
    let mut cursor = Cursor::new(session.program(), &Setup::default());
    cursor.catch_up(log);
    let mut subject = Subject {
        program: session.program(),
        log,
        cursor: &mut cursor,
    };
    let mut effects = Effects::default();
    for _ in 0..session.end() {
        study.step(&mut subject, &mut effects);
    }
}

#[test]
fn the_profile_is_that_of_single_steps() {
    let mut cycles = 0;
    analysed_sessions(Findings::Profile, |session, text| {
        let program = session.program();
        let mut expected = Profile::new(program);
        step_through(session, &mut expected);

        let found = session.profile();
        let assembly = program.debug.assembly.as_ref().unwrap();
        assert_eq!(
            found.by_line(assembly),
            expected.by_line(assembly),
            "{text}"
        );
        assert_eq!(
            found.by_routine(program),
            expected.by_routine(program),
            "{text}"
        );
        assert_eq!(found.total_cycles(), expected.total_cycles(), "{text}");
        assert_eq!(found.output_moments(), expected.output_moments(), "{text}");
        cycles += found.total_cycles();
    });
    assert!(cycles > 100_000, "{cycles}");
}

#[test]
fn the_warnings_are_those_of_single_steps() {
    let mut warnings = 0;
    analysed_sessions(Findings::Warnings, |session, text| {
        let at_reset = Cursor::new(session.program(), &Setup::default());
        let mut expected = Lookout::new(session.program(), at_reset.machine());
        step_through(session, &mut expected);
        assert_eq!(session.warnings(), expected.warnings(), "{text}");
        warnings += expected.warnings().len();
    });
    assert!(warnings > 10, "{warnings}");
}
