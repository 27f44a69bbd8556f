//! `race`, as a process with a reader on a pseudo-terminal.

mod club;
mod missed;
mod pages;
mod real;
mod relay;
mod repeats;
mod running;
mod season;

use crate::process::{Output, badgewire};
use crate::site::{Response, Server, eventually};
use crate::*;
use std::io::Read;

const COURSES: &str = "Long: 31 32 33 100\nShort: 31 33 100\n";

struct Event {
    folder: tempfile::TempDir,
}

impl Event {
    fn new(courses: &str) -> Self {
        let event = Self { folder: tempfile::tempdir().unwrap() };
        event.write("courses.txt", courses);
        event
    }

    fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        std::fs::write(self.folder.path().join(name), content).unwrap();
    }

    fn run(&self, arguments: &str) -> Output {
        Process::spawn(badgewire(arguments).current_dir(self.folder.path())).finish()
    }

    /// It returns once the port is open, since what comes before that is dropped.
    fn start(&self, port: &str, more: &str) -> Server {
        let arguments = format!("race run courses.txt {port} --json --listen 127.0.0.1:0 {more}");
        let finish = Server::start(badgewire(&arguments).current_dir(self.folder.path()));
        // One thread opens the port and serves the pages, in that order.
        finish.get("/");
        finish
    }

    fn results(&self) -> Vec<Value> {
        self.run("race results --json").json()
    }

    /// What the IOF XML from the command line says of itself.
    fn is_complete(&self) -> bool {
        let xml = self.run("race results --format iof").lines.concat();
        assert!(xml.contains("<ResultList"), "{xml}");
        xml.contains("status=\"Complete\"")
    }
}

/// Checks a document against the IOF's schema.
fn validate(event: &Event, xml: &str) -> Output {
    event.write("checked.xml", xml);
    let arguments = ["--nonet", "--noout", "--schema", &crate::captures::path("iof/IOF.xsd"), "checked.xml"];
    Process::spawn(std::process::Command::new("xmllint").args(arguments).current_dir(event.folder.path()))
        .finish()
}

/// These fields of each object, as one line of text.
fn fields<'a>(objects: impl IntoIterator<Item = &'a Value>, names: &str) -> Vec<String> {
    let line =
        |object: &Value| Vec::from_iter(names.split(' ').map(|name| object[name].to_string())).join(" ");
    objects.into_iter().map(|object| line(object).replace('"', "")).collect()
}

impl Server {
    fn page(&self, request: &str, headers: &str, form: &str) -> Response {
        let (status, head, mut reader) = self.open(request, "", headers, form);
        let mut body = String::new();
        reader.read_to_string(&mut body).unwrap();
        Response { status, head, body }
    }

    /// As the organiser.
    #[track_caller]
    fn get(&self, path: &str) -> String {
        let response = self.page(&format!("GET {path}"), "Host: localhost\r\n", "");
        assert_eq!(response.status, 200, "{path}");
        response.body
    }

    fn post(&self, path: &str, form: &str) -> Response {
        self.page(&format!("POST {path}"), "Host: localhost\r\n", form)
    }

    #[track_caller]
    fn shows(&self, path: &str, words: &str) {
        eventually(&format!("{path} shows {words}"), || self.get(path).contains(words));
    }
}

/// The value of the first field of this name on a page.
#[track_caller]
fn field_value<'a>(page: &'a str, name: &str) -> &'a str {
    page.split_once(&format!("name=\"{name}\" value=\"")).unwrap().1.split('"').next().unwrap()
}

/// Each method and path that is for the organiser, from the table that the router is made of.
fn private_routes() -> Vec<(&'static str, &'static str)> {
    badgewire_web::finish_routes().filter(|route| !route.2).map(|route| (route.0, route.1)).collect()
}
