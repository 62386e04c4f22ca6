//! Betti numbers and torsion of a torus and of a Klein bottle, from sparse boundary matrices.
//!
//!     cargo run --release --example betti_numbers [SIDE]
//!
//! A side of 708 gives a million triangles.

use monic::prelude::*;
use std::collections::HashMap;

/// A simplex, as its vertices in rising order.
type Simplex = Vec<usize>;

/// A square grid whose opposite edges are glued, one pair perhaps with a twist.
fn triangles(side: usize, is_twisted: bool) -> Vec<Simplex> {
    let vertex = |i: usize, j: usize| i % side * side + if is_twisted && i == side { side - j } else { j } % side;
    let corners = (0..side).flat_map(|i| (0..side).flat_map(move |j| [(i, j, i + 1, j), (i, j, i, j + 1)]));
    let mut triangles =
        Vec::from_iter(corners.map(|(i, j, k, l)| vec![vertex(i, j), vertex(k, l), vertex(i + 1, j + 1)]));
    triangles.iter_mut().for_each(|triangle| triangle.sort_unstable());
    triangles
}

/// The boundary matrix, with a row for each simplex, and the faces that its columns stand for.
fn boundary<R: Ring>(ring: &R, simplices: &[Simplex]) -> monic::Result<(SparseMatrix<R>, Vec<Simplex>)> {
    let (mut columns, mut faces, mut entries) = (HashMap::new(), Vec::new(), Vec::new());
    for (row, simplex) in simplices.iter().enumerate() {
        for omitted in 0..simplex.len() {
            let face = [&simplex[..omitted], &simplex[omitted + 1..]].concat();
            let column = *columns.entry(face.clone()).or_insert_with(|| {
                faces.push(face);
                faces.len() - 1
            });
            entries.push((row, column, ring.int(if omitted % 2 == 0 { 1 } else { -1 })));
        }
    }
    Ok((SparseMatrix::from_triplets(ring.clone(), simplices.len(), faces.len(), entries)?, faces))
}

fn betti_numbers<F: Field>(field: &F, triangles: &[Simplex]) -> monic::Result<[usize; 3]> {
    let (of_triangles, edges) = boundary(field, triangles)?;
    let (of_edges, vertices) = boundary(field, &edges)?;
    let [first, second] = [of_edges.rank()?, of_triangles.rank()?];
    Ok([vertices.len() - first, edges.len() - first - second, triangles.len() - second])
}

/// The orders of the cyclic groups that make up the torsion of the first homology group over ZZ.
fn torsion(triangles: &[Simplex]) -> monic::Result<Vec<Integer>> {
    let mut factors = boundary(&Integers, triangles)?.0.invariant_factors()?;
    factors.retain(|factor| !factor.is_one());
    Ok(factors)
}

fn main() -> monic::Result<()> {
    let side = std::env::args().nth(1).and_then(|text| text.parse().ok()).unwrap_or(30).max(3);
    // The Klein bottle cannot be oriented, which only the field of two elements overlooks.
    for (name, is_twisted, prime, known) in [
        ("torus", false, 65521, [1, 2, 1]),
        ("Klein bottle", true, 65521, [1, 1, 0]),
        ("Klein bottle", true, 2, [1, 2, 1]),
    ] {
        let found = betti_numbers(&PrimeField64::new(prime)?, &triangles(side, is_twisted))?;
        println!("{name} over GF({prime}): {found:?}");
        assert_eq!(found, known);
    }
    for (name, is_twisted, known) in [("torus", false, &[][..]), ("Klein bottle", true, &[2])] {
        let found = torsion(&triangles(side, is_twisted))?;
        println!("torsion of the {name}: {found:?}");
        assert_eq!(found, known);
    }
    Ok(())
}

#[test]
fn the_example_runs() {
    main().unwrap();
}
