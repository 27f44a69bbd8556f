//! What a ticket owes, and paying it.

use super::Stays;
use crate::model::Moment;
use crate::model::payment::{Means, Payment, PaymentKind};
use crate::site::OpenSite;
use crate::store::{Ledger, Refusal, Role};
use badgewire_access::Site;
use badgewire_access::parking::{Area, Money, Stay, StayEnd, StayId};
use badgewire_messages::{Error, Message, Result, message, text};
use badgewire_storage::Sql;
use jiff::{SignedDuration, Timestamp};
use serde::{Deserialize, Serialize};

#[derive(Debug, Clone, Serialize, utoipa::ToSchema)]
pub struct StayView {
    #[schema(value_type = i64)]
    pub stay: StayId,
    pub area: String,
    pub ticket: Option<String>,
    /// The holder's name, if they have one.
    pub person: Option<String>,
    pub person_number: Option<u32>,
    pub entered: Moment,
    /// What is due now. In the answer to a payment, it is what this request has charged.
    pub amount: Money,
    /// It is empty if the site file names none.
    pub currency: String,
    /// The sum of all payments for this stay.
    pub paid: Money,
    /// Nothing more becomes due until this time, because the stay is paid or still free.
    pub leave_by: Option<Moment>,
    /// It is null if the holder pays nothing.
    pub tariff: Option<String>,
    /// What is left of the discounts and of the fee for a lost ticket. It is taken off the next payment.
    pub credit: Money,
    /// The shops whose discounts this stay can still get.
    pub shops: Vec<String>,
    /// What the driver would have to pay without the ticket.
    pub amount_if_lost: Money,
    pub payments: Vec<Payment>,
}

impl StayView {
    /// Leaves out all that may name a person, unless the role may read people.
    #[must_use]
    pub fn for_role(mut self, role: Role) -> Self {
        if !role.includes(Role::Viewer) {
            (self.person, self.person_number) = (None, None);
            self.payments.iter_mut().for_each(|payment| payment.reason = None);
        }
        self
    }
}

/// A payment that somebody has taken.
#[derive(Debug, Clone, Default, Deserialize, utoipa::ToSchema)]
#[serde(default, deny_unknown_fields)]
pub struct NewPayment {
    /// The amount that the driver was shown. If another amount is due by now, nothing is recorded.
    pub amount: Option<Money>,
    pub means: Means,
}

fn later(time: Timestamp, seconds: u32) -> Option<Timestamp> {
    time.checked_add(SignedDuration::from_secs(seconds.into())).ok()
}

/// The open stays of a ticket, oldest first. It may have had another barcode when it came in.
pub(super) fn open_stays(ledger: &Ledger<'_>, site: &Site, typed: &str) -> Sql<Vec<Stay>> {
    let holder = site.people.with_ticket(typed.trim()).map(|holder| holder.number);
    let mut stays = ledger.open_stays(Some(typed.trim()), holder)?;
    stays.retain(|stay| stay.ticket.is_some());
    Ok(stays)
}

/// The open stay of a ticket, or the reason why it has none. Of several areas, it takes the last that is owed something.
fn open_stay(ledger: &Ledger<'_>, site: &Site, typed: &str, now: Timestamp) -> Sql<Result<Stay>> {
    let mut areas = std::collections::HashSet::new();
    // An exit takes the oldest stay in its area.
    let next = open_stays(ledger, site, typed)?.into_iter().filter(|stay| areas.insert(stay.area.clone()));
    if let Some(stay) =
        next.max_by_key(|stay| (site.due(stay, now) > Money::ZERO, site.tariff_of(stay).is_some()))
    {
        return Ok(Ok(stay));
    }
    let ticket = text::shorten(typed);
    let Some(stay) = ledger.of_ticket(typed.trim())? else {
        return Ok(Err(Error::not_found(message!(ticket_has_no_stay, ticket))));
    };
    let Some((at, how)) = stay.ended else { return Ok(Ok(stay)) };
    let time = site.zone.to_datetime(at).strftime("%Y-%m-%d %H:%M").to_string();
    Ok(Err(Error::conflict(match how {
        StayEnd::Voided => message!(stay_was_voided, ticket, time),
        StayEnd::Left | StayEnd::Ended => message!(stay_has_ended, ticket, time),
    })))
}

pub(super) fn check_amount(shown: Option<Money>, amount: Money) -> Result<()> {
    match shown.filter(|&shown| shown != amount) {
        Some(shown) => Err(Error::conflict(message!(amount_has_changed, amount, shown))),
        None => Ok(()),
    }
}

/// One change of the ledger: who makes it, and when.
pub(super) struct Till<'a> {
    pub ledger: &'a Ledger<'a>,
    pub site: &'a Site,
    open_site: &'a OpenSite,
    by: &'a str,
    pub now: Timestamp,
}

impl Till<'_> {
    pub fn open_stay(&self, ticket: &str) -> Result<Stay, Refusal> {
        Ok(open_stay(self.ledger, self.site, ticket, self.now)??)
    }

    /// A record for this stay, without any money.
    pub fn blank(&self, stay: &Stay) -> Payment {
        Payment {
            time: Moment::new(self.now, &self.site.zone),
            stay: stay.id,
            area: stay.area.clone(),
            currency: self.open_site.config().currency.clone(),
            cashier: self.by.into(),
            ..Payment::default()
        }
    }

    pub fn journal(&self, what: Message) -> Sql<()> {
        self.ledger.journal(&self.open_site.change_entry(self.by, what))
    }

    /// Stores a record, its journal entry, and the changed stay.
    pub fn record(&self, new: Payment, stay: &mut Stay) -> Sql<Payment> {
        let new = self.ledger.append(new)?;
        stay.paid = stay.paid + new.amount;
        self.ledger.save(stay)?;
        let (number, area, amount) = (new.number.to_string(), &new.area, new.amount + new.waived);
        self.journal(match new.kind {
            PaymentKind::Payment => message!(payment_recorded, number, amount, area),
            kind => message!(takings_recorded, number, what = kind.label(), amount, area),
        })?;
        Ok(new)
    }
}

impl Stays<'_> {
    pub(super) fn view(&self, ledger: &Ledger<'_>, site: &Site, stay: Stay, now: Timestamp) -> Sql<StayView> {
        let (tariff, moment) = (site.tariff_of(&stay), |at| Moment::new(at, &site.zone));
        let free_until = tariff.and_then(|tariff| later(stay.entered, tariff.free_seconds));
        let holder = stay.person.and_then(|number| site.people.get(number));
        let payments = ledger.payments_of(stay.id, &site.zone)?;
        let shops =
            tariff.into_iter().flat_map(|tariff| &tariff.discounts).map(|discount| discount.shop.clone());
        Ok(StayView {
            stay: stay.id,
            credit: stay.credit.max(Money::ZERO),
            shops: shops
                .filter(|shop| payments.iter().all(|given| given.shop.as_ref() != Some(shop)))
                .collect(),
            amount_if_lost: site.due_if_lost(&stay, now),
            person: holder.map(|holder| holder.name.clone()).filter(|name| !name.is_empty()),
            person_number: stay.person,
            entered: moment(stay.entered),
            amount: site.due(&stay, now),
            currency: self.site.config().currency.clone(),
            paid: stay.paid,
            leave_by: stay.leave_by.max(free_until).filter(|&end| end >= now).map(moment),
            tariff: tariff.map(|tariff| tariff.name.clone()),
            payments,
            area: stay.area,
            ticket: stay.ticket,
        })
    }

    /// Up to `most` of those who are inside an area, oldest first, starting after the stay `after`.
    pub fn inside(&self, area: &str, after: Option<StayId>, most: usize) -> Result<Vec<StayView>> {
        let (site, now) = (self.site.current()?, self.site.trusted_time().0);
        let area = &site.area(area)?.name;
        self.site.store.read_ledger(|ledger| {
            let stays = ledger.inside(area, after.unwrap_or(StayId::MIN), most)?;
            stays.into_iter().map(|stay| self.view(&ledger, &site, stay, now)).collect()
        })
    }

    /// What a ticket owes now.
    pub fn due(&self, ticket: &str) -> Result<StayView> {
        let (site, now) = (self.site.current()?, self.site.trusted_time().0);
        self.site.store.read_ledger(|ledger| match open_stay(&ledger, &site, ticket, now)? {
            Ok(stay) => self.view(&ledger, &site, stay, now).map(Ok),
            Err(error) => Ok(Err(error)),
        })?
    }

    /// Runs a change of the ledger by `by`.
    pub(super) fn at_till<T>(
        &self,
        by: &str,
        change: impl FnOnce(&Till<'_>) -> Result<T, Refusal>,
    ) -> Result<T> {
        let site = &self.site.current()?;
        self.site.store.try_change_ledger(|ledger| {
            change(&Till { ledger, site, open_site: self.site, by, now: self.site.trusted_time().0 })
        })
    }

    /// Records that what is due has been paid, and starts the time to leave. If nothing is due, nothing changes, so
    /// a repeated request charges once.
    pub fn pay(&self, by: &str, ticket: &str, new: &NewPayment) -> Result<StayView> {
        self.at_till(by, |till| {
            let mut stay = till.open_stay(ticket)?;
            let amount = till.site.due(&stay, till.now);
            if amount > Money::ZERO {
                check_amount(new.amount, amount)?;
                till.site.settle(&mut stay, amount, till.now);
                till.record(Payment { amount, means: new.means, ..till.blank(&stay) }, &mut stay)?;
            }
            Ok(StayView { amount, ..self.view(till.ledger, till.site, stay, till.now)? })
        })
    }

    /// Up to `most` of the tickets inside that have a tariff and came in at `from` or later, oldest first.
    pub fn entered_since(&self, from: Timestamp, most: usize) -> Result<Vec<StayView>> {
        let (site, now) = (self.site.current()?, self.site.trusted_time().0);
        self.site.store.read_ledger(|ledger| {
            let stays = ledger.entered_since(from, Area::MAX_CAPACITY as usize)?.into_iter();
            stays
                .filter(|stay| site.tariff_of(stay).is_some())
                .take(most)
                .map(|stay| self.view(&ledger, &site, stay, now))
                .collect()
        })
    }
}

impl super::People<'_> {
    /// The barcodes of the tickets that have passed a door.
    pub fn used_tickets(&self) -> Result<std::collections::HashSet<String>> {
        let used = self.pick_usages(|_, usage| usage.seen.and_then(|_| usage.ticket.clone()))?;
        Ok(used.into_iter().collect())
    }
}
