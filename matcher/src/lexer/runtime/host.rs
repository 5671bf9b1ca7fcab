//! What the other parts need of the program around them. Generated code has its own such module.

pub(crate) type Table<T> = Box<[T]>;
pub(crate) type List<T> = Vec<T>;
pub(crate) type Boxed<T> = Box<T>;

#[cfg(test)]
thread_local! {
    /// The transitions that this thread has taken.
    pub(crate) static STEPS: std::cell::Cell<usize> = const { std::cell::Cell::new(0) };
}

/// Lets the tests count transitions.
#[inline(always)]
pub(crate) fn count_step() {
    #[cfg(test)]
    STEPS.set(STEPS.get() + 1);
}
