//! The adapters, the law kit itself, and `Context`.

use monic_core::{Context, Error, Native, NativeField, Ring, Rng, laws};
use num_bigint::BigInt;
use num_rational::Ratio;

fn small(rng: &mut Rng) -> i128 {
    i128::from(rng.below(2000)) - 1000
}

#[test]
fn native_types_obey_the_laws() {
    laws::euclidean_domain(&Native::<i128>::new(), small);
    laws::ordered_ring(&Native::<i128>::new(), small);
    laws::euclidean_domain(&Native::<BigInt>::new(), |rng| BigInt::from(small(rng)) * rng.word());
    laws::field(&NativeField::<Ratio<BigInt>>::new(), |rng| Ratio::new(small(rng).into(), (rng.below(9) + 1).into()));
}

#[test]
#[should_panic(expected = "the law \"addition associates\" fails")]
fn the_kit_rejects_rounded_arithmetic() {
    laws::ring(&Native::<f64>::new(), |rng| small(rng) as f64 / 7.0);
}

#[test]
fn large_integers_map_into_any_ring() {
    assert_eq!(Native::<i128>::new().integer(&(-1i128 << 100).into()), -1 << 100);
}

#[test]
fn parallel_tasks_keep_their_order_and_first_error() {
    for threads in [1, 2, 5] {
        let context = Context::new().with_threads(threads);
        for count in [0, 1, 3, 6, 50] {
            assert_eq!(context.map(count, 1e9, |i, _| Ok(i)), Ok((0..count).collect()));
        }
        let failing = |i: usize, _: &Context| if i < 20 { Ok(i) } else { Err(Error::NotPrime(i.into())) };
        assert_eq!(context.map(50, 1e9, failing), Err(Error::NotPrime(20.into())));
    }
}

#[test]
fn limits_end_in_errors() {
    assert_eq!(Context::new().with_deadline(std::time::Instant::now()).checkpoint(), Err(Error::DeadlinePassed));
    let refusal = Context::new().with_memory_budget(1024).reserve(3e6).unwrap_err().to_string();
    assert_eq!(refusal, "the result is too large: an estimated 2.9 MiB passes the size limit of 1.0 KiB");
    assert!(Context::new().reserve(f64::NAN).is_err());
}
