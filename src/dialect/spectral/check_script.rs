//! What is wrong with the JavaScript in a query. Nothing catches its errors: they end Spectral's
//! run.

use super::tree::{Engine, Expr, ExprKind, Path, SelectorKind, Suffix};
use crate::Span;
use crate::diagnostic::{Code, Diagnostic, Fix};
use crate::iregexp::foreign::{Flavor, Refusal, scan};
use crate::syntax::strings::quoted;
use crate::text::nearest::nearest;
use crate::text::wording::quote;

const VARIABLES: [&str; 6] = [
    "@",
    "@parent",
    "@parentProperty",
    "@path",
    "@property",
    "@root",
];

/// nimma's tests of a type.
pub(super) const TYPE_TESTS: [&str; 8] = [
    "@array", "@boolean", "@integer", "@null", "@number", "@object", "@scalar", "@string",
];

/// The methods of JavaScript's strings, arrays, numbers, objects and regexes.
const METHODS: &str = "at charAt charCodeAt codePointAt concat endsWith entries every exec fill filter find \
     findIndex findLast findLastIndex flat flatMap forEach hasOwnProperty includes indexOf \
     isPrototypeOf isWellFormed join keys lastIndexOf localeCompare map match matchAll normalize \
     padEnd padStart pop propertyIsEnumerable push reduce reduceRight repeat replace replaceAll \
     reverse search shift slice some sort splice split startsWith substr substring test \
     toExponential toFixed toLocaleLowerCase toLocaleString toLocaleUpperCase toLowerCase \
     toPrecision toReversed toSorted toString toUpperCase trim trimEnd trimLeft trimRight \
     trimStart unshift valueOf values";

const ONLY_IN_NIMMA: &str = "Spectral gives a query that nimma cannot read to JSONPath Plus: one \
                             with a blank outside its filters, a `\\`, `?`, `:` or `{` in a \
                             filter, a step after `^`, or two `..`";

pub(super) fn findings(text: &str, path: &Path) -> Vec<Diagnostic> {
    let mut checker = Checker {
        text,
        engine: path.engine,
        found: Vec::new(),
        done: 0,
    };
    for (index, script) in path.scripts() {
        let before = checker.found.len();
        let step = &path.steps[index];
        checker.expr(script);
        if let Some(SelectorKind::Script { .. }) = step.only() {
            checker.script_index(script);
        } else if checker.found.len() == before {
            checker.filter(path, index, script);
        }
        if matches!(script.kind, ExprKind::Invalid { .. }) && path.engine == Engine::JsonpathPlus {
            // The rest of it has been cut into steps that mean nothing.
            checker.repair_brackets(before);
            break;
        }
    }
    checker.found
}

struct Checker<'t> {
    text: &'t str,
    engine: Engine,
    found: Vec<Diagnostic>,
    /// The offset up to which the last finding reaches.
    done: usize,
}

impl<'t> Checker<'t> {
    fn source(&self, span: Span) -> &'t str {
        &self.text[span.range()]
    }

    fn report(
        &mut self,
        code: Code,
        span: Span,
        message: impl Into<String>,
        help: &str,
        fixes: impl IntoIterator<Item = Fix>,
    ) {
        self.done = span.end;
        self.found
            .push(Diagnostic::new(code, span, message, help).with_fixes(fixes));
    }

    /// Takes the repair for a script without its end from the standard's tolerant pass, as brackets
    /// and quotes pair up alike in both languages.
    fn repair_brackets(&mut self, index: usize) {
        const ALIKE: [Code; 4] = [
            Code::UNCLOSED_BRACKET,
            Code::UNCLOSED_STRING,
            Code::UNMATCHED_BRACKET,
            Code::MISPLACED_FILTER,
        ];
        let Some(found) = self
            .found
            .get_mut(index)
            .filter(|found| found.fix().is_none() && found.code() == Code::UNCLOSED_BRACKET)
        else {
            return;
        };
        let standard = crate::diagnose(self.text).into_diagnostics();
        if let Some(better) = standard
            .into_iter()
            .find(|it| ALIKE.contains(&it.code()) && it.fix().is_some())
        {
            *found = better.with_unsafe_fixes();
        }
    }

    fn script_index(&mut self, script: &Expr) {
        let is_condition = match &script.kind {
            ExprKind::Chain { operators, .. } => !"+-*/%".contains(operators[0]),
            ExprKind::Unary { operator, .. } => *operator == "!",
            ExprKind::Access { suffixes, .. } => {
                suffixes.iter().filter_map(Suffix::as_member).any(|name| {
                    ["match", "test", "includes", "startsWith", "endsWith"].contains(&name)
                })
            }
            _ => false,
        };
        if let Some(opener) = self.text[..script.span.start]
            .rfind('(')
            .filter(|_| is_condition)
        {
            let message = "without `?`, this condition is run once, to compute a name";
            self.report(
                Code::MISPLACED_FILTER,
                script.span,
                message,
                "add the `?`",
                [Fix::new(Span::at(opener), "?")],
            );
        }
    }

    /// Checks a filter as a whole. It is the selector of step `index`.
    fn filter(&mut self, path: &Path, index: usize, condition: &Expr) {
        let (span, source) = (condition.span, self.source(condition.span));
        let segments = path
            .steps
            .iter()
            .filter(|step| !step.selectors().is_empty());
        let is_last = path
            .steps
            .get(index + 1)
            .is_none_or(|next| next.selectors().is_empty());
        // Who writes `.[` means the children, among which a null is too rare to warn of.
        let own = &path.steps[index];
        let is_everywhere =
            own.is_descendant() && (index == 0 || self.source(own.span).starts_with(".."));
        if self.engine == Engine::Nimma
            && condition.as_variable().is_some()
            && segments.take(2).count() > 1
        {
            let message = format!("Spectral aborts on a filter that is just {}", quote(source));
            self.report(
                Code::UNSUPPORTED_SYNTAX,
                span,
                message,
                "make it an expression",
                [Fix::new(Span::at(span.start), "!!")],
            );
        } else if let Some((call, pattern)) = key_match(condition)
            .filter(|_| is_everywhere && !(is_last && self.engine == Engine::Nimma))
        {
            let message = "here an array's index is a number, and `.match()` on it aborts \
                           Spectral's whole run";
            let fix = Fix::new(call, format!("{}.test(@property)", self.source(pattern)));
            self.report(
                Code::MAY_ABORT,
                call,
                message,
                "let the pattern test the key",
                [fix],
            );
        } else if is_everywhere
            && (is_last || self.engine == Engine::JsonpathPlus)
            && starts_with_member(condition)
        {
            let message =
                "this filter aborts Spectral's whole run on a document that holds a `null`";
            let needs_parentheses = matches!(&condition.kind, ExprKind::Chain { operators, .. } if operators[0] == "||");
            let fix = Fix::new(
                span,
                if needs_parentheses {
                    format!("@ && ({source})")
                } else {
                    format!("@ && {source}")
                },
            );
            self.report(Code::MAY_ABORT, span, message, "test `@` first", [fix]);
        }
    }

    fn expr(&mut self, expr: &Expr) {
        match &expr.kind {
            ExprKind::Invalid { why } => self.found.push(why.clone()),
            ExprKind::Variable { name } if expr.span.start >= self.done => {
                self.variable(name, expr.span)
            }
            ExprKind::Regex { pattern, flags } if !flags.contains(['u', 'v']) => {
                if let Err(Refusal::Invalid(why)) = scan(pattern, Flavor::JavaScript) {
                    let message = format!("{} is not a valid pattern: {why}", quote(pattern));
                    self.report(
                        Code::UNSUPPORTED_SYNTAX,
                        expr.span,
                        message,
                        "correct it",
                        None,
                    );
                }
            }
            ExprKind::Unary {
                operator: "typeof", ..
            } if self.engine == Engine::Nimma => {
                let help = "test a type with `@string()` and its kin, or with `.constructor.name`";
                self.report(
                    Code::FOREIGN_OPERATOR,
                    expr.span,
                    "nimma has no `typeof`",
                    help,
                    None,
                );
            }
            ExprKind::Chain {
                operators,
                operands,
            } => {
                self.expr(&operands[0]);
                for (operator, pair) in operators.iter().zip(operands.windows(2)) {
                    self.operator(&pair[0], operator, &pair[1]);
                    self.expr(&pair[1]);
                }
                return;
            }
            ExprKind::Access { base, suffixes } => self.access(expr.span, base, suffixes),
            _ => {}
        }
        for part in expr.parts() {
            self.expr(part);
        }
    }

    fn operator(&mut self, left: &Expr, operator: &str, right: &Expr) {
        let between = Span::new(left.span.end, right.span.start);
        let start = between.start + self.source(between).find(operator).unwrap_or(0);
        let (span, whole) = (
            Span::new(start, start + operator.len()),
            left.span.to(right.span),
        );
        match (operator, &right.kind) {
            ("in" | "~=", _) if self.engine == Engine::JsonpathPlus => {
                let message =
                    format!("`{operator}` is nimma's, and this query runs on JSONPath Plus");
                self.report(Code::FOREIGN_OPERATOR, span, message, ONLY_IN_NIMMA, None);
            }
            ("~=", ExprKind::Regex { .. } | ExprKind::Literal { .. }) => {}
            ("~=", _) => self.report(
                Code::REGEX_OPERATOR,
                span,
                "`~=` takes a literal pattern",
                "write it as a string",
                None,
            ),
            ("&" | "|", _) if !matches!(right.kind, ExprKind::Number { .. }) => {
                let message =
                    format!("`{operator}` works on bits, and always runs both of its sides");
                self.report(
                    Code::MISREAD_SELECTOR,
                    span,
                    message,
                    "double it",
                    [Fix::new(span, operator.repeat(2))],
                );
            }
            ("===" | "!==", ExprKind::Number { text })
                if left.as_variable() == Some("@property") && text.len() == 3 =>
            {
                let message =
                    format!("a member's name is a string, so it is never the number {text}");
                self.report(
                    Code::MISREAD_SELECTOR,
                    whole,
                    message,
                    "put it in quotes",
                    [Fix::new(right.span, quoted(text))],
                );
            }
            _ => {}
        }
    }

    fn access(&mut self, span: Span, base: &Expr, suffixes: &[Suffix]) {
        match (base.as_variable(), suffixes[0].as_call()) {
            (Some(name), Some(_)) if name.starts_with('@') => {
                self.type_test(name, base.span.to(suffixes[0].span))
            }
            (Some(name), Some(arguments)) => {
                self.function(name, base.span.to(suffixes[0].span), arguments)
            }
            (Some("@"), None)
                if matches!(suffixes[0].as_member(), Some("property" | "parentProperty"))
                    && self.source(suffixes[0].span).starts_with('.') =>
            {
                let (dot, place) = (
                    Span::new(base.span.end, base.span.end + 1),
                    base.span.to(suffixes[0].span),
                );
                let message = format!(
                    "{} is a member of that name, and not the node's key",
                    quote(self.source(place))
                );
                let found = Diagnostic::new(
                    Code::MISREAD_SELECTOR,
                    place,
                    message,
                    "for the key, remove the dot",
                );
                self.found.push(found.with_fix(Fix::new(dot, "")));
            }
            _ => {}
        }
        for (index, suffix) in suffixes.iter().enumerate() {
            let Some(name) = suffix.as_member() else {
                continue;
            };
            let is_called = suffixes
                .get(index + 1)
                .is_some_and(|next| next.as_call().is_some());
            if name == "constructor" && self.engine == Engine::JsonpathPlus {
                let message = "JSONPath Plus, which runs this query, refuses `.constructor`";
                self.report(
                    Code::UNSUPPORTED_SYNTAX,
                    suffix.span,
                    message,
                    ONLY_IN_NIMMA,
                    None,
                );
            } else if is_called
                && name == "test"
                && index == 0
                && base.as_variable().is_some_and(|it| it.starts_with('@'))
            {
                self.report(
                    Code::METHOD_CALL,
                    suffix.span,
                    "only a pattern has the method `test`",
                    "call `.match()`",
                    [Fix::new(suffix.span, ".match")],
                );
            } else if is_called
                && !base.as_variable().is_some_and(is_global)
                && !METHODS.split_whitespace().any(|method| method == name)
            {
                self.unknown_method(name, suffix.span, suffixes[index + 1].span);
            }
        }
        self.hyphenated_name(span, suffixes);
    }

    /// Reports `@.x-id`, which JavaScript reads as `@.x` minus the variable `id`.
    fn hyphenated_name(&mut self, access: Span, suffixes: &[Suffix]) {
        let (last, after) = (suffixes[suffixes.len() - 1].span, &self.text[access.end..]);
        if !self.source(last).starts_with('.')
            || !after
                .strip_prefix('-')
                .is_some_and(|it| it.starts_with(char::is_alphabetic))
            || last.end <= self.done
        {
            return;
        }
        let tail = after
            .find(|c: char| !c.is_alphanumeric() && !"-_".contains(c))
            .unwrap_or(after.len());
        let span = Span::new(last.start, last.end + tail);
        let name = &self.source(span)[1..];
        let message = format!(
            "a filter is JavaScript, where {} is a subtraction",
            quote(name)
        );
        self.report(
            Code::UNQUOTED_NAME,
            span,
            message,
            "put the name in brackets",
            [Fix::new(span, format!("[{}]", quoted(name)))],
        );
    }

    fn unknown_method(&mut self, name: &str, member: Span, arguments: Span) {
        let meant = match name {
            "contains" => Some("includes"),
            "matches" => Some("match"),
            _ => nearest(name, METHODS.split_whitespace()),
        };
        let (help, fix) = match (name, meant) {
            ("length" | "size", _) => (
                "the size is a member, without parentheses",
                Some(Fix::new(member.to(arguments), ".length")),
            ),
            (_, Some(meant)) => (
                "did you mean this?",
                Some(Fix::new(member, format!(".{meant}"))),
            ),
            _ => (
                "call `match`, `includes`, `startsWith`, `endsWith` or `indexOf`",
                None,
            ),
        };
        self.report(
            Code::METHOD_CALL,
            member,
            format!("JavaScript has no method {}", quote(name)),
            help,
            fix,
        );
    }

    fn type_test(&mut self, name: &str, call: Span) {
        if !TYPE_TESTS.contains(&name) {
            let meant = TYPE_TESTS
                .into_iter()
                .find(|test| test.starts_with(name))
                .or_else(|| nearest(name, TYPE_TESTS));
            let help = "the tests are `@object()`, `@array()`, `@string()`, `@number()`, \
                        `@integer()`, `@boolean()`, `@null()` and `@scalar()`";
            let fix = meant.map(|meant| Fix::new(call, format!("{meant}()")));
            self.report(
                Code::TYPE_SELECTOR,
                call,
                format!("Spectral has no test {}", quote(name)),
                help,
                fix,
            );
        } else if self.engine == Engine::JsonpathPlus {
            let message =
                format!("in a filter `{name}()` is nimma's, and this query runs on JSONPath Plus");
            self.report(
                Code::TYPE_SELECTOR,
                call,
                message,
                ONLY_IN_NIMMA,
                (name == "@object").then(|| Fix::new(call, "@ ")),
            );
        }
        self.done = call.end;
    }

    fn function(&mut self, name: &str, call: Span, arguments: &[Expr]) {
        let subject = arguments
            .first()
            .map(|first| self.source(first.span))
            .unwrap_or_default();
        let pattern = arguments
            .get(1)
            .and_then(Expr::as_string)
            .map(|pattern| pattern.replace('/', "\\/"));
        let replacement = match (name, pattern) {
            ("length", _) if arguments.len() == 1 => Some(format!("{subject}.length")),
            ("match", Some(pattern)) => Some(format!("/^({pattern})$/.test({subject})")),
            ("search", Some(pattern)) => Some(format!("/{pattern}/.test({subject})")),
            ("not", _) if arguments.len() == 1 => Some(format!("!({subject})")),
            _ => None,
        };
        let help = "a filter is JavaScript, with members and methods but no functions";
        let message = format!("Spectral has no function {}", quote(name));
        self.report(
            Code::UNKNOWN_FUNCTION,
            call,
            message,
            help,
            replacement.map(|it| Fix::new(call, it)),
        );
    }

    fn variable(&mut self, name: &str, span: Span) {
        let (before, after) = (self.text[..span.start].trim_end(), &self.text[span.end..]);
        let is_known = VARIABLES.contains(&name)
            || name == "undefined"
            || (self.engine == Engine::Nimma && (name == "index" || TYPE_TESTS.contains(&name)));
        // JSONPath Plus finds `@` by what follows it, and the filter's own `)` does not count.
        let is_found = after.starts_with(['.', '[', ' ', '\t'])
            || (after.starts_with(')') && !after.starts_with(")]"));
        if name == "@" && self.engine == Engine::JsonpathPlus && !is_found {
            let message = "JSONPath Plus, which runs this query, needs a blank after this `@`";
            return self.report(
                Code::UNSUPPORTED_SYNTAX,
                span,
                message,
                "add one",
                [Fix::new(span, "@ ")],
            );
        }
        if is_known {
            return;
        }
        if is_global(name) {
            let message = format!(
                "a Spectral filter cannot reach JavaScript's {}",
                quote(name)
            );
            return self.report(
                Code::UNSUPPORTED_SYNTAX,
                span,
                message,
                "use the members and methods of `@`, or a test such as `@array()`",
                None,
            );
        }
        // A string without its quotes may have hyphens.
        let is_compared =
            before.ends_with('=') && !name.starts_with('@') && self.source(span) == name;
        let tail = after
            .find(|c: char| !is_compared || !(c.is_alphanumeric() || "-_".contains(c)))
            .unwrap_or(0);
        let span = Span::new(span.start, span.end + tail);
        let name = if tail > 0 { self.source(span) } else { name };
        let is_curly = |c: char| "‘’“”".contains(c);
        let literal =
            nearest(name, ["true", "false", "null", "undefined"]).filter(|_| name.len() > 3);
        let (code, help, readings) = if name == "$" {
            (
                Code::CONTEXT_VARIABLE,
                "the document is `@root`",
                vec!["@root".to_owned()],
            )
        } else if let Some(word) = name.strip_prefix('@') {
            let variable = match word {
                "key" | "prop" => Some("@property"),
                _ => nearest(name, VARIABLES[1..].iter().copied()),
            };
            let readings = variable
                .map(str::to_owned)
                .into_iter()
                .chain([format!("@.{word}")]);
            (
                Code::CONTEXT_VARIABLE,
                "a member takes a dot after `@`, and the key is `@property`",
                readings.collect(),
            )
        } else if name.starts_with(is_curly) {
            (
                Code::TYPOGRAPHIC_QUOTE,
                "use `'` or `\"`",
                vec![quoted(name.trim_matches(is_curly))],
            )
        } else if let Some(literal) = literal {
            (
                Code::MISSPELT_LITERAL,
                "did you mean this?",
                vec![literal.to_owned(), quoted(name)],
            )
        } else if before.ends_with(['=', '[', ',']) || before.ends_with(char::is_alphanumeric) {
            (
                Code::UNQUOTED_STRING,
                "put a string in quotes",
                vec![quoted(name)],
            )
        } else if VARIABLES.contains(&format!("@{name}").as_str()) {
            (
                Code::CONTEXT_VARIABLE,
                "start it with `@`",
                vec![format!("@{name}"), format!("@.{name}")],
            )
        } else {
            (
                Code::MISSING_CURRENT_NODE,
                "for a member of the tested node, start with `@.`",
                vec![format!("@.{name}")],
            )
        };
        let message = format!("{} is not defined in a Spectral filter", quote(name));
        self.report(
            code,
            span,
            message,
            help,
            readings.into_iter().map(|reading| Fix::new(span, reading)),
        );
    }
}

/// Whether the first thing that `expr` does is to read a member of `@`.
fn starts_with_member(expr: &Expr) -> bool {
    match &expr.kind {
        ExprKind::Access { base, .. } if base.as_variable() == Some("@") => true,
        _ => expr
            .parts()
            .first()
            .is_some_and(|first| starts_with_member(first)),
    }
}

fn is_global(name: &str) -> bool {
    [
        "Array", "JSON", "Math", "Number", "Object", "RegExp", "String",
    ]
    .contains(&name)
}

/// If the first thing that `expr` does is `@property.match(/…/)`: the spans of the call and the
/// pattern.
fn key_match(expr: &Expr) -> Option<(Span, Span)> {
    let ExprKind::Access { base, suffixes } = &expr.kind else {
        return key_match(expr.parts().first()?);
    };
    let [method, call] = &suffixes[..] else {
        return None;
    };
    let [
        pattern @ Expr {
            kind: ExprKind::Regex { .. },
            ..
        },
    ] = call.as_call()?
    else {
        return None;
    };
    (base.as_variable() == Some("@property") && method.as_member() == Some("match"))
        .then_some((base.span.to(call.span), pattern.span))
}
