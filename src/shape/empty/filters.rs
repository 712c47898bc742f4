use super::dead_end::DeadEnd;
use super::guess::{Guess, did_you_mean};
use super::nodes::{all_children, at_key, names_in, strings_among};
use crate::ast::{ComparisonOp, LiteralValue, LogicalExpr, Root, SegmentKind, Selector};
use crate::diagnostic::Fix;
use crate::shape::facts::PathKey;
use crate::shape::lift::lift_filter;
use crate::shape::parts::{ComparedLiteral, QueryOperand, WrittenKey, operands};
use crate::shape::spelling::rename;
use crate::text::nearest::similar;
use crate::{Queryable, Span};

const TESTS_CHILDREN: &str = "a filter tests the children of a node, not the node itself";

impl<'a, V: Queryable<'a>> DeadEnd<'_, V> {
    fn for_condition(&self, condition: &LogicalExpr, parents: &[V], guesses: &mut Vec<Guess>) {
        let tested = all_children(parents);
        for operand in operands(condition) {
            let start = if operand.root == Root::Current {
                tested.clone()
            } else {
                vec![self.document]
            };
            self.for_operand(&operand, start, guesses);
        }
    }

    pub(super) fn for_filter(
        &self,
        condition: &LogicalExpr,
        parents: &[V],
        guesses: &mut Vec<Guess>,
    ) {
        self.for_condition(condition, parents, guesses);
        if !self.is_child() {
            return;
        }
        let start = Span::at(self.segment().span.start);
        if let Some(previous) = self.previous().filter(|it| {
            it.kind == SegmentKind::Child && matches!(it.selectors[..], [Selector::Wildcard(_)])
        }) {
            guesses.push((TESTS_CHILDREN.to_owned(), Fix::new(previous.span, "")));
        } else if let Some(fix) =
            lift_filter(self.text(), &self.query.ast().segments()[..=self.index])
                .filter(|fix| fix.edits().len() > 1)
        {
            guesses.push((TESTS_CHILDREN.to_owned(), fix));
        }
        guesses.push((
            "the nodes that pass are one level further down".to_owned(),
            Fix::new(start, ".*"),
        ));
    }

    fn for_operand(&self, operand: &QueryOperand<'_>, mut nodes: Vec<V>, guesses: &mut Vec<Guess>) {
        let text = self.text();
        for WrittenKey { key, span } in &operand.keys {
            let next = at_key(&nodes, *key);
            if let (PathKey::Name(name), true) = (key, next.is_empty()) {
                if let Some(owner) = text[operand.span.range()]
                    .strip_suffix(".length")
                    .filter(|_| *name == "length")
                {
                    guesses.push((
                        "for the size, call `length()`".to_owned(),
                        Fix::new(operand.span, format!("length({owner})")),
                    ));
                }
                return guesses.extend(
                    similar(name, names_in(nodes.into_iter()))
                        .iter()
                        .map(|meant| did_you_mean(text, *span, meant)),
                );
            }
            nodes = next;
        }
        if let [nested] = operand.rest
            && let Some(condition) = nested
                .only_filter()
                .filter(|it| operands(it).iter().all(|it| it.rest.is_empty()))
        {
            return self.for_condition(condition, &nodes, guesses);
        }
        let Some(ComparedLiteral {
            op: ComparisonOp::Equal,
            literal,
        }) = operand.compared
        else {
            return;
        };
        let written = &text[literal.span.range()];
        let other_type = "values of different types are never equal".to_owned();
        match &literal.value {
            LiteralValue::String(wanted) => {
                let strings = strings_among(&nodes);
                guesses.extend(
                    similar(wanted, strings)
                        .iter()
                        .map(|meant| did_you_mean(text, literal.span, meant)),
                );
                let is_literal = wanted.parse::<f64>().is_ok()
                    || ["true", "false", "null"].contains(&wanted.as_str());
                guesses.extend(is_literal.then(|| (other_type, Fix::new(literal.span, wanted))));
            }
            _ => guesses.push((other_type, rename(text, literal.span, written))),
        }
    }
}
