//! How a host gives the compiler the files that scripts import.

use std::sync::Arc;

use msipl_diagnostics::file_names::SEPARATORS;

/// Gives the compiler the files that scripts import. Without one, only the catalogue can be imported.
///
/// A file's name is that of the file that imports it, with the last component replaced by the path in
/// the `import`. An error is the reason, for a person.
pub trait Importer: Send + Sync {
    /// The file's bytes.
    fn read(&self, name: &str) -> Result<Vec<u8>, String>;

    /// Text that is the same for all names of one file. By default it is the name with `.` and `..`
    /// worked out.
    fn identity(&self, name: &str) -> Result<String, String> {
        let mut kept: Vec<&str> = Vec::new();
        for component in name.split(SEPARATORS) {
            match component {
                "." => {}
                ".." if kept.last().is_some_and(|last| *last != "..") => _ = kept.pop(),
                _ => kept.push(component),
            }
        }
        Ok(kept.join("/"))
    }
}

impl<T: Importer + ?Sized> Importer for Arc<T> {
    fn read(&self, name: &str) -> Result<Vec<u8>, String> {
        T::read(self, name)
    }

    fn identity(&self, name: &str) -> Result<String, String> {
        T::identity(self, name)
    }
}
