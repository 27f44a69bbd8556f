//! `badgewire sites` and `connections`

use super::{CommandResult, Session, list};
use crate::report::{Report, Value};
use badgewire_gateway::service::{Connection, Following};

#[derive(clap::Subcommand)]
pub enum Verb {
    /// List the sites, and show whether each has the people and rules of the head office
    List,
    /// Remove a site that no longer exists from the list. Its entries stay in the journal
    Forget {
        /// The name of the site
        name: String,
    },
    /// Make the sites follow this database, after the earlier database of the head office was lost.
    ///
    /// The sites replace the people and rules that came from the earlier database with the people and rules of this
    /// database.
    Claim,
}

pub(super) fn run(verb: Verb, session: &mut Session<'_>) -> CommandResult {
    let Session { services, by, out } = session;
    if let Verb::Forget { name } = verb {
        services.sites().forget_site(by, &name)?;
        return out
            .sentence(&Report::new("forgotten").say(format!("site {name} is forgotten")).json("name", name));
    }
    if let Verb::Claim = verb {
        let names = services.sites().claim_sites(by)?;
        let words = match names.is_empty() {
            true => "no site follows another head office database".into(),
            false => format!("the people and rules from here replace those at {}", list(&names)),
        };
        return out.sentence(
            &Report::new("claimed").say(words).json("sites", names.into_iter().collect::<Value>()),
        );
    }
    let empty = match services.site.is_head_office() {
        true => "no site has been heard on the broker yet",
        false => "this is no head office; head_office = true in [mqtt] makes it one",
    };
    let columns = ["site", "state", "doors", "entries", "missing", "people and rules", "warning"];
    out.list("site", &services.sites().list()?, columns, empty, |site| {
        [
            site.name.clone(),
            site.online.map_or("unknown", |is_online| if is_online { "online" } else { "offline" }).into(),
            site.doors.len().to_string(),
            site.gathered.to_string(),
            site.missing.to_string(),
            match site.following {
                Following::Applied => "applied".into(),
                Following::Pending => format!("applied, but not yet at {}", list(&site.pending)),
                Following::Behind => "not applied yet".into(),
                Following::No => "its own".into(),
            },
            list(&site.warning),
        ]
    })
}

pub(super) fn troubles(connection: &Connection) -> String {
    list(connection.trouble.iter().chain(&connection.warning))
}

pub(super) fn connections(session: &mut Session<'_>) -> CommandResult {
    let (all, empty) = (
        session.services.sites().connections()?,
        "the site file has no [mqtt], no [[webhook]] and no [email]",
    );
    session.out.list(
        "connection",
        &all,
        ["protocol", "name", "sent up to", "waiting", "trouble"],
        empty,
        |each| {
            [
                each.mqtt_version.map_or(each.protocol.into(), |version| format!("mqtt {version}")),
                each.name.clone(),
                each.seq.to_string(),
                each.waiting.to_string(),
                troubles(each),
            ]
        },
    )
}
