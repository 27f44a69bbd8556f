//! Who is inside.

use super::Reports;
use crate::model::Moment;
use badgewire_access::search::{Part, fold_name, sorted_part};
use badgewire_access::{Direction, Person};
use badgewire_messages::Result;
use serde::Serialize;
use std::ops::Range;

#[derive(Debug, Clone, Serialize, utoipa::ToSchema)]
pub struct Present {
    pub person_number: u32,
    pub person: String,
    /// It is `inside`, or `seen_today` if the person passed a door today but is not known to be inside.
    pub status: &'static str,
    pub last_seen: Moment,
    pub door: String,
}

#[derive(Debug, Clone, Serialize, utoipa::ToSchema)]
pub struct RollCall {
    pub time: Moment,
    /// True if the site records exits. If it does not, nobody is known to be inside or to have left.
    pub exits_read: bool,
    /// The doors and sites whose passages may be missing from this list.
    pub offline: Vec<String>,
    pub people: Vec<Present>,
}

impl Reports<'_> {
    pub fn roll_call(&self) -> Result<RollCall> {
        self.roll_call_part(0..usize::MAX).map(|(roll, _)| roll)
    }

    /// Returns the roll call with only the people in `range`, and the total number of people.
    pub fn roll_call_part(&self, range: Range<usize>) -> Result<(RollCall, usize)> {
        let (site, doors, now) = (self.site.current()?, self.services.doors().list()?, self.site.now());
        // An EPSO reader may have an external exit reader, which is known only once somebody has left through it.
        let mut exits_read = doors.iter().any(|door| door.direction == Some(Direction::Out));
        let mut seen = self.services.people().pick_usages(|number, usage| {
            exits_read |= usage.has_left;
            let has_left = usage.inside == 0 && usage.crossed == usage.seen;
            usage.seen.filter(|_| !has_left).map(|seen| (number, seen, usage.inside > 0))
        })?;
        // Looking people up is much faster in the order of their numbers.
        seen.sort_unstable_by_key(|seen| seen.0);
        let today = site.date(now);
        let found = seen.into_iter().filter_map(|(number, seen, is_inside)| {
            let is_inside = is_inside && exits_read;
            let person = site.people.get(number).filter(|_| is_inside || site.date(seen) == today)?;
            Some(((!is_inside, fold_name(&person.label()), number), (&**person, seen, is_inside)))
        });
        let Part { items, total } = sorted_part(found.collect(), range);
        let present = |(person, seen, is_inside): (&Person, _, _)| {
            Ok(Present {
                person_number: person.number,
                person: person.label(),
                status: if is_inside { "inside" } else { "seen_today" },
                last_seen: Moment::new(seen, &site.zone),
                door: self.services.people().usage(person)?.door,
            })
        };
        let people = items.into_iter().map(present).collect::<Result<_>>()?;
        let sites = self
            .services
            .sites()
            .list()?
            .into_iter()
            .filter(|site| site.online != Some(true) || site.missing > 0);
        let mut offline: Vec<_> =
            doors.into_iter().filter(|door| door.state.online != Some(true)).map(|door| door.name).collect();
        offline.extend(sites.map(|site| format!("all at {}", site.name)));
        Ok((RollCall { time: Moment::new(now, &site.zone), exits_read, offline, people }, total))
    }
}
