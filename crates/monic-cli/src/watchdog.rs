//! Ends the process at `--timeout`, even within a step that never looks at the clock.

use std::io::Write;
use std::sync::{Arc, Mutex};
use std::time::Duration;

/// Time for the library to stop by itself.
const GRACE: Duration = Duration::from_millis(300);

/// Dropping it calls the exit off, so that no output is ever cut short.
pub struct Watchdog(Arc<Mutex<bool>>);

impl Watchdog {
    pub fn start(timeout: Duration) -> Self {
        let is_armed = Arc::new(Mutex::new(true));
        let watchdog = Self(Arc::clone(&is_armed));
        // Without the thread, the library's own checks remain.
        let _ = std::thread::Builder::new().spawn(move || {
            std::thread::sleep(timeout.saturating_add(GRACE));
            if let Ok(true) = is_armed.lock().as_deref() {
                let _ = writeln!(std::io::stderr(), "error: {}", monic::algebra::Error::DeadlinePassed);
                std::process::exit(1);
            }
        });
        watchdog
    }
}

impl Drop for Watchdog {
    fn drop(&mut self) {
        self.0.lock().into_iter().for_each(|mut is_armed| *is_armed = false);
    }
}
