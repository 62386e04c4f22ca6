//! Fields packed into words, most significant first. The top bit of each field is a guard that stays clear, so a
//! product is a word sum and divisibility is a word difference (Monagan and Pearce, 2007).

use smallvec::SmallVec;

/// The words of one packed monomial.
pub type Words = SmallVec<[u64; 4]>;
/// The fields, or the exponents, of one monomial.
pub type Fields = SmallVec<[u64; 12]>;

/// How many fields a monomial has, and how wide they are. Fields are as wide as the number of words allows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Layout {
    fields: usize,
    words: usize,
    per_word: u32,
    bits: u32,
}

impl Layout {
    pub(crate) fn new(fields: usize, largest: u64) -> Self {
        let needed = (65 - largest.leading_zeros()).max(2);
        if fields * needed as usize <= 64 {
            let per_word = fields.max(1) as u32;
            return Self { fields, words: 1, per_word, bits: 64 / per_word };
        }
        let words = fields.div_ceil((64 / needed) as usize);
        let per_word = fields.div_ceil(words) as u32;
        Self { fields, words, per_word, bits: 64 / per_word }
    }

    /// Fields to a monomial.
    #[inline]
    pub fn fields(self) -> usize {
        self.fields
    }

    /// Words to a monomial; at least one.
    #[inline]
    pub fn words(self) -> usize {
        self.words
    }

    /// The largest value of a field.
    #[inline]
    pub fn capacity(self) -> u64 {
        u64::MAX >> (65 - self.bits)
    }

    /// The wider of two layouts for the same fields.
    pub fn max(self, other: Self) -> Self {
        if (other.bits, other.words) > (self.bits, self.words) { other } else { self }
    }

    /// The guard bits of a word.
    #[inline]
    pub fn guards(self) -> u64 {
        (1..=self.per_word).fold(0, |guards, slot| guards | 1 << (slot * self.bits - 1))
    }

    /// The word and the bit at which a field starts.
    #[inline]
    pub fn position(self, field: usize) -> (usize, u32) {
        let (word, slot) =
            if self.words == 1 { (0, field) } else { (field / self.per_word as usize, field % self.per_word as usize) };
        (word, (self.per_word - 1 - slot as u32) * self.bits)
    }

    /// One field of a monomial.
    #[inline]
    pub fn field(self, words: &[u64], field: usize) -> u64 {
        let (word, shift) = self.position(field);
        words[word] >> shift & self.capacity()
    }

    /// Appends the monomial with the given fields.
    #[inline]
    pub fn pack(self, field: impl Fn(usize) -> u64, words: &mut impl Extend<u64>) {
        if self.words == 1 {
            return words
                .extend([(0..self.fields).fold(0, |word: u64, index| word.wrapping_shl(self.bits) | field(index))]);
        }
        let per_word = self.per_word as usize;
        words.extend((0..self.words).map(|word| {
            let indices = word * per_word..self.fields.min((word + 1) * per_word);
            indices.zip((0..self.per_word).rev()).fold(0, |sum, (index, slot)| sum | field(index) << (slot * self.bits))
        }));
    }

    /// All fields of a monomial.
    #[inline(always)]
    pub fn unpack(self, words: &[u64], fields: &mut [u64]) {
        let (top, mask) = ((self.per_word - 1) * self.bits, self.capacity());
        if let [mut word] = *words {
            for field in fields.iter_mut().rev() {
                (*field, word) = (word & mask, word.wrapping_shr(self.bits));
            }
            return;
        }
        let (mut word, mut shift) = (0, top);
        for field in fields {
            *field = words[word] >> shift & mask;
            (word, shift) = if shift == 0 { (word + 1, top) } else { (word, shift - self.bits) };
        }
    }

    /// The least and the largest value of each field over a sorted list of monomials; zeros for an empty list.
    pub fn extremes(self, monomials: &[u64]) -> [Fields; 2] {
        if let (1, Some(first)) = (self.fields, monomials.first()) {
            // Lists are sorted, and with one field that field decides.
            let last = &monomials[monomials.len() - 1];
            return [first.min(last), first.max(last)].map(|&end| Fields::from_elem(end, 1));
        }
        let guards = self.guards();
        // All ones in the fields where `a` is at least `b`.
        let at_least = |a: u64, b: u64| {
            let flags = ((a | guards) - b) & guards;
            flags - (flags >> (self.bits - 1))
        };
        let mut ends = [Words::from_elem(0, self.words), Words::from_elem(0, self.words)];
        let widen = |(least, largest): (u64, u64), (low, high): (u64, u64)| {
            (least ^ (least ^ low) & at_least(least, low), largest ^ (largest ^ high) & at_least(high, largest))
        };
        for (index, &first) in monomials.iter().take(self.words).enumerate() {
            // Several running results, so that each step need not wait for the last.
            let (mut least, mut largest) = ([first; 8], [first; 8]);
            let (blocks, rest) =
                if self.words == 1 { monomials.as_chunks::<8>() } else { (&[][..], &monomials[index..]) };
            for block in blocks {
                (0..8).for_each(|i| (least[i], largest[i]) = widen((least[i], largest[i]), (block[i], block[i])));
            }
            let others = least.into_iter().zip(largest).take(8 * blocks.len().min(1));
            (ends[0][index], ends[1][index]) =
                rest.iter().step_by(self.words).map(|&word| (word, word)).chain(others).fold((first, first), widen);
        }
        let mut fields = [Fields::from_elem(0, self.fields), Fields::from_elem(0, self.fields)];
        ends.iter().zip(&mut fields).for_each(|(words, fields)| self.unpack(words, fields));
        fields
    }
}
