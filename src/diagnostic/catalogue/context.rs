//! The findings that take more than a query: a document, a file or a dialect.

codes! {
    Note EMPTY_RESULT "empty-result" "jsonpath query --explain '$.boks' data.json"
    "The query is valid but selects nothing from this document. This is the segment where the \
     nodelist became empty."

    Error UNDEFINED_ALIAS "undefined-alias" "jsonpath lint .spectral.yaml"
    "A Spectral ruleset uses `#Name`, and its `aliases` do not define that name or define it in a \
     circle. It is only a warning if the ruleset extends another."

    Error UNREADABLE_FILE "unreadable-file" "jsonpath lint broken.yaml"
    "A file could not be read, parsed or written back. The other files are still checked."

    Error UNSUPPORTED_SYNTAX "unsupported-syntax" "jsonpath check --dialect zabbix '$.a[::2]'"
    "Other kinds of JSONPath have this syntax, but the chosen dialect does not."

    Error UNRESOLVED_MACRO "unresolved-macro"
    "jsonpath query --dialect zabbix '$.{#NAME}' data.json"
    "Zabbix replaces macros before it parses a query, so running one takes their values: `--macro \
     '{#NAME}=value'`."

    Error UNSUPPORTED_REGEX "unsupported-regex"
    "jsonpath query --dialect jsoncons '$[?@ =~ /a(?=b)/]' data.json"
    "The pattern uses look-around, a back-reference or another feature that cannot run in linear \
     time. The original engine may accept it, so it passes `check`."

    Error EVALUATION_FAILED "evaluation-failed"
    "jsonpath query --dialect zabbix '$.missing.sum()' data.json"
    "The dialect's engine defines this as an error on this document, as with arithmetic on text."

    Error NO_EQUIVALENT "no-equivalent" "jsonpath migrate --dialect zabbix '$.prices.sum()'"
    "No RFC 9535 query has the meaning of this construct."

    Warning MEANING_DIFFERS "meaning-differs" "jsonpath migrate --dialect zabbix '$[?(@.id == 1)]'"
    "The migrated query differs from the original on some documents. The message says on which."
}
