//! The form that adds or changes a person, and reading a card for it.

use super::{fields, person, person_link, requested_person};
use crate::console::context::PageContext;
use crate::console::words::{cards, label};
use crate::console::{floors, validity};
use crate::ui::exchange::Reply;
use crate::ui::form::Form;
use crate::ui::page::Page;
use crate::ui::parts::{link, notice};
use crate::ui::words::{rich, t};
use axum::Json;
use axum::response::IntoResponse;
use badgewire_access::{Group, Person, PersonChange, Site, low_32_bits};
use badgewire_gateway::{Filter, Kind, Role};
use badgewire_messages::{Error, ErrorKind, Result, message, text};
use maud::{Markup, html};

/// The person without the fields that the form does not edit. A change to those, such as a block, must not
/// make the form count as out of date.
fn as_edited(person: &Person) -> Person {
    Person { blocked: false, forgiven: None, slots: Default::default(), ..person.clone() }
}

pub fn group_checkboxes(form: &Form, site: &Site, hint: &str, ticked: &[String]) -> Markup {
    let option = |group: Group| {
        let words = if group.name == Group::ALL { t!(person_group_all) } else { group.name.clone() };
        (group.name.clone(), words, ticked.contains(&group.name))
    };
    form.field("groups", &t!(label_groups)).hint(hint).checkboxes(site.groups().into_iter().map(option))
}

/// The button that reads a card, with everything that its script may say. The script replaces `%s` with a value.
fn read_button() -> Markup {
    html! {
        button type="button" data-read=(t!(read_card_start)) data-stop=(t!(read_card_stop))
            data-prompt=(t!(read_card_prompt, door = "%s")) data-done=(t!(read_card_done, card = "%s"))
            data-none=(t!(read_card_none)) data-unreachable=(t!(read_card_unreachable)) { (t!(read_card_start)) }
    }
}

/// The person's cards, and the one that the query gives them. Saving keeps the whole of a card that is shown by its
/// low bits, unless those bits fit two of the person's cards, so such cards are written out.
fn card_lines(form: &Form, person: &Person) -> String {
    let own = person.cards.iter().map(|&card| {
        let alike = person.cards.iter().filter(|&&other| low_32_bits(other) == low_32_bits(card));
        if alike.count() > 1 { cards::exact(card) } else { cards::show(card) }
    });
    let new = form.given("card").map(|typed| text::card(typed).map_or_else(|_| typed.into(), cards::exact));
    Vec::from_iter(own.chain(new)).join("\n")
}

pub fn form(ctx: &PageContext, person: &Person) -> Result<Markup> {
    let (form, site, may_edit) = (&ctx.form, ctx.services.site.current()?, ctx.may(Role::Operator));
    let readers: Vec<_> =
        site.doors.iter().filter(|door| !door.is_lane()).map(|door| (&door.name, &door.name)).collect();
    let has_limits = person.ticket.is_some()
        || person.is_counted()
        || ["ticket", "uses", "hours"].iter().any(|name| form.is_on(name));
    let (pin, pin_hint) = match person.pin {
        Some(_) => (t!(person_new_pin), t!(person_pin_hint_keep)),
        None if ctx.services.site.is_head_office() => (t!(label_pin), t!(person_pin_hint_head_office)),
        None => (t!(label_pin), t!(person_pin_hint)),
    };
    Ok(html! {
        form.card #form method="post" { fieldset.form disabled[!may_edit] {
            @if person.number != 0 { h2 { (t!(person_details)) } (form.edition_field(&as_edited(person))) }
            @if let Some(card) = form.given("card").filter(|_| person.number != 0) {
                div data-result tabindex="-1" {
                    (notice("info", rich!(person_save_to_give_card; card = html! { code { (cards::show_stored(card)) } })))
                }
            }
            .columns #names {
                (form.field("name", &t!(label_person_name)).saved(Some(&person.name)).input("text"))
                (form.field("id", &t!(person_staff_number))
                    .hint(&t!(person_staff_number_hint))
                    .saved(person.id.as_ref()).input("text"))
            }
            .columns #keys-and-cards {
                .form #card-fields {
                    (form.field("cards", &t!(label_cards))
                        .hint(&t!(person_cards_hint))
                        .saved(Some(card_lines(form, person))).textarea())
                    @if may_edit && !readers.is_empty() {
                        .scripted #reading {
                            .pair {
                                (form.field("reader", &t!(read_card_where)).select(readers))
                                (read_button())
                            }
                            p.hint #read role="status" {}
                        }
                    }
                }
                .form #pin-fields {
                    (form.field("pin", &pin).hint(&pin_hint).input("pin"))
                    @if form.is_on("pin") { noscript { strong { (t!(person_pin_again)) } } }
                    @if person.pin.is_some() { (form.checkbox("no-pin", &t!(person_remove_pin), false)) }
                }
            }
            (group_checkboxes(form, &site, &t!(person_groups_hint), &person.groups))
            (floors::own_inputs(form, &site, person))
            .columns.dates #dates {
                (validity::start_fields(form, person.valid_from))
                @let labels = [t!(label_last_day), t!(label_end_time)];
                (validity::fields(form, "until", [&labels[0], &labels[1]], &t!(hint_last_day), person.valid_until))
            }
            (fields::inputs(form, &site, person))
            details #limits open[has_limits] {
                summary { (t!(person_limits)) }
                .columns {
                    (form.field("ticket", &t!(person_barcode)).saved(person.ticket.as_ref())
                        .input("text"))
                    (form.field("uses", &t!(person_uses)).saved(person.uses).input("digits"))
                    (form.field("hours", &t!(label_hours_from_first_use)).saved(person.hours).input("digits"))
                }
            }
            @if may_edit {
                .buttons {
                    button.primary { @if person.number == 0 { (t!(person_button_add)) } @else { (t!(button_save)) } }
                }
            }
        } }
    })
}

pub fn new(ctx: &PageContext) -> Result<Reply> {
    Page::new(t!(people_add)).under("/people", t!(section_people)).show(html! {
        @if let Some(card) = ctx.form.given("card") {
            @let give = html! { a href=(link("/people", [("give", card)])) { (t!(person_give_card_link)) } };
            (notice("info", rich!(person_card_filled_in; card = html! { code { (cards::show_stored(card)) } }, give = give)))
        }
        (form(ctx, &Person::default())?)
    })
}

/// The change that the form asks for. Each field is checked separately, so that a mistake is shown at its field.
fn change(form: &Form, site: &Site, saved: &Person) -> PersonChange {
    let cards = form.get("cards").split(['\n', ';']).map(str::trim).filter(|card| !card.is_empty());
    let mut whole = PersonChange { fields: fields::changes(form, saved), ..PersonChange::default() };
    whole.floors = Some(floors::own_changes(form, site, saved));
    let base = Person { id: saved.id.clone(), name: saved.name.clone(), ..Person::default() };
    macro_rules! parts {
        ($($name:literal: $($field:ident = $value:expr),+;)*) => { $(
            $(whole.$field = $value;)+
            let part = PersonChange { $($field: whole.$field.clone(),)+ ..PersonChange::default() };
            form.check($name, site.apply_change(base.clone(), part));
        )* };
    }
    parts! {
        "name": name = Some(form.exact("name").into());
        "id": id = Some(form.owned("id"));
        "cards": cards = Some(cards.map(str::to_owned).collect());
        "pin": pin = if form.is_on("no-pin") { Some(None) } else { form.owned("pin").map(Some) };
        "groups": groups = Some(form.all("groups").to_vec());
        "from": valid_from = Some(validity::read(form, "from"));
        "until": valid_from = whole.valid_from, valid_until = Some(validity::read(form, "until"));
        "ticket": ticket = Some(form.owned("ticket"));
        "uses": uses = Some(form.number("uses"));
        "hours": hours = Some(form.number("hours"));
    }
    if form.is_on("no-pin") && form.is_on("pin") {
        form.add_mistake("pin", message!(pin_set_and_removed));
    }
    whole
}

fn field_of(error: &Error) -> &'static str {
    error.field.unwrap_or(if error.kind == ErrorKind::Invalid { "name" } else { "" })
}

pub fn save(ctx: &PageContext) -> Result<Reply> {
    let (form, services) = (&ctx.form, &ctx.services);
    let shown = form.is_on("number").then(|| requested_person(ctx)).transpose()?.map(|view| view.person);
    let who = shown.as_ref().map(|person| person.number);
    let change = change(form, &services.site.current()?, &shown.unwrap_or_default());
    if form.is_valid() {
        let saved = services.people().change_person(&ctx.by(), who.map(Into::into), |saved| {
            who.map_or(Ok(()), |_| form.check_edition(&as_edited(saved))).map(|()| change)
        });
        if let Some(view) =
            form.check(saved.as_ref().err().map_or("", field_of), saved.map_err(cards::show_in_error))
        {
            let name = label(&view.person);
            let words = match (who, view.cannot_enter) {
                (Some(_), Some(cannot)) => t!(person_saved_cannot_enter, name, why = cannot.detail),
                (None, Some(cannot)) => t!(person_added_cannot_enter, name, why = cannot.detail),
                (Some(_), None) => t!(person_is_saved, name),
                (None, None) => t!(person_is_added, name),
            };
            return Ok(Reply::Redirect(person_link(&view.person), words));
        }
    }
    if who.is_some() { person::page(ctx) } else { new(ctx) }
}

/// Waits for a card at `reader` after the journal entry `after`. Without `after`, it only returns the `seq`
/// from which to wait.
pub fn read_card(ctx: &PageContext) -> Result<Reply> {
    let (services, site, seq) =
        (&ctx.services, ctx.services.site.current()?, ctx.services.journal().end()?.seq);
    let door = services.doors().get(ctx.form.exact("reader"))?;
    if door.state.online == Some(false) {
        return Err(Error::unavailable(message!(reader_offline, door = door.name)));
    }
    let after = ctx.form.number("after");
    let filter = Filter {
        after: after.or(Some(seq)),
        before: Some(seq + 1),
        door: Some(door.name),
        newest: true,
        ..Filter::default()
    };
    // A controller that comes back online also delivers old records, which must be ignored here.
    let is_fresh = |at| services.site.now().duration_since(at).abs().as_secs() < 60;
    let entries = services.journal().pages(&filter)?.next(100)?.into_iter();
    let mut passages = entries
        .filter(|entry| matches!(entry.kind(), Kind::Granted | Kind::Denied) && is_fresh(entry.time.at));
    let card = passages.find_map(|entry| text::card(entry.card()?).ok());
    if card.is_none() && after.is_some() && !ctx.has_waited {
        return Ok(Reply::Wait);
    }
    let holder = card.and_then(|card| site.people.holder(card, ctx.services.site.local_time()));
    let block = card.and_then(|card| site.rules.block_on(card));
    let refusal = (holder.map(|person| t!(read_card_taken, name = label(person))))
        .or(block.map(|block| t!(read_card_blocked, reason = block.reason)));
    let found = serde_json::json!({
        "after": seq, "card": card.map(cards::exact), "refusal": refusal
    });
    Ok(Reply::Raw(Json(found).into_response()))
}
