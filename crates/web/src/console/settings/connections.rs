//! The MQTT broker and the webhooks.

use super::fields::{PartForm, Widget, is_saved, setting};
use super::save_or_cancel;
use crate::console::context::PageContext;
use crate::console::{sites, words};
use crate::ui::exchange::Reply;
use crate::ui::page::Page;
use crate::ui::parts::{action, empty, link, notice, table, unseen};
use crate::ui::words::{list, t, translate};
use badgewire_gateway::config::{WebhookConfig, new_webhook_secret};
use badgewire_gateway::{Kind, Part};
use badgewire_messages::{Error, Result, code, message, text};
use maud::{Markup, html};

pub const HERE: &str = "/settings/connections";

fn webhook_row(webhook: &WebhookConfig) -> Vec<Markup> {
    let kinds =
        webhook.kinds.as_ref().map(|kinds| list(kinds.iter().map(|&kind| translate(words::kind(kind).1))));
    vec![
        html! { strong { (webhook.name) } },
        html! { (kinds.unwrap_or_else(|| t!(webhook_all_events))) },
        html! {
            a.button.small href=(link("/settings/webhook", [("webhook", &*webhook.name)])) {
                (t!(connection_change)) span.unseen { ": " (webhook.name) }
            }
        },
    ]
}

pub fn page(ctx: &PageContext) -> Result<Reply> {
    let (config, url) = (ctx.services.site.config(), ctx.services.settings().file()?.get(Part::Mqtt, "url"));
    let headings = [t!(label_name), t!(webhook_events), unseen(t!(label_actions))];
    Page::new(t!(section_settings)).show(html! {
        .stack #states data-live { (sites::connections(ctx)?) }
        (super::email::card(ctx))
        section.card.stack #mqtt {
            header {
                h2 { (t!(broker_title)) }
                a.button.small href="/settings/mqtt" {
                    @if url.is_some() { (t!(connection_change)) span.unseen { ": MQTT" } } @else { (t!(broker_add)) }
                }
            }
            @if let Some(url) = url { p { (url) } } @else { p.hint { (t!(broker_purpose)) } }
        }
        section.card.flush.stacked #webhooks {
            header { h2 { (t!(webhooks_title)) } a.button.small href="/settings/webhook" { (t!(webhook_add)) } }
            @if config.webhooks.is_empty() { (empty(&t!(webhooks_none), html! { (t!(webhooks_purpose)) })) }
            @else { (table(&headings, config.webhooks.iter().map(webhook_row))) }
        }
    })
}

fn broker_form(ctx: &PageContext) -> PartForm<'_> {
    let settings = vec![
        setting("url", code!(broker_url), Widget::Text).hint(code!(broker_url_hint)),
        setting("username", code!(broker_user), Widget::Text),
        setting("password", code!(broker_password), Widget::Secret).hint(code!(connection_secret_hint)),
        setting("home_assistant", code!(broker_home_assistant), Widget::Checkbox(true)),
        setting("site", code!(broker_site), Widget::Text).hint(code!(broker_site_hint)),
        setting("discovery_prefix", code!(broker_prefix), Widget::Text).hint(code!(broker_prefix_hint)),
        setting("follow", code!(broker_follow), Widget::Text).hint(code!(broker_follow_hint)),
        setting("head_office", code!(broker_head_office), Widget::Checkbox(false)),
    ];
    PartForm { ctx, part: Part::Mqtt, settings }
}

pub fn broker(ctx: &PageContext) -> Result<Reply> {
    let (file, form) = (ctx.services.settings().file()?, broker_form(ctx));
    let remove = html! { @if file.config.mqtt.is_some() {
        (action("/settings/mqtt/remove", &[], &t!(button_remove)).confirm(&t!(broker_remove), &t!(broker_remove_effect)))
    } };
    Page::new(t!(broker_title)).under(HERE, t!(tab_connections)).actions(remove).show(html! {
        form.card.form.narrow #form method="post" {
            (PartForm::edition_field(&[&form], &file))
            (form.fields(&file, 4, &t!(settings_more)))
            (save_or_cancel(HERE))
        }
    })
}

pub fn save_broker(ctx: &PageContext) -> Result<Reply> {
    let form = broker_form(ctx);
    let result = ctx.services.settings().edit(&ctx.by(), message!(broker_changed), |file| {
        PartForm::check_edition(&[&form], file)?;
        if !ctx.form.is_on("url") {
            return Err(Error::invalid(code!(mqtt_url_scheme)).in_field("url"));
        }
        file.set(Part::Mqtt, &form.typed(file))?;
        if ctx.form.is_on("username") { Ok(()) } else { file.clear(Part::Mqtt, "password") }
    });
    if is_saved(ctx, result) { Ok(Reply::Redirect(HERE.into(), t!(settings_saved))) } else { broker(ctx) }
}

pub fn remove_broker(ctx: &PageContext) -> Result<Reply> {
    ctx.services.settings().remove_broker(&ctx.by())?;
    Ok(Reply::Redirect(HERE.into(), t!(settings_saved)))
}

fn webhook_form(ctx: &PageContext) -> PartForm<'_> {
    let name = ctx.form.exact("webhook");
    // An address may have a secret in it, so a saved one is not shown.
    let hint = if name.is_empty() { code!(webhook_url_hint) } else { code!(connection_secret_hint) };
    let settings = [
        name.is_empty().then(|| setting("name", code!(label_name), Widget::Text)),
        Some(setting("url", code!(webhook_url), Widget::Text).hint(hint)),
        Some(setting("timeout", code!(setting_timeout), Widget::Text).hint(code!(webhook_timeout_hint))),
    ];
    PartForm { ctx, part: Part::Webhook(name), settings: settings.into_iter().flatten().collect() }
}

pub fn webhook(ctx: &PageContext) -> Result<Reply> {
    let (file, form, name) = (ctx.services.settings().file()?, webhook_form(ctx), ctx.form.exact("webhook"));
    let saved = file.config.webhooks.iter().find(|webhook| webhook.name == name);
    if saved.is_none() && !name.is_empty() {
        return Err(Error::not_found(message!(no_such_webhook, name = text::shorten(name))));
    }
    let is_sent =
        |kind| saved.and_then(|saved| saved.kinds.as_ref()).is_some_and(|kinds| kinds.contains(kind));
    let kinds = Kind::ALL.iter().map(|kind| (kind.word(), translate(words::kind(*kind).1), is_sent(kind)));
    let remove = html! { @if saved.is_some() {
        (action("/settings/webhook/remove", &[("webhook", name)], &t!(button_remove))
            .confirm(&t!(webhook_remove, name), &t!(webhook_remove_effect)))
    } };
    let title = if saved.is_some() { name.into() } else { t!(webhook_add) };
    Page::new(title).under(HERE, t!(tab_connections)).actions(remove).show(html! {
        form.card.form #form method="post" {
            (PartForm::edition_field(&[&form], &file))
            .form.narrow { (form.fields(&file, usize::MAX, "")) }
            (ctx.form.field("kinds", &t!(webhook_events)).hint(&t!(webhook_events_hint)).checkboxes(kinds))
            @if saved.is_some() { (ctx.form.checkbox("renew", &t!(webhook_renew), false)) }
            (save_or_cancel(HERE))
        }
    })
}

pub fn save_webhook(ctx: &PageContext) -> Result<Reply> {
    let (form, old) = (webhook_form(ctx), ctx.form.exact("webhook"));
    let name = if old.is_empty() { ctx.form.get("name") } else { old };
    let secret = (old.is_empty() || ctx.form.is_on("renew")).then(new_webhook_secret).transpose()?;
    let result = ctx.services.settings().edit(&ctx.by(), message!(webhook_saved, name), |file| {
        PartForm::check_edition(&[&form], file)?;
        let mut typed = form.typed(file);
        typed.extend([
            ("kinds", ctx.form.all("kinds").join(", ")),
            ("secret", secret.clone().unwrap_or_default()),
        ]);
        match old {
            "" if !ctx.form.is_on("url") => {
                Err(Error::invalid(code!(webhook_url_unreadable)).in_field("url"))
            }
            "" => file.add(Part::Webhook(name), &typed),
            // A webhook without a name is named after its host, and would start again if that changed.
            _ => file.set(form.part, &[typed, vec![("name", old.into())]].concat()),
        }
    });
    match (is_saved(ctx, result), secret) {
        (false, _) => webhook(ctx),
        (true, None) => Ok(Reply::Redirect(HERE.into(), t!(settings_saved))),
        (true, Some(secret)) => Page::new(name).under(HERE, t!(tab_connections)).show(html! {
            #new-secret tabindex="-1" data-result {
                (notice("good", html! {
                    p { (t!(webhook_secret_shown)) }
                    .secret { code { (secret) } button.small.scripted type="button" data-copy { (t!(button_copy)) } }
                }))
            }
        }),
    }
}

pub fn remove_webhook(ctx: &PageContext) -> Result<Reply> {
    let name = ctx.form.exact("webhook");
    ctx.services
        .settings()
        .edit(&ctx.by(), message!(webhook_removed, name), |file| file.remove(Part::Webhook(name)))?;
    Ok(Reply::Redirect(HERE.into(), t!(settings_saved)))
}
