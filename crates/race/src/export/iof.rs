//! Results and start lists as IOF XML 3.0.

use crate::{Course, List, Race, Row, Runner, Status, Team, TeamLeg, TeamList, card_label};
use badgewire_messages::Language;
use jiff::SignedDuration;
use jiff::civil::DateTime;
use std::collections::HashMap;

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

fn stamp(time: DateTime) -> String {
    time.strftime("%FT%T").to_string()
}

/// `root` is the name of the list, and `attributes` are those that only this kind of list has.
fn document(
    race: &Race,
    root: &str,
    attributes: &str,
    now: DateTime,
    content: impl FnOnce(&mut Xml),
) -> String {
    let mut xml = Xml::default();
    let root = format!(
        "{root} xmlns=\"http://www.orienteering.org/datastandard/3.0\" iofVersion=\"3.0\" \
         createTime=\"{}\" creator=\"Badgewire\"{attributes}",
        stamp(now)
    );
    xml.line(r#"<?xml version="1.0" encoding="UTF-8"?>"#);
    xml.within(&root, |xml| {
        xml.within("Event", |xml| {
            xml.value("Name", Some(&race.setup().name));
            xml.within("StartTime", |xml| xml.value("Date", Some(race.setup().date)));
        });
        content(xml);
    });
    xml.text
}

fn given(text: &str) -> Option<&str> {
    Some(text).filter(|text| !text.is_empty())
}

fn status_word(status: Status) -> &'static str {
    match status {
        Status::Ok => "OK",
        Status::NoTime => "Finished",
        Status::Running => "Active",
        Status::Mispunch => "MissingPunch",
        Status::Disqualified => "Disqualified",
        Status::NotFinished => "DidNotFinish",
        Status::NotStarted => "DidNotStart",
    }
}

fn course(xml: &mut Xml, course: Option<&Course>) {
    if let Some(course) = course {
        xml.within("Course", |xml| {
            xml.value("Name", Some(&course.name));
            xml.value("CourseFamily", given(&course.family));
            xml.value("Length", course.metres);
            xml.value("NumberOfControls", Some(course.controls.len()));
        });
    }
}

fn club(xml: &mut Xml, club: &str) {
    given(club).into_iter().for_each(|club| xml.within("Organisation", |xml| xml.value("Name", Some(club))));
}

fn person(xml: &mut Xml, runner: Option<&Runner>, card: Option<u32>) {
    let named = runner.filter(|runner| !runner.name.is_empty());
    let label = named.is_none().then(|| card_label(card.unwrap_or_default()).translate(Language::English));
    let (given_name, family) = named.map_or(("", label.as_deref().unwrap_or_default()), Runner::names);
    xml.within("Person", |xml| {
        xml.value("Id", named.and_then(|runner| given(&runner.id)));
        xml.within("Name", |xml| {
            xml.value("Family", Some(family));
            xml.value("Given", Some(given_name));
        });
    });
    club(xml, runner.map_or("", |runner| &runner.club));
}

fn overall_result(xml: &mut Xml, leg: &TeamLeg<'_>) {
    xml.within("OverallResult", |xml| {
        xml.value("Time", leg.standing.seconds);
        xml.value("TimeBehind", leg.behind);
        xml.value("Position", leg.place);
        xml.value("Status", Some(status_word(leg.standing.status)));
    });
}

fn result(xml: &mut Xml, list: &List<'_>, row: &Row<'_>, leg: Option<&TeamLeg<'_>>) {
    let started = row.run.and_then(|run| run.verdict.started);
    let finished = || started?.checked_add(SignedDuration::from_secs(row.seconds()?.into())).ok();
    xml.value("Leg", leg.map(|leg| leg.number));
    xml.value("StartTime", started.map(stamp));
    xml.value("FinishTime", finished().map(stamp));
    xml.value("Time", row.seconds());
    xml.value(if leg.is_some() { "TimeBehind type=\"Leg\"" } else { "TimeBehind" }, list.behind(row));
    xml.value(if leg.is_some() { "Position type=\"Leg\"" } else { "Position" }, row.place);
    xml.value("Status", Some(status_word(row.status)));
    xml.value("Score type=\"Score\"", row.points());
    xml.value(
        "Score type=\"Penalty\"",
        row.run.map(|run| run.verdict.penalty).filter(|&penalty| penalty > 0),
    );
    leg.into_iter().for_each(|leg| overall_result(xml, leg));
    course(xml, row.course.filter(|_| leg.is_some() || list.course.is_none()));
    for split in row.run.iter().flat_map(|run| &run.verdict.splits) {
        xml.within(if split.is_missing { "SplitTime status=\"Missing\"" } else { "SplitTime" }, |xml| {
            xml.value("ControlCode", Some(split.code));
            xml.value("Time", split.seconds);
        });
    }
    // The schema asks for every control of the course, even if the runner has not started.
    let unrun = row.course.or(row.first_fork).filter(|_| row.run.is_none());
    for control in unrun.into_iter().flat_map(|course| &course.controls) {
        xml.within("SplitTime status=\"Missing\"", |xml| xml.value("ControlCode", control.codes.first()));
    }
    xml.value("ControlCard punchingSystem=\"Emit\"", row.card());
}

/// The list and the row of each runner who has a result on a leg.
type LegRows<'a> = HashMap<*const Runner, (&'a List<'a>, &'a Row<'a>)>;

fn team_result(xml: &mut Xml, team: &Team<'_>, rows: &LegRows<'_>) {
    xml.value("Name", Some(team.name));
    club(xml, team.club);
    xml.value("BibNumber", given(team.bib));
    let mut has_changed_over = team.legs.iter().any(|leg| leg.run.is_some());
    for leg in &team.legs {
        let runner = leg.runner.map(|runner| runner.1);
        let row = runner.and_then(|runner| rows.get(&std::ptr::from_ref(runner)));
        xml.within("TeamMemberResult", |xml| {
            runner.into_iter().for_each(|runner| person(xml, Some(runner), runner.card));
            xml.within("Result", |xml| match row {
                Some((list, row)) => result(xml, list, row, Some(leg)),
                None => {
                    let is_out = runner.is_some_and(|runner| has_changed_over || runner.has_started());
                    xml.value("Leg", Some(leg.number));
                    xml.value("Status", Some(if is_out { "Active" } else { "Inactive" }));
                    overall_result(xml, leg);
                    xml.value("ControlCard punchingSystem=\"Emit\"", runner.and_then(|runner| runner.card));
                }
            });
        });
        has_changed_over = leg.run.is_some();
    }
}

fn relay_results(xml: &mut Xml, relays: &[TeamList<'_>], legs: &[List<'_>]) {
    let mut rows = LegRows::new();
    for list in legs {
        rows.extend(list.rows.iter().filter_map(|row| Some((std::ptr::from_ref(row.runner?), (list, row)))));
    }
    for relay in relays {
        xml.within("ClassResult", |xml| {
            xml.within("Class", |xml| xml.value("Name", Some(relay.title(Language::English))));
            relay.teams.iter().for_each(|team| xml.within("TeamResult", |xml| team_result(xml, team, &rows)));
        });
    }
}

/// A `ResultList` with splits. It is marked as a snapshot while any runner may still finish, and while
/// a read may be missing.
pub fn iof(race: &Race, now: DateTime) -> String {
    let (forest, relays) = (race.forest(now), race.team_results());
    let (lists, legs): (Vec<_>, Vec<_>) = race.results().into_iter().partition(|list| list.leg.is_none());
    let is_recent = |at: DateTime| now.duration_since(at).as_mins() < race.setup().overdue_minutes.into();
    let may_go_on = !forest.is_known() && race.runs().filter_map(|run| run.read.at).any(is_recent);
    let is_over = forest.out.is_empty() && forest.unsure.is_empty() && !may_go_on;
    let status = if is_over && forest.doubts.is_empty() { "Complete" } else { "Snapshot" };
    document(race, "ResultList", &format!(" status=\"{status}\""), now, |xml| {
        for list in &lists {
            // Other programs identify a class by its name, so the plain name is used if the class has only one list.
            let has_one_list = !list.class.is_empty()
                && lists.iter().filter(|other| other.class == list.class).count() == 1
                && relays.iter().all(|relay| relay.class != list.class);
            xml.within("ClassResult", |xml| {
                xml.within("Class", |xml| {
                    let name = if has_one_list { list.class.into() } else { list.title(Language::English) };
                    xml.value("Name", Some(name))
                });
                course(xml, list.course);
                for row in &list.rows {
                    xml.within("PersonResult", |xml| {
                        person(xml, row.runner, row.card());
                        xml.within("Result", |xml| result(xml, list, row, None));
                    });
                }
            });
        }
        relay_results(xml, &relays, &legs);
    })
}

/// A `StartList`. A vacant place is a start without a person.
pub fn starts_iof(race: &Race, now: DateTime) -> String {
    document(race, "StartList", "", now, |xml| {
        for slots in race.start_list().chunk_by(|a, b| a.class == b.class) {
            xml.within("ClassStart", |xml| {
                xml.within("Class", |xml| xml.value("Name", Some(slots[0].class)));
                for slot in slots {
                    let runner = slot.runner.map(|runner| runner.1);
                    xml.within("PersonStart", |xml| {
                        runner.into_iter().for_each(|runner| person(xml, Some(runner), runner.card));
                        xml.within("Start", |xml| {
                            xml.value("BibNumber", runner.and_then(|runner| given(&runner.bib)));
                            xml.value("StartTime", Some(stamp(slot.time)));
                            course(
                                xml,
                                runner.and_then(|runner| race.setup().course(race.assigned_course(runner))),
                            );
                            xml.value(
                                "ControlCard punchingSystem=\"Emit\"",
                                runner.and_then(|runner| runner.card),
                            );
                        });
                    });
                }
            });
        }
    })
}
