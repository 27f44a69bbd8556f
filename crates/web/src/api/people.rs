//! People, their cards, and tickets.

use super::{Api, Routes, list};
use crate::auth::{Admin, Operator};
use crate::problem::Result;
use crate::request::{Body, Path, Query, Upload, page_size};
use axum::Json;
use axum::extract::{RawQuery, State};
use axum::http::StatusCode;
use axum::response::Response;
use badgewire_access::import::Options;
use badgewire_access::{Block, BlockReason, Person, PersonChange};
use badgewire_gateway::service::{Batch, Imported, PeopleFilter, PersonView, Revoked};
use badgewire_messages::text;
use utoipa_axum::routes;

list!(People, people: PersonView,
    /// This is present if the page is full. Pass it as `after` to get the next page.
    next: u32);
list!(Tickets, tickets: PersonView,
    /// This is present if the page is full. Pass it as `after` to get the next page.
    next: u32);
list!(Issued, tickets: Person);
list!(Blocks, blocks: Block);

#[derive(serde::Serialize, utoipa::ToSchema)]
struct Blocked {
    card: String,
    reason: BlockReason,
    /// The doors that the card may still open, because their controllers are not updated yet.
    pending: Vec<String>,
}

#[derive(serde::Serialize, utoipa::ToSchema)]
struct Erased {
    /// The number of journal entries from which the person was erased.
    entries: usize,
}

async fn page(api: &Api, filter: PeopleFilter, tickets: bool) -> Result<(Vec<PersonView>, Option<u32>)> {
    let size = page_size(filter.limit)?;
    let found = api.run(move |services| services.people().list(&filter, tickets, size)).await?;
    let next = found.get(size - 1).map(|last| last.person.number);
    Ok((found, next))
}

/// A page of people
#[utoipa::path(get, path = "/people", params(PeopleFilter), responses((status = OK, body = People)))]
async fn people(State(api): State<Api>, Query(filter): Query<PeopleFilter>) -> Result<Json<People>> {
    page(&api, filter, false).await.map(|(people, next)| Json(People { people, next }))
}

/// Add a person (operator)
#[utoipa::path(post, path = "/people", request_body = PersonChange, responses((status = CREATED, body = PersonView)))]
async fn add_person(
    State(api): State<Api>,
    Operator(by): Operator,
    Body(change): Body<PersonChange>,
) -> Result<(StatusCode, Json<PersonView>)> {
    Ok((
        StatusCode::CREATED,
        api.json(move |services| services.people().change_person(&by, None, |_| Ok(change))).await?,
    ))
}

/// One person or ticket
#[utoipa::path(get, path = "/people/{number}", responses((status = OK, body = PersonView)))]
async fn person(State(api): State<Api>, Path(number): Path<u32>) -> Result<Json<PersonView>> {
    api.json(move |services| services.people().get(number)).await
}

/// Change, block or unblock a person, or void a ticket (operator)
#[utoipa::path(
    patch,
    path = "/people/{number}",
    request_body = PersonChange,
    responses((status = OK, body = PersonView))
)]
async fn change_person(
    State(api): State<Api>,
    Operator(by): Operator,
    Path(number): Path<u32>,
    Body(change): Body<PersonChange>,
) -> Result<Json<PersonView>> {
    api.json(move |services| services.people().change_person(&by, Some(number.into()), |_| Ok(change))).await
}

/// Remove a person, but keep their entries in the journal (operator)
#[utoipa::path(delete, path = "/people/{number}", responses((status = NO_CONTENT)))]
async fn remove_person(
    State(api): State<Api>,
    Operator(by): Operator,
    Path(number): Path<u32>,
) -> Result<StatusCode> {
    api.act(move |services| services.people().remove_person(&by, number)).await
}

/// Let a person enter again although their exit was not recorded (operator)
#[utoipa::path(post, path = "/people/{number}/forgive", responses((status = OK, body = PersonView)))]
async fn forgive(
    State(api): State<Api>,
    Operator(by): Operator,
    Path(number): Path<u32>,
) -> Result<Json<PersonView>> {
    api.json(move |services| services.people().forgive(&by, number)).await
}

/// Remove a person, and erase their details from the journal (admin)
#[utoipa::path(post, path = "/people/{number}/erase", responses((status = OK, body = Erased)))]
async fn erase(State(api): State<Api>, Admin(by): Admin, Path(number): Path<u32>) -> Result<Json<Erased>> {
    api.json(move |services| Ok(Erased { entries: services.people().erase(&by, number)? })).await
}

/// Import a people file (admin)
///
/// If any row is wrong, nothing is imported.
#[utoipa::path(
    post,
    path = "/people/import",
    params(Options),
    request_body(
        content = String,
        content_type = "application/octet-stream",
        description = "CSV, xlsx, UserCard.txt or PR Master's CSV"
    ),
    responses((status = OK, body = Imported))
)]
async fn import_people(
    State(api): State<Api>,
    Admin(by): Admin,
    RawQuery(query): RawQuery,
    Upload(file): Upload,
) -> Result<Json<Imported>> {
    // The usual extractor cannot read a parameter that is repeated.
    let options: Options = serde_html_form::from_str(&query.unwrap_or_default()).map_err(|error| {
        badgewire_messages::Error::invalid(badgewire_messages::message!(bad_parameter, error))
    })?;
    api.json(move |services| services.people().import(&by, &file, &options)).await
}

/// All people and tickets as a people file, without PINs
#[utoipa::path(get, path = "/people/export", responses((status = OK, body = String, content_type = "text/csv")))]
async fn export_people(State(api): State<Api>) -> Result<Response> {
    api.run(crate::exports::people).await
}

/// The blocked cards
#[utoipa::path(get, path = "/blocks", responses((status = OK, body = Blocks)))]
async fn blocks(State(api): State<Api>) -> Result<Json<Blocks>> {
    api.json(|services| Ok(Blocks { blocks: services.site.current()?.rules.blocks.clone() })).await
}

/// Block a card as lost or replaced (operator)
#[utoipa::path(post, path = "/blocks", request_body = Block, responses((status = OK, body = Blocked)))]
async fn block_card(
    State(api): State<Api>,
    Operator(by): Operator,
    Body(block): Body<Block>,
) -> Result<Json<Blocked>> {
    api.json(move |services| {
        let block = services.site.edit(&by, |site| site.block_card(block))?;
        Ok(Blocked {
            card: block.card.to_string(),
            reason: block.reason,
            pending: services.controllers().doors_still_open_to(&Revoked::cards([block.card]))?,
        })
    })
    .await
}

/// Unblock a card (operator)
#[utoipa::path(delete, path = "/blocks/{card}", responses((status = NO_CONTENT)))]
async fn unblock_card(
    State(api): State<Api>,
    Operator(by): Operator,
    Path(card): Path<String>,
) -> Result<StatusCode> {
    api.act(move |services| services.site.edit(&by, |site| site.unblock_card(text::card(&card)?))).await
}

/// A page of tickets
#[utoipa::path(get, path = "/tickets", params(PeopleFilter), responses((status = OK, body = Tickets)))]
async fn tickets(State(api): State<Api>, Query(filter): Query<PeopleFilter>) -> Result<Json<Tickets>> {
    page(&api, filter, true).await.map(|(tickets, next)| Json(Tickets { tickets, next }))
}

/// Issue a batch of tickets (operator)
#[utoipa::path(post, path = "/tickets", request_body = Batch, responses((status = CREATED, body = Issued)))]
async fn issue_tickets(
    State(api): State<Api>,
    Operator(by): Operator,
    Body(batch): Body<Batch>,
) -> Result<(StatusCode, Json<Issued>)> {
    let issued = api.json(move |services| {
        Ok(Issued {
            tickets: services
                .people()
                .issue_tickets(&by, batch)?
                .iter()
                .map(|ticket| Person::clone(ticket))
                .collect(),
        })
    });
    Ok((StatusCode::CREATED, issued.await?))
}

pub fn routes() -> Routes {
    Routes::new()
        .routes(routes!(people, add_person))
        .routes(routes!(person, change_person, remove_person))
        .routes(routes!(forgive))
        .routes(routes!(erase))
        .routes(routes!(import_people))
        .routes(routes!(export_people))
        .routes(routes!(blocks, block_card))
        .routes(routes!(unblock_card))
        .routes(routes!(tickets, issue_tickets))
}
