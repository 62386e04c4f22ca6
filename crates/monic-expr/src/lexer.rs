//! From text to tokens. Typographic signs read as the ASCII ones that they stand for.

use crate::ParseError;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Token<'a> {
    /// The digits before and after the point, and a power of ten.
    Number(&'a str, &'a str, i64),
    Name(&'a str),
    /// An exponent in raised digits.
    Superscript(i64),
    /// An ASCII operator, bracket or separator.
    Sign(u8),
    End,
}

/// What stands after a name.
#[derive(Clone, Copy, PartialEq)]
pub enum Follower {
    /// `f(x)` or `f[x]`.
    Bracket,
    /// `f (x)`.
    SpacedBracket,
    /// `f^2(x)`.
    RaisedBracket,
    /// `f x` or `f^2 x`.
    Operand,
    /// An operator, a closing bracket or the end.
    Operator,
}

#[derive(Clone)]
pub struct Lexer<'a> {
    /// All text up to the end of what is read, so that errors know their line.
    text: &'a str,
    position: usize,
    /// Where the last token starts.
    pub start: usize,
}

pub fn is_blank(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}'..='\u{200d}' | '\u{2060}' | '\u{ad}' | '\u{1a}')
}

/// The ASCII sign that a character stands for.
pub fn sign_of(c: char) -> Option<u8> {
    match c {
        '+' | '-' | '*' | '/' | '^' | '=' | '(' | ')' | '[' | ']' | '{' | '}' | ',' | ';' => Some(c as u8),
        '−' | '–' | '—' | '‐' | '‑' | '－' => Some(b'-'),
        '×' | '·' | '⋅' | '∙' | '∗' | '•' | '\u{2062}' => Some(b'*'),
        '÷' | '∕' | '⁄' => Some(b'/'),
        '＋' => Some(b'+'),
        'ˆ' => Some(b'^'),
        _ => None,
    }
}

fn raised_digit(c: char) -> Option<i64> {
    "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().position(|digit| digit == c).map(|digit| digit as i64)
}

fn is_letter(c: char) -> bool {
    c == '_' || (c.is_alphabetic() && !matches!(c, 'ˆ' | 'ʰ'..='ˤ' | 'ⁱ' | 'ⁿ'))
}

impl<'a> Lexer<'a> {
    pub fn new(text: &'a str, position: usize) -> Self {
        Self { text, position, start: position }
    }

    pub fn error_at(&self, offset: usize, cause: impl Into<String>) -> ParseError {
        ParseError::new(self.text, offset, cause)
    }

    /// Whether `(` follows without a space.
    #[inline]
    pub fn at_parenthesis(&self) -> bool {
        self.byte(0) == b'('
    }

    /// Looks past the last token. A fault there is reported when it is read.
    pub fn follower(&self) -> Follower {
        let mut ahead = self.clone();
        let mut next = || ahead.next().unwrap_or(Token::End);
        let mut token = next();
        let is_raised = matches!(token, Token::Sign(b'^') | Token::Superscript(_));
        if token == Token::Sign(b'^') {
            // A whole exponent, perhaps with a sign and in brackets.
            let mut exponent = next();
            let is_bracketed = matches!(exponent, Token::Sign(b'(' | b'{'));
            if is_bracketed {
                exponent = next();
            }
            if exponent == Token::Sign(b'-') {
                next();
            }
            if is_bracketed && !matches!(next(), Token::Sign(b')' | b'}')) {
                return Follower::Operator;
            }
        }
        if is_raised {
            token = next();
        }
        match token {
            Token::Sign(b'(' | b'[' | b'{') if is_raised => Follower::RaisedBracket,
            Token::Sign(b'(' | b'[' | b'{') if ahead.start == self.position => Follower::Bracket,
            Token::Sign(b'(' | b'[' | b'{') => Follower::SpacedBracket,
            Token::Number(..) | Token::Name(_) => Follower::Operand,
            _ => Follower::Operator,
        }
    }

    /// Gives back all but the first bytes of the last token.
    pub fn shorten_token(&mut self, len: usize) {
        self.position = self.start + len;
    }

    pub fn error(&self, cause: impl Into<String>) -> ParseError {
        self.error_at(self.start, cause)
    }

    #[inline]
    fn byte(&self, ahead: usize) -> u8 {
        self.text.as_bytes().get(self.position + ahead).copied().unwrap_or(0)
    }

    fn character(&self) -> Option<char> {
        self.text[self.position..].chars().next()
    }

    #[inline]
    fn take_while(&mut self, accept: impl Fn(u8) -> bool) -> &'a str {
        let start = self.position;
        self.position += self.text.as_bytes()[start..].iter().take_while(|&&byte| accept(byte)).count();
        &self.text[start..self.position]
    }

    #[inline]
    pub fn next(&mut self) -> Result<Token<'a>, ParseError> {
        loop {
            self.start = self.position;
            match self.byte(0) {
                b' ' | b'\n' => self.position += 1,
                b'0'..=b'9' => return self.number(),
                b'a'..=b'z' | b'A'..=b'Z' => return Ok(self.name()),
                b'*' if self.byte(1) == b'*' => {
                    self.position += 2;
                    return Ok(Token::Sign(b'^'));
                }
                sign @ (b'+' | b'-' | b'*' | b'^') => {
                    self.position += 1;
                    return Ok(Token::Sign(sign));
                }
                _ => {
                    if let Some(token) = self.rare()? {
                        return Ok(token);
                    }
                }
            }
        }
    }

    /// Reads `*name` or `*name^digits`, which is most of an expanded polynomial, if what follows binds no tighter.
    #[inline]
    pub fn plain_factor(&mut self) -> Option<(&'a str, Option<i64>)> {
        let bytes = &self.text.as_bytes()[self.position..];
        let [b'*', b'a'..=b'z' | b'A'..=b'Z', ..] = bytes else { return None };
        let name_end = 2 + bytes[2..].iter().take_while(|byte| byte.is_ascii_alphanumeric()).count();
        let (mut end, mut exponent) = (name_end, None);
        if bytes.get(end) == Some(&b'^') {
            for digit in bytes[end + 1..].iter().take(18).take_while(|byte| byte.is_ascii_digit()) {
                (exponent, end) = (Some(10 * exponent.unwrap_or(0) + i64::from(digit - b'0')), end + 1);
            }
            end += usize::from(exponent.is_some());
        }
        let name = &self.text[self.position + 1..self.position + name_end];
        let follows =
            matches!(bytes[end..], [b'*', b'a'..=b'z' | b'A'..=b'Z', ..] | [b' ', b'+' | b'-', ..] | [b'+' | b'-', ..]);
        (follows && (name.len() < 2 || crate::Function::named(name).is_none())).then(|| {
            self.position += end;
            (name, exponent)
        })
    }

    /// `None` after skipping something.
    fn rare(&mut self) -> Result<Option<Token<'a>>, ParseError> {
        let Some(c) = self.character() else { return Ok(Some(Token::End)) };
        match c {
            '#' => self.take_while(|byte| byte != b'\n' && byte != b'\r'),
            '.' if self.byte(1).is_ascii_digit() => return self.number().map(Some),
            _ if is_letter(c) => return Ok(Some(self.name())),
            _ if c == '⁻' || raised_digit(c).is_some() => return self.superscript().map(Some),
            _ if is_blank(c) || sign_of(c).is_some() => {
                self.position += c.len_utf8();
                return Ok(sign_of(c).map(Token::Sign));
            }
            '\u{fffd}' | '\0' => return Err(self.error("the text is not in UTF-8, UTF-16 or Windows-1252")),
            _ => return Err(self.error(format!("unexpected character {c:?}"))),
        };
        Ok(None)
    }

    #[inline]
    fn number(&mut self) -> Result<Token<'a>, ParseError> {
        let (whole, mut fraction) = (self.take_while(|byte| byte.is_ascii_digit()), "");
        if self.byte(0) == b'.' {
            self.position += 1;
            fraction = self.take_while(|byte| byte.is_ascii_digit());
        }
        if !matches!(self.byte(0), b'e' | b'E') {
            return Ok(Token::Number(whole, fraction, 0));
        }
        let sign = self.text[self.position + 1..].chars().next().filter(|c| matches!(c, '+' | '-' | '−'));
        let skip = 1 + sign.map_or(0, char::len_utf8);
        if !self.byte(skip).is_ascii_digit() {
            return Ok(Token::Number(whole, fraction, 0));
        }
        self.position += skip;
        let size: i64 = self
            .take_while(|byte| byte.is_ascii_digit())
            .parse()
            .map_err(|_| self.error("the power of ten is too large"))?;
        Ok(Token::Number(whole, fraction, if sign.is_some_and(|sign| sign != '+') { -size } else { size }))
    }

    #[inline]
    fn name(&mut self) -> Token<'a> {
        loop {
            self.take_while(|byte| byte.is_ascii_alphanumeric() || byte == b'_');
            let more = if self.byte(0).is_ascii() {
                None
            } else {
                self.character().filter(|&c| is_letter(c) || matches!(c, '₀'..='₉' | '\u{300}'..='\u{36f}'))
            };
            let Some(c) = more else { break };
            self.position += c.len_utf8();
        }
        // Indices, as in x[1] or a[1,2].
        while self.byte(0) == b'[' && self.byte(1).is_ascii_digit() {
            let len = (1..).take_while(|&ahead| matches!(self.byte(ahead), b'0'..=b'9' | b',')).count();
            if self.byte(len + 1) != b']' {
                break;
            }
            self.position += len + 2;
        }
        Token::Name(&self.text[self.start..self.position])
    }

    fn superscript(&mut self) -> Result<Token<'a>, ParseError> {
        let negative = self.character() == Some('⁻');
        self.position += if negative { '⁻'.len_utf8() } else { 0 };
        let mut size = None;
        while let Some((c, digit)) = self.character().and_then(|c| Some((c, raised_digit(c)?))) {
            let next = size.unwrap_or(0i64).checked_mul(10).and_then(|size| size.checked_add(digit));
            size = Some(next.ok_or_else(|| self.error("the exponent is too large"))?);
            self.position += c.len_utf8();
        }
        size.map(|size| Token::Superscript(if negative { -size } else { size }))
            .ok_or_else(|| self.error("expected raised digits after `⁻`"))
    }
}
