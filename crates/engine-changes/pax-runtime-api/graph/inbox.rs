//! How a `Property` tells a graph, from any thread, that it has changed or has been dropped.

use std::collections::VecDeque;
use std::sync::{Arc, Mutex};

use crate::__paxc::IdMap;
use crate::properties::shared_property::lock;

pub type Waker = Arc<dyn Fn() + Send + Sync>;

#[derive(Default)]
struct Mail {
    /// Each property that waits, with the number of its notice.
    waiting: IdMap<u64, u64>,
    /// Properties and numbers, oldest first. A notice that `waiting` lacks has been withdrawn.
    notices: VecDeque<(u64, u64)>,
    posted: u64,
    dropped: Vec<u64>,
    is_closed: bool,
}

pub struct GraphInbox {
    mail: Mutex<Mail>,
    waker: Mutex<Waker>,
}

impl GraphInbox {
    pub fn new(waker: Waker) -> Self {
        Self {
            mail: Mutex::default(),
            waker: Mutex::new(waker),
        }
    }

    pub fn publish(&self, property: u64) {
        let mut mail = lock(&self.mail);
        if mail.is_closed || mail.waiting.contains_key(&property) {
            return;
        }
        mail.posted += 1;
        let number = mail.posted;
        mail.waiting.insert(property, number);
        mail.notices.push_back((property, number));
        let is_first = mail.waiting.len() == 1;
        drop(mail);
        if is_first {
            self.wake();
        }
    }

    /// Spares the graph from asking every property whether it is still there.
    pub fn publish_drop(&self, property: u64) {
        lock(&self.mail).dropped.push(property);
        self.publish(property);
    }

    pub fn withdraw(&self, property: u64) {
        lock(&self.mail).waiting.remove(&property);
    }

    pub fn take_changed(&self, limit: usize) -> Vec<u64> {
        let mut mail = lock(&self.mail);
        let mut taken = Vec::new();
        while taken.len() < limit {
            let Some((property, number)) = mail.notices.pop_front() else {
                break;
            };
            if mail.waiting.get(&property) == Some(&number) {
                mail.waiting.remove(&property);
                taken.push(property);
            }
        }
        taken
    }

    pub fn take_dropped(&self) -> Vec<u64> {
        std::mem::take(&mut lock(&self.mail).dropped)
    }

    pub fn has_mail(&self) -> bool {
        !lock(&self.mail).waiting.is_empty()
    }

    pub fn set_waker(&self, waker: Waker) {
        *lock(&self.waker) = waker;
    }

    /// The waker is the host's code, so it runs under no lock.
    pub fn wake(&self) {
        let waker = Arc::clone(&lock(&self.waker));
        waker();
    }

    pub fn close(&self) {
        let mut mail = lock(&self.mail);
        mail.is_closed = true;
        mail.waiting.clear();
        mail.notices.clear();
    }
}

/// The part of a map that a `Property` uses for the graphs that follow it. There is nearly always just one.
pub struct Subscribers<K, V>(Vec<(K, V)>);

impl<K: PartialEq, V> Subscribers<K, V> {
    pub fn new() -> Self {
        Self(Vec::new())
    }

    pub fn insert(&mut self, key: K, value: V) {
        self.remove(&key);
        self.0.reserve_exact(1);
        self.0.push((key, value));
    }

    pub fn remove(&mut self, key: &K) {
        self.0.retain(|it| it.0 != *key);
    }

    pub fn retain(&mut self, keeps: impl Fn(&K, &V) -> bool) {
        self.0.retain(|it| keeps(&it.0, &it.1));
    }

    pub fn iter(&self) -> impl Iterator<Item = (&K, &V)> {
        self.0.iter().map(|it| (&it.0, &it.1))
    }

    pub fn values(&self) -> impl Iterator<Item = &V> {
        self.0.iter().map(|it| &it.1)
    }
}
