//! The demo's panel, with which a visitor does things to the emulated devices.

use super::context::PageContext;
use super::sign_in::start_session;
use super::words::label;
use crate::ui::exchange::Reply;
use crate::ui::form::is_same_secret;
use crate::ui::not_found;
use crate::ui::parts::{action, icon};
use crate::ui::words::{t, translate};
use badgewire_access::{Direction, Person, Site};
use badgewire_gateway::Role;
use badgewire_messages::{Code, Error, Message, Result, message, text};
use badgewire_proto::Card;
use maud::{Markup, html};
use std::collections::{BTreeSet, VecDeque};
use std::sync::Arc;
use tokio::sync::watch;

badgewire_messages::words! {
    /// A fault that a visitor causes in the demo. It lasts until the visitor undoes it.
    DemoFault {
        /// The door is opened while it is locked.
        Force = "force",
        /// The door's line is unplugged.
        Cable = "cable",
        /// A ticket sticks in the reader.
        Jam = "jam",
    }
}

/// What a visitor does at a door.
pub enum VisitorAction {
    /// Presents a card.
    Card(Card),
    /// Types these digits.
    Pin(String),
    /// Inserts a ticket with this barcode.
    Ticket(String),
    /// Presses the button of a dispenser, and takes the ticket.
    TakeTicket,
    /// Starts a fault if the flag is true, and ends it if not.
    DemoFault(DemoFault, bool),
}

/// The state of the emulated devices, as the demo's panel shows it.
#[derive(Default)]
pub struct DemoState {
    /// What the devices did last, the newest first.
    pub recent_actions: VecDeque<Message>,
    /// The faults that are active, each with the name of its door.
    pub active_faults: BTreeSet<(String, DemoFault)>,
}

type DemoDriver = Box<dyn Fn(&str, VisitorAction) -> Result<()> + Send + Sync>;

/// Connects the console to the demo's emulated devices.
pub struct Demo {
    /// The secret of the link that signs in.
    pub key: String,
    /// The link to the finish of the demo's race.
    pub finish: String,
    /// A hint that tells the visitor which PINs to try.
    pub pin_hint: Code,
    /// Performs a visitor's action at the named door. It may block.
    pub driver: DemoDriver,
    /// The state of the devices, which is updated whenever they act.
    pub demo_state: watch::Sender<DemoState>,
}

impl Demo {
    /// The link that signs in as the demo's administrator.
    pub fn link(&self, address: &str) -> String {
        format!("{address}/demo?key={}", self.key)
    }
}

fn demo(ctx: &PageContext) -> Option<&Demo> {
    ctx.console.demo.as_ref().filter(|_| ctx.may(Role::Operator))
}

pub(super) fn sign_in(ctx: &PageContext) -> Result<Reply> {
    let demo = ctx.console.demo.as_ref().ok_or_else(not_found)?;
    if !is_same_secret(&demo.key, ctx.form.get("key")) {
        return Err(Error::not_found(message!(wrong_demo_link)));
    }
    start_session(ctx, &ctx.services.accounts().sign_in_as_admin("Demo")?, "")
}

pub(super) fn act(ctx: &PageContext) -> Result<Reply> {
    let (demo, site, form) = (demo(ctx).ok_or_else(not_found)?, ctx.services.site.current()?, &ctx.form);
    let visitor_action = match form.get("deed") {
        "take" => VisitorAction::TakeTicket,
        "card" => VisitorAction::Card(text::card(form.get("shown"))?),
        "pin" => VisitorAction::Pin(form.get("keys").into()),
        "ticket" => VisitorAction::Ticket(form.get("barcode").into()),
        other => VisitorAction::DemoFault(other.parse().map_err(Error::invalid)?, !form.is_on("undo")),
    };
    let is_lane = form.is_on("lane")
        || matches!(visitor_action, VisitorAction::Ticket(_) | VisitorAction::DemoFault(DemoFault::Jam, _));
    let lane = site.doors.iter().find(|door| is_lane && door.is_lane() && !form.is_on("garage"));
    (demo.driver)(&lane.map_or_else(|| site.door(form.exact("at")), Ok)?.name, visitor_action)?;
    Ok(Reply::Redirect("/".into(), String::new()))
}

pub(super) fn open_button(ctx: &PageContext) -> Markup {
    html! {
        @if demo(ctx).is_some() {
            button.primary.small.opener type="button" popovertarget="stage" { (t!(demo_title)) }
        }
    }
}

/// The buttons for the car park that charges, with the ticket that came in last.
fn garage(ctx: &PageContext) -> Option<Markup> {
    let site = ctx.services.site.current().ok()?;
    let lane = |way| site.doors.iter().find(|door| door.is_lane() && door.direction == Some(way));
    let (entry, exit) = (&*lane(Direction::In)?.name, &*lane(Direction::Out)?.name);
    let area = &site.area_at(entry)?.name;
    let newest = ctx.services.stays().inside(area, None, usize::MAX).ok()?.pop().and_then(|stay| stay.ticket);
    Some(html! {
        h3 { (area) }
        (action("/demo", &[("deed", "take"), ("at", entry)], &t!(demo_take_ticket)).in_place(None))
        @if let Some(ticket) = &newest {
            .buttons {
                a.button href=(super::parking::cashier::address(ticket)) { (t!(demo_pay, ticket)) }
                (action("/demo", &[("deed", "ticket"), ("garage", "on"), ("at", exit), ("barcode", ticket)], &t!(demo_drive_out)).in_place(None))
            }
        }
    })
}

/// The part of the panel that changes.
pub(super) fn demo_state(ctx: &PageContext) -> Markup {
    let Some(demo_state) = demo(ctx).map(|demo| demo.demo_state.borrow()) else { return html! {} };
    html! {
        @for (door, fault) in &demo_state.active_faults {
            (action("/demo", &[("deed", fault.word()), ("at", door), ("undo", "on")], &match fault {
                DemoFault::Force => t!(demo_undo_force, door),
                DemoFault::Cable => t!(demo_undo_unplug, door),
                DemoFault::Jam => t!(demo_undo_jam),
            }).in_place(None))
        }
        (garage(ctx).unwrap_or_default())
        h3 { (t!(demo_actions)) }
        ol.recent-actions { @for action in &demo_state.recent_actions { li { (translate(action)) } } }
        @if demo_state.recent_actions.is_empty() { p.hint { (t!(demo_actions_hint)) } }
    }
}

/// The first 30 and the last 10 of the people for whom `has` is true.
fn sample(site: &Site, has: impl Fn(&Person) -> bool) -> Vec<&Arc<Person>> {
    let mut all: Vec<_> = site.people.iter().filter(|person| has(person)).collect();
    all.drain(all.len().min(30)..all.len().saturating_sub(10).max(all.len().min(30)));
    all
}

pub(super) fn panel(ctx: &PageContext) -> Result<Markup> {
    let Some(demo) = demo(ctx) else { return Ok(html! {}) };
    let site = ctx.services.site.current()?;
    let is_spare =
        |card: &Card| site.people.with_card(*card).next().is_none() && site.rules.block_on(*card).is_none();
    let spare = (0x00C0_FFEE_u32..)
        .map(Card::from)
        .find(is_spare)
        .map(|card| (card.to_string(), t!(demo_spare_card)));
    let cards = sample(&site, |person| !person.cards.is_empty())
        .into_iter()
        .map(|person| (person.cards[0].to_string(), label(person)));
    let mut tickets = Vec::new();
    for ticket in sample(&site, |person| person.ticket.is_some()) {
        let (view, barcode) =
            (ctx.services.people().view(&site, ticket)?, ticket.ticket.clone().unwrap_or_default());
        let (tone, words) = super::people::state(&view);
        tickets.push((tone != "good", format!("{barcode}: {}", words.to_lowercase()), barcode));
    }
    tickets.sort_by_key(|ticket| ticket.0);
    let tickets = tickets.into_iter().map(|(_, words, barcode)| (barcode, words));
    let doors = site.doors.iter().filter(|door| !door.is_lane()).map(|door| (&door.name, &door.name));
    let (form, submit) =
        (&ctx.form, |value, words: &str| html! { button name="deed" value=(value) { (words) } });
    Ok(html! {
        aside #stage popover="manual" aria-labelledby="stage-title" {
            header {
                h2 #stage-title { (t!(demo_title)) }
                button.plain.opener type="button" popovertarget="stage"
                aria-label=(t!(demo_close)) { (icon("close")) }
            }
            p.hint { (t!(demo_hint)) }
            form.form method="post" action="/demo" data-stay {
                (form.field("at", &t!(demo_door)).select(doors))
                .pair {
                    (form.field("shown", &t!(label_card)).select(cards.chain(spare)))
                    (submit("card", &t!(demo_present)))
                }
                .pair { (form.field("keys", &t!(label_pin)).input("pin")) (submit("pin", &t!(demo_type))) }
                p.hint { (translate(demo.pin_hint)) }
                .buttons { (submit("force", &t!(demo_force))) (submit("cable", &t!(demo_unplug))) }
            }
            form.form method="post" action="/demo" data-stay {
                input type="hidden" name="lane" value="on";
                .pair {
                    (form.field("barcode", &t!(demo_ticket))
                        .select(tickets.chain([("1234567890".into(), t!(demo_forged_ticket))])))
                    (submit("ticket", &t!(demo_insert)))
                }
                .buttons { (submit("jam", &t!(demo_jam))) (submit("cable", &t!(demo_unplug))) }
            }
            a.button href=(demo.finish) { (icon("Finish")) (t!(demo_race_link)) }
            .stack #scene { (demo_state(ctx)) }
        }
    })
}
