//! What goes around a snapshot's contents: a mark, a version, a length and a checksum.

use serde::Serialize;
use serde::de::DeserializeOwned;
use xxhash_rust::xxh3::xxh3_64;

use crate::types::save_error::{SAVE_VERSION, SaveError};

pub const MARK: &[u8; 8] = b"MSIPLSAV";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Contents {
    Machine = 1,
    Flight = 2,
}

fn bytes_of(record: &impl Serialize) -> Vec<u8> {
    postcard::to_allocvec(record).expect("a record is plain data, and a vector takes any amount")
}

pub fn digest(record: &impl Serialize) -> u64 {
    xxh3_64(&bytes_of(record))
}

/// `version` is the oldest that can hold the record.
pub fn encode(contents: Contents, version: u32, record: &impl Serialize) -> Vec<u8> {
    let body = bytes_of(record);
    let length = (body.len() as u64).to_le_bytes();
    let mut bytes = [MARK, &version.to_le_bytes()[..], &[contents as u8], &length, &body].concat();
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
    let version = u32::from_le_bytes(*version);
    if version > SAVE_VERSION {
        return Err(Newer(version));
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
        Ok((record, [])) if version > 0 => Ok(record),
        _ => Err(Inconsistent),
    }
}
