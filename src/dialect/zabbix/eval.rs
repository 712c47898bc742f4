//! Runs a Zabbix path.

use serde_json::Value;

use super::filter::ZabbixRules;
use super::functions;
use crate::Limits;
use crate::diagnostic::Diagnostic;
use crate::dialect::failure::failed;
use crate::dialect::steps::{self, PartialSelection};
use crate::dialect::tree::{Aggregate, Path, Step, StepKind};
use crate::dialect::walk::Walker;
use crate::dialect::{Options, Outcome};
use crate::eval::budget::Budget;

pub(crate) fn evaluate<'a>(
    path: &Path,
    text: &str,
    document: &'a Value,
    limits: &Limits,
    options: Options,
) -> Result<Outcome<'a>, Diagnostic> {
    if !document.is_array() && !document.is_object() {
        return Err(failed(
            path.span,
            "Zabbix needs a document that is an object or an array",
            "query a container",
        ));
    }
    let is_function = |step: &Step| matches!(step.kind, StepKind::Function { .. });
    let (segments, calls) = path.steps.split_at(
        path.steps
            .iter()
            .position(is_function)
            .unwrap_or(path.steps.len()),
    );
    let budget = Budget::new(document, limits);
    let (walker, filters) = (Walker::new(&budget, document), ZabbixRules::new(&budget));
    let PartialSelection { nodes, failure } =
        steps::select_until_failure(&walker, &filters, segments, walker.root())
            .map_err(|halt| budget.error(halt))?;

    // With `first()` to come, Zabbix stops at the first match and never meets a later error.
    let mut aggregates = calls.iter().filter(|call| {
        !matches!(
            call.kind,
            StepKind::Function {
                name: Aggregate::Name
            }
        )
    });
    let wants_first = matches!(
        aggregates.next(),
        Some(Step {
            kind: StepKind::Function {
                name: Aggregate::First
            },
            ..
        })
    );
    if let Some(failure) = failure.filter(|_| nodes.is_empty() || !wants_first) {
        return Err(failure);
    }
    let is_definite = segments.iter().all(|segment| segment.key().is_some());
    functions::apply(
        calls,
        text,
        options.apply(walker.into_located(&nodes)),
        is_definite,
        &budget,
    )
    .map_err(|stop| stop.into_diagnostic(&budget))
}
