//! The demo's race: an emulated MTR, and made-up runners who come to it.

use super::sample::GIVEN_NAMES;
use crate::failure::Failure;
use crate::race::Service;
use badgewire_finish::{CourseSource, Finish, REGISTER, RegisterFile, now};
use badgewire_host::{Line, Port};
use badgewire_messages::{Error, Result, message};
use badgewire_proto::emit::{Ecard, Punch};
use badgewire_proto::mtr::Time;
use badgewire_race::{Course, Presence, Race, Read, Runner};
use badgewire_sim::{Action, Bus, Emulator, mtr::Recorder};
use badgewire_web::{DemoEvent, FinishPages, Server};
use jiff::SignedDuration;
use jiff::civil::DateTime;
use std::net::Ipv4Addr;
use std::path::Path;
use std::sync::Arc;
use std::time::Duration;
use tokio::sync::mpsc;

const COURSES: &str = "\
Long: 31 32 45 46 47 38 51 52 36 41 42 100
Medium: 31 33 46 38 52 36 42 100
Short: 34 33 36 41 42 100
";
const CLUBS: [&str; 4] = ["Pine Ridge OC", "Lakeside OK", "Heath Runners", "North Woods"];
const FAMILY_NAMES: [&str; 7] = ["Birch", "Marsh", "Ridge", "Heath", "Brook", "Stone", "Knoll"];
const ENTERED: usize = 60;
const FINISHED: usize = 36;
const FIRST_CARD: u32 = 501_200;
const UNPLUG_TIME: Duration = Duration::from_secs(10);

/// Makes the card of a runner who has run `course`. With `misses`, one control is left out.
fn card(number: u32, course: &Course, misses: bool) -> Result<Ecard> {
    let (pace, missed) =
        (fastrand::u16(80..150), misses.then(|| fastrand::usize(..course.controls.len().max(1))));
    let (mut punches, mut seconds) = (vec![Punch::default()], 0);
    let codes = course
        .controls
        .iter()
        .map(|control| &control.codes)
        .chain([&course.finish])
        .filter_map(|codes| codes.first());
    for (at, &code) in codes.take(Ecard::SLOTS - 2).enumerate() {
        let lost = if fastrand::u8(..8) == 0 { fastrand::u16(30..200) } else { fastrand::u16(..20) };
        seconds +=
            if at == course.controls.len() { pace / 5 } else { pace * (10 + code % 7 * 3) / 12 + lost };
        punches.extend((missed != Some(at)).then_some(Punch { code: code as u8, seconds }));
    }
    punches.push(Punch { code: Punch::READER, seconds: seconds + 40 });
    Ok(Ecard::new(number, punches)?)
}

fn ago(minutes: usize) -> DateTime {
    now().saturating_sub(SignedDuration::from_mins(minutes as i64))
}

/// Adds a runner who started `minutes_ago`, and returns the runner's number.
fn start_runner(race: &mut Race, minutes_ago: usize) -> Result<usize> {
    let nth = race.runners().count();
    let runner = Runner {
        name: format!("{} {}", GIVEN_NAMES[nth % GIVEN_NAMES.len()], FAMILY_NAMES[nth % FAMILY_NAMES.len()]),
        club: CLUBS[nth % CLUBS.len()].into(),
        course: race.courses()[nth % race.courses().len()].name.clone(),
        card: Some(FIRST_CARD + 13 * nth as u32),
        presence: Presence::Started(ago(minutes_ago)),
        ..Runner::default()
    };
    race.put_runner(None, runner)
}

fn card_of(race: &Race, runner: &Runner, misses: bool) -> Result<Ecard> {
    card(
        runner.card.unwrap_or(FIRST_CARD - 1),
        race.setup().course(&runner.course).unwrap_or(&race.courses()[0]),
        misses,
    )
}

fn fill(race: &mut Race) -> Result<()> {
    race.set_up(|setup| setup.name = "Club evening".into())?;
    for nth in 0..ENTERED {
        let number = start_runner(race, 20 + ENTERED - nth)?;
        if nth < FINISHED {
            race.arrive(Read {
                card: card_of(race, race.runner(number)?, nth % 11 == 7)?,
                at: Some(ago(FINISHED - nth)),
                stamp: None,
            })?;
        }
    }
    race.lend(&Vec::from_iter((FINISHED - 2..FINISHED + 3).map(|nth| FIRST_CARD + 13 * nth as u32))).map(drop)
}

fn action(race: &mut Race, demo_event: DemoEvent) -> Result<Action> {
    Ok(match demo_event {
        DemoEvent::Cable => Action::Unplug(UNPLUG_TIME),
        DemoEvent::Stranger => {
            Action::Ecard(card(fastrand::u32(200_000..300_000), &race.courses()[0], false)?)
        }
        DemoEvent::Good | DemoEvent::Mispunch => {
            let out = fastrand::choice(race.forest(now()).out.iter().map(|out| out.number));
            let number = out.map_or_else(|| start_runner(race, 30), Ok)?;
            Action::Ecard(card_of(race, race.runner(number)?, demo_event == DemoEvent::Mispunch)?)
        }
    })
}

/// Sets up the demo's race. Returns the secret of the helpers' link, and the future that runs the finish.
pub async fn start(
    folder: &Path,
    server: Server,
) -> Result<(String, impl Future<Output = Result<(), Failure>> + use<>), Failure> {
    let source = CourseSource { path: folder.join("courses.txt"), finish: None };
    if !source.path.exists() {
        std::fs::create_dir_all(folder)
            .and_then(|()| std::fs::write(&source.path, COURSES))
            .map_err(|error| Failure::unwritable(&source.path, &error))?;
    }
    let finish = Finish::open(folder, "Demo", source.read()?)?;
    finish.use_register(RegisterFile::open(&folder.join(REGISTER))?)?;
    finish.edit(|race| if race.reads() == 0 { fill(race) } else { Ok(()) })?;
    let (emulator, address) =
        Emulator::tcp(Bus::new([Recorder::new(Time::new(now())?)]), (Ipv4Addr::LOCALHOST, 0))
            .await
            .map_err(|error| Failure::new(message!(emulator_not_started, error)))?;
    let (port, (actions, mut queue)) = (format!("tcp://{address}").parse::<Port>()?, mpsc::channel(8));
    tokio::spawn(async move {
        while let Some(action) = queue.recv().await {
            // The action can fail, for example when too many cards wait at the reader, and is then skipped.
            let _ = emulator.act(None, action).await;
        }
    });
    let own = Arc::clone(&finish);
    let driver = move |demo_event| {
        actions
            .blocking_send(own.edit(|race| action(race, demo_event))?)
            .map_err(|_| Error::unavailable(message!(demo_stopping)))
    };
    let (key, service) = (
        finish.key.clone(),
        Service {
            pages: FinishPages::new(finish.clone()).with_demo(driver),
            finish,
            source: Some(source),
            server,
        },
    );
    Ok((
        key,
        service.run(
            vec![port],
            |port| Line::new(port.clone()),
            std::sync::mpsc::channel().0,
            std::future::pending(),
        ),
    ))
}
