//! The names of functions, as we and as other systems write them.

use crate::Function;

/// A function that is no [`Function`], and the numbers of arguments that it takes.
#[derive(Clone, Copy)]
pub struct Signature {
    pub name: &'static str,
    pub arities: &'static [u32],
}

const fn unary(name: &'static str) -> Signature {
    Signature { name, arities: &[1] }
}

/// No declaration makes a factor of these where `(` follows at once.
const RESERVED: [Signature; 10] = [
    unary("abs"),
    unary("erf"),
    unary("gamma"),
    Signature { name: "root", arities: &[2] },
    Signature { name: "rootsum", arities: &[3] },
    Signature { name: "diff", arities: &[2, 3] },
    Signature { name: "integrate", arities: &[2, 4] },
    Signature { name: "subs", arities: &[3] },
    Signature { name: "laplace", arities: &[3] },
    Signature { name: "inverse_laplace", arities: &[3] },
];

/// Users may declare these as variables or functions of their own.
const DECLARABLE: [Signature; 18] = [
    unary("sech"),
    unary("csch"),
    unary("coth"),
    unary("asec"),
    unary("acsc"),
    unary("acot"),
    unary("asech"),
    unary("acsch"),
    unary("acoth"),
    unary("sign"),
    unary("erfc"),
    unary("Si"),
    unary("Ci"),
    unary("Ei"),
    unary("heaviside"),
    unary("dirac"),
    Signature { name: "besselj", arities: &[2] },
    Signature { name: "besseli", arities: &[2] },
];

/// Other systems' names, in lower case and without underscores, and ours.
const SYNONYMS: [(&str, &str); 17] = [
    ("cosec", "csc"),
    ("cosech", "csch"),
    ("cotan", "cot"),
    ("cotanh", "coth"),
    ("sgn", "sign"),
    ("signum", "sign"),
    ("sinintegral", "Si"),
    ("sinint", "Si"),
    ("expintegralsi", "Si"),
    ("cosintegral", "Ci"),
    ("cosint", "Ci"),
    ("expintegralci", "Ci"),
    ("expintegralei", "Ei"),
    ("heavisidetheta", "heaviside"),
    ("unitstep", "heaviside"),
    ("diracdelta", "dirac"),
    ("fabs", "abs"),
];

/// What stands before the name of a function for its inverse, where we write `a`.
const INVERSE_PREFIXES: [&str; 3] = ["arc", "arg", "ar"];

/// No spelling is longer, so a longer name is not searched for.
const LONGEST_SPELLING: usize = 16;

/// A function that the library knows.
#[derive(Clone, Copy)]
pub enum Known {
    Elementary(Function),
    Further(Signature),
}

impl Known {
    /// The function with this very name, if no declaration can take the name from it.
    pub fn reserved(name: &str) -> Option<Self> {
        Function::named(name).map(Self::Elementary).or_else(|| Self::among(&RESERVED, name))
    }

    fn among(table: &[Signature], name: &str) -> Option<Self> {
        table.iter().find(|signature| signature.name == name).copied().map(Self::Further)
    }

    fn named(name: &str) -> Option<Self> {
        Self::reserved(name).or_else(|| Self::among(&DECLARABLE, name))
    }

    /// The function that `name` spells in any system.
    pub fn spelled(name: &str) -> Option<Self> {
        if !(2..=LONGEST_SPELLING).contains(&name.len()) || name.starts_with('_') || name.ends_with('_') {
            return None;
        }
        if let Some(known) = Self::named(name) {
            return Some(known);
        }
        let plain = name.replace('_', "").to_ascii_lowercase();
        let inverse = || {
            let direct = INVERSE_PREFIXES.iter().filter_map(|prefix| plain.strip_prefix(prefix));
            direct.filter_map(|direct| Self::named(&format!("a{}", our_name(direct)))).next()
        };
        let found = Self::named(our_name(&plain)).or_else(inverse)?;
        // `s_in` and `l_n` are variables with subscripts.
        let is_subscripted = name.contains('_') && plain.len() < "besselj".len();
        (!is_subscripted).then_some(found)
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Elementary(function) => function.name(),
            Self::Further(signature) => signature.name,
        }
    }

    /// Whether its name is as common for a variable, as in `gamma (1 - v)`.
    pub fn is_usual_variable(self) -> bool {
        matches!(self.name(), "gamma" | "root" | "diff" | "subs")
    }
}

fn our_name(name: &str) -> &str {
    SYNONYMS.iter().find(|(theirs, _)| *theirs == name).map_or(name, |(_, ours)| ours)
}

/// Whether the library knows a function of this name.
pub fn is_function_name(name: &str) -> bool {
    Known::named(name).is_some()
}

/// The function whose name is fewest edits away.
pub fn nearest_function(name: &str) -> &'static str {
    let typed = String::from_iter(name.chars().take(LONGEST_SPELLING)).to_lowercase();
    let further = RESERVED.iter().chain(&DECLARABLE).map(|signature| signature.name);
    let all = Function::ALL.iter().map(|function| function.name()).chain(further);
    all.min_by_key(|known| strsim::osa_distance(&typed, &known.to_lowercase())).expect("there are functions")
}
