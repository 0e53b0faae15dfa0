//! The names of files, as text. A host's files need not be on a disk, so `std::path` does not apply.

/// What separates folders in a name, on any system.
pub const SEPARATORS: [char; 2] = ['/', '\\'];

/// All of a name up to its last separator, and that separator. It is empty if there is none.
pub fn folder_of(name: &str) -> &str {
    name.trim_end_matches(|c| !SEPARATORS.contains(&c))
}

/// The name of the file at `path`, which is relative to the folder of the file `name`.
pub fn beside(name: &str, path: &str) -> String {
    format!("{}{}", folder_of(name), path.trim_start_matches("./"))
}
