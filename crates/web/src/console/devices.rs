//! Lines, controllers, and the frames on the wire.

use super::alerts::{revocations, taken_over};
use super::context::PageContext;
use super::line_health;
use super::words::{clock, decimal};
use crate::ui::exchange::Reply;
use crate::ui::page::Page;
use crate::ui::parts::{badge, empty, facts, link, notice};
use crate::ui::words::{capitalize, list, sentence, t, translate, with_commas};
use badgewire_access::tables::{Controller, NoteKind};
use badgewire_gateway::config::LineConfig;
use badgewire_gateway::service::{ControllerView, DoorView};
use badgewire_gateway::{Phase, Progress};
use badgewire_messages::{Error, Result, message, text};
use maud::{Markup, html};

fn phase(progress: &Progress, is_settled: bool, is_online: bool) -> (&'static str, String) {
    match progress.phase {
        _ if !is_online => ("warn", t!(phase_offline)),
        Phase::Waiting => ("plain", t!(phase_waiting)),
        Phase::Reading => ("info", t!(phase_reading)),
        Phase::Writing => ("info", t!(phase_writing)),
        Phase::InStep if is_settled => ("good", t!(phase_up_to_date)),
        Phase::InStep => ("info", t!(phase_checking)),
        Phase::Observed => ("plain", t!(phase_observed)),
        Phase::LeftAlone => ("bad", t!(phase_left_alone)),
        Phase::HandedBack => ("plain", t!(phase_handed_back)),
        Phase::Failed => ("bad", t!(phase_failed)),
    }
}

fn shortcomings(view: &ControllerView, doors: &[&DoorView]) -> Markup {
    let revocations = revocations(view, &taken_over(doors.iter().copied()));
    html! {
        @if let Some(words) = revocations { (notice("bad", html! { (words) })) }
        @if !view.pending_settings.is_empty() {
            (notice("warn", html! { (t!(own_settings_pending, settings = view.pending_settings)) }))
        }
        @for setting in &view.overrides { (notice("warn", html! { (sentence(setting)) })) }
        @for note in &view.notes {
            (notice(if matches!(note.note, NoteKind::Less | NoteKind::Missing) { "warn" } else { "info" }, html! {
                strong { (match note.note {
                    NoteKind::Less => t!(controller_note_less),
                    NoteKind::DependsOnGateway => t!(controller_note_depends),
                    NoteKind::Unverified => t!(controller_note_unverified),
                    NoteKind::Missing => t!(controller_note_missing),
                    NoteKind::OtherDoors => t!(controller_note_other_doors),
                }) }
                p { (sentence(&note.why)) }
                @if note.count > 0 {
                    details {
                        @let people = list(note.labels.iter().map(translate));
                        summary { (t!(count_of_people, count = note.count)) }
                        @if note.count > note.labels.len() { (t!(controller_note_more_people, people)) }
                        @else { (people) }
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
        -1..=1 => t!(controller_clock_correct),
        count @ 2.. => t!(controller_clock_fast, count),
        seconds => t!(controller_clock_slow, count = seconds.unsigned_abs()),
    });
    let read = view.filter(|view| view.read);
    let free = read.map(|view| {
        let free = usize::from(view.capacity).saturating_sub(view.users);
        t!(controller_free_of, free, total = view.capacity)
    });
    let or_unknown = |value: Option<String>| value.or_else(|| Some(t!(controller_not_known)));
    let done = match progress.phase {
        Phase::Reading => Some(t!(controller_reading, percent = progress.percent)),
        Phase::Writing => Some(t!(controller_writing, percent = progress.percent)),
        _ => None,
    };
    html! {
        section.controller.stack {
            header {
                h3 { (t!(controller_title, name = controller.name, doors = text::short_list(&names))) }
                (badge(tone, &words))
            }
            (facts([
                (&t!(controller_series), Some(controller.dialect.to_string())),
                (&t!(controller_firmware), or_unknown(progress.firmware.clone())),
                (&t!(controller_clock), or_unknown(clock)),
                (&t!(controller_free_slots), or_unknown(free)),
                (&t!(controller_writes), read.filter(|_| progress.phase != Phase::Writing)
                    .map(|view| with_commas(view.writes))),
                (&t!(controller_lockdown_time), read.filter(|view| view.progress.phase == Phase::InStep)
                    .map(|view| capitalize(&translate(text::about(view.lockdown_seconds))))),
            ]))
            .buttons { @for door in &names {
                a href=(super::settings::controller::address(door)) { (t!(own_settings_title, door)) }
            } }
            @if let Some(done) = done {
                label.progress {
                    @if let Some(seconds) = progress.seconds_left {
                        @let left = message!(time_left, time = text::about(seconds));
                        (t!(controller_progress, progress = done, left))
                    } @else { (done) }
                    progress max="100" value=(progress.percent) {}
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
        t!(devices_error_rate, percent = decimal(percent, 1), count = health.exchanges)
    });
    let poll = health.poll_time.map(|time| t!(devices_milliseconds, count = time.as_millis()));

    let polled = |value: Option<String>| line.family.map(|_| value.unwrap_or_else(|| t!(devices_no_answers)));
    facts([
        (&t!(devices_family), Some(line.device_name.into())),
        (&t!(devices_port), Some(line.port.to_string())),
        (&t!(devices_errors), polled(rate)),
        (&t!(devices_poll_time), polled(poll)),
    ])
}

pub fn page(ctx: &PageContext) -> Result<Reply> {
    let (services, views) = (&ctx.services, ctx.console.table_cache.views(&ctx.services)?);
    let (doors, controllers) = (services.doors().list()?, services.controllers().progress()?);
    let view = |name: &str| views.as_deref().unwrap_or_default().iter().find(|view| view.name == name);
    let (config, lines) = (services.site.config(), services.health().lines()?);
    Page::new(t!(section_devices)).show(html! {
        .stack #lines data-live {
            (super::sites::connections(ctx)?)
            @for warning in services.site.config().warnings() { (notice("warn", html! { (sentence(warning)) })) }
            @for (at, (line, state)) in config.lines.iter().zip(&lines).enumerate() {
                @let doors: Vec<_> = doors.iter().filter(|door| door.line == line.name).collect();
                section.card.stack id={ "line-" (at) } {
                    header {
                        .buttons { h2 { (t!(devices_line, name = line.name)) } (line_health::status(state)) }
                        .buttons {
                            a href=(link("/devices/frames", [("line", &*line.name)])) {
                                (t!(devices_frames_link))
                                span.unseen { " " (t!(devices_frames_link_where, line = line.name)) }
                            }
                            a download href=(link("/devices/report", [("line", &*line.name)])) {
                                (t!(devices_report_link))
                                span.unseen { " " (t!(devices_report_link_where, line = line.name)) }
                            }
                        }
                    }
                    (line_health::faults(state, &doors, &config.zone))
                    (health(ctx, line))
                    (line_health::graph(state, &config.zone))
                    ul.buttons { @for door in &doors { li { (line_health::door(door)) } } }
                    @for each in &controllers {
                        @if each.0.channels().any(|(_, own)| doors.iter().any(|door| door.name == own.name)) {
                            (controller(ctx, each, view(&each.0.name), &doors))
                        }
                    }
                }
            }
            @if services.site.config().lines.is_empty() {
                .card { (empty(&t!(devices_empty), super::setup::invitation(ctx))) }
            }
        }
        @if !services.site.config().lines.is_empty() {
            p.hint { (t!(devices_report_hint)) }
        }
        p.hint { (t!(safety_notice)) }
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
    let pause =
        html! { button.scripted type="button" data-pause aria-pressed="false" { (t!(frames_pause)) } };
    let page = Page::new(t!(frames_title, line = name));
    page.under("/devices", t!(section_devices)).actions(pause).show(html! {
        .stack #frames data-live {
            .card { (health(ctx, line)) }
            .card.flush {
                @if exchanges.is_empty() {
                    (empty(&t!(frames_empty), html! { (t!(frames_empty_advice)) }))
                }
                ol.frames { @for exchange in &exchanges { li {
                    time {
                        (clock(exchange.last, &config.zone)) @if exchange.times > 1 {
                            " " small { (t!(frames_times, count = exchange.times)) }
                        }
                    }
                    div {
                        @for frame in &exchange.frames {
                            .frame {
                                @if frame.is_sent {
                                    (badge("plain", &t!(frames_sent)))
                                } @else { (badge("info", &t!(frames_received))) }
                                div { (frame.words) code { (frame.hex()) } }
                            }
                        }
                        @if exchange.frames.iter().all(|frame| frame.is_sent) {
                            p.hint { (t!(frames_no_reply)) }
                        }
                    }
                } } }
            }
        }
        p.hint { (t!(frames_hint)) }
    })
}
