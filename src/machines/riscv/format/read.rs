//! Loads an executable. Every size that the file claims is checked before any memory is taken.

use super::error::{MOST_SEGMENTS, ReadError};
use crate::machine::{Address, Bits, Image, Segment, Space};
use crate::machines::riscv::memory_map::{MOST_PROGRAM_BYTES, STACK_END, STACK_PAGE};
use object::elf::{self, FileHeader32, ProgramHeader32};
use object::read::elf::{FileHeader, ProgramHeader};
use object::{Endianness, LittleEndian, pod};
use std::ops::Range;

pub fn read(bytes: &[u8]) -> Result<Image, ReadError> {
    check_kind(bytes)?;
    let header = FileHeader32::<LittleEndian>::parse(bytes).map_err(ReadError::Damaged)?;
    let mut claims = Vec::new();
    for program_header in program_headers(header, bytes)? {
        let is_loaded = program_header.p_type(LittleEndian) == elf::PT_LOAD;
        if is_loaded && program_header.p_memsz(LittleEndian) > 0 {
            claims.push(Claim::of(program_header, bytes)?);
        }
    }
    claims.sort_by_key(|claim| claim.addresses.start);
    check_room(&claims)?;
    Ok(Image {
        entry: header.e_entry(LittleEndian),
        segments: claims.iter().map(Claim::load).collect(),
    })
}

/// Says what any other ELF file is. The fields for that lie in the same place in all of them.
fn check_kind(bytes: &[u8]) -> Result<(), ReadError> {
    if !bytes.starts_with(&elf::ELFMAG) && !elf::ELFMAG.starts_with(bytes) {
        return Err(ReadError::WrongMagic);
    }
    let Ok((header, _)) = pod::from_bytes::<FileHeader32<Endianness>>(bytes) else {
        return Err(ReadError::CutShort("its ELF header"));
    };
    let byte_order = match header.e_ident.data {
        elf::ELFDATA2MSB => Endianness::Big,
        _ => Endianness::Little,
    };
    let processor = header.e_machine(byte_order);
    if processor != elf::EM_RISCV {
        return Err(ReadError::OtherProcessor(processor));
    }
    if header.e_ident.class == elf::ELFCLASS64 {
        return Err(ReadError::SixtyFourBits);
    }
    if byte_order == Endianness::Big {
        return Err(ReadError::BigEndian);
    }
    match header.e_type(byte_order) {
        elf::ET_EXEC => Ok(()),
        kind => Err(ReadError::NotExecutable(kind)),
    }
}

fn program_headers<'a>(
    header: &FileHeader32<LittleEndian>,
    bytes: &'a [u8],
) -> Result<&'a [ProgramHeader32<LittleEndian>], ReadError> {
    let count = u64::from(header.e_phnum(LittleEndian));
    let size = count * size_of::<ProgramHeader32<LittleEndian>>() as u64;
    let end = u64::from(header.e_phoff(LittleEndian)) + size;
    if end > bytes.len() as u64 {
        return Err(ReadError::CutShort("its table of segments"));
    }
    let headers = header.program_headers(LittleEndian, bytes);
    headers.map_err(ReadError::Damaged)
}

/// A segment that the file asks for.
struct Claim<'a> {
    space: Space,
    addresses: Range<Address>,
    /// What it starts with. The rest is zeros.
    contents: &'a [u8],
}

impl<'a> Claim<'a> {
    fn of(header: &ProgramHeader32<LittleEndian>, file: &'a [u8]) -> Result<Self, ReadError> {
        let start = header.p_vaddr(LittleEndian);
        let size = header.p_memsz(LittleEndian);
        let Some(end) = start.checked_add(size) else {
            return Err(ReadError::PastTheEnd(start));
        };
        if header.p_filesz(LittleEndian) > size {
            return Err(ReadError::Overfull(start));
        }
        let Ok(contents) = header.data(LittleEndian, file) else {
            return Err(ReadError::CutShort("a segment"));
        };
        let is_executable = header.p_flags(LittleEndian).contains(elf::PF_X);
        Ok(Self {
            space: if is_executable {
                Space::Code
            } else {
                Space::Data
            },
            addresses: start..end,
            contents,
        })
    }

    fn load(&self) -> Segment {
        let mut cells: Vec<Bits> = self.contents.iter().copied().map(Bits::from).collect();
        cells.resize(self.addresses.len(), 0);
        Segment {
            space: self.space,
            start: self.addresses.start,
            cells,
        }
    }
}

/// `claims` are in order of address.
fn check_room(claims: &[Claim]) -> Result<(), ReadError> {
    if claims.len() > MOST_SEGMENTS {
        return Err(ReadError::TooManySegments);
    }
    let sizes = claims.iter().map(|claim| claim.addresses.len() as u64);
    let total = sizes.sum();
    if total > u64::from(MOST_PROGRAM_BYTES) {
        return Err(ReadError::TooLarge(total));
    }
    for [earlier, later] in claims.array_windows() {
        let later_start = later.addresses.start;
        if earlier.addresses.end > later_start {
            return Err(ReadError::Overlap(earlier.addresses.start, later_start));
        }
    }
    for Claim { addresses, .. } in claims {
        if addresses.start < STACK_END && addresses.end > STACK_END - STACK_PAGE {
            return Err(ReadError::OverlapsStack(addresses.start));
        }
    }
    Ok(())
}
