//! Collects the explanations of a run, and reads their pictures.

use crate::machine::data_path::{Column, DataPath, Wire};
use crate::machine::{Console, Effects, Explanation, Labels, Machine, Program, Setup, Stop};

/// Explains up to `most` instructions.
pub fn explanations(program: &Program, input: &str, most: usize) -> Vec<Explanation> {
    let mut machine = program.boot(&Setup::default());
    let mut console = Console::with_input(input.as_bytes());
    let mut explanations = Vec::new();
    for _ in 0..most {
        let (explanation, result) =
            explain_and_step(&mut *machine, &mut console, &program.debug.labels);
        explanations.push(explanation);
        if !matches!(result, Ok(()) | Err(Stop::Break)) {
            break;
        }
    }
    explanations
}

/// Explains the next instruction as the debugger does, from a trial run, and leaves it run.
pub fn explain_and_step(
    machine: &mut dyn Machine,
    console: &mut Console,
    labels: &Labels,
) -> (Explanation, Result<(), Stop>) {
    let before = machine.snapshot();
    let mut effects = Effects::default();
    let result = machine.step(console, &mut effects);
    let after = machine.snapshot();

    let outcome = match result {
        Ok(()) | Err(Stop::Halted | Stop::Break) => Some(&effects),
        Err(_) => None,
    };
    machine.restore(&before);
    let explanation = machine.explain(outcome, labels);
    machine.restore(&after);
    (explanation, result)
}

/// The wires show exactly `values`, and the units show `some_notes` among others.
#[track_caller]
pub fn assert_picture(explanation: &Explanation, values: &[(Wire, &str)], some_notes: &[&str]) {
    assert_eq!(values_on_wires(explanation), values);
    let notes = notes(explanation);
    for note in some_notes {
        assert!(notes.contains(note), "{note:?} is not in {notes:?}");
    }
}

/// Such as "1 (5) (7) → 1 (12)": from the bottom up, with the words that move in parentheses.
#[track_caller]
pub fn stack_change(explanation: &Explanation) -> String {
    let activity = &explanation.phases.last().unwrap().activity;
    let before = column_text(activity.stack_before.as_ref().unwrap());
    let after = column_text(activity.stack_after.as_ref().unwrap());
    format!("{before} → {after}")
}

fn column_text(column: &Column) -> String {
    let mut texts = Vec::new();
    for (index, word) in column.words.iter().enumerate().rev() {
        if index < column.moved {
            texts.push(format!("({})", word.value));
        } else {
            texts.push(word.value.clone());
        }
    }
    texts.join(" ")
}

/// Each value that the picture of the whole instruction shows on a wire, in the order of first use.
fn values_on_wires(explanation: &Explanation) -> Vec<(Wire, &str)> {
    let mut values = Vec::new();
    for phase in &explanation.phases {
        for signal in &phase.activity.signals {
            let is_shown = !signal.is_routine && signal.wire.tag.is_some();
            if let Some(value) = signal.value.as_deref()
                && is_shown
                && !values.contains(&(signal.wire, value))
            {
                values.push((signal.wire, value));
            }
        }
    }
    values
}

/// All that the phases write in the units, apart from routine.
fn notes(explanation: &Explanation) -> Vec<&str> {
    let mut texts = Vec::new();
    for phase in &explanation.phases {
        for note in &phase.activity.notes {
            if !note.is_routine {
                texts.push(note.text.as_str());
            }
        }
    }
    texts
}

pub fn assert_fits_data_path(explanation: &Explanation, data_path: &DataPath) {
    let units = data_path.units();
    for phase in &explanation.phases {
        for signal in &phase.activity.signals {
            assert!(data_path.wires.contains(&signal.wire), "{signal:?}");
        }
        for note in &phase.activity.notes {
            assert!(units.contains(&note.slot.unit), "{note:?}");
        }
    }
}
