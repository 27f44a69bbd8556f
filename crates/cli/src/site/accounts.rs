//! `badgewire accounts`

use super::{CommandResult, Session};
use crate::report::Report;
use badgewire_gateway::Role;
use badgewire_gateway::service::accounts::LINK_DAYS;

#[derive(clap::Subcommand)]
pub enum Verb {
    /// List the accounts and their roles
    List,
    /// Add an account, and print a link where its owner chooses a password
    #[command(after_help = "Example:\n  badgewire accounts add anna --role operator")]
    Add {
        /// The name to sign in with
        name: String,
        /// What the account may do: cashier (only take payments), viewer (only read), operator (also manage people, tickets and doors) or admin
        /// (also manage rules and accounts)
        #[arg(long)]
        role: Role,
    },
    /// Cancel the password of an account, and print a link where its owner chooses a new one
    Reset {
        /// The name of the account
        name: String,
    },
    /// Remove an account, and sign its owner out
    Remove {
        /// The name of the account
        name: String,
    },
}

pub(super) fn run(verb: Verb, session: &mut Session<'_>) -> CommandResult {
    let Session { services, by, out } = session;
    let (secret, name) = match verb {
        Verb::List => {
            let empty = "there are no accounts; `badgewire serve` prints a link that makes the first";
            return out.list(
                "account",
                &services.accounts().list()?,
                ["name", "role", "password"],
                empty,
                |account| {
                    let password = if account.has_password { "set" } else { "not chosen yet" };
                    [account.name.clone(), account.role.to_string(), password.into()]
                },
            );
        }
        Verb::Remove { name } => {
            services.accounts().remove_account(by, &name)?;
            return out.sentence(
                &Report::new("removed").say(format!("account {name} is removed")).json("name", name),
            );
        }
        Verb::Add { name, role } => (services.accounts().add_account(by, &name, role)?, name),
        Verb::Reset { name } => (services.accounts().reset_account(by, &name)?, name),
    };
    let words = format!("{name} chooses a password at this link, which works once and for {LINK_DAYS} days:");
    let link = badgewire_web::welcome_link(&services.accounts().address()?, &secret);
    out.sentence(&Report::new("link").json("name", name).say(format!("{words} {link}")).json("link", link))
}
