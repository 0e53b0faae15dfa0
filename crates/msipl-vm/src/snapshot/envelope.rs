//! What goes around a snapshot's contents: a mark, a version, a length and a checksum.

use std::fmt;

use msipl_diagnostics::message;
use serde::Serialize;
use serde::de::DeserializeOwned;
use xxhash_rust::xxh3::xxh3_64;

pub const MARK: &[u8; 8] = b"MSIPLSAV";
const VERSION: u32 = 1;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Contents {
    Machine = 1,
    Flight = 2,
}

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
                message!("snapshot-newer", found = found.to_string(), known = VERSION.to_string())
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

fn bytes_of(record: &impl Serialize) -> Vec<u8> {
    postcard::to_allocvec(record).expect("a record is plain data, and a vector takes any amount")
}

pub fn digest(record: &impl Serialize) -> u64 {
    xxh3_64(&bytes_of(record))
}

pub fn encode(contents: Contents, record: &impl Serialize) -> Vec<u8> {
    let body = bytes_of(record);
    let length = (body.len() as u64).to_le_bytes();
    let mut bytes = [MARK, &VERSION.to_le_bytes()[..], &[contents as u8], &length, &body].concat();
    bytes.extend(xxh3_64(&bytes).to_le_bytes());
    bytes
}

pub fn decode<T: DeserializeOwned>(contents: Contents, bytes: &[u8]) -> Result<T, SaveError> {
    use SaveError::*;
    let rest = bytes.strip_prefix(MARK).ok_or(if MARK.starts_with(bytes) {
        CutShort
    } else {
        NotASave
    })?;
    let (version, rest) = rest.split_first_chunk().ok_or(CutShort)?;
    // A later version may have another envelope from here on.
    if let newer @ 2.. = u32::from_le_bytes(*version) {
        return Err(Newer(newer));
    }
    let ([kind, length @ ..], rest) = rest.split_first_chunk::<9>().ok_or(CutShort)?;
    let length = usize::try_from(u64::from_le_bytes(*length)).or(Err(CutShort))?;
    let (body, rest) = rest.split_at_checked(length).ok_or(CutShort)?;
    let (checksum, extra) = rest.split_first_chunk().ok_or(CutShort)?;
    if !extra.is_empty()
        || xxh3_64(&bytes[..bytes.len() - checksum.len()]) != u64::from_le_bytes(*checksum)
    {
        return Err(Altered);
    }
    if *kind != contents as u8 {
        return Err(OtherContents);
    }
    match postcard::take_from_bytes(body) {
        Ok((record, [])) if u32::from_le_bytes(*version) == VERSION => Ok(record),
        _ => Err(Inconsistent),
    }
}
