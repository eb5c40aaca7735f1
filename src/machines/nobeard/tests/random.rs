//! Makes random programs for the other tests.

use crate::machine::fusion::Sequence;
use crate::machine::{Bits, DebugInfo, Image, Program};
use crate::machines::nobeard::MODEL;
use crate::machines::nobeard::cpu::fast::Fused;
use crate::machines::nobeard::isa::{Instruction, Opcode, Operand};
use fastrand::Rng;

/// Comes before the loop, so that there is something to pop.
const RESERVE: Instruction = Instruction {
    opcode: Opcode::Inc,
    values: [2000, 0],
};

const JUMP_BACK: Instruction = Instruction {
    opcode: Opcode::Jmp,
    values: [RESERVE.opcode.length() as u16, 0],
};

pub fn program_of(image: Image) -> Program {
    Program {
        model: &MODEL,
        name: String::new(),
        image,
        debug: DebugInfo::default(),
    }
}

/// A loop of the fused sequences and other instructions, with operands that are mostly harmless.
pub fn random_loop(random: &mut Rng) -> Program {
    let mut code = Vec::new();
    RESERVE.write(&mut code);
    let mut targets = Vec::new();
    for opcode in random_opcodes(random) {
        targets.push(code.len() as u16);
        let mut values = [0; 2];
        for (index, &operand) in opcode.operands().iter().enumerate() {
            values[index] = random_value(operand, &targets, random);
        }
        Instruction { opcode, values }.write(&mut code);
    }
    JUMP_BACK.write(&mut code);
    program_of(Image::of_code_and_data(code, random_strings(random)))
}

fn random_opcodes(random: &mut Rng) -> Vec<Opcode> {
    let mut opcodes = Vec::new();
    for _ in 0..random.usize(1..12) {
        let sequence = random.choice(Fused::ALL).unwrap();
        opcodes.extend_from_slice(sequence.opcodes());
        let stray = *random.choice(Opcode::ALL).unwrap();
        if random.u8(..4) == 0 {
            opcodes.push(stray);
        }
    }
    opcodes
}

/// `targets` are the addresses of the instructions so far.
fn random_value(operand: Operand, targets: &[u16], random: &mut Rng) -> u16 {
    let is_wild = random.u8(..40) == 0;
    if is_wild {
        return random.u16(..);
    }
    if let Some(choices) = operand.choices() {
        return random.u16(..choices.len() as u16);
    }
    match operand {
        Operand::Displacement => u16::from(random.u8(..9) == 0),
        Operand::Target => targets[random.usize(..targets.len())],
        _ => random.u16(..60),
    }
}

/// Of characters that are hard to quote.
fn random_strings(random: &mut Rng) -> Vec<Bits> {
    let mut text = String::new();
    for _ in 0..random.u8(..9) {
        text.push(random.choice(['a', 'ß', '"', '\'', '#', '\\']).unwrap());
    }
    text.bytes().map(Bits::from).collect()
}
