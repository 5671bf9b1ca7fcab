//! Nesting as the `regex` crate counts it, for the limit of its dialect. Every group, repeat,
//! class and class operator is a level, and so is a sequence or a choice of two parts or more.

/// The height of a sequence, or of a union in brackets, to which parts are being added.
#[derive(Clone, Copy, Default)]
pub(super) struct Height {
    parts: usize,
    tallest: usize,
    last: usize,
}

impl Height {
    pub(super) fn add(&mut self, height: usize) {
        self.parts += 1;
        self.tallest = self.tallest.max(height);
        self.last = height;
    }

    pub(super) fn repeat_last(&mut self) {
        self.last += 1;
        self.tallest = self.tallest.max(self.last);
    }

    pub(super) fn total(self) -> usize {
        self.tallest + usize::from(self.parts > 1)
    }
}
