//! Issuing a batch.

use crate::console::context::PageContext;
use crate::console::people::edit::group_checkboxes;
use crate::ui::exchange::Reply;
use crate::ui::page::Page;
use crate::ui::parts::link;
use crate::ui::words::t;
use badgewire_access::{Grant, Group, Person, PersonChange};
use badgewire_gateway::service::{Batch, MAX_PER_BATCH};
use badgewire_messages::{Error, Result, code, message, text};
use maud::html;

pub fn page(ctx: &PageContext) -> Result<Reply> {
    let (form, site) = (&ctx.form, ctx.services.site.current()?);
    Page::new(t!(tickets_issue)).under("/tickets", t!(section_tickets)).show(html! {
        form.card.form #form method="post" {
            .columns #what {
                (form.field("count", &t!(batch_count)).saved(Some(24)).required().input("digits"))
                (form.field("batch", &t!(batch_name)).hint(&t!(batch_name_hint))
                    .input("text"))
            }
            .columns #limits {
                (form.field("uses", &t!(batch_uses)).hint(&t!(batch_no_limit_hint)).saved(Some(1))
                    .input("digits"))
                (form.field("hours", &t!(label_hours_from_first_use)).hint(&t!(batch_no_limit_hint))
                    .input("digits"))
            }
            .columns #dates {
                (form.field("from", &t!(label_first_day)).hint(&t!(hint_first_day)).input("date"))
                (form.field("until", &t!(label_last_day)).hint(&t!(hint_last_day)).input("date"))
            }
            (group_checkboxes(form, &site, &t!(batch_groups_hint), &[Group::ALL.into()]))
            .buttons { button.primary { (t!(batch_button)) } a href="/tickets" { (t!(button_cancel)) } }
        }
    })
}

pub fn issue(ctx: &PageContext) -> Result<Reply> {
    let (form, site) = (&ctx.form, ctx.services.site.current()?);
    let within = |name, what, most| {
        let number = form.number(name)?;
        form.check(name, text::in_range(what, number, 1..=most).map_err(Error::from))
    };
    let batch = Batch {
        count: within("count", code!(noun_ticket_count), MAX_PER_BATCH).unwrap_or(0),
        batch: form.read("batch", |name| text::visible_line(code!(noun_name), name, 120)),
        uses: within("uses", code!(noun_uses), 1_000_000),
        unlimited: !form.is_on("uses"),
        hours: within("hours", code!(noun_hours), 100_000),
        valid_from: form.read("from", text::date),
        valid_until: form.read("until", text::date),
        groups: Some(form.all("groups").to_vec()),
    };
    let dates = PersonChange {
        valid_from: Some(batch.valid_from.map(Into::into)),
        valid_until: Some(batch.valid_until.map(Into::into)),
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
    Ok(Reply::Redirect(link("/tickets/print", query), t!(batch_is_issued, count = all)))
}
