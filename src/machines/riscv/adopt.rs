//! Source-level debugging of the assembly that ACSE 2 writes, even one that a student has extended.
//!
//! It marks a line with `# PATH:LINE`, and labels a variable `l_name`. Every assignment is stored
//! at once, so unlike in ACSE 1 a variable is always in its memory.

use super::asm::{SYNTAX, VARIABLE_PREFIX};
use super::isa::{INSTRUCTION_BYTES, Instruction, Operation, Service};
use super::registers::Register;
use crate::lance::marks::{
    Compiled, Labelled, Marks, Mentions, NO_LINE, Outline, PlacedInstruction, judge,
    labelled_variables, line_ranges,
};
use crate::lance::variables::{declare_array, declare_scalar};
use crate::machine::{
    Assembled, CourseCompiler, DebugInfo, Flow, Home, Image, Listing, Location, Misfit, Output,
    Space,
};
use crate::source::{Lexer, LineNumber, TokenKind};

pub const ACSE: CourseCompiler = CourseCompiler {
    older_assembly: None,
    log_endings: &[],
    read,
};

struct AcseOutput<'a> {
    debug: &'a DebugInfo,
    source_path: &'a str,
    marks: Marks,
    /// The source line of each instruction.
    lines: Vec<LineNumber>,
    outline: Outline,
    variables: Vec<Labelled>,
}

fn read<'a>(assembled: &'a Assembled<'a>) -> Option<Box<dyn Output + 'a>> {
    let Assembled { image, debug, .. } = *assembled;
    let assembly = debug.assembly.as_ref()?;
    let mut comments =
        Lexer::new(&SYNTAX, &assembly.text).filter(|token| token.kind == TokenKind::Comment);
    let (source_path, _) = comments.find_map(|comment| read_mark(comment.text))?;
    let marks = Marks::find(assembly, &SYNTAX, |comment| Some(read_mark(comment)?.1));

    let code = decode_all(image, assembly);
    let mut lines = marks.line_of_each(code.len());
    if let Some(ending) = unmarked_ending(&code, &marks) {
        lines[ending..].fill(NO_LINE);
    }
    Some(Box::new(AcseOutput {
        debug,
        source_path,
        marks,
        lines,
        outline: Outline::new(place_all(&code, assembly), &debug.labels),
        variables: labelled_variables(image, &debug.labels, VARIABLE_PREFIX, INSTRUCTION_BYTES),
    }))
}

/// The path and the line of `# tests/loop.src:12`. A person's comment may end like that too, as in
/// `# at 10:30`, so the path has to have an extension.
fn read_mark(comment: &str) -> Option<(&str, LineNumber)> {
    let (path, number) = comment.strip_prefix('#')?.trim().rsplit_once(':')?;
    let (_, extension) = path.rsplit_once('.')?;
    let is_extension = extension.chars().all(|letter| letter.is_ascii_alphabetic());
    if extension.is_empty() || !is_extension {
        return None;
    }
    Some((path, number.parse().ok()?))
}

/// One for each range of the listing. Those that a person has put among the data are `None`.
fn decode_all(image: &Image, assembly: &Listing) -> Vec<Option<Instruction>> {
    let mut code = Vec::new();
    for range in assembly.ranges() {
        let cells = image.cells_from(Space::Code, range.addresses.start);
        code.push(Instruction::decode_cells(cells));
    }
    code
}

fn place_all(code: &[Option<Instruction>], assembly: &Listing) -> Vec<PlacedInstruction> {
    let mut placed = Vec::new();
    for (instruction, range) in code.iter().zip(assembly.ranges()) {
        let addresses = range.addresses.clone();
        let flow = instruction.map_or(Flow::Next, |known| known.flow(addresses.start));
        placed.push(PlacedInstruction { addresses, flow });
    }
    placed
}

/// Where the halt starts that ACSE adds after the last statement. It belongs to no line.
fn unmarked_ending(code: &[Option<Instruction>], marks: &Marks) -> Option<usize> {
    let mut choose_halt = Instruction::bare(Operation::Addi);
    choose_halt.rd = Register::A7;
    choose_halt.immediate = Service::Halt.number();
    let halt = [Some(choose_halt), Some(Instruction::bare(Operation::Ecall))];
    let start = code.strip_suffix(&halt)?.len();
    (!marks.is_on(start)).then_some(start)
}

impl Output for AcseOutput<'_> {
    fn has_lines(&self) -> bool {
        true
    }

    fn source_path(&self) -> Option<&str> {
        Some(self.source_path)
    }

    fn judge(&self, source: &str) -> Result<(), Misfit> {
        let variables: Vec<Compiled> = self.variables.iter().map(Labelled::as_compiled).collect();
        judge(&Mentions::of(source), &self.marks, &variables)
    }

    fn describe(&self, source: Option<&str>) -> DebugInfo {
        let mut debug = self.debug.clone();
        let mentions = source.map(Mentions::of);
        if let (Some(source), Some(mentions)) = (source, &mentions) {
            let ranges = line_ranges(&self.outline, &self.lines, mentions);
            debug.source = Some(Listing::new(source, ranges));
        }
        let fits = source.is_some_and(|source| self.judge(source).is_ok());
        let trusted = mentions.as_ref().filter(|_| fits);
        for variable in &self.variables {
            if !variable.is_users(trusted) {
                continue;
            }
            let name = &variable.name;
            let memory = Location::Memory(variable.address);
            match variable.array_length(trusted) {
                Some(_) => declare_array(&mut debug, name, variable.words, memory),
                None => declare_scalar(&mut debug, name, vec![Home::everywhere(memory)]),
            }
        }
        debug
    }
}
