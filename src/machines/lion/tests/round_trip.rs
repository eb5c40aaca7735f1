//! Images through the disassembler and the cartridge format, and back.

use super::*;

use crate::machines::lion::format::CARTRIDGE;

fn assert_builds_back(program: &Program) {
    let text = program.disassemble();
    assert_eq!(
        testing::build(&MODEL, &asm::LANGUAGE, &text).image,
        program.image,
        "{text}"
    );
    assert_eq!(
        (CARTRIDGE.read)(&(CARTRIDGE.write)(&program.image)).unwrap(),
        program.image
    );
}

#[test]
fn any_image_builds_back() {
    for seed in 0..1000 {
        let mut random = Rng::with_seed(seed);
        let mut code = random_code(&mut random);
        for _ in 0..random.u8(..4) {
            let at = random.usize(..code.len());
            match random.u8(..4) {
                0 => code[at] ^= 1 << random.u8(..16),
                1 => code.insert(at, random.u16(..).into()),
                2 => code.extend((0..random.u8(..9)).map(|_| random.u32(9..128)).chain([0])),
                _ => code.resize(at + 5, 0),
            }
        }
        assert_builds_back(&bare(code));
    }
}

#[test]
fn the_examples_build_back_with_their_own_labels() {
    let names = Example::ALL
        .iter()
        .filter_map(|example| example.path.strip_prefix("lion/"));
    names.for_each(|name| assert_builds_back(&example(name)));
}

#[test]
fn a_bare_image_gets_labels_and_readable_data() {
    let image = assemble(
        "call 6; beq $1, $0, -2; hlt; sw $1, 0x8813($0); ret; string \"it's\"; space 9; word -2",
    )
    .image;
    let lines = [
        ".loc_0",
        "    jal $ra, [.sub_6]",
        "    beq $a0, $zero, [.loc_0]",
        "    hlt",
        ".sub_6",
        "    sw $a0, 0x8813($zero)",
        "    jr $ra",
        "    string \"it's\"",
        "    space 9",
        "    word -2",
    ];
    assert_eq!(
        bare(image.code().to_vec())
            .disassemble()
            .lines()
            .collect::<Vec<_>>(),
        lines
    );
}

#[test]
fn a_bad_cartridge_is_refused_with_its_cause() {
    for (size, cause) in [(0, "empty"), (3, "odd"), (0x10002, "too large")] {
        assert!(
            (CARTRIDGE.read)(&vec![0; size])
                .unwrap_err()
                .to_string()
                .contains(cause)
        );
    }
    assert_builds_back(&bare(
        (CARTRIDGE.read)(&vec![b'a'; 0x10000])
            .unwrap()
            .code()
            .to_vec(),
    ));
}
