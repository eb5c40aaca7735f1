//! Text in every common form reads alike, and is saved as it was found.

use super::format::Unencodable;
use super::{NotText, decode};

fn utf16(text: &str, bytes_of: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes_of).collect()
}

#[test]
fn every_common_form_reads_alike_and_saves_unchanged() {
    let forms = [
        "Grüße\nend\nnow".as_bytes().to_vec(),
        "\u{FEFF}Grüße\r\nend\r\nnow".as_bytes().to_vec(),
        "Grüße\rend\rnow".as_bytes().to_vec(),
        "Grüße\r\nend\nnow".as_bytes().to_vec(),
        b"Gr\xFC\xDFe\nend\nnow".to_vec(),
        utf16("\u{FEFF}Grüße\r\nend\r\nnow", u16::to_le_bytes),
        utf16("\u{FEFF}Grüße\nend\nnow", u16::to_be_bytes),
        utf16("Grüße\nend\nnow", u16::to_le_bytes),
        utf16("Grüße\nend\nnow", u16::to_be_bytes),
    ];
    for bytes in forms {
        let super::Decoded { text, format } = decode(&bytes).unwrap();
        assert_eq!(text, "Grüße\nend\nnow");
        assert_eq!(format.encode(&text).unwrap(), bytes);
    }
}

#[test]
fn the_commonest_line_end_is_the_files_own() {
    for (stored, description) in [
        ("a", "UTF-8, LF"),
        ("a\rb\rc\n", "UTF-8, CR"),
        ("a\r\nb\n", "UTF-8, LF"),
        ("a\rb\r\n", "UTF-8, CRLF"),
    ] {
        let format = decode(stored.as_bytes()).unwrap().format;
        assert_eq!(format.describe(), description, "{stored:?}");
    }
}

#[test]
fn binaries_and_damaged_text_are_refused() {
    let binary = NotText::Binary { byte: 0, line: 2 };
    assert_eq!(decode(b"a\nb\0cdef"), Err(binary));

    let damaged = NotText::Damaged { encoding: "UTF-16" };
    assert_eq!(decode(b"\xFF\xFEa\0b"), Err(damaged));
}

#[test]
fn a_character_outside_the_encoding_is_named() {
    let format = decode(b"\xFC").unwrap().format;
    let arrow = Unencodable {
        character: '→',
        line: 2,
    };
    assert_eq!(format.encode("ü\n→"), Err(arrow));
}

#[test]
fn input_is_converted_only_if_it_is_the_text_that_its_mark_says() {
    assert_eq!(super::input_bytes(b"\xFF\xFE7\0"), b"7");
    for bytes in [&b"\xFF\xFE7"[..], b"\xFF\xFE\0\x007\0\0\0"] {
        assert_eq!(super::input_bytes(bytes), bytes);
    }
}
