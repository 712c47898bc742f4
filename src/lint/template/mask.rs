//! Makes YAML of a template by covering its actions, byte for byte, so that every offset stays.
//!
//! An action at the end of a line becomes line breaks, which YAML passes over at any indentation.
//! One within a line becomes letters, and so a part of whatever scalar it stands in. All branches
//! of an `if` stay, one after the other.

use super::actions::Action;
use crate::Span;

/// A place where an action may write lines of its own.
#[derive(Debug, Clone, Copy)]
pub(super) struct Hole {
    pub(super) offset: usize,
    /// Those lines are indented at least so far.
    pub(super) column: usize,
    /// Whether its text may join the scalar before it.
    pub(super) may_join: bool,
}

pub(super) struct Masked {
    pub(super) text: String,
    /// In the order of the text.
    pub(super) holes: Vec<Hole>,
}

/// An action, and how it stands on its line.
struct Standing<'t> {
    action: Action<'t>,
    line_start: usize,
    /// Whether only blanks come before it.
    starts_line: bool,
    /// Whether only blanks, other actions and a comment come after it.
    ends_line: bool,
}

pub(super) fn mask(text: &str, actions: &[Action<'_>]) -> Masked {
    let mut bytes = text.as_bytes().to_vec();
    let mut holes = Vec::new();
    for standing in standings(text, actions) {
        let Standing {
            action, line_start, ..
        } = standing;
        let Span { start, end } = action.span;
        // As in `name-{{ .x }}`. This looks at the masked text, where a covered action is a blank.
        let touches_text = !standing.starts_line && !bytes[start - 1].is_ascii_whitespace();
        let is_part_of_scalar = touches_text && action.writes() && !action.starts_new_line();

        if standing.ends_line && !is_part_of_scalar {
            // Its indentation goes too: at the start of a block scalar, blank lines may not be
            // long.
            let from = if standing.starts_line {
                line_start
            } else {
                start
            };
            bytes[from..end].fill(b'\n');
            if action.writes() {
                holes.push(hole(&standing));
            }
        } else if standing.starts_line && !action.writes() {
            // What follows keeps the indentation that the line has without the action.
            let indentation = start - line_start;
            bytes[line_start..end].fill(b'\n');
            bytes[end - indentation..end].fill(b' ');
            if action.trims_before {
                holes.push(hole(&standing));
            }
        } else {
            bytes[start..end].fill(b'x');
            if standing.starts_line {
                holes.push(hole(&standing));
            } else if standing.ends_line && action.writes_raw_template() {
                // Its further lines come after the scalar that it has become a part of.
                holes.push(Hole {
                    offset: end,
                    ..hole(&standing)
                });
            }
        }
    }
    let text = String::from_utf8(bytes).expect("only whole characters were covered");
    Masked { text, holes }
}

fn hole(standing: &Standing<'_>) -> Hole {
    let action = standing.action;
    let own_column = action.span.start - standing.line_start;
    let column = match action.indentation() {
        Some(indentation) => own_column.min(indentation),
        // Its text starts at the end of the line before, and may go on anywhere.
        None if action.trims_before => 0,
        None if action.writes_raw_template() && !standing.starts_line => 0,
        None => own_column,
    };
    Hole {
        offset: action.span.start,
        column,
        may_join: !action.starts_new_line() && (action.trims_before || !standing.starts_line),
    }
}

fn standings<'t>(text: &str, actions: &[Action<'t>]) -> Vec<Standing<'t>> {
    let mut standings = Vec::with_capacity(actions.len());
    let mut line_start = 0;
    let mut previous_end = 0;
    for action in actions {
        let mut is_first_on_line = previous_end == 0;
        if let Some(line_break) = text[previous_end..action.span.start].rfind(['\n', '\r']) {
            line_start = previous_end + line_break + 1;
            is_first_on_line = true;
        }
        let starts_line = is_first_on_line
            && text[line_start..action.span.start]
                .trim_start_matches([' ', '\t'])
                .is_empty();
        standings.push(Standing {
            action: *action,
            line_start,
            starts_line,
            ends_line: false,
        });
        previous_end = action.span.end;
    }

    // Whether an action ends its line can depend on the next one, so this goes backwards.
    let mut next_start = text.len();
    let mut next_ends_line = true;
    for standing in standings.iter_mut().rev() {
        let between = &text[standing.action.span.end..next_start];
        let rest = between.trim_start_matches([' ', '\t']);
        let is_comment = rest.starts_with('#') && rest.len() < between.len();
        standing.ends_line = if rest.is_empty() {
            next_ends_line
        } else {
            rest.starts_with(['\r', '\n']) || is_comment
        };
        next_start = standing.action.span.start;
        next_ends_line = standing.ends_line;
    }
    standings
}
