//! Roots in the complex plane, as SVG.

use crate::answer::ListedRoot;
use std::io::{self, Write};

const SIDE: f64 = 640.0;
const MARGIN: f64 = 40.0;

/// Both axes have one scale, and the origin is in view. The only text is numbers, which need no escapes.
pub fn draw(roots: &[ListedRoot], out: &mut impl Write) -> io::Result<()> {
    let clamped = |root: &ListedRoot| root.place.map(|part| part.clamp(-1e300, 1e300));
    let ends = [0, 1].map(|axis| {
        roots
            .iter()
            .map(|root| clamped(root)[axis])
            .fold([0.0; 2], |[low, high]: [f64; 2], at| [low.min(at), high.max(at)])
    });
    let width = Some(ends.iter().map(|[low, high]| high - low).fold(0.0, f64::max))
        .filter(|&width| width > 1e-300)
        .unwrap_or(2.0);
    let pixel = |axis: usize, at: f64| {
        SIDE / 2.0 + [1.0, -1.0][axis] * (at - (ends[axis][0] + ends[axis][1]) / 2.0) / width * (SIDE - 2.0 * MARGIN)
    };
    let (x0, y0) = (pixel(0, 0.0), pixel(1, 0.0));
    writeln!(
        out,
        r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {SIDE} {SIDE}" font-family="sans-serif" font-size="12">"#
    )?;
    writeln!(out, r#"<title>Roots in the complex plane</title><rect width="{SIDE}" height="{SIDE}" fill="white"/>"#)?;
    writeln!(out, r#"<path d="M0 {y0:.2}H{SIDE}M{x0:.2} 0V{SIDE}" stroke="gray"/>"#)?;
    let power = (width / 2.5).log10().floor();
    let unit = [5, 2, 1].into_iter().find(|&unit| f64::from(unit) * 10f64.powf(power) <= width / 2.5).unwrap_or(1);
    for count in (-7..=7).filter(|&count| count != 0).map(|count| count * unit) {
        let value = f64::from(count) * 10f64.powf(power);
        let label = if power.abs() > 4.0 {
            format!("{count}e{power}")
        } else {
            format!("{value:.*}", (-power).max(0.0) as usize)
        };
        let (x, y) = (pixel(0, value), pixel(1, value));
        writeln!(out, r#"<path d="M{x:.2} {:.2}v8M{:.2} {y:.2}h8" stroke="gray"/>"#, y0 - 4.0, x0 - 4.0)?;
        writeln!(out, r#"<text x="{x:.2}" y="{:.2}" text-anchor="middle">{label}</text>"#, y0 + 18.0)?;
        writeln!(out, r#"<text x="{:.2}" y="{:.2}">{label} i</text>"#, x0 + 7.0, y + 4.0)?;
    }
    for root in roots {
        let ([re, im], radius) = (clamped(root), 3.0 * (root.multiplicity as f64).sqrt().min(4.0));
        write!(out, r#"<circle cx="{:.2}" cy="{:.2}" r="{radius:.1}" fill="crimson">"#, pixel(0, re), pixel(1, im))?;
        let value = root.value.as_deref().expect("only numbers are plotted");
        writeln!(out, "<title>{value}, multiplicity {}</title></circle>", root.multiplicity)?;
    }
    writeln!(out, "</svg>")
}
