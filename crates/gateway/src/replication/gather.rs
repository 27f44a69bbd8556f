//! At a head office: adds each entry from the sites to the journal exactly once, and requests the missing ones.

use crate::config::is_topic_level;
use crate::integrations::blocking;
use crate::integrations::mqtt::journal::{END, ReplayRequest};
use crate::integrations::mqtt::session::{Incoming, Session, json, topic};
use crate::live::LiveState;
use crate::model::delivery::{GatheredEntries, RemoteSite, SeqRange, SiteReport};
use crate::model::{Entry, Kind, Source};
use crate::store::Write;
use badgewire_access::{Person, Site, Usage};
use badgewire_messages::{Result, message, text};
use badgewire_storage::locked;
use rumqttc::QoS;
use serde::Deserialize;
use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};
use tokio::sync::mpsc::Receiver;

const MAX_PER_BATCH: usize = 2000;
/// The maximum number of entries to request at a time, from one site and from all sites together. A broker drops the
/// messages that it cannot queue.
const MAX_REQUESTED: [u64; 2] = [1000, 8000];
/// A request is repeated if none of its entries arrives for this long.
const REPLY_TIMEOUT: Duration = Duration::from_secs(2);
const MAX_SITES: usize = 50_000;
const MAX_DOORS: usize = 10_000;
/// The maximum number of separate ranges of received entries for one site. An entry that would start another range is
/// ignored until it has been requested.
const MAX_RANGES: usize = 2000;
const MAX_ENTRY_BYTES: usize = 16 << 10;

#[derive(Default)]
struct SiteState {
    remote_site: RemoteSite,
    gathered: GatheredEntries,
    /// The ranges that were last requested, and when they were requested or one of their entries last arrived.
    requested: Option<(Vec<SeqRange>, Instant)>,
}

#[derive(Default)]
struct Sites {
    all: HashMap<String, SiteState>,
    /// The names of the sites whose entries may have a gap.
    behind: BTreeSet<String>,
}

/// A copy of the sites' stored state. It is kept between connections, and is loaded again after a failed write.
#[derive(Default)]
pub struct SiteCache(Arc<Mutex<Option<Sites>>>);

#[derive(Deserialize)]
struct EntryKey {
    seq: u64,
    epoch: u64,
    /// It is set if the entry comes from another head office, which has gathered it from one of its sites.
    site: Option<serde::de::IgnoredAny>,
}

/// Finds head office's record of the person in a site's entry. The site numbers its people differently.
fn holder<'a>(site: &'a Site, entry: &Entry) -> Option<&'a Arc<Person>> {
    let who = entry.person();
    who.number?;
    let by_card = entry
        .card()
        .and_then(|card| text::card(card).ok())
        .into_iter()
        .flat_map(|card| site.people.with_card(card));
    let by_ticket = entry.ticket().and_then(|ticket| site.people.with_ticket(ticket));
    let is_named = |person: &&Arc<Person>| person.name == who.name.as_deref().unwrap_or_default();
    who.id.as_deref().and_then(|id| site.people.with_id(id)).or_else(|| {
        let then = site.validity_time(entry.time.at);
        by_card.chain(by_ticket).filter(is_named).min_by_key(|person| person.rank_as_holder(then))
    })
}

/// Collects the writes that result from one batch of messages.
struct Batch<'a> {
    live: &'a LiveState,
    site: Site,
    writes: Vec<Write>,
    usages: BTreeMap<u32, Usage>,
}

impl Batch<'_> {
    /// Adds the entry in a message to the batch. Returns false if it is invalid, already known, or ignored for now.
    fn take_entry(&mut self, known: &mut SiteState, message: &Incoming) -> bool {
        let Ok(EntryKey { seq: seq @ 1..END, epoch, site }) = serde_json::from_slice(&message.payload) else {
            return false;
        };
        let ranges: usize = known.gathered.have.values().map(|have| have.len()).sum();
        let has = |seq| known.gathered.have.get(&epoch).is_some_and(|have| have.contains(&seq));
        let is_requested = known
            .requested
            .iter()
            .flat_map(|requested| &requested.0)
            .any(|span| span.epoch == epoch && (span.first..=span.last).contains(&seq));
        if has(seq) || ranges >= MAX_RANGES && !has(seq - 1) && !is_requested {
            return false;
        }
        known.gathered.have.entry(epoch).or_default().insert(seq..seq + 1);
        known
            .requested
            .iter_mut()
            .filter(|_| is_requested)
            .for_each(|requested| requested.1 = Instant::now());
        if site.is_some() {
            return true;
        }
        // Store a placeholder for an unreadable entry, because leaving it out would make a permanent gap.
        let entry = serde_json::from_slice(&message.payload)
            .ok()
            .filter(|_| message.payload.len() <= MAX_ENTRY_BYTES);
        let mut entry = entry.unwrap_or_else(|| self.live.trouble(message!(entry_unreadable)));
        let holder = holder(&self.site, &entry);
        if let (Kind::Granted, Some(person), Some(door)) = (entry.kind(), holder, entry.door()) {
            let usage = self.usages.entry(person.number).or_insert_with(|| self.live.usage(person));
            // Limit the time to now, so that a site whose clock is ahead does not hide later passages at other sites.
            usage.pass(
                person,
                &format!("{}/{door}", message.site),
                entry.direction(),
                entry.time.at.min(self.live.site.now()),
            );
            usage.clock(entry.duty(), entry.time.at.min(self.live.site.now()));
        }
        if let Some(who) = entry.event.person_mut() {
            who.number = holder.map(|person| person.number);
        }
        let source = Some(Source { site: message.site.clone(), seq, epoch });
        self.writes.push(Entry { seq: 0, epoch: 0, source, ..entry }.into());
        true
    }

    fn take_status(&mut self, known: &mut SiteState, message: &Incoming) {
        let mut remote_site = known.remote_site.clone();
        match (&*message.rest, serde_json::from_slice::<SiteReport>(&message.payload)) {
            ("about", Ok(about)) if about.doors.len() <= MAX_DOORS => remote_site.about = about,
            ("status", _)
                if remote_site.is_online != (message.payload == "online") || remote_site.since.is_none() =>
            {
                (remote_site.is_online, remote_site.since) =
                    (message.payload == "online", Some(self.live.site.now()));
                known.requested = None;
            }
            _ => {}
        }
        if remote_site != known.remote_site {
            self.writes.push(Write::state(&message.site, &remote_site));
            self.writes.extend(
                (remote_site.doors(&message.site) != known.remote_site.doors(&message.site))
                    .then_some(Write::RemoteDoorsChanged),
            );
            known.remote_site = remote_site;
        }
    }
}

impl Sites {
    fn load(live: &LiveState) -> Result<Self> {
        let mut sites = Self::default();
        for (name, remote_site) in live.site.store.states()? {
            sites.all.entry(name).or_default().remote_site = remote_site;
        }
        for (name, gathered) in live.site.store.states()? {
            sites.all.entry(name).or_default().gathered = gathered;
        }
        sites.behind = sites.all.keys().cloned().collect();
        Ok(sites)
    }

    fn take(&mut self, live: &LiveState, messages: &[Incoming]) -> Result<()> {
        let mut batch = Batch { live, site: live.site.loaded(), writes: Vec::new(), usages: BTreeMap::new() };
        let mut changed = BTreeSet::new();
        for message in
            messages.iter().filter(|message| is_topic_level(&message.site) && !message.payload.is_empty())
        {
            if self.all.len() >= MAX_SITES && !self.all.contains_key(&message.site) {
                continue;
            }
            let known = self.all.entry(message.site.clone()).or_insert_with(|| {
                batch.writes.push(Write::state(&message.site, &RemoteSite::default()));
                SiteState::default()
            });
            let is_new = match &*message.rest {
                "events" | "events/replayed" => batch.take_entry(known, message),
                "journal" => serde_json::from_slice(&message.payload).is_ok_and(|published| {
                    std::mem::replace(&mut known.gathered.published, published) != known.gathered.published
                }),
                _ => (batch.take_status(known, message), false).1,
            };
            changed.extend(is_new.then_some(&message.site));
        }
        let Batch { mut writes, usages, .. } = batch;
        writes.extend(changed.iter().map(|&name| Write::state(name, &self.all[name].gathered)));
        writes.extend(usages.iter().map(|(&number, usage)| Write::Usage(number, usage.clone())));
        if !writes.is_empty() {
            live.site.try_commit(&Vec::from_iter(&writes), false)?;
        }
        live.usages.extend(usages);
        self.behind.extend(changed.into_iter().cloned());
        Ok(())
    }

    /// Returns the ranges to request from each site. The sites that have waited longest come first.
    fn requests(&mut self) -> Vec<(String, SeqRange)> {
        let size = |span: &SeqRange| (span.last - span.first).saturating_add(1);
        let (mut room, mut due, mut requests) = (MAX_REQUESTED[1], Vec::new(), Vec::new());
        self.behind.retain(|name| {
            let known = &self.all[name];
            let gaps = known.gathered.gaps();
            let is_open = |requested: &SeqRange| {
                gaps.iter().any(|gap| {
                    gap.epoch == requested.epoch && gap.first <= requested.last && requested.first <= gap.last
                })
            };
            match &known.requested {
                Some((requested, at)) if at.elapsed() < REPLY_TIMEOUT && requested.iter().any(is_open) => {
                    room = room.saturating_sub(requested.iter().map(size).sum())
                }
                requested
                    if (known.remote_site.is_online || known.remote_site.since.is_none())
                        && !gaps.is_empty() =>
                {
                    due.push((requested.as_ref().map(|requested| requested.1), name.clone(), gaps.clone()))
                }
                _ => {}
            }
            !gaps.is_empty()
        });
        due.sort_by_key(|due| due.0);
        for (_, name, gaps) in due {
            let (mut left, mut requested) = (room.min(MAX_REQUESTED[0]), Vec::new());
            for gap in gaps.into_iter().take(50) {
                let count = size(&gap).min(left);
                requested.extend((count > 0).then(|| SeqRange { last: gap.first + (count - 1), ..gap }));
                (left, room) = (left - count, room - count);
            }
            requests.extend(requested.iter().map(|span| (name.clone(), *span)));
            if let Some(known) = self.all.get_mut(&name).filter(|_| !requested.is_empty()) {
                known.requested = Some((requested, Instant::now()));
            }
        }
        requests
    }
}

/// The topics to subscribe to for each site. The first three are retained.
const TOPICS: [&str; 4] = ["status", "about", "journal", "events/#"];
/// If this many entries arrive at once, the broker's queue may have been full.
const LARGE_BATCH: usize = 200;

pub async fn run(session: &Session<'_>, cache: &SiteCache, mut inbox: Receiver<Incoming>) {
    if !session.config.is_head_office {
        return;
    }
    let subscribe = async |topics: &[&str]| {
        for rest in topics {
            session.subscribe(topic("+", rest), QoS::AtLeastOnce).await;
        }
    };
    subscribe(&TOPICS).await;
    let mut flooded_at = None;
    let mut has_failed = false;
    loop {
        let (live, cache, mut messages) = (session.integration.live.clone(), cache.0.clone(), Vec::new());
        let _ = tokio::time::timeout(REPLY_TIMEOUT / 2, inbox.recv_many(&mut messages, MAX_PER_BATCH)).await;
        // A broker whose queue is full also drops retained messages. Subscribing again makes it resend them.
        if flooded_at.take_if(|at: &mut Instant| at.elapsed() >= 5 * REPLY_TIMEOUT).is_some() {
            subscribe(&TOPICS[..3]).await;
        }
        if messages.iter().filter(|message| message.rest.starts_with("events")).count() >= LARGE_BATCH {
            flooded_at.get_or_insert_with(Instant::now);
        }
        let step = blocking(move || {
            let mut cache = locked(&cache);
            let mut sites = cache.take().map_or_else(|| Sites::load(&live), Ok)?;
            sites.take(&live, &messages)?;
            Ok(cache.insert(sites).requests())
        });
        match step.await {
            Ok(requests) => {
                if std::mem::take(&mut has_failed) {
                    session.integration.warn(None);
                    subscribe(&TOPICS).await;
                }
                for (site, SeqRange { first, last, .. }) in requests {
                    let request = json(&ReplayRequest { from: first, to: Some(last) });
                    session.send(topic(&site, "replay"), request, false).await;
                }
            }
            Err(error) => {
                has_failed = true;
                session.integration.warn(Some(message!(gathered_not_stored, error)));
                tokio::time::sleep(REPLY_TIMEOUT).await;
            }
        }
    }
}
