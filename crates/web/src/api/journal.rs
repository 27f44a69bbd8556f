//! The journal.

use super::{Api, MAX_STREAMS, Routes, blocking, list, routes};
use crate::problem::{Problem, Result};
use crate::request::{Query, page_size};
use crate::{auth, exports};
use axum::Json;
use axum::extract::State;
use axum::http::{HeaderMap, StatusCode};
use axum::response::sse::{Event, KeepAlive, Sse};
use axum::response::{IntoResponse, Response};
use badgewire_gateway::service::Pages;
use badgewire_gateway::{Entry, Filter};
use badgewire_messages::message;
use futures_util::{StreamExt, TryStreamExt, stream};
use std::time::Duration;
use tokio::sync::{OwnedSemaphorePermit, watch};

const BATCH_SIZE: usize = 500;
/// How often a stream without new entries checks that its token has not been revoked.
const TOKEN_CHECK_INTERVAL: Duration = Duration::from_secs(5);

list!(Events, events: Entry,
    /// This is present if the page is full. For the next page, pass it as `after`, or as `before` if you use
    /// `newest`.
    next: u64);

/// A page of the journal
#[utoipa::path(get, path = "/events", params(Filter), responses((status = OK, body = Events)))]
async fn events(State(api): State<Api>, Query(filter): Query<Filter>) -> Result<Json<Events>> {
    let size = page_size(filter.limit)?;
    let events = api.run(move |services| services.journal().pages(&filter)?.next(size)).await?;
    Ok(Json(Events { next: events.get(size - 1).map(|last| last.seq), events }))
}

/// The journal as CSV
///
/// The file has every entry that matches the filter, unless you give `limit`.
#[utoipa::path(
    get,
    path = "/events/export",
    params(Filter),
    responses((status = OK, body = String, content_type = "text/csv"))
)]
async fn export_events(State(api): State<Api>, Query(filter): Query<Filter>) -> Result<Response> {
    page_size(filter.limit)?;
    api.run(move |services| exports::events(services, &filter)).await
}

/// The state of one event stream. Each has its own cursor in the journal, so a slow client delays nobody and
/// misses nothing.
struct Reader {
    api: Api,
    secret: String,
    pages: Pages,
    news: watch::Receiver<u64>,
    _permit: OwnedSemaphorePermit,
}

impl Reader {
    async fn next(mut self) -> Result<Option<(Vec<Entry>, Self)>> {
        loop {
            self.news.mark_unchanged();
            let entries;
            (entries, self) = blocking(move || {
                let is_allowed = self.api.services.tokens().find(&self.secret)?.is_some();
                Ok((is_allowed.then(|| self.pages.next(BATCH_SIZE)).transpose()?, self))
            })
            .await?;
            if entries.as_ref().is_none_or(|entries| !entries.is_empty()) {
                return Ok(entries.map(|entries| (entries, self)));
            }
            let _ = tokio::time::timeout(TOKEN_CHECK_INTERVAL, self.news.changed()).await;
        }
    }
}

/// Returns the epoch and the `seq` in an event's id. The ids of earlier releases have no epoch.
fn parse_id(id: &str) -> Option<(Option<u64>, u64)> {
    match id.split_once('-') {
        Some((epoch, seq)) => Some((Some(epoch.parse().ok()?), seq.parse().ok()?)),
        None => Some((None, id.parse().ok()?)),
    }
}

/// Stream new journal entries
///
/// The response is a stream of server-sent events. The id of each event is `EPOCH-SEQ`, and its data is the
/// entry. The stream starts after `Last-Event-ID`, which may also be a `seq` alone. Without that header, it starts
/// after `after` or at `from`. Without those, it starts now.
#[utoipa::path(
    get,
    path = "/events/stream",
    params(Filter, ("Last-Event-ID" = Option<String>, Header)),
    responses((status = OK, body = String, content_type = "text/event-stream"))
)]
async fn stream_events(
    State(api): State<Api>,
    headers: HeaderMap,
    Query(mut filter): Query<Filter>,
) -> Result<Response> {
    if let Some(last) = headers.get("last-event-id").filter(|last| !last.is_empty()) {
        let (epoch, seq) = parse_id(last.to_str().unwrap_or_default())
            .ok_or_else(|| Problem::new(StatusCode::BAD_REQUEST, message!(bad_last_event_id)))?;
        (filter.epoch, filter.after) = (epoch.or(filter.epoch), Some(seq));
    }
    if filter.newest || filter.limit.is_some() {
        return Err(Problem::new(StatusCode::BAD_REQUEST, message!(stream_has_no_limit)));
    }
    let full =
        |_| Problem::new(StatusCode::TOO_MANY_REQUESTS, message!(too_many_streams, most = MAX_STREAMS));
    let (_permit, news) =
        (api.streams.clone().try_acquire_owned().map_err(full)?, api.services.site.journal_changes());
    let start = move |services: &std::sync::Arc<badgewire_gateway::Services>| {
        let mut pages = services.journal().pages(&filter)?;
        if filter.after.is_none() && filter.from.is_none() {
            pages.skip_to_end()?;
        }
        pages.rewind_after_restore().map(|()| pages)
    };
    let reader = Reader {
        pages: api.run(start).await?,
        api,
        secret: auth::secret(&headers).unwrap_or_default(),
        news,
        _permit,
    };
    let event = |entry: Entry| {
        Event::default()
            .id(format!("{}-{}", entry.epoch, entry.seq))
            .json_data(entry)
            .map_err(std::io::Error::other)
    };
    let events = stream::try_unfold(reader, Reader::next)
        .map_err(|_| std::io::Error::other("the journal cannot be read"));
    let events = events.map_ok(move |entries| stream::iter(entries).map(event)).try_flatten();
    // An opening comment makes a proxy pass the headers on without waiting for the first entry.
    let events = stream::iter([Ok(Event::default().comment("open"))]).chain(events);
    Ok(Sse::new(events).keep_alive(KeepAlive::default()).into_response())
}

pub const ROUTES: Routes = routes![events, export_events, stream_events];
