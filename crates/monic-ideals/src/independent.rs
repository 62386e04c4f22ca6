//! A largest set of variables that is independent modulo an ideal (Kredel and Weispfenning, "Computing dimension and
//! independent sets for polynomial ideals", 1988): one that holds no leading monomial.

use monic_core::{Context, Error, Result};

/// The variables outside such a set, rising, given how many they are. Early variables are preferred.
pub fn dependent_variables(leads: &[Vec<u64>], codimension: usize, context: &Context) -> Result<Vec<usize>> {
    let support = |lead: &Vec<u64>| Vec::from_iter((0..lead.len()).filter(|&variable| lead[variable] > 0));
    let mut pending = vec![(Vec::new(), Vec::from_iter(leads.iter().map(support)))];

    // Each entry has the variables chosen so far, and what may still be chosen from each monomial that they miss.
    while let Some((mut chosen, mut missed)) = pending.pop() {
        context.checkpoint()?;
        let Some(shortest) = missed.iter().min_by_key(|support| support.len()) else {
            chosen.sort_unstable();
            return Ok(chosen);
        };
        let Some(&variable) = shortest.first().filter(|_| chosen.len() < codimension) else { continue };

        if shortest.len() > 1 {
            let mut without = missed.clone();
            without.iter_mut().for_each(|support| support.retain(|&other| other != variable));
            pending.push((chosen.clone(), without));
        }
        missed.retain(|support| !support.contains(&variable));
        chosen.push(variable);
        pending.push((chosen, missed));
    }
    Err(Error::InvalidArgument("the leading monomials do not have the stated codimension"))
}
