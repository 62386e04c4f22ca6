//! The command from outside: answers, files, refusals and exit statuses.

use std::io::Write;
use std::process::{Command, Stdio};

/// The exit status, standard output and standard error.
fn run(arguments: &[&str], input: &[u8]) -> (i32, String, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_monic"));
    let mut child =
        command.args(arguments).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    child.stdin.take().unwrap().write_all(input).unwrap();
    let output = child.wait_with_output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap().trim_end().to_owned();
    (output.status.code().unwrap(), text(output.stdout), text(output.stderr))
}

fn answer(arguments: &[&str], input: &[u8]) -> String {
    let (status, out, error) = run(arguments, input);
    assert_eq!((status, error.as_str()), (0, ""), "{arguments:?}");
    out
}

/// Splits at spaces outside single quotes.
fn words(line: &str) -> Vec<&str> {
    line.split('\'')
        .enumerate()
        .flat_map(|(i, part)| if i % 2 == 1 { vec![part] } else { part.split_whitespace().collect() })
        .collect()
}

#[test]
fn the_manual_shows_real_output() {
    let pages = [include_str!("../../../README.md"), include_str!("../../../docs/command.md")].concat();
    let sessions: Vec<&str> = pages.split("\n$ monic ").skip(1).collect();
    assert!(sessions.len() > 10);
    for session in sessions {
        let (call, output) = session.split("\n```").next().unwrap().split_once('\n').unwrap();
        assert_eq!(answer(&words(call), b""), output, "{call}");
    }
}

#[test]
fn options_and_negative_operands_stand_anywhere() {
    assert_eq!(answer(&["--mod", "7", "mul", "-x", "--json", "-h", "--vars=x,h"], b""), r#"{"result":"x*h"}"#);
    assert_eq!(answer(&["factor", "--json", "--", "--x^2/4"], b""), r#"{"unit":"1/4","factors":[["x",2]]}"#);
    assert_eq!(answer(&["div", "x^2", "x+1", "--json"], b""), r#"{"quotients":["x - 1"],"remainder":"1"}"#);
    assert!(answer(&["gcd", "-h"], b"").contains("Example") && answer(&["help", "sqf"], b"").contains("Example"));
    let (_, _, times) = run(&["expand", "x", "--time"], b"");
    assert_eq!(
        times.split(' ').filter(|word| word.parse::<f64>().is_err()).collect::<Vec<_>>(),
        ["time:", "read", "compute", "write"]
    );
}

#[test]
fn files_hold_expressions_lists_and_systems() {
    assert_eq!(answer(&["expand", "-"], b"# note\r\n(x +\r\n 1)\xb2;\r\n"), "x^2 + 2*x + 1");
    assert_eq!(answer(&["gcd", "-"], b"x^2-1\n\nx^3-1\n"), "x - 1");
    assert_eq!(answer(&["interpolate", "-"], b"0:1\n1:3 # two points\n"), "2*x + 1");
    let path = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("system.ms");
    std::fs::write(&path, "y,x\n5\nx+y,\nx-\ny\n").unwrap();
    assert_eq!(answer(&["mul", &format!("@{}", path.display())], b""), "4*y^2 + x^2");
}

#[test]
fn every_driver_gives_the_same_answer() {
    for call in [
        "expand (x/2+y-z)^4",
        "mul x+y x-y^2 3",
        "groebner x^2*y-1 x*y^2-x",
        "div x^3*y+y^4 x*y-1 y^2-x --order grevlex",
        "gcd x^4-y^4 (x+y)^3 --mod 5",
    ] {
        for driver in ["tree", "hash", "recursive", "dense"] {
            assert_eq!(answer(&words(&format!("{call} --repr {driver}")), b""), answer(&words(call), b""));
        }
    }
    // Only the dense driver cannot hold this, which shows that the option is obeyed.
    assert_eq!(["hash", "dense"].map(|driver| run(&["mul", "x^(10^12)", "x+1", "--repr", driver], b"").0), [0, 1]);
}

#[test]
fn refusals_name_their_cause_and_print_no_answer() {
    for (call, status, cause) in [
        (
            "expand x+*y",
            2,
            "operand 1, line 1, column 3: expected a number, a name or `(`, but found `*`\n  x+*y\n    ^",
        ),
        ("expand x + y", 2, "operand 2"),
        ("gcd 1,5*x x", 2, "comma"),
        ("expand @no-such-file", 2, "no-such-file"),
        ("expand x+y --vars x", 2, "variable y"),
        ("resultant a+b a-b", 2, "--var"),
        ("eval x 2=3", 2, "name of a variable"),
        ("expand x --max-size lots", 2, "size"),
        ("div x 0", 1, "division by zero"),
        ("gcd x x --mod 561", 1, "not prime"),
        ("interpolate 1:2 1:3", 1, "twice"),
        ("expand (x+y+z)^99 --max-size 10K", 1, "--max-size"),
        ("factor 2^1061-1 --timeout 0.01", 1, "time limit"),
    ] {
        let (found, out, error) = run(&words(call), b"");
        assert!(found == status && out.is_empty() && error.contains(cause), "{call}: {found}, {error}");
    }
}

#[test]
fn a_closed_pipe_ends_the_command_quietly() {
    let mut command = Command::new(env!("CARGO_BIN_EXE_monic"));
    let mut child =
        command.args(["expand", "(x+y+z)^150"]).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    drop(child.stdout.take());
    let output = child.wait_with_output().unwrap();
    assert!(output.status.success() && output.stderr.is_empty());
}

#[test]
fn a_matrix_file_is_written_whole_and_reads_back() {
    for name in ["form.mtx", "form.sms", "form.mtx.gz"] {
        let path = format!("{}/{name}", env!("CARGO_TARGET_TMPDIR"));
        assert_eq!(answer(&["rref", "[[2,4,6],[4,5,6]]", "--output", &path], b""), "");
        assert_eq!(answer(&["kernel", &path, "--json"], b""), r#"{"rows":[[[1,"1"],[2,"-2"],[3,"1"]]]}"#);
        // Polynomial entries fail only once the file is being written.
        let before = std::fs::read(&path).unwrap();
        assert_eq!(run(&["rref", "[[x,1]]", "--output", &path], b"").0, 1);
        assert_eq!(std::fs::read(&path).unwrap(), before);
    }
}

#[test]
fn rules_come_from_a_file_and_plots_go_to_one() {
    let [rules, plot] = ["own.rules", "roots.svg"].map(|name| format!("{}/{name}", env!("CARGO_TARGET_TMPDIR")));
    std::fs::write(&rules, "\u{feff}# sine integral\r\nsin(x)/x -> Si(x)\r\n").unwrap();
    assert_eq!(answer(&["integrate", "sin(3x)/x", "--rules", &rules], b""), "Si(3*x)");
    answer(&["roots", "x^5 - 1", "--complex", "--plot", &plot], b"");
    assert_eq!(std::fs::read_to_string(plot).unwrap().matches("<circle").count(), 5);
}

#[test]
fn names_stay_text_and_nesting_is_safe() {
    assert_eq!(answer(&["expand", "a_b_c", "--latex"], b""), r"a_{\mathit{b\_c}}");
    let nested = |open: &str| format!("{}x{}", open.repeat(100_000), ")".repeat(100_000));
    assert_eq!(answer(&["expand", "-", "--latex"], nested("-(").as_bytes()), "x");
    assert!(run(&["diff", "-"], nested("sin(").as_bytes()).2.contains("200 nested levels"));
    assert!(answer(&["completions", "bash"], b"").contains("--radicals"));
}

#[test]
fn an_msolve_system_is_known_by_its_content_and_declares_its_variables() {
    for system in ["x,y\n0\nx^2-1,\nx-y\n", "I,Si\r\n0\r\nI^2-1,\r\nSi(I)-1\r\n", "x\n0\nx^2-1\n"] {
        let mut packed = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
        packed.write_all(system.as_bytes()).unwrap();
        for bytes in [system.as_bytes(), &packed.finish().unwrap()] {
            assert!(answer(&["solve", "-"], bytes).starts_with("# dimension 0, degree 2, listed 2"), "{system}");
        }
    }
    let (_, gcd, warning) = run(&["gcd", "-"], b"x\n2\nx^2\n");
    assert!(gcd == "1" && warning.contains("msolve"));
    assert_eq!(answer(&["expand", "(S + I)*I", "--vars", "S,I"], b""), "S*I + I^2");
}

#[test]
fn what_may_be_a_mistake_is_warned_of() {
    for (call, result, warning) in [
        ("expand sine(x)+sine(x)", "2*sine*x", "the nearest function is sin"),
        ("det [[coss(x)]]", "coss*x", "the nearest function is cos"),
        ("sturm x --var y", "x\n1", "--var has no effect on sturm"),
        ("expand x --digits 3", "x", "--digits has no effect on expand"),
    ] {
        let (status, out, error) = run(&words(call), b"");
        assert!(status == 0 && out == result && error.contains(warning) && error.lines().count() == 1, "{error}");
    }
    assert_eq!(answer(&words("expand ab(x) --vars ab,x --seed 7"), b""), "ab*x");
}

#[test]
fn a_symmetric_file_holds_each_entry_on_one_side() {
    let file = |entries: &str| format!("%%MatrixMarket matrix coordinate integer symmetric\n3 3 3\n3 3 1\n{entries}");
    assert_eq!(answer(&["det", "-"], file("1 2 3\n3 1 5\n").as_bytes()), "-9");
    let (status, _, error) = run(&["det", "-"], file("1 2 3\n2 1 3\n").as_bytes());
    assert!(status == 2 && error.contains("line 4") && error.contains("triangle"), "{error}");
}
