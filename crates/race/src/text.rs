//! Courses as text, with one course on each line. `docs/race.md` describes the format.

use crate::course::MAX_CONTROLS;
use crate::time::time_of_day;
use crate::{Control, Course, lines};
use badgewire_messages::text::{digits, shorten};
use badgewire_messages::{Error, Result, message};
use badgewire_proto::emit::Punch;

const MAX_LISTED: usize = 20;

/// Parses one control: `31`, `31/131` for either code, `31=20` for points, `*31` for any order, or `(31)` for void.
fn control(word: &str) -> Result<Control> {
    let plain = word.strip_prefix('*').unwrap_or(word);
    let void = plain.strip_prefix('(').and_then(|word| word.strip_suffix(')'));
    let mut parts = void.unwrap_or(plain).splitn(2, '=');
    let mut read = || {
        let codes = parts.next()?.split('/').map(digits).collect::<Option<_>>()?;
        let points = parts.next().map_or(Some(None), |points| digits::<u16>(points).map(Some))?;
        Some(Control {
            codes,
            is_void: void.is_some(),
            is_free: plain != word,
            points: points.map(u32::from),
            outages: Vec::new(),
        })
    };
    Ok(read().ok_or_else(|| message!(not_a_control, text = shorten(word)))?)
}

impl Course {
    /// The controls and the finish as text, in the form that follows the colon in a course file.
    pub fn codes(&self) -> String {
        let either = |codes: &[u16]| Vec::from_iter(codes.iter().map(u16::to_string)).join("/");
        let word = |control: &Control| {
            let word = either(&control.codes)
                + &control.points.map(|points| format!("={points}")).unwrap_or_default();
            let star = if control.is_free { "*" } else { "" };
            if control.is_void { format!("{star}({word})") } else { format!("{star}{word}") }
        };
        let finish = if self.finish.is_empty() { Punch::READER.to_string() } else { either(&self.finish) };
        Vec::from_iter(self.controls.iter().map(word).chain([finish])).join(" ")
    }

    /// The reverse of [`Course::codes`].
    pub fn set_codes(&mut self, codes: &str) -> Result<()> {
        let is_gap = |c: char| c.is_whitespace() || ",;-\u{2013}\"".contains(c);
        // Stop at one control over the limit. That is enough for the course to be refused, however long the line is.
        let words = codes.split(is_gap).filter(|word| !word.is_empty()).take(MAX_CONTROLS + 2);
        self.controls = words.map(control).collect::<Result<_>>()?;
        let finish = self.controls.pop().filter(|finish| !finish.is_void && finish.points.is_none());
        self.finish = finish.ok_or_else(|| Error::invalid(message!(course_needs_finish)))?.codes;
        if self.controls.iter().any(|control| control.points.is_some()) {
            self.scoring.get_or_insert_default();
        }
        Ok(())
    }
}

/// Applies the options in square brackets to `course`. Returns whether they make the order free.
fn options(course: &mut Course, options: &str) -> Result<bool> {
    let mut is_free = false;
    for option in options.split(',').map(str::trim).filter(|option| !option.is_empty()) {
        let number = |text: &str| digits::<u16>(text.trim_end_matches("min")).map(u32::from);
        let understood = match option.to_lowercase().split_whitespace().collect::<Vec<_>>()[..] {
            ["free"] => {
                is_free = true;
                Some(())
            }
            ["score"] => Some(_ = course.scoring.get_or_insert_default()),
            ["limit", time] | ["limit", time, "min"] => number(time)
                .map(|time| course.scoring.get_or_insert_default().limit_seconds = Some(60 * time)),
            ["penalty", points] => {
                number(points).map(|points| course.scoring.get_or_insert_default().penalty = points)
            }
            ["fork", _, ..] => {
                option.split_once(char::is_whitespace).map(|(_, family)| course.family = family.trim().into())
            }
            ["start", time] => time_of_day(time).ok().map(|time| course.mass_start = Some(time)),
            _ => None,
        };
        understood.ok_or_else(|| message!(not_a_course_option, text = shorten(option)))?;
    }
    Ok(is_free)
}

fn course(line: &str) -> Result<Course> {
    // A spreadsheet puts the name in a cell of its own, with or without a colon.
    let after_name = line.rfind(']').unwrap_or(0);
    let end = line[after_name..].rfind(':').or_else(|| line[after_name..].find(['\t', ';', ',']));
    let end = after_name + end.ok_or_else(|| Error::invalid(message!(course_line_unreadable)))?;
    let head = line[..end].trim().trim_matches('"').trim();
    let (name, given) = head.strip_suffix(']').and_then(|head| head.rsplit_once('[')).unwrap_or((head, ""));
    let mut course = Course { name: name.trim().into(), ..Course::default() };
    let is_free = options(&mut course, given)?;
    course.set_codes(&line[end + 1..])?;
    course.controls.iter_mut().for_each(|control| control.is_free |= is_free);
    course.clone().check()?;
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
            Err(_) if problems.len() == MAX_LISTED => break,
            Err(error) => problems.push(error.message.at(message!(place_line, line = number))),
        }
    }
    match problems.is_empty() {
        true => Ok(all),
        false => Err(Error::invalid(message!(bad_course_lines)).with_details(problems)),
    }
}
