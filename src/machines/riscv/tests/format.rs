//! Object files are written and read back, and a bad one is refused for its own reason.

use super::assembled;
use crate::machines::riscv::format::{FORMAT, read};

/// Where the fields lie in a file with the usual layout.
const CLASS: usize = 4;
const KIND: usize = 16;
const PROCESSOR: usize = 18;
const DATA_HEADER: usize = 52 + 32;
const DATA_OFFSET: usize = DATA_HEADER + 4;
const DATA_ADDRESS: usize = DATA_HEADER + 8;
const DATA_MEMORY_SIZE: usize = DATA_HEADER + 20;

const PROGRAM: &str = "nop; _start: ecall; .data; .byte 1, 2, 3";

fn object_file() -> Vec<u8> {
    (FORMAT.write)(&assembled(PROGRAM).image)
}

fn patched(offset: usize, new: &[u8]) -> Vec<u8> {
    let mut bytes = object_file();
    bytes[offset..offset + new.len()].copy_from_slice(new);
    bytes
}

#[test]
fn the_segments_follow_the_headers_with_no_padding() {
    let bytes = object_file();
    let expected = b"\x13\0\0\0\x73\0\0\0\x01\x02\x03\0.text\0.data\0.strtab\0";
    assert_eq!(&bytes[276..], expected);
    assert_eq!(read(&bytes), Ok(assembled(PROGRAM).image));
}

#[test]
fn a_segment_may_lie_anywhere_and_is_filled_up_with_zeros() {
    let mut bytes = patched(DATA_ADDRESS, &0x9000_0000_u32.to_le_bytes());
    bytes[DATA_MEMORY_SIZE] = 5;
    let image = read(&bytes).unwrap();
    assert_eq!(image.segments[1].start, 0x9000_0000);
    assert_eq!(image.segments[1].cells, [1, 2, 3, 0, 0]);
    assert_eq!(read(&(FORMAT.write)(&image)), Ok(image));
}

#[test]
fn a_file_that_cannot_run_says_what_it_is() {
    let cases: [(usize, &[u8], &str); 9] = [
        (CLASS, &[2], "64-bit RISC-V"),
        (KIND, &[1], "has to be linked"),
        (PROCESSOR, &[62], "for x86-64"),
        (DATA_OFFSET, &[0, 0, 1], "cut short"),
        (DATA_ADDRESS, &[4], "at 0x1000 and 0x1004 overlap"),
        (DATA_ADDRESS, &[0, 0xFF, 0xFF, 0x7F], "overlaps the stack"),
        (DATA_ADDRESS, &[0xFF; 4], "past the last address"),
        (DATA_MEMORY_SIZE, &[2], "larger in the file than in memory"),
        (DATA_MEMORY_SIZE, &[0, 0, 0, 0x70], "the limit is 8000000"),
    ];
    for (offset, new, cause) in cases {
        let message = read(&patched(offset, new)).unwrap_err().to_string();
        assert!(message.contains(cause), "{cause}: {message}");
    }
}

#[test]
fn a_file_that_ends_before_its_last_segment_does_is_refused() {
    let bytes = object_file();
    for length in 0..276 + 11 {
        assert!(read(&bytes[..length]).is_err(), "{length}");
    }
}
