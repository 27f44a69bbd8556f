//! The site commands and the gateway, as processes.

mod accounts;
mod alarms;
mod api;
mod arming;
mod backups;
mod bad_values;
mod broker;
pub mod browser;
mod cannot_enter;
mod cashier;
mod codes;
mod commands;
mod console;
mod costs;
mod double_clicks;
mod email;
mod faults;
mod floors;
mod head_office;
mod hr_system;
mod kills;
mod languages;
mod log;
mod monthly;
mod mqtt;
mod old_broker;
mod own_settings;
mod pages;
pub mod parking;
mod people_details;
mod recovery;
mod reports;
mod right_person;
mod running;
mod settings;
mod setup;
mod true_pages;
mod twice;
mod visitors;
mod webhooks;

use crate::process::{Output, REPLY_TIMEOUT, badgewire};
use crate::*;
use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::path::PathBuf;
use std::process::Command;
use std::time::{Duration, Instant};

pub struct Site {
    folder: tempfile::TempDir,
}

/// A `[[line]]` for an emulator and one `[[door]]`, both called `name`.
pub fn door(name: &str, protocol: &str, emulator: &Emulator, rest: &str) -> String {
    let id = if protocol == "adel" { "" } else { "id = 1" };
    format!(
        "[[line]]\nname = '{name}'\nport = '{}'\nprotocol = '{protocol}'\n[[door]]\nname = '{name}'\nline = '{name}'\n{id}\n{rest}\n",
        emulator.port
    )
}

#[track_caller]
pub fn eventually(what: &str, mut is_so: impl FnMut() -> bool) {
    let start = Instant::now();
    while !is_so() {
        assert!(start.elapsed() < 3 * REPLY_TIMEOUT, "it never happened that {what}");
        std::thread::sleep(Duration::from_millis(50));
    }
}

impl Site {
    /// A folder with no site file.
    pub fn empty() -> Self {
        Self { folder: tempfile::tempdir().unwrap() }
    }

    pub fn new(hardware: &str) -> Self {
        let site = Self::empty();
        site.write("site.toml", &format!("[http]\nlisten = '127.0.0.1:0'\n{hardware}"));
        site
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    pub fn write(&self, name: &str, text: &str) {
        std::fs::write(self.path(name), text).unwrap();
    }

    pub fn command(&self, arguments: &str) -> Command {
        let mut command = badgewire(arguments);
        command.current_dir(self.folder.path());
        command
    }

    fn run(&self, arguments: &str) -> Output {
        Process::spawn(&mut self.command(arguments)).finish()
    }

    #[track_caller]
    pub fn json(&self, arguments: &str) -> Vec<Value> {
        self.run(&format!("{arguments} --json")).json()
    }

    #[track_caller]
    fn field(&self, arguments: &str, name: &str) -> Vec<String> {
        self.json(arguments).iter().map(|object| object[name].as_str().unwrap_or_default().into()).collect()
    }

    pub fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    fn token(&self, role: &str) -> String {
        self.run(&format!("token create {role} --role {role}")).lines.remove(0)
    }

    pub fn serve(&self) -> Server {
        Server::start(&mut self.command("serve"))
    }
}

pub struct Server {
    pub process: Process,
    pub address: String,
}

#[derive(Debug)]
pub struct Response {
    pub status: u16,
    pub head: String,
    pub body: String,
}

impl Response {
    #[track_caller]
    fn json(&self) -> Value {
        assert!(self.status < 300, "{self:?}");
        serde_json::from_str(&self.body).unwrap_or_default()
    }
}

impl Server {
    pub fn start(command: &mut Command) -> Self {
        let process = Process::spawn(command);
        Self { address: process.prints("listening on ").split_once("://").unwrap().1.into(), process }
    }

    /// HTTP/1.0, so that the body is all that comes until the end.
    pub fn open(
        &self,
        request: &str,
        token: &str,
        headers: &str,
        body: impl AsRef<[u8]>,
    ) -> (u16, String, BufReader<TcpStream>) {
        Self::open_at(&self.address, request, token, headers, body.as_ref())
    }

    fn open_at(
        address: &str,
        request: &str,
        token: &str,
        headers: &str,
        body: &[u8],
    ) -> (u16, String, BufReader<TcpStream>) {
        let mut stream = TcpStream::connect(address).unwrap();
        stream.set_read_timeout(Some(REPLY_TIMEOUT)).unwrap();
        let length = if headers.contains("Length") {
            String::new()
        } else {
            format!("Content-Length: {}\r\n", body.len())
        };
        let token =
            if token.is_empty() { String::new() } else { format!("Authorization: Bearer {token}\r\n") };
        let head = format!("{request} HTTP/1.0\r\n{token}{length}{headers}\r\n");
        stream.write_all(&[head.as_bytes(), body].concat()).unwrap();
        let mut reader = BufReader::new(stream);
        let head: Vec<_> =
            reader.by_ref().lines().map(Result::unwrap).take_while(|line| !line.is_empty()).collect();
        (head[0][9..12].parse().unwrap(), head.join("\n"), reader)
    }

    fn ask(&self, request: &str, token: &str, body: &str) -> Response {
        let (status, head, mut reader) = self.open(request, token, "", body);
        let mut body = String::new();
        if !head.contains("event-stream") && !head.contains("content-type: image/") {
            reader.read_to_string(&mut body).unwrap();
        }
        Response { status, head, body }
    }

    pub fn stop(self) -> Output {
        rustix::process::kill_process(
            rustix::process::Pid::from_child(&self.process.child),
            rustix::process::Signal::TERM,
        )
        .unwrap();
        self.process.finish()
    }
}
