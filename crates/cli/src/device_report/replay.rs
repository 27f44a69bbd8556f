//! Replays a saved report, to check that the current decoders and clients still understand the device's answers.

use super::checks::Checks;
use super::file::{self, Check, File};
use crate::failure::Failure;
use crate::family::{Protocol, SoyalArgs};
use badgewire_host::Line;
use badgewire_messages::text::from_hex;
use badgewire_messages::{Error, message, text};
use badgewire_proto::soyal::Dialect;
use serde_json::Value;
use std::collections::HashMap;
use std::sync::Arc;
use std::time::Duration;
use tokio::io::{AsyncReadExt, AsyncWriteExt};

/// The recorded device answers at once, so this only has to cover a busy machine.
const TIMEOUT: Duration = Duration::from_millis(250);

/// How many frames and checks were compared.
pub struct Replayed {
    pub frames: usize,
    pub checks: usize,
}

/// Whether `found` has every field of `saved`. Later releases may add fields.
fn contains(found: &Value, saved: &Value) -> bool {
    match (found, saved) {
        (_, Value::Object(fields)) => fields.iter().all(|(name, value)| contains(&found[name], value)),
        (Value::Array(found), Value::Array(saved)) => {
            found.len() == saved.len() && found.iter().zip(saved).all(|(found, saved)| contains(found, saved))
        }
        _ => found == saved,
    }
}

fn bytes(hex: &str) -> Result<Vec<u8>, Failure> {
    from_hex(hex).ok_or_else(|| Failure::new(message!(report_bytes_not_hex, text = text::shorten(hex))))
}

fn dialect(file: &File, id: Option<u8>) -> Result<Dialect, Failure> {
    let named =
        file.devices.iter().find(|device| device.id == id).and_then(|device| device.dialect.as_deref());
    Ok(named.map(str::parse).transpose()?.unwrap_or_default())
}

/// Makes a line that answers each request with the frames from the report. If a request was sent several times, the
/// last answer that was understood is used.
fn recorded_line(file: &File) -> Result<Line, Failure> {
    let (mut answers, mut traffic) = (HashMap::new(), Vec::from_iter(&file.traffic));
    traffic.sort_by_key(|exchange| exchange.received.iter().any(|received| received.meaning.is_some()));
    for exchange in traffic {
        let frames = exchange
            .received
            .iter()
            .map(|received| bytes(&received.hex))
            .collect::<Result<Vec<_>, _>>()?
            .concat();
        let request = bytes(&exchange.sent)?;
        // Some adapters echo the request, and an echo does not count as an answer.
        answers.extend((!frames.is_empty() && frames != request).then_some((request, frames)));
    }
    let answers = Arc::new(answers);
    let line = Line::over("the report", move || {
        let ((host, mut device), answers) = (tokio::io::duplex(1 << 16), answers.clone());
        tokio::spawn(async move {
            let mut request = [0; 2048];
            while let Ok(count @ 1..) = device.read(&mut request).await {
                let answer = answers.get(&request[..count]).map_or(&[][..], Vec::as_slice);
                let _ = device.write_all(answer).await;
            }
        });
        Ok(host)
    });
    // Retries are turned off, because a retry would get the same answer.
    Ok(line.with_timeout(TIMEOUT).for_polling())
}

/// Runs the checks again for each device that passed any which can be replayed.
async fn run_checks(file: &File, protocol: Protocol) -> Result<Checks, Failure> {
    let mut checks = Checks { port: "the report".into(), ..Checks::default() };
    let mut ids: Vec<_> = file
        .checks
        .iter()
        .filter(|check| check.error.is_none() && !check.not_replayed)
        .map(|check| check.id)
        .collect();
    ids.sort_unstable();
    ids.dedup();
    for id in ids {
        let soyal = SoyalArgs { dialect: Some(dialect(file, id)?), key: None };
        protocol.check(recorded_line(file)?, &[id.unwrap_or_default().into()], &soyal, &mut checks).await?;
    }
    Ok(checks)
}

/// Returns the reason why the check `saved` fails in the replay, or `None` if it passes.
fn failure<'a>(saved: &Check, again: &'a [Check]) -> Option<&'a str> {
    let now = again.iter().find(|now| (now.id, &now.name) == (saved.id, &saved.name));
    now.map_or(Some("it is not reached"), |now| now.error.as_deref())
}

/// Marks the checks that passed with the device but fail in a replay, so that later replays skip them. A replay has
/// no timing, so it cannot repeat a check that passed only because of a late answer.
pub async fn mark_unrepeatable(file: &mut File, protocol: Protocol) -> Result<(), Failure> {
    let again = run_checks(file, protocol).await?.done;
    for check in file.checks.iter_mut().filter(|check| check.error.is_none()) {
        check.not_replayed = failure(check, &again).is_some();
    }
    Ok(())
}

/// Replays the report. Fails if a frame now decodes differently, or if a check that passed now fails.
pub async fn run(file: &File) -> Result<Replayed, Failure> {
    let protocol = Protocol::named(&file.protocol).ok_or_else(|| {
        Failure::new(message!(report_protocol_unknown, protocol = text::shorten(&file.protocol)))
    })?;
    let (mut replayed, mut differences) = (Replayed { frames: 0, checks: 0 }, Vec::new());
    for exchange in &file.traffic {
        let (sent, dialect) = (bytes(&exchange.sent)?, dialect(file, exchange.id)?);
        for (hex, saved) in
            exchange.received.iter().filter_map(|received| Some((&received.hex, received.meaning.as_ref()?)))
        {
            replayed.frames += 1;
            let found = file::meaning(protocol, dialect, &sent, &bytes(hex)?).unwrap_or_else(Value::from);
            differences.extend(
                (!contains(&found, saved)).then(|| message!(report_frame_differs, hex, saved, found)),
            );
        }
    }
    let again = run_checks(file, protocol).await?.done;
    for saved in file.checks.iter().filter(|check| check.error.is_none() && !check.not_replayed) {
        replayed.checks += 1;
        let why = failure(saved, &again);
        differences.extend(why.map(|why| message!(report_check_fails, check = saved.name, why)));
    }
    differences.truncate(20);
    match differences.is_empty() {
        true => Ok(replayed),
        false => Err(Error::invalid(message!(report_differs)).with_details(differences).into()),
    }
}
