//! Lists of rules.

/// The offers that straight rules may have standing at once, which bounds their memory at 200 KB.
pub(crate) const MOST_STRAIGHT_OFFERS: usize = 4096;

/// A choice is not taken apart if the conditions around it have more nodes and letters than this. Each
/// branch would get a copy, which could take quadratic memory.
pub(crate) const LARGEST_COPIED_CONDITIONS: usize = 128;
/// A list of fewer rules is never split, as their product is seldom large.
pub(crate) const FEWEST_RULES: usize = 4;
/// The text that a list must search before it is split. A new state of the one DFA takes time for each
/// rule, as splitting does, so the first is the same for any list. The second is divided among the rules.
pub(crate) const WARM_UP_BYTES: usize = 128;
pub(crate) const WARM_UP_BYTES_FOR_ONE_RULE: usize = 128 << 10;
/// Each plain word adds this much, as words share a trie whose new states cost the same for any number.
pub(crate) const WARM_UP_BYTES_A_WORD: usize = 32;
/// A larger list of words, or of some short ones, is a dictionary, whose hits are all over a text. The one
/// engine takes less time over each, and has a [fallback](crate::search) for such lists.
pub(crate) const MOST_WORDS: usize = 16_384;
pub(crate) const MOST_SHORT_WORDS: usize = 4096;
pub(crate) const SHORTEST_LONG_WORD: usize = 8;

/// Sieves that seem to take more nanoseconds a byte than this find hits all over the text, as those of
/// a list of common words do. A DFA that is not tangled takes less.
pub(crate) const MOST_SIEVE_COST: f32 = 1.5;
/// A split also gives way if, after this many bytes, it has had a hit in every [`FEWEST_BYTES_A_HIT`].
pub(crate) const BYTES_BEFORE_JUDGING: usize = 16 << 10;
pub(crate) const FEWEST_BYTES_A_HIT: usize = 40;
/// On a shorter text, a DFA that is small or a trie is done before the sieves have paid their set-up.
pub(crate) const SHORTEST_SIFTED_TEXT: usize = 256;
/// A rule whose lead can be longer than this is *far-reaching*. For the others, a search just allows
/// for the longest lead.
pub(crate) const LONGEST_NEAR_REACH: usize = 1024;

/// The longest straight rule. Each hit is matched afresh, so a longer one is left to an automaton, which
/// reads a byte once.
pub(crate) const MOST_SYMBOLS: usize = 128;

/// A loop keeps a thread for about as long as this many rounds of a counter.
pub(crate) const ROUNDS_OF_A_LOOP: usize = 4;
/// No more rounds than this, as in `\d{4}`, are over too soon to matter.
pub(crate) const MOST_HARMLESS_ROUNDS: usize = 4;
/// Rules of this much *tangle* still share a DFA well, and fit the bit-parallel NFA if they do not.
pub(crate) const MOST_SHARED_TANGLE: usize = 128;
/// With a restless rule, a split list scans no faster than one DFA does, and takes longer over each
/// match. So the DFA is kept until it has this much tangle, or is no longer small.
pub(crate) const MOST_TANGLE_BESIDE_RESTLESS: usize = 512;
/// The prefilter of one DFA is the faster for up to this many needles.
pub(crate) const MOST_PREFILTERED_NEEDLES: usize = 24;
/// With more needles, a new state takes microseconds, as it starts a thread for every rule.
pub(crate) const MOST_NEEDLES_OF_A_SMALL_DFA: usize = 256;

/// A stream drops old text once it has this much, as that visits every far-reaching rule.
pub(crate) const LEAST_FORGOTTEN: usize = 16 << 10;
