//! A query at its place in a file.

use std::collections::HashMap;
use std::collections::hash_map::Entry;
use std::sync::Arc;

use crate::Span;
use crate::against::Against;
use crate::diagnostic::{Diagnostic, Edit};
use crate::dialect::kubernetes::Resource;
use crate::dialect::{self, Dialect};
use crate::document::{File, Node, Scalar};
use crate::lint::unchecked::Unchecked;

/// A kind of file that holds queries.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Host {
    /// An OpenAPI Overlay.
    Overlay,
    /// An Arazzo description.
    Arazzo,
    /// A Spectral ruleset.
    Spectral,
    /// A Kubernetes CustomResourceDefinition.
    Crd,
    /// A Zabbix export.
    Zabbix,
    /// A list, with a query on each line.
    List,
    /// Any file, in which [`Linter::at`](crate::lint::Linter::at) has selected the query.
    Selected,
}

/// Diagnoses a query that is written in a host's own notation.
type Judge = Box<dyn Fn(&str) -> Vec<Diagnostic> + Send + Sync>;

pub(crate) struct Site {
    pub(crate) scalar: Arc<Scalar>,
    /// The part of the scalar's value that is the query.
    pub(crate) span: Span,
    pub(crate) host: Host,
    pub(crate) dialect: Option<Dialect>,
    pub(crate) owner: Option<Node>,
    /// `None` if the dialect alone decides.
    judge: Option<Judge>,
    /// Whether YAML aliases also use the scalar for something that is not a query.
    pub(crate) is_shared: bool,
    /// The codes that a comment allows here.
    pub(crate) allowed: Vec<String>,
    /// In a CustomResourceDefinition, the schema that it is about.
    #[cfg_attr(
        not(feature = "editor"),
        allow(dead_code, reason = "only an editor asks for it")
    )]
    pub(crate) resource: Option<Resource<Node>>,
}

impl Site {
    /// The query that is all of `node`, if that is a scalar.
    pub(super) fn new(node: &Node, host: Host, dialect: Option<Dialect>) -> Option<Self> {
        let scalar = Arc::clone(node.as_scalar()?);
        let span = Span::new(0, scalar.value.len());
        Some(Self {
            scalar,
            span,
            host,
            dialect,
            owner: None,
            judge: None,
            is_shared: false,
            allowed: Vec::new(),
            resource: None,
        })
    }

    /// Narrows the query to a part of its scalar.
    pub(super) fn at(self, span: Span) -> Self {
        Self { span, ..self }
    }

    pub(super) fn owned_by(self, owner: &Node) -> Self {
        Self {
            owner: Some(owner.clone()),
            ..self
        }
    }

    pub(super) fn judged_by(
        self,
        judge: impl Fn(&str) -> Vec<Diagnostic> + Send + Sync + 'static,
    ) -> Self {
        Self {
            judge: Some(Box::new(judge)),
            ..self
        }
    }

    /// Reports the query's faults, and offers no fix.
    pub(crate) fn without_fixes(self) -> Self {
        let dialect = self.dialect;
        self.judged_by(move |text| {
            dialect::findings(text, dialect)
                .into_iter()
                .map(Diagnostic::without_fixes)
                .collect()
        })
    }

    pub(super) fn against(self, against: &Against) -> Self {
        let (against, dialect) = (against.clone(), self.dialect);
        self.judged_by(move |text| against.findings(text, dialect))
    }

    /// The query as it is written.
    pub(crate) fn query(&self) -> &str {
        &self.scalar.value[self.span.range()]
    }

    /// What is wrong with `text` in this place. It is the query, or what fixes have made of it.
    pub(crate) fn diagnose(&self, text: &str) -> Vec<Diagnostic> {
        match &self.judge {
            Some(judge) => judge(text),
            None => dialect::findings(text, self.dialect),
        }
    }

    /// From an edit of the query to one of the scalar's value.
    pub(crate) fn edit_in_scalar(&self, edit: &Edit) -> Edit {
        Edit::new(edit.span.shifted(self.span.start), &edit.replacement)
    }
}

/// Gathers a file's queries. A YAML alias can lead to one many times.
#[derive(Default)]
pub(super) struct Sites {
    /// Each query by where it is, and how often it was found.
    all: HashMap<(Span, usize), (Site, usize)>,
    pub(super) unchecked: Vec<Unchecked>,
}

impl Sites {
    /// The queries in the order of `file`.
    pub(super) fn finish(self, file: &File) -> Vec<Site> {
        let mut uses: HashMap<Span, usize> = self.all.keys().map(|(raw, _)| (*raw, 0)).collect();
        if file.has_aliases && !uses.is_empty() {
            for document in &file.documents {
                document.each_scalar(&mut |scalar| {
                    uses.entry(scalar.raw).and_modify(|count| *count += 1);
                });
            }
        }
        let mark = |(site, as_query): (Site, usize)| Site {
            is_shared: uses[&site.scalar.raw] > as_query,
            ..site
        };
        let mut sites: Vec<_> = self.all.into_values().map(mark).collect();
        sites.sort_by_key(|site| (site.scalar.raw, site.span));
        sites
    }
}

impl Extend<Site> for Sites {
    fn extend<I: IntoIterator<Item = Site>>(&mut self, sites: I) {
        for site in sites {
            match self.all.entry((site.scalar.raw, site.span.start)) {
                Entry::Vacant(entry) => {
                    entry.insert((site, 1));
                }
                Entry::Occupied(mut entry) => {
                    let (first, count) = entry.get_mut();
                    // What `--at` selects again is the same use of the scalar, not another.
                    *count += usize::from(first.host == site.host);
                }
            }
        }
    }
}
