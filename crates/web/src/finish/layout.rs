//! The finish's sections, and the banners above each page.

use super::{PageContext, demo};
use crate::ui::page::{Layout, Page};
use crate::ui::parts::notice;
use crate::ui::words::{sentence, t};
use axum::response::Response;
use badgewire_finish::{Topic, now};
use badgewire_messages::text::short_list;
use badgewire_messages::{Code, Message, code, message};
use badgewire_race::Doubt;
use maud::{Markup, html};

/// The banner about a failed control looks at this many runs, because it is made again for every card.
const RECENT_RUNS: usize = 500;
const SECTIONS: [(&str, &str, Code); 6] = [
    ("/", "Finish", code!(finish_section_finish)),
    ("/runs", "Runs", code!(finish_section_runs)),
    ("/runners", "Runners", code!(finish_section_runners)),
    ("/forest", "Forest", code!(finish_section_forest)),
    ("/results", "Results", code!(finish_section_results)),
    ("/event", "Event", code!(finish_section_event)),
];
const TABS: [(&str, Code); 12] = [
    ("/runners", code!(finish_tab_everybody)),
    ("/runners/import", code!(finish_tab_import)),
    ("/runners/teams", code!(list_of_teams)),
    ("/runners/starts", code!(finish_tab_starts)),
    ("/runners/register", code!(finish_tab_register)),
    ("/runners/lent", code!(finish_tab_lent)),
    ("/event", code!(finish_tab_courses)),
    ("/event/classes", code!(finish_tab_classes)),
    ("/event/controls", code!(finish_tab_controls)),
    ("/event/readers", code!(finish_tab_readers)),
    ("/event/reads", code!(finish_tab_recover_reads)),
    ("/event/settings", code!(finish_tab_settings)),
];

fn banner(tone: &str, words: &Message, button: Markup) -> Markup {
    notice(tone, html! { .banner { strong { (sentence(words)) } (button) } })
}

pub fn banners(ctx: &PageContext) -> Markup {
    let (race, notices) = (ctx.race(), &ctx.view.notices);
    let doubts = race.doubts();
    let suspects = short_list(race.suspects(RECENT_RUNS).iter().map(|suspect| suspect.code.to_string()));
    let overdue = race.runners_out(now()).iter().filter(|out| out.is_overdue).count();
    // These doubts need no banner here: another banner covers them, or the finish will soon resolve them.
    let is_told = |doubt: &Doubt| match doubt {
        Doubt::Disconnected | Doubt::Unstored => true,
        Doubt::Unchecked(_) => doubts.contains(&Doubt::Disconnected),
        _ => false,
    };
    let is_in_doubt =
        !doubts.iter().all(is_told) && !notices.keys().any(|topic| matches!(topic, Topic::Fetching(_)));
    html! {
        @for (topic, words) in notices {
            @match topic {
                Topic::Disk | Topic::Reader(_) | Topic::Fetching(_) => (banner("bad", words, html! {})),
                Topic::CourseFile | Topic::Register | Topic::LiveFiles => (banner("warn", words, html! {})),
                Topic::Fetched(_) => {},
            }
        }
        @if is_in_doubt {
            (banner("warn", &message!(finish_banner_read_missing), html! {
                a.button.small href="/forest" { (t!(finish_banner_see_why)) }
            }))
        }
        @if !suspects.is_empty() {
            (banner("warn", &message!(finish_banner_control_failed, codes = suspects), html! {
                a.button.small href="/event/controls" { (t!(finish_banner_see_why)) }
            }))
        }
        @if overdue > 0 {
            (banner("warn", &message!(finish_banner_overdue, count = overdue), html! {
                a.button.small href="/forest" { (t!(finish_banner_see_who)) }
            }))
        }
    }
}

pub fn render(ctx: &PageContext, page: Page) -> Response {
    let head = html! {
        link rel="stylesheet" href="/assets/finish.css";
        script type="module" src="/assets/finish.js" {}
    };
    let layout = Layout { head, server: Some("finish"), ..Layout::default() };
    if !ctx.is_organiser() {
        return page.render(
            ctx,
            Layout { sections: vec![("/results", "Results", code!(finish_section_results))], ..layout },
        );
    }
    let is_here = |tab: &(&str, Code)| tab.0.split('/').nth(1) == Some(&ctx.section()[1..]);
    let (tabs, (side, panel)) = (TABS.into_iter().filter(is_here).collect(), demo::parts(ctx));
    page.render(ctx, Layout { sections: SECTIONS.into(), tabs, banners: banners(ctx), side, panel, ..layout })
}
