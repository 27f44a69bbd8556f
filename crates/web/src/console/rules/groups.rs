//! Groups: which doors open, on which schedule.

use super::effects::{self, Outcome};
use super::{new_name, schedule_options};
use crate::console::context::PageContext;
use crate::console::floors;
use crate::console::people::blocks::with_doors_behind;
use crate::console::words::{self};
use crate::ui::exchange::Reply;
use crate::ui::page::Page;
use crate::ui::parts::{Pager, ROWS_PER_PAGE, badge, button_to, link, notice, table, unseen};
use crate::ui::words::t;
use badgewire_access::{Grant, Group, Site, Takes};
use badgewire_gateway::Role;
use badgewire_messages::{Error, Result, code, message};
use maud::{Markup, html};
use std::collections::HashMap;

fn grants(site: &Site, group: &Group) -> Markup {
    html! {
        @if group.name == Group::ALL { (t!(groups_every_door)) }
        @else if group.doors.is_empty() { (badge("warn", &t!(groups_no_door))) }
        @else { ul { @for grant in group.doors.iter().take(12) {
            li {
                (grant.door) span.hint {
                    " · " (words::schedule(&grant.schedule)) @if grant.takes != Takes::Either {
                        " · " (words::takes(grant.takes))
                    }
                    @if !grant.floors.is_empty() && site.lifts().any(|lift| lift.0.name == grant.door) {
                        " · " (t!(floors_listed, floors = site.floor_names(&grant.door).show(grant.floors)))
                    }
                }
            }
        } @if group.doors.len() > 12 { li { (t!(groups_more_doors, count = group.doors.len() - 12)) } } } }
        @if group.during_lockdown { (badge("info", &t!(groups_in_lockdown))) }
    }
}

pub fn list(ctx: &PageContext) -> Result<Reply> {
    let (site, mut members, pager) =
        (ctx.services.site.current()?, HashMap::<&str, usize>::new(), Pager::new(ctx, ROWS_PER_PAGE));
    let people = site.people.iter().filter(|person| !person.is_bare_ticket());
    people.flat_map(|person| &person.groups).for_each(|group| *members.entry(group).or_default() += 1);
    let (groups, may_edit) = (site.groups(), ctx.may(Role::Admin));
    let rows = pager.of(groups.iter()).map(|group| {
        let (name, query) = (&*group.name, [("group", &*group.name)]);
        vec![
            html! {
                strong { (name) }
                p {
                    a href=(link("/people", query)) {
                        (t!(count_of_people, count = members.get(name).copied().unwrap_or(0)))
                    }
                }
            },
            grants(&site, group),
            html! { @if name == Group::ALL { span.hint { (t!(groups_built_in)) } } @else if may_edit {
                a.button.small href=(link("/rules/group", query)) { (t!(button_edit)) span.unseen { " " (name) } }
            } },
        ]
    });
    let add = html! { @if may_edit { (button_to("/rules/group", "primary", "add", &t!(groups_add))) } };
    Page::new(t!(section_rules)).actions(add).show(html! {
        @if site.rules.groups.is_empty() {
            (notice("info", html! { (t!(groups_advice)) }))
        }
        .card.flush.stacked { (table(&[t!(label_group), t!(groups_opens), unseen(t!(label_actions))], rows)) }
        (pager.links(ctx, groups.len()))
    })
}

fn saved(ctx: &PageContext, site: &Site) -> Result<Option<Group>> {
    let find = |name| {
        site.rules
            .groups
            .get(&site.group_name(name)?)
            .cloned()
            .ok_or_else(|| Error::conflict(code!(group_built_in)))
    };
    ctx.form.given("group").map(find).transpose()
}

pub fn editor(ctx: &PageContext) -> Result<Reply> {
    show(ctx, None)
}

fn show(ctx: &PageContext, preview: Option<Markup>) -> Result<Reply> {
    let (form, site) = (&ctx.form, ctx.services.site.current()?);
    let (saved, blank) = (saved(ctx, &site)?, Group::default());
    let group = saved.as_ref().unwrap_or(&blank);
    // A door has a row for each schedule on which it is granted.
    let rows = site.rule_doors().flat_map(|door| {
        let grants: Vec<_> = group.doors.iter().filter(|grant| grant.door == door.name).map(Some).collect();
        if grants.is_empty() { vec![None] } else { grants }.into_iter().map(move |grant| (door, grant))
    });
    let takes = Takes::ALL.iter().map(|&takes| {
        (takes.word(), if takes == Takes::Either { t!(group_with_anything) } else { words::takes(takes) })
    });
    let rows = rows.enumerate().map(|(at, (door, grant))| {
        vec![
            html! {
                strong { (door.name) } input type="hidden" name="door" value=(door.name);
                @let (key, saved) = (format!("floors-{at}"), grant.map(|grant| grant.floors).unwrap_or_default());
                @if let Some(names) = site.lift(door) {
                    (floors::input(form.field(&key, &t!(label_floors)), names, saved))
                } @else if !saved.is_empty() {
                    // The floors count again if the door is made a lift again.
                    input type="hidden" name=(key) value=(site.floor_names(&door.name).numbers(saved));
                }
            },
            form.field(&format!("schedule-{at}"), &t!(group_when_label, door = door.name))
                .hide_label()
                .saved(grant.map(|grant| &grant.schedule))
                .select(schedule_options(&site, t!(group_never))),
            html! { @if !door.is_lane() {
                (form.field(&format!("takes-{at}"), &t!(group_with_label, door = door.name))
                    .hide_label()
                    .saved(grant.map(|grant| grant.takes)).select(takes.clone()))
            } },
        ]
    });
    let remove = html! { @if saved.is_some() {
        a.button href=(link("/rules/group/remove", [("group", &*group.name)])) { (t!(button_remove)) }
    } };
    let title = saved.as_ref().map_or_else(|| t!(groups_add), |group| group.name.clone());
    Page::new(title).under("/rules", t!(tab_groups)).actions(remove).show(html! {
        form.stack #form method="post" data-rule {
            (form.edition_field(&saved))
            .card #naming { .narrow {
                (form.field("name", &t!(label_name)).saved(Some(&group.name)).required().input("text"))
            } }
            .card.flush.stacked #grants { (table(&[t!(label_door), t!(group_when), t!(group_with)], rows)) }
            (form.checkbox("lockdown", &t!(group_in_lockdown), group.during_lockdown))
            .buttons #ask { button.primary { (t!(button_save)) } a href="/rules" { (t!(button_cancel)) } }
            (preview.unwrap_or_default())
        }
    })
}

pub fn save(ctx: &PageContext) -> Result<Reply> {
    let (form, site) = (&ctx.form, ctx.services.site.current()?);
    let old = saved(ctx, &site)?.map(|group| group.name);
    let exists = |name: &str| message!(group_exists, name);
    let name = new_name(form, old.as_deref(), code!(noun_group_name), exists, |name| site.group_name(name));
    let name = form.check("name", name);
    let grant = |(at, door): (usize, &String)| {
        let (schedule_key, floors) =
            (format!("schedule-{at}"), floors::read(form, &format!("floors-{at}"), site.floor_names(door)));
        let had_door = old.as_ref().and_then(|name| site.rules.groups.get(name));
        let had_door = had_door.is_some_and(|group| group.doors.iter().any(|grant| grant.door == *door));
        if !floors.is_empty() && !had_door && !form.is_on(&schedule_key) {
            form.add_mistake(&schedule_key, message!(floors_need_schedule));
        }
        let schedule = form.read(&schedule_key, |name| site.schedule_name(name))?;
        Some(Grant {
            floors,
            door: door.clone(),
            schedule,
            takes: form.word(&format!("takes-{at}")).unwrap_or_default(),
        })
    };
    let doors: Vec<_> = form.all("door").iter().enumerate().filter_map(grant).collect();
    let Some(new) = name.filter(|_| form.is_valid()) else { return editor(ctx) };
    let put = |site: &mut Site| {
        let name = old.clone().unwrap_or_else(|| new.clone());
        let before = site.rules.groups.get(&name).cloned();
        form.check_edition(&before)?;
        let during_lockdown = form.is_on("lockdown");
        let mut group = site.put_group(Group { name, doors: doors.clone(), during_lockdown })?;
        // Grants for doors that are no longer in the site file are kept, so that `doors rename` can move them.
        group.doors.extend(
            before
                .into_iter()
                .flat_map(|before| before.doors)
                .filter(|grant| site.rule_door(&grant.door).is_err()),
        );
        site.rules_mut().groups.insert(group.name.clone(), group.clone());
        Ok(group.name)
    };
    let (site, by) = (&ctx.services.site, ctx.by());
    let rename = |name: String| if name == new { Ok(name) } else { site.rename_group(&by, &name, &new) };
    let saved = match effects::edit(ctx, &t!(effects_confirm), put) {
        Ok(Outcome::Preview(preview)) => return show(ctx, Some(preview)),
        Ok(Outcome::Saved(name)) => rename(name),
        Err(error) => Err(error),
    };
    match form.check("", saved) {
        Some(name) => Ok(Reply::Redirect("/rules".into(), with_doors_behind(ctx, t!(group_is_saved, name))?)),
        None => editor(ctx),
    }
}

pub fn remove(ctx: &PageContext) -> Result<Reply> {
    let name = ctx.form.get("group");
    let remove = |site: &mut Site| match ctx.form.is_posted {
        true => site.remove_group(name),
        false => site.remove_group_from_rules(name).map(drop),
    };
    match effects::edit(ctx, &t!(button_remove), remove)? {
        Outcome::Saved(()) => {
            Ok(Reply::Redirect("/rules".into(), with_doors_behind(ctx, t!(group_is_removed, name))?))
        }
        Outcome::Preview(preview) => {
            Page::new(t!(group_remove_question, name)).under("/rules", t!(tab_groups)).show(html! {
                p { (t!(group_remove_effect)) }
                form #form method="post" { (preview) }
            })
        }
    }
}
