//! A value whose clones share their memory until one of them is changed.

use serde::{Deserialize, Serialize};
use std::ops::{Deref, DerefMut};
use std::sync::{Arc, Weak};

#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(transparent)]
pub struct Shared<T: Eq>(Arc<T>);

impl<T: Eq> From<T> for Shared<T> {
    fn from(value: T) -> Self {
        Self(value.into())
    }
}

impl<T: Eq> Deref for Shared<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.0
    }
}

impl<T: Eq + Clone> DerefMut for Shared<T> {
    fn deref_mut(&mut self) -> &mut T {
        Arc::make_mut(&mut self.0)
    }
}

/// Lets equal values share their memory, even if they were made apart.
#[derive(Default)]
pub struct SharedPool<T>(Vec<Weak<T>>);

impl<T: Eq> SharedPool<T> {
    pub fn share(&mut self, value: &mut Shared<T>) {
        self.0.retain(|known| known.strong_count() > 0);
        match self.0.iter().filter_map(Weak::upgrade).find(|known| *known == value.0) {
            Some(known) => value.0 = known,
            None => self.0.push(Arc::downgrade(&value.0)),
        }
    }
}

#[test]
fn equal_values_share_memory_until_one_is_changed() {
    let (mut pool, mut values) = (SharedPool::default(), [1, 2, 1].map(|value| Shared::from(vec![value])));
    values.iter_mut().for_each(|value| pool.share(value));
    assert!(Arc::ptr_eq(&values[0].0, &values[2].0));
    values[2].push(3);
    assert_eq!(values.map(|value| value.to_vec()), [vec![1], vec![2], vec![1, 3]]);
}
