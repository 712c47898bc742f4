//! The description of Zabbix's engine.

use serde::Serializer;
use serde_json::Value;

use super::tree::Tree;
use super::{check, eval, lower, migrate};
use crate::Limits;
use crate::diagnostic::Diagnostic;
use crate::dialect::conventions::{self, Call, Conventions, Function, Returns};
use crate::dialect::engine::{self, Engine, Parsed};
use crate::dialect::notes::Migration;
use crate::dialect::outcome::{Options, Outcome};
use crate::shape::spelling;

pub(in crate::dialect) struct Zabbix;

impl Engine for Zabbix {
    const NAME: &'static str = "zabbix";

    const CONVENTIONS: &'static Conventions = &Conventions {
        starts: conventions::ROOTED,
        needs_root: true,
        has_bare_filters: false,
        has_keywords: false,
        // A discovery macro, a user macro, and either of them inside a macro function.
        macro_openers: &["{#", "{$", "{{"],
        variable_marks: &[],
        segment: conventions::ascii_segment,
        quoted_name: spelling::string,
        functions: FUNCTIONS,
    };

    type Tree = Tree;

    fn parse(text: &str, limits: &Limits) -> Result<Tree, Diagnostic> {
        lower::parse(text, limits)
    }

    fn diagnose(text: &str) -> Vec<Diagnostic> {
        match Self::parse(text, &Limits::new()) {
            Ok(tree) => check::warnings(text, &tree.path),
            Err(error) => vec![error],
        }
    }

    fn evaluate<'a>(
        query: Parsed<'_, Tree>,
        document: &'a Value,
        options: Options,
    ) -> Result<Outcome<'a>, Diagnostic> {
        eval::evaluate(query, document, options)
    }

    fn migrate(query: Parsed<'_, Tree>) -> Result<Migration, Diagnostic> {
        migrate::migrate(query.tree, query.text, &query.standard_parser())
    }

    fn export<S: Serializer>(tree: &Tree, serializer: S) -> Result<S::Ok, S::Error> {
        engine::export(Self::NAME, &tree.path, serializer)
    }
}

const FUNCTIONS: &[Function] = &[
    Function {
        name: "avg",
        parameters: &[],
        result: Returns::Number,
        call: Call::AfterPath,
        summary: "The mean of the selected numbers.",
    },
    Function {
        name: "first",
        parameters: &[],
        result: Returns::Value,
        call: Call::AfterPath,
        summary: "The first of the selected values.",
    },
    Function {
        name: "length",
        parameters: &[],
        result: Returns::Number,
        call: Call::AfterPath,
        summary: "How many values are selected.",
    },
    Function {
        name: "max",
        parameters: &[],
        result: Returns::Number,
        call: Call::AfterPath,
        summary: "The largest of the selected numbers.",
    },
    Function {
        name: "min",
        parameters: &[],
        result: Returns::Number,
        call: Call::AfterPath,
        summary: "The smallest of the selected numbers.",
    },
    Function {
        name: "sum",
        parameters: &[],
        result: Returns::Number,
        call: Call::AfterPath,
        summary: "The sum of the selected numbers.",
    },
];
