//! Whether a text that cannot be parsed was meant as a host's file.

use std::sync::LazyLock;

use regex::Regex;

/// The key that marks each host, with the start of its value, in YAML, JSON or XML.
const HOST: &str = r#"(?mx)
      (^ | ["'{]) (overlay | arazzo) ["']? \s* : \s* ["']? v? [0-9]+ \. [0-9]
    | (^ | ["'{]) kind ["']? \s* : \s* ["']? CustomResourceDefinition
    | (^ | ["'<]) zabbix_export ["']? \s* [:>]
    | (^ | [\s"'{]) given ["']? \s* : [\s\[>|-]* ["']? ( \$ [.\["'\s] | \# [A-Z] )
"#;

/// The marks of Helm, Go and Jinja templates, which become YAML only once they are filled in.
const TEMPLATE: &str =
    r"(?m)^[ \t]*\{[{%]|\{\{-|\{\{[^}\n]{0,80}(\.Values|\.Release|\.Chart|include |template )";

pub(crate) fn shows_a_host(text: &str) -> bool {
    static PATTERN: LazyLock<Regex> = LazyLock::new(|| Regex::new(HOST).expect("it is tested"));
    PATTERN.is_match(text)
}

pub(crate) fn is_template(text: &str) -> bool {
    static PATTERN: LazyLock<Regex> = LazyLock::new(|| Regex::new(TEMPLATE).expect("it is tested"));
    PATTERN.is_match(text)
}
