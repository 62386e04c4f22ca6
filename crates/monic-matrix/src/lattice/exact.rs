//! LLL in integers alone (de Weger, "Solving exponential Diophantine equations using lattice basis reduction
//! algorithms", 1987).

use monic_core::{Context, Error, Integer, Result};

pub const DEPENDENT: Error = Error::InvalidArgument("the rows of a lattice basis are linearly dependent");

/// Reduces in place, and returns the Gram determinants of the first 0, 1, 2, ... rows.
pub fn reduce(rows: &mut [Vec<Integer>], context: &Context) -> Result<Vec<Integer>> {
    // scaled[i][j] is the Gram-Schmidt coefficient times determinants[j + 1].
    let (mut determinants, mut scaled) = (vec![Integer::ONE], Vec::<Vec<Integer>>::new());
    let mut k = 0;
    while k < rows.len() {
        context.report("reducing a lattice exactly", k, Some(rows.len()))?;
        if k == scaled.len() {
            let mut row: Vec<Integer> = Vec::new();
            for j in 0..=k {
                let (dot, other) =
                    (rows[k].iter().zip(&rows[j]).map(|(a, b)| a * b).sum(), scaled.get(j).unwrap_or(&row));
                row.push((0..j).fold(dot, |value: Integer, i| {
                    (value * &determinants[i + 1] - &row[i] * &other[i]) / &determinants[i]
                }));
            }
            determinants.push(row.pop().filter(|determinant| !determinant.is_zero()).ok_or(DEPENDENT)?);
            scaled.push(row);
        }
        for j in (0..k).rev() {
            if (&scaled[k][j] << 1).cmp_abs(&determinants[j + 1]).is_gt() {
                let quotient =
                    ((&scaled[k][j] << 1) + &determinants[j + 1]).div_rem_euclid(&(&determinants[j + 1] << 1)).0;
                scaled[k][j].sub_mul(&quotient, &determinants[j + 1]);
                for matrix in [&mut *rows, &mut scaled] {
                    let (above, below) = matrix.split_at_mut(k);
                    below[0].iter_mut().zip(&above[j]).for_each(|(entry, other)| entry.sub_mul(&quotient, other));
                }
            }
        }
        // What the determinant of the first k rows would become, times what it is.
        let swapped = scaled[k].last().map(|last| &determinants[k - 1] * &determinants[k + 1] + last * last);
        let Some(swapped) = swapped.filter(|swapped| swapped * 50i64 < determinants[k].pow(2) * 49i64) else {
            k += 1;
            continue;
        };
        let (coupling, smaller) =
            (scaled[k].pop().expect("every row but the first has a coefficient"), swapped / &determinants[k]);
        rows.swap(k - 1, k);
        scaled.swap(k - 1, k);
        for row in &mut scaled[k + 1..] {
            let old = row[k].clone();
            row[k] = (&determinants[k + 1] * &row[k - 1] - &coupling * &old) / &determinants[k];
            row[k - 1] = (&smaller * old + &coupling * &row[k]) / &determinants[k + 1];
        }
        scaled[k].push(coupling);
        determinants[k] = smaller;
        k -= 1;
    }
    Ok(determinants)
}
