//! Looking for the literals of many rules. Costs are in nanoseconds, or in nanoseconds for each byte of text.

/// The most bytes in a needle: enough to get past what the addresses or messages of a list have in common.
pub(crate) const LONGEST_NEEDLE: usize = 64;
/// A piece of a rule is not spelt out into more needles than this, as each takes keys of its own.
pub(crate) const MOST_NEEDLES: usize = 48;
/// Running a rule's automaton at a hit.
pub(crate) const WAKE_COST: f32 = 80.0;
/// People look for what is there, so no needle is rarer than this, for each rule that spells it.
pub(crate) const LEAST_CHANCE: f32 = 1e-6;
/// A needle that seems to be a candidate more often than this is no better than having none.
pub(crate) const MOST_CANDIDATES_A_BYTE: f32 = 0.01;
/// Needles that cost less than this for each byte of text cannot be bettered by enough to notice.
pub(crate) const NEGLIGIBLE_COST: f32 = 3e-4;
/// The keys that a list's needles may have beyond a few each, which bounds the sieves at some 20 MB.
pub(crate) const SHARED_KEYS: f32 = 1e6;
/// The keys that each needle may have without drawing on those.
pub(crate) const OWN_KEYS: f32 = 16.0;

/// The census has this many counters for each run of letters, so that few runs share one.
pub(crate) const COUNTERS_A_RUN: usize = 4;
pub(crate) const MOST_COUNTERS: usize = 1 << 20;

/// A caller may stop at the first match, so blocks begin short and double.
pub(crate) const FIRST_BLOCK: usize = 256;
/// Long enough to hide what a block costs to begin, and short enough to stay in the cache.
pub(crate) const LONGEST_BLOCK: usize = 16 << 10;
/// A block with more hits than this is halved, which bounds the memory.
pub(crate) const MOST_HITS_A_BLOCK: usize = 1 << 15;

/// Loading a word of a sieve, which two neighbours share, and testing a gram in it, in nanoseconds.
pub(crate) const LOAD_COST: f32 = 0.45;
pub(crate) const TEST_COST: f32 = 0.06;
/// Every sampling is tried on about this many needles, and only the best on all.
pub(crate) const JUDGED_NEEDLES: usize = 64;
/// The best one's misfits that are added for a second round, in case the first met none.
pub(crate) const JUDGED_MISFITS: usize = 16;

/// Trying a needle at a place where one of its grams stands.
pub(crate) const CANDIDATE_COST: f32 = 10.0;
/// A key, which lets other grams through and takes room in the processor's cache.
pub(crate) const KEY_COST: f32 = 6e-6;
/// The most keys for one needle: room for a gram with two wide classes in it, as in `ey[a-z]{2}`.
pub(crate) const MOST_KEYS: f32 = 2400.0;

/// The bytes of a real string are far from independent, so each counts for only this power of its
/// chance.
pub(crate) const INDEPENDENCE: f32 = 0.7;

/// The batches of positions that are tested before any is looked into.
pub(crate) const BATCHES: usize = 64;
/// With this many buckets for each key, most grams that pass by chance find their bucket empty.
pub(crate) const BUCKETS_A_KEY: usize = 2;

/// A Bloom filter has eight words for each insertion while it fits a first-level cache, and then two,
/// which lets about one gram in a thousand through by chance.
pub(crate) const SPARSE_WORDS_EACH: usize = 8;
pub(crate) const MOST_SPARSE_WORDS: usize = 8192;
pub(crate) const WORDS_EACH: usize = 2;
pub(crate) const FEWEST_WORDS: usize = 64;
