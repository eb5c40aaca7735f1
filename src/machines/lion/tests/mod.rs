//! The tests of the machine and its assembler, and the helpers that they share.

mod assembly;
mod disassembly;
mod examples;
mod explanations;
mod fast_path;
mod format;
mod frames;
mod games;
mod instructions;
mod stack;

use super::format::FORMAT;
use super::isa::{INSTRUCTION_WORDS, Instruction, Opcode, Operand, TABLE, Word};
use super::registers::{RA, SP, ZERO};
use super::{MODEL, asm, devices};
use crate::machine::{
    Bits, Console, DebugInfo, Image, KeyScript, Limit, Machine, Program, RegisterId, Runner, Setup,
    Space, Stop, testing,
};
use crate::machines::Example;
use crate::open::{Origin, open_program};
use fastrand::Rng;

/// A `;` may stand for a line end.
fn assemble(text: &str) -> Program {
    testing::build(&MODEL, &asm::LANGUAGE, &text.replace(';', "\n"))
}

fn example(name: &str) -> Program {
    let example = Example::at(&format!("lion/{name}")).expect("an example of that name");
    match open_program(Origin::Example(example), None) {
        Ok(loaded) => loaded.program,
        Err(error) => panic!("{error}"),
    }
}

fn example_names() -> Vec<&'static str> {
    let paths = Example::ALL.iter().map(|example| example.path);
    paths
        .filter_map(|path| path.strip_prefix("lion/"))
        .collect()
}

/// A program with no debug info, as a cartridge gives.
fn bare(code: Vec<Bits>) -> Program {
    Program {
        model: &MODEL,
        name: "test".to_owned(),
        image: Image::of_code(code),
        debug: DebugInfo::default(),
    }
}

/// A line of the script such as `3 F down` holds key F from frame 3. A `;` may stand for a line
/// end.
fn setup(clock: Option<u32>, key_script: &str) -> Setup {
    let keys = KeyScript::parse(&key_script.replace(';', "\n")).unwrap();
    Setup {
        clock,
        keys: keys.into(),
    }
}

fn start(program: &Program, setup: &Setup) -> Runner {
    Runner::new(program, setup, Console::default())
}

fn run_until_frame(runner: &mut Runner, frames: u64) {
    let limit = Limit {
        steps: u64::MAX,
        frames,
    };
    while runner.machine.counters().frames < frames {
        assert_eq!(runner.run(limit), Stop::Limit);
    }
}

fn word_at(machine: &dyn Machine, address: Word) -> Bits {
    machine.peek(Space::Data, address.into()).unwrap()
}

/// Checks that the image comes back the same from its disassembly, and from a cartridge.
fn assert_builds_back(program: &Program) {
    let text = program.disassemble();
    let rebuilt = testing::build(&MODEL, &asm::LANGUAGE, &text);
    assert_eq!(rebuilt.image, program.image, "{text}");

    let cartridge = (FORMAT.write)(&program.image);
    let read_back = (FORMAT.read)(&cartridge).unwrap();
    assert_eq!(read_back, program.image);
}

/// Legal instructions on a few registers, which jump about, use the devices and overwrite one
/// another.
fn random_code(random: &mut Rng) -> Vec<Bits> {
    let instruction_count = random.u16(4..40);
    let mut words = Vec::new();
    for _ in 0..instruction_count {
        let opcode = random_opcode(random);
        let mut instruction = Instruction::blank(opcode);
        for &operand in opcode.definition().operands {
            let value = random_value(random, operand, instruction_count);
            instruction.fill(operand, value);
        }
        words.extend(instruction.words());
    }
    let jump_to_start = Instruction::blank(Opcode::Jmp);
    words.extend(jump_to_start.words());
    words.into_iter().map(Bits::from).collect()
}

fn random_opcode(random: &mut Rng) -> Opcode {
    let opcode = TABLE[random.usize(..TABLE.len())].opcode;
    // These tend to end a run, so three in four of them are replaced.
    if matches!(opcode, Opcode::Hlt | Opcode::Jr) && random.u8(..4) > 0 {
        return Opcode::Addi;
    }
    opcode
}

fn random_value(random: &mut Rng, operand: Operand, instruction_count: Word) -> Word {
    const REGISTERS: [RegisterId; 8] = [ZERO, ZERO, ZERO, 1, 2, 3, SP, RA];
    let code_addresses = 0..instruction_count * INSTRUCTION_WORDS;
    let device_addresses = devices::DELAY - 1..devices::ALL.end;
    let dice = random.u8(..8);
    match operand {
        Operand::Rd | Operand::Rs | Operand::Rt | Operand::Base => {
            REGISTERS[usize::from(dice)].into()
        }
        Operand::Distance => random.i16(-4..3).cast_unsigned(),
        Operand::Target => match dice {
            // This may be the middle of an instruction.
            0 => random.u16(code_addresses),
            _ => random.u16(..instruction_count) * INSTRUCTION_WORDS,
        },
        Operand::Immediate => match dice {
            0..3 => random.u16(code_addresses),
            3..6 => random.u16(device_addresses),
            _ => random.u16(..),
        },
    }
}
