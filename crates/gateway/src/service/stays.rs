//! What a ticket owes, and paying it.

use super::Stays;
use crate::model::Moment;
use crate::model::payment::{Means, Payment, PaymentKind};
use crate::store::Ledger;
use badgewire_access::Site;
use badgewire_access::parking::{Money, Stay, StayEnd, StayId};
use badgewire_messages::{Error, Result, message, text};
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
    pub payments: Vec<Payment>,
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

/// The open stay of a ticket, or the reason why it has none.
fn open_stay(ledger: &Ledger<'_>, site: &Site, typed: &str) -> Sql<Result<Stay>> {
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

impl Stays<'_> {
    fn view(&self, ledger: &Ledger<'_>, site: &Site, stay: Stay, now: Timestamp) -> Sql<StayView> {
        let (tariff, moment) = (site.tariff_of(&stay), |at| Moment::new(at, &site.zone));
        let free_until = tariff.and_then(|tariff| later(stay.entered, tariff.free_seconds));
        let holder = stay.person.and_then(|number| site.people.get(number));
        Ok(StayView {
            stay: stay.id,
            person: holder.map(|holder| holder.name.clone()).filter(|name| !name.is_empty()),
            person_number: stay.person,
            entered: moment(stay.entered),
            amount: site.due(&stay, now),
            currency: self.site.config().currency.clone(),
            paid: stay.paid,
            leave_by: stay.leave_by.max(free_until).filter(|&end| end >= now).map(moment),
            tariff: tariff.map(|tariff| tariff.name.clone()),
            payments: ledger.payments(stay.id)?,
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
        self.site.store.read_ledger(|ledger| match open_stay(&ledger, &site, ticket)? {
            Ok(stay) => self.view(&ledger, &site, stay, now).map(Ok),
            Err(error) => Ok(Err(error)),
        })?
    }

    /// Records that what is due has been paid, and starts the time to leave. If nothing is due, nothing changes, so
    /// a repeated request charges once.
    pub fn pay(&self, by: &str, ticket: &str, new: &NewPayment) -> Result<StayView> {
        let site = self.site.current()?;
        self.site.store.change_ledger(|ledger| {
            let now = self.site.trusted_time().0;
            let mut stay = match open_stay(&ledger, &site, ticket)? {
                Ok(stay) => stay,
                Err(error) => return Ok(Err(error)),
            };
            let amount = site.due(&stay, now);
            if let Some(tariff) = site.tariff_of(&stay).filter(|_| amount > Money::ZERO) {
                if let Some(shown) = new.amount.filter(|&shown| shown != amount) {
                    return Ok(Err(Error::conflict(message!(amount_has_changed, amount, shown))));
                }
                let Payment { number, .. } = ledger.append(Payment {
                    number: 0,
                    time: now,
                    stay: stay.id,
                    area: stay.area.clone(),
                    kind: PaymentKind::Payment,
                    amount,
                    currency: self.site.config().currency.clone(),
                    means: new.means,
                    cashier: by.into(),
                })?;
                let leave_by = later(now, tariff.leave_seconds);
                stay = Stay {
                    paid: stay.paid + amount,
                    paid_until: Some(now),
                    leave_by,
                    credit: Money::ZERO,
                    ..stay
                };
                ledger.save(&stay)?;
                let what = message!(payment_recorded, number = number.to_string(), amount, area = stay.area);
                ledger.journal(&self.site.change_entry(by, what))?;
            }
            Ok(Ok(StayView { amount, ..self.view(&ledger, &site, stay, now)? }))
        })?
    }
}

impl super::People<'_> {
    /// The barcodes of the tickets that have passed a door.
    pub fn used_tickets(&self) -> Result<std::collections::HashSet<String>> {
        let mut used = std::collections::HashSet::new();
        self.services
            .live()
            .visit_usages(&mut |_, usage| used.extend(usage.seen.and(usage.ticket.clone())))?;
        Ok(used)
    }
}
