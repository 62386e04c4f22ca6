/// A polynomial's value at `[fn, \u{3b1}]`; `None` if a denominator has no inverse in the ring.
#[allow(unused_variables)]
pub fn evaluate<R: monic::algebra::Ring>(ring: &R, values: &[R::Elem; 2]) -> Option<R::Elem> {
    let t0 = ring.integer(&"1000000000000000000000000000000".parse().ok()?);
    let t1 = ring.int(-27);
    let t2 = ring.mul(&ring.int(27), &ring.inverse(&ring.int(2))?);
    let t3 = ring.mul(&ring.int(-9), &ring.inverse(&ring.int(4))?);
    let t4 = ring.mul(&ring.int(1), &ring.inverse(&ring.int(8))?);
    let t5 = values[1].clone();
    let t8 = ring.mul(&t2, &t5);
    let t9 = ring.pow(&t5, 2);
    let t10 = ring.mul(&t3, &t9);
    let t11 = ring.pow(&t5, 3);
    let t12 = ring.mul(&t4, &t11);
    let t13 = values[0].clone();
    let t14 = ring.pow(&t13, 6);
    let t15 = ring.mul(&t0, &t14);
    let t16 = ring.add(&t1, &t15);
    let t17 = ring.mul(&t13, &t16);
    let t18 = ring.add(&t8, &t17);
    let t19 = ring.mul(&t13, &t18);
    let t20 = ring.add(&t10, &t19);
    let t21 = ring.mul(&t13, &t20);
    let t22 = ring.add(&t12, &t21);
    Some(t22)
}
