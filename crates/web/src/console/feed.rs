//! The feed: a list of the newest journal entries that match a filter, which grows as new ones come.
//!
//! A page asks `/live` for the entries after the last one that it has, so it misses none while it is
//! disconnected. If there are more new entries than the page shows, all its rows are replaced.

use super::context::PageContext;
use super::people::{person_link, photo};
use super::words::{self, cards, stored};
use super::{banners, demo, journal};
use crate::ui::exchange::Reply;
use crate::ui::parts::{badge, link};
use crate::ui::words::{capitalize, day, t, weekday};
use axum::Json;
use axum::response::IntoResponse;
use badgewire_access::{PersonNumber, Reason, Site};
use badgewire_gateway::{Entry, Filter, Kind, Role};
use badgewire_messages::{Result, has_code, text};
use maud::{Markup, html};
use std::collections::HashMap;

pub struct Feed {
    pub entries: Vec<Entry>,
    /// True if older entries also match the filter.
    pub has_more: bool,
    site: Site,
    /// The digest of the photo of each person who has one and is in a passage.
    photos: HashMap<PersonNumber, String>,
    size: usize,
    /// The `seq` and the epoch up to which the feed is complete. `None` for a page of older entries, which
    /// gets no live updates.
    cursor: Option<(u64, u64)>,
}

/// The person who was let through or refused.
fn passer(entry: &Entry) -> Option<PersonNumber> {
    entry.person().number.filter(|_| matches!(entry.kind(), Kind::Granted | Kind::Denied))
}

impl Feed {
    pub fn read(ctx: &PageContext, filter: Filter, size: usize) -> Result<Self> {
        let (end, site) = (ctx.services.journal().end()?, ctx.services.site.current()?);
        let cursor = filter.before.is_none().then_some((end.seq, end.epoch));
        let filter = Filter { newest: true, before: filter.before.or(Some(end.seq + 1)), ..filter };
        let mut entries = ctx.services.journal().pages(&filter)?.next(size + 1)?;
        let has_more = entries.len() > size;
        entries.truncate(size);
        let passers = entries.iter().filter_map(passer).filter(|&number| site.people.get(number).is_some());
        let photos = ctx.services.people().photo_digests(&Vec::from_iter(passers))?;
        Ok(Self { entries, has_more, site, photos, size, cursor })
    }

    fn photo(&self, entry: &Entry) -> Option<String> {
        let (&number, digest) = self.photos.get_key_value(&passer(entry)?)?;
        Some(photo::source(number, digest))
    }

    fn who(&self, entry: &Entry) -> Option<Markup> {
        let name = (entry.person().name.clone())
            .or(entry.ticket().map(|ticket| t!(feed_ticket, ticket)))
            .or(entry.card().map(|card| t!(feed_card, card = cards::show_stored(card))))
            .or(entry.ecard().map(|ecard| t!(feed_ecard, ecard)));
        Some(match entry.person().number.and_then(|number| self.site.people.get(number)) {
            Some(person) => {
                let name = name.unwrap_or_else(|| capitalize(&words::label(person)));
                html! { a.who href=(person_link(person)) { (name) } }
            }
            None => match entry.card().filter(|_| entry.person().name.is_none()) {
                Some(card) => html! { a.who href=(link("/journal", [("card", card)])) { (name?) } },
                None => html! { span.who { (name?) } },
            },
        })
    }

    /// The unknown card of an entry, if it still has no holder and is not blocked.
    fn unassigned_card<'a>(&self, entry: &'a Entry) -> Option<&'a str> {
        let shown = entry.card().filter(|_| entry.reason() == Some(Reason::UnknownCard))?;
        let card = text::card(shown).ok()?;
        (self.site.people.with_card(card).next().is_none() && self.site.rules.block_on(card).is_none())
            .then_some(shown)
    }

    /// Leads to the person who has this card's 24-bit form, if there is one, and otherwise to a new person.
    fn enrol_link(&self, card: &str) -> String {
        let holder =
            text::card(card).ok().and_then(|card| self.site.people.with_card(card.low_bits(24)).next());
        match holder {
            Some(holder) => link("/people/person", [("number", &*holder.number.to_string()), ("card", card)]),
            None => link("/people/new", [("card", card)]),
        }
    }

    fn row(&self, ctx: &PageContext, entry: &Entry) -> Markup {
        let ((tone, what), zone) = (words::event(entry), &self.site.zone);
        let time = zone.to_datetime(entry.time.at);
        let date = if time.year() == self.site.date(ctx.services.site.now()).year() {
            let date = t!(day_and_month, day = time.day(), month = time.month());
            t!(feed_date, weekday = weekday(time.weekday()), date)
        } else {
            day(time.date())
        };
        let is_plain = matches!(entry.reason(), Some(Reason::UnknownCard | Reason::UnknownTicket));
        let detail = entry.detail.as_ref().filter(|detail| !is_plain || has_code!(detail, card_near_miss));
        let detail = detail.map(stored::sentence);
        let remarks = [
            match (entry.reason().map(words::reason), detail) {
                (Some(reason), Some(detail)) => Some(t!(feed_reason_and_detail, reason, detail)),
                (reason, detail) => reason.or(detail).as_deref().map(capitalize),
            },
            entry.duty().map(words::duty),
            entry.uses_left().map(|count| t!(feed_uses_left, count)),
            entry.by().map(|by| t!(feed_by, author = stored::author(by))),
        ];
        let remarks = remarks.into_iter().flatten().collect::<Vec<_>>().join(" · ");
        let place = entry.door().or(entry.controller()).or(entry.line());
        let place: Vec<_> = entry.site().into_iter().chain(place).collect();
        html! {
            li data-seq=(entry.seq) {
                time datetime=(entry.time) {
                    (time.strftime("%H:%M:%S")) " "
                    small { (date) }
                }
                (badge(tone, &what))
                .what {
                    @if let Some(source) = self.photo(entry) { img.photo src=(source) alt="" loading="lazy"; }
                    div { (self.who(entry).unwrap_or_default()) @if !remarks.is_empty() { p { (remarks) } } }
                    @if let Some(card) = self.unassigned_card(entry).filter(|_| ctx.may(Role::Operator)) {
                        a.button.small href=(self.enrol_link(card)) {
                            (t!(feed_enrol)) span.unseen { " " (t!(feed_enrol_what, card = cards::show_stored(card))) }
                        }
                    }
                }
                span.place { (place.join(": ")) }
            }
        }
    }

    fn rows(&self, ctx: &PageContext) -> Markup {
        html! { @for entry in &self.entries { (self.row(ctx, entry)) } }
    }

    /// `query` is the feed's filter, written as the query string of the journal page.
    pub fn show(&self, ctx: &PageContext, query: &str, if_empty: Markup) -> Markup {
        let cursor = self.cursor.map(|(seq, epoch)| format!("after={seq}&epoch={epoch}"));
        html! {
            .feed {
                ol #feed data-cursor=[cursor] data-query=(query) data-size=(self.size) { (self.rows(ctx)) }
                p.empty { (if_empty) }
            }
        }
    }
}

/// Answers a page's long poll with new rows and banners. A page without a feed sends no `size`.
pub fn live(ctx: &PageContext) -> Result<Reply> {
    let (form, end) = (&ctx.form, ctx.services.journal().end()?);
    let after =
        form.number("after").filter(|&after| after <= end.seq && form.number("epoch") == Some(end.epoch));
    if after == Some(end.seq) && !ctx.has_waited {
        return Ok(Reply::Wait);
    }
    let size = form.number::<usize>("size").map(|size| size.min(1000));
    let feed = size.map(|size| Feed::read(ctx, Filter { after, ..journal::filter(ctx) }, size));
    // Reading can fail, for example if the filter's person was erased. The page still gets an answer, so that
    // it does not report a lost connection.
    let feed = feed.and_then(Result::ok);
    let (seq, epoch) = feed.as_ref().and_then(|feed| feed.cursor).unwrap_or((end.seq, end.epoch));
    let news = serde_json::json!({
        "cursor": format!("after={seq}&epoch={epoch}"),
        "rows": feed.as_ref().map(|feed| feed.rows(ctx)).unwrap_or_default().0,
        "whole": feed.as_ref().is_some_and(|feed| feed.has_more || after.is_none()),
        "more": feed.is_some_and(|feed| feed.has_more),
        "parts": { "banners": banners::all(ctx)?.0, "scene": demo::demo_state(ctx).0 },
    });
    Ok(Reply::Raw(Json(news).into_response()))
}
