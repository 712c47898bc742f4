//! Which codes the user has silenced, and which made errors.

use crate::diagnostic::{Code, Diagnostic, Severity};

/// What becomes of a code's findings.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Level {
    /// They are dropped.
    Allow,
    /// They are errors.
    Deny,
}

#[derive(Debug, Clone)]
struct Choice {
    code: Code,
    level: Level,
}

/// The user's choices. Of several for one code, the last wins.
#[derive(Debug, Clone, Default)]
pub(super) struct Levels {
    choices: Vec<Choice>,
}

impl Levels {
    pub(super) fn set(&mut self, code: Code, level: Level) {
        self.choices.push(Choice { code, level });
    }

    /// Adds choices over which all that are here already win.
    pub(super) fn fall_back_on(&mut self, others: Self) {
        self.choices.splice(..0, others.choices);
    }

    pub(super) fn allows(&self, code: Code) -> bool {
        self.of(code) == Some(Level::Allow)
    }

    pub(super) fn denies(&self, code: Code) -> bool {
        self.of(code) == Some(Level::Deny)
    }

    /// `found` as an error, if its code is denied.
    pub(super) fn raise(&self, found: Diagnostic) -> Diagnostic {
        match self.of(found.code()) {
            Some(Level::Deny) => found.with_severity(Severity::Error),
            Some(Level::Allow) | None => found,
        }
    }

    fn of(&self, code: Code) -> Option<Level> {
        // By name, as a caller may make one of their own codes twice, with different texts.
        let last = self
            .choices
            .iter()
            .rfind(|choice| choice.code.as_str() == code.as_str());
        last.map(|choice| choice.level)
    }
}
