//! The whole points with a bounded sum of coordinates, which are also the exponents. In the basis of falling factorials
//! the map from coefficients to values is triangular along each axis, so it never leaves the set (van der Hoeven and
//! Schost, "Multi-point evaluation in higher dimensions", 2013).

use monic_core::{Context, Result};
use monic_kernels::Modulus;
use monic_kernels::triangle::{LINES, Panel, Triangle};
use monic_monomial::Layout;

/// Panels between two looks at the context.
const CHECKED_PANELS: usize = 16;

pub struct Lattice {
    degree: usize,
    /// Packed, and rising.
    pub monomials: Vec<u64>,
    axes: Vec<Vec<Panel>>,
}

/// The triangular matrices between powers, falling factorials and values, by rows.
pub struct Bases {
    modulus: Modulus,
    to_factorials: Vec<u64>,
    to_values: Vec<u64>,
    from_values: Vec<u64>,
    from_factorials: Vec<u64>,
}

impl Lattice {
    /// For a layout of one word that holds the degree.
    pub fn new(layout: Layout, degree: usize, context: &Context) -> Result<Self> {
        let (mut monomials, mut room) = (vec![0u64], vec![degree as u32]);
        for field in 0..layout.fields() {
            let (shift, count) = (layout.position(field).1, room.iter().map(|&room| room as usize + 1).sum());
            let (mut longer, mut left) = (Vec::with_capacity(count), Vec::with_capacity(count));
            for (&monomial, &room) in monomials.iter().zip(&room) {
                longer.extend((0..room + 1).map(|exponent| monomial | u64::from(exponent) << shift));
                left.extend((0..room + 1).rev());
            }
            (monomials, room) = (longer, left);
        }
        let axes = context.map(layout.fields(), 10.0 * (layout.fields() * monomials.len()) as f64, |field, _| {
            Ok(panels(&monomials, &room, layout.capacity() << layout.position(field).1, degree))
        })?;
        Ok(Self { degree, axes, monomials })
    }

    /// Where descending monomials lie, after a division by `least`.
    pub fn places(&self, words: &[u64], least: u64) -> Vec<u32> {
        let mut end = self.monomials.len();
        let place = |word: &u64| {
            end = self.monomials[..end].iter().rposition(|&monomial| monomial == word - least).unwrap_or(0);
            end as u32
        };
        words.iter().map(place).collect()
    }

    pub fn zeros(&self) -> Vec<u64> {
        vec![0; self.monomials.len() + 1]
    }

    /// For a prime above the degree.
    pub fn bases(&self, modulus: &Modulus) -> Bases {
        let size = self.degree + 1;
        // Each entry follows from the one before it, and from the one above that.
        let stirling = |weight: &dyn Fn(u64, u64) -> u64| {
            let mut matrix = vec![0; size * size];
            matrix[0] = 1;
            for (row, column) in (1..size).flat_map(|row| (row..size).map(move |column| (row, column))) {
                let before = modulus.mul(matrix[row * size + column - 1], weight(row as u64, column as u64));
                matrix[row * size + column] = modulus.add(before, matrix[(row - 1) * size + column - 1]);
            }
            matrix
        };
        let (mut to_values, mut from_values) = (vec![0; size * size], vec![0; size * size]);
        let mut factorials = vec![1];
        (1..size).for_each(|k| factorials.push(modulus.mul(factorials[k - 1], k as u64)));
        let mut inverses = vec![modulus.inverse(factorials[size - 1]).expect("the prime is above the degree"); size];
        (1..size).rev().for_each(|k| inverses[k - 1] = modulus.mul(inverses[k], k as u64));
        for (row, column) in (0..size).flat_map(|row| (0..=row).map(move |column| (row, column))) {
            let gap = inverses[row - column];
            to_values[row * size + column] = modulus.mul(factorials[row], gap);
            from_values[row * size + column] =
                modulus.mul(inverses[column], if (row - column) % 2 == 1 { modulus.neg(gap) } else { gap });
        }
        let (to_factorials, from_factorials) =
            (stirling(&|row, _| row), stirling(&|_, column| modulus.neg(column - 1)));
        Bases { modulus: *modulus, to_factorials, to_values, from_values, from_factorials }
    }

    pub fn evaluate(&self, bases: &Bases, data: &mut [u64], context: &Context) -> Result<()> {
        self.apply(&bases.modulus, &bases.to_factorials, true, data, context)?;
        self.apply(&bases.modulus, &bases.to_values, false, data, context)
    }

    pub fn interpolate(&self, bases: &Bases, data: &mut [u64], context: &Context) -> Result<()> {
        self.apply(&bases.modulus, &bases.from_values, false, data, context)?;
        self.apply(&bases.modulus, &bases.from_factorials, true, data, context)
    }

    /// Multiplies every line along every axis by a triangular matrix whose first row is that of the identity.
    fn apply(
        &self,
        modulus: &Modulus,
        matrix: &[u64],
        is_upper: bool,
        data: &mut [u64],
        context: &Context,
    ) -> Result<()> {
        let matrix = Triangle { entries: matrix, size: self.degree + 1, is_upper };
        for panels in self.axes.iter().flat_map(|axis| axis.chunks(CHECKED_PANELS)) {
            context.checkpoint()?;
            matrix.apply(modulus, panels, data);
        }
        Ok(())
    }
}

/// The lines along the axis whose exponent `mask` selects, longest first. `room` is what each point's sum may still gain.
fn panels(monomials: &[u64], room: &[u32], mask: u64, degree: usize) -> Vec<Panel> {
    let spare = monomials.len() as u32;
    // A step along the axis keeps the order, so the points that follow others come in the order of those.
    let (mut later, mut count, mut starts) = (vec![spare; monomials.len() + 1], 0, vec![Vec::new(); degree + 1]);
    for (place, (monomial, &room)) in (0..).zip(monomials.iter().zip(room)) {
        later[count] = place;
        count += usize::from(monomial & mask != 0);
        if monomial & mask == 0 {
            starts[room as usize].push(place);
        }
    }
    let mut taken = 0;
    let follower = |&room: &u32| {
        let place = if room > 0 { later[taken] } else { spare };
        taken += usize::from(room > 0);
        place
    };
    let next: Vec<u32> = room.iter().map(follower).chain([spare]).collect();
    let starts: Vec<u32> = starts[1..].iter().rev().flatten().copied().collect();
    let panel = |starts: &[u32]| {
        let first = std::array::from_fn(|line| starts.get(line).copied().unwrap_or(spare));
        let mut panel = Vec::with_capacity(room[starts[0] as usize] as usize + 1);
        panel.extend(
            std::iter::successors(Some(first), |row| Some(row.map(|place| next[place as usize])))
                .take(room[starts[0] as usize] as usize + 1),
        );
        panel
    };
    starts.chunks(LINES).map(panel).collect()
}
