//! A query at its place in a file, with all that its host knows about it.

use std::fmt::Debug;
use std::panic::RefUnwindSafe;
use std::sync::Arc;

use crate::Span;
use crate::against::Against;
use crate::diagnostic::{Diagnostic, Edit};
use crate::dialect::{self, Dialect};
use crate::document::{Node, Scalar};

/// Diagnoses a query in one place. It is given the query as written, and then whatever fixes make
/// of it, so it takes a text.
type Diagnose = Box<dyn Fn(&str) -> Vec<Diagnostic> + Send + Sync>;

/// One query of a file.
pub(crate) struct Site {
    /// The string that holds it.
    pub(in crate::lint) scalar: Arc<Scalar>,
    /// The part of the scalar's value that is the query.
    pub(in crate::lint) span: Span,
    /// `None` is the standard.
    pub(in crate::lint) dialect: Option<Dialect>,
    /// What it belongs to: an overlay's action, a ruleset's rule, and so on.
    pub(in crate::lint) owner: Option<Node>,
    #[cfg_attr(
        not(feature = "editor"),
        allow(dead_code, reason = "only an editor asks")
    )]
    pub(in crate::lint) subject: Subject,
    /// `None` if the dialect alone decides.
    judge: Option<Diagnose>,
}

/// The data that a query is about, from which an editor takes names and values.
#[cfg_attr(
    not(feature = "editor"),
    allow(dead_code, reason = "only an editor asks")
)]
pub(crate) enum Subject {
    /// The document or schema that the user has given, if any.
    Given,
    /// The document of `overlay`, as it is before the action with this index.
    Action { overlay: Node, index: usize },
    /// Data that the file itself describes, as a CustomResourceDefinition does.
    Outlined(Arc<dyn Outline>),
}

/// A host's own account of the data that its queries run on.
pub(crate) trait Outline: Debug + Send + Sync + RefUnwindSafe {
    /// What there is at the end of `query`, if that is known.
    #[cfg(feature = "editor")]
    fn at(&self, query: &str) -> Option<Outlined<'_>>;
}

/// One place in an [`Outline`].
#[cfg(feature = "editor")]
pub(crate) struct Outlined<'o> {
    /// The names of its members.
    pub(crate) names: Vec<&'o str>,
    pub(crate) type_name: Option<&'o str>,
    /// Its JSON Schema, if the file has one for it.
    pub(crate) schema: Option<&'o Node>,
}

impl Site {
    /// The query that is all of `node`, if that is a scalar.
    pub(super) fn new(node: &Node, dialect: Option<Dialect>) -> Option<Self> {
        let scalar = Arc::clone(node.as_scalar()?);
        Some(Self {
            span: Span::new(0, scalar.value.len()),
            scalar,
            dialect,
            owner: None,
            subject: Subject::Given,
            judge: None,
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

    pub(super) fn about(self, subject: Subject) -> Self {
        Self { subject, ..self }
    }

    /// Has `judge` diagnose the query, in place of its dialect.
    pub(super) fn judged_by(
        self,
        judge: impl Fn(&str) -> Vec<Diagnostic> + Send + Sync + 'static,
    ) -> Self {
        Self {
            judge: Some(Box::new(judge)),
            ..self
        }
    }

    /// Has the query judged by its dialect, and against a document or a schema.
    pub(super) fn against(self, against: &Against) -> Self {
        let against = against.clone();
        let dialect = self.dialect;
        self.judged_by(move |text| against.findings(text, dialect))
    }

    /// Has the query judged by its dialect alone, with no fix on offer.
    pub(in crate::lint) fn withhold_fixes(&mut self) {
        let dialect = self.dialect;
        self.judge = Some(Box::new(move |text| {
            let found = dialect::findings(text, dialect);
            found.into_iter().map(Diagnostic::without_fixes).collect()
        }));
    }

    /// The query as it is written, without the file's quotes and escapes.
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

/// What the editor may ask beside that.
#[cfg(feature = "editor")]
impl Site {
    /// `None` is the standard.
    pub(crate) fn dialect(&self) -> Option<Dialect> {
        self.dialect
    }

    /// The string that holds the query.
    pub(crate) fn scalar(&self) -> &Scalar {
        &self.scalar
    }

    /// From a span of the query to one of the scalar's value.
    pub(crate) fn span_in_scalar(&self, span: Span) -> Span {
        span.shifted(self.span.start)
    }
}
