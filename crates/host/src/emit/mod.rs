//! Cards from an Emit 250 or an MTR. Nothing is sent to either.

mod watch;

pub(crate) use watch::Watch;
