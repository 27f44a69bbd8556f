//! Collects log records, or polls for cards.

use super::Client;
use crate::listener::Events;
use crate::poll_schedule::{PollSchedule, Turn};
use crate::{Error, ErrorKind, Event};
use badgewire_proto::soyal::{Command, Node, Record, Reply};
use std::collections::HashMap;
use std::time::Duration;
use tokio::time::Instant;

const DELETE_RETRY_DELAY: Duration = Duration::from_secs(2);
const CLOSING_ATTEMPTS: usize = 3;

pub(crate) struct Watch {
    pub client: Client,
    schedule: PollSchedule<Node>,
    polls_for_cards: bool,
    /// The oldest record of this controller has been reported and is to be deleted next.
    to_delete: Option<(Node, Record)>,
    /// Reported records whose deletion was not acknowledged.
    unconfirmed_deletes: HashMap<Node, Record>,
    /// For each controller that refuses to delete, the time of its last refusal.
    refusals: HashMap<Node, Instant>,
}

impl Watch {
    pub fn new(client: Client, nodes: impl IntoIterator<Item = Node>, polls_for_cards: bool) -> Self {
        let schedule = PollSchedule::new(nodes, |node| Some(node.get()));
        Self {
            client,
            schedule,
            polls_for_cards,
            to_delete: None,
            unconfirmed_deletes: HashMap::new(),
            refusals: HashMap::new(),
        }
    }

    pub async fn step(&mut self, events: &mut Events) -> Result<(), Error> {
        if let Some((node, record)) = self.to_delete.take() {
            events.extend(self.delete(node, record).await.map(Event::Trouble));
            return Ok(());
        }
        match self.schedule.turn() {
            Turn::Poll(node) if self.polls_for_cards => {
                let result = self.client.poll(node).await;
                let reply = self.schedule.record_result(node, result, events)?;
                self.refuse_all(reply.map(|reply| (node, reply)), events).await;
            }
            Turn::Poll(node) => {
                let result = self.client.attempt(node, &Command::ReadLog).await;
                if let Some(reply) = self.schedule.record_result(node, result, events)? {
                    events.extend(self.take(node, reply).map(|record| Event::Record(node, record)));
                }
            }
            Turn::Idle(time) => {
                if let Some(frame) = self.client.link.idle(time).await? {
                    self.client.keep_late(&frame);
                }
                if self.polls_for_cards && !time.is_zero() {
                    self.refuse_all(None, events).await;
                }
            }
        }
        Ok(())
    }

    /// Takes the answer to 25H, and gives the record if it is new.
    fn take(&mut self, node: Node, reply: Option<Reply>) -> Option<Record> {
        let unconfirmed = self.unconfirmed_deletes.remove(&node);
        let Some(Reply::Record(record)) = reply else { return None };
        self.to_delete = Some((node, record.clone()));
        let is_new = unconfirmed.as_ref() != Some(&record);
        is_new.then_some(record).inspect(|_| self.schedule.skip_pause())
    }

    /// Deletes the oldest record, and returns the error if the controller refuses for the first time. The
    /// command is never simply repeated: the next read shows whether it worked.
    async fn delete(&mut self, node: Node, record: Record) -> Option<Error> {
        self.unconfirmed_deletes.insert(node, record);
        if self.refusals.get(&node).is_some_and(|refused| refused.elapsed() < DELETE_RETRY_DELAY) {
            return None;
        }
        match self.client.attempt(node, &Command::DeleteLog).await {
            Ok(_) => {
                self.unconfirmed_deletes.remove(&node);
                self.refusals.remove(&node);
                None
            }
            Err(error) if error.kind() == ErrorKind::Refused && self.refusals.insert(node, Instant::now()).is_none() => {
                Some(error.with_hint("it will not delete its oldest record, so the later ones cannot be read; check the dialect"))
            }
            Err(_) => None,
        }
    }

    /// Reports everybody who is waiting, and refuses them with 05H. That is the only verdict that is harmless
    /// in every dialect, since 84H writes users on `e`.
    async fn refuse_all(&mut self, newest: Option<(Node, Reply)>, events: &mut Events) {
        let mut waiting = Vec::new();
        for (node, reply) in self.client.take_late().into_iter().chain(newest) {
            let event = match reply {
                Reply::Card(swipe) => Event::Swipe(node, swipe),
                Reply::Keys { value, mode_8 } => Event::Keys(node, value, mode_8),
                Reply::PinGiven { pin, .. } => Event::Keys(node, pin, true),
                _ => continue,
            };
            waiting.push((node, event.card()));
            events.push_back(event);
        }
        for (node, card) in waiting {
            // A controller that gets no verdict gives up by itself.
            let _ = self.client.refuse(node, card).await;
        }
    }

    pub async fn close(mut self, delete: bool) -> Result<(), Error> {
        if let Some((node, record)) = self.to_delete.take().filter(|_| delete) {
            self.delete(node, record).await;
        }
        for _ in 0..CLOSING_ATTEMPTS {
            for (node, record) in std::mem::take(&mut self.unconfirmed_deletes) {
                match self.client.oldest_record(node).await {
                    Ok(oldest) if oldest.as_ref() == Some(&record) => drop(self.delete(node, record).await),
                    Ok(_) => {}
                    Err(error) => return Err(undeleted(node).with_source(error)),
                }
            }
        }
        self.unconfirmed_deletes.into_keys().next().map_or(Ok(()), |node| Err(undeleted(node)))
    }
}

fn undeleted(node: Node) -> Error {
    Error::new(
        ErrorKind::Unknown,
        format!("the last record from controller {node} may not have been deleted"),
    )
    .with_hint("nothing is lost, but it may be reported once more next time")
}
