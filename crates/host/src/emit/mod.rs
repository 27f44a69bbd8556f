//! The Emit 250 reader. It takes no commands, so there is only a watch.

mod watch;

pub(crate) use watch::Watch;
