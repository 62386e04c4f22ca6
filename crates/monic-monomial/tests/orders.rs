//! The axioms of a monomial order, and the packed form against the plain one.

use monic_core::{Error, Rng};
use monic_monomial::{GrLex, GrevLex, Lex, MAX_EXPONENT, MonomialOrder, Order, Scheme};

#[test]
fn the_classic_orders_differ_where_they_should() {
    let (a, b, c) = ([1, 0, 1], [0, 2, 0], [0, 0, 3]);
    let sorted = |order: Order| {
        let mut all = [a, b, c];
        all.sort_by(|a, b| order.compare(b, a).unwrap());
        all
    };
    assert_eq!(sorted(Lex.to_order()), [a, b, c]);
    assert_eq!(sorted(GrLex.to_order()), [c, a, b]);
    assert_eq!(sorted(GrevLex.to_order()), [c, b, a]);
    assert_eq!(sorted(Order::weighted([1, 5, 2], Order::Lex)), [b, c, a]);
    assert_eq!(sorted(Order::block([(2, Order::GrLex), (1, Order::Lex)])), [b, a, c]);
    assert!(Order::weighted([1], Order::Lex).compare(&a, &b).is_err());
    assert!(Order::block([(usize::MAX, Order::Lex), (4, Order::Lex)]).compare(&a, &b).is_err());
}

#[test]
fn packing_keeps_order_products_and_exponents() {
    let rng = &mut Rng::new(1);
    for (arity, bits) in
        [0, 1, 2, 3, 8, 9, 33, 70].into_iter().flat_map(|n| [1, 6, 7, 15, 31, 50].map(|bits| (n, bits)))
    {
        let weights: Vec<u32> = (0..arity).map(|_| rng.below(4) as u32).collect();
        let blocks = Order::block([(arity / 2, Order::GrevLex), (arity - arity / 2, Order::GrLex)]);
        for order in [Order::Lex, Order::GrLex, Order::GrevLex, Order::weighted(weights, Order::GrevLex), blocks] {
            let scheme = Scheme::new(&order, arity).unwrap();
            let [a, mut b] = [(); 2].map(|()| (0..arity).map(|_| rng.below(1 << bits)).collect::<Vec<_>>());
            if bits % 2 == 0 {
                b = a.iter().rev().copied().collect();
            }
            let product: Vec<u64> = a.iter().zip(&b).map(|(a, b)| a + b).collect();
            let layout = scheme.layout(scheme.largest_field(&product)).unwrap();
            let [x, y, z] = [&a, &b, &product].map(|exponents| {
                let mut words = Vec::new();
                scheme.pack(layout, exponents, &mut words);
                words
            });
            let masked =
                |words: &[u64]| words.iter().zip(scheme.order_mask(layout)).map(|(w, m)| w ^ m).collect::<Vec<_>>();
            assert_eq!(masked(&x).cmp(&masked(&y)), scheme.compare(&a, &b));
            assert!(scheme.compare(&product, &a).is_ge());
            assert!(x.iter().zip(&y).zip(&z).all(|((x, y), z)| x + y == *z && z & layout.guards() == 0));
            let mut unpacked = vec![0; arity];
            scheme.unpack(layout, &z, &mut unpacked);
            assert_eq!(unpacked, product);
            let [least, largest] = layout.extremes(&[x, y].concat());
            assert!(
                (0..arity)
                    .all(|v| (least[scheme.field_of(v)], largest[scheme.field_of(v)])
                        == (a[v].min(b[v]), a[v].max(b[v])))
            );
        }
    }
    assert_eq!(Scheme::lex(2).layout(u128::from(MAX_EXPONENT) + 1), Err(Error::ExponentOverflow));
}
