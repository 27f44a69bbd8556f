//! Changing many people at once.

use super::{Api, Routes, routes};
use crate::auth::Operator;
use crate::problem::Result;
use crate::request::Body;
use axum::Json;
use axum::extract::State;
use badgewire_access::CommonChange;

#[derive(serde::Deserialize, utoipa::ToSchema)]
#[serde(deny_unknown_fields)]
struct ChangeOfMany {
    /// The `number` of each person.
    numbers: Vec<u32>,
    change: CommonChange,
    /// Only say who would be changed.
    #[serde(default)]
    dry_run: bool,
}

#[derive(serde::Serialize, utoipa::ToSchema)]
struct ChangedMany {
    /// The numbers of the people for whom the change makes a difference.
    changed: Vec<u32>,
    dry_run: bool,
}

/// Change many people at once (operator)
///
/// If one of them cannot be changed, nobody is.
#[utoipa::path(post, path = "/people/change", request_body = ChangeOfMany, responses((status = OK, body = ChangedMany)))]
async fn change_many(
    State(api): State<Api>,
    Operator(by): Operator,
    Body(ChangeOfMany { numbers, change, dry_run }): Body<ChangeOfMany>,
) -> Result<Json<ChangedMany>> {
    api.json(move |services| {
        Ok(ChangedMany { changed: services.people().change_many(&by, &numbers, &change, dry_run)?, dry_run })
    })
    .await
}

pub const ROUTES: Routes = routes![change_many];
