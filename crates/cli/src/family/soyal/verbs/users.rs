//! Verbs for users, their dates and lift stops, and anti-passback.

use super::{Session, values};
use crate::failure::Failure;
use crate::family::soyal::explain;
use crate::out;
use crate::parse::{self, Numbers};
use crate::report::{Report, Value, bits};
use badgewire_host::{Error, ErrorKind};
use badgewire_messages::{Message, message};
use badgewire_proto::Invalid;
use badgewire_proto::soyal::{Day, Dialect, Mode, User, Validity};

#[derive(clap::Subcommand)]
pub enum Verb {
    /// List, show, write and delete the users that are stored in the controller
    #[command(subcommand)]
    Users(Users),
    /// Show or change the anti-passback state, which says whether each user is inside or outside
    #[command(subcommand)]
    Passback(Passback),
}

#[derive(clap::Subcommand)]
pub enum Users {
    /// List all users
    List {
        /// Print CSV for a spreadsheet
        #[arg(long, conflicts_with = "json")]
        csv: bool,
    },
    /// Show one user, with their dates and lift stops
    Get {
        /// The user address (slot number)
        address: u32,
    },
    /// Add or replace one user, and read the user back as a check.
    ///
    /// The dates and lift stops at this address are kept only if the card stays the same or, for a user without a
    /// card, if the PIN stays the same.
    #[command(after_help = "Example:\n  badgewire soyal --port /dev/ttyUSB0 users set 12 --card 00558:17412")]
    Set(Set),
    /// Set the first and the last day on which a user may enter. If you leave one out, there is no such limit (721e,
    /// e)
    Dates {
        /// The user address (slot number)
        address: u32,
        /// The first valid day, such as 2027-01-01
        #[arg(long, value_name = "DATE")]
        from: Option<String>,
        /// The last valid day, such as 2027-12-31. The user may still enter on that day
        #[arg(long, value_name = "DATE")]
        until: Option<String>,
    },
    /// Set the lift stops that a user may choose (721e)
    Floors {
        /// The user address (slot number)
        address: u32,
        /// The lift stops, such as 0,2-5, or `none`
        #[arg(value_parser = parse::numbers_or_none)]
        floors: Numbers,
    },
    /// Delete one user, with their dates and lift stops
    Delete {
        /// The user address (slot number)
        address: u32,
    },
    /// Erase all users
    Erase,
}

#[derive(clap::Args)]
pub struct Set {
    /// The user address (slot number)
    address: u32,
    /// The card number in any notation, such as 0x022E4404 or 00558:17412
    #[arg(long, value_name = "C", required_unless_present = "pin")]
    card: Option<String>,
    #[arg(long, value_name = "P", help = "The PIN: 0001 to 9999, or up to 8 digits with dialect e")]
    pin: Option<String>,
    /// The time zone in which the user may enter, 1 to 63. Zone 0 means at all times
    #[arg(long, value_name = "N", default_value_t = 0)]
    zone: u32,
    /// What the user must present: card, card-or-pin, card-and-pin or invalid (no access). With card-or-pin, the PIN
    /// alone opens the door [default: card, or card-or-pin with --pin]
    #[arg(long, value_parser = values::mode)]
    mode: Option<Mode>,
    /// The doors that the user may open, such as 0,1 (721e, e) [default: all]
    #[arg(long, value_parser = parse::numbers_or_none)]
    doors: Option<Numbers>,
    /// Apply anti-passback: the user must go out before coming in again
    #[arg(long)]
    anti_passback: bool,
    /// The level of the user, 0 to 3. Time zones with a higher level refuse this user (e)
    #[arg(long)]
    level: Option<u8>,
}

#[derive(clap::Subcommand)]
pub enum Passback {
    /// List the users who have anti-passback, and show whether each is inside or outside (721e)
    List,
    /// Set whether one user is inside or outside (721e)
    Set {
        /// The user address (slot number)
        address: u32,
        /// Where the user is. A user who is `free` may pass once in either direction
        #[arg(value_parser = ["inside", "outside", "free"])]
        state: String,
    },
    /// Reset anti-passback, so that every user may pass once in either direction (721e, h)
    Reset,
}

/// A user's dates and lift stops, which the controller keeps in other tables than the user's record.
#[derive(Clone, Copy, Default)]
struct DatesAndFloors {
    dates: Validity,
    floors: u32,
}

impl Session<'_> {
    fn address(&self, address: u32) -> Result<u16, Message> {
        Ok(Invalid::check("user address", address, 0..=u32::from(self.client.dialect().users()) - 1)? as u16)
    }

    async fn user(&mut self, address: u16) -> Result<User, Error> {
        Ok(self.client.users(self.node, address..address + 1).await?[0])
    }

    fn user_report(&self, address: u16, user: &User, extras: DatesAndFloors) -> Report {
        let dialect = self.client.dialect();
        let is_unlimited = match dialect {
            Dialect::E => extras.dates.from == Day::FIRST && user.flags & User::EXPIRES == 0,
            _ => extras.dates == Validity::UNLIMITED,
        };
        let extras =
            if is_unlimited { DatesAndFloors { dates: Validity::default(), ..extras } } else { extras };
        let until = if dialect == Dialect::E { user.until } else { extras.dates.until };
        explain::user_without_dates(self.report("user").field("user", address), user, dialect, self.out.style)
            .field("first_day", explain::day(extras.dates.from))
            .field("last_day", explain::day(until))
            .field("floors", (dialect == Dialect::Ar721e).then(|| Value::from_iter(bits(extras.floors))))
    }

    /// Reads a user's dates and lift stops. A failure is only a warning, because the user's record is useful without
    /// them.
    async fn dates_and_floors(&mut self, address: u16) -> DatesAndFloors {
        let (node, slot, mut extras) = (self.node, address..address + 1, DatesAndFloors::default());
        let read = async {
            match self.client.dialect() {
                Dialect::Ar721e => {
                    extras.floors = self.client.lift_stops(node, slot.clone()).await?[0];
                    extras.dates = self.client.validity(node, slot).await?[0];
                }
                Dialect::E => extras.dates.from = self.client.start_days(node, slot).await?[0],
                _ => {}
            }
            Ok::<_, Error>(())
        };
        if let Err(error) = read.await {
            out::warn(message!(dates_or_floors_unreadable, error));
        }
        extras
    }

    /// Clears the dates and lift stops of a slot. Otherwise the next user in that slot would inherit them.
    async fn clear_dates_and_floors(&mut self, address: u16) -> Result<DatesAndFloors, Error> {
        let (node, DatesAndFloors { dates, floors }) = (self.node, self.dates_and_floors(address).await);
        if floors != 0 {
            self.client.write_lift_stops(node, address, &[0]).await?;
        }
        let has_limit = dates.with_real_dates() != Validity::UNLIMITED;
        let written = match self.client.dialect() {
            Dialect::E if has_limit => self.client.write_start_days(node, address, &[Day::FIRST]).await,
            // A controller may read month 0 as a date in the past, so real dates are written for "no limit".
            Dialect::Ar721e if dates != Validity::UNLIMITED => {
                self.client.write_validity(node, address, &[Validity::UNLIMITED]).await
            }
            _ => Ok(()),
        };
        match written {
            Err(error) if has_limit || error.kind() != ErrorKind::Refused => Err(error),
            _ => Ok(DatesAndFloors::default()),
        }
    }

    async fn show_user(&mut self, address: u16) -> Result<(), Failure> {
        let (user, extras) = (self.user(address).await?, self.dates_and_floors(address).await);
        self.out.sheet(&self.user_report(address, &user, extras).field("empty", user.is_empty()))
    }

    async fn existing_user(&mut self, address: u16) -> Result<User, Failure> {
        let user = Some(self.user(address).await?).filter(|user| !user.is_empty());
        user.ok_or_else(|| Failure::new(message!(slot_empty, address)))
    }

    async fn write_user(&mut self, address: u16, user: User) -> Result<(), Failure> {
        self.client.write_users(self.node, &[(address, user)]).await?;
        let kept = self.user(address).await?;
        if kept == user || kept.is_empty() && user.is_empty() {
            return Ok(());
        }
        Err(Failure::new(message!(user_not_kept, node = self.node, address)))
    }
}

fn new_user(args: &Set, dialect: Dialect) -> Result<User, Message> {
    let card = args.card.as_deref().map(parse::card).transpose()?;
    if card.is_some_and(|card| card.value() == 0 || card.low_bits(32).value() == u32::MAX.into()) {
        return Err(message!(card_marks_empty_slot));
    }
    let mut user = User::with_card(card.unwrap_or_default(), dialect);
    user.pin = args.pin.as_deref().map(|pin| values::pin(pin, dialect)).transpose()?.unwrap_or_default();
    user.mode = args.mode.unwrap_or(if args.pin.is_some() { Mode::CardOrPin } else { Mode::Card });
    match (user.mode, card, &args.pin) {
        (Mode::CardAndPin, _, None) => return Err(message!(mode_needs_pin)),
        (Mode::Card | Mode::CardAndPin | Mode::Invalid, None, _) => {
            return Err(message!(mode_needs_card));
        }
        _ => {}
    }
    (user.zone, user.anti_passback) = (Invalid::check("zone", args.zone, 0..=63)? as u8, args.anti_passback);
    match (&args.doors, args.level, dialect) {
        (Some(_), _, Dialect::H) => return Err(message!(dialect_has_one_door)),
        (_, Some(_), Dialect::H | Dialect::Ar721e) => {
            return Err(message!(dialect_has_no_level));
        }
        (Some(doors), ..) => {
            user.doors = doors.mask("door", if dialect == Dialect::E { 16 } else { 2 })? as u16
        }
        _ => {}
    }
    user.level = args.level.unwrap_or(0);
    user.to_bytes(dialect)?;
    Ok(user)
}

async fn list(csv: bool, session: &mut Session<'_>) -> Result<(), Failure> {
    let all = session.client.all_users(session.node, &mut session.progress()).await?;
    if all.dates_unknown {
        out::note("the controller does not let its users' dates be read");
    }
    let extras = |address| {
        let from = all.start_days.get(&address).copied().unwrap_or_default();
        let dates = all.validity.get(&address).copied().unwrap_or(Validity { from, ..Validity::default() });
        DatesAndFloors { dates, floors: all.lift_stops.get(&address).copied().unwrap_or(0) }
    };
    let reports: Vec<Report> = all
        .users
        .iter()
        .map(|(&address, user)| session.user_report(address, user, extras(address)))
        .collect();
    if !csv {
        return session.out.table(&reports, "the controller has no users");
    }
    // Every cell is a number, a date or a fixed word, so none needs quoting or can be a formula.
    let header = session.user_report(0, &User::default(), DatesAndFloors::default());
    session.out.line(&header.cells().map(|cell| cell.0.replace(' ', "_")).collect::<Vec<_>>().join(","))?;
    reports.iter().try_for_each(|report| {
        session.out.line(&report.cells().map(|cell| cell.1).collect::<Vec<_>>().join(","))
    })
}

async fn set_dates(
    address: u16,
    from: Option<Day>,
    until: Option<Day>,
    session: &mut Session<'_>,
) -> Result<(), Failure> {
    let node = session.node;
    match session.client.dialect() {
        _ if from.zip(until).is_some_and(|(from, until)| from > until) => {
            Err(Failure::new(message!(last_day_before_first)))
        }
        Dialect::Ar721e => {
            let dates = Validity { from: from.unwrap_or(Day::FIRST), until: until.unwrap_or(Day::LAST) };
            session.existing_user(address).await?;
            Ok(session.client.write_validity(node, address, &[dates]).await?)
        }
        Dialect::E => {
            let mut user = session.existing_user(address).await?;
            user.flags =
                user.flags & !User::EXPIRES | if from.or(until).is_some() { User::EXPIRES } else { 0 };
            user.until = until.unwrap_or(Day::LAST);
            session.client.write_start_days(node, address, &[from.unwrap_or(Day::FIRST)]).await?;
            session.write_user(address, user).await
        }
        dialect => Err(Failure::new(message!(dialect_holds_no_dates, dialect))),
    }
}

async fn users(verb: Users, session: &mut Session<'_>) -> Result<(), Failure> {
    let (node, dialect) = (session.node, session.client.dialect());
    match verb {
        Users::List { csv } => list(csv, session).await,
        Users::Get { address } => session.show_user(session.address(address)?).await,
        Users::Set(args) => {
            let (address, mut user) = (session.address(args.address)?, new_user(&args, dialect)?);
            session.client.check_dialect(node).await?;
            let earlier = session.user(address).await?;
            let has_same_pin = earlier.mode == Mode::CardOrPin && earlier.pin == user.pin;
            let is_same_holder =
                !earlier.is_empty() && earlier.has_same_holder(&user) || args.card.is_none() && has_same_pin;
            if user.admits_blank_card() {
                user.card = badgewire_gateway::stand_in_card()?.into();
                out::note(
                    "the user gets a random card number, since with card 0 a blank card would open the door",
                );
            }
            if is_same_holder && earlier.flags & User::EXPIRES != 0 && dialect == Dialect::E {
                (user.until, user.flags) = (earlier.until, user.flags | User::EXPIRES);
            }
            session.write_user(address, user).await?;
            let extras = if is_same_holder {
                session.dates_and_floors(address).await
            } else {
                session.clear_dates_and_floors(address).await?
            };
            session.out.sheet(&session.user_report(address, &user, extras))
        }
        Users::Dates { address, from, until } => {
            let [from, until] = [from, until].map(|day| day.as_deref().map(values::day).transpose());
            set_dates(session.address(address)?, from?, until?, session).await?;
            session.show_user(session.address(address)?).await
        }
        Users::Floors { address, floors } => {
            let (address, floors) = (session.address(address)?, floors.mask("floor", 32)?);
            session.existing_user(address).await?;
            session.client.write_lift_stops(node, address, &[floors]).await?;
            session.show_user(address).await
        }
        Users::Delete { address } => {
            let address = session.address(address)?;
            session.confirm(message!(confirm_erase_user, address))?;
            session.write_user(address, User::default()).await?;
            session.clear_dates_and_floors(address).await?;
            session.done(format!("user {address} deleted"))
        }
        Users::Erase => {
            session.confirm(message!(confirm_erase_all_users))?;
            out::note(if dialect == Dialect::E {
                "erasing; this takes up to 100 s"
            } else {
                "erasing; this takes 10 s"
            });
            session.client.erase_users(node).await?;
            session.done("all users erased")
        }
    }
}

pub async fn run(verb: Verb, session: &mut Session<'_>) -> Result<(), Failure> {
    let node = session.node;
    match verb {
        Verb::Users(verb) => users(verb, session).await,
        Verb::Passback(Passback::List) => {
            let state = |inside: Option<bool>| {
                inside.map_or("free", |inside| if inside { "inside" } else { "outside" })
            };
            let users = session.client.passback(node).await?.into_iter();
            let rows: Vec<_> = users
                .map(|(user, inside)| {
                    session.report("passback").field("user", user).field("state", state(inside))
                })
                .collect();
            session.out.table(&rows, "no user is under anti-passback")
        }
        Verb::Passback(Passback::Set { address, state }) => {
            session
                .client
                .set_passback(node, session.address(address)?, (state != "free").then_some(state == "inside"))
                .await?;
            session.done(format!("user {address} is {state}"))
        }
        Verb::Passback(Passback::Reset) => {
            session.confirm(message!(confirm_reset_anti_passback))?;
            session.client.reset_passback(node).await?;
            session.done("everybody may pass once either way")
        }
    }
}
