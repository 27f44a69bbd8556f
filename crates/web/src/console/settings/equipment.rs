//! The fields of a door's form for its siren, its bell, its display and its duty codes.

use super::fields::{Setting, Widget, setting};
use crate::ui::words::t;
use badgewire_gateway::DoorFunction;
use badgewire_gateway::config::{DISPLAY_LANGUAGES, DoorConfig};
use badgewire_messages::{Code, code};

const SIREN_FOR: [(&str, Code); 2] =
    [("door", code!(setting_siren_for_door)), ("site", code!(setting_siren_for_site))];
const BELL_KEYS: [(&str, Code); 4] = [
    ("#", code!(setting_bell_key_hash)),
    ("F1", code!(setting_bell_key_f1)),
    ("F2", code!(setting_bell_key_f2)),
    ("none", code!(setting_bell_key_none)),
];

/// The caller leaves out the keys of other protocols. This leaves out those that the dialect of `door` lacks.
pub(super) fn settings(door: Option<&DoorConfig>) -> Vec<Setting> {
    let mut all = vec![
        setting("siren_output", code!(setting_siren_output), Widget::Digits)
            .hint(code!(setting_spare_output_hint)),
        setting("siren_for", code!(setting_siren_for), Widget::Choice(&SIREN_FOR)),
        setting("siren_time", code!(setting_siren_time), Widget::Text).hint(code!(setting_siren_time_hint)),
        setting("bell_output", code!(setting_bell_output), Widget::Digits)
            .hint(code!(setting_spare_output_hint)),
        setting("bell_key", code!(setting_bell_key), Widget::Choice(&BELL_KEYS)),
        setting("bell_time", code!(setting_bell_time), Widget::Text).hint(code!(setting_bell_time_hint)),
    ];
    if door.is_none_or(|door| door.could_have(DoorFunction::Display)) {
        let languages = DISPLAY_LANGUAGES.map(|language| (language.tag().into(), language.name().into()));
        let options = [(String::new(), t!(setting_display_none))].into_iter().chain(languages).collect();
        all.push(
            setting("display", code!(setting_display), Widget::Select(options))
                .hint(code!(setting_display_hint)),
        );
    }
    if door.is_none_or(|door| door.could_have(DoorFunction::DutyCodes)) {
        all.push(setting("duty_codes", code!(setting_duty_codes), Widget::Checkbox(false)));
    }
    all
}
