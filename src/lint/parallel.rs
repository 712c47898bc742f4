//! Spreads work over the machine's cores.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread;

/// As much as a main thread usually has.
const STACK_BYTES: usize = 8 << 20;

/// The result of `work` for each index below `count`, in their order.
pub(super) fn in_parallel<T: Send>(count: usize, work: impl Fn(usize) -> T + Sync) -> Vec<T> {
    let next = AtomicUsize::new(0);
    let take_turns = || {
        let indexes = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed));
        indexes
            .take_while(|index| *index < count)
            .map(|index| (index, work(index)))
            .collect::<Vec<_>>()
    };
    let threads = thread::available_parallelism()
        .map_or(1, usize::from)
        .min(count);
    let mut done = thread::scope(|scope| {
        // This thread works too, so the run goes on even if no other can be started.
        let spawn = |_| {
            thread::Builder::new()
                .stack_size(STACK_BYTES)
                .spawn_scoped(scope, take_turns)
                .ok()
        };
        let others: Vec<_> = (1..threads).filter_map(spawn).collect();
        let mut done = take_turns();
        for other in others {
            done.extend(
                other
                    .join()
                    .unwrap_or_else(|panic| std::panic::resume_unwind(panic)),
            );
        }
        done
    });
    done.sort_by_key(|(index, _)| *index);
    done.into_iter().map(|(_, result)| result).collect()
}
