//! The state of each door or controller, by its name.

use super::writer::Writer;
use crate::model::State;
use crate::store::Write;
use badgewire_storage::locked;
use std::collections::HashMap;
use std::sync::Mutex;

/// The states are boxed, because up to half of a hash table is empty.
#[derive(Default)]
pub(crate) struct States<T>(Mutex<HashMap<String, Box<T>>>);

impl<T: State + Clone + PartialEq> States<T> {
    pub fn get(&self, name: &str) -> Option<T> {
        locked(&self.0).get(name).map(|state| T::clone(state))
    }

    pub fn any(&self, predicate: impl FnMut(&T) -> bool) -> bool {
        locked(&self.0).values().map(Box::as_ref).any(predicate)
    }

    /// Changes a state, and stores it if it is now different. Returns whether it is different.
    pub fn update(&self, writer: &Writer, name: &str, change: impl FnOnce(&mut T)) -> bool {
        let mut all = locked(&self.0);
        let Some(state) = all.get_mut(name).map(Box::as_mut) else { return false };
        let before = state.clone();
        change(state);
        if *state != before {
            writer.store(vec![Write::state(name, state)]);
        }
        *state != before
    }

    /// Changes every state in memory, without storing it.
    pub fn update_unsaved(&self, change: impl FnMut(&mut T)) {
        locked(&self.0).values_mut().map(Box::as_mut).for_each(change);
    }

    /// Stores a state, unless it is the same as the last one of that name.
    pub fn put(&self, writer: &Writer, name: &str, state: &T) {
        if locked(&self.0).insert(name.into(), state.clone().into()).as_deref() != Some(state) {
            writer.store(vec![Write::state(name, state)]);
        }
    }

    pub fn forget(&self, name: &str) {
        locked(&self.0).remove(name);
    }
}
