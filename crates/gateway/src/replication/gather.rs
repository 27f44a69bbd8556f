//! At head office: takes each site's entries into the journal once, and asks for those that are missing.

use crate::config::is_level;
use crate::integrations::blocking;
use crate::integrations::mqtt::journal::{END, Request};
use crate::integrations::mqtt::session::{Incoming, Session, json, topic};
use crate::live::LiveState;
use crate::model::delivery::{About, Gathered, Member, Span};
use crate::model::{Entry, Kind, Source};
use crate::store::Write;
use badgewire_access::{Person, Site, Usage};
use badgewire_messages::{Result, message, text};
use badgewire_storage::locked;
use rumqttc::{PublishOptions, QoS};
use serde::Deserialize;
use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};
use tokio::sync::mpsc::Receiver;

const MAX_AT_ONCE: usize = 2000;
/// The most entries that are asked of one site, and of all, at a time. A broker drops what it cannot queue.
const MAX_ASKED: [u64; 2] = [1000, 8000];
/// A request that brings nothing for this long is made again.
const REPLY_TIMEOUT: Duration = Duration::from_secs(2);
const MAX_SITES: usize = 50_000;
const MAX_DOORS: usize = 10_000;
/// Beyond this many separate stretches of one site, an entry waits until it is asked for.
const MAX_STRETCHES: usize = 2000;
const MAX_ENTRY_BYTES: usize = 16 << 10;

#[derive(Default)]
struct Known {
    member: Member,
    gathered: Gathered,
    /// What was last asked for, and when some of it last came.
    asked: Option<(Vec<Span>, Instant)>,
}

#[derive(Default)]
struct Sites {
    all: HashMap<String, Known>,
    /// Those that may have a gap.
    behind: BTreeSet<String>,
}

/// As on disk. It outlasts connections, and is read again after a write has failed.
#[derive(Default)]
pub struct SiteCache(Arc<Mutex<Option<Sites>>>);

#[derive(Deserialize)]
struct Key {
    seq: u64,
    epoch: u64,
    /// Another head office has gathered it.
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
    who.id.as_deref().and_then(|id| site.people.with_id(id)).or(by_card.chain(by_ticket).find(is_named))
}

/// What one batch of messages comes to.
struct Batch<'a> {
    live: &'a LiveState,
    site: Site,
    writes: Vec<Write>,
    usages: BTreeMap<u32, Usage>,
}

impl Batch<'_> {
    /// Tells whether it is new.
    fn take_entry(&mut self, known: &mut Known, message: &Incoming) -> bool {
        let Ok(Key { seq: seq @ 1..END, epoch, site }) = serde_json::from_slice(&message.payload) else {
            return false;
        };
        let stretches: usize = known.gathered.have.values().map(|have| have.len()).sum();
        let has = |seq| known.gathered.have.get(&epoch).is_some_and(|have| have.contains(&seq));
        let is_asked = known
            .asked
            .iter()
            .flat_map(|asked| &asked.0)
            .any(|span| span.epoch == epoch && (span.first..=span.last).contains(&seq));
        if has(seq) || stretches >= MAX_STRETCHES && !has(seq - 1) && !is_asked {
            return false;
        }
        known.gathered.have.entry(epoch).or_default().insert(seq..seq + 1);
        known.asked.iter_mut().filter(|_| is_asked).for_each(|asked| asked.1 = Instant::now());
        if site.is_some() {
            return true;
        }
        // Leaving it out would be a gap for ever.
        let entry = serde_json::from_slice(&message.payload)
            .ok()
            .filter(|_| message.payload.len() <= MAX_ENTRY_BYTES);
        let mut entry = entry.unwrap_or_else(|| self.live.trouble(message!(entry_unreadable)));
        let holder = holder(&self.site, &entry);
        if let (Kind::Granted, Some(person), Some(door)) = (entry.kind(), holder, entry.door()) {
            let usage = self.usages.entry(person.number).or_insert_with(|| self.live.usage(person));
            // A site whose clock is ahead must not hide what others see later.
            usage.pass(
                person,
                &format!("{}/{door}", message.site),
                entry.direction(),
                entry.time.at.min(self.live.site.now()),
            );
        }
        if let Some(who) = entry.event.person_mut() {
            who.number = holder.map(|person| person.number);
        }
        let source = Some(Source { site: message.site.clone(), seq, epoch });
        self.writes.push(Entry { seq: 0, epoch: 0, source, ..entry }.into());
        true
    }

    fn take_news(&mut self, known: &mut Known, message: &Incoming) {
        let mut member = known.member.clone();
        match (&*message.rest, serde_json::from_slice::<About>(&message.payload)) {
            ("about", Ok(about)) if about.doors.len() <= MAX_DOORS => member.about = about,
            ("status", _) if member.is_online != (message.payload == "online") || member.since.is_none() => {
                (member.is_online, member.since) = (message.payload == "online", Some(self.live.site.now()));
                known.asked = None;
            }
            _ => {}
        }
        if member != known.member {
            self.writes.push(Write::state(&message.site, &member));
            self.writes.extend(
                (member.doors(&message.site) != known.member.doors(&message.site)).then_some(Write::FarDoors),
            );
            known.member = member;
        }
    }
}

impl Sites {
    fn load(live: &LiveState) -> Result<Self> {
        let mut sites = Self::default();
        for (name, member) in live.site.store.states()? {
            sites.all.entry(name).or_default().member = member;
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
            messages.iter().filter(|message| is_level(&message.site) && !message.payload.is_empty())
        {
            if self.all.len() >= MAX_SITES && !self.all.contains_key(&message.site) {
                continue;
            }
            let known = self.all.entry(message.site.clone()).or_insert_with(|| {
                batch.writes.push(Write::state(&message.site, &Member::default()));
                Known::default()
            });
            let is_new = match &*message.rest {
                "events" | "events/replayed" => batch.take_entry(known, message),
                "journal" => serde_json::from_slice(&message.payload).is_ok_and(|published| {
                    std::mem::replace(&mut known.gathered.published, published) != known.gathered.published
                }),
                _ => (batch.take_news(known, message), false).1,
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

    /// Those who have waited longest are asked first.
    fn requests(&mut self) -> Vec<(String, Span)> {
        let size = |span: &Span| (span.last - span.first).saturating_add(1);
        let (mut room, mut due, mut requests) = (MAX_ASKED[1], Vec::new(), Vec::new());
        self.behind.retain(|name| {
            let known = &self.all[name];
            let gaps = known.gathered.gaps();
            let is_open = |asked: &Span| {
                gaps.iter()
                    .any(|gap| gap.epoch == asked.epoch && gap.first <= asked.last && asked.first <= gap.last)
            };
            match &known.asked {
                Some((asked, at)) if at.elapsed() < REPLY_TIMEOUT && asked.iter().any(is_open) => {
                    room = room.saturating_sub(asked.iter().map(size).sum())
                }
                asked if (known.member.is_online || known.member.since.is_none()) && !gaps.is_empty() => {
                    due.push((asked.as_ref().map(|asked| asked.1), name.clone(), gaps.clone()))
                }
                _ => {}
            }
            !gaps.is_empty()
        });
        due.sort_by_key(|due| due.0);
        for (_, name, gaps) in due {
            let (mut left, mut asked) = (room.min(MAX_ASKED[0]), Vec::new());
            for gap in gaps.into_iter().take(50) {
                let count = size(&gap).min(left);
                asked.extend((count > 0).then(|| Span { last: gap.first + (count - 1), ..gap }));
                (left, room) = (left - count, room - count);
            }
            requests.extend(asked.iter().map(|span| (name.clone(), *span)));
            if let Some(known) = self.all.get_mut(&name).filter(|_| !asked.is_empty()) {
                known.asked = Some((asked, Instant::now()));
            }
        }
        requests
    }
}

/// The retained ones come first.
const TOPICS: [&str; 4] = ["status", "about", "journal", "events/#"];
/// So many entries at once may have filled the broker's queue.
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
        let _ = tokio::time::timeout(REPLY_TIMEOUT / 2, inbox.recv_many(&mut messages, MAX_AT_ONCE)).await;
        // A broker whose queue is full drops retained messages too, and sends them again to a new subscription.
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
                for (site, Span { first, last, .. }) in requests {
                    let request = json(&Request { from: first, to: Some(last) });
                    let _ = session
                        .client
                        .publish(topic(&site, "replay"), request, PublishOptions::at_least_once())
                        .await;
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
