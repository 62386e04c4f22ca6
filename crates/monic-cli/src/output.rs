//! Files that are written whole or not at all.

use crate::failure::Failure;
use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::Path;

/// Fills a new file beside `path`, and renames it when it is complete. A device or a pipe is written to directly.
pub fn replace(path: &Path, fill: impl FnOnce(&mut BufWriter<File>) -> io::Result<()>) -> Result<(), Failure> {
    let write = |file: File| {
        let mut out = BufWriter::new(file);
        fill(&mut out).and_then(|()| out.flush())
    };
    // Through a link, the file that it names is replaced.
    let target = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
    let outcome = match fs::metadata(path) {
        Ok(old) if !old.is_file() => File::options().write(true).open(path).and_then(write),
        Ok(old) if old.permissions().readonly() => Err(io::ErrorKind::PermissionDenied.into()),
        old => {
            let draft = target.with_file_name(format!(".monic-{}.part", std::process::id()));
            File::create_new(&draft).and_then(|file| {
                let kept = old.map_or(Ok(()), |old| file.set_permissions(old.permissions()));
                let done = kept.and_then(|()| write(file)).and_then(|()| fs::rename(&draft, &target));
                done.inspect_err(|_| drop(fs::remove_file(&draft)))
            })
        }
    };
    outcome.map_err(|error| Failure::unanswered(format!("cannot write {path:?}: {error}")))
}
