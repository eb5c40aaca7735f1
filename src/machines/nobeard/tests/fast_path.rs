//! Running fast does what stepping does, even with guards and with code that changes.

use super::random::{program_of, random_loop};
use super::{after, assembled};
use crate::machine::fusion::{LONGEST_SEQUENCE, Sequence};
use crate::machine::testing::assert_fast_path_matches_stepping;
use crate::machine::{Bits, Console, Image, Limit, Setup, Space, Stop};
use crate::machines::nobeard::cpu::fast::Fused;
use crate::machines::nobeard::format;
use crate::machines::nobeard::isa::{Opcode, Operand};
use fastrand::Rng;

fn jumps(opcode: &Opcode) -> bool {
    opcode.operands().contains(&Operand::Target)
}

#[test]
fn only_the_last_instruction_of_a_sequence_jumps() {
    for sequence in Fused::ALL {
        let opcodes = sequence.opcodes();
        assert!(opcodes.len() <= LONGEST_SEQUENCE, "{opcodes:?}");
        let before_last = &opcodes[..opcodes.len() - 1];
        assert!(!before_last.iter().any(jumps), "{opcodes:?}");
    }
}

#[test]
fn the_fast_path_matches_stepping() {
    let input = "12 x -3\nsome text\n4";
    for seed in 0..150 {
        let program = random_loop(&mut Rng::with_seed(seed));
        assert_fast_path_matches_stepping(&program, &Setup::default(), input, 1500, seed);
    }
}

#[test]
fn random_bytes_load_and_run_or_are_refused() {
    for seed in 0..150 {
        let mut random = Rng::with_seed(seed);
        let mut bytes = Vec::new();
        for _ in 0..random.usize(1..60) {
            // Most of these are opcodes.
            bytes.push(random.u8(..0x22));
        }
        // What is refused as a cartridge is still run, as bare code.
        let bare = Image::of_code(bytes.iter().map(|&byte| Bits::from(byte)).collect());
        let program = program_of(format::read(&bytes).unwrap_or(bare));
        assert_fast_path_matches_stepping(&program, &Setup::default(), "1 2", 200, seed);
        let rebuilt = assembled(&program.disassemble());
        assert_eq!(rebuilt.image.code().len(), program.image.code().len());
    }
}

/// Adds 1 to the variable at address 32 for ever, in 6 instructions a round.
const COUNT_UP: &str = ".again la 0 32 lv 0 32 lit 1 add sto jmp .again";

#[test]
fn a_guard_stops_before_the_write() {
    let mut machine = after(&format!("inc 8 {COUNT_UP}"), 601);
    assert!(machine.guard_memory(&[35..36, 20..24]));
    let stop = machine.run(Limit::steps(9999), &mut Console::default());
    assert_eq!(stop, Stop::Trap);
    assert_eq!(machine.counters().steps, 605);
    assert_eq!(machine.peek(Space::Data, 32), Some(100));
}

#[test]
fn edited_code_runs_until_a_snapshot_takes_the_edit_back() {
    // The `add` is at address 14, and the count has reached 10.
    let mut machine = after(&format!("inc 4 {COUNT_UP}"), 61);
    let before = machine.snapshot();

    machine.poke(Space::Code, 14, Opcode::Sub as Bits);
    machine.run(Limit::steps(91), &mut Console::default());
    assert_eq!(machine.peek(Space::Data, 32), Some(5));

    machine.restore(&before);
    machine.run(Limit::steps(91), &mut Console::default());
    assert_eq!(machine.peek(Space::Data, 32), Some(15));
}
