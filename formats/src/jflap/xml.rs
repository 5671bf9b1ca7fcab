//! An XML document as a tree of elements.

use quick_xml::escape::unescape;
use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

use crate::report::Result;
use crate::report::{printable, quoted};
use crate::text::Text;

/// JFLAP's finite automata are at most eight deep. The limit bounds the recursion of dropping a tree.
const MOST_DEPTH: usize = 64;

#[derive(Debug, Default)]
pub(super) struct Element {
    pub(super) tag: String,
    pub(super) id: Option<String>,
    pub(super) name: Option<String>,
    /// The attribute `type`.
    pub(super) kind: Option<String>,
    /// Not trimmed. It is left out once there are children.
    pub(super) text: String,
    pub(super) children: Vec<Element>,
    offset: usize,
}

impl Element {
    /// The root of the document.
    pub(super) fn parse(file: &Text) -> Result<Self> {
        let mut reader = Reader::from_str(file.as_str());
        reader.config_mut().expand_empty_elements = true;
        let (mut current, mut ancestors) = (Self::default(), Vec::new());
        loop {
            let offset = reader.buffer_position() as usize;
            let fault = |cause: &dyn std::fmt::Display| {
                let cause = printable(&cause.to_string());
                file.error(file.line_at(offset), format_args!("bad XML: {cause}"))
            };
            match reader.read_event().map_err(|error| fault(&error))? {
                Event::Start(_) if ancestors.len() == MOST_DEPTH => {
                    return Err(fault(&format_args!("it nests past the limit of {MOST_DEPTH}")));
                }
                Event::Start(start) => {
                    let child = Self::open(&start, offset).map_err(|error| fault(&error))?;
                    ancestors.push(std::mem::replace(&mut current, child));
                }
                Event::End(_) => {
                    let parent = ancestors.pop().ok_or_else(|| fault(&"this closes nothing"))?;
                    let child = std::mem::replace(&mut current, parent);
                    current.children.push(child);
                }
                Event::Text(text) if current.children.is_empty() => current.text += &text,
                Event::CData(text) => current.text += &text,
                Event::GeneralRef(name) => {
                    current.text += &unescape(&format!("&{};", &*name)).map_err(|e| fault(&e))?;
                }
                Event::Eof if !ancestors.is_empty() => {
                    return Err(fault(&format_args!(
                        "the file ends inside {}",
                        quoted(&current.tag)
                    )));
                }
                Event::Eof => {
                    let root = <[Self; 1]>::try_from(current.children);
                    return root
                        .map(|[root]| root)
                        .map_err(|_| fault(&"expected one root element"));
                }
                _ => {}
            }
        }
    }

    fn open(start: &BytesStart<'_>, offset: usize) -> quick_xml::Result<Self> {
        let attribute = |key| -> quick_xml::Result<Option<String>> {
            let Some(found) = start.try_get_attribute(key)? else { return Ok(None) };
            Ok(Some(found.normalized_value(XmlVersion::default())?.into_owned()))
        };
        let (id, name, kind) = (attribute("id")?, attribute("name")?, attribute("type")?);
        Ok(Self { tag: start.name().0.to_owned(), id, name, kind, offset, ..Self::default() })
    }

    /// The children with this tag.
    pub(super) fn all(&self, tag: &str) -> impl Iterator<Item = &Self> {
        self.children.iter().filter(move |child| child.tag == tag)
    }

    /// The first child with this tag.
    pub(super) fn child(&self, tag: &str) -> Option<&Self> {
        self.all(tag).next()
    }

    /// The text of the first child with this tag.
    pub(super) fn text_of(&self, tag: &str) -> Option<&str> {
        self.child(tag).map(|child| child.text.as_str())
    }

    /// The line on which it starts. This counts lines, so it is for messages only.
    pub(super) fn line(&self, file: &Text) -> usize {
        file.line_at(self.offset)
    }
}
