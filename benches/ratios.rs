//! Turns criterion's estimates into a table of ratios.

use std::collections::BTreeMap;
use std::path::Path;

use serde_json::Value;

use crate::{OURS, PEERS};

fn median_nanoseconds(group: &Path, name: &str) -> Option<f64> {
    let estimates = std::fs::read_to_string(group.join(name).join("new/estimates.json")).ok()?;
    serde_json::from_str::<Value>(&estimates).ok()?["median"]["point_estimate"].as_f64()
}

/// Prints each peer's time divided by ours, so that above 1 we are faster.
pub fn print(results: &Path) {
    let mut groups: Vec<_> = std::fs::read_dir(results)
        .into_iter()
        .flatten()
        .flatten()
        .map(|entry| entry.path())
        .collect();
    groups.sort();
    let mut against_fastest = BTreeMap::<String, Vec<f64>>::new();
    println!(
        "\n| work | ours (µs) | {} |\n|---|--:|--:|--:|--:|",
        PEERS.join(" | ")
    );
    for group in groups {
        let Some(ours) = median_nanoseconds(&group, OURS) else {
            continue;
        };
        let ratios =
            PEERS.map(|peer| median_nanoseconds(&group, peer).map_or(f64::NAN, |time| time / ours));
        let name = group.file_name().unwrap().to_string_lossy();
        println!(
            "| {name} | {:.2} | {} |",
            ours / 1e3,
            ratios.map(|ratio| format!("{ratio:.2}×")).join(" | ")
        );
        if let Some((work, _)) = name.split_once(' ').filter(|(work, _)| *work != "parse") {
            against_fastest
                .entry(work.to_owned())
                .or_default()
                .push(ratios.into_iter().fold(f64::INFINITY, f64::min));
        }
    }
    for (work, ratios) in against_fastest {
        let mean = (ratios.iter().map(|ratio| ratio.ln()).sum::<f64>() / ratios.len() as f64).exp();
        println!("{work}: {mean:.2}× the fastest peer on each query (geometric mean)");
    }
}
