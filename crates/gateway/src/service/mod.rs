//! The operations that users can request, with one small type for each subject. The command line, the console and the
//! API all use them, and they work whether or not a gateway is running.
//!
//! Calls block on the disk. The argument `by` is the name of the requester, which goes into the journal.

pub mod accounts;
mod alarms;
mod areas;
mod attendance;
mod backup_folder;
mod backups;
mod card_holders;
mod concessions;
mod controllers;
mod corrections;
mod directory;
mod doors;
mod erase;
mod hardware;
mod health;
mod history;
mod import;
mod journal;
mod lines;
mod lost_tickets;
mod many;
mod new_database;
mod own_settings;
mod people;
mod people_by_id;
mod photos;
mod requests;
mod restore;
mod revocations;
mod roll_call;
mod scan;
mod settings;
mod shifts;
mod sites;
mod stays;
mod takings;
mod tokens;
mod totals;
mod visitors;
mod why;
mod why_floors;

pub use alarms::{Acknowledge, AlarmView, OpenAlarms};
pub use areas::{AreaView, Quote, QuoteRequest};
pub use attendance::{Attendance, CorrectionView, HoursFilter, ShiftView};
pub use backup_folder::{BackupFile, BackupStatus};
pub use badgewire_access::search::Part;
pub use card_holders::CardHolder;
pub use concessions::{FreeExit, NewDiscount, PaymentCorrection, Refund};
pub use controllers::{AccessChange, ControllerView, NoteView, SyncState};
pub use corrections::NewCorrection;
pub use doors::{DoorView, LockdownStage, LockdownState};
pub use hardware::{Typed, door_keys, protocols};
pub use health::Status;
pub use import::Imported;
pub use journal::{Hour, JournalEnd, Pages};
pub use lines::{Diagnosis, LineHour, LineView};
pub use lost_tickets::LostTicket;
pub use many::Selection;
pub use own_settings::{DoorSettingsView, SettingView, SettingsState};
pub use people::{Batch, MAX_PER_BATCH, PeopleFilter, PersonView};
pub use photos::Photo;
pub use requests::RequestKey;
pub use restore::{KeptChanges, Restored};
pub use revocations::Revoked;
pub use roll_call::{Present, RollCall, RollCallFilter, Whereabouts};
pub use scan::{Scan, ports};
pub use shifts::ShiftReport;
pub use sites::{Connection, Following, SiteView};
pub use stays::{NewPayment, StayView};
pub use takings::{Peak, Peaks, Receipt, TakingsBy, TakingsFilter, TakingsReport, TakingsTotal};
pub use totals::{Grouping, Total};
pub use visitors::{BadgeView, VisitorFilter, VisitorView};
pub use why::Why;

use crate::config::Config;
use crate::live::{GatewayAccess, LiveState};
use crate::site::OpenSite;
use badgewire_messages::{Error, Result};
use badgewire_storage::locked;
use jiff::Timestamp;
use std::sync::{Arc, Mutex, Weak};

/// Gives access to each service of one site.
pub struct Services {
    /// The site's settings, clock, people and rules.
    pub site: Arc<OpenSite>,
    gateway: Mutex<Weak<LiveState>>,
    /// Why the site file is not in use as it is saved. The lock is held while the file is changed or taken up.
    site_file_trouble: Mutex<Option<Error>>,
    /// Held while a backup is written into the backup folder.
    backing_up: Mutex<()>,
    scanner: Mutex<Option<scan::Scanner>>,
}

/// Defines the type of each service, and the method of [`Services`] that gives it.
macro_rules! services {
    ($(#[$doc:meta] $method:ident: $name:ident,)*) => {$(
        #[$doc]
        pub struct $name<'a> {
            site: &'a Arc<OpenSite>,
            #[allow(dead_code, reason = "not every service needs another")]
            services: &'a Services,
        }

        impl Services {
            #[$doc]
            pub fn $method(&self) -> $name<'_> {
                $name { site: &self.site, services: self }
            }
        }
    )*};
}

services! {
    /// Who may sign in to the console.
    accounts: Accounts,
    /// The alarms that nobody has acknowledged.
    alarms: Alarms,
    /// Areas, their counts, and what a stay would cost.
    areas: Areas,
    /// Making and restoring backups of the database.
    backups: Backups,
    /// Soyal controllers and their tables.
    controllers: Controllers,
    /// Doors: their state, orders, release, lockdown, and why one opens or not.
    doors: Doors,
    /// How the site and its gateway are doing.
    health: Health,
    /// Reading the journal.
    journal: Journal,
    /// People and tickets.
    people: People,
    /// Attendance and the roll call.
    reports: Reports,
    /// The API requests that had an idempotency key.
    requests: Requests,
    /// Changing the site file of a running gateway.
    settings: Settings,
    /// Connections to other systems, and at a head office its sites.
    sites: Sites,
    /// Who is inside an area, what they owe, and their payments.
    stays: Stays,
    /// The totals of the payments, the cashiers' shifts, and how full an area was.
    takings: Takings,
    /// The tokens with which programs use the API.
    tokens: Tokens,
    /// Visitors, and the badges that are lent to them.
    visitors: Visitors,
}

impl Services {
    /// Opens the site's database, and creates it if needed.
    pub fn open(config: Config) -> Result<Arc<Self>> {
        Self::open_with_clock(config, Timestamp::now)
    }

    pub fn open_with_clock(
        config: Config,
        clock: impl Fn() -> Timestamp + Send + Sync + 'static,
    ) -> Result<Arc<Self>> {
        let (gateway, site_file_trouble, backing_up, scanner) = Default::default();
        Ok(Arc::new(Self {
            site: OpenSite::open(config, clock)?,
            gateway,
            site_file_trouble,
            backing_up,
            scanner,
        }))
    }

    pub(crate) fn attach(&self, live: &Arc<LiveState>) {
        *locked(&self.gateway) = Arc::downgrade(live);
    }

    /// Returns the gateway if it runs in this process, and otherwise the site, which answers from the database.
    fn live(&self) -> Arc<dyn GatewayAccess> {
        match locked(&self.gateway).upgrade().filter(|live| !live.stop.is_requested()) {
            Some(live) => live,
            None => self.site.clone(),
        }
    }

    /// Whether a gateway is running for this site, in this process or another.
    pub fn is_gateway_running(&self) -> Result<bool> {
        self.live().is_gateway_running()
    }
}
