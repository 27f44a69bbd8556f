//! The peak memory of `decode` on a large file.

use crate::{PROGRAM, Target, decoders, row};
use std::io::{BufRead, BufReader, Write};
use std::process::{Command, Stdio};

pub fn run() {
    let (mut file, block) = (tempfile::NamedTempFile::new().unwrap(), decoders::ecard().repeat(4609));
    (0..1000).for_each(|_| file.write_all(&block).unwrap());
    let mut child = Command::new(PROGRAM)
        .args(["decode", "emit", "--json"])
        .arg(file.path())
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    let mut lines = BufReader::new(child.stdout.take().unwrap()).split(b'\n');
    // The remaining lines do not fit in the pipe, so the process is still running when its memory is read.
    let first = lines.by_ref().take(4609 * 999).count();
    let memory = crate::site::scale::usage(child.id()).1;
    assert_eq!((first + lines.count(), child.wait().unwrap().success()), (4609 * 1000, true));
    row("decode --json of 1 GB: peak memory", memory, 20.0, "MB", Target::AtMost(1.0));
}
