//! Changing many people at once. The form first says how many it would change, and then does exactly that.

use super::blocks::with_doors_behind;
use super::{fields, selection};
use crate::console::context::PageContext;
use crate::console::words::{self, cards, first_people};
use crate::ui::exchange::Reply;
use crate::ui::form::{Form, fingerprint};
use crate::ui::page::Page;
use crate::ui::parts::{empty, notice};
use crate::ui::words::{day, sentence, t};
use badgewire_access::{CommonChange, PersonNumber, Site};
use badgewire_messages::{Result, message, text};
use maud::{Markup, html};

/// The people who were ticked, or with `all`, everybody whom the list's filters find.
fn chosen(ctx: &PageContext, site: &Site) -> Vec<PersonNumber> {
    if ctx.form.is_on("all") {
        // A filter that cannot be read, such as a group that is gone, must not widen the choice.
        let selection = selection(&ctx.form, site);
        let is_read = selection.group.is_some() == ctx.form.is_on("group")
            && selection.field.is_some() == ctx.form.is_on("field");
        return if is_read { selection.numbers(site) } else { Vec::new() };
    }
    let mut numbers = Vec::from_iter(ctx.form.all("who").iter().filter_map(|number| text::digits(number)));
    numbers.retain(|&number| site.people.get(number).is_some());
    numbers.sort_unstable();
    numbers.dedup();
    numbers
}

fn typed_change(form: &Form) -> CommonChange {
    if form.is_on("until") && form.is_on("no-end") {
        form.add_mistake("until", message!(many_end_set_and_removed));
    }
    let until = form.read("until", text::date).map(|date| Some(date.into()));
    CommonChange {
        add_groups: Vec::from_iter(form.owned("join")),
        remove_groups: Vec::from_iter(form.owned("leave")),
        valid_until: until.or(form.is_on("no-end").then_some(None)),
        blocked: form.read("blocked", text::on_off),
        fields: fields::typed_field(form).into_iter().collect(),
    }
}

fn describe(change: &CommonChange) -> Markup {
    html! {
        ul.lines {
            @for group in &change.add_groups { li { (t!(many_will_join, group)) } }
            @for group in &change.remove_groups { li { (t!(many_will_leave, group)) } }
            @if let Some(until) = change.valid_until { li {
                (until.map_or_else(|| t!(many_will_not_end), |until| t!(many_will_end, day = day(until.date))))
            } }
            @if let Some(blocked) = change.blocked { li {
                @if blocked { (t!(many_will_be_blocked)) } @else { (t!(many_will_be_unblocked)) }
            } }
            @for (name, value) in &change.fields { li {
                @let name = words::field(name);
                (value.as_ref().map_or_else(|| t!(many_will_lose_field, name), |value| t!(many_will_get_field, name, value)))
            } }
        }
    }
}

fn show(ctx: &PageContext, site: &Site, numbers: &[PersonNumber], preview: Option<Markup>) -> Result<Reply> {
    let (form, page) = (&ctx.form, Page::new(t!(many_title)).under("/people", t!(section_people)));
    if numbers.is_empty() {
        return page.show(html! { .card { (empty(&t!(many_nobody), html! { (t!(many_nobody_advice)) })) } });
    }
    let unchanged = || [(String::new(), t!(many_no_change))].into_iter();
    let groups =
        || unchanged().chain(site.groups().into_iter().map(|group| (group.name.clone(), group.name)));
    let blocks = [("on".into(), t!(person_button_block)), ("off".into(), t!(block_button_unblock))];
    page.show(html! {
        form.stack #form method="post" data-preview {
            .card.form #choices {
                div #chosen-people {
                    h2 { (t!(count_of_people, count = numbers.len())) }
                    p.hint { (first_people(site, numbers, numbers.len())) }
                }
                .columns #group-changes {
                    (form.field("join", &t!(many_join)).select(groups()))
                    (form.field("leave", &t!(many_leave)).select(groups()))
                }
                .columns #validity {
                    div #end {
                        (form.field("until", &t!(label_last_day)).input("date"))
                        (form.checkbox("no-end", &t!(many_no_end), false))
                    }
                    (form.field("blocked", &t!(label_status)).select(unchanged().chain(blocks)))
                }
                (fields::any_field(form, site, &t!(many_field_hint)))
                .buttons #ask { button.primary[preview.is_none()] { (t!(import_button_preview)) } }
            }
            @if let Some(preview) = preview { section.card.stack #preview tabindex="-1" data-result { (preview) } }
        }
    })
}

pub fn page(ctx: &PageContext) -> Result<Reply> {
    let site = ctx.services.site.current()?;
    show(ctx, &site, &chosen(ctx, &site), None)
}

pub fn change(ctx: &PageContext) -> Result<Reply> {
    let (form, site) = (&ctx.form, ctx.services.site.current()?);
    let (numbers, change) = (chosen(ctx, &site), typed_change(form));
    let run = |numbers: &[PersonNumber], dry_run| {
        form.check(
            "",
            ctx.services
                .people()
                .change_many(&ctx.by(), numbers, &change, dry_run)
                .map_err(cards::show_in_error),
        )
    };
    let Some(changed) = form.is_valid().then(|| run(&numbers, true)).flatten() else {
        return show(ctx, &site, &numbers, None);
    };
    let (count, digest) = (changed.len(), fingerprint(format!("{changed:?}{change:?}").as_bytes()));
    if count > 0 && form.get("previewed") == digest {
        let Some(changed) = run(&changed, false) else { return show(ctx, &site, &numbers, None) };
        return Ok(Reply::Redirect(
            "/people".into(),
            with_doors_behind(ctx, t!(many_done, count = changed.len()))?,
        ));
    }
    let preview = html! {
        h2 { (t!(import_preview_title)) }
        @if count == 0 { p { (t!(many_all_unchanged)) } } @else {
            @if form.is_on("previewed") { (notice("warn", html! { (t!(import_preview_changed)) })) }
            p { (first_people(&site, &changed, count)) }
            (describe(&change))
            @let renewed = site.count_renewed(&changed, &change, ctx.services.site.now());
            @if renewed > 0 { (notice("warn", html! { (sentence(message!(many_renewed, count = renewed))) })) }
            @if count < numbers.len() { p.hint { (t!(many_some_unchanged, count = numbers.len() - count)) } }
            .buttons { button.primary name="previewed" value=(digest) { (t!(many_button, count)) } }
        }
    };
    show(ctx, &site, &numbers, Some(preview))
}
