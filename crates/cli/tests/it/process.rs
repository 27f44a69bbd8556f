//! Runs the program.

use serde_json::Value;
use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{Receiver, channel};
use std::time::{Duration, Instant};

/// Only a hung test waits this long.
pub const REPLY_TIMEOUT: Duration = Duration::from_secs(60);

#[derive(Debug)]
pub struct Output {
    pub status: i32,
    pub lines: Vec<String>,
    pub errors: String,
}

impl Output {
    #[track_caller]
    pub fn json(&self) -> Vec<Value> {
        assert_eq!(self.status, 0, "{self:?}");
        self.lines.iter().map(|line| serde_json::from_str(line).unwrap()).collect()
    }

    #[track_caller]
    pub fn fails(&self, status: i32, words: &str) {
        assert!(self.status == status, "wanted {status} and {words:?}: {self:?}");
        assert!(self.errors.contains(words), "wanted {status} and {words:?}: {self:?}");
    }
}

pub struct Process {
    pub child: Child,
    lines: Receiver<String>,
    errors: Receiver<String>,
}

fn lines_of(stream: impl Read + Send + 'static) -> Receiver<String> {
    let (sender, lines) = channel();
    std::thread::spawn(move || {
        BufReader::new(stream).lines().try_for_each(|line| sender.send(line.unwrap()))
    });
    lines
}

#[track_caller]
fn wait_for(lines: &Receiver<String>, words: &str) -> String {
    let (deadline, mut seen) = (Instant::now() + REPLY_TIMEOUT, Vec::new());
    while let Ok(line) = lines.recv_timeout(deadline.saturating_duration_since(Instant::now())) {
        if line.contains(words) {
            return line;
        }
        seen.push(line);
    }
    panic!("no line with {words:?} in {seen:?}");
}

pub fn badgewire(arguments: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_badgewire"));
    command.args(arguments.split_whitespace());
    command
}

impl Process {
    pub fn start(arguments: &str) -> Self {
        Self::spawn(&mut badgewire(arguments))
    }

    pub fn spawn(command: &mut Command) -> Self {
        let child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn();
        let mut child = child.unwrap_or_else(|error| panic!("cannot run {command:?}: {error}"));
        Self {
            lines: lines_of(child.stdout.take().unwrap()),
            errors: lines_of(child.stderr.take().unwrap()),
            child,
        }
    }

    pub fn tell(&mut self, lines: &str) {
        writeln!(self.child.stdin.as_mut().unwrap(), "{lines}").unwrap();
    }

    /// Skips standard output up to a line with `words`.
    #[track_caller]
    pub fn prints(&self, words: &str) -> String {
        wait_for(&self.lines, words)
    }

    /// Skips standard error up to a line with `words`.
    #[track_caller]
    pub fn warns(&self, words: &str) -> String {
        wait_for(&self.errors, words)
    }

    /// Presses Ctrl-C.
    #[cfg(unix)]
    pub fn interrupt(self) -> Output {
        use rustix::process::{Pid, Signal, kill_process};
        kill_process(Pid::from_child(&self.child), Signal::INT).unwrap();
        self.finish()
    }

    /// Waits for the end, and gives the output that has not been looked at.
    pub fn finish(mut self) -> Output {
        drop(self.child.stdin.take());
        let deadline = Instant::now() + REPLY_TIMEOUT;
        while self.child.try_wait().unwrap().is_none() {
            assert!(
                Instant::now() < deadline,
                "it did not end: {:?}",
                self.errors.try_iter().collect::<Vec<_>>()
            );
            std::thread::sleep(Duration::from_millis(2));
        }
        let status = self.child.wait().unwrap().code().unwrap_or(-1);
        Output {
            status,
            lines: self.lines.iter().collect(),
            errors: self.errors.iter().collect::<Vec<_>>().join("\n"),
        }
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        let _ = (self.child.kill(), self.child.wait());
    }
}

pub fn run(arguments: &str) -> Output {
    Process::start(arguments).finish()
}

pub fn run_with(arguments: &str, input: &[u8]) -> Output {
    let mut process = Process::start(arguments);
    // It may refuse before it has read everything.
    let _ = process.child.stdin.as_mut().unwrap().write_all(input);
    process.finish()
}

pub struct Emulator {
    pub process: Process,
    pub port: String,
    pub folder: tempfile::TempDir,
}

impl Emulator {
    fn start(arguments: &str, place: impl Fn(&std::path::Path) -> String) -> Self {
        let folder = tempfile::tempdir().unwrap();
        let process = Process::start(&format!("emulate {arguments} {}", place(folder.path())));
        Self { port: process.prints("listening on ")["listening on ".len()..].into(), process, folder }
    }

    pub fn tcp(arguments: &str) -> Self {
        Self::start(arguments, |_| "--tcp 127.0.0.1:0".into())
    }

    #[cfg(unix)]
    pub fn pty(arguments: &str) -> Self {
        Self::start(arguments, |folder| format!("--pty {}", folder.join("line").display()))
    }

    /// One on each kind of line that this system has.
    pub fn each(arguments: &str) -> Vec<Self> {
        vec![
            Self::tcp(arguments),
            #[cfg(unix)]
            Self::pty(arguments),
        ]
    }

    pub fn file(&self, name: &str) -> String {
        self.folder.path().join(name).display().to_string()
    }
}
