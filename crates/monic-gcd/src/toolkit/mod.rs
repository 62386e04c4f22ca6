//! The parts of modular algorithms that factoring shares with the gcd.

mod compression;
mod escalation;
mod frame;
mod integral;
mod quotient;

pub use crate::coefficients::{any_dense_gcd, extension_gcd};
pub use crate::door::Wanted;
pub use crate::extensions::{when_packed, working_length};
pub use crate::generic::sparse_gcd as subresultant_gcd;
pub use crate::modular::finite_field_gcd;
pub use crate::preprocess::{gcd as any_gcd, gcd_of_all};
pub use crate::resultant::{finite_field_resultant, resultant as any_resultant};
pub(crate) use compression::is_one;
pub use compression::{Compression, split_content};
pub use escalation::{Embedding, Task, escalate};
pub use frame::Frame;
pub use integral::{as_integral, factor_height_bound};
pub use monic_core::{Context, Result};
pub use monic_dense::DensePoly;
pub use monic_modular::dense_image;
pub use monic_sparse::SparsePoly;
pub use quotient::exact_quotient;
