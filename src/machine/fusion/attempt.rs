//! How an instruction says that it cannot run.

/// Proof that a core has noted why an instruction cannot run. Passing the reason itself up through
/// every `Result` would keep values out of the host's registers, and make the fast path several
/// times slower.
pub struct Refused;

/// The result of an instruction, or of a part of one. Plain `Attempt` means `Attempt<()>`.
pub type Attempt<T = ()> = Result<T, Refused>;
