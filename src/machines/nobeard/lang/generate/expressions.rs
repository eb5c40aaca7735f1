//! Translates expressions.

use super::generator::{Generator, Indexing, POINTER, Temporary};
use crate::machines::nobeard::isa::Opcode;
use crate::machines::nobeard::lang::tree::{Expression, Form, Operator, Reference};
use crate::machines::nobeard::lang::types::Type;
use crate::source::Chain;

/// The pointer, under the name of what is loaded through it.
const ELEMENT: Temporary = Temporary::new(POINTER.index, "the element");

/// How `&&` or `||` ends early. One false operand decides `&&`, and one true operand decides `||`,
/// so the operands after it are not worked out at all.
struct ShortCircuit {
    /// Is taken if the operand just pushed decides the result.
    jump: Opcode,
    /// The result in that case, and its name for a label.
    result: u32,
    result_name: &'static str,
}

const AND: ShortCircuit = ShortCircuit {
    jump: Opcode::Fjmp,
    result: 0,
    result_name: "false",
};

const OR: ShortCircuit = ShortCircuit {
    jump: Opcode::Tjmp,
    result: 1,
    result_name: "true",
};

impl Generator<'_> {
    /// Pushes a scalar's value, or an array's address.
    pub fn push_value(&mut self, expression: &Expression) {
        match &expression.form {
            Form::Constant(constant) => self.out.literal(u32::from(*constant)),
            Form::String(address) => self.out.literal(*address),
            Form::Reference(reference) => self.load(reference),
            Form::Unary(opcode, operand) => {
                self.push_value(operand);
                self.out.plain(*opcode);
            }
            Form::Chain(chain) => self.chain(chain),
        }
    }

    /// After the type check, the operators of a chain are all `&&`, all `||`, or none of either.
    /// So its first operator speaks for the rest.
    fn chain(&mut self, chain: &Chain<Operator, Expression>) {
        match chain.rest[0].operator {
            Operator::And => self.logical_chain(chain, &AND),
            Operator::Or => self.logical_chain(chain, &OR),
            Operator::Arithmetic(_) | Operator::Relation(_) => self.calculation(chain),
        }
    }

    fn calculation(&mut self, chain: &Chain<Operator, Expression>) {
        self.push_value(&chain.first);
        for link in &chain.rest {
            self.push_value(&link.operand);
            match link.operator {
                Operator::Arithmetic(opcode) => self.out.plain(opcode),
                Operator::Relation(relation) => self.out.with(Opcode::Rel, relation),
                Operator::And | Operator::Or => unreachable!("the type check keeps these apart"),
            }
        }
    }

    fn logical_chain(&mut self, chain: &Chain<Operator, Expression>, short: &ShortCircuit) {
        self.push_value(&chain.first);
        let labels = self.out.new_label_group();
        let early = labels.label(short.result_name);
        let decided = labels.label("decided");
        for link in &chain.rest {
            self.out.jump(short.jump, early);
            self.push_value(&link.operand);
        }
        // If no jump was taken, the last operand is the result.
        self.out.jump(Opcode::Jmp, decided);

        // A jump pops the operand that it tests, so the result must be pushed again.
        self.out.place(early);
        self.out.literal(short.result);
        self.out.place(decided);
    }

    fn load(&mut self, reference: &Reference) {
        if let Type::Array { .. } = reference.of_type {
            self.push_address(reference);
        } else if reference.index.is_some() {
            self.load_element(reference);
        } else if reference.of_type == Type::CHAR {
            self.on_variable(Opcode::Lc, reference.variable);
        } else {
            self.on_variable(Opcode::Lv, reference.variable);
        }
    }

    /// No instruction loads from an address on the stack, so it goes through a pointer in the
    /// frame.
    fn load_element(&mut self, reference: &Reference) {
        self.on_temporary(Opcode::La, POINTER);
        self.push_address(reference);
        self.out.plain(Opcode::Sto);
        if reference.of_type == Type::CHAR {
            self.on_temporary(Opcode::Lci, ELEMENT);
        } else {
            self.on_temporary(Opcode::Lvi, ELEMENT);
        }
    }

    /// An element is at its array's address, plus its index times its size.
    pub fn push_address(&mut self, reference: &Reference) {
        self.on_variable(Opcode::La, reference.variable);
        let Some(index) = &reference.index else {
            return;
        };
        self.push_value(index);
        let element_size = reference.of_type.size();
        if element_size > 1 {
            self.out.literal(element_size);
            self.out.plain(Opcode::Mul);
        }
        self.indexings.push(Indexing {
            address: self.out.address,
            array: reference.variable,
        });
        self.out.plain(Opcode::Add);
    }
}
