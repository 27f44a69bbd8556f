//! Mosquitto on loopback, its own clients, and a cable to it that can be cut. The benchmarks share it.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::{Shutdown, TcpListener, TcpStream};
use std::process::{Child, Command, Stdio};
use std::sync::atomic::{AtomicU8, Ordering};
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

pub struct Broker {
    pub port: u16,
    pub folder: tempfile::TempDir,
    child: Option<Child>,
}

impl Drop for Broker {
    fn drop(&mut self) {
        self.kill();
    }
}

fn wait_until(what: &str, mut is_so: impl FnMut() -> bool) {
    let start = Instant::now();
    while !is_so() {
        assert!(start.elapsed() < Duration::from_secs(90), "it never happened that {what}");
        std::thread::sleep(Duration::from_millis(10));
    }
}

impl Broker {
    /// It is not started yet.
    pub fn with(settings: &str) -> Self {
        // Below the range from which ports are given out, so that none takes it while the broker is down.
        let mut ports = std::iter::repeat_with(|| fastrand::u16(20_000..30_000));
        let port = ports.find(|&port| TcpListener::bind(("127.0.0.1", port)).is_ok()).unwrap();
        let (folder, user) = (
            tempfile::tempdir().unwrap(),
            if rustix::process::getuid().is_root() { "user root" } else { "" },
        );
        let file = format!("{user}\nset_tcp_nodelay true\nlistener {port} 127.0.0.1\n{settings}\n");
        std::fs::write(folder.path().join("mosquitto.conf"), file).unwrap();
        Self { port, folder, child: None }
    }

    pub fn open() -> Self {
        let mut broker = Self::with("allow_anonymous true");
        broker.start();
        broker
    }

    pub fn start(&mut self) {
        let mut command = Command::new("mosquitto");
        command.args(["-c", "mosquitto.conf"]).current_dir(self.folder.path()).stderr(Stdio::null());
        self.child = Some(command.spawn().expect("mosquitto is on the PATH"));
        wait_until("the broker listens", || TcpStream::connect(("127.0.0.1", self.port)).is_ok());
    }

    /// It forgets everything.
    pub fn kill(&mut self) {
        self.child.take().iter_mut().for_each(|child| drop((child.kill(), child.wait())));
    }

    pub fn client(&self, program: &str, arguments: &str) -> Command {
        let mut command = Command::new(program);
        command.args(["-V", "5", "-h", "127.0.0.1", "-q", "1", "--nodelay", "-p", &self.port.to_string()]);
        command.args(arguments.split_whitespace()).current_dir(self.folder.path());
        command
    }

    pub fn publish(&self, options: &str, topic: &str, payload: &str) {
        assert!(
            self.client("mosquitto_pub", options)
                .args(["-t", topic, "-m", payload])
                .status()
                .unwrap()
                .success()
        );
    }

    /// Returns once it is subscribed. It connects again by itself.
    pub fn subscribe(&self, filters: &str) -> Subscriber {
        let (mark, mut command) = (
            format!("ready/{}", fastrand::u64(..)),
            self.client("mosquitto_sub", "-v -D connect receive-maximum 60000"),
        );
        self.publish("-r", &mark, "yes");
        let filters = filters.split(' ').chain([&*mark]).flat_map(|filter| ["-t", filter]);
        let mut child = command.args(filters).stdout(Stdio::piped()).spawn().unwrap();
        let (lines, heard) =
            (BufReader::new(child.stdout.take().unwrap()).lines(), Arc::<Mutex<Vec<_>>>::default());
        let subscriber = Subscriber { child, heard: heard.clone() };
        std::thread::spawn(move || {
            for line in lines.map_while(Result::ok) {
                heard.lock().unwrap().extend(
                    line.split_once(' ')
                        .map(|(topic, payload)| (topic.into(), payload.into(), Instant::now())),
                );
            }
        });
        subscriber.hears(&mark, "yes");
        subscriber
    }
}

pub struct Subscriber {
    pub child: Child,
    /// Each topic and payload, and when it came.
    pub heard: Arc<Mutex<Vec<(String, String, Instant)>>>,
}

impl Drop for Subscriber {
    fn drop(&mut self) {
        let _ = (self.child.kill(), self.child.wait());
    }
}

impl Subscriber {
    /// The first message whose topic ends so and that has these words, once there is one.
    pub fn hears(&self, topic: &str, words: &str) -> (String, Instant) {
        let mut found = None;
        wait_until(&format!("{topic} had {words}"), || {
            let heard = self.heard.lock().unwrap();
            found = heard
                .iter()
                .find(|each| each.0.ends_with(topic) && each.1.contains(words))
                .map(|each| (each.1.clone(), each.2));
            found.is_some()
        });
        found.unwrap()
    }
}

#[derive(Clone, Copy)]
pub enum Wire {
    Whole,
    Cut,
    /// Bytes wait, and arrive once it is whole.
    Stalled,
}

pub struct Cable {
    pub port: u16,
    state: Arc<AtomicU8>,
}

fn carry(mut from: TcpStream, mut to: TcpStream, state: &AtomicU8) {
    let (mut buffer, is) = ([0; 1 << 16], |wire: Wire| state.load(Ordering::SeqCst) == wire as u8);
    let _ = (from.set_read_timeout(Some(Duration::from_millis(20))), to.set_nodelay(true));
    while !is(Wire::Cut) {
        match from.read(&mut buffer) {
            Ok(0) => break,
            Ok(count) => {
                wait_until("the stall ends", || !is(Wire::Stalled));
                let _ = to.write_all(&buffer[..count]);
            }
            Err(error) if error.kind() == std::io::ErrorKind::WouldBlock => {}
            Err(_) => break,
        }
    }
    let _ = (from.shutdown(Shutdown::Both), to.shutdown(Shutdown::Both));
}

impl Cable {
    /// A stall holds only what comes from the broker.
    pub fn to(broker: &Broker) -> Self {
        let (listener, far, state) =
            (TcpListener::bind("127.0.0.1:0").unwrap(), broker.port, Arc::<AtomicU8>::default());
        let cable = Self { port: listener.local_addr().unwrap().port(), state: state.clone() };
        std::thread::spawn(move || {
            for near in
                listener.incoming().flatten().filter(|_| state.load(Ordering::SeqCst) != Wire::Cut as u8)
            {
                let Ok(far) = TcpStream::connect(("127.0.0.1", far)) else { continue };
                let (back, state) = ((near.try_clone().unwrap(), far.try_clone().unwrap()), state.clone());
                std::thread::spawn(move || carry(far, near, &state));
                std::thread::spawn(move || carry(back.0, back.1, &AtomicU8::default()));
            }
        });
        cable
    }

    pub fn set(&self, wire: Wire) {
        self.state.store(wire as u8, Ordering::SeqCst);
    }
}
