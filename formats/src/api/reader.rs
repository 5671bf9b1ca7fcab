//! Reading an automaton, in whichever format its content shows it to be.

use kleene_nfa::Limits;

use super::format::Format;
use crate::att::{self, AttDialect, AttZero};
use crate::common::{Loaded, Reading};
#[cfg(feature = "jflap")]
use crate::jflap::JflapLabels;
use crate::mata;
use crate::report::{Error, ErrorKind};
use crate::text::Text;

/// Reads the automaton of a [`Text`].
///
/// Each setting settles something that a format leaves open, and silences the warning about it. The
/// settings of other formats are ignored.
///
/// ```
/// use kleene_formats::{AttZero, Limits, Reader, Text, WarningKind};
///
/// let text = Text::decode("bits.att", "0 1 0\n1 2 1\n2\n")?;
/// let guessed = Reader::new(&text).read(&Limits::new())?;
/// assert_eq!(guessed.warnings[0].kind(), WarningKind::AttZero);
///
/// let told = Reader::new(&text).att_zero(AttZero::Symbol).read(&Limits::new())?;
/// assert_eq!((told.nfa.epsilon_count(), told.warnings.len()), (0, 0));
/// # Ok::<(), kleene_formats::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Reader<'a> {
    text: &'a Text,
    partner: Option<&'a Text>,
    att: att::Settings<'a>,
    #[cfg(feature = "jflap")]
    jflap_labels: Option<JflapLabels>,
}

impl<'a> Reader<'a> {
    /// A reader of `text` with nothing settled.
    pub fn new(text: &'a Text) -> Self {
        Self {
            text,
            partner: None,
            att: att::Settings::default(),
            #[cfg(feature = "jflap")]
            jflap_labels: None,
        }
    }

    /// Names the file that this one will be compared or combined with. Two `@NFA-bits` files must
    /// each be read beside the other, over the variables of both, or their symbols would not
    /// correspond. In any format, [`Alphabet::join`](kleene_nfa::Alphabet::join) then matches the
    /// symbols by name.
    pub fn beside(self, partner: &'a Text) -> Self {
        Self { partner: Some(partner), ..self }
    }

    /// Gives AT&T text its symbol table, which has a name and its number on each line.
    pub fn att_symbols(mut self, table: &'a Text) -> Self {
        self.att.table = Some(table);
        self
    }

    /// Says which tool AT&T text is from. That settles the start, the label `0` and, for foma and
    /// HFST, the fourth field, unless they are set on their own. A blank text is then the empty
    /// language, as it is if its name ends in `.att`.
    pub fn att_dialect(mut self, dialect: AttDialect) -> Self {
        self.att.dialect = Some(dialect);
        self
    }

    /// Says what the label `0` is in AT&T text.
    pub fn att_zero(mut self, zero: AttZero) -> Self {
        self.att.zero = Some(zero);
        self
    }

    /// Names the start state of AT&T text.
    pub fn att_start(mut self, state: u64) -> Self {
        self.att.start = Some(state);
        self
    }

    /// With `true`, the fourth field of AT&T text is a weight even if it could be an output label.
    pub fn att_acceptor(mut self, is_acceptor: bool) -> Self {
        self.att.is_acceptor = is_acceptor;
        self
    }

    /// Says how to read JFLAP labels such as `a,b` and `λ`.
    #[cfg(feature = "jflap")]
    pub fn jflap_labels(self, labels: JflapLabels) -> Self {
        Self { jflap_labels: Some(labels), ..self }
    }

    /// Reads the automaton.
    pub fn read(&self, limits: &Limits) -> Result<Loaded, Error> {
        let reading = Reading { file: self.text, limits, warnings: Vec::new() };
        match Format::of(self.text).or(self.is_blank_att().then_some(Format::Att)) {
            Some(Format::Att) => att::read(reading, &self.att),
            #[cfg(feature = "jflap")]
            Some(Format::Jflap) => crate::jflap::read(reading, self.jflap_labels),
            #[cfg(not(feature = "jflap"))]
            Some(Format::Jflap) => Err(super::format::needs_feature("jflap").at(self.text.name())),
            #[cfg(feature = "json")]
            Some(Format::Json) => crate::json::read(reading),
            #[cfg(not(feature = "json"))]
            Some(Format::Json) => Err(super::format::needs_feature("json").at(self.text.name())),
            Some(Format::Mata) => {
                let partner = self.partner.filter(|&text| Format::of(text) == Some(Format::Mata));
                mata::read(reading, partner)
            }
            None => Err(self.no_format()),
        }
    }

    /// The tools write the empty language as an empty file, so only its name or the caller can tell.
    fn is_blank_att(&self) -> bool {
        let ending = self.text.name().rsplit_once('.').map(|parts| parts.1.to_ascii_lowercase());
        let is_att = match ending.as_deref() {
            Some("att") => true,
            Some("jff" | "jflap" | "json" | "mata") => false,
            _ => self.att.dialect.is_some(),
        };
        is_att && self.text.as_str().trim().is_empty()
    }

    fn no_format(&self) -> Error {
        let Some((line, _)) = self.text.lines().find(|(_, text)| !text.trim().is_empty()) else {
            return Error::new(ErrorKind::Empty, "the file is empty").at(self.text.name());
        };
        let message = "this is not the start of a JFLAP, AT&T, mata or JSON automaton";
        self.text.error(line, message).of_kind(ErrorKind::UnknownFormat)
    }
}
