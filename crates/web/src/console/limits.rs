//! How often a password may be tried.

use governor::{DefaultKeyedRateLimiter, Quota, RateLimiter};
use std::hash::Hash;
use std::net::{IpAddr, Ipv6Addr};
use std::num::NonZeroU32;
use std::time::Duration;

pub struct Limits {
    pairs: DefaultKeyedRateLimiter<(String, IpAddr)>,
    addresses: DefaultKeyedRateLimiter<IpAddr>,
    /// It refills faster than one address may try, so that one cannot keep the owner out.
    names: DefaultKeyedRateLimiter<String>,
}

/// `burst` tries at once, and then one every `seconds`.
fn limiter<K: Clone + Hash + Eq>(burst: u32, seconds: u64) -> DefaultKeyedRateLimiter<K> {
    let quota =
        Quota::with_period(Duration::from_secs(seconds)).unwrap_or(Quota::per_minute(NonZeroU32::MIN));
    RateLimiter::keyed(quota.allow_burst(NonZeroU32::new(burst).unwrap_or(NonZeroU32::MIN)))
}

fn allows<K: Clone + Hash + Eq>(limiter: &DefaultKeyedRateLimiter<K>, key: &K) -> bool {
    if limiter.len() > 1000 {
        limiter.retain_recent();
    }
    limiter.check_key(key).is_ok()
}

impl Limits {
    pub fn new() -> Self {
        Self { pairs: limiter(8, 60), addresses: limiter(30, 6), names: limiter(40, 15) }
    }

    /// Counts a try, and tells whether it may go ahead.
    pub fn allow(&self, name: &str, address: IpAddr) -> bool {
        // Whoever has one IPv6 address has all of its /64.
        let address = match address.to_canonical() {
            IpAddr::V6(address) => Ipv6Addr::from_bits(address.to_bits() >> 64 << 64).into(),
            address => address,
        };
        let name: String =
            name.chars().filter(|c| !c.is_whitespace()).take(200).flat_map(char::to_lowercase).collect();
        allows(&self.addresses, &address)
            && allows(&self.pairs, &(name.clone(), address))
            && allows(&self.names, &name)
    }
}

#[test]
fn one_address_is_held_up_and_cannot_hold_up_another() {
    let (limits, address) = (Limits::new(), |text: &str| text.parse().unwrap());
    let allowed =
        (0..100).filter(|n| limits.allow(["Ann", " aNN"][n % 2], address(&format!("2001:db8::{n}"))));
    assert_eq!(allowed.count(), 8);
    assert!(limits.allow("Ann", address("192.0.2.1")));
    assert_eq!((0..100).filter(|n| limits.allow(&n.to_string(), address("192.0.2.2"))).count(), 30);
    assert_eq!((0..100).filter(|n| limits.allow("Bob", address(&format!("198.51.100.{n}")))).count(), 40);
}
