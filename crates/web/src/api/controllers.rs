//! Soyal controllers: their tables, taking them over, and handing them back.

use super::{Api, Routes, list, routes};
use crate::auth::Admin;
use crate::problem::Result;
use crate::request::{Query, Upload};
use axum::Json;
use axum::extract::State;
use axum::http::StatusCode;
use badgewire_access::import::{CardNotation, DateOrder, Options};
use badgewire_access::tables::TakenOver;
use badgewire_gateway::service::ControllerView;
use badgewire_messages::Message;

list!(Controllers, controllers: ControllerView);

#[derive(serde::Serialize, utoipa::ToSchema)]
struct Takeover {
    #[serde(flatten)]
    taken: TakenOver,
    dry_run: bool,
    /// The changes to people, one line for each of the first 1,000 who are new or changed.
    #[schema(value_type = Vec<String>)]
    changes: Vec<Message>,
}

/// Those options of an import that have an effect on a takeover.
#[derive(Default, serde::Deserialize, utoipa::IntoParams)]
#[serde(default, deny_unknown_fields)]
#[into_params(parameter_in = Query)]
struct TakeoverOptions {
    /// The encoding of the file, such as `big5`. By default it is guessed.
    encoding: Option<String>,
    #[param(inline)]
    notation: Option<CardNotation>,
    #[param(inline)]
    dates: Option<DateOrder>,
    /// Report the result, but change nothing.
    dry_run: bool,
}

/// List the controllers, and who gains or loses access at the next update of each
#[utoipa::path(get, path = "/controllers", responses((status = OK, body = Controllers)))]
async fn controllers(State(api): State<Api>) -> Result<Json<Controllers>> {
    api.json(|services| Ok(Controllers { controllers: services.controllers().list(None)? })).await
}

/// Import the controllers' users, doors, zones and holidays (admin)
#[utoipa::path(
    post,
    path = "/controllers/import",
    params(TakeoverOptions),
    request_body(
        content = Option<String>,
        content_type = "application/octet-stream",
        description = "UserCard.txt, which gives the users' names"
    ),
    responses((status = OK, body = Takeover))
)]
async fn take_over(
    State(api): State<Api>,
    Admin(by): Admin,
    Query(TakeoverOptions { encoding, notation, dates, dry_run }): Query<TakeoverOptions>,
    Upload(names): Upload,
) -> Result<Json<Takeover>> {
    let options = Options { encoding, notation, dates, dry_run, ..Options::default() };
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

/// Confirm that a database that looks new is the right one (admin)
///
/// Badgewire may then remove users who are not in the database from each controller that has `adopt = true`.
#[utoipa::path(post, path = "/controllers/adopt", responses((status = NO_CONTENT)))]
async fn adopt(State(api): State<Api>, Admin(by): Admin) -> Result<StatusCode> {
    api.act(move |services| services.backups().confirm_new_database(&by)).await
}

/// Show who would gain or lose access if the controllers were handed back
#[utoipa::path(get, path = "/controllers/hand-back", responses((status = OK, body = Controllers)))]
async fn preview_hand_back(State(api): State<Api>) -> Result<Json<Controllers>> {
    api.json(|services| Ok(Controllers { controllers: services.controllers().list(Some(true))? })).await
}

/// Hand the controllers back (admin)
///
/// Each controller gets its first backup again, without any access that was revoked later. After that,
/// Badgewire no longer changes the controllers.
#[utoipa::path(post, path = "/controllers/hand-back", responses((status = NO_CONTENT)))]
async fn hand_back(State(api): State<Api>, Admin(by): Admin) -> Result<StatusCode> {
    api.act(move |services| services.controllers().set_handed_back(&by, true)).await
}

/// Manage the controllers again after they were handed back (admin)
#[utoipa::path(delete, path = "/controllers/hand-back", responses((status = NO_CONTENT)))]
async fn take_back(State(api): State<Api>, Admin(by): Admin) -> Result<StatusCode> {
    api.act(move |services| services.controllers().set_handed_back(&by, false)).await
}

pub const ROUTES: Routes = routes![controllers, take_over, adopt, preview_hand_back, hand_back, take_back];
