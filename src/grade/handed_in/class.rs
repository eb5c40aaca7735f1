//! Cuts what was named on the command line into a share for each student.

use super::budget::{self, Budget};
use super::file::HandedFile;
use super::submission::Submission;
use super::tree::Node;
use super::trouble::Trouble;
use super::{pairing, rows};
use crate::files;
use crate::grade::cases::Case;
use crate::grade::names::{is_archive, is_half_of_case, is_program, moodle_student};
use crate::grade::remark::Remark;
use std::collections::{HashSet, VecDeque};
use std::fs;
use std::path::{Path, PathBuf};

/// Programs pack to a tenth of their size at best. A class's archive may unpack to this many times
/// its own size, on top of what one student may.
const MOST_EXPANSION: u64 = 30;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Grouping {
    /// Each program is a submission, and runs on every case.
    ByProgram,
    /// Each folder is one, and has a program for each case.
    Paired,
}

enum Share {
    /// A file that was named itself is graded whatever its extension.
    Named(HandedFile),
    Found(Node),
}

pub struct Class<'a> {
    cases: &'a [Case],
    grouping: Grouping,
    /// Those that have not had their turn.
    shares: VecDeque<Share>,
    /// What there has been to say since it was last emptied.
    pub remarks: Vec<Remark>,
}

/// The rows of one share.
pub struct Turn {
    pub submissions: Vec<Submission>,
    /// At most this many bytes of unpacked archives are held until the submissions are dropped.
    pub bytes: u64,
}

impl<'a> Class<'a> {
    /// Each of `paths` gets at least one row. The `skipped` folders are the grader's own.
    pub fn gather(
        paths: &[PathBuf],
        skipped: &[PathBuf],
        cases: &'a [Case],
        grouping: Grouping,
    ) -> Self {
        let mut class = Self {
            cases,
            grouping,
            shares: VecDeque::new(),
            remarks: Vec::new(),
        };
        for path in paths {
            let file = HandedFile::on_disk(path.clone());
            if path.is_dir() {
                let folder = Node::of_folder(path, &mut skipped.to_vec(), 0);
                let shares = class.cut(folder);
                class.shares.extend(shares.into_iter().map(Share::Found));
            } else if is_archive(path) {
                let shares = class.cut_archive(&file);
                class.shares.extend(shares.into_iter().map(Share::Found));
            } else {
                class.shares.push_back(Share::Named(file));
            }
        }
        class
    }

    fn cut_archive(&mut self, file: &HandedFile) -> Vec<Node> {
        let shares = match Node::of_archive(file) {
            Ok(folder) => self.cut(folder),
            Err(trouble) => return vec![Node::unreadable(&file.path, trouble)],
        };
        // A share that is over its own budget is never unpacked, and must not spoil the others.
        let mut unpacked_size = 0;
        for share in &shares {
            let mut budget = Budget::default();
            if share.charge(&mut budget).is_ok() {
                unpacked_size += budget.bytes();
            }
        }
        let packed_size = fs::metadata(&file.path).map_or(0, |metadata| metadata.len());
        let limit = budget::MOST_BYTES + packed_size * MOST_EXPANSION;
        if unpacked_size > limit {
            return vec![Node::unreadable(&file.path, Trouble::TooManyBytes(limit))];
        }
        shares
    }

    /// At least one share.
    fn cut(&mut self, whole: Node) -> Vec<Node> {
        let Node::Folder(path, mut children) = whole else {
            return vec![whole];
        };
        if let Some(index) = wrapped_class(&children) {
            let class = children.remove(index);
            for other in children {
                self.remark_on_skipped(other);
            }
            return self.cut(class);
        }
        let is_one_share = match self.grouping {
            Grouping::ByProgram => !children.iter().any(is_share),
            Grouping::Paired => !self.is_class_of_compilers(&children),
        };
        if is_one_share {
            return vec![Node::Folder(path, children)];
        }

        let served = students_with_work(&children);
        let mut shares = Vec::new();
        let mut loose_programs = Vec::new();
        for child in children {
            // Moodle gives a student's comments a folder of their own.
            let student = moodle_student(child.path());
            let is_aside = student.is_some_and(|name| served.contains(&name)) && !has_work(&child);
            let is_loose = child.is_program() && !is_named_by_moodle(&child);
            if self.grouping == Grouping::Paired && is_loose {
                loose_programs.push(child);
            } else if is_share(&child) && !is_aside {
                shares.push(child);
            } else {
                self.remark_on_skipped(child);
            }
        }
        if loose_programs
            .iter()
            .any(|node| pairing::is_for_a_case(node, self.cases))
        {
            shares.push(Node::Folder(path, loose_programs));
        } else {
            let paths = loose_programs.iter().map(|node| node.path().to_owned());
            self.remarks.extend(paths.map(Remark::Unpaired));
        }
        shares
    }

    fn remark_on_skipped(&mut self, node: Node) {
        if let Node::Folder(path, _) = node {
            self.remarks.push(Remark::EmptyFolder(path));
        } else if !is_half_of_case(node.path()) {
            self.remarks.push(Remark::NoProgram(node.path().to_owned()));
        }
    }

    /// Whether a folder with these children holds several compilers' work, and not one's. To pool
    /// several could make a pass of their parts.
    fn is_class_of_compilers(&self, children: &[Node]) -> bool {
        let mut has_work_of_its_own = false;
        let mut folders = 0;
        let mut folders_with_work = 0;
        for child in children {
            if is_named_by_moodle(child) {
                return true;
            }
            if pairing::is_for_a_case(child, self.cases) || self.is_folder_of_cases(child) {
                has_work_of_its_own = true;
            } else if is_share(child) && !child.is_program() {
                folders += 1;
                folders_with_work += usize::from(has_work(child));
            }
        }
        folders_with_work > 1 || (folders > 1 && !has_work_of_its_own)
    }

    /// Whether it has the name of one of the cases' subfolders.
    fn is_folder_of_cases(&self, node: &Node) -> bool {
        let start = format!("{}/", files::name_of(node.path())).to_lowercase();
        let mut names = self.cases.iter().map(|case| case.name.to_lowercase());
        names.any(|name| name.starts_with(&start))
    }

    pub fn shares_left(&self) -> usize {
        self.shares.len()
    }

    /// The deepest folder that holds every submission.
    pub fn shared_folder(&self) -> PathBuf {
        let mut paths: Vec<&Path> = Vec::new();
        for share in &self.shares {
            match share {
                Share::Named(file) => paths.push(&file.path),
                Share::Found(node) if self.grouping == Grouping::ByProgram && has_work(node) => {
                    paths.extend(work_in(node));
                }
                Share::Found(node) => paths.push(node.path()),
            }
        }
        let Some(first) = paths.first() else {
            return PathBuf::new();
        };
        let mut folders = first.ancestors().skip(1);
        let shared = folders.find(|folder| paths.iter().all(|path| path.starts_with(folder)));
        shared.unwrap_or(Path::new("")).to_owned()
    }

    /// Unpacks the next share.
    pub fn next_turn(&mut self) -> Option<Turn> {
        let mut budget = Budget::default();
        let share = match self.shares.pop_front()? {
            Share::Named(file) if self.grouping == Grouping::ByProgram => {
                let submissions = vec![rows::of_program(file)];
                return Some(Turn {
                    submissions,
                    bytes: 0,
                });
            }
            Share::Named(file) => Node::File(file),
            Share::Found(node) => match node.charge(&mut budget) {
                Ok(()) => node.unpacked(&mut budget, 0),
                Err(trouble) => Node::unreadable(node.path(), trouble),
            },
        };
        let submissions = match self.grouping {
            Grouping::ByProgram => rows::rows_of(share, &mut self.remarks),
            Grouping::Paired => pairing::rows_of(share, self.cases, &mut self.remarks),
        };
        let bytes = budget.bytes();
        Some(Turn { submissions, bytes })
    }
}

/// The index of the only share, if that is a folder of folders, as when a class's folder was packed
/// whole.
fn wrapped_class(children: &[Node]) -> Option<usize> {
    let index = children.iter().position(is_share)?;
    let only = &children[index];
    let Node::Folder(_, inside) = only else {
        return None;
    };
    let is_alone = !children[index + 1..].iter().any(is_share);
    let is_class = inside.iter().any(is_named_by_moodle) || !inside.iter().any(Node::is_program);
    let is_wrapped = is_alone && is_class && !is_named_by_moodle(only);
    (is_wrapped && inside.iter().any(is_share)).then_some(index)
}

fn is_named_by_moodle(node: &Node) -> bool {
    moodle_student(node.path()).is_some()
}

/// Whether it stands for a student, if it is directly in a class's folder.
fn is_share(node: &Node) -> bool {
    let is_file = matches!(node, Node::File(_));
    !is_file || node.is_program() || node.is_packed() || is_named_by_moodle(node)
}

/// The programs in it, and the archives, which may hold some.
fn work_in(node: &Node) -> impl Iterator<Item = &Path> {
    let paths = node.files().into_iter().map(|file| file.path.as_path());
    paths.filter(|path| is_program(path) || is_archive(path))
}

fn has_work(node: &Node) -> bool {
    work_in(node).next().is_some()
}

/// The students, as Moodle names them, who have handed in something to run.
fn students_with_work(children: &[Node]) -> HashSet<String> {
    let with_work = children.iter().filter(|child| has_work(child));
    with_work
        .filter_map(|child| moodle_student(child.path()))
        .collect()
}
