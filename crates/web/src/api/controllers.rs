//! Soyal controllers: their tables, taking them over, and handing them back.

use super::{Api, Routes, list};
use crate::auth::Admin;
use crate::problem::Result;
use crate::request::{Query, Upload};
use axum::Json;
use axum::extract::State;
use axum::http::StatusCode;
use badgewire_access::import::Options;
use badgewire_access::tables::TakenOver;
use badgewire_gateway::service::ControllerView;
use utoipa_axum::routes;

list!(Controllers, controllers: ControllerView);

#[derive(serde::Serialize, utoipa::ToSchema)]
struct Takeover {
    #[serde(flatten)]
    taken: TakenOver,
    dry_run: bool,
    /// What becomes of the first 1,000 people who are new or different.
    changes: Vec<String>,
}

/// Each controller, and who gains or loses which door when it is next written
#[utoipa::path(get, path = "/controllers", responses((status = OK, body = Controllers)))]
async fn controllers(State(api): State<Api>) -> Result<Json<Controllers>> {
    api.json(|services| Ok(Controllers { controllers: services.controllers().list(None)? })).await
}

/// Import the controllers' users, doors, zones and holidays (admin)
#[utoipa::path(
    post,
    path = "/controllers/import",
    params(Options),
    request_body(content = Option<String>, content_type = "application/octet-stream", description = "UserCard.txt, for the names"),
    responses((status = OK, body = Takeover))
)]
async fn take_over(
    State(api): State<Api>,
    Admin(by): Admin,
    Query(options): Query<Options>,
    Upload(names): Upload,
) -> Result<Json<Takeover>> {
    api.json(move |services| {
        let (taken, changes) = services.controllers().take_over(
            &by,
            Some(&*names).filter(|names| !names.is_empty()),
            &options,
        )?;
        Ok(Takeover { taken, dry_run: options.dry_run, changes })
    })
    .await
}

/// Go on although the database looks new: `adopt = true` may then remove the users that it does not know (admin)
#[utoipa::path(post, path = "/controllers/adopt", responses((status = NO_CONTENT)))]
async fn adopt(State(api): State<Api>, Admin(by): Admin) -> Result<StatusCode> {
    api.act(move |services| services.backups().confirm_new_database(&by)).await
}

/// Who would gain or lose which door if the controllers were handed back
#[utoipa::path(get, path = "/controllers/hand-back", responses((status = OK, body = Controllers)))]
async fn preview_hand_back(State(api): State<Api>) -> Result<Json<Controllers>> {
    api.json(|services| Ok(Controllers { controllers: services.controllers().list(Some(true))? })).await
}

/// Fill the controllers from their first backups, less later revocations, and leave them alone (admin)
#[utoipa::path(post, path = "/controllers/hand-back", responses((status = NO_CONTENT)))]
async fn hand_back(State(api): State<Api>, Admin(by): Admin) -> Result<StatusCode> {
    api.act(move |services| services.controllers().set_handed_back(&by, true)).await
}

/// Take the controllers back (admin)
#[utoipa::path(delete, path = "/controllers/hand-back", responses((status = NO_CONTENT)))]
async fn take_back(State(api): State<Api>, Admin(by): Admin) -> Result<StatusCode> {
    api.act(move |services| services.controllers().set_handed_back(&by, false)).await
}

pub fn routes() -> Routes {
    Routes::new()
        .routes(routes!(controllers))
        .routes(routes!(take_over))
        .routes(routes!(adopt))
        .routes(routes!(preview_hand_back, hand_back, take_back))
}
