//! Which symbol each assignment to the variables of a wide `@NFA-bits` file belongs to.

use kleene_nfa::Symbol;

/// The symbol of each assignment, where an `@NFA-bits` file has too many for a symbol each.
///
/// A symbol is then a class of assignments that no formula tells apart. The alphabet knows it by its
/// least assignment alone.
#[derive(Clone, Debug)]
pub struct Assignments {
    pub(crate) variable_count: usize,
    /// A decision diagram, whose root is last.
    pub(crate) nodes: Vec<Decision>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Decision {
    /// The node to go on to if the variable is 0, and if it is 1.
    Test {
        variable: usize,
        next: [usize; 2],
    },
    Class(Symbol),
}

impl Assignments {
    /// The symbol of the assignment `bits`, which has a `0` or a `1` for each variable.
    pub fn symbol(&self, bits: &str) -> Option<Symbol> {
        let bits = bits.as_bytes();
        if bits.len() != self.variable_count || bits.iter().any(|bit| !b"01".contains(bit)) {
            return None;
        }
        let mut node = self.nodes.last()?;
        loop {
            match *node {
                Decision::Class(symbol) => return Some(symbol),
                Decision::Test { variable, next } => {
                    node = &self.nodes[next[usize::from(bits[variable] == b'1')]];
                }
            }
        }
    }
}
