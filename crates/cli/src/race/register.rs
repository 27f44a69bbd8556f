//! `badgewire race register`

use super::warn;
use crate::failure::Failure;
use crate::out::{self, Out};
use crate::report::{Report, Value};
use badgewire_finish::{REGISTER, RegisterFile};
use badgewire_messages::message;
use badgewire_race::{Entries, Loan, MAX_FILE_BYTES, Member, Register, card_list};
use badgewire_storage::files;
use std::path::PathBuf;

#[derive(clap::Args)]
pub struct Args {
    #[command(subcommand)]
    verb: Verb,
    /// The file of the register
    #[arg(long, value_name = "FILE", default_value = REGISTER, global = true)]
    register: PathBuf,
}

#[derive(clap::Args)]
struct Cards {
    /// Card numbers, or ranges such as 501200-501219
    #[arg(required = true, value_name = "CARD")]
    cards: Vec<String>,
}

#[derive(clap::Subcommand)]
enum Verb {
    /// Add the runners of a file to the register, and update those who are in it
    #[command(after_help = "Example:\n  badgewire race register import members.csv")]
    Import {
        /// An IOF competitor list or entry list, or a CSV or .xlsx file
        file: PathBuf,
    },
    /// List the runners in the register
    #[command(after_help = "Example:\n  badgewire race register list")]
    List,
    /// Print the register as CSV
    #[command(after_help = "Example:\n  badgewire race register export > members.csv")]
    Export,
    /// Note that the club lends these cards out, so that they are never tied to a runner
    #[command(after_help = "Example:\n  badgewire race register lend 501200-501219")]
    Lend {
        #[command(flatten)]
        cards: Cards,
        /// Note that the club no longer lends them out
        #[arg(long)]
        remove: bool,
    },
    /// List the lent cards that have not come back
    #[command(after_help = "Example:\n  badgewire race register missing")]
    Missing,
    /// Note that these lent cards have come back
    #[command(after_help = "Example:\n  badgewire race register returned 501204")]
    Returned(Cards),
}

fn given(text: &str) -> Option<String> {
    (!text.is_empty()).then(|| text.to_owned())
}

fn member_report((number, member): (u64, &Member)) -> Report {
    Report::new("member")
        .json("member", number)
        .field("name", given(&member.name))
        .field("club", given(&member.club))
        .field("class", given(&member.class))
        .field("id", given(&member.id))
        .field("ecards", member.cards.iter().map(|&card| Value::from(card)).collect::<Value>())
}

fn loan_report((card, loan): (u32, Option<&Loan>)) -> Option<Report> {
    let loan = loan?;
    let report = Report::new("loan")
        .field("ecard", card)
        .field("name", given(&loan.name))
        .field("club", given(&loan.club));
    Some(report.field("event", given(&loan.event)).field("date", loan.date.to_string()))
}

fn lent_report(register: &Register) -> Report {
    let missing = register.lent().filter(|card| card.1.is_some()).count();
    Report::new("lent").field("lent_cards", register.lent().count()).field("not_back", missing)
}

pub fn run(Args { verb, register: path }: Args, out: &mut Out) -> Result<(), Failure> {
    // Only a command that adds something creates the file, and only once its input has been read.
    let existing = || match path.exists() {
        true => Ok(RegisterFile::open(&path)?),
        false => Err(Failure::new(message!(no_register_here, path = path.display()))),
    };
    let (mut file, report) = match verb {
        Verb::List => {
            let reports = Vec::from_iter(existing()?.register.members().map(member_report));
            return out.table(&reports, "the register has no runners");
        }
        Verb::Export => return out.document(&existing()?.register.csv()),
        Verb::Missing => {
            let reports = Vec::from_iter(existing()?.register.lent().filter_map(loan_report));
            return out.table(&reports, "every lent card is back");
        }
        Verb::Import { file } => {
            let entries = files::parse(&file, MAX_FILE_BYTES, Entries::parse_without_starts)?;
            let mut file = RegisterFile::open(&path)?;
            let entered = file.register.import(entries)?;
            warn(&entered.warnings);
            (
                file,
                Some(Report::new("import").field("added", entered.added).field("changed", entered.changed)),
            )
        }
        Verb::Lend { cards, remove } => {
            let cards = card_list(&cards.cards.join(" "))?;
            let mut file = if remove { existing()? } else { RegisterFile::open(&path)? };
            match remove {
                true => cards.into_iter().for_each(|card| file.register.stop_lending(card)),
                false => file.register.lend(&cards)?.into_iter().for_each(out::warn),
            }
            (file, None)
        }
        Verb::Returned(cards) => {
            let mut file = existing()?;
            for card in card_list(&cards.cards.join(" "))? {
                if !file.register.is_lent(card) {
                    out::warn(message!(card_is_not_lent, card));
                }
                file.register.set_loan(card, None);
            }
            (file, None)
        }
    };
    file.save()?;
    out.sentence(&report.unwrap_or_else(|| lent_report(&file.register)))
}
