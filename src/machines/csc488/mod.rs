//! The CSC488 machine.

use crate::machine::{Memory, Model};

pub static MODEL: Model = Model {
    id: "csc488",
    name: "CSC488",
    about: "",
    registers: &[],
    data: Memory { cells: 0, cell_bits: 8 },
    code: None,
    cells_per_word: 1,
    arcade: None,
    parts: &[],
    languages: &[],
    binary: None,
    boot: |_, _| unimplemented!(),
    decode: |_, _, _| None,
    disassemble: |_| unimplemented!(),
    reference: Vec::new,
    adopt_source: None,
};
