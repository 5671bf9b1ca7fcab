//! Looking for a few literals. Costs are in nanoseconds, with vectors of 32 bytes.

/// More literals than this, in eight buckets, let nearly everything through.
pub(crate) const MOST_LITERALS: usize = 64;
/// The branches of a choice that may each get a factor of their own, and the parts of a sequence at which
/// one may begin. This bounds the planning.
pub(crate) const MOST_BRANCHES: usize = 32;
/// Running the automaton at a place where the factor stands.
pub(crate) const FORWARD_COST: f32 = 35.0;
/// People look for what is there, so no factor occurs in fewer bytes than this share.
pub(crate) const LEAST_CHANCE: f32 = 0.0003;
/// A factor of this length is twice as likely as that, so that of two rare ones the longer wins.
pub(crate) const SHORT_FACTOR: f32 = 2.0;

/// A hit within this many bytes suggests that more are near. Each would cost a mispredicted branch,
/// which takes about as long as storing the hit masks of so many bytes.
pub(crate) const DENSE_WITHIN: usize = 256;
/// After such a hit, this many masks are stored without testing whether they have a hit.
pub(crate) const DENSE_WORDS: usize = 16;

/// Testing one byte of the text with one masked probe, and with one that looks up its nibbles.
pub(crate) const MASKED_COST: f32 = 0.005;
pub(crate) const NIBBLES_COST: f32 = 0.018;
/// Bringing a byte from the outer caches, which any number of probes pay once.
pub(crate) const LOAD_COST: f32 = 0.01;
/// Leaving the vector loop for a position that passed.
pub(crate) const HIT_COST: f32 = 12.0;
// Text is not random: a byte says much about its neighbours, and something about all. So the chance
// of a further byte is raised to a power below one, and counts for less than it would alone.
pub(crate) const NEAR_INDEPENDENCE: f32 = 0.6;
pub(crate) const FAR_INDEPENDENCE: f32 = 0.8;
/// Bytes up to this far apart are neighbours, as are those of one character.
pub(crate) const NEAR: usize = 2;

/// The nanoseconds a byte that scanning takes without a prefilter.
pub(crate) const UNFILTERED_COST: f32 = 0.6;
/// A prefilter that seems to cost more than this, and needs a reverse program, is not worth compiling.
pub(crate) const HOPELESS_COST: f32 = 12.0;

/// The most bytes that are probed past a hit. They stay in the first-level cache until they are used.
pub(crate) const MOST_LOOK_AHEAD: usize = 16 << 10;
/// Trying new probes takes about as long as this many misses. Each later try waits twice as long,
/// so a text that defeats every probe costs little more.
pub(crate) const FIRST_PATIENCE: usize = 2048;
/// The bytes on which probes are compared.
pub(crate) const SAMPLE: usize = 8 << 10;
/// New probes, or a factor with more to it, must cost less than this share of the old. An estimate
/// flatters what was chosen by it.
pub(crate) const CLEAR_GAIN: f32 = 0.75;
