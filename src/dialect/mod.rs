//! Queries that were written for other engines: checking, running and migrating them.
//!
//! A dialect is always chosen explicitly. `docs/dialects.md` sets them side by side, with each
//! known difference from the original engine.
//!
//! ```
//! use jsonpath_grammar::dialect::{Dialect, Outcome};
//!
//! let prices = serde_json::json!([{"price": "8"}, {"price": 4}]);
//! let total = Dialect::Zabbix.parse("$.[*].price.sum()")?;
//! let Outcome::Value(total) = total.evaluate(&prices)? else { panic!() };
//! assert_eq!(total.value(), 12);
//!
//! let migration = Dialect::Zabbix.parse("$.[?(@.state == 'up')].name")?.migrate()?;
//! assert_eq!(migration.query.as_str(), "$[?@.state == 'up'].name");
//! assert!(migration.caveats.is_empty());
//! # Ok::<(), jsonpath_grammar::diagnostic::Diagnostic>(())
//! ```

mod failure;
mod goessner;
mod jsoncons;
pub(crate) mod kubernetes;
mod migrate;
mod notes;
mod outcome;
mod regex;

pub(crate) mod spectral;
mod tree;
mod walk;
mod zabbix;

use std::fmt;

use serde::ser::{Serialize, SerializeMap, Serializer};
use serde_json::Value;

pub use self::notes::Migration;
pub use self::outcome::{Match, Options, Outcome};
pub use self::zabbix::macros::Macros;
use crate::diagnostic::{Diagnostic, Report};
use crate::{JsonPath, Limits, Parser, Span, rules};

/// A kind of JSONPath other than the standard's.
///
/// ```
/// use jsonpath_grammar::dialect::Dialect;
///
/// assert!(Dialect::Zabbix.parse("$.prices.sum()").is_ok());
/// assert_eq!(Dialect::Zabbix.diagnose("$.x-id").fixed(), Some("$['x-id']"));
/// ```
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Dialect {
    /// The JSONPath of Zabbix 7.4's preprocessing steps.
    Zabbix,
    /// The JSONPath of the JsonCons.Net library.
    JsonCons,
    /// The pre-standard form of the 2020 draft, which Arazzo files can name.
    Goessner,
    /// The `given` of Spectral's rulesets, as its two engines run it.
    Spectral,
    /// One path expression of kubectl or a CustomResourceDefinition, with or without braces.
    Kubernetes,
}

impl Dialect {
    /// Every dialect. Later releases may add some.
    pub fn all() -> impl Iterator<Item = Self> {
        [
            Self::Zabbix,
            Self::JsonCons,
            Self::Goessner,
            Self::Spectral,
            Self::Kubernetes,
        ]
        .into_iter()
    }

    /// Its name in lower case, as `--dialect` takes it.
    pub const fn as_str(self) -> &'static str {
        match self {
            Self::Zabbix => "zabbix",
            Self::JsonCons => "jsoncons",
            Self::Goessner => "goessner",
            Self::Spectral => "spectral",
            Self::Kubernetes => "kubernetes",
        }
    }

    /// Parses a query under the default limits. Zabbix macros may still be in it.
    ///
    /// # Errors
    ///
    /// The first fault, if the dialect's engine would refuse the query or it is beyond a limit.
    pub fn parse(self, text: &str) -> Result<Query, Diagnostic> {
        self.parse_with(text, Limits::new())
    }

    /// Parses a query. The `limits` also hold when it is run.
    ///
    /// # Errors
    ///
    /// As [`parse`](Self::parse).
    pub fn parse_with(self, text: &str, limits: Limits) -> Result<Query, Diagnostic> {
        let tree = match self {
            Self::Zabbix => zabbix::parse(text, &limits)
                .map(|(path, first_macro)| Tree::Zabbix { path, first_macro })?,
            Self::JsonCons => Tree::JsonCons(jsoncons::parse(text, &limits)?),
            Self::Spectral => Tree::Spectral(spectral::parse(text, &limits)?),
            Self::Kubernetes => Tree::Kubernetes(kubernetes::parse(text, &limits)?),
            Self::Goessner => Tree::Goessner(JsonPath::new(
                text,
                goessner::parse(text, &limits)?,
                &Parser::new().with_limits(limits).language,
            )?),
        };
        Ok(Query {
            text: text.to_owned(),
            tree,
            limits,
        })
    }

    /// What is wrong with a query in its own engine, and the query that the fixes lead to.
    ///
    /// An error is what the engine refuses, or what is sure to abort it. A warning is what it runs
    /// in a way that cannot have been meant.
    pub fn diagnose(self, text: &str) -> Report {
        Report::new(text, move |text| self.findings(text))
    }

    fn findings(self, text: &str) -> Vec<Diagnostic> {
        if self == Self::Spectral {
            return spectral::diagnose(text, spectral::Setting::Given);
        }
        match self.parse(text).map(|query| query.tree) {
            Ok(Tree::Goessner(path)) => {
                let warnings = rules::warnings(text, path.ast(), &Parser::new().language);
                // Their fixes are in the standard's syntax.
                warnings
                    .into_iter()
                    .map(Diagnostic::without_fixes)
                    .collect()
            }
            Ok(Tree::Kubernetes(path)) => kubernetes::warnings(text, &path),
            Ok(Tree::Zabbix { path, .. }) => zabbix::warnings(text, &path),
            Ok(_) => Vec::new(),
            Err(error) => vec![error],
        }
    }
}

impl fmt::Display for Dialect {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.as_str())
    }
}

/// A parsed query of some [`Dialect`].
///
/// It serializes as its tree, with a `type` and a `span` on every node. For
/// [`Dialect::Goessner`] that is the standard's [export](crate::export).
///
/// ```
/// let query = jsonpath_grammar::dialect::Dialect::JsonCons.parse("$.a[?@ * 2 > 5]")?;
/// let document = serde_json::json!({"a": [2, 3]});
/// let outcome = query.evaluate(&document)?;
/// assert_eq!(outcome.matches()[0].path().unwrap().to_string(), "$['a'][1]");
/// # Ok::<(), jsonpath_grammar::diagnostic::Diagnostic>(())
/// ```
#[derive(Debug, Clone)]
pub struct Query {
    text: String,
    tree: Tree,
    limits: Limits,
}

#[derive(Debug, Clone)]
enum Tree {
    Zabbix {
        path: tree::Path,
        first_macro: Option<Span>,
    },
    JsonCons(tree::Path),
    Goessner(JsonPath),
    Spectral(spectral::Path),
    Kubernetes(kubernetes::Path),
}

impl Query {
    /// The dialect that it was parsed as.
    pub fn dialect(&self) -> Dialect {
        match self.tree {
            Tree::Zabbix { .. } => Dialect::Zabbix,
            Tree::JsonCons(_) => Dialect::JsonCons,
            Tree::Goessner(_) => Dialect::Goessner,
            Tree::Spectral(_) => Dialect::Spectral,
            Tree::Kubernetes(_) => Dialect::Kubernetes,
        }
    }

    /// Runs the query as its engine would. Unlike the standard, dialects have run-time errors.
    ///
    /// # Errors
    ///
    /// If the engine fails on this document, a macro has no value, the query uses something that
    /// cannot be run here, or a limit is reached.
    pub fn evaluate<'a>(&self, document: &'a Value) -> Result<Outcome<'a>, Diagnostic> {
        self.evaluate_with(document, Options::default())
    }

    /// Runs the query, and sorts or de-duplicates the selected nodes before any function sees them.
    ///
    /// # Errors
    ///
    /// As [`evaluate`](Self::evaluate).
    pub fn evaluate_with<'a>(
        &self,
        document: &'a Value,
        options: Options,
    ) -> Result<Outcome<'a>, Diagnostic> {
        match &self.tree {
            Tree::Zabbix {
                first_macro: Some(span),
                ..
            } => Err(failure::unresolved_macro(&self.text, *span)),
            Tree::Zabbix { path, .. } => {
                zabbix::evaluate(path, &self.text, document, &self.limits, options)
            }
            Tree::JsonCons(path) => Ok(Outcome::of_nodes(options.apply(jsoncons::select(
                path,
                document,
                &self.limits,
            )?))),
            Tree::Spectral(path) => {
                spectral::evaluate(path, &self.text, document, &self.limits, options)
            }
            Tree::Kubernetes(path) => kubernetes::evaluate(path, document, &self.limits, options),
            Tree::Goessner(path) => Ok(Outcome::of_nodes(
                options.apply(path.query_located(document)?),
            )),
        }
    }

    /// The RFC 9535 query that selects the same nodes.
    ///
    /// # Errors
    ///
    /// If a part of the query has no equivalent. The diagnostic names it.
    pub fn migrate(&self) -> Result<Migration, Diagnostic> {
        let parser = Parser::new().with_limits(self.limits);
        match &self.tree {
            Tree::Zabbix { path, first_macro } => {
                zabbix::migrate(path, &self.text, *first_macro, &parser)
            }
            Tree::JsonCons(path) => jsoncons::migrate(path, &self.text, &parser),
            Tree::Spectral(path) => spectral::migrate(path, &self.text, &parser),
            Tree::Kubernetes(path) => kubernetes::migrate(path, &self.text, &parser),
            Tree::Goessner(path) => Ok(Migration {
                query: parser.compile_ast(path.ast())?,
                caveats: Vec::new(),
            }),
        }
    }
}

impl Serialize for Query {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match &self.tree {
            Tree::Zabbix { path, .. } | Tree::JsonCons(path) => self.export(path, serializer),
            Tree::Spectral(path) => self.export(path, serializer),
            Tree::Kubernetes(path) => self.export(path, serializer),
            Tree::Goessner(path) => path.ast().serialize(serializer),
        }
    }
}

impl Query {
    fn export<S: Serializer>(
        &self,
        path: &impl Serialize,
        serializer: S,
    ) -> Result<S::Ok, S::Error> {
        let mut export = serializer.serialize_map(Some(4))?;
        export.serialize_entry("format", "jsonpath-dialect-ast")?;
        export.serialize_entry("version", &1)?;
        export.serialize_entry("dialect", self.dialect().as_str())?;
        export.serialize_entry("query", path)?;
        export.end()
    }
}
