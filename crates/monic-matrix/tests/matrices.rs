//! Building, editing, combining, showing, reading and writing matrices.

use monic_core::{Error, Native};
use monic_domains::{PrimeField64, Rationals};
use monic_matrix::{Format, SparseMatrix};

fn of<const W: usize>(rows: &[[i64; W]]) -> SparseMatrix<Native<i64>> {
    SparseMatrix::from_dense(Native::new(), rows).unwrap()
}

fn read(text: &str) -> String {
    text.parse::<SparseMatrix<Rationals>>().map_or_else(|error| error.to_string(), |matrix| matrix.to_string())
}

#[test]
fn entries_are_set_and_never_zero() {
    let mut m = of(&[[1, 0, 20], [0, 0, 0]]);
    m.set(1, 1, -3).and_then(|()| m.add_to(0, 0, &-1)).unwrap();
    assert_eq!(
        (m.to_string().as_str(), m.entry_count(), m.get(0, 2), m.get(2, 0)),
        (".  . 20\n. -3  .", 2, Some(20), None)
    );
    assert_eq!(
        (m.set(0, 3, 1), m.to_dense().unwrap()),
        (Err(Error::ShapeMismatch), vec![vec![0, 0, 20], vec![0, -3, 0]])
    );
    let mut bits =
        SparseMatrix::from_rows(PrimeField64::new(2).unwrap(), 3, [[(2, 1), (0, 1), (1, 1), (1, 1)]]).unwrap();
    bits.add_to(0, 2, &1).and_then(|()| bits.set(0, 1, 1)).unwrap();
    assert_eq!(Vec::from_iter(bits.row(0).iter()), [(0, &1), (1, &1)]);
}

#[test]
fn matrices_combine() {
    let (a, b) = (of(&[[1, 2], [0, 3]]), of(&[[0, -1]]));
    assert_eq!(a.stack_rows(&b).unwrap().select_rows(&[2, 0, 2]).unwrap(), of(&[[0, -1], [1, 2], [0, -1]]));
    assert_eq!(a.stack_columns(&b.transpose()).unwrap().select_columns(&[2, 0]).unwrap(), of(&[[0, 1], [-1, 0]]));
    assert_eq!(b.block_diagonal(&b).unwrap(), of(&[[0, -1, 0, 0], [0, 0, 0, -1]]));
    assert_eq!(a.kronecker(&b).unwrap(), of(&[[0, -1, 0, -2], [0, 0, 0, -3]]));
    assert_eq!((b.mul(&a).unwrap(), a.mul_vector(&[1, 1]).unwrap()), (b.scale(&3), vec![3, 3]));
    assert_eq!([a.mul(&b), a.add(&b)], [Err(Error::ShapeMismatch), Err(Error::ShapeMismatch)]);
    let empty = SparseMatrix::zero(Native::new(), 0, 2);
    assert_eq!((empty.transpose().mul(&empty).unwrap(), empty.stack_rows(&a).unwrap()), (a.sub(&a).unwrap(), a));
}

#[test]
fn files_read_in_every_variant() {
    let market = |kind: &str, body: &str| read(&format!("%%MatrixMarket matrix {kind}\n{body}"));
    assert_eq!(market("array integer skew-symmetric", "3 3\n1\n2\n3\n"), ". -1 -2\n1  . -3\n2  3  .");
    assert_eq!(market("array real symmetric", "2 2\n.5\n-1.e1\n25D-2"), "1/2 -10\n-10 1/4");
    assert_eq!(market("array integer general", "1 2\n0\n+7"), ". 7");
    assert_eq!(market("Coordinate PATTERN symmetric", "% note\r\n\r\n2\t2 3\r1 1\r2 1 % again\r2 1\r"), "1 2\n2 .");
    assert_eq!(read("\u{feff}# note\n1 2 m\n1 2 1/3\n0 0 0\n\n"), ". 1/3");
    let huge: SparseMatrix<Rationals> = "4000000000000 9000000000000 M\n7 9 1\n0 0 0".parse().unwrap();
    assert!(huge.rank() == Ok(1) && matches!(huge.kernel(), Err(Error::TooLarge { .. })));
    for (text, fault) in [
        (market("coordinate complex general", ""), "line 1: expected pattern or"),
        (market("coordinate real general", "2 2 9\n1 1 1"), "line 3: the header promises 9"),
        (market("coordinate real general", "2 2 1\n1 1 1\n1 2 1"), "line 4: the matrix has ended"),
        (market("coordinate real general", "2 2 1\n0 1 1"), "line 3: the place (0, 1)"),
        (market("array real general", "1 1\n1e99999999"), "line 3: expected a number"),
        (market("array real general", "1 1\n.-5"), "line 3: expected a number"),
        (read("2 2 M\n1 1 1"), "line 2: the file ends"),
        (read("2 2 1\n1 1 1"), "line 1: expected the `%%MatrixMarket`"),
        (read(""), "line 1"),
    ] {
        assert!(text.starts_with(fault), "{text}");
    }
}

#[test]
fn written_files_read_back() {
    for (entry, field) in [("-7", "integer"), ("3/40", "real"), ("1/3", "rational")] {
        let matrix: SparseMatrix<Rationals> = format!("2 3 M\n1 1 5\n2 3 {entry}\n0 0 0").parse().unwrap();
        for format in [Format::MatrixMarket, Format::Sms] {
            let mut bytes = Vec::new();
            matrix.write(format, &mut bytes).unwrap();
            let text = String::from_utf8(bytes).unwrap();
            assert_eq!((text.contains(field), text.parse()), (format != Format::Sms, Ok(matrix.clone())));
        }
    }
}
