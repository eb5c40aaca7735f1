use super::assembled;
use crate::machines::nobeard::format::{read, write};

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
    let code: Vec<_> = image.code().iter().map(|&cell| cell as u8).collect();
    let padding = vec![0; 1024 - code.len()];
    for bytes in [
        write(&image),
        [&code, &b"text"[..]].concat(),
        [&code, &padding, &b"text"[..]].concat(),
    ] {
        assert_eq!(read(&bytes), Ok(image.clone()));
    }
}

#[test]
fn long_code_with_no_header_is_not_taken_for_padded_code() {
    let image = assembled(&format!("'text' {} halt", "lit 0 ".repeat(400))).image;
    let bytes: Vec<_> = image
        .code()
        .iter()
        .chain(image.data())
        .map(|&cell| cell as u8)
        .collect();
    assert_eq!(read(&bytes), Ok(image));
}

#[test]
fn damage_is_named() {
    let whole = write(&assembled("'text' lit 1 halt").image);
    for length in 1..whole.len() {
        assert!(
            read(&whole[..length]).unwrap_err().contains("cut short"),
            "{length}"
        );
    }
    for (bytes, cause) in [
        (&b"17v\x02\0\0"[..], "version 2.0.0"),
        (b"17v\x01\0\0\xFF\xFF\xFF\xFF", "4294967295"),
        (b"17v\x01\0\0\0\0\0\0\0\0\0\0", "no instructions"),
        (&[&whole, &b"xy"[..]].concat(), "2 more bytes"),
        (b"hello", "byte 0 (0x68) is no instruction"),
        (
            &[&[0x1F][..], &[b'x'; 70_000]].concat(),
            "70000 bytes of strings",
        ),
    ] {
        assert!(read(bytes).unwrap_err().contains(cause), "{cause}");
    }
}
