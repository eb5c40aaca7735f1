mod assembler;
mod examples;
mod explanations;
mod fast_path;
mod games;
mod instructions;
mod round_trip;

use super::isa::{self, Instruction, Op, Operand, Word};
use super::{MODEL, asm, devices};
use crate::machine::testing;
use crate::machine::{
    Bits, Console, DebugInfo, Image, KeyScript, Machine, Program, Runner, Setup, Space,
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
    open_program(Origin::Example(example), None)
        .unwrap_or_else(|error| panic!("{error}"))
        .program
}

fn bare(code: Vec<Bits>) -> Program {
    let image = Image::of_code(code);
    Program {
        model: &MODEL,
        name: "test".to_owned(),
        image,
        debug: DebugInfo::default(),
    }
}

fn setup(clock: Option<u32>, keys: &str) -> Setup {
    Setup {
        clock,
        keys: KeyScript::parse(&keys.replace(';', "\n")).unwrap().into(),
    }
}

fn start(program: &Program, setup: &Setup) -> Runner {
    Runner::new(program, setup, Console::default())
}

fn word_at(machine: &dyn Machine, address: Word) -> Bits {
    machine.peek(Space::Data, address.into()).unwrap()
}

/// Legal instructions on a few registers, which jump about, use the devices and overwrite one
/// another.
fn random_code(random: &mut Rng) -> Vec<Bits> {
    let count = random.u16(4..40);
    let instruction = |_| {
        let op = isa::TABLE[random.usize(..isa::TABLE.len())].op;
        let op = if matches!(op, Op::Hlt | Op::Jr) && random.u8(..4) > 0 {
            Op::Addi
        } else {
            op
        };
        let value = |operand: &Operand| match (operand, random.u8(..8)) {
            (Operand::Target, 0) | (Operand::Immediate, 0..3) => random.u16(..2 * count),
            (Operand::Target, _) => 2 * random.u16(..count),
            (Operand::Distance, _) => random.i16(-4..3).cast_unsigned(),
            (Operand::Immediate, 3..6) => random.u16(devices::DELAY - 1..devices::ALL.end),
            (Operand::Immediate, _) => random.u16(..),
            (_, choice) => [0, 0, 0, 1, 2, 3, isa::SP, isa::RA][usize::from(choice)].into(),
        };
        Instruction::encode(op, op.definition().operands.iter().map(value)).words()
    };
    let again = Instruction::encode(Op::Jmp, [0]).words();
    (0..count)
        .flat_map(instruction)
        .chain(again)
        .map(Bits::from)
        .collect()
}
