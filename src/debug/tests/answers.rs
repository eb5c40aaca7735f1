//! What commands answer, and what they say when they cannot.

use super::{ECHO, FACTORIAL, open, refusal};
use crate::debug::Refusal;
use crate::debug::commands::{Answer, CommandError, Reply, execute};

#[test]
fn answers_and_errors_are_typed_until_they_are_shown() {
    let mut debugger = open("e.asm", ECHO);
    let session = debugger.session();
    let Ok(Reply::Answer(Answer::Added(breakpoint))) = execute(session, "break done") else {
        panic!("no breakpoint was added");
    };
    assert_eq!(Vec::from_iter(breakpoint.addresses()), [5]);

    let error = execute(session, "break 99").unwrap_err();
    assert!(matches!(
        error,
        CommandError::Refused(Refusal::NoCodeFrom(99))
    ));
}

#[test]
fn bad_commands_say_what_is_wrong() {
    let mut debugger = open("f.lion", FACTORIAL);
    let unclosed = format!("print {}1", "(".repeat(399));
    let cases = [
        ("contniue", "did you mean `continue`?"),
        ("re", "could be reverse-continue or"),
        ("print cals", "did you mean `calls`?"),
        ("print sp", "the register is `$sp`"),
        ("print 1 +", "expected a value, found nothing more"),
        ("print [70000]", "outside the memory"),
        ("print n", "`n` is not in scope here"),
        ("break 99", "no code on or after line 99"),
        ("break factoria", "did you mean `factorial`?"),
        ("break 3 if n = 1", "compare with `==`"),
        ("set $zero = 1", "always 0"),
        ("set calls = 70000", "does not fit in 16 bits"),
        ("watch 5", "`[5]`"),
        ("delete 4", "there is no breakpoint 4"),
        ("goto -1", "negative"),
        ("finish", "not in a call"),
        (unclosed.as_str(), "expected `)`"),
    ];
    for (command, expected) in cases {
        let message = refusal(&mut debugger, command);
        assert!(message.contains(expected), "{command}: {message}");
    }
}
