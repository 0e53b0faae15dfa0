//! The list of names in a chat filter.

use std::ops::Deref;

/// The name that stands for every name.
const ANYONE: &str = "*";

/// The names of a chat filter, in the order in which they were written.
#[derive(Debug, Default, PartialEq)]
pub struct Names {
    listed: Box<[String]>,
    /// The indices of `listed`, in the order of the alphabet, since every message is looked up for every listener.
    sorted: Box<[usize]>,
    has_anyone: bool,
}

impl Names {
    /// Whether the filter lets this name through.
    #[inline]
    pub fn takes(&self, name: &str) -> bool {
        self.has_anyone || self.sorted.binary_search_by_key(&name, |&it| &self.listed[it]).is_ok()
    }
}

impl From<Vec<String>> for Names {
    fn from(listed: Vec<String>) -> Self {
        let mut sorted = Vec::from_iter(0..listed.len());
        sorted.sort_by_key(|&place| &listed[place]);
        Self {
            has_anyone: listed.iter().any(|name| name == ANYONE),
            sorted: sorted.into(),
            listed: listed.into(),
        }
    }
}

impl Deref for Names {
    type Target = [String];

    fn deref(&self) -> &[String] {
        &self.listed
    }
}
