//! What a bad file or a slow client can cost.

use super::*;

#[test]
#[cfg(target_os = "linux")]
fn a_row_of_60_mib_of_commas_is_refused_in_little_memory() {
    let site = Site::new("");
    site.write("commas.csv", &format!("name,card\n{}\n", ",".repeat(60 << 20)));
    let script = "ulimit -d 120000 && exec \"$0\" people import commas.csv";
    let mut command = Command::new("sh");
    command.args(["-c", script, env!("CARGO_BIN_EXE_badgewire")]).current_dir(site.path(""));
    Process::spawn(&mut command).finish().fails(1, "row 2 has more than 16384 columns");
}
