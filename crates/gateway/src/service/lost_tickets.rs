//! Tickets that drivers have lost.

use super::stays::{Till, check_amount, open_stays};
use super::{Receipt, Stays};
use crate::model::payment::{Means, Payment, PaymentKind};
use crate::store::Refusal;
use badgewire_access::parking::{Money, Stay, StayEnd};
use badgewire_access::{Person, PersonNumber};
use badgewire_messages::{Error, Result, code, message, text};
use serde::Deserialize;

const MAX_BARCODE: usize = 64;

/// The payment of a driver who has lost the ticket.
#[derive(Debug, Clone, Default, Deserialize, utoipa::ToSchema)]
#[serde(default, deny_unknown_fields)]
pub struct LostTicket {
    /// The lost ticket, if its stay is known.
    pub ticket: Option<String>,
    /// Without `ticket`: the area. It can be left out if only one area has a tariff.
    pub area: Option<String>,
    /// The barcode of a spare ticket, with which the driver leaves. Without it, the stay ends at once, and somebody
    /// has to open the barrier. It is needed if `ticket` is not given.
    pub replacement: Option<String>,
    /// The amount that the driver was shown. If another amount is due by now, nothing is recorded.
    pub amount: Option<Money>,
    pub means: Means,
}

impl Till<'_> {
    fn spare_ticket(&self, typed: &str) -> Result<String, Refusal> {
        let ticket = text::visible_line(code!(noun_spare_ticket), typed, MAX_BARCODE)?;
        let is_inside = self.ledger.of_ticket(&ticket)?.is_some_and(|stay| stay.ended.is_none());
        if is_inside || self.site.people.with_ticket(&ticket).is_some() {
            return Err(Error::conflict(message!(spare_ticket_in_use, ticket))
                .in_field("replacement")
                .into());
        }
        Ok(ticket)
    }

    /// Starts a stay for a car whose own stay cannot be found. That car is counted already.
    fn stand_in_stay(&self, area: Option<&str>, spare: Option<&str>) -> Result<Stay, Refusal> {
        let charged = Vec::from_iter(self.site.rules.areas.values().filter(|area| area.tariff.is_some()));
        let area = match (area, &charged[..]) {
            (Some(name), _) => self.site.area(name)?,
            (None, [only]) => *only,
            (None, _) => return Err(Error::invalid(message!(lost_ticket_needs_area)).into()),
        };
        let needs_spare = || Error::invalid(message!(lost_ticket_needs_spare)).in_field("replacement");
        let stay = Stay::new(&area.name, Some(spare.ok_or_else(needs_spare)?), None, self.now);
        if self.site.tariff_of(&stay).and_then(|tariff| tariff.lost_fee).is_none() {
            return Err(Error::conflict(message!(no_fee_for_lost_ticket, area = area.name)).into());
        }
        if self.ledger.places(&area.name)? > 0 {
            self.ledger.add(Stay::correction(&area.name, -1, self.now))?;
        }
        Ok(self.ledger.add(stay)?)
    }
}

impl Stays<'_> {
    /// Takes the holder of an enrolled ticket to be outside. With `is_lost`, a ticket without an owner is voided too.
    pub(super) fn take_outside(&self, by: &str, holder: Option<PersonNumber>, is_lost: bool) -> Result<()> {
        let Some(number) = holder else { return Ok(()) };
        self.site.edit(by, |site| {
            let is_to_void = |holder: &Person| is_lost && holder.is_bare_ticket() && !holder.blocked;
            match site.people.get(number).map(|holder| Person::clone(holder)).filter(is_to_void) {
                Some(ticket) => site.put_person(Person { blocked: true, ..ticket }).map(drop),
                None => Ok(()),
            }
        })?;
        match self.site.current()?.people.get(number) {
            Some(_) => self.services.people().forgive(by, number).map(drop),
            None => Ok(()),
        }
    }

    /// Records what a driver has paid who has lost the ticket. That ticket opens no exit any more.
    pub fn pay_lost(&self, by: &str, lost: &LostTicket) -> Result<Receipt> {
        let (number, holder) = self.at_till(by, |till| {
            let spare = lost.replacement.as_deref().filter(|typed| !typed.trim().is_empty());
            let spare = spare.map(|typed| till.spare_ticket(typed)).transpose()?;
            let mut stay = match &lost.ticket {
                Some(ticket) => till.open_stay(ticket)?,
                None => till.stand_in_stay(lost.area.as_deref(), spare.as_deref())?,
            };
            till.tariff(&stay)?;
            let (amount, holder) = (till.site.due_if_lost(&stay, till.now), stay.person);
            check_amount(lost.amount, amount)?;
            till.site.settle(&mut stay, amount, till.now);
            if let (Some(ticket), Some(_)) = (&lost.ticket, &spare) {
                for own in open_stays(till.ledger, till.site, ticket)? {
                    till.ledger.save(&Stay { ticket: spare.clone(), person: None, ..own })?;
                }
            }
            match spare {
                Some(_) => (stay.ticket, stay.person) = (spare, None),
                None => stay.ended = Some((till.now, StayEnd::Ended)),
            }
            let new =
                Payment { kind: PaymentKind::LostTicket, amount, means: lost.means, ..till.blank(&stay) };
            let number = till.record(new, &mut stay)?.number;
            till.ledger.raise_count_to_zero(&stay.area, till.now)?;
            Ok((number, holder))
        })?;
        self.take_outside(by, holder, true)?;
        self.services.takings().receipt(number)
    }

    /// Notes that one of the site's own tickets is lost, and charges nothing. It is voided, and is no longer inside.
    pub fn write_off(&self, by: &str, ticket: &str) -> Result<PersonNumber> {
        let number = self.at_till(by, |till| {
            let unknown = || Error::not_found(message!(no_such_ticket, name = text::shorten(ticket)));
            let number = till.site.people.with_ticket(ticket).ok_or_else(unknown)?.number;
            for stay in open_stays(till.ledger, till.site, ticket)? {
                till.end(stay)?;
            }
            Ok(number)
        })?;
        self.take_outside(by, Some(number), true).map(|()| number)
    }
}
