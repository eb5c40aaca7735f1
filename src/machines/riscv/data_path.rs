//! The single-cycle processor of the textbooks, with a console for the system calls. Of the control
//! lines, only the one that decides a branch is drawn.

use crate::machine::data_path::Shape::{Adder, Alu, Box, Logic, Multiplexer};
use crate::machine::data_path::{DataPath, Slot, Unit, Wire, slot, unit, wire};

//                               name                     shape        top left    bottom right
const PC: Unit            = unit("pc",                    Box,         (  0,  38), ( 84,  86));
const CODE: Unit          = unit("Instruction\nmemory",   Box,         (  0, 104), ( 84, 156));
const CONTROL: Unit       = unit("Control",               Logic,       (  0, 174), ( 84, 210));
const PLUS_FOUR: Unit     = unit("Adder of 4",            Adder("+4"), (124,  10), (154,  34));
const IMMEDIATE: Unit     = unit("Immediate",             Logic,       (110,  53), (218,  87));
const REGISTERS: Unit     = unit("Registers",             Box,         (110,  96), (218, 202));
const FIRST_MUX: Unit     = unit("First operand",         Multiplexer, (308,  99), (320, 133));
const SECOND_MUX: Unit    = unit("Second operand",        Multiplexer, (308, 145), (320, 179));
const BRANCH_ADDER: Unit  = unit("Branch adder",          Adder("+"),  (332,  36), (358,  80));
const ALU: Unit           = unit("ALU",                   Alu,         (332,  96), (382, 182));
const PC_MUX: Unit        = unit("Next pc",               Multiplexer, (470,  15), (482,  65));
const MEMORY: Unit        = unit("Data memory",           Box,         (446, 108), (528, 174));
const CONSOLE: Unit       = unit("Console",               Box,         (446, 180), (528, 214));
const RESULT_MUX: Unit    = unit("Result",                Multiplexer, (541,  70), (553, 206));

pub const PC_NOW: Slot          = slot(PC, 62);
pub const PC_NEXT: Slot         = slot(PC, 77);
pub const WORD: Slot            = slot(CODE, 144);
pub const MNEMONIC: Slot        = slot(CONTROL, 199);
pub const CONSTANT: Slot        = slot(IMMEDIATE, 78);
pub const FIRST_REGISTER: Slot  = slot(REGISTERS, 124);
pub const SECOND_REGISTER: Slot = slot(REGISTERS, 170);
pub const DESTINATION: Slot     = slot(REGISTERS, 190);
pub const OPERATION: Slot       = slot(ALU, 146).around(362, 36);
pub const CELL: Slot            = slot(MEMORY, 139);
pub const CONTENTS: Slot        = slot(MEMORY, 161);
pub const SERVICE: Slot         = slot(CONSOLE, 204);

pub const FETCH: Wire = wire(PC, CODE, &[(42, 86), (42, 104)]);
pub const TO_CONTROL: Wire = wire(CODE, CONTROL, &[(42, 156), (42, 174)]);
pub const TO_REGISTERS: Wire = wire(CODE, REGISTERS, &[(84, 144), (110, 144)]);
pub const TO_IMMEDIATE: Wire = wire(CODE, IMMEDIATE, &[(84, 144), (96, 144), (96, 70), (110, 70)]);

pub const FIRST: Wire =
    wire(REGISTERS, FIRST_MUX, &[(218, 124), (308, 124)]).tagged((252, 124), 62);
pub const PC_AS_FIRST: Wire =
    wire(PC, FIRST_MUX, &[(84, 46), (298, 46), (298, 108), (308, 108)]).tagged((252, 46), 62);
pub const SECOND: Wire =
    wire(REGISTERS, SECOND_MUX, &[(218, 170), (308, 170)]).tagged((252, 170), 62);
pub const IMMEDIATE_AS_SECOND: Wire =
    wire(IMMEDIATE, SECOND_MUX, &[(218, 70), (289, 70), (289, 154), (308, 154)])
        .tagged((252, 70), 62);
pub const FIRST_INPUT: Wire = wire(FIRST_MUX, ALU, &[(320, 116), (332, 116)]);
pub const SECOND_INPUT: Wire = wire(SECOND_MUX, ALU, &[(320, 162), (332, 162)]);

pub const ADDRESS: Wire = wire(ALU, MEMORY, &[(382, 139), (446, 139)]).tagged((414, 151), 56);
pub const TO_MEMORY: Wire =
    wire(REGISTERS, MEMORY, &[(218, 170), (289, 170), (289, 197), (432, 197), (432, 166),
        (446, 166)]).tagged((360, 197), 62);
pub const TO_CONSOLE: Wire =
    wire(REGISTERS, CONSOLE, &[(218, 170), (289, 170), (289, 197), (446, 197)])
        .tagged((360, 197), 62);

pub const FROM_ALU: Wire =
    wire(ALU, RESULT_MUX, &[(382, 139), (392, 139), (392, 96), (541, 96)]).tagged((440, 96), 62);
pub const FROM_MEMORY: Wire = wire(MEMORY, RESULT_MUX, &[(528, 161), (541, 161)]);
pub const FROM_CONSOLE: Wire = wire(CONSOLE, RESULT_MUX, &[(528, 197), (541, 197)]);
pub const RETURN_ADDRESS: Wire =
    wire(PLUS_FOUR, RESULT_MUX, &[(154, 22), (452, 22), (452, 8), (526, 8), (526, 80), (541, 80)])
        .tagged((526, 54), 58);
pub const WRITE_BACK: Wire =
    wire(RESULT_MUX, REGISTERS, &[(553, 138), (560, 138), (560, 221), (164, 221), (164, 202)])
        .tagged((240, 219), 84);

pub const TO_PLUS_FOUR: Wire = wire(PC, PLUS_FOUR, &[(84, 46), (96, 46), (96, 22), (124, 22)]);
pub const FOLLOWING: Wire = wire(PLUS_FOUR, PC_MUX, &[(154, 22), (470, 22)]).tagged((252, 22), 76);
pub const BRANCH_BASE: Wire = wire(PC, BRANCH_ADDER, &[(84, 46), (332, 46)]).tagged((252, 46), 62);
pub const BRANCH_DISTANCE: Wire =
    wire(IMMEDIATE, BRANCH_ADDER, &[(218, 70), (332, 70)]).tagged((252, 70), 62);
pub const BRANCH_TARGET: Wire =
    wire(BRANCH_ADDER, PC_MUX, &[(358, 58), (372, 58), (372, 40), (470, 40)]).tagged((420, 40), 72);
pub const JUMP_TARGET: Wire =
    wire(ALU, PC_MUX, &[(382, 139), (392, 139), (392, 58), (470, 58)]).tagged((428, 58), 62);
pub const VERDICT: Wire =
    wire(ALU, PC_MUX, &[(382, 139), (392, 139), (392, 78), (476, 78), (476, 65)])
        .tagged((432, 78), 62).for_conditions();
pub const NEXT_PC: Wire =
    wire(PC_MUX, PC, &[(482, 40), (492, 40), (492, 0), (42, 0), (42, 38)]).tagged((42, 17), 76);

pub const DATA_PATH: DataPath = DataPath {
    wires: &[
        FETCH, TO_CONTROL, TO_REGISTERS, TO_IMMEDIATE,
        FIRST, PC_AS_FIRST, SECOND, IMMEDIATE_AS_SECOND, FIRST_INPUT, SECOND_INPUT,
        ADDRESS, TO_MEMORY, TO_CONSOLE,
        FROM_ALU, FROM_MEMORY, FROM_CONSOLE, RETURN_ADDRESS, WRITE_BACK,
        TO_PLUS_FOUR, FOLLOWING, BRANCH_BASE, BRANCH_DISTANCE, BRANCH_TARGET, JUMP_TARGET, VERDICT,
        NEXT_PC,
    ],
};
