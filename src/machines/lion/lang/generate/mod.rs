//! From the typed tree to instructions, one function at a time.
//!
//! The first four arguments travel in `$a0` to `$a3`, and the result in `$t0`. A frame looks like this:
//!
//! ```text
//!  2($bp) …   the fifth argument and those after it, in the caller's frame
//!  1($bp)     the return address
//!  0($bp)     the caller's $bp
//! -1($bp) …   variables that are not in registers, and temporaries put aside
//!             the caller's values of the $r registers that this function uses
//!  0($sp) …   arguments after the fourth, for the calls that this function makes
//! ```

mod arithmetic;
mod code;
mod conditions;
mod expressions;
mod statements;
mod temporaries;
mod tidy;

use super::instruction::{Entry, Instruction, Label, Register, Routine, Slot, Sum};
use super::tree::{Function, FunctionId, LocalId, Program};
use crate::machines::lion::format::MOST_WORDS;
use code::Code;
use temporaries::Temporaries;

/// The caller's `$bp` and the return address.
pub const LINK_WORDS: i32 = 2;

/// The routines that `main` can reach, in the order of the source. Stops once they cannot all fit.
pub fn generate(program: &Program) -> Vec<Routine> {
    let mut routines: Vec<Option<Routine>> = program.functions.iter().map(|_| None).collect();
    let mut wanted = vec![program.main];
    let mut words = 0;
    while words <= MOST_WORDS
        && let Some(id) = wanted.pop()
    {
        if routines[id].is_none() {
            let routine = routines[id].insert(routine(program, id));
            words += routine.words() as usize;
            wanted.extend(routine.instructions().filter_map(Instruction::callee));
        }
    }
    routines.into_iter().flatten().collect()
}

/// A leaf, which calls nothing, gets cheaper code. Trying is the simplest way to find out whether this is one.
fn routine(program: &Program, id: FunctionId) -> Routine {
    let leaf = Generator::new(program, id, true).run();
    if leaf.instructions().any(Instruction::is_call) {
        Generator::new(program, id, false).run()
    } else {
        leaf
    }
}

struct Generator<'p> {
    program: &'p Program<'p>,
    id: FunctionId,
    function: &'p Function<'p>,
    is_leaf: bool,
    code: Code,
    temporaries: Temporaries,
    /// The registers that variables may have, in the order in which they are given out.
    pool: Vec<Register>,
    in_use: Usage,
    most_used: Usage,
    outgoing_words: i32,
    slots: Vec<Option<Slot>>,
    /// Where `continue` and `break` go, innermost loop last.
    loops: Vec<(Label, Label)>,
    exit: Label,
}

/// Both are given out like a stack, and taken back at the end of a block.
#[derive(Clone, Copy, Default)]
struct Usage {
    registers: usize,
    words: i32,
}

impl<'p> Generator<'p> {
    fn new(program: &'p Program, id: FunctionId, is_leaf: bool) -> Self {
        let function = &program.functions[id];
        let mut code = Code::new();
        // A leaf leaves its parameters where they arrive, and has the other argument registers to spare.
        let spare = Register::ARGUMENTS
            .iter()
            .skip(function.parameter_count)
            .filter(|_| is_leaf);
        Self {
            program,
            id,
            function,
            is_leaf,
            exit: code.new_label("return", function.last_line),
            code,
            temporaries: Temporaries::default(),
            pool: spare.chain(&Register::SAVED).copied().collect(),
            in_use: Usage::default(),
            most_used: Usage::default(),
            outgoing_words: 0,
            slots: vec![None; function.locals.len()],
            loops: Vec::new(),
        }
    }

    fn run(mut self) -> Routine {
        let arrivals: Vec<_> = (0..self.function.parameter_count)
            .filter_map(|local| self.receive(local))
            .collect();
        self.block(&self.function.body);
        self.code.place(self.exit);

        let (frame_words, mut prologue, epilogue) = self.frame();
        prologue.extend(arrivals);
        let on_line = |line| {
            move |instruction| Entry::Instruction {
                instruction,
                line,
                is_stop: false,
            }
        };
        let returns = self.code.is_reachable();
        let mut entries: Vec<_> = prologue
            .into_iter()
            .map(on_line(self.function.line))
            .collect();
        entries.push(Entry::Body);
        entries.extend(tidy::tidy(self.code.entries, self.code.labels.len()));
        entries.push(Entry::Epilogue);
        entries.extend(
            epilogue
                .into_iter()
                .filter(|_| returns)
                .map(on_line(self.function.last_line)),
        );
        Routine {
            function: self.id,
            entries,
            labels: self.code.labels,
            slots: self.slots,
            frame_words,
        }
    }

    /// Finds a parameter its slot, and gives the instruction that takes it there.
    fn receive(&mut self, local: LocalId) -> Option<Instruction> {
        let Some(&carrier) = Register::ARGUMENTS.get(local) else {
            self.slots[local] = Some(Slot::Frame(
                LINK_WORDS + (local - Register::ARGUMENTS.len()) as i32,
            ));
            return None;
        };
        if self.is_leaf && !self.function.locals[local].has_address {
            self.slots[local] = Some(Slot::Register(carrier));
            return None;
        }
        Some(match self.allocate(local) {
            Slot::Register(register) => Instruction::Set(register, Sum::of(carrier)),
            Slot::Frame(offset) => Instruction::Store(carrier, Sum::new(Register::BP, offset)),
        })
    }

    fn allocate(&mut self, local: LocalId) -> Slot {
        let variable = &self.function.locals[local];
        let slot = match self.pool.get(self.in_use.registers) {
            Some(&register) if !variable.has_address => {
                self.in_use.registers += 1;
                self.most_used.registers = self.most_used.registers.max(self.in_use.registers);
                Slot::Register(register)
            }
            _ => Slot::Frame(self.reserve(self.program.types.size(variable.type_id))),
        };
        *self.slots[local].insert(slot)
    }

    /// Takes words of the frame, and gives the offset of the lowest.
    fn reserve(&mut self, words: u32) -> i32 {
        /// Too large for any stack, and far from overflowing.
        const FULL: i32 = 1 << 28;
        self.in_use.words = self.in_use.words.saturating_add_unsigned(words).min(FULL);
        self.most_used.words = self.most_used.words.max(self.in_use.words);
        -self.in_use.words
    }

    /// The frame's size, and the instructions that make it and unmake it.
    fn frame(&self) -> (u32, Vec<Instruction>, Vec<Instruction>) {
        use Instruction::{Load, Return, Set, Store};
        let saved = self.pool[..self.most_used.registers]
            .iter()
            .filter(|register| Register::SAVED.contains(register));
        let saved: Vec<_> = saved
            .zip(1..)
            .map(|(&register, nth)| {
                (
                    register,
                    Sum::new(Register::BP, -self.most_used.words - nth),
                )
            })
            .collect();
        let below_link = self.most_used.words + saved.len() as i32 + self.outgoing_words;
        if self.is_leaf
            && below_link == 0
            && self.function.parameter_count <= Register::ARGUMENTS.len()
        {
            return (0, Vec::new(), vec![Return]);
        }
        let (size, calls) = (below_link + LINK_WORDS, !self.is_leaf);
        let from_sp = |offset| Sum::new(Register::SP, offset);

        let mut prologue = vec![Set(Register::SP, from_sp(-size))];
        prologue.extend(calls.then_some(Store(Register::RA, from_sp(below_link + 1))));
        prologue.extend([
            Store(Register::BP, from_sp(below_link)),
            Set(Register::BP, from_sp(below_link)),
        ]);
        prologue.extend(
            saved
                .iter()
                .map(|&(register, address)| Store(register, address)),
        );

        let mut epilogue: Vec<_> = saved
            .iter()
            .map(|&(register, address)| Load(register, address))
            .collect();
        epilogue.extend(calls.then_some(Load(Register::RA, Sum::new(Register::BP, 1))));
        epilogue.extend([
            Load(Register::BP, Sum::of(Register::BP)),
            Set(Register::SP, from_sp(size)),
            Return,
        ]);
        (size.unsigned_abs(), prologue, epilogue)
    }
}
