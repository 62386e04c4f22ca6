//! Shares a product among threads. The result is cut at sampled keys into many bands of like work, and each is appended
//! as soon as those before it are done, while it is still in the cache.

use super::key::Key;
use crate::Terms;
use monic_core::{Context, Result};
use monic_kernels::threads::lock;
use monic_monomial::Layout;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Mutex, PoisonError};

/// Pairs of terms: the fewest that repay a thread, and those of one band.
const SHARED_WORK: f64 = 2e5;
const BAND_WORK: f64 = 1e5;
const BANDS_PER_THREAD: usize = 64;
const SAMPLES_PER_BAND: usize = 4;
/// The most terms that get room on a guess.
const MOST_FORETOLD: usize = 1 << 23;

/// The keys below a ceiling and down to a floor.
pub type Band<'a, K> = (Option<&'a K>, Option<&'a K>);

/// Called once on each thread, so that the sharing is compiled once for all loops.
pub type Worker<'a, K, E> = dyn Fn(&Bands<K, E>) -> Result<()> + Sync + 'a;

type Fill<'a, K, E> = dyn FnMut(Band<K>, &mut Terms<E>) -> Result<()> + 'a;

pub struct Bands<K, E> {
    cuts: Vec<K>,
    layout: Layout,
    taken: AtomicUsize,
    /// Bands that are done, until they are appended.
    waiting: Vec<Mutex<Option<Terms<E>>>>,
    /// Emptied ones, whose pages are mapped already.
    spare: Mutex<Vec<Terms<E>>>,
    joined: Mutex<Joined<E>>,
}

struct Joined<E> {
    terms: Terms<E>,
    count: usize,
}

impl<K: Key, E: Clone + Send> Bands<K, E> {
    /// For all sums of a step and a column.
    pub fn run(
        [steps, columns]: [&[K]; 2],
        layout: Layout,
        work: f64,
        worker: &Worker<K, E>,
        context: &Context,
    ) -> Result<Terms<E>> {
        let (threads, mut rng) = (if work < SHARED_WORK { 1 } else { context.threads() }, context.rng());
        let count =
            if threads == 1 { 0 } else { ((work / BAND_WORK) as usize).clamp(threads, BANDS_PER_THREAD * threads) };
        let mut pick = |keys: &[K]| keys[rng.below(keys.len() as u64) as usize].clone();
        let mut samples = Vec::from_iter((0..count * SAMPLES_PER_BAND).map(|_| pick(columns).plus(&pick(steps))));
        monic_core::sorting::sort_by(&mut samples, |a, b| b.cmp(a));
        let joined = Joined { terms: Terms::with_capacity(layout, work.min(1024.0) as usize), count: 0 }.into();
        let waiting = (0..count).map(|_| None.into()).collect();
        let cuts = samples.into_iter().step_by(SAMPLES_PER_BAND).skip(1).collect();
        let bands = Self { cuts, layout, taken: 0.into(), waiting, spare: Mutex::default(), joined };
        context.map(threads, f64::MAX, |_, _| worker(&bands))?;
        if count > 0 {
            let joined = &mut *lock(&bands.joined);
            bands.append(joined);
            joined.terms.coefficients.shrink_to_fit();
            joined.terms.words.shrink_to_fit();
        }
        Ok(bands.joined.into_inner().unwrap_or_else(PoisonError::into_inner).terms)
    }

    /// Has `fill` append the terms of one band after another, until none is left.
    pub fn each(&self, fill: &mut Fill<K, E>) -> Result<()> {
        if self.cuts.is_empty() {
            return fill((None, None), &mut lock(&self.joined).terms);
        }
        while let Some(index) =
            Some(self.taken.fetch_add(1, Ordering::Relaxed)).filter(|&index| index <= self.cuts.len())
        {
            let mut band = lock(&self.spare).pop().unwrap_or_else(|| Terms::empty(self.layout));
            fill((index.checked_sub(1).map(|above| &self.cuts[above]), self.cuts.get(index)), &mut band)?;
            *lock(&self.waiting[index]) = Some(band);
            // While one thread appends, the others go on.
            if let Ok(mut joined) = self.joined.try_lock() {
                self.append(&mut joined);
            }
        }
        Ok(())
    }

    fn append(&self, Joined { terms, count }: &mut Joined<E>) {
        while let Some(mut band) = self.waiting.get(*count).and_then(|slot| lock(slot).take()) {
            if terms.len() + band.len() > terms.coefficients.capacity() {
                // Growing by doubling would copy again and again, so the bands so far foretell the rest.
                let more = (2 * (terms.len() + band.len()) * self.waiting.len() / (*count + 1)).min(MOST_FORETOLD);
                terms.coefficients.reserve(more);
                terms.words.reserve(more * self.layout.words());
            }
            terms.coefficients.append(&mut band.coefficients);
            terms.words.append(&mut band.words);
            lock(&self.spare).push(band);
            *count += 1;
        }
    }
}
