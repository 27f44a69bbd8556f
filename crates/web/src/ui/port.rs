//! The fields with which a user chooses a port.

use super::form::Form;
use super::words::t;
use badgewire_gateway::service::ports;
use maud::{Markup, html};

/// A list of this computer's ports, and a field for the address of a serial server. `saved` is the port in use.
pub fn fields(form: &Form, saved: Option<String>) -> Markup {
    let mut options = ports();
    if let Some(saved) = saved.clone().filter(|saved| options.iter().all(|option| option.0 != *saved)) {
        options.insert(0, (saved.clone(), saved));
    }
    if options.is_empty() {
        options.push((String::new(), t!(port_none)));
    }
    html! {
        (form.field("port", &t!(port_label)).hint(&t!(port_hint)).saved(saved).select(options))
        (form.field("address", &t!(port_address)).hint(&t!(port_address_hint)).input("text"))
    }
}

/// The name of the field that the user has used, and its text.
pub fn typed(form: &Form) -> (&'static str, &str) {
    let name = if form.is_on("address") || !form.is_on("port") { "address" } else { "port" };
    (name, form.get(name))
}
