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

/// Calls `finish` on each item with what `start` gave for it, but only after the next item has started. The two steps
/// are long chains of dependent instructions, and so hide each other's latency.
macro_rules! overlapped {
    ($items:expr, |$item:pat_param| $start:expr, |$state:pat_param| $finish:block) => {{
        let mut items = $items;
        if let Some(mut place) = items.next() {
            #[allow(unused_variables)]
            let mut state = {
                let $item = &mut place;
                $start
            };
            for mut next in items {
                #[allow(unused_variables)]
                let started = {
                    let $item = &mut next;
                    $start
                };
                #[allow(unused_variables)]
                let ($item, $state) = (&mut place, state);
                $finish;
                (place, state) = (next, started);
            }
            #[allow(unused_variables)]
            let ($item, $state) = (&mut place, state);
            $finish;
        }
    }};
}

#[inline(always)]
fn two_levels<L: Lanes, const INVERSE: bool>(lanes: L, [a, b, c, d]: [&mut [u64]; 4], roots: [L::Factor; 3]) {
    let low = a.chunks_exact_mut(L::WIDTH).zip(b.chunks_exact_mut(L::WIDTH));
    overlapped!(
        low.zip(c.chunks_exact_mut(L::WIDTH).zip(d.chunks_exact_mut(L::WIDTH))),
        |((a, b), (c, d))| half_step::<L, INVERSE>(
            lanes,
            true,
            [lanes.load(a), lanes.load(b), lanes.load(c), lanes.load(d)],
            roots
        ),
        |column| {
            let column = half_step::<L, INVERSE>(lanes, false, column, roots);
            lanes.store(a, column[0]);
            lanes.store(b, column[1]);
            lanes.store(c, column[2]);
            lanes.store(d, column[3]);
        }
    );
}

/// The smallest transform.
pub const MIN_SIZE: usize = 64;

/// Roots for blocks from `first` on: for each of `count` items, `each` of them.
#[inline(always)]
fn root_lists(roots: &Roots, first: usize, count: usize, each: usize) -> impl Iterator<Item = (&[u64], &[u64])> {
    let range = first * each..(first + count) * each;
    roots.factors[range.clone()].chunks_exact(each).zip(roots.quotients[range].chunks_exact(each))
}

/// Two levels of blocks of four vectors.
#[inline(always)]
fn narrow_levels<L: Lanes, const INVERSE: bool>(lanes: L, data: &mut [u64], roots: &Roots, first: usize) {
    let (width, count) = (L::WIDTH, data.len() / (4 * L::WIDTH));
    let lists = root_lists(roots, first, count, 1).zip(root_lists(roots, first, count, 2));
    macro_rules! three {
        ($whole:ident, $halves:ident) => {
            [listed(lanes, *$whole, 0, 1), listed(lanes, *$halves, 0, 1), listed(lanes, *$halves, 1, 1)]
        };
    }
    overlapped!(
        data.chunks_exact_mut(4 * width).zip(lists),
        |(block, (whole, halves))| half_step::<L, INVERSE>(lanes, true, load_four(lanes, block), three!(whole, halves)),
        |column| {
            let column = half_step::<L, INVERSE>(lanes, false, column, three!(whole, halves));
            for (out, value) in block.chunks_exact_mut(width).zip(column) {
                lanes.store(out, value);
            }
        }
    );
}

#[inline(always)]
fn load_four<L: Lanes>(lanes: L, block: &[u64]) -> Column<L> {
    [
        lanes.load(block),
        lanes.load(&block[L::WIDTH..]),
        lanes.load(&block[2 * L::WIDTH..]),
        lanes.load(&block[3 * L::WIDTH..]),
    ]
}

/// The roots of a list from `at` on, for a pair of vectors that holds `count` blocks.
#[inline(always)]
fn listed<L: Lanes>(lanes: L, (factors, quotients): (&[u64], &[u64]), at: usize, count: usize) -> L::Factor {
    lanes.tabulated(lanes.load_repeated(&factors[at..], count), lanes.load_repeated(&quotients[at..], count))
}

/// One level within the two pairs of a column, each of which holds `count` blocks. Each interleaving lines up the next
/// partners and their roots, so the values end in an order that only the inverse needs to know.
#[inline(always)]
fn inner_level<L: Lanes, const INVERSE: bool>(
    lanes: L,
    [a, b, c, d]: Column<L>,
    list: (&[u64], &[u64]),
    count: usize,
    lazy: bool,
) -> Column<L> {
    let mut pairs = [(a, b), (c, d)];
    for (i, pair) in pairs.iter_mut().enumerate() {
        if !INVERSE {
            *pair = lanes.zip(pair.0, pair.1, count);
        }
        *pair = butterfly::<L, INVERSE>(lanes, *pair, listed(lanes, list, i * count, count), lazy);
        if INVERSE {
            *pair = lanes.unzip(pair.0, pair.1, count);
        }
    }
    [pairs[0].0, pairs[0].1, pairs[1].0, pairs[1].1]
}

/// The levels within vectors, for blocks of four: the first or last alone, the others together.
#[inline(always)]
fn last_levels<L: Lanes, const INVERSE: bool>(lanes: L, data: &mut [u64], roots: &Roots, first: usize) {
    let (width, count) = (L::WIDTH, data.len() / (4 * L::WIDTH));
    if width == 1 {
        return;
    }
    let lists = root_lists(roots, first, count, 4).zip(root_lists(roots, first, count, 8)).zip(root_lists(
        roots,
        first,
        count,
        2 * width,
    ));
    overlapped!(
        data.chunks_exact_mut(4 * width).zip(lists),
        |(block, ((twos, fours), widest))| match INVERSE {
            false => inner_level::<L, false>(lanes, load_four(lanes, block), *twos, 2, false),
            true => inner_level::<L, true>(lanes, load_four(lanes, block), *widest, width, true),
        },
        |mut column| {
            if width == 8 {
                column = inner_level::<L, INVERSE>(lanes, column, *fours, 4, !INVERSE);
            }
            column = match INVERSE {
                false => inner_level::<L, false>(lanes, column, *widest, width, width == 4),
                true => inner_level::<L, true>(lanes, column, *twos, 2, false),
            };
            for (out, value) in block.chunks_exact_mut(width).zip(column) {
                lanes.store(out, value);
            }
        }
    );
}

#[inline(always)]
fn whole_block<L: Lanes, const INVERSE: bool>(lanes: L, data: &mut [u64], roots: &Roots, index: usize) {
    // Levels above the blocks of four vectors.
    let (len, levels) = (data.len(), (data.len() / (4 * L::WIDTH)).ilog2());
    if INVERSE {
        last_levels::<L, true>(lanes, data, roots, index << levels);
        narrow_levels::<L, true>(lanes, data, roots, index << levels);
    } else if levels % 2 == 1 {
        let (low, high) = data.split_at_mut(len / 2);
        one_level::<L, false>(lanes, low, high, tabulated(lanes, roots, index));
    }
    for step in 0..levels / 2 {
        let level = if INVERSE { levels - 2 - 2 * step } else { levels % 2 + 2 * step };
        for (j, block) in (index << level..).zip(data.chunks_exact_mut(len >> level)) {
            let three =
                [tabulated(lanes, roots, j), tabulated(lanes, roots, 2 * j), tabulated(lanes, roots, 2 * j + 1)];
            two_levels::<L, INVERSE>(lanes, quarters(block), three);
        }
    }
    if !INVERSE {
        narrow_levels::<L, false>(lanes, data, roots, index << levels);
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
    /// Multiplies entry `i` of each row by `r^i`, given the first 16 powers and `r^16`. Loose in, tight out.
    ///
    /// With headroom the factors stay within `9p/16`, so the quotient of a product is off by less than one.
    pub fn twist<L>(lanes, rows: [&mut [u64]; 4], powers: &[u64; 16], step: Fixed) {
        let (step, mut factors) = (lanes.root(step), [lanes.splat(0); 16]);
        for (factor, powers) in factors.iter_mut().zip(powers.chunks_exact(L::WIDTH)) {
            *factor = lanes.tighten(lanes.read(powers));
        }
        let [a, b, c, d] = rows.map(|row| row.as_chunks_mut::<16>().0);
        for ((a, b), (c, d)) in a.iter_mut().zip(b).zip(c.iter_mut().zip(d)) {
            for (v, factor) in factors[..16 / L::WIDTH].iter_mut().enumerate() {
                for row in [&mut *a, &mut *b, &mut *c, &mut *d] {
                    let data = &mut row[v * L::WIDTH..];
                    let value = if L::HAS_HEADROOM { lanes.load(data) } else { lanes.tighten(lanes.load(data)) };
                    lanes.store(data, lanes.mul(value, *factor));
                }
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
