//! Labels from the symbol table, which other assemblers leave in the file. ACSE 2's leaves none.

use crate::machine::{Image, Label, LabelKind, Labels};
use object::LittleEndian;
use object::elf::{self, FileHeader32, Sym32};
use object::read::elf::{FileHeader, SectionHeader, Sym};
use std::collections::HashSet;

/// Any number of symbols may share one endless name, so a name is only read this far.
const LONGEST_NAME: usize = 200;

/// A program runs without its names, so a damaged table only means that there are none.
pub fn labels(bytes: &[u8], image: &Image) -> Labels {
    read_labels(bytes, image).unwrap_or_default()
}

fn read_labels(bytes: &[u8], image: &Image) -> object::Result<Labels> {
    let header = FileHeader32::<LittleEndian>::parse(bytes)?;
    let sections = header.sections(LittleEndian, bytes)?;
    let symbols = sections.symbols(LittleEndian, bytes, elf::SHT_SYMTAB)?;
    let name_section = sections.section(symbols.string_section())?;
    let names = name_section.data(LittleEndian, bytes)?;

    let mut labels = Vec::new();
    let mut taken = HashSet::new();
    for symbol in symbols.iter() {
        if let Some(name) = name_of(symbol, names)
            && is_of_an_address(symbol)
            && taken.insert(name)
        {
            labels.push(label_for(symbol, name, image));
        }
    }
    Ok(Labels::from_iter(labels))
}

/// `None` for one that no person wrote, such as the `$x` with which a tool marks code.
fn name_of<'a>(symbol: &Sym32<LittleEndian>, names: &'a [u8]) -> Option<&'a str> {
    let from_start = names.get(symbol.st_name(LittleEndian) as usize..)?;
    let mut within_reach = from_start.iter().take(LONGEST_NAME);
    let length = within_reach.position(|&byte| byte == 0)?;
    let name = str::from_utf8(&from_start[..length]).ok()?;
    let is_unreadable = name.is_empty() || name.contains(['$', ' ']);
    if is_unreadable || name.contains(char::is_control) {
        return None;
    }
    Some(name)
}

fn is_of_an_address(symbol: &Sym32<LittleEndian>) -> bool {
    let is_in_a_section = symbol.st_shndx(LittleEndian).index().is_some();
    let kinds = [elf::STT_NOTYPE, elf::STT_FUNC, elf::STT_OBJECT];
    is_in_a_section && kinds.contains(&symbol.st_type())
}

fn label_for(symbol: &Sym32<LittleEndian>, name: &str, image: &Image) -> Label {
    let address = symbol.st_value(LittleEndian);
    let is_code = image.has_code_at(address) && symbol.st_type() != elf::STT_OBJECT;
    Label {
        name: name.to_owned(),
        address,
        kind: if is_code {
            LabelKind::Code
        } else {
            LabelKind::Data
        },
    }
}
