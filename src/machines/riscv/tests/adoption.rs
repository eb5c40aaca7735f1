//! Lines and variables from the marks in an assembly that is written as ACSE 2 writes it.

use super::assembled;
use crate::machine::testing::{adopted, stops};
use crate::machine::{Location, Type};

const SOURCE: &str = "\
int n, v[3];
unless (n) {
  n = 2;
} else {
  v[1] = 1;
}
";

const ASSEMBLY: &str = "
        .data
l_n:    .space 4
l_v:    .space 12
l_own:  .space 4
        .text
_start: lw s0, l_n          # tests/a b.src:2
        bnez s0, l_0
        li s0, 2            # tests/a b.src:3
        sw s0, l_n, t6
        j l_1               # tests/a b.src:4
l_0:    li s0, 1            # tests/a b.src:5
        la s1, l_v
        sw s0, 4(s1)
l_1:    li a7, 10
        ecall
";

#[test]
fn a_new_statement_has_its_line_and_the_jump_over_an_else_has_none() {
    let program = adopted(assembled(ASSEMBLY), SOURCE, &[]);
    assert_eq!(stops(&program), [(0x1000, 2), (0x100C, 3), (0x101C, 5)]);
    let listing = program.debug.source.unwrap();
    assert_eq!(listing.line_at(0x102C), None, "the halt is on no line");
}

#[test]
fn the_variables_are_those_that_the_source_names() {
    let debug = adopted(assembled(ASSEMBLY), SOURCE, &[]).debug;
    let [scalar, array] = &debug.variables[..] else {
        panic!("{:?}", debug.variables);
    };
    assert_eq!(scalar.name, "n");
    assert_eq!(scalar.homes[0].location, Location::Memory(0x1034));
    let array_type = &debug.types[array.type_id];
    assert!(matches!(array_type, Type::Array { length: 3, .. }));
}

#[test]
fn a_persons_comment_is_no_mark() {
    let program = adopted(assembled("_start: nop # due at 10:30"), SOURCE, &[]);
    assert_eq!(program.debug.source, None);
}
