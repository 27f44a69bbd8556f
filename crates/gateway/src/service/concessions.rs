//! Discounts, free exits, refunds and corrections. Each is a new record, and doing one twice records it once.

use super::stays::Till;
use super::{StayView, Stays};
use crate::model::payment::{Means, Payment, PaymentKind};
use crate::store::Refusal;
use badgewire_access::parking::{Money, Stay, Tariff};
use badgewire_messages::text::{self, same_name};
use badgewire_messages::{Error, Result, code, message};
use badgewire_storage::Sql;
use serde::Deserialize;

const MAX_REASON: usize = 200;

/// Give either `shop`, or `off` and `reason`.
#[derive(Debug, Clone, Default, Deserialize, utoipa::ToSchema)]
#[serde(default, deny_unknown_fields)]
pub struct NewDiscount {
    /// One of the shops that the tariff lists.
    pub shop: Option<String>,
    /// An amount such as `2.00`, the first part of the stay such as `1h`, or a share of what is due such as `50%`.
    /// This needs an operator.
    pub off: Option<String>,
    pub reason: String,
}

#[derive(Debug, Clone, Default, Deserialize, utoipa::ToSchema)]
#[serde(default, deny_unknown_fields)]
pub struct FreeExit {
    pub reason: String,
    /// The car has left without its ticket being read, so its stay ends now.
    pub gone: bool,
}

#[derive(Debug, Clone, Default, Deserialize, utoipa::ToSchema)]
#[serde(default, deny_unknown_fields)]
pub struct Refund {
    pub reason: String,
    /// The default is all that has not been refunded yet.
    pub amount: Option<Money>,
    /// The ticket owes this amount again, for example because the wrong ticket was paid.
    pub due_again: bool,
}

/// What a payment should have said. A value that is left out stays as it is.
#[derive(Debug, Clone, Default, Deserialize, utoipa::ToSchema)]
#[serde(default, deny_unknown_fields)]
pub struct PaymentCorrection {
    pub reason: String,
    pub amount: Option<Money>,
    pub means: Option<Means>,
}

fn reason(typed: &str) -> Result<Option<String>> {
    match text::visible_line(code!(noun_takings_reason), typed.trim(), MAX_REASON) {
        Ok(reason) if reason.is_empty() => Err(Error::invalid(message!(takings_reason_needed))),
        other => other.map(Some),
    }
    .map_err(|error| error.in_field("reason"))
}

impl Till<'_> {
    pub fn tariff(&self, stay: &Stay) -> Result<&Tariff> {
        self.site.tariff_of(stay).ok_or_else(|| Error::conflict(message!(ticket_is_not_charged)))
    }

    pub fn end(&self, stay: Stay) -> Sql<()> {
        self.journal(message!(stay_ended_by_hand, area = stay.area))?;
        self.ledger.end_unseen(vec![stay], self.now)
    }

    /// A payment that brought in money, its stay, and the records that refer to it.
    fn income(&self, number: i64) -> Result<(Payment, Stay, Vec<Payment>), Refusal> {
        let unknown = || Error::not_found(message!(no_such_payment, number = number.to_string()));
        let payment = self.ledger.payment(number, &self.site.zone)?.ok_or_else(unknown)?;
        if !payment.kind.is_income() {
            return Err(Error::conflict(message!(record_took_no_money, number = number.to_string())).into());
        }
        let mut later = self.ledger.payments_of(payment.stay, &self.site.zone)?;
        later.retain(|other| other.corrects == Some(number));
        let stay = self.ledger.stay(payment.stay)?.ok_or_else(unknown)?;
        Ok((payment, stay, later))
    }
}

fn reason_in_use(old: &Payment) -> Error {
    Error::conflict(message!(takings_reason_in_use, number = old.number.to_string())).in_field("reason")
}

fn replaced(number: i64, later: &[Payment]) -> Result<()> {
    match later.iter().find(|other| other.kind == PaymentKind::Correction) {
        Some(new) => Err(Error::conflict(message!(
            payment_was_corrected,
            number = number.to_string(),
            other = new.number.to_string()
        ))),
        None => Ok(()),
    }
}

impl Stays<'_> {
    /// Takes a discount off what a ticket owes. If nothing is left to pay, the time to leave starts.
    pub fn discount(&self, by: &str, ticket: &str, new: &NewDiscount) -> Result<StayView> {
        self.at_till(by, |till| {
            let mut stay = till.open_stay(ticket)?;
            let tariff = till.tariff(&stay)?;
            let (off, shop, reason) = match (&new.shop, &new.off) {
                (Some(name), None) => {
                    let found = tariff.discounts.iter().find(|known| same_name(&known.shop, name.trim()));
                    let shops = tariff.discounts.iter().map(|known| &*known.shop);
                    let found = found.ok_or_else(|| {
                        Error::no_such(message!(no_such_shop, name = text::shorten(name)), shops)
                    })?;
                    (found.off, Some(found.shop.clone()), None)
                }
                (None, Some(off)) => (
                    off.parse().map_err(|why| Error::invalid(why).in_field("off"))?,
                    None,
                    reason(&new.reason)?,
                ),
                _ => {
                    return Err(Error::invalid(message!(discount_needs_shop_or_size)).in_field("off").into());
                }
            };
            let is_same = |given: &Payment| {
                given.kind == PaymentKind::Discount && (&given.shop, &given.reason) == (&shop, &reason)
            };
            let records = till.ledger.payments_of(stay.id, &till.site.zone)?;
            if let Some(given) = records.iter().find(|given| is_same(given)) {
                let before = Stay { credit: stay.credit - given.waived, leave_by: None, ..stay.clone() };
                let is_repeat = records.last() == Some(given)
                    && till.site.discount_value(off, tariff, &before, given.time.at) == given.waived;
                if shop.is_none() && !is_repeat {
                    return Err(reason_in_use(given).into());
                }
            } else {
                let (due, waived) =
                    (till.site.due(&stay, till.now), till.site.discount_value(off, tariff, &stay, till.now));
                if waived == Money::ZERO {
                    return Err(Error::conflict(message!(discount_is_worth_nothing)).into());
                }
                stay.credit = stay.credit + waived;
                if Money::ZERO < due && due <= waived {
                    stay.leave_by = till.site.leave_by(&stay, till.now);
                }
                let new = Payment {
                    kind: PaymentKind::Discount,
                    waived,
                    shop,
                    reason,
                    means: Means::Other,
                    ..till.blank(&stay)
                };
                till.record(new, &mut stay)?;
            }
            Ok(self.view(till.ledger, till.site, stay, till.now)?)
        })
    }

    /// Waives what a ticket owes, and starts the time to leave.
    pub fn free_exit(&self, by: &str, ticket: &str, free: &FreeExit) -> Result<StayView> {
        let reason = reason(&free.reason)?;
        let view = self.at_till(by, |till| {
            let mut stay = till.open_stay(ticket)?;
            let waived = till.site.due(&stay, till.now);
            if free.gone
                || stay.leave_by.is_none_or(|end| end < till.now) && till.site.tariff_of(&stay).is_some()
            {
                till.site.settle(&mut stay, Money::ZERO, till.now);
                let new = Payment {
                    kind: PaymentKind::FreeExit,
                    waived,
                    reason,
                    means: Means::Other,
                    ..till.blank(&stay)
                };
                till.record(new, &mut stay)?;
            }
            let view = self.view(till.ledger, till.site, stay.clone(), till.now)?;
            if free.gone {
                till.end(stay)?;
            }
            Ok(StayView { leave_by: view.leave_by.filter(|_| !free.gone), ..view })
        })?;
        self.take_outside(by, view.person_number.filter(|_| free.gone), false).map(|()| view)
    }

    /// Records that money was given back, in the way in which it was paid. It comes out of the till of `by`.
    pub fn refund(&self, by: &str, number: i64, refund: &Refund) -> Result<Payment> {
        let reason = reason(&refund.reason)?;
        self.at_till(by, |till| {
            let (Payment { amount: paid, means, currency, .. }, mut stay, later) = till.income(number)?;
            replaced(number, &later)?;
            let is_same = |old: &&Payment| {
                old.reason == reason && refund.amount.is_none_or(|amount| amount + old.amount == Money::ZERO)
            };
            let left = paid + later.iter().map(|old| old.amount).sum();
            if let Some(old) =
                later.iter().find(is_same).filter(|_| refund.amount.is_some() || left == Money::ZERO)
            {
                // Only a refund that is due again takes the time to leave away.
                let is_repeat = refund.due_again == stay.leave_by.is_none();
                return if is_repeat { Ok(old.clone()) } else { Err(reason_in_use(old).into()) };
            }
            let amount = refund.amount.unwrap_or(left);
            if amount == Money::ZERO || amount > left {
                return Err(Error::conflict(message!(refund_out_of_range, left)).in_field("amount").into());
            }
            if refund.due_again {
                (stay.credit, stay.leave_by) = (stay.credit - amount, None);
            }
            let (kind, amount, corrects) = (PaymentKind::Refund, Money::ZERO - amount, Some(number));
            Ok(till.record(
                Payment { kind, amount, means, currency, corrects, reason, ..till.blank(&stay) },
                &mut stay,
            )?)
        })
    }

    /// Reverses a payment that was recorded wrongly, and records the right one. Both count for the cashier who took
    /// it. What the ticket owes stays as it is.
    pub fn correct(&self, by: &str, number: i64, right: &PaymentCorrection) -> Result<Payment> {
        let reason = reason(&right.reason)?;
        self.at_till(by, |till| {
            let (wrong, mut stay, later) = till.income(number)?;
            let (amount, means) = (right.amount.unwrap_or(wrong.amount), right.means.unwrap_or(wrong.means));
            let is_same = |old: &&Payment| {
                (old.kind, old.amount, old.means) == (PaymentKind::Correction, amount, means)
            };
            if let Some(old) = later.iter().find(is_same) {
                return Ok(old.clone());
            }
            replaced(number, &later)?;
            if !later.is_empty() {
                return Err(
                    Error::conflict(message!(payment_was_refunded, number = number.to_string())).into()
                );
            } else if (amount, means) == (wrong.amount, wrong.means) {
                return Err(Error::invalid(message!(payment_is_so_already)).in_field("amount").into());
            }
            let (time, corrected_by) = (till.blank(&stay).time, Some(by.to_owned()));
            let base = Payment { time, corrected_by, corrects: Some(number), reason, ..wrong };
            till.record(
                Payment { kind: PaymentKind::Reversal, amount: Money::ZERO - base.amount, ..base.clone() },
                &mut stay,
            )?;
            Ok(till.record(Payment { kind: PaymentKind::Correction, amount, means, ..base }, &mut stay)?)
        })
    }
}
