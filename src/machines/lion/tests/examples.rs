use super::*;
use crate::machine::Stop;

#[test]
fn each_example_prints_what_it_should() {
    let cases = [
        (example("greeting.lasm"), "Hello from LION!\n"),
        (
            example("squares.lasm"),
            "1\n4\n9\n16\n25\n36\n49\n64\n81\n100\n",
        ),
        (
            example("towers.lasm"),
            "A>C\nA>B\nC>B\nA>C\nB>A\nB>C\nA>C\n",
        ),
        (assemble(asm::LANGUAGE.starter), "42"),
    ];
    for (program, output) in cases {
        let outcome = testing::run(&program, "");
        assert_eq!((outcome.stop, &*outcome.output), (Stop::Halted, output));
    }
}

#[test]
fn the_palette_shows_sixteen_different_colours() {
    let machine = testing::run(&example("palette.lasm"), "").machine;
    let swatches = (0..16).map(|index| {
        word_at(
            &*machine,
            devices::SCREEN + index / 8 * 1024 + index % 8 * 8,
        )
    });
    assert!(swatches.eq(0..16));
    let colours: std::collections::HashSet<_> = (0..100).map(devices::ARCADE.colour).collect();
    assert_eq!(colours.len(), 16);
}

#[test]
fn the_built_cartridge_is_fresh() {
    let remedy = "run `cyclescope build roms/lion/catch.lasm -o roms/lion/catch.rom`";
    assert!(
        example("catch.rom").image == example("catch.lasm").image,
        "{remedy}"
    );
}
