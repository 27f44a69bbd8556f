//! Users of the console, and tokens of the API.

use super::context::PageContext;
use super::welcome_link;
use crate::ui::exchange::Reply;
use crate::ui::form::{Form, fingerprint};
use crate::ui::page::Page;
use crate::ui::parts::{action, badge, empty, notice, table};
use crate::ui::words::{capitalize, day};
use badgewire_gateway::service::accounts::LINK_DAYS;
use badgewire_gateway::{Account, Role};
use badgewire_messages::{Error, Result};
use maud::{Markup, html};

const ROLES_HINT: &str = "A viewer can only read. An operator can also manage people, tickets and doors. \
                          An admin can also set rules, import files, and make accounts and tokens.";

pub fn role_words(role: Role) -> &'static str {
    match role {
        Role::Viewer => "you are a viewer, so you can read but cannot change anything",
        Role::Operator => "you are an operator, so you can manage people, tickets and doors",
        Role::Admin => "you are an administrator, so you can do everything",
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
                .secret { code { (secret) } button.small.scripted type="button" data-copy { "Copy" } }
            }))
        }
    }
}

fn add_form(ctx: &PageContext, title: &str, button: &str) -> Markup {
    let roles = Role::ALL.iter().map(|role| (role.word(), capitalize(role.word())));
    // Only a form with a mistake keeps what was typed, or the next account would get the last one's role.
    let blank = Form::new(Vec::new(), false);
    let form = if ctx.form.is_valid() { &blank } else { &ctx.form };
    html! {
        form.card.form.narrow #form method="post" data-reset {
            h2 { (title) }
            (form.field("name", "Name").required().input("text"))
            (form.field("role", "Role").hint(ROLES_HINT).select(roles))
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
            @if name == ctx.name() { (badge("plain", "You")) } @else if !has_password {
                (badge("warn", "No password yet"))
            }
        },
        html! {
            form.buttons id={ "role-" (fingerprint(name.as_bytes())) } method="post" {
                @for (name, value) in fields("role") { input type="hidden" name=(name) value=(value); }
                select.small name="role" autocomplete="off" aria-label={ "Role of " (name) } {
                    @for each in Role::ALL {
                        option value=(each) selected[each == role] { (capitalize(each.word())) }
                    }
                }
                button.small { "Set" span.unseen { " the role of " (name) } }
            }
        },
        html! {
            @if name != ctx.name() {
                .buttons {
                    (action("/accounts", &reset, "New link").about(name).confirm(
                        &format!("Make a new link for {name}?"),
                        "Their password stops working. They open the link to choose a new password.",
                    ))
                    (action("/accounts", &fields("remove"), "Remove").about(name)
                        .confirm(&format!("Remove the account {name}?"), "Its user is signed out immediately."))
                }
            }
        },
    ]
}

fn users_page(ctx: &PageContext, result: Markup) -> Result<Reply> {
    let rows = ctx.services.accounts().list()?.into_iter().map(|account| user(ctx, &account));
    Page::new("Accounts").show(html! {
        (result)
        .card.flush.stacked #list { (table(&["Name", "Role", "_Actions"], rows)) }
        (add_form(ctx, "Add a user", "Add and make their link"))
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
            return Ok(Reply::Redirect("/accounts".into(), format!("The account {user} is removed.")));
        }
        "role" => {
            let role = role(ctx)?;
            services.accounts().set_role(&by, user, role)?;
            let to = if user == ctx.name() && role != Role::Admin { "/" } else { "/accounts" };
            return Ok(Reply::Redirect(to.into(), format!("{user} has the role {role}.")));
        }
        "reset" => (Some(services.accounts().replace_link(&by, user, form.get("link"))?), user),
        _ => (
            form.check("name", services.accounts().add_account(&by, form.get("name"), role(ctx)?)),
            form.get("name"),
        ),
    };
    let words = html! {
        "Send this link to " strong { (name) }
        ". They open it to choose a password. The link works once, and is valid for " (LINK_DAYS) " days."
    };
    let origin = ctx.origin()?;
    users_page(ctx, link.map(|link| secret(words, &welcome_link(&origin, &link))).unwrap_or_default())
}

fn tokens_page(ctx: &PageContext, result: Markup) -> Result<Reply> {
    let (tokens, zone) = (ctx.services.tokens().list()?, &ctx.services.site.config().zone);
    let rows = tokens.iter().map(|token| {
        let (fields, question) =
            ([("do", "revoke"), ("token", &*token.name)], format!("Revoke the token {}?", token.name));
        let revoke = action("/accounts/tokens", &fields, "Revoke").about(&token.name);
        vec![
            html! { strong { (token.name) } },
            html! { (capitalize(token.role.word())) },
            html! { (day(zone.to_datetime(token.created).date())) },
            revoke.confirm(&question, "Programs that use this token lose access immediately."),
        ]
    });
    Page::new("Accounts").show(html! {
        (result)
        .card.flush #list {
            @if tokens.is_empty() {
                (empty("No tokens", html! {
                    "A token lets another program, such as payroll, use the API. Make one below."
                }))
            } @else {
                (table(&["Name", "Role", "~Made", "_Actions"], rows))
            }
        }
        (add_form(ctx, "Make a token", "Make the token"))
    })
}

pub fn tokens(ctx: &PageContext) -> Result<Reply> {
    tokens_page(ctx, html! {})
}

pub fn act_on_token(ctx: &PageContext) -> Result<Reply> {
    let form = &ctx.form;
    if form.get("do") == "revoke" {
        ctx.services.tokens().revoke_token(&ctx.by(), form.get("token"))?;
        return Ok(Reply::Redirect(
            "/accounts/tokens".into(),
            format!("The token {} is revoked.", form.get("token")),
        ));
    }
    let made =
        form.check("name", ctx.services.tokens().create_token(&ctx.by(), form.get("name"), role(ctx)?));
    let shown = made.map(|(token, text)| {
        secret(html! { "Copy the token " strong { (token.name) } " now. It cannot be shown again." }, &text)
    });
    tokens_page(ctx, shown.unwrap_or_default())
}
