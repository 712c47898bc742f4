//! What migrating Zabbix and JsonCons queries has in common: paths, logic and caveats.

use super::failure::unresolved_macro;
use super::regex::Pattern;
use super::tree::{Expr, ExprKind, Operator, Path, Selector, SelectorKind, Step, StepKind};
use crate::ast::{ComparisonOp, Root};
use crate::diagnostic::{Code, Diagnostic};
use crate::iregexp::convert;
use crate::iregexp::foreign::Refusal;
use crate::text::wording::quote;
use crate::{JsonPath, Parser, Span, build};

/// A standard query that stands for one of another dialect.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Migration {
    /// The RFC 9535 query.
    pub query: JsonPath,
    /// When it selects other nodes than the original, with spans in the original. If there are
    /// none, it selects the same nodes from every document.
    pub caveats: Vec<Diagnostic>,
}

pub(crate) type Migrated<T = build::Expr> = Result<T, Diagnostic>;

/// What a dialect's filters mean.
pub(super) trait Meaning: Sized {
    /// A whole filter.
    fn filter(migrator: &mut Migrator<'_, Self>, condition: &Expr) -> Migrated {
        migrator.condition(condition, true)
    }

    /// A condition that is not `&&`, `||` or `!`. `is_required` says that the filter is false
    /// whenever this condition is.
    fn test(migrator: &mut Migrator<'_, Self>, test: &Expr, is_required: bool) -> Migrated;
}

pub(super) struct Migrator<'t, M> {
    text: &'t str,
    caveats: Vec<Diagnostic>,
    meaning: std::marker::PhantomData<M>,
}

impl<'t, M: Meaning> Migrator<'t, M> {
    pub(super) fn new(text: &'t str) -> Self {
        Self {
            text,
            caveats: Vec::new(),
            meaning: std::marker::PhantomData,
        }
    }

    pub(super) fn finish(mut self, path: &Path, parser: &Parser) -> Migrated<Migration> {
        // The spans of an error here would be those of a text that the caller has never seen.

        let query = self
            .steps(Root::Document, &path.steps)?
            .build_with(parser)
            .map_err(crate::Error::without_span)?;
        self.caveats.sort_by_key(|caveat| caveat.span().start);
        Ok(Migration {
            query,
            caveats: self.caveats,
        })
    }

    pub(super) fn source(&self, span: Span) -> String {
        quote(&self.text[span.range()])
    }

    /// Notes that the part at `span` differs `when`.
    pub(super) fn caveat(&mut self, span: Span, when: &str, help: &str) {
        let message = format!("{} differs {when}", self.source(span));
        self.caveats
            .push(Diagnostic::new(Code::MEANING_DIFFERS, span, message, help));
    }

    pub(super) fn refuse<T>(&self, span: Span, construct: &str) -> Migrated<T> {
        let message = format!(
            "{} has no equivalent: RFC 9535 has no {construct}",
            self.source(span)
        );
        Err(Diagnostic::new(
            Code::NO_EQUIVALENT,
            span,
            message,
            "select the nodes without it, and do the rest in the calling program",
        ))
    }

    /// Refuses an expression by what it is.
    pub(super) fn refuse_expr<T>(&self, expr: &Expr) -> Migrated<T> {
        let is_arithmetic = |operator: &Operator| {
            operator.precedence(0) > Operator::Compare(ComparisonOp::Less).precedence(0)
        };
        match &expr.kind {
            ExprKind::Macro { .. } => Err(unresolved_macro(self.text, expr.span)),
            ExprKind::Chain { operators, .. } | ExprKind::Unary { operators, .. }
                if operators.iter().any(is_arithmetic) =>
            {
                self.refuse(expr.span, "arithmetic")
            }
            ExprKind::Chain { .. } | ExprKind::Unary { .. } => {
                self.refuse(expr.span, "way to use a condition as a value")
            }
            ExprKind::Call { name, .. } => {
                self.refuse(expr.span, &format!("function like `{name}()` in this use"))
            }
            ExprKind::Select { .. } => {
                self.refuse(expr.span, "segments after a call or parentheses")
            }
            ExprKind::Query { .. } => {
                self.refuse(expr.span, "way to use several nodes as one value")
            }
            ExprKind::Literal { value } if value.is_array() || value.is_object() => {
                self.refuse(expr.span, "array or object literals")
            }
            _ => self.refuse(expr.span, "use for a constant in this place"),
        }
    }

    pub(super) fn steps(&mut self, root: Root, steps: &[Step]) -> Migrated<build::Path> {
        let mut path = if root == Root::Current {
            build::current()
        } else {
            build::root()
        };
        for step in steps {
            path = match &step.kind {
                StepKind::ChildSegment { selectors } => path.child(self.selectors(selectors)?),
                StepKind::DescendantSegment { selectors } => {
                    path.descendant(self.selectors(selectors)?)
                }
                StepKind::Containers => {
                    return self.refuse(step.span, "selector for arrays and objects alone");
                }
                StepKind::Parent => return self.refuse(step.span, "parent selector"),
                StepKind::Function {
                    name: super::tree::Aggregate::Name,
                } => {
                    return self.refuse(step.span, "selector for names");
                }
                StepKind::Function { .. } => {
                    return self.refuse(step.span, "functions at the end of a path");
                }
            };
        }
        Ok(path)
    }

    fn selectors(&mut self, selectors: &[Selector]) -> Migrated<Vec<build::Selector>> {
        let mut migrated = Vec::new();
        for selector in selectors {
            match &selector.kind {
                SelectorKind::Name { name } => migrated.push(name.as_str().into()),
                SelectorKind::Index { index } => migrated.push((*index).into()),
                SelectorKind::Slice { start, end, step } => {
                    migrated.push(build::Selector::slice(*start, *end, *step))
                }
                SelectorKind::Wildcard => migrated.push(build::Selector::wildcard()),
                SelectorKind::Filter { condition } => {
                    migrated.push(build::Selector::filter(M::filter(self, condition)?))
                }
                SelectorKind::Subpath { path } => match (path.root, path.steps.as_slice()) {
                    (
                        Root::Current,
                        [
                            Step {
                                kind: StepKind::ChildSegment { selectors },
                                ..
                            },
                        ],
                    ) => migrated.extend(self.selectors(selectors)?),
                    _ => return self.refuse(selector.span, "unions of whole paths"),
                },
                SelectorKind::Macro { .. } => {
                    return Err(unresolved_macro(self.text, selector.span));
                }
            }
        }
        Ok(migrated)
    }

    pub(super) fn condition(&mut self, expr: &Expr, is_required: bool) -> Migrated {
        match &expr.kind {
            ExprKind::Chain {
                operators,
                operands,
            } if matches!(operators[0], Operator::And | Operator::Or) => {
                let is_and = operators[0] == Operator::And;
                let mut chain = self.condition(&operands[0], is_required && is_and)?;
                for operand in &operands[1..] {
                    let operand = self.condition(operand, is_required && is_and)?;
                    chain = if is_and {
                        chain.and(operand)
                    } else {
                        chain.or(operand)
                    };
                }
                Ok(chain)
            }
            ExprKind::Unary { operators, operand }
                if operators.iter().all(|operator| *operator == Operator::Not) =>
            {
                let inner = self.condition(operand, false)?;
                Ok(if operators.len() % 2 == 1 {
                    !inner
                } else {
                    inner
                })
            }
            _ => M::test(self, expr, is_required),
        }
    }

    /// `search(subject, pattern)`, for a pattern of PCRE or .NET.
    pub(super) fn search(&mut self, subject: build::Expr, pattern: Pattern<'_>) -> Migrated {
        let Pattern {
            text: pattern,
            ignore_case,
            flavor,
            span,
        } = pattern;
        let converted = convert::from_foreign(pattern, flavor, ignore_case).map_err(|refusal| {
            let reason = match refusal {
                Refusal::Unsupported(what) => format!("it uses {what}"),
                Refusal::Invalid(why) => format!("it is not a valid pattern: {why}"),
            };
            let message = format!("{} has no equivalent: {reason}", self.source(span));
            let help = "I-Regexp has no look-around, back-references, word boundaries or flags";
            Diagnostic::new(Code::NO_EQUIVALENT, span, message, help)
        })?;
        if pattern.contains(['.', '^', '$']) {
            self.caveat(
                span,
                "on text with line breaks",
                "in the standard `.` does not match CR, and `^` and `$` match only at the very \
                 ends",
            );
        }
        if ignore_case
            || pattern.starts_with("(?i)")
            || ["\\d", "\\w", "\\s"]
                .iter()
                .any(|class| pattern.to_lowercase().contains(class))
        {
            self.caveat(
                span,
                "on non-ASCII digits, letters and spaces",
                "classes and letter cases were written out for ASCII",
            );
        }
        Ok(build::call("search", [subject, converted.as_str().into()]))
    }
}

/// The parts of `left op right`, if `expr` is just that. A query, if there is one, comes first.
pub(super) fn binary(expr: &Expr) -> Option<(&Expr, Operator, &Expr)> {
    let ExprKind::Chain {
        operators,
        operands,
    } = &expr.kind
    else {
        return None;
    };
    let is_constant = |expr: &Expr| {
        matches!(
            expr.kind,
            ExprKind::Literal { .. } | ExprKind::Number { .. }
        )
    };
    match (operators.as_slice(), operands.as_slice()) {
        ([Operator::Compare(op)], [left, right]) if is_constant(left) => {
            Some((right, Operator::Compare(op.mirrored()), left))
        }
        ([operator @ (Operator::Compare(_) | Operator::Matches)], [left, right]) => {
            Some((left, *operator, right))
        }
        _ => None,
    }
}

/// `subject == first || subject == second`, or its opposite.
pub(super) fn either(
    subject: build::Expr,
    op: ComparisonOp,
    first: build::Expr,
    second: build::Expr,
) -> build::Expr {
    let (first, second) = (
        subject.clone().compare(op, first),
        subject.compare(op, second),
    );
    if op == ComparisonOp::Equal {
        first.or(second)
    } else {
        first.and(second)
    }
}
