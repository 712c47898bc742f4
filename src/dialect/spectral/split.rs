//! Cuts a query into tokens as JSONPath Plus does.
//!
//! That engine has no grammar, and refuses nothing. It rewrites the text in several passes until a
//! `;` stands between each two tokens. The same passes are made here, on characters that remember
//! where they came from.

use super::words::PLUS_TYPES;
use crate::Span;

pub(super) struct Token {
    pub(super) text: String,
    pub(super) span: Span,
    /// Where its `?(…)` or `(…)` is, if it has one. The rest of such a token is ignored.
    pub(super) script: Option<Span>,
}

#[derive(Clone, Copy)]
struct Cell {
    c: char,
    span: Span,
    role: Role,
}

#[derive(Clone, Copy, PartialEq)]
enum Role {
    Plain,
    /// A `.` or `~` in a quoted name, which cuts nothing.
    Protected,
    /// It stands for a whole script.
    Script,
}

impl Cell {
    fn new(c: char, span: Span) -> Self {
        Self {
            c,
            span,
            role: Role::Plain,
        }
    }

    fn is(&self, any_of: &str) -> bool {
        self.role == Role::Plain && any_of.contains(self.c)
    }
}

/// Whether the cell at `index` is one of these characters.
fn has(cells: &[Cell], index: usize, any_of: &str) -> bool {
    cells.get(index).is_some_and(|cell| cell.is(any_of))
}

pub(super) fn tokens(text: &str) -> Vec<Token> {
    let mut cells = set_scripts_aside(&mark_type_tests(text));
    protect_quoted_names(&mut cells);
    let cells = drop_closers(mark_descents(&cut(&cells)));
    let mut tokens = Vec::new();
    let mut previous_end = 0;
    for cells in cells.split(|cell| cell.is(";")) {
        let span = match (cells.first(), cells.last()) {
            (Some(first), Some(last)) => first.span.to(last.span),
            _ => Span::at(previous_end),
        };
        let script = cells
            .iter()
            .find(|cell| cell.role == Role::Script)
            .map(|cell| cell.span);
        tokens.push(Token {
            text: cells.iter().map(|cell| cell.c).collect(),
            span,
            script,
        });
        previous_end = span.end;
    }
    tokens
}

/// The characters of `text`, with a `;` on each side of `@string()` and its kin.
fn mark_type_tests(text: &str) -> Vec<Cell> {
    let mut cells = Vec::new();
    let mut test_end = None;
    for (offset, c) in text.char_indices() {
        let is_here = |name: &&str| {
            text[offset + 1..]
                .strip_prefix(name)
                .is_some_and(|rest| rest.starts_with("()"))
        };
        if c == '@'
            && let Some(name) = PLUS_TYPES.into_iter().find(is_here)
        {
            cells.push(Cell::new(';', Span::at(offset)));
            test_end = Some(offset + "@()".len() + name.len());
        }
        let span = Span::of_char(text, offset);
        cells.push(Cell::new(c, span));
        if test_end == Some(span.end) {
            cells.push(Cell::new(';', Span::at(span.end)));
        }
    }
    cells
}

/// Makes each `[?(…)]` and `[(…)]` one cell in its brackets. It ends at the nearest `)]` on its
/// line.
fn set_scripts_aside(cells: &[Cell]) -> Vec<Cell> {
    let is_end =
        |at: usize| has(cells, at, ")") && has(cells, at + 1, "]'") && !has(cells, at + 3, "]");
    let mut nearest_end = vec![None; cells.len() + 1];
    for at in (0..cells.len()).rev() {
        if !cells[at].is("\n\r") {
            nearest_end[at] = if is_end(at) {
                Some(at)
            } else {
                nearest_end[at + 1]
            };
        }
    }
    let (mut result, mut at) = (Vec::new(), 0);
    while let Some(cell) = cells.get(at) {
        let opener = at + 1 + usize::from(has(cells, at + 1, "?"));
        let end = if cell.is("['") && has(cells, opener, "(") {
            nearest_end[opener + 1]
        } else {
            None
        };
        let Some(end) = end else {
            result.push(*cell);
            at += 1;
            continue;
        };
        let script = Cell {
            c: '#',
            span: cells[at + 1].span.to(cells[end].span),
            role: Role::Script,
        };
        result.extend([
            Cell::new('[', cell.span),
            script,
            Cell::new(']', cells[end + 1].span),
        ]);
        at = end + 2;
    }
    result
}

/// In `['…']` or `["…"]` with no `'` or `]` inside, protects dots and tildes.
fn protect_quoted_names(cells: &mut [Cell]) {
    let mut at = 0;
    while at < cells.len() {
        if !(has(cells, at, "[") && has(cells, at + 1, "'\"")) {
            at += 1;
            continue;
        }
        let inside = at + 2;
        let Some(length) = cells[inside..].iter().position(|cell| cell.is("']")) else {
            return;
        };
        let stop = inside + length;
        let closer = if cells[stop].is("'") { stop } else { stop - 1 };
        if closer >= inside && has(cells, closer, "'\"") && has(cells, closer + 1, "]") {
            (cells[at + 1].c, cells[closer].c) = ('\'', '\'');
            for cell in cells[inside..closer]
                .iter_mut()
                .filter(|cell| cell.is(".~"))
            {
                cell.role = Role::Protected;
            }
        }
        // Any other name that starts before there stops there too, and fares no better.
        at = stop.max(inside).saturating_sub(1).max(at + 1);
    }
}

/// Puts `;` for each `[` and each dot outside brackets, with the quotes beside them, and on both
/// sides of `~` and `^`.
fn cut(cells: &[Cell]) -> Vec<Cell> {
    let mut is_in_brackets = vec![false; cells.len() + 1];
    for at in (0..cells.len()).rev() {
        is_in_brackets[at] = cells[at].is("]") || (!cells[at].is("[") && is_in_brackets[at + 1]);
    }
    let (mut result, mut at) = (Vec::<Cell>::new(), 0);
    while let Some(cell) = cells.get(at) {
        let dot = at + usize::from(cell.is("'\""));
        let mark = if has(cells, dot, ".") && !is_in_brackets[dot] {
            Some(dot)
        } else {
            cell.is("[").then_some(at)
        };
        if let Some(mark) = mark {
            let last = mark + usize::from(has(cells, mark + 1, "'\""));
            result.push(Cell::new(';', cell.span.to(cells[last].span)));
            at = last + 1;
        } else if cell.is("~") {
            result.extend([
                Cell::new(';', Span::at(cell.span.start)),
                *cell,
                Cell::new(';', Span::at(cell.span.end)),
            ]);
            at += 1;
        } else {
            result.push(*cell);
            at += 1;
        }
    }
    cut_at_parents(&result)
}

/// A `^` takes in one `;` on each side, so that `.^.` is no descent.
fn cut_at_parents(cells: &[Cell]) -> Vec<Cell> {
    let (mut result, mut at) = (Vec::new(), 0);
    while let Some(cell) = cells.get(at) {
        let mut parent = at + usize::from(cell.is(";"));
        if !has(cells, parent, "^") {
            result.push(*cell);
            at += 1;
            continue;
        }
        result.push(Cell::new(';', Span::at(cell.span.start)));
        while has(cells, parent, "^") {
            result.extend([
                cells[parent],
                Cell::new(';', Span::at(cells[parent].span.end)),
            ]);
            parent += 1;
        }
        at = parent + usize::from(has(cells, parent, ";"));
    }
    result
}

/// Two or three `;` together become the token `..`.
fn mark_descents(cells: &[Cell]) -> Vec<Cell> {
    let (mut result, mut at) = (Vec::new(), 0);
    while let Some(cell) = cells.get(at) {
        let run = cells[at..]
            .iter()
            .take(3)
            .take_while(|cell| cell.is(";"))
            .count();
        if run > 1 {
            let span = cell.span.to(cells[at + run - 1].span);
            result.extend(";..;".chars().map(|c| Cell::new(c, span)));
        } else {
            result.push(*cell);
        }
        at += run.max(1);
    }
    result
}

/// Drops each `]` with a `'` before it, and a `;` or `'` at the very end.
fn drop_closers(mut cells: Vec<Cell>) -> Vec<Cell> {
    cells.pop_if(|last| last.is(";'"));
    let is_closer =
        |at: usize| cells[at].is("]") || (cells[at].is("'") && has(&cells, at + 1, "]"));
    (0..cells.len())
        .filter(|at| !is_closer(*at))
        .map(|at| cells[at])
        .collect()
}
