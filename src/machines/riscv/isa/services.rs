//! The system calls. `ecall` makes the one whose number is in `a7`.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Service {
    PrintNumber = 1,
    ReadNumber = 5,
    Halt = 10,
    PrintByte = 11,
    ReadByte = 12,
    HaltWithCode = 93,
}

impl Service {
    pub const ALL: [Self; 6] = [
        Self::PrintNumber,
        Self::ReadNumber,
        Self::Halt,
        Self::PrintByte,
        Self::ReadByte,
        Self::HaltWithCode,
    ];

    pub fn numbered(number: i32) -> Option<Self> {
        let mut all = Self::ALL.into_iter();
        all.find(|service| service.number() == number)
    }

    pub const fn number(self) -> i32 {
        self as i32
    }

    pub const fn meaning(self) -> &'static str {
        match self {
            Self::PrintNumber => "Print a0 in decimal",
            Self::ReadNumber => "Read a decimal number into a0",
            Self::Halt => "Halt",
            Self::PrintByte => "Print the low byte of a0",
            Self::ReadByte => "Read a byte into a0, or -1 at the end of the input",
            Self::HaltWithCode => "Halt with the exit code in a0",
        }
    }
}
