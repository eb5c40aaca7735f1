//! Which source is found in a student's folder, and what is said when none fits.

use crate::machine::{Misfit, Program};
use crate::open::{Opened, Options, Origin, Remark, open, open_program};
use std::fs::{self, File};
use std::path::PathBuf;
use std::time::{Duration, SystemTime};
use tempfile::TempDir;

const SOURCE: &str = "int x;\nread(x);\nshow x;\n";
const ASSEMBLY: &str = "\
    .data
_x: .word 0
    .text
    READ R1 0   /* line 2 */
    WRITE R1 0  /* line 3 */
    STORE R1 _x
    HALT        /* line 4 */
";

struct Folder(TempDir);

struct Found {
    program: Program,
    remarks: Vec<Remark>,
}

impl Folder {
    /// As ACSE's tools leave it when they are given no names.
    fn after_a_build() -> Self {
        let folder = Self(tempfile::tempdir().unwrap());
        folder.write("Prog.SRC", SOURCE);
        folder.write("output.asm", ASSEMBLY);
        folder.assemble("output.asm", "output.o");
        folder
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, text: &str) {
        fs::write(self.path(name), text).unwrap();
    }

    fn write_later(&self, name: &str, text: &str) {
        self.write(name, text);
        let file = File::options().write(true).open(self.path(name)).unwrap();
        let later = SystemTime::now() + Duration::from_secs(60);
        file.set_modified(later).unwrap();
    }

    fn assemble(&self, assembly: &str, binary: &str) {
        let opened = open_program(Origin::Disk(&self.path(assembly)), None).unwrap();
        let format = opened.program.model.binary.as_ref().unwrap();
        fs::write(self.path(binary), (format.write)(&opened.program.image)).unwrap();
    }

    fn open(&self, name: &str, source: Option<&str>) -> Found {
        let source = source.map(|name| self.path(name));
        let options = Options {
            source: source.as_deref(),
            ..Options::default()
        };
        let Opened::Program(opened) = open(Origin::Disk(&self.path(name)), options).unwrap() else {
            panic!("it opened as a session");
        };
        Found {
            program: opened.program,
            remarks: opened.findings.remarks,
        }
    }
}

impl Found {
    fn source_name(&self) -> Option<&str> {
        let listing = self.program.debug.source.as_ref()?;
        Some(&listing.name)
    }
}

#[test]
fn the_source_that_fits_is_found_under_any_name() {
    let folder = Folder::after_a_build();
    folder.write_later("other.src", "int y;\nread(y);\nwrite(y);\n");
    for name in ["output.o", "output.asm"] {
        let found = folder.open(name, None);
        assert_eq!(found.source_name(), Some("Prog.SRC"));
        assert_eq!(found.remarks, []);
    }
}

#[test]
fn a_stale_source_is_shown_only_if_it_is_named() {
    let folder = Folder::after_a_build();
    folder.write("Prog.SRC", "int x;\n\nread(x);\nshow x;\n");

    let found = folder.open("output.o", None);
    assert_eq!(found.source_name(), None);
    assert_eq!(found.program.debug.variables[0].name, "x");
    let [Remark::Unfitting { why, .. }] = &found.remarks[..] else {
        panic!("{:?}", found.remarks);
    };
    assert_eq!(*why, Misfit::EmptyLine(2));

    let named = folder.open("output.o", Some("Prog.SRC"));
    assert_eq!(named.source_name(), Some("Prog.SRC"));
    assert!(matches!(named.remarks[..], [Remark::ShownUnfitting { .. }]));
}

#[test]
fn a_source_that_fits_but_is_newer_or_has_a_rival_is_shown_with_a_remark() {
    let folder = Folder::after_a_build();
    folder.write_later("Prog.SRC", SOURCE);
    let newer = folder.open("output.o", None);
    assert!(matches!(newer.remarks[..], [Remark::NewerSource { .. }]));

    folder.write("rival.src", &SOURCE.replace("show", "tell"));
    let with_rival = folder.open("output.o", None);
    assert_eq!(with_rival.source_name(), Some("Prog.SRC"));
    assert!(matches!(
        with_rival.remarks[..],
        [Remark::TwoSources { .. }]
    ));
    assert_eq!(folder.open("output.o", Some("rival.src")).remarks, []);
}

#[test]
fn a_binary_that_is_older_than_its_assembly_gets_no_lines() {
    let folder = Folder::after_a_build();
    folder.write_later("output.asm", &ASSEMBLY.replace("R1", "R2"));
    let found = folder.open("output.o", None);
    assert!(found.program.debug.listing().is_none());
    assert!(matches!(found.remarks[..], [Remark::OldBinary { .. }]));
}

#[test]
fn an_assembly_without_marks_still_has_its_variables() {
    let folder = Folder::after_a_build();
    folder.write("output.asm", &ASSEMBLY.replace("line", "note"));
    let found = folder.open("output.o", Some("Prog.SRC"));
    assert_eq!(found.source_name(), None);
    assert_eq!(found.program.debug.variables[0].name, "x");
    assert!(matches!(found.remarks[..], [Remark::NoMarks { .. }]));
}

#[test]
fn an_early_space_in_bytes_is_told_by_the_binary() {
    let folder = Folder::after_a_build();
    let text_with =
        |size: u32| format!(".data _v: .space {size} _x: .word 7 .text LOAD R1 _x HALT");
    folder.write("early.asm", &text_with(2));
    folder.assemble("early.asm", "early.o");
    folder.write("early.asm", &text_with(8));

    let binary = folder.open("early.o", None).program;
    assert!(binary.debug.labels.named("_v").is_some());
    assert_eq!(folder.open("early.asm", None).program.image, binary.image);
}

#[test]
fn the_marks_of_acse_2_name_the_source_from_any_folder() {
    let folder = Folder::after_a_build();
    folder.write("empty.src", "write(1);\n");
    folder.write_later("decoy.src", "write(2);\n");
    folder.write(
        "two.asm",
        "_start: li a7, 10 # C:\\work\\EMPTY.src:1\necall\n",
    );
    assert_eq!(
        folder.open("two.asm", None).source_name(),
        Some("empty.src")
    );
}

#[test]
fn our_own_assembly_finds_its_source_by_being_made_again() {
    let folder = Folder::after_a_build();
    folder.write("ours.src", "int a;\nread(a);\nwrite(a * a);\n");
    let original = folder.open("ours.src", None).program.debug;
    folder.write("ours.asm", &original.assembly.unwrap().text);

    let found = folder.open("ours.asm", None);
    assert_eq!(found.program.debug.source, original.source);
    assert_eq!(found.program.debug.variables, original.variables);
}
