//! Signing in and out, one-time links, and one's own account.

use super::context::PageContext;
use crate::ui::exchange::Reply;
use crate::ui::page::Page;
use crate::ui::parts::{action, notice};
use crate::ui::words::{rich, t};
use axum::http::StatusCode;
use badgewire_gateway::Role;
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
    Page::new(t!(sign_in_title)).bare().status(status).show(html! {
        @if ctx.console.demo.is_some() {
            (notice("info", rich!(sign_in_demo)))
        } @else if !ctx.services.accounts().has_admin()? {
            (notice("info", rich!(sign_in_no_admin)))
        }
        form.card.form #form method="post" {
            (form.field("name", &t!(label_user_name)).autocomplete("username").required().input("text"))
            (form.field("password", &t!(sign_in_password)).autocomplete("current-password").required()
                .input("password"))
            button.primary { (t!(sign_in_button)) }
        }
        p.hint { (rich!(sign_in_lost_password)) }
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
    Ok(Reply::Redirect("/sign-in".into(), t!(sign_out_done)))
}

fn new_password_fields(ctx: &PageContext, label: &str) -> Markup {
    let hint = t!(password_hint, count = MIN_PASSWORD_LENGTH);
    html! {
        (ctx.form.field("new", label).hint(&hint).autocomplete("new-password").required().input("password"))
        (ctx.form.field("again", &t!(password_repeat)).autocomplete("new-password").required()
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
    Page::new(t!(welcome_title)).bare().show(html! {
        form.card.form #form method="post" {
            @if let Some(name) = &holder {
                p { (rich!(welcome_user; name = html! { strong { (name) } })) }
                input type="text" value=(name) autocomplete="username" hidden;
            } @else {
                p { (t!(welcome_first_admin)) }
                (ctx.form.field("name", &t!(welcome_your_name)).autocomplete("username").required().input("text"))
            }
            (new_password_fields(ctx, &t!(sign_in_password)))
            button.primary {
                @if holder.is_some() { (t!(welcome_button_save)) } @else { (t!(welcome_button_admin)) }
            }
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
        Some(session) => start_session(ctx, &session, &t!(welcome_password_saved)),
        None => welcome(ctx),
    }
}

fn account_page(ctx: &PageContext, status: Option<StatusCode>) -> Result<Reply> {
    let theme = ctx.cookie("theme").unwrap_or_default();
    let themes = [("", t!(theme_of_device)), ("light", t!(theme_light)), ("dark", t!(theme_dark))];
    let page =
        Page::new(ctx.name()).status(status).actions(action("/sign-out", &[], &t!(sign_out_button)).button());
    page.show(html! {
        @if let Some(account) = &ctx.account {
            p.lead { @match account.role {
                Role::Cashier => (t!(own_role_cashier)),
                Role::Viewer => (t!(own_role_viewer)),
                Role::Operator => (t!(own_role_operator)),
                Role::Admin => (t!(own_role_admin)),
            } }
        }
        form.card.form.narrow #theme method="post" action="/account/theme" {
            h2 { (t!(theme_title)) }
            .buttons {
                @for (value, words) in themes {
                    button name="theme" value=(value) aria-pressed=(theme == value) { (words) }
                }
            }
        }
        @if ctx.account.as_ref().is_some_and(|account| account.has_password) {
            form.card.form.narrow #form method="post" action="/account" {
                h2 { (t!(own_password_title)) }
                input type="text" value=(ctx.name()) autocomplete="username" hidden;
                (ctx.form.field("password", &t!(own_password_current)).autocomplete("current-password").required()
                    .input("password"))
                (new_password_fields(ctx, &t!(own_password_new)))
                .buttons { button.primary { (t!(own_password_button)) } }
            }
        }
    })
}

pub fn account(ctx: &PageContext) -> Result<Reply> {
    account_page(ctx, None)
}

pub fn change_password(ctx: &PageContext) -> Result<Reply> {
    match new_password(ctx).map_or(Ok(Err(None)), |new| try_password(ctx, ctx.name(), Some(new)))? {
        Ok(session) => start_session(ctx, &session, &t!(own_password_changed)),
        Err(status) => account_page(ctx, status),
    }
}

pub fn theme(ctx: &PageContext) -> Result<Reply> {
    let theme = ["light", "dark"].into_iter().find(|theme| *theme == ctx.form.get("theme"));
    ctx.set_cookie("theme", theme.unwrap_or_default(), if theme.is_some() { 400 * 86_400 } else { 0 });
    Ok(Reply::Redirect("/account".into(), String::new()))
}
