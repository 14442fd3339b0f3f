//! The choice between the methods of enumeration.

/// The order in which an enumeration defines cosets.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Strategy {
    /// Felsch for the short relators, and for the long ones a mixture with HLT that follows what has been paying.
    #[default]
    Adaptive,
    /// Haselgrove–Leech–Trotter: complete each relator at each coset, with a lookahead when the table is full.
    Hlt,
    /// Felsch: define one coset at a time and draw all its consequences.
    Felsch,
}
