//! Building and rewriting queries.

use jsonpath_grammar::ast::ComparisonOp::{Equal, Less};
use jsonpath_grammar::ast::visit::{VisitorMut, walk_mut};
use jsonpath_grammar::ast::{Segment, SegmentKind, Selector};
use jsonpath_grammar::build::{self, Expr, call, current, root};
use jsonpath_grammar::{ErrorKind, parse};
use serde_json::json;

#[test]
fn no_name_or_value_can_inject() {
    for hostile in [
        "']['admin",
        "\"] || true",
        "\\",
        "*",
        "",
        "\n\0",
        "' || @ || '",
        "\u{2028}",
    ] {
        let document = json!({hostile: [hostile, "other"], "admin": [hostile]});
        let path = root()
            .name(hostile)
            .filter(current().compare(Equal, hostile))
            .build()
            .unwrap();
        assert_eq!(path.query(&document).unwrap(), [hostile]);
    }
    assert!(
        root()
            .filter(call("length(@) > 0 || match", [current().into()]))
            .build()
            .is_err()
    );
}

#[test]
fn grouping_follows_the_calls() {
    let has = |name| Expr::from(current().name(name));
    let size = call(
        "count",
        [root().descendant([build::Selector::wildcard()]).into()],
    )
    .compare(Less, 2.5);
    let condition = (!!has("a"))
        .or(has("b"))
        .and(!size)
        .and(current().compare(Equal, Expr::null()));
    let path = root()
        .child([build::Selector::slice(None, Some(2), None), 7.into()])
        .wildcard()
        .index(-1)
        .filter(condition)
        .build();
    assert_eq!(
        path.unwrap().as_str(),
        "$[:2, 7].*[-1][?(!(!@.a) || @.b) && !(count($..*) < 2.5) && @ == null]"
    );
}

#[test]
fn what_is_built_is_checked() {
    let kind = |path: build::Path| path.build().unwrap_err().kind();
    assert_eq!(kind(root().index(i64::MIN)), ErrorKind::Range);
    assert_eq!(
        kind(root().filter(current().compare(Equal, f64::NAN))),
        ErrorKind::Type
    );
    assert_eq!(
        kind(root().filter(current().compare(Equal, &json!([1])))),
        ErrorKind::Type
    );
    assert_eq!(
        kind(root().filter(current().wildcard().compare(Equal, 1))),
        ErrorKind::Syntax
    );
}

#[test]
fn a_rewrite_is_checked() {
    struct Append(Vec<Selector>);
    impl VisitorMut for Append {
        fn segments(&mut self, segments: &mut Vec<Segment>) {
            walk_mut::segments(self, segments);
            segments.push(Segment::new(SegmentKind::Child, self.0.clone()));
        }
    }
    let query = parse("$[?@.a]").unwrap();
    assert_eq!(
        query
            .rewrite(&mut Append(vec![Selector::name("x']")]))
            .unwrap()
            .to_string(),
        r#"$[?@.a["x']"]]["x']"]"#
    );
    assert_eq!(
        query
            .rewrite(&mut Append(vec![Selector::index(i64::MAX)]))
            .unwrap_err()
            .kind(),
        ErrorKind::Range
    );
    assert!(query.rewrite(&mut Append(Vec::new())).is_err());
}
