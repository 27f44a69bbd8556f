//! The read-only commands that a device report tries on a Soyal controller.

use super::args::SoyalArgs;
use crate::device_report::Checks;
use crate::failure::Failure;
use badgewire_host::{Error, Line, soyal};
use badgewire_proto::soyal::{Command, Dialect, Node};
use badgewire_sim::Variant;

pub async fn check(line: Line, ids: &[u32], args: &SoyalArgs, checks: &mut Checks) -> Result<(), Failure> {
    let (mut client, recorder) = (args.client(line)?, checks.recorder.clone());
    for &id in ids {
        let node = Node::new(id)?;
        let use_dialect = |client: &mut soyal::Client, dialect| {
            client.use_dialect(dialect, args.key.clone());
            recorder
                .iter()
                .for_each(|recorder| recorder.set_controller(node.get(), dialect, args.key.clone()));
        };
        use_dialect(&mut client, args.dialect());
        if let Some(info) = checks.record(Some(node.get()), "info", client.info(node).await)? {
            use_dialect(&mut client, info.dialect.unwrap_or(args.dialect()));
            check_one(checks, &mut client, node).await?;
        }
    }
    Ok(())
}

async fn check_one(checks: &mut Checks, client: &mut soyal::Client, node: Node) -> Result<(), Error> {
    let (id, dialect) = (Some(node.get()), client.dialect());
    checks.record(id, "status", client.status(node).await)?;
    checks.record(id, "oldest record", client.oldest_record(node).await)?;
    checks.record(id, "users", client.users(node, 0..4).await)?;
    checks.record(id, "capacity", client.capacity(node).await)?;
    for channel in 0..dialect.channels() {
        let settings = checks.record(
            id,
            &format!("settings of door {channel}"),
            client.door_settings(node, channel).await,
        )?;
        checks
            .variants
            .extend(settings.filter(|door| door.relay_time.is_zero()).map(|_| (id, Variant::LatchingRelay)));
    }
    if dialect != Dialect::H {
        checks.record(id, "time zones", client.zones(node, 0..2).await)?;
        checks.record(id, "holidays", client.holidays(node).await)?;
    }
    if dialect == Dialect::Ar721e {
        checks.record(id, "dates", client.validity(node, 0..4).await)?;
        checks.record(id, "lift stops", client.lift_stops(node, 0..2).await)?;
        checks.record(id, "settings", client.settings(node).await)?;
    } else if dialect == Dialect::E {
        checks.record(id, "dates", client.start_days(node, 0..4).await)?;
        checks.record(id, "log pointers", client.send(node, &Command::ReadLogPointers).await)?;
        checks.record(id, "record by position", client.send(node, &Command::ReadLogAt(0)).await)?;
        checks.record(id, "keypad mode", client.send(node, &Command::ReadParameters(0x19)).await)?;
    }
    Ok(())
}
