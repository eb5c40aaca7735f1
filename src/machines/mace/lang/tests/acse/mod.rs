//! A model of the code that ACSE makes, with its line marks: a yardstick for our compiler's
//! instruction counts, and input for `adopt`. It never spills, and where it is in doubt it makes
//! the shorter code.

mod print;
mod transfers;
mod translate;

pub use transfers::Registers;

use crate::machines::mace::isa::Opcode;
use crate::machines::mace::lang::immediates;

/// `None` if ACSE would spill.
pub fn assembly(source: &str, registers: Registers) -> Option<String> {
    let code = translate::translate(source);
    let code = immediates::split(code);
    let code = transfers::add_loads_and_stores(code, registers);
    print::print(&code)
}

#[test]
fn the_model_of_acse_makes_the_instructions_that_acse_does() {
    let source = "int i, total, squares[10]; i = 0;
        while (i < 10) { squares[i] = i * i; total = total + squares[i]; i = i + 1; }
        write(total);";
    let recorded = "ADDI STORE LOAD SUBI STORE SLT ANDB BEQ LOAD MUL MOVA ADD ADD MOVA ADD ADD \
        LOAD ADD ADD STORE ADDI ADD STORE BT LOAD WRITE STORE HALT";
    let text = assembly(source, Registers::PerVariable).unwrap();
    let mnemonics: Vec<_> = text
        .split_whitespace()
        .filter(|word| Opcode::named(word).is_some())
        .collect();
    assert_eq!(mnemonics.join(" "), recorded);
}
