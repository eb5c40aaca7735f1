//! The directives: statements that are orders to the assembler, and not to the machine.

#[derive(Clone, Copy)]
pub enum Directive {
    Word,
    Space,
    String,
    Const,
}

impl Directive {
    pub const ALL: [Self; 4] = [Self::Word, Self::Space, Self::String, Self::Const];

    /// In any letter case.
    pub fn named(name: &str) -> Option<Self> {
        Self::ALL
            .into_iter()
            .find(|known| known.name().eq_ignore_ascii_case(name))
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Word => "word",
            Self::Space => "space",
            Self::String => "string",
            Self::Const => "const",
        }
    }

    /// How the reference and the hints write what follows the name.
    pub fn usage(self) -> &'static str {
        match self {
            Self::Word => "a, b, …",
            Self::Space => "n",
            Self::String => "\"text\"",
            Self::Const => "NAME = n",
        }
    }

    pub fn meaning(self) -> &'static str {
        match self {
            Self::Word => "one word of data for each value",
            Self::Space => "n words of zeros",
            Self::String => "a word for each character, then 0",
            Self::Const => "names a number",
        }
    }
}
