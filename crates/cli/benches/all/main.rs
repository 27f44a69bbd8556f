//! Measures every speed and memory target, and prints each result beside its limit from the same run.
//!
//! `cargo bench` runs all groups except `soak`, which takes an hour. `cargo bench -- wire` runs one group.

mod decoders;
#[cfg(unix)]
mod disk;
#[cfg(target_os = "linux")]
mod memory;
#[cfg(unix)]
mod race;
#[cfg(unix)]
mod site;
#[cfg(unix)]
mod wire;

#[cfg(unix)]
const PROGRAM: &str = env!("CARGO_BIN_EXE_badgewire");

enum Target {
    AtLeast(f64),
    AtMost(f64),
    /// The figure is only reported.
    None,
}

/// Prints `result / limit` and whether that meets `target`.
fn row(work: &str, result: f64, limit: f64, unit: &str, target: Target) {
    let ratio = result / limit;
    let (target, is_met) = match target {
        Target::AtLeast(least) => (format!(">= {least:.2}"), ratio >= least),
        Target::AtMost(most) => (format!("<= {most:.2}"), ratio <= most),
        Target::None => return println!("{work:<56} {result:>8.2} {limit:>8.2}  {unit:<9} {ratio:>6.2}"),
    };
    println!(
        "{work:<56} {result:>8.2} {limit:>8.2}  {unit:<9} {ratio:>6.2}  {target}  {}",
        if is_met { "met" } else { "MISSED" }
    );
}

fn main() {
    let groups: &[(&str, fn())] = &[
        ("decoders", decoders::run),
        #[cfg(unix)]
        ("wire", wire::run),
        #[cfg(unix)]
        ("scan", wire::scans),
        #[cfg(target_os = "linux")]
        ("memory", memory::run),
        #[cfg(unix)]
        ("site", site::run),
        #[cfg(unix)]
        ("console", site::console::run),
        #[cfg(unix)]
        ("mqtt", site::mqtt::run),
        #[cfg(unix)]
        ("race", race::run),
        #[cfg(unix)]
        ("paced", site::paced::run),
        #[cfg(unix)]
        ("doors", site::doors::run),
        #[cfg(unix)]
        ("bus", site::bus::run),
        #[cfg(unix)]
        ("fill", site::bus::fills),
        #[cfg(target_os = "linux")]
        ("scale", site::scale::run),
        #[cfg(target_os = "linux")]
        ("idle", site::scale::idle),
        #[cfg(target_os = "linux")]
        ("soak", site::soak::run),
    ];
    let wanted: Vec<String> = std::env::args().skip(1).filter(|word| !word.starts_with('-')).collect();
    println!("{:<56} {:>8} {:>8}  {:<9} {:>6}  target", "work", "result", "limit", "unit", "ratio");
    for (_, run) in groups
        .iter()
        .filter(|(name, _)| wanted.is_empty() && *name != "soak" || wanted.iter().any(|word| word == name))
    {
        #[cfg(unix)]
        disk::settle();
        run();
    }
}
