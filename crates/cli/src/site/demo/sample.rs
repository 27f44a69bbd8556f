//! The demo's people and rules, and their visits to the doors.

use super::building::{EXIT, FRONT, LANE, LIFT, SERVER_ROOM, WORKSHOP};
use badgewire_access::{Attempt, Block, BlockReason, Credential, Person, SignIn, Site};
use badgewire_gateway::service::Batch;
use badgewire_gateway::{Config, Services};
use badgewire_messages::{Code, Error, Result, code};
use badgewire_proto::Card;
use badgewire_web::VisitorAction;
use jiff::{SignedDuration, Timestamp};
use serde_json::{Value, json};

pub const PIN_HINT: Code = code!(demo_pin_hint);
pub const BY: &str = "the demo";
pub const DAYS: i64 = 7;
const SEASON: &str = "Sample season tickets";
pub const GIVEN_NAMES: [&str; 24] = [
    "Hana", "Ivo", "Jonas", "Kaia", "Łucja", "Mateo", "Nora", "Omar", "Priya", "Quinn", "Rosa", "Sven",
    "Tomas", "Uma", "Viktor", "Wanda", "Xavier", "Yara", "Zoe", "Aino", "Bruno", "Chiara", "Dmitri", "Elif",
];

pub fn from<T: serde::de::DeserializeOwned>(value: Value) -> Result<T> {
    serde_json::from_value(value).map_err(Error::internal)
}

fn card(index: usize) -> Card {
    Card::from(0x022E_4404 + 7919 * index as u32)
}

fn rules(site: &mut Site) -> Result<()> {
    for (name, windows) in [
        ("Office hours", json!(["mon-fri 07:00-19:00", "sat 09:00-13:00"])),
        ("Evenings", json!(["mon-fri 18:00-23:00"])),
    ] {
        site.put_schedule(from(json!({"name": name, "windows": windows}))?)?;
    }
    for (date, name) in [("01-01", "New Year's Day"), ("05-01", "May Day")] {
        site.put_holiday(from(json!({"date": date, "name": name}))?)?;
    }
    for (name, doors) in [
        ("Staff", &[(FRONT, "always"), (WORKSHOP, "always"), (EXIT, "always")][..]),
        ("Office", &[(FRONT, "Office hours"), (EXIT, "always")]),
        ("Cleaners", &[(FRONT, "Evenings"), (WORKSHOP, "Evenings"), (EXIT, "always")]),
        ("IT", &[(SERVER_ROOM, "always")]),
        ("Parking", &[(LANE, "always")]),
    ] {
        let doors: Vec<_> =
            doors.iter().map(|(door, schedule)| json!({"door": door, "schedule": schedule})).collect();
        site.put_group(from(json!({"name": name, "doors": doors}))?)?;
    }
    let names = json!({"0": "Garage", "1": "Lobby", "2": "Offices", "3": "Laboratory", "4": "Roof"});
    site.change_door(LIFT, from(json!({"takes": "card", "floor_names": names}))?)?;
    for (name, schedule, floors) in [
        ("Staff", "always", json!([0, 1])),
        ("IT", "always", json!([2, 3])),
        ("Office", "Office hours", json!([1, 2])),
        ("Cleaners", "Evenings", json!([0, 1, 2, 3])),
    ] {
        let grant = json!({"door": LIFT, "schedule": schedule, "floors": floors});
        site.amend_group(from(json!({"name": name, "doors": [grant]}))?, &[])?;
    }
    site.change_door(FRONT, from(json!({"takes": "card"}))?)?;
    site.change_door(SERVER_ROOM, from(json!({"takes": "both"}))?)
}

fn people(site: &mut Site, now: Timestamp) -> Result<()> {
    let special = [
        json!({"name": "Ada Sample", "groups": ["Staff", "IT"], "pin": "1234", "floors": {LIFT: [4]}}),
        json!({"name": "Ben Office-Sample", "groups": ["Office"]}),
        json!({"name": "Cleo Cleaner-Sample", "groups": ["Cleaners"]}),
        json!({"name": "Dan Lost-Card-Sample", "groups": ["Staff"]}),
        json!({
            "name": "Eva Expired-Sample", "groups": ["Staff"], "valid_until": site.date(
                now - SignedDuration::from_hours(48)
            )
        }),
        json!({"name": "王小明 Sample", "groups": ["Staff"]}),
    ];
    let workers = GIVEN_NAMES.map(|name| json!({"name": format!("{name} Sample"), "groups": ["Staff"]}));
    for (index, mut person) in special.into_iter().chain(workers).enumerate() {
        (person["id"], person["cards"]) =
            (json!(format!("S-{}", 101 + index)), json!([card(index).to_string()]));
        let department = ["Production", "Sales", "Logistics"][index % 3];
        person["fields"] = json!({"department": department, "phone": format!("555 01{index:02}")});
        site.change_person(None, from(person)?)?;
    }
    site.block_card(Block { card: card(3), reason: BlockReason::Lost }).map(drop)
}

fn is_in(person: &Person, group: &str) -> bool {
    person.groups.iter().any(|own| own == group)
}

/// Makes up the door visits of the past week. Staff work in three shifts on five days of seven, so that there is
/// something to see at any hour.
fn week(site: &Site, now: Timestamp) -> Vec<(Timestamp, &'static str, Credential<'_>)> {
    let (mut all, mut random) = (Vec::new(), fastrand::Rng::with_seed(5));
    for back in 0..=DAYS {
        let day = site.date(now - SignedDuration::from_hours(24 * back));
        let Ok(midnight) = site.zone.to_timestamp(day.into()) else { continue };
        let weekday = day.weekday().to_monday_zero_offset() as u32;
        let mut add = |minutes: i64, door, credential, random: &mut fastrand::Rng| {
            all.push((
                midnight + SignedDuration::from_secs(60 * minutes + random.i64(0..60)),
                door,
                credential,
            ));
        };
        for person in site.people.iter() {
            if let Some(ticket) = person.ticket.as_deref().filter(|_| person.uses.is_none()) {
                for span in [0..1440, 360..600, 420..1140, 600..1320] {
                    add(random.i64(span), LANE, Credential::Ticket(ticket), &mut random);
                }
            }
            let Some(&card) = person.cards.first() else { continue };
            let (hour, hours, is_off) = match person.number {
                _ if is_in(person, "Office") || is_in(person, "IT") => (9, 8, weekday > 4),
                _ if is_in(person, "Cleaners") => (18, 3, weekday > 4),
                number => ([6, 8, 14, 8, 22][number as usize % 5], 8, (weekday + number) % 7 < 2),
            };
            let start = 60 * hour + random.i64(-25..10);
            if is_off {
                continue;
            }
            add(start, FRONT, Credential::Card(card), &mut random);
            let is_let_in = site.decide(
                &Attempt::new(
                    &site.doors[0],
                    Credential::Card(card),
                    midnight + SignedDuration::from_mins(start),
                ),
                |_| Default::default(),
            );
            if is_let_in.outcome != badgewire_access::Outcome::Granted {
                continue;
            }
            for _ in 0..random.u8(if is_in(person, "Office") { 0..2 } else { 3..9 }) {
                let (door, credential) = person.pin.map_or((WORKSHOP, Credential::Card(card)), |pin| {
                    (SERVER_ROOM, Credential::CardAndPin(card, Some(pin)))
                });
                add(start + random.i64(5..60 * hours - 5), door, credential, &mut random);
            }
            // Sometimes a person leaves behind a colleague, so no exit is recorded.
            if random.u8(..40) > 0 {
                add(start + 60 * hours + random.i64(0..35), EXIT, Credential::Card(card), &mut random);
            }
        }
    }
    all.push((now - SignedDuration::from_mins(4), FRONT, Credential::Card(Card::from(0x00BA_D6E5_u32))));
    all.retain(|passage| (now - SignedDuration::from_hours(24 * DAYS)..now).contains(&passage.0));
    all.sort_by_key(|passage| passage.0);
    all
}

/// Fills a new database: adds the sample people as if a week ago, and journals a week of visits as the rules decide
/// them.
pub fn fill_if_new(config: &Config) -> Result<()> {
    let now = Timestamp::now();
    let services =
        Services::open_with_clock(config.clone(), move || now - SignedDuration::from_hours(24 * DAYS + 1))?;
    if services.health().status()?.seq > 0 {
        return Ok(());
    }
    services.site.edit(BY, |site| rules(site).and_then(|()| people(site, now)))?;
    for (name, count, unlimited) in [("Sample day tickets", 12, false), (SEASON, 18, true)] {
        let (batch, groups) = (Some(name.into()), Some(vec!["Parking".into()]));
        services.people().issue_tickets(BY, Batch { count, batch, unlimited, groups, ..Batch::default() })?;
    }
    let site = services.site.current()?;
    let attempt = |(at, door, credential)| Ok(Attempt::new(site.door(door)?, credential, at));
    let services = Services::open(config.clone())?;
    services
        .journal()
        .make_history(week(&site, now).into_iter().map(attempt).collect::<Result<Vec<_>>>()?)?;
    services.site.edit(BY, |site| visitors(site, now))
}

/// Adds four badges. One is lent, and one has not come back.
fn visitors(site: &mut Site, now: Timestamp) -> Result<()> {
    let zone = site.zone.clone();
    let local = |hours| zone.to_datetime(now + SignedDuration::from_hours(hours));
    for index in 1..=4 {
        site.put_badge(&format!("V{index}"), &card(100 + index).to_string(), local(0))?;
    }
    for (name, start) in [("Gus Guest-Sample", -5), ("Vera Visitor-Sample", -1)] {
        let (host, groups, valid_until) =
            ("Ada Sample".into(), vec!["Office".into()], Some(local(start + 3).into()));
        site.sign_in(
            SignIn { name: name.into(), host, groups, valid_until, ..SignIn::default() },
            local(start),
        )?;
    }
    Ok(())
}

/// Picks a sample person to come to a door now. Returns the door and what the person presents.
pub fn next_arrival(services: &Services) -> Option<(&'static str, VisitorAction)> {
    let site = services.site.current().ok()?;
    let is_sample = |person: &&std::sync::Arc<Person>| {
        person.name.ends_with(" Sample") && is_in(person, "Staff") || person.batch.as_deref() == Some(SEASON)
    };
    let person = fastrand::choice(site.people.iter().filter(is_sample).collect::<Vec<_>>())?;
    let Some(&card) = person.cards.first() else {
        return Some((LANE, VisitorAction::Ticket(person.ticket.clone()?)));
    };
    let is_inside = services.people().view(&site, person).ok()?.inside;
    Some((
        if is_inside { [WORKSHOP, EXIT, EXIT][fastrand::usize(..3)] } else { FRONT },
        VisitorAction::Card(card),
    ))
}
