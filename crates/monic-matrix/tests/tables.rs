//! Tables as programs save them.

use monic_matrix::Table;

#[test]
fn every_way_of_saving_gives_the_same_matrix() {
    let expected = "1,-2.5\n0,40".parse::<Table>().unwrap().matrix;
    assert_eq!(expected.to_dense().unwrap()[0][1].to_string(), "-5/2");
    for text in [
        "1;-2.5\r\n0;40\r\n",
        "1\t−2.5\r0\t40",
        "# header\n1.000000000000000000e+00 -2.500000000000000000e+00\n0.000000000000000000e+00 4.000000000000000000e+01\n",
        "\u{feff}Results of 2020,,\n,,\n,1,-2.5\n,,\n,0,40\n",
        "Table 3 of results\n\n  1   -2.5\n  0     40\n",
        "sep=;\nleft;right;\n\"1\";\"-5/2\";\n0; 40 ;\n",
        "\"\",\"V1\",\"V2\"\n\"1\",1,-2.5\n\"2\",0,40\n",
    ] {
        assert!(Table::suits(text));
        assert_eq!(text.parse::<Table>().map(|table| table.matrix), Ok(expected.clone()), "{text:?}");
    }
    assert!(!Table::suits("2 2 M\n0 0 0") && !Table::suits("%%MatrixMarket matrix array real general\n1 1\n2"));
}

#[test]
fn what_is_ambiguous_or_broken_is_refused_with_its_line() {
    for (text, line, cause) in [
        ("title\n\n1;2\n3;4,5", 4, "decimal comma"),
        ("\"1,5\",2\n3,4", 1, "decimal comma"),
        ("1,5 2,5\n3,5 4,5", 1, "decimal comma"),
        ("1,000,2\n3,000,4", 1, "thousands"),
        ("1,,3\n4,5,6", 1, "empty"),
        ("1,,3\n4,,6", 1, "empty"),
        ("nan nan\n1 2", 1, "nan"),
        ("1 2\n3", 2, "entries"),
        ("x,1\n2,3", 1, "brackets"),
        ("1,2\n#N/A,4\n5,6", 2, "#N/A"),
        ("4 4 2\n1 1 5\n3 2 7", 1, "banner"),
        ("", 1, "rows of numbers"),
    ] {
        let error = text.parse::<Table>().unwrap_err();
        assert!(error.line == line && error.cause.contains(cause), "{text:?}: {error}");
    }
}
