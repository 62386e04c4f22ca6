//! The commands on ideals.

use crate::answer::Answer;
use crate::arguments::Operands;
use crate::commands::{Call, MANY};
use crate::failure::Failure;
use crate::operands::names_in;
use monic::{Poly, Representation};

impl Call<'_> {
    pub fn groebner(&mut self, operands: &Operands) -> Result<Answer, Failure> {
        let driver = self.options.representation();
        let eliminated = self.options.eliminate.as_deref().map(|list| names_in(list, "--eliminate")).transpose()?;
        let mut generators = self.read(operands, 1..=MANY)?;
        let Some(eliminated) = eliminated else {
            return Ok(Answer::List("basis", driver.groebner_basis(&generators, self.context)?));
        };

        if driver != Representation::Packed {
            let basis = driver.groebner_basis(&generators, self.context)?;
            generators.extend(basis);
        }
        match Poly::elimination_basis(&generators, &eliminated, self.context) {
            Err(monic::Error::UnknownName(name)) => {
                Err(Failure::unreadable(format!("--eliminate names {name}, which is not one of the variables")))
            }
            basis => Ok(Answer::List("basis", basis?)),
        }
    }

    pub fn radical(&mut self, operands: &Operands) -> Result<Answer, Failure> {
        Ok(Answer::List("basis", Poly::radical(&self.read(operands, 1..=MANY)?, self.context)?))
    }

    pub fn components(&mut self, operands: &Operands) -> Result<Answer, Failure> {
        Ok(Answer::Components(Poly::minimal_primes(&self.read(operands, 1..=MANY)?, self.context)?))
    }
}
