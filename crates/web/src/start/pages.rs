//! The choice between a site, a race and the demo, and the form that starts a race.

use super::{Choice, PageContext, RaceChoice};
use crate::ui::exchange::Reply;
use crate::ui::not_found;
use crate::ui::page::Page;
use crate::ui::parts::icon;
use crate::ui::port;
use crate::ui::words::{t, translate};
use badgewire_messages::{Code, Error, Result, code, message};
use maud::{Markup, html};
use std::path::PathBuf;

fn offer(picture: &str, title: Code, words: Code, buttons: Markup) -> Markup {
    html! {
        section.card.stack {
            h2 { (icon(picture)) " " (translate(title)) }
            p { (translate(words)) }
            .buttons { (buttons) }
        }
    }
}

fn button(choice: &str, is_primary: bool, words: Code) -> Markup {
    html! { form method="post" action="/" { button.primary[is_primary] name="choice" value=(choice) { (translate(words)) } } }
}

fn lost_password(ctx: &PageContext) -> Markup {
    html! {
        details #lost open[!ctx.form.is_valid()] {
            summary { (t!(start_lost_password)) }
            form.form method="post" action="/" {
                input type="hidden" name="choice" value="password";
                (ctx.form.field("name", &t!(start_user_name)).required().input("text"))
                .buttons { button { (t!(start_new_password)) } }
            }
        }
    }
}

pub fn first(ctx: &PageContext) -> Result<Reply> {
    // The link is used up now, so it should not stay in the address bar.
    if ctx.form.is_on("key") {
        return Ok(Reply::Redirect("/".into(), String::new()));
    }
    let has_site = ctx.pages.site_file.exists();
    Page::new(t!(start_title)).show(html! {
        (offer("door", code!(start_site), code!(start_site_words), html! {
            (button("site", true, if has_site { code!(start_open_site) } else { code!(start_new_site) }))
            @if has_site && cfg!(windows) {
                (button("service", false, code!(start_service)))
                p.hint { (t!(start_service_words)) }
            }
            @if has_site { (lost_password(ctx)) }
        }))
        (offer("Finish", code!(start_race), code!(start_race_words), html! {
            a.button href="/race" { (t!(start_race_button)) }
        }))
        (offer("info", code!(start_demo), code!(start_demo_words), button("demo", false, code!(start_demo_button))))
    })
}

pub fn choose(ctx: &PageContext) -> Result<Reply> {
    ctx.start(match ctx.form.get("choice") {
        "site" => Choice::Site,
        "service" if cfg!(windows) => Choice::Service,
        "demo" => Choice::Demo,
        "password" if ctx.pages.site_file.exists() => {
            let reply = ctx.start(Choice::NewPassword(ctx.form.get("name").into()));
            return ctx.form.check("name", reply).map_or_else(|| first(ctx), Ok);
        }
        _ => return Err(not_found()),
    })
}

/// The name and the path of each folder with an earlier event, newest first.
fn events(ctx: &PageContext) -> Vec<(String, PathBuf)> {
    let folder = ctx.pages.site_file.with_file_name(".");
    let mut all = badgewire_finish::event_folders(&folder);
    all.sort_by(|one, other| other.cmp(one));
    all.into_iter().map(|(_, name)| (name.clone(), folder.join(name))).collect()
}

pub fn race(ctx: &PageContext) -> Result<Reply> {
    let (form, events) = (&ctx.form, events(ctx));
    let earlier = events.iter().map(|(name, _)| (name.clone(), name.trim_start_matches("race-").to_owned()));
    Page::new(t!(start_race)).under("/", t!(start_back)).show(html! {
        form.card.form #form method="post" enctype="multipart/form-data" {
            @if !events.is_empty() {
                (form.field("event", &t!(start_event)).select([(String::new(), t!(start_new_event))].into_iter().chain(earlier)))
            }
            (form.field("name", &t!(start_event_name)).input("text"))
            (form.field("file", &t!(start_courses)).hint(&t!(start_courses_hint)).input("file"))
            (form.field("finish", &t!(start_finish_code)).hint(&t!(start_finish_code_hint)).input("digits"))
            (port::fields(form, None))
            (form.checkbox("public", &t!(start_public), false))
            .buttons { button.primary { (icon("Finish")) (t!(start_open_finish)) } }
        }
    })
}

pub fn start_race(ctx: &PageContext) -> Result<Reply> {
    let (form, (port_field, port)) = (&ctx.form, port::typed(&ctx.form));
    let find = |name| {
        events(ctx).into_iter().find(|event| event.0 == name).map(|event| event.1).ok_or_else(not_found)
    };
    let event = form.given("event").map(find).transpose()?;
    if event.is_none() && ctx.file.is_none() {
        form.add_mistake("file", message!(start_courses_missing));
    }
    if port.is_empty() {
        form.add_mistake(port_field, message!(port_not_chosen));
    } else {
        form.check(port_field, badgewire_gateway::typed_port(port));
    }
    let finish = form.read("finish", |typed| {
        typed
            .parse()
            .ok()
            .filter(|code| (1..=250).contains(code))
            .ok_or(Error::invalid(code!(start_not_a_code)))
    });
    let (name, courses) = (form.get("name").into(), ctx.file.as_deref().map(Vec::from));
    let choice =
        RaceChoice { event, name, courses, finish, port: port.into(), is_public: form.is_on("public") };
    match form.is_valid().then(|| ctx.start(Choice::Race(choice))) {
        Some(Ok(reply)) => return Ok(reply),
        Some(Err(error)) => {
            let field = error.field.unwrap_or_default();
            form.add_error(field, &error);
            error.details.into_iter().take(10).for_each(|detail| form.add_mistake(field, detail));
        }
        None => {}
    }
    race(ctx)
}
