//! The types that hold a text.

use std::borrow::Cow;
use std::ops::Range;

/// A string or bytes, which can be cut into pieces of the same sort: `str`, `[u8]`, and the usual
/// types that hold one.
///
/// In byte mode a match can begin or end inside a character. A `str` is not cut there, so splitting
/// and replacing pass over such a match, and a search for groups over one with such a group.
pub trait Text: sealed::Sealed {
    /// `str` or `[u8]`.
    type Slice: ?Sized + ToOwned + AsRef<[u8]> + sealed::Slice;

    /// The whole text.
    fn as_slice(&self) -> &Self::Slice;
}

mod sealed {
    use std::ops::Range;

    pub trait Sealed {}

    pub trait Slice: ToOwned + AsRef<[u8]> + std::fmt::Debug {
        const IS_STRING: bool;

        fn piece(&self, range: Range<usize>) -> Option<&Self>;

        /// A piece whose ends are known to be between characters.
        #[inline]
        fn cut(&self, range: Range<usize>) -> &Self {
            self.piece(range).expect("a text is cut only between its characters")
        }

        fn with_capacity(bytes: usize) -> Self::Owned;

        fn append_to(&self, owned: &mut Self::Owned);
    }
}

pub(super) use sealed::Slice;

impl Slice for str {
    const IS_STRING: bool = true;

    #[inline]
    fn piece(&self, range: Range<usize>) -> Option<&Self> {
        self.get(range)
    }

    fn with_capacity(bytes: usize) -> String {
        String::with_capacity(bytes)
    }

    #[inline]
    fn append_to(&self, owned: &mut String) {
        owned.push_str(self);
    }
}

impl Slice for [u8] {
    const IS_STRING: bool = false;

    #[inline]
    fn piece(&self, range: Range<usize>) -> Option<&Self> {
        self.get(range)
    }

    fn with_capacity(bytes: usize) -> Vec<u8> {
        Vec::with_capacity(bytes)
    }

    #[inline]
    fn append_to(&self, owned: &mut Vec<u8>) {
        owned.extend_from_slice(self);
    }
}

macro_rules! texts {
    ($([$($generics:tt)*] $text:ty => $slice:ty),* $(,)?) => {$(
        impl<$($generics)*> sealed::Sealed for $text {}

        impl<$($generics)*> Text for $text {
            type Slice = $slice;

            fn as_slice(&self) -> &$slice {
                self
            }
        }
    )*};
}

texts! {
    [] str => str,
    [] &str => str,
    [] String => str,
    [] Cow<'_, str> => str,
    [] [u8] => [u8],
    [] &[u8] => [u8],
    [] Vec<u8> => [u8],
    [] Cow<'_, [u8]> => [u8],
    [const N: usize] [u8; N] => [u8],
}
