//! Courses, and reading them from a file in IOF XML or in text.

use crate::{Assignment, Outage, check_size, iof, one_line, text, xml};
use badgewire_messages::text::{is_default, same_name, short_list};
use badgewire_messages::{Error, Message, Result, code, message};
use badgewire_proto::emit::{Ecard, Punch};
use jiff::civil::Time;
use serde::{Deserialize, Serialize};

/// The size limit for a file of courses or of runners.
pub const MAX_FILE_BYTES: usize = 16 << 20;
pub(crate) const MAX_COURSES: usize = 1000;
pub(crate) const MAX_CONTROLS: usize = 200;
pub(crate) const MAX_CODES: usize = 8;

#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Control {
    /// A punch with any of these codes counts, for example after a unit was replaced. The first code names the control.
    pub codes: Vec<u16>,
    /// No runner has to punch this control, for example because its unit was dead.
    pub is_void: bool,
    /// Free controls that follow one another may be taken in any order.
    pub is_free: bool,
    pub points: Option<u32>,
    /// The times during which the unit did not work. They are set only on a course as it is judged.
    #[serde(skip)]
    pub outages: Vec<Outage>,
}

/// A control's code, and which visit to that control is meant, counted from 1.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Visit(pub u16, pub usize);

/// The rules of a score course. Controls may be taken in any order, and each gives its points, or 1 if it has none.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Scoring {
    pub limit_seconds: Option<u32>,
    /// Points that are lost for each minute, or part of one, beyond the limit.
    pub penalty: u32,
}

impl Scoring {
    pub(crate) fn penalty_at(self, seconds: u32) -> u32 {
        self.limit_seconds
            .map_or(0, |limit| seconds.saturating_sub(limit).div_ceil(60))
            .saturating_mul(self.penalty)
    }
}

#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Course {
    pub name: String,
    pub controls: Vec<Control>,
    /// The codes of the finish. If there are none, the time stops at the reader.
    pub finish: Vec<u16>,
    pub scoring: Option<Scoring>,
    /// If this is `None` and the runner has no start time, the time starts when the card is zeroed.
    pub mass_start: Option<Time>,
    pub metres: Option<u32>,
    /// The course that this one is a fork of. The forks of one family are ranked together.
    #[serde(default, skip_serializing_if = "is_default")]
    pub family: String,
}

impl Course {
    /// Whether everybody runs the same legs.
    pub fn has_order(&self) -> bool {
        self.scoring.is_none() && !self.controls.windows(2).any(|pair| pair[0].is_free && pair[1].is_free)
    }

    /// The visit that the control with this index is.
    pub fn visit(&self, index: usize) -> Visit {
        let code = self.controls[index].codes[0];
        Visit(code, self.controls[..=index].iter().filter(|control| control.codes[0] == code).count())
    }

    /// Sets the code of the finish unit. If the course had another finish, that becomes its last control. The reader's
    /// code means that there is no finish unit.
    pub fn end_at(&mut self, finish: u16) {
        if !self.finish.contains(&finish) {
            let codes = std::mem::replace(&mut self.finish, vec![finish]);
            let is_free = self.controls.iter().all(|control| control.is_free) && !self.controls.is_empty();
            self.controls.extend((!codes.is_empty()).then(|| Control {
                codes,
                is_free,
                ..Control::default()
            }));
        }
    }

    pub(crate) fn check(&mut self) -> Result<()> {
        self.name = one_line(code!(noun_course_name), &self.name, 100)?;
        self.family = one_line(code!(noun_course_name), &self.family, 100)?;
        self.finish.retain(|&code| code != u16::from(Punch::READER));
        if self.name.is_empty() {
            return Err(Error::invalid(message!(course_needs_name)));
        }
        if self.scoring.is_some_and(|scoring| scoring.limit_seconds.is_some() != (scoring.penalty > 0)) {
            return Err(Error::invalid(message!(limit_without_penalty, course = self.name)));
        }
        let most_codes =
            self.controls.iter().map(|control| control.codes.len()).chain([self.finish.len()]).max();
        if self.controls.len() > MAX_CONTROLS || most_codes > Some(MAX_CODES) {
            return Err(Error::invalid(message!(
                course_too_long,
                course = self.name,
                controls = MAX_CONTROLS,
                codes = MAX_CODES
            )));
        }
        Ok(())
    }

    pub fn warnings(&self) -> Vec<Message> {
        let is_unit =
            |code: &u16| (1..Punch::READER.into()).contains(code) && *code != u16::from(Punch::LOW_BATTERY);
        let needed = || self.controls.iter().filter(|control| !control.is_void);
        let invalid = needed()
            .map(|control| &control.codes)
            .chain([&self.finish])
            .filter(|codes| !codes.iter().any(is_unit));
        let invalid = short_list(invalid.flatten().map(u16::to_string));
        let all = [
            (!invalid.is_empty())
                .then(|| message!(course_has_odd_codes, course = self.name, codes = invalid)),
            (needed().count() + 3 > Ecard::SLOTS).then(|| message!(course_exceeds_card, course = self.name)),
        ];
        all.into_iter().flatten().collect()
    }
}

/// The contents of a course file, in IOF XML or in text.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct CourseFile {
    pub event: Option<String>,
    pub courses: Vec<Course>,
    /// Pairs of a class and its course. A class with several courses has one pair for each.
    pub classes: Vec<(String, String)>,
    pub assignments: Vec<Assignment>,
    pub warnings: Vec<Message>,
    /// The file is IOF XML, which cannot give a finish code, a mass start or a time limit.
    pub is_iof: bool,
}

impl CourseFile {
    /// `finish` is the finish unit's code.
    pub fn parse(bytes: &[u8], finish: Option<u8>) -> Result<Self> {
        check_size(bytes, MAX_FILE_BYTES)?;
        let content = xml::decode(bytes).map_err(|error| error.with_hint(message!(save_courses_as_text)))?;
        let mut file = match xml::is_xml(&content) {
            true => iof::courses(xml::Element::root(&xml::parse(&content)?))?,
            false => Self { courses: text::courses(&content)?, ..Self::default() },
        };
        if !(1..=MAX_COURSES).contains(&file.courses.len()) {
            return Err(Error::invalid(message!(
                wrong_course_count,
                count = file.courses.len(),
                most = MAX_COURSES
            )));
        }
        if xml::is_xml(&content) && finish.is_none() {
            file.warnings.push(message!(no_finish_unit));
        }
        for at in 0..file.courses.len() {
            let (earlier, course) = file.courses.split_at_mut(at);
            let course = &mut course[0];
            finish.into_iter().for_each(|finish| course.end_at(finish.into()));
            course.check()?;
            if earlier.iter().any(|other| same_name(&other.name, &course.name)) {
                return Err(Error::invalid(message!(course_name_twice, name = course.name)));
            }
            file.warnings.extend(course.warnings());
        }
        Ok(file)
    }
}
