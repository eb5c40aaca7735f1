//! The fast path: the runs of instructions that are performed as one. `machine::fusion` says how.

use super::execute::Executor;
use super::state::State;
use super::step::step;
use crate::machine::fusion::{
    Attempt, Guard, Performer, Plan, Position, Refused, Sprinter, sequences,
};
use crate::machine::{Address, Console, Ran, Rider, Stop, Unobserved};
use crate::machines::csc488::isa::{MEMORY_SIZE, Opcode};

// Each row is the name of a sequence, and then its opcodes.
sequences! {
    pub enum Fused of Opcode {
        // Alone: all but those that use the console or change how the machine runs.
        Addr: Addr,
        Load: Load,
        Store: Store,
        Push: Push,
        Pushmt: Pushmt,
        Setd: Setd,
        Pop: Pop,
        Popn: Popn,
        Dup: Dup,
        Dupn: Dupn,
        Br: Br,
        Bf: Bf,
        Neg: Neg,
        Add: Add,
        Sub: Sub,
        Mul: Mul,
        Div: Div,
        Eq: Eq,
        Lt: Lt,
        Or: Or,
        Swap: Swap,

        // The macros.
        Jump: Push Br,
        Unless: Push Bf,
        EqualsLiteral: Push Eq,
        TwoLiterals: Push Push,
        SaveContext: Addr Pushmt Setd,
        Return: Setd Push Popn Br,
        Reserve: Push Push Dupn,

        // Variables and arithmetic.
        Variable: Addr Load,
        AddressAndVariable: Addr Addr Load,
        AddVariable: Addr Load Add,
        VariableMinusLiteral: Addr Load Push Sub,
        LoadElement: Add Load,
        AddLiteral: Push Add,
        SubtractLiteral: Push Sub,
        MultiplyByLiteral: Push Mul,
        DivideByLiteral: Push Div,
        StoreLiteral: Push Store,
        StoreSum: Add Store,
        AssignTop: Addr Swap Store,
        Increase: Addr Addr Load Push Add Store,

        // Conditions.
        UnlessLess: Lt Push Bf,
        UnlessEqual: Eq Push Bf,
        UnlessLessThanLiteral: Push Lt Push Bf,
        UnlessEqualToLiteral: Push Eq Push Bf,
    }
}

impl Sprinter<Fused, MEMORY_SIZE> for State {
    fn position(&self) -> Position {
        self.registers.position()
    }

    fn is_halted(&self) -> bool {
        self.control.halted
    }

    fn opcode_at(&self, address: usize) -> Option<Opcode> {
        Opcode::starting(self.words_from(address))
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
        if self.has_new_code {
            self.has_new_code = false;
            plan.forget();
        }
        if self.is_last_word_rewritten() {
            plan.shorten(self.fixed_code().len());
        }
        // Only a single step writes the trace, and reports an `msp` that is too low.
        if self.control.is_tracing || self.registers.msp < self.bottom {
            return;
        }
        let last_step = last_step.min(self.control.last_step);

        let mut executor = Executor::new(self, guard, console, rider);
        // The plan covers the program, so a store there is left to a single step.
        executor.lowest_store = executor.bottom;
        let mut ridden = Ridden { executor };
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
            calls: (opcode == Opcode::Br).then_some(&executor.control.calls),
            stack: executor.bottom as Address..executor.registers.msp as Address,
        };
        if executor.observer.ran(ran) {
            Ok(())
        } else {
            Err(Refused)
        }
    }
}
