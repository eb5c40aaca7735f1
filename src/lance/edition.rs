//! The two editions of the language.

/// Named after the version of ACSE, the course's compiler, that takes it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Edition {
    Acse1,
    /// It has `%` and `^`. It has no initial values, and every body has braces.
    Acse2,
}
