//! From a tree back to text.

use std::fmt::{self, Write};

use super::{
    Argument, Call, Chain, Comparable, LiteralValue, LogicalExpr, NodesExpr, Query, Root, Segment,
    SegmentKind, Selector, SingularQuery, SingularSelector, Slice,
};
use crate::syntax::strings::{is_shorthand, write_escaped};
use crate::text::wording::is_invisible;

/// How to print a query. Neither style changes its meaning or its types.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Style {
    /// As a person would write it, with dots wherever they work: `$.a[?@.b > 1]`.
    #[default]
    Shorthand,
    /// Brackets, single quotes and explicit slice steps: `$['a'][?@['b'] > 1]`.
    Canonical,
}

impl Query {
    /// The query as text. [`Display`](fmt::Display) gives [`Style::Shorthand`].
    ///
    /// ```
    /// use jsonpath_grammar::ast::Style;
    ///
    /// let query = jsonpath_grammar::parse(r#"$["a"].b[1:]"#)?;
    /// assert_eq!(query.print(Style::Shorthand), "$.a.b[1:]");
    /// assert_eq!(query.print(Style::Canonical), "$['a']['b'][1::1]");
    /// # Ok::<(), jsonpath_grammar::Error>(())
    /// ```
    pub fn print(&self, style: Style) -> String {
        self.print_as(match style {
            Style::Shorthand => Form::Shorthand,
            Style::Canonical => Form::Canonical,
        })
    }

    /// The shortest text for the query, which is no longer than any it could be parsed from.
    pub(crate) fn print_shortest(&self) -> String {
        self.print_as(Form::Shortest)
    }

    fn print_as(&self, form: Form) -> String {
        let mut text = String::new();
        let _ = Printer {
            out: &mut text,
            form,
        }
        .query(Root::Document, &self.segments);
        text
    }
}

macro_rules! display {
    ($($node:ty => $method:ident),*) => {$(
        impl fmt::Display for $node {
            fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
                Printer { out, form: Form::Shorthand }.$method(self)
            }
        }
    )*};
}

display! {
    Segment => segment, Selector => selector, LogicalExpr => logical, Comparable => comparable,
    NodesExpr => nodes, SingularQuery => singular, LiteralValue => literal, Call => call
}

impl fmt::Display for Query {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        Printer {
            out,
            form: Form::Shorthand,
        }
        .query(Root::Document, &self.segments)
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Form {
    Shorthand,
    Canonical,
    Shortest,
}

struct Printer<'o, W> {
    out: &'o mut W,
    form: Form,
}

impl<W: Write> Printer<'_, W> {
    fn query(&mut self, root: Root, segments: &[Segment]) -> fmt::Result {
        self.out.write_str(root.as_str())?;
        segments
            .iter()
            .try_for_each(|segment| self.segment(segment))
    }

    fn segment(&mut self, segment: &Segment) -> fmt::Result {
        let (before_name, before_bracket) = match segment.kind {
            SegmentKind::Child => (".", "["),
            SegmentKind::Descendant => ("..", "..["),
        };
        match segment.selectors.as_slice() {
            [Selector::Name(name)] if self.may_follow_dot(&name.value) => {
                write!(self.out, "{before_name}{}", name.value)
            }
            [Selector::Wildcard(_)] if self.form != Form::Canonical => {
                write!(self.out, "{before_name}*")
            }
            selectors => {
                self.out.write_str(before_bracket)?;
                self.separated(selectors, ", ", Self::selector)?;
                self.out.write_char(']')
            }
        }
    }

    fn may_follow_dot(&self, name: &str) -> bool {
        match self.form {
            // The grammar allows any non-ASCII character, even those that a reader cannot see.
            Form::Shorthand => is_shorthand(name) && !name.contains(is_invisible),
            Form::Shortest => is_shorthand(name),
            Form::Canonical => false,
        }
    }

    fn selector(&mut self, selector: &Selector) -> fmt::Result {
        match selector {
            Selector::Name(name) => self.string(&name.value),
            Selector::Wildcard(_) => self.out.write_char('*'),
            Selector::Index(index) => write!(self.out, "{}", index.value),
            Selector::Slice(slice) => self.slice(slice),
            Selector::Filter(filter) => {
                self.out.write_char('?')?;
                self.logical(&filter.condition)
            }
        }
    }

    fn slice(&mut self, slice: &Slice) -> fmt::Result {
        let bound = |bound: Option<i64>| bound.map(|n| n.to_string()).unwrap_or_default();
        write!(self.out, "{}:{}", bound(slice.start), bound(slice.end))?;
        let step = slice.step.or((self.form == Form::Canonical).then_some(1));
        step.map_or(Ok(()), |step| write!(self.out, ":{step}"))
    }

    fn logical(&mut self, expr: &LogicalExpr) -> fmt::Result {
        match expr {
            LogicalExpr::Or(Chain { operands, .. }) => {
                self.separated(operands, " || ", Self::logical)
            }
            LogicalExpr::And(Chain { operands, .. }) => {
                self.separated(operands, " && ", |this, operand| {
                    this.grouped_if(matches!(operand, LogicalExpr::Or(_)), operand)
                })
            }
            LogicalExpr::Not(not) => {
                self.out.write_char('!')?;
                let is_test = matches!(not.operand, LogicalExpr::Exists(_) | LogicalExpr::Call(_));
                self.grouped_if(!is_test, &not.operand)
            }
            LogicalExpr::Comparison(comparison) => {
                self.comparable(&comparison.left)?;
                let blank = if self.form == Form::Shortest { "" } else { " " };
                write!(self.out, "{blank}{}{blank}", comparison.op)?;
                self.comparable(&comparison.right)
            }
            LogicalExpr::Exists(nodes) => self.nodes(nodes),
            LogicalExpr::Call(call) => self.call(call),
        }
    }

    fn grouped_if(&mut self, needs_parentheses: bool, expr: &LogicalExpr) -> fmt::Result {
        if !needs_parentheses {
            return self.logical(expr);
        }
        self.out.write_char('(')?;
        self.logical(expr)?;
        self.out.write_char(')')
    }

    fn nodes(&mut self, nodes: &NodesExpr) -> fmt::Result {
        match nodes {
            NodesExpr::Query(query) => self.query(query.root, &query.segments),
            NodesExpr::Call(call) => self.call(call),
        }
    }

    fn comparable(&mut self, comparable: &Comparable) -> fmt::Result {
        match comparable {
            Comparable::Literal(literal) => self.literal(&literal.value),
            Comparable::Query(query) => self.singular(query),
            Comparable::Call(call) => self.call(call),
        }
    }

    fn singular(&mut self, query: &SingularQuery) -> fmt::Result {
        self.out.write_str(query.root.as_str())?;
        query
            .segments
            .iter()
            .try_for_each(|segment| match &segment.selector {
                SingularSelector::Name(name) if self.may_follow_dot(&name.value) => {
                    write!(self.out, ".{}", name.value)
                }
                SingularSelector::Name(name) => {
                    self.out.write_char('[')?;
                    self.string(&name.value)?;
                    self.out.write_char(']')
                }
                SingularSelector::Index(index) => write!(self.out, "[{}]", index.value),
            })
    }

    fn call(&mut self, call: &Call) -> fmt::Result {
        write!(self.out, "{}(", call.name)?;
        self.separated(&call.arguments, ", ", |this, argument| match argument {
            Argument::Value(value) => this.comparable(value),
            Argument::Logical(logical) => this.logical(logical),
            Argument::Nodes(nodes) => this.nodes(nodes),
        })?;
        self.out.write_char(')')
    }

    fn literal(&mut self, value: &LiteralValue) -> fmt::Result {
        match value {
            LiteralValue::Null => self.out.write_str("null"),
            LiteralValue::Bool(value) => write!(self.out, "{value}"),
            LiteralValue::Number(number) => self.out.write_str(number.as_str()),
            LiteralValue::String(value) => self.string(value),
        }
    }

    fn string(&mut self, value: &str) -> fmt::Result {
        let double_is_shorter = || value.matches('\'').count() > value.matches('"').count();
        let quote = if self.form != Form::Canonical && double_is_shorter() {
            '"'
        } else {
            '\''
        };
        self.out.write_char(quote)?;
        for c in value.chars() {
            if self.form == Form::Shorthand && c > ' ' && is_invisible(c) {
                write!(self.out, "\\u{:04x}", u32::from(c))?;
            } else {
                write_escaped(self.out, c, quote)?;
            }
        }
        self.out.write_char(quote)
    }

    fn separated<T>(
        &mut self,
        items: &[T],
        separator: &str,
        print: impl Fn(&mut Self, &T) -> fmt::Result,
    ) -> fmt::Result {
        let separator = if self.form == Form::Shortest {
            separator.trim()
        } else {
            separator
        };
        for (index, item) in items.iter().enumerate() {
            if index > 0 {
                self.out.write_str(separator)?;
            }
            print(self, item)?;
        }
        Ok(())
    }
}
