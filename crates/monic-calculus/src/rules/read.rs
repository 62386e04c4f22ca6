//! The text of rules.

use super::matcher::wildcards;
use super::{Condition, IMAGE, Rule, VARIABLE, WILDCARD};
use crate::forms::{split_constant, unary};
use monic_expr::{Formula, ParseError, Span};

/// The lines that hold something, without their comments.
pub fn lines(text: &str) -> impl Iterator<Item = Span<'_>> {
    let mut start = 0;
    let spans = text.split_inclusive(['\n', '\r']).map(move |line| {
        start += line.len();
        Span::new(text).part(start - line.len()..start).trimmed()
    });
    spans.filter(|line| !line.as_str().is_empty())
}

fn split<'a>(text: Span<'a>, separators: &[&str]) -> Option<(Span<'a>, Span<'a>)> {
    let (at, len) =
        separators.iter().filter_map(|separator| Some((text.as_str().find(separator)?, separator.len()))).min()?;
    Some((text.part(0..at), text.part(at + len..text.as_str().len())))
}

/// The parts around a word, in any letter case.
fn split_at_word<'a>(text: Span<'a>, word: &str) -> (Span<'a>, Option<Span<'a>>) {
    let lower = text.as_str().to_ascii_lowercase();
    let stands_alone = |&at: &usize| {
        lower[..at].ends_with(char::is_whitespace) && lower[at + word.len()..].starts_with(char::is_whitespace)
    };
    let at = lower.match_indices(word).map(|found| found.0).find(stands_alone);
    at.map_or((text, None), |at| (text.part(0..at), Some(text.part(at + word.len()..lower.len()))))
}

fn formula(text: Span) -> Result<Formula, ParseError> {
    text.expr_with_functions(|_| true)?.to_formula().map_err(|error| text.error(error.to_string()))
}

pub fn rule(line: Span) -> Result<Rule, ParseError> {
    let (left, right) =
        split(line, &["->", "→", "−>"]).ok_or_else(|| line.error("a rule has the form `pattern -> result`"))?;
    let ((right, conditions), pattern) = (split_at_word(right, "if"), formula(left)?);
    let Some(variable) = ["x", "t"].into_iter().find(|name| pattern.contains(name)) else {
        return Err(left.error("a pattern holds x, for an integral, or t, for a Laplace transform"));
    };
    let is_transform = variable == "t";
    let renamed = |f: &Formula| {
        f.rewrite(&|part| match part.as_symbol()? {
            name if monic_expr::is_constant_name(name) => None,
            "s" if is_transform => Some(Formula::symbol(IMAGE)),
            name if name == variable => Some(Formula::symbol(VARIABLE)),
            name => Some(Formula::symbol(&format!("{WILDCARD}{name}"))),
        })
    };
    let (pattern, result) = (renamed(&pattern), renamed(&formula(right)?));
    if is_transform && (pattern.contains(IMAGE) || result.contains(VARIABLE)) {
        return Err(line.error("a transform has t in its pattern alone, and s in its result alone"));
    }
    let [constant, pattern] = split_constant(&pattern, VARIABLE);
    let bound = |f: Formula, text: Span| {
        let unknown =
            wildcards(&f).find(|name| f.contains(name) && !pattern.contains(name)).map(|name| name[1..].to_owned());
        unknown
            .map_or(Ok(f), |name| Err(text.error(format!("`{name}` does not occur with the variable in the pattern"))))
    };
    let result = bound(result / constant, right)?;
    let operand = |f: Formula, text: Span| match renamed(&f) {
        f if f.contains(VARIABLE) || f.contains(IMAGE) => {
            Err(text.error("a condition is about the constants of the pattern"))
        }
        f => bound(f, text),
    };
    let mut texts = Vec::new();
    for mut rest in conditions.map(Span::items).transpose()?.unwrap_or_default() {
        while let (first, Some(others)) = split_at_word(rest, "and") {
            texts.push(first);
            rest = others;
        }
        texts.push(rest);
    }
    let conditions = texts.into_iter().map(|text| condition(text, &|f| operand(f, text))).collect::<Result<_, _>>()?;
    Ok(Rule { is_transform, pattern, result, conditions })
}

fn condition(text: Span, operand: &dyn Fn(Formula) -> Result<Formula, ParseError>) -> Result<Condition, ParseError> {
    let unknown = || text.error("a condition is `a > b`, `a < b`, `a != b` or `integer(a)`");
    let difference = |(left, right)| operand(formula(left)? - formula(right)?);
    if let Some(sides) = split(text, &["!=", "≠"]) {
        difference(sides).map(Condition::NonZero)
    } else if text.as_str().contains('=') {
        Err(unknown())
    } else if let Some(sides) = split(text, &[">"]).or_else(|| split(text, &["<"]).map(|(left, right)| (right, left))) {
        difference(sides).map(Condition::Positive)
    } else {
        let call = formula(text)?;
        operand(unary(&call).filter(|call| call.0 == "integer").ok_or_else(unknown)?.1.clone()).map(Condition::Integer)
    }
}
