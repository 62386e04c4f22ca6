//! Proves that the last commit serves a stranger: from a git URL, and from the packaged crates.

use crate::process::{Outcome, finish, root, run, target};
use std::fs;
use std::path::Path;
use std::process::Command;

/// A crate, and a program that depends on it alone.
const PROGRAMS: [(&str, &str); 3] = [
    ("monic-tree", "assert_eq!(monic_tree::SparseTree::from_iter([([1, 2], 3)]).get(&[1, 2]), Some(&3));"),
    ("monic-domains", "assert_eq!(monic_domains::factor_integer(&91.into()).unwrap()[1].0, 13);"),
    (
        "monic-factor",
        "use monic_factor::{Factor, dense::DenseRing, domains::Integers};
        let f = DenseRing::new(Integers, \"x\").generator().pow(6).unwrap() - 1;
        assert_eq!(f.factor().unwrap().factors.len(), 4);",
    ),
];

pub fn check() -> Outcome {
    let (outside, version) =
        (std::env::temp_dir().join(format!("monic-install-{}", std::process::id())), env!("CARGO_PKG_VERSION"));
    let (unpacked, url) = (outside.join("crates"), format!("file://{}", root().display()));
    fs::create_dir_all(&unpacked)?;
    run(env!("CARGO"), &["package", "--workspace", "--exclude=xtask", "--exclude=*-benches", "--no-verify"])?;
    // The packages name each other by version, so the registry's are replaced by these.
    let mut patches = "[patch.crates-io]\n".to_owned();
    for folder in fs::read_dir(root().join("crates"))? {
        let name = folder?.file_name().to_string_lossy().into_owned();
        let archive = target().join(format!("package/{name}-{version}.crate"));
        finish(Command::new("tar").arg("xzf").arg(archive).current_dir(&unpacked))?;
        patches += &format!("{name}.path = {:?}\n", unpacked.join(format!("{name}-{version}")));
    }
    fs::write(outside.join("patches.toml"), patches)?;
    let cli = format!("crates/monic-cli-{version}");
    for (source, config, command) in [
        (format!("git = {url:?}"), &[][..], &["--git", &url, "monic-cli"][..]),
        (format!("version = {version:?}"), &["--config", "patches.toml"], &["--path", &cli]),
    ] {
        // Unoptimized builds prove as much, in a fifth of the time.
        let cargo = |arguments: &[&[&str]]| {
            let mut cargo = Command::new(env!("CARGO"));
            cargo
                .current_dir(&outside)
                .env("CARGO_TARGET_DIR", outside.join("target"))
                .env("CARGO_PROFILE_DEV_DEBUG", "false");
            finish(cargo.args(arguments.concat()).args(config))
        };
        for (name, body) in PROGRAMS {
            project(&outside.join("user"), &format!("{name} = {{ {source}, default-features = false }}"), body)?;
            cargo(&[&["run", "--quiet", "--manifest-path", "user/Cargo.toml"]])?;
        }
        cargo(&[&["install", "--quiet", "--debug", "--force", "--root", "."], command])?;
        let answer = Command::new(outside.join("bin/monic")).args(["factor", "x^2-1"]).output()?.stdout;
        (answer == b"(x - 1)*(x + 1)\n").then_some(()).ok_or("the installed command gave another answer")?;
        println!("three projects and the command work with {source}");
    }
    Ok(fs::remove_dir_all(outside)?)
}

fn project(folder: &Path, dependency: &str, body: &str) -> std::io::Result<()> {
    fs::create_dir_all(folder.join("src"))?;
    fs::write(
        folder.join("Cargo.toml"),
        format!("[package]\nname = \"user\"\nedition = \"2021\"\n[dependencies]\n{dependency}\n"),
    )?;
    fs::write(folder.join("src/main.rs"), format!("fn main() {{ {body} }}\n"))
}
