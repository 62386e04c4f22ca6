//! Thresholds that `cargo xtask tune` can vary. Without the feature `tune` they are plain constants.

#[cfg(feature = "tune")]
thread_local! {
    /// The threshold on trial, and the factor that it is scaled by.
    pub static TRIAL: std::cell::Cell<(&'static str, f64)> = const { std::cell::Cell::new(("", 1.0)) };
}

#[inline(always)]
pub fn value(_name: &'static str, standard: usize) -> usize {
    #[cfg(feature = "tune")]
    if TRIAL.get().0 == _name {
        return (standard as f64 * TRIAL.get().1) as usize;
    }
    standard
}

/// The value of a threshold's constant.
#[doc(hidden)]
#[macro_export]
macro_rules! tuned {
    ($name:ident) => {
        $crate::tuning::value(stringify!($name), $name as usize)
    };
}
