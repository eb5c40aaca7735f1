//! Lines, routines and variables, as a debugger would read them.

use super::build;
use crate::machine::{
    Address, Console, Effects, Location, Machine, Program, Runner, Setup, Space, Type, Variable,
};
use std::collections::BTreeMap;

/// A call of a function, with the registers as they are now, or were when it called the next.
pub struct Frame<'f> {
    program: &'f Program,
    machine: &'f dyn Machine,
    pub pc: Address,
    registers: &'f [u16],
}

impl Frame<'_> {
    /// The words of each local in scope that has a home. For a pointer, the word that it points to.
    pub fn variables(&self) -> BTreeMap<String, Vec<u16>> {
        let locals = self.program.debug.variables.iter();
        let visible = locals.filter(|variable| {
            variable
                .scope
                .as_ref()
                .is_some_and(|scope| scope.contains(&self.pc))
        });
        visible
            .filter_map(|variable| Some((variable.name.clone(), self.read(variable)?)))
            .collect()
    }

    fn read(&self, variable: &Variable) -> Option<Vec<u16>> {
        let peek = |address: u16| self.machine.peek(Space::Data, address.into()).unwrap() as u16;
        let from = |start: u16| {
            (0..self.size(variable.type_id))
                .map(|offset| peek(start + offset))
                .collect()
        };
        let words: Vec<_> = match variable
            .homes
            .iter()
            .find(|home| home.addresses.contains(&self.pc))?
            .location
        {
            Location::Register(id) => vec![self.registers[usize::from(id)]],
            Location::Relative { base, offset } => {
                from(self.registers[usize::from(base)].wrapping_add(offset as u16))
            }
            Location::Memory(address) => from(address as u16),
            Location::Constant(value) => vec![value as u16],
        };
        Some(
            if let Type::Pointer(_) = self.program.debug.types[variable.type_id] {
                vec![peek(words[0])]
            } else {
                words
            },
        )
    }

    fn size(&self, type_id: usize) -> u16 {
        match self.program.debug.types[type_id] {
            Type::Array { element, length } => self.size(element) * length as u16,
            Type::Struct { size, .. } => size as u16,
            _ => 1,
        }
    }
}

/// Before each instruction outside the helpers, gives its line if it is a stop, and the frames from `main` inwards.
pub fn walk(program: &Program, mut visit: impl FnMut(Option<u32>, &[Frame])) {
    let source = program.debug.source.as_ref().unwrap();
    let mut runner = Runner::new(program, &Setup::default(), Console::with_input(b""));
    let mut states: Vec<(Address, Vec<u16>)> = Vec::new();
    loop {
        let (machine, pc) = (&*runner.machine, runner.machine.pc());
        if let Some(range) = source.range_at(pc) {
            states.truncate(machine.calls().depth() - 1);
            states.push((pc, (0..32).map(|id| machine.register(id) as u16).collect()));
            let frames: Vec<_> = states
                .iter()
                .map(|(pc, registers)| Frame {
                    program,
                    machine,
                    pc: *pc,
                    registers,
                })
                .collect();
            visit(
                (range.is_stop && range.addresses.start == pc).then_some(range.line),
                &frames,
            );
        }
        if runner.step(&mut Effects::default()).is_err() {
            return;
        }
    }
}

fn stops(text: &str) -> Vec<u32> {
    let mut lines = Vec::new();
    walk(&build(text), |stop, _| lines.extend(stop));
    lines
}

#[test]
fn a_line_stops_once_a_visit() {
    assert_eq!(
        stops("fn main() {\nlet a: int = 1; a *= a; if a > 0 { a++; }\nputi(a);\n}"),
        [2, 3]
    );
    assert_eq!(
        stops("fn main() {\nlet i: int;\nwhile i < 2 {\ni++;\n}\nputi(i);\n}"),
        [2, 3, 4, 3, 4, 3, 6]
    );
    assert_eq!(
        stops("fn main() {\nlet i: int;\nwhile i < 2 { i++; }\n}"),
        [2, 3, 3, 3]
    );
    assert_eq!(
        stops("fn main() {\nfor (let i: int; i < 2; i++) { puti(i); }\n}"),
        [2, 2, 2]
    );
    assert_eq!(
        stops("fn main() {\nlet i: int;\nfor (; i < 1; i++) {\nputi(i);\n}\n}"),
        [2, 3, 4, 3]
    );
    assert_eq!(
        stops("fn main() {\nfor (let i: int; i < 1;) {\ni++;\n}\n}"),
        [2, 3, 2]
    );
    assert_eq!(
        stops("fn main() {\nlet i: int;\nwhile true { i++; if i == 2 { break; } }\n}"),
        [2, 3, 3]
    );
}

#[test]
fn a_jump_on_a_line_of_its_own_is_a_stop() {
    assert_eq!(
        stops("let b: bool = true;\nfn main() {\nwhile b {\nif b {\nbreak;\n}\n}\nreturn;\n}"),
        [3, 4, 5, 8]
    );
}

#[test]
fn a_routines_body_starts_at_its_first_stop_and_helpers_have_no_lines() {
    let program =
        build("fn square(n: int) -> int {\nreturn n * n / n;\n}\nfn main() { puti(square(3)); }");
    let (debug, source) = (&program.debug, program.debug.source.as_ref().unwrap());
    let names: Vec<_> = debug
        .routines
        .iter()
        .map(|routine| routine.name.as_str())
        .collect();
    assert_eq!(
        names,
        ["square", "main", "_multiply", "_divide", "_divide_unsigned"]
    );
    assert_eq!(
        source.stops().collect::<Vec<_>>(),
        [debug.routines[0].body, debug.routines[1].body]
    );
    assert_eq!(
        debug.routines[4].addresses.end as usize,
        program.image.code().len()
    );
    for routine in &debug.routines {
        assert_eq!(
            debug.labels.named(&routine.name).unwrap().address,
            routine.addresses.start
        );
        let has_lines = routine
            .addresses
            .clone()
            .any(|address| source.line_at(address).is_some());
        assert_eq!(has_lines, !routine.name.starts_with('_'));
    }
}

#[test]
fn parameters_are_known_from_the_first_instruction() {
    let text = "fn f(a: int, b: int, c: int, d: int, e: int) {\nlet p: int* = &b; puts(\"\");\n}\nfn main() { f(1, 2, 3, 4, 5); }";
    let mut counts = Vec::new();
    walk(&build(text), |_, frames| {
        if let [_, frame] = frames {
            let mut variables = frame.variables();
            variables.remove("p");
            assert!(
                variables
                    .iter()
                    .all(|(name, words)| words[..] == [u16::from(name.as_bytes()[0] - b'a' + 1)])
            );
            counts.push(variables.len());
        }
    });
    counts.dedup();
    assert_eq!(counts, [5, 4, 3, 2, 0]);
}

#[test]
fn globals_and_constants_have_homes() {
    let program = build(
        "const LOW: int = -2; const HIGH: uint = 65535; let a: int[3]; let b: char = 'b'; const END: int* = a + 3;
        fn main() { *VRAM = 1; }",
    );
    let home = |name: &str| {
        program
            .debug
            .variables
            .iter()
            .find(|it| it.name == name)
            .map(|it| it.homes[0].location)
    };
    let b = program.debug.labels.named("b").unwrap().address;
    assert_eq!(program.image.code()[b as usize], u32::from(b'b'));
    assert_eq!(
        [home("a"), home("b")],
        [b - 3, b].map(|address| Some(Location::Memory(address)))
    );
    assert_eq!(
        ["LOW", "HIGH", "END", "VRAM"].map(home),
        [-2, 65535, b.into(), 0x8000].map(|n| Some(Location::Constant(n)))
    );
    assert_eq!(home("KEYS"), None);
}
