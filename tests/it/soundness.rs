//! `never-matches` is sound. The seeded test and the fuzz target both call this.

use jsonpath_grammar::diagnostic::Code;
use jsonpath_grammar::shape::Schema;
use jsonpath_grammar::{JsonPath, diagnose};
use serde_json::{Value, json};

/// Makes each choice by the next byte of its input.
struct Choices<'b>(std::slice::Iter<'b, u8>);

impl Choices<'_> {
    fn below(&mut self, count: usize) -> usize {
        self.0.next().map_or(0, |byte| usize::from(*byte) % count)
    }

    fn of<T: Clone>(&mut self, options: &[T]) -> T {
        options[self.below(options.len())].clone()
    }

    fn name(&mut self) -> &'static str {
        self.of(&["a", "b", "ab"])
    }

    fn scalar(&mut self) -> Value {
        self.of(&[
            json!(1),
            json!(2),
            json!(1.5),
            json!("a"),
            json!("b"),
            json!(""),
            json!(true),
            json!(null),
        ])
    }

    fn document(&mut self, depth: usize) -> Value {
        match self.below(if depth == 0 { 1 } else { 4 }) {
            0 => self.scalar(),
            1 => (0..self.below(3))
                .map(|_| self.document(depth - 1))
                .collect(),
            _ => (0..self.below(4))
                .map(|_| (self.name(), self.document(depth - 1)))
                .collect(),
        }
    }

    fn segments(&mut self, most: usize, depth: usize) -> String {
        let segment = |this: &mut Self| match this.below(if depth == 0 { 6 } else { 9 }) {
            0..3 => format!(".{}", this.name()),
            3 => this.of(&["[0]", "[1]", "[-1]", "[1:]"]).to_owned(),
            4 => this.of(&[".*", "..*", "['a',0]"]).to_owned(),
            5 => format!("..{}", this.name()),
            _ => format!(
                "{}[?{}]",
                this.of(&["", "", ".."]),
                this.condition(depth - 1)
            ),
        };
        (0..self.below(most + 1)).map(|_| segment(self)).collect()
    }

    fn condition(&mut self, depth: usize) -> String {
        let path = self.of(&[
            "@", "@", "@.a", "@.a", "@.b", "@.a.b", "@[0]", "@[-1]", "$.a",
        ]);
        let op = self.of(&["==", "==", "!=", "<", "<=", ">", ">="]);
        match self.below(if depth == 0 { 6 } else { 11 }) {
            0..3 => format!("{path} {op} {}", self.scalar()),
            3 => format!("{}@{}", self.of(&["", "!"]), self.segments(2, depth)),
            4 => format!(
                "{}({path}) {op} {}",
                self.of(&["length", "count"]),
                self.below(3)
            ),
            5 => format!("{}match({path}, 'a*')", self.of(&["", "!"])),
            6 => format!("!({})", self.condition(depth - 1)),
            _ => format!(
                "({}) {} ({})",
                self.condition(depth - 1),
                self.of(&["&&", "&&", "||"]),
                self.condition(depth - 1)
            ),
        }
    }

    /// `may_refer` is false where a reference could lead in a circle without reading any input.
    fn schema(&mut self, depth: usize, may_refer: bool) -> Value {
        if depth == 0 {
            return self.of(&[
                json!({"type": "number"}),
                json!({"type": "string"}),
                json!(true),
                json!(false),
                json!({"enum": ["a", 1]}),
            ]);
        }
        let keyword = |this: &mut Self| match this.below(14) {
            0 | 1 => (
                "type",
                this.of(&[
                    json!("object"),
                    json!("array"),
                    json!("integer"),
                    json!(["object", "null"]),
                ]),
            ),
            2 | 3 => (
                "properties",
                (0..2)
                    .map(|_| (this.name(), this.schema(depth - 1, true)))
                    .collect(),
            ),
            4 => ("additionalProperties", json!(false)),
            5 => (
                this.of(&["additionalProperties", "items", "items", "additionalItems"]),
                this.schema(depth - 1, true),
            ),
            6 => (
                "patternProperties",
                json!({this.of(&["^a", "b$"]): this.schema(depth - 1, true)}),
            ),
            7 => (
                this.of(&["prefixItems", "items"]),
                json!([this.schema(depth - 1, true)]),
            ),
            8 => ("const", this.document(1)),
            9 | 10 => (
                this.of(&["anyOf", "oneOf", "allOf"]),
                (0..2).map(|_| this.schema(depth - 1, may_refer)).collect(),
            ),
            11 => (
                this.of(&["if", "then", "else", "not", "unevaluatedProperties"]),
                this.schema(depth - 1, may_refer),
            ),
            12 if may_refer => ("$ref", json!("#")),
            _ => ("maxItems", json!(this.below(3))),
        };
        (0..1 + self.below(4)).map(|_| keyword(self)).collect()
    }
}

/// Checks a query, a schema and some documents that are made from `input`. Gives how many documents
/// a claim was tried on: one from the query alone, and one from the schema.
pub(crate) fn never_matches_is_sound(input: &[u8]) -> [usize; 2] {
    let mut choices = Choices(input.iter());
    let query = JsonPath::parse(&format!("${}", choices.segments(3, 3))).unwrap();
    let mut schema = choices.schema(3, false);
    let drafts = [
        "http://json-schema.org/draft-07/schema#",
        "https://json-schema.org/draft/2020-12/schema",
    ];
    schema["$schema"] = choices.of(&drafts).into();

    let by_itself = diagnose(query.as_str())
        .diagnostics()
        .iter()
        .any(|it| it.code() == Code::NEVER_MATCHES);
    let by_schema = Schema::new(&schema)
        .check(&query)
        .is_some_and(|it| it.code() == Code::NEVER_MATCHES);
    let (mut validator, mut compiler) = (boon::Schemas::new(), boon::Compiler::new());
    compiler.add_resource("urn:schema", schema.clone()).unwrap();
    // The other draft's form of `items` makes no schema.
    let index = by_schema
        .then(|| compiler.compile("urn:schema", &mut validator).ok())
        .flatten();
    let mut tried = [0, 0];
    for _ in 0..40 {
        let document = choices.document(3);
        let claims = [
            by_itself,
            index.is_some_and(|index| validator.validate(&document, index).is_ok()),
        ];
        assert!(
            claims == [false; 2] || query.exists(&document) == Ok(false),
            "{query} on {document} under {schema}"
        );
        tried = [0, 1].map(|kind| tried[kind] + usize::from(claims[kind]));
    }
    tried
}
