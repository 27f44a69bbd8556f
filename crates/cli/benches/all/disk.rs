//! Measures the disk alone, as a baseline for the other benchmarks.

use crate::site::{p99, timed};
use std::fs::File;
use std::io::Write;
use std::path::Path;
use std::time::{Duration, Instant};

fn flush(file: &mut File) -> Duration {
    timed(|| file.write_all(&[0; 4096]).and_then(|()| file.sync_data()).unwrap())
}

pub fn bare_flush(folder: &Path) -> f64 {
    let mut file = File::create(folder.join("flush")).unwrap();
    p99((0..500).map(|_| flush(&mut file)).collect())
}

/// Waits until the disk is quiet. Deleting the files of one group of benchmarks can stall every flush for seconds,
/// which would distort the times of the next group.
pub fn settle() {
    let mut file = tempfile::tempfile_in(env!("CARGO_TARGET_TMPDIR")).unwrap();
    let (start, mut last_stall) = (Instant::now(), Instant::now());
    while last_stall.elapsed().as_secs() < 5 && start.elapsed().as_secs() < 60 {
        if flush(&mut file).as_millis() > 20 {
            last_stall = Instant::now();
        }
        std::thread::sleep(Duration::from_millis(50));
    }
}
