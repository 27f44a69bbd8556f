//! The reports that are made from the journal.

pub mod attendance;
pub mod card_holders;
pub mod correction;
pub mod roll_call;
pub mod timesheet;

use super::words::label;
use badgewire_access::Site;

/// A report labels its people in English, which shows for somebody who has no name.
fn name(site: &Site, number: u32, in_report: &str) -> String {
    site.people.get(number).map_or_else(|| in_report.into(), |person| label(person))
}
