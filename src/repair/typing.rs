//! Whether an operand fits the place where it stands.

use super::repairer::Repairer;
use super::segments::SegmentRun;
use crate::Span;
use crate::ast::Type;
use crate::diagnostic::{Code, Fix};
use crate::syntax::strings::quoted;
use crate::text::wording::quote;
use crate::tree::lower;

/// An expression that has been read. What is wrong with it as a whole depends on where it stands,
/// so that is reported only once it is [required](Repairer::require) to have a type.
pub(super) struct Operand {
    pub(super) span: Span,
    pub(super) kind: OperandKind,
}

pub(super) enum OperandKind {
    Literal,
    Query(SegmentRun),
    /// A call, a comparison or a chain, with the type of its result.
    Typed(Type),
    Negated(Box<Operand>),
    Parenthesized(Box<Operand>),
    /// A name that is no literal: a member without `@.`, or a string without quotes.
    Word,
    /// `undefined` or `void 0`.
    Undefined,
    /// An array or object literal, with the spans of its items.
    Structure(Vec<Span>),
    /// `/pattern/`, as I-Regexp if it can be written so.
    Regex(Option<String>),
    /// Its fault has been reported, and it fits anywhere.
    Reported,
}

impl Repairer<'_> {
    /// Reports what keeps `operand` from being of the `wanted` type.
    pub(super) fn require(&mut self, Operand { span, kind }: Operand, wanted: Type) {
        let source = self.source(span);
        match (kind, wanted) {
            (OperandKind::Query(run), Type::Value) => self.require_singular(span, &run),
            (OperandKind::Reported | OperandKind::Query(_), _)
            | (OperandKind::Literal, Type::Value) => {}
            (OperandKind::Literal, Type::Logical) => {
                let message = format!("{} is a value, not a test", quote(source));
                self.error(
                    Code::LITERAL_AS_TEST,
                    span,
                    message,
                    "compare it with something, as in `@.a == 1`",
                    None,
                );
            }
            (OperandKind::Literal, Type::Nodes) => self.mismatch(span, Type::Value, wanted),
            (OperandKind::Typed(found), _) if found.fits(wanted) => {}
            (OperandKind::Typed(found), _) => self.mismatch(span, found, wanted),
            (OperandKind::Negated(inner) | OperandKind::Parenthesized(inner), Type::Logical) => {
                self.require(*inner, wanted)
            }
            (OperandKind::Parenthesized(inner), _)
                if matches!(inner.kind, OperandKind::Reported) => {}
            (OperandKind::Parenthesized(inner), _) if inner.is_value() => {
                let fix = Fix::new(span, self.source(inner.span))
                    .safe_because("parentheses around one value group nothing");
                self.require(*inner, wanted);
                self.error(
                    Code::TYPE_MISMATCH,
                    span,
                    "parentheses turn this into a test",
                    "remove them",
                    Some(fix),
                );
            }
            (OperandKind::Negated(inner) | OperandKind::Parenthesized(inner), _) => {
                self.require(*inner, Type::Logical);
                self.mismatch(span, Type::Logical, wanted);
            }
            (OperandKind::Word, _) => {
                let fix = Fix::new(span, format!("@.{source}"));
                let help = "for a member of the tested node, start with `@.`";
                self.error(
                    Code::MISSING_CURRENT_NODE,
                    span,
                    format!("{} is not a query", quote(source)),
                    help,
                    Some(fix),
                );
            }
            (OperandKind::Undefined, _) => {
                let help = "`@.a` alone tests that a member exists, and `!@.a` that it does not";
                self.error(
                    Code::UNDEFINED_VALUE,
                    span,
                    format!("{} is JavaScript", quote(source)),
                    help,
                    None,
                );
            }
            (OperandKind::Structure(_), _) => {
                let help = "compare its elements one by one, or its size with `length()`";
                self.error(
                    Code::STRUCTURED_LITERAL,
                    span,
                    "the standard has no array or object literals",
                    help,
                    None,
                );
            }
            (OperandKind::Regex(_), _) => {
                let help = "pass the pattern as a string to `search()` or `match()`";
                self.error(
                    Code::REGEX_OPERATOR,
                    span,
                    "the standard has no `/pattern/` literals",
                    help,
                    None,
                );
            }
        }
    }

    /// As [`require`](Self::require), for a second operand, where a constant is the usual thing.
    pub(super) fn require_constant(&mut self, operand: Operand) {
        let (span, source) = (operand.span, self.source(operand.span));
        match operand.kind {
            OperandKind::Word => {
                let fix = (!source.contains('[')).then(|| Fix::new(span, quoted(source)));
                let help = "put a string in quotes; start a query with `@.` or `$.`";
                self.error(
                    Code::UNQUOTED_STRING,
                    span,
                    format!("{} is not a value", quote(source)),
                    help,
                    fix,
                );
            }
            OperandKind::Regex(Some(pattern)) if self.in_arguments => {
                let fix = Fix::new(span, quoted(&pattern));
                self.error(
                    Code::REGEX_OPERATOR,
                    span,
                    "the standard has no `/pattern/` literals",
                    "write it as a string",
                    Some(fix),
                );
            }
            _ => self.require(operand, Type::Value),
        }
    }

    fn require_singular(&mut self, span: Span, run: &SegmentRun) {
        if run.is_plural {
            let message = format!(
                "{} can select several nodes, but a single value is needed here",
                quote(self.source(span))
            );
            let help = "to ask whether any of them matches, nest a filter, as in `@.tags[?@ == \
                        'a']`; if there is just one, use `value()`";
            return self.error(Code::NON_SINGULAR_QUERY, span, message, help, None);
        }
        for blanks in &run.padding {
            self.stray_blank(
                *blanks,
                "a query that is used for its value cannot have blanks inside its brackets",
            );
        }
    }

    fn mismatch(&mut self, span: Span, found: Type, wanted: Type) {
        let source = self.source(span);
        let is_size = source.starts_with("length(") || source.starts_with("count(");
        let (help, fix) = match (found, wanted) {
            (Type::Value, Type::Logical)
                if is_size && !self.text[..span.start].trim_end().ends_with('!') =>
            {
                (
                    "compare it with a number",
                    Some(Fix::new(span, format!("{source} > 0"))),
                )
            }
            (Type::Value, Type::Logical) => ("compare it with something", None),
            (Type::Nodes, _) => (
                "take its one value with `value()`",
                Some(Fix::new(span, format!("value({source})"))),
            ),
            (_, Type::Value) => ("a test stands on its own, or with `!`, `&&` and `||`", None),
            _ => ("pass a query", None),
        };
        self.error(
            Code::TYPE_MISMATCH,
            span,
            lower::describe_mismatch(source, found, wanted),
            help,
            fix,
        );
    }
}

impl Operand {
    pub(super) fn is_value(&self) -> bool {
        matches!(
            self.kind,
            OperandKind::Literal | OperandKind::Query(_) | OperandKind::Typed(Type::Value)
        )
    }

    /// Whether it can only be a test.
    pub(super) fn is_test(&self) -> bool {
        match &self.kind {
            OperandKind::Parenthesized(inner) => inner.is_test(),
            kind => matches!(
                kind,
                OperandKind::Typed(Type::Logical) | OperandKind::Negated(_)
            ),
        }
    }
}
