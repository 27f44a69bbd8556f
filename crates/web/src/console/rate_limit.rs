//! Limits how often a wrong password can be tried.

use badgewire_storage::locked;
use std::collections::HashMap;
use std::net::{IpAddr, Ipv6Addr};
use std::sync::Mutex;
use std::time::{Duration, Instant};

/// What failures are counted against.
#[derive(PartialEq, Eq, Hash)]
enum Key {
    Pair(String, IpAddr),
    Address(IpAddr),
    Name(String),
}

impl Key {
    fn all(name: &str, address: IpAddr) -> [Self; 3] {
        // One client usually controls a whole IPv6 /64, so the /64 counts as one address.
        let address = match address.to_canonical() {
            IpAddr::V6(address) => Ipv6Addr::from_bits(address.to_bits() >> 64 << 64).into(),
            address => address,
        };
        let name: String =
            name.chars().filter(|c| !c.is_whitespace()).take(200).flat_map(char::to_lowercase).collect();
        [Self::Pair(name.clone(), address), Self::Address(address), Self::Name(name)]
    }

    /// How many failures are allowed at once, and how long it takes to forget one.
    fn quota(&self) -> (u32, Duration) {
        match self {
            Self::Pair(..) => (8, Duration::from_secs(60)),
            Self::Address(_) => (30, Duration::from_secs(6)),
            // A name's failures are forgotten faster than one address can add them, so a single address
            // cannot lock the account's owner out.
            Self::Name(_) => (40, Duration::from_secs(15)),
        }
    }
}

#[derive(Default)]
pub struct RateLimiter {
    /// When all failures of each key will have been forgotten. The lock is held while a password is
    /// checked, so guesses that come together are counted one after the other.
    forgotten_at: Mutex<HashMap<Key, Instant>>,
}

pub struct TooManyFailures;

impl RateLimiter {
    /// Runs `check` unless there have been too many failures. If it returns `Ok(None)`, that counts as a failure.
    pub fn attempt<T, E>(
        &self,
        name: &str,
        address: IpAddr,
        now: Instant,
        check: impl FnOnce() -> Result<Option<T>, E>,
    ) -> Result<Result<Option<T>, E>, TooManyFailures> {
        let keys = Key::all(name, address);
        let mut forgotten_at = locked(&self.forgotten_at);
        let is_spent = |key: &Key| {
            let (burst, period) = key.quota();
            forgotten_at.get(key).is_some_and(|&at| at > now + period * (burst - 1))
        };
        if keys.iter().any(is_spent) {
            return Err(TooManyFailures);
        }
        let outcome = check();
        if matches!(outcome, Ok(None)) {
            forgotten_at.retain(|_, at| *at > now);
            for key in keys {
                let period = key.quota().1;
                *forgotten_at.entry(key).or_insert(now) += period;
            }
        }
        Ok(outcome)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn may_fail(limiter: &RateLimiter, name: &str, address: &str, now: Instant) -> bool {
        limiter.attempt(name, address.parse().unwrap(), now, || Ok::<Option<()>, ()>(None)).is_ok()
    }

    #[test]
    fn one_address_is_held_up_and_cannot_hold_up_another() {
        let (limiter, now) = (RateLimiter::default(), Instant::now());
        let allow = |name: &str, address: &str| may_fail(&limiter, name, address, now);
        assert_eq!((0..100).filter(|n| allow(["Ann", " aNN"][n % 2], &format!("2001:db8::{n}"))).count(), 8);
        assert!(allow("Ann", "192.0.2.1"));
        assert_eq!((0..100).filter(|n| allow(&n.to_string(), "192.0.2.2")).count(), 30);
        assert_eq!((0..100).filter(|n| allow("Bob", &format!("198.51.100.{n}"))).count(), 40);
    }

    #[test]
    fn one_failure_is_forgotten_each_minute() {
        let (limiter, start) = (RateLimiter::default(), Instant::now());
        let allowed = [0, 59, 60, 180, 3600].map(|seconds| {
            let now = start + Duration::from_secs(seconds);
            (0..20).filter(|_| may_fail(&limiter, "Ann", "192.0.2.1", now)).count()
        });
        assert_eq!(allowed, [8, 0, 1, 2, 8]);
    }
}
