//! Carries out a system call, which the executor leaves undone.

use super::faults::ProgramError;
use super::state::Storage;
use crate::lance::input::read_number;
use crate::machine::{Console, Stop};
use crate::machines::riscv::isa::Service;
use crate::machines::riscv::registers::Register;

const END_OF_INPUT: i32 = -1;

/// What is left for the processor to do.
pub enum Outcome {
    Done,
    /// Put this into `a0`.
    Result(i32),
    Halt {
        exit_code: i32,
    },
}

pub fn serve(storage: &Storage, console: &mut Console) -> Result<Outcome, Stop> {
    let number = storage.get(Register::A7);
    let Some(service) = Service::numbered(number) else {
        return Err(ProgramError::UnknownService(number).into());
    };
    let argument = storage.get(Register::A0);
    Ok(match service {
        Service::PrintNumber => {
            console.write_integer(argument);
            Outcome::Done
        }
        Service::PrintByte => {
            console.write(&[argument as u8]);
            Outcome::Done
        }
        Service::ReadNumber => Outcome::Result(read_number(console, "system call 5")?),
        Service::ReadByte => Outcome::Result(read_byte(console)?),
        Service::Halt => Outcome::Halt { exit_code: 0 },
        Service::HaltWithCode => Outcome::Halt {
            exit_code: argument,
        },
    })
}

fn read_byte(console: &mut Console) -> Result<i32, Stop> {
    let Some(offset) = console.find(0, |_| true)? else {
        return Ok(END_OF_INPUT);
    };
    let byte = console.unread()[offset];
    console.consume(1);
    Ok(byte.into())
}
