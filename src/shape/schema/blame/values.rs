use super::Blame;
use crate::Scalar;
use crate::ast::{ComparisonOp, Literal, Number};
use crate::diagnostic::{Code, Diagnostic, Fix};
use crate::eval::compare::order;
use crate::shape::kinds::Kinds;
use crate::shape::schema::alternatives::Alternatives;
use crate::shape::spelling::rename;
use crate::text::nearest::similar;
use crate::text::wording::{listed, quote};

impl Blame<'_> {
    /// A `constant-comparison`, if no value at `places` can be compared with `literal`.
    pub(super) fn value(
        &self,
        op: ComparisonOp,
        literal: &Literal,
        places: &Alternatives,
    ) -> Option<Diagnostic> {
        let (domain, value) = (
            self.walk.navigator.domain(places),
            Scalar::of_literal(&literal.value),
        );
        let source = &self.text[literal.span.range()];
        let report = |message: String, help: String| {
            Diagnostic::new(Code::CONSTANT_COMPARISON, literal.span, message, help)
        };
        if !domain.kinds.meets(Kinds::of_scalar(value)) {
            let message = format!(
                "the schema has {} here, and {} is not one",
                domain.kinds.in_words(),
                quote(source)
            );
            let fix = match value {
                Scalar::String(text)
                    if Number::new(text).is_some() || text.parse::<bool>().is_ok() =>
                {
                    Some(Fix::new(literal.span, text))
                }
                Scalar::Number(_) | Scalar::Bool(_) if domain.kinds.meets(Kinds::STRING) => {
                    Some(rename(self.text, literal.span, source))
                }
                _ => None,
            };
            return Some(
                report(
                    message,
                    "values of different types are never equal, and have no order".to_owned(),
                )
                .with_fix(fix),
            );
        }
        let allowed = domain.scalars.filter(|all| {
            op.is_equality()
                && !all
                    .iter()
                    .any(|it| order(*it, value).is_some_and(|order| order.is_eq()))
        })?;
        let words: Vec<_> = allowed
            .iter()
            .map(|it| {
                if let Scalar::String(text) = it {
                    (*text).to_owned()
                } else {
                    it.to_json().to_string()
                }
            })
            .collect();
        let words: Vec<_> = words.iter().map(String::as_str).collect();
        let meant = if let Scalar::String(text) = value {
            similar(text, words.iter().copied()).first().copied()
        } else {
            None
        };
        let help = meant.map_or_else(
            || format!("it allows {}", listed(&words)),
            |meant| format!("did you mean {}?", quote(meant)),
        );
        let found = report(
            format!("the schema does not allow the value {} here", quote(source)),
            help,
        );
        Some(found.with_fix(meant.map(|meant| rename(self.text, literal.span, meant))))
    }
}
