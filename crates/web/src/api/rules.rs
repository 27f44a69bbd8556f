//! Groups, schedules and holidays.

use super::versions::{Condition, Record, Tagged, find_group};
use super::{Api, Routes, list, routes};
use crate::auth::Admin;
use crate::problem::Result;
use crate::request::{Body, Path};
use axum::Json;
use axum::extract::State;
use axum::http::StatusCode;
use badgewire_access::{Group, Holiday, RuleEffect, Schedule, Site};
use serde::Deserialize;
use utoipa::ToSchema;

list!(Groups, groups: Group);
list!(Schedules, schedules: Schedule);
list!(Effects, effects: RuleEffect);
list!(Holidays, holidays: Holiday);

#[derive(Deserialize, ToSchema)]
#[serde(deny_unknown_fields)]
struct NewName {
    name: String,
}

/// All groups
#[utoipa::path(get, path = "/groups", responses((status = OK, body = Groups)))]
async fn groups(State(api): State<Api>) -> Result<Json<Groups>> {
    api.json(|services| Ok(Groups { groups: services.site.current()?.groups() })).await
}

/// One group
#[utoipa::path(get, path = "/groups/{name}", responses((status = OK, body = Group, headers(("ETag" = String)))))]
async fn group(State(api): State<Api>, Path(name): Path<String>) -> Result<Tagged<Group>> {
    api.run(move |services| find_group(&services.site.current()?, &name)).await.map(Tagged::whole)
}

/// Add or replace a group (admin)
#[utoipa::path(
    put,
    path = "/groups/{name}",
    request_body = Group,
    params(Condition),
    responses((status = OK, body = Group, headers(("ETag" = String))))
)]
async fn put_group(
    State(api): State<Api>,
    Admin(by): Admin,
    condition: Condition,
    Path(name): Path<String>,
    Body(group): Body<Group>,
) -> Result<Tagged<Group>> {
    let api = api.only_if(condition, Record::Group(name.clone()));
    api.run(move |services| services.site.edit(&by, |site| site.put_group(Group { name, ..group })))
        .await
        .map(Tagged::whole)
}

/// Who would gain or lose what if this group were stored; it changes nothing (admin)
#[utoipa::path(post, path = "/groups/{name}/preview", request_body = Group, responses((status = OK, body = Effects)))]
async fn preview_group(
    State(api): State<Api>,
    Admin(by): Admin,
    Path(name): Path<String>,
    Body(group): Body<Group>,
) -> Result<Json<Effects>> {
    let put = move |site: &mut Site| site.put_group(Group { name, ..group });
    api.json(move |services| Ok(Effects { effects: services.site.edit_rules(&by, true, put)?.1 })).await
}

/// Remove a group; its members lose the access that it gave them (admin)
#[utoipa::path(delete, path = "/groups/{name}", params(Condition), responses((status = NO_CONTENT)))]
async fn remove_group(
    State(api): State<Api>,
    Admin(by): Admin,
    condition: Condition,
    Path(name): Path<String>,
) -> Result<StatusCode> {
    let api = api.only_if(condition, Record::Group(name.clone()));
    api.act(move |services| services.site.edit(&by, |site| site.remove_group(&name))).await
}

/// Rename a group, without changing anybody's access (admin)
#[utoipa::path(
    post,
    path = "/groups/{name}/rename",
    request_body = NewName,
    params(Condition),
    responses((status = NO_CONTENT))
)]
async fn rename_group(
    State(api): State<Api>,
    Admin(by): Admin,
    condition: Condition,
    Path(name): Path<String>,
    Body(new): Body<NewName>,
) -> Result<StatusCode> {
    let api = api.only_if(condition, Record::Group(name.clone()));
    api.act(move |services| services.site.rename_group(&by, &name, &new.name).map(drop)).await
}

/// All schedules
#[utoipa::path(get, path = "/schedules", responses((status = OK, body = Schedules)))]
async fn schedules(State(api): State<Api>) -> Result<Json<Schedules>> {
    api.json(|services| {
        Ok(Schedules { schedules: services.site.current()?.rules.all_schedules().cloned().collect() })
    })
    .await
}

/// One schedule
#[utoipa::path(get, path = "/schedules/{name}", responses((status = OK, body = Schedule, headers(("ETag" = String)))))]
async fn schedule(State(api): State<Api>, Path(name): Path<String>) -> Result<Tagged<Option<Schedule>>> {
    api.run(move |services| {
        let site = services.site.current()?;
        Ok(Tagged::whole(site.rules.schedule(&site.schedule_name(&name)?).cloned()))
    })
    .await
}

/// Add or replace a schedule (admin)
#[utoipa::path(
    put,
    path = "/schedules/{name}",
    request_body = Schedule,
    params(Condition),
    responses((status = OK, body = Schedule, headers(("ETag" = String))))
)]
async fn put_schedule(
    State(api): State<Api>,
    Admin(by): Admin,
    condition: Condition,
    Path(name): Path<String>,
    Body(schedule): Body<Schedule>,
) -> Result<Tagged<Schedule>> {
    let api = api.only_if(condition, Record::Schedule(name.clone()));
    api.run(move |services| services.site.edit(&by, |site| site.put_schedule(Schedule { name, ..schedule })))
        .await
        .map(Tagged::whole)
}

/// Remove a schedule that nothing uses (admin)
#[utoipa::path(delete, path = "/schedules/{name}", params(Condition), responses((status = NO_CONTENT)))]
async fn remove_schedule(
    State(api): State<Api>,
    Admin(by): Admin,
    condition: Condition,
    Path(name): Path<String>,
) -> Result<StatusCode> {
    let api = api.only_if(condition, Record::Schedule(name.clone()));
    api.act(move |services| services.site.edit(&by, |site| site.remove_schedule(&name))).await
}

/// Who would gain or lose what if this schedule were stored; it changes nothing (admin)
#[utoipa::path(post, path = "/schedules/{name}/preview", request_body = Schedule, responses((status = OK, body = Effects)))]
async fn preview_schedule(
    State(api): State<Api>,
    Admin(by): Admin,
    Path(name): Path<String>,
    Body(schedule): Body<Schedule>,
) -> Result<Json<Effects>> {
    let put = move |site: &mut Site| site.put_schedule(Schedule { name, ..schedule });
    api.json(move |services| Ok(Effects { effects: services.site.edit_rules(&by, true, put)?.1 })).await
}

/// Rename a schedule, without changing anybody's access (admin)
#[utoipa::path(
    post,
    path = "/schedules/{name}/rename",
    request_body = NewName,
    params(Condition),
    responses((status = NO_CONTENT))
)]
async fn rename_schedule(
    State(api): State<Api>,
    Admin(by): Admin,
    condition: Condition,
    Path(name): Path<String>,
    Body(new): Body<NewName>,
) -> Result<StatusCode> {
    let api = api.only_if(condition, Record::Schedule(name.clone()));
    api.act(move |services| services.site.rename_schedule(&by, &name, &new.name).map(drop)).await
}

/// All holidays
#[utoipa::path(
    get,
    path = "/holidays",
    responses((status = OK, body = Holidays, headers(("ETag" = String))))
)]
async fn holidays(State(api): State<Api>) -> Result<Tagged<Holidays>> {
    let holidays = api.run(|services| Ok(services.site.current()?.rules.holidays.clone())).await?;
    Ok(Tagged::by_part(Holidays { holidays }, |list| &list.holidays))
}

/// Add a holiday, or replace the holiday that has the same date (admin)
#[utoipa::path(
    post,
    path = "/holidays",
    request_body = Holiday,
    params(Condition),
    responses((status = OK, body = Holiday))
)]
async fn put_holiday(
    State(api): State<Api>,
    Admin(by): Admin,
    condition: Condition,
    Body(holiday): Body<Holiday>,
) -> Result<Json<Holiday>> {
    let api = api.only_if(condition, Record::Holidays);
    api.json(move |services| services.site.edit(&by, |site| site.put_holiday(holiday))).await
}

/// Remove a holiday (admin)
#[utoipa::path(delete, path = "/holidays/{date}", params(Condition), responses((status = NO_CONTENT)))]
async fn remove_holiday(
    State(api): State<Api>,
    Admin(by): Admin,
    condition: Condition,
    Path(date): Path<String>,
) -> Result<StatusCode> {
    let api = api.only_if(condition, Record::Holidays);
    api.act(move |services| services.site.edit(&by, |site| site.remove_holiday(date.parse()?))).await
}

pub const ROUTES: Routes = routes![
    groups,
    group,
    put_group,
    remove_group,
    preview_group,
    preview_schedule,
    rename_group,
    schedules,
    schedule,
    put_schedule,
    remove_schedule,
    rename_schedule,
    holidays,
    put_holiday,
    remove_holiday
];
