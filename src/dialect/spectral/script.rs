//! From the tokens of a filter's JavaScript to its tree, or to its first syntax error.
//!
//! This is recursive descent, with precedence climbing for the binary operators. Both engines share
//! it, so it takes what either of them takes; `check` says what the query's own engine lacks. The
//! errors are worded in `script_errors`.

use serde_json::Value;

use super::grammar::Rule;
use super::script_errors as errors;
use super::script_tokens::{ScriptToken, ScriptTokens};
use super::tree::{Expr, ExprKind, Suffix, SuffixKind};
use crate::diagnostic::Diagnostic;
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

/// The script at `span` in `text`. One that cannot be parsed is an `Invalid` node.
pub(super) fn parse(text: &str, span: Span, limits: &Limits) -> Expr {
    let mut parser = ScriptParser {
        tokens: ScriptTokens::new(text, span),
        limits,
        depth: 0,
    };
    parser.whole_script().unwrap_or_else(Expr::invalid)
}

struct ScriptParser<'t> {
    tokens: ScriptTokens<'t>,
    limits: &'t Limits,
    /// How many expressions and prefix operators are open.
    depth: usize,
}

impl ScriptParser<'_> {
    fn whole_script(&mut self) -> Result<Expr, Diagnostic> {
        let script = self.expression()?;
        match self.tokens.peek() {
            Some(token) => Err(errors::after_operand(&self.tokens, token)),
            None => Ok(script),
        }
    }

    /// Runs `read` one level deeper, if the limit on nesting allows it.
    fn nested(
        &mut self,
        read: fn(&mut Self) -> Result<Expr, Diagnostic>,
    ) -> Result<Expr, Diagnostic> {
        if self.depth > self.limits.nesting {
            return Err(self.limits.too_deep(self.tokens.last).into());
        }
        self.depth += 1;
        let inner = read(self);
        self.depth -= 1;
        inner
    }

    /// A node that reaches from `start` to the token that was taken last.
    fn finish(&self, start: Span, kind: ExprKind) -> Expr {
        let span = start.to(self.tokens.last);
        Expr { kind, span }
    }

    fn expression(&mut self) -> Result<Expr, Diagnostic> {
        self.nested(Self::conditional)
    }

    /// Reads `test ? then : otherwise`, or just the test.
    fn conditional(&mut self) -> Result<Expr, Diagnostic> {
        let test = self.binary(0)?;
        if !self.tokens.take("?") {
            return Ok(test);
        }
        let question_mark = self.tokens.last;
        let then = self.expression()?;
        self.close(question_mark, ":")?;
        let otherwise = self.expression()?;
        let start = test.span;
        let kind = ExprKind::Conditional {
            test: Box::new(test),
            then: Box::new(then),
            otherwise: Box::new(otherwise),
        };
        Ok(self.finish(start, kind))
    }

    /// Reads operands, and the operators between them from level `loosest` on.
    fn binary(&mut self, loosest: usize) -> Result<Expr, Diagnostic> {
        let mut left = self.unary()?;
        while let Some(level) = self.level_of_next()
            && level >= loosest
        {
            // All operators of one level go into one node, so that a long row of them is not deep.
            let start = left.span;
            let mut operators = Vec::new();
            let mut operands = vec![left];
            while let Some(operator) = self.tokens.take_one_of(LEVELS[level]) {
                operators.push(operator);
                operands.push(self.binary(level + 1)?);
            }
            let kind = ExprKind::Chain {
                operators,
                operands,
            };
            left = self.finish(start, kind);
        }
        Ok(left)
    }

    /// The next token's index in `LEVELS`, if it is a binary operator.
    fn level_of_next(&self) -> Option<usize> {
        let next = self.tokens.peek()?;
        LEVELS.iter().position(|level| level.contains(&next.text))
    }

    fn unary(&mut self) -> Result<Expr, Diagnostic> {
        let Some(operator) = self.tokens.take_one_of(&PREFIXES) else {
            return self.access();
        };
        let start = self.tokens.last;
        let operand = Box::new(self.nested(Self::unary)?);
        Ok(self.finish(start, ExprKind::Unary { operator, operand }))
    }

    /// Reads an operand, with the members and calls after it.
    ///
    /// The tree does not tell `?.` from `.`, as Spectral does not: `@.a?.b` throws there too if
    /// `a` is missing.
    fn access(&mut self) -> Result<Expr, Diagnostic> {
        let base = self.primary()?;
        let mut suffixes = Vec::new();
        while let Some(mark) = self.tokens.take_one_of(&[".", "?.", "[", "("]) {
            let start = self.tokens.last;
            let kind = match mark {
                "(" => SuffixKind::Call {
                    arguments: self.list(")")?,
                },
                "[" => self.bracketed_member()?,
                "?." if self.tokens.take("[") => self.bracketed_member()?,
                _ => self.dotted_member()?,
            };
            let span = start.to(self.tokens.last);
            suffixes.push(Suffix { kind, span });
        }
        if suffixes.is_empty() {
            return Ok(base);
        }
        let start = base.span;
        let base = Box::new(base);
        Ok(self.finish(start, ExprKind::Access { base, suffixes }))
    }

    /// Reads what follows the dot of a member.
    fn dotted_member(&mut self) -> Result<SuffixKind, Diagnostic> {
        let dot = self.tokens.last;
        match self.tokens.next() {
            Some(token) if is_member_name(token) => Ok(SuffixKind::Member {
                name: token.text.to_owned(),
            }),
            other => Err(errors::missing_name(dot, other)),
        }
    }

    /// Reads what follows the `[` of a member.
    fn bracketed_member(&mut self) -> Result<SuffixKind, Diagnostic> {
        let opener = self.tokens.last;
        let key = self.expression()?;
        self.close(opener, "]")?;
        // `['a']` makes the same node as `.a`, so that the trees of the two are equal.
        if let Some(name) = key.as_string() {
            let name = name.to_owned();
            return Ok(SuffixKind::Member { name });
        }
        Ok(SuffixKind::Computed { key })
    }

    /// Reads the arguments or elements that follow an opener. A comma may end them.
    fn list(&mut self, closer: &'static str) -> Result<Vec<Expr>, Diagnostic> {
        let opener = self.tokens.last;
        let mut items = Vec::new();
        while self.tokens.peek().is_some_and(|next| next.text != closer) {
            items.push(self.expression()?);
            if !self.tokens.take(",") {
                break;
            }
        }
        self.close(opener, closer)?;
        Ok(items)
    }

    /// Takes the `closer` that belongs to the token at `opener`.
    fn close(&mut self, opener: Span, closer: &'static str) -> Result<(), Diagnostic> {
        if self.tokens.take(closer) {
            return Ok(());
        }
        match self.tokens.peek() {
            // The closer may yet come, so the fault is with what stands in its way.
            Some(token) if token.rule != Rule::closer => {
                Err(errors::after_operand(&self.tokens, token))
            }
            _ => Err(errors::unclosed_bracket(&self.tokens, opener, closer)),
        }
    }

    /// Reads a literal, a variable, an array, or an expression in parentheses.
    fn primary(&mut self) -> Result<Expr, Diagnostic> {
        let before = self.tokens.last;
        let Some(token) = self.tokens.next() else {
            let end = Span::at(self.tokens.end);
            return Err(errors::missing_operand(&self.tokens, before, end));
        };
        let kind = match token.rule {
            Rule::number => ExprKind::Number {
                text: token.text.to_owned(),
            },
            Rule::string => literal(decode(token.text)),
            Rule::regex => regex(token.text),
            Rule::word => word(token.text),
            Rule::open_string => return Err(errors::unclosed_string(token)),
            _ if token.text == "[" => ExprKind::Array {
                items: self.list("]")?,
            },
            // Parentheses leave no node, only a wider span.
            _ if token.text == "(" => {
                let inner = self.expression()?;
                self.close(token.span, ")")?;
                inner.kind
            }
            _ => return Err(errors::missing_operand(&self.tokens, before, token.span)),
        };
        Ok(self.finish(token.span, kind))
    }
}

/// Whether `token` may follow a dot. There `void` and `typeof` are names like any other.
fn is_member_name(token: ScriptToken<'_>) -> bool {
    matches!(token.rule, Rule::word | Rule::prefix_word)
        && !token.text.starts_with(|c: char| c.is_ascii_digit())
}

fn literal(value: impl Into<Value>) -> ExprKind {
    let value = value.into();
    ExprKind::Literal { value }
}

/// The node for `/pattern/flags`.
fn regex(text: &str) -> ExprKind {
    let (pattern, flags) = text[1..].rsplit_once('/').unwrap_or_default();
    ExprKind::Regex {
        pattern: pattern.to_owned(),
        flags: flags.to_owned(),
    }
}

fn word(text: &str) -> ExprKind {
    match text {
        "true" => literal(true),
        "false" => literal(false),
        "null" => literal(Value::Null),
        _ => ExprKind::Variable {
            name: text.to_owned(),
        },
    }
}

/// The value of a string. Both engines' parser knows these escapes, and drops any other backslash,
/// so `"\d"` is `d`.
fn decode(quoted: &str) -> String {
    let mut value = String::new();
    let mut chars = quoted[1..quoted.len() - 1].chars();
    while let Some(c) = chars.next() {
        if c != '\\' {
            value.push(c);
            continue;
        }
        value.push(match chars.next().unwrap_or(c) {
            'n' => '\n',
            'r' => '\r',
            't' => '\t',
            'b' => '\u{8}',
            'f' => '\u{c}',
            'v' => '\u{b}',
            other => other,
        });
    }
    value
}
