//! Just enough of Hyperscan's C interface to count every end of every rule in one block of text.

use std::ffi::{CString, c_char, c_int, c_uint, c_void};
use std::ptr::{null, null_mut};

const SUCCESS: c_int = 0;
const BLOCK_MODE: c_uint = 1;
const GO_ON: c_int = 0;

type OnMatch = extern "C" fn(c_uint, u64, u64, c_uint, *mut c_void) -> c_int;

#[link(name = "hs")]
unsafe extern "C" {
    fn hs_compile_multi(
        rules: *const *const c_char,
        flags: *const c_uint,
        ids: *const c_uint,
        count: c_uint,
        mode: c_uint,
        platform: *const c_void,
        database: &mut *mut c_void,
        error: &mut *mut c_void,
    ) -> c_int;
    fn hs_alloc_scratch(database: *const c_void, scratch: &mut *mut c_void) -> c_int;
    fn hs_scan(
        database: *const c_void,
        text: *const u8,
        len: c_uint,
        flags: c_uint,
        scratch: *mut c_void,
        on_match: OnMatch,
        context: *mut c_void,
    ) -> c_int;
}

/// Compiled rules. Their memory is left to the end of the process.
pub(crate) struct Database {
    database: *mut c_void,
    scratch: *mut c_void,
}

impl Database {
    /// `None` if Hyperscan refuses a rule.
    pub(crate) fn new(rules: &[String]) -> Option<Self> {
        let rules = Vec::from_iter(rules.iter().map(|rule| CString::new(&**rule).unwrap()));
        let pointers = Vec::from_iter(rules.iter().map(|rule| rule.as_ptr()));
        let count = c_uint::try_from(rules.len()).ok()?;
        let ids = Vec::from_iter(0..count);
        let [mut database, mut scratch, mut error] = [null_mut(); 3];
        // SAFETY: both arrays have `count` items, and the flags and the platform may be null.
        let is_built = unsafe {
            let (rules, ids) = (pointers.as_ptr(), ids.as_ptr());
            hs_compile_multi(
                rules,
                null(),
                ids,
                count,
                BLOCK_MODE,
                null(),
                &mut database,
                &mut error,
            ) == SUCCESS
                && hs_alloc_scratch(database, &mut scratch) == SUCCESS
        };
        is_built.then_some(Self { database, scratch })
    }

    pub(crate) fn count_ends(&self, text: &str) -> Option<usize> {
        extern "C" fn add_one(_: c_uint, _: u64, _: u64, _: c_uint, ends: *mut c_void) -> c_int {
            // SAFETY: the context is the counter below, which outlives the scan.
            unsafe { *ends.cast::<usize>() += 1 };
            GO_ON
        }
        let (mut ends, len) = (0_usize, c_uint::try_from(text.len()).ok()?);
        let context = (&raw mut ends).cast();
        // SAFETY: the scratch space is this database's, and raw pointers keep both to one thread.
        let status = unsafe {
            hs_scan(self.database, text.as_ptr(), len, 0, self.scratch, add_one, context)
        };
        (status == SUCCESS).then_some(ends)
    }
}
