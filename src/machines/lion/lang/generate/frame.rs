//! The *calling convention*, and where each variable of a function lives.
//!
//! The first four arguments travel in `$a0` to `$a3`, and the result in `$t0`. Each call in
//! progress has a *frame* on the stack, which grows downwards:
//!
//! ```text
//!  2($bp) …   the fifth argument and those after it, in the caller's frame
//!  1($bp)     the return address
//!  0($bp)     the caller's $bp
//! -1($bp) …   variables that are not in registers, and spilled temporaries
//!             the caller's values of the $r registers that this function uses
//!  0($sp) …   arguments after the fourth, for the calls that this function makes
//! ```
//!
//! Registers and words are both given out like a stack, and taken back at the end of a block, so
//! blocks that follow each other share them. The frame is as large as the most ever in use.

use crate::machines::lion::lang::instruction::{Instruction, Register, Sum};
use crate::machines::lion::lang::routine::Slot;
use crate::machines::lion::lang::tree::{Function, LocalId};
use crate::machines::lion::lang::types::Types;

/// The *link* back to the caller: its `$bp`, and the return address.
pub const LINK_WORDS: i32 = 2;
/// Offsets into the link.
const CALLERS_BP: i32 = 0;
const RETURN_ADDRESS: i32 = 1;
/// In words. Too large for any stack, and far from overflowing.
const HOPELESSLY_LARGE: i32 = 1 << 28;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    /// A function that calls nothing, so that `$ra` and the argument registers stay its own.
    Leaf,
    Caller,
}

pub struct Frame<'p> {
    types: &'p Types,
    function: &'p Function<'p>,
    role: Role,
    /// The registers that variables may have, in the order in which they are given out.
    pool: Vec<Register>,
    in_use: Usage,
    most_used: Usage,
    /// The most arguments that one of its calls passes on the stack.
    outgoing_words: i32,
    /// Where each local is kept, in the order of their numbers.
    slots: Vec<Option<Slot>>,
}

/// How many registers of the pool, and how many words below `$bp`.
#[derive(Clone, Copy, Default)]
pub struct Usage {
    registers: usize,
    words: i32,
}

/// A register whose old value the function keeps for its caller.
struct Saved {
    register: Register,
    address: Sum,
}

// Giving out room.
impl<'p> Frame<'p> {
    pub fn new(types: &'p Types, function: &'p Function<'p>, role: Role) -> Self {
        let mut pool = Vec::new();
        if role == Role::Leaf {
            // It leaves its parameters where they arrive, and has the other registers to spare.
            pool.extend(Register::ARGUMENTS.iter().skip(function.parameter_count));
        }
        pool.extend(Register::SAVED);
        Self {
            types,
            function,
            role,
            pool,
            in_use: Usage::default(),
            most_used: Usage::default(),
            outgoing_words: 0,
            slots: vec![None; function.locals.len()],
        }
    }

    /// Finds each parameter its slot, and gives the instructions that take them there.
    pub fn receive_parameters(&mut self) -> Vec<Instruction> {
        let mut moves = Vec::new();
        for parameter in 0..self.function.parameter_count {
            let Some(&carrier) = Register::ARGUMENTS.get(parameter) else {
                let place_on_stack = (parameter - Register::ARGUMENTS.len()) as i32;
                self.slots[parameter] = Some(Slot::Frame(LINK_WORDS + place_on_stack));
                continue;
            };
            if self.role == Role::Leaf && !self.function.locals[parameter].has_address {
                self.slots[parameter] = Some(Slot::Register(carrier));
                continue;
            }
            let instruction = match self.allocate(parameter) {
                Slot::Register(register) => Instruction::Set(register, Sum::of(carrier)),
                Slot::Frame(offset) => Instruction::Store(carrier, Sum::in_frame(offset)),
            };
            moves.push(instruction);
        }
        moves
    }

    /// Gives a variable a register if it may have one and one is free, or else words of the frame.
    pub fn allocate(&mut self, local: LocalId) -> Slot {
        let variable = &self.function.locals[local];
        let slot = if !variable.has_address && self.in_use.registers < self.pool.len() {
            Slot::Register(self.take_register())
        } else {
            Slot::Frame(self.take_words(self.types.size(variable.type_id)))
        };
        self.slots[local] = Some(slot);
        slot
    }

    fn take_register(&mut self) -> Register {
        let register = self.pool[self.in_use.registers];
        self.in_use.registers += 1;
        self.most_used.registers = self.most_used.registers.max(self.in_use.registers);
        register
    }

    /// Gives the offset of the lowest from `$bp`.
    pub fn take_words(&mut self, count: u32) -> i32 {
        let words = self.in_use.words.saturating_add_unsigned(count);
        self.in_use.words = words.min(HOPELESSLY_LARGE);
        self.most_used.words = self.most_used.words.max(self.in_use.words);
        -self.in_use.words
    }

    /// Gives back the word that was taken last.
    pub fn free_word(&mut self) {
        self.in_use.words -= 1;
    }

    pub fn usage(&self) -> Usage {
        self.in_use
    }

    /// Takes back all that was given out since [`Self::usage`] gave `earlier`.
    pub fn free_down_to(&mut self, earlier: Usage) {
        self.in_use = earlier;
    }

    pub fn make_room_for_arguments(&mut self, words: usize) {
        self.outgoing_words = self.outgoing_words.max(words as i32);
    }

    pub fn has_slot(&self, local: LocalId) -> bool {
        self.slots[local].is_some()
    }

    pub fn slot(&self, local: LocalId) -> Slot {
        self.slots[local].expect("a variable is declared before it is used")
    }

    pub fn into_slots(self) -> Vec<Option<Slot>> {
        self.slots
    }
}

// Making and unmaking the frame, once the body has said what it needs.
impl Frame<'_> {
    /// How far the prologue moves `$sp`.
    pub fn words(&self) -> u32 {
        if self.is_needed() {
            self.size().unsigned_abs()
        } else {
            0
        }
    }

    pub fn prologue(&self) -> Vec<Instruction> {
        let mut code = Vec::new();
        if !self.is_needed() {
            return code;
        }
        let link = self.words_below_link();
        code.push(Instruction::Set(Register::SP, from_sp(-self.size())));
        if self.role == Role::Caller {
            let address = from_sp(link + RETURN_ADDRESS);
            code.push(Instruction::Store(Register::RA, address));
        }
        code.push(Instruction::Store(Register::BP, from_sp(link + CALLERS_BP)));
        code.push(Instruction::Set(Register::BP, from_sp(link)));
        for Saved { register, address } in self.saved_registers() {
            code.push(Instruction::Store(register, address));
        }
        code
    }

    pub fn epilogue(&self) -> Vec<Instruction> {
        if !self.is_needed() {
            return vec![Instruction::Return];
        }
        let mut code = Vec::new();
        for Saved { register, address } in self.saved_registers() {
            code.push(Instruction::Load(register, address));
        }
        if self.role == Role::Caller {
            let address = Sum::in_frame(RETURN_ADDRESS);
            code.push(Instruction::Load(Register::RA, address));
        }
        code.push(Instruction::Load(Register::BP, Sum::in_frame(CALLERS_BP)));
        code.push(Instruction::Set(Register::SP, from_sp(self.size())));
        code.push(Instruction::Return);
        code
    }

    /// A leaf that never touches the stack goes without a frame.
    fn is_needed(&self) -> bool {
        let has_parameters_on_stack = self.function.parameter_count > Register::ARGUMENTS.len();
        self.role == Role::Caller || has_parameters_on_stack || self.words_below_link() > 0
    }

    fn size(&self) -> i32 {
        LINK_WORDS + self.words_below_link()
    }

    fn words_below_link(&self) -> i32 {
        self.most_used.words + self.saved_registers().len() as i32 + self.outgoing_words
    }

    /// The registers that the routine must put back. They lie below the variables.
    fn saved_registers(&self) -> Vec<Saved> {
        let mut saved = Vec::new();
        let mut offset = -self.most_used.words;
        for &register in &self.pool[..self.most_used.registers] {
            if Register::SAVED.contains(&register) {
                offset -= 1;
                let address = Sum::in_frame(offset);
                saved.push(Saved { register, address });
            }
        }
        saved
    }
}

fn from_sp(offset: i32) -> Sum {
    Sum::new(Register::SP, offset)
}
