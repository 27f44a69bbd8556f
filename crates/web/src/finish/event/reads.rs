//! Reads that were made while this program was not listening.

use super::PageContext;
use crate::ui::exchange::Reply;
use crate::ui::page::Page;
use crate::ui::parts::{action, notice, upload_result};
use crate::ui::words::{sentence, t};
use badgewire_finish::{FetchScope, Topic};
use badgewire_messages::{Message, Result, message, text};
use badgewire_race::Reads;
use jiff::SignedDuration;
use maud::html;

fn recover(ctx: &PageContext) -> Result<(Message, Vec<Message>)> {
    let (form, reads) = (&ctx.form, Reads::parse(ctx.upload()?)?);
    let day = form.given("day").map(text::date).transpose()?;
    let slow = form
        .given("slow")
        .map(|slow| slow.parse::<i32>().map_err(|_| message!(not_seconds, text = text::shorten(slow))))
        .transpose()?;
    let slow = SignedDuration::from_secs(slow.unwrap_or(0).into());
    let recovered =
        ctx.pages.finish.recover(reads.records.into_iter().map(Into::into).collect(), slow, day)?;
    Ok((
        message!(recovered_with_damaged, recovered = recovered.summary(), damaged = reads.damaged),
        reads.warnings,
    ))
}

pub fn page(ctx: &PageContext) -> Result<Reply> {
    let form = &ctx.form;
    let fetched = ctx.view.notices.iter().filter(|notice| matches!(notice.0, Topic::Fetched(_)));
    Page::new(t!(finish_section_event)).show(html! {
        .card.stack {
            h2 { (t!(finish_reads_from_memory)) }
            p { (t!(finish_reads_memory_hint)) }
            .buttons {
                (action("/event/fetch", &[], &t!(finish_reads_fetch)).confirm(
                    &t!(finish_reads_fetch_question),
                    &t!(finish_reads_fetch_consequence),
                ))
            }
            .stack #fetched data-live {
                @for (_, words) in fetched { (notice("info", html! { (sentence(words)) })) }
            }
        }
        form.card.form #form method="post" enctype="multipart/form-data" {
            h2 { (t!(finish_reads_from_file)) }
            (form.field("file", &t!(finish_reads_file)).required().input("file"))
            .columns {
                (form.field("day", &t!(finish_reads_day)).hint(&t!(finish_reads_day_hint))
                    .saved(Some(ctx.race().setup().date)).input("date"))
                (form.field("slow", &t!(finish_reads_clock_lag))
                    .hint(&t!(finish_reads_clock_lag_hint)).input("text"))
            }
            .buttons { button.primary { (t!(finish_reads_import)) } }
            @if form.is_posted { (upload_result(recover(ctx))) }
        }
    })
}

pub fn fetch(ctx: &PageContext) -> Result<Reply> {
    ctx.pages.finish.fetch(if ctx.form.is_on("part") { FetchScope::Day } else { FetchScope::All });
    Ok(Reply::Redirect("/event/reads".into(), t!(finish_reads_fetching)))
}
