//! The three layouts of a cartridge, and what is said of a damaged one.

use super::assembled;
use crate::machine::Bits;
use crate::machines::nobeard::format::{read, write};

fn bytes_of(cells: &[Bits]) -> Vec<u8> {
    cells.iter().map(|&cell| cell as u8).collect()
}

fn error_in(bytes: &[u8]) -> String {
    read(bytes).unwrap_err().to_string()
}

#[test]
fn the_current_layout_is_written() {
    let bytes = write(&assembled("'hi' la 1 258 halt").image);
    assert_eq!(
        bytes,
        b"17v\x01\0\0\0\0\0\x02hi\0\0\0\x05\x02\x01\x01\x02\x1F"
    );
}

#[test]
fn all_three_layouts_give_the_same_image() {
    let image = assembled("'text' lit 31 tjmp .on halt .on lit 0 halt").image;
    let current = write(&image);

    let mut of_the_manual = bytes_of(image.code());
    of_the_manual.extend(b"text");

    let mut of_2016 = bytes_of(image.code());
    of_2016.resize(1024, 0);
    of_2016.extend(b"text");

    for bytes in [current, of_the_manual, of_2016] {
        assert_eq!(read(&bytes), Ok(image.clone()));
    }
}

#[test]
fn long_code_with_no_header_is_not_taken_for_padded_code() {
    let image = assembled(&format!("'text' {} halt", "lit 0 ".repeat(400))).image;
    let mut bytes = bytes_of(image.code());
    bytes.extend(bytes_of(image.data()));
    assert_eq!(read(&bytes), Ok(image));
}

#[test]
fn a_file_that_is_cut_anywhere_says_so() {
    let whole = write(&assembled("'text' lit 1 halt").image);
    for length in 1..whole.len() {
        let error = error_in(&whole[..length]);
        assert!(error.contains("cut short"), "{length}: {error}");
    }
}

#[test]
fn a_wrong_header_is_named() {
    assert_eq!(
        error_in(b"17v\x02\0\0"),
        "it is a cartridge of version 2.0.0, and only 1.0.0 is known"
    );
    assert_eq!(
        error_in(b"17v\x01\0\0\xFF\xFF\xFF\xFF"),
        "the file is cut short: the length of its strings is 4294967295, but only 0 bytes follow"
    );
    assert_eq!(
        error_in(b"17v\x01\0\0\0\0\0\0\0\0\0\0"),
        "the cartridge has no instructions"
    );
    assert_eq!(
        error_in(b"hello"),
        "it is not a NoBeard cartridge: it has no header, and byte 0 (0x68) is no instruction"
    );
}

#[test]
fn bytes_after_the_code_are_refused() {
    let mut bytes = write(&assembled("'text' lit 1 halt").image);
    bytes.extend(b"xy");
    assert_eq!(
        error_in(&bytes),
        "the length of its code is given as 4, but 2 more bytes follow"
    );
}

#[test]
fn the_strings_must_fit_the_memory() {
    let mut bytes = bytes_of(assembled("halt").image.code());
    bytes.extend([b'x'; 70_000]);
    assert_eq!(
        error_in(&bytes),
        "it has 70000 bytes of strings, but the memory holds only 65536"
    );
}
