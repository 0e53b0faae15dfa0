//! Tells a world from any other TOML file.

use msipl_diagnostics::decode;
use msipl_diagnostics::stack::with_deep_stack;
use toml::de::{DeTable, DeValue};

use super::document::normalised;
use super::keys::{EXPECT, WORLD};

/// What a `.toml` file seems to be, told without reading any script.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct FileKind {
    /// Whether the file is meant as a world, though it may have mistakes.
    pub is_world: bool,
    /// Whether the file is a world with `[[expect]]`.
    pub has_expectations: bool,
}

impl FileKind {
    /// Looks at a file's bytes.
    pub fn of(bytes: &[u8]) -> Self {
        let text = decode(bytes).text;
        let text = normalised(&text);
        with_deep_stack(|| {
            let (root, errors) = DeTable::parse_recoverable(&text);
            let root = root.get_ref();
            // A syntax error can hide the tables after it, and must not hide the file from a search.
            let has_line = |start| {
                !errors.is_empty() && text.lines().any(|line| line.trim_start().starts_with(start))
            };
            let has_format =
                root.get("format").is_some_and(|it| matches!(it.get_ref(), DeValue::Integer(_)));
            let tables = root.get("expect").and_then(|it| it.get_ref().as_array());
            let mut tables = tables.into_iter().flatten().filter_map(|it| it.get_ref().as_table());
            let expects = tables.any(|it| EXPECT.keys.iter().any(|&key| it.contains_key(key)));
            let known = WORLD.keys.iter().filter(|&&key| root.contains_key(key)).count();
            let is_world = root.contains_key("ships")
                || expects
                || has_line("[ships.")
                || (has_format && known > 1);
            let has_expect = root.contains_key("expect") || has_line("[[expect]");
            Self { is_world, has_expectations: is_world && has_expect }
        })
    }
}
