//! A program as the parser leaves it: everything is known but the addresses.

use super::syntax::AddressPart;
use crate::machines::riscv::isa::Instruction;
use crate::source::{Span, SymbolTable, Token};

/// Counts the labels of a program from 0, the numbered ones too.
pub type LabelId = usize;

pub struct Unit<'a> {
    pub text: Vec<Statement<'a>>,
    pub data: Vec<Statement<'a>>,
    pub names: SymbolTable<'a, Name>,
    pub label_count: usize,
}

/// What a name stands for.
#[derive(Clone, Copy)]
pub enum Name {
    Label(LabelId),
    Constant(i32),
}

pub struct Statement<'a> {
    pub span: Span,
    pub content: Content<'a>,
}

pub enum Content<'a> {
    Label(LabelId),
    /// A pseudo-instruction has been made into these already.
    Instruction(Draft<'a>),
    Bytes(Vec<u8>),
    /// A word that holds a label's address.
    Address(Target<'a>),
    Zeros(u32),
    /// As many bytes as make the next address a multiple. With no `fill`, the section decides.
    Padding {
        multiple: u32,
        fill: Option<u8>,
    },
}

/// An instruction whose immediate may still have to be worked out.
#[derive(Clone, Copy)]
pub struct Draft<'a> {
    pub instruction: Instruction,
    pub patch: Option<Patch<'a>>,
}

#[derive(Clone, Copy)]
pub struct Patch<'a> {
    pub kind: PatchKind,
    pub target: Target<'a>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum PatchKind {
    /// From the instruction to the label, as a branch has it.
    Distance,
    Part(AddressPart),
    /// The low part of the distance from the instruction before, which has the high part.
    RestOfDistance,
}

/// A use of a label.
#[derive(Clone, Copy)]
pub struct Target<'a> {
    pub token: Token<'a>,
    /// Known at once for `1b` and `1f`. A name is looked up when all are there.
    pub numbered: Option<LabelId>,
}

impl<'a> Draft<'a> {
    pub const fn complete(instruction: Instruction) -> Self {
        Self {
            instruction,
            patch: None,
        }
    }

    pub const fn patched(instruction: Instruction, kind: PatchKind, target: Target<'a>) -> Self {
        Self {
            instruction,
            patch: Some(Patch { kind, target }),
        }
    }
}
