//! Translates the tree into assembly, one statement at a time and with no optimisation, as the course does.

mod put;
mod writer;

use super::tree::{Action, Block, Expression, Form, Operator, Reference, Type, Unit, VariableId};
use crate::machine::{Address, LineRange};
use crate::machines::nobeard::asm::quote;
use crate::machines::nobeard::isa::{FRAME_HEADER, MEMORY_SIZE, Opcode, WORD, transfer};
use crate::source::{Chain, Diagnostic, Span};
use std::ops::Range;
use writer::Writer;

pub struct Emitted {
    pub assembly: String,
    pub lines: Vec<LineRange>,
    /// The first address after the prologue.
    pub body: Address,
    /// One for each variable.
    pub lifetimes: Vec<Lifetime>,
}

#[derive(Clone, Default)]
pub struct Lifetime {
    pub block: Range<Address>,
    /// The first address after its declaration.
    pub ready: Address,
}

pub fn emit(unit: &Unit, source: &str) -> Result<Emitted, Diagnostic> {
    let lifetimes = vec![Lifetime::default(); unit.variables.len()];
    let mut emitter = Emitter {
        unit,
        out: Writer::new(source),
        lifetimes,
        temporaries: 0,
    };

    // The prologue comes first, but is written last: it reserves the temporaries too.
    let body = Opcode::Inc.length() as Address;
    emitter.out.address = body;
    emitter.block(&unit.body)?;
    emitter.out.begin_housekeeping(unit.end);
    emitter.out.plain(Opcode::Halt);
    emitter.check_size(unit.end)?;

    let mut head = Writer::new(source);
    head.line(format_args!("# Compiled from the unit {}.", unit.name.text));
    if !unit.strings.is_empty() {
        head.line(quote(&unit.strings));
    }
    head.begin_housekeeping(unit.name.span);
    head.with(
        Opcode::Inc,
        unit.frame_size - FRAME_HEADER + emitter.temporaries * WORD,
    );
    let Emitter { out, lifetimes, .. } = emitter;
    Ok(Emitted {
        assembly: head.text + &out.text,
        lines: [head.lines, out.lines].concat(),
        body,
        lifetimes,
    })
}

struct Emitter<'a> {
    unit: &'a Unit<'a>,
    out: Writer<'a>,
    lifetimes: Vec<Lifetime>,
    /// How many words after the variables are used. None keeps its value from one statement to the next.
    temporaries: u32,
}

impl Emitter<'_> {
    fn block(&mut self, block: &Block) -> Result<(), Diagnostic> {
        let start = self.out.address;
        for statement in block {
            if !matches!(statement.action, Action::Block(_)) {
                self.out.begin_statement(statement.span);
            }
            self.action(&statement.action)?;
            self.check_size(statement.span)?;
        }
        for statement in block {
            if let Action::Declare(variable, _) = statement.action {
                self.lifetimes[variable].block = start..self.out.address;
            }
        }
        Ok(())
    }

    fn check_size(&self, span: Span) -> Result<(), Diagnostic> {
        match self.out.address as usize {
            ..=MEMORY_SIZE => Ok(()),
            _ => Err(Diagnostic::error(
                span,
                format!("the program is too large: its code passes {MEMORY_SIZE} bytes here"),
            )),
        }
    }

    fn action(&mut self, action: &Action) -> Result<(), Diagnostic> {
        match action {
            &Action::Declare(variable, ref value) => {
                match value {
                    Some(value) => self.assign(
                        &Reference {
                            variable,
                            index: None,
                            of_type: value.of_type,
                        },
                        value,
                    ),
                    None => self.clear(variable),
                }
                self.lifetimes[variable].ready = self.out.address;
            }
            Action::Assign(target, value) => self.assign(target, value),
            Action::If {
                condition,
                then,
                otherwise,
            } => self.conditional(condition, then, otherwise)?,
            Action::Block(block) => self.block(block)?,
            Action::Put { value, width } => self.put(value, width.as_ref()),
            Action::PutLine => self.out.with(Opcode::Out, transfer::NEW_LINE),
            Action::Get { target, flag } => {
                self.address(target);
                match flag {
                    Some(flag) => self.address(flag),
                    None => self.temporary(Opcode::La, 0, "a flag that nobody reads"),
                }
                self.out.with(Opcode::In, transfer::INTEGER);
            }
        }
        Ok(())
    }

    fn conditional(
        &mut self,
        condition: &Expression,
        then: &Block,
        otherwise: &Block,
    ) -> Result<(), Diagnostic> {
        let [else_label, end_label] = self.out.labels(["else", "end"]);
        let condition_line = self.out.arriving_from;
        self.value(condition);
        self.out.jump(
            Opcode::Fjmp,
            if otherwise.is_empty() {
                &end_label
            } else {
                &else_label
            },
        );
        self.block(then)?;
        let last_of_then = std::mem::replace(&mut self.out.arriving_from, condition_line);
        if !otherwise.is_empty() {
            self.out.jump(Opcode::Jmp, &end_label);
            self.out.place(&else_label);
            self.block(otherwise)?;
        }
        self.out.place(&end_label);
        self.out
            .arriving_from
            .take_if(|&mut line| Some(line) != last_of_then);
        Ok(())
    }

    fn assign(&mut self, target: &Reference, value: &Expression) {
        self.address(target);
        self.value(value);
        match target.of_type {
            Type::CHAR => self.out.plain(Opcode::Stc),
            Type::Scalar(_) => self.out.plain(Opcode::Sto),
            array => {
                self.out.with(Opcode::Lit, array.size());
                self.out.plain(Opcode::Assn);
            }
        }
    }

    /// Stores one zero, then doubles the cleared part of an array until it is all of it.
    fn clear(&mut self, variable: VariableId) {
        let variable = &self.unit.variables[variable];
        let size = variable.of_type.size();
        self.out
            .in_frame(Opcode::La, variable.offset, variable.name);
        self.out.with(Opcode::Lit, 0_u8);
        let (store, mut cleared) = if size < WORD {
            (Opcode::Stc, 1)
        } else {
            (Opcode::Sto, WORD)
        };
        self.out.plain(store);
        while cleared < size {
            self.out.in_frame(
                Opcode::La,
                variable.offset + cleared,
                "the part not yet cleared",
            );
            self.out
                .in_frame(Opcode::La, variable.offset, variable.name);
            self.out.with(Opcode::Lit, cleared.min(size - cleared));
            self.out.plain(Opcode::Assn);
            cleared *= 2;
        }
    }

    /// Pushes a scalar's value, or an array's address.
    fn value(&mut self, expression: &Expression) {
        match &expression.form {
            &Form::Constant(constant) => self.out.with(Opcode::Lit, constant),
            &Form::String(address) => self.out.with(Opcode::Lit, address),
            Form::Reference(reference) => self.load(reference),
            Form::Unary(opcode, operand) => {
                self.value(operand);
                self.out.plain(*opcode);
            }
            Form::Chain(chain) => self.chain(chain),
        }
    }

    /// The operators of a chain that has passed the type check are all `&&`, all `||`, or neither.
    fn chain(&mut self, chain: &Chain<Operator, Expression>) {
        let mut short_cut = None;
        self.value(&chain.first);
        for link in &chain.rest {
            if let Operator::And | Operator::Or = link.operator {
                let result = link.operator == Operator::Or;
                let stems = [if result { "true" } else { "false" }, "decided"];
                let (_, [early, _]) =
                    short_cut.get_or_insert_with(|| (result, self.out.labels(stems)));
                self.out
                    .jump(if result { Opcode::Tjmp } else { Opcode::Fjmp }, early);
            }
            self.value(&link.operand);
            match link.operator {
                Operator::Arithmetic(opcode) => self.out.plain(opcode),
                Operator::Relation(relation) => self.out.with(Opcode::Rel, relation),
                Operator::And | Operator::Or => {}
            }
        }
        if let Some((result, [early, decided])) = short_cut {
            self.out.jump(Opcode::Jmp, &decided);
            self.out.place(&early);
            self.out.with(Opcode::Lit, result);
            self.out.place(&decided);
        }
    }

    fn load(&mut self, reference: &Reference) {
        let (variable, is_char) = (
            &self.unit.variables[reference.variable],
            reference.of_type == Type::CHAR,
        );
        match (reference.of_type, &reference.index) {
            (Type::Array(..), _) => self.address(reference),
            (_, None) => self.out.in_frame(
                if is_char { Opcode::Lc } else { Opcode::Lv },
                variable.offset,
                variable.name,
            ),
            // No instruction loads from an address on the stack, so it goes through a pointer in the frame.
            (_, Some(_)) => {
                self.temporary(Opcode::La, 0, "pointer");
                self.address(reference);
                self.out.plain(Opcode::Sto);
                self.temporary(
                    if is_char { Opcode::Lci } else { Opcode::Lvi },
                    0,
                    "the element",
                );
            }
        }
    }

    fn address(&mut self, reference: &Reference) {
        let variable = &self.unit.variables[reference.variable];
        self.out
            .in_frame(Opcode::La, variable.offset, variable.name);
        if let Some(index) = &reference.index {
            self.value(index);
            if reference.of_type.size() > 1 {
                self.out.with(Opcode::Lit, reference.of_type.size());
                self.out.plain(Opcode::Mul);
            }
            self.out.plain(Opcode::Add);
        }
    }

    fn temporary(&mut self, opcode: Opcode, index: u32, name: &str) {
        self.temporaries = self.temporaries.max(index + 1);
        self.out
            .in_frame(opcode, self.unit.frame_size + index * WORD, name);
    }
}
