//! The first step: choose a port, and search it for devices.

use super::show;
use crate::console::context::PageContext;
use crate::ui::exchange::Reply;
use crate::ui::parts::{action, link, notice};
use crate::ui::port;
use crate::ui::words::{explain, t};
use badgewire_gateway::service::Scan;
use badgewire_messages::{Result, message};
use maud::{Markup, html};

fn findings(scan: &Scan) -> Markup {
    let (port, is_running) = (scan.port.to_string(), scan.result.is_none());
    html! {
        section.card.stack #findings {
            h2 { (port) }
            @if is_running {
                label.progress { (t!(setup_searching, percent = scan.percent)) progress max="100" value=(scan.percent) {} }
            }
            @if let Some(Err(error)) = &scan.result { (notice("bad", html! { (explain(error)) })) }
            @for address in &scan.shared_addresses { (notice("warn", html! { (t!(setup_shared_address, address)) })) }
            @if scan.is_mixed { (notice("warn", html! { (t!(setup_mixed)) })) }
            @if !scan.devices.is_empty() {
                strong { (t!(setup_found, count = scan.devices.len())) }
                ul.lines { @for found in &scan.devices { li {
                    @match found.id {
                        Some(address) => (t!(setup_device_at, device = scan.device_name(), address)),
                        None => (scan.device_name()),
                    }
                    @if found.is_secure { p.hint { (t!(setup_needs_key)) } }
                } } }
                @if is_running { p.hint { (t!(setup_need_not_wait)) } }
            }
            .buttons {
                @if !scan.devices.is_empty() {
                    form #add method="post" action="/setup/line" {
                        input type="hidden" name="port" value=(port);
                        button.primary { (t!(setup_use_devices)) }
                    }
                }
                (action("/setup", &[("do", "stop")], &t!(setup_other_port)).button())
            }
        }
    }
}

pub fn page(ctx: &PageContext) -> Result<Reply> {
    let (form, scan) = (&ctx.form, ctx.services.settings().scan().filter(|_| ctx.form.is_valid()));
    show(
        0,
        html! {
            @if scan.is_some() || form.is_on("scan") && form.is_valid() {
                #scan data-live {
                    @if let Some(scan) = &scan { (findings(scan)) }
                    @else { a.button href="/setup" { (t!(setup_other_port)) } }
                }
            } @else {
                form.card.form.narrow #form method="post" {
                    p { (t!(setup_connect)) }
                    (port::fields(form, None))
                    details #more open[form.is_on("baud")] {
                        summary { (t!(settings_more)) }
                        (form.field("baud", &t!(setting_baud)).hint(&t!(setting_baud_hint)).input("digits"))
                    }
                    .buttons { button.primary { (t!(setup_search)) } a href="/settings/line" { (t!(setup_by_hand)) } }
                }
            }
        },
    )
}

pub fn start(ctx: &PageContext) -> Result<Reply> {
    let (form, settings) = (&ctx.form, ctx.services.settings());
    if form.get("do") == "stop" {
        settings.forget_scan();
        return Ok(Reply::Redirect("/setup".into(), String::new()));
    }
    let (baud, (field, port)) = (form.number("baud"), port::typed(form));
    if port.is_empty() {
        form.add_mistake(field, message!(port_not_chosen));
    }
    if form.is_valid() && form.check(field, settings.start_scan(port, baud)).is_some() {
        return Ok(Reply::Redirect("/setup?scan=1".into(), String::new()));
    }
    page(ctx)
}

pub fn add(ctx: &PageContext) -> Result<Reply> {
    let (line_name, door_name) =
        (|number: usize| t!(setup_line_name, number), |number: usize| t!(setup_door_name, number));
    let line =
        ctx.services.settings().add_scanned(&ctx.by(), ctx.form.exact("port"), line_name, door_name)?;
    Ok(Reply::Redirect(link("/setup/doors", [("line", &*line)]), String::new()))
}
