//! Turns a file's bytes into text, whatever its encoding.

use encoding_rs::{DecoderResult, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1251};

use crate::{Code, Diagnostic, Span, limits, message};

/// The size of the largest file that can hold a script within the limit. A reader may stop one byte after this.
pub const MAX_FILE_BYTES: usize = 2 * limits::SOURCE_BYTES + 2;

/// How a file stores its text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Encoding {
    /// UTF-8 with no byte-order mark.
    Utf8,
    /// UTF-8 after a byte-order mark.
    Utf8WithMark,
    /// Little-endian UTF-16 after a byte-order mark.
    Utf16Le,
    /// Big-endian UTF-16 after a byte-order mark.
    Utf16Be,
    /// The encoding that Russian Windows calls ANSI.
    Windows1251,
}

impl Encoding {
    /// The bytes of a file that stores `text` this way, with its mark if it has one.
    ///
    /// A character that Windows-1251 lacks is written in the form `&#960;`.
    pub fn encode(self, text: &str) -> Vec<u8> {
        let marked_units = || "\u{FEFF}".encode_utf16().chain(text.encode_utf16());
        match self {
            Self::Utf8 => text.into(),
            Self::Utf8WithMark => ["\u{FEFF}", text].concat().into(),
            Self::Utf16Le => marked_units().flat_map(u16::to_le_bytes).collect(),
            Self::Utf16Be => marked_units().flat_map(u16::to_be_bytes).collect(),
            Self::Windows1251 => WINDOWS_1251.encode(text).0.into_owned(),
        }
    }
}

/// What [`decode`] made of a file.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Decoded {
    /// The text, without a byte-order mark. After an error, as much as could be read.
    pub text: String,
    /// How the file stored it.
    pub encoding: Encoding,
    /// An error if the file is no readable script, or a warning if its encoding was a guess.
    pub diagnostic: Option<Diagnostic>,
}

/// Reads a file's bytes as UTF-8, as UTF-16 with a mark, or else as Windows-1251.
pub fn decode(bytes: &[u8]) -> Decoded {
    if bytes.len() > MAX_FILE_BYTES {
        return refuse(source_too_large());
    }
    decode_any_size(bytes)
}

/// Like [`decode`], for text that has a size limit of its own.
pub fn decode_any_size(bytes: &[u8]) -> Decoded {
    let refuse_as = |message| refuse(Diagnostic::error(Code::Encoding, Span::default(), message));
    match bytes {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => refuse_as(message!("utf-32")),
        [0xEF, 0xBB, 0xBF, rest @ ..] => marked(rest, UTF_8, Encoding::Utf8WithMark),
        [0xFF, 0xFE, rest @ ..] => marked(rest, UTF_16LE, Encoding::Utf16Le),
        [0xFE, 0xFF, rest @ ..] => marked(rest, UTF_16BE, Encoding::Utf16Be),
        _ if is_binary(bytes) => refuse_as(message!("not-text")),
        _ => match str::from_utf8(bytes) {
            Ok(text) => Decoded { text: text.into(), encoding: Encoding::Utf8, diagnostic: None },
            Err(_) => legacy(bytes),
        },
    }
}

/// The error for a text of more than [`SOURCE_BYTES`](limits::SOURCE_BYTES).
pub fn source_too_large() -> Diagnostic {
    let message = message!("source-too-large", mebibytes = limits::SOURCE_BYTES >> 20);
    Diagnostic::error(Code::Limit, Span::default(), message)
}

fn refuse(error: Diagnostic) -> Decoded {
    Decoded { text: String::new(), encoding: Encoding::Utf8, diagnostic: Some(error) }
}

/// Whether a file is not text. A stray zero byte in text is left for the parser to point at.
fn is_binary(bytes: &[u8]) -> bool {
    let start = &bytes[..bytes.len().min(4096)];
    let zeros = start.iter().filter(|&&byte| byte == 0).count();
    zeros > 3 && (zeros * 16 > start.len() || str::from_utf8(bytes).is_err())
}

fn marked(bytes: &[u8], codec: &'static encoding_rs::Encoding, encoding: Encoding) -> Decoded {
    let mut decoder = codec.new_decoder_without_bom_handling();
    let room = decoder.max_utf8_buffer_length_without_replacement(bytes.len());
    let mut text = String::with_capacity(room.unwrap_or_default());
    let (result, _) = decoder.decode_to_string_without_replacement(bytes, &mut text, true);
    // A file that was converted twice may have several marks.
    text.drain(..text.len() - text.trim_start_matches('\u{FEFF}').len());
    let diagnostic = (result != DecoderResult::InputEmpty).then(|| {
        let start = text.len();
        text.push(char::REPLACEMENT_CHARACTER);
        let message = message!("damaged-text", encoding = codec.name());
        Diagnostic::error(Code::Encoding, Span::new(start, text.len()), message)
    });
    Decoded { text, encoding, diagnostic }
}

fn legacy(bytes: &[u8]) -> Decoded {
    let text = WINDOWS_1251.decode_without_bom_handling(bytes).0.into_owned();
    let start = text.find(|c: char| !c.is_ascii()).unwrap_or(0);
    let end = text[start..].find(|c: char| c.is_ascii()).map_or(text.len(), |run| start + run);
    let warning =
        Diagnostic::warning(Code::LegacyEncoding, Span::new(start, end), message!("windows-1251"));
    Decoded { text, encoding: Encoding::Windows1251, diagnostic: Some(warning) }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(bytes: &[u8]) -> (String, Option<Code>) {
        let decoded = decode(bytes);
        (decoded.text, decoded.diagnostic.map(|diagnostic| diagnostic.code()))
    }

    #[test]
    fn every_encoding_gives_the_same_text() {
        for bytes in [
            b"a\xD1\x8F" as &[u8],
            b"\xEF\xBB\xBFa\xD1\x8F",
            b"\xEF\xBB\xBF\xEF\xBB\xBFa\xD1\x8F",
            b"\xFF\xFEa\0\x4F\x04",
            b"\xFE\xFF\0a\x04\x4F",
        ] {
            assert_eq!(read(bytes), ("aя".into(), None));
        }
        assert_eq!(read(b"a\xFF"), ("aя".into(), Some(Code::LegacyEncoding)));
    }

    #[test]
    fn encoding_gives_back_the_bytes_that_were_decoded() {
        let every_legacy_letter = Vec::from_iter(0x80..=0xFF);
        for bytes in [
            b"a\xD1\x8F" as &[u8],
            b"\xEF\xBB\xBFa\xD1\x8F",
            b"\xFF\xFEa\0\x3D\xD8\x80\xDE",
            b"\xFE\xFF\0a\xD8\x3D\xDE\x80",
            &every_legacy_letter,
        ] {
            let decoded = decode(bytes);
            assert_eq!(decoded.encoding.encode(&decoded.text), bytes);
        }
    }

    #[test]
    fn what_cannot_be_read_is_refused() {
        assert_eq!(read(b"\xFF\xFEa\0b"), ("a\u{FFFD}".into(), Some(Code::Encoding)));
        assert_eq!(read(b"\xEF\xBB\xBFa\xFF").1, Some(Code::Encoding));
        assert_eq!(read(b"s\0t\0o\0p\0").1, Some(Code::Encoding));
        assert_eq!(read(b"\xFF\xFE\0\0a\0\0\0").1, Some(Code::Encoding));
    }
}
