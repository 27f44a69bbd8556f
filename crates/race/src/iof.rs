//! Reads courses in IOF XML 3.0 and 2.0.3. In these files, starts and finishes have names but no codes.

use crate::course::MAX_COURSES;
use crate::xml::Element;
use crate::{Assignment, Control, Course, CourseFile, MAX_LEGS, MAX_RUNNERS, Runner, Scoring};
use badgewire_messages::text::{decimal, digits, one_line, short_list, shorten};
use badgewire_messages::{Error, Message, Result, code, message};
use std::collections::{BTreeSet, HashMap};

fn code(id: &str, course: &str) -> Result<u16> {
    let error = || Error::invalid(message!(not_a_control_code, course, text = shorten(id)));
    digits(id).ok_or_else(error)
}

fn course(name: &str, length: Option<&str>, controls: Vec<Control>) -> Course {
    let scoring = controls.iter().any(|control| control.points.is_some()).then(Scoring::default);
    Course {
        name: name.into(),
        controls,
        scoring,
        metres: length.and_then(decimal).map(|metres| metres as u32).filter(|&metres| metres > 0),
        ..Course::default()
    }
}

fn points(text: Option<&str>) -> Option<u32> {
    text.and_then(decimal)
        .map(|points| points.round().min(f64::from(u16::MAX)) as u32)
        .filter(|&points| points > 0)
}

/// The most units that are read for one control. It is above the limit for a course, which is checked later.
const MAX_UNITS: usize = 20;

/// The codes of the units that stand at a control.
fn unit_codes(control: Element<'_>) -> impl Iterator<Item = &str> {
    let version_2 = control.all("PunchingUnit").filter_map(|unit| unit.get("UnitCode"));
    control
        .all("PunchingUnitId")
        .map(Element::text)
        .chain(version_2)
        .filter(|code| !code.is_empty())
        .take(MAX_UNITS)
}

fn control_id(control: Element<'_>) -> Option<&str> {
    control.get("Id").or_else(|| control.get("ControlCode"))
}

/// The controls that a file defines, wherever it does so.
#[derive(Default)]
struct Controls<'a> {
    kinds: HashMap<&'a str, &'a str>,
    units: HashMap<&'a str, Vec<u16>>,
    /// The controls with a unit whose code is not a number.
    unclear: BTreeSet<&'a str>,
}

impl<'a> Controls<'a> {
    fn of(data: Element<'a>) -> Self {
        let mut all = Self::default();
        for (id, control) in
            data.anywhere("Control").filter_map(|control| Some((control_id(control)?, control)))
        {
            all.kinds.extend(control.attribute("type").map(|kind| (id, kind)));
            for unit in unit_codes(control) {
                let Some(code) = digits(unit) else {
                    all.unclear.insert(id);
                    continue;
                };
                let codes = all.units.entry(id).or_default();
                codes.extend((!codes.contains(&code) && codes.len() < MAX_UNITS).then_some(code));
            }
        }
        all
    }

    /// Reads the controls of a course. A control's own number is its code, unless the file names its units.
    fn on(&self, element: Element<'a>, course: &str) -> Result<Vec<Control>> {
        let (mut stops, mut controls) = (Vec::from_iter(element.all("CourseControl")), Vec::new());
        stops.sort_by_cached_key(|stop| stop.get("Sequence").and_then(digits::<u32>));
        for stop in stops {
            let named = stop.all("Control").map(|control| control_id(control).unwrap_or(control.text()));
            let ids = stop.get("ControlCode").map_or_else(|| named.take(MAX_UNITS).collect(), |id| vec![id]);
            let kind = stop.attribute("type").or_else(|| self.kinds.get(ids.first()?).copied());
            if kind.is_some_and(|kind| kind != "Control") {
                continue;
            }
            let mut codes = Vec::new();
            for id in ids {
                match self.units.get(id) {
                    Some(units) => codes.extend(units),
                    None => codes.push(code(id, course)?),
                }
            }
            codes.first().map_or_else(|| code("", course), |&first| Ok(first))?;
            controls.push(Control {
                codes,
                is_free: matches!(stop.attribute("randomOrder"), Some("true" | "1")),
                points: points(stop.get("Score").or_else(|| stop.get("ScoreOPoints"))),
                ..Control::default()
            });
        }
        Ok(controls)
    }
}

/// Reads one `Course` element. In version 2.0.3 it may hold several variations, each of which becomes a course.
fn variations<'a>(element: Element<'a>, controls: &Controls<'a>) -> Result<Vec<Course>> {
    let name = element.get("CourseName").or_else(|| element.get("Name"));
    let name = name.ok_or_else(|| Error::invalid(message!(xml_course_has_no_name)))?;
    let mut all = Vec::from_iter(element.all("CourseVariation"));
    all.extend(all.is_empty().then_some(element));
    let read = |(number, &variation): (u32, &Element<'a>)| {
        let label = variation.get("Name").map_or(number.to_string(), str::to_owned);
        let family =
            element.get("CourseFamily").or((all.len() > 1).then_some(name)).unwrap_or_default().into();
        let name = if all.len() > 1 { format!("{name} {label}") } else { name.into() };
        let length = variation.get("CourseLength").or_else(|| variation.get("Length"));
        Ok(Course { family, ..course(&name, length, controls.on(variation, &name)?) })
    };
    (1..).zip(&all).map(read).collect()
}

/// The names that forks of several families have. Such a fork gets the name of its family before its own.
struct SharedNames<'a>(BTreeSet<&'a str>);

impl<'a> SharedNames<'a> {
    fn of(data: Element<'a>) -> Self {
        let forks =
            data.anywhere("Course").filter_map(|course| course.get("Name").zip(course.get("CourseFamily")));
        let forks = Vec::from_iter(BTreeSet::from_iter(forks));
        Self(forks.windows(2).filter(|pair| pair[0].0 == pair[1].0).map(|pair| pair[0].0).collect())
    }

    fn full(&self, name: &str, family: &str) -> String {
        if self.0.contains(name) && !family.is_empty() { format!("{family} {name}") } else { name.into() }
    }

    /// The course that an assignment names, or else its family.
    fn assigned(&self, assignment: Element<'_>) -> Option<String> {
        let name = assignment.get("CourseName").or_else(|| assignment.at(&["Course", "Name"]));
        let family = assignment.get("CourseFamily");
        name.map(|name| self.full(name, family.unwrap_or_default())).or(family.map(str::to_owned))
    }
}

/// Reads which forks each team or runner has.
fn assignments(data: Element<'_>, names: &SharedNames<'_>) -> Result<Vec<Assignment>> {
    let mut all = Vec::new();
    for element in data.anywhere("TeamCourseAssignment").chain(data.anywhere("PersonCourseAssignment")) {
        if all.len() == MAX_RUNNERS {
            return Err(Error::too_large(message!(file_has_too_many_runners, most = MAX_RUNNERS)));
        }
        let mut courses = Vec::from_iter(names.assigned(element));
        for (nth, member) in (1..=MAX_LEGS).zip(element.all("TeamMemberCourseAssignment")) {
            let leg = usize::from(member.get("Leg").map_or(Ok(nth), Runner::leg_number)?);
            courses.resize(courses.len().max(leg), String::new());
            courses[leg - 1] = names.assigned(member).unwrap_or_default();
        }
        let text = |name| element.get(name).unwrap_or_default().to_owned();
        let name = element.get("TeamName").map_or_else(|| text("PersonName"), str::to_owned);
        all.push(Assignment { bib: text("BibNumber"), name, class: text("ClassName"), courses });
    }
    Ok(all)
}

pub(crate) fn courses(root: Element<'_>) -> Result<CourseFile> {
    let wrong = |what: Message| Err(Error::invalid(what).with_hint(message!(export_courses_of_one_race)));
    // Some programs wrap the course data in an element of their own.
    let Some(data) = root.anywhere("CourseData").next() else {
        return wrong(message!(xml_is_not_courses, root = shorten(root.name())));
    };
    let races = root.anywhere("RaceCourseData").count().max(root.anywhere("CourseData").count());
    if races > 1 {
        return wrong(message!(xml_has_several_races, count = races));
    }
    let event = root.anywhere("Event").find_map(|event| event.get("Name"));
    let event = event.and_then(|name| one_line(code!(noun_name), name, 100).ok());
    let (mut file, controls) =
        (CourseFile { event, is_iof: true, ..CourseFile::default() }, Controls::of(data));
    // A course without controls that is nested in an assignment only refers to a course.
    let (mut bare, mut seen, names) = (Vec::new(), HashMap::new(), SharedNames::of(data));
    for element in data.anywhere("Course") {
        for mut course in variations(element, &controls)? {
            course.name = names.full(&course.name, &course.family);
            let classes =
                element.all("ClassShortName").take(100).filter(|_| file.courses.len() <= MAX_COURSES);
            file.classes.extend(classes.map(|class| (class.text().into(), course.name.clone())));
            if course.controls.is_empty() {
                bare.push(course);
            } else if seen.get(&course.name).is_none_or(|&at: &usize| file.courses[at] != course) {
                seen.insert(course.name.clone(), file.courses.len());
                file.courses.push(course);
            }
        }
    }
    for course in bare.into_iter().filter(|course| seen.insert(course.name.clone(), 0).is_none()) {
        file.warnings.push(message!(course_has_no_controls, course = shorten(&course.name)));
        file.courses.push(course);
    }
    for pair in data.anywhere("ClassCourseAssignment").chain(data.anywhere("CourseAssignment")) {
        let course = names.assigned(pair);
        file.classes.extend(pair.get("ClassName").zip(course).map(|(class, course)| (class.into(), course)));
    }
    file.assignments = assignments(data, &names)?;
    let known = BTreeSet::from_iter(file.courses.iter().flat_map(|course| [&course.name, &course.family]));
    let assigned = file.assignments.iter().flat_map(|assignment| &assignment.courses);
    let courses =
        short_list(BTreeSet::from_iter(assigned.filter(|name| !name.is_empty() && !known.contains(name))));
    file.warnings.extend((!courses.is_empty()).then(|| message!(unknown_courses, courses)));
    let unclear = short_list(controls.unclear.iter().map(|id| shorten(id)));
    file.warnings.extend((!unclear.is_empty()).then(|| message!(unit_codes_unclear, controls = unclear)));
    Ok(file)
}
