//! From the tokens of a filter's JavaScript to its tree, or to its first syntax error.

use pest::Parser;

use super::grammar::{Grammar, Rule};
use super::tree::{Expr, ExprKind, Suffix, SuffixKind};
use crate::diagnostic::{Code, Diagnostic, Fix};
use crate::syntax::span_of;
use crate::text::wording::quote;
use crate::{Limits, Span};

/// The binary operators, from those that bind the loosest. The last two are nimma's own.
const LEVELS: [&[&str]; 13] = [
    &["||", "??"],
    &["&&"],
    &["|"],
    &["^"],
    &["&"],
    &["==", "!=", "===", "!=="],
    &["<", "<=", ">", ">="],
    &["<<", ">>", ">>>"],
    &["+", "-"],
    &["*", "/", "%"],
    &["**"],
    &["in"],
    &["~="],
];

const PREFIXES: [&str; 6] = ["!", "-", "+", "~", "void", "typeof"];

/// Slips for an operator, the longer first, each with what was meant.
const SLIPS: [(&str, &str); 9] = [
    ("=!", "!="),
    ("=>", ">="),
    ("=<", "<="),
    ("=", "=="),
    ("and", "&&"),
    ("or", "||"),
    ("AND", "&&"),
    ("OR", "||"),
    ("eq", "=="),
];

/// The script at `span` in `text`. One that cannot be parsed is an `Invalid` node.
pub(super) fn parse(text: &str, span: Span, limits: &Limits) -> Expr {
    let pairs = Grammar::parse(Rule::script, &text[span.range()])
        .into_iter()
        .flatten();
    let tokens = pairs.map(|pair| Token {
        rule: pair.as_rule(),
        text: pair.as_str(),
        span: span_of(&pair).shifted(span.start),
    });
    let mut tokens: Vec<_> = tokens.collect();
    tokens.reverse();
    let mut reader = Reader {
        text,
        tokens,
        end: span.end,
        last: Span::at(span.start),
        limits,
        depth: 0,
    };
    let script = reader.expression().and_then(|script| match reader.peek() {
        Some(token) => Err(reader.after_operand(token)),
        None => Ok(script),
    });
    script.unwrap_or_else(Expr::invalid)
}

#[derive(Clone, Copy)]
struct Token<'t> {
    rule: Rule,
    text: &'t str,
    span: Span,
}

struct Reader<'t> {
    text: &'t str,
    /// The tokens that are left, the next one last.
    tokens: Vec<Token<'t>>,
    /// Where the script ends.
    end: usize,
    /// The token that was taken last.
    last: Span,
    limits: &'t Limits,
    depth: usize,
}

type Read<T = Expr> = Result<T, Diagnostic>;

impl<'t> Reader<'t> {
    fn peek(&self) -> Option<Token<'t>> {
        self.tokens.last().copied()
    }

    fn next(&mut self) -> Option<Token<'t>> {
        let token = self.tokens.pop()?;
        self.last = token.span;
        Some(token)
    }

    /// Takes the next token, if it is one of `wanted`.
    fn take(&mut self, wanted: &[&'static str]) -> Option<&'static str> {
        let next = self.peek()?;
        let found = wanted.iter().find(|text| **text == next.text)?;
        self.next();
        Some(found)
    }

    fn nested<T>(&mut self, read: impl FnOnce(&mut Self) -> Read<T>) -> Read<T> {
        if self.depth > self.limits.nesting {
            return Err(self.limits.too_deep(self.last).into());
        }
        self.depth += 1;
        let inner = read(self);
        self.depth -= 1;
        inner
    }

    fn expression(&mut self) -> Read {
        self.nested(|this| {
            let test = this.binary(0)?;
            if this.take(&["?"]).is_none() {
                return Ok(test);
            }
            let (mark, then) = (this.last, this.expression()?);
            this.close(mark, ":")?;
            let otherwise = this.expression()?;
            let span = test.span.to(otherwise.span);
            let [test, then, otherwise] = [test, then, otherwise].map(Box::new);
            Ok(Expr {
                kind: ExprKind::Conditional {
                    test,
                    then,
                    otherwise,
                },
                span,
            })
        })
    }

    /// Reads operands, and the operators between them from level `loosest` on.
    fn binary(&mut self, loosest: usize) -> Read {
        let mut left = self.unary()?;
        while let Some(next) = self.peek()
            && let Some(level) = LEVELS.iter().position(|level| level.contains(&next.text))
            && level >= loosest
        {
            let (start, mut operators, mut operands) = (left.span, Vec::new(), vec![left]);
            while let Some(operator) = self.take(LEVELS[level]) {
                operators.push(operator);
                operands.push(self.binary(level + 1)?);
            }
            left = Expr {
                kind: ExprKind::Chain {
                    operators,
                    operands,
                },
                span: start.to(self.last),
            };
        }
        Ok(left)
    }

    fn unary(&mut self) -> Read {
        let Some(operator) = self.take(&PREFIXES) else {
            return self.access();
        };
        let start = self.last;
        let operand = Box::new(self.nested(Self::unary)?);
        Ok(Expr {
            kind: ExprKind::Unary { operator, operand },
            span: start.to(self.last),
        })
    }

    fn access(&mut self) -> Read {
        let base = self.primary()?;
        let mut suffixes = Vec::new();
        while let Some(mark) = self.take(&[".", "?.", "[", "("]) {
            let start = self.last;
            let kind = match mark {
                "(" => SuffixKind::Call {
                    arguments: self.list(")")?,
                },
                "[" => self.computed()?,
                _ if mark == "?." && self.take(&["["]).is_some() => self.computed()?,
                _ => self.member()?,
            };
            suffixes.push(Suffix {
                kind,
                span: start.to(self.last),
            });
        }
        if suffixes.is_empty() {
            return Ok(base);
        }
        Ok(Expr {
            span: base.span.to(self.last),
            kind: ExprKind::Access {
                base: Box::new(base),
                suffixes,
            },
        })
    }

    fn member(&mut self) -> Read<SuffixKind> {
        let dot = self.last;
        let (help, fix) = match self.next() {
            Some(Token {
                rule: Rule::word,
                text,
                span,
            }) if text.starts_with(|c: char| c.is_ascii_digit()) => (
                "one that starts with a digit goes in brackets",
                Some(Fix::new(dot.to(span), format!("['{text}']"))),
            ),
            Some(Token {
                rule: Rule::word | Rule::prefix_word,
                text,
                ..
            }) => {
                return Ok(SuffixKind::Member {
                    name: text.to_owned(),
                });
            }
            Some(Token { text: "[", .. }) => ("remove the dot", Some(Fix::new(dot, ""))),
            Some(Token {
                rule: Rule::string,
                text,
                span,
            }) => (
                "put it in brackets",
                Some(Fix::new(dot.to(span), format!("[{text}]"))),
            ),
            _ => (
                "a filter is JavaScript, which has no wildcards or descendants",
                None,
            ),
        };
        Err(
            Diagnostic::new(Code::MISSING_NAME, dot, "a name must follow this dot", help)
                .with_fix(fix),
        )
    }

    /// Reads what follows the `[` of a member.
    fn computed(&mut self) -> Read<SuffixKind> {
        let (opener, key) = (self.last, self.expression()?);
        self.close(opener, "]")?;
        Ok(match key.as_string() {
            Some(name) => SuffixKind::Member {
                name: name.to_owned(),
            },
            None => SuffixKind::Computed { key },
        })
    }

    /// Reads what follows an opener.
    fn list(&mut self, closer: &'static str) -> Read<Vec<Expr>> {
        let (opener, mut items) = (self.last, Vec::new());
        while self.peek().is_some_and(|next| next.text != closer) {
            items.push(self.expression()?);
            if self.take(&[","]).is_none() {
                break;
            }
        }
        self.close(opener, closer)?;
        Ok(items)
    }

    fn close(&mut self, opener: Span, closer: &'static str) -> Read<()> {
        match (self.take(&[closer]), self.peek()) {
            (Some(_), _) => Ok(()),
            (None, Some(token)) if token.rule != Rule::closer => Err(self.after_operand(token)),
            _ => {
                let message = format!("this `{}` lacks its `{closer}`", &self.text[opener.range()]);
                let found = Diagnostic::new(
                    Code::UNCLOSED_BRACKET,
                    opener,
                    message,
                    format!("add `{closer}`"),
                );
                Err(found
                    .with_fix((closer != ":").then(|| Fix::new(Span::at(self.last.end), closer))))
            }
        }
    }

    fn primary(&mut self) -> Read {
        let before = self.last;
        let Some(Token { rule, text, span }) = self.next() else {
            return Err(self.missing_operand(before, Span::at(self.end)));
        };
        let kind = match (rule, text) {
            (Rule::number, _) => ExprKind::Number {
                text: text.to_owned(),
            },
            (Rule::string, _) => ExprKind::Literal {
                value: decode(text).into(),
            },
            (Rule::regex, _) => {
                let (pattern, flags) = text[1..].rsplit_once('/').unwrap_or_default();
                ExprKind::Regex {
                    pattern: pattern.to_owned(),
                    flags: flags.to_owned(),
                }
            }
            (Rule::word, "true" | "false") => ExprKind::Literal {
                value: (text == "true").into(),
            },
            (Rule::word, "null") => ExprKind::Literal {
                value: serde_json::Value::Null,
            },
            (Rule::word, _) => ExprKind::Variable {
                name: text.to_owned(),
            },
            (Rule::open_string, _) => return Err(unclosed_string(text, span)),
            (_, "[") => ExprKind::Array {
                items: self.list("]")?,
            },
            (_, "(") => {
                let inner = self.expression()?;
                self.close(span, ")")?;
                inner.kind
            }
            _ => return Err(self.missing_operand(before, span)),
        };
        Ok(Expr {
            kind,
            span: span.to(self.last),
        })
    }

    /// The error for `found`, which is no operand, after the token at `before`.
    fn missing_operand(&self, before: Span, found: Span) -> Diagnostic {
        let (help, fix) = match (&self.text[before.range()], &self.text[found.range()]) {
            ("===" | "!==", "=") => ("remove one `=`", Some(Fix::new(found, ""))),
            ("<", ">") => ("write `!=`", Some(Fix::new(before.to(found), "!="))),
            ("void", _) => ("write `void 0`", Some(Fix::new(before, "void 0"))),
            ("&&" | "||", "" | ")") => (
                "add one, or remove the operator",
                Some(Fix::new(before, "")),
            ),
            (_, ".") => (
                "start it with `@`",
                Some(Fix::new(Span::at(found.start), "@")),
            ),
            _ => ("add a value, or a member such as `@.name`", None),
        };
        Diagnostic::new(
            Code::MISSING_OPERAND,
            before.to(found),
            "an operand is missing here",
            help,
        )
        .with_fix(fix)
    }

    /// The error for `token`, which stands where an operator or the end should.
    fn after_operand(&self, token: Token<'_>) -> Diagnostic {
        let (span, rest) = (token.span, &self.text[token.span.start..self.end]);
        if rest.starts_with("=~") {
            let operator = Span::new(self.last.end, span.start + "=~".len());
            let pattern = self
                .tokens
                .iter()
                .rev()
                .nth(2)
                .filter(|next| matches!(next.rule, Rule::regex | Rule::string));
            let fix =
                pattern.map(|it| Fix::new(operator.to(it.span), format!(".match({})", it.text)));
            let found = Diagnostic::new(
                Code::REGEX_OPERATOR,
                span.to(operator),
                "JavaScript has no `=~`",
                "call `.match()`",
            );
            return found.with_fix(fix);
        }
        if rest.starts_with("=>")
            && !self.text[..span.start]
                .trim_end()
                .trim_end_matches(char::is_alphanumeric)
                .ends_with('.')
        {
            let help =
                "to test an array's elements, call `.includes()` or add a filter on the array";
            return Diagnostic::new(
                Code::UNSUPPORTED_SYNTAX,
                span,
                "a filter cannot hold an arrow function",
                help,
            );
        }
        let is_here =
            |slip: &str| token.text == slip || (token.text == "=" && rest.starts_with(slip));
        if let Some((slip, meant)) = SLIPS.into_iter().find(|(slip, _)| is_here(slip)) {
            let span = Span::new(span.start, span.start + slip.len());
            let code = if slip == "=" {
                Code::SINGLE_EQUALS
            } else {
                Code::FOREIGN_OPERATOR
            };
            let message = format!("`{slip}` is not an operator in a filter");
            return Diagnostic::new(code, span, message, format!("write `{meant}`"))
                .with_fix(Fix::new(span, meant));
        }
        match token.rule {
            Rule::open_string => unclosed_string(token.text, span),
            Rule::closer => {
                let message = format!("`{}` closes nothing", token.text);
                Diagnostic::new(Code::UNMATCHED_BRACKET, span, message, "remove it")
                    .with_fix(Fix::new(span, ""))
            }
            // After a dot, JavaScript reads `.200` as a fraction.
            Rule::number if token.text.starts_with('.') => {
                let fix = Fix::new(
                    span,
                    format!("['{}']", token.text[1..].trim_end_matches('.')),
                );
                Diagnostic::new(
                    Code::UNQUOTED_NAME,
                    span,
                    "digits cannot follow a dot",
                    "put them in brackets",
                )
                .with_fix(fix)
            }
            Rule::mark => {
                let message = format!("unexpected {}", quote(token.text));
                Diagnostic::new(
                    Code::UNEXPECTED_TOKEN,
                    span,
                    message,
                    "a filter is one JavaScript expression",
                )
            }
            _ => {
                let fix = token
                    .text
                    .starts_with('@')
                    .then(|| Fix::new(Span::at(span.start), "&& "));
                let help = "put a comparison, or `&&` or `||`, between the two";
                Diagnostic::new(
                    Code::MISSING_OPERATOR,
                    span,
                    "an operator is missing before this",
                    help,
                )
                .with_fix(fix)
            }
        }
    }
}

/// The error for the string or regex at `span`, which runs to the end of the script.
fn unclosed_string(text: &str, span: Span) -> Diagnostic {
    let (opener, what) = (
        &text[..1],
        if text.starts_with('/') {
            "pattern"
        } else {
            "string"
        },
    );
    let surplus_closers = text
        .matches(')')
        .count()
        .saturating_sub(text.matches('(').count());
    let closers = (text.len() - text.trim_end_matches(')').len()).min(surplus_closers);
    // With more of the script inside it, there is no telling where it should end.
    let is_evident = text.len() > 1 && !text.contains("&&") && !text.contains("||");
    let fix = is_evident.then(|| Fix::new(Span::at(span.end - closers), opener));
    let (place, message) = (
        Span::new(span.start, span.start + 1),
        format!("this {what} is never closed"),
    );
    Diagnostic::new(
        Code::UNCLOSED_STRING,
        place,
        message,
        format!("end it with `{opener}`"),
    )
    .with_fix(fix)
}

/// The value of a string. Both engines' parser knows these escapes, and drops any other backslash.
fn decode(literal: &str) -> String {
    let mut value = String::new();
    let mut chars = literal[1..literal.len() - 1].chars();
    while let Some(c) = chars.next() {
        value.push(match (c, if c == '\\' { chars.next() } else { None }) {
            (_, Some('n')) => '\n',
            (_, Some('r')) => '\r',
            (_, Some('t')) => '\t',
            (_, Some('b')) => '\u{8}',
            (_, Some('f')) => '\u{c}',
            (_, Some('v')) => '\u{b}',
            (_, Some(plain)) | (plain, None) => plain,
        });
    }
    value
}
