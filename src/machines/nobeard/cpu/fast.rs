//! The fast path: the runs of instructions that are performed as one. `machine::fusion` says how.

use super::execute::Executor;
use super::state::State;
use super::step::step;
use crate::machine::fusion::{
    Attempt, Guard, Performer, Plan, Position, Refused, Sprinter, sequences,
};
use crate::machine::{Address, Console, Ran, Rider, Stop, Unobserved};
use crate::machines::nobeard::isa::{MEMORY_SIZE, Opcode, WORD};

// Each row is the name of a sequence, and then its opcodes.
sequences! {
    pub enum Fused of Opcode {
        // Alone: all but those that use the console or stop the machine.
        Nop: Nop,
        Lit: Lit,
        La: La,
        Lv: Lv,
        Lc: Lc,
        Lvi: Lvi,
        Lci: Lci,
        Sto: Sto,
        Stc: Stc,
        Assn: Assn,
        Neg: Neg,
        Add: Add,
        Sub: Sub,
        Mul: Mul,
        Div: Div,
        Mod: Mod,
        Not: Not,
        Rel: Rel,
        Fjmp: Fjmp,
        Tjmp: Tjmp,
        Jmp: Jmp,
        Inc: Inc,

        // Arithmetic with a literal or a variable.
        AddLiteral: Lit Add,
        SubtractLiteral: Lit Sub,
        MultiplyByLiteral: Lit Mul,
        DivideByLiteral: Lit Div,
        ModuloLiteral: Lit Mod,
        AddVariable: Lv Add,
        SubtractVariable: Lv Sub,
        MultiplyByVariable: Lv Mul,
        TwoVariables: Lv Lv,
        VariableTimesLiteral: Lv Lit Mul,
        VariableModuloLiteral: Lv Lit Mod,

        // Assignments, and their parts.
        AddressAndVariable: La Lv,
        StoreLiteral: Lit Sto,
        StoreVariable: Lv Sto,
        StoreSum: Add Sto,
        StoreDifference: Sub Sto,
        CopyBytes: Lit Assn,
        StoreAndJump: Sto Jmp,
        AssignLiteral: La Lit Sto,
        AssignVariable: La Lv Sto,
        Increase: La Lv Lit Add Sto,
        Decrease: La Lv Lit Sub Sto,
        Accumulate: La Lv Lv Add Sto,
        Character: La Lv Add,
        Element: La Lv Lit Mul Add,

        // Conditions.
        Unless: Rel Fjmp,
        When: Rel Tjmp,
        UnlessLiteral: Lit Rel Fjmp,
        WhenLiteral: Lit Rel Tjmp,
        UnlessVariableAndLiteral: Lv Lit Rel Fjmp,
        WhenVariableAndLiteral: Lv Lit Rel Tjmp,
        UnlessVariables: Lv Lv Rel Fjmp,
        WhenVariables: Lv Lv Rel Tjmp,
    }
}

impl Sprinter<Fused, MEMORY_SIZE> for State {
    fn position(&self) -> Position {
        self.registers.position()
    }

    fn is_halted(&self) -> bool {
        self.halted
    }

    fn opcode_at(&self, address: usize) -> Option<Opcode> {
        self.code.opcode_at(address)
    }

    #[inline(always)]
    fn sprint(
        &mut self,
        plan: &mut Plan<Fused, MEMORY_SIZE>,
        guard: Guard,
        last_step: u64,
        console: &mut Console,
        rider: &mut impl Rider,
    ) {
        let stack_start = self.stack_start;
        let executor = Executor::new(self, guard, console, rider);
        let mut ridden = Ridden {
            executor,
            stack_start,
        };
        plan.sprint(&mut ridden, last_step);
        self.registers = ridden.executor.registers;
    }

    fn walk(&mut self, guard: Guard, console: &mut Console) -> Result<(), Stop> {
        step(self, guard, console, &mut Unobserved)
    }
}

/// An executor that tells its rider of each instruction.
struct Ridden<'a, R> {
    executor: Executor<'a, R>,
    stack_start: Address,
}

impl<R: Rider> Performer for Ridden<'_, R> {
    type Opcode = Opcode;

    #[inline(always)]
    fn position(&self) -> Position {
        self.executor.position()
    }

    #[inline(always)]
    fn perform(&mut self, opcode: Opcode) -> Attempt {
        if !R::LISTENS {
            return self.executor.perform(opcode);
        }
        let pc = self.position().pc as Address;
        let executor = &mut self.executor;
        if !executor.observer.may_run(pc) {
            return Err(Refused);
        }
        executor.perform(opcode)?;
        let ran = Ran {
            pc,
            cycles: 1,
            counters: executor.position().counters(),
            calls: None,
            stack: self.stack_start..executor.registers.top.wrapping_add(WORD),
        };
        if executor.observer.ran(ran) {
            Ok(())
        } else {
            Err(Refused)
        }
    }
}
