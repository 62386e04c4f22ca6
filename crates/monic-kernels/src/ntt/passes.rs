//! Single passes of the transform. Forward passes take and give loose values; inverse passes, tight ones.

use super::prime::Roots;
use crate::lanes::{Fixed, Lanes};

type Pair<L> = (<L as Lanes>::Vector, <L as Lanes>::Vector);

/// A `lazy` one leaves out its reduction where the lanes have the headroom.
#[inline(always)]
fn butterfly<L: Lanes, const INVERSE: bool>(lanes: L, (x, y): Pair<L>, root: L::Factor, lazy: bool) -> Pair<L> {
    let lazy = lazy && L::HAS_HEADROOM;
    if INVERSE {
        return (if lazy { lanes.add(x, y) } else { lanes.add_tight(x, y) }, lanes.mul_fixed(lanes.sub(x, y), root));
    }
    let (x, y) = (if lazy { x } else { lanes.tighten(x) }, lanes.mul_fixed(y, root));
    (lanes.add(x, y), lanes.sub(x, y))
}

#[inline(always)]
fn tabulated<L: Lanes>(lanes: L, roots: &Roots, index: usize) -> L::Factor {
    lanes.tabulated(lanes.splat(roots.factors[index]), lanes.splat(roots.quotients[index]))
}

#[inline(always)]
fn one_level<L: Lanes, const INVERSE: bool>(lanes: L, low: &mut [u64], high: &mut [u64], root: L::Factor) {
    for (low, high) in low.chunks_exact_mut(L::WIDTH).zip(high.chunks_exact_mut(L::WIDTH)) {
        let (x, y) = butterfly::<L, INVERSE>(lanes, (lanes.load(low), lanes.load(high)), root, false);
        lanes.store(low, x);
        lanes.store(high, y);
    }
}

#[inline(always)]
pub fn quarters(block: &mut [u64]) -> [&mut [u64]; 4] {
    let quarter = block.len() / 4;
    let (low, high) = block.split_at_mut(2 * quarter);
    let ((first, second), (third, fourth)) = (low.split_at_mut(quarter), high.split_at_mut(quarter));
    [first, second, third, fourth]
}

type Column<L> = [<L as Lanes>::Vector; 4];

/// One of the two levels of a column, with the roots of its block and of the block's halves.
///
/// In units of `p`, a lazy forward pass multiplies nothing above 2 + 5/8 and gives at most 1/2 + 5/8 + 5/8; a lazy
/// inverse pass reaches 4.
#[inline(always)]
fn half_step<L: Lanes, const INVERSE: bool>(
    lanes: L,
    is_first: bool,
    [mut a, mut b, mut c, mut d]: Column<L>,
    [whole, left, right]: [L::Factor; 3],
) -> Column<L> {
    if is_first != INVERSE {
        (b, d) = butterfly::<L, INVERSE>(lanes, (b, d), whole, !INVERSE);
        (a, c) = butterfly::<L, INVERSE>(lanes, (a, c), whole, false);
    } else {
        (a, b) = butterfly::<L, INVERSE>(lanes, (a, b), left, true);
        (c, d) = butterfly::<L, INVERSE>(lanes, (c, d), right, true);
    }
    [a, b, c, d]
}

/// The first level of each column runs beside the second of the one before it, which hides the latency of both.
#[inline(always)]
fn two_levels<L: Lanes, const INVERSE: bool>(lanes: L, quarters: [&mut [u64]; 4], roots: [L::Factor; 3]) {
    let ([a, b, c, d], width) = (quarters, L::WIDTH);
    let low = a.chunks_exact_mut(width).zip(b.chunks_exact_mut(width));
    let mut columns = low.zip(c.chunks_exact_mut(width).zip(d.chunks_exact_mut(width)));
    macro_rules! start {
        ($at:ident) => {
            half_step::<L, INVERSE>(
                lanes,
                true,
                [lanes.load($at.0.0), lanes.load($at.0.1), lanes.load($at.1.0), lanes.load($at.1.1)],
                roots,
            )
        };
    }
    macro_rules! finish {
        ($at:ident, $values:ident) => {
            let [a, b, c, d] = half_step::<L, INVERSE>(lanes, false, $values, roots);
            lanes.store($at.0.0, a);
            lanes.store($at.0.1, b);
            lanes.store($at.1.0, c);
            lanes.store($at.1.1, d);
        };
    }
    let Some(mut place) = columns.next() else { return };
    let mut values = start!(place);
    for next in columns {
        let started = start!(next);
        finish!(place, values);
        (place, values) = (next, started);
    }
    finish!(place, values);
}

/// The same for blocks whose quarters have two vectors, so that the overlap runs from one block into the next.
#[inline(always)]
fn narrow_blocks<L: Lanes, const INVERSE: bool, const COLUMNS: usize>(
    lanes: L,
    data: &mut [u64],
    roots: &Roots,
    first: usize,
) {
    let width = L::WIDTH;
    let count = data.len() / (4 * COLUMNS * width);
    let wholes = roots.factors[first..][..count].iter().zip(&roots.quotients[first..][..count]);
    let halves = roots.factors[2 * first..][..2 * count]
        .chunks_exact(2)
        .zip(roots.quotients[2 * first..][..2 * count].chunks_exact(2));
    let mut blocks = data.chunks_exact_mut(4 * COLUMNS * width).zip(wholes.zip(halves));
    macro_rules! three {
        ($r:expr) => {{
            let ((f, q), (g, r)) = $r;
            [
                lanes.tabulated(lanes.splat(*f), lanes.splat(*q)),
                lanes.tabulated(lanes.splat(g[0]), lanes.splat(r[0])),
                lanes.tabulated(lanes.splat(g[1]), lanes.splat(r[1])),
            ]
        }};
    }
    macro_rules! start {
        ($at:ident, $c:expr) => {
            half_step::<L, INVERSE>(
                lanes,
                true,
                [
                    lanes.load(&$at.0[$c * width..]),
                    lanes.load(&$at.0[(COLUMNS + $c) * width..]),
                    lanes.load(&$at.0[(2 * COLUMNS + $c) * width..]),
                    lanes.load(&$at.0[(3 * COLUMNS + $c) * width..]),
                ],
                three!($at.1),
            )
        };
    }
    macro_rules! finish {
        ($at:ident, $c:expr, $values:ident) => {
            let done = half_step::<L, INVERSE>(lanes, false, $values, three!($at.1));
            for (row, value) in done.into_iter().enumerate() {
                lanes.store(&mut $at.0[(row * COLUMNS + $c) * width..], value);
            }
        };
    }
    let Some(mut place) = blocks.next() else { return };
    let mut values = start!(place, 0);
    loop {
        for column in 1..COLUMNS {
            let started = start!(place, column);
            finish!(place, column - 1, values);
            values = started;
        }
        let Some(next) = blocks.next() else { break };
        let started = start!(next, 0);
        finish!(place, COLUMNS - 1, values);
        (place, values) = (next, started);
    }
    finish!(place, COLUMNS - 1, values);
}

/// Pairs of vectors that go through the last levels side by side, to hide latency.
const INTERLEAVED: usize = 4;
/// The smallest transform.
pub const MIN_SIZE: usize = 2 * 8 * INTERLEAVED;

/// The levels within a pair of vectors. Each interleaving lines up the next partners and their roots, so the values
/// end in an order that only the inverse needs to know.
#[inline(always)]
fn last_levels<L: Lanes, const INVERSE: bool>(lanes: L, data: &mut [u64], roots: &Roots, first_index: usize) {
    let depth = L::WIDTH.ilog2();
    for (group, data) in data.chunks_exact_mut(2 * L::WIDTH * INTERLEAVED).enumerate() {
        let mut pairs = [(lanes.splat(0), lanes.splat(0)); INTERLEAVED];
        for (pair, data) in pairs.iter_mut().zip(data.chunks_exact(2 * L::WIDTH)) {
            *pair = (lanes.load(data), lanes.load(&data[L::WIDTH..]));
        }
        // Written out by level, so that each shuffle and load has a constant shape.
        macro_rules! levels {
            ($($step:literal)*) => {$(if depth + 1 > $step {
                let level = if INVERSE { depth.saturating_sub($step) } else { $step };
                let (count, start) = (1 << level, (first_index + group * INTERLEAVED) << level);
                let values = &roots.factors[start..][..count * INTERLEAVED];
                let quotients = &roots.quotients[start..][..count * INTERLEAVED];
                for (i, pair) in pairs.iter_mut().enumerate() {
                    let value = lanes.load_repeated(&values[i * count..], count);
                    let root = lanes.tabulated(value, lanes.load_repeated(&quotients[i * count..], count));
                    if level > 0 && !INVERSE {
                        *pair = lanes.zip(pair.0, pair.1, count);
                    }
                    *pair = butterfly::<L, INVERSE>(lanes, *pair, root, $step == usize::from(!INVERSE));
                    if level > 0 && INVERSE {
                        *pair = lanes.unzip(pair.0, pair.1, count);
                    }
                }
            })*};
        }
        levels!(0 1 2 3);
        for (pair, data) in pairs.into_iter().zip(data.chunks_exact_mut(2 * L::WIDTH)) {
            lanes.store(data, pair.0);
            lanes.store(&mut data[L::WIDTH..], pair.1);
        }
    }
}

#[inline(always)]
fn whole_block<L: Lanes, const INVERSE: bool>(lanes: L, data: &mut [u64], roots: &Roots, index: usize) {
    let (len, levels) = (data.len(), (data.len() / (2 * L::WIDTH)).ilog2());
    if INVERSE {
        last_levels::<L, true>(lanes, data, roots, index << levels);
    } else if levels % 2 == 1 {
        let (low, high) = data.split_at_mut(len / 2);
        one_level::<L, false>(lanes, low, high, tabulated(lanes, roots, index));
    }
    for step in 0..levels / 2 {
        let level = if INVERSE { levels - 2 - 2 * step } else { levels % 2 + 2 * step };
        if len >> level == 8 * L::WIDTH {
            narrow_blocks::<L, INVERSE, 2>(lanes, data, roots, index << level);
            continue;
        }
        for (j, block) in (index << level..).zip(data.chunks_exact_mut(len >> level)) {
            let three =
                [tabulated(lanes, roots, j), tabulated(lanes, roots, 2 * j), tabulated(lanes, roots, 2 * j + 1)];
            two_levels::<L, INVERSE>(lanes, quarters(block), three);
        }
    }
    if !INVERSE {
        last_levels::<L, false>(lanes, data, roots, index << levels);
    } else if levels % 2 == 1 {
        let (low, high) = data.split_at_mut(len / 2);
        one_level::<L, true>(lanes, low, high, tabulated(lanes, roots, index));
    }
}

lane_kernel! {
    /// All levels of a block whose roots are in the table.
    pub fn leaf<L>(lanes, inverse: bool, data: &mut [u64], roots: &Roots, index: usize) {
        if inverse { whole_block::<L, true>(lanes, data, roots, index) } else { whole_block::<L, false>(lanes, data, roots, index) }
    }
}

lane_kernel! {
    pub fn radix_2<L>(lanes, inverse: bool, low: &mut [u64], high: &mut [u64], root: Fixed) {
        let root = lanes.root(root);
        if inverse { one_level::<L, true>(lanes, low, high, root) } else { one_level::<L, false>(lanes, low, high, root) }
    }
}

lane_kernel! {
    pub fn radix_4<L>(lanes, inverse: bool, quarters: [&mut [u64]; 4], roots: [Fixed; 3]) {
        let roots = [lanes.root(roots[0]), lanes.root(roots[1]), lanes.root(roots[2])];
        if inverse { two_levels::<L, true>(lanes, quarters, roots) } else { two_levels::<L, false>(lanes, quarters, roots) }
    }
}

lane_kernel! {
    /// Multiplies entry `i` by `r^i`, given the first 32 powers and `r^32`. Loose in, tight out.
    ///
    /// With headroom the factors stay within `9p/16`, so the quotient of a product is off by less than one.
    pub fn twist<L>(lanes, data: &mut [u64], powers: &[u64; 32], step: Fixed) {
        let (step, mut factors) = (lanes.root(step), [lanes.splat(0); 32]);
        for (factor, powers) in factors.iter_mut().zip(powers.chunks_exact(L::WIDTH)) {
            *factor = lanes.tighten(lanes.read(powers));
        }
        for data in data.chunks_exact_mut(32) {
            for (factor, data) in factors.iter_mut().zip(data.chunks_exact_mut(L::WIDTH)) {
                let value = if L::HAS_HEADROOM { lanes.load(data) } else { lanes.tighten(lanes.load(data)) };
                lanes.store(data, lanes.mul(value, *factor));
                *factor = lanes.mul_fixed(*factor, step);
            }
        }
    }
}

lane_kernel! {
    /// `x = a * x + b * y`. Loose in, tight out.
    pub fn blend<L>(lanes, x: &mut [u64], a: Fixed, y: &[u64], b: Fixed) {
        let (a, b) = (lanes.broadcast(a), lanes.broadcast(b));
        for (x, y) in x.chunks_exact_mut(L::WIDTH).zip(y.chunks_exact(L::WIDTH)) {
            lanes.store(x, lanes.add_tight(lanes.mul_fixed(lanes.load(x), a), lanes.mul_fixed(lanes.load(y), b)));
        }
    }
}

lane_kernel! {
    /// From the left child's entries and the parent's high ones, the parent's low ones and the right child's.
    pub fn cross<L>(lanes, low: &mut [u64], high: &mut [u64], root: Fixed) {
        let root = lanes.broadcast(root);
        for (low, high) in low.chunks_exact_mut(L::WIDTH).zip(high.chunks_exact_mut(L::WIDTH)) {
            let left = lanes.load(low);
            let right = lanes.tighten(lanes.sub(left, lanes.mul_fixed(lanes.load(high), root)));
            lanes.store(low, lanes.add_tight(left, right));
            lanes.store(high, right);
        }
    }
}

lane_kernel! {
    /// `x *= y`, or `x *= x` without `y`. Loose in, tight out.
    pub fn multiply<L>(lanes, x: &mut [u64], y: Option<&[u64]>) {
        for (i, x) in x.chunks_exact_mut(L::WIDTH).enumerate() {
            let a = lanes.tighten(lanes.load(x));
            let b = if let Some(y) = y { lanes.load(&y[i * L::WIDTH..][..L::WIDTH]) } else { a };
            lanes.store(x, lanes.mul(a, b));
        }
    }
}

lane_kernel! {
    /// The sum of the pointwise products of some pairs, added to a tight `sum` if `adds`. Loose in, tight out.
    pub fn sum_products<L>(lanes, sum: &mut [u64], adds: bool, pairs: &[[&[u64]; 2]]) {
        match (pairs, adds) {
            (&[one], false) => add_products::<L, 1, false>(lanes, sum, [one]),
            (&[one], true) => add_products::<L, 1, true>(lanes, sum, [one]),
            (&[one, two], false) => add_products::<L, 2, false>(lanes, sum, [one, two]),
            (&[one, two], true) => add_products::<L, 2, true>(lanes, sum, [one, two]),
            _ => unreachable!("pairs come one or two at a time"),
        }
    }
}

#[inline(always)]
fn add_products<L: Lanes, const PAIRS: usize, const ADDS: bool>(
    lanes: L,
    sum: &mut [u64],
    pairs: [[&[u64]; 2]; PAIRS],
) {
    let pairs = pairs.map(|pair| pair.map(|factor| &factor[..sum.len()]));
    for_lanes!(L, at in sum.len() => {
        let mut total = lanes.load(&sum[at.clone()]);
        for (index, [x, y]) in pairs.iter().enumerate() {
            let product = lanes.mul(lanes.load(&x[at.clone()]), lanes.tighten(lanes.load(&y[at.clone()])));
            total = if ADDS || index > 0 { lanes.add_tight(total, product) } else { product };
        }
        lanes.store(&mut sum[at], total);
    });
}
