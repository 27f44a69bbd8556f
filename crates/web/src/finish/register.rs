//! The club's register of runners, which all its events share.

use super::PageContext;
use crate::ui::exchange::Reply;
use crate::ui::not_found;
use crate::ui::page::Page;
use crate::ui::parts::{
    Pager, ROWS_PER_PAGE, action, badge, button_to, empty, link, table, upload_result, wide,
};
use crate::ui::words::t;
use axum::http::header;
use axum::response::IntoResponse;
use badgewire_messages::{Error, Result, message};
use badgewire_race::{Entries, Member, Register, card_list};
use maud::html;

const HERE: &str = "/runners/register";

fn cards(member: &Member) -> String {
    Vec::from_iter(member.cards.iter().map(u32::to_string)).join(", ")
}

pub fn list(ctx: &PageContext) -> Result<Reply> {
    let (register, pager) = (ctx.register()?, Pager::new(ctx, ROWS_PER_PAGE));
    let words = Vec::from_iter(ctx.form.get("search").split_whitespace().take(10).map(str::to_lowercase));
    let is_found = |member: &Member| {
        let text =
            format!("{} {} {} {}", member.name, member.club, member.class, cards(member)).to_lowercase();
        words.iter().all(|word| text.contains(word))
    };
    let members = Vec::from_iter(register.members().filter(|member| words.is_empty() || is_found(member.1)));
    let row = |&(number, member): &(u64, &Member)| {
        let is_shared = member.cards.iter().any(|&card| register.with_card(card).nth(1).is_some());
        vec![
            html! {
                a.who href=(link("/runners/member", [("member", &*number.to_string())])) { (member.name) }
                p.hint { (member.club) }
            },
            html! { (cards(member)) @if is_shared { " " (badge("warn", &t!(finish_register_shared))) } },
            html! { (member.class) },
        ]
    };
    let headings = [t!(label_name), t!(finish_screen_cards), wide(t!(finish_runners_class))];
    let actions = html! {
        (button_to("/runners/register/export", "", "download", "CSV"))
        a.button href="/runners/register/import" { (t!(finish_register_import)) }
        (button_to("/runners/member", "primary", "add", &t!(finish_register_add)))
    };
    Page::new(t!(finish_section_runners)).actions(actions).show(html! {
        p.hint { (t!(finish_register_hint)) }
        form.filters.search role="search" data-search {
            (ctx.form.field("search", &t!(finish_runners_search)).hide_label().input("search"))
            button.unscripted { (t!(finish_search)) }
        }
        .stack #results data-live {
            .card.flush {
                @if members.is_empty() { (empty(&t!(finish_runners_empty), html! { (t!(finish_register_empty_hint)) })) }
                @else { (table(&headings, pager.of(members.iter()).map(row))) }
            }
            (pager.links(ctx, members.len()))
        }
    })
}

fn chosen(ctx: &PageContext, register: &Register) -> Result<(Option<u64>, Member)> {
    let Some(number) = ctx.form.given("member") else { return Ok((None, Member::default())) };
    let number = number.parse().map_err(|_| not_found())?;
    Ok((Some(number), register.member(number).ok_or_else(not_found)?.clone()))
}

pub fn editor(ctx: &PageContext) -> Result<Reply> {
    let (form, (number, member)) = (&ctx.form, chosen(ctx, &ctx.register()?)?);
    let remove = number.map(|number| {
        action("/runners/member/remove", &[("member", &number.to_string())], &t!(button_remove))
            .confirm(&t!(finish_remove_question, name = member.name), &t!(finish_register_remove_consequence))
    });
    let title = if number.is_some() { member.name.clone() } else { t!(finish_register_add) };
    Page::new(title).under(HERE, t!(finish_tab_register)).actions(remove.unwrap_or_default()).show(html! {
        form.card.form #form method="post" {
            (form.edition_field(&member))
            .columns {
                (form.field("name", &t!(label_name)).saved(Some(&member.name)).required().input("text"))
                (form.field("cards", &t!(finish_screen_cards)).hint(&t!(finish_register_cards_hint))
                    .saved(Some(cards(&member))).input("text"))
                (form.field("club", &t!(finish_label_club)).saved(Some(&member.club)).input("text"))
                (form.field("class", &t!(finish_runners_class)).saved(Some(&member.class)).input("text"))
            }
            .buttons { button.primary { (t!(button_save)) } }
        }
    })
}

pub fn save(ctx: &PageContext) -> Result<Reply> {
    let form = &ctx.form;
    let cards = form.read("cards", card_list).unwrap_or_default();
    let save = |register: &mut Register| {
        let (number, old) = chosen(ctx, register)?;
        form.check_edition(&old)?;
        if let Some(card) = cards.iter().find(|&&card| register.is_lent(card)) {
            return Err(Error::invalid(message!(lent_card_has_no_owner, card)));
        }
        let [name, club, class] = ["name", "club", "class"].map(|name| form.get(name).into());
        let saved =
            register.put(number, Member { name, club, class, cards, is_provisional: false, ..old })?;
        let member = register.member(saved).ok_or_else(not_found)?;
        let is_twin = |(other, twin): (u64, &Member)| {
            other != saved && twin.club == member.club && twin.cards == member.cards
        };
        if number.is_none() && register.named(&member.name).any(is_twin) {
            return Err(Error::conflict(message!(member_exists)));
        }
        Ok(())
    };
    match form.is_valid().then(|| form.check("", ctx.edit(|race| save(&mut race.register)))).flatten() {
        Some(()) => Ok(Reply::Redirect(HERE.into(), t!(finish_register_saved))),
        None => editor(ctx),
    }
}

pub fn remove(ctx: &PageContext) -> Result<Reply> {
    let number = ctx.form.get("member").parse().map_err(|_| not_found())?;
    ctx.edit(|race| {
        race.register.remove(number);
        Ok(())
    })?;
    Ok(Reply::Redirect(HERE.into(), t!(finish_runners_removed)))
}

pub fn import(ctx: &PageContext) -> Result<Reply> {
    let imported = ctx.form.is_posted.then(|| {
        let entries = Entries::parse_without_starts(ctx.upload()?)?;
        let entered = ctx.edit(|race| race.register.import(entries))?;
        Ok((entered.summary(), entered.warnings))
    });
    Page::new(t!(finish_register_import)).under(HERE, t!(finish_tab_register)).show(html! {
        form.card.form.narrow #form method="post" enctype="multipart/form-data" {
            (ctx.form.field("file", &t!(finish_register_file)).required().hint(&t!(finish_register_file_hint)).input("file"))
            .buttons { button.primary { (t!(finish_runners_import)) } }
            (imported.map(upload_result).unwrap_or_default())
        }
    })
}

pub fn export(ctx: &PageContext) -> Result<Reply> {
    let headers = [
        (header::CONTENT_TYPE, "text/csv; charset=utf-8"),
        (header::CONTENT_DISPOSITION, "attachment; filename=\"register.csv\""),
    ];
    Ok(Reply::Raw((headers, ctx.register()?.csv()).into_response()))
}
