//! The event log: a ring that drops its oldest record when full.

use badgewire_proto::soyal::{Dialect, Record, Reply};
use std::collections::VecDeque;

#[derive(Debug)]
pub(super) struct Log {
    records: VecDeque<Record>,
    capacity: usize,
    /// The position of the oldest record in the ring.
    tail: usize,
}

impl Log {
    pub fn new(dialect: Dialect) -> Self {
        // The AR-721E has 23,296 bytes of log, and the specification counts 16 for a record.
        Self {
            records: VecDeque::new(),
            capacity: if dialect == Dialect::E { 32_000 } else { 1456 },
            tail: 0,
        }
    }

    pub fn push(&mut self, record: Record) {
        if self.records.len() == self.capacity {
            self.delete();
        }
        self.records.push_back(record);
    }

    pub fn oldest(&self) -> Option<Record> {
        self.records.front().cloned()
    }

    pub fn at(&self, position: u32) -> Option<Record> {
        let position = Some(position as usize).filter(|&position| position < self.capacity)?;
        self.records.get((position + self.capacity - self.tail) % self.capacity).cloned()
    }

    pub fn delete(&mut self) {
        if self.records.pop_front().is_some() {
            self.tail = (self.tail + 1) % self.capacity;
        }
    }

    pub fn clear(&mut self) {
        self.records.clear();
        self.tail = 0;
    }

    pub fn pointers(&self) -> Reply {
        let head = (self.tail + self.records.len()) % self.capacity;
        Reply::LogPointers { count: self.records.len() as u32, head: head as u32, tail: self.tail as u32 }
    }
}
