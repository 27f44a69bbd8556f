//! Courses as text, one to a line. `docs/race.md` gives the form.

use crate::{Control, Course, Scoring, lines};
use badgewire_access::text::{digits, minutes, not};
use badgewire_access::{Error, Result};

const MOST_LISTED: usize = 20;

/// `31`, `31/131` for either, `31=20` for points, and in round brackets for void.
fn control(word: &str) -> Result<Control> {
    let void = word.strip_prefix('(').and_then(|word| word.strip_suffix(')'));
    let (codes, points) = void
        .unwrap_or(word)
        .split_once('=')
        .map_or((void.unwrap_or(word), None), |(codes, points)| (codes, Some(points)));
    let read = || {
        let points =
            points.map_or(Some(None), |points| digits::<u16>(points).map(|points| Some(points.into())))?;
        Some(Control {
            codes: codes.split('/').map(digits).collect::<Option<_>>()?,
            is_void: void.is_some(),
            is_free: false,
            points,
        })
    };
    Ok(read().ok_or_else(|| not(word, "a control such as 31, 31/131, 31=20 or (31)"))?)
}

/// Tells whether the order is free.
fn options(course: &mut Course, options: &str) -> Result<bool> {
    let mut is_free = false;
    for option in options.split(',').map(str::trim).filter(|option| !option.is_empty()) {
        let number = |text: &str| digits::<u16>(text.trim_end_matches("min")).map(u32::from);
        let understood = match option.to_lowercase().split_whitespace().collect::<Vec<_>>()[..] {
            ["free"] => Some(is_free = true),
            ["score"] => Some(_ = course.scoring.get_or_insert_default()),
            ["limit", time] | ["limit", time, "min"] => number(time)
                .map(|time| course.scoring.get_or_insert_default().limit_seconds = Some(60 * time)),
            ["penalty", points] => {
                number(points).map(|points| course.scoring.get_or_insert_default().penalty = points)
            }
            ["start", time] => minutes(time).filter(|&time| time < 24 * 60).map(|time| {
                course.mass_start = Some(jiff::civil::time((time / 60) as i8, (time % 60) as i8, 0, 0))
            }),
            _ => None,
        };
        understood.ok_or_else(|| {
            not(option, "an option; use free, score, limit 45min, penalty 2 or start 18:30")
        })?;
    }
    if course.scoring.is_some_and(|scoring| scoring.limit_seconds.is_some() != (scoring.penalty > 0)) {
        return Err(Error::invalid(
            "a limit and a penalty go together, as in [score, limit 45min, penalty 2]",
        ));
    }
    Ok(is_free)
}

fn course(line: &str) -> Result<Course> {
    // A spreadsheet puts the name in a cell of its own, with or without a colon.
    let after_name = line.rfind(']').unwrap_or(0);
    let end = line[after_name..].rfind(':').or_else(|| line[after_name..].find(['\t', ';', ',']));
    let end = after_name
        + end.ok_or_else(|| {
            Error::invalid("write a name, a colon and the codes, as in Short: 153 146 149 175")
        })?;
    let head = line[..end].trim().trim_matches('"').trim();
    let (name, given) = head.strip_suffix(']').and_then(|head| head.rsplit_once('[')).unwrap_or((head, ""));
    let mut course = Course { name: name.trim().into(), ..Course::default() };
    let is_free = options(&mut course, given)?;
    let is_gap = |c: char| c.is_whitespace() || ",;-\u{2013}\"".contains(c);
    for word in line[end + 1..].split(is_gap).filter(|word| !word.is_empty()) {
        course.controls.push(Control { is_free, ..control(word)? });
    }
    let finish = course
        .controls
        .pop()
        .filter(|finish| !finish.is_void && finish.points.is_none() && !course.name.is_empty());
    course.finish = finish
        .ok_or_else(|| Error::invalid("a course needs a name, and a last code that is the finish"))?
        .codes;
    if course.controls.iter().any(|control| control.points.is_some()) {
        course.scoring.get_or_insert(Scoring::default());
    }
    Ok(course)
}

pub(crate) fn courses(text: &str) -> Result<Vec<Course>> {
    let (mut all, mut problems) = (Vec::new(), Vec::new());
    let is_blank = |line: &str| {
        line.trim_start().starts_with('#')
            || line.chars().all(|c| c.is_whitespace() || ",;\"\u{1A}".contains(c))
    };
    for (number, line) in lines(text).filter(|line| !is_blank(line.1)) {
        match course(line) {
            Ok(course) => all.push(course),
            Err(_) if problems.len() == MOST_LISTED => break,
            Err(error) => problems.push(format!("line {number}: {}", error.message)),
        }
    }
    match problems.is_empty() {
        true => Ok(all),
        false => {
            Err(Error::invalid("these lines are no courses; start a remark with #").with_details(problems))
        }
    }
}
