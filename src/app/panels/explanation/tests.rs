//! What holds of every machine's picture, whatever the instruction and its values.

use super::fields;
use super::picture::{self, Lighting};
use crate::app::drawing::{Drawing, Target};
use crate::machine::data_path::{Link, Point, Tone, Unit, Wire};
use crate::machine::testing::{assert_fits_data_path, build, explain_and_step, explanations};
use crate::machine::{
    Address, Bits, Console, Explanation, Machine, Model, Program, RegisterRole, Setup, Space, Stop,
};
use crate::machines::MODELS;
use crate::machines::testing::{example, examples_of};
use eframe::egui::vec2;
use fastrand::Rng;

const INPUT: &str = "-32767 3 -2147483648 x 12 18 5 4 3 2 1 0\n";

/// Every system call, which random bits would never come upon.
const SYSTEM_CALLS: &str = "
    li a0, -2147483648; li a7, 1; ecall; li a0, 255; li a7, 11; ecall
    li a7, 5; ecall; ecall; ecall; li a7, 12; ecall; ebreak; li a7, 93; ecall";

fn draw(model: &Model, lighting: &Lighting) -> Drawing {
    picture::draw(&model.data_path, lighting, &|_| Target::Nowhere)
}

/// Looks at the pictures of one machine, and remembers which wires it has seen in use.
struct Inspector {
    model: &'static Model,
    idle: Drawing,
    unused_wires: Vec<Wire>,
}

impl Inspector {
    fn new(model: &'static Model) -> Self {
        let idle = draw(model, &Lighting::default());
        idle.assert_is_legible();
        Self {
            model,
            idle,
            unused_wires: model.data_path.wires.to_vec(),
        }
    }

    fn inspect(&mut self, explanation: &Explanation) {
        assert_fits_data_path(explanation, &self.model.data_path);
        fields::draw(&explanation.fields, vec2(560.0, 32.0)).assert_is_legible();
        let phases = &explanation.phases;
        for chosen in (0..phases.len()).map(Some).chain([None]) {
            let drawing = draw(self.model, &Lighting::of(phases, chosen));
            drawing.assert_is_legible();
            // Or the picture would change its scale.
            assert_eq!(drawing.bounds(), self.idle.bounds(), "{}", drawing.summary);
        }
        for signal in phases.iter().flat_map(|phase| &phase.activity.signals) {
            self.unused_wires.retain(|wire| *wire != signal.wire);
        }
    }

    fn inspect_run(&mut self, program: &Program, most: usize) {
        for explanation in explanations(program, INPUT, most) {
            self.inspect(&explanation);
        }
    }

    /// Runs random instructions on random values, many of which fault or wait for input.
    fn inspect_random_steps(&mut self, program: &Program, random: &mut Rng) {
        let mut machine = program.boot(&Setup::default());
        let mut console = match random.u8(0..4) {
            0 => Console::default(),
            1 => Console::with_input(b""),
            _ => Console::with_input(INPUT.as_bytes()),
        };
        for _ in 0..12 {
            scramble_values(self.model, &mut *machine, random);
            scramble_instruction(program, &mut *machine, random);
            let labels = &program.debug.labels;
            let (explanation, result) = explain_and_step(&mut *machine, &mut console, labels);
            let has_run = matches!(result, Ok(()) | Err(Stop::Halted | Stop::Break));
            assert_eq!(
                is_refused(&explanation),
                !has_run,
                "{}",
                explanation.sentence
            );
            if has_run {
                assert_came_true(&explanation, self.model, &*machine);
            }
            self.inspect(&explanation);
            if machine.is_halted() {
                return;
            }
        }
    }
}

fn is_refused(explanation: &Explanation) -> bool {
    let phases = &explanation.phases;
    let mut notes = phases.iter().flat_map(|phase| &phase.activity.notes);
    phases.is_empty() || notes.any(|note| note.tone == Tone::Refusal)
}

/// `machine` has just run the instruction, and must now hold what the picture foretold.
fn assert_came_true(explanation: &Explanation, model: &Model, machine: &dyn Machine) {
    let lighting = Lighting::of(&explanation.phases, None);
    let context = &explanation.sentence;
    for (note, _) in &lighting.notes {
        let (Some(link), Some(number)) = (note.link, number_after_arrow(&note.text)) else {
            continue;
        };
        let foretold = number as Bits & model.word_mask();
        let is_true = match link {
            Link::Instruction(address) => address == machine.pc() && foretold == address,
            Link::Register(id) => machine.register(id) == foretold,
            Link::Cell(address) => holds(machine, model, address, foretold),
        };
        assert!(is_true, "{:?} in {context}", note.text);
    }
    for word in lighting.stack_after.iter().flat_map(|stack| &stack.words) {
        let bits = machine.peek_word(word.address).unwrap();
        assert_eq!(word.value, model.spell(model.signed(bits)), "{context}");
    }
}

/// The 12 of "R3 ← 12".
fn number_after_arrow(text: &str) -> Option<i64> {
    let (_, number) = text.split_once("← ")?;
    match number.strip_prefix("0x") {
        Some(digits) => i64::from_str_radix(digits, 16).ok(),
        None => number.parse().ok(),
    }
}

/// Whether the cells from `address` hold `bits`, as far as those have any set.
fn holds(machine: &dyn Machine, model: &Model, mut address: Address, bits: Bits) -> bool {
    let cell_size = 1_u64 << model.data.cell_bits;
    let mut rest = u64::from(bits);
    while machine.peek(Space::Data, address) == Some((rest % cell_size) as Bits) {
        rest /= cell_size;
        if rest == 0 {
            return true;
        }
        address += 1;
    }
    false
}

/// Small numbers are opcodes and addresses that exist. The others are as long as numbers get.
fn random_bits(random: &mut Rng) -> Bits {
    match random.u8(0..8) {
        0 | 1 => random.u32(0..4),
        2..=4 => random.u32(0..34),
        5 => random
            .choice([0x8000_0000, 0x8000_8000, 0x8001, 0x8813, 4095])
            .unwrap(),
        _ => random.u32(..),
    }
}

fn scramble_values(model: &Model, machine: &mut dyn Machine, random: &mut Rng) {
    for (id, register) in model.register_ids().zip(model.registers) {
        let is_due = match register.role {
            RegisterRole::ProgramCounter => false,
            RegisterRole::Pointer => random.u8(0..30) == 0,
            _ => true,
        };
        if is_due {
            machine.set_register(id, random_bits(random));
        }
    }
    let cells = usize::from(model.cells_per_word);
    let highest_word = machine.stack_in_use().end.saturating_sub(cells as Address);
    for address in (0..=highest_word).rev().step_by(cells).take(3) {
        let mut bits = u64::from(random_bits(random));
        for cell in address..address + cells as Address {
            machine.poke(Space::Data, cell, bits as Bits);
            bits >>= model.data.cell_bits;
        }
    }
}

/// Tries a few times for one that decodes, so that only some are no instruction at all.
fn scramble_instruction(program: &Program, machine: &mut dyn Machine, random: &mut Rng) {
    let pc = machine.pc();
    let has_wide_cells = program.model.data.cell_bits == 32;
    for _ in 0..20 {
        for offset in 0..4 {
            let bits = if has_wide_cells {
                random.u32(..) & random.choice([Bits::MAX, 0xFFE0_0FFF]).unwrap()
            } else {
                random_bits(random)
            };
            machine.poke(Space::Code, pc.wrapping_add(offset), bits);
        }
        if !machine
            .explain(None, &program.debug.labels)
            .phases
            .is_empty()
        {
            return;
        }
    }
}

#[test]
fn every_picture_is_legible_and_every_wire_has_a_use() {
    let mut random = Rng::with_seed(1);
    for &model in MODELS {
        let mut inspector = Inspector::new(model);
        let examples = examples_of(model);
        for path in &examples {
            inspector.inspect_run(&example(path), 40);
        }
        if model.register_named("a7").is_some() {
            inspector.inspect_run(&build(model, &model.languages[0], SYSTEM_CALLS), 40);
        }
        let mut program = example(examples[0]);
        let variants = model.other_files.variants.iter();
        for edition in variants.map(|variant| variant.model).chain([model]) {
            program.model = edition;
            for _ in 0..100 {
                inspector.inspect_random_steps(&program, &mut random);
            }
        }
        assert_eq!(inspector.unused_wires, [], "{}", model.name);
    }
}

fn is_within(unit: Unit, (x, y): Point, margin: i16) -> bool {
    let (left, top) = unit.top_left;
    let (right, bottom) = unit.bottom_right;
    (left + margin..=right - margin).contains(&x) && (top + margin..=bottom - margin).contains(&y)
}

fn is_on_edge(unit: Unit, point: Point) -> bool {
    is_within(unit, point, 0) && !is_within(unit, point, 1)
}

/// Each whole point that the wire passes.
fn points_along(wire: &Wire) -> Vec<Point> {
    let mut points = Vec::new();
    for &[(x, y), (far_x, far_y)] in wire.route.array_windows() {
        assert!(x == far_x || y == far_y, "it is slanted: {wire:?}");
        for each_x in x.min(far_x)..=x.max(far_x) {
            points.extend((y.min(far_y)..=y.max(far_y)).map(|each_y| (each_x, each_y)));
        }
    }
    points
}

#[test]
fn a_wire_joins_the_edges_of_its_units_and_passes_through_none() {
    for model in MODELS {
        let units = model.data_path.units();
        for wire in model.data_path.wires {
            assert!(is_on_edge(wire.from, wire.route[0]), "{wire:?}");
            assert!(is_on_edge(wire.to, *wire.route.last().unwrap()), "{wire:?}");
            for point in points_along(wire) {
                let crossed = units.iter().find(|&&unit| is_within(unit, point, 1));
                assert_eq!(crossed, None, "{wire:?}");
            }
        }
    }
}
