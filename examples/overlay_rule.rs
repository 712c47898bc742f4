//! A rule of your own, run beside the crate's: an overlay must not remove with a descendant
//! segment.

use jsonpath_grammar::Span;
use jsonpath_grammar::ast::SegmentKind;
use jsonpath_grammar::diagnostic::{Code, Diagnostic, Fix, Severity};
use jsonpath_grammar::lint::render::Colour;
use jsonpath_grammar::lint::{Fixes, Format, FoundQuery, Host, Linter, Results};

const BROAD_REMOVAL: Code = Code::new(
    "acme-broad-removal",
    Severity::Warning,
    "A removal under `..` also takes whatever is added to the document later.",
);

const OVERLAY: &str = "\
overlay: 1.0.0
actions:
  - target: $.info.x-logo
    update: {url: logo.png}
  - target: $.info..contact
    remove: true
";

fn broad_removal(query: &FoundQuery<'_>) -> Vec<Diagnostic> {
    let removes = query.owner.and_then(|action| action.text_of("remove")) == Some("true");
    let Some(ast) = query.ast.filter(|_| query.host == Host::Overlay && removes) else {
        return Vec::new();
    };
    let mut found = Vec::new();
    for segment in ast
        .segments()
        .iter()
        .filter(|segment| segment.kind == SegmentKind::Descendant)
    {
        let dots = Span::new(segment.span.start, segment.span.start + "..".len());
        let child = if query.text[dots.end..].starts_with('[') {
            ""
        } else {
            "."
        };
        let message = "this removes at every depth";
        let diagnostic = Diagnostic::new(BROAD_REMOVAL, dots, message, "remove only the child");
        // The fix selects fewer nodes, so it is not marked with `safe_because`.
        found.push(diagnostic.with_fix(Fix::new(dots, child)));
    }
    found
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let linter = Linter::new().with_rule(broad_removal);

    let results = Results::from_iter([linter.check("overlay.yaml", OVERLAY)?]);
    results.write(Format::Human(Colour::Off), &mut std::io::stdout())?;

    let fixed = linter.fix("overlay.yaml", OVERLAY, Fixes::All)?;
    println!("\n{}", fixed.text);
    assert!(fixed.text.contains("$.info['x-logo']") && fixed.text.contains("$.info.contact"));
    Ok(())
}
