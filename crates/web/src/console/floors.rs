//! Lift floors in forms and on a person's page.

use crate::ui::form::{Field, Form, fingerprint};
use crate::ui::words::t;
use badgewire_access::{FloorNames, Floors, FloorsByDoor, Person, Site};
use maud::{Markup, html};

/// Floors are ticked if the lift has names for them, and typed if not.
pub fn input(field: Field<'_>, names: &FloorNames, saved: Floors) -> Markup {
    if names.floors().is_empty() {
        return field.hint(&t!(floors_typed_hint)).saved(Some(names.show(saved))).input("text");
    }
    let option = |floor| (format!("#{floor}"), names.name(floor), saved.contains(floor));
    field.checkboxes(names.floors().or(saved).iter().map(option))
}

/// What was ticked or typed in an [`input`].
pub fn read(form: &Form, key: &str, names: &FloorNames) -> Floors {
    form.check(key, names.read(&form.all(key).join(","))).unwrap_or_default()
}

/// The name of the input for a person's own floors. It is also an id, so it cannot hold just any text.
fn key(door: &str) -> String {
    format!("floors-{}", fingerprint(door.as_bytes()))
}

pub fn own_inputs(form: &Form, site: &Site, person: &Person) -> Markup {
    html! { @for (door, names) in site.lifts() {
        @let (key, label) = (key(&door.name), t!(floors_own_label, door = door.name));
        @let saved = person.floors.get(&door.name).copied().unwrap_or_default();
        input type="hidden" name="lift" value=(door.name);
        (input(form.field(&key, &label).hint(&t!(floors_own_hint)), names, saved))
    } }
}

/// The own floors that [`own_inputs`] ask for. A door that the form did not show keeps its floors.
pub fn own_changes(form: &Form, site: &Site, saved: &Person) -> FloorsByDoor {
    let shown = site.lifts().filter(|(door, _)| form.all("lift").contains(&door.name));
    let typed = shown.map(|(door, names)| (door.name.clone(), read(form, &key(&door.name), names)));
    saved.floors.clone().into_iter().chain(typed).collect()
}

/// The floors that the person has at each lift, through their groups or as their own.
pub fn summary(site: &Site, person: &Person) -> Option<String> {
    let at_lift = |(door, names): (&badgewire_access::Door, &FloorNames)| {
        let (door, floors) = (&door.name, site.floors_ever(person, &door.name));
        match (floors.is_empty(), site.own_floors(person, door).is_empty()) {
            (true, true) => None,
            (true, false) => Some(t!(floors_without_door, door)),
            (false, _) => Some(t!(floors_at_door, door, floors = names.show(floors))),
        }
    };
    Some(Vec::from_iter(site.lifts().filter_map(at_lift)).join(" · ")).filter(|all| !all.is_empty())
}
