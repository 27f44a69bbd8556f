//! How a user names a line.

use badgewire_proto::Invalid;
use std::fmt;
use std::num::NonZeroU16;
use std::path::PathBuf;
use std::str::FromStr;

/// Where a line is: `/dev/ttyUSB0`, `COM3`, `tcp://HOST:PORT` or `rfc2217://HOST:PORT`.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum Port {
    /// A serial port or a pseudo-terminal.
    Serial(PathBuf),
    /// `HOST:PORT` of a device or serial server that passes bytes as they are.
    Tcp(String),
    /// `HOST:PORT` of a serial server that is told the speed and format.
    Rfc2217(String),
}

impl FromStr for Port {
    type Err = Invalid;

    fn from_str(text: &str) -> Result<Self, Invalid> {
        let Some((scheme, address)) = text.split_once("://") else {
            return match text {
                "" => Err(Invalid::new("the port is empty; give a path such as /dev/ttyUSB0 or COM3")),
                _ if check_address(text).is_ok() && !text.contains(['/', '\\']) => {
                    Err(Invalid::new("a network address needs tcp:// or rfc2217:// in front"))
                }
                _ => Ok(Self::Serial(text.into())),
            };
        };
        let address = address.trim_end_matches('/');
        match scheme.to_ascii_lowercase().as_str() {
            "tcp" => check_address(address).map(Self::Tcp),
            "rfc2217" => check_address(address).map(Self::Rfc2217),
            _ => Err(Invalid::new("a port is a path, tcp://HOST:PORT or rfc2217://HOST:PORT")),
        }
    }
}

/// Returns `address` if it has the form `HOST:PORT`.
fn check_address(address: &str) -> Result<String, Invalid> {
    let invalid = || Invalid::new("give a host and a port number, as in tcp://HOST:1621");
    let (_, port) = address.rsplit_once(':').filter(|(host, _)| !host.is_empty()).ok_or_else(invalid)?;
    port.parse::<NonZeroU16>().map_err(|error| invalid().with_source(error))?;
    Ok(address.into())
}

impl fmt::Display for Port {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Serial(path) => path.display().fmt(f),
            Self::Tcp(address) => write!(f, "tcp://{address}"),
            Self::Rfc2217(address) => write!(f, "rfc2217://{address}"),
        }
    }
}
