//! Where in a ruleset a query stands, which bears on how it is run.
//!
//! nimma walks a document once for all rules, and prunes the parts that it thinks no rule can
//! reach. It prunes too much, but not at all once one of its queries starts with a descendant
//! segment. So what a query selects can depend on the other rules.

#[cfg(feature = "lint")]
use super::tree::{Path, SpectralEngine, Step};

/// Where in a ruleset a query stands.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[cfg_attr(
    not(feature = "lint"),
    allow(dead_code, reason = "only a ruleset has them all")
)]
pub(crate) enum Setting {
    /// A `given` in a ruleset for which nimma prunes its walk.
    Given,
    /// A `given` beside one that [stops the pruning](Path::stops_pruning).
    GivenWithoutPruning,
    /// A `then.field`, which always runs on JSONPath Plus.
    Field,
}

#[cfg(feature = "lint")]
impl Path {
    /// Whether nimma walks all of a document once a ruleset has this query.
    pub(crate) fn stops_pruning(&self) -> bool {
        self.engine == SpectralEngine::Nimma && self.steps.first().is_some_and(Step::is_descendant)
    }
}
