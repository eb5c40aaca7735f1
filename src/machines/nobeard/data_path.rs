//! The stack before and after an instruction, and between them all that can take words from it or
//! give words to it.

use crate::machine::data_path::Shape::{Adder, Alu, Box, Logic, StackAfter, StackBefore};
use crate::machine::data_path::{DataPath, Slot, Unit, Wire, slot, unit, wire};

//                          name              shape        top left    bottom right
const PROGRAM: Unit  = unit("Program memory", Box,         (  0,   8), (100,  44));
const PC: Unit       = unit("pc",             Box,         (116,   6), (176,  52));
const CONTROL: Unit  = unit("Control unit",   Logic,       (236,  10), (336,  44));
const ADDER: Unit    = unit("Address adder",  Adder("+"),  (404,  12), (428,  36));
const FRAME: Unit    = unit("Frame",          Box,         (452,   6), (560,  52));
const BEFORE: Unit   = unit("Stack before",   StackBefore, (  0,  60), (144, 226));
const MEMORY: Unit   = unit("Data memory",    Box,         (218,  74), (342, 122));
const TERMINAL: Unit = unit("Terminal",       Box,         (218, 137), (342, 171));
const ALU: Unit      = unit("ALU",            Alu,         (254, 176), (310, 228));
const AFTER: Unit    = unit("Stack after",    StackAfter,  (416,  60), (560, 226));

pub const BYTES: Slot       = slot(PROGRAM, 33);
pub const PC_NOW: Slot      = slot(PC, 29);
pub const PC_NEXT: Slot     = slot(PC, 43);
pub const DECISION: Slot    = slot(CONTROL, 34);
pub const THIS_FRAME: Slot  = slot(FRAME, 29);
pub const OUTER_FRAME: Slot = slot(FRAME, 43);
pub const TOP_BEFORE: Slot  = slot(BEFORE, 219).around(74, 110);
pub const FIRST_CELL: Slot  = slot(MEMORY, 98);
pub const SECOND_CELL: Slot = slot(MEMORY, 113);
pub const TRANSFER: Slot    = slot(TERMINAL, 161);
pub const OPERATION: Slot   = slot(ALU, 208).around(287, 36);
pub const TOP_AFTER: Slot   = slot(AFTER, 219).around(486, 110);

pub const FETCH: Wire = wire(PC, PROGRAM, &[(116, 26), (100, 26)]);
pub const FETCHED: Wire = wire(PROGRAM, CONTROL, &[(50, 8), (50, -2), (286, -2), (286, 10)]);
pub const TESTED: Wire =
    wire(BEFORE, CONTROL, &[(144, 60), (258, 60), (258, 44)]).tagged((216, 60), 66);
pub const TARGET: Wire = wire(CONTROL, PC, &[(236, 27), (176, 27)]).tagged((209, 27), 42);
pub const LITERAL: Wire =
    wire(CONTROL, AFTER, &[(300, 44), (300, 60), (416, 60)]).tagged((364, 60), 76);

pub const OFFSET: Wire = wire(CONTROL, ADDER, &[(336, 24), (404, 24)]).tagged((366, 24), 44);
pub const BASE: Wire = wire(FRAME, ADDER, &[(452, 24), (428, 24)]);
pub const PLACE: Wire = wire(ADDER, AFTER, &[(416, 36), (416, 60)]).tagged((416, 49), 62);
pub const PLACE_TO_MEMORY: Wire =
    wire(ADDER, MEMORY, &[(416, 36), (416, 60), (322, 60), (322, 74)]).tagged((370, 60), 76);

pub const STORED: Wire = wire(BEFORE, MEMORY, &[(144, 88), (218, 88)]).tagged((179, 88), 62);
pub const ADDRESS: Wire = wire(BEFORE, MEMORY, &[(144, 110), (218, 110)]).tagged((179, 110), 62);
pub const LOADED: Wire = wire(MEMORY, AFTER, &[(342, 98), (416, 98)]).tagged((379, 98), 62);

pub const PRINTED: Wire = wire(BEFORE, TERMINAL, &[(144, 154), (218, 154)]).tagged((179, 154), 62);
pub const STRING: Wire = wire(MEMORY, TERMINAL, &[(262, 122), (262, 137)]);
pub const TYPED: Wire = wire(TERMINAL, MEMORY, &[(298, 137), (298, 122)]);
pub const SUCCESS: Wire = wire(TERMINAL, AFTER, &[(342, 154), (416, 154)]).tagged((379, 154), 62);

pub const FIRST: Wire = wire(BEFORE, ALU, &[(144, 186), (254, 186)]).tagged((197, 186), 86);
pub const SECOND: Wire = wire(BEFORE, ALU, &[(144, 218), (254, 218)]).tagged((197, 218), 86);
pub const RESULT: Wire = wire(ALU, AFTER, &[(310, 202), (416, 202)]).tagged((363, 202), 86);

pub const DATA_PATH: DataPath = DataPath {
    wires: &[
        FETCH, FETCHED, TESTED, TARGET, LITERAL,
        OFFSET, BASE, PLACE, PLACE_TO_MEMORY,
        ADDRESS, STORED, LOADED,
        PRINTED, STRING, TYPED, SUCCESS,
        FIRST, SECOND, RESULT,
    ],
};
