//! Input that is built to hang, crash or exhaust. Each entry point answers, or refuses with a
//! limit.

use jsonpath_grammar::ast::{Query, Style};
use jsonpath_grammar::{
    Error, ErrorKind, JsonPath, Limits, NormalizedPath, Parser, build, cst, diagnose, is_valid,
    parse, sort_by_path,
};
use serde_json::{Value, json};

const MANY: usize = 100_000;

fn on_2_mib_of_stack(test: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new()
        .stack_size(2 << 20)
        .spawn(test)
        .unwrap()
        .join()
        .unwrap();
}

fn is_limit<T>(result: Result<T, Error>) -> bool {
    result.is_err_and(|error| error.kind() == ErrorKind::Limit)
}

/// A value `depth` arrays deep, which can be dropped: serde_json's own `Drop` recurses.
struct Deep(Value);

impl Deep {
    fn nested(depth: usize) -> Value {
        (0..depth).fold(json!(1), |inner, _| Value::Array(vec![inner]))
    }

    fn pair() -> Self {
        Self(Value::Array(vec![Self::nested(MANY), Self::nested(MANY)]))
    }
}

impl Drop for Deep {
    fn drop(&mut self) {
        let mut pending = vec![self.0.take()];
        while let Some(value) = pending.pop() {
            if let Value::Array(elements) = value {
                pending.extend(elements);
            }
        }
    }
}

/// What becomes of a text that is parsed, and run on 70 nested arrays.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Answer {
    /// The parser refuses it.
    Refused(ErrorKind),
    /// Running it is beyond the budget.
    TooMuchWork,
    /// It selects so many nodes.
    Selects(usize),
}

/// How the trace of a text ends.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Traced {
    Matched,
    Failed,
    /// The text is too long or too deep, or takes over a million steps.
    BeyondLimits,
}

/// Passes `text` to every entry point that takes a query.
#[track_caller]
#[cfg_attr(not(feature = "trace"), allow(unused_variables))]
fn try_everything(text: &str, answer: Answer, traced: Traced) {
    let start: String = text.chars().take(40).collect();
    let document = Deep::nested(70);
    assert_eq!(parse_and_run(text, &document), answer, "{start}");

    let is_refused = matches!(answer, Answer::Refused(_));
    assert_eq!(is_valid(text), !is_refused, "{start}");
    assert_eq!(diagnose(text).has_errors(), is_refused, "{start}");
    assert_eq!(
        NormalizedPath::parse(text).is_ok(),
        jsonpath_grammar::is_normalized_path(text)
    );
    let tree = cst::parse(text);
    assert_eq!(tree.is_err(), is_refused, "{start}");
    if let Ok(tree) = tree {
        assert!(
            tree.leaves().map(cst::Node::text).collect::<String>() == text,
            "{start}"
        );
        assert!(tree.to_json().len() > text.len());
        assert!(tree.compact().to_xml().ends_with("</jsonpath-query>"));
    }
    #[cfg(feature = "trace")]
    assert_eq!(trace(text), traced, "{start}");
    #[cfg(feature = "dialects")]
    for dialect in jsonpath_grammar::dialect::Dialect::all() {
        crate::properties::dialect(dialect, text, &document);
    }
}

/// Also takes a valid query through its export and its printed form.
fn parse_and_run(text: &str, document: &Value) -> Answer {
    let query = match parse(text) {
        Ok(query) => query,
        Err(error) => return Answer::Refused(error.kind()),
    };
    assert_eq!(Query::from_json(&query.to_json()).as_ref(), Ok(&query));
    // The canonical form can be longer than a query may be.
    let printed = query.print(Style::Canonical);
    let roomy = Parser::new().with_limits(Limits::new().max_query_bytes(printed.len()));
    assert!(roomy.parse(&printed).unwrap().is_equivalent(&query));

    let path = Parser::new().compile_ast(&query).unwrap();
    let count = path.query(document).map(|values| values.len());
    assert_eq!(path.query_located(document).map(|nodes| nodes.len()), count);
    match count {
        Ok(count) => Answer::Selects(count),
        Err(error) => {
            assert_eq!(error.kind(), ErrorKind::Limit);
            Answer::TooMuchWork
        }
    }
}

#[cfg(feature = "trace")]
fn trace(text: &str) -> Traced {
    match jsonpath_grammar::trace::trace(text) {
        Ok(trace) if trace.matched() => Traced::Matched,
        Ok(_) => Traced::Failed,
        Err(error) => {
            assert_eq!(error.kind(), ErrorKind::Limit);
            Traced::BeyondLimits
        }
    }
}

#[test]
fn nesting_closed_and_unclosed() {
    let malformed = Answer::Refused(ErrorKind::Syntax);
    let too_deep = Answer::Refused(ErrorKind::Limit);
    on_2_mib_of_stack(move || {
        for ([start, opener, core, closer, end], answer) in [
            (["$[?", "length(", "@", ")", "==1]"], Answer::Selects(0)),
            (["$", "[?@", "", "]", ""], Answer::Selects(1)),
            (["$[?", "(", "@.a", ")", "]"], Answer::Selects(0)),
            (["$[?", "!(@||@&&", "@", ")", "]"], Answer::Selects(0)),
            (
                ["$", "[?@.x||@&&!@..[0,*]", "", "]", ""],
                Answer::TooMuchWork,
            ),
        ] {
            let open = |depth| format!("{start}{}{core}", opener.repeat(depth));
            let closed = |depth| format!("{}{}{end}", open(depth), closer.repeat(depth));
            for depth in [24, 60, 63] {
                try_everything(&open(depth), malformed, Traced::Failed);
                try_everything(&closed(depth), answer, Traced::Matched);
            }
            try_everything(&open(MANY), too_deep, Traced::BeyondLimits);
            try_everything(&closed(MANY), too_deep, Traced::BeyondLimits);
        }
        // A quote in a regex literal hides the parentheses from the scan for the standard's
        // nesting.
        for opener in ["(", "[", "{", "!", "-", "typeof ", "f(", "@.a(", "@[@"] {
            let query = format!("$[?@=~/'/&&{}", opener.repeat(MANY));
            try_everything(&query, malformed, Traced::Failed);
        }
    });
}

#[test]
fn long_chains() {
    let query = format!("$[?({}@[0])]", "@.a||".repeat(MANY));
    on_2_mib_of_stack(move || try_everything(&query, Answer::Selects(1), Traced::BeyondLimits));
}

#[test]
fn many_segments() {
    let query = format!("${}", "[0]".repeat(MANY));
    on_2_mib_of_stack(move || try_everything(&query, Answer::Selects(0), Traced::BeyondLimits));
}

#[test]
fn a_name_of_one_mib() {
    on_2_mib_of_stack(|| {
        let longest = format!("$.{}", "a".repeat((1 << 20) - 2));
        try_everything(&longest, Answer::Selects(0), Traced::BeyondLimits);
        assert!(is_limit(parse(&format!("$.{}", "a".repeat(1 << 20)))));
    });
}

#[test]
fn many_errors_are_all_reported() {
    on_2_mib_of_stack(|| {
        let report = diagnose(&format!("${}", ".a-b".repeat(MANY)));
        assert_eq!(
            (report.diagnostics().len(), report.fixed().map(str::len)),
            (MANY, Some(1 + 7 * MANY))
        );
        let keys = Parser::new().diagnose_for_spectral(&format!("${}", "~".repeat(MANY)));
        assert_eq!(keys.diagnostics().len(), MANY);
        for (start, repeated) in [
            ("$", "['a]"),
            ("$", "[\\']"),
            ("$[?", "@=1 and "),
            ("$[?@", ".a()"),
            ("$[", "0,"),
            ("$[", "0 "),
            ("$[1", "-"),
            ("$[?", "-."),
            ("$[?@", ") "),
            ("$[?", "1<"),
            ("$", "]"),
        ] {
            assert!(diagnose(&format!("{start}{}", repeated.repeat(MANY))).has_errors());
        }
    });
}

#[test]
fn exploding_queries_are_refused() {
    let filters = |depth| format!("${}.x{}", "[?@[*,*,*]".repeat(depth), "]".repeat(depth));
    for (query, document) in [
        (format!("${}", "[*,*]".repeat(40)), Deep::nested(40)),
        (format!("${}", "..*".repeat(20)), Deep::nested(60)),
        (filters(20), Deep::nested(41)),
    ] {
        let path = JsonPath::parse(&query).unwrap();
        assert!(is_limit(path.query_located(&document)), "{query}");
    }
    // This document ends before the query has multiplied beyond the budget.
    let wide = (0..12).fold(json!(1), |inner, _| json!([inner, inner]));
    assert_eq!(
        JsonPath::parse(&filters(11)).unwrap().query(&wide),
        Ok(Vec::new())
    );
}

#[test]
fn long_names_count_as_work() {
    let name = "a".repeat(1 << 19);
    let document = (0..30).fold(json!({format!("{name}x"): 1}), |inner, _| json!([inner]));
    for dots in [".", ".."] {
        assert!(is_limit(
            JsonPath::parse(&format!("${}{dots}{name}y", "[*,*]".repeat(30)))
                .unwrap()
                .query(&document)
        ));
    }
}

#[test]
fn a_search_pays_for_what_it_passed_before_it_found_a_node() {
    let mut wide: serde_json::Map<_, _> = (0..1_000).map(|n| (format!("a{n}"), json!(n))).collect();
    wide.insert("z".into(), json!({"z": 1}));
    let document = json!([wide]);
    for query in ["$[?@..z]", "$[?@[*].z]"] {
        let under = |steps| {
            let parser = Parser::new().with_limits(Limits::new().max_work(steps));
            parser.compile(query).unwrap().query(&document)
        };
        assert!(is_limit(under(500)), "{query}");
        assert_eq!(under(5_000), Ok(vec![&document[0]]), "{query}");
    }
}

#[cfg(feature = "dialects")]
#[test]
fn depth_of_a_document_costs_no_stack_in_any_dialect() {
    use jsonpath_grammar::dialect::Dialect;

    on_2_mib_of_stack(|| {
        let deep = Deep::pair();
        for dialect in Dialect::all() {
            let count = |query| {
                let outcome = dialect.parse(query).unwrap().evaluate(&deep.0);
                outcome.unwrap().matches().len()
            };
            match dialect {
                // It has no `..*`, and compares no arrays.
                Dialect::Kubernetes => {
                    assert_eq!(count("$..[0]"), 2 * MANY + 1);
                    assert_eq!(count("$[?(@[0])]"), 2);
                }
                // In JavaScript an array equals only itself.
                Dialect::Spectral => {
                    assert_eq!(count("$..*"), 2 * MANY + 2);
                    assert_eq!(count("$[?(@[0] == @root[0][0])]"), 1);
                }
                _ => {
                    assert_eq!(count("$..*"), 2 * MANY + 2, "{dialect}");
                    assert_eq!(count("$[?(@[0] == $[0][0])]"), 2, "{dialect}");
                }
            }
        }
    });
}

#[test]
fn depth_of_a_document_costs_no_stack() {
    on_2_mib_of_stack(|| {
        let mut deep = Deep::pair();
        let count = |query: &str| {
            JsonPath::parse(query)
                .unwrap()
                .query(&deep.0)
                .map(|values| values.len())
        };
        assert_eq!(count("$..*"), Ok(2 * MANY + 2));
        assert_eq!(count("$[?@ == $[0]]"), Ok(2));
        assert_eq!(count(&format!("${}", "[0]".repeat(MANY))), Ok(1));
        assert!(is_limit(count(&format!("${}", "[*]".repeat(MANY)))));

        let everything = JsonPath::parse("$..*").unwrap();
        let mut nodes = everything.query_located(&deep.0).unwrap();
        sort_by_path(&mut nodes);
        assert_eq!(nodes[MANY].path().elements().len(), MANY + 1);
        drop(nodes);
        assert_eq!(
            everything.remove_all(&mut deep.0).unwrap().len(),
            2 * MANY + 2
        );
    });
}

#[test]
fn patterns_are_bounded() {
    on_2_mib_of_stack(|| {
        let from_document = JsonPath::parse("$[?match(@, @)]").unwrap();
        let nested = |depth| format!("{}a{}", "(b|c?".repeat(depth), ")*".repeat(depth));
        for pattern in [
            "(a{1000}){1000}".to_owned(),
            "a{99999999999}".to_owned(),
            nested(MANY),
            "\\p{L}".repeat(MANY),
        ] {
            let query = format!("$[?match(@, {})]", json!(pattern));
            assert!(is_valid(&query) && is_limit(JsonPath::parse(&query)));
            assert!(is_limit(from_document.query(&json!([pattern]))));
            let report = diagnose(&query);
            assert_eq!(report.diagnostics()[0].code().as_str(), "limit-exceeded");
            assert!(!report.has_errors());
        }
        assert_eq!(from_document.exists(&json!([nested(64)])), Ok(false));
    });
}

#[test]
fn many_different_patterns() {
    let patterns: Value = (0..MANY).map(|number| format!("a{number}.?")).collect();
    let result = JsonPath::parse("$[?match('a7', @)]")
        .unwrap()
        .query(&patterns)
        .map(|values| values.len());
    // Compiling a pattern counts as 2,000 steps, so this many are beyond the budget.
    assert!(is_limit(result));
    let few: Value = patterns.as_array().unwrap()[..1_000].into();
    assert_eq!(
        JsonPath::parse("$[?match('a7', @)]")
            .unwrap()
            .query(&few)
            .unwrap(),
        ["a7.?"]
    );
}

#[test]
fn deep_imports_and_builds_are_refused() {
    on_2_mib_of_stack(|| {
        assert!(is_limit(Query::from_json(&format!(
            "{}{}",
            "[".repeat(MANY),
            "]".repeat(MANY)
        ))));
        let export = parse("$[?@]").unwrap().to_json();
        let (before, rest) = export.split_once(r#""condition":"#).unwrap();
        let (test, after) = rest.split_at(rest.len() - "}]}]}}".len());
        for depth in [100, 700] {
            let nots = r#"{"type":"not","span":{"start":0,"end":0},"operand":"#.repeat(depth);
            assert!(is_limit(Query::from_json(&format!(
                r#"{before}"condition":{nots}{test}{}{after}"#,
                "}".repeat(depth)
            ))));
        }
        let negated = (0..MANY).fold(build::Expr::from(build::current()), |inner, _| !inner);
        assert!(is_limit(build::root().filter(negated).build()));
    });
}

/// `benches/scaling.py` counts the work that such classes take.
#[test]
fn huge_classes_are_converted_matched_or_refused() {
    let wide = "\u{f0000}-\u{10fff0}".repeat(MANY);
    assert!(diagnose(&format!("$[?@ =~ /[{wide}]/i]")).fixed().is_some());
    let ragged: String = ('\u{10000}'..).step_by(2).take(MANY).collect();
    let query = JsonPath::parse(&format!("$[?match(@, '[{ragged}]')]")).unwrap();
    assert_eq!(
        query.query(&json!(["\u{10002}", "\u{10003}"])).unwrap(),
        ["\u{10002}"]
    );
    #[cfg(feature = "dialects")]
    for class in [wide, ragged] {
        let query = format!("$[?(@.a =~ '(?i)[{class}]')]");
        let found = crate::dialects::run(
            jsonpath_grammar::dialect::Dialect::Zabbix,
            &query,
            &json!([{"a": "x"}]),
        );
        assert_eq!(found, Err("limit-exceeded".into()));
    }
}

/// `benches/scaling.py` counts the work that these take.
#[cfg(feature = "dialects")]
#[test]
fn unfinished_macros_are_errors() {
    for repeated in [r#"{{#A}.f(x",""#, "{$A:\"", "{{#A}.f(,", "{{", "${"] {
        let query = format!("$.{}[}}", repeated.repeat(MANY / 2));
        assert!(
            jsonpath_grammar::dialect::Dialect::Zabbix
                .diagnose(&query)
                .has_errors()
        );
    }
}
