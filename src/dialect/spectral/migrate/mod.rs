//! Spectral's queries in the standard's terms, and where the two part.
//!
//! Each piece of a query becomes the standard's nearest one. If that selects other nodes from some
//! documents, a caveat says from which. If there is none, as for `^` and `~`, the query is refused.
//! The steps are migrated here, and the conditions of filters in `conditions`.

mod conditions;

use self::conditions::ConditionMigrator;
use super::javascript::array_index;
use super::tree::{Expr, ExprKind, Path, Selector, SelectorKind, SpectralEngine, Step, StepKind};
use crate::dialect::notes::{Migrated, Migration, Notes};
use crate::{Parser, Span, build};

/// Digits up to this are taken for a likely index. Larger ones are rather names, such as `200`.
const MAX_LIKELY_INDEX: u32 = 99;

/// The standard's query for `path`, which is the tree of `text`.
pub(super) fn migrate(path: &Path, text: &str, parser: &Parser) -> Migrated<Migration> {
    let mut migrator = StepMigrator {
        notes: Notes::new(text),
        engine: path.engine,
    };
    let query = migrator.steps(&path.steps)?;
    migrator.notes.finish(query, parser)
}

struct StepMigrator<'t> {
    notes: Notes<'t>,
    engine: SpectralEngine,
}

impl StepMigrator<'_> {
    fn steps(&mut self, steps: &[Step]) -> Migrated<build::Path> {
        let is_nimma = self.engine == SpectralEngine::Nimma;
        let mut query = build::root();
        let mut follows_wildcard = false;
        for (index, step) in steps.iter().enumerate() {
            // nimma reads `..*.a` as `..a`.
            if is_nimma && step.is_descendant_wildcard() && index + 1 < steps.len() {
                follows_wildcard = true;
                continue;
            }
            let is_descendant = step.is_descendant() || follows_wildcard;
            follows_wildcard = false;

            let selectors = self.selectors(step)?;
            if is_nimma && (is_descendant || step.selectors().len() > 1) {
                let when = "in the order of its results";
                let help = "Spectral gives each node once, in the order of the document";
                self.notes.caveat(step.span, when, help);
            }
            query = if is_descendant {
                query.descendant(selectors)
            } else {
                query.child(selectors)
            };
        }
        Ok(query)
    }

    fn selectors(&mut self, step: &Step) -> Migrated<Vec<build::Selector>> {
        let lacking = match &step.kind {
            StepKind::ChildSegment { selectors } | StepKind::DescendantSegment { selectors } => {
                let mut migrated = Vec::new();
                for selector in selectors {
                    migrated.extend(self.selector(selector)?);
                }
                return Ok(migrated);
            }
            StepKind::Containers => "selector for arrays and objects alone",
            StepKind::Parent => "parent selector",
            StepKind::Key => "selector for names",
            StepKind::TypeTest { .. } => "tests of a type",
        };
        self.notes.refuse(step.span, lacking)
    }

    /// The one or two selectors of the standard that stand for `selector`.
    fn selector(&mut self, selector: &Selector) -> Migrated<Vec<build::Selector>> {
        let span = selector.span;
        Ok(match &selector.kind {
            SelectorKind::Name { name } => self.name(name, span),
            SelectorKind::Wildcard => vec![build::Selector::wildcard()],
            &SelectorKind::Slice { start, end, step } => vec![self.slice(start, end, step, span)],
            SelectorKind::Filter { condition } => vec![self.filter(condition)?],
            SelectorKind::Script { .. } => return self.notes.refuse(span, "scripts"),
        })
    }

    /// To Spectral, digits are a name and an index at once.
    fn name(&mut self, name: &str, span: Span) -> Vec<build::Selector> {
        match array_index(name) {
            Some(index) if index <= MAX_LIKELY_INDEX => vec![i64::from(index).into(), name.into()],
            Some(_) => {
                let when = "on an array that is long enough";
                let help = "there Spectral takes it as an index";
                self.notes.caveat(span, when, help);
                vec![name.into()]
            }
            None => vec![name.into()],
        }
    }

    fn slice(
        &mut self,
        start: Option<i64>,
        end: Option<i64>,
        step: Option<i64>,
        span: Span,
    ) -> build::Selector {
        if self.engine == SpectralEngine::JsonpathPlus {
            // There 0 counts as a bound that is left out.
            let end = end.filter(|end| *end != 0);
            let step = step.filter(|step| *step != 0);
            return build::Selector::slice(start, end, step);
        }
        if step.is_some_and(|step| step != 1) {
            let help = "nimma does not count steps from the start, and never goes backwards";
            self.notes.caveat(span, "on most arrays", help);
        }
        build::Selector::slice(start, end, step)
    }

    fn filter(&mut self, condition: &Expr) -> Migrated<build::Selector> {
        if let Some(name) = tested_key(condition) {
            return Ok(name.into());
        }
        let mut migrator = ConditionMigrator {
            notes: &mut self.notes,
        };
        Ok(build::Selector::filter(migrator.condition(condition)?))
    }
}

/// The name in `@property === 'name'`. The standard has no `@property`, but this is just a name
/// selector.
fn tested_key(condition: &Expr) -> Option<&str> {
    let ExprKind::Chain {
        operators,
        operands,
    } = &condition.kind
    else {
        return None;
    };
    if operands[0].as_variable() != Some("@property") {
        return None;
    }
    let name = operands[1].as_string()?;
    match operators[..] {
        ["==="] => Some(name),
        // With `==`, an index is equal to any text that reads as its number.
        ["=="] if !may_read_as_index(name) => Some(name),
        _ => None,
    }
}

/// Whether JavaScript might convert `text` to an index. Such a number has letters only in an
/// exponent, or after a `0` as in `0xff`.
fn may_read_as_index(text: &str) -> bool {
    let has_other_letter = text.contains(|c: char| c.is_alphabetic() && !"eEoObBxX".contains(c));
    text.starts_with('0') || !has_other_letter
}
