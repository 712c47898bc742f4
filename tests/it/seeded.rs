//! The properties, on generated input.

use std::collections::BTreeSet;

use fastrand::Rng;
use serde_json::json;

use crate::generate::{STANDARD, document, near_miss, sentence};
use crate::properties;
use crate::support::values;

#[test]
fn generated_queries_are_valid_and_survive_printing() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..2_000 {
        let query = sentence(STANDARD, &mut rng);
        assert!(jsonpath_grammar::is_valid(&query), "{query}");
        properties::printing(&query);
    }
}

#[test]
fn near_misses_get_one_verdict_from_every_check() {
    let mut rng = Rng::with_seed(2);
    for _ in 0..5_000 {
        let text = near_miss(STANDARD, &mut rng);
        properties::grammar(&text);
        properties::normalized_path(&text);
        properties::diagnostics(&text);
    }
}

#[test]
fn results_lie_where_their_paths_say() {
    let mut rng = Rng::with_seed(3);
    for _ in 0..3_000 {
        properties::evaluation(&sentence(STANDARD, &mut rng), &document(&mut rng));
    }
}

type Ends = Box<dyn Fn(&[u8], usize) -> BTreeSet<usize>>;

/// A random pattern over `a` and `b`, and where a match of it can end: a matcher of its own.
fn pattern(depth: usize, rng: &mut Rng) -> (String, Ends) {
    if depth == 0 {
        let (text, members) = rng
            .choice([
                ("a", "a"),
                ("b", "b"),
                (".", "ab"),
                ("[^a]", "b"),
                (r"\p{Ll}", "ab"),
                (r"[^\P{L}b]", "a"),
                ("[c-d]", ""),
            ])
            .unwrap();
        return (
            text.into(),
            Box::new(move |s, at| {
                s.get(at)
                    .filter(|c| members.as_bytes().contains(c))
                    .map(|_| at + 1)
                    .into_iter()
                    .collect()
            }),
        );
    }
    let ((left, first), (right, second)) =
        (pattern(depth - 1, rng), pattern(rng.usize(..depth), rng));
    match rng.usize(..5) {
        0 => (
            format!("{left}{right}"),
            Box::new(move |s, at| {
                first(s, at)
                    .into_iter()
                    .flat_map(|at| second(s, at))
                    .collect()
            }),
        ),
        1 => (
            format!("({left}|{right})"),
            Box::new(move |s, at| &first(s, at) | &second(s, at)),
        ),
        2 => (
            format!("({left}|)"),
            Box::new(move |s, at| &first(s, at) | &[at].into()),
        ),
        _ => {
            let (mark, least, most) = rng
                .choice([
                    ("*", 0, 9),
                    ("+", 1, 9),
                    ("?", 0, 1),
                    ("{2}", 2, 2),
                    ("{0}", 0, 0),
                    ("{1,2}", 1, 2),
                    ("{2,}", 2, 9),
                ])
                .unwrap();
            let repeat = move |s: &[u8], at| {
                let rounds = std::iter::successors(Some(BTreeSet::from([at])), |ends| {
                    Some(ends.iter().flat_map(|at| first(s, *at)).collect())
                });
                rounds.take(most + 1).skip(least).flatten().collect()
            };
            (format!("({left}){mark}"), Box::new(repeat))
        }
    }
}

#[test]
fn patterns_match_as_a_naive_matcher_does() {
    let mut rng = Rng::with_seed(4);
    let subjects = ["", "a", "b", "aa", "ab", "ba", "bb", "aab", "aba", "abab"];
    for _ in 0..400 {
        let (text, ends) = pattern(rng.usize(1..4), &mut rng);
        let expected: Vec<_> = subjects
            .iter()
            .filter(|subject| ends(subject.as_bytes(), 0).contains(&subject.len()))
            .collect();
        assert_eq!(
            values(&format!("$[?match(@, {})]", json!(text)), &json!(subjects)),
            json!(expected),
            "{text}"
        );
        properties::pattern(&text, rng.choice(subjects).unwrap());
    }
}
