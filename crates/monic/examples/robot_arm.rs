//! Inverse kinematics: every way for a planar arm with two links to put its hand on a point.
//!
//!     cargo run --release --example robot_arm

use monic::{Context, Poly, Solutions};

const LINKS: [f64; 2] = [2.0, 1.5];

/// The angles of both links against the x axis. Their cosines and sines are the unknowns.
fn poses([x, y]: [f64; 2]) -> Result<Vec<[f64; 2]>, Box<dyn std::error::Error>> {
    let [upper, fore] = LINKS;
    let equations = [
        format!("{upper}*c1 + {fore}*c2 = {x}"),
        format!("{upper}*s1 + {fore}*s2 = {y}"),
        "c1^2 + s1^2 = 1".to_owned(),
        "c2^2 + s2^2 = 1".to_owned(),
    ];
    let equations = equations.iter().map(|text| text.parse()).collect::<Result<Vec<Poly>, _>>()?;
    let mut poses = Vec::new();
    for point in Solutions::of(&equations, Context::plain())?.real_points()? {
        // The unknowns are sorted by name: c1, c2, s1, s2.
        let at = point.to_decimals(17)?.iter().map(|text| text.parse()).collect::<Result<Vec<f64>, _>>()?;
        poses.push([at[2].atan2(at[0]), at[3].atan2(at[1])]);
    }
    Ok(poses)
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    // Within reach, exactly at its edge, and just beyond. Rounding could not tell the last two apart.
    for (target, count) in [([1.0, 2.0], 2), ([2.1, 2.8], 1), ([2.1, 2.800000000000001], 0)] {
        let poses = poses(target)?;
        println!("{target:?}: {:.3?}", Vec::from_iter(poses.iter().map(|pose| pose.map(f64::to_degrees))));
        assert_eq!(poses.len(), count);
        for [first, second] in poses {
            assert!((LINKS[0] * first.cos() + LINKS[1] * second.cos() - target[0]).abs() < 1e-12);
        }
    }
    Ok(())
}

#[test]
fn the_example_runs() {
    main().unwrap();
}
