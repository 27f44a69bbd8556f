//! Measures a finish with 10,000 runners. No runner is entered for a course, so each card is matched against all
//! eight courses.

use crate::disk::bare_flush;
use crate::site::{millis, p99, timed};
use crate::{PROGRAM, Target, row};
use badgewire_finish::{CourseSource, Finish, now};
use badgewire_proto::emit::{Ecard, Punch};
use badgewire_proto::mtr::{Record, Time};
use badgewire_race::{Race, Read, Runner};
use std::io::{BufRead, BufReader, Read as _, Write};
use std::net::{TcpListener, TcpStream};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

const RUNNERS: u32 = 10_000;
const ARRIVALS: u32 = 300;

/// Returns the codes of a course: 10 to 24 controls, many of them shared with other courses, and then the finish.
fn codes(course: u32) -> impl Iterator<Item = u8> {
    (0..10 + 2 * course).map(move |nth| (31 + (7 * nth + 5 * course) % 60) as u8).chain([100])
}

/// Makes a runner's card. One runner in ten has missed a control.
fn card(number: u32) -> Ecard {
    let run = codes(number % 8).enumerate().filter(|control| number % 10 != 3 || control.0 != 4);
    let (mut punches, mut seconds) = (vec![Punch::default()], 0);
    for code in run.map(|control| control.1).chain([Punch::READER]) {
        seconds += fastrand::u16(60..300);
        punches.push(Punch { code, seconds });
    }
    Ecard::new(number, punches).unwrap()
}

fn fill(race: &mut Race) -> badgewire_messages::Result<()> {
    for number in 1000..1000 + RUNNERS + ARRIVALS {
        race.put_runner(
            None,
            Runner { name: format!("Runner {number}"), card: Some(number), ..Runner::default() },
        )?;
    }
    (1000..1000 + RUNNERS).try_for_each(|number| {
        race.arrive(Read { card: card(number), at: Some(now()), stamp: None }).map(drop)
    })
}

/// Times a change to all courses and the new results. The change voids or restores a control or, with `is_wrong`,
/// gives a control a code that nobody has punched.
fn recompute(finish: &Finish, round: u16, is_wrong: bool) -> Duration {
    timed(|| {
        let edit = |course: &mut badgewire_race::Course| match is_wrong {
            true => course.controls[2].codes = vec![200 + round],
            false => course.controls[1].is_void = round.is_multiple_of(2),
        };
        finish.edit(|race| race.set_up(|setup| setup.courses.iter_mut().for_each(edit))).unwrap();
        let race = finish.race();
        assert_eq!(
            race.results().iter().map(|list| (list.legs(), list.rows.len()).1).sum::<usize>(),
            RUNNERS as usize
        );
    })
}

fn get(address: &str, path: &str) -> String {
    let (mut stream, mut answer) = (TcpStream::connect(address).unwrap(), String::new());
    stream.write_all(format!("GET {path} HTTP/1.0\r\nHost: localhost\r\n\r\n").as_bytes()).unwrap();
    stream.read_to_string(&mut answer).unwrap();
    answer
}

/// Times how long a card takes from the reader to a waiting page. The page then fetches its other parts, as a
/// browser would.
fn arrive(address: &str, reader: &mut TcpStream, number: u32) -> Duration {
    let news = get(address, "/live");
    let cursor = news.split("\"cursor\":\"").nth(1).unwrap().split('"').next().unwrap();
    std::thread::scope(|scope| {
        let page =
            scope.spawn(|| (get(address, &format!("/live?{cursor}")), Instant::now(), get(address, "/")));
        std::thread::sleep(Duration::from_millis(20));
        let (frame, start) = (Record::new(1, Time::default(), number, card(number)).encode(), Instant::now());
        reader.write_all(&frame).unwrap();
        let (news, shown, _) = page.join().unwrap();
        assert!(news.contains(&format!("<h2>Runner {number}</h2>")));
        shown - start
    })
}

pub fn run() {
    let folder = tempfile::tempdir_in(env!("CARGO_TARGET_TMPDIR")).unwrap();
    let source = CourseSource { path: folder.path().join("courses.txt"), finish: None };
    let line = |course| {
        format!("C{course}: {}\n", Vec::from_iter(codes(course).map(|code| code.to_string())).join(" "))
    };
    std::fs::write(&source.path, String::from_iter((0..8).map(line))).unwrap();
    let finish = Finish::open(folder.path(), "Bench", source.read().unwrap()).unwrap();
    finish.edit(fill).unwrap();
    let courses = finish.race().setup().courses.clone();
    for (work, is_wrong) in [("a control is voided", false), ("everybody has a mispunch", true)] {
        let slowest = (0..20).map(|round| recompute(&finish, round, is_wrong)).max().unwrap();
        row(
            &format!("10,000 results again, slowest: {work}"),
            millis(slowest),
            100.0,
            "ms",
            Target::AtMost(1.0),
        );
    }
    finish.edit(|race| race.set_up(|setup| setup.courses = courses)).unwrap();
    drop(finish);

    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let arguments = format!(
        "race run courses.txt tcp://{} --data . --listen 127.0.0.1:0",
        listener.local_addr().unwrap()
    );
    let mut command = Command::new(PROGRAM);
    command
        .args(arguments.split(' '))
        .current_dir(folder.path())
        .stdout(Stdio::piped())
        .stderr(Stdio::null());
    let mut child = command.spawn().unwrap();
    let mut lines = BufReader::new(child.stdout.take().unwrap()).lines();
    let (ready, mut reader) = (lines.next().unwrap().unwrap(), listener.accept().unwrap().0);
    let times = (0..ARRIVALS)
        .map(|nth| arrive(ready.split_once("://").unwrap().1, &mut reader, 1000 + RUNNERS + nth));
    let verdict = p99(times.collect());
    row("last byte of a card to its verdict at the page, p99", verdict, 50.0, "ms", Target::AtMost(1.0));
    row("the same, beside a bare flush", verdict, bare_flush(folder.path()), "ms", Target::None);
    let _ = (child.kill(), child.wait());
}
