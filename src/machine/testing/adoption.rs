//! Gives a course compiler's assembly its source, with no files.

use crate::machine::{Address, Assembled, Misfit, Output, Program};
use crate::source::LineNumber;

/// Gives what `ask` makes of the compiler's output, or `None` if the assembly is not that.
fn with_output<T>(program: &Program, logs: &[&str], ask: impl Fn(&dyn Output) -> T) -> Option<T> {
    let logs: Vec<Option<String>> = logs.iter().map(|&log| Some(log.to_owned())).collect();
    let assembled = Assembled {
        image: &program.image,
        debug: &program.debug,
        logs: &logs,
    };
    let compiler = program.model.course_compiler.as_ref().unwrap();
    let output = (compiler.read)(&assembled)?;
    Some(ask(&*output))
}

/// `program` with the lines and variables of `source`, whether or not that fits.
pub fn adopted(mut program: Program, source: &str, logs: &[&str]) -> Program {
    if let Some(debug) = with_output(&program, logs, |output| output.describe(Some(source))) {
        program.debug = debug;
    }
    program
}

pub fn judged(program: &Program, source: &str) -> Result<(), Misfit> {
    with_output(program, &[], |output| output.judge(source)).unwrap()
}

/// The address and the line of each stop in the source.
pub fn stops(program: &Program) -> Vec<(Address, LineNumber)> {
    let listing = program.debug.source.as_ref().unwrap();
    let mut stops = Vec::new();
    for address in listing.stops() {
        stops.push((address, listing.line_at(address).unwrap()));
    }
    stops
}
