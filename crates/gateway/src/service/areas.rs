//! Areas, their counts, and the calculator of tariffs.

use super::Areas;
use crate::model::Moment;
use badgewire_access::parking::{Area, Occupancy, Price, Stay, StayId};
use badgewire_access::{Attempt, Site, Usage, Verdict};
use badgewire_messages::{Error, Result, code, message, text};
use jiff::SignedDuration;
use serde::{Deserialize, Serialize};

const MAX_QUOTED_DAYS: i64 = 366;

#[derive(Debug, Clone, Serialize, utoipa::ToSchema)]
pub struct AreaView {
    #[serde(flatten)]
    pub area: Area,
    #[serde(flatten)]
    pub occupancy: Occupancy,
}

/// A stay whose price is asked for.
#[derive(Debug, Deserialize, utoipa::IntoParams)]
#[serde(deny_unknown_fields)]
#[into_params(parameter_in = Query)]
pub struct QuoteRequest {
    /// The time of the entry, such as `2027-03-01T08:00`.
    pub from: String,
    /// The time of the payment. The default is now.
    pub until: Option<String>,
}

/// What a stay would cost.
#[derive(Debug, Clone, Serialize, utoipa::ToSchema)]
pub struct Quote {
    pub tariff: String,
    pub from: Moment,
    pub until: Moment,
    pub currency: String,
    #[serde(flatten)]
    pub price: Price,
}

impl Areas<'_> {
    fn view(&self, area: &Area) -> Result<AreaView> {
        let places = self.site.store.read_ledger(|ledger| ledger.places(&area.name))?;
        Ok(AreaView { area: area.clone(), occupancy: area.occupancy(places) })
    }

    pub fn list(&self) -> Result<Vec<AreaView>> {
        self.site.current()?.rules.areas.values().map(|area| self.view(area)).collect()
    }

    pub fn get(&self, name: &str) -> Result<AreaView> {
        self.view(self.site.current()?.area(name)?)
    }

    /// Adds or replaces an area. Those who are inside stay inside.
    pub fn put(&self, by: &str, area: Area) -> Result<AreaView> {
        self.view(&self.site.edit(by, |site| site.put_area(area))?)
    }

    /// Removes an area that is empty. A ticket from a dispenser would otherwise open no exit any more.
    pub fn remove(&self, by: &str, name: &str) -> Result<()> {
        let name = self.site.edit(by, |site| {
            let AreaView { area: Area { name, .. }, occupancy } = self.view(site.area(name)?)?;
            if occupancy.inside > 0 {
                return Err(Error::conflict(message!(area_not_empty, name, count = occupancy.inside)));
            }
            let open = self.site.store.read_ledger(|ledger| ledger.inside(&name, StayId::MIN, usize::MAX))?;
            let count = open.iter().filter(|stay| stay.ticket.is_some()).count();
            if count > 0 {
                return Err(Error::conflict(message!(area_has_tickets, name, count)));
            }
            site.rules_mut().areas.remove(&name);
            Ok(name)
        })?;
        self.site.store.change_ledger(|ledger| ledger.end_all(&name, self.site.now()))
    }

    /// Corrects the count. No stay ends by this, so each ticket can still be paid and can still leave.
    pub fn set_count(&self, by: &str, name: &str, inside: u32) -> Result<AreaView> {
        text::in_range(code!(noun_count_inside), inside, 0..=Area::MAX_CAPACITY)?;
        let site = self.site.current()?;
        let area = &site.area(name)?.name;
        self.site.store.change_ledger(|ledger| {
            let before = ledger.places(area)?;
            if before != i64::from(inside) {
                ledger.add(Stay::correction(area, i64::from(inside) - before, self.site.now()))?;
                ledger.journal(
                    &self.site.change_entry(by, message!(area_count_corrected, area, before, inside)),
                )?;
            }
            Ok(())
        })?;
        self.get(area)
    }

    pub fn quote(&self, tariff: &str, request: &QuoteRequest) -> Result<Quote> {
        let site = self.site.current()?;
        let tariff = site.tariff(tariff).map_err(|error| error.in_field("tariff"))?;
        let time = |text, field| self.site.time(text, false).map_err(|error| error.in_field(field));
        let from = time(&request.from, "from")?;
        let until = request.until.as_deref().map_or(Ok(self.site.now()), |text| time(text, "until"))?;
        if until < from || until.duration_since(from) > SignedDuration::from_hours(24 * MAX_QUOTED_DAYS) {
            return Err(
                Error::invalid(message!(quote_out_of_range, days = MAX_QUOTED_DAYS)).in_field("until")
            );
        }
        let (price, currency) = (site.price(tariff, from, until), self.site.config().currency.clone());
        let [from, until] = [from, until].map(|at| Moment::new(at, &site.zone));
        Ok(Quote { tariff: tariff.name.clone(), from, until, currency, price })
    }

    /// Applies the rules of the door's area to a verdict, with the stays as they are stored now.
    pub(super) fn decide(
        &self,
        site: &Site,
        attempt: &Attempt<'_>,
        verdict: Verdict,
        usage: &Usage,
    ) -> Result<Verdict> {
        let Some(area) = site.area_at(&attempt.door.name) else { return Ok(verdict) };
        let (ticket, holder) = (attempt.credential.ticket(), verdict.person.as_deref());
        let number = holder.map(|holder| holder.number);
        let stay = self.site.store.read_ledger(|ledger| ledger.of_holder(&area.name, ticket, number))?;
        let corrections = self.site.store.read_ledger(|ledger| ledger.corrections(&area.name))?;
        let is_uncounted = stay.as_ref().is_some_and(|stay| stay.is_uncounted(&corrections));
        let is_inside = holder.is_some_and(|holder| usage.is_inside(holder));
        Ok(site.decide_in_area(
            attempt,
            verdict,
            (area, self.view(area)?.occupancy),
            (stay.as_ref(), is_uncounted),
            is_inside,
        ))
    }
}
