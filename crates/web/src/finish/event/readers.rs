//! The card readers that feed the event.

use super::{PageContext, set_up};
use crate::finish::screen;
use crate::ui::exchange::Reply;
use crate::ui::page::Page;
use crate::ui::parts::{action, badge, table, unseen};
use crate::ui::port;
use crate::ui::words::t;
use badgewire_finish::{Reader, Topic};
use badgewire_messages::{Error, Result, message};
use badgewire_race::MAX_READERS;
use maud::html;

const HERE: &str = "/event/readers";

pub fn page(ctx: &PageContext) -> Result<Reply> {
    let row = |(&index, reader): (&usize, &Reader)| {
        let name = t!(finish_reader_name, number = index + 1);
        vec![
            html! { a href=(screen::link_to_reader(index)) { (name) } p.hint { (reader.port) } },
            html! { @if ctx.view.notices.contains_key(&Topic::Reader(index)) { (badge("bad", &t!(finish_readers_trouble))) } },
            html! { @if index > 0 && ctx.race().setup().readers.contains(&reader.port) {
                (action(HERE, &[("remove", &reader.port)], &t!(button_remove)).about(&name)
                    .confirm(&t!(finish_remove_question, name), &t!(finish_readers_remove_consequence)))
            } },
        ]
    };
    let headings = [t!(finish_readers_screen), t!(finish_controls_state), unseen(t!(label_actions))];
    Page::new(t!(finish_section_event)).show(html! {
        .card.flush #list data-live { (table(&headings, ctx.view.readers.iter().map(row))) }
        p.hint { (t!(finish_readers_hint)) }
        form.card.form.narrow #form method="post" {
            (port::fields(&ctx.form, None))
            .buttons { button.primary { (t!(finish_readers_add)) } }
        }
    })
}

pub fn save(ctx: &PageContext) -> Result<Reply> {
    let (form, (field, typed)) = (&ctx.form, port::typed(&ctx.form));
    if let Some(port) = form.given("remove") {
        ctx.edit(|race| race.set_up(|setup| setup.readers.retain(|other| other != port)))?;
        return Ok(Reply::Redirect(HERE.into(), String::new()));
    }
    let port = match typed {
        "" => Err(message!(port_not_chosen).into()),
        _ => badgewire_gateway::typed_port(typed),
    };
    let port = form.check(field, port).map(|port| port.to_string()).unwrap_or_default();
    set_up(ctx, HERE, page, |setup| {
        if setup.readers.contains(&port) || ctx.view.readers.values().any(|reader| reader.port == port) {
            return Err(Error::conflict(message!(reader_in_use, port)));
        } else if ctx.view.readers.len().max(setup.readers.len()) >= MAX_READERS {
            return Err(Error::too_large(message!(too_many_readers, most = MAX_READERS)));
        }
        setup.readers.push(port);
        Ok(())
    })
}
