//! Converts between `file:` URIs and paths. A path here has `/` between its parts on every system, and a small
//! drive letter.

use std::fmt::Write;

/// The path of a `file:` URI, or `None` for any other scheme.
pub(crate) fn path_of(uri: &str) -> Option<String> {
    let (_, rest) = uri.split_once(':').filter(|(it, _)| it.eq_ignore_ascii_case("file"))?;
    let decoded = decode(rest);
    let path = match decoded.strip_prefix("//") {
        Some(local) if local.starts_with('/') || has_drive(local) => local,
        Some(local) if local.starts_with("localhost/") => &local["localhost".len()..],
        _ => &decoded,
    };
    Some(normal(path.strip_prefix('/').filter(|it| has_drive(it)).unwrap_or(path)))
}

pub(crate) fn uri_of(path: &str) -> String {
    let path = normal(path);
    let mut uri = String::from(match path.as_bytes() {
        [b'/', b'/', ..] => "file:",
        [b'/', ..] => "file://",
        _ => "file:///",
    });
    for byte in path.bytes() {
        if byte.is_ascii_alphanumeric() || b"/-._~".contains(&byte) {
            uri.push(byte.into());
        } else {
            let _ = write!(uri, "%{byte:02X}");
        }
    }
    uri
}

/// A path with `.` and `..` resolved, and without the prefix that Windows gives a canonical path.
pub(crate) fn normal(path: &str) -> String {
    let mut path = match (path.strip_prefix(r"\\?\UNC\"), path.strip_prefix(r"\\?\")) {
        (Some(share), _) => format!("//{share}"),
        (_, local) => local.unwrap_or(path).into(),
    };
    if is_of_windows(&path) {
        path = path.replace('\\', "/");
    }
    let root = match path.as_bytes() {
        [b'/', b'/', ..] => "//".into(),
        [b'/', ..] => "/".into(),
        _ if has_drive(&path) => path[..2].to_ascii_lowercase() + "/",
        _ => String::new(),
    };
    let mut kept = Vec::new();
    for part in path[root.len().min(path.len())..].split('/') {
        match part {
            "" | "." => {}
            ".." if kept.last().is_some_and(|last| *last != "..") || !root.is_empty() => {
                kept.pop();
            }
            _ => kept.push(part),
        }
    }
    root + &kept.join("/")
}

pub(crate) fn is_of_windows(path: &str) -> bool {
    has_drive(path) || path.starts_with("//") || path.starts_with(r"\\")
}

pub(crate) fn is_absolute(path: &str) -> bool {
    path.starts_with('/') || is_of_windows(path)
}

/// Splits a path into the folder, with its last `/`, and the file's name.
pub(crate) fn split(path: &str) -> (&str, &str) {
    path.split_at(path.rfind('/').map_or(0, |separator| separator + 1))
}

pub(crate) fn has_extension(path: &str, extension: &str) -> bool {
    path.rsplit_once('.').is_some_and(|(_, found)| found.eq_ignore_ascii_case(extension))
}

fn has_drive(path: &str) -> bool {
    matches!(path.as_bytes(), [letter, b':'] | [letter, b':', b'/' | b'\\', ..] if letter.is_ascii_alphabetic())
}

/// Decodes the escapes of a URI. A `%` that starts no escape stands for itself.
fn decode(text: &str) -> String {
    let mut bytes = Vec::new();
    let mut rest = text.as_bytes();
    while let [first, after @ ..] = rest {
        let digit = |at: usize| char::from(*after.get(at)?).to_digit(16);
        rest = match (first, digit(0), digit(1)) {
            (b'%', Some(high), Some(low)) => {
                bytes.push((high * 16 + low) as u8);
                &after[2..]
            }
            _ => {
                bytes.push(*first);
                after
            }
        };
    }
    String::from_utf8_lossy(&bytes).into_owned()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_spelling_of_a_file_gives_one_path() {
        let windows = ["file:///c%3A/a%20b/x", "file:///C:/a%20b/x", r"FILE://C:\a b\y\..\x"];
        windows.iter().for_each(|uri| assert_eq!(path_of(uri).unwrap(), "c:/a b/x"));
        let unix = ["file:///%D1%8F/1%", "file:/я/./1%", "file://localhost/../я/1%25"];
        unix.iter().for_each(|uri| assert_eq!(path_of(uri).unwrap(), "/я/1%"));
        let shares = ["file://nas/ships/x", "file:////nas/ships/x"];
        shares.iter().for_each(|uri| assert_eq!(path_of(uri).unwrap(), "//nas/ships/x"));
        assert_eq!(path_of("untitled:Untitled-1"), None);
    }

    #[test]
    fn a_path_gives_its_uri() {
        assert_eq!(uri_of(r"\\?\C:\a b\#.msipl"), "file:///c%3A/a%20b/%23.msipl");
        assert_eq!(uri_of(r"\\?\UNC\nas\ships\x"), "file://nas/ships/x");
        assert_eq!(uri_of("/a/../я"), "file:///%D1%8F");
    }
}
