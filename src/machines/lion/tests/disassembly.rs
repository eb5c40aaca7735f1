//! Images through the disassembler, and back through the assembler.

use super::{assemble, assert_builds_back, bare, example, example_names, random_code};
use crate::machine::Bits;
use fastrand::Rng;

/// Makes one random change, of a kind that mixes data into the code.
fn damage(code: &mut Vec<Bits>, random: &mut Rng) {
    let position = random.usize(..code.len());
    match random.u8(..4) {
        // Flips a bit.
        0 => code[position] ^= 1 << random.u8(..16),
        // Moves the instructions that follow to odd addresses.
        1 => code.insert(position, random.u16(..).into()),
        // Adds what may look like a string.
        2 => {
            for _ in 0..random.u8(..9) {
                code.push(random.u32(9..128));
            }
            code.push(0);
        }
        // Cuts it short, or pads it with zeros.
        _ => code.resize(position + 5, 0),
    }
}

#[test]
fn any_image_builds_back() {
    for seed in 0..1000 {
        let mut random = Rng::with_seed(seed);
        let mut code = random_code(&mut random);
        for _ in 0..random.u8(..4) {
            damage(&mut code, &mut random);
        }
        assert_builds_back(&bare(code));
    }
}

#[test]
fn the_examples_build_back_with_their_own_labels() {
    for name in example_names() {
        assert_builds_back(&example(name));
    }
}

#[test]
fn a_bare_image_gets_labels_and_readable_data() {
    let program = assemble(
        "call 6; beq $1, $0, -2; hlt; sw $1, 0x8813($0); ret; string \"it's\"; space 9; word -2",
    );
    let text = bare(program.image.code().to_vec()).disassemble();
    let lines: Vec<&str> = text.lines().collect();
    let expected = [
        ".loc_0",
        "    jal $ra, [.sub_6]",
        "    beq $a0, $zero, [.loc_0]",
        "    hlt",
        ".sub_6",
        "    sw $a0, 0x8813($zero)",
        "    jr $ra",
        "    string \"it's\"",
        "    space 9",
        "    word -2",
    ];
    assert_eq!(lines, expected);
}
