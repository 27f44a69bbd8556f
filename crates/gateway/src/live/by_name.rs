//! The state of each door or controller, by its name.

use super::writer::Writer;
use crate::model::State;
use crate::store::Write;
use badgewire_storage::locked;
use std::collections::HashMap;
use std::sync::Mutex;

#[derive(Default)]
pub(crate) struct States<T>(Mutex<HashMap<String, T>>);

impl<T: State + Clone + PartialEq> States<T> {
    pub fn new(all: HashMap<String, T>) -> Self {
        Self(Mutex::new(all))
    }

    pub fn get(&self, name: &str) -> Option<T> {
        locked(&self.0).get(name).cloned()
    }

    pub fn any(&self, is_meant: impl FnMut(&T) -> bool) -> bool {
        locked(&self.0).values().any(is_meant)
    }

    /// Tells whether that changed anything. A change is stored.
    pub fn update(&self, writer: &Writer, name: &str, change: impl FnOnce(&mut T)) -> bool {
        let mut all = locked(&self.0);
        let Some(state) = all.get_mut(name) else { return false };
        let before = state.clone();
        change(state);
        if *state != before {
            writer.store(vec![Write::state(name, state)]);
        }
        *state != before
    }

    /// Changes each in memory, and gives the writes that would store them.
    pub fn update_all(&self, change: impl FnMut(&mut T)) -> Vec<Write> {
        let mut all = locked(&self.0);
        all.values_mut().for_each(change);
        all.iter().map(|(name, state)| Write::state(name, state)).collect()
    }

    /// Stores it, unless it is what was put last.
    pub fn put(&self, writer: &Writer, name: &str, state: &T) {
        if locked(&self.0).insert(name.into(), state.clone()).as_ref() != Some(state) {
            writer.store(vec![Write::state(name, state)]);
        }
    }

    pub fn forget(&self, name: &str) {
        locked(&self.0).remove(name);
    }
}
