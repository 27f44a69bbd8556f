//! The time zone, the notation of cards, how long events are kept, and the limit on wrong PINs.

use super::fields::{PartForm, Widget, is_saved, setting};
use crate::console::context::PageContext;
use crate::ui::exchange::Reply;
use crate::ui::page::Page;
use crate::ui::parts::notice;
use crate::ui::words::{sentence, t};
use badgewire_gateway::Part;
use badgewire_messages::{Code, Result, code, message};
use maud::html;

const NOTATIONS: &[(&str, Code)] = &[
    ("hex", code!(notation_hex)),
    ("decimal", code!(notation_decimal)),
    ("site_card", code!(notation_site_card)),
    ("facility_card", code!(notation_facility_card)),
];

fn forms(ctx: &PageContext) -> [PartForm<'_>; 3] {
    let names = jiff::tz::db().available().map(|name| name.to_string());
    let is_usual = |name: &String| {
        name == "UTC" || name.contains('/') && !name.starts_with(['p', 'r']) && !name.starts_with("Etc")
    };
    let zones = [(String::new(), t!(setting_zone_of_computer))].into_iter();
    let zones =
        Widget::Select(zones.chain(names.filter(is_usual).map(|name| (name.clone(), name))).collect());
    let form = |part, settings| PartForm { ctx, part, settings };
    [
        form(
            Part::Top,
            vec![
                setting("time_zone", code!(setting_zone), zones).hint(code!(setting_zone_hint)),
                setting("card_notation", code!(setting_notation), Widget::Choice(NOTATIONS))
                    .hint(code!(setting_notation_hint)),
                setting("currency", code!(setting_currency), Widget::Text).hint(code!(setting_currency_hint)),
            ],
        ),
        form(
            Part::Journal,
            vec![
                setting("long_shift_hours", code!(setting_long_shift), Widget::Digits)
                    .hint(code!(setting_long_shift_hint)),
                setting("doubtful_after_hours", code!(setting_doubtful_after), Widget::Digits)
                    .hint(code!(setting_doubtful_after_hint)),
                setting("keep_days", code!(setting_keep_days), Widget::Digits)
                    .hint(code!(setting_keep_days_hint)),
            ],
        ),
        form(
            Part::Pins,
            vec![
                setting("attempts", code!(setting_attempts), Widget::Digits)
                    .hint(code!(setting_attempts_hint)),
                setting("lock_out", code!(setting_lock_out), Widget::Text).hint(code!(setting_lock_out_hint)),
                setting("duress", code!(setting_duress), Widget::Checkbox(false))
                    .hint(code!(setting_duress_hint)),
            ],
        ),
    ]
}

/// The number of days that was typed, if events would then be deleted sooner than now.
fn fewer_days(ctx: &PageContext) -> Option<u32> {
    let days = ctx.form.get("keep_days").parse().ok().filter(|_| ctx.form.is_posted)?;
    ctx.services.site.config().keep_days.is_none_or(|kept| days < kept).then_some(days)
}

pub fn page(ctx: &PageContext) -> Result<Reply> {
    let (file, forms) = (ctx.services.settings().file()?, forms(ctx));
    let [zone, journal, pins] = forms.each_ref().map(|form| form.fields(&file, usize::MAX, ""));
    Page::new(t!(section_settings)).show(html! {
        form.card.form.narrow #form method="post" {
            (PartForm::edition_field(&forms.each_ref(), &file))
            (zone)
            (journal)
            @if let Some(days) = fewer_days(ctx) {
                (ctx.form.field("delete", &t!(setting_keep_days)).hide_label()
                    .checkboxes([(days.to_string(), t!(setting_delete_older, days), false)]))
            }
            (pins)
            @for warning in ctx.services.alarms().duress_warnings()? { (notice("warn", html! { (sentence(warning)) })) }
            .buttons { button.primary { (t!(button_save)) } }
        }
    })
}

pub fn save(ctx: &PageContext) -> Result<Reply> {
    if fewer_days(ctx).is_some_and(|days| ctx.form.get("delete") != days.to_string()) {
        ctx.form.add_mistake("delete", message!(setting_confirm_deletion));
        return page(ctx);
    }
    let forms = forms(ctx);
    let result = ctx.services.settings().edit(&ctx.by(), message!(general_settings_changed), |file| {
        PartForm::check_edition(&forms.each_ref(), file)?;
        forms.iter().try_for_each(|form| file.set(form.part, &form.typed(file)))
    });
    if is_saved(ctx, result) {
        Ok(Reply::Redirect("/settings/general".into(), t!(settings_saved)))
    } else {
        page(ctx)
    }
}
