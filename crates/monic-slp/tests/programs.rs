//! Random programs against their expansions.

use monic_core::{Context, Error, Rng};
use monic_domains::{Integer, Integers, Rational, Rationals};
use monic_slp::Program;
use monic_sparse::SparseRing;

#[test]
fn agrees_with_the_expanded_polynomial() {
    let (ring, rng) = (SparseRing::new(Rationals, ["x", "y"]), &mut Rng::new(1));
    for _ in 0..60 {
        let mut program = Program::new();
        let mut nodes = vec![program.variable(0), program.variable(1), program.constant(Rational::new(-2, 3).unwrap())];
        for _ in 0..7 {
            let [a, b] = [(); 2].map(|()| nodes[nodes.len() - 1 - rng.below(3) as usize]);
            nodes.push([Program::add, Program::sub, Program::mul, |p: &mut Program, a, _| p.pow(a, 2)]
                [rng.below(4) as usize](&mut program, a, b));
        }
        let (output, point) = (nodes[9], [Rational::from(5), Rational::from(-7)]);
        let f = program.expand(output, &ring, Context::plain()).unwrap();
        assert_eq!(program.evaluate(output, &Rationals, &point), f.evaluate(&point));
        assert_eq!(program.degree(output), Ok(f.total_degree().map(Integer::from)));
        let (slope, compiled) = (program.derivative(output, 1), program.compile(&f));
        assert_eq!(program.expand(slope, &ring, Context::plain()), f.derivative(1));
        let difference = program.sub(compiled, output);
        assert_eq!((program.is_zero(difference), program.is_zero(output)), (Ok(true), Ok(f.is_zero())));
    }
}

#[test]
fn huge_powers_need_no_expansion() {
    let mut program = Program::new();
    let (x, y) = (program.variable(0), program.variable(1));
    let (one, left, right) = (program.constant(1), program.add(x, y), program.add(y, x));
    let shifted = program.add(left, one);
    let [left, right, shifted] = [left, right, shifted].map(|base| program.pow(base, 1 << 40));
    let (zero, lower) = (program.sub(left, right), program.sub(shifted, left));
    assert_eq!((program.is_zero(zero), program.degree(lower)), (Ok(true), Ok(Some(((1u64 << 40) - 1).into()))));
    assert!(matches!(program.evaluate(left, &Integers, &[1.into(), 2.into()]), Err(Error::TooLarge { .. })));
}

#[test]
fn a_node_belongs_to_its_program_and_later_clones() {
    let (mut own, mut other) = (Program::new(), Program::new());
    let x = own.variable(0);
    let five = other.constant(5);
    let mut clone = own.clone();
    let (square, cube) = (own.pow(x, 2), clone.pow(x, 3));
    let value = |program: &Program, node| program.evaluate(node, &monic_domains::Integers, &[2.into()]).ok();
    assert_eq!([value(&own, square), value(&clone, cube)], [Some(4.into()), Some(8.into())]);
    assert_eq!([value(&other, x), value(&other, square), value(&own, cube)], [None, None, None]);

    let built = [other.add(five, x), other.sub(x, x), other.mul(x, five), other.pow(x, 0), other.derivative(x, 0)];
    assert!(built.iter().all(|&node| other.is_zero(node).is_err() && other.steps(node).is_empty()));
}
