//! The fast path: threaded code.
//!
//! A plain interpreter decodes an instruction and chooses what to do with it every time it runs.
//! *Threaded code* does both once. Each address that runs gets a *slot*, which holds the operands
//! of the next two instructions, and a *handler*: a function made for just that pair of operations.
//! A handler ends by calling the handler of the next slot. That is a *tail call*, which compiles to
//! a jump, so a *burst* of instructions runs with no loop to come back to.
//!
//! Two things keep this the same as single stepping. A slot always agrees with the memory: the
//! words that it came from are marked, and a change to a marked word blanks the slot. And anything
//! out of the ordinary ends the burst just before it, and is left to a single step: a trap, a
//! fault, `hlt`, a store to a marked word, the start of a frame, and code above the cartridge.
//!
//! `slots` fills and blanks the slots, and `handlers` runs them. `ridden` does so for a profile or
//! for the warnings.

mod handlers;
mod ridden;
mod slots;

pub use slots::DecodedCode;
