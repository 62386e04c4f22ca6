//! Whether a name is a variable or starts a call.

use super::Parser;
use crate::lexer::{Follower, Token};
use crate::spellings::{Known, Signature};
use crate::warning::Doubt;
use crate::{Declaration, ParseError, Step, is_constant_name};

/// What a name turned out to be.
#[derive(PartialEq)]
pub enum Role {
    Variable,
    /// Its bracket is open, and an argument comes next.
    Function,
}

impl<'a> Parser<'a> {
    #[inline]
    pub(super) fn variable_or_call(&mut self, name: &'a str) -> Result<Role, ParseError> {
        let is_single_letter = name.len() == 1 || name.as_bytes()[1..].iter().all(u8::is_ascii_digit);
        if is_single_letter && !self.lexer.at_parenthesis() {
            self.name(name);
            return Ok(Role::Variable);
        }
        let role = self.call_if_function(name)?;
        if role == Role::Variable {
            self.name(if name == "π" { "pi" } else { name });
        }
        Ok(role)
    }

    fn call_if_function(&mut self, name: &'a str) -> Result<Role, ParseError> {
        let declaration = (self.declared)(name);
        let reserved = Known::reserved(name);
        match (reserved, declaration) {
            (Some(known), _) if self.lexer.at_parenthesis() => return self.open_call(known),
            (None, Some(Declaration::Function)) if self.lexer.at_parenthesis() => return self.open_further(name, &[]),
            (Some(Known::Elementary(_)), Some(Declaration::Function)) | (_, None) => {}
            (_, Some(_)) => return Ok(Role::Variable),
        }
        if let Some((stem, _)) = name.split_once('[') {
            return self.indexed_name_or_call(name, stem);
        }
        match Known::spelled(name) {
            Some(known) => self.call_if_applied(name, known),
            None => {
                let is_word = name.chars().filter(|c| c.is_alphabetic()).nth(1).is_some() && !is_constant_name(name);
                if is_word && self.lexer.follower() == Follower::Bracket {
                    self.expr.warnings.add(name, Doubt::UnknownFunction);
                }
                Ok(Role::Variable)
            }
        }
    }

    /// `Sqrt[2]` is Mathematica's call, while `sign[2]` and `Si[2]` are variables with an index.
    fn indexed_name_or_call(&mut self, name: &str, stem: &str) -> Result<Role, ParseError> {
        let is_capitalized = stem.len() > 2 && stem.starts_with(|c: char| c.is_ascii_uppercase());
        match Known::spelled(stem).filter(|_| is_capitalized) {
            Some(known) if known.is_usual_variable() => self.expr.warnings.add(name, Doubt::NoArgument(known.name())),
            Some(known) => {
                self.lexer.shorten_token(stem.len());
                return self.open_call(known);
            }
            None => {}
        }
        Ok(Role::Variable)
    }

    fn call_if_applied(&mut self, name: &str, known: Known) -> Result<Role, ParseError> {
        let is_elementary = matches!(Known::reserved(name), Some(Known::Elementary(_)));
        let function = known.name();
        let is_doubtful = match self.lexer.follower() {
            Follower::Bracket => return self.open_call(known),
            Follower::SpacedBracket if !known.is_usual_variable() => return self.open_call(known),
            Follower::SpacedBracket => true,
            Follower::RaisedBracket if known.is_usual_variable() => true,
            Follower::RaisedBracket => {
                return Err(self.lexer.error(format!("a power of a function is written {function}(x)^2")));
            }
            Follower::Operand if is_elementary => {
                self.lexer.next()?;
                return Err(self.lexer.error(format!("expected `(` after the function {name}")));
            }
            Follower::Operand => !known.is_usual_variable(),
            Follower::Operator => is_elementary,
        };
        if is_doubtful {
            self.expr.warnings.add(name, Doubt::NoArgument(function));
        }
        Ok(Role::Variable)
    }

    fn open_call(&mut self, known: Known) -> Result<Role, ParseError> {
        match known {
            Known::Elementary(function) => self.open_arguments(Step::Call(function), &[]),
            Known::Further(Signature { name, arities }) => self.open_further(name, arities),
        }
    }

    fn open_further(&mut self, name: &str, arities: &'static [u32]) -> Result<Role, ParseError> {
        let index = self.expr.functions.len() as u32;
        self.expr.functions.push(name.to_owned());
        self.open_arguments(Step::Apply(index, 1), arities)
    }

    fn open_arguments(&mut self, call: Step, arities: &'static [u32]) -> Result<Role, ParseError> {
        let closer = match self.lexer.next()? {
            Token::Sign(b'[') => b']',
            Token::Sign(b'{') => b'}',
            _ => b')',
        };
        self.pending.push(super::Pending::Bracket { closer, offset: self.lexer.start, call: Some(call), arities });
        Ok(Role::Function)
    }
}
