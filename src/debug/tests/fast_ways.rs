//! Watches and conditions that are tested inside a core stop where single steps would.

use super::{run, subjects};
use crate::Debugger;
use crate::debug::{Direction, Moment, Motion, Pause};
use crate::machine::Type;
use fastrand::Rng;

const MAX_STEPS: u64 = 1500;

/// A register, and a variable or an element if the program has one.
fn random_operands(debugger: &mut Debugger, random: &mut Rng) -> Vec<String> {
    let program = debugger.session().program();
    let register = random.choice(program.model.registers).unwrap();
    let mut operands = vec![format!("${}", register.name.trim_start_matches('$'))];
    if let Some(variable) = random.choice(&program.debug.variables) {
        let name = &variable.name;
        match program.debug.types.get(variable.type_id) {
            Some(Type::Array { .. }) => operands.push(format!("{name}[0]")),
            _ => operands.push(name.clone()),
        }
    }
    operands
}

/// Continues to the end, and gives the moments of the pauses on the way.
fn pauses(debugger: &mut Debugger, direction: Direction) -> Vec<Moment> {
    let session = debugger.session();
    let mut moments = Vec::new();
    loop {
        match session.perform(Motion::Continue(direction)) {
            Ok(Pause::Breakpoint(_) | Pause::BadCondition(..) | Pause::Watchpoint(..)) => {
                moments.push(session.now());
            }
            _ => return moments,
        }
    }
}

/// The pauses there and back again. `None` if the expression cannot be watched at the start.
fn changes_of(expression: &str, mut debugger: Debugger) -> Option<Vec<Moment>> {
    debugger.execute(&format!("watch {expression}")).ok()?;
    let mut moments = pauses(&mut debugger, Direction::Forward);
    moments.extend(pauses(&mut debugger, Direction::Backward));
    Some(moments)
}

#[test]
fn a_guarded_watch_stops_where_one_that_looks_at_every_step_does() {
    let mut random = Rng::with_seed(1);
    let mut changes = 0;
    for subject in subjects::all() {
        let Some(mut debugger) = subject.open(MAX_STEPS) else {
            continue;
        };
        for operand in random_operands(&mut debugger, &mut random) {
            let guarded = format!("{operand} + 0");
            // Nothing can guard a counter, so this is worked out after every instruction.
            let unguarded = format!("{operand} + 0 * $steps");
            let found = changes_of(&guarded, subject.open(MAX_STEPS).unwrap());
            let expected = changes_of(&unguarded, subject.open(MAX_STEPS).unwrap());
            assert_eq!(found, expected, "{operand} in\n{}", subject.text);
            changes += expected.unwrap_or_default().len();
        }
    }
    assert!(changes > 1000, "{changes}");
}

fn random_condition(operands: &[String], random: &mut Rng) -> String {
    let left = random.choice(operands).unwrap();
    let right = random.choice(operands).unwrap();
    let number = random.i32(-2..9);
    match random.u8(..5) {
        0 => format!("{left} > {number}"),
        1 => format!("(({left} + $steps) & 3) == 1"),
        2 => format!("-{left} < {right} && $steps % 3 != 0"),
        3 => format!("!{left} || [$pc] < {number}"),
        _ => format!("{number} / {left} == 0"),
    }
}

/// Stops at every visit, and asks the debugger what the condition comes to.
fn visits_where(condition: &str, debugger: &mut Debugger) -> Vec<Moment> {
    let mut moments = Vec::new();
    for moment in pauses(debugger, Direction::Forward) {
        run(debugger, &format!("goto {moment}"));
        // A condition with no value stops too, so that the user hears of it.
        if debugger.evaluate(condition) != Ok(0) {
            moments.push(moment);
        }
    }
    moments
}

#[test]
fn a_compiled_condition_holds_where_its_expression_does() {
    let mut random = Rng::with_seed(2);
    let mut stops = 0;
    for subject in subjects::all() {
        let Some(mut scout) = subject.open(MAX_STEPS) else {
            continue;
        };
        run(&mut scout, "continue");
        let end = scout.session().now();
        run(&mut scout, &format!("goto {}", random.u64(..=end)));
        let pc = scout.session().machine().pc();
        let operands = random_operands(&mut scout, &mut random);
        let condition = random_condition(&operands, &mut random);

        let mut fast = subject.open(MAX_STEPS).unwrap();
        let is_accepted = fast.execute(&format!("break *{pc} if {condition}")).is_ok();
        if is_accepted {
            let found = pauses(&mut fast, Direction::Forward);
            let mut plain = subject.open(MAX_STEPS).unwrap();
            run(&mut plain, &format!("break *{pc}"));
            let expected = visits_where(&condition, &mut plain);
            assert_eq!(found, expected, "{condition} at {pc} in\n{}", subject.text);
            stops += found.len();
        }
    }
    assert!(stops > 300, "{stops}");
}
