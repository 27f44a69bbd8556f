//! The list of people.

pub mod blocks;
mod columns;
pub mod edit;
mod fields;
pub mod import;
pub mod many;
pub mod person;
pub mod photo;

use super::context::PageContext;
use super::words::{self, cards, doors_and_sites, label, names, when};
use crate::exports;
use crate::ui::exchange::Reply;
use crate::ui::form::Form;
use crate::ui::page::Page;
use crate::ui::parts::{Pager, ROWS_PER_PAGE, badge, button_to, empty, link, notice, table, wide};
use crate::ui::words::{rich, sentence, t};
use badgewire_access::{FieldValue, Obstacle, Person, Site};
use badgewire_gateway::Role;
use badgewire_gateway::service::{PersonView, Selection};
use badgewire_messages::{Result, text};
use maud::{Markup, html};

pub fn person_link(person: &Person) -> String {
    format!(
        "{}?number={}",
        if person.is_bare_ticket() { "/tickets/ticket" } else { "/people/person" },
        person.number
    )
}

/// The person or ticket that the query's `number` names.
pub fn requested_person(ctx: &PageContext) -> Result<PersonView> {
    let number: u32 = text::digits(ctx.form.get("number")).ok_or_else(super::not_found)?;
    ctx.services.people().get(number)
}

/// The tone and the label of a badge that says whether the person can get in at all.
pub fn state(view: &PersonView) -> (&'static str, String) {
    let (cards, is_ticket) = (view.person.cards.len(), view.person.is_bare_ticket());
    match view.cannot_enter.as_ref().map(|cannot| cannot.reason) {
        _ if view.is_end_pending() => ("bad", t!(status_end_pending)),
        _ if !view.pending.is_empty() => ("bad", t!(status_block_pending)),
        Some(Obstacle::Blocked) => ("bad", if is_ticket { t!(status_void) } else { t!(status_blocked) }),
        Some(Obstacle::Expired) => ("plain", t!(status_expired)),
        Some(Obstacle::UsedUp) => ("plain", t!(status_used_up)),
        Some(Obstacle::NotYetValid) => ("info", t!(status_not_yet_valid)),
        Some(_) => ("warn", t!(status_cannot_enter)),
        None if cards > 0 && view.blocked_cards.len() == cards => ("bad", t!(status_card_blocked)),
        None => ("good", if is_ticket { t!(status_valid) } else { t!(status_active) }),
    }
}

pub fn state_badge(view: &PersonView) -> Markup {
    let (tone, words) = state(view);
    badge(tone, &words)
}

/// Explains the badges "Block pending" and "Cannot enter". The other badges need no explanation.
pub fn state_cause(ctx: &PageContext, view: &PersonView) -> Markup {
    let cannot = view.cannot_enter.as_ref().filter(|cannot| cannot.reason >= Obstacle::NoGroup);
    html! {
        @if !view.pending.is_empty() {
            p.hint { (t!(status_not_confirmed, doors = doors_and_sites(ctx, &view.pending))) }
        } @else if let Some(cannot) = cannot { p.hint { (sentence(&cannot.detail)) } }
    }
}

/// The filters of the list.
fn selection(form: &Form, site: &Site) -> Selection {
    let (group, field) =
        (form.read("group", |group| site.group_name(group)), form.read("field", FieldValue::parse));
    // A filter that cannot be read selects nobody, since no group has an empty name.
    let is_unread = form.is_on("group") && group.is_none() || form.is_on("field") && field.is_none();
    Selection { search: form.get("search").into(), group: is_unread.then(String::new).or(group), field }
}

/// Whether the list offers to change many people.
fn may_select(ctx: &PageContext) -> bool {
    ctx.may(Role::Operator) && !ctx.form.is_on("give")
}

fn row(ctx: &PageContext, view: &PersonView) -> Vec<Markup> {
    let (person, number) = (&view.person, view.person.number.to_string());
    let to = link("/people/person", [("number", &*number), ("card", ctx.form.get("give"))]);
    vec![
        html! {
            .pick {
                @if may_select(ctx) {
                    input id={ "pick-" (number) } type="checkbox" name="who" value=(number) form="chosen"
                        autocomplete="off" aria-label=(t!(many_select, name = label(person)));
                }
                div {
                    a.who href=(to) { (label(person)) }
                    @if let Some(id) = &person.id { p.hint { (id) } }
                    (fields::summary(person, ctx.form.get("search")))
                }
            }
        },
        html! {
            @for card in person.cards.iter()
                .take(2) { code.line { (cards::show(*card)) } } @if person.cards.len() > 2 { (t!(people_more_cards)) }
        },
        html! { (names(&person.groups)) },
        html! { (view.last_seen.map(|seen| when(seen, &ctx.services.site.config().zone)).unwrap_or_default()) },
        html! { (state_badge(view)) (state_cause(ctx, view)) },
    ]
}

fn empty_list(ctx: &PageContext) -> Markup {
    let (form, may_add) = (&ctx.form, ctx.may(Role::Operator));
    if ["search", "group", "field"].iter().any(|filter| form.is_on(filter)) {
        let card =
            form.given("search").filter(|search| search.len() > 5 && text::card(search).is_ok() && may_add);
        return empty(
            &t!(nobody_found),
            html! {
                (t!(people_search_advice))
                @if let Some(card) = card {
                    @let enrol = html! { a href=(link("/people/new", [("card", card)])) { (t!(people_enrol_link)) } };
                    " " (rich!(people_or_enrol; enrol = enrol))
                }
            },
        );
    }
    let add = html! { a href="/people/new" { (t!(people_add)) } };
    let advice = if ctx.may(Role::Admin) {
        let import = html! { a href="/people/import" { (t!(people_import_link)) } };
        rich!(people_add_or_import; add = add, import = import)
    } else if may_add {
        rich!(people_add_only; add = add)
    } else {
        html! { (t!(people_ask_operator)) }
    };
    empty(&t!(nobody_enrolled), advice)
}

pub fn list(ctx: &PageContext) -> Result<Reply> {
    let (form, site, pager) = (&ctx.form, ctx.services.site.current()?, Pager::new(ctx, ROWS_PER_PAGE));
    let selection = selection(form, &site);
    let part = ctx.services.people().selected(&selection, pager.range())?;
    let filters = ["search", "group", "field"].map(|name| (name, form.get(name)));
    let change_all = link("/people/change", [("all", "on")].into_iter().chain(filters));
    let groups = site.groups().into_iter().map(|group| (group.name.clone(), group.name));
    let actions = html! {
        (button_to("/people/export", "", "download", &t!(people_export)))
        @if ctx.may(Role::Operator) { (button_to("/people/new", "primary", "add", &t!(people_add))) }
    };
    Page::new(t!(section_people)).actions(actions).show(html! {
        @if let Some(card) = form.given("give") {
            (notice("info", rich!(people_choose_holder; card = html! { code { (cards::show_stored(card)) } })))
        }
        form.filters.search #form role="search" data-search {
            @if let Some(card) = form.given("give") { input type="hidden" name="give" value=(card); }
            (form.field("search", &t!(people_search)).hide_label().input("search"))
            (form.field("group", &t!(label_group)).hide_label()
                .select([(String::new(), t!(people_any_group))].into_iter().chain(groups)))
            @if let Some(FieldValue { name, value }) = &selection.field {
                @let words = format!("{} {value}", t!(field_label, name = words::field(name)));
                (form.field("field", &t!(field_name)).hide_label().checkboxes([(form.get("field"), words, true)]))
            }
            button.unscripted { (t!(button_search)) }
        }
        .stack #results {
            header {
                p.hint role="status" { (t!(count_of_people, count = part.total)) }
                @if may_select(ctx) && part.total > 1 {
                    a.button.small href=(change_all) { (t!(many_change_all, count = part.total)) }
                }
            }
            .card.flush {
                @if part.total == 0 { (empty_list(ctx)) }
                @else {
                    @let headings = [
                        t!(label_person_name),
                        wide(t!(label_cards)),
                        wide(t!(label_groups)),
                        wide(t!(label_last_seen)),
                        t!(label_status),
                    ];
                    (table(&headings, part.items.iter().map(|view| row(ctx, view))))
                }
            }
            (pager.links(ctx, part.total))
        }
        @if may_select(ctx) {
            form #chosen action="/people/change" { button.primary { (t!(many_change_selected)) " " output {} } }
        }
    })
}

pub fn export(ctx: &PageContext) -> Result<Reply> {
    exports::people(&ctx.services).map(exports::for_excel)
}
