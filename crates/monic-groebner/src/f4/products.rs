//! Numbers the monomials of a matrix's rows. Most are known already, so threads look them up a wave at a time, and one
//! thread adds the rest.

use super::symbolic::NONE;
use super::table::Table;
use monic_core::{Context, Error, Result};
use monic_monomial::Layout;

/// Monomials in a wave. In a longer one, more of them would be new.
const WAVE: usize = 1 << 15;
/// Word operations in one look-up.
const LOOK_UP: f64 = 16.0;

/// Some monomials, to be multiplied by a key of another table. Their numbers go into a list from `start` on.
pub struct Run<'a> {
    pub start: usize,
    pub multiplier: usize,
    pub monomials: &'a [u64],
}

pub struct Products<'a> {
    layout: Layout,
    runs: Vec<Run<'a>>,
    len: usize,
}

/// Calls `$visit` on each product of a run with its place, and gives the union of their bits.
macro_rules! each_product {
    ($run:expr, $by:expr, $places:expr, $visit:expr) => {
        match $by.len() {
            1 => each_product($run, $by, $places, &mut [0; 1], $visit),
            2 => each_product($run, $by, $places, &mut [0; 2], $visit),
            3 => each_product($run, $by, $places, &mut [0; 3], $visit),
            words => each_product($run, $by, $places, &mut vec![0; words], $visit),
        }
    };
}

#[inline(always)]
fn each_product(
    run: &Run,
    by: &[u64],
    places: &mut [u32],
    product: &mut [u64],
    mut visit: impl FnMut(&[u64], &mut u32),
) -> u64 {
    let (mut seen, by) = (0, &by[..product.len()]);
    for (monomial, place) in run.monomials.chunks_exact(product.len()).zip(places) {
        for ((product, a), b) in product.iter_mut().zip(monomial).zip(by) {
            *product = a + b;
            seen |= *product;
        }
        visit(product, place);
    }
    seen
}

impl<'a> Products<'a> {
    pub fn new(layout: Layout) -> Self {
        Self { layout, runs: Vec::new(), len: 0 }
    }

    pub fn push(&mut self, run: Run<'a>) {
        self.len += run.monomials.len() / self.layout.words();
        self.runs.push(run);
    }

    pub fn is_empty(&self) -> bool {
        self.runs.is_empty()
    }

    pub fn is_full(&self) -> bool {
        self.len >= WAVE
    }

    /// Takes one wave of runs.
    pub fn number(
        &mut self,
        multipliers: &Table,
        table: &mut Table,
        lists: &mut [u32],
        context: &Context,
    ) -> Result<()> {
        let (words, before, mut wave) = (self.layout.words(), self.len, Vec::new());
        while let Some(run) = self.runs.pop_if(|_| before - self.len < WAVE) {
            self.len -= run.monomials.len() / words;
            wave.push(run);
        }
        wave.sort_unstable_by_key(|run| run.start);
        let (mut rest, mut end) = (lists, 0);
        let mut wave = Vec::from_iter(wave.into_iter().map(|run| {
            let (gap, len) = (run.start - end, run.monomials.len() / words);
            end = run.start + len;
            let places = &mut rest.split_off_mut(..gap + len).expect("the list has room for every product")[gap..];
            (&multipliers.key(run.multiplier)[..words], run, places)
        }));
        let (work, mut seen) = (LOOK_UP * (before - self.len) as f64, 0);
        let workers = context.workers(work);
        if workers == 1 {
            for (by, run, places) in wave {
                seen |= each_product!(&run, by, places, |product, place| *place = table.number(product));
            }
            return self.check(seen);
        }
        let share = wave.len().div_ceil(8 * workers);
        context.each(wave.chunks_mut(share), work, |part| {
            part.iter_mut().try_for_each(|(by, run, places)| {
                self.check(each_product!(run, by, places, |product, place| *place = table.find(product).unwrap_or(NONE)))
            })
        })?;
        let mut product = Vec::new();
        for (by, run, places) in wave.iter_mut().filter(|(_, _, places)| places.contains(&NONE)) {
            for (monomial, place) in run.monomials.chunks_exact(words).zip(&mut **places).filter(|pair| *pair.1 == NONE)
            {
                product.clear();
                product.extend(monomial.iter().zip(*by).map(|(a, b)| a + b));
                *place = table.number(&product);
            }
        }
        Ok(())
    }

    fn check(&self, seen: u64) -> Result<()> {
        if seen & self.layout.guards() == 0 { Ok(()) } else { Err(Error::ExponentOverflow) }
    }
}
