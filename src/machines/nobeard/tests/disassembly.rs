//! What a disassembly shows, and that it builds back to the same bytes.

use super::assembled;
use super::random::random_loop;
use fastrand::Rng;

#[test]
fn the_disassembly_names_targets_and_keeps_addresses() {
    // The name `loc_3` is taken by another address, and address 1 is inside an instruction.
    let mut program = assembled("'a\"' .loc_3 jmp 3 jmp 1 nop");
    // The `nop` becomes a byte that is no opcode.
    program.image.segments[0].cells[6] = 0xEE;
    let text = program.disassemble();
    let words: Vec<&str> = text.split_whitespace().collect();
    assert_eq!(
        words.join(" "),
        "'a\"' .loc_3 jmp .loc_3_ # 0 .loc_3_ jmp 1 # 3 nop # 6: stands in for 0xEE"
    );
}

#[test]
fn a_disassembly_builds_back_to_the_same_image() {
    for seed in 0..500 {
        let program = random_loop(&mut Rng::with_seed(seed));
        let rebuilt = assembled(&program.disassemble());
        assert_eq!(rebuilt.image, program.image, "seed {seed}");
    }
}
