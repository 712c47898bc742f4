//! The tree of a Kubernetes path. Its serialized form is output that users store.
//!
//! The tree holds whatever the engine parses, including what it fails on once it runs. `$`, `@` and
//! spaces mean nothing to the engine, and leave no trace here.

use serde::Serialize;
use serde_json::Value;

use crate::Span;

/// A whole expression, an operand in a filter, or an entry of a union.
#[derive(Debug, Clone, Serialize)]
#[serde(tag = "type", rename = "path")]
pub(crate) struct Path {
    pub(super) steps: Vec<Step>,
    pub(super) span: Span,
}

/// A part of a path, which makes one list of values into another.
#[derive(Debug, Clone, Serialize)]
pub(super) struct Step {
    #[serde(flatten)]
    pub(super) kind: StepKind,
    pub(super) span: Span,
}

#[derive(Debug, Clone, Serialize)]
#[serde(tag = "type", rename_all = "kebab-case")]
pub(super) enum StepKind {
    /// `.name` or `['name']`. The step's span leaves out the dot, or the brackets and quotes.
    Name { name: String },
    /// `.*`: an object's values, an array's elements or a string's bytes.
    Wildcard,
    /// `..`: each value and those below it, if they have any content.
    Descent,
    /// `[1]`, or `[]`, which is `[0]`.
    Index { index: i64 },
    /// `[start:end:step]`, or `[*]`, which is `[:]` and so works on arrays only.
    Slice {
        start: Option<i64>,
        end: Option<i64>,
        step: Option<i64>,
    },
    /// `[a,b]`. An entry is a path because one in quotes, such as `'a.b'`, can be several steps.
    Union { paths: Vec<Path> },
    /// `[?(…)]`. Without a comparison, it tests that `left` gives anything.
    Filter {
        left: Path,
        comparison: Option<Comparison>,
    },
    /// A string, a number or a boolean. It is a step too, and replaces the values before it.
    Literal { value: Value },
    /// A word other than `true` and `false`. It is an error once it runs, even if it is `null`.
    Word { text: String },
}

/// What follows the left operand in a filter.
#[derive(Debug, Clone, Serialize)]
pub(super) struct Comparison {
    /// Any run of `!`, `<`, `>` and `=`. One that is no operator is an error once it runs.
    pub(super) operator: String,
    pub(super) right: Path,
}

impl Path {
    /// Its value, if it is just a literal.
    pub(super) fn as_literal(&self) -> Option<&Value> {
        let [only] = &self.steps[..] else {
            return None;
        };
        match &only.kind {
            StepKind::Literal { value } => Some(value),
            _ => None,
        }
    }
}
