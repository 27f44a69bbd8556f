//! The CSV downloads of the API and the console. Each is streamed in parts, at the speed of the client.

use crate::api::streamed;
use crate::ui::exchange::Reply;
use axum::body::Body;
use axum::http::header;
use axum::response::{IntoResponse, Response};
use badgewire_access::export;
use badgewire_gateway::payment::Payment;
use badgewire_gateway::service::{Attendance, HoursFilter, TakingsFilter};
use badgewire_gateway::{Entry, Filter, Services};
use badgewire_messages::Result;
use futures_util::StreamExt;
use std::sync::Arc;

const BATCH_SIZE: usize = 2000;

/// Streams a CSV download, which ends when `next` returns an empty string.
fn csv(name: &str, next: impl FnMut() -> Result<String> + Send + 'static) -> Response {
    let headers = [
        (header::CONTENT_TYPE, "text/csv; charset=utf-8".into()),
        (header::CONTENT_DISPOSITION, format!("attachment; filename=\"{name}.csv\"")),
    ];
    (headers, streamed(next)).into_response()
}

/// Starts a download with a byte-order mark, without which Excel does not read it as UTF-8. The console does this to
/// every CSV file. The API does not, because programs would take the mark for a part of the first column's name.
pub fn for_excel(download: Response) -> Reply {
    let mark = futures_util::stream::iter([Ok("\u{FEFF}".into())]);
    Reply::Raw(download.map(|body| Body::from_stream(mark.chain(body.into_data_stream()))))
}

pub fn events(services: &Arc<Services>, filter: &Filter) -> Result<Response> {
    let (mut pages, mut left) = (services.journal().pages(filter)?, filter.limit.unwrap_or(usize::MAX));
    let mut header = Some(Entry::csv_header());
    Ok(csv("events", move || {
        let page = pages.next(left.min(BATCH_SIZE))?;
        left = if page.len() < BATCH_SIZE { 0 } else { left - page.len() };
        Ok(header.take().into_iter().chain(page.iter().map(Entry::csv)).collect())
    }))
}

pub fn attendance(services: &Arc<Services>, filter: &HoursFilter, name: &str) -> Result<Response> {
    let mut lines = Attendance::csv_lines(&services.reports().attendance(filter)?, filter.by).into_iter();
    Ok(csv(name, move || Ok(lines.by_ref().take(BATCH_SIZE).collect())))
}

/// Each record, or the totals if the filter says what to add them up by.
pub fn takings(services: &Arc<Services>, filter: TakingsFilter) -> Result<Response> {
    if let Some(by) = filter.by {
        let mut text = services.takings().report(&filter)?.csv();
        return Ok(csv(&format!("takings-{by}"), move || Ok(std::mem::take(&mut text))));
    }
    // A mistake in the filter has to be found before the download starts.
    services.takings().records(&filter, None, false, 1)?;
    let (services, mut header, mut last) = (services.clone(), Some(Payment::CSV_HEADER.to_owned()), None);
    Ok(csv("payments", move || {
        let page = services.takings().records(&filter, last, false, BATCH_SIZE)?;
        last = page.last().map(|record| record.number).or(last);
        Ok(header.take().into_iter().chain(page.iter().map(Payment::csv)).collect())
    }))
}

pub fn people(services: &Arc<Services>) -> Result<Response> {
    let site = services.site.current()?;
    let export = export::Export::new(&site);
    let (mut head, mut last) = (Some(export.header() + &export.unheld_blocks().collect::<String>()), 0);
    Ok(csv("people", move || {
        let part = site
            .people
            .after(last)
            .filter(|person| export::Export::has(person))
            .take(BATCH_SIZE)
            .inspect(|person| last = person.number);
        Ok(head.take().into_iter().chain(part.map(|person| export.person(person))).collect())
    }))
}
