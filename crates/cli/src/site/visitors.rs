//! `badgewire visitors`

use super::blocks::report_revocation;
use super::{CommandResult, Session, list};
use crate::report::Report;
use badgewire_access::{DayOrTime, SignIn, VisitState};
use badgewire_gateway::service::{BadgeView, VisitorFilter, VisitorView};
use badgewire_messages::Error;
use jiff::civil::Date;

#[derive(clap::Subcommand)]
pub enum Verb {
    /// Sign a visitor in, now or for later, and lend them a badge
    #[command(after_help = "Example:\n  \
        badgewire visitors sign-in \"Sample Guest\" --host \"Anna Nowak\" --group guests --valid-until 16:30")]
    SignIn {
        /// The name of the visitor
        name: String,
        /// Whom they visit: the name or the id of an enrolled person, or any other name
        #[arg(long, value_name = "WHO")]
        host: Option<String>,
        /// The group whose doors the badge opens
        #[arg(long, value_name = "NAME", value_delimiter = ',', required = true)]
        group: Vec<String>,
        /// The name or the card of the badge [default: the first that is free]
        #[arg(long)]
        badge: Option<String>,
        /// When the visit starts: 13:00 for today, 2027-03-01, or 2027-03-01T13:00 [default: now]
        #[arg(long, value_name = "TIME")]
        valid_from: Option<String>,
        /// When the visit ends. A time alone is on the first day [default: the end of the first day]
        #[arg(long, value_name = "TIME")]
        valid_until: Option<String>,
    },
    /// End a visit, and take its badge back
    SignOut {
        /// The badge, or the visitor's name or #NUMBER
        who: String,
        /// The badge has not come back, so block its card as lost
        #[arg(long)]
        lost: bool,
    },
    /// List the visitors who are not signed out
    List {
        /// List only these: present, expected, signed_out, or overdue for badges that have not come back
        #[arg(long)]
        state: Option<VisitState>,
    },
    /// List the badges, and who has each
    Badges,
    /// Add a badge to the pool, or give a badge another card
    #[command(after_help = "Example:\n  badgewire visitors add-badge V1 00558:20001")]
    AddBadge {
        /// What is printed on the badge
        name: String,
        /// Its card, in any notation
        card: String,
    },
    /// Take a badge out of the pool
    RemoveBadge {
        /// The name or the card of the badge
        name: String,
    },
}

/// A time alone is on the day `default`.
fn limit(typed: Option<String>, default: Date) -> Result<Option<DayOrTime>, Error> {
    let with_day = |typed: String| {
        if typed.contains(':') && !typed.contains('-') { format!("{default}T{typed}") } else { typed }
    };
    Ok(typed.map(|typed| with_day(typed).parse()).transpose()?)
}

fn state(visitor: &VisitorView) -> String {
    let view = &visitor.view;
    let cannot = view.cannot_enter.as_ref().filter(|_| visitor.state == VisitState::Present);
    let parts = [
        Some(visitor.state.word().replace('_', " ")),
        cannot.map(|cannot| format!("cannot enter: {}", cannot.detail)),
        visitor.badge_still_with.as_ref().map(|name| format!("the badge is still with {name}")),
        (!view.pending.is_empty()).then(|| format!("may still open {}", list(&view.pending))),
    ];
    list(parts.into_iter().flatten())
}

const COLUMNS: [&str; 7] = ["#", "name", "host", "badge", "from", "until", "state"];

fn cells(visitor: &VisitorView) -> [String; 7] {
    let person = &visitor.view.person;
    let [from, until] = [person.valid_from, person.valid_until].map(|limit| list(limit).replace('T', " "));
    [
        person.number.to_string(),
        person.name.clone(),
        visitor.host.clone(),
        visitor.badge.clone(),
        from,
        until,
        state(visitor),
    ]
}

fn badge_state(view: &BadgeView) -> String {
    let parts = [
        view.blocked.then(|| "blocked".into()),
        view.lent_to
            .as_ref()
            .map(|name| format!("{} {name}", if view.overdue { "not back from" } else { "lent to" })),
        (!view.blocked && view.lent_to.is_none()).then(|| "free".into()),
        (!view.pending.is_empty()).then(|| format!("may still open {}", list(&view.pending))),
    ];
    list(parts.into_iter().flatten())
}

pub(super) fn run(verb: Verb, session: &mut Session<'_>) -> CommandResult {
    let (services, by) = (session.services.clone(), session.by.clone());
    let desk = services.visitors();
    match verb {
        Verb::SignIn { name, host, group, badge, valid_from, valid_until } => {
            let today = services.site.local_time().date();
            let valid_from = limit(valid_from, today)?;
            let valid_until = limit(valid_until, valid_from.map_or(today, |from| from.date))?;
            let host = host.unwrap_or_default();
            let visitor = desk.sign_in(
                &by,
                SignIn { name, host, badge, groups: group, valid_from, valid_until, ..SignIn::default() },
            )?;
            let cells = cells(&visitor);
            let rows: [_; 7] = std::array::from_fn(|at| (COLUMNS[at], cells[at].clone()));
            session.out.record("visitor", &visitor, rows)
        }
        Verb::SignOut { who, lost } => {
            let visitor = desk.sign_out(&by, desk.find(&who)?, lost)?;
            let (person, badge) = (&visitor.view.person, &visitor.badge);
            report_revocation(&desk.revoked(&visitor)?, session, |pending| {
                let fate = match (lost, pending) {
                    (true, []) => "is blocked",
                    (true, _) => "is being blocked",
                    (false, _) => "is back",
                };
                let report =
                    Report::new("signed_out").json("number", person.number).json("badge", badge.as_str());
                report.say(format!("{} is signed out, and badge {badge} {fate}", person.name))
            })
        }
        Verb::List { state } => {
            let visitors = desk.list(&VisitorFilter { state, ..VisitorFilter::default() }, usize::MAX)?;
            session.out.list("visitor", &visitors, COLUMNS, "no visitor was found", cells)
        }
        Verb::Badges => {
            let empty = "there are no badges; add one with `badgewire visitors add-badge`";
            session.out.list("badge", &desk.badges()?, ["badge", "card", "state"], empty, |view| {
                [view.badge.name.clone(), view.badge.card.to_string(), badge_state(view)]
            })
        }
        Verb::AddBadge { name, card } => {
            let badge = desk.put_badge(&by, &name, &card)?;
            let report = Report::new("badge").json("name", badge.name.as_str()).json("card", badge.card);
            session.out.sentence(&report.say(format!("badge {} has the card {}", badge.name, badge.card)))
        }
        Verb::RemoveBadge { name } => {
            let name = desk.remove_badge(&by, &name)?.name;
            session.out.sentence(
                &Report::new("removed").json("name", name.as_str()).say(format!("badge {name} is removed")),
            )
        }
    }
}
