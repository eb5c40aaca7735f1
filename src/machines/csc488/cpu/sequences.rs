//! The runs of instructions that the fast path performs as one.

use crate::machine::fusion::sequences;
use crate::machines::csc488::isa::Opcode;

sequences! {
    pub enum Fused of Opcode {
        // Alone: all but those that use the console or change how the machine runs.
        Addr: Addr, Load: Load, Store: Store, Push: Push, Pushmt: Pushmt, Setd: Setd, Pop: Pop, Popn: Popn,
        Dup: Dup, Dupn: Dupn, Br: Br, Bf: Bf, Neg: Neg, Add: Add, Sub: Sub, Mul: Mul, Div: Div,
        Eq: Eq, Lt: Lt, Or: Or, Swap: Swap,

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
