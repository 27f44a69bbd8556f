//! Cards from an Emit 250 or an MTR. Nothing is sent to either, unless an MTR's status is asked for.

mod watch;

pub(crate) use watch::Watch;
