//! A strong hash of a problem.

use crate::Integer;
use sha2::{Digest, Sha256};

/// SHA-256 of a sequence of numbers. Each list goes in with its length, so different inputs are different messages.
#[derive(Clone, Default)]
pub struct Fingerprint(Sha256);

impl Fingerprint {
    /// Of nothing yet.
    pub fn new() -> Self {
        Self::default()
    }

    /// Appends one word.
    pub fn word(&mut self, word: u64) {
        self.0.update(word.to_le_bytes());
    }

    /// Appends a list of words.
    pub fn words(&mut self, words: &[u64]) {
        self.word(words.len() as u64);
        words.iter().for_each(|&word| self.word(word));
    }

    /// Appends a list of bytes.
    pub fn bytes(&mut self, bytes: &[u8]) {
        self.word(bytes.len() as u64);
        self.0.update(bytes);
    }

    /// Appends an integer.
    pub fn integer(&mut self, n: &Integer) {
        self.word(n.is_negative().into());
        self.words(&n.limbs());
    }

    /// The hash.
    pub fn finish(self) -> [u8; 32] {
        self.0.finalize().into()
    }
}
