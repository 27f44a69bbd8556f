//! A course, and telling which kind of file holds some.

use crate::{check_size, iof, text, xml};
use badgewire_access::text::{one_line, same_name, some_of};
use badgewire_access::{Error, Result, import};
use badgewire_proto::emit::{Ecard, Punch};
use jiff::civil::Time;

pub const MOST_COURSE_BYTES: usize = 16 << 20;
const MOST_COURSES: usize = 1000;
const MOST_CONTROLS: usize = 200;
const MOST_CODES: usize = 8;

#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Control {
    /// Any of them counts, as when a unit was replaced. The first names it.
    pub codes: Vec<u16>,
    /// Nobody needs it, as when its unit was dead.
    pub is_void: bool,
    /// Free controls that follow one another may be taken in any order.
    pub is_free: bool,
    pub points: Option<u32>,
}

/// Any controls count, in any order, each for its points or for 1.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct Scoring {
    pub limit_seconds: Option<u32>,
    /// Points that are lost for each minute, or part of one, beyond the limit.
    pub penalty: u32,
}

#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Course {
    pub name: String,
    pub controls: Vec<Control>,
    /// The codes of the finish. With none, time stops at the reader.
    pub finish: Vec<u16>,
    pub scoring: Option<Scoring>,
    /// With none, time starts when the card is zeroed.
    pub mass_start: Option<Time>,
}

impl Course {
    fn check(&mut self) -> Result<()> {
        self.name = one_line("course name", &self.name, 100)?;
        let most_codes =
            self.controls.iter().map(|control| control.codes.len()).chain([self.finish.len()]).max();
        if self.controls.len() > MOST_CONTROLS || most_codes > Some(MOST_CODES) {
            return Err(Error::invalid(format!(
                "course {} has more than {MOST_CONTROLS} controls, or one with more than {MOST_CODES} codes",
                self.name
            )));
        }
        Ok(())
    }

    fn warnings(&self) -> Vec<String> {
        let is_unit =
            |code: &u16| (1..Punch::READER.into()).contains(code) && *code != u16::from(Punch::LOW_BATTERY);
        let needed = || self.controls.iter().filter(|control| !control.is_void);
        let odd = needed()
            .map(|control| &control.codes)
            .chain([&self.finish])
            .filter(|codes| !codes.iter().any(is_unit));
        let odd = some_of(odd.flatten().map(u16::to_string));
        let all = [
            (!odd.is_empty()).then(|| {
                format!(
                    "course {} has the codes {odd}, which no Emit unit has; use those on the units",
                    self.name
                )
            }),
            (needed().count() + 3 > Ecard::SLOTS)
                .then(|| format!("course {} needs more punches than a card holds", self.name)),
        ];
        all.into_iter().flatten().collect()
    }
}

/// The courses of a file in IOF XML or in text, and what to warn of. `finish` is the finish unit's code.
pub fn read_courses(bytes: &[u8], finish: Option<u8>) -> Result<(Vec<Course>, Vec<String>)> {
    check_size(bytes, MOST_COURSE_BYTES)?;
    let (content, _) = import::decode(bytes, xml::declared_encoding(bytes), None)
        .map_err(|error| error.with_hint("save it as UTF-8 text, or export it as IOF XML"))?;
    let is_xml = content.trim_start().starts_with('<');
    let mut courses = if is_xml { iof::courses(&xml::parse(&content)?)? } else { text::courses(&content)? };
    if !(1..=MOST_COURSES).contains(&courses.len()) {
        return Err(Error::invalid(format!("it has {} courses; use 1 to {MOST_COURSES}", courses.len()))
            .with_hint("write one to a line, as in Short: 153 146 149 175"));
    }
    for at in 0..courses.len() {
        let (earlier, course) = courses.split_at_mut(at);
        let course = &mut course[0];
        if let Some(finish) = finish.map(u16::from).filter(|finish| !course.finish.contains(finish)) {
            // What was taken for the finish is then the last control.
            let last = std::mem::replace(&mut course.finish, vec![finish]);
            let is_free =
                course.controls.iter().all(|control| control.is_free) && !course.controls.is_empty();
            course.controls.extend((!last.is_empty()).then(|| Control {
                codes: last,
                is_free,
                ..Control::default()
            }));
        }
        course.finish.retain(|&code| code != u16::from(Punch::READER));
        course.check()?;
        if earlier.iter().any(|other| same_name(&other.name, &course.name)) {
            return Err(
                Error::invalid(format!("two courses are called {}", course.name)).with_hint("rename one")
            );
        }
    }
    let no_finish = (is_xml && finish.is_none()).then(|| {
        "the file names no finish unit, so time stops at the reader; give --finish CODE if there is one"
            .into()
    });
    let warnings = no_finish.into_iter().chain(courses.iter().flat_map(Course::warnings)).collect();
    Ok((courses, warnings))
}
