//! `badgewire people set-many`

use super::people::field_changes;
use super::{CommandResult, Session, list};
use crate::out;
use badgewire_access::{CommonChange, DayOrTime, FieldValue};
use badgewire_gateway::service::Selection;
use badgewire_messages::{Error, message};

#[derive(clap::Args)]
#[command(group = clap::ArgGroup::new("selection").required(true).multiple(true))]
pub struct Args {
    /// The people to change, each given as for `people set`
    #[arg(group = "selection", conflicts_with_all = ["search", "in_group", "with_field"])]
    who: Vec<String>,
    /// Choose everybody whom `people list TEXT` finds
    #[arg(long, value_name = "TEXT", group = "selection")]
    search: Option<String>,
    /// Choose the members of this group
    #[arg(long, value_name = "NAME", group = "selection")]
    in_group: Option<String>,
    /// Choose the people whose field has this whole value
    #[arg(long, value_name = "NAME=VALUE", group = "selection")]
    with_field: Option<String>,
    /// Add them to this group
    #[arg(long, value_name = "NAME")]
    add_group: Vec<String>,
    /// Take them out of this group
    #[arg(long, value_name = "NAME")]
    remove_group: Vec<String>,
    /// Their last day of access, or `none`
    #[arg(long, value_name = "DATE")]
    valid_until: Option<String>,
    /// Set a free field. An empty value or `none` removes the field
    #[arg(long, value_name = "NAME=VALUE")]
    field: Vec<String>,
    /// Block them
    #[arg(long, conflicts_with = "unblock")]
    block: bool,
    /// Unblock them
    #[arg(long)]
    unblock: bool,
    /// Only list who would be changed
    #[arg(long)]
    dry_run: bool,
    /// Do not ask for confirmation
    #[arg(short, long)]
    yes: bool,
}

pub(super) fn run(args: Args, session: &mut Session<'_>) -> CommandResult {
    let (services, site, dry_run) =
        (session.services.clone(), session.services.site.current()?, args.dry_run);
    let numbers = if args.who.is_empty() {
        let group = args.in_group.map(|name| site.group_name(&name)).transpose()?;
        let field = args.with_field.as_deref().map(FieldValue::parse).transpose()?;
        Selection { search: args.search.unwrap_or_default(), group, field }.numbers(&site)
    } else {
        args.who
            .iter()
            .map(|who| Ok(site.people.find_at(who, session.services.site.local_time())?.number))
            .collect::<Result<_, Error>>()?
    };
    let until = args.valid_until.map(|text| (text != "none").then(|| text.parse::<DayOrTime>()).transpose());
    let change = CommonChange {
        add_groups: args.add_group,
        remove_groups: args.remove_group,
        valid_until: until.transpose()?,
        blocked: (args.block || args.unblock).then_some(args.block),
        fields: field_changes(&args.field)?,
    };
    let mut changed = services.people().change_many(&session.by, &numbers, &change, true)?;
    let renewed = site.count_renewed(&changed, &change, services.site.now());
    if renewed > 0 {
        out::warn(message!(many_renewed, count = renewed));
    }
    let mut pending = Vec::new();
    if !dry_run && !changed.is_empty() {
        out::confirm(args.yes, message!(confirm_change_people, count = changed.len()))?;
        changed = services.people().change_many(&session.by, &changed, &change, false)?;
        pending = services.sites().doors_behind()?;
    }
    if dry_run && !session.out.style.json {
        let mut people = changed.iter().filter_map(|&number| site.people.get(number));
        people.try_for_each(|person| session.out.line(&format!("#{}  {}", person.number, person.label())))?;
    }
    let result = serde_json::json!({"selected": numbers.len(), "changed": changed, "dry_run": dry_run, "pending": pending});
    session.out.object("changed", &result, || {
        let verb = if dry_run { "would change" } else { "changed" };
        let behind = if pending.is_empty() {
            String::new()
        } else {
            format!("; this has not reached {} yet", list(&pending))
        };
        format!("{verb} {} of the {} selected{behind}", changed.len(), numbers.len())
    })
}
