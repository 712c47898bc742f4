//! Adds `min()`, which takes a nodelist and gives its least number.

use std::borrow::Cow;

use jsonpath_grammar::Parser;
use jsonpath_grammar::ast::Type;
use jsonpath_grammar::functions::{Function, Functions};
use serde_json::json;

fn main() -> Result<(), jsonpath_grammar::Error> {
    let min = Function::value([Type::Nodes], |mut inputs| {
        let numbers = inputs
            .remove(0)
            .into_nodes()
            .into_iter()
            .filter_map(|node| node.as_f64());
        numbers
            .reduce(f64::min)
            .map(|least| Cow::Owned(least.into()))
    });
    let parser = Parser::new().with_functions(Functions::standard().with("min", min)?);

    let books = json!([{"title": "A", "price": 12}, {"title": "B", "price": 8.5}]);
    let cheapest = parser.compile("$[?@.price == min($[*].price)].title")?;
    println!("{}", json!(cheapest.query(&books)?));
    Ok(())
}
