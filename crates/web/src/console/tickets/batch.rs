//! Issuing a batch.

use crate::console::context::PageContext;
use crate::console::people::edit::group_checkboxes;
use crate::ui::exchange::Reply;
use crate::ui::page::Page;
use crate::ui::parts::link;
use crate::ui::words::count;
use badgewire_access::{Grant, Group, Person, PersonChange};
use badgewire_gateway::service::{Batch, MAX_PER_BATCH};
use badgewire_messages::{Error, Result, code, message, text};
use badgewire_proto::Invalid;
use maud::html;

pub fn page(ctx: &PageContext) -> Result<Reply> {
    let (form, site) = (&ctx.form, ctx.services.site.current()?);
    Page::new("Issue tickets").under("/tickets", "Tickets").show(html! {
        form.card.form #form method="post" {
            .columns #what {
                (form.field("count", "How many").saved(Some(24)).required().input("digits"))
                (form.field("batch", "Name of the batch").hint("Optional. It is printed on each ticket.")
                    .input("text"))
            }
            .columns #limits {
                (form.field("uses", "Uses of each ticket").hint("Leave it empty for no limit.").saved(Some(1))
                    .input("digits"))
                (form.field("hours", "Hours from first use").hint("Leave it empty for no limit.")
                    .input("digits"))
            }
            .columns #dates {
                (form.field("from", "First day").hint("Leave it empty to start now.").input("date"))
                (form.field("until", "Last day").hint("Leave it empty if there is no last day.").input("date"))
            }
            (group_checkboxes(
                form, &site, "The groups say which lanes the tickets open, and when.", &[Group::ALL.into()]
            ))
            .buttons { button.primary { "Issue and print" } a href="/tickets" { "Cancel" } }
        }
    })
}

pub fn issue(ctx: &PageContext) -> Result<Reply> {
    let (form, site) = (&ctx.form, ctx.services.site.current()?);
    let within = |name, what, most| {
        let number = form.number(name)?;
        form.check(name, Invalid::check(what, number, 1..=most).map(|_| number).map_err(Error::from))
    };
    let batch = Batch {
        count: within("count", "number of tickets", MAX_PER_BATCH).unwrap_or(0),
        batch: form.read("batch", |name| text::visible_line(code!(noun_name), name, 120)),
        uses: within("uses", "number of uses", 1_000_000),
        unlimited: !form.is_on("uses"),
        hours: within("hours", "number of hours", 100_000),
        valid_from: form.read("from", text::date),
        valid_until: form.read("until", text::date),
        groups: Some(form.all("groups").to_vec()),
    };
    let dates = PersonChange {
        valid_from: Some(batch.valid_from),
        valid_until: Some(batch.valid_until),
        ..Default::default()
    };
    form.check("until", site.apply_change(Person::default(), dates));
    if batch.valid_until.is_some_and(|until| until < site.date(ctx.services.site.now())) {
        form.add_mistake("until", message!(ticket_day_is_past));
    }
    let is_lane = |grant: &Grant| site.rule_door(&grant.door).is_ok_and(|door| door.is_lane());
    let opens =
        |name: &String| site.rules.groups.get(name).is_none_or(|group| group.doors.iter().any(is_lane));
    if !form.all("groups").iter().any(opens) {
        form.add_mistake("groups", message!(tickets_need_group));
    }
    let issued = form
        .is_valid()
        .then(|| form.check("count", ctx.services.people().issue_tickets(&ctx.by(), batch)))
        .flatten();
    let Some((first, all)) = issued.as_ref().and_then(|all| Some((all.first()?, all.len()))) else {
        return page(ctx);
    };
    let query = [("batch", first.batch.as_deref().unwrap_or_default()), ("first", &first.number.to_string())];
    Ok(Reply::Redirect(
        link("/tickets/print", query),
        format!("{} issued.", count(all, "ticket is", "tickets are")),
    ))
}
