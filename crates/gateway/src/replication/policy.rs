//! Shares people and rules over MQTT: head office publishes them, and each site that follows it applies them.
//!
//! They are published as several retained parts, with a manifest that has the digest of each part. A site fetches only
//! the parts that it lacks, and applies them together.

use super::digests::{EMPTY_PAGE, PageDigests, digest};
use crate::integrations::blocking;
use crate::integrations::mqtt::session::{Incoming, Session, json, topic};
use crate::model::delivery::Origin;
use crate::site::OpenSite;
use badgewire_access::policy::{Edition, PAGE, SharedRules};
use badgewire_messages::{Error, Result, has_code, message, text};
use badgewire_storage::locked;
use hyper::body::Bytes;
use rumqttc::QoS;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use std::collections::{BTreeMap, BTreeSet};
use std::sync::{Arc, Mutex};
use std::time::Duration;
use tokio::sync::mpsc::Receiver;

const FORMAT: u32 = 1;
const RULES: &str = "policy/rules";
/// Parts are fetched this many at a time, so that a ping gets through on a slow line.
const MAX_PARALLEL_PARTS: usize = 8;
const RETRY: Duration = Duration::from_secs(5);

#[derive(Clone, Serialize, Deserialize)]
struct Manifest {
    format: u32,
    #[serde(flatten)]
    edition: Edition,
    /// The ids of other databases whose sites are to follow this one.
    #[serde(default)]
    replaces: BTreeSet<u32>,
    rules: String,
    /// The digest of each page of people.
    people: Vec<String>,
}

fn page_topic(page: u32) -> String {
    format!("policy/people/{page}")
}

/// What head office has published on this connection.
#[derive(Default)]
struct Sent {
    pages: PageDigests,
    /// The other parts, by topic.
    others: BTreeMap<&'static str, String>,
}

impl Sent {
    /// Returns each part that has changed with its topic, and the manifest last. It returns nothing if the database has
    /// never been edited, so that a head office that is started in the wrong folder does not remove its sites' people.
    fn update(&mut self, open_site: &OpenSite) -> Result<Vec<(String, String)>> {
        let (replaces, (site, edition)) = (open_site.origin()?.replaces, open_site.edition()?);
        if edition.revision == 0 {
            return Ok(Vec::new());
        }
        let (mut pages, rules, mut parts) =
            (site.shared_people(None), json(&site.shared_rules()), Vec::new());
        let numbers = 0..=site.people.last_number() / PAGE;
        numbers.clone().for_each(|page| _ = pages.entry(page).or_default());
        self.pages.update(pages, |page, text| parts.push((page_topic(page), text)));
        let people = numbers.map(|page| self.pages.get(page)).collect();
        let manifest = Manifest { format: FORMAT, edition, replaces, rules: digest(&rules), people };
        for (rest, part) in [(RULES, rules), ("policy", json(&manifest))] {
            if self.others.get(rest) != Some(&part) {
                self.others.insert(rest, part.clone());
                parts.push((rest.into(), part));
            }
        }
        Ok(parts)
    }
}

pub async fn publish(session: &Session<'_>) {
    let (open_site, sent, mut published) =
        (&session.integration.live.site, Arc::<Mutex<Sent>>::default(), None);
    let mut edits = open_site.changes();
    if !session.config.is_head_office {
        return;
    }
    loop {
        let (revision, [first, second]) =
            (edits.get_and_mark_seen().revision(), [open_site.clone(), open_site.clone()]);
        let now =
            blocking(move || first.store.state::<Origin>("")).await.ok().map(|origin| (revision, origin));
        let known = sent.clone();
        if published != now
            && let Ok(parts) = blocking(move || locked(&known).update(&second)).await
        {
            if !session.retain(parts.into_iter().map(|(rest, part)| (session.topic(&rest), part))).await {
                *locked(&sent) = Sent::default();
                tokio::time::sleep(RETRY).await;
                continue;
            }
            published = now;
        }
        let _ = tokio::time::timeout(RETRY, edits.changed()).await;
    }
}

/// An edition that is being fetched.
struct Fetch {
    manifest: Manifest,
    /// The digest of each part that is still needed, by topic.
    needed: BTreeMap<String, String>,
    rules: Bytes,
    /// The pages that differ from the site's own. A page that head office no longer has is filled in as empty at the
    /// start.
    pages: BTreeMap<u32, Bytes>,
}

fn parse<T: DeserializeOwned>(bytes: &[u8]) -> Result<T> {
    serde_json::from_slice(bytes).map_err(|error| Error::invalid(message!(shared_rules_unreadable, error)))
}

fn plan(open_site: &OpenSite, own: &mut PageDigests, head_office: &str, manifest: &[u8]) -> Result<Fetch> {
    let (manifest, site): (Manifest, _) = (parse(manifest)?, open_site.current()?);
    if manifest.format != FORMAT {
        return Err(Error::invalid(message!(shared_rules_too_new, format = manifest.format)));
    }
    let (theirs, ours) = (manifest.edition, site.rules.followed.edition);
    if site.rules.followed.head_office == head_office {
        if theirs.origin != ours.origin && !manifest.replaces.contains(&ours.origin) {
            return Err(Error::invalid(message!(shared_rules_of_other_database)));
        } else if theirs.origin == ours.origin
            && (theirs.epoch, theirs.revision) < (ours.epoch, ours.revision)
        {
            return Err(Error::invalid(message!(shared_rules_too_old)));
        }
    }
    own.update(site.shared_people(Some(head_office)), |_, _| {});
    let differs = |&(page, wanted): &(u32, &String)| own.get(page) != *wanted;
    let needed =
        (0..).zip(&manifest.people).filter(differs).map(|(page, wanted)| (page_topic(page), wanted.clone()));
    let needed = needed.chain([(RULES.into(), manifest.rules.clone())]).collect();
    let pages = own
        .pages()
        .filter(|&page| page as usize >= manifest.people.len())
        .map(|page| (page, EMPTY_PAGE.into()))
        .collect();
    Ok(Fetch { manifest, needed, rules: Bytes::new(), pages })
}

fn apply(open_site: &OpenSite, names: [&str; 2], Fetch { manifest, rules, pages, .. }: Fetch) -> Result<()> {
    let (mut rules, pages): (SharedRules, _) =
        (parse(&rules)?, pages.into_iter().map(|(page, bytes)| Ok((page, parse(&bytes)?))));
    let pages = pages.collect::<Result<_>>()?;
    // Head office still names a door as it did before the site renamed it.
    let present = open_site.present_names()?;
    let granted = rules.groups.iter_mut().flat_map(|group| &mut group.doors).map(|grant| &mut grant.door);
    for door in granted.chain(rules.holidays.iter_mut().flat_map(|holiday| &mut holiday.doors)) {
        if let Some(name) = door.strip_prefix(names[0]).and_then(|rest| present.get(rest.strip_prefix('/')?))
        {
            *door = format!("{}/{name}", names[0]);
        }
    }
    open_site.edit_as_head_office(names[1], |site| site.follow(names, manifest.edition, &rules, &pages))
}

async fn take(
    session: &Session<'_>,
    own_pages: Arc<Mutex<PageDigests>>,
    head_office: &str,
    fetch: &mut Option<Fetch>,
    message: Incoming,
) -> Result<()> {
    let (open_site, names) =
        (session.integration.live.site.clone(), [session.config.site.clone(), head_office.into()]);
    if message.rest == "policy" {
        if !message.payload.is_empty() {
            *fetch = Some(
                blocking(move || plan(&open_site, &mut locked(&own_pages), &names[1], &message.payload))
                    .await?,
            );
        }
        return Ok(());
    }
    let is_needed = |fetch: &&mut Fetch| fetch.needed.get(&message.rest) == Some(&digest(&message.payload));
    let Some(current) = fetch.as_mut().filter(is_needed) else { return Ok(()) };
    current.needed.remove(&message.rest);
    match message.rest.rsplit('/').next().and_then(text::digits) {
        Some(page) => drop(current.pages.insert(page, message.payload)),
        // Apply blocks at once, without waiting for the pages of people.
        None if !current.needed.is_empty() => {
            current.rules = message.payload.clone();
            let blocks = parse::<SharedRules>(&message.payload)?.blocks;
            return blocking(move || {
                open_site.edit_as_head_office(&names[1], |site| site.follow_blocks(&blocks))
            })
            .await;
        }
        None => current.rules = message.payload,
    }
    if let Some(whole) = fetch.take_if(|fetch| fetch.needed.is_empty()) {
        blocking(move || apply(&open_site, names.each_ref().map(|name| &**name), whole)).await?;
        if session
            .integration
            .state
            .borrow()
            .warning
            .as_ref()
            .is_some_and(|warning| has_code!(warning, shared_rules_unusable))
        {
            session.integration.warn(None);
        }
    }
    Ok(())
}

pub async fn follow(
    session: &Session<'_>,
    own_pages: &Arc<Mutex<PageDigests>>,
    mut inbox: Receiver<Incoming>,
) {
    let Some(head_office) = &session.config.follow else { return };
    let (mut fetch, mut subscribed, mut has_failed) = (None::<Fetch>, BTreeSet::<String>::new(), false);
    session.subscribe(topic(head_office, "policy"), QoS::AtLeastOnce).await;
    loop {
        // Subscribing again makes the broker resend its retained messages.
        let is_new = match tokio::time::timeout(RETRY, inbox.recv()).await {
            Ok(None) => return,
            Ok(Some(message)) => {
                let is_new = message.rest == "policy";
                if let Err(error) = take(session, own_pages.clone(), head_office, &mut fetch, message).await {
                    session.integration.warn(Some(message!(shared_rules_unusable, error = error.in_full())));
                    // Try again unless the data is invalid, because a conflict, such as too many people, can be fixed
                    // at the site.
                    has_failed = error.kind != badgewire_messages::ErrorKind::Invalid;
                }
                is_new
            }
            Err(_) if std::mem::take(&mut has_failed) || fetch.is_some() => {
                session.subscribe(topic(head_office, "policy"), QoS::AtLeastOnce).await;
                continue;
            }
            Err(_) => continue,
        };
        // The rules are needed first, and their topic sorts last.
        let wanted: BTreeSet<_> = fetch
            .iter()
            .flat_map(|fetch| fetch.needed.keys().rev())
            .take(MAX_PARALLEL_PARTS)
            .cloned()
            .collect();
        for rest in subscribed.difference(&wanted) {
            session.client.unsubscribe(topic(head_office, rest)).await;
        }
        let fresh = wanted.iter().rev().filter(|rest| is_new || !subscribed.contains(*rest));
        futures_util::future::join_all(
            fresh.map(|rest| session.subscribe(topic(head_office, rest), QoS::AtLeastOnce)),
        )
        .await;
        subscribed = wanted;
    }
}
