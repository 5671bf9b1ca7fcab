//! Short strings of the kinds that programs check, and the patterns that check them.

use fastrand::Rng;

/// How many strings each workload has.
const COUNT: usize = 1000;
/// One string in this many has a wrong character.
const ONE_SPOILT_IN: usize = 5;

/// A pattern, and a way to make strings that mostly match it.
#[derive(Clone, Copy, Debug)]
pub struct Field {
    /// What the tables call it.
    pub name: &'static str,
    /// What to search for.
    pub pattern: &'static str,
    /// `#` is a digit, `%` a hexadecimal digit, `~` a few letters, and `&` a few Cyrillic ones.
    pub shape: &'static str,
}

const fn field(name: &'static str, pattern: &'static str, shape: &'static str) -> Field {
    Field { name, pattern, shape }
}

/// The workloads.
#[rustfmt::skip]
pub const FIELDS: &[Field] = &[
    field("uuid", "^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$", "%%%%%%%%-%%%%-%%%%-%%%%-%%%%%%%%%%%%"),
    field("wrong-length", "^[0-9a-f]{40}$", "%%%%%%%%%%%%%%%%%%%%%%%%%%%%%%%%"),
    field("date", r"\d{4}-\d\d-\d\d", "~ ####-##-##"),
    field("address", r"^[\w.+-]+@[\w-]+(\.[\w-]+)+$", "~.~@~.example"),
    field("version", r"^v?\d+\.\d+\.\d+(-[\w.]+)?$", "#.##.#"),
    field("route", r"^/api/v\d+/(users|orders)/[^/]+(/.*)?$", "/api/v#/users/~/~"),
    field("file-type", r"\.(png|jpe?g|gif)$", "~/~/~.jpeg"),
    field("name-ru", r"^\p{L}+ \p{L}+$", "& &"),
];

impl Field {
    /// The same strings each time.
    pub fn strings(&self) -> Vec<String> {
        let random = &mut Rng::with_seed(self.shape.len() as u64);
        (0..COUNT).map(|_| self.string(random)).collect()
    }

    fn string(&self, random: &mut Rng) -> String {
        let mut chars = Vec::new();
        for c in self.shape.chars() {
            let word = 0..random.usize(3..10);
            match c {
                '#' => chars.push(random.digit(10)),
                '%' => chars.push(random.digit(16)),
                '~' => chars.extend(word.map(|_| random.lowercase())),
                '&' => chars.extend(word.map(|_| random.char('а'..='я'))),
                _ => chars.push(c),
            }
        }
        if random.usize(..ONE_SPOILT_IN) == 0 {
            let at = random.usize(..chars.len());
            chars[at] = '!';
        }
        chars.into_iter().collect()
    }
}
