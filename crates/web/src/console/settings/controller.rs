//! The settings that a door's Soyal controller keeps, such as its relay time.

use super::fields::is_saved;
use crate::console::context::PageContext;
use crate::ui::exchange::Reply;
use crate::ui::page::Page;
use crate::ui::parts::{badge, link, notice};
use crate::ui::words::{list, sentence, t, translate};
use badgewire_gateway::service::{DoorSettingsView, SettingView, SettingsState};
use badgewire_gateway::{Role, SETTING_KEYS};
use badgewire_messages::{Result, message};
use badgewire_proto::soyal::memory::Kind;
use maud::{Markup, html};

/// The address of a door's page.
pub fn address(door: &str) -> String {
    link("/devices/settings", [("door", door)])
}

fn hint(key: &str) -> String {
    match key {
        "relay_time" => t!(own_relay_time_hint),
        "close_delay" => t!(own_close_delay_hint),
        "exit_button" => t!(own_exit_button_hint),
        "anti_passback" => t!(own_anti_passback_hint),
        "skip_pin" | "free_cards" | "open_zones" => t!(own_override_hint),
        "mode" => t!(own_mode_hint),
        _ => String::new(),
    }
}

fn words(value: &str) -> String {
    match value {
        "on" => t!(setting_yes),
        "off" => t!(setting_no),
        _ => value.into(),
    }
}

fn field(ctx: &PageContext, setting: &SettingView) -> Markup {
    let (label, hint) = (translate(setting.definition.label), hint(setting.key));
    let field = ctx.form.field(setting.key, &label).hint(&hint).saved(setting.set.as_ref());
    let values: &[&str] = match setting.kind {
        Kind::Switch(_) => &["on", "off"],
        Kind::Mode => &["4", "6", "8"],
        _ => return field.input("text"),
    };
    let options = values.iter().map(|&value| (value, words(value)));
    field.select([("", t!(own_settings_not_set))].into_iter().chain(options))
}

fn row(ctx: &PageContext, setting: &SettingView) -> Markup {
    html! {
        .own-setting {
            @if ctx.may(Role::Admin) { (field(ctx, setting)) } @else { strong { (translate(setting.definition.label)) } }
            p id={ (setting.key) "-found" } data-live {
                @if let Some(value) = &setting.found { (t!(own_setting_found, value = words(value))) " " }
                @if let Some(value) = &setting.pending {
                    (badge("warn", &t!(own_setting_pending, value = words(value))))
                }
            }
        }
    }
}

fn saved(view: &DoorSettingsView) -> Vec<&Option<String>> {
    view.settings.iter().map(|setting| &setting.set).collect()
}

pub fn page(ctx: &PageContext) -> Result<Reply> {
    let view = ctx.services.controllers().settings(ctx.form.exact("door"))?;
    let tone = match view.state {
        SettingsState::Confirmed => "good",
        SettingsState::Working => "info",
        SettingsState::Waiting => "warn",
        SettingsState::Failed => "bad",
    };
    let unavailable = SETTING_KEYS.iter().filter(|key| view.unavailable.contains(&key.key));
    let unavailable = list(unavailable.map(|key| translate(key.label)));
    let parts = [
        (false, t!(own_settings_of_door)),
        (true, t!(own_settings_of_controller, controller = view.controller)),
    ];
    Page::new(t!(own_settings_title, door = view.door)).under("/devices", t!(section_devices)).show(html! {
        #state data-live { (notice(tone, html! { (sentence(&view.why)) })) }
        form.card.form #form method="post" {
            @if ctx.may(Role::Admin) { (ctx.form.edition_field(&saved(&view))) p { (t!(own_settings_intro)) } }
            @for (is_shared, heading) in parts {
                @let settings = Vec::from_iter(view.settings.iter().filter(|setting| setting.shared == is_shared));
                @if !settings.is_empty() { h2 { (heading) } }
                .own-settings { @for setting in settings { (row(ctx, setting)) } }
            }
            @if !unavailable.is_empty() { p.hint { (sentence(message!(own_settings_unavailable, names = unavailable))) } }
            p.hint { (t!(own_settings_hidden)) }
            @if ctx.may(Role::Admin) { (super::save_or_cancel("/devices")) }
        }
    })
}

pub fn save(ctx: &PageContext) -> Result<Reply> {
    let (controllers, door) = (ctx.services.controllers(), ctx.form.exact("door"));
    let view = controllers.settings(door)?;
    let typed = Vec::from_iter(view.settings.iter().map(|setting| (setting.key, ctx.form.get(setting.key))));
    let result = ctx
        .form
        .check_edition(&saved(&view))
        .and_then(|()| controllers.change_settings(&ctx.by(), door, &typed));
    if is_saved(ctx, result) { Ok(Reply::Redirect(address(door), t!(own_settings_saved))) } else { page(ctx) }
}
