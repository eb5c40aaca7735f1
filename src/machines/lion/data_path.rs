//! The processor, the memory and the devices, between the two buses that they share.

use crate::machine::data_path::Shape::{Alu, Box, Bus, Logic, Multiplexer};
use crate::machine::data_path::{DataPath, Slot, Unit, Wire, slot, unit, wire};

//                             name              shape        top left    bottom right
const ADDRESS_BUS: Unit = unit("Address bus",    Bus,         (  0,   0), (560,  18));
const PC: Unit          = unit("PC",             Box,         (  0,  38), ( 80,  86));
const CONTROL: Unit     = unit("Control unit",   Logic,       ( 46,  96), (126, 130));
const CIR: Unit         = unit("CIR",            Box,         (  0, 146), (104, 182));
const REGISTERS: Unit   = unit("Registers",      Box,         (136,  64), (236, 162));
const MUX: Unit         = unit("Second operand", Multiplexer, (294, 117), (306, 151));
const ALU: Unit         = unit("ALU",            Alu,         (318,  72), (368, 154));
const MEMORY: Unit      = unit("Memory",         Box,         (398,  64), (468, 162));
const DEVICES: Unit     = unit("Devices",        Box,         (478,  64), (560, 162));
const DATA_BUS: Unit    = unit("Data bus",       Bus,         (  0, 204), (560, 222));

pub const ADDRESS: Slot         = slot(ADDRESS_BUS, 9).around(434, 70).fleeting();
pub const PC_NOW: Slot          = slot(PC, 62);
pub const PC_NEXT: Slot         = slot(PC, 77);
pub const MNEMONIC: Slot        = slot(CONTROL, 120);
pub const INSTRUCTION: Slot     = slot(CIR, 171);
pub const FIRST_REGISTER: Slot  = slot(REGISTERS, 92);
pub const SECOND_REGISTER: Slot = slot(REGISTERS, 126);
pub const DESTINATION: Slot     = slot(REGISTERS, 149);
pub const OPERATION: Slot       = slot(ALU, 120).around(348, 36);
pub const MEMORY_CELL: Slot     = slot(MEMORY, 100).fleeting();
pub const MEMORY_CONTENTS: Slot = slot(MEMORY, 120).fleeting();
pub const DEVICE_CELL: Slot     = slot(DEVICES, 100).fleeting();
pub const DEVICE_CONTENTS: Slot = slot(DEVICES, 120).fleeting();
pub const DEVICE_PURPOSE: Slot  = slot(DEVICES, 144);
pub const DATA: Slot            = slot(DATA_BUS, 213).around(434, 70).fleeting();

pub const FETCH: Wire = wire(PC, ADDRESS_BUS, &[(40, 38), (40, 18)]);
pub const TO_CIR: Wire = wire(DATA_BUS, CIR, &[(52, 204), (52, 182)]);
pub const TO_CONTROL: Wire = wire(CIR, CONTROL, &[(86, 146), (86, 130)]);
pub const TO_REGISTERS: Wire = wire(CIR, REGISTERS, &[(104, 154), (136, 154)]);

pub const FIRST: Wire = wire(REGISTERS, ALU, &[(236, 92), (318, 92)]).tagged((263, 92), 46);
pub const SECOND: Wire = wire(REGISTERS, MUX, &[(236, 126), (294, 126)]).tagged((262, 126), 42);
pub const IMMEDIATE: Wire =
    wire(CIR, MUX, &[(104, 172), (280, 172), (280, 142), (294, 142)]).tagged((246, 172), 48);
pub const SECOND_INPUT: Wire = wire(MUX, ALU, &[(306, 134), (318, 134)]);
pub const RESULT: Wire =
    wire(ALU, REGISTERS, &[(368, 113), (383, 113), (383, 50), (186, 50), (186, 64)])
        .tagged((300, 50), 48);

pub const COMPUTED_ADDRESS: Wire =
    wire(ALU, ADDRESS_BUS, &[(368, 113), (383, 113), (383, 18)]).tagged((383, 41), 48);
pub const ADDRESS_TO_MEMORY: Wire = wire(ADDRESS_BUS, MEMORY, &[(433, 18), (433, 64)]);
pub const ADDRESS_TO_DEVICES: Wire = wire(ADDRESS_BUS, DEVICES, &[(519, 18), (519, 64)]);
pub const FROM_MEMORY: Wire = wire(MEMORY, DATA_BUS, &[(433, 162), (433, 204)]);
pub const TO_MEMORY: Wire = wire(DATA_BUS, MEMORY, &[(433, 204), (433, 162)]);
pub const FROM_DEVICES: Wire = wire(DEVICES, DATA_BUS, &[(519, 162), (519, 204)]);
pub const TO_DEVICES: Wire = wire(DATA_BUS, DEVICES, &[(519, 204), (519, 162)]);
pub const LOADED: Wire =
    wire(DATA_BUS, REGISTERS, &[(176, 204), (176, 162)]).tagged((176, 187), 48);
pub const STORED: Wire =
    wire(REGISTERS, DATA_BUS, &[(176, 162), (176, 204)]).tagged((176, 186), 48);

pub const TARGET: Wire = wire(CIR, PC, &[(21, 146), (21, 86)]).tagged((21, 118), 40);
pub const VERDICT: Wire =
    wire(ALU, PC, &[(368, 113), (383, 113), (383, 32), (104, 32), (104, 50), (80, 50)])
        .tagged((240, 32), 48).for_conditions();
pub const RETURN_ADDRESS: Wire = wire(PC, REGISTERS, &[(80, 76), (136, 76)]).tagged((104, 76), 36);
pub const REGISTER_TARGET: Wire = wire(REGISTERS, PC, &[(136, 76), (80, 76)]).tagged((112, 76), 36);

pub const DATA_PATH: DataPath = DataPath {
    wires: &[
        FETCH, TO_CIR, TO_CONTROL, TO_REGISTERS,
        FIRST, SECOND, IMMEDIATE, SECOND_INPUT, RESULT,
        COMPUTED_ADDRESS, ADDRESS_TO_MEMORY, ADDRESS_TO_DEVICES,
        FROM_MEMORY, TO_MEMORY, FROM_DEVICES, TO_DEVICES, LOADED, STORED,
        TARGET, VERDICT, RETURN_ADDRESS, REGISTER_TARGET,
    ],
};
