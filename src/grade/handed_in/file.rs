//! A file that was handed in.

use super::archive::Member;
use super::trouble::Trouble;
use crate::files::{self, LARGEST_FILE};
use crate::grade::names::{is_program, without_txt};
use crate::machine::{Model, Program};
use crate::open::{Neighbours, Options, Origin, open_no_session};
use std::path::PathBuf;

#[derive(Clone)]
pub struct HandedFile {
    /// For a member, the path of its archive and then its path within that.
    pub path: PathBuf,
    /// `None` if it is on the disk.
    pub member: Option<Member>,
}

impl HandedFile {
    pub const fn on_disk(path: PathBuf) -> Self {
        Self { path, member: None }
    }

    pub fn name(&self) -> String {
        files::name_of(&self.path)
    }

    pub fn open(
        &self,
        machine: Option<&'static Model>,
        neighbours: Neighbours,
    ) -> Result<Program, Trouble> {
        let real_path = without_txt(&self.path);
        let is_renamed = real_path != self.path && is_program(&self.path);
        let name = real_path.display().to_string();
        let bytes = match &self.member {
            Some(member) if member.size > LARGEST_FILE => return Err(Trouble::ProgramTooLarge),
            Some(member) => Some(member.read()?),
            None if is_renamed => Some(files::read(&self.path)?),
            None => None,
        };
        let origin = match &bytes {
            Some(bytes) => Origin::Memory { name: &name, bytes },
            None => Origin::Disk(&self.path),
        };
        let options = Options {
            machine,
            neighbours,
            ..Options::default()
        };
        let opened = open_no_session(origin, options).map_err(Trouble::Program)?;
        Ok(opened.program)
    }
}
