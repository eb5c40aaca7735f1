//! From words back to assembly.

use super::isa::{Opcode, Operand, Word, shown, words};
use super::macros::{Arguments, BFALSE, JMP, MACROS, Operation, PUSHSTR};
use crate::machine::{Address, Bits, Flow, Instruction, Labels};
use std::collections::{HashMap, HashSet};

pub fn decode(cells: &[Bits], _address: Address, labels: &Labels) -> Option<Instruction> {
    let words = words(&cells[..cells.len().min(Opcode::Addr.length())]);
    let opcode = Opcode::starting(&words)?;
    let flow = match opcode {
        Opcode::Halt => Flow::Halt,
        Opcode::Br => Flow::Indirect,
        _ => Flow::Next,
    };
    Some(Instruction {
        length: opcode.length() as u8,
        text: text_of(opcode, &words, labels),
        flow,
    })
}

/// The one machine instruction that starts `words`. A `PUSH` shows a label only if a branch follows it.
pub fn text_of(opcode: Opcode, words: &[Word], labels: &Labels) -> String {
    let target = JMP.recognise(words).or_else(|| BFALSE.recognise(words));
    match target.and_then(|[address, _]| labels.name_at(address as Address)) {
        Some(label) => format!("{} {label}", opcode.mnemonic()),
        None => words[1..opcode.length()]
            .iter()
            .fold(opcode.mnemonic().to_owned(), |text, &it| {
                text + " " + &shown(it)
            }),
    }
}

struct Statement {
    address: usize,
    /// `None` for a word that no statement makes.
    form: Option<(Operation, Arguments)>,
}

impl Statement {
    fn pushed(&self) -> Option<usize> {
        self.form
            .filter(|form| form.0 == Operation::Machine(Opcode::Push))
            .map(|(_, [value, _])| value as usize)
    }

    fn target(&self) -> Option<Address> {
        self.form
            .filter(|form| form.0.operands() == [Operand::Target])
            .map(|(_, [target, _])| target as Address)
    }
}

/// The strings by their addresses, each with its place in the pool's order.
type Pool = HashMap<usize, (usize, String)>;

pub fn disassemble(image: &crate::machine::Image, debug: &crate::machine::DebugInfo) -> String {
    let words = words(image.code());
    let (end, pool) = split_off_pool(&words);
    let labels = &debug.labels;
    let statements = statements(&words[..end], &pool, labels);
    let can_stand = |at: Address| {
        at as usize == end
            || statements
                .binary_search_by_key(&(at as usize), |it| it.address)
                .is_ok()
    };
    let labels = labels.with_targets(statements.iter().filter_map(Statement::target), can_stand);
    let labels_at = |address| {
        labels
            .all_at(address as Address)
            .map(|label| format!("{}:\n", label.name))
    };

    let sections = sections(&statements, &pool);
    let header = |index| {
        if index == 0 {
            "SECTION .code\n".to_owned()
        } else {
            format!("SECTION .part{index}\n")
        }
    };
    let mut order: Vec<_> = (0..sections.len()).collect();
    order.sort_by_key(|&index| sections[index].0);
    // Sections are laid out as they are first named, but strings as they are first used.
    let mut text: String = (0..sections.len())
        .filter(|_| !order.is_sorted())
        .map(header)
        .collect();
    let mut pooled = 0;
    for index in order {
        text += &header(index);
        for statement in sections[index].1 {
            text.extend(labels_at(statement.address));
            let string = statement.pushed().and_then(|address| pool.get(&address));
            let line = match string.filter(|&&(place, _)| place <= pooled) {
                Some((place, string)) => {
                    pooled = pooled.max(place + 1);
                    format!("{} \"{string}\"", PUSHSTR.name())
                }
                None => written(statement, &words, &labels),
            };
            text += &format!("    {line:<27} ; {}\n", statement.address);
        }
        text.extend(labels_at(end).filter(|_| index + 1 == sections.len()));
    }
    text
}

fn written(statement: &Statement, words: &[Word], labels: &Labels) -> String {
    let Some((operation, arguments)) = statement.form else {
        return format!("HALT ; stands in for {}", words[statement.address]);
    };
    match statement.target().and_then(|target| labels.name_at(target)) {
        Some(label) => format!("{} {label}", operation.name()),
        None => {
            let operands = &arguments[..operation.operands().len()];
            operands
                .iter()
                .fold(operation.name().to_owned(), |text, operand| {
                    format!("{text} {operand}")
                })
        }
    }
}

/// Folds instructions into macros wherever that hides no string and, if it can be helped, no label.
fn statements(code: &[Word], pool: &Pool, labels: &Labels) -> Vec<Statement> {
    let (mut statements, mut address) = (Vec::new(), 0);
    while address < code.len() {
        let recognise =
            |operation: Operation| Some((operation, operation.recognise(&code[address..])?));
        let hides_label = |operation: Operation| {
            (address + 1..address + operation.length())
                .any(|inside| labels.name_at(inside as Address).is_some())
        };
        let plain = Opcode::from_word(code[address])
            .map(Operation::Machine)
            .and_then(recognise);
        let folded = MACROS
            .into_iter()
            .filter(|&operation| operation != PUSHSTR)
            .find_map(recognise);
        let folded = folded.filter(|&(operation, arguments)| {
            let hides_string = arguments
                .iter()
                .any(|&argument| pool.contains_key(&(argument as usize)));
            plain.is_none() || !hides_string && !hides_label(operation)
        });
        let form = folded.or(plain);
        statements.push(Statement { address, form });
        address += form.map_or(1, |(operation, _)| operation.length());
    }
    statements
}

/// Where the code ends, and the strings after it. The pool is taken to be as small as it can be.
fn split_off_pool(words: &[Word]) -> (usize, Pool) {
    let mut first_pushes = HashMap::new();
    let mut ends = vec![0];
    for statement in statements(words, &Pool::new(), &Labels::default()) {
        let Some((operation, _)) = statement.form else {
            break;
        };
        ends.push(statement.address + operation.length());
    }
    for (address, _) in Opcode::sweep(words).filter(|&(_, opcode)| opcode == Opcode::Push) {
        first_pushes
            .entry(words[address + 1] as usize)
            .or_insert(address);
    }
    let pool_from = |end: usize| {
        let (mut pool, mut seen, mut address) = (Pool::new(), HashSet::new(), end);
        while address < words.len() {
            first_pushes.get(&address).filter(|&&site| site < end)?;
            let characters = words[address + 1..].get(..usize::try_from(words[address]).ok()?)?;
            let character = |&word: &Word| {
                char::from_u32(word as u32).filter(|it| !matches!(it, '\0' | '\n' | '\r'))
            };
            seen.insert(characters).then_some(())?;
            pool.insert(
                address,
                (
                    pool.len(),
                    characters.iter().map(character).collect::<Option<_>>()?,
                ),
            );
            address += 1 + characters.len();
        }
        Some((end, pool))
    };
    ends.into_iter()
        .rev()
        .find_map(pool_from)
        .unwrap_or((words.len(), Pool::new()))
}

/// Cuts the code so that the strings first used in each piece follow one another in the pool.
/// Gives each piece with the place of its first such string.
fn sections<'a>(statements: &'a [Statement], pool: &Pool) -> Vec<(usize, &'a [Statement])> {
    let (mut starts, mut used, mut expected) = (vec![(0, 0)], HashSet::new(), 0);
    for (index, statement) in statements.iter().enumerate() {
        let place = statement
            .pushed()
            .and_then(|address| pool.get(&address))
            .map(|&(place, _)| place);
        if let Some(place) = place.filter(|&place| used.insert(place)) {
            if place != expected {
                starts.push((place, index));
            }
            expected = place + 1;
        }
    }
    let ends = starts
        .iter()
        .skip(1)
        .map(|&(_, start)| start)
        .chain([statements.len()]);
    starts
        .iter()
        .zip(ends)
        .map(|(&(place, start), end)| (place, &statements[start..end]))
        .collect()
}
