//! Impulses, and functions that are given in pieces.

use super::{Found, Search};
use crate::definite::impulses;
use crate::facts::is_switch;
use crate::integral::shifted;
use crate::pieces::{Axis, Interval};
use monic_expr::Formula;

/// A function that sets in at some time, in the time since then.
struct Onset {
    delay: Formula,
    change: Formula,
}

impl Search<'_> {
    pub(super) fn by_sifting(&mut self, f: &Formula) -> Found {
        if !f.parts().any(|part| matches!(part.as_call(), Some(("dirac", _))) && part.contains(self.t)) {
            return Ok(None);
        }
        let (t, kernel) = (self.t, (-&self.image * &self.time).apply("exp"));
        let found = self.deciding(f, |facts| {
            let (regular, found) = impulses(f, &Interval::half_line(), &Axis::new(t, facts))?;
            let images = found.iter().map(|impulse| impulse.applied_to(&kernel, t)).collect::<Result<Vec<_>, _>>()?;
            Ok((regular, facts.refined(&images.into_iter().sum())))
        })?;
        let Some((regular, sifted)) = found else { return Ok(None) };
        Ok(self.transform(&regular)?.map(|image| image + sifted))
    }

    /// The second shift theorem, for each place at which `heaviside`, `abs` or `sign` switches.
    pub(super) fn by_steps(&mut self, f: &Formula) -> Found {
        if !f.parts().any(|part| is_switch(part) && part.contains(self.t)) {
            return Ok(None);
        }
        let (t, time) = (self.t, self.time.clone());
        let onsets = self.deciding(f, |facts| {
            let (mut onsets, mut before) = (Vec::new(), Formula::from(0));
            for piece in Axis::new(t, facts).without_switches(f, &Interval::half_line())? {
                let delay = piece.interval.low.to_formula();
                let change = shifted(&(&piece.formula - before), t, &(&time + &delay), facts.context);
                onsets.push(Onset { delay, change: facts.refined(&change) });
                before = piece.formula;
            }
            Ok(onsets)
        })?;
        let Some(onsets) = onsets else { return Ok(None) };

        let mut images = Vec::new();
        for Onset { delay, change } in onsets {
            let Some(image) = self.transform(&change)? else { return Ok(None) };
            images.push(crate::exponentials::merged(&((-delay * &self.image).apply("exp") * image), &|u| u));
        }
        Ok(Some(images.into_iter().sum()))
    }
}
