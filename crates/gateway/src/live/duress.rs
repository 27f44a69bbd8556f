//! Recognises a PIN that was typed under duress. The decision is the same as for the person's real PIN.

use super::LiveState;
use badgewire_access::{Attempt, Credential, Outcome, Reason, Verdict};

fn is_wrong_pin(verdict: &Verdict) -> bool {
    verdict.outcome == Outcome::Denied(Reason::WrongPin)
}

impl LiveState {
    /// Returns the verdict, and whether the PIN signals duress. A PIN that is right as it was typed never does.
    pub(super) fn judge(&self, attempt: Attempt<'_>) -> (Verdict, bool) {
        let site = self.site.loaded();
        let decide = |credential| {
            let attempt = Attempt { credential, ..attempt };
            self.decide_in_area(&site, &attempt, site.decide(&attempt, |person| self.usage(person)))
        };
        let verdict = decide(attempt.credential);
        let real = match attempt.credential {
            _ if !is_wrong_pin(&verdict) || !self.site.config().duress_pins => None,
            Credential::Pin(Some(pin)) => Some(Credential::Pin(pin.without_duress())),
            Credential::CardAndPin(card, Some(pin)) => {
                Some(Credential::CardAndPin(card, pin.without_duress()))
            }
            _ => None,
        };
        real.map(decide).filter(|real| !is_wrong_pin(real)).map_or((verdict, false), |real| (real, true))
    }
}
