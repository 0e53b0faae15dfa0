//! Why a save cannot be loaded.

use std::fmt;

use msipl_diagnostics::message;

/// The version of the format that this release writes, and the newest that it reads.
pub(crate) const SAVE_VERSION: u32 = 1;

/// Why bytes cannot be loaded.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum SaveError {
    /// They do not start as a save does.
    NotASave,
    /// A later release wrote them, in this version of the format.
    Newer(u32),
    /// Their end is missing.
    CutShort,
    /// They do not match their checksum.
    Altered,
    /// They hold a flight where a machine is wanted, or the other way round.
    OtherContents,
    /// They match their checksum, but hold what no machine could have saved.
    Inconsistent,
    /// They hold more than the host's [`LoadLimits`](crate::LoadLimits) allow.
    PastLimits,
}

impl SaveError {
    pub(crate) fn message(self) -> msipl_ir::Message {
        match self {
            Self::NotASave => message!("snapshot-unknown"),
            Self::Newer(found) => {
                message!(
                    "snapshot-newer",
                    found = found.to_string(),
                    known = SAVE_VERSION.to_string()
                )
            }
            Self::CutShort => message!("snapshot-cut-short"),
            Self::Altered => message!("snapshot-altered"),
            Self::OtherContents => message!("snapshot-other-contents"),
            Self::Inconsistent => message!("snapshot-inconsistent"),
            Self::PastLimits => message!("snapshot-past-limits"),
        }
    }
}

impl fmt::Display for SaveError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.message().fmt(f)
    }
}

impl std::error::Error for SaveError {}
