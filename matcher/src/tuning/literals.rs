//! Choosing what to look for. Costs are in nanoseconds.

/// A class with more characters of one length than this is described by their first bytes alone.
pub(crate) const MOST_SPELT_OUT: usize = 256;
/// Up to this many optional rounds of a repeat are spelt out. Of more, only the first is known.
pub(crate) const MOST_OPTIONAL_ROUNDS: u32 = 2;
/// A spelling with an odd letter is rare at this many bytes. If it went on, each further odd letter would
/// double the literals.
pub(crate) const LONG_ENOUGH_IF_ODD: usize = 6;
/// Literals that need an automaton in fewer bytes than this share cannot be bettered by pieces of them.
pub(crate) const NEGLIGIBLE_RATE: f32 = 1e-5;
/// Of a long run, this many rounds are spelt before what follows it. They fill the narrowest gram.
pub(crate) const ROUNDS_BEFORE_THE_REST: usize = 4;
/// The choices and repeats, one inside another, that are looked into. This bounds the planning, and not
/// what can be searched for.
pub(crate) const DEEPEST_FACTOR: usize = 3;

/// Going back from an occurrence over what stands before it.
pub(crate) const LEAD_COST: f32 = 35.0;
/// What that costs more if it walks a line of prose or of a log, back and then forwards.
pub(crate) const LINE_LEAD_COST: f32 = 300.0;
/// Or if it can be any amount of nearly anything. An occurrence then has all the text before it read, and
/// keeps a search for the leftmost match waiting to the end.
pub(crate) const ENDLESS_LEAD_COST: f32 = 2400.0;
/// Such a loop after the factor is ten times worse still, as an occurrence keeps its rule awake for good.
pub(crate) const ENDLESS_TAIL_COST: f32 = 24_000.0;
/// A loop that leaves out at most this many bytes takes nearly anything, as `[^"\\]*` does.
pub(crate) const MOST_BYTES_LEFT_OUT: usize = 6;
