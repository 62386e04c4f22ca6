//! Reads matrix files. Room is taken only for entries that are there, whatever a header claims.

use super::FileError;
use crate::SparseMatrix;
use monic_core::Integer;
use monic_domains::{Rational, Rationals};

/// The largest power of ten in a number; it covers every floating-point format.
const MAX_DECIMAL_EXPONENT: u64 = 5000;

type Triplets = Vec<(usize, usize, Rational)>;

/// Matrix Market (coordinate or array; integer, real, rational or pattern; general, symmetric or skew-symmetric) or
/// SMS, told by the first line. Reals are read exactly, and repeated entries add.
impl std::str::FromStr for SparseMatrix<Rationals> {
    type Err = FileError;

    fn from_str(text: &str) -> Result<Self, FileError> {
        let mut lines = Lines { rest: text.trim_start_matches('\u{feff}'), number: 0, words: Vec::new() };
        let mut banner = None;
        while banner.is_none() && lines.advance() && lines.is_comment() {
            let mut words = lines.words.iter().map(|word| word.trim_start_matches('%').to_ascii_lowercase());
            if words.find(|word| !word.is_empty()).is_some_and(|word| word == "matrixmarket") {
                banner = Some(words.collect::<Vec<_>>());
            }
        }
        let (height, width, triplets) = match banner {
            Some(words) => matrix_market(&mut lines, &words)?,
            None => sms(&mut lines)?,
        };
        if lines.next_data() {
            return Err(lines.fault("the matrix has ended, but the file goes on"));
        }
        Ok(Self::gather(&Rationals, height, width, triplets))
    }
}

struct Lines<'a> {
    rest: &'a str,
    number: usize,
    words: Vec<&'a str>,
}

impl Lines<'_> {
    fn advance(&mut self) -> bool {
        self.words.clear();
        if self.rest.is_empty() {
            return false;
        }
        let end = self.rest.bytes().position(|byte| byte == b'\n' || byte == b'\r').unwrap_or(self.rest.len());
        let (line, rest) = self.rest.split_at(end);
        self.rest = rest.strip_prefix("\r\n").or(rest.get(1..)).unwrap_or(rest);
        self.number += 1;
        if line.is_ascii() {
            self.words.extend(line.split_ascii_whitespace())
        } else {
            self.words.extend(line.split_whitespace())
        }
        true
    }

    fn is_comment(&self) -> bool {
        self.words.first().is_none_or(|word| word.starts_with(['%', '#', '\u{1a}']))
    }

    /// Moves to the next line that holds more than a comment.
    fn next_data(&mut self) -> bool {
        while self.advance() && self.is_comment() {}
        let end = self.words.iter().position(|word| word.starts_with(['%', '#']));
        self.words.truncate(end.unwrap_or(usize::MAX));
        !self.words.is_empty()
    }

    fn fault(&self, cause: impl Into<String>) -> FileError {
        FileError { line: self.number.max(1), cause: cause.into() }
    }

    fn expected(&self, what: &str, word: &str) -> FileError {
        self.fault(format!("expected {what}, but found {:?}", word.chars().take(40).collect::<String>()))
    }

    fn expect_words(&self, count: usize, what: &str) -> Result<(), FileError> {
        if self.words.len() == count { Ok(()) } else { Err(self.expected(what, &self.words.join(" "))) }
    }

    fn count(&self, at: usize) -> Result<usize, FileError> {
        self.words[at]
            .parse()
            .map_err(|_| self.expected("a whole number from 0 to the limit of 2^64 - 1", self.words[at]))
    }

    /// The row and the column that start the line, from 0.
    fn place(&self, height: usize, width: usize) -> Result<(usize, usize), FileError> {
        let (row, column) = (self.count(0)?, self.count(1)?);
        if !(1..=height).contains(&row) || !(1..=width).contains(&column) {
            return Err(self.fault(format!(
                "the place ({row}, {column}) is outside the {height} x {width} matrix, counting from 1"
            )));
        }
        Ok((row - 1, column - 1))
    }

    fn value(&self, at: usize) -> Result<Rational, FileError> {
        let what = "a number such as -3, 2.5e-7 or 1/3, with an exponent within the limit of 5000";
        number(self.words[at]).ok_or_else(|| self.expected(what, self.words[at]))
    }
}

pub(super) fn number(word: &str) -> Option<Rational> {
    if let Ok(small) = word.parse::<i64>() {
        return Some(small.into());
    }
    if word.contains('/') {
        return word.parse().ok();
    }
    let (mantissa, exponent) = word.split_once(['e', 'E', 'd', 'D']).unwrap_or((word, "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let exponent = exponent.parse::<i64>().ok().filter(|exponent| exponent.unsigned_abs() <= MAX_DECIMAL_EXPONENT)?;
    let digits: Integer =
        fraction.bytes().all(|byte| byte.is_ascii_digit()).then(|| [whole, fraction].concat())?.parse().ok()?;
    let places = exponent - fraction.len() as i64;
    let power = Integer::from(10).pow(places.unsigned_abs());
    if places < 0 { Rational::new(digits, power) } else { Some((digits * power).into()) }
}

fn sms(lines: &mut Lines) -> Result<(usize, usize, Triplets), FileError> {
    let header = "the `%%MatrixMarket` banner, or an SMS header such as `3 4 M`";
    lines.expect_words(3, header)?;
    if !lines.words[2].chars().all(|c| c.is_ascii_alphabetic()) {
        return Err(lines.expected(header, &lines.words.join(" ")));
    }
    let (height, width, mut triplets) = (lines.count(0)?, lines.count(1)?, Vec::new());
    while lines.next_data() {
        lines.expect_words(3, "a row, a column and an entry")?;
        if lines.words == ["0"; 3] {
            return Ok((height, width, triplets));
        }
        let (row, column) = lines.place(height, width)?;
        triplets.push((row, column, lines.value(2)?));
    }
    Err(lines.fault("the file ends before its last line, `0 0 0`"))
}

fn matrix_market(lines: &mut Lines, banner: &[String]) -> Result<(usize, usize, Triplets), FileError> {
    let choose = |at: usize, choices: &[&str]| {
        let word = banner.get(at).map_or("", String::as_str);
        choices.iter().position(|choice| *choice == word).ok_or_else(|| lines.expected(&choices.join(" or "), word))
    };
    choose(0, &["matrix"])?;
    let is_array = choose(1, &["coordinate", "array"])? == 1;
    let is_pattern =
        choose(2, &["pattern", "integer", "real", "double", "rational", "unsigned-integer"][is_array.into()..])? == 0
            && !is_array;
    let symmetry = choose(3, &["general", "skew-symmetric", "symmetric", "hermitian"])?;
    let (is_general, is_skew) = (symmetry == 0, symmetry == 1);
    lines.next_data();
    lines.expect_words(
        3 - usize::from(is_array),
        if is_array { "the rows and columns" } else { "the rows, columns and entries" },
    )?;
    let (height, width, mut triplets) = (lines.count(0)?, lines.count(1)?, Vec::new());
    if !is_general && height != width {
        return Err(lines.fault("a matrix with a symmetry must be square"));
    }
    // An array lists its columns, each from the top or from the diagonal.
    let top = |column: usize| if is_general { 0 } else { column + usize::from(is_skew) };
    let (mut next, side) = ((top(0), 0), height.saturating_sub(is_skew.into()) as u128);
    let promised = match (is_array, is_general) {
        (false, _) => lines.count(2)? as u128,
        (true, true) => side * width as u128,
        (true, false) => side * (side + 1) / 2,
    };
    let mut off_diagonal = Triangles::default();
    for found in 0..promised {
        if !lines.next_data() {
            return Err(lines.fault(format!("the header promises {promised} entries, but the file ends after {found}")));
        }
        let (row, column) = if is_array {
            lines.expect_words(1, "one entry")?;
            let place = next;
            next = if next.0 + 1 < height { (next.0 + 1, next.1) } else { (top(next.1 + 1), next.1 + 1) };
            place
        } else {
            lines.expect_words(
                3 - usize::from(is_pattern),
                if is_pattern { "a row and a column" } else { "a row, a column and an entry" },
            )?;
            lines.place(height, width)?
        };
        let value = if is_pattern { Rational::ONE } else { lines.value(lines.words.len() - 1)? };
        if is_skew && row == column && !value.is_zero() {
            return Err(lines.fault("a skew-symmetric matrix has zeros on its diagonal"));
        }
        if !is_general && row != column {
            off_diagonal.note(row, column, lines.number);
            triplets.push((column, row, if is_skew { -&value } else { value.clone() }));
        }
        triplets.push((row, column, value));
    }
    off_diagonal.check_disjoint()?;
    Ok((height, width, triplets))
}

/// The places that a file with a symmetry lists on each side of the diagonal.
#[derive(Default)]
struct Triangles {
    lower: Vec<(usize, usize)>,
    /// Mirrored, and with their lines.
    upper: Vec<((usize, usize), usize)>,
}

impl Triangles {
    fn note(&mut self, row: usize, column: usize, line: usize) {
        if row > column { self.lower.push((row, column)) } else { self.upper.push(((column, row), line)) }
    }

    /// An entry that stands on both sides could be meant once, or as a sum.
    fn check_disjoint(mut self) -> Result<(), FileError> {
        if self.upper.is_empty() {
            return Ok(());
        }
        self.lower.sort_unstable();
        let Some(&((row, column), line)) = self.upper.iter().find(|(place, _)| self.lower.binary_search(place).is_ok())
        else {
            return Ok(());
        };
        let [row, column] = [row + 1, column + 1];
        let cause = format!(
            "a symmetric or skew-symmetric file holds one triangle, but this has both ({column}, {row}) and \
             ({row}, {column}); if it holds the whole matrix, its banner must say `general`"
        );
        Err(FileError { line, cause })
    }
}
