//! From tokens to postfix steps, by operator precedence with an explicit stack.

mod calls;

use crate::lexer::{Lexer, Token};
use crate::{Declaration, Expr, ParseError, Step};
use calls::Role;
use monic_integer::Integer;
use std::collections::HashMap;

/// How tightly each operator binds.
const EQUATION: u8 = 1;
const SUM: u8 = 2;
const PRODUCT: u8 = 3;
const NEGATION: u8 = 4;
const POWER: u8 = 5;

/// Up to this many names, a search beats hashing.
const FEW_NAMES: usize = 16;

enum Pending {
    Operator(u8, Step),
    /// A call with no `arities` takes any number of arguments.
    Bracket {
        closer: u8,
        offset: usize,
        call: Option<Step>,
        arities: &'static [u32],
    },
}

struct Parser<'a> {
    lexer: Lexer<'a>,
    expr: Expr,
    pending: Vec<Pending>,
    indices: HashMap<&'a str, usize>,
    declared: Declarations<'a>,
}

type Declarations<'a> = &'a dyn Fn(&str) -> Option<Declaration>;

/// Reads `text` from `start` to its end.
pub fn parse<'a>(text: &'a str, start: usize, declared: Declarations<'a>) -> Result<Expr, ParseError> {
    let mut parser = Parser {
        lexer: Lexer::new(text, start),
        expr: Expr::default(),
        pending: Vec::new(),
        indices: HashMap::new(),
        declared,
    };
    let mut token = parser.lexer.next()?;
    if token == Token::End {
        return Err(parser.lexer.error("the expression is empty"));
    }
    loop {
        let was_number = parser.operand(token)?;
        match parser.operator(was_number)? {
            Some(next) => token = next,
            None if declared("I") == Some(Declaration::Variable) => return Ok(parser.expr.with_variable_i()),
            None => return Ok(parser.expr),
        }
    }
}

fn describe(token: Token) -> String {
    match token {
        Token::Sign(b',') => "a comma".to_owned(),
        Token::Sign(sign) => format!("`{}`", char::from(sign)),
        Token::Superscript(_) => "an exponent".to_owned(),
        Token::End => "the end of the text".to_owned(),
        Token::Number(..) | Token::Name(_) => "more text".to_owned(),
    }
}

impl<'a> Parser<'a> {
    /// Reads signs and opening brackets, then a number or a name; returns whether it was a number.
    #[inline]
    fn operand(&mut self, mut token: Token<'a>) -> Result<bool, ParseError> {
        loop {
            match token {
                Token::Number(whole, fraction, power) => return self.number(whole, fraction, power).map(|()| true),
                Token::Name(name) => {
                    if self.variable_or_call(name)? == Role::Variable {
                        return Ok(false);
                    }
                }
                Token::Sign(b'+') => {}
                Token::Sign(b'-') => self.pending.push(Pending::Operator(NEGATION, Step::Neg)),
                Token::Sign(b'(') => self.open(b')'),
                Token::Sign(b'[') => self.open(b']'),
                Token::Sign(b'{') => self.open(b'}'),
                _ => {
                    return Err(self
                        .lexer
                        .error(format!("expected a number, a name or `(`, but found {}", describe(token))));
                }
            }
            token = self.lexer.next()?;
        }
    }

    /// Reads closing brackets and one operator; returns the token that starts the next operand, or `None` at the end.
    #[inline]
    fn operator(&mut self, mut after_number: bool) -> Result<Option<Token<'a>>, ParseError> {
        loop {
            while let Some((name, exponent)) = self.lexer.plain_factor() {
                self.reduce(PRODUCT);
                self.name(name);
                exponent.into_iter().for_each(|exponent| self.expr.steps.push(Step::Raise(exponent)));
                self.expr.steps.push(Step::Mul);
            }
            let token = self.lexer.next()?;
            let (level, step) = match token {
                Token::Sign(b'+') => (SUM, Step::Add),
                Token::Sign(b'-') => (SUM, Step::Sub),
                Token::Sign(b'*') => (PRODUCT, Step::Mul),
                Token::Sign(b'/') => (PRODUCT, Step::Div),
                Token::Sign(b'^') => (POWER, Step::Power),
                Token::Sign(b'=')
                    if self.pending.iter().all(|p| matches!(p, Pending::Operator(level, _) if *level > EQUATION)) =>
                {
                    (EQUATION, Step::Sub)
                }
                Token::Sign(b'=') => return Err(self.lexer.error("`=` may stand once, outside all parentheses")),
                Token::Number(..) if after_number => {
                    return Err(self.lexer.error("two numbers in a row; expected an operator between them"));
                }
                Token::Number(..) | Token::Name(_) | Token::Sign(b'(' | b'[' | b'{') => {
                    self.push_operator(PRODUCT, Step::Mul);
                    return Ok(Some(token));
                }
                Token::Superscript(exponent) => {
                    self.expr.steps.push(Step::Raise(exponent));
                    continue;
                }
                Token::Sign(closer @ (b')' | b']' | b'}')) => {
                    self.close(closer)?;
                    after_number = false;
                    continue;
                }
                Token::Sign(b',') => {
                    self.reduce(EQUATION);
                    if let Some(Pending::Bracket { call: Some(Step::Apply(_, count)), .. }) = self.pending.last_mut() {
                        *count = count.saturating_add(1);
                        return self.lexer.next().map(Some);
                    }
                    return Err(self
                        .lexer
                        .error("unexpected comma: one expression is expected here, and decimals take a point"));
                }
                Token::Sign(_) if self.lexer.next()? != Token::End => {
                    return Err(self.lexer.error("text after `;`: one expression is expected here"));
                }
                Token::Sign(_) | Token::End => return self.finish().map(|()| None),
            };
            self.push_operator(level, step);
            return self.lexer.next().map(Some);
        }
    }

    #[inline]
    fn push_operator(&mut self, level: u8, step: Step) {
        if level == POWER {
            self.expr.steps.push(Step::Exponent);
        } else {
            self.reduce(level);
        }
        self.pending.push(Pending::Operator(level, step));
    }

    /// Emits the waiting operators that bind at least this tightly.
    #[inline(always)]
    fn reduce(&mut self, level: u8) {
        while let Some(&Pending::Operator(_, step)) =
            self.pending.last().filter(|p| matches!(p, Pending::Operator(own, _) if *own >= level))
        {
            self.pending.pop();
            match (step, &mut self.expr.steps[..]) {
                (Step::Power, [.., marker @ Step::Exponent, Step::Small(exponent)]) => {
                    *marker = Step::Raise(*exponent);
                    self.expr.steps.pop();
                }
                (Step::Neg, [.., Step::Small(value)]) => *value = -*value,
                _ => self.expr.steps.push(step),
            }
        }
    }

    fn open(&mut self, closer: u8) {
        self.pending.push(Pending::Bracket { closer, offset: self.lexer.start, call: None, arities: &[] });
    }

    fn close(&mut self, found: u8) -> Result<(), ParseError> {
        self.reduce(EQUATION);
        match self.pending.pop() {
            Some(Pending::Bracket { closer, call, offset, arities }) if closer == found => {
                if let Some(Step::Apply(index, count)) = call
                    && let name = &self.expr.functions[index as usize]
                    && !(arities.is_empty() || arities.contains(&count))
                {
                    let allowed = arities.iter().map(u32::to_string).collect::<Vec<_>>().join(" or ");
                    return Err(self
                        .lexer
                        .error_at(offset, format!("the number of arguments of {name} is {allowed}, not {count}")));
                }
                self.expr.steps.extend(call);
                Ok(())
            }
            Some(Pending::Bracket { closer, .. }) => {
                Err(self.lexer.error(format!("expected `{}`, but found `{}`", char::from(closer), char::from(found))))
            }
            _ => Err(self.lexer.error(format!("this `{}` closes no parenthesis", char::from(found)))),
        }
    }

    fn finish(&mut self) -> Result<(), ParseError> {
        self.reduce(EQUATION);
        let Some(&Pending::Bracket { closer, offset, .. }) = self.pending.last() else { return Ok(()) };
        Err(self.lexer.error_at(offset, format!("this parenthesis is never closed; expected `{}`", char::from(closer))))
    }

    #[inline]
    fn number(&mut self, whole: &str, fraction: &str, power: i64) -> Result<(), ParseError> {
        let digits = if fraction.is_empty() { whole.parse::<Integer>() } else { [whole, fraction].concat().parse() };
        let value = digits.map_err(|error| self.lexer.error(error.to_string()))?;
        self.expr.steps.push(value.to_i64().map_or(Step::Large(self.expr.numbers.len()), Step::Small));
        self.expr.numbers.extend(value.to_i64().is_none().then_some(value));
        let power = power
            .checked_sub(fraction.len() as i64)
            .ok_or_else(|| self.lexer.error("the power of ten is too large"))?;
        self.expr.steps.extend((power != 0).then_some(Step::Decimal(power)));
        Ok(())
    }

    #[inline]
    fn name(&mut self, name: &'a str) {
        if name == "I" {
            return self.expr.steps.push(Step::Imaginary);
        }
        let variables = &mut self.expr.variables;
        let same = |known: &String| known.len() == name.len() && known.bytes().eq(name.bytes());
        let known = if variables.len() <= FEW_NAMES {
            variables.iter().position(same)
        } else {
            self.indices.get(name).copied()
        };
        self.expr.steps.push(Step::Variable(known.unwrap_or_else(|| {
            self.indices.insert(name, variables.len());
            variables.push(name.to_owned());
            variables.len() - 1
        })));
    }
}
