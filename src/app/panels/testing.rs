//! What the tests of several pictures share.

use crate::debug::{Moment, Motion, Session};
use crate::machine::Setup;
use crate::machines::Example;
use crate::open::{Origin, open_program};

/// Each has been given some numbers to read, and has run for so many steps.
pub fn sessions_of_examples(steps: Moment) -> impl Iterator<Item = Session> {
    Example::ALL.iter().map(move |example| {
        let program = open_program(Origin::Example(example), None)
            .unwrap()
            .program;
        let mut session = Session::new(program, Setup::default());
        session.provide_input(b"5 3 7 2 1 4 6 8 9 0\n");
        session.perform(Motion::GoTo(steps)).unwrap();
        session
    })
}
