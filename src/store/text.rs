//! The text of a file, however an editor saved it.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::error::{Flaw, StoreError};

pub(super) fn too_large(limit: u64) -> Flaw {
    Flaw::new(format!("the file is larger than {} MB, which is the limit", limit / 1_000_000))
}

/// Never reads much more than `limit`, whatever the size of the file.
pub(super) fn read_bytes(path: &Path, limit: u64) -> Result<Vec<u8>, StoreError> {
    let mut bytes = Vec::new();
    File::open(path)
        .and_then(|file| file.take(limit + 1).read_to_end(&mut bytes))
        .map_err(|cause| StoreError::Unreadable { path: path.into(), cause })?;
    if bytes.len() as u64 > limit { Err(too_large(limit).in_file(path)) } else { Ok(bytes) }
}

/// `None` if there is no such file.
pub(super) fn read_if_there(path: &Path, limit: u64) -> Result<Option<Vec<u8>>, StoreError> {
    use io::ErrorKind::{NotADirectory, NotFound};
    match read_bytes(path, limit) {
        Err(StoreError::Unreadable { cause, .. })
            if matches!(cause.kind(), NotFound | NotADirectory) =>
        {
            Ok(None)
        }
        outcome => outcome.map(Some),
    }
}

/// Decodes UTF-8, UTF-16 or Windows-1252. Every line ends in `\n` alone.
pub(super) fn decode(bytes: &[u8]) -> Result<String, Flaw> {
    let resave = "save the file as UTF-8";
    if bytes.starts_with(b"\xff\xfe\0\0") || bytes.starts_with(b"\0\0\xfe\xff") {
        return Err(Flaw::new(format!("the file is in UTF-32; {resave}")));
    }
    let (encoding, mark) = Encoding::for_bom(bytes).unwrap_or_else(|| (unmarked(bytes), 0));
    let (text, damaged) = encoding.decode_without_bom_handling(&bytes[mark..]);
    // The end-of-file mark of DOS, and a byte-order mark that a second editor added.
    let text = text.trim_end_matches('\u{1a}').trim_start_matches('\u{feff}');
    let text = text.replace("\r\n", "\n").replace('\r', "\n");
    if damaged {
        let message = format!("this is not valid {}; mend it and {resave}", encoding.name());
        return Err(Flaw::at(text.as_bytes(), text.find(char::REPLACEMENT_CHARACTER), message));
    }
    Ok(text)
}

fn unmarked(bytes: &[u8]) -> &'static Encoding {
    let chunks = || bytes.utf8_chunks();
    match bytes {
        [1..=255, 0, ..] => UTF_16LE,
        [0, 1..=255, ..] => UTF_16BE,
        // One sound sequence of several bytes makes it damaged UTF-8, and not a code page.
        _ if chunks().all(|c| c.invalid().is_empty())
            || chunks().any(|c| !c.valid().is_ascii()) =>
        {
            UTF_8
        }
        _ => WINDOWS_1252,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_encoding_gives_the_same_text() {
        let utf16 = |text: &str, order: fn(u16) -> [u8; 2]| -> Vec<u8> {
            text.encode_utf16().flat_map(order).collect()
        };
        for bytes in [
            "é\n½\n".into(),
            "\u{feff}é\r\n½\r\n".into(),
            b"\xe9\r\xbd\r".to_vec(),
            utf16("\u{feff}é\r\n½\r\n", u16::to_le_bytes),
            utf16("\u{feff}é\n½\n", u16::to_be_bytes),
            utf16("é\n½\n", u16::to_le_bytes),
            utf16("é\n½\n", u16::to_be_bytes),
        ] {
            assert_eq!(decode(&bytes).unwrap(), "é\n½\n", "{bytes:?}");
        }
    }

    #[test]
    fn damaged_utf8_is_not_taken_for_a_code_page() {
        assert_eq!(decode(b"\xc3\xa9\n\xc3").unwrap_err().line, Some(2));
    }
}
