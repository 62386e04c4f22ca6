//! The loop, on problems whose answers are known.

use monic_core::{Context, Error, Integer, Result, Ring, Rng};
use monic_domains::PrimeField64;
use monic_modular::{Batch, Image, Images, Problem, lift, lift_to_bound};
use quickcheck::{Gen, QuickCheck};

/// The fractions `numerators / denominator`. A third of the primes are refused, and a fifth give wrong residues of a
/// lesser shape.
struct Known {
    numerators: Vec<Integer>,
    denominator: Integer,
    lanes: usize,
}

impl Known {
    fn random(seed: u64, bits: u16, denominator: Integer) -> Self {
        let (rng, bound) = (&mut Rng::new(seed), Integer::ONE << u64::from(bits % 1500));
        let numerators = (0..5).map(|_| rng.integer_below(&(&bound * 2)) - &bound).chain([Integer::ONE]).collect();
        Self { numerators, denominator, lanes: 1 + rng.below(4) as usize }
    }
}

impl Problem for Known {
    fn stage(&self) -> &'static str {
        "test"
    }
    fn work(&self) -> f64 {
        1e6
    }
    fn lanes(&self) -> usize {
        self.lanes
    }
    fn image(&self, field: &PrimeField64, _: &Context) -> Result<Option<Image>> {
        let inverse = field.inverse(&field.integer(&self.denominator)).ok_or(Error::NotInvertible)?;
        let residues = self.numerators.iter().map(|n| field.mul(&field.integer(n), &inverse)).collect();
        Ok(match Rng::new(field.modulus()).below(15) {
            0..5 => None,
            5..8 => Some(Image::new(field, vec![1; self.numerators.len()]).with_shape(vec![-1])),
            _ => Some(Image::new(field, residues).with_shape(vec![0])),
        })
    }
}

fn check(property: fn(u64, u16) -> bool) {
    QuickCheck::new().rng(Gen::from_size_and_seed(100, 1)).tests(20).quickcheck(property);
}

#[test]
fn integers_are_lifted_to_their_bound_on_any_number_of_threads() {
    check(|seed, bits| {
        let problem = Known::random(seed, bits, Integer::ONE);
        // The bound asks for enough primes that one of them is lucky.
        let bound = f64::from(bits % 1500).max(300.0);
        let context = Context::new().with_threads(1 + (seed % 3) as usize);
        lift_to_bound(&problem, &mut PrimeField64::for_images(), bound, &context).unwrap() == problem.numerators
    });
}

#[test]
fn fractions_and_ratios_are_found_despite_unlucky_primes() {
    check(|seed, bits| {
        let problem = Known::random(seed, bits, Integer::from(3).pow(seed % 200));
        let run = |conclude: &dyn Fn(&mut Images) -> Option<Vec<Integer>>| {
            let when_lucky = |images: &mut Images| Ok(if images.shape() == [0] { conclude(images) } else { None });
            lift(&problem, &mut PrimeField64::below(31), Images::new(), Context::plain(), when_lucky).unwrap()
        };
        let numerators = run(&|images| {
            let (numerators, denominator) = images.fractions(&images.lifter(), 0..6, &7.into())?;
            let exact = numerators.iter().map(|n| (n * &problem.denominator).div_exact(&denominator));
            exact.collect()
        });
        let ratios = run(&|images| images.proportional(0..6).filter(|ratios| ratios[5].bits() == 1));
        numerators == problem.numerators && ratios.iter().map(|n| n * &ratios[5]).eq(problem.numerators)
    });
}

#[test]
fn work_can_be_sent_away_and_its_images_brought_back() {
    let problem = Known::random(1, 200, Integer::ONE);
    let primes = Vec::from_iter(PrimeField64::for_images().take(30).map(|field| field.modulus()));
    let sent = serde_json::to_string(&Batch::try_from(primes).unwrap()).unwrap();
    let found = serde_json::from_str::<Batch>(&sent).unwrap().run(&problem, Context::plain()).unwrap();
    let received: Vec<Image> = serde_json::from_str(&serde_json::to_string(&found).unwrap()).unwrap();
    assert_eq!(Images::from_iter(received.into_iter().rev()).settled(), Some(&problem.numerators[..]));

    assert!(serde_json::from_str::<Batch>("[7, 9]").is_err());
    assert!(serde_json::from_str::<Image>(r#"{"prime": 7, "shape": [], "residues": [7]}"#).is_err());
}

#[test]
fn running_out_of_primes_is_an_error() {
    let outcome =
        lift_to_bound(&Known::random(1, 9, Integer::ONE), &mut PrimeField64::below(5), 99.0, Context::plain());
    assert!(matches!(outcome, Err(Error::InvalidArgument(_))));
}
