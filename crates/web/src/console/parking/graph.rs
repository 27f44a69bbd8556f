//! The graph of how full an area was.

use super::full_time;
use crate::console::context::PageContext;
use crate::ui::words::{day, t};
use badgewire_gateway::service::{Peak, Peaks};
use maud::{Markup, html};

pub fn occupancy(ctx: &PageContext, Peaks { area, capacity, hourly, peaks }: &Peaks) -> Markup {
    let (Some(first), Some(last)) = (peaks.first(), peaks.last()) else { return html! {} };
    let highest = peaks.iter().rev().max_by_key(|peak| peak.inside).unwrap_or(first);
    let top = highest.inside.max(capacity.unwrap_or(0)).max(1);
    let time = |peak: &Peak| match hourly {
        true => full_time(ctx, peak.from),
        false => day(ctx.services.site.config().zone.to_datetime(peak.from.at).date()),
    };
    let words = t!(graph_highest, count = highest.inside, time = time(highest));
    html! {
        figure.card.occupancy {
            figcaption { h2 { (t!(graph_title, area)) } p.hint { (words) } }
            p.hint aria-hidden="true" { @if *capacity == Some(top) { (t!(area_capacity)) " " } (top) }
            svg role="img" aria-label=(words) viewBox={ "0 0 " (peaks.len() * 10) " " (top) } preserveAspectRatio="none" {
                @for (at, peak) in peaks.iter().enumerate() {
                    rect.full[capacity.is_some_and(|capacity| peak.inside >= capacity)]
                    x=(at * 10) y=(top - peak.inside) width="9" height=(peak.inside) { title { (time(peak)) " · " (peak.inside) } }
                }
            }
            div.hint aria-hidden="true" { span { (time(first)) } span { (time(last)) } }
        }
    }
}
