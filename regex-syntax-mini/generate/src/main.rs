//! Writes `src/unicode/tables` and `src/class/perl.rs`. From the project's root:
//!
//! ```text
//! cargo run --manifest-path regex-syntax-mini/generate/Cargo.toml
//! ```
//!
//! The data is ICU4X's. The few properties that ICU4X lacks are read through `regex-syntax`.

use std::collections::BTreeMap;
use std::path::Path;
use std::{fs, io};

use icu_casemap::CaseMapper;
use icu_properties::props::{self, BinaryProperty, EnumeratedProperty, GeneralCategoryGroup};
use icu_properties::provider::Baked;
use icu_properties::provider::names::PropertyValueNameToEnumMap;
use icu_properties::script::ScriptWithExtensions;
use icu_properties::{CodePointMapData, CodePointSetData, PropertyNamesLong, PropertyParser};
use regex_syntax::hir::{Class, HirKind};

const HEADER: &str = "// @generated from Unicode 16.0 by the package in `generate`. Do not edit.\n";

/// Binary properties that ICU4X lacks.
const OTHER_BINARY: [&[&str]; 12] = [
    &["ID_Compat_Math_Continue"],
    &["ID_Compat_Math_Start"],
    &["IDS_Unary_Operator", "IDSU"],
    &["Modifier_Combining_Mark", "MCM"],
    &["Other_Alphabetic", "OAlpha"],
    &["Other_Default_Ignorable_Code_Point", "ODI"],
    &["Other_Grapheme_Extend", "OGr_Ext"],
    &["Other_ID_Continue", "OIDC"],
    &["Other_ID_Start", "OIDS"],
    &["Other_Lowercase", "OLower"],
    &["Other_Math", "OMath"],
    &["Other_Uppercase", "OUpper"],
];

/// Aliases of binary properties beyond the long and the short name.
const THIRD_NAMES: [(&str, &str); 1] = [("White_Space", "WSpace")];

const AGES: &str = "1.1 2.0 2.1 3.0 3.1 3.2 4.0 4.1 5.0 5.1 5.2 6.0 6.1 6.2 6.3 7.0 8.0 9.0 10.0 \
                    11.0 12.0 12.1 13.0 14.0 15.0 15.1 16.0";

/// Sorted ranges of code points, both ends included.
type Ranges = Vec<(u32, u32)>;

/// A set of characters and its names, the one to print first.
struct Entry {
    names: Vec<String>,
    ranges: Ranges,
}

fn main() -> io::Result<()> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../src/unicode/tables");
    let write = |name: &str, body: String| fs::write(folder.join(name), HEADER.to_owned() + &body);
    write("../../class/perl.rs", perl())?;
    write("fold.rs", pair_table("NEXT_CASE", &case_cycles()))?;
    write("properties.rs", properties())
}

fn perl() -> String {
    use GeneralCategoryGroup as Group;
    let word = [
        binary::<props::Alphabetic>().ranges,
        binary::<props::JoinControl>().ranges,
        category(Group::Mark),
        category(Group::DecimalNumber),
        category(Group::ConnectorPunctuation),
    ];
    pair_table("WORD", &tidy(word.concat()))
        + &pair_table("DIGIT", &category(Group::DecimalNumber))
        + &pair_table("SPACE", &binary::<props::WhiteSpace>().ranges)
}

/// Links the characters that fold to the same one in a cycle.
fn case_cycles() -> Vec<(u32, u32)> {
    let mut orbits = BTreeMap::<char, Vec<u32>>::new();
    for c in '\0'..=char::MAX {
        let folded = CaseMapper::new().simple_fold(c);
        if folded != c {
            orbits.entry(folded).or_insert_with(|| vec![folded.into()]).push(c.into());
        }
    }
    let cycle =
        |orbit: Vec<u32>| (0..orbit.len()).map(move |i| (orbit[i], orbit[(i + 1) % orbit.len()]));
    let mut links: Vec<_> = orbits.into_values().flat_map(cycle).collect();
    links.sort();
    links
}

fn properties() -> String {
    macro_rules! values {
        ($property:ident, $names:ident) => {
            values::<props::$property>(Baked::$names, |value| {
                let ranges =
                    CodePointMapData::<props::$property>::new().iter_ranges_for_value(value);
                tidy(ranges.map(|range| range.into_inner()))
            })
        };
    }
    let extensions = values(Baked::SINGLETON_PROPERTY_NAME_PARSE_SCRIPT_V1, |script| {
        tidy(
            ScriptWithExtensions::new()
                .get_script_extensions_ranges(script)
                .map(|r| r.into_inner()),
        )
    });
    let tables = [
        ("GENERAL_CATEGORY", categories()),
        ("SCRIPT", values!(Script, SINGLETON_PROPERTY_NAME_PARSE_SCRIPT_V1)),
        ("BINARY", binaries()),
        ("SCRIPT_EXTENSIONS", extensions),
        (
            "GRAPHEME_CLUSTER_BREAK",
            values!(GraphemeClusterBreak, SINGLETON_PROPERTY_NAME_PARSE_GRAPHEME_CLUSTER_BREAK_V1),
        ),
        ("WORD_BREAK", values!(WordBreak, SINGLETON_PROPERTY_NAME_PARSE_WORD_BREAK_V1)),
        ("SENTENCE_BREAK", values!(SentenceBreak, SINGLETON_PROPERTY_NAME_PARSE_SENTENCE_BREAK_V1)),
        ("AGE", AGES.split(' ').map(age).collect()),
    ];
    let tables = tables.iter().map(|(name, entries)| value_table(name, entries));
    "\nuse crate::unicode::value::Value;\n".to_owned() + &tables.collect::<String>()
}

fn category(group: GeneralCategoryGroup) -> Ranges {
    let map = CodePointMapData::<props::GeneralCategory>::new();
    tidy(map.iter_ranges_for_group(group).map(|range| range.into_inner()))
}

fn categories() -> Vec<Entry> {
    let parser = PropertyParser::<GeneralCategoryGroup>::new();
    let mut entries = Vec::new();
    for mut names in aliases(Baked::SINGLETON_PROPERTY_NAME_PARSE_GENERAL_CATEGORY_MASK_V1) {
        names.sort_by_key(String::len);
        let ranges = category(parser.get_strict(&names[0]).expect("ICU4X gave the name"));
        entries.push(Entry { names, ranges });
    }
    let all = u32::from(char::MAX);
    let assigned = category(GeneralCategoryGroup::Unassigned.complement());
    for (name, ranges) in
        [("Any", vec![(0, all)]), ("ASCII", vec![(0, 0x7F)]), ("Assigned", assigned)]
    {
        entries.push(Entry { names: vec![name.to_owned()], ranges: tidy(ranges) });
    }
    entries
}

/// The values of an enumerated property, without the default that every other character has.
fn values<P>(names: &PropertyValueNameToEnumMap, ranges: impl Fn(P) -> Ranges) -> Vec<Entry>
where
    P: EnumeratedProperty + props::NamedEnumeratedProperty + props::ParseableEnumeratedProperty,
{
    let entry = |mut names: Vec<String>| {
        let value = PropertyParser::<P>::new().get_strict(&names[0])?;
        let long = PropertyNamesLong::<P>::new().get(value)?.to_owned();
        names.sort_by_key(|name| *name != long);
        (long != "Unknown" && long != "Other").then(|| Entry { names, ranges: ranges(value) })
    };
    aliases(names).filter_map(entry).collect()
}

/// The names of each value.
fn aliases(names: &PropertyValueNameToEnumMap) -> impl Iterator<Item = Vec<String>> {
    let mut by_value = BTreeMap::<usize, Vec<String>>::new();
    for (name, value) in names.map.iter() {
        by_value.entry(value).or_default().push(name);
    }
    by_value.into_values()
}

fn binary<P: BinaryProperty>() -> Entry {
    let mut names =
        [P::NAME, P::SHORT_NAME].map(|name| String::from_utf8_lossy(name).into_owned()).to_vec();
    names.extend(
        THIRD_NAMES
            .iter()
            .filter(|pair| pair.0.as_bytes() == P::NAME)
            .map(|pair| pair.1.to_owned()),
    );
    let ranges = tidy(CodePointSetData::new::<P>().iter_ranges().map(|range| range.into_inner()));
    Entry { names, ranges }
}

fn binaries() -> Vec<Entry> {
    macro_rules! binaries {
        ($($property:ident)*) => { vec![$(binary::<props::$property>()),*] };
    }
    let mut entries = binaries! {
        Alphabetic AsciiHexDigit BidiControl BidiMirrored CaseIgnorable Cased ChangesWhenCasefolded
        ChangesWhenCasemapped ChangesWhenLowercased ChangesWhenTitlecased ChangesWhenUppercased Dash
        DefaultIgnorableCodePoint Deprecated Diacritic Emoji EmojiComponent EmojiModifier
        EmojiModifierBase EmojiPresentation ExtendedPictographic Extender GraphemeBase
        GraphemeExtend GraphemeLink HexDigit Hyphen IdContinue IdStart Ideographic IdsBinaryOperator
        IdsTrinaryOperator JoinControl LogicalOrderException Lowercase Math NoncharacterCodePoint
        PatternSyntax PatternWhiteSpace PrependedConcatenationMark QuotationMark Radical
        RegionalIndicator SentenceTerminal SoftDotted TerminalPunctuation UnifiedIdeograph Uppercase
        VariationSelector WhiteSpace XidContinue XidStart
    };
    entries.extend(OTHER_BINARY.map(|names| Entry {
        names: names.iter().map(|&name| name.to_owned()).collect(),
        ranges: from_regex_syntax(names[0]),
    }));
    entries
}

fn age(version: &str) -> Entry {
    Entry {
        names: vec![version.to_owned(), format!("V{}", version.replace('.', "_"))],
        ranges: from_regex_syntax(&format!("Age={version}")),
    }
}

fn from_regex_syntax(property: &str) -> Ranges {
    match regex_syntax::parse(&format!(r"\p{{{property}}}")).expect("a known property").kind() {
        HirKind::Class(Class::Unicode(class)) => {
            tidy(class.iter().map(|range| (range.start().into(), range.end().into())))
        }
        other => panic!("{property} is not a class: {other:?}"),
    }
}

/// Sorts the ranges, moves their ends off the surrogates, and merges those that touch.
fn tidy(ranges: impl IntoIterator<Item = (u32, u32)>) -> Ranges {
    let or = |code: u32, instead: u32| if char::from_u32(code).is_some() { code } else { instead };
    let mut ranges: Ranges =
        ranges.into_iter().map(|(a, b)| (or(a, 0xE000), or(b, 0xD7FF))).collect();
    ranges.retain(|(first, last)| first <= last);
    ranges.sort();
    ranges.dedup_by(|next, kept| {
        let touches = next.0 <= kept.1 + 1 || (kept.1, next.0) == (0xD7FF, 0xE000);
        if touches {
            kept.1 = kept.1.max(next.1);
        }
        touches
    });
    ranges
}

fn pair_table(name: &str, pairs: &[(u32, u32)]) -> String {
    let pair = |(a, b): &(u32, u32)| format!("('\\u{{{a:x}}}', '\\u{{{b:x}}}'),");
    let line = |pairs: &[(u32, u32)]| {
        format!("    {}\n", pairs.iter().map(pair).collect::<Vec<_>>().join(" "))
    };
    let lines: String = pairs.chunks(4).map(line).collect();
    format!("\npub(crate) static {name}: &[(char, char)] = &[\n{lines}];\n")
}

fn value_table(name: &str, entries: &[Entry]) -> String {
    let line = |entry: &Entry| {
        let mut names = entry.names.clone();
        names.dedup();
        let (name, names) = (&entry.names[0], names.join(" "));
        format!("    Value::new({name:?}, {names:?}, \"{}\"),\n", encode(&entry.ranges))
    };
    let lines: Vec<_> = entries.iter().filter(|entry| !entry.ranges.is_empty()).map(line).collect();
    format!("\npub(crate) static {name}: [Value; {}] = [\n{}];\n", lines.len(), lines.concat())
}

/// The encoding that `Value` describes and reads.
fn encode(ranges: &Ranges) -> String {
    let (mut text, mut previous) = (String::new(), 0);
    for point in ranges.iter().flat_map(|&(first, last)| [first, last]) {
        let mut step = point - previous;
        previous = point;
        let mut digits = vec![b'a' + (step % 26) as u8];
        while step >= 26 {
            step /= 26;
            digits.push(b'A' + (step % 26) as u8);
        }
        text.extend(digits.into_iter().rev().map(char::from));
    }
    text
}
