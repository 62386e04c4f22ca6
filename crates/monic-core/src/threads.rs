//! Sharing work among the threads that a [`Context`] allows.

use crate::{Context, Error, Result};
use monic_kernels::threads;
use std::sync::Mutex;

pub const MAX_THREADS: usize = if cfg!(feature = "threads") { 1024 } else { 1 };

const THREAD_WORK: f64 = 1e5;

impl Context {
    /// The results of `task(0)` to `task(count - 1)`, in order. Threads are used if the work in all, counted roughly
    /// in word operations, repays them; each task gets a context with its share.
    #[doc(hidden)]
    pub fn map<T: Send>(
        &self,
        count: usize,
        work: f64,
        task: impl Fn(usize, &Self) -> Result<T> + Sync,
    ) -> Result<Vec<T>> {
        self.map_dynamic(count, work, &task)
    }

    /// Compiled once for each type of result, and not for each caller.
    #[inline(never)]
    fn map_dynamic<T: Send>(
        &self,
        count: usize,
        work: f64,
        task: &(dyn Fn(usize, &Self) -> Result<T> + Sync),
    ) -> Result<Vec<T>> {
        let workers = self.workers(work).min(count);
        if workers < 2 {
            return (0..count).map(|index| task(index, self)).collect();
        }
        // One task that is left over from a few gets all the threads.
        let shared = count - usize::from(count < 4 * workers && count % workers == 1);
        let mut slots: Vec<Option<T>> = (0..shared).map(|_| None).collect();
        let share = self.clone().with_threads(self.threads() / workers);
        self.each(slots.iter_mut().enumerate(), work, |(index, slot)| {
            task(index, &share).map(|result| *slot = Some(result))
        })?;
        slots.into_iter().flatten().map(Ok).chain((shared..count).map(|index| task(index, self))).collect()
    }

    /// [`map`](Self::map) for two tasks.
    #[doc(hidden)]
    pub fn both<T: Send>(&self, work: f64, task: impl Fn(usize, &Self) -> Result<T> + Sync) -> Result<[T; 2]> {
        self.checkpoint()?;
        self.map(2, work, task)?.try_into().map_err(|_| Error::Cancelled)
    }

    /// Calls `task` on each item until one fails, and gives the error of the earliest that did.
    #[doc(hidden)]
    pub fn each<T>(
        &self,
        items: impl ExactSizeIterator<Item = T> + Send,
        work: f64,
        task: impl Fn(T) -> Result<()> + Sync,
    ) -> Result<()> {
        let failure = Mutex::new(None::<(usize, Error)>);
        let lock = || threads::lock(&failure);
        let workers = self.workers(work).min(items.len());
        threads::each(workers, items.enumerate().take_while(|_| lock().is_none()), |(index, item)| {
            if let Err(error) = task(item) {
                let mut failure = lock();
                failure.take_if(|known| known.0 > index);
                failure.get_or_insert((index, error));
            }
        });
        lock().take().map_or(Ok(()), |(_, error)| Err(error))
    }

    /// The number of threads that so many word operations repay.
    #[doc(hidden)]
    pub fn workers(&self, work: f64) -> usize {
        self.threads().min((work / THREAD_WORK) as usize).max(1)
    }
}
