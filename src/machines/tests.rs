//! What holds for every language: one slip gets one error, near its place.

use super::Dialect;
use crate::machine::testing::errors;
use crate::source::LineNumber;

const LANCE: &str = "\
int i, total;
while (i < 3) {
    if (i) {
        total = total + i;
    }
    i = i + 1;
}
write(total);
";

const NOBEARD: &str = "\
unit Sum;
do
    int total;
    if total < 3 do
        total = total + 1;
    done
    put(total);
done Sum;
";

const LION: &str = "\
fn main() {
    let total: int = 0;
    for let i: int = 0; i < 3; i++ {
        while total < i {
            total += 1;
        }
    }
    puti(total);
}
";

/// The errors of `text`, which has none until the first `right` in it is replaced by `wrong`.
#[track_caller]
fn errors_after(
    extension: &str,
    text: &str,
    right: &str,
    wrong: &str,
) -> Vec<(LineNumber, String)> {
    let language = Dialect::with_extension(extension).unwrap().language;
    assert_eq!(errors(language, text), []);
    errors(language, &text.replacen(right, wrong, 1))
}

#[test]
fn a_misspelt_keyword_is_one_error_that_suggests_it() {
    let cases = [
        ("src", LANCE, "while", "whiel", 2),
        ("src", LANCE, "int", "itn", 1),
        ("src", LANCE, "write", "wirte", 8),
        ("nb", NOBEARD, "int", "itn", 3),
        ("nb", NOBEARD, "done", "dnoe", 6),
        ("lion", LION, "for", "fro", 3),
        ("lion", LION, "while", "whiel", 4),
        ("lion", LION, "let", "lte", 2),
    ];
    for (extension, text, keyword, slip, expected_line) in cases {
        let found = errors_after(extension, text, keyword, slip);
        let [(line, message)] = &found[..] else {
            panic!("{slip}: {found:?}");
        };
        assert_eq!(*line, expected_line, "{slip}");
        let suggestion = format!("did you mean `{keyword}`?");
        assert!(message.ends_with(&suggestion), "{message}");
    }
}

#[test]
fn a_missing_bracket_is_one_error_where_the_indentation_has_it() {
    let cases = [
        ("src", LANCE, "    }\n", "", 4),
        ("src", LANCE, "(i) {", "(i)", 3),
        ("nb", NOBEARD, "    done\n", "", 5),
        ("lion", LION, "        }\n", "", 5),
        ("lion", LION, "i++ {", "i++", 3),
    ];
    for (extension, text, whole, broken, expected_line) in cases {
        let found = errors_after(extension, text, whole, broken);
        let [(line, message)] = &found[..] else {
            panic!("{extension}, {whole}: {found:?}");
        };
        assert_eq!(*line, expected_line, "{extension}, {whole}");
        assert!(message.contains("is missing"), "{message}");
    }
}

#[test]
fn each_compiler_draws_the_tree_that_it_parsed() {
    let cases = [
        (
            "src",
            "int a = 2, v[3];\nif (a) v[0] = a - 1 - -a * 2; else if (!a) read(a); else return;",
            "(program (int (= a 2) ([ ] v 3)) (if a (then (= ([ ] v 0) (- (- a 1) (- (* a 2))))) \
             (else (if (! a) (then (read a)) (else return)))))",
        ),
        (
            "nb",
            "unit U; do int a = 1 + 2 * 3; if a < 2 do put('x'); done else do putln; done done U;",
            "(unit U (int a (+ 1 (* 2 3))) (if (< a 2) (then (put 'x')) (else putln)))",
        ),
        (
            "lion",
            "fn main() { let p: int*; for (let i: int = 0; i < 2; i++) { puti(*p + p[i]); } }",
            "(program (fn main (body (let p: int*) (for (let i: int 0) (< i 2) (+= i 1) \
             (body (puti() (+ (* p) ([ ] p i))))))))",
        ),
    ];
    for (extension, source, expected) in cases {
        let language = Dialect::with_extension(extension).unwrap().language;
        let draw = language.pictures.tree.unwrap();
        let tree = draw(source).unwrap();
        assert_eq!(tree.in_brackets(tree.root()), expected);
        assert_eq!(draw(&source.replace(';', "")), None);
    }
}
