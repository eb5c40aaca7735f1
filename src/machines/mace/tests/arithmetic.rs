//! The results and flags of the ALU, and the conditions that test them.

use crate::machines::mace::isa::Operation::{
    Add, And, Divide, LogicalAnd, LogicalNot, LogicalXor, Multiply, Negate, Not, RotateLeft,
    RotateRight, ShiftLeft, ShiftRight, Subtract,
};
use crate::machines::mace::isa::{Condition, Flags, Modifiers};

const MIN: i32 = i32::MIN;
const MAX: i32 = i32::MAX;

const CARRY: Modifiers = Modifiers {
    carry: true,
    unsigned: false,
};
const UNSIGNED: Modifiers = Modifiers {
    carry: false,
    unsigned: true,
};
const BOTH: Modifiers = Modifiers {
    carry: true,
    unsigned: true,
};

/// The letters of the flags that are set, from the PSW's lowest bit.
fn letters(flags: Flags) -> String {
    let mut letters = String::new();
    for (bit, letter) in "CVZN".chars().enumerate() {
        if (flags.psw() & (1 << bit)) != 0 {
            letters.push(letter);
        }
    }
    letters
}

#[test]
fn arithmetic_sets_the_flags() {
    // The operation, its two operands, the result, and the flags that are set.
    let cases = [
        (Add, -1, 1, 0, "CZ"),
        (Add, MAX, 1, MIN, "VN"),
        (Subtract, 1, 2, -1, "CN"),
        (Subtract, MIN, 1, MAX, "V"),
        (Negate, 9, MIN, MIN, "CVN"),
        (Multiply, 65536, 65536, 0, "VZ"),
        (Divide, -7, 2, -3, "N"),
        (Divide, MIN, -1, MIN, "VN"),
        (ShiftLeft, 3, -1, 3, ""),
        (ShiftLeft, 3, 31, MIN, "CN"),
        (ShiftLeft, 3, 32, 0, "CZ"),
        (ShiftLeft, -1, 33, 0, "Z"),
        (ShiftRight, -3, 0, -3, "N"),
        (ShiftRight, -3, 1, -2, "CN"),
        (ShiftRight, MIN, 99, -1, "CN"),
        (ShiftRight, MAX, 32, 0, "Z"),
        (RotateLeft, MIN, 33, 1, "C"),
        (RotateLeft, 1, 32, 1, ""),
        (RotateRight, 1, 1, MIN, "CN"),
        (RotateRight, 1, -1, 2, ""),
        (LogicalAnd, 1, 2, 1, ""),
        (LogicalXor, 1, 2, 0, "Z"),
        (LogicalNot, 0, 5, 1, ""),
        (Not, 0, 5, -1, "N"),
    ];
    for (operation, a, b, result, flags) in cases {
        let outcome = operation.compute(a, b, Modifiers::NONE).unwrap();
        assert_eq!(outcome.result, result, "{operation:?} {a} {b}");
        assert_eq!(letters(outcome.flags()), flags, "{operation:?} {a} {b}");
    }
}

#[test]
fn the_carry_and_unsigned_bits_change_the_result() {
    // The operation, its two operands, its modifiers, the result, and the flags that are set.
    let cases = [
        (Add, -1, 0, CARRY, 0, "CZ"),
        (Subtract, 5, 5, CARRY, -1, "CN"),
        (Negate, 0, 5, CARRY, -6, "CN"),
        (Multiply, 2, 3, CARRY, 7, ""),
        (Divide, 6, 3, CARRY, 1, ""),
        (And, 6, 3, BOTH, 2, ""),
        (Multiply, MAX, 2, UNSIGNED, -2, "N"),
        (Multiply, -1, 2, UNSIGNED, -2, "VN"),
        (Divide, -1, 5, UNSIGNED, 858_993_459, ""),
        (ShiftRight, -1, 0, UNSIGNED, -1, "N"),
        (ShiftRight, -1, 32, UNSIGNED, 0, "CZ"),
        (ShiftRight, -1, 33, UNSIGNED, 0, "Z"),
    ];
    for (operation, a, b, modifiers, result, flags) in cases {
        let outcome = operation.compute(a, b, modifiers).unwrap();
        assert_eq!(outcome.result, result, "{operation:?} {a} {b}");
        assert_eq!(letters(outcome.flags()), flags, "{operation:?} {a} {b}");
    }
}

#[test]
fn conditions_compare_even_when_the_difference_overflows() {
    let values = [MIN, -1, 0, 1, MAX];
    for a in values {
        for b in values {
            let flags = Subtract.compute(a, b, Modifiers::NONE).unwrap().flags();
            let is_higher = a.cast_unsigned() > b.cast_unsigned();
            assert_eq!(Condition::Less.holds(flags), a < b, "{a} {b}");
            assert_eq!(Condition::LessOrEqual.holds(flags), a <= b, "{a} {b}");
            assert_eq!(Condition::Greater.holds(flags), a > b, "{a} {b}");
            assert_eq!(Condition::Equal.holds(flags), a == b, "{a} {b}");
            assert_eq!(Condition::Higher.holds(flags), is_higher, "{a} {b}");
        }
    }
}
