//! Values of polynomials at many points, and polynomials from their values.

mod grid;
mod logarithms;
mod nested;
mod progression;
mod vandermonde;

pub use grid::{Grid, Probe};
pub use logarithms::Logarithms;
pub use nested::Nested;
pub use progression::{Powers, Progression, monomial_values, random_point};
pub use vandermonde::Vandermonde;
