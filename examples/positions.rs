//! Reports the images without a version in a Kubernetes manifest, each with its line and column.

use jsonpath_grammar::JsonPath;
use jsonpath_grammar::document::{Documents, Syntax};

const MANIFEST: &str = "\
kind: Pod
spec:
  containers:
    - image: nginx:1.27
    - image: redis
---
kind: Pod
spec:
  containers: [{image: 'postgres'}]
";

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let unversioned = JsonPath::parse("$..containers[?!search(@.image, ':')].image")?;
    let documents = Documents::parse(MANIFEST, Syntax::Yaml)?;
    for found in documents.query(&unversioned)? {
        // A `Position` counts from 0, and people from 1.
        let line = found.start.line + 1;
        let column = found.start.column + 1;
        let image = found.node.to_value()?;
        let path = found.path;
        println!("pods.yaml:{line}:{column}: {image} has no version, at {path}");
    }
    Ok(())
}
