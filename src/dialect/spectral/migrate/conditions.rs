//! A filter's JavaScript in the standard's terms.
//!
//! The two look alike and differ at the edges. JavaScript tests truth where the standard tests
//! existence, converts types in `==` and `<`, and gives arrays and strings members of their own.
//! Each such place gets a caveat.

use crate::ast::{ComparisonOp, Number};
use crate::dialect::notes::{Migrated, Notes};
use crate::dialect::regex::{Flavor, Pattern};
use crate::dialect::spectral::tree::{Expr, ExprKind, MethodCall, Suffix, SuffixKind};
use crate::iregexp::convert::{self, ANYTHING};
use crate::{Span, build};

pub(super) struct ConditionMigrator<'n, 't> {
    pub(super) notes: &'n mut Notes<'t>,
}

/// One of JavaScript's operators of comparison.
#[derive(Clone, Copy)]
struct JsComparison {
    op: ComparisonOp,
    /// Whether it is `===` or `!==`, which convert nothing.
    is_strict: bool,
}

impl JsComparison {
    fn from_text(operator: &str) -> Option<Self> {
        let is_strict = matches!(operator, "===" | "!==");
        let standard = if is_strict { &operator[..2] } else { operator };
        let op = ComparisonOp::from_text(standard)?;
        Some(Self { op, is_strict })
    }
}

impl ConditionMigrator<'_, '_> {
    /// Migrates an expression whose truth is asked for.
    pub(super) fn condition(&mut self, expr: &Expr) -> Migrated {
        match &expr.kind {
            ExprKind::Invalid { why } => Err(why.clone()),
            ExprKind::Unary {
                operator: "!",
                operand,
            } => Ok(!self.condition(operand)?),
            ExprKind::Chain {
                operators,
                operands,
            } => self.chain(expr.span, operators, operands),
            ExprKind::Access { base, suffixes } if has_call(suffixes) => {
                self.method(expr.span, base, suffixes)
            }
            ExprKind::Variable { .. } | ExprKind::Access { .. } => {
                let when = "when the value is null, false, 0 or \"\"";
                let help = "JavaScript takes those as false, while the standard tests existence";
                self.notes.caveat(expr.span, when, help);
                Ok(self.query(expr)?.into())
            }
            _ => self.notes.refuse(expr.span, "such expression"),
        }
    }

    fn chain(&mut self, span: Span, operators: &[&str], operands: &[Expr]) -> Migrated {
        let are_all = |wanted: &str| operators.iter().all(|operator| *operator == wanted);
        if are_all("&&") {
            let operands = self.without_guard(operands);
            return self.join(operands, build::Expr::and);
        }
        if are_all("||") {
            return self.join(operands, build::Expr::or);
        }
        match operators {
            [operator] => self.comparison(span, &operands[0], operator, &operands[1]),
            _ => self.notes.refuse(span, "such expression"),
        }
    }

    /// Drops a leading `@ &&`. It keeps JavaScript from reading a member of null, which the
    /// standard does not mind.
    fn without_guard<'e>(&mut self, operands: &'e [Expr]) -> &'e [Expr] {
        if operands[0].as_variable() != Some("@") {
            return operands;
        }
        let when = "on candidates that are null, false, 0 or \"\"";
        let help = "Spectral skips those; the standard tests them";
        self.notes.caveat(operands[0].span, when, help);
        &operands[1..]
    }

    fn join(
        &mut self,
        conditions: &[Expr],
        combine: fn(build::Expr, build::Expr) -> build::Expr,
    ) -> Migrated {
        let mut joined = self.condition(&conditions[0])?;
        for condition in &conditions[1..] {
            joined = combine(joined, self.condition(condition)?);
        }
        Ok(joined)
    }

    fn comparison(&mut self, span: Span, left: &Expr, operator: &str, right: &Expr) -> Migrated {
        let Some(comparison) = JsComparison::from_text(operator) else {
            return self.notes.refuse(span, &format!("`{operator}`"));
        };
        let JsComparison { op, is_strict } = comparison;
        // To `==`, null and undefined are the same.
        if op.is_equality() && (is_undefined(right) || (is_null(right) && !is_strict)) {
            return self.comparison_with_undefined(left, comparison);
        }
        if !is_strict {
            let when = "when the sides are of different types";
            let help = "JavaScript converts them, and the standard never does";
            self.notes.caveat(span, when, help);
        } else if !is_literal(left) && !is_literal(right) {
            let help = "JavaScript asks whether they are the same one, and the standard compares \
                        their contents";
            self.notes.caveat(span, "on arrays and objects", help);
        }
        let left = self.operand(left)?;
        let right = self.operand(right)?;
        Ok(left.compare(op, right))
    }

    /// `@.a !== undefined` is a test of existence, and `@.a != undefined` rules out null as well.
    fn comparison_with_undefined(&mut self, left: &Expr, comparison: JsComparison) -> Migrated {
        let query = self.query(left)?;
        let mut is_there = build::Expr::from(query.clone());
        if !comparison.is_strict {
            is_there = is_there.and(query.compare(ComparisonOp::NotEqual, build::Expr::null()));
        }
        if comparison.op == ComparisonOp::Equal {
            Ok(!is_there)
        } else {
            Ok(is_there)
        }
    }

    /// Migrates the methods that test a string, all of which become patterns.
    fn method(&mut self, span: Span, base: &Expr, suffixes: &[Suffix]) -> Migrated {
        // A call with no name before it is one like `@string()`.
        let Some(member_count) = suffixes.len().checked_sub(MethodCall::SUFFIXES) else {
            return self.notes.refuse(span, "tests of a type");
        };
        let (members, last) = suffixes.split_at(member_count);
        let Some(MethodCall {
            name,
            arguments: [argument],
            ..
        }) = MethodCall::at_start(last)
        else {
            return self.notes.refuse(span, "such method");
        };

        if name == "test" && matches!(base.kind, ExprKind::Regex { .. }) {
            let when = "when the value is not a string";
            self.notes.caveat(span, when, "JavaScript makes text of it");
            let subject = self.query(argument)?;
            return self.search(span, subject, base);
        }
        let subject = self.path(base, members)?;
        let escaped = argument.as_string().map(convert::escape);
        let pattern = match (name, escaped) {
            ("match" | "test", _) => return self.search(span, subject, argument),
            ("startsWith", Some(prefix)) => format!("{prefix}{ANYTHING}"),
            ("endsWith", Some(suffix)) => format!("{ANYTHING}{suffix}"),
            _ => return self.notes.refuse(span, "such method"),
        };
        let arguments = [subject.into(), pattern.as_str().into()];
        Ok(build::call("match", arguments))
    }

    /// Migrates the call at `span`, which looks for `regex` anywhere in `subject`.
    fn search(&mut self, span: Span, subject: build::Path, regex: &Expr) -> Migrated {
        // `g` has no bearing on whether there is a match, and `i` can be written out.
        if let ExprKind::Regex { pattern, flags } = &regex.kind
            && flags.chars().all(|flag| "gi".contains(flag))
        {
            let pattern = Pattern {
                text: pattern,
                ignore_case: flags.contains('i'),
                multiline: false,
                flavor: Flavor::JavaScript,
                span: regex.span,
            };
            return self.notes.search(subject.into(), pattern);
        }
        self.notes.refuse(span, "such method")
    }

    /// Migrates one side of a comparison.
    fn operand(&mut self, expr: &Expr) -> Migrated {
        match &expr.kind {
            ExprKind::Literal { value } => Ok(value.into()),
            // A number keeps its spelling if the standard has that, which it does not for `.5`.
            ExprKind::Number { text } if Number::new(text).is_some() => {
                Ok(build::Expr::literal(text))
            }
            ExprKind::Number { text } => Ok(finite_number(text).into()),
            ExprKind::Unary {
                operator: "-",
                operand,
            } => match &operand.kind {
                ExprKind::Number { text } => Ok((-finite_number(text)).into()),
                _ => self.notes.refuse(expr.span, "arithmetic"),
            },
            ExprKind::Access { base, suffixes } => match &suffixes[..] {
                [members @ .., last] if last.as_member() == Some("length") => {
                    self.length(expr.span, base, members)
                }
                _ => Ok(self.path(base, suffixes)?.into()),
            },
            _ => Ok(self.query(expr)?.into()),
        }
    }

    /// Migrates the `.length` of `base` with its `members`.
    fn length(&mut self, span: Span, base: &Expr, members: &[Suffix]) -> Migrated {
        let when = "on objects, and on strings with characters beyond U+FFFF";
        let help =
            "JavaScript reads an object's member `length`, and counts a string's UTF-16 units";
        self.notes.caveat(span, when, help);
        let subject = self.path(base, members)?;
        Ok(build::call("length", [subject.into()]))
    }

    /// Migrates `@` or `@root`, with any members after it.
    fn query(&mut self, expr: &Expr) -> Migrated<build::Path> {
        match &expr.kind {
            ExprKind::Access { base, suffixes } => self.path(base, suffixes),
            _ => self.path(expr, &[]),
        }
    }

    fn path(&mut self, base: &Expr, members: &[Suffix]) -> Migrated<build::Path> {
        let mut path = match base.as_variable() {
            Some("@") => build::current(),
            Some("@root") => build::root(),
            Some(_) => return self.notes.refuse(base.span, "variable but `@` and `$`"),
            None => return self.notes.refuse(base.span, "such expression"),
        };
        for member in members {
            path = self.member(path, member)?;
        }
        Ok(path)
    }

    /// Adds the segment for `suffix` to `path`.
    fn member(&mut self, path: build::Path, suffix: &Suffix) -> Migrated<build::Path> {
        if let Some(name) = suffix.as_member()
            && name != "constructor"
        {
            if name == "length" || name.parse::<u32>().is_ok() {
                let help = "JavaScript gives those such a member too";
                self.notes
                    .caveat(suffix.span, "on arrays and strings", help);
            }
            return Ok(path.name(name));
        }
        if let SuffixKind::Computed { key } = &suffix.kind
            && let ExprKind::Number { text } = &key.kind
            && let Ok(index) = text.parse::<u32>()
        {
            let help = "JavaScript takes an index of those too";
            self.notes
                .caveat(suffix.span, "on objects and strings", help);
            return Ok(path.index(index.into()));
        }
        self.notes.refuse(suffix.span, "such member")
    }
}

fn has_call(suffixes: &[Suffix]) -> bool {
    suffixes.iter().any(|suffix| suffix.as_call().is_some())
}

/// Whether `expr` is `undefined`, or `void 0` and its kin.
fn is_undefined(expr: &Expr) -> bool {
    match &expr.kind {
        ExprKind::Variable { name } => name == "undefined",
        ExprKind::Unary { operator, .. } => *operator == "void",
        _ => false,
    }
}

fn is_null(expr: &Expr) -> bool {
    matches!(&expr.kind, ExprKind::Literal { value } if value.is_null())
}

fn is_literal(expr: &Expr) -> bool {
    matches!(
        expr.kind,
        ExprKind::Literal { .. } | ExprKind::Number { .. }
    )
}

/// The value of a number without a sign. The standard has no infinity.
fn finite_number(text: &str) -> f64 {
    text.parse().unwrap_or(0.0_f64).min(f64::MAX)
}
