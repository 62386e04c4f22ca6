//! Proves that the last commit serves a stranger: from a git URL, and from the packaged crates.

use crate::process::{Outcome, finish, root, run, target};
use std::fs;
use std::path::Path;
use std::process::Command;

/// The crates that a program may depend on alone. Each one's front page shows such a program.
const USABLE_ALONE: [&str; 15] = [
    "monic-tree",
    "monic-domains",
    "monic-monomial",
    "monic-dense",
    "monic-sparse",
    "monic-slp",
    "monic-matrix",
    "monic-gcd",
    "monic-factor",
    "monic-groebner",
    "monic-roots",
    "monic-expr",
    "monic-algebraic",
    "monic-calculus",
    "monic-solve",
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
        for name in USABLE_ALONE {
            let program = front_page_program(&fs::read_to_string(root().join(format!("crates/{name}/src/lib.rs")))?);
            project(&outside.join("user"), &format!("{name} = {{ {source}, default-features = false }}"), &program)?;
            cargo(&[&["run", "--quiet", "--manifest-path", "user/Cargo.toml"]])?;
        }
        cargo(&[&["install", "--quiet", "--debug", "--force", "--root", "."], command])?;
        let answer = Command::new(outside.join("bin/monic")).args(["factor", "x^2-1"]).output()?.stdout;
        (answer == b"(x - 1)*(x + 1)\n").then_some(()).ok_or("the installed command gave another answer")?;
        println!("each crate's front page and the command work with {source}");
    }
    Ok(fs::remove_dir_all(outside)?)
}

/// The first example in a crate's documentation, in a `main` if it has none.
fn front_page_program(source: &str) -> String {
    let page = source.lines().filter_map(|line| line.strip_prefix("//!"));
    let example = page.skip_while(|line| *line != " ```").skip(1).take_while(|line| *line != " ```");
    let code = example.map(|line| line.trim_start().trim_start_matches("# ")).collect::<Vec<_>>().join("\n");
    match code.rsplit_once('\n') {
        _ if code.contains("fn main") => code,
        Some((_, last)) if last.starts_with("Ok::") => format!("fn main() {{ (|| {{ {code} }})().unwrap() }}"),
        _ => format!("fn main() {{ {code} }}"),
    }
}

fn project(folder: &Path, dependency: &str, program: &str) -> std::io::Result<()> {
    fs::create_dir_all(folder.join("src"))?;
    fs::write(
        folder.join("Cargo.toml"),
        format!("[package]\nname = \"user\"\nedition = \"2021\"\n[dependencies]\n{dependency}\n"),
    )?;
    fs::write(folder.join("src/main.rs"), program)
}
