//! The tree of a Kubernetes path. Its serialized form is output that users store.

use serde::Serialize;
use serde_json::Value;

use crate::Span;

#[derive(Debug, Clone, Serialize)]
#[serde(tag = "type", rename = "path")]
pub(crate) struct Path {
    pub(super) steps: Vec<Step>,
    pub(super) span: Span,
}

/// It makes one list of values into another.
#[derive(Debug, Clone, Serialize)]
pub(super) struct Step {
    #[serde(flatten)]
    pub(super) kind: StepKind,
    pub(super) span: Span,
}

#[derive(Debug, Clone, Serialize)]
#[serde(tag = "type", rename_all = "kebab-case")]
pub(super) enum StepKind {
    Name {
        name: String,
    },
    Wildcard,
    /// `..`: each value and those below it, if they have any content.
    Descent,
    Index {
        index: i64,
    },
    Slice {
        start: Option<i64>,
        end: Option<i64>,
        step: Option<i64>,
    },
    Union {
        paths: Vec<Path>,
    },
    /// Without a comparison, it tests that `left` gives anything.
    Filter {
        left: Path,
        comparison: Option<Comparison>,
    },
    /// A string, a number or a boolean.
    Literal {
        value: Value,
    },
    /// Any other word, which is an error once it runs.
    Word {
        text: String,
    },
}

#[derive(Debug, Clone, Serialize)]
pub(super) struct Comparison {
    /// Any run of `!`, `<`, `>` and `=`. One that is no operator is an error once it runs.
    pub(super) operator: String,
    pub(super) right: Path,
}

impl Path {
    /// Its value, if it is just a literal.
    pub(super) fn as_literal(&self) -> Option<&Value> {
        match &self.steps[..] {
            [
                Step {
                    kind: StepKind::Literal { value },
                    ..
                },
            ] => Some(value),
            _ => None,
        }
    }
}
