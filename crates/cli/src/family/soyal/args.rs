//! The options that say how to talk to a Soyal controller.

use crate::failure::Failure;
use crate::family::Protocol;
use crate::parse;
use badgewire_host::Line;
use badgewire_messages::{Message, message};
use badgewire_proto::soyal::{Dialect, Key};

#[derive(Debug, Clone, Default, clap::Args)]
pub struct SoyalArgs {
    /// Soyal: the dialect of the controller: 721e (the default), h (AR-721H, 725H, 727H) or e (Ethernet models)
    #[arg(long, global = true)]
    pub dialect: Option<Dialect>,
    /// Soyal, dialect e: the key for secure (encrypted) frames, as 8 or 16 bytes in hex
    #[arg(long, global = true, value_name = "HEX", value_parser = key)]
    pub key: Option<Key>,
}

pub fn key(text: &str) -> Result<Key, Message> {
    Ok(Key::new(&parse::bytes(&[text])?)?)
}

impl SoyalArgs {
    pub fn dialect(&self) -> Dialect {
        self.dialect.unwrap_or_default()
    }

    pub fn is_given(&self) -> bool {
        self.dialect.is_some() || self.key.is_some()
    }

    /// Describes a line whose controllers all have this dialect and key, whatever their addresses.
    pub fn for_whole_line(&self) -> [(u8, Self); 1] {
        [(0, self.clone())]
    }

    pub fn check(&self, protocol: Protocol) -> Result<(), Failure> {
        protocol.check_option("--dialect", self.dialect.is_some())?;
        protocol.check_option("--key", self.key.is_some())
    }

    pub fn client(&self, line: Line) -> Result<badgewire_host::soyal::Client, Failure> {
        let client = badgewire_host::soyal::Client::new(line, self.dialect());
        match self.key.clone() {
            // After a secure exchange has been opened, the controller would ignore plain frames.
            Some(key) if key.is_blank() => Err(Failure::new(message!(default_key_given))),
            Some(key) => Ok(client.with_key(key)?),
            None => Ok(client),
        }
    }
}
