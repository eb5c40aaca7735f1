//! The runs of instructions that the fast path performs as one.

use crate::machine::fusion::sequences;
use crate::machines::nobeard::isa::Opcode;

sequences! {
    pub enum Fused of Opcode {
        // Alone: all but those that use the console or stop the machine.
        Nop: Nop, Lit: Lit, La: La, Lv: Lv, Lc: Lc, Lvi: Lvi, Lci: Lci, Sto: Sto, Stc: Stc, Assn: Assn,
        Neg: Neg, Add: Add, Sub: Sub, Mul: Mul, Div: Div, Mod: Mod, Not: Not, Rel: Rel,
        Fjmp: Fjmp, Tjmp: Tjmp, Jmp: Jmp, Inc: Inc,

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
