//! The examples that are not games, and the program with which the editor starts.

use super::{assemble, example, word_at};
use crate::machine::{Program, Stop, testing};
use crate::machines::lion::asm;
use crate::machines::lion::devices::{ARCADE, SCREEN};
use std::collections::HashSet;

#[track_caller]
fn assert_prints(program: &Program, output: &str) {
    let outcome = testing::run(program, "");
    assert_eq!(outcome.stop, Stop::Halted);
    assert_eq!(outcome.output, output);
}

#[test]
fn each_example_prints_what_it_should() {
    assert_prints(&example("greeting.lasm"), "Hello from LION!\n");
    assert_prints(
        &example("squares.lasm"),
        "1\n4\n9\n16\n25\n36\n49\n64\n81\n100\n",
    );
    assert_prints(
        &example("towers.lasm"),
        "A>C\nA>B\nC>B\nA>C\nB>A\nB>C\nA>C\n",
    );
    assert_prints(&assemble(asm::LANGUAGE.starter), "42");
}

#[test]
fn the_palette_shows_sixteen_different_colours() {
    let machine = testing::run(&example("palette.lasm"), "").machine;
    // There are two rows of eight swatches, each 8 pixels wide and 16 high.
    for colour in 0..16 {
        let left = (colour % 8) * 8;
        let top = (colour / 8) * 16;
        let corner = SCREEN + top * 64 + left;
        assert_eq!(word_at(&*machine, corner), u32::from(colour));
    }
    let colours: HashSet<_> = (0..100).map(ARCADE.colour).collect();
    assert_eq!(colours.len(), 16);
}

#[test]
fn the_built_cartridge_is_fresh() {
    let is_fresh = example("catch.rom").image == example("catch.lasm").image;
    let remedy = "run `cyclescope build roms/lion/catch.lasm -o roms/lion/catch.rom`";
    assert!(is_fresh, "{remedy}");
}
