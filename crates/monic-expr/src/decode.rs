//! From the bytes of a file to text.

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// The text of a file in UTF-8, UTF-16 or Windows-1252, without its byte-order mark.
///
/// A mark decides. Without one, zero bytes show UTF-16, and what is not valid UTF-8 is Windows-1252.
pub fn decode(bytes: Vec<u8>) -> String {
    let zeros_at = |parity: usize| bytes.iter().take(64).skip(parity).step_by(2).filter(|&&byte| byte == 0).count();
    let by_zeros = (zeros_at(0) + zeros_at(1) > 0).then(|| if zeros_at(0) > zeros_at(1) { UTF_16BE } else { UTF_16LE });
    match Encoding::for_bom(&bytes).map(|(encoding, _)| encoding).or(by_zeros) {
        Some(encoding) => encoding.decode(&bytes).0.into_owned(),
        None => String::from_utf8(bytes).unwrap_or_else(|error| WINDOWS_1252.decode(error.as_bytes()).0.into_owned()),
    }
}
