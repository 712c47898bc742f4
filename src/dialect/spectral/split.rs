//! Cuts a query into tokens as JSONPath Plus does.
//!
//! That engine has no grammar, and refuses nothing. It rewrites the text in several passes until a
//! `;` stands between each two tokens. The same passes are made here, on characters that remember
//! where they came from. For `$..a['b.c'][?(@.d)]^` they give, with `#` for the script:
//!
//! ```text
//! set_scripts_aside    $..a['b.c'][#]^
//! cut_at_separators    $;;a;b.c'];#]^
//! cut_at_parents       $;;a;b.c'];#];^;
//! mark_descents        $;..;a;b.c'];#];^;
//! drop_closers         $;..;a;b.c;#;^
//! ```
//!
//! The engine's oddities follow from this: `.[` is a descent, a missing `]` does no harm, and the
//! inner quotes of `['a','b']` stay in the names.

use crate::Span;
use crate::repair::extensions::PLUS_TYPES;

/// What stands between two `;` once all passes are made.
pub(super) struct PathToken {
    /// It may lack characters that the query has at `span`.
    pub(super) text: String,
    pub(super) span: Span,
    /// Where its `?(…)` or `(…)` is, if it has one. The rest of such a token is ignored.
    pub(super) script: Option<Span>,
}

/// One character of the text that is being rewritten.
#[derive(Clone, Copy)]
struct Cell {
    c: char,
    /// What it stands for in the query. This is empty for a `;` that replaces nothing.
    span: Span,
    kind: CellKind,
}

#[derive(Clone, Copy, PartialEq)]
enum CellKind {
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
            kind: CellKind::Plain,
        }
    }

    /// A `;` that is put in at `offset`.
    fn separator(offset: usize) -> Self {
        Self::new(';', Span::at(offset))
    }

    /// Whether it is one of these characters, and the passes can see it.
    fn is(&self, any_of: &str) -> bool {
        self.kind == CellKind::Plain && any_of.contains(self.c)
    }
}

/// Whether there is a cell at `index`, and it is one of these characters.
fn has(cells: &[Cell], index: usize, any_of: &str) -> bool {
    cells.get(index).is_some_and(|cell| cell.is(any_of))
}

/// The index after the cell at `index` if that is one of these characters, and else `index`.
fn skip(cells: &[Cell], index: usize, any_of: &str) -> usize {
    index + usize::from(has(cells, index, any_of))
}

pub(super) fn tokens(text: &str) -> Vec<PathToken> {
    let mut cells = mark_type_tests(text);
    cells = set_scripts_aside(&cells);
    protect_quoted_names(&mut cells);
    cells = cut_at_separators(&cells);
    cells = cut_at_parents(&cells);
    cells = mark_descents(&cells);
    cells = drop_closers(cells);

    let mut tokens = Vec::new();
    let mut previous_end = 0;
    for piece in cells.split(|cell| cell.is(";")) {
        let span = match (piece.first(), piece.last()) {
            (Some(first), Some(last)) => first.span.to(last.span),
            _ => Span::at(previous_end),
        };
        let script = piece.iter().find(|cell| cell.kind == CellKind::Script);
        tokens.push(PathToken {
            text: piece.iter().map(|cell| cell.c).collect(),
            span,
            script: script.map(|cell| cell.span),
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
        if let Some(length) = type_test_length(&text[offset..]) {
            cells.push(Cell::separator(offset));
            test_end = Some(offset + length);
        }
        let span = Span::of_char(text, offset);
        cells.push(Cell::new(c, span));
        if test_end == Some(span.end) {
            cells.push(Cell::separator(span.end));
        }
    }
    cells
}

/// The length of the test of a known type with which `text` starts, if it does.
fn type_test_length(text: &str) -> Option<usize> {
    let rest = text.strip_prefix('@')?;
    for name in PLUS_TYPES {
        if rest.starts_with(name) && rest[name.len()..].starts_with("()") {
            return Some("@()".len() + name.len());
        }
    }
    None
}

/// Makes each `[?(…)]` and `[(…)]` one cell in its brackets, so that no later pass cuts it. A `'`
/// serves in place of either bracket.
fn set_scripts_aside(cells: &[Cell]) -> Vec<Cell> {
    let nearest_end = nearest_script_ends(cells);
    let mut result = Vec::new();
    let mut at = 0;
    while let Some(cell) = cells.get(at) {
        let opener = skip(cells, at + 1, "?");
        if cell.is("['")
            && has(cells, opener, "(")
            && let Some(end) = nearest_end[opener + 1]
        {
            result.push(Cell::new('[', cell.span));
            result.push(Cell {
                c: '#',
                span: cells[at + 1].span.to(cells[end].span),
                kind: CellKind::Script,
            });
            result.push(Cell::new(']', cells[end + 1].span));
            at = end + ")]".len();
        } else {
            result.push(*cell);
            at += 1;
        }
    }
    result
}

/// For each index, that of the next `)` on its line that can end a script. One pass from the right
/// finds them all, where a search from each opener would take quadratic time.
///
/// Parentheses are not paired: a script ends at the nearest `)]` or `)'`, unless a `]` is the
/// second character after that. This is JSONPath Plus's rule. Its exception keeps the `)'` in
/// `[?(@.a == 'f(x)')]` from ending the script.
fn nearest_script_ends(cells: &[Cell]) -> Vec<Option<usize>> {
    let mut nearest = vec![None; cells.len() + 1];
    for (at, cell) in cells.iter().enumerate().rev() {
        if cell.is(")") && has(cells, at + 1, "]'") && !has(cells, at + 3, "]") {
            nearest[at] = Some(at);
        } else if !cell.is("\n\r") {
            nearest[at] = nearest[at + 1];
        }
    }
    nearest
}

/// In `['…']` or `["…"]` with no `'` or `]` inside, protects dots and tildes. The quotes become
/// single ones, as only those are dropped before a `]`.
fn protect_quoted_names(cells: &mut [Cell]) {
    let mut at = 0;
    while at < cells.len() {
        if !(has(cells, at, "[") && has(cells, at + 1, "'\"")) {
            at += 1;
            continue;
        }
        let opener = at + 1;
        let inside = opener + 1;
        let Some(length) = cells[inside..].iter().position(|cell| cell.is("']")) else {
            return;
        };
        // The search stops at the closing quote if that is a `'`, and just after it if it is a `"`.
        let stop = inside + length;
        let closer = if cells[stop].is("'") { stop } else { stop - 1 };
        if closer >= inside && has(cells, closer, "'\"") && has(cells, closer + 1, "]") {
            cells[opener].c = '\'';
            cells[closer].c = '\'';
            for cell in &mut cells[inside..closer] {
                if cell.is(".~") {
                    cell.kind = CellKind::Protected;
                }
            }
        }
        // Any other name that starts before there stops there too, and fares no better.
        at = stop - 1;
    }
}

/// Puts `;` for each `[` and each dot outside brackets, with the quotes beside them, and on both
/// sides of `~`.
fn cut_at_separators(cells: &[Cell]) -> Vec<Cell> {
    // Brackets are not paired either: a cell is inside them if the next bracket is a `]`.
    let mut is_in_brackets = vec![false; cells.len() + 1];
    for (at, cell) in cells.iter().enumerate().rev() {
        is_in_brackets[at] = cell.is("]") || (!cell.is("[") && is_in_brackets[at + 1]);
    }

    let mut result = Vec::new();
    let mut at = 0;
    while let Some(cell) = cells.get(at) {
        let mark = skip(cells, at, "'\"");
        if cell.is("[") || (has(cells, mark, ".") && !is_in_brackets[mark]) {
            at = skip(cells, mark + 1, "'\"");
            result.push(Cell::new(';', cell.span.to(cells[at - 1].span)));
        } else if cell.is("~") {
            result.push(Cell::separator(cell.span.start));
            result.push(*cell);
            result.push(Cell::separator(cell.span.end));
            at += 1;
        } else {
            result.push(*cell);
            at += 1;
        }
    }
    result
}

/// Puts `;` around each `^`. A row of them takes in one `;` on each side, so that `.^.` is no
/// descent.
fn cut_at_parents(cells: &[Cell]) -> Vec<Cell> {
    let mut result = Vec::new();
    let mut at = 0;
    while let Some(cell) = cells.get(at) {
        let mut parent = skip(cells, at, ";");
        if !has(cells, parent, "^") {
            result.push(*cell);
            at += 1;
            continue;
        }
        result.push(Cell::separator(cell.span.start));
        while has(cells, parent, "^") {
            result.push(cells[parent]);
            result.push(Cell::separator(cells[parent].span.end));
            parent += 1;
        }
        at = skip(cells, parent, ";");
    }
    result
}

/// Two or three `;` together become the token `..`.
fn mark_descents(cells: &[Cell]) -> Vec<Cell> {
    let mut result = Vec::new();
    let mut at = 0;
    while let Some(cell) = cells.get(at) {
        if cell.is(";") && has(cells, at + 1, ";") {
            at = skip(cells, at + 2, ";");
            let span = cell.span.to(cells[at - 1].span);
            result.extend(";..;".chars().map(|c| Cell::new(c, span)));
        } else {
            result.push(*cell);
            at += 1;
        }
    }
    result
}

/// Drops each `]`, each `'` before one, and a `;` or `'` at the very end.
fn drop_closers(mut cells: Vec<Cell>) -> Vec<Cell> {
    cells.pop_if(|last| last.is(";'"));
    let mut result = Vec::new();
    for (at, cell) in cells.iter().enumerate() {
        let is_closer = cell.is("]") || (cell.is("'") && has(&cells, at + 1, "]"));
        if !is_closer {
            result.push(*cell);
        }
    }
    result
}
