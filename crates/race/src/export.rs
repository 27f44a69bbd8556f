//! Results as CSV and as IOF XML 3.0.

use crate::time::format_running_time;
use crate::{List, Race, Row, Status};
use badgewire_messages::Language;
use badgewire_sheets::csv_row;
use jiff::SignedDuration;
use jiff::civil::DateTime;

fn or_blank(value: Option<impl ToString>) -> String {
    value.map(|value| value.to_string()).unwrap_or_default()
}

/// Formats a time with its hours even if they are 0, because a spreadsheet would read 21:21 as hours and minutes.
fn with_hours(seconds: u32) -> String {
    if seconds < 3600 {
        format!("0:{:02}:{:02}", seconds / 60, seconds % 60)
    } else {
        format_running_time(seconds)
    }
}

/// One line for each runner. The fixed columns are followed by four columns for each leg, ending with the finish.
pub fn csv(race: &Race) -> String {
    let lists = race.results();
    let most = lists
        .iter()
        .flat_map(|list| &list.rows)
        .filter_map(|row| row.run)
        .map(|run| run.verdict.splits.len() + 1)
        .max();
    let fixed = "course class place name club card status time seconds behind_seconds points start missing"
        .split(' ');
    let of_leg =
        |leg| ["control", "split_seconds", "leg_seconds", "leg_place"].map(|name| format!("{name}_{leg}"));
    let header = Vec::from_iter(fixed.map(str::to_owned).chain((1..=most.unwrap_or(0)).flat_map(of_leg)));
    let mut text = format!("\u{FEFF}{}", csv_row(&header));
    for list in &lists {
        let legs = list.legs();
        for row in &list.rows {
            let missing = row.run.iter().flat_map(|run| run.verdict.missing()).map(|code| code.to_string());
            let mut cells = vec![
                or_blank(list.course.map(|course| &course.name)),
                list.class.into(),
                or_blank(row.place),
                or_blank(row.runner.map(|runner| &runner.name)),
                row.club().into(),
                or_blank(row.card()),
                row.status.word().into(),
                or_blank(row.seconds().map(with_hours)),
                or_blank(row.seconds()),
                or_blank(list.behind(row)),
                or_blank(row.points()),
                or_blank(row.run.and_then(|run| run.verdict.started).map(|start| start.strftime("%T"))),
                Vec::from_iter(missing).join(" "),
            ];
            for leg in row.run.iter().flat_map(|run| legs.of(run)) {
                let code = leg.code.map_or("finish".into(), |code| code.to_string());
                cells.extend([code, or_blank(leg.total), or_blank(leg.seconds), or_blank(leg.place)]);
            }
            cells.resize(header.len(), String::new());
            text += &csv_row(cells);
        }
    }
    text
}

#[derive(Default)]
struct Xml {
    text: String,
    depth: usize,
}

impl Xml {
    fn line(&mut self, line: &str) {
        self.text.extend([&"  ".repeat(self.depth), line, "\n"]);
    }

    /// `tag` may have attributes.
    fn within(&mut self, tag: &str, content: impl FnOnce(&mut Self)) {
        self.line(&format!("<{tag}>"));
        self.depth += 1;
        content(self);
        self.depth -= 1;
        self.line(&format!("</{}>", tag.split(' ').next().unwrap_or(tag)));
    }

    /// Writes an element with this text, or nothing if `value` is `None`.
    fn value(&mut self, tag: &str, value: Option<impl ToString>) {
        if let Some(value) = value {
            // XML has no way to write these two characters.
            let text = value.to_string().replace(['\u{FFFE}', '\u{FFFF}'], "\u{FFFD}");
            let name = tag.split(' ').next().unwrap_or(tag);
            self.line(&format!("<{tag}>{}</{name}>", quick_xml::escape::partial_escape(&text)));
        }
    }
}

fn result(xml: &mut Xml, list: &List<'_>, row: &Row<'_>) {
    let (started, stamp) =
        (row.run.and_then(|run| run.verdict.started), |time: DateTime| time.strftime("%FT%T"));
    let finished = || started?.checked_add(SignedDuration::from_secs(row.seconds()?.into())).ok();
    let status = match row.status {
        Status::Ok => "OK",
        Status::NoTime => "Finished",
        Status::Mispunch => "MissingPunch",
        Status::Disqualified => "Disqualified",
        Status::NotFinished => "DidNotFinish",
        Status::NotStarted => "DidNotStart",
    };
    xml.value("StartTime", started.map(stamp));
    xml.value("FinishTime", finished().map(stamp));
    xml.value("Time", row.seconds());
    xml.value("TimeBehind", list.behind(row));
    xml.value("Position", row.place);
    xml.value("Status", Some(status));
    xml.value("Score type=\"Score\"", row.points());
    xml.value(
        "Score type=\"Penalty\"",
        row.run.map(|run| run.verdict.penalty).filter(|&penalty| penalty > 0),
    );
    for split in row.run.iter().flat_map(|run| &run.verdict.splits) {
        xml.within(if split.is_missing { "SplitTime status=\"Missing\"" } else { "SplitTime" }, |xml| {
            xml.value("ControlCode", Some(split.code));
            xml.value("Time", split.seconds);
        });
    }
    // The schema asks for every control of the course, even if the runner has not started.
    for control in list.course.filter(|_| row.run.is_none()).into_iter().flat_map(|course| &course.controls) {
        xml.within("SplitTime status=\"Missing\"", |xml| xml.value("ControlCode", control.codes.first()));
    }
    xml.value("ControlCard punchingSystem=\"Emit\"", row.card());
}

fn person(xml: &mut Xml, row: &Row<'_>) {
    let (label, runner) = (row.label(Language::English), row.runner.filter(|runner| !runner.name.is_empty()));
    let (given, family) = runner.map_or(("", &*label), |runner| runner.names());
    xml.within("Person", |xml| {
        xml.value("Id", runner.map(|runner| &runner.id).filter(|id| !id.is_empty()));
        xml.within("Name", |xml| {
            xml.value("Family", Some(family));
            xml.value("Given", Some(given));
        });
    });
    if !row.club().is_empty() {
        xml.within("Organisation", |xml| xml.value("Name", Some(row.club())));
    }
}

/// A `ResultList` with splits. It is marked as a snapshot while any runner may still finish, and while
/// a read may be missing.
pub fn iof(race: &Race, now: DateTime) -> String {
    let (forest, lists, mut xml) = (race.forest(now), race.results(), Xml::default());
    let is_recent = |at: DateTime| now.duration_since(at).as_mins() < race.setup().overdue_minutes.into();
    let may_go_on = !forest.is_known() && race.runs().filter_map(|run| run.read.at).any(is_recent);
    let is_over = forest.out.is_empty() && forest.unsure.is_empty() && !may_go_on;
    let status = if is_over && forest.doubts.is_empty() { "Complete" } else { "Snapshot" };
    let root = format!(
        "ResultList xmlns=\"http://www.orienteering.org/datastandard/3.0\" iofVersion=\"3.0\" \
         createTime=\"{}\" creator=\"Badgewire\" status=\"{status}\"",
        now.strftime("%FT%T")
    );
    xml.line(r#"<?xml version="1.0" encoding="UTF-8"?>"#);
    xml.within(&root, |xml| {
        xml.within("Event", |xml| {
            xml.value("Name", Some(&race.setup().name));
            xml.within("StartTime", |xml| xml.value("Date", Some(race.setup().date)));
        });
        for list in &lists {
            // Other programs identify a class by its name, so the plain name is used if the class has only one list.
            let has_one_list =
                !list.class.is_empty() && lists.iter().filter(|other| other.class == list.class).count() == 1;
            xml.within("ClassResult", |xml| {
                xml.within("Class", |xml| {
                    let name = if has_one_list { list.class.into() } else { list.title(Language::English) };
                    xml.value("Name", Some(name))
                });
                if let Some(course) = list.course {
                    xml.within("Course", |xml| {
                        xml.value("Name", Some(&course.name));
                        xml.value("Length", course.metres);
                        xml.value("NumberOfControls", Some(course.controls.len()));
                    });
                }
                for row in &list.rows {
                    xml.within("PersonResult", |xml| {
                        person(xml, row);
                        xml.within("Result", |xml| result(xml, list, row));
                    });
                }
            });
        }
    });
    xml.text
}
