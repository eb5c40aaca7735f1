//! Statements.

use super::Generator;
use super::code::Stop;
use crate::machines::lion::lang::instruction::{Entry, Instruction, Register, Slot, Sum};
use crate::machines::lion::lang::runtime::Helper;
use crate::machines::lion::lang::tree::{
    Action, Arm, Constant, Loop, Place, Statement, StatementKind,
};
use crate::source::LineNumber;

/// Up to this many words are copied or cleared one by one, and more by a helper's loop.
const MOST_UNROLLED: u16 = 4;

impl Generator<'_> {
    pub(super) fn block(&mut self, statements: &[Statement]) {
        let outside = self.in_use;
        statements
            .iter()
            .for_each(|statement| self.statement(statement, Stop::OnArrival));
        self.close(statements);
        self.in_use = outside;
    }

    /// Ends the scope of the variables that `statements` declare.
    fn close(&mut self, statements: &[Statement]) {
        for statement in statements {
            if let StatementKind::Let(local, _) = statement.kind
                && self.slots[local].is_some()
            {
                self.code.entries.push(Entry::Close(local));
            }
        }
    }

    fn statement(&mut self, &Statement { line, ref kind }: &Statement, stop: Stop) {
        if !self.code.is_reachable() {
            return;
        }
        self.code.enter_line(line, stop);
        match kind {
            StatementKind::Let(local, actions) => {
                self.allocate(*local);
                actions.iter().for_each(|action| self.action(action));
                self.code.entries.push(Entry::Open(*local));
            }
            StatementKind::Do(action) => self.action(action),
            StatementKind::If { arms, otherwise } => self.ladder(arms, otherwise, line),
            StatementKind::Loop(repeat) => self.repeat(repeat, line),
            StatementKind::Break | StatementKind::Continue => {
                let &(next, end) = self
                    .loops
                    .last()
                    .expect("the checker keeps these inside loops");
                self.code
                    .emit(Instruction::Jump(if matches!(kind, StatementKind::Break) {
                        end
                    } else {
                        next
                    }));
            }
            StatementKind::Return(result) => {
                if let Some(result) = result {
                    let value = self.value(result);
                    self.assign_register(Register::RESULT, value);
                }
                self.code.emit(Instruction::Jump(self.exit));
            }
            StatementKind::Block(statements) => self.block(statements),
        }
    }

    fn ladder(&mut self, arms: &[Arm], otherwise: &[Statement], line: LineNumber) {
        let end = self.code.new_label("end_if", line);
        let mut arms = arms
            .iter()
            .filter(|arm| arm.condition.as_number() != Some(0))
            .peekable();
        while let Some(arm) = arms.next() {
            let is_last = arms.peek().is_none() && otherwise.is_empty();
            let next = if is_last {
                end
            } else {
                self.code.new_label("else", arm.line)
            };
            self.code.enter_line(arm.line, Stop::OnArrival);
            self.branch(&arm.condition, false, next);
            self.block(&arm.body);
            if !is_last {
                self.code.enter_line(arm.line, Stop::Never);
                self.code.emit(Instruction::Jump(end));
                self.code.place(next);
            }
        }
        self.block(otherwise);
        self.code.place(end);
    }

    /// The head's line has one stop a visit: at its first part and then at each step, or else at the condition.
    fn repeat(
        &mut self,
        Loop {
            first,
            condition,
            step,
            body,
        }: &Loop,
        line: LineNumber,
    ) {
        let outside = self.in_use;
        first
            .iter()
            .for_each(|first| self.statement(first, Stop::OnArrival));
        if condition.as_number() != Some(0) {
            let (at_condition, at_step) = if first.is_some() {
                (Stop::Never, Stop::Always)
            } else {
                (Stop::Always, Stop::Never)
            };
            let (head, end) = (
                self.code.new_label("loop", line),
                self.code.new_label("end_loop", line),
            );
            let next = if first.is_some() || step.is_some() {
                self.code.new_label("next", line)
            } else {
                head
            };
            self.code.place(head);
            self.code.enter_line(line, at_condition);
            self.branch(condition, false, end);
            self.loops.push((next, end));
            self.block(body);
            self.loops.pop();
            if next != head {
                self.code.place(next);
            }
            self.code.enter_line(line, at_step);
            step.iter().for_each(|step| self.statement(step, at_step));
            self.code.emit(Instruction::Jump(head));
            self.code.place(end);
        }
        self.close(first.as_slice());
        self.in_use = outside;
    }

    fn action(&mut self, action: &Action) {
        match action {
            Action::Assign(place, value) => {
                let target = self.locate(place);
                self.assign(target, |generator| generator.value(value));
            }
            Action::Update(place, link) => {
                let target = self.locate(place);
                let old = match target {
                    Target::Register(register) => register,
                    Target::Memory(address) => {
                        self.compute(&[], |to| Instruction::Load(to, address))
                    }
                };
                self.assign(target, |generator| generator.link(Sum::of(old), link));
            }
            Action::Copy { to, from, words } => {
                let to = self.value(to);
                let (to, from) = self.beside(to, from);
                self.copy(to, Some(from), *words);
            }
            Action::Clear { address, words } => {
                let address = self.value(address);
                self.copy(address, None, *words);
            }
            Action::Call(call) => self.call(call),
        }
    }

    fn locate(&mut self, place: &Place) -> Target {
        match *place {
            Place::Memory(ref address) => Target::Memory(self.value(address)),
            Place::Local(local) => match self.slot(local) {
                Slot::Register(register) => Target::Register(register),
                Slot::Frame(offset) => Target::Memory(Sum::new(Register::BP, offset)),
            },
        }
    }

    fn assign(&mut self, target: Target, value: impl FnOnce(&mut Self) -> Sum) {
        match target {
            Target::Register(register) => {
                let value = value(self);
                self.assign_register(register, value);
            }
            Target::Memory(address) => {
                self.hold(address);
                let value = value(self);
                let address = self.release();
                self.store(value, address);
            }
        }
    }

    /// With no `from`, writes zeros.
    fn copy(&mut self, to: Sum, from: Option<Sum>, words: u16) {
        if words > MOST_UNROLLED {
            return match from {
                Some(from) => self.call_helper(Helper::Copy, &[to, from, Sum::number(words)]),
                None => self.call_helper(Helper::Clear, &[to, Sum::number(words)]),
            };
        }
        let (to, from) = (
            self.words_from(to, words),
            from.map(|from| self.words_from(from, words)),
        );
        for (index, &address) in to.iter().enumerate() {
            let word = from.as_ref().map_or(Register::ZERO, |from| {
                self.code.emit(Instruction::Load(Register::AT, from[index]));
                Register::AT
            });
            self.code.emit(Instruction::Store(word, address));
        }
        to.iter()
            .chain(from.iter().flatten())
            .for_each(|address| self.free(address.base));
    }

    /// The addresses of `count` words in a row, all from one register.
    fn words_from(&mut self, start: Sum, count: u16) -> Vec<Sum> {
        let offsets: Option<Vec<_>> = (0..count)
            .map(|index| start.offset.plus(Constant::Number(index)))
            .collect();
        if let Some(offsets) = offsets {
            return offsets
                .into_iter()
                .map(|offset| Sum { offset, ..start })
                .collect();
        }
        let base = self.in_register(start);
        (0..count)
            .map(|index| Sum::new(base, index.into()))
            .collect()
    }
}

#[derive(Clone, Copy)]
enum Target {
    Register(Register),
    Memory(Sum),
}
