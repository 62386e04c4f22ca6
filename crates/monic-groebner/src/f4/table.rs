//! Numbers packed monomials as they are met.

pub struct Table {
    words: usize,
    pub keys: Vec<u64>,
    /// Open addressing; a slot holds a number plus one.
    slots: Vec<u32>,
    len: u32,
}

#[inline(always)]
fn hash(key: &[u64]) -> usize {
    let mix = |state: u64, &word: &u64| {
        let product = u128::from(state ^ word) * 0x9e37_79b9_7f4a_7c15;
        product as u64 ^ (product >> 64) as u64
    };
    key.iter().fold(0, mix) as usize
}

impl Table {
    pub fn new(words: usize) -> Self {
        Self { words, keys: Vec::new(), slots: vec![0; 64], len: 0 }
    }

    pub fn len(&self) -> usize {
        self.len as usize
    }

    #[inline]
    pub fn key(&self, number: usize) -> &[u64] {
        &self.keys[number * self.words..][..self.words]
    }

    /// The number of a key, or else the slot for it.
    #[inline(always)]
    pub fn find(&self, key: &[u64]) -> Result<u32, usize> {
        let mut at = hash(key);
        loop {
            at &= self.slots.len() - 1;
            let known = self.slots[at].checked_sub(1).ok_or(at)?;
            if self.keys[known as usize * key.len()..][..key.len()].iter().eq(key) {
                return Ok(known);
            }
            at += 1;
        }
    }

    #[inline(always)]
    pub fn number(&mut self, key: &[u64]) -> u32 {
        self.find(key).unwrap_or_else(|at| self.insert(at, key))
    }

    fn insert(&mut self, at: usize, key: &[u64]) -> u32 {
        self.keys.extend(key);
        self.len += 1;
        self.slots[at] = self.len;
        if 4 * self.len() > self.slots.len() {
            self.slots = vec![0; 4 * self.slots.len()];
            for (number, key) in (1..).zip(self.keys.chunks(self.words)) {
                let last = self.slots.len() - 1;
                let mut at = hash(key) & last;
                while self.slots[at] != 0 {
                    at = (at + 1) & last;
                }
                self.slots[at] = number;
            }
        }
        self.len - 1
    }
}
