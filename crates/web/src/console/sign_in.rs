//! Signing in and out, one-time links, and one's own account.

use super::visit::Visit;
use crate::ui::exchange::Reply;
use crate::ui::page::Page;
use crate::ui::parts::{action, notice};
use crate::ui::words::capital;
use axum::http::StatusCode;
use badgewire_gateway::service::accounts::{MIN_PASSWORD_LENGTH, SESSION_TIME, check_password};
use badgewire_messages::{Result, text};
use maud::{Markup, html};
use std::time::Instant;

pub fn start_session(visit: &Visit, session: &str, message: &str) -> Result<Reply> {
    visit.set_cookie("session", session, SESSION_TIME.as_secs());
    Ok(Reply::Go(visit.next_or("/"), message.into()))
}

/// Checks a password, subject to the rate limits, and returns a session. On failure, it adds a mistake to the
/// form and returns the page's status, if that is not the usual one.
fn try_password(visit: &Visit, name: &str, new: Option<&str>) -> Result<Result<String, Option<StatusCode>>> {
    let check = || visit.services.accounts().sign_in(name, visit.form.exact("password"), new);
    let Ok(session) = visit.console.limits.attempt(name, visit.peer.ip, Instant::now(), check) else {
        visit.form.blame("", "There have been too many tries. Wait a minute, and try again.");
        return Ok(Err(Some(StatusCode::TOO_MANY_REQUESTS)));
    };
    let session = session?;
    if session.is_none() {
        let what =
            if new.is_some() { "This is not your password." } else { "The name or the password is wrong." };
        visit.form.blame("password", what);
    }
    Ok(session.ok_or(None))
}

fn sign_in_page(visit: &Visit, status: Option<StatusCode>) -> Result<Reply> {
    let form = &visit.form;
    Page::new("Sign in").bare().status(status).show(html! {
        @if visit.console.stage.is_some() {
            (notice("info", html! {
                "This is the demo. Open the link that " code { "badgewire demo" } " printed."
            }))
        } @else if !visit.services.accounts().has_admin()? {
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

pub fn page(visit: &Visit) -> Result<Reply> {
    sign_in_page(visit, None)
}

pub fn enter(visit: &Visit) -> Result<Reply> {
    match try_password(visit, visit.form.get("name"), None)? {
        Ok(session) => start_session(visit, &session, ""),
        Err(status) => sign_in_page(visit, status),
    }
}

pub fn leave(visit: &Visit) -> Result<Reply> {
    visit.services.accounts().sign_out(&visit.cookie("session").unwrap_or_default())?;
    visit.set_cookie("session", "", 0);
    Ok(Reply::Go("/sign-in".into(), "You are signed out.".into()))
}

fn new_password_fields(visit: &Visit, label: &str) -> Markup {
    let hint = format!("At least {MIN_PASSWORD_LENGTH} characters. A few unrelated words make a good \
                        password.");
    html! {
        (visit.form.field("new", label).hint(&hint).autocomplete("new-password").required().input("password"))
        (visit.form.field("again", "Repeat the password").autocomplete("new-password").required()
            .input("password"))
    }
}

fn new_password(visit: &Visit) -> Option<&str> {
    let (form, new) = (&visit.form, visit.form.exact("new"));
    form.check(
        "new",
        check_password(new).map_err(|error| badgewire_messages::Error { hint: None, ..error }),
    )?;
    if new != form.exact("again") {
        form.blame("again", "The two passwords differ. Type the same one twice.");
    }
    form.is_right().then_some(new)
}

pub fn welcome(visit: &Visit) -> Result<Reply> {
    let holder = visit.services.accounts().link_holder(visit.form.get("link"))?;
    Page::new("Welcome").bare().show(html! {
        form.card.form #form method="post" {
            @if let Some(name) = &holder {
                p { "Choose a password. Your name for signing in is " strong { (name) } "." }
                input type="text" value=(name) autocomplete="username" hidden;
            } @else {
                p { "Make the administrator's account for this site. You can add colleagues afterwards." }
                (visit.form.field("name", "Your name").autocomplete("username").required().input("text"))
            }
            (new_password_fields(visit, "Password"))
            button.primary { @if holder.is_some() { "Save and sign in" } @else { "Make the administrator" } }
        }
    })
}

pub fn choose(visit: &Visit) -> Result<Reply> {
    let (form, link, name) = (&visit.form, visit.form.get("link"), visit.form.get("name"));
    if visit.services.accounts().link_holder(link)?.is_none() {
        form.check("name", text::name("user", name));
    }
    match new_password(visit)
        .and_then(|new| form.check("name", visit.services.accounts().use_link(link, name, new)))
    {
        Some(session) => start_session(visit, &session, "Your password is saved."),
        None => welcome(visit),
    }
}

fn account_page(visit: &Visit, status: Option<StatusCode>) -> Result<Reply> {
    let theme = visit.cookie("theme").unwrap_or_default();
    let page = Page::new(visit.name()).status(status).actions(action("/sign-out", &[], "Sign out").button());
    page.show(html! {
        @if let Some(account) = &visit.account {
            p.lead { (capital(super::accounts::role_words(account.role))) "." }
        }
        form.card.form.narrow #theme method="post" action="/account/theme" {
            h2 { "Appearance" }
            .buttons {
                @for (value, words) in [("", "Same as this device"), ("light", "Light"), ("dark", "Dark")] {
                    button name="theme" value=(value) aria-pressed=(theme == value) { (words) }
                }
            }
        }
        @if visit.account.as_ref().is_some_and(|account| account.has_password) {
            form.card.form.narrow #form method="post" action="/account" {
                h2 { "Change your password" }
                input type="text" value=(visit.name()) autocomplete="username" hidden;
                (visit.form.field("password", "Current password").autocomplete("current-password").required()
                    .input("password"))
                (new_password_fields(visit, "New password"))
                .buttons { button.primary { "Change the password" } }
            }
        }
    })
}

pub fn account(visit: &Visit) -> Result<Reply> {
    account_page(visit, None)
}

pub fn change_password(visit: &Visit) -> Result<Reply> {
    match new_password(visit).map_or(Ok(Err(None)), |new| try_password(visit, visit.name(), Some(new)))? {
        Ok(session) => start_session(
            visit,
            &session,
            "Your password is changed, and you are signed out everywhere else.",
        ),
        Err(status) => account_page(visit, status),
    }
}

pub fn theme(visit: &Visit) -> Result<Reply> {
    let theme = ["light", "dark"].into_iter().find(|theme| *theme == visit.form.get("theme"));
    visit.set_cookie("theme", theme.unwrap_or_default(), if theme.is_some() { 400 * 86_400 } else { 0 });
    Ok(Reply::Go("/account".into(), String::new()))
}
