//! Runs queries on TOML values, in place, by implementing `Queryable`.

use jsonpath_grammar::{JsonPath, Queryable, Scalar};
use toml::Value;

#[derive(Clone, Copy)]
pub(crate) struct Toml<'a>(pub(crate) &'a Value);

impl<'a> Queryable<'a> for Toml<'a> {
    fn element_count(self) -> Option<usize> {
        self.0.as_array().map(Vec::len)
    }

    fn element(self, index: usize) -> Option<Self> {
        self.0.get(index).map(Toml)
    }

    fn members(self) -> Option<impl Iterator<Item = (&'a str, Self)>> {
        Some(
            self.0
                .as_table()?
                .iter()
                .map(|(name, value)| (name.as_str(), Toml(value))),
        )
    }

    fn member(self, name: &str) -> Option<(&'a str, Self)> {
        self.0
            .as_table()?
            .get_key_value(name)
            .map(|(name, value)| (name.as_str(), Toml(value)))
    }

    fn scalar(self) -> Option<Scalar<'a>> {
        match self.0 {
            Value::Boolean(truth) => Some(Scalar::Bool(*truth)),
            Value::Integer(number) => Some(Scalar::Number((*number).into())),
            Value::Float(number) => Some(Scalar::Number((*number).into())),
            Value::String(text) => Some(Scalar::String(text)),
            Value::Datetime(_) | Value::Array(_) | Value::Table(_) => None,
        }
    }
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let manifest = Value::Table(toml::from_str(include_str!("../Cargo.toml"))?);
    let optional = JsonPath::parse("$.dependencies[?@.optional == true].version")?;
    for node in optional.query_located(Toml(&manifest))? {
        println!("{} = {}", node.path(), node.value().0);
    }
    Ok(())
}
