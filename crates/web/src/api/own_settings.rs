//! The settings of a door's Soyal controller.

use super::{Api, Routes, routes};
use crate::auth::Admin;
use crate::problem::Result;
use crate::request::{Body, Path};
use axum::Json;
use axum::extract::State;
use badgewire_gateway::service::DoorSettingsView;
use serde_json::Value;
use std::collections::BTreeMap;

/// Keys of `settings` with their new values. A value is a text such as `15s`, a number, true or false. With null, the
/// setting is remembered from the controller again.
#[derive(serde::Deserialize, utoipa::ToSchema)]
#[schema(example = json!({"relay_time": "15s", "forced_alarm": true, "mode": null}))]
struct SettingsChange(BTreeMap<String, Value>);

/// The settings of a door's Soyal controller
#[utoipa::path(get, path = "/doors/{name}/settings", responses((status = OK, body = DoorSettingsView)))]
async fn door_settings(State(api): State<Api>, Path(name): Path<String>) -> Result<Json<DoorSettingsView>> {
    api.json(move |services| services.controllers().settings(&name)).await
}

/// Change the settings of a door's Soyal controller (admin)
///
/// They are saved in the site file. The response comes before they are written, and `state` is `confirmed` once they
/// have been read back.
#[utoipa::path(
    patch,
    path = "/doors/{name}/settings",
    request_body = SettingsChange,
    responses((status = OK, body = DoorSettingsView))
)]
async fn change_door_settings(
    State(api): State<Api>,
    Admin(by): Admin,
    Path(name): Path<String>,
    Body(SettingsChange(change)): Body<SettingsChange>,
) -> Result<Json<DoorSettingsView>> {
    let text = |value: &Value| match value {
        Value::Null => String::new(),
        Value::String(text) => text.clone(),
        other => other.to_string(),
    };
    api.json(move |services| {
        let texts = Vec::from_iter(change.iter().map(|(key, value)| (key, text(value))));
        let typed = Vec::from_iter(texts.iter().map(|(key, text)| (key.as_str(), text.as_str())));
        services.controllers().change_settings(&by, &name, &typed)?;
        services.controllers().settings(&name)
    })
    .await
}

pub const ROUTES: Routes = routes![door_settings, change_door_settings];
