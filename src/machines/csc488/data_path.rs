//! The stack before and after an instruction, and between them all that can take words from it or
//! give words to it. The code, the stack and the rest are all parts of the one memory.

use crate::machine::data_path::Shape::{Adder, Alu, Box, Logic, StackAfter, StackBefore};
use crate::machine::data_path::{DataPath, Slot, Unit, Wire, slot, unit, wire};

//                         name              shape        top left    bottom right
const CODE: Unit    = unit("Code in memory", Box,         (  0,   8), (100,  44));
const PC: Unit      = unit("pc",             Box,         (116,   6), (176,  52));
const CONTROL: Unit = unit("Control",        Logic,       (236,  10), (336,  44));
const ADDER: Unit   = unit("Address adder",  Adder("+"),  (404,  12), (428,  36));
const DISPLAY: Unit = unit("Display",        Box,         (456,   6), (560,  42));
const BEFORE: Unit  = unit("Stack before",   StackBefore, (  0,  60), (144, 226));
const MEMORY: Unit  = unit("Memory",         Box,         (218,  76), (342, 120));
const CONSOLE: Unit = unit("Console",        Box,         (218, 131), (342, 167));
const ALU: Unit     = unit("ALU",            Alu,         (254, 176), (310, 228));
const AFTER: Unit   = unit("Stack after",    StackAfter,  (416,  60), (560, 226));

pub const WORDS: Slot      = slot(CODE, 33);
pub const PC_NOW: Slot     = slot(PC, 29);
pub const PC_NEXT: Slot    = slot(PC, 43);
pub const DECISION: Slot   = slot(CONTROL, 34);
pub const LEVEL: Slot      = slot(DISPLAY, 31);
pub const MSP_BEFORE: Slot = slot(BEFORE, 219).around(74, 110);
pub const CELL: Slot       = slot(MEMORY, 105);
pub const TRANSFER: Slot   = slot(CONSOLE, 156);
pub const OPERATION: Slot  = slot(ALU, 208).around(287, 36);
pub const MSP_AFTER: Slot  = slot(AFTER, 219).around(486, 110);

pub const FETCH: Wire = wire(PC, CODE, &[(116, 26), (100, 26)]);
pub const FETCHED: Wire = wire(CODE, CONTROL, &[(50, 8), (50, -2), (286, -2), (286, 10)]);
pub const TO_CONTROL: Wire =
    wire(BEFORE, CONTROL, &[(144, 60), (258, 60), (258, 44)]).tagged((216, 60), 66);
pub const TARGET: Wire = wire(CONTROL, PC, &[(236, 27), (176, 27)]).tagged((209, 27), 42);
pub const LITERAL: Wire =
    wire(CONTROL, AFTER, &[(310, 44), (310, 60), (416, 60)]).tagged((364, 60), 76);
pub const COPIED: Wire = wire(BEFORE, AFTER, &[(144, 60), (416, 60)]).tagged((364, 60), 76);

pub const OFFSET: Wire = wire(CONTROL, ADDER, &[(336, 24), (404, 24)]).tagged((367, 24), 52);
pub const BASE: Wire = wire(DISPLAY, ADDER, &[(456, 24), (428, 24)]);
pub const PLACE: Wire = wire(ADDER, AFTER, &[(416, 36), (416, 60)]).tagged((416, 49), 62);
pub const TO_DISPLAY: Wire =
    wire(BEFORE, DISPLAY, &[(144, 60), (508, 60), (508, 42)]).tagged((364, 60), 76);

pub const STORED: Wire = wire(BEFORE, MEMORY, &[(144, 87), (218, 87)]).tagged((179, 87), 58);
pub const ADDRESS: Wire = wire(BEFORE, MEMORY, &[(144, 109), (218, 109)]).tagged((179, 109), 58);
pub const LOADED: Wire = wire(MEMORY, AFTER, &[(342, 98), (416, 98)]).tagged((379, 98), 58);

pub const PRINTED: Wire = wire(BEFORE, CONSOLE, &[(144, 149), (218, 149)]).tagged((179, 149), 58);
pub const TYPED: Wire = wire(CONSOLE, AFTER, &[(342, 149), (416, 149)]).tagged((379, 149), 58);

pub const FIRST: Wire = wire(BEFORE, ALU, &[(144, 186), (254, 186)]).tagged((197, 186), 86);
pub const SECOND: Wire = wire(BEFORE, ALU, &[(144, 218), (254, 218)]).tagged((197, 218), 86);
pub const RESULT: Wire = wire(ALU, AFTER, &[(310, 202), (416, 202)]).tagged((363, 202), 86);

pub const DATA_PATH: DataPath = DataPath {
    wires: &[
        FETCH, FETCHED, TO_CONTROL, TARGET, LITERAL, COPIED,
        OFFSET, BASE, PLACE, TO_DISPLAY,
        ADDRESS, STORED, LOADED,
        PRINTED, TYPED,
        FIRST, SECOND, RESULT,
    ],
};
