//! A `[[door]]` as it is written in the site file, before it is checked.

use super::problems::{Integer, Text};
use serde::Deserialize;
use std::collections::BTreeMap;
use toml::Spanned;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct DoorEntry {
    pub name: Spanned<String>,
    pub line: Spanned<String>,
    pub id: Integer,
    pub channel: Integer,
    pub dialect: Text,
    pub key: Text,
    pub decide: Text,
    pub direction: Text,
    pub adopt: Option<Spanned<bool>>,
    pub users: Integer,
    pub exit_reader: Option<Spanned<bool>>,
    pub tamper_switch: Option<Spanned<bool>>,
    #[serde(default)]
    pub settings: BTreeMap<String, Spanned<toml::Value>>,
    pub output: Integer,
    pub pulse: Text,
    pub siren_output: Integer,
    pub siren_for: Text,
    pub siren_time: Text,
    pub bell_output: Integer,
    pub bell_key: Text,
    pub bell_time: Text,
    pub display: Text,
    pub duty_codes: Option<Spanned<bool>>,
    pub mqtt_commands: Option<Spanned<bool>>,
    pub exit_input: Integer,
    pub contact_input: Integer,
    pub fire_input: Integer,
    pub tamper_input: Integer,
    pub ticket_input: Integer,
    pub presence_input: Integer,
    pub ticket_timeout: Text,
    pub second_barcode: Option<Spanned<bool>>,
    pub desk: Option<Spanned<bool>>,
    pub full_output: Integer,
    pub inverted_inputs: Option<Spanned<Vec<u8>>>,
    pub left_open_after: Text,
    pub report_forced: Option<Spanned<bool>>,
    pub mqtt_unlock: Option<Spanned<bool>>,
}
