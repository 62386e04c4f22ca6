//! From operands to expressions: files, standard input, lists and msolve systems.

use crate::failure::{Failure, warn};
use crate::options::Options;
use monic::expr::{Declaration, MsolveFile, ParseError, Span, decode, is_constant_name};
use monic::{Expr, Formula, Integer, Reader};
use std::collections::HashSet;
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
    /// The names that the options make variables of.
    declared: HashSet<&'a str>,
    warned_of: HashSet<String>,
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
            declared: options.declared_names().collect(),
            warned_of: HashSet::new(),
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
        if source.is_file && self.is_msolve(operand, &source) {
            return self.add_system(source.text.parse().map_err(located)?);
        }
        for item in if lists { source.items().map_err(located)? } else { vec![Span::new(&source.text)] } {
            self.add_expr(item).map_err(located)?;
        }
        Ok(())
    }

    /// Adds one expression, in which names are what the user has declared them to be.
    pub fn add_expr(&mut self, text: Span) -> Result<(), ParseError> {
        let expr = text.expr_with_declarations(|name| {
            let is_function = self.functions.iter().any(|known| known == name);
            is_function.then_some(Declaration::Function).or(self.declares(name).then_some(Declaration::Variable))
        })?;
        self.push(expr);
        Ok(())
    }

    fn push(&mut self, expr: Expr) {
        expr.warnings().iter().filter(|warning| self.warned_of.insert(warning.name().to_owned())).for_each(warn);
        self.exprs.push(expr);
    }

    /// Whether an option or a file's header makes a variable of a name, such as `I` or `pi`.
    pub fn declares(&self, name: &str) -> bool {
        self.declared.contains(name) || self.variables.iter().flatten().any(|variable| variable == name)
    }

    /// The first expression as a formula, in which `pi` cannot be a variable.
    pub fn formula(&self) -> Result<Formula, Failure> {
        let expr = &self.exprs[0];
        match expr.variables().iter().find(|name| is_constant_name(name) && self.declares(name)) {
            Some(name) if !expr.is_plain() => Err(Failure::unreadable(format!(
                "{name} is declared as a variable, but beside functions it is the constant; give the variable another name"
            ))),
            _ => Ok(expr.to_formula()?),
        }
    }

    /// By its name, or else by its first two lines.
    fn is_msolve(&self, operand: &str, source: &Source) -> bool {
        if operand.to_ascii_lowercase().trim_end_matches(".gz").ends_with(".ms") {
            return true;
        }
        if !MsolveFile::has_header(&source.text) {
            return false;
        }
        // With one variable and no commas, the same lines are a list.
        let is_certain = self.options.reads_system || Span::new(&source.text).split_once(',').is_some();
        if !is_certain {
            warn(format_args!("{} is read as a list; if it is in msolve's format, name it *.ms", source.name));
        }
        is_certain
    }

    fn add_system(&mut self, system: MsolveFile) -> Result<(), Failure> {
        if *self.characteristic.get_or_insert(system.characteristic.clone()) != system.characteristic {
            return Err(Failure::unreadable("the files have different characteristics"));
        }
        let variables = self.variables.get_or_insert_default();
        let further: Vec<String> = system.variables.into_iter().filter(|name| !variables.contains(name)).collect();
        variables.extend(further);
        system.polynomials.into_iter().for_each(|f| self.push(f));
        Ok(())
    }

    /// Adds both sides of each item such as `x=1` or `0:1`. A right side on the command line may name a file.
    pub fn add_pairs(&mut self, operand: &str, separator: char, form: &str) -> Result<(), Failure> {
        let source = self.load(operand)?;
        let located = |error| Failure::in_text(&source.name, &error);
        for item in source.items().map_err(located)? {
            let (left, right) =
                item.split_once(separator).ok_or_else(|| located(item.error(format!("expected {form}"))))?;
            self.add_expr(left).map_err(located)?;
            match right.as_str() {
                file if !source.is_file && file.starts_with('@') => self.add(file, false)?,
                _ => self.add_expr(right).map_err(located)?,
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
        let reader = options.minpoly.iter().try_fold(reader, Reader::with_minimal_polynomial)?;
        let parameters = options.params.as_deref().map_or(Ok(Vec::new()), |list| names_in(list, "--params"))?;
        let reader = reader.with_parameters(&parameters)?;
        Ok(match (&options.vars, &self.variables) {
            (Some(list), _) => {
                let names = names_in(list, "--vars")?;
                let generator = options.minpoly.iter().flat_map(monic::Poly::free_variables);
                let mut taken = parameters.iter().map(ToString::to_string).chain(generator);
                if let Some(name) = taken.find(|name| names.contains(&name.as_str())) {
                    return Err(Failure::unreadable(format!(
                        "{}, yet --vars lists it",
                        monic::Error::NotVariable(name)
                    )));
                }
                reader.with_variables(names)?
            }
            (None, Some(names)) => reader.with_variables(names)?,
            (None, None) => reader,
        })
    }
}

/// The names in an option's list, parted by commas or spaces.
pub fn names_in<'t>(list: &'t str, option: &str) -> Result<Vec<&'t str>, Failure> {
    let items = Span::new(list).items().map_err(|error| Failure::in_text(option, &error))?;
    let words = |item: &'t str| item.split(move |c: char| c.is_whitespace() && !item.contains('('));
    Ok(items.into_iter().map(Span::as_str).flat_map(words).filter(|word| !word.is_empty()).collect())
}
