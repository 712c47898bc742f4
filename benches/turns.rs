//! Times our crate and a peer in turns, and prints the ratios.
//!
//! On a shared machine, speed drifts by half within seconds. A harness that finishes one side
//! before it starts the other reports that drift as a difference.

use std::hint::black_box;
use std::time::{Duration, Instant};

/// A turn repeats the work for about this long, so that reading the clock does not count.
const TURN: Duration = Duration::from_millis(5);
const TIME_FOR_EACH_PEER: Duration = Duration::from_millis(1500);
const FEWEST_TURNS: usize = 7;

pub const PEERS: [&str; 3] = ["serde_json_path", "jsonpath-rust", "jsonpath-rfc9535"];

/// One side's work, which runs as many times as it is told.
pub struct Work<'a>(Box<dyn Fn(u32) + 'a>);

impl<'a> Work<'a> {
    pub fn new<T>(once: impl Fn() -> T + 'a) -> Self {
        Self(Box::new(move |times| {
            for _ in 0..times {
                black_box(once());
            }
        }))
    }

    /// The seconds that one run takes, as the mean of `times` runs.
    fn seconds(&self, times: u32) -> f64 {
        let start = Instant::now();
        (self.0)(times);
        start.elapsed().as_secs_f64() / f64::from(times)
    }

    fn runs_in_a_turn(&self) -> u32 {
        let mut times = 1;
        while self.seconds(times) * f64::from(times) < TURN.as_secs_f64() {
            times *= 2;
        }
        times
    }
}

/// A peer's time over ours, so that above 1 we are faster.
fn ratio(ours: &Work<'_>, peer: &Work<'_>) -> f64 {
    let (our_runs, peer_runs) = (ours.runs_in_a_turn(), peer.runs_in_a_turn());
    let (start, mut ratios) = (Instant::now(), Vec::new());
    while ratios.len() < FEWEST_TURNS || start.elapsed() < TIME_FOR_EACH_PEER {
        let our_seconds = ours.seconds(our_runs);
        ratios.push(peer.seconds(peer_runs) / our_seconds);
    }
    ratios.sort_by(f64::total_cmp);
    ratios[ratios.len() / 2]
}

/// A Markdown table with a column for each of the [`PEERS`], printed row by row.
pub struct Table {
    rows: Vec<[f64; 3]>,
}

impl Table {
    pub fn new(title: &str) -> Self {
        println!("\n| {title} | {} |\n|---|--:|--:|--:|", PEERS.join(" | "));
        Self { rows: Vec::new() }
    }

    pub fn compare(&mut self, name: &str, ours: &Work<'_>, peers: &[Work<'_>; 3]) {
        let ratios = peers.each_ref().map(|peer| ratio(ours, peer));
        print_row(name, ratios);
        self.rows.push(ratios);
    }

    pub fn end_with_mean(self) {
        let mean = |peer: usize| {
            let sum: f64 = self.rows.iter().map(|row| row[peer].ln()).sum();
            (sum / self.rows.len() as f64).exp()
        };
        print_row("Geometric mean", [0, 1, 2].map(mean));
    }
}

fn print_row(name: &str, ratios: [f64; 3]) {
    let cells = ratios.map(|ratio| format!("{ratio:.2}×"));
    println!("| {name} | {} |", cells.join(" | "));
}
