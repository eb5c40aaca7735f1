//! Writes an executable as ACSE 2's assembler does, with no symbols and no padding:
//!
//! ```text
//! the file's header
//! a program header for each segment
//! section headers: an empty one, one for each segment, and one for the names
//! the bytes of each segment
//! the names of the sections
//! ```
//!
//! The `object` crate's own writer would put the names in another order and another section, so
//! only its types for the headers are used.

use crate::machine::{Address, Bits, Image, Space};
use crate::machines::riscv::memory_map::{Sections, TEXT_START};
use object::elf::{self, FileHeader32, Ident, ProgramHeader32, SectionHeader32};
use object::{LittleEndian, U16, U32, pod};

type FileHeader = FileHeader32<LittleEndian>;
type ProgramHeader = ProgramHeader32<LittleEndian>;
type SectionHeader = SectionHeader32<LittleEndian>;

const NAMES: &[u8] = b"\0.text\0.data\0.strtab\0";
/// Where each name starts in `NAMES`.
const TEXT_NAME: u32 = 1;
const DATA_NAME: u32 = 7;
const NAMES_NAME: u32 = 13;

/// A segment to write. Unlike an image's, it may be empty.
struct Piece<'a> {
    space: Space,
    start: Address,
    cells: &'a [Bits],
}

pub fn write(image: &Image) -> Vec<u8> {
    let pieces = pieces_of(image);
    let header = file_header(image.entry, pieces.len());
    let section_table_size = (pieces.len() + 2) * size_of::<SectionHeader>();
    let mut offset = header.e_shoff.get(LittleEndian) + section_table_size as u32;

    let mut program_headers = Vec::new();
    let mut section_headers = vec![empty_section_header()];
    for piece in &pieces {
        program_headers.push(program_header(piece, offset));
        section_headers.push(section_header(piece, offset));
        offset += piece.cells.len() as u32;
    }
    section_headers.push(names_header(offset));

    let mut bytes = pod::bytes_of(&header).to_vec();
    bytes.extend(pod::bytes_of_slice(&program_headers));
    bytes.extend(pod::bytes_of_slice(&section_headers));
    for piece in &pieces {
        bytes.extend(piece.cells.iter().map(|&cell| cell as u8));
    }
    bytes.extend(NAMES);
    bytes
}

/// The assembler always writes both of its sections.
fn pieces_of(image: &Image) -> Vec<Piece<'_>> {
    let piece = |space, start, cells| Piece {
        space,
        start,
        cells,
    };
    if let Some(sections) = Sections::of(image) {
        return vec![
            piece(Space::Code, TEXT_START, sections.text),
            piece(Space::Data, sections.data_start(), sections.data),
        ];
    }
    let mut pieces = Vec::new();
    for segment in &image.segments {
        pieces.push(piece(segment.space, segment.start, &segment.cells));
    }
    pieces
}

fn file_header(entry: Address, piece_count: usize) -> FileHeader {
    let half = |number: usize| U16::new(LittleEndian, number as u16);
    let program_table = size_of::<FileHeader>();
    let section_table = program_table + piece_count * size_of::<ProgramHeader>();
    let names_section = elf::SymbolSection(piece_count as u16 + 1);
    FileHeader {
        e_ident: Ident {
            magic: elf::ELFMAG,
            class: elf::ELFCLASS32,
            data: elf::ELFDATA2LSB,
            version: elf::EV_CURRENT,
            os_abi: elf::ELFOSABI_NONE,
            abi_version: 0,
            padding: [0; 7],
        },
        e_type: U16::new(LittleEndian, elf::ET_EXEC),
        e_machine: U16::new(LittleEndian, elf::EM_RISCV),
        e_version: word(elf::EV_CURRENT.0.into()),
        e_entry: word(entry),
        e_phoff: word(program_table as u32),
        e_shoff: word(section_table as u32),
        e_flags: U32::default(),
        e_ehsize: half(size_of::<FileHeader>()),
        e_phentsize: half(size_of::<ProgramHeader>()),
        e_phnum: half(piece_count),
        e_shentsize: half(size_of::<SectionHeader>()),
        e_shnum: half(piece_count + 2),
        e_shstrndx: U16::new(LittleEndian, names_section),
    }
}

fn program_header(piece: &Piece, offset: u32) -> ProgramHeader {
    let permissions = match piece.space {
        Space::Code => elf::PF_R | elf::PF_X,
        Space::Data => elf::PF_R | elf::PF_W,
    };
    let size = word(piece.cells.len() as u32);
    ProgramHeader {
        p_type: U32::new(LittleEndian, elf::PT_LOAD),
        p_offset: word(offset),
        p_vaddr: word(piece.start),
        p_paddr: word(0),
        p_filesz: size,
        p_memsz: size,
        p_flags: U32::new(LittleEndian, permissions),
        p_align: word(0),
    }
}

fn section_header(piece: &Piece, offset: u32) -> SectionHeader {
    let (name, usage) = match piece.space {
        Space::Code => (TEXT_NAME, elf::SHF_EXECINSTR),
        Space::Data => (DATA_NAME, elf::SHF_WRITE),
    };
    SectionHeader {
        sh_name: word(name),
        sh_type: U32::new(LittleEndian, elf::SHT_PROGBITS),
        sh_flags: U32::new_u64_truncate(LittleEndian, elf::SHF_ALLOC | usage),
        sh_addr: word(piece.start),
        sh_offset: word(offset),
        sh_size: word(piece.cells.len() as u32),
        ..empty_section_header()
    }
}

fn names_header(offset: u32) -> SectionHeader {
    SectionHeader {
        sh_name: word(NAMES_NAME),
        sh_type: U32::new(LittleEndian, elf::SHT_STRTAB),
        sh_flags: U32::new_u64_truncate(LittleEndian, elf::SHF_STRINGS),
        sh_offset: word(offset),
        sh_size: word(NAMES.len() as u32),
        ..empty_section_header()
    }
}

fn empty_section_header() -> SectionHeader {
    SectionHeader {
        sh_name: word(0),
        sh_type: U32::new(LittleEndian, elf::SHT_NULL),
        sh_flags: U32::default(),
        sh_addr: word(0),
        sh_offset: word(0),
        sh_size: word(0),
        sh_link: word(0),
        sh_info: word(0),
        sh_addralign: word(0),
        sh_entsize: word(0),
    }
}

fn word(number: u32) -> U32<LittleEndian> {
    U32::new(LittleEndian, number)
}
