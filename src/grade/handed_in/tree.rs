//! Folders and files, whether they are on the disk or in an archive.

use super::archive::{self, Listed};
use super::budget::Budget;
use super::file::HandedFile;
use super::trouble::Trouble;
use crate::files;
use crate::grade::names::{is_archive, is_litter, is_program};
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

const DEEPEST_FOLDER: usize = 32;
/// How many archives may lie one within another, in one student's share.
const DEEPEST_ARCHIVE: usize = 3;

pub enum Node {
    File(HandedFile),
    /// The children are in order of name.
    Folder(PathBuf, Vec<Self>),
    Unreadable(PathBuf, Box<Trouble>),
}

impl Node {
    pub fn path(&self) -> &Path {
        match self {
            Self::File(file) => &file.path,
            Self::Folder(path, _) | Self::Unreadable(path, _) => path,
        }
    }

    pub fn unreadable(path: &Path, trouble: Trouble) -> Self {
        Self::Unreadable(path.to_owned(), Box::new(trouble))
    }

    pub fn is_packed(&self) -> bool {
        matches!(self, Self::File(file) if is_archive(&file.path))
    }

    pub fn is_program(&self) -> bool {
        matches!(self, Self::File(file) if is_program(&file.path))
    }

    /// Every file in it, at any depth.
    pub fn files(&self) -> Vec<&HandedFile> {
        match self {
            Self::File(file) => vec![file],
            Self::Folder(_, children) => children.iter().flat_map(Self::files).collect(),
            Self::Unreadable(..) => Vec::new(),
        }
    }

    /// Reads a folder and those below it, except for the `skipped` ones. Archives stay packed.
    pub fn of_folder(folder: &Path, skipped: &mut Vec<PathBuf>, depth: usize) -> Self {
        if depth > DEEPEST_FOLDER {
            return Self::unreadable(folder, Trouble::FoldersTooDeep(DEEPEST_FOLDER));
        }
        let paths = match files::entries_of(folder) {
            Ok(paths) => paths,
            Err(error) => return Self::unreadable(folder, error.into()),
        };
        // A link may lead back here.
        skipped.push(folder.to_owned());
        let mut children = Vec::new();
        for path in paths {
            if is_litter(&files::name_of(&path)) {
                continue;
            }
            if !path.is_dir() {
                children.push(Self::of_file(path));
            } else if !skipped
                .iter()
                .any(|other| files::is_same_file(other, &path))
            {
                children.push(Self::of_folder(&path, skipped, depth + 1));
            }
        }
        skipped.pop();
        Self::Folder(folder.to_owned(), children)
    }

    fn of_file(path: PathBuf) -> Self {
        // Reading a pipe would wait for ever.
        if path.exists() && !path.is_file() {
            return Self::unreadable(&path, Trouble::NotAFile);
        }
        Self::File(HandedFile::on_disk(path))
    }

    /// The contents of an archive. Archives within it stay packed.
    pub fn of_archive(file: &HandedFile) -> Result<Self, Trouble> {
        let mut index = match &file.member {
            Some(member) => archive::list_in_memory(member.read()?)?,
            None => archive::list_on_disk(&file.path)?,
        };
        for entry in &mut index.listed {
            // The folders that lead to it stay, since one may be all that there is of a student.
            if let Some(litter) = entry.names.iter().position(|name| is_litter(name)) {
                entry.names.truncate(litter);
                entry.member = None;
            }
        }
        let mut folder = Self::of_listed(file.path.clone(), index.listed, 0);
        if index.has_duplicate_names
            && let Self::Folder(path, children) = &mut folder
        {
            children.push(Self::unreadable(path, Trouble::DuplicateNames));
        }
        Ok(folder)
    }

    /// The first `depth` names of each of `listed` lead to the folder `path`.
    fn of_listed(path: PathBuf, listed: Vec<Listed>, depth: usize) -> Self {
        if depth > DEEPEST_FOLDER {
            return Self::unreadable(&path, Trouble::FoldersTooDeep(DEEPEST_FOLDER));
        }
        let mut children = Vec::new();
        let mut subfolders: BTreeMap<String, Vec<Listed>> = BTreeMap::new();
        for entry in listed {
            let Some(name) = entry.names.get(depth) else {
                continue;
            };
            let is_file_here = entry.member.is_some() && entry.names.len() == depth + 1;
            if is_file_here {
                children.push(Self::File(HandedFile {
                    path: path.join(name),
                    member: entry.member,
                }));
            } else {
                subfolders.entry(name.clone()).or_default().push(entry);
            }
        }
        for (name, inside) in subfolders {
            children.push(Self::of_listed(path.join(name), inside, depth + 1));
        }
        children.sort_by(|first, second| first.path().cmp(second.path()));
        Self::Folder(path, children)
    }

    /// Charges `budget` for the members of archives in it, without opening any further ones.
    pub fn charge(&self, budget: &mut Budget) -> Result<(), Trouble> {
        for file in self.files() {
            if let Some(member) = &file.member {
                let will_be_read = is_program(&file.path) || is_archive(&file.path);
                budget.charge_file(if will_be_read { member.size } else { 0 })?;
            }
        }
        Ok(())
    }

    /// Turns each archive in it into a folder. `depth` is how many archives it lies within.
    pub fn unpacked(self, budget: &mut Budget, depth: usize) -> Self {
        match self {
            Self::File(file) if is_archive(&file.path) => {
                match Self::unpack(&file, budget, depth) {
                    Ok(folder) => folder,
                    Err(trouble) => Self::unreadable(&file.path, trouble),
                }
            }
            Self::Folder(path, children) => {
                let mut unpacked = Vec::new();
                for child in children {
                    unpacked.push(child.unpacked(budget, depth));
                }
                Self::Folder(path, unpacked)
            }
            other => other,
        }
    }

    fn unpack(file: &HandedFile, budget: &mut Budget, depth: usize) -> Result<Self, Trouble> {
        if depth == DEEPEST_ARCHIVE {
            return Err(Trouble::ArchivesTooDeep(DEEPEST_ARCHIVE));
        }
        // Once the budget is spent, no further archive is even opened.
        budget.charge_file(0)?;
        let folder = Self::of_archive(file)?;
        folder.charge(budget)?;
        Ok(folder.unpacked(budget, depth + 1))
    }
}
