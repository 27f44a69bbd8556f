//! Measures a finish with 10,000 runners. No runner is entered for a course, so each card is matched against all
//! eight courses. Then it measures a relay of 1,500 teams of seven, with four readers.

use crate::disk::bare_flush;
use crate::site::{millis, p99, timed};
use crate::{PROGRAM, Target, row};
use badgewire_finish::{CourseSource, Finish, now};
use badgewire_proto::emit::{Ecard, Punch};
use badgewire_proto::mtr::{Record, Time};
use badgewire_race::{Race, Read, Relay, Runner};
use jiff::SignedDuration;
use std::io::{BufRead, BufReader, Read as _, Write};
use std::net::{TcpListener, TcpStream};
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::sync::mpsc;
use std::time::{Duration, Instant};

const RUNNERS: u32 = 10_000;
const ARRIVALS: u32 = 300;
const TEAMS: u32 = 1500;
const LEGS: u8 = 7;
const LEG_SECONDS: u16 = 1800;
const READERS: u32 = 4;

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

fn cursor_of(news: &str) -> String {
    news.split("\"cursor\":\"").nth(1).unwrap().split('"').next().unwrap().into()
}

/// Times how long a card takes from the reader to a waiting page. The page then fetches its other parts, as a
/// browser would.
fn arrive(address: &str, reader: &mut TcpStream, number: u32) -> Duration {
    let cursor = cursor_of(&get(address, "/live"));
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

/// Makes an event with eight courses, each with these options.
fn event(options: &str) -> (tempfile::TempDir, std::sync::Arc<Finish>) {
    let folder = tempfile::tempdir_in(env!("CARGO_TARGET_TMPDIR")).unwrap();
    let source = CourseSource { path: folder.path().join("courses.txt"), finish: None };
    let line = |course| {
        format!(
            "C{course}{options}: {}\n",
            Vec::from_iter(codes(course).map(|code| code.to_string())).join(" ")
        )
    };
    std::fs::write(&source.path, String::from_iter((0..8).map(line))).unwrap();
    let finish = Finish::open(folder.path(), "Bench", source.read().unwrap()).unwrap();
    (folder, finish)
}

/// Starts the finish of an event. Returns the address of its pages, and a connection for each reader.
fn start(folder: &Path, readers: u32) -> (Child, String, Vec<TcpStream>) {
    let listeners = Vec::from_iter((0..readers).map(|_| TcpListener::bind("127.0.0.1:0").unwrap()));
    let mut command = Command::new(PROGRAM);
    command.args("race run --data . --listen 127.0.0.1:0 courses.txt".split(' '));
    command.args(listeners.iter().map(|listener| format!("tcp://{}", listener.local_addr().unwrap())));
    let mut child = command.current_dir(folder).stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap();
    let mut lines = BufReader::new(child.stdout.take().unwrap()).lines();
    let address = lines.next().unwrap().unwrap().split_once("://").unwrap().1.into();
    std::thread::spawn(|| lines.count());
    (child, address, listeners.iter().map(|listener| listener.accept().unwrap().0).collect())
}

fn leg_card_number(team: u32, leg: u8) -> u32 {
    1000 + 10 * team + u32::from(leg)
}

/// The card of a leg. It was zeroed two minutes before the planned changeover, and is read as the leg's time ends.
fn leg_card(team: u32, leg: u8) -> Ecard {
    let controls = codes((team + u32::from(leg)) % 8).zip(0..).map(|(code, nth)| match code {
        100 => Punch { code, seconds: LEG_SECONDS + fastrand::u16(..120) },
        _ => Punch { code, seconds: 400 + 50 * nth + fastrand::u16(..50) },
    });
    let reader = Punch { code: Punch::READER, seconds: LEG_SECONDS + 120 };
    let punches = [Punch::default()].into_iter().chain(controls).chain([reader]);
    Ecard::new(leg_card_number(team, leg), punches.collect()).unwrap()
}

/// Enters the teams in one class with a mass start, and reads every card but the last leg of some teams.
fn fill_relay(race: &mut Race) -> badgewire_messages::Result<()> {
    let all = || (1..=LEGS).flat_map(|leg| (0..TEAMS).map(move |team| (team, leg)));
    for (team, leg) in all() {
        let (card, class) = (leg_card_number(team, leg), "Open".into());
        let (name, team) = (format!("Runner {card}"), format!("Team {team}"));
        race.put_runner(
            None,
            Runner { name, card: Some(card), class, team, leg: Some(leg), ..Runner::default() },
        )?;
    }
    let end = now();
    let end_of = |leg| end - SignedDuration::from_secs(i64::from(LEG_SECONDS) * i64::from(LEGS - leg));
    race.set_relay("Open", Relay { mass_start: Some(end_of(0).time()), ..Relay::default() })?;
    all().filter(|&(team, leg)| leg < LEGS || team >= ARRIVALS).try_for_each(|(team, leg)| {
        race.arrive(Read { card: leg_card(team, leg), at: Some(end_of(leg)), stamp: None }).map(drop)
    })
}

/// Reads one reader's share of the last legs, about three a second, and times each until that reader's screen has it.
/// As in a browser, the screen gets the news of the other readers too.
fn read_last_legs(address: &str, index: u32, mut reader: TcpStream) -> Vec<Duration> {
    let teams = Vec::from_iter((index..ARRIVALS).step_by(READERS as usize));
    let heading = |team| format!("<h2>Runner {}</h2>", leg_card_number(team, LEGS));
    let ((shown, screen), last) = (mpsc::channel(), heading(teams[teams.len() - 1]));
    std::thread::scope(|scope| {
        scope.spawn(move || {
            let mut news = get(address, "/live");
            while !news.contains(&last) {
                news = get(address, &format!("/live?{}&reader={}", cursor_of(&news), index + 1));
                shown.send((news.clone(), Instant::now())).unwrap();
            }
        });
        let time = |(package, &team): (u32, &u32)| {
            std::thread::sleep(Duration::from_millis(fastrand::u64(100..500)));
            let frame =
                Record::new(index as u16 + 1, Time::default(), package, leg_card(team, LEGS)).encode();
            let start = Instant::now();
            reader.write_all(&frame).unwrap();
            let (news, at) = screen.iter().find(|news| news.0.contains(&heading(team))).unwrap();
            assert!(news.contains("board good") && news.contains(&format!("Team {team} · 3:")), "{news}");
            get(address, &format!("/?reader={}", index + 1));
            at - start
        };
        (1..).zip(&teams).map(time).collect()
    })
}

fn relay() {
    let (folder, finish) = event(" [fork Relay]");
    finish.edit(fill_relay).unwrap();
    drop(finish);
    let (mut child, address, readers) = start(folder.path(), READERS);
    let times = std::thread::scope(|scope| {
        let address = &*address;
        let all = (0..)
            .zip(readers)
            .map(|(index, reader)| scope.spawn(move || read_last_legs(address, index, reader)));
        Vec::from_iter(all).into_iter().flat_map(|thread| thread.join().unwrap()).collect()
    });
    row(
        "1,500 teams of 7, 4 readers: a card to its verdict, p99",
        p99(times),
        50.0,
        "ms",
        Target::AtMost(1.0),
    );
    let _ = (child.kill(), child.wait());
}

pub fn run() {
    individual();
    relay();
}

fn individual() {
    let (folder, finish) = event("");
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

    let (mut child, address, mut readers) = start(folder.path(), 1);
    let times = (0..ARRIVALS).map(|nth| arrive(&address, &mut readers[0], 1000 + RUNNERS + nth));
    let verdict = p99(times.collect());
    row("last byte of a card to its verdict at the page, p99", verdict, 50.0, "ms", Target::AtMost(1.0));
    row("the same, beside a bare flush", verdict, bare_flush(folder.path()), "ms", Target::None);
    let _ = (child.kill(), child.wait());
}
