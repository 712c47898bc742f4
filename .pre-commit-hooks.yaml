# Both check the whole repository: a change to a document can kill a target in a file that is not staged.
# Without `verbose`, pre-commit would hide warnings and what went unchecked behind "Passed".
- id: jsonpath-lint
  name: jsonpath lint
  description: Checks the JSONPath queries in a repository. It builds the command on first use.
  entry: jsonpath lint
  language: python
  files: &files (?i)(\.(ya?ml|jsonc?|xml|jsonpath|txt)|jsonpath\.toml)$
  pass_filenames: false
  verbose: true

- id: jsonpath-lint-installed
  name: jsonpath lint
  description: The same, with the command that is on the PATH. It needs no Rust toolchain.
  entry: jsonpath lint
  language: system
  files: *files
  pass_filenames: false
  verbose: true
