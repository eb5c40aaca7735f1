//! The fields of an instruction, and the operands that fill them.

/// A run of bits in an instruction.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Field {
    pub name: &'static str,
    pub lowest_bit: u8,
    pub width: u8,
}

impl Field {
    pub const OPCODE: Self = Self {
        name: "opcode",
        lowest_bit: 28,
        width: 4,
    };
    pub const RS: Self = Self {
        name: "rs",
        lowest_bit: 23,
        width: 5,
    };
    pub const RT: Self = Self {
        name: "rt",
        lowest_bit: 18,
        width: 5,
    };
    pub const RD: Self = Self {
        name: "rd",
        lowest_bit: 13,
        width: 5,
    };
    pub const FUNC: Self = Self {
        name: "func",
        lowest_bit: 9,
        width: 4,
    };
    pub const IMMEDIATE: Self = Self {
        name: "immediate",
        lowest_bit: 2,
        width: 16,
    };

    /// The number that this field of `bits` holds.
    pub const fn of(self, bits: u32) -> u32 {
        let mask = (1 << self.width) - 1;
        (bits >> self.lowest_bit) & mask
    }

    /// The bits of an instruction that has `value` in this field, and zeros elsewhere.
    pub const fn holding(self, value: u32) -> u32 {
        value << self.lowest_bit
    }
}

/// An operand as assembly writes it, which says which field it fills.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operand {
    Rd,
    Rs,
    Rt,
    /// The rs field, in parentheses straight after an offset.
    Base,
    /// The immediate field, as a plain number.
    Immediate,
    /// The immediate field, as an address to go to.
    Target,
    /// The immediate field, as a count of instructions from the next one.
    Distance,
}

impl Operand {
    pub const fn field(self) -> Field {
        match self {
            Self::Rd => Field::RD,
            Self::Rs | Self::Base => Field::RS,
            Self::Rt => Field::RT,
            Self::Immediate | Self::Target | Self::Distance => Field::IMMEDIATE,
        }
    }

    pub const fn is_register(self) -> bool {
        matches!(self, Self::Rd | Self::Rs | Self::Rt | Self::Base)
    }

    /// What stands for it in the reference and in hints.
    pub const fn placeholder(self) -> &'static str {
        match self {
            Self::Rd | Self::Rs | Self::Rt | Self::Base => self.field().name,
            Self::Immediate => "i",
            Self::Target | Self::Distance => "label",
        }
    }
}
