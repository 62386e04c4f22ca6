//! From operands to expressions: files, standard input, lists and msolve systems.

use crate::failure::Failure;
use crate::options::Options;
use monic::expr::{MsolveFile, ParseError, Span, decode};
use monic::{Expr, Integer, Reader};
use std::io::Read;

/// The text of one operand.
pub struct Source {
    /// What messages call it.
    pub name: String,
    pub text: String,
    is_file: bool,
}

impl Source {
    pub fn load(operand: &str, position: usize, options: &Options) -> Result<Self, Failure> {
        let (name, bytes) = match operand.strip_prefix('@') {
            Some(path) => (path.escape_debug().to_string(), std::fs::read(path)),
            None if operand == "-" => {
                let mut bytes = Vec::new();
                ("standard input".to_owned(), std::io::stdin().read_to_end(&mut bytes).map(|_| bytes))
            }
            None => return Ok(Self { name: format!("operand {position}"), text: operand.to_owned(), is_file: false }),
        };
        let bytes = bytes
            .and_then(|bytes| unpacked(bytes, options.max_size))
            .map_err(|error| Failure::unreadable(format!("cannot read {name}: {error}")))?;
        Ok(Self { name, text: decode(bytes), is_file: true })
    }

    /// On the command line a list needs brackets, so that a decimal comma is an error and not two items.
    fn items(&self) -> Result<Vec<Span<'_>>, ParseError> {
        let all = Span::new(&self.text);
        let items =
            if self.is_file || self.text.trim_start().starts_with(['[', '{']) { all.items()? } else { vec![all] };
        if items.is_empty() { Err(all.error("the list is empty")) } else { Ok(items) }
    }
}

/// The content of a gzip file, or any other bytes as they are.
fn unpacked(bytes: Vec<u8>, limit: u64) -> std::io::Result<Vec<u8>> {
    if !bytes.starts_with(&[0x1f, 0x8b]) {
        return Ok(bytes);
    }
    let mut content = Vec::new();
    if flate2::read::MultiGzDecoder::new(&bytes[..]).take(limit).read_to_end(&mut content)? as u64 == limit {
        return Err(std::io::Error::other("unpacked, it passes the size limit; --max-size raises that"));
    }
    Ok(content)
}

/// Expressions, and what the files say about their ring.
pub struct Input<'a> {
    options: &'a Options,
    pub exprs: Vec<Expr>,
    pub functions: Vec<String>,
    variables: Option<Vec<String>>,
    characteristic: Option<Integer>,
    operands_seen: usize,
}

impl<'a> Input<'a> {
    pub fn new(options: &'a Options) -> Self {
        Self {
            options,
            exprs: Vec::new(),
            functions: options.functions.clone(),
            variables: None,
            characteristic: None,
            operands_seen: 0,
        }
    }

    fn load(&mut self, operand: &str) -> Result<Source, Failure> {
        self.operands_seen += 1;
        Source::load(operand, self.operands_seen, self.options)
    }

    /// Adds one expression, or all of a list if `lists` are welcome.
    pub fn add(&mut self, operand: &str, lists: bool) -> Result<(), Failure> {
        let source = self.load(operand)?;
        let located = |error| Failure::in_text(&source.name, &error);
        if source.is_file && operand.to_ascii_lowercase().ends_with(".ms") {
            return self.add_system(source.text.parse().map_err(located)?);
        }
        for item in if lists { source.items().map_err(located)? } else { vec![Span::new(&source.text)] } {
            self.exprs.push(
                item.expr_with_functions(|name| self.functions.iter().any(|known| known == name)).map_err(located)?,
            );
        }
        Ok(())
    }

    fn add_system(&mut self, system: MsolveFile) -> Result<(), Failure> {
        if *self.characteristic.get_or_insert(system.characteristic.clone()) != system.characteristic {
            return Err(Failure::unreadable("the files have different characteristics"));
        }
        self.variables.get_or_insert(system.variables);
        self.exprs.extend(system.polynomials);
        Ok(())
    }

    /// Adds both sides of each item such as `x=1` or `0:1`. A right side on the command line may name a file.
    pub fn add_pairs(&mut self, operand: &str, separator: char, form: &str) -> Result<(), Failure> {
        let source = self.load(operand)?;
        let located = |error| Failure::in_text(&source.name, &error);
        for item in source.items().map_err(located)? {
            let (left, right) =
                item.split_once(separator).ok_or_else(|| located(item.error(format!("expected {form}"))))?;
            self.exprs.push(left.expr().map_err(located)?);
            match right.as_str() {
                file if !source.is_file && file.starts_with('@') => self.add(file, false)?,
                _ => self.exprs.push(right.expr().map_err(located)?),
            }
        }
        Ok(())
    }

    pub fn reader(&self) -> Result<Reader, Failure> {
        let (stated, asked) = (self.characteristic.as_ref().filter(|p| !p.is_zero()), self.options.modulus.as_ref());
        if stated.zip(asked).is_some_and(|(stated, asked)| stated != asked) {
            return Err(Failure::unreadable("--mod differs from the characteristic in the file"));
        }
        self.reader_modulo(asked.or(stated))
    }

    pub fn reader_modulo(&self, modulus: Option<&Integer>) -> Result<Reader, Failure> {
        let options = self.options;
        let reader = Reader::new().with_order(options.order()).with_representation(options.representation());
        let reader = modulus.into_iter().try_fold(reader, Reader::with_modulus)?;
        let reader = options.extensions.iter().cloned().try_fold(reader, Reader::with_extension)?;
        Ok(match (&options.vars, &self.variables) {
            (Some(list), _) => {
                let names = Span::new(list).items().map_err(|error| Failure::in_text("--vars", &error))?;
                let words = names
                    .into_iter()
                    .map(Span::as_str)
                    .flat_map(|item| item.split(move |c: char| c.is_whitespace() && !item.contains('(')));
                reader.with_variables(words.filter(|word| !word.is_empty()))?
            }
            (None, Some(names)) => reader.with_variables(names)?,
            (None, None) => reader,
        })
    }
}
