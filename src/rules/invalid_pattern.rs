use super::{Check, Context, Rule, literal_pattern, warning};
use crate::ast::Call;
use crate::diagnostic::{Code, Diagnostic, Fix};
use crate::iregexp::{self, Fault, convert};
use crate::syntax::strings;
use crate::text::wording::quote;

pub(super) const RULE: Rule = Rule {
    code: Code(&warning(
        "invalid-pattern",
        r"$[?match(@.zip, '\\d{5}')]",
        "The pattern is not I-Regexp (RFC 9485), so the call is false for every string. I-Regexp \
         has no `\\d`, `\\w`, `\\s` or `\\b`, no `(?…)` groups, no lazy quantifiers and no \
         back-references.",
    )),
    check: Check::Call(check),
};

fn check(context: &mut Context<'_>, call: &Call) -> Option<()> {
    let (pattern, span) = literal_pattern(call)?;
    if iregexp::outline(pattern, &context.parser.limits).err()? != Fault::Invalid {
        return None;
    }
    let message = format!(
        "{} is not an I-Regexp, so `{}()` is always false",
        quote(pattern),
        call.name()
    );
    let fix = convert::from_foreign(pattern, false)
        .map(|pattern| Fix::guess(span, strings::quoted(&pattern)));
    let help = match fix {
        Some(_) => "write it in I-Regexp",
        None => "use only characters, classes, `\\p{…}`, plain groups, `|` and greedy quantifiers",
    };
    context.report(Diagnostic::new(RULE.code, span, message, help).with_fix(fix))
}
