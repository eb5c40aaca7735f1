use super::{FACTORIAL, open, run, values};

const SLIPS: &str = "NOP\nLOAD R1 500\nSTORE R1 501\nLOAD R1 501\nSTORE R0 0\nHALT";

#[test]
fn slips_are_listed_once_each() {
    let listed = run(&mut open("s.asm", SLIPS), "continue; warnings");
    let expected = "In the run's 6 instructions:\n\
        step 1, pc 1, line 2: reads address 500, which nothing has written\n\
        step 4, pc 4, line 5: writes to address 0, which holds code";
    assert_eq!(listed, expected);
    assert!(
        run(&mut open("s.na", "lit 1 add halt"), "continue; warnings")
            .contains("pops more than was pushed")
    );
    assert!(run(&mut open("f.lion", FACTORIAL), "continue; warnings").ends_with("No warnings."));
}

#[test]
fn a_warning_can_pause_before_its_instruction() {
    let mut debugger = open("s.asm", SLIPS);
    run(&mut debugger, "warnings pause");
    for steps in [1, 4, 6] {
        run(&mut debugger, "continue");
        assert_eq!(values(&debugger, ["$steps"]), [steps]);
    }
}

#[test]
fn the_profile_counts_lines_and_forgets_an_abandoned_future() {
    let mut debugger = open("f.lion", FACTORIAL);
    let visits = |profile: String, line: &str| {
        profile
            .lines()
            .find(|row| row.ends_with(line))
            .unwrap()
            .trim()
            .split("  ")
            .next()
            .unwrap()
            .to_owned()
    };
    assert_eq!(
        visits(run(&mut debugger, "continue; profile"), "3: calls += 1;"),
        "9"
    );
    assert_eq!(
        visits(
            run(&mut debugger, "goto 0; advance 4; set calls = 7; profile"),
            "3: calls += 1;"
        ),
        "1"
    );
    assert_eq!(
        visits(run(&mut debugger, "profile"), "5: return 1;"),
        "never run"
    );
}

#[test]
fn a_loop_that_only_waits_is_counted_exactly_without_being_followed() {
    let mut debugger = open(
        "w.lasm",
        "li $t0, 9\nsw $t0, 0x8810($zero)\n.wait\nlw $t0, 0x8810($zero)\nnop\nbne $t0, $zero, [.wait]\nhlt",
    );
    run(&mut debugger, "continue; profile");
    let ([steps, cycles], session) = (values(&debugger, ["$steps", "$cycles"]), debugger.session());
    let turns = (steps as u64 - 3) / 3;
    assert_eq!(
        [2, 4, 6, 8, 10].map(|pc| session.profile().at(pc).executions),
        [1, turns, turns, turns, 1]
    );
    assert_eq!(session.profile().total_cycles(), cycles as u64);
    assert!(session.analysis.effort() < turns / 10);
}

#[test]
fn the_trace_shows_what_each_instruction_changed() {
    let mut debugger = open("t.lasm", "li $t0, -5\nsw $t0, 100($zero)\nhlt");
    run(&mut debugger, "stepi 2");
    let changes: Vec<_> = debugger
        .session()
        .trace(9)
        .into_iter()
        .map(|entry| entry.changes)
        .collect();
    assert_eq!(changes, ["$t0: 0 → -5", "[100]: 0 → -5"]);
}
