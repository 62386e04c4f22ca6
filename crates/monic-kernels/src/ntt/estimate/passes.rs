//! Passes of the complex transform. Blocks and roots are numbered as for the primes.

use super::doubles::{Complex, Doubles};
use super::twiddles::twiddles;
use crate::ntt::passes::quarters;
use std::array::from_fn;
use std::sync::LazyLock;

/// The bits of the real parts, and of the imaginary ones.
pub type Block<'a> = [&'a mut [u64]; 2];

/// The numbers in a leaf, whose count is a power of four. Two of the largest fit the first-level cache.
pub const LEAF_SIZES: std::ops::RangeInclusive<usize> = 16..=1024;
const TABLE_LEN: usize = 256;

type Table = [[u64; TABLE_LEN]; 2];

/// A root is the product of two entries, and is off by less than 4.5 * 2^-53: twice 1.11 for the entries, and
/// `sqrt(5)` for their product.
pub struct Roots {
    /// The first roots, and the first ones with an even index.
    low: &'static [Table; 2],
    /// The roots at multiples of the table's length.
    high: Vec<[u64; 2]>,
}

impl Roots {
    /// For blocks with an index below `blocks`, and their halves.
    pub fn new(blocks: usize) -> Self {
        static LOW: LazyLock<[Table; 2]> = LazyLock::new(|| {
            let roots = twiddles(2 * TABLE_LEN, 0);
            [1, 2].map(|step| [0, 1].map(|part| from_fn(|index| roots[step * index][part])))
        });
        Self { low: &LOW, high: twiddles(2 * blocks.div_ceil(TABLE_LEN), TABLE_LEN.ilog2()) }
    }

    /// The roots of a block and of its first half in every lane; or if `spreads`, those of four blocks.
    #[inline(always)]
    fn two_levels<D: Doubles>(&self, d: D, index: usize, spreads: bool) -> [Complex<D>; 2] {
        let (high, low) = (index / TABLE_LEN, index % TABLE_LEN);
        let mut roots = [Complex::splat(d, self.high[high]), Complex::splat(d, self.high[2 * high])];
        for (root, [re, im]) in roots.iter_mut().zip(self.low) {
            *root = root.mul(match spreads {
                true => Complex::load(d, &re[low..], &im[low..]),
                false => Complex::splat(d, [re[low], im[low]]),
            });
        }
        roots
    }
}

type Column<D> = [Complex<D>; 4];

#[inline(always)]
fn butterfly<D: Doubles>(inverse: bool, x: Complex<D>, y: Complex<D>, root: Complex<D>) -> (Complex<D>, Complex<D>) {
    if inverse {
        let (sum, difference) = x.sum_and_difference(y);
        return (sum, difference.mul_conjugate(root));
    }
    x.sum_and_difference(y.mul(root))
}

#[inline(always)]
fn two_levels<D: Doubles>(inverse: bool, column: Column<D>, [whole, left]: [Complex<D>; 2]) -> Column<D> {
    let [mut a, mut b, mut c, mut d] = column;
    if !inverse {
        ((a, c), (b, d)) = (butterfly(false, a, c, whole), butterfly(false, b, d, whole));
    }
    ((a, b), (c, d)) = (butterfly(inverse, a, b, left), butterfly(inverse, c, d, left.times_i()));
    if inverse {
        ((a, c), (b, d)) = (butterfly(true, a, c, whole), butterfly(true, b, d, whole));
    }
    [a, b, c, d]
}

/// The four quarters of the real parts, then those of the imaginary ones.
pub type Rows<'a> = [&'a mut [u64]; 8];

#[inline(always)]
pub fn rows([re, im]: Block) -> Rows {
    let ([a, b, c, d], [e, f, g, h]) = (quarters(re), quarters(im));
    [a, b, c, d, e, f, g, h]
}

#[inline(always)]
fn load_column<D: Doubles>(d: D, rows: &Rows, at: usize) -> Column<D> {
    [
        Complex::load(d, &rows[0][at..], &rows[4][at..]),
        Complex::load(d, &rows[1][at..], &rows[5][at..]),
        Complex::load(d, &rows[2][at..], &rows[6][at..]),
        Complex::load(d, &rows[3][at..], &rows[7][at..]),
    ]
}

#[inline(always)]
fn store_column<D: Doubles>(column: Column<D>, rows: &mut Rows, at: usize) {
    for (row, value) in column.into_iter().enumerate() {
        value.re.store(&mut rows[row][at..]);
        value.im.store(&mut rows[row + 4][at..]);
    }
}

#[inline(always)]
fn all_columns<D: Doubles>(d: D, inverse: bool, mut rows: Rows, roots: [Complex<D>; 2]) {
    let len = rows[0].len();
    assert!(rows.iter().all(|row| row.len() == len));
    for at in (0..len / 4).map(|column| 4 * column) {
        store_column(two_levels(inverse, load_column(d, &rows, at), roots), &mut rows, at);
    }
}

on_doubles! {
    pub fn radix_2<D>(d, inverse: bool, halves: [&mut [u64]; 4], roots: &Roots, index: usize) {
        let ([a, b, c, e], [root, _]) = (halves.map(|half| half.as_chunks_mut::<4>().0), roots.two_levels(d, index, false));
        for ((low_re, high_re), (low_im, high_im)) in a.iter_mut().zip(b).zip(c.iter_mut().zip(e)) {
            let (x, y) = butterfly(inverse, Complex::load(d, low_re, low_im), Complex::load(d, high_re, high_im), root);
            x.store(low_re, low_im);
            y.store(high_re, high_im);
        }
    }
}

on_doubles! {
    pub fn radix_4<D>(d, inverse: bool, rows: Rows, roots: &Roots, index: usize) {
        let roots = roots.two_levels(d, index, false);
        if inverse { all_columns(d, true, rows, roots) } else { all_columns(d, false, rows, roots) }
    }
}

/// Two levels of the parts of `SIZE` numbers of a leaf, if it is that large.
#[inline(always)]
fn parts<D: Doubles, const SIZE: usize>(d: D, inverse: bool, [re, im]: &mut Block, roots: &Roots, index: usize) {
    let first = index * (re.len() / SIZE);
    for (j, (re, im)) in (first..).zip(re.as_chunks_mut::<SIZE>().0.iter_mut().zip(im.as_chunks_mut::<SIZE>().0)) {
        all_columns(d, inverse, rows([re, im]), roots.two_levels(d, j, false));
    }
}

/// All levels of a leaf but the last two.
#[inline(always)]
fn forward<D: Doubles>(d: D, block: &mut Block, roots: &Roots, index: usize) {
    parts::<D, 1024>(d, false, block, roots, index);
    parts::<D, 256>(d, false, block, roots, index);
    parts::<D, 64>(d, false, block, roots, index);
    parts::<D, 16>(d, false, block, roots, index);
}

/// The last two levels of four blocks of four numbers, each in its lane.
#[inline(always)]
fn values<D: Doubles>(d: D, [re, im]: &mut Block, at: usize, roots: [Complex<D>; 2]) -> Column<D> {
    let rows = rows([&mut re[at..at + 16], &mut im[at..at + 16]]);
    two_levels(false, Complex::transpose(load_column(d, &rows, 0)), roots)
}

on_doubles! {
    /// Multiplies a leaf by another, or by itself, and by its size.
    pub fn leaf<D>(d, block: Block, other: Option<Block>, roots: &Roots, index: usize) {
        let (mut block, mut other) = (block, other);
        for operand in [Some(&mut block), other.as_mut()].into_iter().flatten() {
            forward(d, operand, roots, index);
        }
        let len = block[0].len();
        for at in (0..len).step_by(16) {
            let roots = roots.two_levels(d, (index * len + at) / 4, true);
            let x = values(d, &mut block, at, roots);
            let y = if let Some(other) = &mut other { values(d, other, at, roots) } else { x };
            let product = two_levels(true, [x[0].mul(y[0]), x[1].mul(y[1]), x[2].mul(y[2]), x[3].mul(y[3])], roots);
            let [re, im] = &mut block;
            store_column(Complex::transpose(product), &mut rows([&mut re[at..at + 16], &mut im[at..at + 16]]), 0);
        }
        parts::<D, 16>(d, true, &mut block, roots, index);
        parts::<D, 64>(d, true, &mut block, roots, index);
        parts::<D, 256>(d, true, &mut block, roots, index);
        parts::<D, 1024>(d, true, &mut block, roots, index);
    }
}
