//! An order as a list of *fields*: numbers, linear in the exponents, that are compared in turn.

use crate::{Layout, MAX_EXPONENT, Order, Words};
use monic_core::{Error, Result};
use std::cmp::Ordering;

#[derive(Clone, Debug, PartialEq)]
enum Field {
    /// A weighted sum of the exponents from `first` on.
    Degree {
        first: usize,
        weights: Vec<u32>,
    },
    Exponent {
        variable: usize,
        reversed: bool,
    },
}

impl Field {
    #[inline]
    fn value(&self, exponents: &[u64]) -> u128 {
        match self {
            Self::Exponent { variable, .. } => exponents[*variable].into(),
            Self::Degree { first, weights } => {
                weights.iter().zip(&exponents[*first..]).map(|(&weight, &e)| u128::from(weight) * u128::from(e)).sum()
            }
        }
    }

    fn is_reversed(&self) -> bool {
        matches!(self, Self::Exponent { reversed: true, .. })
    }
}

/// The fields of one order in a given number of variables. Every exponent is one of them.
#[derive(Clone, Debug, PartialEq)]
pub struct Scheme {
    fields: Vec<Field>,
    field_of: Vec<usize>,
    is_lex: bool,
}

impl Scheme {
    /// Fails if weights or blocks do not match the number of variables.
    pub fn new(order: &Order, arity: usize) -> Result<Self> {
        let (mut fields, mut pending) = (Vec::new(), vec![(order, 0..arity)]);
        while let Some((order, variables)) = pending.pop() {
            let (first, count) = (variables.start, variables.len());
            match order {
                Order::Lex | Order::GrLex | Order::GrevLex => {
                    let graded = *order != Order::Lex && count > 1;
                    fields.extend(graded.then(|| Field::Degree { first, weights: vec![1; count] }));
                    let reversed = graded && *order == Order::GrevLex;
                    let place = |i| if reversed { first + count - 1 - i } else { first + i };
                    fields.extend((0..count).map(|i| Field::Exponent { variable: place(i), reversed }));
                }
                Order::Weighted(weights, ties) if weights.len() == count => {
                    fields.push(Field::Degree { first, weights: weights.clone() });
                    pending.push((ties, variables));
                }
                Order::Block(blocks) if blocks.iter().map(|block| block.0 as u128).sum::<u128>() == count as u128 => {
                    let mut end = variables.end;
                    for (size, order) in blocks.iter().rev() {
                        pending.push((order, end - size..end));
                        end -= size;
                    }
                }
                _ => return Err(Error::InvalidArgument("the order does not match the number of variables")),
            }
        }
        let mut field_of = vec![0; arity];
        for (index, field) in fields.iter().enumerate() {
            if let Field::Exponent { variable, .. } = field {
                field_of[*variable] = index;
            }
        }
        Ok(Self { is_lex: fields.len() == arity, fields, field_of })
    }

    /// The lexicographic scheme, whose fields are the exponents.
    pub fn lex(arity: usize) -> Self {
        let fields = (0..arity).map(|variable| Field::Exponent { variable, reversed: false }).collect();
        Self { fields, field_of: (0..arity).collect(), is_lex: true }
    }

    /// The number of variables.
    #[inline]
    pub fn arity(&self) -> usize {
        self.field_of.len()
    }

    /// Whether the fields are just the exponents.
    #[inline]
    pub fn is_lex(&self) -> bool {
        self.is_lex
    }

    /// The field that holds a variable's exponent.
    #[inline]
    pub fn field_of(&self, variable: usize) -> usize {
        self.field_of[variable]
    }

    /// The tightest layout for fields up to `largest`.
    pub fn layout(&self, largest: u128) -> Result<Layout> {
        if largest > MAX_EXPONENT.into() {
            return Err(Error::ExponentOverflow);
        }
        Ok(Layout::new(self.fields.len(), largest as u64))
    }

    /// The tightest layout of all.
    pub fn narrowest(&self) -> Layout {
        Layout::new(self.fields.len(), 0)
    }

    /// The largest field of a monomial.
    #[inline]
    pub fn largest_field(&self, exponents: &[u64]) -> u128 {
        if self.is_lex {
            return exponents.iter().fold(0, |a, &b| b.max(a)).into();
        }
        self.fields.iter().map(|field| field.value(exponents)).fold(0, u128::max)
    }

    /// Compares two exponent vectors.
    pub fn compare(&self, a: &[u64], b: &[u64]) -> Ordering {
        let by = |field: &Field| {
            if field.is_reversed() { field.value(b).cmp(&field.value(a)) } else { field.value(a).cmp(&field.value(b)) }
        };
        self.fields.iter().map(by).find(|order| order.is_ne()).unwrap_or(Ordering::Equal)
    }

    /// The fields of a monomial within the limit, negated where reversed: they compare and add as monomials do.
    pub fn sort_key(&self, exponents: &[u64]) -> Vec<i64> {
        self.fields
            .iter()
            .map(|field| field.value(exponents) as i64 * if field.is_reversed() { -1 } else { 1 })
            .collect()
    }

    /// Appends a monomial whose fields fit the layout.
    #[inline]
    pub fn pack(&self, layout: Layout, exponents: &[u64], words: &mut impl Extend<u64>) {
        match self.is_lex {
            true => layout.pack(|index| exponents[index], words),
            false => layout.pack(|index| self.fields[index].value(exponents) as u64, words),
        }
    }

    /// The exponents of a packed monomial.
    #[inline(always)]
    pub fn unpack(&self, layout: Layout, words: &[u64], exponents: &mut [u64]) {
        if self.is_lex {
            return layout.unpack(words, exponents);
        }
        exponents.iter_mut().zip(&self.field_of).for_each(|(exponent, &field)| *exponent = layout.field(words, field));
    }

    /// After an exclusive or with this, packed monomials compare word by word.
    #[inline]
    pub fn order_mask(&self, layout: Layout) -> Words {
        if self.is_lex {
            return Words::from_elem(0, layout.words());
        }
        let mut mask = Words::new();
        layout.pack(|index| if self.fields[index].is_reversed() { layout.capacity() } else { 0 }, &mut mask);
        mask
    }
}
