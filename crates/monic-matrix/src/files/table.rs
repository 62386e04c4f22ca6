//! A matrix as a spreadsheet or `numpy.savetxt` saves it.

use super::FileError;
use super::read::number;
use crate::SparseMatrix;
use monic_domains::{Rational, Rationals};

/// Rows of numbers, parted by commas, semicolons, tabs or spaces. The numbers are read exactly.
///
/// Empty rows and margins are left out, and so are comments after `#`, a title and column names above the numbers, and
/// row names under an empty corner. What could be read in two ways, such as a decimal comma, is an error.
///
/// ```
/// use monic_matrix::Table;
///
/// let table: Table = "Prices\n\n1.5;2\n3;4e1\n".parse()?;
/// assert_eq!((table.matrix.determinant()?, table.heading_lines), (54.into(), vec![1]));
/// assert!("1,5;2\n3;4".parse::<Table>().unwrap_err().cause.contains("decimal comma"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Table {
    /// The numbers.
    pub matrix: SparseMatrix<Rationals>,
    /// The lines, from 1, that were taken for a title or for column names.
    pub heading_lines: Vec<usize>,
    /// Whether the first column was taken for row names.
    pub has_row_names: bool,
}

/// What programs write where they have no number. A row of these is no heading.
const FAILED_NUMBERS: [&str; 7] = ["nan", "inf", "-inf", "NA", "#N/A", "#DIV/0!", "#VALUE!"];

struct Row {
    line: usize,
    cells: csv::StringRecord,
}

impl Row {
    fn cell(&self, column: usize) -> &str {
        self.cells.get(column).unwrap_or("").trim_matches(|c: char| c.is_whitespace() || c == '"')
    }

    /// The columns that are not empty.
    fn filled(&self) -> impl DoubleEndedIterator<Item = usize> {
        (0..self.cells.len()).filter(|&column| !self.cell(column).is_empty())
    }

    fn fault(&self, cause: impl Into<String>) -> FileError {
        FileError { line: self.line, cause: cause.into() }
    }

    fn entry(&self, column: usize) -> Result<Rational, FileError> {
        let cell = self.cell(column);
        if let Some(value) = number(cell).or_else(|| number(&cell.replace('−', "-"))) {
            return Ok(value);
        }
        let shown: String = cell.chars().take(40).collect();
        let advice = match cell {
            "" => return Err(self.fault(format!("column {} is empty; write 0 if that is meant", column + 1))),
            _ if looks_numeric(cell) && cell.contains(',') => {
                "a decimal comma cannot be told from a thousands separator, so write a decimal point and no separator"
            }
            _ if looks_numeric(cell) && cell.contains(char::is_whitespace) => {
                "a space may part entries or thousands, and a comma beside it may be a decimal comma, so use one separator"
            }
            _ => {
                "a table holds numbers such as -3, 2.5e-7 or 1/3; other entries go in brackets, as in [[1, x], [2, y]]"
            }
        };
        Err(self.fault(format!("cannot read {shown:?} in column {}: {advice}", column + 1)))
    }
}

fn looks_numeric(cell: &str) -> bool {
    cell.trim_start_matches(['+', '-', '−', '.', '(']).starts_with(|c: char| c.is_ascii_digit())
}

/// The lines that hold more than a comment, with their numbers.
fn data_lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let lines = text.trim_start_matches('\u{feff}').lines().flat_map(|line| line.split('\r'));
    // `#N/A` and `#DIV/0!` are a spreadsheet's faults, and no comments.
    let is_fault =
        |rest: &str| ["#N/A", "#DIV", "#VALUE", "#REF", "#NUM", "#NAME"].iter().any(|fault| rest.starts_with(fault));
    let data = lines.map(move |line| match line.find(['#', '\u{1a}']) {
        Some(start) if !is_fault(&line[start..]) && line[..start].matches('"').count() % 2 == 0 => &line[..start],
        _ => line,
    });
    (1..).zip(data).filter(|(_, line)| !line.trim().is_empty() && !line.trim_start().starts_with('%'))
}

/// A comma parts entries only if nothing else does, since it may stand within a number.
fn delimiter_of(line: &str) -> u8 {
    let is_padding = line.contains(",\t") || line.contains("\t,");
    match line {
        _ if line.contains(';') => b';',
        _ if line.contains('\t') && !is_padding => b'\t',
        _ if line.contains(',') => b',',
        _ => b' ',
    }
}

fn rows_of(text: &str) -> Result<(Vec<Row>, u8), FileError> {
    let lines: Vec<(usize, &str)> = data_lines(text).collect();
    let last = lines.iter().rev().find(|line| line.1.contains(|c: char| c.is_ascii_digit()));
    let delimiter = last.map_or(b',', |line| delimiter_of(line.1));

    let mut joined = String::with_capacity(text.len());
    for (_, line) in &lines {
        if delimiter == b' ' {
            joined.extend(line.split_whitespace().flat_map(|word| [word, " "]));
        } else {
            joined.push_str(line);
        }
        joined.push('\n');
    }
    let reader =
        csv::ReaderBuilder::new().has_headers(false).flexible(true).delimiter(delimiter).from_reader(joined.as_bytes());
    let mut rows = Vec::new();
    for record in reader.into_records() {
        let cells = record.map_err(|error| FileError { line: 1, cause: error.to_string() })?;
        let index = cells.position().map_or(0, |position| position.line() as usize - 1);
        rows.push(Row { line: lines[index].0, cells });
    }
    rows.retain(|row| row.filled().next().is_some());
    Ok((rows, delimiter))
}

/// A row without numbers, or one that starts with a word and has another shape than the last row.
fn is_heading(row: &Row, last: &Row) -> bool {
    let is_number = |column: usize| {
        looks_numeric(row.cell(column))
            && !row.cell(column).contains(|c: char| c.is_alphabetic() && !"eEdDj".contains(c))
    };
    let is_failed_number =
        |column: usize| FAILED_NUMBERS.iter().any(|word| row.cell(column).eq_ignore_ascii_case(word));
    if row.filled().any(is_failed_number) {
        return false;
    }
    let starts_with_word = row.filled().next().is_some_and(|first| !looks_numeric(row.cell(first)));
    !row.filled().any(is_number) || (starts_with_word && row.filled().count() != last.filled().count())
}

/// With a comma between entries, `1,000` is two of them, of which the second gives itself away.
fn check_no_thousands(row: &Row) -> Result<(), FileError> {
    let is_group = |cell: &str| {
        cell.starts_with('0')
            && cell
                .split('.')
                .next()
                .is_some_and(|whole| whole.len() == 3 && whole.bytes().all(|byte| byte.is_ascii_digit()))
    };
    match (1..row.cells.len()).find(|&column| is_group(&row.cells[column])) {
        Some(column) => Err(row.fault(format!(
            "{:?} in column {} may follow a thousands separator or a decimal comma; write numbers without those",
            row.cell(column),
            column + 1
        ))),
        None => Ok(()),
    }
}

/// Whether the rows are also a Matrix Market file without its banner: sizes and a count, then so many places within.
fn may_be_coordinates(rows: &[Row]) -> bool {
    let index = |row: &Row, column: usize| row.cell(column).parse::<usize>().unwrap_or(0);
    let is_inside = |row: &Row| (0..2).all(|column| (1..=index(&rows[0], column)).contains(&index(row, column)));
    rows.len() > 1
        && rows[0].filled().count() == 3
        && index(&rows[0], 2) == rows.len() - 1
        && rows[1..].iter().all(is_inside)
}

impl Table {
    /// Whether a file is neither Matrix Market nor SMS, by its first lines.
    pub fn suits(text: &str) -> bool {
        let mut leading = text.split(['\n', '\r']).take_while(|line| !looks_numeric(line.trim()));
        let has_banner = leading.any(|line| line.to_ascii_lowercase().contains("matrixmarket"));
        let first: Vec<&str> =
            data_lines(text).next().map_or_else(Vec::new, |line| line.1.split_whitespace().take(4).collect());
        let is_size = |word: &str| word.trim_start_matches('-').bytes().all(|byte| byte.is_ascii_digit());
        let is_sms = matches!(first[..], [height, width, kind] if is_size(height) && is_size(width) && kind.len() == 1 && !is_size(kind));
        !has_banner && !is_sms
    }
}

impl std::str::FromStr for Table {
    type Err = FileError;

    fn from_str(text: &str) -> Result<Self, FileError> {
        let (rows, delimiter) = rows_of(text)?;
        let (headings, body) =
            rows.split_at(rows.iter().take_while(|row| is_heading(row, &rows[rows.len() - 1])).count());
        let Some(first) = body.first() else {
            let cause = "expected rows of numbers, the `%%MatrixMarket` banner, or an SMS header such as `3 4 M`";
            return Err(FileError { line: rows.first().map_or(1, |row| row.line), cause: cause.to_owned() });
        };
        if delimiter == b' ' && may_be_coordinates(body) {
            return Err(first.fault(
                "this may be a table or a Matrix Market file; add the `%%MatrixMarket` banner, or part a table's entries by commas",
            ));
        }

        let mut is_used = vec![false; body.iter().map(|row| row.cells.len()).max().unwrap_or(0)];
        body.iter().flat_map(Row::filled).for_each(|column| is_used[column] = true);
        let mut columns: Vec<usize> = (0..is_used.len()).filter(|&column| is_used[column]).collect();
        // Further tabs may only align the numbers, but an empty column between commas may stand for zeros.
        if delimiter != b'\t' {
            columns = (columns[0]..=columns[columns.len() - 1]).collect();
        }
        let has_row_names =
            headings.last().is_some_and(|names| names.filled().eq(columns[1..].iter().copied()) && columns.len() > 2);
        if has_row_names {
            columns.remove(0);
        }

        let mut triplets = Vec::new();
        for (index, row) in body.iter().enumerate() {
            if delimiter == b',' {
                check_no_thousands(row)?;
            }
            let end = row.filled().next_back();
            for (place, &column) in columns.iter().enumerate().take_while(|entry| Some(*entry.1) <= end) {
                triplets.extend(
                    Some(row.entry(column)?).filter(|value| !value.is_zero()).map(|value| (index, place, value)),
                );
            }
            let [count, first_count] = [row, first].map(|row| row.filled().count());
            if count != first_count {
                return Err(row.fault(format!(
                    "this row has {count} entries, but the one in line {} has {first_count}",
                    first.line
                )));
            }
        }
        Ok(Self {
            matrix: SparseMatrix::gather(&Rationals, body.len(), columns.len(), triplets),
            heading_lines: headings.iter().map(|row| row.line).collect(),
            has_row_names,
        })
    }
}
