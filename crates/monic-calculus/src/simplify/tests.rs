//! Short answers, and the law that no value and no point is lost.

use crate::estimate::estimate;
use crate::{Formula, simplify};
use monic_core::Error;
use quickcheck::Gen;

fn read(text: &str) -> Formula {
    text.parse().unwrap()
}

#[test]
fn answers_are_those_of_a_textbook() {
    let pairs = "cos(x) - 1 + 2sin(x/2)^2 = 0; 2sin(x)cos(x) = sin(2x); 4cos(x)^3 - 3cos(x) = cos(3x);
        (1 - cos(2x))/sin(2x) = tan(x); sin(x)/(1 + cos(x)) = tan(x/2); sin(x)^2/(1 + cos(x)) = 1 - cos(x);
        (tan(x) + tan(y))/(1 - tan(x)tan(y)) = tan(x + y); (1 - cos(x)^2)/sin(x) = sin(x); cosh(x) + sinh(x) = exp(x);
        (exp(x) - exp(-x))/2 = sinh(x); cosh(x)^2 + sinh(x)^2 = cosh(2x); cos(x) + I*sin(x) = exp(I*x);
        log(2) + log(3) = log(6); log(8)/log(4) = 3/2; log(2x) - log(x) = log(2); log(exp(x)) = x; 4^x*2^x = 2^(3x);
        root(x^2 - 2, 1)^2 = 2; root(x^3 - 2, 0)^3 = 2; sqrt(5 + 2sqrt(6)) = sqrt(2) + sqrt(3);
        1/(sqrt(x + 1) + sqrt(x)) = sqrt(x + 1) - sqrt(x); cos(asin(x)) = sqrt(1 - x^2); atan(1/2) + atan(1/3) = pi/4;
        sqrt(1 - sin(x)^2) = abs(cos(x)); sin(x + pi/2) = cos(x); cos(pi/7)cos(2pi/7)cos(4pi/7) = -1/8;
        y + sin(log(4)) - 2sin(log(2))cos(log(2)) = y; abs(x)^2 = x^2; sin(1000x)/sin(x) = sin(1000x)/sin(x); x^(n - 1) + 1 = x^(n - 1) + 1";
    for (given, wanted) in pairs.split(';').filter_map(|pair| pair.split_once('=')) {
        assert_eq!(simplify(&read(given)).unwrap().to_string(), read(wanted).to_string(), "{given}");
    }
    assert_eq!(simplify(&read("1/(sin(2x) - 2sin(x)cos(x))")), Err(Error::DivisionByZero));
}

#[test]
fn twelve_square_roots_need_no_large_field() {
    let sum: Formula = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37].map(|p| Formula::from(p).sqrt()).into_iter().sum();
    assert_eq!(simplify(&sum.pow(2)), Ok(sum.pow(2).expand()));
    assert_eq!(simplify(&(1 / &sum)), Ok(1 / &sum));
}

#[test]
fn deep_formulas_fit_the_stack() {
    let nested = |inner: &str| (0..190).fold(read(inner), |f, _| f.apply("sin"));
    assert_eq!(simplify(&nested("(x^2 - 1)/(x - 1)")), Ok(nested("x + 1")));
}

/// The sums have conjugates that vanish at a point or on an interval, and the points include such places.
#[test]
fn no_value_and_no_point_is_lost() {
    let mut random = Gen::from_size_and_seed(10, 3);
    let mut pick = |choices: &str| (*random.choose(&Vec::from_iter(choices.split(' '))).unwrap()).to_owned();
    let mut compared = 0;
    for _ in 0..40 {
        let sum = pick(
            "1+cos(x) 1+cosh(x) cos(x)+sqrt(cos(x)^2) sqrt(4*x+4)+2*sqrt(x+1) sqrt(1-x^2)+sqrt(1-x)*sqrt(1+x) \
             1+sqrt(x+1) x+sqrt(x^2+1) 1+(x+1)^(1/3) sin(x)+cos(2*x) 1+exp(x) x+abs(x)+1 log(4*x^2+4)",
        );
        let top = pick("1 x sin(x)^2 sin(2*x) sqrt(x+1) sinh(x) log(2*x+2) 4^x");
        let f = read(&format!("{top}/({sum})"));
        let simple = simplify(&f).unwrap();
        for x in [-2.5, -0.5, 0.0, 0.75, 3.0] {
            let value = |g: &Formula| estimate(g, &|_| Some(x.into()));
            if let Some(wanted) = value(&f).filter(|wanted| wanted.norm() < 1e6) {
                assert!(
                    value(&simple).is_some_and(|found| (found - wanted).norm() < 1e-7),
                    "{f} gives {simple} at {x}"
                );
                compared += 1;
            }
        }
    }
    assert!(compared > 150, "{compared}");
}
