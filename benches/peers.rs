//! This crate beside its Rust peers, in one run, after checking that all give the same results.
//!
//! `JSONPATH_SHARED` names the folder with the outside data. The run ends with a table of ratios.

mod ratios;

use std::hint::black_box;
use std::path::PathBuf;
use std::time::Duration;

use criterion::Criterion;
use jsonpath_grammar::JsonPath;
use jsonpath_rust::parser::parse_json_path;
use jsonpath_rust::query::js_path_process;
use serde_json::{Value, json};

const OURS: &str = "jsonpath-grammar";
const PEERS: [&str; 3] = ["serde_json_path", "jsonpath-rust", "jsonpath-rfc9535"];

const QUERIES: [(&str, &str); 9] = [
    ("singular", "$.records[12345].address.city"),
    ("wildcard", "$.records[*].name"),
    ("descendant", "$..city"),
    ("descendant-all", "$..*"),
    ("descendant-filter", "$..[?@.rating >= 4]"),
    ("filter", "$.records[?@.price < 20 && @.active == true].id"),
    ("root-filter", "$.records[?@.price > $.limits.price].id"),
    ("count", "$.records[?count(@.tags[*]) > 2].id"),
    ("regex", "$.records[?match(@.name, 'item-[0-9]*7')].id"),
];

fn shared(path: &str) -> String {
    let folder = PathBuf::from(
        std::env::var_os("JSONPATH_SHARED").expect("JSONPATH_SHARED must name the shared folder"),
    );
    std::fs::read_to_string(folder.join(path)).expect(path)
}

fn document() -> Value {
    let record = |id: usize| {
        json!({
            "id": id,
            "name": format!("item-{id}"),
            "price": (id * 37 % 1000) as f64 / 10.0,
            "reviews": (0..id % 3).map(|n| json!({"rating": (id + n) % 5 + 1})).collect::<Vec<_>>(),
        "active": !id.is_multiple_of(3),
            "tags": &["new", "sale", "rare", "bulk"][..id % 5],
            "address": {"city": format!("city-{}", id % 100), "zip": id % 9000 + 1000},
        })
    };
    let built =
        json!({"limits": {"price": 90}, "records": (0..25_000).map(record).collect::<Vec<_>>()});
    // Parsed from text, it lies in memory as a real document does.
    serde_json::from_str(&built.to_string()).unwrap()
}

/// Those of `queries` that every peer accepts, so that all do the same work.
fn accepted_by_all(queries: impl Iterator<Item = String>) -> Vec<String> {
    let is_accepted = |query: &String| {
        assert!(jsonpath_grammar::is_valid(query), "{query}");
        serde_json_path::JsonPath::parse(query).is_ok()
            && parse_json_path(query).is_ok()
            && jsonpath_rfc9535::JsonPath::parse(query).is_ok()
    };
    queries.filter(is_accepted).collect()
}

fn parsing<T>(criterion: &mut Criterion, name: &str, queries: &[String], ours: impl Fn(&str) -> T) {
    println!("{name}: {} queries", queries.len());
    let mut group = criterion.benchmark_group(name);
    macro_rules! each_query {
        ($name:expr, $parse:expr) => {
            group.bench_function($name, |b| {
                b.iter(|| {
                    queries
                        .iter()
                        .for_each(|query| drop(black_box($parse(black_box(query)))))
                })
            })
        };
    }
    each_query!(OURS, ours);
    each_query!(PEERS[0], serde_json_path::JsonPath::parse);
    each_query!(PEERS[1], parse_json_path);
    each_query!(PEERS[2], jsonpath_rfc9535::JsonPath::parse);
}

fn querying(criterion: &mut Criterion, (name, query): (&str, &str), document: &Value) {
    let ours = JsonPath::parse(query).unwrap();
    let sjp = serde_json_path::JsonPath::parse(query).unwrap();
    let rust = parse_json_path(query).unwrap();
    let rfc = jsonpath_rfc9535::JsonPath::parse(query).unwrap();
    let rust_nodes = || js_path_process(&rust, black_box(document)).unwrap();

    let our_values = || ours.query(black_box(document)).unwrap();
    let sjp_values = || sjp.query(black_box(document)).all();
    let rust_values = || {
        rust_nodes()
            .into_iter()
            .map(|node| node.val())
            .collect::<Vec<_>>()
    };
    let rfc_values = || rfc.query_values(black_box(document));
    assert!(!our_values().is_empty());
    assert!(
        [sjp_values(), rust_values(), rfc_values()]
            .iter()
            .all(|values| *values == our_values()),
        "{query}"
    );

    let our_paths = || {
        ours.query_located(document)
            .unwrap()
            .iter()
            .map(|node| node.path().to_string())
            .collect::<Vec<_>>()
    };
    let sjp_paths = || {
        sjp.query_located(document)
            .locations()
            .map(ToString::to_string)
            .collect::<Vec<_>>()
    };
    let rust_paths = || {
        rust_nodes()
            .into_iter()
            .map(|node| node.path())
            .collect::<Vec<_>>()
    };
    let rfc_paths = || {
        rfc.query(document)
            .paths()
            .map(ToString::to_string)
            .collect::<Vec<_>>()
    };
    assert!(
        [sjp_paths(), rust_paths(), rfc_paths()]
            .iter()
            .all(|paths| *paths == our_paths()),
        "{query}"
    );

    macro_rules! compare {
        ($work:literal, $($run:expr),*) => {{
            let mut group = criterion.benchmark_group(format!("{} {name}", $work));
            let mut names = std::iter::once(OURS).chain(PEERS);
            $(group.bench_function(names.next().unwrap(), |b| b.iter($run));)*
        }};
    }
    compare!("query", our_values, sjp_values, rust_values, rfc_values);
    compare!(
        "query_located",
        || ours.query_located(black_box(document)),
        || sjp.query_located(black_box(document)),
        rust_nodes,
        || rfc.query(black_box(document))
    );
    // A located node builds its path on demand, here and in jsonpath-rfc9535. This counts that too.
    compare!("path_strings", our_paths, sjp_paths, rust_paths, rfc_paths);
}

fn main() {
    let results = PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join("criterion");
    // Ratios must come from one run.
    let _ = std::fs::remove_dir_all(&results);
    let mut criterion = Criterion::default()
        .output_directory(&results)
        .sample_size(20)
        .warm_up_time(Duration::from_millis(300))
        .measurement_time(Duration::from_secs(1))
        .nresamples(2_000)
        .configure_from_args();

    let real = shared("real/queries.jsonl");
    let rows = real
        .split_terminator('\n')
        .map(|line| serde_json::from_str::<Value>(line).unwrap());
    let valid = rows
        .filter(|row| row["valid"] == true)
        .map(|row| row["query"].as_str().unwrap().to_owned());
    parsing(
        &mut criterion,
        "is_valid",
        &accepted_by_all(valid),
        jsonpath_grammar::is_valid,
    );

    let suite: Value = serde_json::from_str(&shared("conformance/cts.json")).unwrap();
    let cases = suite["tests"]
        .as_array()
        .unwrap()
        .iter()
        .filter(|case| case["invalid_selector"] != true);
    let valid = accepted_by_all(cases.map(|case| case["selector"].as_str().unwrap().to_owned()));
    parsing(&mut criterion, "parse", &valid, jsonpath_grammar::parse);
    // jsonpath-rfc9535 compiles patterns while it parses, and `parse` does not.
    let plain: Vec<_> = valid
        .into_iter()
        .filter(|query| !query.contains("match") && !query.contains("search"))
        .collect();
    parsing(
        &mut criterion,
        "parse without patterns",
        &plain,
        jsonpath_grammar::parse,
    );

    let document = document();
    QUERIES
        .into_iter()
        .for_each(|query| querying(&mut criterion, query, &document));
    ratios::print(&results);
}
