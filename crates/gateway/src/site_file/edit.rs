//! Changes the text of a site file, and keeps its comments and its order.

use super::keys::{self, Kind};
use super::{check, parse, read_text, with_line_feeds};
use crate::config::{Config, MqttConfig, SAFETY};
use crate::model::SettingKey;
use badgewire_messages::{Error, Result, message, text};
use jiff::tz::TimeZone;
use std::net::SocketAddr;
use std::path::Path;
use toml_edit::{ArrayOfTables, DocumentMut, InlineTable, Item, RawString, Table, TableLike, Value};

/// One table of the site file. A line, a door or a webhook is given by its name.
#[derive(Debug, Clone, Copy)]
pub enum Part<'a> {
    Top,
    Journal,
    Pins,
    Backup,
    Mqtt,
    Email,
    Webhook(&'a str),
    Line(&'a str),
    Door(&'a str),
}

impl Part<'_> {
    fn table(self) -> &'static str {
        match self {
            Self::Top => "",
            Self::Journal => "journal",
            Self::Pins => "pins",
            Self::Backup => "backup",
            Self::Mqtt => "mqtt",
            Self::Email => "email",
            Self::Webhook(_) => "webhook",
            Self::Line(_) => "line",
            Self::Door(_) => "door",
        }
    }
}

/// A valid site file, with the changes that have been made to it in memory.
#[derive(Clone)]
pub struct SiteFile {
    /// The settings as they were before the changes.
    pub config: Config,
    document: DocumentMut,
    has_crlf: bool,
}

fn raw(text: Option<&RawString>) -> &str {
    text.and_then(RawString::as_str).unwrap_or_default()
}

/// Sets a key, or removes it. A comment at the end of its line stays while the key does.
fn put(table: &mut dyn TableLike, key: &str, value: Option<Value>) {
    match (table.get_mut(key).and_then(Item::as_value_mut), value) {
        (Some(old), Some(mut value)) => {
            value.decor_mut().clone_from(old.decor());
            *old = value;
        }
        (None, Some(value)) => _ = table.insert(key, value.into()),
        (_, None) => _ = table.remove(key),
    }
}

impl SiteFile {
    /// The text of a site file that has no line yet.
    pub fn empty_text(listen: SocketAddr) -> String {
        let zone = TimeZone::system().iana_name().filter(|name| TimeZone::get(name).is_ok()).map(Value::from);
        let zone =
            zone.map_or("# time_zone = \"Europe/Warsaw\"".into(), |name| format!("time_zone = {name}"));
        let safety = SAFETY.join("\n# ");
        format!(
            "# The hardware of this site. A running gateway takes up a change as soon as you save it.\n#\n\
             # {safety}\n\nversion = 1\n{zone}\n\n[http]\nlisten = \"{listen}\"\n"
        )
    }

    pub(crate) fn read(path: &Path) -> Result<Self> {
        let text = read_text(path)?;
        let config = parse(&text, path)?;
        let document = with_line_feeds(&text).parse().map_err(Error::internal)?;
        Ok(Self { config, document, has_crlf: text.contains("\r\n") })
    }

    /// Where a line, a door or a webhook is in its list. It is `None` for a part that the file has only once.
    fn index(&self, part: Part<'_>) -> Result<Option<usize>> {
        let (name, missing) = match part {
            Part::Line(name) => (name, message!(no_such_line, name = text::shorten(name))),
            Part::Door(name) => (name, message!(no_such_door, name = text::shorten(name))),
            Part::Webhook(name) => {
                // A webhook need not have the key `name`.
                let at = self.config.webhooks.iter().position(|webhook| webhook.name == name);
                return Ok(Some(at.ok_or_else(|| {
                    Error::not_found(message!(no_such_webhook, name = text::shorten(name)))
                })?));
            }
            _ => return Ok(None),
        };
        let mut items = (0..).map_while(|at| self.document.get(part.table())?.get(at));
        let at = items.position(|item| item.get("name").and_then(Item::as_str) == Some(name));
        at.map(Some).ok_or_else(|| Error::not_found(missing))
    }

    fn table(&self, part: Part<'_>) -> Option<&dyn TableLike> {
        match (part, self.index(part).ok()?) {
            (Part::Top, _) => Some(self.document.as_table()),
            (_, None) => self.document.get(part.table())?.as_table_like(),
            (_, Some(at)) => self.document.get(part.table())?.get(at)?.as_table_like(),
        }
    }

    /// Creates a part that the file has only once, if it is missing.
    fn table_mut(&mut self, part: Part<'_>) -> Result<&mut dyn TableLike> {
        let (index, new) = (self.index(part)?, self.new_table());
        let item = match (part, index) {
            (Part::Top, _) => Some(self.document.as_item_mut()),
            (_, None) => Some(self.document.entry(part.table()).or_insert(new.into())),
            (_, Some(at)) => self.document.get_mut(part.table()).and_then(|list| list.get_mut(at)),
        };
        item.and_then(Item::as_table_like_mut).ok_or_else(|| Error::internal(part.table()))
    }

    /// The tables that have a header.
    fn headed_tables(&mut self) -> impl Iterator<Item = &mut Table> {
        let tables = self.document.iter_mut().flat_map(|(_, item)| match item {
            Item::Table(table) => vec![table],
            Item::ArrayOfTables(tables) => tables.iter_mut().collect(),
            _ => Vec::new(),
        });
        tables.filter(|table| table.position().is_some() && !table.is_dotted())
    }

    /// A table that goes at the end of the file.
    fn new_table(&mut self) -> Table {
        let last = self.headed_tables().filter_map(|table| table.position()).max();
        let mut table = Table::new();
        table.set_position(Some(last.unwrap_or(0) + 1));
        table
    }

    /// The value of a key as a form shows it. It is `None` if the key is missing, or if it is a secret.
    pub fn get(&self, part: Part<'_>, key: &str) -> Option<String> {
        keys::kind(part.table(), key).ok().filter(|kind| *kind != Kind::Secret)?;
        let mqtt = self.config.mqtt.as_ref();
        match (part, key, self.table(part)?.get(key).and_then(Item::as_value).map(keys::shown)) {
            // The address of a broker may have the login in it.
            (Part::Mqtt, "url", Some(url)) => Some(match url.split_once("://").zip(url.rsplit_once('@')) {
                Some(((scheme, _), (_, address))) => format!("{scheme}://{address}"),
                None => url,
            }),
            (Part::Mqtt, "username", _) => mqtt?.username.clone(),
            (.., value) => value,
        }
    }

    /// Sets keys from typed texts. An empty text removes its key, unless the key is a secret.
    pub fn set(&mut self, part: Part<'_>, typed: &[(&str, impl AsRef<str>)]) -> Result<()> {
        let is_new_url = |(key, url): &(&str, _)| {
            *key == "url" && self.get(part, key).as_deref() != Some(AsRef::as_ref(url))
        };
        // The password may be a part of the address that is replaced.
        if let (Part::Mqtt, Some(MqttConfig { password: Some(password), .. })) = (part, &self.config.mqtt)
            && typed.iter().any(is_new_url)
        {
            let password = Some(Value::from(&*password.0));
            put(self.table_mut(part)?, "password", password);
        }
        for (key, typed) in typed.iter().map(|(key, typed)| (*key, typed.as_ref())) {
            let kind = keys::kind(part.table(), key)?;
            // An address that is written again loses its login, so the name is always written with it.
            let is_kept = self.get(part, key).unwrap_or_default() == typed && key != "username";
            if !is_kept {
                let value = (!typed.is_empty()).then(|| kind.value(typed)).transpose();
                let value = value.map_err(|error| error.in_field(keys::named(key)))?;
                put(self.table_mut(part)?, key, value);
            }
        }
        Ok(())
    }

    /// Removes a key, even a secret.
    pub fn clear(&mut self, part: Part<'_>, key: &str) -> Result<()> {
        keys::kind(part.table(), key)?;
        self.table_mut(part).map(|table| put(table, key, None))
    }

    /// Sets or removes a key of a door's table `settings`. The table is removed with its last key.
    pub(crate) fn set_own_setting(
        &mut self,
        door: &str,
        key: SettingKey,
        value: Option<Value>,
    ) -> Result<()> {
        let (door, mut dotted) = (self.table_mut(Part::Door(door))?, InlineTable::new());
        dotted.set_dotted(true);
        if !door.contains_key("settings") {
            door.insert("settings", Item::Value(dotted.into()));
        }
        let settings = door.get_mut("settings").and_then(Item::as_table_like_mut);
        let settings = settings.ok_or_else(|| Error::internal("settings"))?;
        put(settings, key.key, value);
        if settings.is_empty() {
            door.remove("settings");
        }
        Ok(())
    }

    /// Gives one door the value that another has for a key.
    pub(crate) fn copy_key(&mut self, key: &str, from: &str, to: &str) -> Result<()> {
        let value = self.table(Part::Door(from)).and_then(|table| table.get(key)?.as_value());
        let value = value.map(|value| value.clone().decorated(" ", ""));
        self.table_mut(Part::Door(to)).map(|table| put(table, key, value))
    }

    /// Adds a line, a door or a webhook, with the name that `part` has.
    pub fn add(&mut self, part: Part<'_>, typed: &[(&str, impl AsRef<str>)]) -> Result<()> {
        let (Part::Line(name) | Part::Door(name) | Part::Webhook(name)) = part else {
            return self.set(part, typed);
        };
        if self.index(part).is_ok() {
            return Err(Error::conflict(message!(name_in_use, name)).in_field("name"));
        }
        let mut table = self.new_table();
        put(&mut table, "name", Some(name.into()));
        for (key, typed) in typed.iter().filter(|(key, typed)| *key != "name" && !typed.as_ref().is_empty()) {
            let value = keys::kind(part.table(), key)?.value(typed.as_ref());
            put(&mut table, key, Some(value.map_err(|error| error.in_field(keys::named(key)))?));
        }
        match self.document.entry(part.table()).or_insert(ArrayOfTables::new().into()) {
            Item::ArrayOfTables(tables) => tables.push(table),
            Item::Value(Value::Array(items)) => items.push::<InlineTable>(table.into_inline_table()),
            _ => return Err(Error::internal(part.table())),
        }
        Ok(())
    }

    /// Removes a part, with the comment that is directly above it. Comments further up stay.
    pub fn remove(&mut self, part: Part<'_>) -> Result<()> {
        let removed = match (self.index(part)?, self.document.get_mut(part.table())) {
            (Some(at), Some(Item::ArrayOfTables(tables))) => Some(tables.remove(at)),
            (Some(at), Some(Item::Value(Value::Array(items)))) => {
                items.remove(at);
                None
            }
            _ => self.document.remove(part.table()).and_then(|item| item.into_table().ok()),
        };
        let Some(removed) = removed else { return Ok(()) };
        let Some((kept, _)) = raw(removed.decor().prefix()).rsplit_once("\n\n") else { return Ok(()) };
        let later = self.headed_tables().filter(|table| table.position() > removed.position());
        if let Some(next) = later.min_by_key(|table| table.position()) {
            let prefix = format!("{kept}\n{}", raw(next.decor().prefix()));
            next.decor_mut().set_prefix(prefix);
        } else {
            let trailing = format!("{kept}\n{}", raw(Some(self.document.trailing())));
            self.document.set_trailing(trailing);
        }
        Ok(())
    }

    /// Returns the changed text and its settings. An error has the first problem, and the key that it is at.
    pub(crate) fn checked(&self) -> Result<(String, Config)> {
        let text = self.document.to_string();
        let config = check(&text, &self.config.path).map_err(|mut problems| {
            let (offset, problem) = problems.0.swap_remove(0);
            let key = text.get(..offset).and_then(|before| before.rsplit('\n').next()?.split_once('='));
            Error::invalid(problem).in_field(key.and_then(|(key, _)| keys::named(key.trim())))
        })?;
        Ok((if self.has_crlf { text.replace('\n', "\r\n") } else { text }, config))
    }
}
