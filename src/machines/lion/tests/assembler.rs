use super::*;
use crate::machine::LabelKind;
use crate::source::Report;

fn words(text: &str) -> Vec<Bits> {
    assemble(text).image.code().to_vec()
}

fn errors(text: &str) -> Vec<(u32, String)> {
    testing::errors(&asm::LANGUAGE, text)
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
    let data = "word 0b101, -32768, 65535, '\\'', -'a', N, -N, [.end]; space N; string \"é\\n\"; .end; const N = 2";
    assert_eq!(
        words(data),
        [
            5, 0x8000, 0xFFFF, 39, 0xFF9F, 2, 0xFFFE, 13, 0, 0, 0xE9, 10, 0
        ]
    );
}

#[test]
fn padding_comes_before_an_instruction_and_its_labels() {
    let program =
        assemble(".data; word 7; .code; const N = 9; jmp [.code]; word 1; .odd; word [.odd]");
    assert_eq!(program.image.code(), [7, 0, 8, 0xF000, 1, 5]);
    let labels: Vec<_> = program
        .debug
        .labels
        .iter()
        .map(|label| (&*label.name, label.address, label.kind))
        .collect();
    let (code, data) = (LabelKind::Code, LabelKind::Data);
    assert_eq!(
        labels,
        [
            ("data", 0, data),
            ("code", 2, code),
            ("odd", 5, data),
            ("N", 9, LabelKind::Constant)
        ]
    );
}

#[test]
fn a_macro_is_one_stop_and_data_is_none() {
    let listing = assemble("nop; push $1; word 1, 2; hlt")
        .debug
        .assembly
        .unwrap();
    assert_eq!(listing.stops().collect::<Vec<_>>(), [0, 2, 8]);
    assert_eq!(
        [4, 6, 8].map(|address| listing.line_at(address)),
        [Some(2), None, Some(4)]
    );
}

#[test]
fn each_mistake_is_named_on_its_line() {
    let cases = [
        (
            "adddi $t0, $t0, 1",
            "there is no instruction called `adddi`; did you mean `addi`?",
        ),
        ("top: nop", "a label starts with a dot: `.top`"),
        ("add $r13, $1, $1", "there is no register called `$r13`"),
        ("jr $32", "there is no register called `$32`"),
        ("mov t0, $1", "`$t0`"),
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
        ("string \"🦁\"", "does not fit in 16 bits"),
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
    let lines: Vec<_> = cases.iter().map(|&(line, _)| line).collect();
    let found = errors(&format!(
        "const LARGE = 40000\n.start word 1\n.odd word 2\n{}\nhlt",
        lines.join("\n")
    ));
    assert_eq!(found.len(), cases.len(), "{found:#?}");
    for (((line, message), (_, expected)), number) in found.iter().zip(cases).zip(4..) {
        assert!(
            *line == number && message.contains(expected),
            "line {line}: {message}"
        );
    }
}

#[test]
fn a_program_must_fit_a_cartridge_and_not_be_empty() {
    assert_eq!(words("space 32766; hlt").len(), 0x8000);
    assert_eq!(errors("space 32767\nhlt")[0].0, 2);
    assert!(
        errors(&"space 65535\n".repeat(10_000))[0]
            .1
            .contains("at most 32768 words")
    );
    assert!(errors("// nothing")[0].1.contains("no instructions"));
}

#[test]
fn xor_warns_of_its_temporary() {
    let mut report = Report::default();
    assert!(asm::assemble("xor $t0, $at, $t1", &mut report).is_some());
    assert!(report.diagnostics()[0].message.contains("`$at`"));
}

#[test]
fn mangled_text_is_built_or_refused() {
    let text: Vec<_> = include_str!("../../../../roms/lion/towers.lasm")
        .chars()
        .collect();
    let strays: Vec<_> = "$.[]()-,:='\"\\\n09xé".chars().collect();
    let refused = (0..500).filter(|&seed| {
        let mut random = Rng::with_seed(seed);
        let mut text = text[..random.usize(1..text.len())].to_vec();
        for _ in 0..20 {
            text.insert(
                random.usize(..text.len()),
                strays[random.usize(..strays.len())],
            );
        }
        !errors(&String::from_iter(text)).is_empty()
    });
    assert!(refused.count() > 400);
}

#[test]
fn the_reference_spells_out_instructions_and_macros() {
    let reference = asm::reference();
    let entry = |name| {
        reference
            .iter()
            .find(|it| it.mnemonic == name)
            .map(|it| (&*it.operands, &*it.meaning))
    };
    assert_eq!(
        entry("sw"),
        Some(("rt, i(rs)", "stores rt at address rs + i (4 cycles)"))
    );
    assert_eq!(
        entry("pop"),
        Some(("d", "pops d: lw d, 0($sp); addi $sp, $sp, 1"))
    );
}
