//! The resources that a long computation may use, and the means to watch and stop it.

use crate::threads::MAX_THREADS;
use crate::{Error, Fingerprint, Result, Rng};
use std::fmt;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Instant;

/// Threads, seed, size budget, deadline, cancellation and progress reports for the `_with` form of an algorithm.
/// No setting changes a right answer.
///
/// ```
/// use monic_core::{CancelFlag, Context, Error};
///
/// let flag = CancelFlag::new();
/// let context = Context::new().with_threads(2).with_cancel_flag(flag.clone());
/// flag.cancel();
/// assert_eq!(context.checkpoint(), Err(Error::Cancelled));
/// ```
#[derive(Clone)]
pub struct Context {
    threads: usize,
    seed: u64,
    proof: Proof,
    memory_budget: u64,
    deadline: Option<Instant>,
    cancel: Option<CancelFlag>,
    progress: Option<Arc<dyn Fn(Progress) + Send + Sync>>,
}

/// How sure an answer must be. It matters only where an algorithm's documentation says so.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Proof {
    /// Random checks suffice.
    #[default]
    Probable,
    /// The answer is proved, which can take far longer.
    Certified,
}

/// A flag that stops computations from another thread. Its clones share it.
#[derive(Clone, Debug, Default)]
pub struct CancelFlag(Arc<AtomicBool>);

impl CancelFlag {
    /// A flag that is not raised.
    pub fn new() -> Self {
        Self::default()
    }

    /// Raises the flag.
    pub fn cancel(&self) {
        self.0.store(true, Ordering::Relaxed);
    }
}

/// Where a computation stands.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Progress {
    /// The step under way, in words meant for people.
    pub stage: &'static str,
    /// Units of this step that are finished.
    pub done: u64,
    /// Units of this step in all, if that is known.
    pub total: Option<u64>,
    figures: [Option<(&'static str, u64)>; 4],
}

impl Progress {
    /// Further figures about the step, each after its name.
    pub fn figures(&self) -> impl Iterator<Item = (&'static str, u64)> + use<> {
        self.figures.into_iter().flatten()
    }
}

impl Context {
    /// The budget unless another is set: 2 GiB.
    pub const DEFAULT_MEMORY_BUDGET: u64 = 2 << 30;

    /// One thread, the seed 0, the default budget and no deadline.
    pub const fn new() -> Self {
        Self::within(Self::DEFAULT_MEMORY_BUDGET)
    }

    const fn within(memory_budget: u64) -> Self {
        Self {
            threads: 1,
            seed: 0,
            proof: Proof::Probable,
            memory_budget,
            deadline: None,
            cancel: None,
            progress: None,
        }
    }

    /// A shared [`Context::new`].
    pub fn plain() -> &'static Self {
        static PLAIN: Context = Context::new();
        &PLAIN
    }

    /// No budget, for operators, which cannot report an error.
    #[doc(hidden)]
    pub fn unlimited() -> &'static Self {
        static UNLIMITED: Context = Context::within(u64::MAX);
        &UNLIMITED
    }

    /// Allows up to this many threads, and at least one. They start and end within each call. Without the feature
    /// `threads` there is always one.
    #[must_use]
    pub fn with_threads(self, threads: usize) -> Self {
        Self { threads: threads.clamp(1, MAX_THREADS), ..self }
    }

    /// Seeds the random choices. Where an answer rests on them, they come from SHA-256 of this seed and the input, so
    /// that no input can be built around them.
    #[must_use]
    pub fn with_seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// Sets how sure an answer must be.
    #[must_use]
    pub fn with_proof(self, proof: Proof) -> Self {
        Self { proof, ..self }
    }

    /// Refuses any one result or work array whose estimated size passes this many bytes.
    #[must_use]
    pub fn with_memory_budget(self, bytes: u64) -> Self {
        Self { memory_budget: bytes, ..self }
    }

    /// Ends computations soon after this time.
    #[must_use]
    pub fn with_deadline(self, deadline: Instant) -> Self {
        Self { deadline: Some(deadline), ..self }
    }

    /// Ends computations soon after the flag is raised.
    #[must_use]
    pub fn with_cancel_flag(self, flag: CancelFlag) -> Self {
        Self { cancel: Some(flag), ..self }
    }

    /// Calls `callback`, often and from any thread, as the work goes on.
    #[must_use]
    pub fn with_progress(self, callback: impl Fn(Progress) + Send + Sync + 'static) -> Self {
        Self { progress: Some(Arc::new(callback)), ..self }
    }

    /// The number of threads allowed.
    pub fn threads(&self) -> usize {
        self.threads
    }

    /// How sure an answer must be.
    pub fn proof(&self) -> Proof {
        self.proof
    }

    /// A generator at the start of the seed's sequence.
    pub fn rng(&self) -> Rng {
        Rng::new(self.seed)
    }

    /// A generator for choices on which an answer rests.
    #[doc(hidden)]
    pub fn rng_for(&self, mut input: Fingerprint) -> Rng {
        input.word(self.seed);
        let [a, b, c, d, e, f, g, h, ..] = input.finish();
        Rng::new(u64::from_le_bytes([a, b, c, d, e, f, g, h]))
    }

    /// Fails if the computation should end now.
    ///
    /// # Errors
    /// [`Error::Cancelled`] or [`Error::DeadlinePassed`].
    #[inline]
    pub fn checkpoint(&self) -> Result<()> {
        if self.cancel.as_ref().is_some_and(|flag| flag.0.load(Ordering::Relaxed)) {
            return Err(Error::Cancelled);
        }
        if self.deadline.is_some_and(|deadline| Instant::now() >= deadline) {
            return Err(Error::DeadlinePassed);
        }
        Ok(())
    }

    /// Reports progress, then acts as a [`checkpoint`](Self::checkpoint).
    ///
    /// # Errors
    /// Those of a checkpoint.
    pub fn report(&self, stage: &'static str, done: usize, total: Option<usize>) -> Result<()> {
        self.tell(Progress { stage, done: done as u64, total: total.map(|total| total as u64), figures: [None; 4] })
    }

    /// [`report`](Self::report) with up to four further figures.
    #[doc(hidden)]
    pub fn report_figures(&self, stage: &'static str, done: usize, figures: &[(&'static str, u64)]) -> Result<()> {
        self.tell(Progress {
            stage,
            done: done as u64,
            total: None,
            figures: std::array::from_fn(|i| figures.get(i).copied()),
        })
    }

    #[inline]
    fn tell(&self, progress: Progress) -> Result<()> {
        if let Some(callback) = &self.progress {
            callback(progress);
        }
        self.checkpoint()
    }

    /// Checks an estimated size against the budget, before it is allocated.
    ///
    /// # Errors
    /// [`Error::TooLarge`].
    #[inline]
    pub fn reserve(&self, bytes: f64) -> Result<()> {
        let budget = self.memory_budget.min(isize::MAX as u64);
        if bytes <= budget as f64 { Ok(()) } else { Err(Error::TooLarge { needed: bytes, budget }) }
    }
}

impl Default for Context {
    fn default() -> Self {
        Self::new()
    }
}

impl fmt::Debug for Context {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Context")
            .field("threads", &self.threads)
            .field("seed", &self.seed)
            .field("proof", &self.proof)
            .field("memory_budget", &self.memory_budget)
            .field("deadline", &self.deadline)
            .finish_non_exhaustive()
    }
}
