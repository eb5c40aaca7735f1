//! The machine's state, and how the debugger reaches it.

mod execute;
mod refusal;
mod sequences;
mod terminal;

use super::explain::explain;
use super::isa::{Decoded, FRAME_HEADER, MEMORY_SIZE, Opcode, WORD, first_frame};
use crate::machine::fusion::{Guard, LONGEST_SEQUENCE, Plan, Sprinter, used_part};
use crate::machine::{
    Address, Bits, CallStack, Console, Counters, Effects, Explanation, Fault, Growth, Image, Labels,
};
use crate::machine::{
    Limit, Machine, Observer, Region, RegionKind, Register, RegisterId, RegisterRole, Snapshot,
};
use crate::machine::{Space, StackFrame, StackView, Stop, Unobserved};
use execute::{Core, Data};
pub use sequences::Fused;
use std::ops::Range;
use std::sync::Arc;

pub const PC: RegisterId = 0;
pub const FP: RegisterId = 1;
pub const TOP: RegisterId = 2;

pub const REGISTERS: &[Register] = &[
    Register {
        name: "pc",
        bits: 32,
        role: RegisterRole::ProgramCounter,
    },
    Register {
        name: "fp",
        bits: 32,
        role: RegisterRole::Pointer,
    },
    Register {
        name: "top",
        bits: 32,
        role: RegisterRole::Pointer,
    },
];

#[derive(Clone, Copy)]
struct Registers {
    pc: usize,
    fp: Address,
    /// The address of the last word in use.
    top: Address,
    /// How many bytes `inc` has reserved. The machine does not need this, but the debugger does.
    reserved: u32,
    steps: u64,
}

impl Registers {
    /// Where the variables end, and the first word is pushed.
    #[inline(always)]
    fn operands_start(self) -> Address {
        self.fp
            .wrapping_add(FRAME_HEADER)
            .wrapping_add(self.reserved)
    }
}

const PADDED_SIZE: usize = MEMORY_SIZE + LONGEST_SEQUENCE * Opcode::La.length();

#[derive(Clone)]
struct Code {
    /// With room for a whole sequence at the last address, so that reading an operand needs no check.
    padded: [u8; PADDED_SIZE],
    length: usize,
}

impl Code {
    fn bytes(&self) -> &[u8] {
        &self.padded[..self.length]
    }

    fn opcode_at(&self, address: usize) -> Option<Opcode> {
        Opcode::from_byte(*self.bytes().get(address)?)
            .filter(|opcode| address + opcode.length() <= self.length)
    }

    #[cold]
    fn why_no_instruction(&self, address: usize) -> Fault {
        Fault::Program(
            match self
                .bytes()
                .get(address)
                .map(|&byte| Opcode::from_byte(byte).ok_or(byte))
            {
                None if address > self.length => {
                    format!(
                        "the program has only {} bytes, so no `halt` is here",
                        self.length
                    )
                }
                None => "the program ran past its end: a `halt` is missing".to_owned(),
                Some(Ok(opcode)) => format!(
                    "the program ends inside this `{}`, with no `halt`",
                    opcode.mnemonic()
                ),
                Some(Err(byte)) => format!("0x{byte:02X} is an unknown opcode"),
            },
        )
    }
}

pub struct Cpu {
    registers: Registers,
    halted: bool,
    /// Shared with the snapshots, since only the debugger can change it.
    code: Arc<Code>,
    data: Box<Data>,
    string_bytes: Address,
    plan: Plan<Fused, MEMORY_SIZE>,
    guard: Guard,
}

struct Saved {
    registers: Registers,
    halted: bool,
    code: Arc<Code>,
    data: Vec<u8>,
}

impl Cpu {
    pub fn new(image: &Image) -> Self {
        fn filled<const SIZE: usize>(cells: &[Bits]) -> [u8; SIZE] {
            let mut memory = [0; SIZE];
            memory
                .iter_mut()
                .zip(cells)
                .for_each(|(byte, &cell)| *byte = cell as u8);
            memory
        }
        let fp = first_frame(image.data().len());
        Self {
            registers: Registers {
                pc: 0,
                fp,
                top: fp + FRAME_HEADER - WORD,
                reserved: 0,
                steps: 0,
            },
            halted: false,
            code: Arc::new(Code {
                padded: filled(image.code()),
                length: image.code().len(),
            }),
            data: Box::new(filled(image.data())),
            string_bytes: image.data().len() as Address,
            plan: Plan::new(image.code().len()),
            guard: Guard::NONE,
        }
    }

    fn perform_one(
        &mut self,
        guard: Guard,
        console: &mut Console,
        observer: &mut impl Observer,
    ) -> Result<(), Stop> {
        let Self {
            registers,
            code,
            data,
            ..
        } = self;
        let opcode = code
            .opcode_at(registers.pc)
            .ok_or_else(|| code.why_no_instruction(registers.pc))?;
        let mut core = Core {
            registers: *registers,
            code,
            data,
            guard,
            console,
            observer,
            refusal: None,
        };
        if let (Err(_), Some(refusal)) = (core.perform(opcode), core.refusal) {
            return Err(refusal.into());
        }
        self.registers = core.registers;
        self.halted = opcode == Opcode::Halt;
        match opcode {
            Opcode::Halt => Err(Stop::Halted),
            Opcode::Break => Err(Stop::Break),
            _ => Ok(()),
        }
    }

    #[inline(always)]
    fn sprint_with(&mut self, guard: Guard, last_step: u64, console: &mut Console) {
        let Self {
            registers,
            code,
            data,
            plan,
            ..
        } = self;
        let mut core = Core {
            registers: *registers,
            code,
            data,
            guard,
            console,
            observer: &mut Unobserved,
            refusal: None,
        };
        plan.sprint(&mut core, last_step);
        *registers = core.registers;
    }
}

impl Sprinter for Cpu {
    #[inline(never)]
    fn sprint(&mut self, last_step: u64, console: &mut Console) {
        // Two copies of the loop, so that the usual one has no checks for a guard.
        match self.guard {
            Guard::NONE => self.sprint_with(Guard::NONE, last_step, console),
            guard => self.sprint_with(guard, last_step, console),
        }
    }

    fn walk(&mut self, console: &mut Console) -> Result<(), Stop> {
        self.plan.visit(self.registers.pc, |address| {
            self.code.opcode_at(address).map(|it| (it, it.length()))
        })?;
        self.perform_one(self.guard, console, &mut Unobserved)
    }
}

impl Machine for Cpu {
    fn run(&mut self, limit: Limit, console: &mut Console) -> Stop {
        self.sprint_and_walk(limit, console)
    }

    fn step(&mut self, console: &mut Console, effects: &mut Effects) -> Result<(), Stop> {
        if self.halted {
            Err(Stop::Halted)
        } else {
            self.perform_one(Guard::NONE, console, effects)
        }
    }

    fn set_traps(&mut self, addresses: &[Address]) {
        self.plan.set_traps(addresses);
    }

    fn guard_memory(&mut self, ranges: &[Range<Address>]) -> bool {
        self.guard = Guard::around(ranges);
        true
    }

    fn snapshot(&self) -> Snapshot {
        let data = used_part(&*self.data, 0).to_vec();
        let bytes = size_of::<Saved>() + data.len();
        Snapshot::new(
            Saved {
                registers: self.registers,
                halted: self.halted,
                code: self.code.clone(),
                data,
            },
            bytes,
        )
    }

    fn restore(&mut self, snapshot: &Snapshot) {
        let saved: &Saved = snapshot.state();
        (self.registers, self.halted) = (saved.registers, saved.halted);
        self.data[..saved.data.len()].copy_from_slice(&saved.data);
        self.data[saved.data.len()..].fill(0);
        if self.code.bytes() != saved.code.bytes() {
            self.code = saved.code.clone();
            self.plan.forget();
        }
    }

    fn counters(&self) -> Counters {
        Counters {
            steps: self.registers.steps,
            cycles: self.registers.steps,
            frames: 0,
        }
    }

    fn is_halted(&self) -> bool {
        self.halted
    }

    fn pc(&self) -> Address {
        self.registers.pc as Address
    }

    fn calls(&self) -> &CallStack {
        CallStack::empty()
    }

    fn register(&self, register: RegisterId) -> Bits {
        match register {
            PC => self.pc(),
            FP => self.registers.fp,
            TOP => self.registers.top,
            _ => 0,
        }
    }

    fn set_register(&mut self, register: RegisterId, value: Bits) {
        match register {
            PC => (self.registers.pc, self.halted) = (value as usize, false),
            FP => self.registers.fp = value,
            TOP => self.registers.top = value,
            _ => {}
        }
    }

    /// Program memory ends where the program does, as it does for the PC.
    fn peek(&self, space: Space, address: Address) -> Option<Bits> {
        let memory = if space == Space::Code {
            self.code.bytes()
        } else {
            &*self.data
        };
        memory.get(address as usize).map(|&byte| byte.into())
    }

    fn poke(&mut self, space: Space, address: Address, value: Bits) {
        match space {
            _ if self.peek(space, address).is_none() => {}
            Space::Data => self.data[address as usize] = value as u8,
            Space::Code => {
                Arc::make_mut(&mut self.code).padded[address as usize] = value as u8;
                self.plan.forget();
            }
        }
    }

    fn regions(&self) -> Vec<Region> {
        let stack = first_frame(self.string_bytes as usize)..MEMORY_SIZE as Address;
        vec![
            Region {
                name: "strings",
                kind: RegionKind::Loaded,
                addresses: 0..self.string_bytes,
            },
            Region {
                name: "stack",
                kind: RegionKind::Stack,
                addresses: stack,
            },
        ]
    }

    fn stack(&self) -> Option<StackView> {
        let Registers { fp, top, .. } = self.registers;
        let start = fp.min(MEMORY_SIZE as Address);
        let end =
            (top.wrapping_add(WORD) as i32).clamp(start as i32, MEMORY_SIZE as i32) as Address;
        let borders = [
            start,
            start + WORD,
            start + FRAME_HEADER,
            self.registers.operands_start(),
            end,
        ];
        let parts = borders
            .windows(2)
            .map(|pair| pair[0].clamp(start, end)..pair[1].clamp(start, end));
        let jobs = parts.zip(["static link", "housekeeping", "variables", "operands"]);
        Some(StackView {
            growth: Growth::Up,
            frames: vec![StackFrame {
                addresses: start..end,
                routine: None,
            }],
            pointers: vec![(FP, fp), (TOP, top)],
            notes: jobs
                .filter(|(addresses, _)| !addresses.is_empty())
                .collect(),
        })
    }

    fn explain(&self, outcome: Option<&Effects>, labels: &Labels) -> Explanation {
        match self
            .code
            .bytes()
            .get(self.registers.pc..)
            .and_then(Decoded::read)
        {
            Some(instruction) => explain(self, instruction, outcome, labels),
            None => {
                let sentence = format!(
                    "No instruction: {}",
                    self.code.why_no_instruction(self.registers.pc)
                );
                Explanation {
                    sentence,
                    ..Explanation::default()
                }
            }
        }
    }
}
