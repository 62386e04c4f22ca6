//! The secular equation of a list of nodes: its weights, the discs that they prove, and the iteration on it.

use super::Disc;
use crate::numbers::{Ball, Complex, Point, Scalar, Wide};
use monic_core::{Context, Result, Rng};

/// Sweeps before the nodes are renewed.
const SWEEPS: usize = 64;
/// A node stays once its weight is this many bits below its distance from the others, over the degree.
const SETTLED_BITS: i64 = 30;

pub struct Node {
    pub point: Point,
    /// The polynomial's value, to 50 bits.
    pub value: Option<Complex<Wide>>,
    /// The bits that cancel in it.
    pub lost: u64,
}

impl Node {
    pub fn new(point: Point) -> Self {
        Self { point, value: None, lost: 0 }
    }
}

/// What a node knows of the others.
struct Row<T> {
    /// The differences that cancel too much for two doubles.
    close: Vec<(usize, Complex<T>)>,
    weight: Complex<Wide>,
    /// At most the distance to any other node and to zero.
    clearance: Wide,
}

pub struct Equation<T> {
    /// Each node as the sum of two numbers.
    parts: Vec<[Complex<T>; 2]>,
    rows: Vec<Row<T>>,
    /// The weights over `scale`, which is the size of the largest.
    weights: Vec<Complex<T>>,
    scale: Wide,
}

impl<T: Scalar> Equation<T> {
    pub fn new(nodes: &[Node], lead: Wide, context: &Context) -> Result<Self> {
        let split = |node: &Node| {
            let high = node.point.with_bits(53);
            [Complex::narrow(high.wide()), Complex::narrow(node.point.minus(&high).wide())]
        };
        let mut equation =
            Self { parts: nodes.iter().map(split).collect(), rows: Vec::new(), weights: Vec::new(), scale: Wide::ONE };
        let work = 10.0 * (nodes.len() as f64).powi(2);
        equation.rows =
            context.map(nodes.len(), work, |i, context| context.checkpoint().map(|()| equation.row(nodes, i, lead)))?;
        let largest = equation.rows.iter().map(|row| row.weight.size().exponent()).fold(-1 << 50, i64::max);
        equation.scale = Wide::ONE.shifted(largest);
        equation.weights =
            equation.rows.iter().map(|row| Complex::narrow(row.weight.scaled(Wide::ONE.shifted(-largest)))).collect();
        Ok(equation)
    }

    /// Node `i` minus each node, roughly if they are close.
    fn rough_differences(&self, i: usize) -> impl Iterator<Item = Complex<T>> {
        let [high, low] = self.parts[i];
        self.parts.iter().map(move |other| (high - other[0]) + (low - other[1]))
    }

    /// The same, each to 50 bits.
    fn differences(&self, i: usize, buffer: &mut Vec<Complex<T>>) {
        buffer.clear();
        buffer.extend(self.rough_differences(i));
        self.rows[i].close.iter().for_each(|&(j, exact)| buffer[j] = exact);
    }

    fn row(&self, nodes: &[Node], i: usize, lead: Wide) -> Row<T> {
        let (size, mut close) = (self.parts[i][0].size(), Vec::new());
        let (mut nearest, mut product, mut recent) =
            (size, Complex::<Wide>::real(1.0).scaled(lead), Complex::<T>::real(1.0));
        for (j, mut difference) in self.rough_differences(i).enumerate().filter(|entry| entry.0 != i) {
            if difference.size() < size * T::from(1e-14) {
                difference = Complex::narrow(nodes[i].point.minus(&nodes[j].point).wide());
                close.push((j, difference));
            }
            nearest = if difference.size() < nearest { difference.size() } else { nearest };
            recent = recent * difference;
            if !(T::from(1e-100) < recent.size() && recent.size() < T::from(1e100)) {
                (product, recent) = (product * recent.wide(), Complex::real(1.0));
            }
        }
        let (value, clearance) = (nodes[i].value.unwrap_or(Complex::real(0.0)), nearest.into() * Wide::from(0.7));
        let weight = if clearance.is_zero() { Complex::real(0.0) } else { value * (product * recent.wide()).inverse() };
        Row { close, weight, clearance }
    }

    /// The discs, if the nodes prove them; otherwise better nodes.
    pub fn advance(&self, nodes: &mut [Node], rng: &mut Rng, context: &Context) -> Result<Option<Vec<Disc>>> {
        let degree = Wide::from(nodes.len() as f64);
        let is_within =
            |i: usize, bits: i64| (self.rows[i].weight.size() * degree).shifted(bits) < self.rows[i].clearance;
        if (0..nodes.len()).all(|i| is_within(i, 10)) {
            return context
                .map(nodes.len(), 10.0 * (nodes.len() as f64).powi(2), |i, _| Ok(self.disc(i, &nodes[i].point)))
                .map(Some);
        }
        let moving: Vec<usize> = (0..nodes.len()).filter(|&i| !is_within(i, SETTLED_BITS)).collect();
        let (offsets, gaps) = self.iterate(&moving, context)?;
        for i in moving {
            let node = &mut nodes[i];
            // Nodes that meet, or lie at zero, are pushed apart.
            let least =
                if self.rows[i].clearance.is_zero() { Wide::ONE.shifted(node.point.exponent + 8) } else { Wide::ZERO };
            let push = Complex::polar(0.0, rng.below(6283) as f64 / 1e3).scaled(least + gaps[i].shifted(-52));
            let moved = node.point.plus(&Point::near(offsets[i].wide() + push));
            let resolution = (gaps[i] + least + offsets[i].wide().size().shifted(-52)) / degree;
            let bits = (moved.wide().size().exponent() - resolution.exponent()).clamp(0, moved.bits() as i64 + 64)
                + SETTLED_BITS
                + 6;
            (node.point, node.value) = (moved.with_bits((bits as u64).next_multiple_of(64)), None);
        }
        Ok(None)
    }

    /// Every weight is below `2^-10 / n` of its clearance, so near this node the other terms sum to some `s` below
    /// `2^-8`. By Rouché's theorem one root lies within twice the weight, and then at `node - weight / (1 + s)`.
    fn disc(&self, i: usize, node: &Point) -> Disc {
        let (Row { weight, clearance, .. }, mut differences) = (&self.rows[i], Vec::new());
        self.differences(i, &mut differences);
        let terms = self.weights.iter().zip(differences).enumerate().filter(|term| term.0 != i);
        let others: Wide =
            terms.fold(T::from(0.0), |sum, (_, (weight, difference))| sum + weight.size() / difference.size()).into();
        // The weights are rounded, and those that a double cannot hold were dropped.
        let (count, dropped) = (Wide::from(self.rows.len() as f64 + 8.0), self.scale.shifted(-690) / *clearance);
        let share = (others * self.scale + dropped * count).shifted(1) + count.shifted(-47);
        let share = if share < Wide::from(0.01) { share } else { Wide::from(0.01) };
        let radius = (weight.size() * share).up() + clearance.shifted(-120);
        Disc::new(Ball { center: node.minus(&Point::near(*weight)), radius }, clearance.shifted(-1))
    }

    /// Each approximation as an offset from its node, and its distance from the others.
    fn iterate(&self, moving: &[usize], context: &Context) -> Result<(Vec<Complex<T>>, Vec<Wide>)> {
        let (mut offsets, mut gaps) =
            (vec![Complex::real(0.0); self.rows.len()], Vec::from_iter(self.rows.iter().map(|row| row.clearance)));
        let (mut active, mut differences) = (moving.to_vec(), Vec::new());
        for _ in 0..SWEEPS {
            let mut stopped = Ok(());
            active.retain(|&i| {
                stopped = stopped.clone().and_then(|()| context.checkpoint());
                self.differences(i, &mut differences);
                stopped.is_ok() && self.step(i, &differences, &mut offsets, &mut gaps[i])
            });
            stopped?;
        }
        Ok((offsets, gaps))
    }

    /// One step of Aberth's iteration; returns whether another can gain anything.
    fn step(&self, i: usize, differences: &[Complex<T>], offsets: &mut [Complex<T>], gap: &mut Wide) -> bool {
        let (offset, zero) = (offsets[i], Complex::<T>::real(0.0));
        let (mut sum, mut slope, mut repulsion, mut noise, mut nearest) =
            (zero, zero, zero, zero.re, (self.parts[i][0] + offset).size());
        for range in [0..i, i + 1..differences.len()] {
            let others = differences[range.clone()].iter().zip(&self.weights[range.clone()]).zip(&offsets[range]);
            for ((&difference, &weight), &other) in others {
                let (to_node, to_root) = ((difference + offset).inverse(), difference + offset - other);
                let term = weight * to_node;
                (sum, slope, noise) = (sum + term, slope + term * to_node, noise + term.size());
                repulsion = repulsion + (to_node - to_root.inverse());
                nearest = if to_root.size() < nearest { to_root.size() } else { nearest };
            }
        }
        // The polynomial over the product of the distances to the other nodes, and its derivative.
        let (weight, offset, factor) =
            (self.rows[i].weight, offset.wide(), Complex::real(1.0) + sum.wide().scaled(self.scale));
        let (value, derivative) = (offset * factor + weight, factor - offset * slope.wide().scaled(self.scale));
        let noise = (offset.size() * (Wide::ONE + noise.into() * self.scale) + weight.size()).shifted(-48);
        let step = value * (derivative + value * repulsion.wide()).inverse();
        let is_finite = [sum, slope, repulsion].iter().all(|part| part.wide().size() < Wide::HUGE.shifted(-8));
        let reach = (self.parts[i][0].wide().size() + offset.size()).shifted(64);
        if !is_finite || value.size() <= noise || step.size() > reach {
            return false;
        }
        (offsets[i], *gap) = (Complex::narrow(offset - step), nearest.into());
        step.size() > gap.shifted(-24) && step.size() > offset.size().shifted(-50)
    }
}
