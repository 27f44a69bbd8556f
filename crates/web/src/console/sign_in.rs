//! Signing in and out, one-time links, and one's own account.

use super::context::PageContext;
use crate::ui::exchange::Reply;
use crate::ui::page::Page;
use crate::ui::parts::{action, notice};
use crate::ui::words::capitalize;
use axum::http::StatusCode;
use badgewire_gateway::service::accounts::{MIN_PASSWORD_LENGTH, SESSION_TIME, check_password};
use badgewire_messages::{Result, code, message, text};
use maud::{Markup, html};
use std::time::Instant;

pub fn start_session(ctx: &PageContext, session: &str, message: &str) -> Result<Reply> {
    ctx.set_cookie("session", session, SESSION_TIME.as_secs());
    Ok(Reply::Redirect(ctx.next_or("/"), message.into()))
}

/// Checks a password, subject to the rate limits, and returns a session. On failure, it adds a mistake to the
/// form and returns the page's status, if that is not the usual one.
fn try_password(
    ctx: &PageContext,
    name: &str,
    new: Option<&str>,
) -> Result<Result<String, Option<StatusCode>>> {
    let check = || ctx.services.accounts().sign_in(name, ctx.form.exact("password"), new);
    let Ok(session) = ctx.console.rate_limiter.attempt(name, ctx.peer.ip, Instant::now(), check) else {
        ctx.form.add_mistake("", message!(too_many_sign_ins));
        return Ok(Err(Some(StatusCode::TOO_MANY_REQUESTS)));
    };
    let session = session?;
    if session.is_none() {
        let what = if new.is_some() { message!(not_your_password) } else { message!(wrong_name_or_password) };
        ctx.form.add_mistake("password", what);
    }
    Ok(session.ok_or(None))
}

fn sign_in_page(ctx: &PageContext, status: Option<StatusCode>) -> Result<Reply> {
    let form = &ctx.form;
    Page::new("Sign in").bare().status(status).show(html! {
        @if ctx.console.demo.is_some() {
            (notice("info", html! {
                "This is the demo. Open the link that " code { "badgewire demo" } " printed."
            }))
        } @else if !ctx.services.accounts().has_admin()? {
            (notice("info", html! {
                "There is no administrator yet. Open the link that " code { "badgewire serve" }
                " printed when it started, or get one with " code {
                    "badgewire accounts add NAME --role admin"
                } "."
            }))
        }
        form.card.form #form method="post" {
            (form.field("name", "Name").autocomplete("username").required().input("text"))
            (form.field("password", "Password").autocomplete("current-password").required().input("password"))
            button.primary { "Sign in" }
        }
        p.hint {
            "Lost your password? Ask an administrator, or run " code {
                "badgewire accounts reset NAME"
            } " on the gateway."
        }
    })
}

pub fn page(ctx: &PageContext) -> Result<Reply> {
    sign_in_page(ctx, None)
}

pub fn sign_in(ctx: &PageContext) -> Result<Reply> {
    match try_password(ctx, ctx.form.get("name"), None)? {
        Ok(session) => start_session(ctx, &session, ""),
        Err(status) => sign_in_page(ctx, status),
    }
}

pub fn sign_out(ctx: &PageContext) -> Result<Reply> {
    ctx.services.accounts().sign_out(&ctx.cookie("session").unwrap_or_default())?;
    ctx.set_cookie("session", "", 0);
    Ok(Reply::Redirect("/sign-in".into(), "You are signed out.".into()))
}

fn new_password_fields(ctx: &PageContext, label: &str) -> Markup {
    let hint =
        format!("At least {MIN_PASSWORD_LENGTH} characters. A few unrelated words make a good password.");
    html! {
        (ctx.form.field("new", label).hint(&hint).autocomplete("new-password").required().input("password"))
        (ctx.form.field("again", "Repeat the password").autocomplete("new-password").required()
            .input("password"))
    }
}

fn new_password(ctx: &PageContext) -> Option<&str> {
    let (form, new) = (&ctx.form, ctx.form.exact("new"));
    // The field shows the hint already.
    check_password(new).map_err(|error| form.add_mistake("new", error.message)).ok()?;
    if new != form.exact("again") {
        form.add_mistake("again", message!(passwords_differ));
    }
    form.is_valid().then_some(new)
}

pub fn welcome(ctx: &PageContext) -> Result<Reply> {
    let holder = ctx.services.accounts().link_holder(ctx.form.get("link"))?;
    Page::new("Welcome").bare().show(html! {
        form.card.form #form method="post" {
            @if let Some(name) = &holder {
                p { "Choose a password. Your name for signing in is " strong { (name) } "." }
                input type="text" value=(name) autocomplete="username" hidden;
            } @else {
                p { "Make the administrator's account for this site. You can add colleagues afterwards." }
                (ctx.form.field("name", "Your name").autocomplete("username").required().input("text"))
            }
            (new_password_fields(ctx, "Password"))
            button.primary { @if holder.is_some() { "Save and sign in" } @else { "Make the administrator" } }
        }
    })
}

pub fn choose_password(ctx: &PageContext) -> Result<Reply> {
    let (form, link, name) = (&ctx.form, ctx.form.get("link"), ctx.form.get("name"));
    if ctx.services.accounts().link_holder(link)?.is_none() {
        form.check("name", text::name(code!(noun_user_name), name));
    }
    match new_password(ctx)
        .and_then(|new| form.check("name", ctx.services.accounts().use_link(link, name, new)))
    {
        Some(session) => start_session(ctx, &session, "Your password is saved."),
        None => welcome(ctx),
    }
}

fn account_page(ctx: &PageContext, status: Option<StatusCode>) -> Result<Reply> {
    let theme = ctx.cookie("theme").unwrap_or_default();
    let page = Page::new(ctx.name()).status(status).actions(action("/sign-out", &[], "Sign out").button());
    page.show(html! {
        @if let Some(account) = &ctx.account {
            p.lead { (capitalize(super::accounts::role_words(account.role))) "." }
        }
        form.card.form.narrow #theme method="post" action="/account/theme" {
            h2 { "Appearance" }
            .buttons {
                @for (value, words) in [("", "Same as this device"), ("light", "Light"), ("dark", "Dark")] {
                    button name="theme" value=(value) aria-pressed=(theme == value) { (words) }
                }
            }
        }
        @if ctx.account.as_ref().is_some_and(|account| account.has_password) {
            form.card.form.narrow #form method="post" action="/account" {
                h2 { "Change your password" }
                input type="text" value=(ctx.name()) autocomplete="username" hidden;
                (ctx.form.field("password", "Current password").autocomplete("current-password").required()
                    .input("password"))
                (new_password_fields(ctx, "New password"))
                .buttons { button.primary { "Change the password" } }
            }
        }
    })
}

pub fn account(ctx: &PageContext) -> Result<Reply> {
    account_page(ctx, None)
}

pub fn change_password(ctx: &PageContext) -> Result<Reply> {
    match new_password(ctx).map_or(Ok(Err(None)), |new| try_password(ctx, ctx.name(), Some(new)))? {
        Ok(session) => {
            start_session(ctx, &session, "Your password is changed, and you are signed out everywhere else.")
        }
        Err(status) => account_page(ctx, status),
    }
}

pub fn theme(ctx: &PageContext) -> Result<Reply> {
    let theme = ["light", "dark"].into_iter().find(|theme| *theme == ctx.form.get("theme"));
    ctx.set_cookie("theme", theme.unwrap_or_default(), if theme.is_some() { 400 * 86_400 } else { 0 });
    Ok(Reply::Redirect("/account".into(), String::new()))
}
