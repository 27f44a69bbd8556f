//! Reads the script from standard input, on a thread of its own.

use super::script::{HELP, Line, line};
use crate::out;
use badgewire_messages::{Message, message};
use badgewire_proto::soyal::Dialect;
use badgewire_sim::Action;
use std::io::{self, BufRead, Read};
use tokio::sync::mpsc;

const MAX_LINE_LENGTH: u64 = 4096;

/// The number of a script line, the address of the device that it names, and the action.
type Step = (u64, Option<u8>, Action);

pub fn complain(line: u64, problem: Message) {
    out::warn(message!(script_line_ignored, line, problem));
}

pub fn read_standard_input(dialect: Dialect) -> mpsc::Receiver<Step> {
    let (sender, steps) = mpsc::channel(1);
    std::thread::spawn(move || {
        let mut input = io::stdin().lock();
        for number in 1.. {
            wait_for_foreground();
            let mut bytes = Vec::new();
            if !matches!(input.by_ref().take(MAX_LINE_LENGTH).read_until(b'\n', &mut bytes), Ok(1..)) {
                return;
            }
            if bytes.len() as u64 == MAX_LINE_LENGTH && !bytes.ends_with(b"\n") {
                complain(number, message!(script_line_too_long, most = MAX_LINE_LENGTH));
                let _ = input.skip_until(b'\n');
                continue;
            }
            match line(&String::from_utf8_lossy(&bytes), dialect) {
                Ok(Line::Blank) => {}
                Ok(Line::Help) => HELP.lines().for_each(out::note),
                Ok(Line::Wait(time)) => std::thread::sleep(time),
                Ok(Line::Act(id, action)) => drop(sender.blocking_send((number, id, action))),
                Err(problem) => complain(number, problem),
            }
        }
    });
    steps
}

/// Waits until this process is in the foreground. A background job that reads from its terminal is suspended, which
/// would also stop the emulated devices.
fn wait_for_foreground() {
    #[cfg(unix)]
    while rustix::termios::tcgetpgrp(io::stdin()).is_ok_and(|group| group != rustix::process::getpgrp()) {
        std::thread::sleep(std::time::Duration::from_millis(200));
    }
}
