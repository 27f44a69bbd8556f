//! `badgewire race run`

use super::{CourseArgs, given, language_parser, report, status_word, time_parser, warn};
use crate::args::PORT_HELP;
use crate::explain::tracer;
use crate::failure::Failure;
use crate::family::Protocol;
use crate::out::{self, Out, Style};
use crate::report::Report;
use crate::{parse, signal};
use badgewire_finish::{
    CourseSource, Finish, REGISTER, ReaderEvent, RegisterFile, Topic, event_folders, now,
};
use badgewire_host::{Line, Port};
use badgewire_messages::{Error, Language, has_code, message};
use badgewire_race::{Arrival, CourseFile, Entries, LiveFolder, MAX_FILE_BYTES, MAX_READERS, Race};
use badgewire_storage::files;
use badgewire_web::{FinishPages, LiveFiles, RaceChoice, Server};
use futures_util::future::OptionFuture;
use std::net::{Ipv4Addr, SocketAddr};
use std::path::{Path, PathBuf};
use std::sync::{Arc, mpsc};
use std::time::Duration;
use tokio::sync::watch;

const PORT: u16 = 8722;
/// If yesterday's event was written to within this time, it has run past midnight and is continued.
const OVERNIGHT_LIMIT: Duration = Duration::from_secs(8 * 3600);

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    courses: CourseArgs,
    #[arg(help = PORT_HELP)]
    port: Port,
    /// The ports of more readers. Each reader has its own screen
    #[arg(value_name = "PORT", num_args = 0..MAX_READERS)]
    more_ports: Vec<Port>,
    /// The file with the entries or the start list: IOF XML, CSV or .xlsx
    #[arg(long, value_name = "FILE")]
    runners: Option<PathBuf>,
    /// The time of day from which relative start times in the file of runners count, such as 10:00
    #[arg(long, value_name = "TIME", value_parser = time_parser)]
    zero_time: Option<jiff::civil::Time>,
    /// A folder in which results.xml and results.html are kept up to date. The event remembers it
    #[arg(long, value_name = "DIR")]
    live: Option<PathBuf>,
    /// The language of results.html in that folder [default: en]
    #[arg(long, value_name = "TAG", requires = "live", ignore_case = true, value_parser = language_parser())]
    language: Option<Language>,
    /// The club's register of runners and lent cards [default: register.db in the current folder]
    #[arg(long, value_name = "FILE")]
    register: Option<PathBuf>,
    /// The address of the web pages. Use 0.0.0.0:8722 to let phones see the results [default: 127.0.0.1:8722]
    #[arg(long, value_name = "ADDR", value_parser = parse::address)]
    listen: Option<SocketAddr>,
    /// The folder in which the race is stored [default: race-DATE-COURSES in the current folder]
    #[arg(long, value_name = "DIR")]
    data: Option<PathBuf>,
}

/// The finish of a race and its web server, ready to run.
pub struct Service {
    pub finish: Arc<Finish>,
    /// The course file that is read again whenever it is saved.
    pub source: Option<CourseSource>,
    pub server: Server,
    pub pages: FinishPages,
}

impl Service {
    /// Runs until `until` has ended and every read is stored.
    pub async fn run(
        self,
        ports: Vec<Port>,
        line: impl Fn(&Port) -> Line,
        news_sender: mpsc::Sender<ReaderEvent>,
        until: impl Future<Output = ()>,
    ) -> Result<(), Failure> {
        let (stop, stopped) = watch::channel(());
        let files = LiveFiles::new(self.finish.clone());
        let result: Result<(), Failure> = tokio::select! {
            () = files.follow() => Ok(()),
            () = self.finish.clone().follow_register() => Ok(()),
            _ = async { tokio::join!(self.finish.clone().serve(ports, line, news_sender, stopped), async { (until.await, stop.send(())) }) } => Ok(()),
            Some(()) = OptionFuture::from(self.source.map(|source| self.finish.clone().follow(source))) => Ok(()),
            result = self.server.run_finish(self.pages) => Ok(result?),
        };
        files.update().await;
        result
    }
}

fn default_folder(courses: &str) -> PathBuf {
    let (today, name) = (now().date(), |date| format!("race-{date}-{courses}"));
    let last_night = today.yesterday().ok().map(name);
    let ran_past_midnight = |(written, name): &(std::time::SystemTime, String)| {
        Some(name) == last_night.as_ref() && written.elapsed().is_ok_and(|age| age < OVERNIGHT_LIMIT)
    };
    event_folders(".".as_ref())
        .into_iter()
        .find(ran_past_midnight)
        .map_or_else(|| name(today), |event| event.1)
        .into()
}

fn arrival_report(race: &Race, arrival: Arrival) -> Option<Report> {
    let named = |report: Report, name: Option<&str>| {
        report.field("name", name.filter(|name| !name.is_empty()).map(str::to_owned))
    };
    match arrival {
        Arrival::Run(number) | Arrival::Repeat(number) => race.run(number).ok().map(|run| {
            let is_lent = race.register.is_lent(run.read.card.number);
            let (course, is_repeat) = (&race.courses()[run.course].name, arrival == Arrival::Repeat(number));
            named(
                report(&run.read, course, status_word(&run.verdict), &run.verdict, is_repeat),
                race.name_of(run),
            )
            .field("team", race.runner_of(run).and_then(|runner| given(&runner.team)))
            .field("leg", race.runner_of(run).and_then(|runner| runner.leg))
            .json("lent", is_lent.then_some(true))
            .say(is_lent.then_some("a lent card"))
        }),
        Arrival::Starter(number) => race.runner(number).ok().map(|runner| {
            named(
                Report::new("starter").bare("ecard", runner.card).say("registered as a starter"),
                Some(&runner.name),
            )
        }),
        Arrival::Blank(_) => None,
    }
}

/// Prints news from the finish. It runs on its own thread, so that a blocked terminal does not delay the reading of
/// cards.
fn print(all: mpsc::Receiver<ReaderEvent>, style: Style) {
    let mut out = Out::new(style);
    for news in all {
        match news {
            ReaderEvent::Trouble(words) => out::warn(words),
            ReaderEvent::Fetched(words) => out::note(&words),
            ReaderEvent::Arrival(race, arrival, reader) => {
                let _ = arrival_report(&race, arrival).map(|report| {
                    out.entry(out::now, &report.field("reader", reader)).and_then(|()| out.flush())
                });
            }
        }
    }
}

/// Opens an event, and prints the warnings of its course file.
fn open(folder: &Path, name: &str, courses: Option<CourseFile>) -> Result<Arc<Finish>, Failure> {
    let mut warnings = courses.as_ref().map(|courses| courses.warnings.clone()).unwrap_or_default();
    let finish = Finish::open(folder, name, courses)?;
    // The event keeps a finish code that it was given earlier.
    let has_finish = finish.race().setup().courses.iter().all(|course| !course.finish.is_empty());
    warnings.retain(|warning| !(has_finish && has_code!(warning, no_finish_unit)));
    warn(&warnings);
    Ok(finish)
}

/// A register that cannot be used does not stop the event.
fn use_register(finish: &Finish, file: Result<RegisterFile, Error>) {
    if let Err(error) = file.and_then(|file| finish.use_register(file)) {
        let notice = message!(register_not_used, why = error.in_full());
        finish.notify(Topic::Register, Some(notice.clone()));
        out::warn(notice);
    }
}

pub async fn run(args: Args, out: &mut Out) -> Result<(), Failure> {
    let stop = signal::stop_requested();
    let source = args.courses.source();
    let courses = source.read()?;
    let ports = [vec![args.port], args.more_ports].concat();
    if let Some((_, port)) = ports.iter().enumerate().find(|(at, port)| ports[..*at].contains(port)) {
        return Err(Failure::usage(message!(reader_in_use, port)));
    }
    let stem: String = source
        .path
        .file_stem()
        .unwrap_or_default()
        .to_string_lossy()
        .chars()
        .filter(|c| !c.is_control())
        .take(40)
        .collect();
    let folder = args.data.unwrap_or_else(|| default_folder(&stem));
    let read_runners = |path| {
        let zero = args.zero_time.or_else(|| badgewire_finish::read(&folder).ok()?.setup().zero_time);
        files::parse(path, MAX_FILE_BYTES, |bytes| {
            Ok((bytes.to_vec(), Entries::parse(bytes, &jiff::tz::TimeZone::system(), zero)?))
        })
    };
    let runners = args.runners.as_deref().map(read_runners).transpose()?;
    let server = args.listen.map_or_else(|| Server::on_loopback(PORT), Server::at)?;
    let register = args.register.as_deref().map(RegisterFile::open).transpose()?;

    let finish = open(&folder, if stem.trim().is_empty() { "Race" } else { &stem }, Some(courses))?;
    use_register(&finish, register.map_or_else(|| RegisterFile::open(REGISTER.as_ref()), Ok));
    finish.edit(|race| race.set_up(|setup| setup.zero_time = args.zero_time.or(setup.zero_time)))?;
    if let Some(folder) = args.live {
        let path =
            std::path::absolute(&folder).and_then(|path| std::fs::create_dir_all(&path).map(|()| path));
        let path = path.map_err(|error| {
            Failure::new(message!(live_files_not_written, folder = folder.display(), error))
        })?;
        let live = LiveFolder {
            path: path.display().to_string(),
            language: args.language.unwrap_or_default().tag().into(),
        };
        finish.edit(|race| race.set_up(|setup| setup.live_folder = Some(live)))?;
    }
    if let Some(entered) =
        runners.map(|(bytes, entries)| finish.enter_if_changed(&bytes, entries)).transpose()?.flatten()
    {
        warn(&entered.warnings);
        out::note(entered.summary());
    }
    serve(finish, &folder, Some(source), ports, server, out, stop).await
}

/// Runs the event that was chosen on the start page. A new one gets a folder in `parent`. `on_ready` gets the address
/// of its pages.
pub async fn run_chosen(
    choice: RaceChoice,
    parent: &Path,
    server: Server,
    out: &mut Out,
    on_ready: impl FnOnce(String),
) -> Result<(), Failure> {
    let (stop, port) = (signal::stop_requested(), choice.port.parse()?);
    let courses = choice.courses.map(|bytes| CourseFile::parse(&bytes, choice.finish));
    let mut courses = courses.transpose().map_err(|error: Error| error.in_field("file"))?;
    if let Some(courses) = &mut courses {
        courses.event = Some(choice.name).filter(|name| !name.is_empty()).or(courses.event.take());
    }
    let server = if choice.is_public { Server::at((Ipv4Addr::UNSPECIFIED, PORT).into())? } else { server };
    let name = courses.as_ref().and_then(|courses| courses.event.clone());
    let name = name.unwrap_or_else(|| message!(start_default_event).to_string());
    let folder = choice.event.unwrap_or_else(|| new_folder(parent, &name));
    let finish = open(&folder, &name, courses)?;
    use_register(&finish, RegisterFile::open(&parent.join(REGISTER)));
    on_ready(server.url().replace("0.0.0.0", "127.0.0.1"));
    serve(finish, &folder, None, vec![port], server, out, stop).await
}

/// A folder that no event has yet, with a name that every system allows.
fn new_folder(parent: &Path, event: &str) -> PathBuf {
    let name = String::from_iter(event.chars().map(|c| if c.is_alphanumeric() { c } else { '-' }).take(40));
    let suffixes = std::iter::once(String::new()).chain((2..).map(|nth| format!("-{nth}")));
    let mut folders = suffixes.map(|suffix| parent.join(format!("race-{}-{name}{suffix}", now().date())));
    folders.find(|folder| !folder.exists()).unwrap_or_default()
}

async fn serve(
    finish: Arc<Finish>,
    folder: &Path,
    source: Option<CourseSource>,
    ports: Vec<Port>,
    server: Server,
    out: &mut Out,
    stop: impl Future<Output = ()>,
) -> Result<(), Failure> {
    let (race, style) = (finish.race(), out.style);
    out::note(format!(
        "the event is kept in {}; courses: {}; reads so far: {}",
        folder.display(),
        race.courses().len(),
        race.reads()
    ));
    server.outside_urls().iter().for_each(|url| out::note(format!("live results for phones: {url}")));
    // A failed write is ignored, because cards must be read even if nobody reads the output.
    let _ = out.line(&format!("listening on {}", server.url())).and_then(|()| out.flush());
    for (number, port) in (1..).zip(&ports).filter(|_| ports.len() > 1) {
        out::note(format!("the screen of {port}: {}/?reader={number}", server.url()));
    }
    out::note(
        "open that address in a browser; Ctrl-C ends this, and the same command goes on with the event",
    );

    let (news_sender, news) = mpsc::channel();
    std::thread::spawn(move || print(news, style));
    let line = |port: &Port| {
        let trace = tracer(Protocol::AT_FINISH, &[], style);
        trace.into_iter().fold(Line::new(port.clone()), Line::with_tap)
    };
    Service { pages: FinishPages::new(finish.clone()), finish, source, server }
        .run(ports, line, news_sender, stop)
        .await
}
