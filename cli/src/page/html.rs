//! The pieces of HTML that every part of the page uses.

/// All the arguments are HTML.
pub(super) fn section(id: &str, heading: &str, size: &str, about: &str, body: &str) -> String {
    format!(
        "<section id=\"{id}\">\n<h2>{heading} <small>{size}</small></h2>\n<p>{about}</p>\n\
         {body}\n</section>\n"
    )
}

/// Says what is left out.
pub(super) fn note(html: &str) -> String {
    format!("<p class=\"note\">{html}</p>\n")
}

/// As in "1 state" and "2 states".
pub(super) fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}
