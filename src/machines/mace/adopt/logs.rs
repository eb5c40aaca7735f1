//! Reads the two logs that ACSE 1.2.4 writes beside its assembly.
//!
//! The front end's lists the variables, and the code on *virtual* registers. The allocator's says
//! which real register each of those was given.
//!
//! ```text
//! [sum]                                 VAR T2 will be assigned to register R7
//!    location = R2                      VAR T3 will be spilled
//!  INSTRUCTIONS
//! L1    ADD R2 R0 R30    /* line 14 */
//! ```

use crate::machines::mace::isa::Register;
use std::collections::HashMap;

pub type VirtualNumber = u32;

pub struct Logs<'a> {
    /// Each scalar's name and virtual register, in order.
    pub scalars: Vec<(&'a str, VirtualNumber)>,
    pub instructions: Vec<LoggedInstruction<'a>>,
    /// A virtual register that is not here was spilled.
    pub bindings: HashMap<VirtualNumber, Register>,
}

pub struct LoggedInstruction<'a> {
    pub mnemonic: &'a str,
    pub operands: Vec<&'a str>,
}

impl<'a> Logs<'a> {
    /// Whatever is not understood is passed over. The result is checked against the code.
    pub fn read(front_end: &'a str, allocation: &str) -> Self {
        let mut lines = front_end.lines();
        let is_among_variables = |line: &&str| !line.trim().eq_ignore_ascii_case("INSTRUCTIONS");
        let scalars = scalars(lines.by_ref().take_while(is_among_variables));
        Self {
            scalars,
            instructions: lines.filter_map(instruction).collect(),
            bindings: allocation.lines().filter_map(binding).collect(),
        }
    }
}

impl LoggedInstruction<'_> {
    /// The first operand, if that is a register with no parentheses.
    pub fn first_register(&self) -> Option<VirtualNumber> {
        numbered(self.operands.first()?, 'R')
    }

    pub fn reads(&self, number: VirtualNumber) -> bool {
        let only_reads = ["WRITE", "STORE"]
            .iter()
            .any(|known| known.eq_ignore_ascii_case(self.mnemonic));
        for (position, operand) in self.operands.iter().enumerate() {
            let is_written = position == 0 && !only_reads && self.first_register().is_some();
            if !is_written && numbered(operand.trim_matches(['(', ')']), 'R') == Some(number) {
                return true;
            }
        }
        false
    }

    pub fn immediate(&self) -> Option<i32> {
        self.operands.last()?.strip_prefix('#')?.parse().ok()
    }

    /// The number, if it is `ADDI r R0 #number`.
    pub fn constant(&self) -> Option<i32> {
        let source = numbered(self.operands.get(1)?, 'R');
        let adds_to_zero = self.mnemonic.eq_ignore_ascii_case("ADDI") && source == Some(0);
        self.immediate().filter(|_| adds_to_zero)
    }
}

/// The 12 of a word such as `R12`.
fn numbered(word: &str, letter: char) -> Option<u32> {
    let digits = word.strip_prefix([letter, letter.to_ascii_lowercase()])?;
    digits.parse().ok()
}

fn scalars<'a>(lines: impl Iterator<Item = &'a str>) -> Vec<(&'a str, VirtualNumber)> {
    let mut scalars = Vec::new();
    let mut name = None;
    for line in lines {
        let words: Vec<&str> = line.split_whitespace().collect();
        match words[..] {
            [heading] => {
                name = heading
                    .strip_prefix('[')
                    .and_then(|rest| rest.strip_suffix(']'))
            }
            [key, "=", register] if key.eq_ignore_ascii_case("location") => {
                scalars.extend(name.take().zip(numbered(register, 'R')));
            }
            _ => {}
        }
    }
    scalars
}

fn instruction(line: &str) -> Option<LoggedInstruction<'_>> {
    let code = line.split("/*").next()?;
    let mut words = code.split_whitespace();
    let has_label = !code.starts_with(char::is_whitespace);
    if has_label {
        words.next();
    }
    Some(LoggedInstruction {
        mnemonic: words.next()?,
        operands: words.collect(),
    })
}

fn binding(line: &str) -> Option<(VirtualNumber, Register)> {
    let words: Vec<&str> = line.split_whitespace().collect();
    let [_, name, _, _, _, _, _, register] = words[..] else {
        return None;
    };
    let real = u8::try_from(numbered(register, 'R')?).ok()?;
    (real < Register::COUNT).then_some((numbered(name, 'T')?, Register(real)))
}
