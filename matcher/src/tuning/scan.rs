//! Moving through a text.

/// Choosing a prefilter, or reversing the program, takes about as long as walking this many bytes, and
/// that many more for each instruction. So neither is done before a cache has searched as much.
pub(crate) const WARM_UP_BYTES: usize = 8 << 10;
pub(crate) const WARM_UP_BYTES_AN_INSTRUCTION: usize = 64;

/// The most bytes that are walked before a scan is set up or looks for a better way to go on. Lanes would
/// not start any sooner: it is half a short block of them, and a little more.
pub(crate) const STRETCH: usize = 256;
/// Probing a short text has paid if it spares the walk this many bytes.
pub(crate) const SHORTEST_SAVING: usize = 16;
/// Below this many bytes, walking is as quick as probing.
pub(crate) const SHORTEST_PROBED: usize = 8;
/// From this many bytes on, our own probes repay their making even for a plain literal.
pub(crate) const LONG_FOR_A_LITERAL: usize = 32 << 10;
/// An anchored search has no use for a scan's shortcuts, but after so many bytes it asks whether the DFA
/// still pays.
pub(crate) const ANCHORED_STRETCH: usize = 64 << 10;
/// The factor by which a search near a spot is lengthened if it was too short, so that those in vain add
/// a seventh.
pub(crate) const NEAR_GROWTH: usize = 8;

/// As many lanes as leave the loop its registers.
pub(crate) const LANES: usize = 8;
/// The bytes of a lane. Not a power of two, which would put the lanes' writes in one set of the
/// processor's cache.
pub(crate) const LONG_LANE: usize = 504;
pub(crate) const SHORT_LANE: usize = 56;
/// Looking through this many entries of a trace one by one is quicker than gathering a block's flags.
pub(crate) const NEAR_ENTRIES: usize = 32;
/// After going back, a walk is compared with the trace once in this many transitions. The two nearly
/// always agree within a few, and each comparison stops the walk.
pub(crate) const REJOIN_EVERY: usize = 4;

/// The bytes that a search may read again, and that many more for each byte that it has passed. A walk
/// that remembers its failures takes about that many times as long as a plain one.
pub(crate) const FREE_RESCANS: usize = 256;
pub(crate) const RESCANS_A_BYTE: usize = 8;

// The prefilter's account is kept in the time that lanes take for one byte.

/// Trying to confirm a candidate.
pub(crate) const CANDIDATE_COST: usize = 10;
/// Taking an exact match, beyond what lanes pay for one.
pub(crate) const MATCH_COST: usize = 10;
/// Starting the automaton at an occurrence of the factor.
pub(crate) const RESTART_COST: usize = 45;
/// A byte walked the plain way.
pub(crate) const WALK_COST: usize = 3;
/// A byte that lanes must walk again, and compare with their guess.
pub(crate) const MEND_COST: f32 = 5.0;
/// What one block counts for in the running average of that.
pub(crate) const WEIGHT_OF_A_BLOCK: f32 = 0.25;
/// Lanes that are slower than the plain walk wait this many blocks, so that the next try adds little.
pub(crate) const BLOCKS_BETWEEN_TRIES: usize = 8;
/// What the prefilter may owe. Having done well, it may also have this much in hand.
pub(crate) const CREDIT: usize = 4096;
/// The bytes for which an overdrawn prefilter first backs off, so that a failed retry adds an eighth.
pub(crate) const FIRST_BACK_OFF: usize = 8 * CREDIT;
/// The back-off doubles up to this, where a failed retry adds too little to matter.
pub(crate) const LONGEST_BACK_OFF: usize = 256 * CREDIT;
/// A doubtful prefilter is tried only on a text so long that a failed try adds little.
pub(crate) const SHORTEST_TEXT_FOR_A_TRY: usize = FIRST_BACK_OFF;

/// Not walking one short text saves about the time of probing this many.
pub(crate) const PROBES_A_SAVING_PAYS: usize = 3;
/// Probing short texts stops once this many more have been probed in vain than the savings paid for.
pub(crate) const MOST_VAIN_PROBES: usize = 32;
/// This many are then not probed, so that the next try adds little.
pub(crate) const TEXTS_BETWEEN_TRIES: usize = 512;

/// A stream copies and scans a large piece this many bytes at a time.
pub(crate) const MOST_BUFFERED: usize = 1 << 16;

/// The bytes in which one backward pass notes where matches begin, and the longest match for which that is
/// done. The pass reads that much more, which adds an eighth.
pub(crate) const BLOCK_OF_STARTS: usize = 16 << 10;
pub(crate) const LONGEST_MATCH_BY_STARTS: usize = BLOCK_OF_STARTS / 8;

/// A plain walk goes on for a caller who wants many matches, until it has this many.
pub(crate) const BATCH_OF_MATCHES: usize = 64;
