//! A pseudo-terminal on which a test plays the device.

use rustix::pty::{self, OpenptFlags};
use rustix::termios::{self, OptionalActions};
use std::fs::File;
use std::io::{Read, Write};

pub struct Pty {
    device: File,
    pub host: File,
    pub path: String,
}

impl Pty {
    pub fn new() -> Self {
        let device = pty::openpt(OpenptFlags::RDWR | OpenptFlags::NOCTTY).unwrap();
        rustix::io::fcntl_setfd(&device, rustix::io::FdFlags::CLOEXEC).unwrap();
        rustix::fs::fcntl_setfl(&device, rustix::fs::OFlags::NONBLOCK).unwrap();
        pty::grantpt(&device).and_then(|()| pty::unlockpt(&device)).unwrap();
        let path = pty::ptsname(&device, Vec::new()).unwrap().into_string().unwrap();
        let flags = rustix::fs::OFlags::RDWR | rustix::fs::OFlags::NOCTTY | rustix::fs::OFlags::CLOEXEC;
        let host = File::from(rustix::fs::open(&path, flags, rustix::fs::Mode::empty()).unwrap());
        let mut settings = termios::tcgetattr(&host).unwrap();
        settings.make_raw();
        termios::tcsetattr(&host, OptionalActions::Now, &settings).unwrap();
        Self { device: device.into(), host, path }
    }

    pub fn send(&mut self, bytes: &[u8]) {
        let (mut rest, start) = (bytes, std::time::Instant::now());
        while !rest.is_empty() {
            match self.device.write(rest) {
                Err(error) if error.kind() == std::io::ErrorKind::WouldBlock => std::thread::yield_now(),
                written => rest = &rest[written.unwrap()..],
            }
            assert!(start.elapsed() < crate::process::REPLY_TIMEOUT, "nobody reads");
        }
    }

    /// What the host has sent so far.
    pub fn received(&mut self) -> Vec<u8> {
        let mut bytes = Vec::new();
        assert_eq!(self.device.read_to_end(&mut bytes).unwrap_err().kind(), std::io::ErrorKind::WouldBlock);
        bytes
    }
}
