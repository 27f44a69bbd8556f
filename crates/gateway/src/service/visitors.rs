//! The reception desk: visitors, and the badges that are lent to them.

use super::{PersonView, Revoked, Visitors};
use badgewire_access::{Badge, Person, PersonRef, SignIn, Site, VisitState, low_32_bits};
use badgewire_messages::{Error, Result, message, text};
use jiff::Timestamp;
use serde::{Deserialize, Serialize};
use std::cmp::Reverse;
use std::sync::Arc;

#[derive(Debug, Clone, Serialize, utoipa::ToSchema)]
pub struct VisitorView {
    #[serde(flatten)]
    pub view: PersonView,
    pub state: VisitState,
    /// The host's name. It is empty if there is no host, or if they have been removed.
    pub host: String,
    pub badge: String,
    /// An earlier visitor who has not brought this badge back. During this visit, it opens doors for them.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub badge_still_with: Option<String>,
}

#[derive(Debug, Clone, Serialize, utoipa::ToSchema)]
pub struct BadgeView {
    #[serde(flatten)]
    pub badge: Badge,
    /// The name of whoever has it now. It is left out if the badge is at the desk.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub lent_to: Option<String>,
    /// True if it should have come back by now.
    pub overdue: bool,
    pub blocked: bool,
    /// The doors that it may still open after its last visitor was signed out.
    pub pending: Vec<String>,
}

#[derive(Debug, Clone, Default, Deserialize, utoipa::IntoParams)]
#[serde(default, deny_unknown_fields)]
#[into_params(parameter_in = Query)]
pub struct VisitorFilter {
    /// The default is everybody who is not signed out.
    #[param(inline)]
    pub state: Option<VisitState>,
    /// Only visitors with a higher `number`.
    pub after: Option<u32>,
    /// The maximum number of visitors in a page, from 1 to 10,000. The default is 1,000.
    #[param(minimum = 1, maximum = 10_000)]
    pub limit: Option<usize>,
}

impl Visitors<'_> {
    fn views<'a>(
        &self,
        site: &Site,
        visitors: impl IntoIterator<Item = &'a Arc<Person>>,
    ) -> Result<Vec<VisitorView>> {
        let now = self.site.local_time();
        let with_visit = |view: PersonView| {
            let (visit, badge) = (view.person.visit.as_ref()?, site.badge_of(&view.person));
            let (host, state) =
                (visit.host_number.and_then(|number| site.people.get(number)), view.person.visit_state(now)?);
            let earlier = badge.and_then(|badge| site.borrower(badge, now));
            let earlier =
                earlier.filter(|earlier| earlier.number != view.person.number && earlier.has_ended(now));
            Some(VisitorView {
                state,
                host: host.map_or(visit.host.clone(), |host| host.label()),
                badge: badge.map_or(&visit.badge, |badge| &badge.name).clone(),
                badge_still_with: earlier.map(|earlier| earlier.label()),
                view,
            })
        };
        Ok(self.services.people().views(site, visitors)?.into_iter().filter_map(with_visit).collect())
    }

    pub fn get(&self, number: u32) -> Result<VisitorView> {
        let site = self.site.current()?;
        let person = site.people.find(number)?;
        self.views(&site, [person])?
            .pop()
            .ok_or_else(|| Error::not_found(message!(not_a_visitor, name = **person)))
    }

    /// Returns up to `limit` visitors, in the order of their numbers.
    pub fn list(&self, filter: &VisitorFilter, limit: usize) -> Result<Vec<VisitorView>> {
        let (site, now) = (self.site.current()?, self.site.local_time());
        let is_wanted = |state| filter.state.map_or(state != VisitState::SignedOut, |wanted| state == wanted);
        let all = site.people.after(filter.after.unwrap_or(0));
        self.views(&site, all.filter(|person| person.visit_state(now).is_some_and(is_wanted)).take(limit))
    }

    /// The visitors who were signed out last, newest first.
    pub fn latest(&self, count: usize) -> Result<Vec<VisitorView>> {
        let site = self.site.current()?;
        let signed_out = |person: &Person| Some(person.visit.as_ref()?.signed_out?.end());
        let mut all =
            Vec::from_iter(site.people.iter().filter_map(|person| Some((signed_out(person)?, person))));
        all.sort_by_key(|&(time, person)| Reverse((time, person.number)));
        self.views(&site, all.into_iter().take(count).map(|(_, person)| person))
    }

    /// The number of the visitor whom `typed` names, by their badge or as any person. Visits that have not begun are
    /// left out, so that signing a badge out twice does not reach its next visitor.
    pub fn find(&self, typed: &str) -> Result<u32> {
        let (site, now, who) = (self.site.current()?, self.site.local_time(), PersonRef::from(typed));
        let by_badge = site.badge(typed).into_iter().flat_map(|badge| site.people.with_card(badge.card));
        let mut found = Vec::from_iter(by_badge.chain(site.people.named(&who)));
        found.retain(|person| {
            matches!(person.visit_state(now), Some(VisitState::Present | VisitState::Overdue))
                || who.number() == Some(person.number)
        });
        found.sort_by_key(|person| person.number);
        found.dedup_by_key(|person| person.number);
        if found.is_empty() {
            return Err(Error::not_found(message!(no_visitor_known_as, typed = text::shorten(typed))));
        }
        who.only(&found, site.people.last_number()).map(|person| person.number)
    }

    pub fn sign_in(&self, by: &str, request: SignIn) -> Result<VisitorView> {
        self.get(self.site.edit(by, |site| site.sign_in(request, self.site.local_time()))?)
    }

    /// In the result, `pending` has the doors that the badge may still open.
    pub fn sign_out(&self, by: &str, number: u32, is_lost: bool) -> Result<VisitorView> {
        self.site.edit(by, |site| site.sign_out(number, is_lost, self.site.trusted_time().0))?;
        let mut visitor = self.get(number)?;
        visitor.view.pending = self.services.controllers().doors_still_open_to(&self.revoked(&visitor)?)?;
        Ok(visitor)
    }

    /// What a visitor who is signed out must no longer be able to use.
    pub fn revoked(&self, visitor: &VisitorView) -> Result<Revoked> {
        let cards = Vec::from_iter(self.site.current()?.badge(&visitor.badge).map(|badge| badge.card));
        Ok(Revoked::person(&Person { cards, ..Person::clone(&visitor.view.person) }))
    }

    /// Removes a visitor whose visit has not begun.
    pub fn cancel(&self, by: &str, number: u32) -> Result<Arc<Person>> {
        self.site.edit(by, |site| {
            let visitor = site.people.find(number)?.clone();
            if visitor.visit_state(self.site.local_time()) != Some(VisitState::Expected) {
                return Err(Error::conflict(message!(visit_not_expected, name = *visitor)));
            }
            site.people_mut().remove(number);
            Ok(visitor)
        })
    }

    pub fn badges(&self) -> Result<Vec<BadgeView>> {
        let (site, now, mut views, mut revoked) =
            (self.site.current()?, self.site.local_time(), Vec::new(), Vec::new());
        for badge in &site.rules.badges {
            let borrower = site.borrower(badge, now);
            let is_back = borrower.is_none()
                && self.site.store.past_holder(low_32_bits(badge.card), Timestamp::UNIX_EPOCH)?.is_some();
            revoked.push(Revoked::cards(is_back.then_some(badge.card)));
            views.push(BadgeView {
                badge: badge.clone(),
                lent_to: borrower.map(|person| person.label()),
                overdue: borrower.is_some_and(|person| person.has_ended(now)),
                blocked: site.rules.block_on(badge.card).is_some(),
                pending: Vec::new(),
            });
        }
        let pending = self.services.controllers().pending_revocations(&revoked)?;
        Ok(views.into_iter().zip(pending).map(|(view, pending)| BadgeView { pending, ..view }).collect())
    }

    pub fn put_badge(&self, by: &str, name: &str, card: &str) -> Result<Badge> {
        self.site.edit(by, |site| site.put_badge(name, card, self.site.local_time()))
    }

    pub fn remove_badge(&self, by: &str, name: &str) -> Result<Badge> {
        self.site.edit(by, |site| site.remove_badge(name))
    }
}
