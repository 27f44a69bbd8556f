use crate::pty::Pty;
use crate::*;
use rustix::termios::{ControlModes, tcgetattr};
use std::net::TcpListener;
use std::process::Command;
use std::time::{Duration, Instant};

#[test]
fn missing_busy_garbage_and_silence_each_have_their_message() {
    run("listen epso /dev/no-such-port")
        .fails(1, "does not exist\n  check the name, and that the adapter is plugged in");
    let mut pty = Pty::new();
    let listener = Process::start(&format!("listen epso {}", pty.path));
    listener.warns("no answer from EPSO reader 1");
    listener.warns("check the device's power");
    run(&format!("listen emit {}", pty.path))
        .fails(1, "is busy: another program has it open\n  close the other program");
    assert_eq!(listener.interrupt().status, 0);

    let listener = Process::start(&format!("listen emit {}", pty.path));
    pty.send(b"not a frame");
    listener.warns("bytes arrive on");
    listener.warns("the speed (9600 8N2)");
}

#[test]
fn speed_and_stop_bits_follow_the_protocol() {
    for (arguments, speed, two_stop_bits) in
        [("emit", 9600, true), ("adel", 19_200, false), ("epso --baud 38400", 38_400, false)]
    {
        let pty = Pty::new();
        let listener = Process::start(&format!("listen {arguments} {}", pty.path));
        listener.warns("reading");
        let settings = tcgetattr(&pty.host).unwrap();
        assert_eq!(
            (settings.output_speed(), settings.control_modes.contains(ControlModes::CSTOPB)),
            (speed, two_stop_bits)
        );
    }
}

#[test]
fn a_server_that_is_off_or_does_not_speak_rfc_2217_is_named() {
    let emulator = Emulator::tcp("emit");
    run(&format!("listen emit {}", emulator.port.replace("tcp", "rfc2217")))
        .fails(1, "does not speak RFC 2217");
    let taken = tokio::net::TcpSocket::new_v4().unwrap();
    taken.bind(([127, 0, 0, 1], 0).into()).unwrap();
    run(&format!("listen emit tcp://{}", taken.local_addr().unwrap())).fails(1, "cannot connect to");
}

#[test]
fn an_emulator_serves_a_host_that_closes_and_reopens_at_once() {
    use std::io::{Read, Write};
    let emulator = Emulator::pty("epso --id 7");
    let (done, finished) = std::sync::mpsc::channel();
    let port = emulator.port.clone();
    std::thread::spawn(move || {
        for _ in 0..20 {
            let flags = rustix::fs::OFlags::RDWR | rustix::fs::OFlags::NOCTTY;
            let mut host =
                std::fs::File::from(rustix::fs::open(&port, flags, rustix::fs::Mode::empty()).unwrap());
            let mut reply = [0; 11];
            host.write_all(b"\x01S07E1\x02\x03 ").and_then(|()| host.read_exact(&mut reply)).unwrap();
            done.send(reply).unwrap();
        }
    });
    for _ in 0..20 {
        assert_eq!(&finished.recv_timeout(process::REPLY_TIMEOUT).unwrap(), b"\x01s07E1\x0211\x03 ");
    }
}

#[test]
fn an_emulator_never_replaces_a_file() {
    let file = tempfile::NamedTempFile::new().unwrap();
    run(&format!("emulate emit --pty {}", file.path().display())).fails(1, "cannot make the link");
    assert!(file.path().symlink_metadata().unwrap().is_file());
}

/// ser2net on loopback in front of `device`, and the port to give to badgewire.
pub fn ser2net(scheme: &str, device: &str) -> (Process, String) {
    let address = TcpListener::bind("127.0.0.1:0").unwrap().local_addr().unwrap();
    let telnet = if scheme == "rfc2217" { "telnet(rfc2217)," } else { "" };
    let config = format!(
        "connection: &test#  accepter: {telnet}tcp,127.0.0.1,{}#  connector: serialdev,{},9600n81,local#  options:#    kickolduser: true",
        address.port(),
        std::fs::canonicalize(device).unwrap().display()
    );
    let server = Process::spawn(Command::new("ser2net").args(["-n", "-u", "-Y", &config]));
    let deadline = Instant::now() + process::REPLY_TIMEOUT;
    // A trial connection would make it open the device, and keep it busy for a while.
    let filter = format!("sport = :{}", address.port());
    while Command::new("ss").args(["-Hltn", &filter]).output().unwrap().stdout.is_empty() {
        assert!(Instant::now() < deadline, "ser2net did not start");
        std::thread::sleep(Duration::from_millis(20));
    }

    (server, format!("{scheme}://{address}"))
}

#[test]
#[ignore = "needs ser2net"]
fn commands_and_replies_with_ff_pass_through_ser2net() {
    for scheme in ["tcp", "rfc2217"] {
        let emulator = Emulator::pty("soyal");
        let (_server, port) = ser2net(scheme, &emulator.port);
        has(
            &run(&format!("soyal --port {port} users set 255 --card 0xFFFF0DFF --json")).json()[0],
            json!({"card": "0xFFFF0DFF"}),
        );
        let emulator = Emulator::pty("adel --software-parity");
        let (_server, port) = ser2net(scheme, &emulator.port);
        has(
            &run(&format!("adel --port {port} --software-parity version --json")).json()[0],
            json!({"version": "BCR0110"}),
        );
    }
}

#[test]
#[ignore = "needs ser2net"]
fn a_scan_keeps_its_connection_through_all_protocols() {
    for scheme in ["tcp", "rfc2217"] {
        let emulator = Emulator::pty("soyal --id 2");
        let (_server, port) = ser2net(scheme, &emulator.port);
        has(&run(&format!("scan {port} --id 1-2 --json")).json()[0], json!({"protocol": "soyal", "id": 2}));
    }
}

/// In a network namespace of its own, loopback goes down under the connection, so that neither
/// data nor a reset arrives: only keep-alive can notice.
#[cfg(target_os = "linux")]
#[test]
#[ignore = "needs unshare and ip"]
fn a_half_open_connection_is_noticed_on_a_line_that_only_listens() {
    let script = r#"
        ip link set lo up
        echo "ecard 1" | "$0" emulate emit --tcp 127.0.0.1:7000 | while read -r line; do
            case $line in listening*) "$0" listen emit tcp://127.0.0.1:7000 --json </dev/null & esac
        done &
        while read -r state; do ip link set lo "$state"; done"#;
    let mut unshare = Command::new("unshare");
    unshare.args([
        "--map-root-user",
        "--net",
        "--pid",
        "--fork",
        "--kill-child",
        "sh",
        "-c",
        script,
        env!("CARGO_BIN_EXE_badgewire"),
    ]);
    let mut shell = Process::spawn(&mut unshare);
    shell.prints("ecard");
    shell.tell("down");
    shell.warns("lost tcp://127.0.0.1:7000: Connection timed out");
    shell.tell("up");
    shell.warns("reconnected");
}

#[test]
fn a_port_that_was_left_deaf_or_waiting_for_a_carrier_is_set_up() {
    let (pty, wanted) = (Pty::new(), ControlModes::CLOCAL | ControlModes::CREAD);
    let mut settings = tcgetattr(&pty.host).unwrap();
    settings.control_modes -= wanted;
    // Linux keeps CREAD on a pseudo-terminal, and may call that a failure.
    let _ = rustix::termios::tcsetattr(&pty.host, rustix::termios::OptionalActions::Now, &settings);
    assert!(!tcgetattr(&pty.host).unwrap().control_modes.contains(ControlModes::CLOCAL));
    let listener = Process::start(&format!("listen emit {}", pty.path));
    listener.warns("reading");
    assert!(tcgetattr(&pty.host).unwrap().control_modes.contains(wanted));
}

/// An RFC 2217 server whose port is fixed at `baud`, 8 data bits and no parity, with no device on it.
fn fixed_server(baud: u32) -> String {
    use std::io::{Read, Write};
    let server = TcpListener::bind("127.0.0.1:0").unwrap();
    let port = format!("rfc2217://{}", server.local_addr().unwrap());
    // Section 3 of the RFC: each answer has its command's code plus 100, and the value in force.
    let settings = [
        &[255, 250, 44, 101][..],
        &baud.to_be_bytes(),
        &[255, 240, 255, 250, 44, 102, 8, 255, 240, 255, 250, 44, 103, 1, 255, 240],
    ]
    .concat();
    std::thread::spawn(move || {
        for mut client in server.incoming().flatten() {
            let (mut request, _) = ([0; 512], client.write_all(&[255, 253, 44]));
            while let Ok(count @ 1..) = client.read(&mut request) {
                if request[..count].windows(4).any(|start| start == [255, 250, 44, 1]) {
                    let _ = client.write_all(&settings);
                }
            }
        }
    });
    port
}

#[test]
fn an_rfc_2217_server_that_refuses_the_speed_or_the_parity_is_reported() {
    let port = fixed_server(19_200);
    run(&format!("soyal --port {port} status")).fails(1, "refuses 9600 baud, and keeps 19200 baud");
    run(&format!("scan {port} --id 1")).fails(1, "refuses 9600 baud");
    let output = run(&format!("adel --port {port} status"));
    output.fails(1, "refuses 7 data bits and even parity, and keeps 8 data bits and no parity");
    output.fails(1, "--software-parity");
    run(&format!("adel --port {port} --software-parity status")).fails(1, "no answer");
}
