//! The times that `--time` reports.

use std::fmt;
use std::time::Instant;

pub struct Stopwatch {
    start: Instant,
    read: Instant,
    computed: Instant,
}

impl Stopwatch {
    pub fn start() -> Self {
        let now = Instant::now();
        Self { start: now, read: now, computed: now }
    }

    pub fn read(&mut self) {
        self.read = Instant::now();
    }

    pub fn computed(&mut self) {
        self.computed = Instant::now();
    }
}

impl fmt::Display for Stopwatch {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [read, compute, write] =
            [self.read - self.start, self.computed - self.read, self.computed.elapsed()].map(|time| time.as_secs_f64());
        write!(f, "time: read {read:.6} compute {compute:.6} write {write:.6}")
    }
}
