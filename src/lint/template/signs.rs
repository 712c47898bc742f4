//! Whether a text is a template, and so need not be YAML as it stands.
//!
//! Descriptions quote templates and have placeholders of their own, so what stands in prose is no
//! sign. The text cannot be parsed, and prose is told by its lines alone.

use std::path::Path;

use super::actions;

/// Whether the file called `name` has an action of Helm, Go or Jinja outside its prose.
pub(in crate::lint) fn is_template(name: &str, text: &str) -> bool {
    let code = without_prose(text);
    let starts_with_action = |line: &str| {
        ["{{", "{%"]
            .iter()
            .any(|mark| line.trim_start().starts_with(mark))
    };
    if code.lines().any(starts_with_action) {
        return true;
    }
    let actions = actions::find(&code);
    actions.iter().any(actions::Action::is_unmistakable)
        || (!actions.is_empty() && is_among_templates(name))
}

/// Whether the file is where Helm and Ansible keep their templates.
pub(super) fn is_among_templates(name: &str) -> bool {
    Path::new(name).iter().any(|part| part == "templates")
}

/// `text` without its comments, its block scalars and the values of its descriptions.
fn without_prose(text: &str) -> String {
    let mut code = String::new();
    // While in prose: the column of its key, beyond which all lines belong to it.
    let mut prose_column = None;
    for line in text.split_inclusive('\n') {
        let content = line.trim_start_matches([' ', '-']);
        let column = line.len() - content.len();
        let indentation = line.len() - line.trim_start_matches(' ').len();
        // `{{-` at the start of a line is a template's even there.
        let is_prose =
            prose_column.is_some_and(|key| indentation > key) && !content.starts_with("{{-");
        if is_prose || content.trim().is_empty() || content.starts_with('#') {
            continue;
        }
        prose_column = starts_prose(content).then_some(column);
        if prose_column.is_none() {
            code += line;
        }
    }
    code
}

fn starts_prose(content: &str) -> bool {
    let Some((key, value)) = content.split_once(':') else {
        return false;
    };
    let value = value.trim();
    let is_block = value.starts_with(['|', '>']);
    is_block || (["description", "summary"].contains(&key) && !value.is_empty())
}
