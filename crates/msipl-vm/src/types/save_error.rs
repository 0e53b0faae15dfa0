//! Why a save cannot be loaded.

use std::fmt;

use msipl_diagnostics::message;

/// The newest version of the format that this release reads.
pub(crate) const SAVE_VERSION: u32 = 2;

/// Why bytes cannot be loaded.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum SaveError {
    /// The bytes do not start as a save does.
    NotASave,
    /// A later release wrote the save, in this version of the format.
    Newer(u32),
    /// The end of the save is missing.
    CutShort,
    /// The save does not match its checksum.
    Altered,
    /// The save holds a flight where a machine is wanted, or the other way round.
    OtherContents,
    /// The save matches its checksum, but holds what no machine could have saved.
    Inconsistent,
    /// The save holds more than the host's [`LoadLimits`](crate::LoadLimits) allow.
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
