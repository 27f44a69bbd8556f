//! A Soyal line in the site file.

use crate::config::door_entry::DoorEntry;
use crate::config::problems::Problems;
use crate::config::{ControllerConfig, ControllerSettings, DoorConfig, LineConfig};
use crate::lines::{Driver, LineContext};
use crate::live::Order;
use crate::model::own_settings::{SettingKey, SettingValue};
use badgewire_access::tables::FIRST_SUB_READER;
use badgewire_access::{Family, LiftSupport};
use badgewire_host::{Line, scan};
use badgewire_messages::{Message, message, text};
use badgewire_proto::soyal::{Dialect, Key, Node};
use futures_util::future::LocalBoxFuture;
use std::rc::Rc;
use std::sync::Arc;
use tokio::sync::mpsc;
use toml::Spanned;

fn parse_key(text: &str, dialect: Dialect) -> Result<Key, Message> {
    match text::from_hex(&text.replace(' ', "")).and_then(|bytes| Key::new(&bytes).ok()) {
        _ if dialect != Dialect::E => Err(message!(key_needs_dialect_e)),
        Some(key) if key.is_blank() => Err(message!(key_is_default)),
        key => key.ok_or(message!(key_unreadable)),
    }
}

fn parse_h_capacity(users: i64, dialect: Dialect) -> Result<u16, Message> {
    let size = [Dialect::SMALL_H_USERS, dialect.users()].into_iter().find(|&size| i64::from(size) == users);
    match dialect {
        Dialect::H => size.ok_or(message!(wrong_h_size)),
        _ => Err(message!(users_needs_dialect_h)),
    }
}

fn parse_setting(
    name: &str,
    value: &toml::Value,
    dialect: Dialect,
    channel: u8,
) -> Result<SettingValue, Message> {
    let key = SettingKey::named(name)?;
    let (setting, typed) =
        (key.setting(dialect, channel)?, value.as_str().map_or(value.to_string(), String::from));
    Ok((setting, key.value(setting, dialect, &typed)?))
}

pub(in crate::lines) struct Soyal;

impl Driver for Soyal {
    fn protocol(&self) -> &'static str {
        "soyal"
    }

    fn scanned_as(&self) -> scan::Protocol {
        scan::Protocol::Soyal
    }

    fn family(&self) -> Option<Family> {
        Some(Family::Soyal)
    }

    fn keys(&self) -> &'static [&'static str] {
        &[
            "id",
            "channel",
            "dialect",
            "key",
            "adopt",
            "users",
            "exit_reader",
            "tamper_switch",
            "settings",
            "display",
            "duty_codes",
            "left_open_after",
            "report_forced",
        ]
    }

    fn read_door(&self, entry: &DoorEntry, door: &mut DoorConfig, problems: &mut Problems) {
        let dialect: Dialect = problems.word("dialect", entry.dialect.as_ref()).unwrap_or_default();
        door.channel =
            problems.number("channel", &entry.channel, 0..=i64::from(dialect.doors()) - 1).unwrap_or(0);
        if door.door.host_decides && usize::from(door.channel) >= FIRST_SUB_READER {
            problems.add(entry.name.span(), message!(sub_reader_cannot_ask_gateway));
        }
        // Only `721e` has a known table of floors. On `h` the gateway can send them with each verdict.
        if dialect == Dialect::Ar721e || dialect == Dialect::H && door.door.host_decides {
            door.door.lift = LiftSupport::Possible;
        }
        // Reads a true-or-false key that only the dialect `owner` has. In that dialect it is true by default.
        let mut read_flag = |owner: Dialect, key: &str, value: &Option<Spanned<bool>>| {
            let given = problems.check(value.as_ref(), |&is_on| match is_on && dialect != owner {
                true => Err(message!(key_of_other_dialect, dialect = owner, key)),
                false => Ok(is_on),
            });
            given.unwrap_or(dialect == owner)
        };
        door.has_tamper_switch = read_flag(Dialect::Ar721e, "tamper_switch", &entry.tamper_switch);
        door.has_exit_reader = read_flag(Dialect::H, "exit_reader", &entry.exit_reader);
        let key = problems.check(entry.key.as_ref(), |text| parse_key(text, dialect));
        let users = problems.check(entry.users.as_ref(), |&users| parse_h_capacity(users, dialect));
        let adopt = entry.adopt.as_ref().is_some_and(|adopt| *adopt.get_ref());
        let node = door.address.and_then(|address| Node::new(address.into()).ok());
        let own = entry.settings.iter().filter_map(|(name, value)| {
            problems.check(Some(value), |value| parse_setting(name, value, dialect, door.channel))
        });
        let own = own.collect();
        door.controller = node.map(|node| ControllerSettings { node, dialect, key, adopt, users, own });
    }

    fn conflict(&self, door: &DoorConfig, other: &DoorConfig) -> Option<Message> {
        let shared = |door: &DoorConfig| {
            let controller = door.controller.as_ref()?;
            Some((controller.dialect, controller.key.clone(), door.door.host_decides))
        };
        if door.channel == other.channel {
            return Some(message!(doors_share_channel, other = other.name()));
        }
        let [own, others] = [door, other].map(|door| door.controller.as_ref().map_or(&[][..], |it| &it.own));
        if own.iter().any(|own| others.iter().any(|other| own.0 == other.0 && own.1 != other.1)) {
            return Some(message!(own_settings_of_doors_differ, other = other.name()));
        }
        (shared(door) != shared(other)).then(|| message!(doors_of_controller_differ, other = other.name()))
    }

    fn warnings(&self, _: &LineConfig, doors: &[Arc<DoorConfig>]) -> Vec<Message> {
        let doors_without_unlock =
            text::short_list(doors.iter().filter(|door| !door.can_unlock()).map(|door| door.name()));
        let mut all = Vec::from_iter(
            (!doors_without_unlock.is_empty())
                .then(|| message!(sub_readers_stay_shut, doors = doors_without_unlock)),
        );
        for ControllerConfig { controller, .. } in ControllerConfig::of(doors) {
            if controller.dialect == Dialect::E
                && controller.channels().filter(|(_, door)| door.host_decides).count() > 1
            {
                all.push(message!(door_of_card_uncertain, controller = controller.name));
            }
        }
        all
    }

    fn run(
        &self,
        live: Rc<LineContext>,
        line: Line,
        orders: mpsc::Receiver<Order>,
    ) -> LocalBoxFuture<'static, ()> {
        Box::pin(super::run(live, line, orders))
    }
}
