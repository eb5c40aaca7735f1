//! The assembly as text, with the source in its comments.

use super::instruction::{Entry, Instruction, Label, Register, Routine, Sum, Test};
use super::labels::Labels;
use super::layout::Layout;
use super::tree::{Constant, Contents, DataId, FunctionId, LocalId, Program};
use crate::machines::lion::isa::Op;
use crate::machines::lion::{devices, disassemble::number_text};
use crate::source::{LineIndex, LineNumber};

/// In characters. A comment is cut off after so many.
const LONGEST_COMMENT: usize = 100;
const WORDS_A_LINE: usize = 16;

pub fn write(program: &Program, layout: &Layout, source: &str) -> String {
    let (labels, lines) = (Labels::of(program, layout), LineIndex::new(source));
    let mut writer = Writer {
        program,
        labels: &labels,
        source,
        lines,
        quoted: 0,
        text: String::new(),
    };
    writer.line("// The program starts here, and halts when main returns.");
    writer.statement(
        "call",
        &format!("[.{}]", labels.functions[&program.main]),
        None,
    );
    writer.statement("hlt", "", None);
    for (routine, _) in &layout.routines {
        writer.routine(routine);
    }
    for (helper, _) in &layout.helpers {
        writer.line("");
        writer.text += helper.assembly();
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
    quoted: LineNumber,
    text: String,
}

impl Writer<'_> {
    fn line(&mut self, line: &str) {
        self.text += line.trim_end();
        self.text.push('\n');
    }

    fn statement(&mut self, mnemonic: &str, operands: &str, note: Option<&str>) {
        self.line(&match note {
            Some(note) => format!("    {mnemonic:<4} {operands:<30} // {note}"),
            None => format!("    {mnemonic:<4} {operands}"),
        });
    }

    fn quote(&mut self, line: LineNumber, indentation: &str) {
        let text = &self.source[self.lines.span_of(line).range()];
        let mut characters = text[..text.floor_char_boundary(4 * LONGEST_COMMENT)]
            .trim()
            .chars();
        let shown: String = characters.by_ref().take(LONGEST_COMMENT).collect();
        let cut = if characters.next().is_some() {
            " ..."
        } else {
            ""
        };
        self.line(&format!("{indentation}// {line}: {shown}{cut}"));
        self.quoted = line;
    }

    fn routine(&mut self, routine: &Routine) {
        let (id, function) = (routine.function, &self.program.functions[routine.function]);
        self.line("");
        self.quote(function.line, "");
        self.line(&format!(".{}:", self.labels.functions[&id]));
        for entry in &routine.entries {
            match *entry {
                Entry::Instruction {
                    instruction, line, ..
                } => {
                    if line != self.quoted {
                        self.quote(line, "    ");
                    }
                    let (mnemonic, operands) = self.spell(instruction, id);
                    self.statement(mnemonic, &operands, device_of(instruction));
                }
                Entry::Label(Label(label)) => {
                    self.line(&format!(".{}:", self.labels.jumps[&(id, label)]))
                }
                Entry::Body => {
                    (0..function.parameter_count).for_each(|local| self.introduce(routine, local))
                }
                Entry::Open(local) => self.introduce(routine, local),
                Entry::Close(_) | Entry::Epilogue => {}
            }
        }
    }

    fn introduce(&mut self, routine: &Routine, local: LocalId) {
        if let Some(slot) = routine.slots[local] {
            let name = self.program.functions[routine.function].locals[local].name;
            self.line(&format!("    //    {name} lives in {slot}"));
        }
    }

    fn spell(&self, instruction: Instruction, function: FunctionId) -> (&'static str, String) {
        let jump = |Label(label)| format!("[.{}]", self.labels.jumps[&(function, label)]);
        let memory = |register, Sum { base, offset }| {
            format!("{register}, {}({base})", self.constant(offset))
        };
        match instruction {
            Instruction::Alu(Op::Sub, to, Register::ZERO, from) => ("neg", format!("{to}, {from}")),
            Instruction::Alu(Op::Nor, to, from, Register::ZERO) => ("not", format!("{to}, {from}")),
            Instruction::Alu(op, to, left, right) => {
                (op.definition().mnemonic, format!("{to}, {left}, {right}"))
            }
            Instruction::Immediate(op, to, left, number) => {
                let is_mask = op != Op::Slti && number > 9;
                let number = if is_mask {
                    format!("{number:#X}")
                } else {
                    number.cast_signed().to_string()
                };
                (op.definition().mnemonic, format!("{to}, {left}, {number}"))
            }
            Instruction::Set(
                to,
                Sum {
                    base: Register::ZERO,
                    offset,
                },
            ) => ("li", format!("{to}, {}", self.constant(offset))),
            Instruction::Set(
                to,
                Sum {
                    base,
                    offset: Constant::ZERO,
                },
            ) => ("mov", format!("{to}, {base}")),
            Instruction::Set(to, Sum { base, offset }) => {
                ("addi", format!("{to}, {base}, {}", self.constant(offset)))
            }
            Instruction::Load(to, address) => ("lw", memory(to, address)),
            Instruction::Store(from, address) => ("sw", memory(from, address)),
            Instruction::Branch(Test { left, right, equal }, label) => (
                if equal { "beq" } else { "bne" },
                format!("{left}, {right}, {}", jump(label)),
            ),
            Instruction::Jump(label) => ("jmp", jump(label)),
            Instruction::Call(callee) => ("call", format!("[.{}]", self.labels.functions[&callee])),
            Instruction::CallHelper(helper) => ("call", format!("[.{}]", helper.name())),
            Instruction::Return => ("ret", String::new()),
        }
    }

    fn constant(&self, constant: Constant) -> String {
        match constant {
            Constant::Number(number) => number_text(number),
            Constant::Address { data, offset, .. } => {
                format!("[.{}]", self.labels.data[&(data, offset)])
            }
        }
    }

    fn data(&mut self, id: DataId, size: u16) {
        let (data, labels) = (&self.program.data[id], self.labels);
        self.line("");
        if let Contents::Global { .. } = data.contents {
            self.quote(self.lines.line_of(data.span.start), "");
        }
        let mut labels = labels.data.range((id, 0)..(id + 1, 0)).peekable();
        while let Some((&(_, start), name)) = labels.next() {
            let end = labels.peek().map_or(size, |&(&(_, next), _)| next);
            self.line(&format!(".{name}:"));
            match &data.contents {
                Contents::Global { words, .. } => {
                    let [from, to] = [start, end]
                        .map(|edge| words.partition_point(|&(offset, _)| offset < edge));
                    self.words(&words[from..to], start, end);
                }
                Contents::Text(text)
                    if end == size
                        && let Some(quoted) = text.get(start.into()..).and_then(quoted) =>
                {
                    self.statement("string", &quoted, None);
                }
                Contents::Text(text) => {
                    let words = (start..end).zip(
                        text.iter()
                            .skip(start.into())
                            .map(|&word| Constant::Number(word)),
                    );
                    self.words(&words.collect::<Vec<_>>(), start, end);
                }
            }
        }
    }

    /// The offsets from `next` to `end`, with `space` for the gaps between `words`.
    fn words(&mut self, words: &[(u16, Constant)], mut next: u16, end: u16) {
        for run in words
            .chunk_by(|left, right| left.0 + 1 == right.0)
            .flat_map(|run| run.chunks(WORDS_A_LINE))
        {
            self.space(run[0].0 - next);
            let values: Vec<_> = run.iter().map(|&(_, word)| self.constant(word)).collect();
            self.statement("word", &values.join(", "), None);
            next = run[0].0 + run.len() as u16;
        }
        self.space(end - next);
    }

    fn space(&mut self, words: u16) {
        match words {
            0 => {}
            1 => self.statement("word", "0", None),
            _ => self.statement("space", &words.to_string(), None),
        }
    }
}

fn device_of(instruction: Instruction) -> Option<&'static str> {
    match instruction {
        Instruction::Load(
            _,
            Sum {
                offset: Constant::Number(address),
                base,
            },
        )
        | Instruction::Store(
            _,
            Sum {
                offset: Constant::Number(address),
                base,
            },
        ) if base != Register::BP => devices::name_at(address),
        _ => None,
    }
}

/// `None` if a character is better written as a number.
fn quoted(text: &[u16]) -> Option<String> {
    let spell = |&word: &u16| match u8::try_from(word).ok()? {
        b'\0' => Some("\\0".to_owned()),
        byte @ (b'\n' | b'\t' | b'\\' | b'"') => Some(byte.escape_ascii().to_string()),
        byte @ b' '..=b'~' => Some(char::from(byte).to_string()),
        _ => None,
    };
    Some(format!(
        "\"{}\"",
        text.iter().map(spell).collect::<Option<String>>()?
    ))
}
