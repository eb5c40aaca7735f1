//! What programs do when they run.

use super::{compiled, output};
use crate::machine::testing::run;
use crate::machine::{Fault, Stop};

#[test]
fn operators_bind_as_in_acse() {
    let text = "int a = 100, b = 5, c = 2;
        write(a / -b * c); write(-a + b); write(!a + 1); write(a & b == 5);
        write(1 << c + 1); write(a < b < c); write(-a >> 1); write(a - b - c);
        write(b | c & 1); write(a || b && 0); write(c == c < b); write(-2147483648);
        if (a) if (0) write(1); else write(2);;";
    assert_eq!(output(text), "-10 -95 1 0 8 1 -50 93 5 1 0 -2147483648 2");
}

#[test]
fn constant_conditions_and_return_work() {
    let text = "int i;
        while (0) write(9);
        do write(1); while (0);
        if (1) write(2); else write(9);
        while (1) { i = i + 1; if (i == 3) { write(i); return; } }
        write(9);";
    assert_eq!(output(text), "1 2 3");
}

#[test]
fn logical_operators_evaluate_both_sides() {
    let cases = [
        ("int z; if (0 && 1 / z) ;", "division by zero"),
        ("write(1 || 1 / 0);", "division by zero"),
        (
            "int a[1], i = 5000; write(0 * a[i]);",
            "address 5006 is outside the memory (0 to 4095)",
        ),
    ];
    for (text, cause) in cases {
        let fault = Fault::Program(cause.to_owned());
        assert_eq!(run(&compiled(text), "").stop, Stop::Fault(fault), "{text}");
    }
}

#[test]
fn huge_programs_work() {
    let long_sum = format!("write(0{});", "+1".repeat(100_000));
    assert_eq!(output(&long_sum), "100000");

    let openings = "(a||a&&a|a&a==a<a<<a+a*".repeat(255);
    let closings = ")".repeat(255);
    let deeply_nested = format!("int a = 1; write({openings}a{closings});");
    assert_eq!(output(&deeply_nested), "1");

    assert_eq!(output("int a[4092]; write(a[0]);"), "0");
}
