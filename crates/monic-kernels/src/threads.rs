//! Sharing a loop among threads. Starting a thread costs as much as a short loop takes, so a helper waits a moment for
//! the next loop before it ends. No thread is kept beyond that.

use std::any::Any;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread::{self, Thread};
use std::time::{Duration, Instant};

/// How long a thread polls for what it awaits.
const PATIENCE: Duration = Duration::from_millis(2);

/// Calls `task` on each item, on up to `threads` threads. Items start in order.
pub fn each<T>(threads: usize, items: impl Iterator<Item = T> + Send, task: impl Fn(T) + Sync) {
    let items = Mutex::new(items);
    let next = || lock(&items).next();
    share(threads.saturating_sub(1), &|| std::iter::from_fn(next).for_each(&task));
}

struct Job {
    work: *const (dyn Fn() + Sync),
    /// Tickets that are on the board or being worked on.
    open: AtomicUsize,
    owner: Thread,
    panic: Mutex<Option<Box<dyn Any + Send>>>,
}

// SAFETY: the pointer stands for a shared reference to a `Sync` closure, and the other fields are `Send`.
unsafe impl Send for Job {}
// SAFETY: likewise, and the other fields are `Sync`.
unsafe impl Sync for Job {}

struct Board {
    tickets: Vec<Arc<Job>>,
    idle: usize,
}

static BOARD: Mutex<Board> = Mutex::new(Board { tickets: Vec::new(), idle: 0 });
/// A hint that spares idle helpers the lock.
static POSTED: AtomicBool = AtomicBool::new(false);

/// Ignores poisoning, since a panic in a task reaches the caller anyway.
pub fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

fn poll(is_ready: impl Fn() -> bool, deadline: Instant) {
    while !is_ready() && Instant::now() < deadline {
        (0..16).for_each(|_| std::hint::spin_loop());
        thread::yield_now();
    }
}

/// Runs `work` here, and on as many of the helpers as come before it is done.
fn share(helpers: usize, work: &(dyn Fn() + Sync)) {
    if !cfg!(feature = "threads") || helpers == 0 {
        return work();
    }
    // SAFETY: only the lifetime changes, and the pointer is followed only while `Posting` keeps this call from ending.
    let erased = unsafe { std::mem::transmute::<*const (dyn Fn() + Sync + '_), *const (dyn Fn() + Sync)>(work) };
    let job = Arc::new(Job { work: erased, open: helpers.into(), owner: thread::current(), panic: None.into() });
    let posting = Posting::new(&job, helpers);
    work();
    drop(posting);
    if let Some(payload) = lock(&job.panic).take() {
        resume_unwind(payload);
    }
}

/// Dropping it, in a panic too, withdraws a job's tickets and waits for those that were taken.
struct Posting<'a>(&'a Arc<Job>);

impl<'a> Posting<'a> {
    fn new(job: &'a Arc<Job>, helpers: usize) -> Self {
        let mut board = lock(&BOARD);
        board.tickets.extend(std::iter::repeat_n(job, helpers).cloned());
        POSTED.store(true, Ordering::Relaxed);
        let (posting, missing) = (Self(job), board.tickets.len().saturating_sub(board.idle).min(helpers));
        board.idle += missing;
        drop(board);
        // A thread that the system refuses leaves its share to the others.
        let refused = (0..missing).filter(|_| thread::Builder::new().spawn(help).is_err()).count();
        if refused > 0 {
            lock(&BOARD).idle -= refused;
        }
        posting
    }
}

impl Drop for Posting<'_> {
    fn drop(&mut self) {
        let withdrawn = lock(&BOARD).tickets.extract_if(.., |ticket| Arc::ptr_eq(ticket, self.0)).count();
        self.0.open.fetch_sub(withdrawn, Ordering::AcqRel);
        let is_closed = || self.0.open.load(Ordering::Acquire) == 0;
        poll(is_closed, Instant::now() + PATIENCE);
        while !is_closed() {
            thread::park();
        }
    }
}

fn help() {
    #[cfg(feature = "allocator")]
    let _keeping = crate::spares::Keeping::start();
    let mut deadline = Instant::now() + PATIENCE;
    loop {
        poll(|| POSTED.load(Ordering::Relaxed), deadline);
        let mut board = lock(&BOARD);
        let ticket = board.tickets.pop();
        POSTED.store(!board.tickets.is_empty(), Ordering::Relaxed);
        if ticket.is_none() && Instant::now() < deadline {
            continue;
        }
        board.idle -= 1;
        drop(board);
        let Some(job) = ticket else { return };
        // SAFETY: this ticket counts in `open`, so the call that lent the closure has not ended.
        if let Err(payload) = catch_unwind(AssertUnwindSafe(|| unsafe { (*job.work)() })) {
            lock(&job.panic).get_or_insert(payload);
        }
        lock(&BOARD).idle += 1;
        job.open.fetch_sub(1, Ordering::Release);
        job.owner.unpark();
        deadline = Instant::now() + PATIENCE;
    }
}

#[cfg(all(test, feature = "threads"))]
mod tests {
    use super::*;
    use std::sync::Barrier;

    #[test]
    fn nested_loops_visit_each_item_once() {
        for threads in (0..5).cycle().take(100) {
            let mut counts = [[0; 7]; 9];
            each(threads, counts.iter_mut(), |row| each(2, row.iter_mut(), |count| *count += 1));
            assert_eq!(counts, [[1; 7]; 9]);
        }
    }

    #[test]
    fn a_panic_on_either_thread_reaches_the_caller_after_the_other_is_done() {
        for owner_panics in [true, false] {
            let (owner, meeting, is_done) = (thread::current().id(), Barrier::new(2), AtomicBool::new(false));
            let task = |_| {
                meeting.wait();
                assert_ne!(thread::current().id() == owner, owner_panics);
                thread::sleep(3 * PATIENCE);
                is_done.store(true, Ordering::Relaxed);
            };
            assert!(catch_unwind(|| each(2, 0..2, task)).is_err());
            assert!(is_done.into_inner());
        }
    }
}
