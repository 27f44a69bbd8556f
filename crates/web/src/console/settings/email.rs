//! The mail server, and who gets which alarms by e-mail.

use super::connections::HERE;
use super::fields::{PartForm, Widget, is_saved, setting};
use super::save_or_cancel;
use crate::console::context::PageContext;
use crate::ui::exchange::Reply;
use crate::ui::page::Page;
use crate::ui::parts::action;
use crate::ui::words::{language, sentence, t, translate};
use badgewire_gateway::{AlarmKind, Part, SiteFile, send_test_email};
use badgewire_messages::{Code, Error, Language, Result, code, message};
use maud::{Markup, html};

const SECURITY: &[(&str, Code)] = &[
    ("", code!(email_security_usual)),
    ("starttls", code!(email_security_starttls)),
    ("tls", code!(email_security_tls)),
    ("none", code!(email_security_none)),
];

pub fn card(ctx: &PageContext) -> Markup {
    let email = &ctx.services.site.config().email;
    html! {
        section.card.stack #email {
            header {
                h2 { (t!(email_title)) }
                a.button.small href="/settings/email" {
                    @if email.is_some() { (t!(connection_change)) span.unseen { ": " (t!(email_title)) } }
                    @else { (t!(email_add)) }
                }
            }
            @if let Some(email) = email {
                p { (t!(email_goes_to, recipients = email.recipients())) }
                (action("/settings/email/test", &[], &t!(email_test_button)).in_place(None))
            } @else { p.hint { (t!(email_purpose)) } }
        }
    }
}

fn form(ctx: &PageContext) -> PartForm<'_> {
    // The language of the page comes first, so that a new form starts with it.
    let mut languages = Language::CONSOLE.to_vec();
    let first = ctx.services.site.config().email.as_ref().map_or(language(), |email| email.language);
    languages.sort_by_key(|&each| each != first);
    let languages = languages.iter().map(|each| (each.tag().into(), each.name().into())).collect();
    let settings = vec![
        setting("to", code!(email_to), Widget::Text).hint(code!(email_to_hint)),
        setting("from", code!(email_from), Widget::Text).hint(code!(email_from_hint)),
        setting("server", code!(email_server), Widget::Text).hint(code!(email_server_hint)),
        setting("security", code!(email_security), Widget::Choice(SECURITY)),
        setting("username", code!(broker_user), Widget::Text),
        setting("password", code!(broker_password), Widget::Secret).hint(code!(connection_secret_hint)),
        setting("language", code!(email_language), Widget::Select(languages)),
    ];
    PartForm { ctx, part: Part::Email, settings }
}

pub fn page(ctx: &PageContext) -> Result<Reply> {
    let (file, form) = (ctx.services.settings().file()?, form(ctx));
    let is_sent = |kind| file.config.email.as_ref().is_none_or(|email| email.alarms.contains(kind));
    let kinds = AlarmKind::ALL.iter().map(|kind| (kind.word(), translate(kind.label()), is_sent(kind)));
    let remove = html! { @if file.config.email.is_some() {
        (action("/settings/email/remove", &[], &t!(button_remove)).confirm(&t!(email_remove), &t!(email_remove_effect)))
    } };
    Page::new(t!(email_title)).under(HERE, t!(tab_connections)).actions(remove).show(html! {
        form.card.form.narrow #form method="post" {
            (PartForm::edition_field(&[&form], &file))
            (form.fields(&file, usize::MAX, ""))
            (ctx.form.field("alarms", &t!(email_alarms)).hint(&t!(email_alarms_hint)).checkboxes(kinds))
            (save_or_cancel(HERE))
        }
    })
}

fn change(form: &PartForm<'_>, file: &mut SiteFile) -> Result<()> {
    let typed = &form.ctx.form;
    PartForm::check_edition(&[form], file)?;
    if let Some(key) = ["to", "from", "server"].into_iter().find(|key| !typed.is_on(key)) {
        return Err(Error::invalid(message!(email_field_needed)).in_field(key));
    }
    // Otherwise somebody could read the saved password at a server of their own, or off the network.
    let is_moved = ["server", "security"]
        .iter()
        .any(|key| file.get(Part::Email, key).unwrap_or_default() != typed.get(key));
    if is_moved && typed.is_on("username") && typed.exact("password").is_empty() {
        return Err(Error::invalid(message!(email_password_again)).in_field("password"));
    }
    let alarms = match typed.all("alarms") {
        [] => "none".into(),
        chosen if chosen.len() == AlarmKind::ALL.len() => String::new(),
        chosen => chosen.join(", "),
    };
    file.set(Part::Email, &[form.typed(file), vec![("alarms", alarms)]].concat())?;
    if typed.is_on("username") { Ok(()) } else { file.clear(Part::Email, "password") }
}

pub fn save(ctx: &PageContext) -> Result<Reply> {
    let result =
        ctx.services.settings().edit(&ctx.by(), message!(email_changed), |file| change(&form(ctx), file));
    if is_saved(ctx, result) { Ok(Reply::Redirect(HERE.into(), t!(email_saved))) } else { page(ctx) }
}

pub fn remove(ctx: &PageContext) -> Result<Reply> {
    ctx.services.settings().edit(&ctx.by(), message!(email_removed), |file| file.remove(Part::Email))?;
    Ok(Reply::Redirect(HERE.into(), t!(settings_saved)))
}

pub fn test(ctx: &PageContext) -> Result<Reply> {
    Ok(Reply::Redirect(HERE.into(), sentence(send_test_email(&ctx.services.site.config())?)))
}
