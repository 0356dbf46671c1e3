//! Bytes to text, in the one place that does it: byte-order marks, UTF-16, declared code pages and line ends.

use crate::base::error::{Error, Result, bail};
use crate::base::limits;
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};

/// How the files that are most often sent by mistake begin.
const NOT_TEXT: [(&[u8], &str); 3] = [(b"%PDF-", "a PDF"), (b"\x89PNG", "a picture"), (b"\xFF\xD8\xFF", "a picture")];

pub fn decode(bytes: &[u8]) -> Result<String> {
    if bytes.len() > limits::FILE_BYTES {
        return Err(Error::too_large("The file is larger than 16 MB, which is the limit."));
    }
    if let Some((_, what)) = NOT_TEXT.iter().find(|(start, _)| bytes.starts_with(start)) {
        bail!("This is {what}, so it is not a machine that Deltahat can open.");
    }
    let (encoding, mark) = Encoding::for_bom(bytes).unwrap_or_else(|| (unmarked(bytes), 0));
    let Some(text) = decoded(encoding, &bytes[mark..]) else {
        let valid = if encoding == UTF_8 { Encoding::utf8_valid_up_to(bytes) } else { 0 };
        let line = bytes[..valid].iter().filter(|&&byte| byte == b'\n').count() + 1;
        bail!("Line {line} is not {} text, and the file names no other encoding. Save it as UTF-8.", encoding.name());
    };
    if text.contains('\0') {
        bail!("This is not a text file in UTF-8 or UTF-16, so it is not a machine that Deltahat can open.");
    }
    let text = text.trim_start_matches('\u{FEFF}').trim_end_matches('\u{1A}');
    Ok(text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n"))
}

#[cfg(not(feature = "hosted"))]
fn decoded(encoding: &'static Encoding, bytes: &[u8]) -> Option<String> {
    encoding.decode_without_bom_handling_and_without_replacement(bytes).map(Into::into)
}

/// A browser follows the same standard, and has the tables already.
#[cfg(feature = "hosted")]
fn decoded(encoding: &'static Encoding, bytes: &[u8]) -> Option<String> {
    (crate::base::host::host().decode)(encoding.name(), bytes)
}

fn unmarked(bytes: &[u8]) -> &'static Encoding {
    let head = &bytes[..bytes.len().min(200)];
    let zeros = |parity: usize| head.iter().skip(parity).step_by(2).filter(|&&byte| byte == 0).count();
    match (zeros(0), zeros(1)) {
        (even, odd) if odd > even + head.len() / 8 => UTF_16LE,
        (even, odd) if even > odd + head.len() / 8 => UTF_16BE,
        // A file that says UTF-16 in single bytes was saved again as UTF-8.
        _ => declared(head).map_or(UTF_8, Encoding::output_encoding),
    }
}

fn declared(head: &[u8]) -> Option<&'static Encoding> {
    let head = String::from_utf8_lossy(head);
    let declaration = head.trim_start().strip_prefix("<?xml")?.split("?>").next()?;
    Encoding::for_label(declaration.split_once("encoding")?.1.split(['"', '\'']).nth(1)?.as_bytes())
}
