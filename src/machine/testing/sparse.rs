//! A toy machine with 4 GB of addresses and a few dozen cells. It shows that the debugger, saves
//! and the window cope with segments, an entry point and gaps: anything that went by the size of
//! the address space would not finish.
//!
//! An instruction is one byte, and works on the pointer `p`.

use crate::machine::data_path::DataPath;
use crate::machine::following::Core;
use crate::machine::{
    Address, Bits, CallStack, Console, Counters, DataUse, DebugInfo, Effects, Explanation, Fault,
    Flow, Image, Input, Instruction, Labels, Language, Level, Limit, Machine, Memory, Model,
    Observer, Occupancy, OtherFiles, Pictures, Place, Program, Region, RegionKind, Register,
    RegisterId, RegisterRole, Rider, Segment, Snapshot, Space, StackView, Stop, WordClass,
};
use crate::source::Syntax;
use std::collections::BTreeMap;
use std::ops::Range;

pub const CODE: Address = 0xF000_0000;
pub const DATA: Address = 0x1000;
pub const STACK: Range<Address> = 0x7FFF_FFE0..0x8000_0000;

const HALT: Bits = 0;
/// Adds 1 to the byte at `p`.
const INCREMENT: Bits = 1;
/// Adds 1 to `p`.
const ADVANCE: Bits = 2;
/// Points `p` at the stack.
const TO_STACK: Bits = 3;
const MNEMONICS: [&str; 4] = ["halt", "increment", "advance", "tostack"];

const PC: RegisterId = 0;
const POINTER: RegisterId = 1;

/// Makes the data 11, 22, 30, 40 and then the stack's first byte 1, in 7 instructions. It starts at
/// its second byte.
pub fn program() -> Program {
    let code = Segment {
        space: Space::Code,
        start: CODE,
        cells: vec![
            HALT, INCREMENT, ADVANCE, INCREMENT, INCREMENT, TO_STACK, INCREMENT, HALT,
        ],
    };
    let data = Segment {
        space: Space::Data,
        start: DATA,
        cells: vec![10, 20, 30, 40, 0, 0, 0, 0],
    };
    Program {
        model: &MODEL,
        name: "sparse".to_owned(),
        image: Image {
            entry: CODE + 1,
            segments: vec![code, data],
        },
        debug: DebugInfo::default(),
    }
}

pub static MODEL: Model = Model {
    id: "sparse",
    name: "Sparse",
    about: "A toy with 4 GB of addresses",
    registers: &[
        Register {
            name: "pc",
            bits: 32,
            role: RegisterRole::ProgramCounter,
        },
        Register {
            name: "p",
            bits: 32,
            role: RegisterRole::Pointer,
        },
    ],
    register_alias: |_| None,
    data: Memory {
        last_address: Address::MAX,
        cell_bits: 8,
        occupancy: Occupancy::Sparse,
    },
    code: None,
    cells_per_word: 4,
    undefined: None,
    data_use: DataUse::Anywhere,
    input: Input::Never,
    arcade: None,
    data_path: DataPath { wires: &[] },
    languages: &[LANGUAGE],
    binary: None,
    other_files: OtherFiles::NONE,
    boot: |image, _| Box::new(Cpu::new(image)),
    decode,
    disassemble: |_, _| String::new(),
    reference: Vec::new,
    course_compiler: None,
};

/// Only for colouring instructions: the toy has no assembler.
const LANGUAGE: Language = Language {
    name: "Sparse assembly",
    extension: "sparse",
    level: Level::Assembly,
    syntax: &Syntax {
        line_comments: &[],
        block_comments: false,
        quotes: &[],
        escapes: false,
        sigils: &[],
        joiners: &[],
        punctuation: &[],
        newlines: false,
    },
    classify: |_| WordClass::Mnemonic,
    keywords: Vec::new,
    build: |_, _| None,
    stages: &[],
    pictures: Pictures::NONE,
    precedence: None,
    starter: "",
};

fn decode(cells: &[Bits], _: Address, _: &Labels) -> Option<Instruction> {
    let opcode = *cells.first()?;
    let mnemonic = MNEMONICS.get(opcode as usize)?;
    let flow = match opcode {
        HALT => Flow::Halt,
        _ => Flow::Next,
    };
    Some(Instruction {
        length: 1,
        text: mnemonic.to_string(),
        flow,
    })
}

#[derive(Clone)]
struct State {
    cells: BTreeMap<Address, Bits>,
    pc: Address,
    pointer: Address,
    steps: u64,
    is_halted: bool,
}

struct Cpu {
    state: State,
    loaded: Vec<Range<Address>>,
    traps: Vec<Address>,
}

impl Cpu {
    fn new(image: &Image) -> Self {
        let mut cells: BTreeMap<Address, Bits> = STACK.map(|address| (address, 0)).collect();
        let mut loaded = Vec::new();
        for segment in &image.segments {
            cells.extend(segment.addresses().zip(segment.cells.clone()));
            loaded.push(segment.addresses());
        }
        let state = State {
            cells,
            pc: image.entry,
            pointer: DATA,
            steps: 0,
            is_halted: false,
        };
        Self {
            state,
            loaded,
            traps: Vec::new(),
        }
    }

    fn read(&self, address: Address) -> Result<Bits, Fault> {
        let cell = self.peek(Space::Data, address);
        cell.ok_or_else(|| Fault::Program(format!("there is no memory at {address}")))
    }

    fn point_at(&mut self, address: Address, effects: &mut impl Observer) {
        effects.wrote(Place::Register(POINTER), self.state.pointer, address);
        self.state.pointer = address;
    }
}

impl Core for Cpu {
    fn perform(&mut self, _: &mut Console, effects: &mut impl Observer) -> Result<(), Stop> {
        if self.state.is_halted {
            return Err(Stop::Halted);
        }
        let pointer = self.state.pointer;
        match self.read(self.state.pc)? {
            INCREMENT => {
                let old = self.read(pointer)?;
                let new = (old + 1) % 256;
                effects.read(Place::cell(pointer), old);
                effects.wrote(Place::cell(pointer), old, new);
                self.poke(Space::Data, pointer, new);
            }
            ADVANCE => self.point_at(pointer.wrapping_add(1), effects),
            TO_STACK => self.point_at(STACK.start, effects),
            _ => self.state.is_halted = true,
        }
        self.state.steps += 1;
        if self.state.is_halted {
            return Err(Stop::Halted);
        }
        self.state.pc += 1;
        Ok(())
    }

    fn is_at_trap(&self) -> bool {
        self.traps.contains(&self.state.pc)
    }

    /// It has no fast path.
    fn sprint(&mut self, _: Limit, _: &mut Console, _: &mut impl Rider) {}
}

impl Machine for Cpu {
    fn run(&mut self, limit: Limit, console: &mut Console) -> Stop {
        while !self.state.is_halted {
            if limit.is_reached(self.counters()) {
                return Stop::Limit;
            }
            if self.traps.contains(&self.state.pc) {
                return Stop::Trap;
            }
            if let Err(stop) = self.step(console, &mut Effects::default()) {
                return stop;
            }
        }
        Stop::Halted
    }

    fn step(&mut self, console: &mut Console, effects: &mut Effects) -> Result<(), Stop> {
        self.perform(console, effects)
    }

    fn set_traps(&mut self, addresses: &[Address]) {
        self.traps = addresses.to_vec();
    }

    fn snapshot(&self) -> Snapshot {
        Snapshot::new(self.state.clone(), self.state.cells.len())
    }

    fn restore(&mut self, snapshot: &Snapshot) {
        self.state.clone_from(snapshot.state());
    }

    fn counters(&self) -> Counters {
        Counters {
            steps: self.state.steps,
            cycles: self.state.steps,
            frames: 0,
        }
    }

    fn is_halted(&self) -> bool {
        self.state.is_halted
    }

    fn pc(&self) -> Address {
        self.state.pc
    }

    fn calls(&self) -> &CallStack {
        CallStack::empty()
    }

    fn register(&self, register: RegisterId) -> Bits {
        match register {
            PC => self.state.pc,
            POINTER => self.state.pointer,
            _ => 0,
        }
    }

    fn set_register(&mut self, register: RegisterId, value: Bits) {
        match register {
            PC => {
                self.state.pc = value;
                self.state.is_halted = false;
            }
            POINTER => self.state.pointer = value,
            _ => {}
        }
    }

    fn peek(&self, _: Space, address: Address) -> Option<Bits> {
        self.state.cells.get(&address).copied()
    }

    fn peek_word(&self, address: Address) -> Option<Bits> {
        let mut word = 0;
        for index in (0..4).rev() {
            word = (word << 8) | self.peek(Space::Data, address.checked_add(index)?)?;
        }
        Some(word)
    }

    fn poke(&mut self, _: Space, address: Address, value: Bits) {
        if let Some(cell) = self.state.cells.get_mut(&address) {
            *cell = value % 256;
        }
    }

    fn regions(&self) -> Vec<Region> {
        let mut regions = Vec::new();
        for addresses in &self.loaded {
            regions.push(Region {
                name: "segment",
                kind: RegionKind::Loaded,
                addresses: addresses.clone(),
            });
        }
        regions.push(Region {
            name: "stack",
            kind: RegionKind::Stack,
            addresses: STACK,
        });
        regions
    }

    fn stack(&self) -> Option<StackView> {
        None
    }

    fn explain(&self, _: Option<&Effects>, labels: &Labels) -> Explanation {
        let opcode = self.read(self.state.pc).unwrap_or(HALT);
        let instruction = decode(&[opcode], self.state.pc, labels);
        Explanation {
            sentence: instruction.map_or("halt".to_owned(), |decoded| decoded.text),
            ..Explanation::default()
        }
    }
}
