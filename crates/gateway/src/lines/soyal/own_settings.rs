//! Reads and writes a controller's own settings, in the way of its dialect.

use super::bus::Interruption;
use super::table_read::TableRead;
use crate::model::own_settings::SettingValue;
use badgewire_access::tables::Feature;
use badgewire_host::Error;
use badgewire_host::soyal::Client;
use badgewire_proto::soyal::memory::{self, SETTINGS, Setting};
use badgewire_proto::soyal::{Command, Dialect, Node, Reply};

/// The settings of a `721e` end before this address, and those of an `h` before the second.
const END: u16 = 64;
const END_ON_H: u16 = 32;

/// Parameter block 0 of an `e` controller. It is empty if the controller only acknowledges the request.
async fn parameters(client: &mut Client, node: Node) -> Result<Vec<u8>, Error> {
    match client.send(node, &Command::ReadParameters(0)).await? {
        Some(Reply::Parameters(_, block)) => Ok(block),
        _ => Ok(Vec::new()),
    }
}

/// Lays out the settings of a dialect as a `721e` does. Returns `None` if one of them has no value.
fn image(dialect: Dialect, value: impl Fn(Setting) -> Option<u32>) -> Option<Vec<u8>> {
    let mut image = vec![0; END.into()];
    for setting in Setting::all_on(dialect) {
        setting.set(&mut image, value(setting)?);
    }
    Some(image)
}

/// No document gives the memory map of `h`. It counts as that of a `721e` only if the id and a mode are where they
/// would be.
fn image_of_h(bytes: &[u8], node: Node) -> Option<Vec<u8>> {
    let has_mode = Setting::named("mode").is_some_and(|mode| mode.check(mode.get(bytes)).is_ok());
    let fits = has_mode && bytes.get(usize::from(memory::NODE_ON_H)) == Some(&node.get());
    image(Dialect::H, |setting| fits.then(|| setting.get(bytes)))
}

/// The block is read just before it is written, because it also has values that the gateway must leave as they are.
async fn write_parameters(client: &mut Client, node: Node, values: &[SettingValue]) -> Result<(), Error> {
    let old = parameters(client, node).await?;
    let mut new = old.clone();
    values.iter().for_each(|&(setting, value)| setting.set_in_parameters(&mut new, value));
    if new != old {
        // A write has the controller's id where a read has its type.
        new[0] = node.get();
        client.send(node, &Command::WriteParameters(0, new)).await?;
    }
    Ok(())
}

async fn write_memory(client: &mut Client, node: Node, (setting, value): SettingValue) -> Result<(), Error> {
    let range = setting.range();
    let mut image =
        [vec![0; range.start], client.read_memory(node, setting.address, range.len()).await?].concat();
    setting.set(&mut image, value);
    client.write_memory(node, setting.address, &image[range.start..]).await
}

impl TableRead<'_> {
    /// Returns the settings, laid out as in a `721e`. It is `None` if they turn out to be unreadable.
    pub async fn settings(&self) -> Result<Option<Vec<u8>>, Interruption> {
        let (controller, node) = (self.controller, self.controller.config.node);
        let found = match controller.dialect() {
            Dialect::E => {
                let read = async |client: &mut Client, node| parameters(client, node).await;
                let block = controller.ask_optional(self.request, Feature::Settings, read).await?;
                block.and_then(|block| image(Dialect::E, |setting| setting.get_from_parameters(&block)))
            }
            Dialect::H => {
                self.memory(Feature::Settings, 0..END_ON_H).await?.and_then(|bytes| image_of_h(&bytes, node))
            }
            _ => self.memory(Feature::Settings, 0..END).await?,
        };
        controller.set_missing(Feature::Settings, found.is_none());
        Ok(found)
    }

    /// A refusal is no failure here, because the caller reads the settings back.
    pub async fn write_settings(&self, values: &[SettingValue]) -> Result<(), Interruption> {
        let is_e = self.controller.dialect() == Dialect::E;
        for values in values.chunks(if is_e { SETTINGS.len() } else { 1 }) {
            let write = async |client: &mut Client, node| match is_e {
                true => write_parameters(client, node, values).await,
                false => write_memory(client, node, values[0]).await,
            };
            match self.controller.ask(self.request, write).await {
                Err(Interruption::Failed(_)) => {}
                result => result?,
            }
        }
        Ok(())
    }
}
