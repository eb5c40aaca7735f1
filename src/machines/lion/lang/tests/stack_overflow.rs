//! The stack never reaches the devices, and has all the room above them.

use super::{assembly, build, output};
use crate::machine::{Console, Limit, Setup, Space, Stop};
use crate::machines::lion::devices;

/// Runs `text`, which must overflow the stack without touching the screen or printing.
#[track_caller]
fn assert_overflows(text: &str) {
    let mut machine = build(text).boot(&Setup::default());
    let mut console = Console::default();
    let stop = machine.run(Limit::steps(10_000_000), &mut console);
    let Stop::Fault(fault) = stop else {
        panic!("{stop:?}: {text}");
    };
    assert!(fault.to_string().starts_with("stack overflow"), "{fault}");
    assert_eq!(console.take_output(), b"");
    for address in devices::ALL {
        if address != devices::FRAME {
            assert_eq!(machine.peek(Space::Data, address.into()), Some(0));
        }
    }
}

#[test]
fn an_endless_recursion_faults_whatever_the_size_of_its_frames() {
    for words in [1, 2, 3, 4, 5, 100, 20_000] {
        let locals = format!("let a: int[{words}]; a[0] = n / -3;");
        assert_overflows(&format!(
            "fn f(n: int) {{ {locals} f(n + 1); }} fn main() {{ f(1); }}"
        ));
    }
    assert_overflows("fn a() { b(); } fn b() { a(); } fn main() { a(); }");
    assert_overflows("fn main() { main(); }");
}

#[test]
fn a_function_that_a_recursion_calls_is_checked_too() {
    let text = |depth| {
        format!(
            "fn big() {{ let a: int[20000]; a[0] = 7; puti(a[0]); }}
             fn down(n: int) {{ if n > 0 {{ down(n - 1); }} else {{ big(); }} }}
             fn main() {{ down({depth}); }}"
        )
    };
    assert_eq!(output(&text(3000)), "7");
    assert_overflows(&text(4000));
}

/// There are 30,699 words above the devices. `main` takes 2 of them, and each `down` 3.
#[test]
fn the_last_frame_that_fits_is_allowed() {
    let text = |calls: u32| {
        format!("fn down(n: int) {{ if n > 1 {{ down(n - 1); }} }} fn main() {{ down({calls}); }}")
    };
    assert_eq!(output(&text(10_232)), "");
    assert_overflows(&text(10_233));
}

#[test]
fn a_program_without_recursion_pays_nothing() {
    let text = "fn f() { g(); g(); } fn g() { let a: int[2]; } fn main() { f(); g(); }";
    assert!(!assembly(text).contains("stack_overflow"));
}
