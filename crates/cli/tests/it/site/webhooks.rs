//! Webhooks, checked with the library of Standard Webhooks' own makers.

use super::*;
use std::net::TcpListener;
use std::sync::mpsc::{Receiver, channel};

const SECRETS: [&str; 2] =
    ["whsec_c2FtcGxlIHNlY3JldCBvZiAyOCBieXRlcy4uLg==", "whsec_YW5vdGhlciBzYW1wbGUgc2VjcmV0LCBsb25nZXI="];

/// Answers with `statuses` and then with 200, and hands on each entry whose signatures are right.
fn receiver(statuses: &'static [u16]) -> (u16, Receiver<(String, Value)>) {
    let (listener, (sender, calls)) = (TcpListener::bind("127.0.0.1:0").unwrap(), channel());
    let port = listener.local_addr().unwrap().port();
    std::thread::spawn(move || {
        for (stream, status) in
            listener.incoming().flatten().zip(statuses.iter().chain(std::iter::repeat(&200)))
        {
            let mut reader = BufReader::new(stream);
            let lines =
                reader.by_ref().lines().map(Result::unwrap).skip(1).take_while(|line| !line.is_empty());
            let header = |line: String| {
                line.split_once(": ").map(|(name, value)| (name.parse().unwrap(), value.parse().unwrap()))
            };
            let headers: http::HeaderMap = lines.filter_map(header).collect();
            let mut body = vec![0; headers["content-length"].to_str().unwrap().parse().unwrap()];
            reader.read_exact(&mut body).unwrap();
            for verifier in SECRETS.map(|secret| standardwebhooks::Webhook::new(secret).unwrap()) {
                verifier.verify(&body, &headers).unwrap();
                assert!(verifier.verify(&body[1..], &headers).is_err());
            }
            write!(reader.get_mut(), "HTTP/1.1 {status} X\r\nLocation: /other\r\nConnection: close\r\n\r\n")
                .unwrap();
            let _ = sender.send((
                headers["webhook-id"].to_str().unwrap().into(),
                serde_json::from_slice(&body).unwrap(),
            ));
        }
    });
    (port, calls)
}

fn webhook(port: u16, rest: &str) -> String {
    format!(
        "[[webhook]]\nurl = 'http://127.0.0.1:{port}/hidden'\nsecret = '{}'\nkinds = ['change']\n{rest}\n",
        SECRETS.join(" ")
    )
}

#[test]
fn entries_are_signed_and_in_order_and_a_dead_receiver_holds_up_no_other() {
    let ((steady, calls), (shaky, retries)) = (receiver(&[]), receiver(&[500, 302]));
    let deaf = TcpListener::bind("127.0.0.1:0").unwrap();
    let dead = webhook(deaf.local_addr().unwrap().port(), "name = 'payroll'\ntimeout = '200ms'");
    let site = Site::new(&[dead, webhook(steady, ""), webhook(shaky, "")].concat());
    site.json("people add Earlier");
    let server = site.serve();
    ["Ann", "王小明"].iter().for_each(|name| _ = site.json(&format!("people add {name}")));
    let take = |calls: &Receiver<(String, Value)>, count| {
        Vec::from_iter((0..count).map(|_| calls.recv_timeout(REPLY_TIMEOUT).unwrap()))
    };
    let (first, retried) = (take(&calls, 2), take(&retries, 4));
    assert!(first.iter().map(|call| &call.1).eq(&site.json("events --kind change")[1..]));
    assert!(retried.iter().eq([0, 0, 0, 1].map(|at| &first[at])));
    assert!(first[0].0 != first[1].0);
    eventually("it shows", || {
        site.field("connections", "trouble") == ["it did not answer within 200ms", "", ""]
    });
    let page = console::Visitor::new(&site, &server, "viewer").get("/").body;
    assert!(page.contains("Webhook payroll is not receiving events"), "{page}");
    assert!(!page.replace("type=\"hidden\"", "").contains("hidden\""), "{page}");

    take(&calls, 2);
    eventually("the cursor has moved", || site.json("connections")[1]["waiting"] == 0);
    drop(server);
    site.json("people add Later");
    let _server = site.serve();
    assert_eq!(take(&calls, 1)[0].1["person"], "Later");
}

#[test]
fn mistakes_in_the_site_file_are_named_and_no_secret_is_repeated() {
    let hook = |url: &str, secret: &str, rest: &str| {
        format!("[[webhook]]\nurl = '{url}'\nsecret = '{secret}'\n{rest}\n")
    };
    let broker = |rest: &str| format!("[mqtt]\nurl = 'mqtt://127.0.0.1:1'\n{rest}\n");
    for (file, words) in [
        (hook("http://127.0.0.1:1", "hunter2", ""), "24 to 64 bytes"),
        (hook("ftp://127.0.0.1/hunter2", SECRETS[0], ""), "write the url"),
        (hook("http://127.0.0.1:99999", SECRETS[0], ""), "write the url"),
        (hook("http://a:hunter2@127.0.0.1", SECRETS[0], ""), "cannot hold a password"),
        (hook("http://127.0.0.1:1", SECRETS[0], "kinds = ['opened']"), "use one of: granted"),
        (hook("https://127.0.0.1:1", SECRETS[0], "ca = 'site.toml'"), "the file has no certificate"),
        (hook("http://127.0.0.1:1", SECRETS[0], "").repeat(2), "give each a name"),
        (broker("site = 'a/#'"), "letters from A to Z"),
        (broker("password = 20240202"), "in quotes"),
        (broker("follow = 'main'"), "cannot follow itself"),
        (
            broker("head_office = true\n[[line]]\nname = 'a'\nport = 'a'\nprotocol = 'emit'"),
            "no lines of its own",
        ),
    ] {
        let output = Site::new(&file).run("check");
        output.fails(1, words);
        assert!(!output.errors.contains("hunter2"));
        assert!(!output.errors.contains("20240202"));
    }
    // The first release took it.
    Site::new("[mqtt]\nurl = 'mqtt://no such:host'").run("check").fails(0, "cannot be read");
}
