//! Which files are cartridges.

use super::{assert_builds_back, bare};
use crate::machines::lion::format::FORMAT;

#[test]
fn a_bad_cartridge_is_refused_with_its_cause() {
    let cases = [
        (0, "the file is empty"),
        (
            3,
            "it is cut short: a LION cartridge holds 2-byte words, but its size, 3, is odd",
        ),
        (
            0x10002,
            "it is too large: it has 65538 bytes, and a LION cartridge holds at most 65536",
        ),
    ];
    for (size, message) in cases {
        let error = (FORMAT.read)(&vec![0; size]).unwrap_err();
        assert_eq!(error.to_string(), message);
    }
}

#[test]
fn the_largest_cartridge_builds_back() {
    let image = (FORMAT.read)(&vec![b'a'; 0x10000]).unwrap();
    assert_builds_back(&bare(image.code().to_vec()));
}
