//! Expressions as LaTeX, with terms and factors in the order of their text.

use crate::{Expr, Step};
use std::collections::LinkedList;

const GREEK: &str = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau upsilon phi chi psi omega";
const GREEK_LETTERS: &str = "αβγδεζηθικλμνξπρστυφχψω";
const OPERATORS: [&str; 12] = ["exp", "log", "sin", "cos", "tan", "sec", "csc", "cot", "sinh", "cosh", "tanh", "coth"];

/// How tightly a piece holds together.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Binding {
    Sum,
    Product,
    Power,
    Atom,
}

/// A list of fragments, so that joining costs nothing at any depth.
struct Piece {
    fragments: LinkedList<String>,
    binding: Binding,
    is_negated: bool,
}

impl Piece {
    fn new(text: impl Into<String>, binding: Binding) -> Self {
        Self { fragments: LinkedList::from([text.into()]), binding, is_negated: false }
    }

    /// The pieces, each without its sign, in place of the `#` in a template.
    fn fill(template: &str, pieces: impl IntoIterator<Item = Self>, binding: Binding) -> Self {
        let (mut fragments, mut pieces) = (LinkedList::new(), pieces.into_iter());
        for text in template.split('#') {
            fragments.extend((!text.is_empty()).then(|| text.to_owned()));
            pieces.next().into_iter().for_each(|mut piece| fragments.append(&mut piece.fragments));
        }
        Self { fragments, binding, is_negated: false }
    }

    fn signed(self, is_negated: bool) -> Self {
        Self { is_negated, ..self }
    }

    /// With its sign written, and in parentheses unless it binds as tightly as asked.
    fn at_least(self, binding: Binding) -> Self {
        let piece = if self.is_negated { Self::fill("-#", [self], Binding::Sum) } else { self };
        if piece.binding >= binding { piece } else { Self::fill("\\left(#\\right)", [piece], Binding::Atom) }
    }

    /// A sign that can move to the front of a product does.
    fn leading(self, binding: Binding) -> (bool, Self) {
        (self.is_negated, self.signed(false).at_least(binding))
    }
}

/// Only letters, digits and commas come through as they are.
fn letters(text: &str) -> String {
    let greek =
        GREEK.split(' ').zip(GREEK_LETTERS.chars()).find(|(name, letter)| text == *name || text.chars().eq([*letter]));
    let escaped = text.chars().map(|c| if c == '_' { "\\_".to_owned() } else { c.to_string() });
    match greek {
        Some((name, _)) => format!("\\{name}"),
        None if text.chars().count() == 1 || text.chars().all(|c| c.is_ascii_digit() || c == ',') => escaped.collect(),
        None => format!("\\mathit{{{}}}", escaped.collect::<String>()),
    }
}

fn name(text: &str) -> String {
    if text == "EulerGamma" {
        return "\\gamma".to_owned();
    }
    let stem = text.trim_end_matches(|c: char| c.is_ascii_digit());
    let indexed =
        text.strip_suffix(']').and_then(|text| text.split_once('[')).filter(|(_, index)| !index.contains('['));
    let parts = indexed.or(text.split_once('_')).unwrap_or((stem, &text[stem.len()..]));
    if parts.0.is_empty() || parts.1.is_empty() {
        letters(text)
    } else {
        format!("{}_{{{}}}", letters(parts.0), letters(parts.1))
    }
}

fn decimal(digits: &str, places: i64) -> Piece {
    match usize::try_from(places.saturating_neg()).ok().filter(|&places| places < digits.len() + 6) {
        Some(places) => {
            let padded = "0".repeat((places + 1).saturating_sub(digits.len())) + digits;
            Piece::new(
                format!("{}.{}", &padded[..padded.len() - places], &padded[padded.len() - places..]),
                Binding::Atom,
            )
        }
        None => {
            let (point, power) =
                (if digits.len() > 1 { "." } else { "" }, i128::from(places) + digits.len() as i128 - 1);
            Piece::new(format!("{}{point}{} \\cdot 10^{{{power}}}", &digits[..1], &digits[1..]), Binding::Product)
        }
    }
}

fn call(function: &str, arguments: Vec<Piece>) -> Piece {
    let mut arguments: Vec<Piece> = arguments.into_iter().map(|argument| argument.at_least(Binding::Sum)).collect();
    let template = match (function, arguments.len()) {
        ("sqrt", _) => "\\sqrt{#}".to_owned(),
        ("abs", _) => "\\left|#\\right|".to_owned(),
        ("exp", _) => return Piece::fill("e^{#}", arguments, Binding::Power),
        ("besselj", 2) => "J_{#}\\left(#\\right)".to_owned(),
        ("besseli", 2) => "I_{#}\\left(#\\right)".to_owned(),
        ("integrate", 2) => {
            let integrand = arguments.remove(0).at_least(Binding::Product);
            return Piece::fill("\\int # \\, d#", [integrand].into_iter().chain(arguments), Binding::Product);
        }
        (_, count) => {
            let head = match function {
                "gamma" => "\\Gamma".to_owned(),
                "dirac" => "\\delta".to_owned(),
                "heaviside" => "\\theta".to_owned(),
                "asin" | "acos" | "atan" => format!("\\arc{}", &function[1..]),
                _ if OPERATORS.contains(&function) => format!("\\{function}"),
                _ if function.chars().count() == 1 => letters(function),
                _ => format!("\\operatorname{{{}}}", function.replace('_', "\\_")),
            };
            format!("{head}\\left({}\\right)", vec!["#"; count].join(", "))
        }
    };
    Piece::fill(&template, arguments, Binding::Atom)
}

fn binary(step: Step, left: Piece, right: Piece) -> Piece {
    use Binding::{Atom, Power, Product, Sum};
    match step {
        Step::Add => Piece::fill(if right.is_negated { "# - #" } else { "# + #" }, [left.at_least(Sum), right], Sum),
        Step::Sub => Piece::fill("# - #", [left.at_least(Sum), right.at_least(Product)], Sum),
        Step::Mul => {
            let ((sign, left), right) = (left.leading(Product), right.at_least(Product));
            let is_number = right
                .fragments
                .front()
                .is_some_and(|text| text.starts_with(|c: char| c.is_ascii_digit()) || text.starts_with("\\frac"));
            Piece::fill(if is_number { "# \\cdot #" } else { "# #" }, [left, right], Product).signed(sign)
        }
        Step::Div => {
            let (sign, left) = left.leading(Sum);
            Piece::fill("\\frac{#}{#}", [left, right.at_least(Sum)], Product).signed(sign)
        }
        _ => Piece::fill("#^{#}", [left.at_least(Atom), right.at_least(Sum)], Power),
    }
}

impl Expr {
    /// As LaTeX for math mode. No name can make a command of its own choosing.
    pub fn to_latex(&self) -> String {
        let mut stack: Vec<Piece> = Vec::new();
        let pop = |stack: &mut Vec<Piece>| stack.pop().unwrap_or_else(|| Piece::new("0", Binding::Atom));
        let whole = |value: i64| Piece::new(value.unsigned_abs().to_string(), Binding::Atom).signed(value < 0);
        for &step in &self.steps {
            let piece = match step {
                Step::Small(value) => whole(value),
                Step::Large(index) => Piece::new(self.numbers[index].to_string(), Binding::Atom),
                Step::Variable(index) => Piece::new(name(&self.variables[index]), Binding::Atom),
                Step::Imaginary => Piece::new("i", Binding::Atom),
                Step::Decimal(places) => decimal(&String::from_iter(pop(&mut stack).fragments), places),
                Step::Neg => pop(&mut stack).at_least(Binding::Product).signed(true),
                Step::Raise(exponent) => binary(Step::Power, pop(&mut stack), whole(exponent)),
                Step::Exponent => continue,
                Step::Call(function) => call(function.name(), vec![pop(&mut stack)]),
                Step::Apply(index, count) => {
                    call(&self.functions[index as usize], stack.split_off(stack.len() - count as usize))
                }
                Step::Add | Step::Sub | Step::Mul | Step::Div | Step::Power => {
                    let right = pop(&mut stack);
                    binary(step, pop(&mut stack), right)
                }
            };
            stack.push(piece);
        }
        pop(&mut stack).at_least(Binding::Sum).fragments.into_iter().collect()
    }
}
