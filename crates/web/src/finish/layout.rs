//! The finish's sections, and the banners above each page.

use super::{Visit, stage};
use crate::kit::page::{Frame, Page};
use crate::kit::parts::{action, notice};
use crate::kit::words::{count, explain};
use axum::response::Response;
use badgewire_gateway::finish::{Topic, now};
use maud::{Markup, html};

const SECTIONS: [(&str, &str); 6] = [
    ("/", "Finish"),
    ("/runs", "Runs"),
    ("/runners", "Runners"),
    ("/forest", "Forest"),
    ("/results", "Results"),
    ("/event", "Event"),
];
const TABS: [(&str, &str); 6] = [
    ("/runners", "Everybody"),
    ("/runners/import", "Import"),
    ("/event", "Courses"),
    ("/event/controls", "Controls"),
    ("/event/reads", "Recover reads"),
    ("/event/settings", "Settings"),
];

fn banner(tone: &str, words: &str, button: Markup) -> Markup {
    notice(tone, html! { .banner { strong { (explain(words, None)) } (button) } })
}

pub fn banners(visit: &Visit) -> Markup {
    let (race, notices) = (visit.race(), &visit.view.notices);
    let fetch = || action("/event/fetch", &[("part", "lacking")], "Fetch from the MTR").in_place(None);
    let overdue = race.forest(now()).out.into_iter().filter(|out| out.is_overdue).count();
    let lacking = race.lacking_packages().saturating_sub(visit.view.lost_packages) as usize;
    html! {
        @for (topic, words) in notices {
            @match topic {
                Topic::Disk | Topic::Reader | Topic::Fetching => (banner("bad", words, html! {})),
                Topic::CourseFile => (banner("warn", words, html! {})),
                Topic::Away => (banner("info", words, fetch())),
                Topic::Fetched => {},
            }
        }
        @if lacking > 0 && !notices.contains_key(&Topic::Fetching) {
            (banner("warn", &format!("the MTR has {} that never came here", count(lacking, "read", "reads")), fetch()))
        }
        @if overdue > 0 {
            (banner("warn", &format!("{} overdue", count(overdue, "runner is", "runners are")), html! {
                a.button.small href="/forest" { "See who" }
            }))
        }
    }
}

pub fn render(visit: &Visit, page: Page) -> Response {
    let head = html! {
        link rel="stylesheet" href="/assets/finish.css";
        script type="module" src="/assets/finish.js" {}
    };
    let frame = Frame { head, server: Some("The computer at the finish"), ..Frame::default() };
    if !visit.is_organiser() {
        return page.render(visit, Frame { sections: vec![("/results", "Results")], ..frame });
    }
    let is_here = |tab: &(&str, &str)| tab.0.split('/').nth(1) == Some(&visit.section()[1..]);
    let (tabs, (side, panel)) = (TABS.into_iter().filter(is_here).collect(), stage::parts(visit));
    page.render(
        visit,
        Frame { sections: SECTIONS.into(), tabs, banners: banners(visit), side, panel, ..frame },
    )
}
