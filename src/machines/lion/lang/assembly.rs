//! The assembly as text, with the source in its comments.

use super::instruction::{Instruction, Label, Register, Sum, Test};
use super::labels::Labels;
use super::layout::Layout;
use super::routine::{Entry, Routine};
use super::tree::{
    Constant, Contents, DataAddress, DataId, FunctionId, GivenWord, LocalId, Program,
};
use crate::machines::lion::devices;
use crate::machines::lion::disassemble::number_text;
use crate::machines::lion::isa::Opcode;
use crate::source::{LineIndex, LineNumber};
use std::ops::Range;

/// In characters. A comment is cut off after so many.
const LONGEST_COMMENT: usize = 100;
const WORDS_A_LINE: usize = 16;
/// A mask above this is written in hexadecimal.
const LARGEST_DIGIT: u16 = 9;

pub fn write(program: &Program, layout: &Layout, source: &str) -> String {
    let labels = Labels::new(program, layout);
    let mut writer = Writer {
        program,
        labels: &labels,
        source,
        lines: LineIndex::new(source),
        last_quoted: 0,
        text: String::new(),
    };
    writer.start();
    for placed in &layout.routines {
        writer.routine(&placed.routine);
    }
    for placed in &layout.helpers {
        writer.line("");
        writer.text += placed.helper.assembly();
    }
    for (&id, addresses) in &layout.data {
        writer.data(id, addresses.len() as u16);
    }
    writer.text
}

struct Writer<'w> {
    program: &'w Program<'w>,
    labels: &'w Labels,
    source: &'w str,
    lines: LineIndex,
    /// The source line that the last comment showed.
    last_quoted: LineNumber,
    text: String,
}

// What code and data share.
impl Writer<'_> {
    fn line(&mut self, line: &str) {
        self.text += line.trim_end();
        self.text.push('\n');
    }

    fn label(&mut self, name: &str) {
        self.line(&format!(".{name}:"));
    }

    fn statement(&mut self, mnemonic: &str, operands: &str) {
        self.line(&format!("    {mnemonic:<4} {operands}"));
    }

    fn statement_with_note(&mut self, mnemonic: &str, operands: &str, note: &str) {
        self.line(&format!("    {mnemonic:<4} {operands:<30} // {note}"));
    }

    /// Shows a line of the source in a comment.
    fn quote(&mut self, line: LineNumber, indentation: &str) {
        let text = &self.source[self.lines.span_of(line).range()];
        // A line may be huge and be quoted often, so only its start is looked at.
        let enough = text.floor_char_boundary(char::MAX_LEN_UTF8 * LONGEST_COMMENT);
        let text = text[..enough].trim();
        let comment = match text.char_indices().nth(LONGEST_COMMENT) {
            Some((cut, _)) => format!("{indentation}// {line}: {} ...", &text[..cut]),
            None => format!("{indentation}// {line}: {text}"),
        };
        self.line(&comment);
        self.last_quoted = line;
    }

    fn constant(&self, constant: Constant) -> String {
        match constant {
            Constant::Number(number) => number_text(number),
            Constant::Address { data, offset, .. } => {
                address_of(self.labels.of_data(DataAddress { data, offset }))
            }
        }
    }
}

// Code.
impl Writer<'_> {
    fn start(&mut self) {
        let main = self.labels.of_function(self.program.main);
        self.line("// The program starts here, and halts when main returns.");
        self.statement("call", &address_of(main));
        self.statement("hlt", "");
    }

    fn routine(&mut self, routine: &Routine) {
        let id = routine.function;
        let function = &self.program.functions[id];
        self.line("");
        self.quote(function.line, "");
        self.label(self.labels.of_function(id));
        for entry in &routine.entries {
            match *entry {
                Entry::Instruction {
                    instruction, line, ..
                } => {
                    if line != self.last_quoted {
                        self.quote(line, "    ");
                    }
                    self.instruction(instruction, id);
                }
                Entry::Label(label) => self.label(self.labels.of_jump(id, label)),
                Entry::Body => {
                    for parameter in 0..function.parameter_count {
                        self.introduce(routine, parameter);
                    }
                }
                Entry::Open(local) => self.introduce(routine, local),
                Entry::Declare(_) | Entry::Close(_) | Entry::Index(_) | Entry::Epilogue => {}
            }
        }
    }

    /// Says in a comment where a variable lives.
    fn introduce(&mut self, routine: &Routine, local: LocalId) {
        if let Some(slot) = routine.slots[local] {
            let name = self.program.functions[routine.function].locals[local].name;
            self.line(&format!("    //    {name} lives in {slot}"));
        }
    }

    fn instruction(&mut self, instruction: Instruction, function: FunctionId) {
        match instruction {
            Instruction::Alu(opcode, to, left, right) => self.alu(opcode, to, left, right),
            Instruction::Immediate(opcode, to, left, number) => {
                self.immediate(opcode, to, left, number);
            }
            Instruction::Set(to, value) => self.set(to, value),
            Instruction::Load(to, address) => self.access("lw", to, address),
            Instruction::Store(from, address) => self.access("sw", from, address),
            Instruction::Branch(test, label) => self.branch(test, function, label),
            Instruction::Jump(label) => {
                self.statement("jmp", &address_of(self.labels.of_jump(function, label)));
            }
            Instruction::Call(callee) => {
                self.statement("call", &address_of(self.labels.of_function(callee)));
            }
            Instruction::CallHelper(helper) => self.statement("call", &address_of(helper.name())),
            Instruction::FaultIf(register, helper) => {
                let target = address_of(helper.name());
                self.statement("bne", &format!("{register}, {}, {target}", Register::ZERO));
            }
            Instruction::Return => self.statement("ret", ""),
        }
    }

    /// Uses the assembler's macros `neg` and `not` where they say the same.
    fn alu(&mut self, opcode: Opcode, to: Register, left: Register, right: Register) {
        if opcode == Opcode::Sub && left == Register::ZERO {
            self.statement("neg", &format!("{to}, {right}"));
        } else if opcode == Opcode::Nor && right == Register::ZERO {
            self.statement("not", &format!("{to}, {left}"));
        } else {
            let mnemonic = opcode.definition().mnemonic;
            self.statement(mnemonic, &format!("{to}, {left}, {right}"));
        }
    }

    fn immediate(&mut self, opcode: Opcode, to: Register, left: Register, number: u16) {
        let is_mask = opcode != Opcode::Slti;
        let operands = if is_mask && number > LARGEST_DIGIT {
            format!("{to}, {left}, {number:#X}")
        } else {
            format!("{to}, {left}, {}", number.cast_signed())
        };
        self.statement(opcode.definition().mnemonic, &operands);
    }

    /// Uses the macros `li` and `mov` where they say the same.
    fn set(&mut self, to: Register, value: Sum) {
        let Sum { base, offset } = value;
        if base == Register::ZERO {
            self.statement("li", &format!("{to}, {}", self.constant(offset)));
        } else if offset == Constant::ZERO {
            self.statement("mov", &format!("{to}, {base}"));
        } else {
            self.statement("addi", &format!("{to}, {base}, {}", self.constant(offset)));
        }
    }

    /// A load or a store.
    fn access(&mut self, mnemonic: &str, register: Register, address: Sum) {
        let offset = self.constant(address.offset);
        let operands = format!("{register}, {offset}({})", address.base);
        match device_at(address) {
            Some(device) => self.statement_with_note(mnemonic, &operands, device),
            None => self.statement(mnemonic, &operands),
        }
    }

    fn branch(&mut self, test: Test, function: FunctionId, label: Label) {
        let mnemonic = if test.passes_if_equal { "beq" } else { "bne" };
        let target = address_of(self.labels.of_jump(function, label));
        let operands = format!("{}, {}, {target}", test.left, test.right);
        self.statement(mnemonic, &operands);
    }
}

// Data.
impl Writer<'_> {
    /// Writes a global or a string in pieces, each from one label up to the next.
    fn data(&mut self, id: DataId, size: u16) {
        let data = &self.program.data[id];
        self.line("");
        if data.is_global() {
            self.quote(self.lines.line_of(data.span.start), "");
        }
        let starts = self.labels.addresses_in(id);
        for (index, &start) in starts.iter().enumerate() {
            let end = match starts.get(index + 1) {
                Some(next) => next.offset,
                None => size,
            };
            self.label(self.labels.of_data(start));
            let piece = start.offset..end;
            match &data.contents {
                Contents::Global { words, .. } => self.piece_of_global(words, piece),
                Contents::Text(text) => self.piece_of_text(text, piece),
            }
        }
    }

    fn piece_of_global(&mut self, words: &[GivenWord], piece: Range<u16>) {
        let first = words.partition_point(|word| word.offset < piece.start);
        let after_last = words.partition_point(|word| word.offset < piece.end);
        self.words(&words[first..after_last], piece);
    }

    fn piece_of_text(&mut self, text: &[u16], piece: Range<u16>) {
        // `string` adds a closing zero, so it suits only a piece that runs on to that zero.
        let ends_after_zero = usize::from(piece.end) == text.len() + 1;
        if ends_after_zero
            && let Some(rest) = text.get(usize::from(piece.start)..)
            && let Some(literal) = string_literal(rest)
        {
            self.statement("string", &literal);
            return;
        }
        let mut words = Vec::new();
        for offset in piece.clone() {
            if let Some(&character) = text.get(usize::from(offset)) {
                let value = Constant::Number(character);
                words.push(GivenWord { offset, value });
            }
        }
        self.words(&words, piece);
    }

    /// Fills `piece` with `words`, and with zeros in the gaps between them.
    fn words(&mut self, words: &[GivenWord], piece: Range<u16>) {
        let mut written_up_to = piece.start;
        let runs_without_gaps = words.chunk_by(|word, next| word.offset + 1 == next.offset);
        for run in runs_without_gaps {
            let start = run[0].offset;
            self.zeros(start - written_up_to);
            for row in run.chunks(WORDS_A_LINE) {
                let values: Vec<_> = row.iter().map(|word| self.constant(word.value)).collect();
                self.statement("word", &values.join(", "));
            }
            written_up_to = start + run.len() as u16;
        }
        self.zeros(piece.end - written_up_to);
    }

    fn zeros(&mut self, count: u16) {
        match count {
            0 => {}
            1 => self.statement("word", "0"),
            _ => self.statement("space", &count.to_string()),
        }
    }
}

/// A label as an operand.
fn address_of(label: &str) -> String {
    format!("[.{label}]")
}

/// An offset from `$bp` is a place in the frame, even if its number looks like a device's.
fn device_at(address: Sum) -> Option<&'static str> {
    match address.offset {
        Constant::Number(number) if address.base != Register::BP => devices::name_at(number),
        _ => None,
    }
}

/// `None` if a character is better written as a number.
fn string_literal(text: &[u16]) -> Option<String> {
    let mut literal = String::from('"');
    for &word in text {
        let byte = u8::try_from(word).ok()?;
        match byte {
            b'\0' => literal += r"\0",
            b'\n' => literal += r"\n",
            b'\t' => literal += r"\t",
            b'\\' => literal += r"\\",
            b'"' => literal += r#"\""#,
            b' '..=b'~' => literal.push(char::from(byte)),
            _ => return None,
        }
    }
    literal.push('"');
    Some(literal)
}
