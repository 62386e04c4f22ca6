//! A line on the terminal that shows what long work is doing.

use monic::Context;
use monic::algebra::Progress;
use std::io::{IsTerminal, Write, stderr};
use std::sync::mpsc::{RecvTimeoutError, Sender, channel};
use std::sync::{Arc, Mutex};
use std::thread::JoinHandle;
use std::time::{Duration, Instant};

const QUIET_TIME: Duration = Duration::from_secs(2);
const REFRESH_TIME: Duration = Duration::from_millis(200);
const ERASE_LINE: &str = "\r\x1b[K";

pub struct StatusLine {
    latest: Arc<Mutex<Option<Progress>>>,
    /// The thread that draws, and the channel whose closing ends it; only on a terminal.
    painter: Option<(Sender<()>, JoinHandle<()>)>,
}

impl StatusLine {
    pub fn new() -> Self {
        let (latest, start) = (Arc::new(Mutex::new(None)), Instant::now());
        let (shown, (stop, stopped)) = (Arc::clone(&latest), channel());
        let paint = move || {
            let mut wait = QUIET_TIME;
            while stopped.recv_timeout(wait) == Err(RecvTimeoutError::Timeout) {
                let stage = describe(shown.lock().ok().and_then(|latest| *latest));
                let _ = write!(stderr(), "{ERASE_LINE}[{} s] {stage}", start.elapsed().as_secs());
                wait = REFRESH_TIME;
            }
            if wait == REFRESH_TIME {
                let _ = write!(stderr(), "{ERASE_LINE}");
            }
        };
        let painter = stderr().is_terminal().then(|| std::thread::Builder::new().spawn(paint).ok()).flatten();
        Self { latest, painter: painter.map(|thread| (stop, thread)) }
    }

    pub fn attach(&self, context: Context) -> Context {
        if self.painter.is_none() {
            return context;
        }
        let latest = Arc::clone(&self.latest);
        context.with_progress(move |progress| {
            latest.try_lock().into_iter().for_each(|mut latest| *latest = Some(progress))
        })
    }

    pub fn clear(self) {
        if let Some((stop, thread)) = self.painter {
            drop(stop);
            let _ = thread.join();
        }
    }
}

fn describe(progress: Option<Progress>) -> String {
    let Some(progress @ Progress { stage, done, total, .. }) = progress else { return "working".to_owned() };
    let total = total.map(|total| format!(" of {total}")).unwrap_or_default();
    progress.figures().fold(format!("{stage}: {done}{total}"), |line, (name, value)| format!("{line}, {name} {value}"))
}
