//! Blocks cards and people, and reports the doors where a block is not in force yet.

use super::people::{cards, show};
use super::{CommandResult, Session, list};
use crate::failure::Failure;
use crate::out;
use crate::report::{Report, Value};
use badgewire_access::{Block, BlockReason, Person, PersonChange, PersonRef};
use badgewire_gateway::service::{PersonView, Revoked};
use badgewire_messages::{Error, message};
use badgewire_proto::Card;
use std::time::{Duration, Instant};

/// How long to wait for a running gateway to remove a card from the controllers.
const REVOCATION_TIMEOUT: Duration = Duration::from_secs(2);

/// Waits briefly for the controllers to take a revocation, and prints the result. It warns of the doors that have
/// not confirmed the revocation, and passes their names to `report`.
pub(super) fn report_revocation(
    revoked: &Revoked,
    session: &mut Session<'_>,
    report: impl FnOnce(&[String]) -> Report,
) -> CommandResult {
    let (services, start) = (&session.services, Instant::now());
    let mut pending = services.controllers().doors_still_open_to(revoked)?;
    while !pending.is_empty() && start.elapsed() < REVOCATION_TIMEOUT && services.is_gateway_running()? {
        std::thread::sleep(Duration::from_millis(50));
        pending = services.controllers().doors_still_open_to(revoked)?;
    }
    if !pending.is_empty() {
        out::warn(
            badgewire_messages::Error::from(message!(revocation_pending, doors = list(&pending))).with_hint(
                match services.site.is_head_office() {
                    true => message!(revocation_reaches_sites),
                    false => message!(run_sync),
                },
            ),
        );
    }
    session.out.sentence(&report(&pending).json("pending", pending.into_iter().collect::<Value>()))
}

/// Returns the card that `typed` names, or `None` if the text should be looked up as a name, an id or a ticket.
fn as_card(typed: &str, session: &Session<'_>) -> Result<Option<Card>, Failure> {
    let (site, who) = (session.services.site.current()?, PersonRef::from(typed));
    let Some(card) = who.card() else { return Ok(None) };
    let holds = |person: &Person| person.holds(card);
    let (holders, others): (Vec<_>, Vec<_>) =
        site.people.named(&who).into_iter().partition(|person| holds(person));
    let is_known = !holders.is_empty() || site.rules.block_on(card).is_some();
    // An unknown card is accepted only if the text clearly is a card number. Otherwise a mistyped id would block a
    // card that nobody has.
    let is_plainly_card = typed.len() >= 8 && typed.contains(|c: char| c.is_ascii_digit())
        || typed.starts_with("0x")
        || typed.contains([':', ',']);
    match others.first() {
        Some(other) if is_known => {
            let (label, exact) = (other.label(), PersonRef::from(other.number));
            Err(Failure::new(message!(fits_card_and_person, typed, card, label, exact)))
        }
        Some(_) => Ok(None),
        None => Ok((is_known || is_plainly_card).then_some(card)),
    }
}

pub(super) fn set_blocked(
    who: impl Into<PersonRef>,
    blocked: bool,
    session: &Session<'_>,
) -> Result<PersonView, Error> {
    session.services.people().change_person(&session.by, Some(who.into()), |_| {
        Ok(PersonChange { blocked: Some(blocked), ..PersonChange::default() })
    })
}

fn block_words(what: &str, how: &str, pending: &[String]) -> String {
    match pending {
        [] => format!("{what} is blocked{how}"),
        doors => format!("the block on {what} is pending at {}", list(doors)),
    }
}

pub(super) fn block(who: &str, reason: Option<BlockReason>, session: &mut Session<'_>) -> CommandResult {
    let Some(card) = as_card(who, session)? else {
        if reason.is_some() {
            let person = session.services.people().get(who)?;
            return Err(Failure::new(message!(
                reason_needs_card,
                cards = cards(&person, session.notation())
            )));
        }
        let person = set_blocked(who, true, session)?.person;
        return report_revocation(&Revoked::person(&person), session, |pending| {
            Report::new("blocked").json("number", person.number).say(block_words(
                &person.label(),
                "",
                pending,
            ))
        });
    };
    let block = session
        .services
        .site
        .edit(&session.by, |site| site.block_card(Block { card, reason: reason.unwrap_or_default() }))?;
    let holder = session
        .services
        .site
        .current()?
        .people
        .holder(card, session.services.site.local_time())
        .map_or("nobody".into(), |person| person.label());
    let (what, how) = (
        format!("card {}, which {holder} has,", session.notation().show(block.card)),
        format!(" as {}", block.reason),
    );
    report_revocation(&Revoked::cards([card]), session, |pending| {
        let report = Report::new("blocked").json("card", block.card).json("reason", block.reason.word());
        report.say(block_words(&what, &how, pending))
    })
}

pub(super) fn unblock(who: &str, session: &mut Session<'_>) -> CommandResult {
    let Some(card) = as_card(who, session)? else { return show(&set_blocked(who, false, session)?, session) };
    session.services.site.edit(&session.by, |site| site.unblock_card(card))?;
    let shown = session.notation().show(card);
    session.out.sentence(
        &Report::new("unblocked").json("card", card).say(format!("card {shown} is no longer blocked")),
    )
}
