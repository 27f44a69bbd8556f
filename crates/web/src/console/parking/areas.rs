//! The list of areas, and the form of one.

use super::{check_overwrite, remove_button};
use crate::console::context::PageContext;
use crate::console::settings::{fields::is_saved, save_or_cancel};
use crate::console::words::names;
use crate::ui::exchange::Reply;
use crate::ui::page::Page;
use crate::ui::parts::{badge, button_to, empty, facts, link};
use crate::ui::words::{t, with_commas};
use badgewire_access::Site;
use badgewire_access::parking::Area;
use badgewire_gateway::Role;
use badgewire_gateway::service::AreaView;
use badgewire_messages::Result;
use maud::{Markup, html};

pub const HERE: &str = "/tickets/areas";

/// The count and the settings of an area.
pub fn summary(AreaView { area, occupancy }: &AreaView) -> Markup {
    let number = |count: u32| with_commas(count as usize);
    html! {
        header { h2 { (area.name) } @if occupancy.full { (badge("warn", &t!(reason_full))) } }
        (facts([
            (&t!(area_inside), Some(number(occupancy.inside))),
            (&t!(area_free), occupancy.free.map(number)),
            (&t!(area_capacity), area.capacity.map(number)),
            (&t!(area_doors), Some(names(&area.doors))),
            (&t!(area_tariff), Some(area.tariff.clone().unwrap_or_else(|| t!(area_no_tariff)))),
            (&t!(area_free_for), (!area.free_for.is_empty()).then(|| names(&area.free_for))),
        ]))
    }
}

pub fn list(ctx: &PageContext) -> Result<Reply> {
    let (all, may_edit) = (ctx.services.areas().list()?, ctx.may(Role::Admin));
    let add = html! { @if may_edit { (button_to("/tickets/area", "primary", "add", &t!(areas_add))) } };
    Page::new(t!(section_tickets)).actions(add).show(html! {
        .stack #list data-live {
            @if all.is_empty() { .card { (empty(&t!(areas_empty), html! { (t!(areas_empty_advice)) })) } }
            @for view in &all {
                @let (name, query) = (&view.area.name, [("area", &*view.area.name)]);
                section.card.stack {
                    (summary(view))
                    .buttons {
                        a.button.small href=(link("/tickets/inside", query)) {
                            (t!(area_show_inside)) span.unseen { ": " (name) }
                        }
                        @if may_edit {
                            a.button.small href=(link("/tickets/area", query)) {
                                (t!(button_edit)) span.unseen { ": " (name) }
                            }
                        }
                    }
                }
            }
        }
    })
}

fn requested<'a>(ctx: &PageContext, site: &'a Site) -> Result<Option<&'a Area>> {
    ctx.form.given("area").map(|name| site.area(name)).transpose()
}

pub fn editor(ctx: &PageContext) -> Result<Reply> {
    let (form, site) = (&ctx.form, ctx.services.site.current()?);
    let saved = requested(ctx, &site)?;
    let (area, groups) = (saved.cloned().unwrap_or_default(), site.groups());
    let doors = site.doors.iter().map(|door| (&door.name, &door.name, area.doors.contains(&door.name)));
    let groups = groups.iter().map(|group| (&group.name, &group.name, area.free_for.contains(&group.name)));
    let tariffs = site.rules.tariffs.keys().map(|name| (&**name, name.clone()));
    let remove = saved.map(|area| remove_button("/tickets/area/remove", &area.name)).unwrap_or_default();
    let title = saved.map_or_else(|| t!(areas_add), |area| area.name.clone());
    Page::new(title).under(HERE, t!(tab_areas)).actions(remove).show(html! {
        form.card.form.narrow #form method="post" {
            (form.edition_field(&saved))
            @if saved.is_none() { (form.field("name", &t!(label_name)).required().input("text")) }
            (form.field("doors", &t!(area_doors)).hint(&t!(area_doors_hint)).checkboxes(doors))
            (form.field("capacity", &t!(area_capacity)).hint(&t!(area_capacity_hint))
                .saved(area.capacity).input("digits"))
            (form.field("tariff", &t!(area_tariff)).saved(area.tariff.as_ref())
                .select([("", t!(area_no_tariff))].into_iter().chain(tariffs)))
            (form.field("free_for", &t!(area_free_for)).hint(&t!(area_free_for_hint)).checkboxes(groups))
            (save_or_cancel(HERE))
        }
    })
}

pub fn save(ctx: &PageContext) -> Result<Reply> {
    let form = &ctx.form;
    let name = form.given("area").unwrap_or_else(|| form.get("name"));
    let area = Area {
        name: name.into(),
        doors: form.all("doors").to_vec(),
        capacity: form.number("capacity"),
        tariff: form.owned("tariff"),
        free_for: form.all("free_for").to_vec(),
    };
    let put = |site: &mut Site| {
        check_overwrite(ctx, requested(ctx, site)?.is_none(), name, site.area(name).ok())?;
        site.put_area(area).map(drop)
    };
    match form.is_valid() && is_saved(ctx, ctx.services.site.edit(&ctx.by(), put)) {
        true => Ok(Reply::Redirect(HERE.into(), t!(parking_saved, name))),
        false => editor(ctx),
    }
}

pub fn remove(ctx: &PageContext) -> Result<Reply> {
    let name = ctx.form.get("name");
    ctx.services.areas().remove(&ctx.by(), name)?;
    Ok(Reply::Redirect(HERE.into(), t!(parking_removed, name)))
}
