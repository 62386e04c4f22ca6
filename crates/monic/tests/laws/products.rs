//! Long products, which are formed in a tree or not at all.

use crate::law;
use monic::Poly;

law!(a_tree_of_products_is_the_product, |field, rng| {
    // Low degrees make a factor dense, and high ones sparse.
    let texts = [1, 1, 1, 9, 1, 1].map(|degree| format!("({})", field.text(rng, degree, degree > 1)));
    let factors = texts.each_ref().map(|text| field.reader.parse(text).unwrap());
    let product = factors.iter().fold(Poly::one(), |product, f| product * f);
    assert_eq!(field.reader.parse(&(texts.join("*") + " + x*y - y*x"))?, product);
    assert_eq!(factors.iter().product::<Poly>(), product);
});
