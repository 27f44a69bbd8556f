//! `badgewire decode`

pub mod hex;

use crate::failure::Failure;
use crate::family::{Protocol, SoyalArgs};
use crate::out::{self, Out};
use badgewire_messages::{Message, message};
use badgewire_proto::{Flow, adel};
use encoding_rs_io::DecodeReaderBytesBuilder;
use hex::HexDump;
use std::fs::File;
use std::io::{self, Read};
use std::path::PathBuf;

#[derive(clap::Args)]
pub struct Args {
    /// The kind of device
    #[arg(ignore_case = true)]
    protocol: Protocol,
    /// The file with the recorded traffic [default: standard input]
    file: Option<PathBuf>,
    /// Read the input as text with the bytes in hex, such as 7E 04 01 18
    #[arg(long)]
    hex: bool,
    /// ADEL: the traffic was recorded at 8N1, so treat the top bit of each byte as its parity bit
    #[arg(long)]
    software_parity: bool,
    #[command(flatten)]
    soyal: SoyalArgs,
}

/// Converts text that starts with a byte order mark, as Windows saves it, from UTF-16 or UTF-8 to plain UTF-8.
pub fn text_reader(reader: impl Read) -> impl Read {
    DecodeReaderBytesBuilder::new().strip_bom(true).build(reader)
}

pub fn run(args: &Args, out: &mut Out) -> Result<(), Failure> {
    args.soyal.check(args.protocol)?;
    args.protocol.check_option("--software-parity", args.software_parity)?;
    let path = args.file.as_deref().filter(|path| path.as_os_str() != "-");
    let name = path.map_or("standard input".into(), |path| path.display().to_string());
    let unreadable = |error: io::Error| Failure::new(message!(capture_unreadable, name, error));
    let not_hex = |error: Message| Failure::new(message!(capture_not_hex, name, error));
    let input: Box<dyn Read> = match path {
        Some(path) => Box::new(File::open(path).map_err(unreadable)?),
        None => Box::new(io::stdin()),
    };
    let mut input = if args.hex { Box::new(text_reader(input)) } else { input };

    let mut explainer = args.protocol.explainer(&args.soyal, out.style);
    let (mut dump, mut buffer, mut bytes) = (HexDump::default(), vec![0; 64 * 1024], Vec::new());
    let (mut frames, mut pieces) = (0_u64, 0_u64);
    loop {
        let count = input.read(&mut buffer).map_err(unreadable)?;
        bytes.clear();
        let parsed = match (args.hex, count) {
            (true, 0) => dump.finish(&mut bytes),
            (true, _) => dump.push(&buffer[..count], &mut bytes),
            (false, _) => {
                bytes.extend(&buffer[..count]);
                Ok(())
            }
        };
        if args.software_parity {
            bytes.iter_mut().for_each(|byte| *byte = adel::check_parity(*byte));
        }
        explainer.feed(&bytes, if count == 0 { Flow::End } else { Flow::More }, &mut |piece| {
            pieces += 1;
            frames += u64::from(!piece.is_noise());
            let offset = piece.offset;
            out.entry(|| format!("{offset:>8}"), &piece.into_report())
        })?;
        out.flush()?;
        parsed.map_err(not_hex)?;
        if count == 0 {
            break;
        }
    }
    if pieces == 0 {
        out::note(format!("{name} holds no bytes"));
    } else if frames == 0 {
        let hint = if args.hex { message!(check_protocol) } else { message!(check_protocol_or_hex) };
        out::warn(
            badgewire_messages::Error::from(message!(no_valid_frame, protocol = args.protocol.name(), name))
                .with_hint(hint),
        );
    }
    Ok(())
}
