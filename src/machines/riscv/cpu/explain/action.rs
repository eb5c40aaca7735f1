//! What one instruction does, in words and with the live values.

use crate::machine::{Address, Effects, Labels, Place};
use crate::machines::riscv::cpu::state::Storage;
use crate::machines::riscv::isa::{Form, INSTRUCTION_BYTES, Instruction, Operation, Service};
use crate::machines::riscv::registers::Register;

pub struct Explainer<'a> {
    pub storage: &'a Storage,
    pub pc: Address,
    pub instruction: Instruction,
    pub outcome: Option<&'a Effects>,
    pub labels: &'a Labels,
}

pub struct Action {
    /// For the whole instruction.
    pub sentence: String,
    /// What the ALU works out.
    pub work: String,
    /// The ALU's result. `None` if it has nothing to do.
    pub result: Option<String>,
    pub next_pc: Address,
}

impl Explainer<'_> {
    pub fn action(&self) -> Action {
        let Instruction { rs2, immediate, .. } = self.instruction;
        match self.instruction.operation.form() {
            Form::Register => self.arithmetic(&rs2.to_string(), self.storage.get(rs2)),
            Form::Immediate | Form::Shift => self.arithmetic(&immediate.to_string(), immediate),
            Form::Upper => self.upper(),
            Form::Load | Form::Store => self.access(),
            Form::Branch => self.branch(),
            Form::Jump | Form::JumpRegister => self.jump(),
            Form::System => self.system(),
        }
    }

    /// The address that a load, a store or `jalr` works out.
    pub fn effective_address(&self) -> Address {
        let base = self.storage.get(self.instruction.rs1);
        base.wrapping_add(self.instruction.immediate)
            .cast_unsigned()
    }

    const fn next_address(&self) -> Address {
        self.pc.wrapping_add(INSTRUCTION_BYTES)
    }

    /// `second` is the second operand, and `second_name` how the instruction writes it.
    fn arithmetic(&self, second_name: &str, second: i32) -> Action {
        let Instruction { operation, rs1, .. } = self.instruction;
        let first = self.storage.get(rs1);
        let result = operation.compute(first, second);
        let named = formula(operation, &rs1.to_string(), second_name);
        let live = live_formula(operation, first, second);
        Action {
            sentence: self.assignment(&format!("{named} = {live} = {result}")),
            work: format!("{live} = {result}"),
            result: Some(result.to_string()),
            next_pc: self.next_address(),
        }
    }

    fn upper(&self) -> Action {
        let immediate = self.instruction.immediate;
        let mut result = immediate.cast_unsigned() << 12;
        let mut sum = format!("{immediate:#X} << 12");
        if self.instruction.operation == Operation::Auipc {
            result = result.wrapping_add(self.pc);
            sum = format!("pc + ({sum})");
        }
        let work = format!("{sum} = {result:#X}");
        Action {
            sentence: self.assignment(&work),
            work,
            result: Some(format!("{result:#X}")),
            next_pc: self.next_address(),
        }
    }

    fn access(&self) -> Action {
        let Instruction {
            operation,
            rs1,
            rs2,
            immediate,
            ..
        } = self.instruction;
        let address = self.effective_address();
        let place = format!(
            "the {} at {}",
            operation.width().name(),
            self.named(address)
        );
        let sentence = match (operation.form(), self.outcome) {
            (_, None) => format!("There is no memory for {place}"),
            (Form::Store, _) => format!("Store {rs2} = {} in {place}", self.storage.get(rs2)),
            (_, Some(effects)) => match effects.reads.first() {
                Some(&(_, bits)) => {
                    self.assignment(&format!("{place} = {}", operation.extend(bits)))
                }
                None => self.assignment(&place),
            },
        };
        Action {
            sentence,
            work: format!("The address is {rs1} + {immediate} = {address:#X}"),
            result: Some(format!("{address:#X}")),
            next_pc: self.next_address(),
        }
    }

    fn branch(&self) -> Action {
        let Instruction {
            operation,
            rs1,
            rs2,
            immediate,
            ..
        } = self.instruction;
        let first = self.storage.get(rs1);
        let second = self.storage.get(rs2);
        let named = formula(operation, &rs1.to_string(), &rs2.to_string());
        let live = live_formula(operation, first, second);
        let target = self.pc.wrapping_add_signed(immediate);
        let is_taken = operation.compute(first, second) != 0;
        let consequence = if is_taken {
            format!("branch to {}", self.named(target))
        } else {
            "go on".to_owned()
        };
        Action {
            sentence: format!("{named} is {live}, which is {is_taken}: {consequence}"),
            work: format!("{live} is {is_taken}"),
            result: Some(is_taken.to_string()),
            next_pc: if is_taken {
                target
            } else {
                self.next_address()
            },
        }
    }

    fn jump(&self) -> Action {
        let Instruction {
            rd, rs1, immediate, ..
        } = self.instruction;
        let (base, target) = match self.instruction.target(self.pc) {
            Some(target) => ("pc".to_owned(), target),
            None => (rs1.to_string(), self.effective_address() & !1),
        };
        let expected_return = self.storage.calls.as_slice().last();
        let is_return = self.instruction.operation == Operation::Jalr
            && expected_return.is_some_and(|call| call.return_address == target);
        let verb = if rd.is_link() {
            "Call"
        } else if is_return {
            "Return to"
        } else {
            "Jump to"
        };
        let mut sentence = format!("{verb} {}", self.named(target));
        if rd != Register::ZERO {
            sentence += &format!(", with {rd} ← {:#X}", self.next_address());
        }
        Action {
            sentence,
            work: format!("The target is {base} + {immediate} = {target:#X}"),
            result: Some(format!("{target:#X}")),
            next_pc: target,
        }
    }

    fn system(&self) -> Action {
        let mut next_pc = self.next_address();
        let mut sentence = self.instruction.operation.row().meaning.to_owned();
        if self.instruction.operation == Operation::Ecall {
            let number = self.storage.get(Register::A7);
            let service = Service::numbered(number);
            if let Some(Service::Halt | Service::HaltWithCode) = service {
                next_pc = self.pc;
            }
            sentence = match service {
                Some(service) => format!("System call {number}: {}", self.service(service)),
                None => format!("a7 is {number}, and there is no such system call"),
            };
        }
        Action {
            work: sentence.clone(),
            sentence,
            result: None,
            next_pc,
        }
    }

    fn service(&self, service: Service) -> String {
        let argument = self.storage.get(Register::A0);
        let a0 = Place::Register(Register::A0.0);
        let result = self.outcome.and_then(|effects| effects.written_to(a0));
        let got = match result {
            Some(bits) => format!(", which gets {}", bits.cast_signed()),
            None => String::new(),
        };
        match service {
            Service::PrintNumber => format!("print a0 = {argument}"),
            Service::PrintByte => format!("print a0 as '{}'", (argument as u8).escape_ascii()),
            Service::ReadNumber => format!("read a number into a0{got}"),
            Service::ReadByte => format!("read a byte into a0{got}"),
            Service::Halt => "halt".to_owned(),
            Service::HaltWithCode => format!("halt with the exit code a0 = {argument}"),
        }
    }

    fn assignment(&self, value: &str) -> String {
        match self.instruction.rd {
            Register::ZERO => format!("Nothing changes, as zero stays 0: {value}"),
            rd => format!("{rd} ← {value}"),
        }
    }

    fn named(&self, address: Address) -> String {
        match self.labels.name_at(address) {
            Some(label) => format!("{label} ({address:#X})"),
            None => format!("{address:#X}"),
        }
    }
}

/// With each operand as the operation reads it: signed, unsigned, or as a count.
fn live_formula(operation: Operation, first: i32, second: i32) -> String {
    use Operation::{Bgeu, Bltu, Divu, Mulhsu, Mulhu, Remu, Sll, Sltiu, Sltu, Sra, Srl, Srli};
    let unsigned = |number: i32| i64::from(number.cast_unsigned());
    let (first, second) = match operation {
        Sltu | Sltiu | Bltu | Bgeu | Mulhu | Divu | Remu => (unsigned(first), unsigned(second)),
        Mulhsu => (first.into(), unsigned(second)),
        Srl | Srli => (unsigned(first), unsigned(second) % 32),
        Sll | Sra => (first.into(), unsigned(second) % 32),
        _ => (first.into(), second.into()),
    };
    formula(operation, &first.to_string(), &second.to_string())
}

fn formula(operation: Operation, first: &str, second: &str) -> String {
    let plain = format!("{first} {} {second}", sign_of(operation));
    match operation {
        Operation::Slt | Operation::Slti | Operation::Sltu | Operation::Sltiu => {
            format!("({plain})")
        }
        Operation::Mulh | Operation::Mulhsu | Operation::Mulhu => format!("high word of {plain}"),
        _ => plain,
    }
}

pub const fn sign_of(operation: Operation) -> &'static str {
    match operation {
        Operation::Slt | Operation::Slti | Operation::Sltu | Operation::Sltiu => "<",
        Operation::Sub => "-",
        Operation::And | Operation::Andi => "&",
        Operation::Or | Operation::Ori => "|",
        Operation::Xor | Operation::Xori => "^",
        Operation::Sll | Operation::Slli => "<<",
        Operation::Srl | Operation::Srli | Operation::Sra | Operation::Srai => ">>",
        Operation::Mul | Operation::Mulh | Operation::Mulhsu | Operation::Mulhu => "×",
        Operation::Div | Operation::Divu => "/",
        Operation::Rem | Operation::Remu => "%",
        Operation::Beq => "=",
        Operation::Bne => "≠",
        Operation::Blt | Operation::Bltu => "<",
        Operation::Bge | Operation::Bgeu => "≥",
        _ => "+",
    }
}
