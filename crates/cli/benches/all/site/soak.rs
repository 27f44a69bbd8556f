//! Runs a gateway at full load for an hour, to measure its memory, and to check that memory and file descriptors do not
//! grow.

use super::scale::{IN_A_GROUP, LargeSite, usage};
use crate::{Target, row};
use std::time::{Duration, Instant};

const TIME: Duration = Duration::from_secs(3600);
const PARTS: u32 = 6;

/// Returns the resident memory of a process in MB, and the number of its open file descriptors.
fn memory_and_handles(process: u32) -> [f64; 2] {
    let status = std::fs::read_to_string(format!("/proc/{process}/status")).unwrap();
    let kilobytes: f64 =
        status.split("VmRSS:").nth(1).unwrap().split_whitespace().next().unwrap().parse().unwrap();
    [kilobytes * 1024.0 / 1e6, std::fs::read_dir(format!("/proc/{process}/fd")).unwrap().count() as f64]
}

/// Runs the site of `scale` with one card a second on each line, while people are edited and the API is read.
pub fn run() {
    let (LargeSite { site, .. }, start) = (&LargeSite::start(250, Duration::from_secs(1)), Instant::now());
    let medians = Vec::from_iter((1..=PARTS).map(|part| {
        let mut samples = Vec::new();
        while start.elapsed() < TIME * part / PARTS {
            let card = fastrand::u32(1..=250 * IN_A_GROUP);
            for verb in ["block", "unblock"] {
                site.run(&format!("people {verb} 0x{card:08X}"));
                ["doors", "status", "events?newest=true&limit=1000"]
                    .into_iter()
                    .for_each(|path| _ = site.get(path));
                std::thread::sleep(Duration::from_secs(5));
                samples.push(memory_and_handles(site.process()));
            }
        }
        let [memory, descriptors] = [0, 1].map(|at| {
            samples.sort_by(|a, b| a[at].total_cmp(&b[at]));
            samples[samples.len() / 2][at]
        });
        println!(
            "after {} min: {memory:.1} MB, {descriptors} descriptors, {} events",
            start.elapsed().as_secs() / 60,
            site.get("status")["seq"]
        );
        [memory, descriptors]
    }));
    row("peak memory", usage(site.process()).1, 150.0, "MB", Target::AtMost(1.0));
    for (at, (what, unit)) in [("memory", "MB"), ("descriptors", "")].into_iter().enumerate() {
        row(
            &format!("{what} in the last ten minutes, and in the second"),
            medians[5][at],
            medians[1][at],
            unit,
            Target::AtMost(1.05),
        );
    }
}
