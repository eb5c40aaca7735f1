//! Compiled programs do what their source says.

use super::printed;

#[test]
fn statements_print_what_they_should() {
    for (body, output) in [
        ("put(-2 * 3 + 7 % 4 - 1); put(+5, 3);", "-4  5"),
        ("int x = 1; do int x = x + 1; put(x); done put(x);", "21"),
        (
            "char c = 'a'; int i = 65535; char d = \"b\"; put(c, 2); put(i); put(d);",
            "a 65535b",
        ),
        (
            "int[3] a; a[2] = 1; a[1] = 9; int[3] b = a; a[1] = 0; put(b[b[2]]); put(b[0]);",
            "90",
        ),
        (
            "char[3] w = \"cat\"; w[0] = w[2]; put(w); put(\"\", 2); put('\"a'); put(\"'b\");",
            "tat  \"a'b",
        ),
        (
            "bool[2] b; b[1] = 'a' < 'b'; if b[1] != b[0] do put(1); done else do put(2); done",
            "1",
        ),
        (
            "if true || (1 / 0 > 0) do put(1); done if !(false && (1 / 0 > 0)) do put(2); done",
            "12",
        ),
        (
            "if true || false && false do put(1); done if 0 > -1 do done else do put(2); done",
            "1",
        ),
        ("char[2] a; a[2] = 'x'; int later; put(later);", "0"),
    ] {
        assert_eq!(printed(body, ""), output, "{body}");
    }
}

#[test]
fn a_string_is_cut_or_padded_to_its_width_in_characters() {
    for (text, width, output) in [
        ("abcd", -1, ""),
        ("abcd", 0, ""),
        ("abcd", 3, "abc"),
        ("abcd", 4, "abcd"),
        ("abcd", 6, "abcd  "),
        ("äßc€", -1, ""),
        ("äßc€", 0, ""),
        ("äßc€", 3, "äßc"),
        ("äßc€", 4, "äßc€"),
        ("äßc€", 6, "äßc€  "),
    ] {
        let length = text.len();
        let from_variables =
            format!("char[{length}] s = \"{text}\"; int[1] w; w[0] = {width}; put(s, w[0]);");
        assert_eq!(printed(&from_variables, ""), output);

        let from_constants = format!("put(\"{text}\", {width});");
        assert_eq!(printed(&from_constants, ""), output);
    }
}

#[test]
fn get_tells_whether_it_read_a_number() {
    let body = "int a; int b; bool ok; get(a); get(b, ok); \
                if ok do put(a - b); done else do put(a); done";
    assert_eq!(printed(body, "5 -2"), "7");
    assert_eq!(printed(body, "5 x"), "5");
}
