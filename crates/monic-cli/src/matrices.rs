//! Matrices from operands, and into files.

use crate::failure::Failure;
use crate::operands::{Input, Source};
use crate::options::Options;
use monic::domains::Rationals;
use monic::expr::Span;
use monic::matrix::{Format, SparseMatrix};
use monic::{Context, Matrix};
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
        let parsed = source.text.parse::<SparseMatrix<Rationals>>();
        parsed.map_err(|error| Failure::unreadable(format!("{}, {error}", source.name)))?.into()
    };
    let is_reduced = is_list(&source.text) && options.minpoly.is_some();
    drop(source);
    Ok(match &options.modulus {
        Some(modulus) if !is_reduced => matrix.modulo(modulus)?,
        _ => matrix,
    })
}

fn from_rows(source: &Source, options: &Options, context: &Context) -> Result<Matrix, Failure> {
    let located = |error| Failure::in_text(&source.name, &error);
    let (mut input, mut lengths) = (Input::new(options), Vec::new());
    for row in Span::new(&source.text).items().map_err(located)? {
        if !row.as_str().starts_with(['[', '{']) {
            return Err(located(row.error("expected a row in brackets, as in [[1,2],[3,4]]")));
        }
        let entries = row.items().map_err(located)?;
        if let Some(first) = lengths.first().filter(|&&first| first != entries.len()) {
            return Err(located(
                row.error(format!("this row has {} entries, but the first has {first}", entries.len())),
            ));
        }
        lengths.push(entries.len());
        entries.into_iter().try_for_each(|entry| input.add_expr(entry)).map_err(located)?;
    }
    // A minimal polynomial is irreducible only over the right field. Otherwise the modulus need not be prime.
    let modulus = options.minpoly.as_ref().and(options.modulus.as_ref());
    let mut entries = input.reader_modulo(modulus)?.read_all(&input.exprs, context)?.into_iter();
    Ok(Matrix::from_rows(&Vec::from_iter(lengths.into_iter().map(|len| Vec::from_iter(entries.by_ref().take(len)))))?)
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
