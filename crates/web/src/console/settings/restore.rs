//! Restores a backup. The gateway has to stop for that, so the page only asks the program to do it.

use super::backups::HERE;
use crate::console::context::PageContext;
use crate::ui::exchange::Reply;
use crate::ui::not_found;
use crate::ui::page::Page;
use crate::ui::parts::notice;
use crate::ui::words::{explain, sentence, t};
use badgewire_gateway::service::Restored;
use badgewire_gateway::service::accounts::Login;
use badgewire_messages::{Result, message, text};
use badgewire_storage::locked;
use maud::{Markup, html};
use std::path::PathBuf;
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};
use tokio::sync::Notify;

/// How long the page goes on saying what the last restore did.
const SHOWN_TIME: Duration = Duration::from_secs(3600);

/// What an administrator has asked to restore.
pub struct RestoreRequest {
    /// The backup file.
    pub path: PathBuf,
    /// How the journal names the administrator.
    pub by: String,
    /// Whether blocks and erasures that were made after the backup are undone too.
    pub is_exact: bool,
    /// The administrator who asks.
    pub login: Login,
}

#[derive(Default)]
enum State {
    #[default]
    Idle,
    /// It holds the request until the program takes it.
    Working(Option<RestoreRequest>),
    Done(Instant, Result<Restored>),
}

/// Passes a request for a restore from the console to the program, and its result back to the next console.
#[derive(Clone, Default)]
pub struct Restorer(Arc<(Mutex<State>, Notify)>);

impl Restorer {
    /// Waits until a restore is asked for.
    pub async fn requested(&self) -> RestoreRequest {
        loop {
            self.0.1.notified().await;
            if let State::Working(request) = &mut *locked(&self.0.0)
                && let Some(request) = request.take()
            {
                return request;
            }
        }
    }

    /// Keeps the result for the page of backups.
    pub fn finish(&self, result: Result<Restored>) {
        *locked(&self.0.0) = State::Done(Instant::now(), result);
    }
}

fn summary(Restored { replaced, knows_later_changes, kept, returned }: &Restored) -> Markup {
    let blocked = text::short_list(kept.blocked_cards.iter().chain(&kept.blocked_people));
    let logins = text::short_list(kept.revoked_tokens.iter().chain(&kept.lowered_accounts));
    let is_in_doubt = !knows_later_changes || !returned.is_empty();
    notice(
        if is_in_doubt { "warn" } else { "good" },
        html! {
            strong { (t!(restore_done)) }
            @if !knows_later_changes { p { (t!(restore_later_changes_lost)) } }
            @if !returned.is_empty() { p { (t!(restore_people_returned, names = text::short_list(returned))) } }
            @if !blocked.is_empty() { p { (t!(restore_still_blocked, names = blocked)) } }
            @if !kept.erased_people.is_empty() { p { (t!(restore_still_erased, count = kept.erased_people.len())) } }
            @if !logins.is_empty() { p { (t!(restore_still_revoked, names = logins)) } }
            @if let Some(path) = replaced { p { (t!(restore_replaced, path = path.display())) } }
        },
    )
}

/// Says that a restore is under way, or what the last one did.
pub fn outcome(ctx: &PageContext) -> Markup {
    let Some(restorer) = &ctx.console.restorer else { return html! {} };
    match &*locked(&restorer.0.0) {
        State::Working(_) => notice("info", html! { (t!(restore_working)) }),
        State::Done(time, Ok(restored)) if time.elapsed() < SHOWN_TIME => summary(restored),
        State::Done(time, Err(error)) if time.elapsed() < SHOWN_TIME => {
            notice("bad", html! { strong { (sentence(message!(restore_failed))) } p { (explain(error)) } })
        }
        _ => html! {},
    }
}

pub fn page(ctx: &PageContext) -> Result<Reply> {
    let name = ctx.form.exact("backup");
    ctx.services.backups().checked_path(name)?;
    Page::new(t!(restore_title)).under(HERE, t!(tab_backups)).show(html! {
        form.card.form.narrow #form method="post" {
            h2 { (name) }
            p { (t!(restore_effect)) }
            p { (t!(restore_pause)) }
            (ctx.form.field("exact", &t!(restore_exact)).hide_label().hint(&t!(restore_exact_hint))
                .checkboxes([("on", t!(restore_exact), false)]))
            .buttons { button.danger { (t!(restore_button)) } a href=(HERE) { (t!(button_cancel)) } }
        }
    })
}

pub fn start(ctx: &PageContext) -> Result<Reply> {
    let restorer = ctx.console.restorer.as_ref().ok_or_else(not_found)?;
    let request = RestoreRequest {
        path: ctx.services.backups().checked_path(ctx.form.exact("backup"))?,
        by: ctx.by(),
        is_exact: ctx.form.is_on("exact"),
        login: ctx.services.accounts().login(ctx.name())?,
    };
    let mut state = locked(&restorer.0.0);
    if !matches!(*state, State::Working(_)) {
        *state = State::Working(Some(request));
        restorer.0.1.notify_one();
    }
    Ok(Reply::Redirect(HERE.into(), String::new()))
}
