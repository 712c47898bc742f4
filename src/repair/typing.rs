//! Whether an operand fits the place where it stands.
//!
//! That place is not known while the operand is read: `@.*` is a fine test, until an `==` follows
//! it. So reading gives an [`Operand`], which keeps just enough to judge it later. Whoever learns
//! its place [requires](Repairer::require) a type of it, which uses it up, so that nothing is
//! reported twice.

use super::repairer::{Advice, Repairer};
use super::segments::SegmentRun;
use crate::Span;
use crate::ast::Type;
use crate::diagnostic::{Code, Fix};
use crate::syntax::strings::quoted;
use crate::text::wording::quote;
use crate::tree::lower;

/// An expression that has been read, and not yet judged as a whole.
pub(super) struct Operand {
    pub(super) span: Span,
    pub(super) kind: OperandKind,
}

/// As much of an operand as its type and its repair depend on.
pub(super) enum OperandKind {
    /// A string, a number, `true`, `false` or `null`, however it is written.
    Literal,
    Query(SegmentRun),
    /// A call, a comparison or a chain, with the type of its result.
    Typed(Type),
    /// An operand with one `!` or more before it.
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

impl Operand {
    /// Whether it is of a kind that may be compared.
    pub(super) fn is_value(&self) -> bool {
        matches!(
            self.kind,
            OperandKind::Literal | OperandKind::Query(_) | OperandKind::Typed(Type::Value)
        )
    }

    /// Whether it can only be a test.
    pub(super) fn is_test(&self) -> bool {
        match &self.kind {
            OperandKind::Typed(Type::Logical) | OperandKind::Negated(_) => true,
            OperandKind::Parenthesized(inner) => inner.is_test(),
            _ => false,
        }
    }
}

impl Repairer<'_> {
    /// Reports what keeps `operand` from being of the `wanted` type.
    pub(super) fn require(&mut self, operand: Operand, wanted: Type) {
        let span = operand.span;
        match operand.kind {
            OperandKind::Reported => {}
            OperandKind::Query(run) => {
                if wanted == Type::Value {
                    self.require_singular(span, &run);
                }
            }
            OperandKind::Literal => match wanted {
                Type::Value => {}
                Type::Logical => self.literal_as_test(span),
                Type::Nodes => self.mismatch(span, Type::Value, wanted),
            },
            OperandKind::Typed(found) => {
                if !found.fits(wanted) {
                    self.mismatch(span, found, wanted);
                }
            }
            OperandKind::Negated(inner) => self.require_of_test(span, *inner, wanted),
            OperandKind::Parenthesized(inner) => {
                self.require_of_parentheses(span, *inner, wanted);
            }
            OperandKind::Word => self.word_as_query(span),
            OperandKind::Undefined => {
                let message = format!("{} is JavaScript", quote(self.source(span)));
                let help = "`@.a` alone tests that a member exists, and `!@.a` that it does not";
                self.error(Code::UNDEFINED_VALUE, span, message, help, None);
            }
            OperandKind::Structure(_) => {
                let message = "the standard has no array or object literals";
                let help = "compare its elements one by one, or its size with `length()`";
                self.error(Code::STRUCTURED_LITERAL, span, message, help, None);
            }
            OperandKind::Regex(_) => {
                let help = "pass the pattern as a string to `search()` or `match()`";
                self.regex_literal(span, help, None);
            }
        }
    }

    /// Requires a value of a second operand or a later argument, where a constant is the usual
    /// thing. So a bare word there is taken for a string, and not for a member.
    pub(super) fn require_constant(&mut self, operand: Operand) {
        let span = operand.span;
        match operand.kind {
            OperandKind::Word => self.word_as_string(span),
            OperandKind::Regex(Some(pattern)) if self.in_arguments => {
                let fix = Fix::new(span, quoted(&pattern));
                self.regex_literal(span, "write it as a string", Some(fix));
            }
            _ => self.require(operand, Type::Value),
        }
    }

    /// Requires a type of the test at `span`, which is `inner` after a `!` or in parentheses.
    fn require_of_test(&mut self, span: Span, inner: Operand, wanted: Type) {
        self.require(inner, Type::Logical);
        if wanted != Type::Logical {
            self.mismatch(span, Type::Logical, wanted);
        }
    }

    /// Requires a type of the parentheses at `span`. In the standard they always make a test,
    /// whereas other languages allow them around a value.
    fn require_of_parentheses(&mut self, span: Span, inner: Operand, wanted: Type) {
        if matches!(inner.kind, OperandKind::Reported) {
            return;
        }
        if wanted == Type::Logical || !inner.is_value() {
            self.require_of_test(span, inner, wanted);
            return;
        }
        let fix = Fix::new(span, self.source(inner.span))
            .safe_because("parentheses around one value group nothing");
        self.require(inner, wanted);
        let message = "parentheses turn this into a test";
        self.error(Code::TYPE_MISMATCH, span, message, "remove them", [fix]);
    }

    /// Reports what keeps the query at `span` from being a singular query.
    fn require_singular(&mut self, span: Span, run: &SegmentRun) {
        if run.is_plural {
            let query = quote(self.source(span));
            let message =
                format!("{query} can select several nodes, but a single value is needed here");
            let help = "to ask whether any of them matches, nest a filter, as in \
                        `@.tags[?@ == 'a']`; if there is just one, use `value()`";
            self.error(Code::NON_SINGULAR_QUERY, span, message, help, None);
            return;
        }
        let message = "a query that is used for its value cannot have blanks inside its brackets";
        for &blanks in &run.padding {
            self.stray_blank(blanks, message);
        }
    }

    fn literal_as_test(&mut self, span: Span) {
        let message = format!("{} is a value, not a test", quote(self.source(span)));
        let help = "compare it with something, as in `@.a == 1`";
        self.error(Code::LITERAL_AS_TEST, span, message, help, None);
    }

    /// Reports a bare word as a query that lacks its `@.`.
    fn word_as_query(&mut self, span: Span) {
        let word = self.source(span);
        let message = format!("{} is not a query", quote(word));
        let help = "for a member of the tested node, start with `@.`";
        let fix = Fix::new(span, format!("@.{word}"));
        self.error(Code::MISSING_CURRENT_NODE, span, message, help, [fix]);
    }

    /// Reports a bare word as a string that lacks its quotes.
    fn word_as_string(&mut self, span: Span) {
        let word = self.source(span);
        let message = format!("{} is not a value", quote(word));
        let help = "put a string in quotes; start a query with `@.` or `$.`";
        let looks_like_path = word.contains('[');
        let fix = (!looks_like_path).then(|| Fix::new(span, quoted(word)));
        self.error(Code::UNQUOTED_STRING, span, message, help, fix);
    }

    fn regex_literal(&mut self, span: Span, help: &str, fix: Option<Fix>) {
        let message = "the standard has no `/pattern/` literals";
        self.error(Code::REGEX_OPERATOR, span, message, help, fix);
    }

    /// Reports that the operand at `span` is of the type `found`, in the strict parser's words.
    fn mismatch(&mut self, span: Span, found: Type, wanted: Type) {
        let source = self.source(span);
        let advice = match (found, wanted) {
            (Type::Value, Type::Logical) if self.is_size_as_test(span) => {
                let fix = Fix::new(span, format!("{source} > 0"));
                Advice::new("compare it with a number", [fix])
            }
            (Type::Value, Type::Logical) => Advice::new("compare it with something", None),
            (Type::Nodes, _) => {
                let fix = Fix::new(span, format!("value({source})"));
                Advice::new("take its one value with `value()`", [fix])
            }
            (_, Type::Value) => {
                Advice::new("a test stands on its own, or with `!`, `&&` and `||`", None)
            }
            _ => Advice::new("pass a query", None),
        };
        let message = lower::describe_mismatch(source, found, wanted);
        self.error(
            Code::TYPE_MISMATCH,
            span,
            message,
            advice.help,
            advice.fixes,
        );
    }

    /// Whether the operand at `span` is a size that `> 0` would turn into a test. After a `!` it
    /// would not, since that cannot apply to one side of a comparison.
    fn is_size_as_test(&self, span: Span) -> bool {
        let source = self.source(span);
        let is_size = source.starts_with("length(") || source.starts_with("count(");
        is_size && !self.text[..span.start].trim_end().ends_with('!')
    }
}
