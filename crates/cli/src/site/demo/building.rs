//! The demo's devices, and the people who use them.

use super::sample;
use crate::failure::Failure;
use badgewire_gateway::Services;
use badgewire_host::{Line, soyal::Client};
use badgewire_messages::{Error, Result, message, text};
use badgewire_proto::epso::Id;
use badgewire_proto::soyal::{Dialect, Node, Time, memory::Setting};
use badgewire_sim::{Action, Bus, Emulator, Event, adel, epso, soyal};
use badgewire_web::{DemoFault, DemoState, VisitorAction};
use std::net::{Ipv4Addr, SocketAddr};
use std::num::NonZeroU32;
use std::sync::Arc;
use std::time::Duration;
use tokio::sync::{mpsc, oneshot, watch};
use tokio::time::Instant;

pub const FRONT: &str = "Front door";
pub const WORKSHOP: &str = "Workshop";
pub const SERVER_ROOM: &str = "Server room";
pub const EXIT: &str = "Way out";
pub const LIFT: &str = "Lift";
pub const LANE: &str = "Car park";
pub const GARAGE_ENTRY: &str = "Garage entry";
pub const GARAGE_EXIT: &str = "Garage exit";

const SOYAL: usize = 0;
const EPSO: usize = 1;
const ADEL: usize = 2;
const RAMP_IN: usize = 3;
const RAMP_OUT: usize = 4;
const LINES: [(&str, &str); 5] =
    [("hall", "soyal"), ("corridor", "epso"), ("yard", "adel"), ("ramp-in", "adel"), ("ramp-out", "adel")];
/// Each door's name, line and address, and its other keys in the site file.
const DOORS: [(&str, usize, Option<u8>, &str); 8] = [
    (FRONT, SOYAL, Some(1), "direction = \"in\"\nleft_open_after = \"30s\""),
    (WORKSHOP, SOYAL, Some(2), "decide = \"host\"\ndisplay = \"en\"\nleft_open_after = \"30s\""),
    (LIFT, SOYAL, Some(3), ""),
    (SERVER_ROOM, EPSO, Some(1), "contact_input = 1\nsiren_output = 2\nbell_output = 3"),
    (EXIT, EPSO, Some(2), "direction = \"out\"\ncontact_input = 1"),
    (LANE, ADEL, None, ""),
    (GARAGE_ENTRY, RAMP_IN, None, "direction = \"in\"\nticket_input = 1"),
    (GARAGE_EXIT, RAMP_OUT, None, "direction = \"out\""),
];
/// Much faster than a real line. At 9,600 baud, reading the controller would take minutes, and the front door would
/// not open until then.
const SOYAL_BAUD: NonZeroU32 = NonZeroU32::new(460_800).unwrap();
const STACK_SIZE: usize = 500;
/// The gateway reads a lane's inputs several times within this time.
const BUTTON_PRESS: Duration = Duration::from_millis(600);
const RECENT_EVENTS: usize = 7;
/// After the visitor does something, the sample people use no door for this long.
const PAUSE_AFTER_VISITOR: Duration = Duration::from_secs(20);

pub struct Building {
    lines: Vec<(Emulator, SocketAddr)>,
    is_unlocked: [bool; DOORS.len()],
    demo_state: watch::Sender<DemoState>,
}

/// Sets up the controllers to report a forced door, as an installer would.
async fn set_up(address: SocketAddr, nodes: [Node; 3]) -> Result<(), Failure> {
    let mut client = Client::new(Line::new(format!("tcp://{address}").parse()?), Dialect::Ar721e);
    let settings = [("door0.forced-alarm", 1), ("door0.closing-stops-alarm", 1), ("door0.relay-time", 300)];
    for (node, (name, value)) in nodes.into_iter().flat_map(|node| settings.map(|setting| (node, setting))) {
        let setting = Setting::named(name).ok_or_else(|| message!(not_a_setting, text = name))?;
        client.write_setting(node, setting, value).await?;
    }
    Ok(())
}

impl Building {
    pub async fn start() -> Result<Self, Failure> {
        let (nodes, now) = (
            [Node::new(1)?, Node::new(2)?, Node::new(3)?],
            Time::new(jiff::ZonedDateTime::now().datetime())?,
        );
        let buses = [
            Bus::new(nodes.map(|node| soyal::Controller::new(Dialect::Ar721e, node).with_clock(now)))
                .with_baud(SOYAL_BAUD),
            Bus::new([Id::new(1)?, Id::new(2)?].map(epso::Reader::new)),
            Bus::new([adel::Reader::new()]),
            Bus::new([adel::Reader::new()]),
            Bus::new([adel::Reader::new()]),
        ];
        let mut lines = Vec::new();
        for bus in buses {
            let line = Emulator::tcp(bus, (Ipv4Addr::LOCALHOST, 0)).await;
            lines.push(line.map_err(|error| Failure::new(message!(emulator_not_started, error)))?);
        }
        set_up(lines[SOYAL].1, nodes).await?;
        let stack = (0..STACK_SIZE).map(|_| super::garage::barcode(&mut fastrand::Rng::new())).collect();
        lines[RAMP_IN].0.act(None, Action::Stack(stack)).await.map_err(Error::from)?;
        Ok(Self { lines, is_unlocked: Default::default(), demo_state: Default::default() })
    }

    /// Returns the lines and doors of the building as text for the site file.
    pub fn site_file_text(&self) -> String {
        let lines = LINES.iter().zip(&self.lines).map(|((name, protocol), (_, address))| {
            format!("\n[[line]]\nname = \"{name}\"\nport = \"tcp://{address}\"\nprotocol = \"{protocol}\"\n")
        });
        let doors = DOORS.iter().map(|(name, line, id, rest)| {
            let id = id.map(|id| format!("id = {id}\n")).unwrap_or_default();
            format!("\n[[door]]\nname = \"{name}\"\nline = \"{}\"\n{id}{rest}\n", LINES[*line].0)
        });
        lines.chain(doors).collect()
    }

    async fn act(&mut self, door: &str, visitor_action: VisitorAction) -> Result<()> {
        let at = DOORS
            .iter()
            .position(|known| known.0 == door)
            .ok_or_else(|| Error::no_such(message!(no_such_door, name = text::shorten(door)), []))?;
        let (_, line, id, _) = DOORS[at];
        let action = match visitor_action {
            VisitorAction::Card(card) => Action::Card { card, channel: 0 },
            VisitorAction::TakeTicket => {
                self.lines[line].0.act(id, Action::Input(1, true)).await?;
                tokio::time::sleep(BUTTON_PRESS).await;
                Action::Input(1, false)
            }
            VisitorAction::Pin(ref keys)
                if !(4..=8).contains(&keys.len()) || text::digits::<u32>(keys).is_none() =>
            {
                return Err(Error::invalid(message!(demo_pin_wrong)));
            }
            VisitorAction::Pin(ref keys) => Action::Keys { keys: keys.clone(), channel: 0 },
            VisitorAction::Ticket(ref barcode) => {
                Action::Ticket { barcode: barcode.clone(), second: String::new() }
            }
            VisitorAction::DemoFault(DemoFault::Force, true) if self.is_unlocked[at] => {
                return Err(Error::conflict(message!(demo_door_unlocked, door)));
            }
            VisitorAction::DemoFault(DemoFault::Force, is_on) if line == SOYAL => Action::Door(0, is_on),
            VisitorAction::DemoFault(DemoFault::Force, is_on) => Action::Input(1, is_on),
            VisitorAction::DemoFault(DemoFault::Cable, is_on) => {
                Action::Unplug(Duration::from_secs(if is_on { 86_400 } else { 0 }))
            }
            VisitorAction::DemoFault(DemoFault::Jam, is_on) => Action::Jam(is_on),
        };
        self.lines[line].0.act(id, action).await?;
        if let VisitorAction::DemoFault(fault, is_on) = visitor_action {
            // All doors of a line share one cable, so unplugging it affects all of them.
            let is_affected = |other: &str| {
                DOORS.iter().any(|known| {
                    known.0 == other && (known.0 == door || known.1 == line && fault == DemoFault::Cable)
                })
            };
            self.demo_state.send_modify(|demo_state| {
                demo_state.active_faults.retain(|(other, known)| *known != fault || !is_affected(other));
                demo_state.active_faults.extend(is_on.then(|| (door.into(), fault)));
            });
        }
        if let VisitorAction::DemoFault(DemoFault::Jam, true) = visitor_action {
            self.lines[line]
                .0
                .act(id, Action::Ticket { barcode: "1234567890".into(), second: String::new() })
                .await?;
        }
        Ok(())
    }

    fn show_event(&mut self, services: &Services, line: usize, Event { id, part, state, .. }: Event) {
        let Some(at) = DOORS.iter().position(|door| door.1 == line && door.2 == id) else { return };
        let first_word = state.split(' ').next().unwrap_or_default();
        let what = match &*part {
            "door relay 0" | "output 1" => {
                let is_on = state.starts_with("on");
                if std::mem::replace(&mut self.is_unlocked[at], is_on) == is_on {
                    return;
                }
                match (line, is_on) {
                    (ADEL.., true) => message!(demo_action_barrier_opens),
                    (ADEL.., false) => message!(demo_action_barrier_off),
                    (_, true) => message!(demo_action_unlocks),
                    (_, false) => message!(demo_action_locks),
                }
            }
            "buzzer" if line == SOYAL => {
                let Some(count) = first_word.parse::<u8>().ok() else { return };
                message!(demo_action_beeps, count)
            }
            "card" if state.ends_with(" read") => message!(demo_action_card, card = first_word),
            "lift" => {
                let floors = state.trim_start_matches("floors ").split(',').filter_map(text::digits::<u8>);
                let Ok(site) = services.site.current() else { return };
                let names = site.floor_names(DOORS[at].0);
                message!(demo_action_floors, floors = names.show(floors.collect()))
            }
            "display" => {
                message!(demo_action_display, text = state.split_once(": ").unwrap_or_default().1.trim_end())
            }
            "output 3" if state.starts_with("on") => message!(demo_action_bell),
            "keypad" => message!(demo_action_keys),
            "ticket" => match &*state {
                "inside" => message!(demo_action_ticket_inside),
                "swallowed" => message!(demo_action_ticket_swallowed),
                "jammed" => message!(demo_action_ticket_jammed),
                "held at the front" if line == RAMP_IN => message!(demo_action_ticket_issued),
                "returned" | "held at the front" => message!(demo_action_ticket_returned),
                _ => message!(demo_action_ticket_taken),
            },
            _ => return,
        };
        self.demo_state.send_modify(|demo_state| {
            demo_state.recent_actions.push_front(message!(
                demo_action,
                time = crate::out::now(),
                door = DOORS[at].0,
                what
            ));
            demo_state.recent_actions.truncate(RECENT_EVENTS);
        });
    }

    /// Runs the building in a task. Returns a function that performs a visitor's action from another thread, and the
    /// scene that the console shows.
    pub fn run(
        mut self,
        services: Arc<Services>,
    ) -> (impl Fn(&str, VisitorAction) -> Result<()> + Send + Sync, watch::Sender<DemoState>) {
        let (sender, mut visitor_actions) =
            mpsc::channel::<(String, VisitorAction, oneshot::Sender<Result<()>>)>(8);
        let demo_state = self.demo_state.clone();
        tokio::spawn(async move {
            let (mut poll_timer, mut next_arrival_at) =
                (tokio::time::interval(Duration::from_millis(30)), Instant::now() + PAUSE_AFTER_VISITOR);
            loop {
                tokio::select! {
                    Some((door, visitor_action, done)) = visitor_actions.recv() => {
                        next_arrival_at = next_arrival_at.max(Instant::now() + PAUSE_AFTER_VISITOR);
                        let _ = done.send(self.act(&door, visitor_action).await);
                    }
                    () = tokio::time::sleep_until(next_arrival_at) => {
                        next_arrival_at = Instant::now() + Duration::from_secs(fastrand::u64(15..40));
                        let services = services.clone();
                        let next_arrival = tokio::task::spawn_blocking(move || sample::next_arrival(&services)).await;
                        if let Some((door, visitor_action)) = next_arrival.ok().flatten() {
                            // The action can fail, for example while a ticket is jammed, and is then skipped.
                            let _ = self.act(door, visitor_action).await;
                        }
                    }
                    _ = poll_timer.tick() => for line in 0..LINES.len() {
                        for event in self.lines[line].0.take_events() {
                            if line == RAMP_IN && event.state == "held at the front" {
                                let _ = self.lines[line].0.act(None, Action::TakeTicket).await;
                            }
                            self.show_event(&services, line, event);
                        }
                    },
                }
            }
        });
        let driver = move |door: &str, visitor_action| {
            let (done, result) = oneshot::channel();
            let _ = sender.blocking_send((door.into(), visitor_action, done));
            result.blocking_recv().unwrap_or_else(|_| Err(Error::unavailable(message!(demo_stopping))))
        };
        (driver, demo_state)
    }
}
