//! Reads that were made while this program was not listening.

use super::PageContext;
use crate::ui::exchange::Reply;
use crate::ui::page::Page;
use crate::ui::parts::{action, notice, upload_result};
use crate::ui::words::sentence;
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
    let (form, fetched) = (&ctx.form, ctx.view.notices.get(&Topic::Fetched));
    Page::new("Event").show(html! {
        .card.stack {
            h2 { "From the MTR's memory" }
            p {
                "Badgewire fetches missed reads automatically. This button fetches all the reads of the \
                 event's day, even if the MTR's clock is wrong. No run is counted twice."
            }
            .buttons {
                (action("/event/fetch", &[], "Fetch the MTR's memory").confirm(
                    "Fetch all reads from the MTR?",
                    "The MTR cannot read cards during the fetch. A full memory takes over 8 minutes.",
                ))
            }
            .stack #fetched data-live {
                @if let Some(words) = fetched { (notice("info", html! { (sentence(words)) })) }
            }
        }
        form.card.form #form method="post" enctype="multipart/form-data" {
            h2 { "From a file" }
            (form.field("file", "An MTR log, or a capture").required().input("file"))
            .columns {
                (form.field("day", "Only the reads of this day").hint("Leave it empty for all days.")
                    .saved(Some(ctx.race().setup().date)).input("date"))
                (form.field("slow", "The MTR's clock was slow by")
                    .hint("In seconds. Use a minus sign if the clock was fast.").input("text"))
            }
            .buttons { button.primary { "Import the reads" } }
            @if form.is_posted { (upload_result(recover(ctx))) }
        }
    })
}

pub fn fetch(ctx: &PageContext) -> Result<Reply> {
    ctx.pages.finish.fetch(if ctx.form.is_on("part") { FetchScope::Day } else { FetchScope::All });
    Ok(Reply::Redirect("/event/reads".into(), "Badgewire is asking the MTR for its reads.".into()))
}
