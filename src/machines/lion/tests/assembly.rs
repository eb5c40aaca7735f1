//! What the assembler builds, and what it says about mistakes.

use super::assemble;
use crate::machine::{Bits, Label, LabelKind, Reference, testing};
use crate::machines::lion::asm;
use crate::source::Report;
use fastrand::Rng;

fn words(text: &str) -> Vec<Bits> {
    assemble(text).image.code().to_vec()
}

#[derive(Debug)]
struct Error {
    line: u32,
    /// With any hint after a `; `.
    message: String,
}

fn errors(text: &str) -> Vec<Error> {
    let found = testing::errors(&asm::LANGUAGE, text);
    found
        .into_iter()
        .map(|(line, message)| Error { line, message })
        .collect()
}

#[test]
fn fields_go_where_they_belong() {
    assert_eq!(words("sub $3, $1, $2"), [0x6C00, 0x0088]);
    assert_eq!(words("lw $t0, -1($sp)"), [0xFFFC, 0x8F17]);
    assert_eq!(words(".a; nop; bne $1, $2, [.a]"), [0, 0, 0xFFF8, 0xD107]);
    assert_eq!(
        words("jal $ra, 0x4001; jr $ra; jmp 1; hlt"),
        [4, 0xE07D, 0, 0xBF80, 4, 0xF000, 0, 0x1000]
    );
}

#[test]
fn each_macro_is_its_expansion() {
    let cases = [
        ("nop", "and $zero, $zero, $zero"),
        ("li $1, 5; mov $1, $2", "addi $1, $0, 5; addi $1, $2, 0"),
        ("not $1, $2; neg $1, $2", "nor $1, $2, $0; sub $1, $0, $2"),
        (
            "xor $1, $2, $3",
            "and $at, $2, $3; or $1, $2, $3; sub $1, $1, $at",
        ),
        (
            "push $1; pop $2",
            "addi $sp, $sp, -1; sw $1, 0($sp); lw $2, 0($sp); addi $sp, $sp, 1",
        ),
        (
            "call 8; jal [8]; jal [$1], 8; ret",
            "jal $ra, 8; jal $ra, 8; jal $1, 8; jr $ra",
        ),
        (
            ".a; blt $1, $2, [.a]; bge $1, $2, 7",
            "slt $at, $1, $2; bne $at, $0, -2; slt $at, $1, $2; beq $at, $0, 7",
        ),
        (
            "bgt $1, $2, 7; ble $1, $2, 7",
            "slt $at, $2, $1; bne $at, $0, 7; slt $at, $2, $1; beq $at, $0, 7",
        ),
    ];
    for (text, expansion) in cases {
        assert_eq!(words(text), words(expansion), "{text}");
    }
}

#[test]
fn spellings_vary() {
    assert_eq!(
        words(".top: LW [$T0], [0x10]([$SP]) // load"),
        words("lw $5, 16($30)")
    );
    let data = r#"
        word 0b101, -32768, 65535, '\'', -'a', N, -N, [.end]
        space N
        string "é\n"
        .end
        const N = 2"#;
    let expected = [
        5, 0x8000, 0xFFFF, 39, 0xFF9F, 2, 0xFFFE, 14, 0, 0, 0xC3, 0xA9, 10, 0,
    ];
    assert_eq!(words(data), expected);
}

#[test]
fn the_reports_spellings_are_read() {
    assert_eq!(words("add t0, a1, zero"), words("add $t0, $a1, $zero"));
    assert_eq!(words("mov $r13, r31"), words("mov $13, $31"));
    assert_eq!(
        words("nop; .top-left; jmp [.top-left]"),
        words("nop; .top; jmp [.top]")
    );
}

#[test]
fn padding_comes_before_an_instruction_and_its_labels() {
    let program =
        assemble(".data; word 7; .code; const N = 9; jmp [.code]; word 1; .odd; word [.odd]");
    assert_eq!(program.image.code(), [7, 0, 8, 0xF000, 1, 5]);

    let mut labels = Vec::new();
    for Label {
        name,
        address,
        kind,
    } in program.debug.labels.iter()
    {
        labels.push((name.as_str(), *address, *kind));
    }
    let expected = [
        ("data", 0, LabelKind::Data),
        ("code", 2, LabelKind::Code),
        ("odd", 5, LabelKind::Data),
        ("N", 9, LabelKind::Constant),
    ];
    assert_eq!(labels, expected);
}

#[test]
fn a_macro_is_one_stop_and_data_is_none() {
    let program = assemble("nop; push $1; word 1, 2; hlt");
    let listing = program.debug.assembly.unwrap();
    let stops: Vec<_> = listing.stops().collect();
    assert_eq!(stops, [0, 2, 8]);
    assert_eq!(listing.line_at(4), Some(2));
    assert_eq!(listing.line_at(6), None);
    assert_eq!(listing.line_at(8), Some(4));
}

/// Faulty lines, each with a part of what must be said about it.
const MISTAKES: &[(&str, &str)] = &[
    (
        "adddi $t0, $t0, 1",
        "there is no instruction called `adddi`; did you mean `addi`?",
    ),
    ("top: nop", "a label starts with a dot: `.top`"),
    ("jr $32", "there is no register called `$32`"),
    (
        "add $1, $2, 3",
        "expected a register, found `3`; the form is `add rd, rs, rt`",
    ),
    (
        "lw $1, 4",
        "expected `(`, found the end of the line; the form is `lw rt, i(rs)`",
    ),
    (
        "ret $ra",
        "expected the end of the line, found `$ra`; the form is `ret`",
    ),
    ("li $1, 65536", "does not fit in 16 bits"),
    ("li $1, -32769", "does not fit in 16 bits"),
    ("li $1, 99999999999999999999", "does not fit in 16 bits"),
    ("li $1, -LARGE", "does not fit in 16 bits"),
    ("li $1, 12ab", "`12ab` is not a number"),
    ("li $1, 'ab'", "exactly one character"),
    ("string \"\\q\"", "`\\q` is not an escape"),
    ("li $1, '🦁'", "does not fit in 16 bits"),
    (
        "jmp [.strat]",
        "there is no label called `strat`; did you mean `start`?",
    ),
    ("jmp .start", "write `[.start]`"),
    (
        "jmp start",
        "`start` is a label, not a constant; write `[.start]`",
    ),
    ("li $1, LARG", "did you mean `LARGE`?"),
    ("beq $1, $2, [.odd]", "odd address"),
    (".start", "defined twice"),
    ("const LARGE = 1", "defined twice"),
    ("space -1", "cannot be negative"),
    ("lw $1, 0(%r0)", "`%`"),
];

#[test]
fn each_mistake_is_named_on_its_line() {
    const FIRST_FAULTY_LINE: usize = 4;
    let mut lines = vec!["const LARGE = 40000", ".start word 1", ".odd word 2"];
    for &(line, _) in MISTAKES {
        lines.push(line);
    }
    lines.push("hlt");

    let found = errors(&lines.join("\n"));
    assert_eq!(found.len(), MISTAKES.len(), "{found:#?}");
    for (index, error) in found.iter().enumerate() {
        let (_, expected) = MISTAKES[index];
        assert_eq!(error.line as usize, FIRST_FAULTY_LINE + index, "{error:?}");
        assert!(error.message.contains(expected), "{error:?}");
    }
}

#[test]
fn a_program_must_fit_a_cartridge_and_not_be_empty() {
    assert_eq!(words("space 32766; hlt").len(), 0x8000);

    let just_too_large = errors("space 32767\nhlt");
    assert_eq!(just_too_large[0].line, 2);

    let far_too_large = errors(&"space 65535\n".repeat(10_000));
    assert!(far_too_large[0].message.contains("at most 32768 words"));

    let empty = errors("// nothing");
    assert!(empty[0].message.contains("no instructions"));
}

#[test]
fn xor_warns_of_its_temporary() {
    let mut report = Report::default();
    let built = asm::assemble("xor $t0, $at, $t1", &mut report).unwrap();
    let expansion = "and $at, $at, $t1; or $t0, $at, $t1; sub $t0, $t0, $at";
    assert_eq!(built.image.code(), words(expansion));
    assert_eq!(
        report.diagnostics()[0].message,
        "`xor` uses `$at` itself, so this gives a wrong result"
    );
}

/// Cuts a text short, and strews stray characters over what is left.
fn mangle(text: &str, random: &mut Rng) -> String {
    let strays: Vec<char> = "$.[]()-,:='\"\\\n09xé".chars().collect();
    let mut characters: Vec<char> = text.chars().collect();
    characters.truncate(random.usize(1..characters.len()));
    for _ in 0..20 {
        let position = random.usize(..characters.len());
        let stray = strays[random.usize(..strays.len())];
        characters.insert(position, stray);
    }
    String::from_iter(characters)
}

#[test]
fn mangled_text_is_built_or_refused() {
    let text = include_str!("../../../../roms/lion/towers.lasm");
    let mut refused = 0;
    for seed in 0..500 {
        let mangled = mangle(text, &mut Rng::with_seed(seed));
        // `errors` also checks that a program is built exactly when there are none.
        if !errors(&mangled).is_empty() {
            refused += 1;
        }
    }
    assert!(refused > 400);
}

fn reference_entry(mnemonic: &str) -> Reference {
    let mut entries = asm::reference().into_iter();
    entries.find(|entry| entry.mnemonic == mnemonic).unwrap()
}

#[test]
fn the_reference_spells_out_instructions_and_macros() {
    let store = reference_entry("sw");
    assert_eq!(store.operands, "rt, i(rs)");
    assert_eq!(store.meaning, "stores rt at address rs + i (4 cycles)");

    let pop = reference_entry("pop");
    assert_eq!(pop.operands, "d");
    assert_eq!(pop.meaning, "pops d: lw d, 0($sp); addi $sp, $sp, 1");
}
