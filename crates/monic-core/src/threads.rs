//! Sharing work among the threads that a [`Context`] allows.

use crate::{Context, Error, Result};
use std::sync::atomic::{AtomicUsize, Ordering};

pub const MAX_THREADS: usize = if cfg!(feature = "threads") { 1024 } else { 1 };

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
        let workers = self.threads().min(count).min((work / 2e5) as usize);
        if MAX_THREADS < 2 || workers < 2 {
            return (0..count).map(|index| task(index, self)).collect();
        }
        let slots: Vec<_> = (0..count).map(|_| std::sync::Mutex::new(None)).collect();
        self.share_out(count, workers, &|index, context| {
            let result = task(index, context);
            let go_on = result.is_ok();
            slots[index].lock().map(|mut slot| *slot = Some(result)).is_ok() && go_on
        });
        // Tasks start in order, so any that did not run come after an error.
        slots.into_iter().map_while(|slot| slot.into_inner().ok().flatten()).collect()
    }

    /// [`map`](Self::map) for two tasks.
    #[doc(hidden)]
    pub fn both<T: Send>(&self, work: f64, task: impl Fn(usize, &Self) -> Result<T> + Sync) -> Result<[T; 2]> {
        self.checkpoint()?;
        self.map(2, work, task)?.try_into().map_err(|_| Error::Cancelled)
    }

    /// Kept apart from [`map`](Self::map) so that the thread machinery is compiled once.
    fn share_out(&self, count: usize, workers: usize, task: &(dyn Fn(usize, &Self) -> bool + Sync)) {
        let (next, share) = (AtomicUsize::new(0), self.clone().with_threads(self.threads() / workers));
        let work = || {
            while let Some(index) = Some(next.fetch_add(1, Ordering::Relaxed)).filter(|&index| index < count) {
                if !task(index, &share) {
                    next.store(count, Ordering::Relaxed);
                }
            }
        };
        std::thread::scope(|scope| {
            // A thread that the system refuses leaves its share to the others.
            (1..workers).for_each(|_| drop(std::thread::Builder::new().spawn_scoped(scope, work)));
            work();
        });
    }
}
