//! The rules of each door: the credentials that it accepts, when it is held open, and anti-passback.

use super::schedule_options;
use crate::console::context::PageContext;
use crate::console::words;
use crate::console::{arming, setup};
use crate::ui::exchange::Reply;
use crate::ui::page::Page;
use crate::ui::parts::{empty, link, table, unseen};
use crate::ui::words::t;
use badgewire_access::{DoorChange, FloorNames, LiftSupport, Site, Takes};
use badgewire_gateway::{DoorFunction, Role};
use badgewire_messages::Result;
use maud::html;

const HERE: &str = "/rules/doors";

fn editor(ctx: &PageContext, site: &Site, name: &str) -> Result<Reply> {
    let (form, door, rule) = (&ctx.form, site.door(name)?, site.rules.door(name));
    let site_file = ctx.services.site.config();
    let config = site_file.door(name)?;
    Page::new(name).under(HERE, t!(tab_doors)).show(html! {
        form.card.form.narrow #form method="post" {
            (form.edition_field(rule))
            @if !door.is_lane() {
                (form.field("takes", &t!(door_form_takes)).saved(Some(rule.takes))
                    .select(Takes::ALL.iter().map(|&takes| (takes.word(), words::takes(takes)))))
                (form.field("held", &t!(door_form_held_open))
                    .hint(&t!(door_form_held_open_hint))
                    .saved(rule.held_open.as_ref()).select(schedule_options(site, t!(door_form_never))))
            }
            @if config.has(DoorFunction::Arming) {
                (form.field("armed_outside", &t!(door_form_armed_outside)).hint(&t!(door_form_armed_outside_hint))
                    .saved(rule.armed_outside.as_ref()).select(schedule_options(site, t!(door_form_no_schedule))))
            }
            @if config.has(DoorFunction::Bell) {
                (form.field("bell_schedule", &t!(door_form_bell)).hint(&t!(door_form_bell_hint))
                    .saved(rule.bell_schedule.as_ref()).select(schedule_options(site, t!(door_form_no_schedule))))
            }
            (form.checkbox("passback", &t!(door_form_anti_passback), rule.anti_passback))
            @if door.lift != LiftSupport::None || rule.lift {
                input type="hidden" name="has-lift" value="on";
                (form.checkbox("lift", &t!(door_form_lift), rule.lift))
                (form.field("floor-names", &t!(door_form_floor_names)).hint(&t!(door_form_floor_names_hint))
                    .saved(Some(&rule.floor_names)).textarea())
            } @else if door.capabilities().keeps_tables { p.hint { (t!(door_form_no_lift)) } }
            .buttons { button.primary { (t!(button_save)) } a href=(HERE) { (t!(button_cancel)) } }
        }
    })
}

pub fn page(ctx: &PageContext) -> Result<Reply> {
    let (site, may_edit) = (ctx.services.site.current()?, ctx.may(Role::Admin));
    if may_edit && ctx.form.is_on("door") {
        return editor(ctx, &site, ctx.form.exact("door"));
    }
    let rows = site.doors.iter().map(|door| {
        let rule = site.rules.door(&door.name);
        vec![
            html! {
                strong { (door.name) } p.hint {
                    @if door.host_decides { (t!(door_rules_gateway_decides)) }
                    @else { (t!(door_rules_controller_decides)) }
                }
            },
            html! {
                @if door.is_lane() { (t!(door_rules_ticket)) } @else { (words::takes(rule.takes)) }
                @if let Some(schedule) = &rule.held_open {
                    p.hint { (t!(door_rules_held_open, schedule = words::schedule(schedule))) }
                }
                @if rule.lift {
                    @let floors = rule.floor_names.show(rule.floor_names.floors());
                    p.hint { (t!(door_rules_lift)) @if !floors.is_empty() { " · " (t!(floors_listed, floors)) } }
                }
                (arming::schedules(rule))
                @if rule.anti_passback { p.hint { (t!(door_rules_anti_passback)) } }
            },
            html! {
                @if may_edit {
                    a.button.small href=(link(HERE, [("door", &*door.name)])) {
                        (t!(button_edit)) span.unseen { " " (door.name) }
                    }
                }
            },
        ]
    });
    Page::new(t!(section_rules)).show(html! {
        .card.flush {
            @if site.doors.is_empty() {
                (empty(&t!(no_doors_yet), setup::invitation(ctx)))
            }
            @else { (table(&[t!(label_door), t!(door_rules_opens_with), unseen(t!(label_actions))], rows)) }
        }
    })
}

pub fn save(ctx: &PageContext) -> Result<Reply> {
    let (form, name, site) = (&ctx.form, ctx.form.exact("door"), ctx.services.site.current()?);
    let [held_open, armed_outside, bell_schedule] = ["held", "armed_outside", "bell_schedule"]
        .map(|field| Some(form.read(field, |schedule| site.schedule_name(schedule))));
    let anti_passback = Some(form.is_on("passback"));
    form.check(
        "passback",
        site.clone().change_door(&site.door(name)?.name, DoorChange { anti_passback, ..Default::default() }),
    );
    let has_lift = form.is_on("has-lift");
    let floor_names = has_lift.then(|| form.read("floor-names", FloorNames::parse).unwrap_or_default());
    let lift = Some(form.is_on("lift")).filter(|&is_lift| has_lift && is_lift != site.rules.door(name).lift);
    let change = DoorChange {
        takes: form.word("takes"),
        anti_passback,
        held_open,
        armed_outside,
        bell_schedule,
        lift,
        floor_names,
    };
    let put = |site: &mut Site| {
        form.check_edition(site.rules.door(name))?;
        ctx.services.site.config().door(name)?.check_schedules(&change)?;
        site.change_door(name, change)
    };
    if form.is_valid() && form.check("", ctx.services.site.edit(&ctx.by(), put)).is_some() {
        return Ok(Reply::Redirect(HERE.into(), t!(door_rules_saved, door = name)));
    }
    editor(ctx, &ctx.services.site.current()?, name)
}
