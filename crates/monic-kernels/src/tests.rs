//! Every instruction set that this processor has, against plain `u128` arithmetic.

use crate::lanes::{Isa, LANE_LIMIT};
use crate::ntt::{Digits, Remaindered, Transform, Wide, transform_prime};
use crate::{Modulus, binary, krylov, narrow, triangle, vector};
use quickcheck::{Arbitrary, Gen};

const MODULI: [u64; 17] = [
    2,
    3,
    65521,
    (1 << 20) - 1,
    1 << 20,
    (1 << 31) - 1,
    (1 << 32) - 5,
    (1 << 32) + 15,
    LANE_LIMIT - 27,
    LANE_LIMIT,
    (1 << 60) - 93,
    (1 << 62) - 1,
    (1 << 62) + 1,
    (1 << 63) - 1,
    1 << 63,
    (1 << 63) + 29,
    u64::MAX,
];

fn moduli() -> impl Iterator<Item = Modulus> {
    MODULI.into_iter().chain(transform_prime(0)).chain(transform_prime(63)).filter_map(Modulus::new)
}

/// Random residues, a quarter of them the largest one.
fn residues(source: &mut Gen, modulus: &Modulus, len: usize) -> Vec<u64> {
    let p = modulus.value();
    (0..len).map(|_| if u8::arbitrary(source) < 64 { p - 1 } else { u64::arbitrary(source) % p }).collect()
}

fn mul_add(modulus: &Modulus, sum: u64, a: u64, b: u64) -> u64 {
    ((u128::from(a) * u128::from(b) + u128::from(sum)) % u128::from(modulus.value())) as u64
}

fn horner(modulus: &Modulus, coefficients: &[u64], x: u64) -> u64 {
    coefficients.iter().rev().fold(0, |value, &c| mul_add(modulus, c, value, x))
}

#[test]
fn word_arithmetic_matches_u128() {
    let source = &mut Gen::from_size_and_seed(100, 1);
    for m in moduli() {
        for pair in residues(source, &m, 400).chunks(2) {
            let (a, b, wide) = (pair[0], pair[1], u128::arbitrary(source));
            assert_eq!(m.mul(a, b), mul_add(&m, 0, a, b));
            assert_eq!(m.add(a, b), mul_add(&m, a, b, 1));
            assert_eq!(m.add(m.sub(a, b), b), a);
            assert_eq!(u128::from(m.reduce_wide(wide)), wide % u128::from(m.value()));
            assert_eq!(m.reduce(wide as u64), wide as u64 % m.value());
            assert!(m.inverse(a).is_none_or(|inverse| m.mul(inverse, a) == 1));
        }
        assert_eq!(m.inverse(m.value() - 1), Some(m.value() - 1));
    }
}

#[test]
fn slice_operations_match_word_arithmetic() {
    let source = &mut Gen::from_size_and_seed(100, 2);
    for m in moduli() {
        for len in (0..42).chain([33000]) {
            let (x, y, a) = (residues(source, &m, len), residues(source, &m, len), residues(source, &m, 1)[0]);
            let sum: Vec<u64> = x.iter().zip(&y).map(|(&x, &y)| mul_add(&m, y, a, x)).collect();
            let product: Vec<u64> = x.iter().zip(&y).map(|(&x, &y)| mul_add(&m, 0, x, y)).collect();
            let dot = product.iter().fold(0, |sum, &x| m.add(sum, x));
            let changed = |change: &dyn Fn(&mut [u64])| {
                let mut y = y.clone();
                change(&mut y);
                y
            };
            assert_eq!(changed(&|y| m.axpy(y, a, &x)), sum);
            assert_eq!(changed(&|y| m.mul_pointwise(y, &x)), product);
            assert_eq!(m.dot(&x, &y), dot);
            assert_eq!(m.mat_mul(&[1, a], &[&y[..], &x].concat(), 2), sum);
            for isa in Isa::available().into_iter().filter(|_| m.fits_lanes()) {
                assert_eq!(changed(&|y| vector::axpy(isa, &m, y, m.fixed(a), &x)), sum);
                assert_eq!(changed(&|y| vector::combine(isa, &m, y, &[a], &x, len)), sum);
                let (rows, others) = ([&x[..], &vec![1; len]].concat(), [vec![0; len], vec![a; len]].concat());
                assert!(len == 0 || changed(&|y| vector::row_products(isa, &m, y, &rows, &others)) == sum);
                assert_eq!(changed(&|y| vector::mul_pointwise(isa, &m, y, &x)), product);
                let powers = Vec::from_iter(y.iter().map(|&y| m.pow(y, len as u64 + 1)));
                assert_eq!(changed(&|y| vector::pow_pointwise(isa, &m, y, len as u64 + 1)), powers);
                assert_eq!(
                    changed(&|y| vector::scale(isa, &m, y, m.fixed(a))),
                    changed(&|y| m.mul_pointwise(y, &vec![a; len]))
                );
                assert_eq!(vector::dot(isa, &m, &x, &y).into_iter().fold(0, |sum, x| m.add(sum, x)), dot);
            }
            for (isa, scale, extra) in
                Isa::available().into_iter().flat_map(|isa| [(isa, 1, 0), (isa, m.value() / 2, 1)])
            {
                let (mut found, high) = ([&y[..], &vec![a; extra]].concat(), m.value() / 2);
                let entry = |(i, &y): (usize, &u64)| {
                    let [here, below] = [i, i.wrapping_sub(1)].map(|at| x.get(at).copied().unwrap_or(0));
                    mul_add(&m, mul_add(&m, mul_add(&m, 0, y, scale), here, a), below, high)
                };
                let expected = Vec::from_iter(found.iter().enumerate().map(entry));
                m.add_linear_multiple_on(isa, &mut found, [scale, a, high], &x);
                assert_eq!(found, expected, "{isa:?} {m:?}");
            }
            let narrowed = |x: &[u64]| x.iter().map(|&x| x as u32).collect::<Vec<_>>();
            for isa in Isa::available().into_iter().filter(|_| m.value() >> 31 == 0) {
                let (x, mut y) = (narrowed(&x), narrowed(&y));
                assert_eq!(m.reduce_wide(narrow::dot(isa, &x, &y)), dot);
                narrow::axpy(isa, m.value() as u32, &mut y, a as u32, (m.shoup_quotient(a) >> 32) as u32, &x);
                assert_eq!(y, narrowed(&sum));
            }
        }
    }
}

#[test]
fn triangles_multiply_each_line() {
    let (source, size) = (&mut Gen::from_size_and_seed(100, 22), 9);
    for (m, is_upper) in moduli().filter(Modulus::fits_lanes).flat_map(|m| [(m, false), (m, true)]) {
        let (mut entries, spare) = (residues(source, &m, size * size), size * triangle::LINES);
        entries[..size].iter_mut().enumerate().for_each(|(column, entry)| *entry = u64::from(column == 0));
        let len = |line: usize| size - line / 2;
        let place = |step, line| if step < len(line) { step * triangle::LINES + line } else { spare };
        let panel = Vec::from_iter((0..size).map(|step| std::array::from_fn(|line| place(step, line) as u32)));
        for filled in [0, 1, 4, size] {
            let mut data = residues(source, &m, spare + 1);
            data[filled * triangle::LINES..spare].fill(0);
            let mut expected = data[..spare].to_vec();
            for (line, step) in (0..triangle::LINES).flat_map(|line| (0..len(line)).map(move |step| (line, step))) {
                let used = if is_upper { step..len(line) } else { 0..step + 1 };
                expected[place(step, line)] =
                    used.fold(0, |sum, k| mul_add(&m, sum, entries[step * size + k], data[place(k, line)]));
            }
            for isa in Isa::available() {
                let (mut found, matrix) = (data.clone(), triangle::Triangle { entries: &entries, size, is_upper });
                triangle::apply(isa, &m, matrix, std::slice::from_ref(&panel), &mut found);
                assert_eq!(found[..spare], expected, "{isa:?} {m:?}");
            }
        }
    }
}

#[test]
fn transforms_match_the_schoolbook_product() {
    let source = &mut Gen::from_size_and_seed(100, 3);
    for m in moduli() {
        for (left, right) in
            [(1, 1), (3, 13), (5, 9), (33, 32), (13, 500), (55, 57), (100, 130), (170, 600), (300, 340)]
        {
            let (a, b) = (residues(source, &m, left), residues(source, &m, right));
            let mut expected = vec![0; left + right - 1];
            a.iter().enumerate().for_each(|(i, &a)| m.axpy(&mut expected[i..], a, &b));
            assert_eq!(m.convolve(&a, &b, 1), expected);
            assert_eq!(m.convolve_directly(&a, &b), expected);
            for isa in Isa::available() {
                let transform = Transform::with_isa(isa, &m, expected.len(), left, 1);
                assert_eq!(transform.convolve(&a, &b), expected, "{isa:?} {m:?} {left} {right}");
                let spectra = (&transform.forward(&a), &transform.forward(&b));
                assert_eq!(transform.inverse(&[spectra], left - 1..expected.len()), expected[left - 1..]);
                for count in [0, 2, 3] {
                    let multiple = Vec::from_iter(expected.iter().map(|&c| mul_add(&m, 0, c, count as u64)));
                    let roomy = Transform::with_isa(isa, &m, expected.len(), 3 * left, 1);
                    let spectra = (&roomy.forward(&a), &roomy.forward(&b));
                    assert_eq!(roomy.inverse(&vec![spectra; count], 0..expected.len()), multiple);
                }
            }
        }
    }
}

#[test]
fn long_transforms_commute_with_evaluation() {
    let source = &mut Gen::from_size_and_seed(100, 4);
    let lens = [(4096, 4097), (4097, 4097), (3000, 19000), (32768, 32768), (40000, 45000), (70000, 65537)];
    let moduli = [101, (1 << 31) - 1, (1 << 60) - 93, (1 << 63) - 25].map(|p| Modulus::new(p).unwrap());
    for (m, (left, right)) in moduli.into_iter().flat_map(|m| lens.map(|lens| (m, lens))) {
        let (a, b, x) = (residues(source, &m, left), residues(source, &m, right), 123_456_789);
        for (isa, threads) in Isa::available().into_iter().zip([1, 2, 3]) {
            let product = Transform::with_isa(isa, &m, left + right - 1, left, threads).convolve(&a, &b);
            assert_eq!(horner(&m, &product, x), m.mul(horner(&m, &a, x), horner(&m, &b, x)));
        }
    }
}

#[test]
fn estimates_replace_a_prime_up_to_the_edge_of_their_bound() {
    let (source, scalar) = (&mut Gen::from_size_and_seed(100, 21), Isa::available()[0]);
    for len in [33, 500, 2048] {
        let transform = |isa, p| Transform::with_isa(isa, &Modulus::new(p).unwrap(), 2 * len - 1, len, 1);
        let steps = (2..252).map(|quarters| 2f64.powf(f64::from(quarters) / 4.0).ceil() as u64);
        let moduli = Vec::from_iter(steps.map(|p| (p, transform(scalar, p).estimate_serves([len; 2]))));
        let edges =
            Vec::from_iter(moduli.windows(2).filter(|pair| pair[0].1 != pair[1].1).flatten().map(|entry| entry.0));
        assert!(edges.len() >= 8, "{edges:?}");
        for p in edges.into_iter().chain([2, (1 << 63) - 1]) {
            let m = Modulus::new(p).unwrap();
            for [a, b] in [[(); 2].map(|()| residues(source, &m, len)), [vec![p - 1; len], vec![p - 1; len]]] {
                let expected = [m.convolve_directly(&a, &b), m.convolve_directly(&a, &a)];
                for transform in Isa::available().into_iter().map(|isa| transform(isa, p)) {
                    assert_eq!([transform.convolve(&a, &b), transform.convolve(&a, &a)], expected, "{p} {len}");
                }
            }
        }
    }
}

#[test]
fn signed_convolution_reaches_its_bound() {
    for bits in [24, 49] {
        let (mut a, top) = (Digits::zeros(2, bits), (1i128 << bits) - 1);
        a.set(0, top);
        let mut b = Digits::zeros(2, bits);
        b.set(0, top);
        b.set(1, -top);
        let mut found = Vec::new();
        Remaindered::convolution(&a, Some(&b), 2 * bits, 1).read(0..3, |limbs| {
            found.push(
                limbs.get(1).map_or(i128::from(limbs[0] as i64), |&high| i128::from(high) << 64 | i128::from(limbs[0])),
            );
        });
        assert_eq!(found, [top * top, -top * top, 0]);
    }
}

/// Signs and magnitudes of up to `bits` bits, a third of them the largest and some of them zero.
fn long_numbers(source: &mut Gen, bits: usize, len: usize) -> Vec<(bool, Vec<u64>)> {
    let number = |_| {
        let kind = u8::arbitrary(source);
        let limb = |_| if kind < 85 { u64::MAX } else { u64::arbitrary(source) };
        let mut limbs: Vec<u64> = (0..bits.div_ceil(64)).map(limb).collect();
        limbs[(bits - 1) / 64] >>= bits.wrapping_neg() % 64;
        if kind > 240 || limbs.iter().all(|&limb| limb == 0) {
            (false, Vec::new())
        } else {
            (bool::arbitrary(source), limbs)
        }
    };
    (0..len).map(number).collect()
}

fn wide(isa: Isa, bits: usize, numbers: &[(bool, Vec<u64>)]) -> Wide {
    Wide::on(isa, bits, numbers.iter().map(|(is_negative, limbs)| (*is_negative, &limbs[..])))
}

fn signed_residues(m: &Modulus, numbers: &[(bool, Vec<u64>)]) -> Vec<u64> {
    let residue = |(is_negative, limbs): &(bool, Vec<u64>)| match is_negative {
        true => m.neg(m.reduce_limbs(limbs)),
        false => m.reduce_limbs(limbs),
    };
    numbers.iter().map(residue).collect()
}

#[test]
fn long_numbers_reduce_as_one_by_one() {
    let source = &mut Gen::from_size_and_seed(100, 13);
    for (bits, len) in [(1, 1), (50, 31), (51, 32), (64, 33), (1600, 70), (Wide::MAX_BITS, 70), (99, 0)] {
        let numbers = long_numbers(source, bits, len);
        for (isa, m) in Isa::available().into_iter().flat_map(|isa| moduli().map(move |m| (isa, m))) {
            let expected = (m.value().ilog2() == 49).then(|| signed_residues(&m, &numbers));
            assert_eq!(wide(isa, bits, &numbers).residues(&m), expected, "{isa:?} {bits}");
        }
    }
}

#[test]
fn wide_convolution_reaches_its_bound_with_any_number_of_primes() {
    let (source, m) = (&mut Gen::from_size_and_seed(100, 14), Modulus::new((1 << 63) + 29).unwrap());
    // For each number of primes, the most bits that it holds.
    let bounds =
        (40..3195).filter(|&bits| [bits + 1, bits + 2].map(crate::ntt::primes_for_bits).is_sorted_by(|a, b| a < b));
    for bound in bounds.chain([3194]).filter(|bound| !(700..3000).contains(bound) || bound % 7 == 0) {
        let bits = [(bound as usize - 6) / 2, (bound as usize - 5) / 2];
        let largest =
            |bits: usize| Vec::from_iter((0..bits).step_by(64).map(|at| u64::MAX >> (64 - (bits - at).min(64))));
        let random = [long_numbers(source, bits[0], 64), long_numbers(source, bits[1], 70)];
        let extreme = |sign| [vec![(sign, largest(bits[0])); 64], vec![(false, largest(bits[1])); 70]];
        for [a, b] in [random, extreme(false), extreme(true)] {
            let expected = m.convolve_directly(&signed_residues(&m, &a), &signed_residues(&m, &b));
            for isa in Isa::available() {
                let (a, b, mut found) = (wide(isa, bits[0], &a), wide(isa, bits[1], &b), Vec::new());
                Remaindered::wide_convolution(&a, Some(&b), bound, 1).read(1..133, |limbs| {
                    let sign = m.mul(limbs[limbs.len() - 1] >> 63, m.pow(2, 64 * limbs.len() as u64));
                    found.push(m.sub(m.reduce_limbs(limbs), sign));
                });
                assert_eq!(found, expected[1..], "{isa:?} {bound}");
            }
        }
    }
}

#[test]
fn sparse_products_in_doubles_are_exact_at_their_bound() {
    let source = &mut Gen::from_size_and_seed(100, 15);
    for (len, height) in [(1, 1), (3, 1), (7, 9), (31, (1 << 20) / 31)] {
        let top = 1i64 << krylov::prime_bits(len * height);
        let primes: [i64; krylov::LANES] = std::array::from_fn(|lane| top - 1 - 2 * lane as i64);
        let mut rows = vec![Vec::from_iter((0..len as u32).map(|column| (column, height as f64))), Vec::new()];
        rows.push((0..len as u32).map(|column| (column, (i64::arbitrary(source) % height as i64) as f64)).collect());
        let vector = Vec::from_iter((0..len as i64).map(|at| primes.map(|p| (p / 2 - at % 2) as f64)));
        for isa in Isa::available() {
            let mut out = [[1.0; krylov::LANES]; 3];
            krylov::multiply_on(isa, &rows, &primes.map(|p| p as f64), &vector, &mut out);
            for (row, (lane, p)) in (0..3).flat_map(|row| primes.into_iter().enumerate().map(move |lane| (row, lane))) {
                let sum: i64 =
                    rows[row].iter().map(|&(at, entry)| entry as i64 * vector[at as usize][lane] as i64).sum();
                assert!((sum - out[row][lane] as i64) % p == 0 && out[row][lane].abs() <= (p / 2 + 1) as f64);
            }
        }
    }
}

#[test]
fn binary_products_agree() {
    let source = &mut Gen::from_size_and_seed(100, 5);
    assert_eq!(binary::mul(&[0b11], &[1 << 63 | 1]), [1 << 63 | 0b11, 1]);
    for (left, right) in [(1, 5), (23, 24), (24, 24), (25, 47), (30, 101)] {
        let [a, b] = [left, right].map(|len| (0..len).map(|_| u64::arbitrary(source)).collect::<Vec<_>>());
        for isa in Isa::available() {
            let mut product = vec![0; left + right];
            binary::schoolbook(isa, &mut product, &a, &b);
            assert_eq!(product, binary::mul(&a, &b));
        }
    }
}

#[test]
fn tiled_products_match_word_arithmetic() {
    use crate::halves::product::{Update, update};
    let source = &mut Gen::from_size_and_seed(100, 11);
    for m in [3, 65521, (1 << 30) + 3, (1 << 31) - 1].into_iter().filter_map(Modulus::new) {
        for (height, inner, width) in [(1, 1, 1), (9, 7, 17), (4, 300, 35), (17, 5, 200)] {
            let [mut a, mut b, c] = [height * inner, inner * width, height * width].map(|n| residues(source, &m, n));
            // The largest centered residues make the largest sums.
            a[..inner].fill(m.value() / 2);
            b.iter_mut().step_by(width).for_each(|x| *x = m.value() / 2);
            let sum = |at: usize| {
                (0..inner).fold(0, |s, k| mul_add(&m, s, a[at / width * inner + k], b[k * width + at % width]))
            };
            for (isa, subtract) in Isa::available().into_iter().flat_map(|isa| [(isa, false), (isa, true)]) {
                let mut got = c.clone();
                update(isa, &m, Update { c: &mut got, a: &a, b: &b, inner, subtract });
                let step = if subtract { Modulus::sub } else { Modulus::add };
                assert_eq!(got, (0..c.len()).map(|at| step(&m, c[at], sum(at))).collect::<Vec<_>>());
            }
        }
    }
}

#[test]
fn batches_match_word_arithmetic() {
    use crate::batch::LANES;
    use crate::batches::{RowBatch, WordBatch};
    let source = &mut Gen::from_size_and_seed(100, 12);
    for (isa, m) in Isa::available().into_iter().flat_map(|isa| moduli().map(move |m| (isa, m))) {
        let (mut batch, mut want) = (WordBatch::on(isa, &m, 3), [0; LANES]);
        want[5] = m.value() - 1;
        batch.set(5, &[2], &[want[5]]);
        for entry in residues(source, &m, 40) {
            let weights = WordBatch::column(|_| residues(source, &m, 1)[0]);
            batch.subtract(&weights, &[2], &[entry]);
            [entry, m.neg(entry)].iter().for_each(|&either| batch.subtract(&weights, &[0], &[either]));
            want = std::array::from_fn(|i| mul_add(&m, want[i], weights[i], m.neg(entry)));
        }
        assert_eq!([0, 1, 2, 2].map(|column| batch.take(column)), [None, None, Some(want), None]);
    }
}

#[test]
fn each_lane_of_a_batch_may_have_its_own_modulus() {
    use crate::batch::{Batch, LANES};
    let source = &mut Gen::from_size_and_seed(100, 13);
    let lanes = std::array::from_fn(|lane| Modulus::new((1 << 31) - 1 - 2 * lane as u64).unwrap());
    for isa in Isa::available() {
        let (mut batch, mut want) = (Batch::on(isa, lanes, 3), [0; LANES]);
        for _ in 0..40 {
            let [weights, entries] = [(); 2].map(|()| lanes.map(|m| residues(source, &m, 1)[0]));
            batch.subtract_each(&weights, &[2], &[entries.map(|x| x as u32)]);
            want = std::array::from_fn(|i| mul_add(&lanes[i], want[i], weights[i], lanes[i].neg(entries[i])));
        }
        assert_eq!([batch.take(1), batch.take(2), batch.take(2)], [None, Some(want), None]);
    }
}
