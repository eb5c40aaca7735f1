//! The manual gives MACE no circuit, so this shows where its operands come from and where its
//! results go. The one memory runs along the bottom, under all that uses it.

use crate::machine::data_path::Shape::{Alu, Box, Logic, Multiplexer};
use crate::machine::data_path::{DataPath, Slot, Unit, Wire, slot, unit, wire};

//                             name              shape        top left    bottom right
const PC: Unit          = unit("PC",             Box,         (  0,   0), ( 96,  48));
const CONTROL: Unit     = unit("Control",        Logic,       ( 52,  78), (136, 112));
const INSTRUCTION: Unit = unit("Instruction",    Box,         ( 52, 126), (136, 160));
const REGISTERS: Unit   = unit("Registers",      Box,         (164,  62), (272, 144));
const CONSOLE: Unit     = unit("Console",        Box,         (296,  10), (416,  44));
const MUX: Unit         = unit("Second operand", Multiplexer, (354, 103), (366, 149));
const ALU: Unit         = unit("ALU",            Alu,         (378,  70), (430, 146));
const PSW: Unit         = unit("PSW",            Box,         (456,  84), (560, 132));
const MEMORY: Unit      = unit("Memory",         Box,         (  0, 190), (560, 224));

pub const PC_NOW: Slot          = slot(PC, 24);
pub const PC_NEXT: Slot         = slot(PC, 39);
pub const DECISION: Slot        = slot(CONTROL, 102);
pub const WORD: Slot            = slot(INSTRUCTION, 150);
pub const FIRST_REGISTER: Slot  = slot(REGISTERS, 90);
pub const SECOND_REGISTER: Slot = slot(REGISTERS, 111);
pub const DESTINATION: Slot     = slot(REGISTERS, 132);
pub const TRANSFER: Slot        = slot(CONSOLE, 34);
pub const OPERATION: Slot       = slot(ALU, 113).around(409, 36);
pub const MODIFIERS: Slot       = slot(ALU, 129).around(398, 34);
pub const FLAGS_NOW: Slot       = slot(PSW, 108);
pub const FLAGS_NEXT: Slot      = slot(PSW, 123);
pub const CELL_FETCHED: Slot    = slot(MEMORY, 214).around(84, 160).fleeting();
pub const CELL_READ: Slot       = slot(MEMORY, 214).around(280, 170);
pub const CELL_WRITTEN: Slot    = slot(MEMORY, 214).around(462, 170);

pub const FETCH: Wire = wire(PC, MEMORY, &[(6, 48), (6, 190)]);
pub const FETCHED: Wire = wire(MEMORY, INSTRUCTION, &[(84, 190), (84, 160)]);
pub const TO_CONTROL: Wire = wire(INSTRUCTION, CONTROL, &[(94, 126), (94, 112)]);
pub const TO_REGISTERS: Wire = wire(INSTRUCTION, REGISTERS, &[(136, 134), (164, 134)]);

pub const FIRST: Wire = wire(REGISTERS, ALU, &[(272, 90), (378, 90)]).tagged((320, 90), 80);
pub const SECOND: Wire = wire(REGISTERS, MUX, &[(272, 111), (354, 111)]).tagged((310, 111), 66);
pub const IMMEDIATE: Wire =
    wire(INSTRUCTION, MUX, &[(136, 153), (330, 153), (330, 126), (354, 126)])
        .tagged((296, 153), 52);
pub const INDIRECT: Wire =
    wire(MEMORY, MUX, &[(341, 190), (341, 141), (354, 141)]).tagged((341, 174), 80);
pub const SECOND_INPUT: Wire = wire(MUX, ALU, &[(366, 126), (378, 126)]);
pub const RESULT: Wire =
    wire(ALU, REGISTERS, &[(430, 108), (442, 108), (442, 56), (286, 56), (286, 72), (272, 72)])
        .tagged((364, 56), 84);
pub const ALU_TO_MEMORY: Wire =
    wire(ALU, MEMORY, &[(430, 108), (442, 108), (442, 190)]).tagged((442, 168), 84);

pub const ADDRESS: Wire =
    wire(INSTRUCTION, MEMORY, &[(122, 160), (122, 190)]).tagged((122, 172), 52);
pub const POINTER: Wire = wire(REGISTERS, MEMORY, &[(182, 144), (182, 190)]).tagged((182, 171), 76);
pub const LOADED: Wire = wire(MEMORY, REGISTERS, &[(256, 190), (256, 144)]).tagged((256, 174), 80);
pub const STORED: Wire = wire(REGISTERS, MEMORY, &[(256, 144), (256, 190)]).tagged((256, 171), 80);
pub const PRINTED: Wire =
    wire(REGISTERS, CONSOLE, &[(200, 62), (200, 27), (296, 27)]).tagged((245, 27), 76);
pub const TYPED: Wire =
    wire(CONSOLE, REGISTERS, &[(296, 27), (200, 27), (200, 62)]).tagged((248, 27), 76);

pub const NEW_FLAGS: Wire = wire(ALU, PSW, &[(430, 108), (456, 108)]);
pub const TESTED_FLAGS: Wire =
    wire(PSW, CONTROL, &[(530, 84), (530, 0), (150, 0), (150, 88), (136, 88)]).for_conditions();
pub const TRUTH: Wire = wire(CONTROL, REGISTERS, &[(136, 102), (164, 102)]);
pub const FROM_PSW: Wire =
    wire(PSW, REGISTERS, &[(486, 84), (486, 56), (286, 56), (286, 72), (272, 72)])
        .tagged((316, 56), 30);
pub const TO_PSW: Wire =
    wire(REGISTERS, PSW, &[(272, 72), (286, 72), (286, 56), (486, 56), (486, 84)])
        .tagged((484, 56), 76);

pub const TARGET: Wire = wire(CONTROL, PC, &[(78, 78), (78, 48)]).tagged((78, 66), 56);
pub const RETURN_ADDRESS: Wire = wire(PC, MEMORY, &[(42, 48), (42, 190)]).tagged((42, 172), 62);
pub const RETURN: Wire = wire(MEMORY, PC, &[(42, 190), (42, 48)]).tagged((42, 174), 62);

pub const DATA_PATH: DataPath = DataPath {
    wires: &[
        FETCH, FETCHED, TO_CONTROL, TO_REGISTERS,
        FIRST, SECOND, IMMEDIATE, INDIRECT, SECOND_INPUT, RESULT, ALU_TO_MEMORY,
        ADDRESS, POINTER, LOADED, STORED, PRINTED, TYPED,
        NEW_FLAGS, TESTED_FLAGS, TRUTH, FROM_PSW, TO_PSW,
        TARGET, RETURN_ADDRESS, RETURN,
    ],
};
