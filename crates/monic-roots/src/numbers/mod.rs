//! Approximate numbers whose errors are known.

mod ball;
mod complex;
mod point;
mod wide;

pub use ball::Ball;
pub use complex::{Complex, Scalar};
pub use point::{Point, shifted};
pub use wide::Wide;
