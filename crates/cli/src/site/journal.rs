//! `badgewire events`

use super::{CommandResult, Session, list};
use badgewire_gateway::{Entry, Filter, Kinds};
use std::time::Duration;

const PAGE: usize = 2000;
const POLL_INTERVAL: Duration = Duration::from_millis(100);

#[derive(clap::Args)]
pub struct EventArgs {
    /// Show only the entries after this entry number (seq)
    #[arg(long, value_name = "SEQ")]
    after: Option<u64>,
    /// Show only the entries from this date or time on, in the time zone of the site
    #[arg(long, value_name = "TIME", alias = "since")]
    from: Option<String>,
    /// Show only the entries up to this time. A date includes that whole day
    #[arg(long, value_name = "TIME")]
    until: Option<String>,
    /// Show only the entries of this door
    #[arg(long)]
    door: Option<String>,
    /// At a head office: show only the entries that came from this site
    #[arg(long)]
    site: Option<String>,
    /// Show only the entries with this card, whoever held it. The card need not be enrolled
    #[arg(long)]
    card: Option<String>,
    /// List who held the card when, instead of its entries
    #[arg(long, requires = "card", conflicts_with_all = ["after", "from", "until", "door", "site", "person", "kind", "last", "follow", "csv"])]
    holders: bool,
    /// Show only the entries of this person. Give a full name, an id, a card, a ticket or #NUMBER
    #[arg(long, value_name = "WHO")]
    person: Option<String>,
    /// Show only the entries of these kinds, such as denied or forced,left_open
    #[arg(long)]
    kind: Option<Kinds>,
    /// Show only the newest N entries that match
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..=1_000_000))]
    last: Option<u32>,
    /// Keep running, and print new entries as they arrive
    #[arg(short, long)]
    follow: bool,
    /// Print CSV for a spreadsheet
    #[arg(long, conflicts_with = "json")]
    csv: bool,
}

/// Formats an entry as one line that starts with its time.
pub(super) fn words(entry: &Entry, notation: badgewire_access::CardDisplay) -> String {
    let parts = [
        entry.site().map(str::to_owned),
        entry.door().or(entry.line()).map(str::to_owned),
        entry.direction().map(|direction| direction.to_string()),
        entry.person().name.clone(),
        entry.card().map(|card| notation.show_stored(card)),
        entry.ticket().map(|ticket| format!("ticket {ticket}")),
        entry.ecard().map(|ecard| format!("e-card {ecard}")),
        entry.reason().map(|reason| reason.word().replace('_', " ")),
        entry.duty().map(|duty| format!("duty {duty}")),
        entry.outcome().map(|outcome| outcome.to_string()),
        entry.by().map(|by| format!("by {by}")),
    ];
    let about = list(parts.into_iter().flatten());
    let detail =
        entry.detail.as_ref().map(|detail| notation.show_in(detail)).map_or(String::new(), |detail| {
            if about.is_empty() { detail.to_string() } else { format!(": {detail}") }
        });
    format!("{}  {:<8}  {about}{detail}", entry.time.local(), entry.kind())
}

pub(super) fn events(args: EventArgs, session: &mut Session<'_>) -> CommandResult {
    let EventArgs { after, from, until, door, site, card, holders, person, kind, last, follow, csv } = args;
    if let Some(card) = card.as_deref().filter(|_| holders || !(csv || session.out.style.json)) {
        super::reports::card_holders(card, session)?;
        if holders {
            return Ok(());
        }
    }
    let (mut filter, out) = (
        Filter { after, from, until, door, site, card, person, kind, ..Filter::default() },
        &mut *session.out,
    );
    if let Some(last) = last {
        let newest = session
            .services
            .journal()
            .pages(&Filter { newest: true, ..filter.clone() })?
            .next(last as usize)?;
        filter.after = newest.last().map(|oldest| oldest.seq - 1).or(filter.after);
    }
    let mut pages = session.services.journal().pages(&filter)?;
    let notation = session.services.site.config().card_notation;
    if csv {
        out.document(&Entry::csv_header())?;
    }
    loop {
        let page = pages.next(PAGE)?;
        for entry in &page {
            match (csv, out.style.json) {
                (true, _) => out.document(&entry.csv())?,
                (_, true) => out.json(entry)?,
                _ => out.line(&format!("{:>6}  {}", entry.seq, words(entry, notation)))?,
            }
        }
        match (page.len() < PAGE, follow) {
            (true, false) => return Ok(()),
            (true, true) => out.flush().map(|()| std::thread::sleep(POLL_INTERVAL))?,
            (false, _) => {}
        }
    }
}
