overlay: 1.1.0
info: {title: Summaries, version: "1"}
extends: openapi.yaml
actions:
  - target: $.paths['/pets/{id}'].get
    update: {summary: Fetch a pet}
