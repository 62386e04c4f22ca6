//! A second trace, which starts from the basis that a first one ends with, in another order.

use super::trace::{Residues, Trace};
use crate::shape::{Shape, Tails};
use monic_core::{Context, Result, Ring};
use monic_domains::PrimeField64;
use monic_kernels::batch::LANES;
use monic_sparse::Space;

pub struct Sequel {
    /// For each polynomial, the old places of its terms, descending in the new order.
    places: Vec<Vec<usize>>,
    trace: Trace,
}

impl Sequel {
    pub fn new<R: Ring>(shape: &Shape, new_order: &Space<R>, trace: Trace) -> Self {
        let sorted = |terms: &Vec<u32>| {
            let mut places = Vec::from_iter(0..terms.len());
            let compare =
                |&a: &usize, &b: &usize| new_order.compare(shape.monomial(terms[b]), shape.monomial(terms[a]));
            monic_core::sorting::sort_by(&mut places, compare);
            places
        };
        Self { places: shape.polys.iter().map(sorted).collect(), trace }
    }

    /// Goes on from the first trace's tails, and the lanes in which those are valid.
    pub fn replay(
        &self,
        fields: &[PrimeField64; LANES],
        tails: &Tails<Residues>,
        mut agrees: [bool; LANES],
        context: &Context,
    ) -> Result<(Tails<Residues>, [bool; LANES])> {
        let mut generators = Vec::new();
        for (tail, places) in tails.iter().zip(&self.places) {
            let coefficient = |place: usize| place.checked_sub(1).map_or([1; LANES], |place| tail[place]);
            let lead = coefficient(places[0]);
            let scales: [u64; LANES] = std::array::from_fn(|lane| {
                agrees[lane] &= lead[lane] != 0;
                fields[lane].inverse(&lead[lane].into()).unwrap_or(0)
            });
            let scaled = |entry: Residues| {
                std::array::from_fn(|lane| fields[lane].mul(&entry[lane].into(), &scales[lane]) as u32)
            };
            generators.push(places[1..].iter().map(|&place| scaled(coefficient(place))).collect());
        }
        let (tails, still_agrees) = self.trace.replay(fields, generators, context)?;
        Ok((tails, std::array::from_fn(|lane| agrees[lane] && still_agrees[lane])))
    }
}
