//! People, rules, the access decision, and the tables that make a controller decide as the gateway does. No I/O.
//!
//! This crate is the inside of the `badgewire` program. It makes no promise to other programs.
//!
//! A [`Site`] is a snapshot of doors, [`Rules`] and [`People`]. [`Site::decide`] answers an [`Attempt`]. [`import`] and
//! the editing methods change a copy of the site, and [`tables`] compiles it into controller tables.

#![allow(missing_docs, reason = "an inner crate documents what its names do not say")]

pub mod attendance;
mod card_display;
mod clash;
mod decision;
mod door_times;
mod duty;
mod edit;
pub mod export;
mod family;
mod fields;
mod floors;
mod holders;
mod holiday;
pub mod import;
mod minutes;
mod obstacle;
pub mod parking;
mod people;
mod person;
mod person_ref;
pub mod policy;
mod rule_effects;
mod rules;
mod schedule;
pub mod search;
mod site;
pub mod tables;
mod usage;
mod validity;
mod visits;

pub use card_display::CardDisplay;
pub use clash::Clash;
pub use decision::{Attempt, Credential, Outcome, Reason, Verdict};
pub use duty::{Duties, Duty, DutyShift};
pub use edit::{CommonChange, DoorChange, PersonChange};
pub use family::{Capabilities, Family};
pub use fields::{FieldValue, Fields};
pub use floors::{FloorNames, Floors, FloorsByDoor, LiftSupport};
pub use holders::Ambiguous;
pub use holiday::{Holiday, HolidayDate};
pub use obstacle::Obstacle;
pub use people::{People, low_32_bits, same_card};
pub use person::{Absence, BlockedBy, Dates, Person, PersonNumber, Pin};
pub use person_ref::PersonRef;
pub use rule_effects::{AccessPart, RuleEffect};
pub use rules::{Block, BlockReason, DoorRule, Grant, Group, Rules, Takes};
pub use schedule::{Schedule, Window};
pub use site::{Direction, Door, Site};
pub use usage::Usage;
pub use validity::{DayOrTime, validity_time};
pub use visits::{Badge, SignIn, Visit, VisitState};
