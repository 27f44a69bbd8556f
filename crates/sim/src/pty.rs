//! A pseudo-terminal that behaves like a serial port: bytes sent while nobody has it open are gone.

use crate::endpoint::{Reader, Writer};
use rustix::event::{PollFd, PollFlags, Timespec, poll};
use rustix::fs::{Mode, OFlags};
use rustix::pty::{self, OpenptFlags};
use rustix::termios::{self, OptionalActions, QueueSelector};
use std::os::fd::OwnedFd;
use std::os::unix::ffi::OsStringExt;
use std::path::{Path, PathBuf};
use std::pin::Pin;
use std::task::{Context, Poll, ready};
use std::time::Duration;
use std::{ffi, fs, io};
use tokio::io::unix::AsyncFd;
use tokio::io::{AsyncRead, AsyncWrite, ReadBuf};

/// Nothing signals that a host has opened the other end, so its state is polled at this interval.
const OPEN_POLL_INTERVAL: Duration = Duration::from_millis(5);

pub(crate) struct Pty {
    link: PathBuf,
    /// Our end, and the path of the host's end. `None` while unplugged.
    ends: Option<(OwnedFd, PathBuf)>,
    was_used: bool,
}

impl Pty {
    pub fn new(link: &Path) -> io::Result<Self> {
        // Replace only what a killed emulator leaves behind: a link to a pseudo-terminal, or a broken link.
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
            // Discard the bytes that the last host left unread, so that the next host does not receive them.
            let _ = open(path).map(|theirs| termios::tcflush(theirs, QueueSelector::IFlush));
        }
        loop {
            let mut state = [PollFd::new(ours, PollFlags::IN)];
            rustix::io::retry_on_intr(|| poll(&mut state, Some(&Timespec::default())))?;
            if state[0].revents() != PollFlags::HUP {
                self.was_used = true;
                return Ok((Box::new(End::new(ours)?), Box::new(End::new(ours)?)));
            }
            tokio::time::sleep(OPEN_POLL_INTERVAL).await;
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

/// Our end, for reading or for writing.
struct End(AsyncFd<OwnedFd>);

impl End {
    #[expect(deprecated, reason = "its successor is unsafe, and asks only for what OwnedFd guarantees")]
    fn new(ours: &OwnedFd) -> io::Result<Self> {
        AsyncFd::new(ours.try_clone()?).map(Self)
    }

    fn poll(
        &mut self,
        context: &mut Context<'_>,
        writes: bool,
        mut transfer: impl FnMut(&OwnedFd) -> rustix::io::Result<usize>,
    ) -> Poll<io::Result<usize>> {
        loop {
            let mut guard = ready!(if writes {
                self.0.poll_write_ready(context)
            } else {
                self.0.poll_read_ready(context)
            })?;
            let was_closed = guard.ready().is_read_closed() || guard.ready().is_write_closed();
            match guard.try_io(|ours| Ok(transfer(ours.get_ref())?)) {
                Ok(result) => return Poll::Ready(result),
                // A host has closed the port and opened it again. Tokio takes a hang-up as final,
                // and would report this end as ready for ever.
                Err(_) if was_closed && writes => return Poll::Ready(Err(io::ErrorKind::BrokenPipe.into())),
                Err(_) if was_closed => *self = Self::new(self.0.get_ref())?,
                Err(_) => {}
            }
        }
    }
}

impl AsyncRead for End {
    fn poll_read(
        mut self: Pin<&mut Self>,
        context: &mut Context<'_>,
        buffer: &mut ReadBuf<'_>,
    ) -> Poll<io::Result<()>> {
        self.poll(context, false, |ours| rustix::io::read(ours, buffer.initialize_unfilled()))
            .map_ok(|count| buffer.advance(count))
    }
}

impl AsyncWrite for End {
    fn poll_write(
        mut self: Pin<&mut Self>,
        context: &mut Context<'_>,
        bytes: &[u8],
    ) -> Poll<io::Result<usize>> {
        self.poll(context, true, |ours| rustix::io::write(ours, bytes))
    }

    fn poll_flush(self: Pin<&mut Self>, _: &mut Context<'_>) -> Poll<io::Result<()>> {
        Poll::Ready(Ok(()))
    }

    fn poll_shutdown(self: Pin<&mut Self>, _: &mut Context<'_>) -> Poll<io::Result<()>> {
        Poll::Ready(Ok(()))
    }
}
