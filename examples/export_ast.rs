//! Exports a query's tree as JSON, and imports it again.

use jsonpath_grammar::ast::{Query, Style};

fn main() -> Result<(), jsonpath_grammar::Error> {
    let json = jsonpath_grammar::parse("$.books[?length(@.title) > 10]")?.to_json();
    println!("{json}");
    println!("{}", Query::from_json(&json)?.print(Style::Canonical));
    Ok(())
}
