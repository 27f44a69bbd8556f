//! The journal, with its filters.

use super::context::PageContext;
use super::feed::Feed;
use super::reports::card_holders;
use super::words;
use crate::exports;
use crate::ui::exchange::Reply;
use crate::ui::page::Page;
use crate::ui::parts::{ROWS_PER_PAGE, button_to, link};
use crate::ui::words::t;
use badgewire_access::{PersonNumber, PersonRef};
use badgewire_gateway::{Filter, Kind};
use badgewire_messages::{Error, ErrorKind, Result, message, text};
use maud::html;

const FIELDS: [&str; 7] = ["person", "card", "site", "door", "kind", "from", "until"];

pub fn filter(ctx: &PageContext) -> Filter {
    let form = &ctx.form;
    let [person, card, site, door, _, from, until] = FIELDS.map(|name| form.owned(name));
    Filter { person, card, site, door, kind: form.word("kind"), from, until, ..Filter::default() }
}

/// Finds a person who is or was enrolled. If there is none, it finds the only person who matches part of a name.
fn find(ctx: &PageContext, who: &str) -> Result<PersonNumber> {
    match ctx.services.people().find_including_removed(who) {
        Err(error) if error.kind == ErrorKind::NotFound && PersonRef::from(who).number().is_none() => {
            match &ctx.services.people().directory(who, |_| true, 0..4)?.items[..] {
                [only] => Ok(only.person.number),
                [] => Err(error.with_hint(message!(filter_by_card))),
                several => Err(Error::invalid(message!(
                    several_people_fit,
                    people = text::short_list(several.iter().map(|view| words::label(&view.person)))
                ))),
            }
        }
        found => found.map(|person| person.number),
    }
}

pub fn page(ctx: &PageContext) -> Result<Reply> {
    let (form, services) = (&ctx.form, &ctx.services);
    let mut filter = Filter { before: form.number("before"), ..filter(ctx) };
    // The name is turned into a number here, so that live updates do not look it up again.
    filter.person =
        form.read("person", |who| find(ctx, who)).map(|number| PersonRef::from(number).to_string());
    ["from", "until"].iter().for_each(|name| _ = form.read(name, |time| services.site.time(time, false)));
    let holders = form.read("card", |card| card_holders::show(ctx, card));
    let given = FIELDS.map(|name| (name, form.get(name)));
    let exact = given
        .map(|(name, value)| (name, filter.person.as_deref().filter(|_| name == "person").unwrap_or(value)));
    let (download, query, is_past) =
        (link("/journal/export", exact), link("", exact), filter.before.is_some());
    let feed = form.is_valid().then(|| form.check("door", Feed::read(ctx, filter, ROWS_PER_PAGE))).flatten();
    let config = services.site.config();
    let doors = config.doors.iter().map(|door| door.name());
    let gone = form.given("door").filter(|door| services.site.config().door(door).is_err());
    let mut kinds: Vec<_> = Kind::ALL.iter().map(|kind| (kind.word(), words::kind(*kind).1)).collect();
    kinds[2..].sort_by(|a, b| a.1.cmp(&b.1));
    // An address can name several kinds. The list shows that choice too, so that the next filtering keeps it.
    let several = form.get("kind").split(',').filter_map(|kind| kind.trim().parse().ok());
    let several = Vec::from_iter(several.map(|kind| words::kind(kind).1));
    kinds.extend((several.len() > 1).then(|| (form.exact("kind"), several.join(", "))));
    let is_filtered = given.iter().any(|pair| !pair.1.is_empty());
    let export = html! {
        @if feed.is_some() { (button_to(&download, "", "download", &t!(button_download_csv))) }
    };
    Page::new(t!(section_journal)).actions(export).show(html! {
        form.filters #form {
            (form.field("person", &t!(journal_person)).input("text"))
            (form.field("card", &t!(label_card)).input("text"))
            @if services.site.is_head_office() {
                @let sites = services.sites().list()?;
                (form.field("site", &t!(label_site))
                    .select([("", t!(journal_all_sites))].into_iter()
                    .chain(sites.iter().map(|site| (&*site.name, site.name.clone())))))
            } @else {
                (form.field("door", &t!(label_door))
                    .select([("", t!(choice_all_doors))].into_iter()
                    .chain(doors.chain(gone).map(|door| (door, door.to_owned())))))
            }
            (form.field("kind", &t!(journal_kind))
                .select([("", t!(journal_any_kind))].into_iter().chain(kinds)))
            (form.field("from", &t!(journal_from)).input("date"))
            (form.field("until", &t!(journal_until)).input("date"))
            .buttons {
                button { (t!(journal_filter)) }
                @if is_filtered { a href="/journal" { (t!(journal_clear)) } }
            }
        }
        (holders.unwrap_or_default())
        @if let Some(feed) = feed {
            .card.flush #list {
                (feed.show(ctx, query.trim_start_matches('?'), html! {
                    @if is_filtered { (t!(journal_no_match)) }
                    @else { (t!(journal_empty)) }
                }))
            }
            @let last = feed.entries.last().map(|entry| entry.seq.to_string()).unwrap_or_default();
            nav.pager aria-label=(t!(pager_label)) {
                @if is_past { a.button.small href=(link("/journal", given)) { (t!(journal_newest)) } }
                a.button.small #older href=(link("/journal", given.into_iter().chain([("before", &*last)])))
                hidden[!feed.has_more] { (t!(journal_older)) }
            }
        }
    })
}

pub fn export(ctx: &PageContext) -> Result<Reply> {
    let filter = filter(ctx);
    if ctx.form.is_valid() {
        exports::events(&ctx.services, &filter).map(exports::for_excel)
    } else {
        page(ctx)
    }
}
