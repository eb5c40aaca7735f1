//! The machine's state, and how the debugger reaches it.

mod execute;
mod input;
mod refusal;
mod sequences;

use super::convention::{Branch, classify_branches, frames};
use super::disasm::text_of;
use super::explain::explain;
use super::isa::{DISPLAY_SIZE, MEMORY_SIZE, Opcode, UNDEFINED, UNSET, Word, bits, shown};
use super::registers::{FIRST_DISPLAY, MSP, PC, REGISTERS};
use crate::machine::fusion::{Guard, LONGEST_SEQUENCE, Plan, Sprinter, used_part};
use crate::machine::{
    Address, Bits, CallStack, Console, Counters, Effects, Explanation, Fault, Growth, Image, Labels,
};
use crate::machine::{Limit, Machine, Observer, Region, RegionKind, RegisterId, Snapshot};
use crate::machine::{Space, StackView, Stop, Unobserved};
use execute::Core;
pub use sequences::Fused;
use std::ops::Range;

/// With room for a whole sequence after the last address, so that reading an operand needs no check.
type Memory = [Word; MEMORY_SIZE + LONGEST_SEQUENCE * Opcode::Addr.length()];

#[derive(Clone, Copy)]
struct Registers {
    pc: usize,
    /// The first unused word of the stack.
    msp: usize,
    steps: u64,
}

/// The rest of what a snapshot keeps, apart from the memory.
#[derive(Clone)]
struct State {
    display: [Word; DISPLAY_SIZE],
    halted: bool,
    is_tracing: bool,
    /// The step count at which `ILIMIT` strikes.
    last_step: u64,
    calls: CallStack,
}

pub struct Cpu {
    registers: Registers,
    state: State,
    memory: Box<Memory>,
    bottom: usize,
    /// As it was loaded. The course's `STORE` is off by one, so a program can rewrite this word alone.
    last_word: Word,
    branches: Vec<Branch>,
    plan: Plan<Fused, MEMORY_SIZE>,
    guard: Guard,
}

impl Cpu {
    pub fn new(image: &Image) -> Self {
        let mut memory: Box<Memory> = Box::new([UNDEFINED; _]);
        memory
            .iter_mut()
            .zip(image.code())
            .for_each(|(word, &cell)| *word = cell as Word);
        let (bottom, calls) = (image.code().len(), CallStack::default());
        Self {
            registers: Registers {
                pc: 0,
                msp: bottom,
                steps: 0,
            },
            state: State {
                display: [UNSET; _],
                halted: false,
                is_tracing: false,
                last_step: u64::MAX,
                calls,
            },
            last_word: memory[bottom.saturating_sub(1)],
            branches: classify_branches(&memory[..bottom.saturating_sub(1)]),
            plan: Plan::new(bottom),
            memory,
            bottom,
            guard: Guard::NONE,
        }
    }

    /// The words that no instruction can change: all of the program but its last.
    fn fixed_code(&self) -> &[Word] {
        &self.memory[..self.bottom.saturating_sub(1)]
    }

    fn code_changed(&mut self) {
        self.plan.forget();
        self.branches = classify_branches(self.fixed_code());
    }

    fn words_from(&self, address: usize) -> &[Word] {
        self.memory.get(address..MEMORY_SIZE).unwrap_or_default()
    }

    /// The opcode at the PC, if the machine may go on.
    fn fetch(&self) -> Result<Opcode, Fault> {
        let Registers { pc, msp, steps } = self.registers;
        Err(Fault::Program(
            match (
                Opcode::starting(self.words_from(pc)),
                self.words_from(pc).first(),
            ) {
                _ if steps >= self.state.last_step => {
                    "the instruction limit that `ILIMIT` set is used up".to_owned()
                }
                _ if msp < self.bottom => format!(
                    "msp is {msp}, below the bottom of the stack at {}",
                    self.bottom
                ),
                (Some(opcode), _) => return Ok(opcode),
                (None, Some(&word)) if Opcode::from_word(word).is_none() => {
                    let cause = if pc >= self.bottom {
                        ": the program ran past its end with no `HALT`"
                    } else {
                        ""
                    };
                    format!("{} is an unknown opcode{cause}", shown(word))
                }
                (None, _) => "the instruction is outside the memory".to_owned(),
            },
        ))
    }

    fn perform_one(
        &mut self,
        guard: Guard,
        console: &mut Console,
        observer: &mut impl Observer,
    ) -> Result<(), Stop> {
        let opcode = self.fetch()?;
        let trace = self.state.is_tracing.then(|| self.trace_line(opcode));
        let lowest_store = self.fixed_code().len();
        let Self {
            registers,
            state,
            memory,
            bottom,
            branches,
            ..
        } = self;
        let mut core = Core {
            registers: *registers,
            state,
            memory,
            bottom: *bottom,
            lowest_store,
            branches,
            guard,
            console,
            observer,
            refusal: None,
        };
        if let (Err(_), Some(refusal)) = (core.perform(opcode), core.refusal) {
            return Err(refusal.into_stop(console));
        }
        self.registers = core.registers;
        if let Some(line) = trace {
            console.trace(|| line);
        }
        self.state.halted = opcode == Opcode::Halt;
        if self.state.halted {
            Err(Stop::Halted)
        } else {
            Ok(())
        }
    }

    #[cold]
    fn trace_line(&self, opcode: Opcode) -> String {
        let Registers { pc, msp, .. } = self.registers;
        let text = text_of(opcode, self.words_from(pc), &Labels::default());
        let nearest = self
            .memory
            .get(msp.saturating_sub(4).max(self.bottom)..msp)
            .unwrap_or_default();
        let stack: String = nearest
            .iter()
            .map(|&word| format!(" {}", shown(word)))
            .collect();
        format!(
            "{pc:5}  {text:<16} msp {msp:<5} stack:{}{stack}",
            if msp > self.bottom + 4 { " ..." } else { "" }
        )
    }

    #[inline(always)]
    fn sprint_with(&mut self, guard: Guard, last_step: u64, console: &mut Console) {
        let (
            Self {
                registers,
                state,
                memory,
                bottom,
                branches,
                plan,
                ..
            },
            observer,
        ) = (self, &mut Unobserved);
        // The bound is no news, but lets the compiler drop checks.
        let bottom = MEMORY_SIZE.min(*bottom);
        let mut core = Core {
            registers: *registers,
            state,
            memory,
            bottom,
            lowest_store: bottom,
            branches,
            guard,
            console,
            observer,
            refusal: None,
        };
        plan.sprint(&mut core, last_step);
        *registers = core.registers;
    }
}

impl Sprinter for Cpu {
    #[inline(never)]
    fn sprint(&mut self, last_step: u64, console: &mut Console) {
        let (last_step, last_address) =
            (last_step.min(self.state.last_step), self.fixed_code().len());
        if self.memory[last_address] != self.last_word {
            self.plan.shorten(last_address);
        }
        // Two copies of the loop, so that the usual one has no checks for a guard.
        match self.guard {
            _ if self.state.is_tracing || self.registers.msp < self.bottom => {}
            Guard::NONE => self.sprint_with(Guard::NONE, last_step, console),
            guard => self.sprint_with(guard, last_step, console),
        }
    }

    fn walk(&mut self, console: &mut Console) -> Result<(), Stop> {
        let decode = |address| {
            Opcode::starting(&self.memory[address..]).map(|opcode| (opcode, opcode.length()))
        };
        self.plan.visit(self.registers.pc, decode)?;
        self.perform_one(self.guard, console, &mut Unobserved)
    }
}

impl Machine for Cpu {
    fn run(&mut self, limit: Limit, console: &mut Console) -> Stop {
        self.sprint_and_walk(limit, console)
    }

    fn step(&mut self, console: &mut Console, effects: &mut Effects) -> Result<(), Stop> {
        if self.state.halted {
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
        let memory = used_part(&self.memory[..MEMORY_SIZE], UNDEFINED).to_vec();
        let bytes =
            size_of::<(Registers, State)>() + size_of_val(&*memory) + self.state.calls.bytes();
        Snapshot::new((self.registers, self.state.clone(), memory), bytes)
    }

    fn restore(&mut self, snapshot: &Snapshot) {
        let (registers, state, memory): &(Registers, State, Vec<Word>) = snapshot.state();
        let is_same_code = memory.starts_with(self.fixed_code());
        (self.registers, self.state) = (*registers, state.clone());
        let (used, unused) = self.memory.split_at_mut(memory.len());
        used.copy_from_slice(memory);
        unused.fill(UNDEFINED);
        if !is_same_code {
            self.code_changed();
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
        self.state.halted
    }

    fn pc(&self) -> Address {
        self.registers.pc as Address
    }

    fn calls(&self) -> &CallStack {
        &self.state.calls
    }

    fn register(&self, register: RegisterId) -> Bits {
        match register {
            PC => self.pc(),
            MSP => self.registers.msp as Bits,
            _ => self
                .state
                .display
                .get(usize::from(register - FIRST_DISPLAY))
                .map_or(0, |&word| bits(word)),
        }
    }

    fn set_register(&mut self, register: RegisterId, value: Bits) {
        match register {
            PC => (self.registers.pc, self.state.halted) = ((value as u16).into(), false),
            MSP => self.registers.msp = (value as u16).into(),
            _ if usize::from(register) < REGISTERS.len() => {
                self.state.display[usize::from(register - FIRST_DISPLAY)] = value as Word;
            }
            _ => {}
        }
    }

    fn peek(&self, _: Space, address: Address) -> Option<Bits> {
        self.words_from(address as usize)
            .first()
            .map(|&word| bits(word))
    }

    fn poke(&mut self, _: Space, address: Address, value: Bits) {
        if let Some(word) = self.memory[..MEMORY_SIZE].get_mut(address as usize) {
            *word = value as Word;
        }
        if (address as usize) < self.fixed_code().len() {
            self.code_changed();
        }
    }

    fn regions(&self) -> Vec<Region> {
        let bottom = self.bottom as Address;
        vec![
            Region {
                name: "program",
                kind: RegionKind::Loaded,
                addresses: 0..bottom,
            },
            Region {
                name: "stack",
                kind: RegionKind::Stack,
                addresses: bottom..MEMORY_SIZE as Address,
            },
        ]
    }

    fn stack(&self) -> Option<StackView> {
        let in_use =
            self.bottom as Address..self.registers.msp.clamp(self.bottom, MEMORY_SIZE) as Address;
        let pointers = (MSP..REGISTERS.len() as RegisterId)
            .map(|register| (register, self.register(register)));
        let pointers = pointers
            .filter(|(_, address)| (in_use.start..=in_use.end).contains(address))
            .collect();
        let (frames, notes) = frames(
            &*self.memory,
            in_use,
            self.state.calls.as_slice(),
            self.pc(),
        );
        Some(StackView {
            growth: Growth::Up,
            frames,
            pointers,
            notes,
        })
    }

    fn explain(&self, outcome: Option<&Effects>, labels: &Labels) -> Explanation {
        let stack = self
            .memory
            .get(self.bottom..self.registers.msp)
            .unwrap_or_default();
        match self.fetch() {
            Ok(opcode) => explain(
                self,
                opcode,
                self.words_from(self.registers.pc),
                stack,
                outcome,
                labels,
            ),
            Err(fault) => Explanation {
                sentence: format!("Nothing can run: {fault}"),
                ..Explanation::default()
            },
        }
    }
}
