//! The words that Spectral's engines know: variables, types and methods.
//!
//! The checks and the evaluator share them, so that they agree on what is defined.

/// The variables that both engines give a filter. `@` is the first.
pub(super) const VARIABLES: [&str; 6] = [
    "@",
    "@parent",
    "@parentProperty",
    "@path",
    "@property",
    "@root",
];

/// nimma's tests of a type, which it takes in a filter and as a step.
pub(super) const NIMMA_TYPE_TESTS: [&str; 8] = [
    "@array", "@boolean", "@integer", "@null", "@number", "@object", "@scalar", "@string",
];

/// The methods of JavaScript's strings, arrays, numbers, objects and regexes.
pub(super) fn methods() -> impl Iterator<Item = &'static str> {
    const METHODS: &str = "\
        at charAt charCodeAt codePointAt concat endsWith entries every exec fill filter find \
        findIndex findLast findLastIndex flat flatMap forEach hasOwnProperty includes indexOf \
        isPrototypeOf isWellFormed join keys lastIndexOf localeCompare map match matchAll \
        normalize padEnd padStart pop propertyIsEnumerable push reduce reduceRight repeat replace \
        replaceAll reverse search shift slice some sort splice split startsWith substr substring \
        test toExponential toFixed toLocaleLowerCase toLocaleString toLocaleUpperCase toLowerCase \
        toPrecision toReversed toSorted toString toUpperCase trim trimEnd trimLeft trimRight \
        trimStart unshift valueOf values";
    METHODS.split_whitespace()
}

/// Whether `name` is one of JavaScript's global objects, which neither engine lets a filter reach.
pub(super) fn is_global(name: &str) -> bool {
    matches!(
        name,
        "Array" | "JSON" | "Math" | "Number" | "Object" | "RegExp" | "String"
    )
}

/// Whether JSONPath Plus knows an `@` that has the text `after` behind it.
///
/// It finds the variable by the character that follows, so `@==1` throws. The filter's own `)` is
/// no part of the script, so `!@` at the end throws too.
pub(super) fn plus_finds_current_node(after: &str) -> bool {
    after.starts_with(['.', '[', ' ', '\t', ')']) && !after.starts_with(")]")
}

/// Whether `c` can be a part of a name such as `x-id`, which to JavaScript is no single word.
pub(super) fn is_in_hyphenated_name(c: char) -> bool {
    c.is_alphanumeric() || c == '-' || c == '_'
}
