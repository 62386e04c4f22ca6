//! A parsed expression. It is a flat list in postfix order, so no depth of nesting can overflow the stack.

use crate::warning::Warnings;
use crate::{ParseError, Span, Warning};
use monic_integer::Integer;

/// An expression in numbers, variables, `+ - * / ^` and elementary functions.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Expr {
    pub(crate) steps: Vec<Step>,
    pub(crate) numbers: Vec<Integer>,
    pub(crate) variables: Vec<String>,
    pub(crate) functions: Vec<String>,
    pub(crate) warnings: Warnings,
}

/// One instruction for a stack machine.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Step {
    /// Pushes a number.
    Small(i64),
    /// Pushes the number with this index.
    Large(usize),
    /// Pushes the variable with this index.
    Variable(usize),
    /// Pushes the imaginary unit.
    Imaginary,
    /// Multiplies the top by ten to this power.
    Decimal(i64),
    /// Negates the top.
    Neg,
    /// Combines the top two.
    Add,
    /// Combines the top two.
    Sub,
    /// Combines the top two.
    Mul,
    /// Combines the top two.
    Div,
    /// Raises the top to a power that was written out.
    Raise(i64),
    /// The steps up to the matching `Power` compute an exponent.
    Exponent,
    /// Combines the top two.
    Power,
    /// Applies a function to the top.
    Call(Function),
    /// Applies the function with this index to so many values.
    Apply(u32, u32),
}

/// What a user has said that a name is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Declaration {
    /// A function of the user's own, where `(` follows at once.
    Function,
    /// A variable, even if it is `I` or spells a function, as `Si` does.
    Variable,
}

macro_rules! functions {
    ($($variant:ident $name:literal)*) => {
        /// An elementary function.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Function {
            $(#[doc = $name] $variant,)*
        }

        impl Function {
            /// Each of them.
            pub const ALL: &[Self] = &[$(Self::$variant),*];

            /// The function of this name.
            pub fn named(name: &str) -> Option<Self> {
                match name {
                    $($name => Some(Self::$variant),)*
                    "ln" => Some(Self::Log),
                    _ => None,
                }
            }

            /// Its name in text.
            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name,)*
                }
            }
        }
    };
}

functions! {
    Sqrt "sqrt" Exp "exp" Log "log" Sin "sin" Cos "cos" Tan "tan" Sec "sec" Csc "csc" Cot "cot" Asin "asin" Acos "acos"
    Atan "atan" Sinh "sinh" Cosh "cosh" Tanh "tanh" Asinh "asinh" Acosh "acosh" Atanh "atanh"
}

impl Expr {
    /// The names of the variables, in the order in which they first occur. `pi` and `EulerGamma` count as such.
    pub fn variables(&self) -> &[String] {
        &self.variables
    }

    /// The name, if the expression is one variable alone.
    pub fn as_variable(&self) -> Option<&str> {
        matches!(self.steps[..], [Step::Variable(_)]).then(|| self.variables[0].as_str())
    }

    /// The first few names that look like functions and were read as variables, such as `sine` in `sine(x)`.
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings.0
    }

    /// The same expression, with `I` as a variable.
    #[doc(hidden)]
    #[must_use]
    pub fn with_variable_i(mut self) -> Self {
        let variable = Step::Variable(self.variables.len());
        if self.steps.contains(&Step::Imaginary) {
            self.variables.push("I".to_owned());
            self.steps.iter_mut().filter(|step| **step == Step::Imaginary).for_each(|step| *step = variable);
        }
        self
    }

    /// The instructions, and the numbers that `Step::Large` refers to.
    #[doc(hidden)]
    pub fn program(&self) -> (&[Step], &[Integer]) {
        (&self.steps, &self.numbers)
    }
}

impl std::str::FromStr for Expr {
    type Err = ParseError;
    fn from_str(text: &str) -> Result<Self, ParseError> {
        Span::new(text).expr()
    }
}
