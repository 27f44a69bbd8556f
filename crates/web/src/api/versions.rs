//! `ETag`, `If-Match` and `If-None-Match`.

use super::Api;
use super::idempotency::Holds;
use crate::problem::{Problem, Result};
use crate::ui::form::fingerprint;
use axum::Json;
use axum::extract::FromRequestParts;
use axum::http::request::Parts;
use axum::http::{HeaderName, header};
use axum::response::{IntoResponse, Response};
use badgewire_access::{Group, Person, PersonNumber, Site};
use badgewire_gateway::Services;
use badgewire_gateway::service::{People, PersonView};
use badgewire_messages::{Error, message};
use serde::Serialize;

fn tag(stored: &impl Serialize) -> String {
    format!("\"{}\"", fingerprint(&serde_json::to_vec(stored).unwrap_or_default()))
}

/// A digest of a PIN would give it away, so the revision stands for it. If the person has changed since `person` was
/// read, the tag matches no version of them.
fn person_tag(services: &Services, person: &Person) -> badgewire_messages::Result<String> {
    Ok(tag(&(person, services.people().revision(person.number)?)))
}

/// A JSON response with an `ETag`. The tag covers what can be edited, and not live state such as `last_seen`.
pub struct Tagged<T> {
    tag: String,
    holds: Option<Holds>,
    body: T,
}

impl<T: Serialize> Tagged<T> {
    pub fn whole(body: T) -> Self {
        Self::by_part(body, |body| body)
    }

    pub fn by_part<P: Serialize>(body: T, part: impl FnOnce(&T) -> &P) -> Self {
        Self { tag: tag(part(&body)), holds: None, body }
    }
}

impl Tagged<PersonView> {
    pub fn person(services: &Services, body: PersonView) -> badgewire_messages::Result<Self> {
        Ok(Self {
            tag: person_tag(services, &body.person)?,
            holds: Some(Holds::Person(body.person.number)),
            body,
        })
    }

    pub fn location(&self) -> [(HeaderName, String); 1] {
        [(header::LOCATION, format!("{}/people/{}", super::PREFIX, self.body.person.number))]
    }
}

impl<T: Serialize> IntoResponse for Tagged<T> {
    fn into_response(self) -> Response {
        ([(header::ETAG, self.tag)], self.holds.map(axum::Extension), Json(self.body)).into_response()
    }
}

/// What a condition is about.
#[derive(Clone)]
pub enum Record {
    Person(PersonNumber),
    PersonWithId(String),
    Group(String),
    Schedule(String),
    Door(String),
    Holidays,
    Blocks,
}

pub fn find_group(site: &Site, name: &str) -> badgewire_messages::Result<Group> {
    let name = site.group_name(name)?;
    Ok(site.groups().into_iter().find(|group| group.name == name).unwrap_or_default())
}

impl Record {
    /// Returns `None` if the record does not exist, but the route could create it.
    fn tag(&self, services: &Services, site: &Site) -> badgewire_messages::Result<Option<String>> {
        let of_person = |number| person_tag(services, site.person(number)?);
        Ok(match self {
            Self::Person(number) => Some(of_person(*number)?),
            Self::PersonWithId(id) => People::number_of_id(site, id).map(of_person).transpose()?,
            Self::Group(name) => find_group(site, name).ok().map(|group| tag(&group)),
            Self::Schedule(name) => {
                site.schedule_name(name).ok().map(|name| tag(&site.rules.schedule(&name)))
            }
            Self::Door(name) => Some(tag(site.rules.door(&site.door(name)?.name))),
            Self::Holidays => Some(tag(&site.rules.holidays)),
            Self::Blocks => Some(tag(&site.rules.blocks)),
        })
    }
}

#[derive(Clone, utoipa::IntoParams)]
#[into_params(parameter_in = Header)]
pub struct Condition {
    /// The `ETag` with which you have read this record, or `*` for any. If the record has changed or does not exist,
    /// nothing is done, and the status is 412. For a holiday or a block, give the `ETag` of the whole list.
    #[param(rename = "If-Match", nullable = false)]
    if_match: Option<String>,
    /// With `*`, the request may only create the record. If it exists, nothing is done, and the status is 412.
    #[param(rename = "If-None-Match", nullable = false)]
    if_none_match: Option<String>,
}

impl<S: Sync> FromRequestParts<S> for Condition {
    type Rejection = Problem;

    async fn from_request_parts(parts: &mut Parts, _: &S) -> Result<Self> {
        let [if_match, if_none_match] = [header::IF_MATCH, header::IF_NONE_MATCH].map(|name| {
            let lines = parts
                .headers
                .get_all(name)
                .iter()
                .map(|line| String::from_utf8_lossy(line.as_bytes()).into());
            lines.reduce(|all: String, line| all + "," + &line)
        });
        Ok(Self { if_match, if_none_match })
    }
}

impl Condition {
    pub(super) fn check(
        &self,
        record: &Record,
        services: &Services,
        site: &Site,
    ) -> badgewire_messages::Result<()> {
        let current = record.tag(services, site)?;
        let lists = |tags: &str| {
            current
                .as_ref()
                .is_some_and(|current| tags.split(',').map(str::trim).any(|tag| tag == "*" || tag == current))
        };
        // Only `If-None-Match` accepts a weak tag.
        let is_met = self.if_match.as_deref().is_none_or(lists)
            && !self.if_none_match.as_ref().is_some_and(|tags| lists(&tags.replace("W/", "")));
        if is_met { Ok(()) } else { Err(Error::conflict(message!(precondition_failed))) }
    }
}

impl Api {
    /// Makes the edit of [`Api::run`] depend on the request's condition.
    pub(super) fn only_if(self, condition: Condition, record: Record) -> Self {
        let is_given = condition.if_match.is_some() || condition.if_none_match.is_some();
        Self { condition: is_given.then_some((condition, record)), ..self }
    }
}
