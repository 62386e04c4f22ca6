//! Parts of a text, and the splitting of lists.

use crate::lexer::{is_blank, sign_of};
use crate::{Declaration, Expr, ParseError, parser};

/// A part of a text. Errors give their place in the whole.
#[derive(Clone, Copy, Debug)]
pub struct Span<'a> {
    text: &'a str,
    start: usize,
    end: usize,
}

impl<'a> Span<'a> {
    /// All of a text.
    pub fn new(text: &'a str) -> Self {
        Self { text, start: 0, end: text.len() }
    }

    /// The characters of this part.
    pub fn as_str(self) -> &'a str {
        &self.text[self.start..self.end]
    }

    /// An error at the start of this part.
    pub fn error(self, cause: impl Into<String>) -> ParseError {
        ParseError::new(self.text, self.trimmed().start, cause)
    }

    /// Reads one expression, which may span lines and end in `;`.
    ///
    /// # Errors
    /// The first fault in the text.
    pub fn expr(self) -> Result<Expr, ParseError> {
        self.expr_with_functions(|_| false)
    }

    /// The same, where a name that `is_function` accepts is a function if `(` follows at once, and not a factor.
    ///
    /// # Errors
    /// The first fault in the text.
    pub fn expr_with_functions(self, is_function: impl Fn(&str) -> bool) -> Result<Expr, ParseError> {
        self.expr_with_declarations(|name| is_function(name).then_some(Declaration::Function))
    }

    /// The same, with what the user has `declared` of each name.
    ///
    /// ```
    /// use monic_expr::{Declaration, Span};
    ///
    /// let expr = Span::new("S*I - Si(1 + S)").expr_with_declarations(|_| Some(Declaration::Variable))?;
    /// assert_eq!(expr.variables(), ["S", "Si", "I"]);
    /// # Ok::<(), monic_expr::ParseError>(())
    /// ```
    ///
    /// # Errors
    /// The first fault in the text.
    pub fn expr_with_declarations(self, declared: impl Fn(&str) -> Option<Declaration>) -> Result<Expr, ParseError> {
        parser::parse(&self.text[..self.end], self.start, &declared)
    }

    /// The part between two offsets in [`as_str`](Self::as_str).
    #[doc(hidden)]
    #[must_use]
    pub fn part(self, range: std::ops::Range<usize>) -> Self {
        Self { start: self.start + range.start, end: self.start + range.end, ..self }
    }

    /// The parts before and after the first `separator` outside comments.
    pub fn split_once(self, separator: char) -> Option<(Self, Self)> {
        let (offset, _) = self.characters().find(|&(_, c)| c == separator)?;
        Some((Self { end: offset, ..self }, Self { start: offset + separator.len_utf8(), ..self }))
    }

    /// The items of a list: one a line, or parted by `,` or `;`. With separators, or within `[]` or `{}`, an item may
    /// span lines; otherwise it does only after an operator or inside parentheses. `#` starts a comment.
    ///
    /// # Errors
    /// An empty item, or a line that looks like the rest of the one before.
    pub fn items(self) -> Result<Vec<Self>, ParseError> {
        let inner = self.inside_brackets();
        let (list, mut depth) = (inner.unwrap_or(self), 0i64);
        let (mut separators, mut line_ends, mut line_start, mut continues) = (Vec::new(), Vec::new(), list.start, true);
        for (offset, c) in list.marks() {
            depth += nesting(c);
            match c {
                ',' | ';' if depth == 0 => separators.push(offset),
                '\n' | '\r' => {
                    let last = Self { start: line_start, end: offset, ..list }.trimmed().as_str().chars().next_back();
                    continues =
                        last.map_or(continues, |last| sign_of(last).is_some_and(|sign| b"+-*/^=".contains(&sign)));
                    line_ends.extend((depth == 0 && !continues).then_some(offset));
                    line_start = offset;
                }
                _ => {}
            }
        }
        let by_lines = separators.is_empty() && inner.is_none();
        let (cuts, mut start, mut items) = (if by_lines { line_ends } else { separators }, list.start, Vec::new());
        for end in cuts.into_iter().chain([list.end]) {
            let item = Self { start, end, ..list }.trimmed();
            match item.as_str() {
                "" if by_lines || end == list.end => {}
                "" => return Err(ParseError::new(self.text, end, "an item of the list is empty")),
                text if by_lines && !items.is_empty() && text.starts_with("+ ") => {
                    return Err(item.error(
                        "a list has one item a line; if this line goes on from the last, end each item with `;`",
                    ));
                }
                _ => items.push(item),
            }
            start = end + 1;
        }
        Ok(items)
    }

    /// The entries of a matrix such as `[[1, 2], [3, x]]`, row by row.
    ///
    /// # Errors
    /// Those of [`items`](Self::items), a row without brackets, or rows of different lengths.
    pub fn rows(self) -> Result<Vec<Vec<Self>>, ParseError> {
        let mut rows: Vec<Vec<Self>> = Vec::new();
        for row in self.items()? {
            if !row.as_str().starts_with(['[', '{']) {
                return Err(row.error("expected a row in brackets, as in [[1,2],[3,4]]"));
            }
            let entries = row.items()?;
            if let Some(first) = rows.first().filter(|first| first.len() != entries.len()) {
                return Err(row.error(format!(
                    "this row has {} entries, but the first has {}",
                    entries.len(),
                    first.len()
                )));
            }
            rows.push(entries);
        }
        Ok(rows)
    }

    /// The first line that is not blank, and the rest.
    pub(crate) fn first_line(self) -> (Self, Self) {
        let all = self.trimmed();
        let end = all.characters().find(|&(_, c)| c == '\n' || c == '\r').map_or(all.end, |(offset, _)| offset);
        (Self { end, ..all }.trimmed(), Self { start: end, ..all })
    }

    /// The characters outside comments, with their offsets.
    fn characters(self) -> impl Iterator<Item = (usize, char)> {
        outside_comments(self.as_str().char_indices().map(move |(offset, c)| (self.start + offset, c)))
    }

    /// The brackets, separators and line ends outside comments, with their offsets.
    fn marks(self) -> impl Iterator<Item = (usize, char)> {
        const BLOCK: usize = 64;
        let is_mark = |byte: u8| (*b"()[]{},;#\n\r").into_iter().fold(false, |found, mark| found | (byte == mark));
        let blocks = (self.start..).step_by(BLOCK).zip(self.as_str().as_bytes().chunks(BLOCK));
        // Most blocks have none, which the processor finds out for a whole block at once.
        let busy =
            blocks.filter(move |(_, block)| block.iter().fold(0, |found, &byte| found | u8::from(is_mark(byte))) != 0);
        outside_comments(
            busy.flat_map(|(start, block)| (start..).zip(block))
                .filter(move |(_, byte)| is_mark(**byte))
                .map(|(offset, &byte)| (offset, byte.into())),
        )
    }

    /// Without blanks and comments at either end.
    #[must_use]
    pub fn trimmed(self) -> Self {
        let start = self.characters().find(|&(_, c)| !is_blank(c)).map_or(self.end, |(offset, _)| offset);
        let mut text = &self.text[start..self.end];
        loop {
            text = text.trim_end_matches(is_blank);
            let line = text.rfind('\n').unwrap_or(0);
            let line = text[line..].rfind('\r').map_or(line, |offset| line + offset);
            let Some(comment) = text[line..].find('#') else { return Self { start, end: start + text.len(), ..self } };
            text = &text[..line + comment];
        }
    }

    /// What stands within `[]` or `{}`, if they enclose everything but a last `;` or `:`.
    fn inside_brackets(self) -> Option<Self> {
        let (all, mut depth) = (self.trimmed(), 0);
        let closer = [('[', ']'), ('{', '}')].into_iter().find(|pair| all.as_str().starts_with(pair.0))?.1;
        let (end, found) = all.characters().find(|&(_, c)| {
            depth += nesting(c);
            depth == 0
        })?;
        let ends_here = matches!(Self { start: end + 1, ..all }.trimmed().as_str(), "" | ";" | ":");
        (found == closer && ends_here).then_some(Self { start: all.start + 1, end, ..all })
    }
}

fn outside_comments(characters: impl Iterator<Item = (usize, char)>) -> impl Iterator<Item = (usize, char)> {
    let mut in_comment = false;
    characters.filter(move |&(_, c)| {
        in_comment = c == '#' || (in_comment && c != '\n' && c != '\r');
        !in_comment
    })
}

fn nesting(c: char) -> i64 {
    i64::from(matches!(c, '(' | '[' | '{')) - i64::from(matches!(c, ')' | ']' | '}'))
}
