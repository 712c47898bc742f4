//! Spreads work over the machine's cores.
//!
//! Files differ greatly in size, so they are not shared out beforehand: each thread takes the next
//! index from one counter.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread;

/// As much as a main thread usually has.
const STACK_BYTES: usize = 8 << 20;

struct Done<T> {
    index: usize,
    result: T,
}

/// The result of `work` for each index below `count`, in their order.
pub(super) fn in_parallel<T: Send>(count: usize, work: impl Fn(usize) -> T + Sync) -> Vec<T> {
    let next = AtomicUsize::new(0);
    let take_turns = || {
        let mut done = Vec::new();
        loop {
            let index = next.fetch_add(1, Ordering::Relaxed);
            if index >= count {
                return done;
            }
            done.push(Done {
                index,
                result: work(index),
            });
        }
    };
    let cores = thread::available_parallelism().map_or(1, usize::from);
    let mut all = thread::scope(|scope| {
        // This thread works too, so the run goes on even if no other can be started.
        let mut others = Vec::new();
        for _ in 1..cores.min(count) {
            let builder = thread::Builder::new().stack_size(STACK_BYTES);
            if let Ok(other) = builder.spawn_scoped(scope, take_turns) {
                others.push(other);
            }
        }
        let mut all = take_turns();
        for other in others {
            match other.join() {
                Ok(done) => all.extend(done),
                Err(panic) => std::panic::resume_unwind(panic),
            }
        }
        all
    });
    all.sort_by_key(|done| done.index);
    all.into_iter().map(|done| done.result).collect()
}
