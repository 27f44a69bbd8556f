//! A pseudo-terminal that behaves like a serial port: bytes sent while nobody has it open are gone.

use crate::endpoint::{Reader, Writer};
use rustix::event::{PollFd, PollFlags, Timespec, poll};
use rustix::fs::{Mode, OFlags};
use rustix::pty::{self, OpenptFlags};
use rustix::termios::{self, OptionalActions, QueueSelector};
use std::os::fd::OwnedFd;
use std::os::unix::ffi::OsStringExt;
use std::path::{Path, PathBuf};
use std::time::Duration;
use std::{ffi, fs, io};
use tokio::net::unix::pipe;

/// Nothing signals that the other end has been opened, so it is looked at this often.
const LOOK: Duration = Duration::from_millis(5);

pub(crate) struct Pty {
    link: PathBuf,
    /// Our end, and the path of the host's end. `None` while unplugged.
    ends: Option<(OwnedFd, PathBuf)>,
    was_used: bool,
}

impl Pty {
    pub fn new(link: &Path) -> io::Result<Self> {
        // Only what a killed emulator leaves behind is replaced: a link to a pseudo-terminal or to nothing.
        if fs::read_link(link).is_ok_and(|target| target.starts_with("/dev/pts") || !link.exists()) {
            fs::remove_file(link)?;
        }
        let mut pty = Self { link: link.to_owned(), ends: None, was_used: false };
        pty.set_plugged(true)?;
        Ok(pty)
    }

    pub fn set_plugged(&mut self, plugged: bool) -> io::Result<()> {
        if !plugged {
            self.remove();
        } else if self.ends.is_none() {
            let ours = pty::openpt(OpenptFlags::RDWR | OpenptFlags::NOCTTY)?;
            rustix::io::fcntl_setfd(&ours, rustix::io::FdFlags::CLOEXEC)?;
            rustix::fs::fcntl_setfl(&ours, OFlags::NONBLOCK)?;
            pty::grantpt(&ours)?;
            pty::unlockpt(&ours)?;
            let path = PathBuf::from(ffi::OsString::from_vec(pty::ptsname(&ours, Vec::new())?.into_bytes()));
            let theirs = open(&path)?;
            let mut settings = termios::tcgetattr(&theirs)?;
            settings.make_raw();
            termios::tcsetattr(&theirs, OptionalActions::Now, &settings)?;
            std::os::unix::fs::symlink(&path, &self.link)?;
            self.ends = Some((ours, path));
        }
        Ok(())
    }

    fn remove(&mut self) {
        let Some((_ours, path)) = self.ends.take() else { return };
        if fs::read_link(&self.link).is_ok_and(|target| target == path) {
            let _ = fs::remove_file(&self.link);
        }
    }

    pub async fn accept(&mut self) -> io::Result<(Reader, Writer)> {
        let Some((ours, path)) = &self.ends else { return std::future::pending().await };
        if std::mem::take(&mut self.was_used) {
            // What the last host left unread would otherwise greet the next.
            let _ = open(path).map(|theirs| termios::tcflush(theirs, QueueSelector::IFlush));
        }
        loop {
            let mut state = [PollFd::new(ours, PollFlags::IN)];
            rustix::io::retry_on_intr(|| poll(&mut state, Some(&Timespec::default())))?;
            if state[0].revents() != PollFlags::HUP {
                self.was_used = true;
                let reader = pipe::Receiver::from_owned_fd_unchecked(ours.try_clone()?)?;
                let writer = pipe::Sender::from_owned_fd_unchecked(ours.try_clone()?)?;
                return Ok((Box::new(reader), Box::new(writer)));
            }
            tokio::time::sleep(LOOK).await;
        }
    }
}

fn open(path: &Path) -> io::Result<OwnedFd> {
    Ok(rustix::fs::open(path, OFlags::RDWR | OFlags::NOCTTY | OFlags::CLOEXEC, Mode::empty())?)
}

impl Drop for Pty {
    fn drop(&mut self) {
        self.remove();
    }
}
