//! People, their cards, and tickets.

use super::versions::{Condition, Record, Tagged};
use super::{Api, Routes, list, routes};
use crate::auth::{Admin, Operator};
use crate::problem::{Problem, Result};
use crate::request::{Body, Path, Query, Upload, page_size};
use axum::Json;
use axum::extract::{RawQuery, State};
use axum::http::StatusCode;
use axum::response::{IntoResponse, Response};
use badgewire_access::import::Options;
use badgewire_access::{Block, BlockReason, Person, PersonChange};
use badgewire_gateway::service::{self, Batch, Imported, PeopleFilter, PersonView, Revoked};
use badgewire_messages::{Error, message, text};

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
#[utoipa::path(
    post,
    path = "/people",
    request_body = PersonChange,
    responses((status = CREATED, body = PersonView, headers(("ETag" = String))))
)]
async fn add_person(
    State(api): State<Api>,
    Operator(by): Operator,
    Body(change): Body<PersonChange>,
) -> Result<Response> {
    let added = api
        .run(move |services| {
            Tagged::person(services, services.people().change_person(&by, None, |_| Ok(change))?)
        })
        .await?;
    Ok((StatusCode::CREATED, added.location(), added).into_response())
}

/// One person or ticket
#[utoipa::path(
    get,
    path = "/people/{number}",
    responses((status = OK, body = PersonView, headers(("ETag" = String))))
)]
async fn person(State(api): State<Api>, Path(number): Path<u32>) -> Result<Tagged<PersonView>> {
    api.run(move |services| Tagged::person(services, services.people().get(number)?)).await
}

/// The person who has this id of your own
#[utoipa::path(
    get,
    path = "/people/by-id/{id}",
    responses((status = OK, body = PersonView, headers(("ETag" = String))))
)]
async fn person_by_id(State(api): State<Api>, Path(id): Path<String>) -> Result<Tagged<PersonView>> {
    api.run(move |services| {
        let number = service::People::number_of_id(&services.site.current()?, &id)
            .ok_or_else(|| Error::not_found(message!(nobody_has_id, id = text::shorten(&id))))?;
        Tagged::person(services, services.people().get(number)?)
    })
    .await
}

/// Add or change the person who has this id of your own (operator)
///
/// A field that is left out keeps its value, so a card that was given in the console stays.
#[utoipa::path(
    put,
    path = "/people/by-id/{id}",
    request_body = PersonChange,
    params(Condition),
    responses(
        (status = OK, body = PersonView, headers(("ETag" = String))),
        (status = CREATED, body = PersonView, headers(("ETag" = String), ("Location" = String)))
    )
)]
async fn put_person_by_id(
    State(api): State<Api>,
    Operator(by): Operator,
    condition: Condition,
    Path(id): Path<String>,
    Body(change): Body<PersonChange>,
) -> Result<Response> {
    let api = api.only_if(condition, Record::PersonWithId(id.clone()));
    api.run(move |services| {
        let (view, is_new) = services.people().put_by_id(&by, &id, change)?;
        let person = Tagged::person(services, view)?;
        let status = if is_new { StatusCode::CREATED } else { StatusCode::OK };
        Ok((status, is_new.then(|| person.location()), person).into_response())
    })
    .await
}

/// Change, block or unblock a person, or void a ticket (operator)
#[utoipa::path(
    patch,
    path = "/people/{number}",
    request_body = PersonChange,
    params(Condition),
    responses((status = OK, body = PersonView, headers(("ETag" = String))))
)]
async fn change_person(
    State(api): State<Api>,
    Operator(by): Operator,
    condition: Condition,
    Path(number): Path<u32>,
    Body(change): Body<PersonChange>,
) -> Result<Tagged<PersonView>> {
    let api = api.only_if(condition, Record::Person(number));
    api.run(move |services| {
        Tagged::person(services, services.people().change_person(&by, Some(number.into()), |_| Ok(change))?)
    })
    .await
}

/// Remove a person, but keep their entries in the journal (operator)
#[utoipa::path(delete, path = "/people/{number}", params(Condition), responses((status = NO_CONTENT)))]
async fn remove_person(
    State(api): State<Api>,
    Operator(by): Operator,
    condition: Condition,
    Path(number): Path<u32>,
) -> Result<StatusCode> {
    let api = api.only_if(condition, Record::Person(number));
    api.act(move |services| services.people().remove_person(&by, number)).await
}

/// Let a person enter again although their exit was not recorded (operator)
#[utoipa::path(
    post,
    path = "/people/{number}/forgive",
    params(Condition),
    responses((status = OK, body = PersonView, headers(("ETag" = String))))
)]
async fn forgive(
    State(api): State<Api>,
    Operator(by): Operator,
    condition: Condition,
    Path(number): Path<u32>,
) -> Result<Tagged<PersonView>> {
    let api = api.only_if(condition, Record::Person(number));
    api.run(move |services| Tagged::person(services, services.people().forgive(&by, number)?)).await
}

/// Remove a person, and erase their details from the journal (admin)
#[utoipa::path(
    post,
    path = "/people/{number}/erase",
    params(Condition),
    responses((status = OK, body = Erased))
)]
async fn erase(
    State(api): State<Api>,
    Admin(by): Admin,
    condition: Condition,
    Path(number): Path<u32>,
) -> Result<Json<Erased>> {
    let api = api.only_if(condition, Record::Person(number));
    api.json(move |services| Ok(Erased { entries: services.people().erase(&by, number)? })).await
}

/// Import a people file (operator)
///
/// If any row is wrong, nothing is imported. `create_groups` needs the role admin, and the site remembers
/// `column` only from an admin.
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
    Operator(by): Operator,
    admin: Result<Admin>,
    RawQuery(query): RawQuery,
    Upload(file): Upload,
) -> Result<Json<Imported>> {
    // The usual extractor cannot read a parameter that is repeated.
    let mut options: Options = serde_html_form::from_str(&query.unwrap_or_default())
        .map_err(|error| Error::invalid(message!(bad_parameter, error)))?;
    options.is_for_one_file = admin.is_err();
    if let (true, Err(Problem { status, error })) = (options.create_groups, admin) {
        return Err(Problem { status, error: error.with_hint(message!(import_without_new_groups)) });
    }
    api.json(move |services| services.people().import(&by, &file, &options)).await
}

/// All people and tickets as a people file, without PINs
#[utoipa::path(get, path = "/people/export", responses((status = OK, body = String, content_type = "text/csv")))]
async fn export_people(State(api): State<Api>) -> Result<Response> {
    api.run(crate::exports::people).await
}

/// The blocked cards
#[utoipa::path(get, path = "/blocks", responses((status = OK, body = Blocks, headers(("ETag" = String)))))]
async fn blocks(State(api): State<Api>) -> Result<Tagged<Blocks>> {
    let blocks = api.run(|services| Ok(services.site.current()?.rules.blocks.clone())).await?;
    Ok(Tagged::by_part(Blocks { blocks }, |list| &list.blocks))
}

/// Block a card as lost or replaced (operator)
#[utoipa::path(
    post,
    path = "/blocks",
    request_body = Block,
    params(Condition),
    responses((status = OK, body = Blocked))
)]
async fn block_card(
    State(api): State<Api>,
    Operator(by): Operator,
    condition: Condition,
    Body(block): Body<Block>,
) -> Result<Json<Blocked>> {
    let api = api.only_if(condition, Record::Blocks);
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
#[utoipa::path(delete, path = "/blocks/{card}", params(Condition), responses((status = NO_CONTENT)))]
async fn unblock_card(
    State(api): State<Api>,
    Operator(by): Operator,
    condition: Condition,
    Path(card): Path<String>,
) -> Result<StatusCode> {
    let api = api.only_if(condition, Record::Blocks);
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

pub const ROUTES: Routes = routes![
    people,
    add_person,
    person,
    change_person,
    remove_person,
    person_by_id,
    put_person_by_id,
    forgive,
    erase,
    import_people,
    export_people,
    blocks,
    block_card,
    unblock_card,
    tickets,
    issue_tickets
];
