//! Balls against published digits, against doubles, and against each other.

use super::Evaluator;
use crate::estimate::estimate;
use crate::{Formula, enclosure};
use monic_core::Context;
use num_complex::Complex64;
use quickcheck::Gen;

fn read(text: &str) -> Formula {
    text.parse().unwrap()
}

#[test]
fn values_agree_with_those_of_mpmath() {
    let values = [
        ("pi", "3.14159265358979323846264338327950288"),
        ("EulerGamma", "0.577215664901532860606512090082402431"),
        ("gamma(1/3)", "2.67893853470774763365569294097467764"),
        ("gamma(-7/3+I)", "0.00199464072437297274956138343543754518 - 0.115882125656472730981599472521418001*I"),
        ("erf(2-I)", "1.00360634272565175091291182820541914 + 0.0112590060288150250764009156316482249*I"),
        ("erfc(5)", "0.00000000000153745979442803485018834348538337889"),
        ("Si(33/2)", "1.61562616968171226610064442211106055"),
        ("Ci(-2)", "0.422980828774864995698565153198255894 + 3.14159265358979323846264338327950288*I"),
        ("Ei(-3)", "-0.0130483810941970374125007458286450229"),
        ("Ei(1+I)", "1.76462598556385406842673816135123797 + 2.38776985151052241926279208910379606*I"),
        ("besselj(-3,7)", "0.167555587995334236031511112634201777"),
        ("besseli(-5/2,2)", "0.645180040677282534270435099499162918"),
        ("asin(2)", "1.57079632679489661923132169163975144 - 1.31695789692481670862504634730796844*I"),
        ("acosh(-2)", "1.31695789692481670862504634730796844 + 3.14159265358979323846264338327950288*I"),
        ("atanh(3)", "0.346573590279972654708616060729088284 - 1.57079632679489661923132169163975144*I"),
        ("atan(2I)", "1.57079632679489661923132169163975144 + 0.549306144334054845697622618461262852*I"),
        ("asinh(-2I)", "-1.31695789692481670862504634730796844 - 1.57079632679489661923132169163975144*I"),
        ("(-8)^(1/3)", "1.0 + 1.73205080756887729352744634150587237*I"),
        ("sin(10^30)", "-0.0901169019121380580303864289529873303"),
    ];
    for (text, digits) in values {
        let error = enclosure(&(read(text) / read(digits) - 1), 1, Context::plain()).unwrap().unwrap();
        assert!(error.ball().magnitude() < -112, "{text}");
        let value = enclosure(&read(text), 8, Context::plain()).unwrap().unwrap();
        assert_eq!(value.is_real(), !digits.contains('I'), "{text}");
    }
}

fn constant(random: &mut Gen, depth: u32) -> String {
    let mut pick = |choices: &str| (*random.choose(&Vec::from_iter(choices.split(' '))).unwrap()).to_owned();
    if depth == 0 {
        return pick("2/7 -5/3 pi 3-I I/3+1/5 -2+I/9 sqrt(2)");
    }
    let shape = pick(
        "U+V U*V U/V U^V U^(2/3) exp(U) log(U) sin(U) tan(U) cosh(U) atan(U) asinh(U) abs(U) erf(U) gamma(U) Si(U) Ei(U)",
    );
    let [u, v] = [depth - 1, 0].map(|depth| format!("({})", constant(random, depth)));
    shape.replace('U', &u).replace('V', &v)
}

/// A bound that is too small shows at a low precision, where the true value falls outside.
#[test]
fn coarse_balls_hold_the_fine_ones() {
    let mut random = Gen::from_size_and_seed(10, 1);
    let mut compared = 0;
    for f in (0..90).map(|k| read(&constant(&mut random, 1 + k % 3))) {
        let at = |bits| Evaluator::new(bits, Context::plain()).value(&f).ok();
        let Some(fine) = at(100).filter(|fine| fine.ball().accuracy() > 60) else { continue };
        for coarse in [20, 27, 40].into_iter().filter_map(at) {
            assert!(coarse.ball().may_meet(fine.ball()), "{f}");
            compared += 1;
        }
        let [re, im] = fine.ball().to_f64();
        if let Some(double) = estimate(&f, &|_| None) {
            assert!((double - Complex64::new(re, im)).norm() <= 1e-8 * (1.0 + double.norm()), "{f}");
        }
    }
    assert!(compared > 180, "{compared}");
}

#[test]
fn what_has_no_ball_is_refused() {
    for text in ["x + 1", "exp(exp(exp(10)))", "gamma(10^9 + 1/3)", "besselj(pi, 1)"] {
        assert!(enclosure(&read(text), 10, Context::plain()).unwrap().is_none(), "{text}");
    }
    assert!(enclosure(&read("log(4) - 2log(2)"), 10, Context::plain()).unwrap().unwrap().ball().is_zero());
    assert!(enclosure(&read("exp(pi)"), 3000, Context::plain()).unwrap().unwrap().ball().accuracy() >= 3000);
}
