//! Lines, controllers, and the frames on the wire.

use super::alerts::{revocations, taken_over};
use super::context::PageContext;
use super::words::clock;
use crate::ui::exchange::Reply;
use crate::ui::page::Page;
use crate::ui::parts::{badge, empty, facts, link, notice};
use crate::ui::words::{capitalize, count, sentence, with_commas};
use badgewire_access::tables::{Controller, NoteKind};
use badgewire_gateway::config::{self, LineConfig};
use badgewire_gateway::service::{ControllerView, DoorView};
use badgewire_gateway::{Phase, Progress};
use badgewire_messages::{Error, Result, message, text};
use maud::{Markup, html};

fn phase(progress: &Progress, is_settled: bool, is_online: bool) -> (&'static str, &'static str) {
    match progress.phase {
        _ if !is_online => ("warn", "Offline"),
        Phase::Waiting => ("plain", "Waiting"),
        Phase::Reading => ("info", "Being read"),
        Phase::Writing => ("info", "Being written"),
        Phase::InStep if is_settled => ("good", "Up to date"),
        Phase::InStep => ("info", "Being checked"),
        Phase::Observed => ("plain", "Only observed"),
        Phase::LeftAlone => ("bad", "Not managed"),
        Phase::HandedBack => ("plain", "Handed back"),
        Phase::Failed => ("bad", "Failed"),
    }
}

fn shortcomings(view: &ControllerView, doors: &[&DoorView]) -> Markup {
    let revocations = revocations(view, &taken_over(doors.iter().copied()));
    html! {
        @if let Some(words) = revocations { (notice("bad", html! { (words) })) }
        @for setting in &view.overrides { (notice("warn", html! { (sentence(setting)) })) }
        @for note in &view.notes {
            (notice(if matches!(note.note, NoteKind::Less | NoteKind::Missing) { "warn" } else { "info" }, html! {
                strong { (match note.note {
                    NoteKind::Less => "Some people get less access than the rules allow",
                    NoteKind::DependsOnGateway => "The controller stays correct only while the gateway runs",
                    NoteKind::Unverified => "Some data was written, but cannot be checked",
                    NoteKind::Missing => "A function is missing in the controller",
                    NoteKind::OtherDoors => "Some people keep doors that are not in the site file",
                }) }
                p { (sentence(&note.why)) }
                @if note.count > 0 {
                    details {
                        summary { (count(note.count, "person", "people")) }
                        (note.people.join(", ")) @if note.count > note.people.len() { " and more" }
                    }
                }
            }))
        }
    }
}

fn controller(
    ctx: &PageContext,
    (controller, progress, is_settled): &(Controller, Progress, bool),
    view: Option<&ControllerView>,
    doors: &[&DoorView],
) -> Markup {
    let names: Vec<_> = controller.channels().map(|(_, door)| &door.name).collect();
    let is_online = doors.iter().any(|door| names.contains(&&door.name) && door.state.online != Some(false));
    let (tone, words) = phase(progress, *is_settled, is_online);
    let clock = ctx.services.health().clock_offset(&controller.name).map(|offset| match offset.as_secs() {
        -1..=1 => "Correct".into(),
        seconds => format!(
            "{} s {}",
            with_commas(seconds.unsigned_abs() as usize),
            if seconds > 0 { "fast" } else { "slow" }
        ),
    });
    let read = view.filter(|view| view.read);
    let free = read.map(|view| {
        format!(
            "{} of {}",
            with_commas(usize::from(view.capacity).saturating_sub(view.users)),
            with_commas(view.capacity.into())
        )
    });
    let or_unknown = |value: Option<String>| value.or(Some("Not known yet".into()));
    html! {
        section.controller.stack {
            header {
                h3 { "Controller " (controller.name) ": " (text::short_list(&names)) } (badge(tone, words))
            }
            (facts([
                ("Series", Some(controller.dialect.to_string())),
                ("Firmware", or_unknown(progress.firmware.clone())),
                ("Clock", or_unknown(clock)),
                ("Free slots", or_unknown(free)),
                ("Changes to write", read.filter(|_| progress.phase != Phase::Writing)
                    .map(|view| with_commas(view.writes))),
                ("Time to store a lockdown", read.filter(|view| view.progress.phase == Phase::InStep)
                    .map(|view| capitalize(&text::about(view.lockdown_seconds).to_string()))),
            ]))
            @if matches!(progress.phase, Phase::Reading | Phase::Writing) {
                label.progress {
                    (capitalize(progress.phase.word())) ": " (progress.percent) "%"
                    @if let Some(seconds) = progress.seconds_left { ", " (message!(time_left, time = text::about(seconds))) }
                    progress max="100"
                    value=(progress.percent) {}
                }
            }
            @if let Some(trouble) = &progress.trouble { (notice("bad", html! { (sentence(trouble)) })) }
            @if let Some(warning) = read.and_then(ControllerView::slow_lockdown) {
                (notice("warn", html! { (sentence(warning)) }))
            }
            @if let Some(view) = view { (shortcomings(view, doors)) }
        }
    }
}

fn health(ctx: &PageContext, line: &LineConfig) -> Markup {
    let health = ctx.services.health().line_health(&line.name);
    let rate = (health.exchanges > 0).then(|| {
        let percent = health.errors as f64 * 100.0 / health.exchanges as f64;
        format!("{percent:.1}% of {}", with_commas(health.exchanges as usize))
    });
    let poll = health.poll_time.map(|time| format!("{} ms", with_commas(time.as_millis() as usize)));

    let polled = |value: Option<String>| line.family.map(|_| value.unwrap_or("No answers".into()));
    facts([
        ("Devices", Some(line.device_name.into())),
        ("Port", Some(line.port.to_string())),
        ("Errors in 5 minutes", polled(rate)),
        ("Poll time", polled(poll)),
    ])
}

pub fn page(ctx: &PageContext) -> Result<Reply> {
    let (services, views) = (&ctx.services, ctx.console.table_cache.views(&ctx.services)?);
    let (doors, controllers) = (services.doors().list()?, services.controllers().progress()?);
    let view = |name: &str| views.as_deref().unwrap_or_default().iter().find(|view| view.name == name);
    Page::new("Devices").show(html! {
        .stack #lines data-live {
            (super::sites::connections(ctx)?)
            @for warning in services.site.config().warnings() { (notice("warn", html! { (sentence(warning)) })) }
            @for (at, line) in services.site.config().lines.iter().enumerate() {
                @let doors: Vec<_> = doors.iter().filter(|door| door.line == line.name).collect();
                section.card.stack id={ "line-" (at) } {
                    header {
                        h2 { "Line " (line.name) }
                        .buttons {
                            a href=(link("/devices/frames", [("line", &*line.name)])) {
                                "Last frames" span.unseen { " on " (line.name) }
                            }
                            a download href=(link("/devices/report", [("line", &*line.name)])) {
                                "Download a report" span.unseen { " of " (line.name) }
                            }
                        }
                    }
                    (health(ctx, line))
                    ul.buttons { @for door in &doors { li { @match door.state.online {
                        Some(true) => (badge("good", &format!("{}: online", door.name))),
                        Some(false) => (badge("warn", &format!("{}: offline", door.name))),
                        None => (badge("plain", &format!("{}: connecting", door.name))),
                    } } } }
                    @for each in &controllers {
                        @if each.0.channels().any(|(_, own)| doors.iter().any(|door| door.name == own.name)) {
                            (controller(ctx, each, view(&each.0.name), &doors))
                        }
                    }
                }
            }
            @if services.site.config().lines.is_empty() {
                .card { (empty("No devices yet", html! {
                    "Connect a reader, run " code { "badgewire init PORT" }
                    " to write the site file, and start the gateway again."
                })) }
            }
        }
        @if !services.site.config().lines.is_empty() {
            p.hint {
                "A report shows the messages from the devices on a line. It contains no PIN, password or card \
                 number. Send it to the makers of Badgewire when a device does not work as it should."
            }
        }
        p.hint { (config::SAFETY.join(" ")) }
    })
}

pub fn report(ctx: &PageContext) -> Result<Reply> {
    ctx.console.line_traffic.report(ctx.form.exact("line")).map(Reply::Raw)
}

pub fn frames(ctx: &PageContext) -> Result<Reply> {
    let (config, name) = (&ctx.services.site.config(), ctx.form.exact("line"));
    let line = config.lines.iter().find(|line| line.name == name);
    let line = line.ok_or_else(|| {
        Error::no_such(
            message!(no_such_line, name = text::shorten(name)),
            config.lines.iter().map(|line| &*line.name),
        )
    })?;
    let mut exchanges = ctx.console.line_traffic.of(name);
    // Frequent polls are listed first, in a fixed order, so that their rows do not jump at each update.
    let now = jiff::Timestamp::now();
    exchanges.sort_by_cached_key(|exchange| {
        let is_poll = exchange.times > 9 && now.duration_since(exchange.last).as_secs() < 2;
        (!is_poll, exchange.frames.first().filter(|_| is_poll).map(|frame| frame.words.clone()))
    });
    let pause = html! { button.scripted type="button" data-pause aria-pressed="false" { "Pause" } };
    Page::new(format!("Frames on {name}")).under("/devices", "Devices").actions(pause).show(html! {
        .stack #frames data-live {
            .card { (health(ctx, line)) }
            .card.flush {
                @if exchanges.is_empty() {
                    (empty("No frames yet", html! { "Check that the port can be opened." }))
                }
                ol.frames { @for exchange in &exchanges { li {
                    time {
                        (clock(exchange.last, &config.zone)) @if exchange.times > 1 {
                            " " small { (with_commas(exchange.times as usize)) " times" }
                        }
                    }
                    div {
                        @for frame in &exchange.frames {
                            .frame {
                                @if frame.is_sent {
                                    (badge("plain", "Sent"))
                                } @else { (badge("info", "Received")) }
                                div { (frame.words) code { (frame.hex()) } }
                            }
                        }
                        @if exchange.frames.iter().all(|frame| frame.is_sent) {
                            p.hint { "No reply was received." }
                        }
                    }
                } } }
            }
        }
        p.hint {
            "Frames that repeat are shown once, with the time of the last repeat. PINs are replaced by zeros."
        }
    })
}
