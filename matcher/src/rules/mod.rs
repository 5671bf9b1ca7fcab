//! Searching for hundreds of rules at once.
//!
//! A *rule* is one pattern of a list, or one branch of a large choice. One DFA for all of them is
//! their product, and where rules have counters or loops, a text seldom meets a state of that twice.
//! But nearly every rule needs some literal, such as the `token` of `\w*token.{0,20}=\w{32}`, and
//! nearly all of a text has none of them. So a list is *split*:
//!
//! - One vector pass finds the [needles](crate::literals) of all rules.
//! - A hit *wakes* its rule, whose own small DFA begins as far back as a match could, and goes back to
//!   sleep once it is idle. A rule that no text wakes never has a DFA.
//! - The *restless* rules, which need nothing rare, share a few DFAs that read all of the text.
//!
//! A rule's DFA only moves forwards, so the time is linear in the text, and at worst that of the
//! rules one by one. The idea is that of Hyperscan (Wang and others, NSDI 2019).
//!
//! Each file uses only those before it:
//!
//! | File | Holds |
//! |---|---|
//! | [`tree`] | the rules in a pattern |
//! | [`straight`] | matching a rule that has no choice in it |
//! | [`survey`] | whether a list is worth splitting |
//! | [`engines`], [`split`], [`searcher`] | the list taken apart, and one thread's caches for it |
//! | [`jobs`] | each question, answered from the hits |
//! | [`list`] | choosing for each search between that and the one DFA |

mod engines;
mod jobs;
mod list;
mod searcher;
mod split;
mod straight;
mod survey;
mod tree;

pub(crate) use jobs::{GaveWay, SplitEnds, SplitLines, SplitMatches};
pub(crate) use list::List;
pub(crate) use searcher::{SplitCaches, SplitSearcher};
pub(crate) use split::Split;
