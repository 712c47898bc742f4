//! Which scalars of a file are queries, and for which engine.

mod arazzo;
mod spectral;
mod zabbix;

use std::ops::Range;
use std::rc::Rc;

use jsonpath_grammar::diagnostic::Severity;
use jsonpath_grammar::dialect::Dialect;
use jsonpath_grammar::{JsonPath, Queryable};

use super::read::{Node, Scalar, Syntax};
use crate::encoding::Unreadable;

#[derive(Clone, Copy)]
pub(super) enum Engine {
    Standard,
    Spectral,
    Dialect(Dialect),
}

/// A query in a file.
pub(super) struct Site {
    pub(super) scalar: Rc<Scalar>,
    pub(super) engine: Engine,
    /// What is checked: the scalar's value, with stand-ins for the host's own notation.
    pub(super) query: String,
    /// How much longer the Spectral alias is than the `$` that stands in for it.
    shift: usize,
    pub(super) alias_fault: Option<(Severity, String)>,
}

impl Site {
    fn new(node: &Node, engine: Engine) -> Option<Self> {
        let scalar = Rc::clone(node.as_scalar()?);
        Some(Self {
            query: scalar.value.clone(),
            scalar,
            engine,
            shift: 0,
            alias_fault: None,
        })
    }

    /// From a range of the query to one of the scalar's value.
    pub(super) fn in_scalar(&self, range: Range<usize>) -> Range<usize> {
        let shifted = |offset: usize| if offset == 0 { 0 } else { offset + self.shift };
        shifted(range.start)..shifted(range.end)
    }

    /// Whether that part of the query has no stand-in.
    pub(super) fn is_as_written(&self, range: Range<usize>) -> bool {
        self.query.get(range.clone()) == self.scalar.value.get(self.in_scalar(range))
    }
}

/// The queries in a file, in its order. `chosen` is for those whose host names no engine.
pub(super) fn sites(
    documents: &[Node],
    syntax: Syntax,
    selectors: &[JsonPath],
    chosen: Engine,
) -> Result<Vec<Site>, Unreadable> {
    let mut sites = Sites::default();
    for document in documents {
        if syntax == Syntax::List {
            sites.add(document, chosen);
        } else if document.get("overlay").is_some() {
            let queries = document
                .children_of("actions")
                .flat_map(|action| [action.get("target"), action.get("copy")]);
            queries
                .flatten()
                .for_each(|query| _ = sites.add(query, Engine::Standard));
        } else if document.get("arazzo").is_some() {
            arazzo::find(document, &mut sites);
        } else if let Some(export) = document.get("zabbix_export") {
            zabbix::find(export, &mut sites);
        } else {
            spectral::find(document, &mut sites);
        }
        for selector in selectors.iter().filter(|_| syntax != Syntax::List) {
            let selected = selector.query(document).map_err(|error| Unreadable {
                is_limit: true,
                ..Unreadable::new(format!("--at: {error}"))
            })?;
            let strings = selected
                .into_iter()
                .filter(|node| matches!(node.scalar(), Some(jsonpath_grammar::Scalar::String(_))));
            strings.for_each(|query| _ = sites.add(query, chosen));
        }
    }
    sites.all.sort_by_key(|site| site.scalar.raw.start);
    Ok(sites.all)
}

#[derive(Default)]
struct Sites {
    all: Vec<Site>,
    /// A YAML alias can lead to one scalar many times.
    seen: std::collections::HashSet<*const Scalar>,
}

impl Sites {
    /// Adds `node`, if it is a scalar that has not been added yet.
    fn add(&mut self, node: &Node, engine: Engine) -> Option<&mut Site> {
        self.seen
            .insert(Rc::as_ptr(node.as_scalar()?))
            .then_some(())?;
        self.all.push(Site::new(node, engine)?);
        self.all.last_mut()
    }
}
