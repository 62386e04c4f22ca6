//! Matrices from operands, and into files.

use crate::answer::Answer;
use crate::failure::{Failure, warn};
use crate::operands::{Input, Source};
use crate::options::Options;
use monic::domains::Rationals;
use monic::expr::Span;
use monic::matrix::{FileError, Format, SparseMatrix, Table};
use monic::{Context, Fraction, Matrix};
use std::io::{BufWriter, Write};
use std::path::Path;

/// Reads a path, `@path`, standard input, or rows such as `[[1,2],[3,x]]`.
pub fn read(operands: &[String], options: &Options, context: &Context) -> Result<Matrix, Failure> {
    let [operand] = operands else {
        return Err(Failure::unreadable("expected one matrix; rows with spaces need quotes"));
    };
    let is_list = |text: &str| Span::new(text).trimmed().as_str().starts_with(['[', '{']);
    let is_path = operand != "-" && !operand.starts_with('@') && (!is_list(operand) || Path::new(operand).is_file());
    let source = Source::load(&if is_path { format!("@{operand}") } else { operand.clone() }, 1, options)?;
    let matrix = if is_list(&source.text) {
        from_rows(&source, options, context)?
    } else {
        from_file(&source).map_err(|error| Failure::unreadable(format!("{}, {error}", source.name)))?.into()
    };
    let is_reduced = is_list(&source.text) && options.minpoly.is_some();
    drop(source);
    Ok(match &options.modulus {
        Some(modulus) if !is_reduced => matrix.modulo(modulus)?,
        _ => matrix,
    })
}

fn from_file(source: &Source) -> Result<SparseMatrix<Rationals>, FileError> {
    if !Table::suits(&source.text) {
        return source.text.parse();
    }
    let table: Table = source.text.parse()?;
    if let Some(last) = table.heading_lines.last() {
        let names = if table.has_row_names { ", and the first column as row names" } else { "" };
        warn(format_args!("{}: the text up to line {last} is read as a heading{names}", source.name));
    }
    Ok(table.matrix)
}

fn from_rows(source: &Source, options: &Options, context: &Context) -> Result<Matrix, Failure> {
    let located = |error| Failure::in_text(&source.name, &error);
    let (mut input, rows) = (Input::new(options), Span::new(&source.text).rows().map_err(located)?);
    rows.iter().flatten().try_for_each(|&entry| input.add_expr(entry)).map_err(located)?;
    // A minimal polynomial is irreducible only over the right field. Otherwise the modulus need not be prime.
    let modulus = options.minpoly.as_ref().and(options.modulus.as_ref());
    match rows.first().map(Vec::len) {
        Some(width @ 1..) => Ok(input.reader_modulo(modulus)?.read_matrix(&input.exprs, width, context)?),
        _ => Ok(SparseMatrix::zero(Rationals, rows.len(), 0).into()),
    }
}

/// As a polynomial, unless a variable stands in the denominator.
pub fn quotient(value: Fraction) -> Result<Answer, Failure> {
    Ok(match value.denominator() {
        one if one.is_one() => Answer::Result(value.numerator().clone()),
        number if number.is_constant() => Answer::Result(value.numerator().div_exact(number)?),
        _ => Answer::Quotient(value),
    })
}

/// Writes Matrix Market, or SMS for a name that says so; `.gz` compresses.
pub fn write(matrix: &Matrix, path: &Path) -> Result<(), Failure> {
    let name = path.to_string_lossy().to_ascii_lowercase();
    let format = if name.trim_end_matches(".gz").ends_with(".sms") { Format::Sms } else { Format::MatrixMarket };
    crate::output::replace(path, |file| {
        if !name.ends_with(".gz") {
            return matrix.write(format, file);
        }
        let mut packed = BufWriter::new(flate2::write::GzEncoder::new(file, flate2::Compression::default()));
        matrix.write(format, &mut packed).and_then(|()| packed.flush())?;
        packed.get_mut().try_finish()
    })
}
