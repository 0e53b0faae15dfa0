//! How both protocols send a message: a header that gives the length, and then JSON. `lsp-server` has this too,
//! but it ends at the first bad message, and allocates whatever length a header claims.

use std::io::{self, BufRead, Read, Write};

/// The longest message. The largest script, with every character escaped, still fits.
const LONGEST_BODY: u64 = 256 << 20;
const LONGEST_HEADER: u64 = 4 << 10;

pub(crate) enum Packet {
    Body(Vec<u8>),
    /// A line that is no header. Reading on finds the next packet, even if it starts in mid-line.
    Stray,
    BadLength,
}

/// Reads one packet, or gives `None` at the end of the input.
pub(crate) fn read(input: &mut impl BufRead) -> Option<Packet> {
    let mut length = None;
    let mut line = Vec::new();
    let length = loop {
        line.clear();
        input.take(LONGEST_HEADER).read_until(b'\n', &mut line).ok().filter(|&read| read > 0)?;
        let header = String::from_utf8_lossy(&line).trim().to_ascii_lowercase();
        match (header.rsplit_once("content-length:"), length) {
            (Some((_, value)), _) => match value.trim().parse() {
                Ok(given @ ..=LONGEST_BODY) => length = Some(given),
                _ => return Some(Packet::BadLength),
            },
            (None, Some(length)) if header.is_empty() => break length,
            (None, None) if !header.is_empty() && !header.contains(':') => {
                return Some(Packet::Stray);
            }
            _ => {}
        }
    };
    let mut body = Vec::new();
    input.take(length).read_to_end(&mut body).ok().filter(|&read| read as u64 == length)?;
    Some(Packet::Body(body))
}

pub(crate) fn write(output: &mut dyn Write, body: &str) -> io::Result<()> {
    output.write_all(format!("Content-Length: {}\r\n\r\n{body}", body.len()).as_bytes())?;
    output.flush()
}
