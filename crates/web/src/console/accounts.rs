//! Users of the console, and tokens of the API.

use super::context::PageContext;
use super::welcome_link;
use crate::ui::exchange::Reply;
use crate::ui::form::{Form, fingerprint};
use crate::ui::page::Page;
use crate::ui::parts::{action, badge, empty, notice, table, unseen, wide};
use crate::ui::words::{day, rich, t};
use badgewire_gateway::service::accounts::LINK_DAYS;
use badgewire_gateway::{Account, Role};
use badgewire_messages::{Error, Result};
use maud::{Markup, html};

fn role_label(role: Role) -> String {
    match role {
        Role::Cashier => t!(role_cashier),
        Role::Viewer => t!(role_viewer),
        Role::Operator => t!(role_operator),
        Role::Admin => t!(role_admin),
    }
}

fn role(ctx: &PageContext) -> Result<Role> {
    ctx.form.get("role").parse().map_err(Error::invalid)
}

/// Shows a link or a token that cannot be shown again, with a button to copy it.
fn secret(words: Markup, secret: &str) -> Markup {
    html! {
        #secret tabindex="-1" data-result {
            (notice("good", html! {
                p { (words) }
                .secret { code { (secret) } button.small.scripted type="button" data-copy { (t!(button_copy)) } }
            }))
        }
    }
}

fn add_form(ctx: &PageContext, title: &str, label: &str, button: &str) -> Markup {
    let roles = Role::ALL.iter().map(|role| (role.word(), role_label(*role)));
    // Only a form with a mistake keeps what was typed, or the next account would get the last one's role.
    let blank = Form::new(Vec::new(), false);
    let form = if ctx.form.is_valid() { &blank } else { &ctx.form };
    html! {
        form.card.form.narrow #form method="post" data-reset {
            h2 { (title) }
            (form.field("name", label).required().input("text"))
            (form.field("role", &t!(role_label)).hint(&format!("{} {}", t!(role_hint), t!(role_cashier_hint)))
                .saved(Some(Role::Viewer)).select(roles))
            .buttons { button.primary name="do" value="add" { (button) } }
        }
    }
}

fn user(ctx: &PageContext, Account { name, role, has_password, link_id }: &Account) -> Vec<Markup> {
    let fields = |verb| [("do", verb), ("user", &**name)];
    let reset = [("do", "reset"), ("user", name), ("link", link_id)];
    vec![
        html! {
            strong { (name) } " "
            @if name == ctx.name() { (badge("plain", &t!(users_you))) } @else if !has_password {
                (badge("warn", &t!(users_no_password)))
            }
        },
        html! {
            form.buttons id={ "role-" (fingerprint(name.as_bytes())) } method="post" {
                @for (name, value) in fields("role") { input type="hidden" name=(name) value=(value); }
                select.small name="role" autocomplete="off" aria-label=(t!(users_role_of, name)) {
                    @for each in Role::ALL {
                        option value=(each) selected[each == role] { (role_label(*each)) }
                    }
                }
                button.small { (t!(users_set_role)) span.unseen { " " (t!(users_set_role_what, name)) } }
            }
        },
        html! {
            @if name != ctx.name() {
                .buttons {
                    (action("/accounts", &reset, &t!(users_new_link)).about(name)
                        .confirm(&t!(users_new_link_question, name), &t!(users_new_link_effect)))
                    (action("/accounts", &fields("remove"), &t!(button_remove)).about(name)
                        .confirm(&t!(users_remove_question, name), &t!(users_remove_effect)))
                }
            }
        },
    ]
}

fn users_page(ctx: &PageContext, result: Markup) -> Result<Reply> {
    let rows = ctx.services.accounts().list()?.into_iter().map(|account| user(ctx, &account));
    Page::new(t!(section_accounts)).show(html! {
        (result)
        .card.flush.stacked #list { (table(&[t!(label_user_name), t!(role_label), unseen(t!(label_actions))], rows)) }
        (add_form(ctx, &t!(users_form_title), &t!(label_user_name), &t!(users_button_add)))
    })
}

pub fn users(ctx: &PageContext) -> Result<Reply> {
    users_page(ctx, html! {})
}

pub fn act(ctx: &PageContext) -> Result<Reply> {
    let (services, by, form, user) = (&ctx.services, ctx.by(), &ctx.form, ctx.form.get("user"));
    let (link, name) = match form.get("do") {
        "remove" => {
            services.accounts().remove_account(&by, user)?;
            return Ok(Reply::Redirect("/accounts".into(), t!(users_removed, name = user)));
        }
        "role" => {
            let role = role(ctx)?;
            services.accounts().set_role(&by, user, role)?;
            let to = if user == ctx.name() && role != Role::Admin { "/" } else { "/accounts" };
            return Ok(Reply::Redirect(to.into(), t!(users_role_is_set, name = user, role)));
        }
        "reset" => (Some(services.accounts().replace_link(&by, user, form.get("link"))?), user),
        _ => (
            form.check("name", services.accounts().add_account(&by, form.get("name"), role(ctx)?)),
            form.get("name"),
        ),
    };
    let words = rich!(users_send_link, days = LINK_DAYS; name = html! { strong { (name) } });
    let origin = ctx.origin()?;
    users_page(ctx, link.map(|link| secret(words, &welcome_link(&origin, &link))).unwrap_or_default())
}

fn tokens_page(ctx: &PageContext, result: Markup) -> Result<Reply> {
    let (tokens, zone) = (ctx.services.tokens().list()?, &ctx.services.site.config().zone);
    let rows = tokens.iter().map(|token| {
        let (fields, words) = ([("do", "revoke"), ("token", &*token.name)], t!(tokens_button_revoke));
        let revoke = action("/accounts/tokens", &fields, &words).about(&token.name);
        vec![
            html! { strong { (token.name) } },
            html! { (role_label(token.role)) },
            html! { (day(zone.to_datetime(token.created).date())) },
            revoke.confirm(&t!(tokens_revoke_question, name = token.name), &t!(tokens_revoke_effect)),
        ]
    });
    Page::new(t!(section_accounts)).show(html! {
        (result)
        .card.flush #list {
            @if tokens.is_empty() {
                (empty(&t!(tokens_empty), html! { (t!(tokens_empty_advice)) }))
            } @else {
                (table(&[t!(label_name), t!(role_label), wide(t!(tokens_made)), unseen(t!(label_actions))], rows))
            }
        }
        (add_form(ctx, &t!(tokens_form_title), &t!(label_name), &t!(tokens_button_make)))
    })
}

pub fn tokens(ctx: &PageContext) -> Result<Reply> {
    tokens_page(ctx, html! {})
}

pub fn act_on_token(ctx: &PageContext) -> Result<Reply> {
    let form = &ctx.form;
    if form.get("do") == "revoke" {
        ctx.services.tokens().revoke_token(&ctx.by(), form.get("token"))?;
        return Ok(Reply::Redirect("/accounts/tokens".into(), t!(tokens_revoked, name = form.get("token"))));
    }
    let made =
        form.check("name", ctx.services.tokens().create_token(&ctx.by(), form.get("name"), role(ctx)?));
    let shown = made
        .map(|(token, text)| secret(rich!(tokens_copy_now; name = html! { strong { (token.name) } }), &text));
    tokens_page(ctx, shown.unwrap_or_default())
}
