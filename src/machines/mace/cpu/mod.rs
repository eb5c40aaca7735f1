//! The running machine. `execute` defines the instructions; `cache` and `fast` run them quickly;
//! this file adds the console, faults and everything that the debugger asks for.

mod cache;
mod execute;
mod explain;
mod fast;
mod stack;
#[cfg(test)]
mod tests;

use super::isa::{Flags, Instruction, MEMORY_WORDS, Register};
use crate::machine::Unobserved;
use crate::machine::{
    Address, Bits, CallStack, Console, Counters, Effects, Explanation, Fault, Image, Labels, Limit,
};
use crate::machine::{
    Machine, Observer, Region, RegionKind, RegisterId, Setup, Snapshot, Space, StackView, Stop,
};
use cache::Cache;
use execute::{Datapath, Exception, Progress};
use std::num::IntErrorKind;
use std::ops::Range;

/// These follow R0 to R31.
pub const PC: RegisterId = Register::COUNT;
pub const PSW: RegisterId = PC + 1;

const PROMPT: &str = "int value? >";

#[derive(Clone)]
struct Storage {
    /// Only 32 are used. With room for any byte as an index, no access needs a bounds check.
    registers: [i32; 256],
    memory: [Bits; MEMORY_WORDS],
    calls: CallStack,
}

impl Storage {
    #[inline(always)]
    fn register(&self, register: Register) -> i32 {
        self.registers[usize::from(register.0)]
    }

    /// Clearing R0 again is quicker than asking whether it was meant.
    #[inline(always)]
    fn set_register(&mut self, register: Register, value: i32) {
        self.registers[usize::from(register.0)] = value;
        self.registers[0] = 0;
    }
}

/// Everything that a snapshot keeps.
#[derive(Clone)]
struct State {
    storage: Storage,
    progress: Progress,
    halted: bool,
    /// How many words were loaded. Only those can be run.
    image_length: usize,
}

impl State {
    fn image(&self) -> &[Bits] {
        &self.storage.memory[..self.image_length]
    }

    fn next_word(&self) -> Result<Bits, Fault> {
        self.image().get(self.progress.pc as usize).copied().ok_or_else(|| {
            Fault::Program(match self.progress.pc as usize == self.image_length {
                true => "the program ran past its last word without halting: it needs a `HALT`".to_owned(),
                false => format!(
                    "the program jumped to address {}, outside its {} words, instead of halting",
                    self.progress.pc.cast_signed(),
                    self.image_length
                ),
            })
        })
    }
}

struct Mace {
    state: State,
    cache: Cache,
}

pub fn boot(image: &Image, _: &Setup) -> Box<dyn Machine> {
    let mut storage = Storage {
        registers: [0; 256],
        memory: [0; MEMORY_WORDS],
        calls: CallStack::default(),
    };
    storage.memory[..image.code().len()].copy_from_slice(image.code());
    let progress = Progress {
        pc: 0,
        flags: Flags::from_psw(0),
        steps: 0,
    };
    let state = State {
        storage,
        progress,
        halted: false,
        image_length: image.code().len(),
    };
    Box::new(Mace {
        state,
        cache: Cache::new(),
    })
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Guards {
    Respected,
    Ignored,
}

impl Mace {
    /// Runs one instruction of any kind.
    fn perform(
        &mut self,
        console: &mut Console,
        observer: &mut impl Observer,
        guards: Guards,
    ) -> Result<(), Stop> {
        let Self { state, cache } = self;
        let instruction = Instruction::decode(state.next_word()?);
        let may_write = |address| {
            cache.forget(address);
            guards == Guards::Ignored || !cache.is_guarded(address)
        };
        let mut datapath = Datapath {
            storage: &mut state.storage,
            progress: state.progress,
            observer,
            may_write,
        };
        match datapath.execute(instruction) {
            Ok(_) => {}
            Err(Exception::Read(register)) => {
                datapath.set_register(register, read_number(console)?);
                datapath.advance();
            }
            Err(Exception::Write(value)) => {
                console.write_integer(value);
                console.write(b"\n");
                datapath.advance();
            }
            Err(Exception::Halt) => {
                state.progress.steps += 1;
                state.halted = true;
                return Err(Stop::Halted);
            }
            Err(Exception::WriteRefused) => return Err(Stop::Trap),
            Err(Exception::OutsideMemory(address)) => {
                return Err(outside_memory(address, instruction).into());
            }
            Err(Exception::DivisionByZero) => {
                return Err(Fault::Program("division by zero".to_owned()).into());
            }
            Err(Exception::Reserved) => {
                return Err(Fault::Program(
                    "`SPCL` is a reserved opcode, with no meaning".to_owned(),
                )
                .into());
            }
        }
        state.progress = datapath.progress;
        Ok(())
    }
}

fn outside_memory(address: i32, instruction: Instruction) -> Fault {
    use super::isa::Unary::{Call, Return};
    let cause = match instruction {
        Instruction::Unary {
            operation: Call,
            register,
            ..
        } if address == -1 => {
            format!(": the stack pointer {register} is 0, so it was never set or the stack is full")
        }
        Instruction::Unary {
            operation: Return, ..
        } => ": there is no return address to pop".to_owned(),
        _ => String::new(),
    };
    Fault::Program(format!(
        "address {address} is outside the memory (0 to {}){cause}",
        MEMORY_WORDS - 1
    ))
}

fn read_number(console: &mut Console) -> Result<i32, Stop> {
    console.prompt(PROMPT);
    let ended = || Fault::BadInput("`READ` needs a number, but the input has ended".to_owned());
    let crate::machine::InputWord { bytes: word, end } = console.peek_word()?.ok_or_else(ended)?;
    let number = String::from_utf8_lossy(word)
        .parse::<i32>()
        .map_err(|error| {
            let wanted = match error.kind() {
                IntErrorKind::PosOverflow | IntErrorKind::NegOverflow => {
                    "a number that fits 32 bits"
                }
                _ => "a whole number",
            };
            Fault::BadInput(format!(
                "`READ` needs {wanted}, but the input has {}",
                Console::quote(word)
            ))
        })?;
    console.consume(end);
    Ok(number)
}

impl Machine for Mace {
    fn run(&mut self, limit: Limit, console: &mut Console) -> Stop {
        if self.state.halted {
            return Stop::Halted;
        }
        while !limit.is_reached(self.counters()) {
            // This stops short of the limit, before whatever it cannot do itself.
            fast::run(&mut self.state, &mut self.cache, limit.steps);
            if self.cache.is_trapped(self.pc()) {
                return Stop::Trap;
            }
            if let Err(stop) = self.perform(console, &mut Unobserved, Guards::Respected) {
                return stop;
            }
            if console.is_full() {
                break;
            }
        }
        Stop::Limit
    }

    fn step(&mut self, console: &mut Console, effects: &mut Effects) -> Result<(), Stop> {
        if self.state.halted {
            Err(Stop::Halted)
        } else {
            self.perform(console, effects, Guards::Ignored)
        }
    }

    fn set_traps(&mut self, addresses: &[Address]) {
        self.cache.set_traps(addresses);
    }

    fn guard_memory(&mut self, ranges: &[Range<Address>]) -> bool {
        self.cache.set_guards(ranges);
        true
    }

    fn snapshot(&self) -> Snapshot {
        Snapshot::new(
            self.state.clone(),
            size_of::<State>() + self.calls().bytes(),
        )
    }

    fn restore(&mut self, snapshot: &Snapshot) {
        let restored: &State = snapshot.state();
        for address in 0..self.state.image_length {
            if restored.image().get(address) != Some(&self.state.storage.memory[address]) {
                self.cache.forget(address);
            }
        }
        self.state.clone_from(restored);
    }

    fn counters(&self) -> Counters {
        Counters {
            steps: self.state.progress.steps,
            cycles: self.state.progress.steps,
            frames: 0,
        }
    }

    fn is_halted(&self) -> bool {
        self.state.halted
    }

    fn pc(&self) -> Address {
        self.state.progress.pc
    }

    fn calls(&self) -> &CallStack {
        &self.state.storage.calls
    }

    fn register(&self, register: RegisterId) -> Bits {
        match register {
            PC => self.pc(),
            PSW => self.state.progress.flags.psw(),
            _ => self
                .state
                .storage
                .register(Register(register))
                .cast_unsigned(),
        }
    }

    fn set_register(&mut self, register: RegisterId, value: Bits) {
        match register {
            ..PC => self
                .state
                .storage
                .set_register(Register(register), value.cast_signed()),
            PC => (self.state.progress.pc, self.state.halted) = (value, false),
            PSW => self.state.progress.flags = Flags::from_psw(value),
            _ => {}
        }
    }

    fn peek(&self, _: Space, address: Address) -> Option<Bits> {
        self.state.storage.memory.get(address as usize).copied()
    }

    fn poke(&mut self, _: Space, address: Address, value: Bits) {
        if let Some(word) = self.state.storage.memory.get_mut(address as usize) {
            *word = value;
            self.cache.forget(address as usize);
        }
    }

    fn regions(&self) -> Vec<Region> {
        let addresses = 0..self.state.image_length as Address;
        let image = Region {
            name: "program",
            kind: RegionKind::Loaded,
            addresses,
        };
        std::iter::once(image)
            .chain(stack::region(&self.state))
            .collect()
    }

    fn stack(&self) -> Option<StackView> {
        stack::view(&self.state)
    }

    fn explain(&self, outcome: Option<&Effects>, labels: &Labels) -> Explanation {
        explain::explain(&self.state, outcome, labels)
    }
}
