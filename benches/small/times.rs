//! Small calls beside FLINT's C interface, which needs Debian's `libflint-dev`:
//! `cargo bench -p monic-benches --bench small`.

mod calls;
#[path = "../timing.rs"]
mod timing;

use std::process::Command;

const PEER: &str = concat!(env!("CARGO_TARGET_TMPDIR"), "/flint_small");

fn main() -> monic::Result<()> {
    let source = concat!(env!("CARGO_MANIFEST_DIR"), "/peers/flint_small.c");
    if !Command::new("cc")
        .args(["-O2", source, "-o", PEER, "-lflint", "-lgmp"])
        .status()
        .is_ok_and(|status| status.success())
    {
        eprintln!("FLINT's times are left out: install libflint-dev");
    }
    println!("| call | terms | monic, ns | FLINT, ns | speed-up |\n|---|--:|--:|--:|--:|");
    calls::each(&|name, operands, call| {
        let output = Command::new(PEER).arg(name).args(operands.map(|f| f.to_string().replace(' ', ""))).output();
        let peer = output.ok().and_then(|output| String::from_utf8(output.stdout).ok()?.trim().parse().ok());
        let (time, peer) = (timing::nanoseconds(call), peer.unwrap_or(f64::NAN));
        println!("| {name} | {} | {time:.0} | {peer:.0} | {:.2} |", operands[0].term_count(), peer / time);
    })
}
