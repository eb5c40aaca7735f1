//! The six relations, from the little that the machine has.
//!
//! It can branch on whether two registers are equal. And `slt`, "set if less than", gives 1 or 0
//! for a signed `<`. Every other order is `<` with its sides swapped, its outcome turned round, or
//! both.

use super::arithmetic::SIGN_BIT;
use super::generator::Generator;
use crate::machines::lion::isa::Opcode;
use crate::machines::lion::lang::instruction::{Sum, Test};
use crate::machines::lion::lang::operator::Relation;
use crate::machines::lion::lang::tree::{Operation, Sign};

const LARGEST_INT: u16 = 0x7FFF;

impl Generator<'_> {
    /// A test that passes if the relation holds. For an order, it is of a 0 or 1 against `$zero`.
    pub(super) fn compare(
        &mut self,
        relation: Relation,
        sign: Sign,
        left: Sum,
        right: Sum,
    ) -> Test {
        match relation {
            Relation::Equal => self.equal(left, right),
            Relation::NotEqual => self.equal(left, right).opposite(),
            Relation::Less => self.less(sign, left, right),
            Relation::GreaterOrEqual => self.less(sign, left, right).opposite(),
            Relation::LessOrEqual => self.at_most(sign, left, right),
            Relation::Greater => self.at_most(sign, left, right).opposite(),
        }
    }

    /// 1 if the relation holds, else 0.
    pub(super) fn truth_of(
        &mut self,
        relation: Relation,
        sign: Sign,
        left: Sum,
        right: Sum,
    ) -> Sum {
        let test = match relation {
            Relation::Equal => self.no_difference(left, right),
            Relation::NotEqual => self.no_difference(left, right).opposite(),
            _ => self.compare(relation, sign, left, right),
        };
        // Each of these tests is of a 0 or 1 against `$zero`.
        let flag = Sum::of(test.left);
        if test.passes_if_equal {
            self.not(flag)
        } else {
            flag
        }
    }

    /// Makes 1 of 0, and 0 of 1.
    pub(super) fn not(&mut self, truth: Sum) -> Sum {
        self.immediate(Opcode::Slti, truth, 1)
    }

    fn equal(&mut self, left: Sum, right: Sum) -> Test {
        let left = self.in_register(left);
        let right = self.in_register(right);
        Test::equal(left, right)
    }

    /// Equality as an order, for when a 0 or 1 is wanted: only 0 is below 1 without a sign.
    fn no_difference(&mut self, left: Sum, right: Sum) -> Test {
        let difference = self.apply(Operation::Subtract, left, right);
        self.less(Sign::Unsigned, difference, Sum::number(1))
    }

    fn less(&mut self, sign: Sign, left: Sum, right: Sum) -> Test {
        let left = self.in_signed_order(sign, left);
        let right = self.in_signed_order(sign, right);
        let is_less = match right.as_number() {
            Some(limit) => self.immediate(Opcode::Slti, left, limit),
            None => self.alu(Opcode::Slt, left, right),
        };
        Test::not_zero(is_less.base)
    }

    fn at_most(&mut self, sign: Sign, left: Sum, right: Sum) -> Test {
        let left = self.in_signed_order(sign, left);
        let right = self.in_signed_order(sign, right);
        // `x <= 9` is `x < 10`, which keeps the constant on the right, where `slti` takes it.
        if let Some(limit) = right.as_number()
            && limit != LARGEST_INT
        {
            let is_at_most = self.immediate(Opcode::Slti, left, limit.wrapping_add(1));
            return Test::not_zero(is_at_most.base);
        }
        let is_greater = self.alu(Opcode::Slt, right, left);
        Test::not_zero(is_greater.base).opposite()
    }

    /// `slt` is signed. Flipping the sign bit of both sides puts unsigned numbers in that order.
    fn in_signed_order(&mut self, sign: Sign, value: Sum) -> Sum {
        match sign {
            Sign::Signed => value,
            Sign::Unsigned => self.add_number(value, SIGN_BIT),
        }
    }
}
