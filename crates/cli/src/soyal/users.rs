//! Verbs for users, their dates and lift stops, and anti-passback.

use super::{Session, units};
use crate::explain::soyal as explain;
use crate::failure::Failure;
use crate::out;
use crate::parse::{self, Numbers};
use crate::report::{Report, Value, bits};
use badgewire_host::Error;
use badgewire_proto::Invalid;
use badgewire_proto::soyal::{Day, Dialect, Mode, User, Validity};

#[derive(clap::Subcommand)]
pub enum Verb {
    /// List, show, write and delete users
    #[command(subcommand)]
    Users(Users),
    /// Show or reset who is inside under anti-passback
    #[command(subcommand)]
    Passback(Passback),
}

#[derive(clap::Subcommand)]
pub enum Users {
    /// List the slots in use
    List {
        /// Print CSV for a spreadsheet
        #[arg(long, conflicts_with = "json")]
        csv: bool,
    },
    /// Show one slot, with its dates and lift stops
    Get { address: u32 },
    /// Replace one slot, and read it back
    Set(Set),
    /// Set the first and last valid day; one left out is no limit (721e, e)
    Dates {
        address: u32,
        /// As in 2027-01-01
        #[arg(long, value_name = "DATE")]
        from: Option<String>,
        /// As in 2027-12-31; that day counts
        #[arg(long, value_name = "DATE")]
        until: Option<String>,
    },
    /// Set the lift stops, as in 0,2-5 or none (721e)
    Floors {
        address: u32,
        #[arg(value_parser = parse::numbers_or_none)]
        floors: Numbers,
    },
    /// Empty one slot, with its dates and lift stops
    Delete { address: u32 },
    /// Erase all users
    Erase,
}

#[derive(clap::Args)]
pub struct Set {
    address: u32,
    /// In any notation, such as 0x022E4404 or 00558:17412
    #[arg(long, value_name = "C", required_unless_present = "pin")]
    card: Option<String>,
    #[arg(long, value_name = "P", help = "0001 to 9999, or up to 8 digits on e")]
    pin: Option<String>,
    /// The time zone, 1 to 63; 0 is always
    #[arg(long, value_name = "N", default_value_t = 0)]
    zone: u32,
    /// card, card-or-pin, card-and-pin or invalid [default: card, or card-or-pin with --pin]
    #[arg(long, value_parser = units::mode)]
    mode: Option<Mode>,
    /// The doors that it opens, as in 0,1 (721e, e) [default: all]
    #[arg(long, value_parser = parse::numbers_or_none)]
    doors: Option<Numbers>,
    /// Apply anti-passback
    #[arg(long)]
    anti_passback: bool,
    /// 0 to 3; zones with a higher level refuse this user (e)
    #[arg(long)]
    level: Option<u8>,
}

#[derive(clap::Subcommand)]
pub enum Passback {
    /// List the users under anti-passback, and where each is (721e)
    List,
    /// Say where one user is; a free one may pass once either way (721e)
    Set {
        address: u32,
        #[arg(value_parser = ["inside", "outside", "free"])]
        state: String,
    },
    /// Let everybody pass once either way (721e, h)
    Reset,
}

impl Session<'_> {
    fn address(&self, address: u32) -> Result<u16, Invalid> {
        Invalid::check("user address", address, 0..=u32::from(self.client.dialect().users()) - 1)
            .map(|address| address as u16)
    }

    async fn user(&mut self, address: u16) -> Result<User, Error> {
        Ok(self.client.users(self.node, address..address + 1).await?[0])
    }

    fn user_report(&self, address: u16, user: &User, dialect: Dialect) -> Report {
        explain::user(self.report("user").field("user", address), user, dialect, self.out.style)
    }

    /// Adds what lies in other tables than the user's record.
    async fn with_extras(&mut self, report: Report, address: u16) -> Result<Report, Error> {
        let (node, slot) = (self.node, address..address + 1);
        Ok(match self.client.dialect() {
            Dialect::Ar721e => explain::dates(report, &self.client.validity(node, slot.clone()).await?[0])
                .field("floors", Value::from_iter(bits(self.client.lift_stops(node, slot).await?[0]))),
            Dialect::E => {
                report.field("first_day", explain::day(self.client.start_days(node, slot).await?[0]))
            }
            _ => report,
        })
    }

    async fn show_user(&mut self, address: u16) -> Result<(), Failure> {
        self.client.check_dialect(self.node).await?;
        let user = self.user(address).await?;
        let report = self.user_report(address, &user, self.client.dialect()).field("empty", user.is_empty());
        let report = self.with_extras(report.clone(), address).await.unwrap_or_else(|error| {
            out::complain("warning", &format!("the dates and lift stops could not be read: {error}"), None);
            report
        });
        self.out.sheet(&report)
    }

    async fn write_user(&mut self, address: u16, user: User) -> Result<(), Failure> {
        self.client.write_users(self.node, &[(address, user)]).await?;
        let kept = self.user(address).await?;
        if kept == user || kept.is_empty() && user.is_empty() {
            return Ok(());
        }
        Err(Failure::new(format!(
            "controller {} acknowledged user {address}, but reads back something else",
            self.node
        ))
        .with_hint(format!("`users get {address}` shows what it holds")))
    }
}

fn new_user(args: &Set, dialect: Dialect) -> Result<User, Invalid> {
    let card = args.card.as_deref().map(parse::card).transpose()?;
    if card.is_some_and(|card| card.value() == 0 || card.low_bits(32).value() == u32::MAX.into()) {
        return Err(Invalid::new("that card number marks an empty slot; `users delete` empties one"));
    }
    let mut user = User::with_card(card.unwrap_or_default(), dialect);
    user.pin = args.pin.as_deref().map(|pin| units::pin(pin, dialect)).transpose()?.unwrap_or_default();
    user.mode = args.mode.unwrap_or(if args.pin.is_some() { Mode::CardOrPin } else { Mode::Card });
    if user.mode == Mode::CardAndPin && (args.pin.is_none() || card.is_none()) {
        return Err(Invalid::new("mode card-and-pin needs --card and --pin"));
    }
    (user.zone, user.anti_passback) = (Invalid::check("zone", args.zone, 0..=63)? as u8, args.anti_passback);
    match (&args.doors, args.level, dialect) {
        (Some(_), _, Dialect::H) => return Err(Invalid::new("dialect h has one door, so leave --doors out")),
        (_, Some(_), Dialect::H | Dialect::Ar721e) => {
            return Err(Invalid::new("only dialect e gives users a level"));
        }
        (Some(doors), ..) => {
            user.doors = doors.mask("door", if dialect == Dialect::E { 16 } else { 2 })? as u16
        }
        _ => {}
    }
    user.level = args.level.unwrap_or(0);
    user.to_bytes(dialect).map(|_| user)
}

async fn list(csv: bool, session: &mut Session<'_>) -> Result<(), Failure> {
    let (users, dialect) =
        (session.client.all_users(session.node, &mut session.progress()).await?, session.client.dialect());
    let reports: Vec<Report> =
        users.iter().map(|(&address, user)| session.user_report(address, user, dialect)).collect();
    if !csv {
        return session.out.table(&reports, "the controller has no users");
    }
    // Every cell is a number, a date or a fixed word, so none needs quoting or can be a formula.
    let header = session.user_report(0, &User::default(), dialect);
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
            Err(Failure::new("the last day is before the first"))
        }
        Dialect::Ar721e => {
            // What a real controller makes of bytes that are no date is not known, so one limit comes with the other.
            let widest = |text| if from.or(until).is_some() { units::day(text) } else { Ok(Day::default()) };
            let dates = Validity {
                from: from.map_or(widest("2000-01-01"), Ok)?,
                until: until.map_or(widest("2099-12-31"), Ok)?,
            };
            Ok(session.client.write_validity(node, address, &[dates]).await?)
        }
        Dialect::E => {
            let mut user = session.user(address).await?;
            user.flags =
                user.flags & !User::EXPIRES | if from.or(until).is_some() { User::EXPIRES } else { 0 };
            user.until = until.map_or(units::day("2099-12-31"), Ok)?;
            session
                .client
                .write_start_days(node, address, &[from.map_or(units::day("2000-01-01"), Ok)?])
                .await?;
            session.write_user(address, user).await
        }
        dialect => Err(Failure::new(format!("dialect {dialect} holds no dates"))),
    }
}

async fn users(verb: Users, session: &mut Session<'_>) -> Result<(), Failure> {
    let (node, dialect) = (session.node, session.client.dialect());
    match verb {
        Users::List { csv } => list(csv, session).await,
        Users::Get { address } => session.show_user(session.address(address)?).await,
        Users::Set(args) => {
            let (address, user) = (session.address(args.address)?, new_user(&args, dialect)?);
            session.write_user(address, user).await?;
            session.out.sheet(&session.user_report(address, &user, dialect))
        }
        Users::Dates { address, from, until } => {
            let [from, until] = [from, until].map(|day| day.as_deref().map(units::day).transpose());
            set_dates(session.address(address)?, from?, until?, session).await?;
            session.show_user(session.address(address)?).await
        }
        Users::Floors { address, floors } => {
            session
                .client
                .write_lift_stops(node, session.address(address)?, &[floors.mask("floor", 32)?])
                .await?;
            session.show_user(session.address(address)?).await
        }
        Users::Delete { address } => {
            let address = session.address(address)?;
            session.confirm(&format!("erases user {address} of"))?;
            session.write_user(address, User::default()).await?;
            if dialect == Dialect::Ar721e {
                session.client.write_lift_stops(node, address, &[0]).await?;
                session.client.write_validity(node, address, &[Validity::default()]).await?;
            }
            session.done(format!("user {address} deleted"))
        }
        Users::Erase => {
            session.confirm("erases all users of")?;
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
            session.confirm("resets the anti-passback state of")?;
            session.client.reset_passback(node).await?;
            session.done("everybody may pass once either way")
        }
    }
}
