//! The ways in which a text fails to be a standard query.

codes! {
    Error UNEXPECTED_TOKEN "unexpected-token" "$['a';'b']"
    "Something stands where the grammar does not allow it, and nothing more specific is known."

    Error LIMIT_EXCEEDED "limit-exceeded"
    "jsonpath query '$[?match(@, \"(a{1000}){1000}\")]' data.json"
    "A query, pattern or file is too long or too deep, or an evaluation has used up its budget. \
     The limits keep hostile input from exhausting time, memory or stack."

    Error MISSING_ROOT "missing-root" "info.version"
    "Every query starts with `$`, the whole document. `@` exists only inside a filter."

    Error JSON_POINTER "json-pointer" "/paths/~1pets"
    "This is a JSON Pointer (RFC 6901), which is another language. A number in one can be a name \
     or an index, so check the fix against the document."

    Error PLACEHOLDER "placeholder" "$.orders[{{index}}]"
    "`{x}`, `{{x}}`, `${x}`, `<x>` and `%s` belong to whatever holds the query, which fills them \
    in first. Only that knows what will stand there, so there is no repair."

    Error STRAY_BLANK "stray-blank" "$[?@[ 'n' ] == 2]"
    "Blanks may stand between segments, around operators and inside brackets. They may not stand \
     at either end, after a dot, before a call's `(`, or inside the brackets of a query that is \
     used for its value. Only space, tab, CR and LF are blanks."

    Error UNCLOSED_BRACKET "unclosed-bracket" "$.a[0"
    "A `[` or `(` is never closed. The error points at the opener."

    Error UNMATCHED_BRACKET "unmatched-bracket" "$.a[0]]"
    "A `]` or `)` closes nothing."

    Error UNCLOSED_STRING "unclosed-string" "$['a]"
    "A string has no closing quote of the kind that opened it. The error points at the opener."

    Error INVALID_ESCAPE "invalid-escape" r"$[?match(@, 'a\.b')]"
    "A string has the escapes `\\b \\f \\n \\r \\t \\/ \\\\`, its own quote, and `\\uXXXX` with \
     surrogates only in pairs. A backslash that is meant for a pattern must be doubled."

    Error UNESCAPED_QUOTE "unescaped-quote" "$[?@.note == 'it's late']"
    "A quote of the kind that opened the string ends it. To keep one inside, put a backslash \
     before it, or use the other kind of quotes around the string."

    Error CONTROL_CHARACTER "control-character" "$['a\tb']"
    "Tabs, line breaks and other characters below U+0020 must be escaped inside a string."

    Error TYPOGRAPHIC_QUOTE "typographic-quote" "$[‘a’]"
    "Strings take the ASCII quotes `'` or `\"`. Word processors and chat tools curl them."

    Error UNQUOTED_NAME "unquoted-name" "$.headers.x-id"
    "A name after a dot consists of letters, digits, `_` and non-ASCII characters, and does not \
     start with a digit. Any other name, and every name in brackets, needs quotes."

    Error QUOTED_NAME "quoted-name" "$.a.'b c'"
    "A quoted name goes in brackets. Only some older engines take one after a dot."

    Error DOT_BEFORE_BRACKET "dot-before-bracket" "$.a.['b']"
    "A bracket follows the previous segment directly. Most older engines ignore a dot before it, \
    but some read `.[` as `..[`."

    Error MISSING_DOT "missing-dot" "$.a[0]name"
    "A name that is not in brackets needs a dot before it."

    Error MISSING_NAME "missing-name" "$.paths."
    "`.` must be followed by a name or `*`, and `..` by a name, `*` or brackets."

    Error EXTRA_DOTS "extra-dots" "$.paths...responses"
    "One dot selects children and two select descendants. There is no form with more."

    Error MISPLACED_FILTER "misplaced-filter" "$.books[@.price < 10]"
    "A condition is a filter: it stands in brackets, after `?`, and selects the children for \
     which it holds. A query as a whole gives nodes, never true or false."

    Error EMPTY_BRACKETS "empty-brackets" "$.items[]"
    "Brackets hold at least one selector. jq's `[]` is `[*]` in JSONPath."

    Error EXTRA_COMMA "extra-comma" "$['a','b',]"
    "A comma stands only between two selectors or two arguments."

    Error MISSING_COMMA "missing-comma" "$['a' 'b']"
    "Selectors, and arguments, are separated by commas."

    Error LEADING_ZERO "leading-zero" "$[01]"
    "As in JSON, a number has no leading zeros, and an index is never `-0`."

    Error INVALID_NUMBER "invalid-number" "$[?@.a > .5]"
    "Numbers are written as in JSON: decimal, without `+`, and with digits on both sides of a \
     point. An index, slice bound or step is an integer."

    Error INTEGER_OUT_OF_RANGE "integer-out-of-range" "$[9007199254740992]"
    "An index, slice bound or step lies within ±(2^53 − 1), where every JSON implementation is \
     exact."

    Error MISSING_OPERAND "missing-operand" "$[?@.a == ]"
    "A filter, an operator or a pair of parentheses has nothing to work on."

    Error MISSING_OPERATOR "missing-operator" "$[?@.n 3]"
    "Two operands stand side by side with no operator between them."

    Error SINGLE_EQUALS "single-equals" "$[?@.a = 1]"
    "Equality is `==`."

    Error STRICT_EQUALITY "strict-equality" "$[?@.a === 1]"
    "`===` and `!==` are JavaScript. In standard JSONPath `==` and `!=` never convert types, so \
     they mean just that."

    Error FOREIGN_OPERATOR "foreign-operator" "$[?@.a > 1 and @.b < 2]"
    "The operators are `== != < <= > >= && || !`. This one comes from another language."

    Error REGEX_OPERATOR "regex-operator" "$[?@.s =~ /ab+c/]"
    "There is no `=~` and no `/pattern/` literal. `search()` finds a pattern anywhere in a string \
     and `match()` tests the whole string. Engines differ on which of the two `=~` is."

    Error IN_OPERATOR "in-operator" "$[?@.k in ['a','b']]"
    "There are no membership operators such as `in`, `nin`, `contains` or `anyof`. Join \
     comparisons with `||`, or test an array's elements with a nested filter: `@.tags[?@ == \
     'a']`."

    Error MISSPELT_LITERAL "misspelt-literal" "$[?@.a == True]"
    "The literals are `true`, `false` and `null`, in lower case."

    Error UNQUOTED_STRING "unquoted-string" "$[?@.kind == book]"
    "A string needs quotes."

    Error MISSING_CURRENT_NODE "missing-current-node" "$[?price < 10]"
    "Inside a filter, a member of the node being tested is reached through `@`."

    Error UNDEFINED_VALUE "undefined-value" "$[?@.a === void 0]"
    "`undefined` and `void 0` are JavaScript. A query on its own tests that a member exists, and \
     with `!` that it does not."

    Error STRUCTURED_LITERAL "structured-literal" "$[?@.a == [1, 2]]"
    "There are no array or object literals. Compare the elements one by one, or compare with \
     another part of the document."

    Error NEGATED_COMPARISON "negated-comparison" "$[?!@.n == 2]"
    "`!` applies to a test or to parentheses, never to the operand of a comparison."

    Error DOUBLE_NEGATION "double-negation" "$[?!!@.a]"
    "`!!` is JavaScript's test for truthiness. A query on its own tests existence, which also \
     holds for `false`, `0` and `null`."

    Error CHAINED_COMPARISON "chained-comparison" "$[?1 < @.a < 3]"
    "A comparison has two operands. Join two comparisons with `&&`."

    Error ARITHMETIC "arithmetic" "$[?@.a + @.b > 3]"
    "The standard has no arithmetic. Move constants to one side, or compute in the calling \
     program."

    Error SCRIPT_EXPRESSION "script-expression" "$.book[(@.length-1)]"
    "`[(…)]` ran a script in early JSONPath, and the standard dropped it. A negative index counts \
     from the end."

    Error METHOD_CALL "method-call" "$[?@.tags.length() > 2]"
    "Filters are not JavaScript and have no methods. They call functions: `length()`, `count()`, \
     `match()`, `search()` and `value()`."

    Error PATH_FUNCTION "path-function" "$.prices.sum()"
    "Jayway and Zabbix put functions at the end of a path. A standard query only selects nodes; \
     count or add them in the calling program."

    Error KEY_SELECTOR "key-selector" "$.paths.*~"
    "`~` selects member names in JSONPath Plus. A standard query selects values only, but each \
     result's Normalized Path ends in its name."

    Error PARENT_SELECTOR "parent-selector" "$.a[?@.b]^"
    "`^` selects the parent in JSONPath Plus. In the standard, filter one level higher: \
     `$[?@[?@.b]]` selects the nodes that have a child with a `b`."

    Error CONTEXT_VARIABLE "context-variable" "$[?(@property == 'get')]"
    "`@property`, `@path`, `@parent` and their kin belong to JSONPath Plus, and `$$` to AWS \
     Step Functions. A standard filter sees only values. Select by name, or test the results' \
     Normalized Paths in the calling program."

    Error TYPE_SELECTOR "type-selector" "$..[?(@object())]"
    "`@object()`, `@string()` and their kin belong to JSONPath Plus. The standard has no type \
     tests, but a missing member is no error there, so such a guard is often not needed."

    Error PATH_UNION "path-union" "$[@.a.b, @.c]"
    "Brackets hold selectors, not whole paths. Run one query for each path."

    Error NON_SINGULAR_QUERY "non-singular-query" "$[?@.tags[*] == 'a']"
    "A query that is compared, or passed for a value, has only single names and indexes. To ask \
     whether any of several nodes matches, nest a filter: `@.tags[?@ == 'a']`."

    Error LITERAL_AS_TEST "literal-as-test" "$[?@.a == 1 || 2]"
    "A literal is a value, not a test; that goes for `true` as well. Compare it with something."

    Error UNKNOWN_FUNCTION "unknown-function" "$[?lenght(@.a) > 1]"
    "The standard functions are `length`, `count`, `match`, `search` and `value`."

    Error ARGUMENT_COUNT "argument-count" "$[?match(@.a)]"
    "A function takes a fixed number of arguments."

    Error TYPE_MISMATCH "type-mismatch" "$[?match(@.a, 'x') == true]"
    "An expression gives a value, a test or a list of nodes, and each place needs one of these. A \
     test cannot be compared, and a value is no test until it is compared."

    Error NOT_NORMALIZED "not-normalized" "jsonpath check --normalized '$.a'"
    "A Normalized Path has one spelling: brackets, single quotes, indexes from the front, no \
     blanks, and only the escapes that are needed."
}
