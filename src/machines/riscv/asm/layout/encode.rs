//! The second pass: makes the bytes, now that every label has its address.

use super::place::{Placed, Placement};
use crate::machine::{Address, Bits, Segment, Space};
use crate::machines::riscv::asm::statement::{
    Content, Draft, Name, Patch, PatchKind, Target, Unit,
};
use crate::machines::riscv::asm::syntax::AddressPart;
use crate::machines::riscv::isa::{
    Form, INSTRUCTION_BYTES, Instruction, Operation, high_part, low_part,
};
use crate::source::{Diagnostic, Report};

/// A segment for each section that is not empty.
pub fn encode(unit: &Unit, placement: &Placement, report: &mut Report) -> Vec<Segment> {
    let mut encoder = Encoder {
        unit,
        placement,
        report,
    };
    let mut segments: Vec<Segment> = Vec::new();
    for placed in &placement.statements {
        let cells = encoder.bytes_of(placed).into_iter().map(Bits::from);
        match segments.last_mut() {
            Some(segment) if segment.space == placed.section => segment.cells.extend(cells),
            _ => segments.push(Segment {
                space: placed.section,
                start: placed.addresses.start,
                cells: cells.collect(),
            }),
        }
    }
    segments.retain(|segment| !segment.cells.is_empty());
    segments
}

struct Encoder<'e> {
    unit: &'e Unit<'e>,
    placement: &'e Placement<'e, 'e>,
    report: &'e mut Report,
}

impl Encoder<'_> {
    /// After an error the bytes are wrong, but they are never used.
    fn bytes_of(&mut self, placed: &Placed) -> Vec<u8> {
        let size = placed.addresses.len();
        match placed.statement.content {
            Content::Instruction(draft) => {
                let instruction = self.finish(draft, placed.addresses.start);
                instruction.encode().to_le_bytes().to_vec()
            }
            Content::Address(target) => self.resolve(target).unwrap_or(0).to_le_bytes().to_vec(),
            Content::Bytes(ref bytes) => bytes.clone(),
            Content::Padding {
                fill: Some(fill), ..
            } => vec![fill; size],
            Content::Padding { fill: None, .. } if placed.section == Space::Code => runway(size),
            Content::Label(_) | Content::Zeros(_) | Content::Padding { .. } => vec![0; size],
        }
    }

    fn finish(&mut self, draft: Draft, here: Address) -> Instruction {
        let mut instruction = draft.instruction;
        let form = instruction.operation.form();
        if let Some(patch) = draft.patch
            && let Some(immediate) = self.immediate_for(patch, form, here)
        {
            instruction.immediate = immediate;
        }
        instruction
    }

    fn immediate_for(&mut self, patch: Patch, form: Form, here: Address) -> Option<i32> {
        let address = self.resolve(patch.target)?;
        let distance = address.wrapping_sub(here).cast_signed();
        let low_bits = |number: i32| match form {
            Form::Upper => number & 0xFFF,
            _ => low_part(number),
        };
        Some(match patch.kind {
            PatchKind::Distance => self.checked_distance(distance, form, patch.target)?,
            PatchKind::RestOfDistance => low_part(distance + INSTRUCTION_BYTES.cast_signed()),
            PatchKind::Part(AddressPart::High) => high_part(address.cast_signed()),
            PatchKind::Part(AddressPart::Low) => low_bits(address.cast_signed()),
            PatchKind::Part(AddressPart::RelativeHigh) => high_part(distance),
            PatchKind::Part(AddressPart::RelativeLow) => {
                low_bits(self.distance_begun_at(address, patch.target)?)
            }
        })
    }

    fn checked_distance(&mut self, distance: i32, form: Form, target: Target) -> Option<i32> {
        let span = target.token.span;
        let reach = form.immediates();
        if !reach.contains(&distance) {
            let message = format!(
                "{} is {} bytes away, and this reaches only {}",
                target.token.describe(),
                distance.abs(),
                reach.end()
            );
            let hint = match form {
                Form::Branch => "branch on the opposite condition over a `j`, which goes further",
                _ => "load the address with `la`, and jump with `jalr`",
            };
            self.report
                .push(Diagnostic::error(span, message).hint(hint));
            return None;
        }
        if distance % 2 != 0 {
            let message = "this label is an odd number of bytes away, so the jump lands before it";
            let warning = Diagnostic::warning(span, message);
            self.report.push(warning.hint("put `.balign 4` before it"));
        }
        Some(distance)
    }

    /// The distance whose high part the instruction at `address` has. `label` named that one.
    fn distance_begun_at(&mut self, address: Address, label: Target) -> Option<i32> {
        let statements = &self.placement.statements;
        let index = statements.partition_point(|placed| placed.addresses.end <= address);
        if let Some(placed) = statements.get(index)
            && let Content::Instruction(Draft {
                patch: Some(patch), ..
            }) = placed.statement.content
            && patch.kind == PatchKind::Part(AddressPart::RelativeHigh)
        {
            let target = self.resolve(patch.target)?;
            return Some(target.wrapping_sub(address).cast_signed());
        }
        let message = "`%pcrel_lo` takes the label of an instruction that has a `%pcrel_hi`";
        self.report.error(label.token.span, message);
        None
    }

    fn resolve(&mut self, target: Target) -> Option<Address> {
        let token = target.token;
        let name = match target.numbered {
            Some(id) => Name::Label(id),
            None => *self
                .unit
                .names
                .resolve(token.text, token.span, self.report)?,
        };
        let problem = match name {
            Name::Constant(_) => "is a constant, which has to be defined above its use",
            Name::Label(id) => match self.placement.labels[id] {
                Some((address, _)) => return Some(address),
                None => "has no label with that number after it",
            },
        };
        let message = format!("{} {problem}", token.describe());
        self.report.error(token.span, message);
        None
    }
}

/// Padding that execution can run through, if whole instructions fit it.
fn runway(size: usize) -> Vec<u8> {
    let nop = Instruction::bare(Operation::Addi).encode().to_le_bytes();
    if size.is_multiple_of(nop.len()) {
        nop.repeat(size / nop.len())
    } else {
        vec![0; size]
    }
}
