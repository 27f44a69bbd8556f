//! Reads courses in IOF XML 3.0 and 2.0.3. In these files, starts and finishes have names but no codes.

use crate::xml::Element;
use crate::{Control, Course, CourseFile, Scoring};
use badgewire_messages::text::{decimal, digits, one_line, shorten};
use badgewire_messages::{Error, Message, Result, code, message};
use std::collections::HashMap;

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

fn version_3(race: Element<'_>) -> Result<Vec<Course>> {
    let known: HashMap<_, _> =
        race.all("Control").filter_map(|control| Some((control.get("Id")?, control))).collect();
    let read = |element: Element<'_>| {
        let (name, mut controls) = (
            element.get("Name").ok_or_else(|| Error::invalid(message!(xml_course_has_no_name)))?,
            Vec::new(),
        );
        for stop in element.all("CourseControl") {
            let kind = stop.attribute("type").or_else(|| known.get(stop.get("Control")?)?.attribute("type"));
            if kind.is_some_and(|kind| kind != "Control") {
                continue;
            }
            let mut codes = Vec::new();
            for id in stop.all("Control").map(Element::text).take(20) {
                let units =
                    known.get(id).into_iter().flat_map(|control| control.all("PunchingUnitId")).take(20);
                let units: Vec<u16> = units.filter_map(|unit| digits(unit.text())).collect();
                codes.extend(if units.is_empty() { vec![code(id, name)?] } else { units });
            }
            let is_free = matches!(stop.attribute("randomOrder"), Some("true" | "1"));
            codes.first().map_or_else(|| code("", name), |&first| Ok(first))?;
            controls.push(Control { codes, is_void: false, is_free, points: points(stop.get("Score")) });
        }
        Ok(course(name, element.get("Length"), controls))
    };
    race.all("Course").map(read).collect()
}

fn version_2(element: Element<'_>) -> Result<Vec<Course>> {
    let name = element.get("CourseName").ok_or_else(|| Error::invalid(message!(xml_course_has_no_name)))?;
    let has_several = element.all("CourseVariation").nth(1).is_some();
    let read = |(number, variation): (u32, Element<'_>)| {
        let mut stops: Vec<_> = variation.all("CourseControl").collect();
        stops.sort_by_cached_key(|stop| stop.get("Sequence").and_then(digits::<u32>));
        let control = |stop: &Element<'_>| {
            let id = stop.get("ControlCode").or_else(|| stop.all("Control").next()?.get("ControlCode"));
            Ok(Control {
                codes: vec![code(id.unwrap_or_default(), name)?],
                points: points(stop.get("ScoreOPoints")),
                ..Control::default()
            })
        };
        let label = variation.get("Name").map_or(number.to_string(), str::to_owned);
        let name = if has_several { format!("{name} {label}") } else { name.into() };
        Ok(course(&name, variation.get("CourseLength"), stops.iter().map(control).collect::<Result<_>>()?))
    };
    (1..).zip(element.all("CourseVariation")).map(read).collect()
}

pub(crate) fn courses(root: Element<'_>) -> Result<CourseFile> {
    let wrong = |what: Message| Err(Error::invalid(what).with_hint(message!(export_courses_of_one_race)));
    if root.name() != "CourseData" {
        return wrong(message!(xml_is_not_courses, root = shorten(root.name())));
    }
    let event = root.at(&["Event", "Name"]).and_then(|name| one_line(code!(noun_name), name, 100).ok());
    let mut file = CourseFile { event, ..CourseFile::default() };
    match root.all("RaceCourseData").collect::<Vec<_>>()[..] {
        [] => {
            for element in root.all("Course") {
                let courses = version_2(element)?;
                for class in element.all("ClassShortName").take(100) {
                    file.classes.extend(
                        courses.iter().take(100).map(|course| (class.text().into(), course.name.clone())),
                    );
                }
                file.courses.extend(courses);
            }
        }
        [race] => {
            let pair =
                |pair: Element<'_>| Some((pair.get("ClassName")?.into(), pair.get("CourseName")?.into()));
            (file.courses, file.classes) =
                (version_3(race)?, race.all("ClassCourseAssignment").filter_map(pair).collect());
        }
        ref races => return wrong(message!(xml_has_several_races, count = races.len())),
    }
    Ok(file)
}
