//! From the pairs of `kubernetes.pest` to the tree.

use pest::Parser;
use serde_json::Value;

use super::escapes::go_string;
use super::syntax_errors;
use super::tree::{Comparison, Path, Step, StepKind};
use crate::diagnostic::{Code, Diagnostic};
use crate::syntax::span_of;
use crate::text::wording::quote;
use crate::{Limits, Span};

#[derive(pest_derive::Parser)]
#[grammar = "../grammar/kubernetes.pest"]
struct Grammar;

type Lowered<T> = Result<T, Diagnostic>;

pub(crate) fn parse(text: &str, limits: &Limits) -> Lowered<Path> {
    limits.check_length(text)?;
    let is_braced = text.len() > 1 && text.starts_with('{') && text.ends_with('}');
    let brace = usize::from(is_braced);
    Lowering {
        text,
        limits,
        depth: 0,
    }
    .path(Span::new(brace, text.len() - brace), None)
}

#[derive(Clone, Copy)]
struct Lowering<'t> {
    text: &'t str,
    limits: &'t Limits,
    /// How many filters are open.
    depth: usize,
}

impl Lowering<'_> {
    /// The pairs of `rule` on the text at `span`, or none if it does not match.
    fn pairs(self, rule: Rule, span: Span) -> Vec<(Rule, Span)> {
        let pairs = Grammar::parse(rule, &self.text[span.range()])
            .into_iter()
            .flatten();
        pairs
            .map(|pair| (pair.as_rule(), span_of(&pair).shifted(span.start)))
            .collect()
    }

    /// The path at `span`. The engine reads `['a']` as `.a`, and `first` is such a name.
    fn path(self, span: Span, first: Option<Step>) -> Lowered<Path> {
        let mut steps = Vec::from_iter(first);
        for (rule, span) in self.pairs(Rule::steps, span) {
            let source = &self.text[span.range()];
            let kind = match rule {
                Rule::descent
                    if matches!(
                        steps.last(),
                        Some(Step {
                            kind: StepKind::Descent,
                            ..
                        })
                    ) =>
                {
                    let help = "one `..` reaches every depth";
                    return Err(Diagnostic::new(
                        Code::EXTRA_DOTS,
                        span,
                        "`..` cannot follow `..`",
                        help,
                    ));
                }
                Rule::descent => StepKind::Descent,
                Rule::name | Rule::bare_name => name(source),
                Rule::bracket => {
                    steps.extend(self.bracket(span)?);
                    continue;
                }
                Rule::filter => {
                    self.filter(Span::new(span.start + "[?(".len(), span.end - ")]".len()))?
                }
                Rule::string => literal(
                    go_string(source).map(Value::from),
                    Code::INVALID_ESCAPE,
                    source,
                    span,
                )?,
                Rule::number => literal(number(source), Code::INVALID_NUMBER, source, span)?,
                Rule::word if source == "true" || source == "false" => StepKind::Literal {
                    value: (source == "true").into(),
                },
                Rule::word => StepKind::Word {
                    text: source.to_owned(),
                },
                Rule::unclosed => return Err(syntax_errors::unclosed(self.text, span)),
                _ => return Err(syntax_errors::stray(self.text, span, self.depth > 0)),
            };
            steps.push(Step { kind, span });
        }
        Ok(Path { steps, span })
    }

    fn bracket(self, span: Span) -> Lowered<Vec<Step>> {
        let inside = Span::new(span.start + 1, span.end - 1);
        let source = &self.text[inside.range()];
        if !source.contains(',') {
            return self.selector(inside, span);
        }
        let (mut paths, mut start) = (Vec::new(), inside.start);
        for piece in source.split(',') {
            let lead = piece.len() - piece.trim_start_matches(' ').len();
            let trimmed = Span::new(start + lead, start + lead + piece.trim_matches(' ').len());
            paths.push(Path {
                steps: self.selector(trimmed, trimmed)?,
                span: trimmed,
            });
            start += piece.len() + ",".len();
        }
        Ok(vec![Step {
            kind: StepKind::Union { paths },
            span,
        }])
    }

    /// What stands at `inside` between brackets or commas. A single step gets the span `whole`.
    fn selector(self, inside: Span, whole: Span) -> Lowered<Vec<Step>> {
        let source = &self.text[inside.range()];
        let kind = match self.pairs(Rule::whole_selector, inside)[..] {
            [(Rule::all, _)] => StepKind::Slice {
                start: None,
                end: None,
                step: None,
            },
            [(Rule::quoted_path, _)] => {
                return self.quoted_path(Span::new(inside.start + 1, inside.end - 1));
            }
            [(Rule::slice, _)] => slice(source).ok_or_else(|| {
                Diagnostic::new(
                    Code::INTEGER_OUT_OF_RANGE,
                    inside,
                    "this does not fit in 64 bits",
                    "no array is that long",
                )
            })?,
            _ if source.starts_with("?(") && source.ends_with(')') => {
                self.filter(Span::new(inside.start + "?(".len(), inside.end - 1))?
            }
            _ => return Err(syntax_errors::selector(self.text, inside)),
        };
        Ok(vec![Step { kind, span: whole }])
    }

    /// The text between the quotes of `['…']`, read as if a dot stood before it.
    fn quoted_path(self, span: Span) -> Lowered<Vec<Step>> {
        let source = &self.text[span.range()];
        let (length, kind) = match source.strip_prefix('.') {
            Some(after) => {
                let name =
                    Grammar::parse(Rule::bare_name, after).map_or("", |pairs| pairs.as_str());
                let descent = Step {
                    kind: StepKind::Descent,
                    span: Span::new(span.start, span.start + 1),
                };
                if name.is_empty() {
                    return Ok(self
                        .path(Span::new(span.start + 1, span.end), Some(descent))?
                        .steps);
                }
                return Ok([
                    vec![descent],
                    self.quoted_path(Span::new(span.start + 1, span.end))?,
                ]
                .concat());
            }
            None => {
                let written = Grammar::parse(Rule::name, source).map_or("", |pairs| pairs.as_str());
                (written.len(), name(written))
            }
        };
        let first = Step {
            kind,
            span: Span::new(span.start, span.start + length),
        };
        Ok(self
            .path(Span::new(first.span.end, span.end), Some(first))?
            .steps)
    }

    fn filter(self, inside: Span) -> Lowered<StepKind> {
        if self.depth >= self.limits.nesting {
            return Err(self.limits.too_deep(inside).into());
        }
        let nested = Self {
            depth: self.depth + 1,
            ..self
        };
        let [(_, left), (_, operator), (_, right)] = self.pairs(Rule::whole_comparison, inside)[..]
        else {
            return Ok(StepKind::Filter {
                left: nested.path(inside, None)?,
                comparison: None,
            });
        };
        let (left, operator) = (
            nested.path(left, None)?,
            self.text[operator.range()].to_owned(),
        );
        Ok(StepKind::Filter {
            left,
            comparison: Some(Comparison {
                operator,
                right: nested.path(right, None)?,
            }),
        })
    }
}

fn name(written: &str) -> StepKind {
    match written {
        "*" => StepKind::Wildcard,
        _ => StepKind::Name {
            name: written.replace('\\', ""),
        },
    }
}

/// `[]` is `[0]`.
fn slice(source: &str) -> Option<StepKind> {
    let mut bounds = [None; 3];
    for (bound, digits) in bounds
        .iter_mut()
        .zip(source.split(':'))
        .filter(|(_, digits)| !digits.is_empty())
    {
        *bound = Some(digits.parse().ok()?);
    }
    let [start, end, step] = bounds;
    Some(if source.contains(':') {
        StepKind::Slice { start, end, step }
    } else {
        StepKind::Index {
            index: start.unwrap_or(0),
        }
    })
}

fn literal(value: Option<Value>, code: Code, source: &str, span: Span) -> Lowered<StepKind> {
    let (what, help) = match code {
        Code::INVALID_ESCAPE => (
            "has an invalid escape",
            "strings have Go's escapes; double a backslash that is meant as one",
        ),
        _ => ("is not a number", "write digits, with one point at most"),
    };
    let value = value
        .ok_or_else(|| Diagnostic::new(code, span, format!("{} {what}", quote(source)), help))?;
    Ok(StepKind::Literal { value })
}

fn number(source: &str) -> Option<Value> {
    match source.parse::<i64>() {
        Ok(integer) => Some(integer.into()),
        Err(_) => serde_json::Number::from_f64(source.parse().ok()?).map(Value::Number),
    }
}
