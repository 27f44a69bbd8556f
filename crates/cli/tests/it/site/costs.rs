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

#[test]
fn health_is_answered_while_512_clients_send_their_bodies_slowly() {
    use rustix::process::{Resource, Rlimit, getrlimit, setrlimit};
    // Other tests open files at the same time, and the usual limit is 1,024.
    let limit = getrlimit(Resource::Nofile);
    let _ = setrlimit(Resource::Nofile, Rlimit { current: limit.current.max(Some(2048)), ..limit });
    let site = Site::new("");
    let server = site.serve();
    let start = |_| {
        let mut stream = TcpStream::connect(&server.address).unwrap();
        stream.write_all(b"POST /welcome HTTP/1.0\r\nContent-Length: 6\r\n\r\nlink=").unwrap();
        stream.set_nonblocking(true).unwrap();
        stream
    };
    let mut clients: Vec<_> = (0..512).map(start).collect();
    assert_eq!(server.ask("GET /healthz", "", "").status, 200);

    // It was answered before any of them had timed out: those that were not sent away can still finish.
    eventually("most are sent away", || {
        clients.retain(|client| client.peek(&mut [0]).is_err());
        clients.len() <= 128
    });
    assert_eq!(clients.len(), 128);
    for mut client in clients {
        client.set_nonblocking(false).unwrap();
        client.write_all(b"x").unwrap();
        assert!(std::io::read_to_string(client).unwrap().contains("has been used"));
    }
}
