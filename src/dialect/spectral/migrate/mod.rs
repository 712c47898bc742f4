//! Spectral's queries in the standard's terms, and where the two part.

use super::tree::{
    Expr, ExprKind, Path, SelectorKind, SpectralEngine, Step, StepKind, Suffix, SuffixKind,
};
use crate::ast::{ComparisonOp, Number};
use crate::dialect::notes::{Migrated, Migration, Notes};
use crate::dialect::regex::{Flavor, Pattern};
use crate::iregexp::convert::{self, ANYTHING};
use crate::{Parser, Span, build};

pub(crate) fn migrate(path: &Path, text: &str, parser: &Parser) -> Migrated<Migration> {
    let mut migrator = Migrator {
        notes: Notes::new(text),
        engine: path.engine,
    };
    let mut query = build::root();
    let mut is_descendant = false;
    for (index, step) in path.steps.iter().enumerate() {
        is_descendant |= step.is_descendant();
        let is_last = index + 1 == path.steps.len();
        // nimma reads `..*.a` as `..a`.
        if path.engine == SpectralEngine::Nimma
            && step.is_descendant()
            && step.only_selector() == Some(&SelectorKind::Wildcard)
            && !is_last
        {
            continue;
        }
        let selectors = migrator.selectors(step)?;
        if path.engine == SpectralEngine::Nimma && (is_descendant || step.selectors().len() > 1) {
            migrator.notes.caveat(
                step.span,
                "in the order of its results",
                "Spectral gives each node once, in the order of the document",
            );
        }
        query = if is_descendant {
            query.descendant(selectors)
        } else {
            query.child(selectors)
        };
        is_descendant = false;
    }
    migrator.notes.finish(query, parser)
}

struct Migrator<'t> {
    notes: Notes<'t>,
    engine: SpectralEngine,
}

impl Migrator<'_> {
    fn selectors(&mut self, step: &Step) -> Migrated<Vec<build::Selector>> {
        match step.kind {
            StepKind::Containers => {
                return self
                    .notes
                    .refuse(step.span, "selector for arrays and objects alone");
            }
            StepKind::Parent => return self.notes.refuse(step.span, "parent selector"),
            StepKind::Key => return self.notes.refuse(step.span, "selector for names"),
            StepKind::TypeTest { .. } => return self.notes.refuse(step.span, "tests of a type"),
            _ => {}
        }
        let mut migrated = Vec::new();
        for selector in step.selectors() {
            match &selector.kind {
                SelectorKind::Name { name } => migrated.extend(self.name(name, selector.span)),
                SelectorKind::Wildcard => migrated.push(build::Selector::wildcard()),
                &SelectorKind::Slice { start, end, step }
                    if self.engine == SpectralEngine::JsonpathPlus =>
                {
                    migrated.push(build::Selector::slice(
                        start,
                        end.filter(|end| *end != 0),
                        step.filter(|step| *step != 0),
                    ));
                }
                &SelectorKind::Slice { start, end, step } => {
                    if step.is_some_and(|step| step != 1) {
                        self.notes.caveat(
                            selector.span,
                            "on most arrays",
                            "nimma does not count steps from the start, and never goes backwards",
                        );
                    }
                    migrated.push(build::Selector::slice(start, end, step));
                }
                SelectorKind::Filter { condition } => match key_test(condition) {
                    Some(name) => migrated.push(name.into()),
                    None => migrated.push(build::Selector::filter(self.condition(condition)?)),
                },
                SelectorKind::Script { .. } => return self.notes.refuse(selector.span, "scripts"),
            }
        }
        Ok(migrated)
    }

    /// To Spectral, digits are a name and an index at once.
    fn name(&mut self, name: &str, span: Span) -> Vec<build::Selector> {
        match name
            .parse::<u32>()
            .ok()
            .filter(|index| index.to_string() == name)
        {
            Some(index @ ..100) => vec![i64::from(index).into(), name.into()],
            Some(_) => {
                self.notes.caveat(
                    span,
                    "on an array that is long enough",
                    "there Spectral takes it as an index",
                );
                vec![name.into()]
            }
            None => vec![name.into()],
        }
    }

    fn condition(&mut self, expr: &Expr) -> Migrated {
        match &expr.kind {
            ExprKind::Invalid { why } => Err(why.clone()),
            ExprKind::Unary {
                operator: "!",
                operand,
            } => Ok(!self.condition(operand)?),
            ExprKind::Chain {
                operators,
                operands,
            } if operators.iter().all(|it| *it == "&&")
                || operators.iter().all(|it| *it == "||") =>
            {
                // `@ &&` keeps JavaScript from reading a member of null, which the standard does
                // not mind.
                let is_guard = operators[0] == "&&" && operands[0].as_variable() == Some("@");
                if is_guard {
                    self.notes.caveat(
                        operands[0].span,
                        "on candidates that are null, false, 0 or \"\"",
                        "Spectral skips those; the standard tests them",
                    );
                }
                let mut chain = self.condition(&operands[usize::from(is_guard)])?;
                for operand in &operands[1 + usize::from(is_guard)..] {
                    let operand = self.condition(operand)?;
                    chain = if operators[0] == "&&" {
                        chain.and(operand)
                    } else {
                        chain.or(operand)
                    };
                }
                Ok(chain)
            }
            ExprKind::Chain {
                operators,
                operands,
            } if operators.len() == 1 => {
                self.comparison(expr.span, &operands[0], operators[0], &operands[1])
            }
            ExprKind::Access { base, suffixes }
                if suffixes.iter().any(|suffix| suffix.as_call().is_some()) =>
            {
                self.method(expr.span, base, suffixes)
            }
            ExprKind::Variable { .. } | ExprKind::Access { .. } => {
                let help = "JavaScript takes those as false, while the standard tests existence";
                self.notes
                    .caveat(expr.span, "when the value is null, false, 0 or \"\"", help);
                Ok(self.query(expr)?.into())
            }
            _ => self.notes.refuse(expr.span, "such expression"),
        }
    }

    fn comparison(&mut self, span: Span, left: &Expr, operator: &str, right: &Expr) -> Migrated {
        let is_strict = operator.len() == 3;
        let Some(op) = ComparisonOp::from_text(if is_strict { &operator[..2] } else { operator })
            .filter(|_| operator != ">>>")
        else {
            return self.notes.refuse(span, &format!("`{operator}`"));
        };
        let is_undefined = right.as_variable() == Some("undefined")
            || matches!(
                right.kind,
                ExprKind::Unary {
                    operator: "void",
                    ..
                }
            );
        let is_null = matches!(&right.kind, ExprKind::Literal { value } if value.is_null());
        if op.is_equality() && (is_undefined || (is_null && !is_strict)) {
            let query = self.query(left)?;
            let exists = build::Expr::from(query.clone());
            let is_there = if is_strict {
                exists
            } else {
                exists.and(query.compare(ComparisonOp::NotEqual, build::Expr::null()))
            };
            return Ok(if op == ComparisonOp::Equal {
                !is_there
            } else {
                is_there
            });
        }
        let is_literal = |expr: &Expr| {
            matches!(
                expr.kind,
                ExprKind::Literal { .. } | ExprKind::Number { .. }
            )
        };
        if !is_strict {
            self.notes.caveat(
                span,
                "when the sides are of different types",
                "JavaScript converts them, and the standard never does",
            );
        } else if !is_literal(left) && !is_literal(right) {
            self.notes.caveat(
                span,
                "on arrays and objects",
                "JavaScript asks whether they are the same one, and the standard compares their \
                 contents",
            );
        }
        Ok(self.operand(left)?.compare(op, self.operand(right)?))
    }

    fn method(&mut self, span: Span, base: &Expr, suffixes: &[Suffix]) -> Migrated {
        let [members @ .., method, call] = suffixes else {
            return self.notes.refuse(span, "tests of a type");
        };
        let (Some(name), Some([argument])) = (method.as_member(), call.as_call()) else {
            return self.notes.refuse(span, "such method");
        };
        let (subject, regex) = match (&base.kind, name) {
            (ExprKind::Regex { .. }, "test") => {
                self.notes.caveat(
                    span,
                    "when the value is not a string",
                    "JavaScript makes text of it",
                );
                (self.query(argument)?, base)
            }
            _ => (self.path(base, members)?, argument),
        };
        let whole_match = |pattern: String| {
            Ok(build::call(
                "match",
                [subject.clone().into(), pattern.as_str().into()],
            ))
        };
        match (name, &regex.kind, argument.as_string().map(convert::escape)) {
            ("match" | "test", ExprKind::Regex { pattern, flags }, _)
                if flags.chars().all(|flag| "gi".contains(flag)) =>
            {
                let pattern = Pattern {
                    text: pattern,
                    ignore_case: flags.contains('i'),
                    flavor: Flavor::JavaScript,
                    span: regex.span,
                };
                self.notes.search(subject.into(), pattern)
            }
            ("startsWith", _, Some(text)) => whole_match(text + ANYTHING),
            ("endsWith", _, Some(text)) => whole_match(format!("{ANYTHING}{text}")),
            _ => self.notes.refuse(span, "such method"),
        }
    }

    fn operand(&mut self, expr: &Expr) -> Migrated {
        match &expr.kind {
            ExprKind::Literal { value } => Ok(value.into()),
            ExprKind::Number { text } if Number::new(text).is_some() => {
                Ok(build::Expr::literal(text))
            }
            ExprKind::Number { text } => Ok(text.parse().unwrap_or(0.0_f64).min(f64::MAX).into()),
            ExprKind::Unary {
                operator: "-",
                operand,
            } => match &operand.kind {
                ExprKind::Number { text } => {
                    Ok((-text.parse().unwrap_or(0.0_f64).min(f64::MAX)).into())
                }
                _ => self.notes.refuse(expr.span, "arithmetic"),
            },
            ExprKind::Access { base, suffixes }
                if suffixes[suffixes.len() - 1].as_member() == Some("length") =>
            {
                let help = "JavaScript reads an object's member `length`, and counts a string's \
                            UTF-16 units";
                self.notes.caveat(
                    expr.span,
                    "on objects, and on strings with characters beyond U+FFFF",
                    help,
                );
                Ok(build::call(
                    "length",
                    [self.path(base, &suffixes[..suffixes.len() - 1])?.into()],
                ))
            }
            _ => Ok(self.query(expr)?.into()),
        }
    }

    fn query(&mut self, expr: &Expr) -> Migrated<build::Path> {
        match &expr.kind {
            ExprKind::Access { base, suffixes } => self.path(base, suffixes),
            _ => self.path(expr, &[]),
        }
    }

    fn path(&mut self, base: &Expr, suffixes: &[Suffix]) -> Migrated<build::Path> {
        let mut path = match base.as_variable() {
            Some("@") => build::current(),
            Some("@root") => build::root(),
            Some(_) => return self.notes.refuse(base.span, "variable but `@` and `$`"),
            None => return self.notes.refuse(base.span, "such expression"),
        };
        for suffix in suffixes {
            path = match &suffix.kind {
                SuffixKind::Member { name }
                    if !["constructor", "length"].contains(&name.as_str())
                        && name.parse::<u32>().is_err() =>
                {
                    path.name(name)
                }
                SuffixKind::Member { name } if name != "constructor" => {
                    self.notes.caveat(
                        suffix.span,
                        "on arrays and strings",
                        "JavaScript gives those such a member too",
                    );
                    path.name(name)
                }
                SuffixKind::Computed {
                    key:
                        Expr {
                            kind: ExprKind::Number { text },
                            ..
                        },
                } if text.parse::<u32>().is_ok() => {
                    self.notes.caveat(
                        suffix.span,
                        "on objects and strings",
                        "JavaScript takes an index of those too",
                    );
                    path.index(text.parse().unwrap_or(0))
                }
                _ => return self.notes.refuse(suffix.span, "such member"),
            };
        }
        Ok(path)
    }
}

/// The name in `@property === 'name'`, which is just a name selector.
fn key_test(condition: &Expr) -> Option<&str> {
    let ExprKind::Chain {
        operators,
        operands,
    } = &condition.kind
    else {
        return None;
    };
    let name = operands[1]
        .as_string()
        .filter(|_| operands[0].as_variable() == Some("@property"))?;
    // With `==`, an index is equal to any text that reads as its number.
    let is_no_number = name.contains(|c: char| c.is_alphabetic() && !"eEoObBxX".contains(c))
        && !name.starts_with('0');
    (operators[..] == ["==="] || (operators[..] == ["=="] && is_no_number)).then_some(name)
}
