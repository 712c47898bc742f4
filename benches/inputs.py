"""The generated inputs of the benchmarks."""

from typing import Any


def record(number: int) -> dict[str, Any]:
    return {
        "id": number,
        "name": f"item-{number}",
        "price": number * 37 % 1000 / 10,
        "active": number % 3 != 0,
        "tags": ["new", "sale", "rare", "bulk"][: number % 5],
        "note": "kept in the cold store until it is sold",
        "address": {"city": f"city-{number % 100}", "zip": number % 9000 + 1000},
    }


def api(count: int) -> str:
    """An OpenAPI document in YAML, with so many paths and as many schemas."""
    path = """  /v1/things{0}/{{id}}:
    get:
      operationId: getThing{0}
      parameters:
        - name: id
          in: path
        - name: page
          in: query
      responses:
        200:
          description: The thing with the number {0}, as it is stored now.
"""
    field = """        field{0}:
          type: string
          description: A field whose description is as long as most are.
"""
    fields = "".join(map(field.format, range(8)))
    model = "    Model{0}:\n      type: object\n      properties:\n" + fields
    paths, models = ("".join(map(it.format, range(count))) for it in (path, model))
    return f"openapi: 3.1.0\npaths:\n{paths}components:\n  schemas:\n{models}"


def overlay(count: int) -> str:
    """As in the public overlays, most targets are plain paths, 4% are dead and 1% have a `..`."""

    def action(number: int) -> str:
        thing, field = number % 4_500, number // 4_500
        target = f"$.components.schemas.Model{thing}.properties.field{field}"
        if number % 100 == 3:
            target = "$..[?(@.operationId == 'getThing3')]"
        elif number % 25 == 4:
            target = target.replace("Model", "Modell")
        elif number % 10 == 5:
            return f"- target: {target}\n  remove: true\n"
        elif number % 10 == 6:
            target = f"$.paths['/v1/things{thing}/{{id}}'].get.parameters[?(@.name == 'page')]"
        return f"- target: {target}\n  update:\n    x-note: changed\n"

    return "overlay: 1.0.0\nextends: api.yaml\nactions:\n" + "".join(map(action, range(count)))


def schema(count: int) -> dict[str, Any]:
    """A JSON Schema of so many types, each of which refers to the next."""

    def closed(properties: dict[str, Any]) -> dict[str, Any]:
        return {"type": "object", "properties": properties, "additionalProperties": False}

    def reference(number: int) -> dict[str, str]:
        return {"$ref": f"#/$defs/T{number % count}"}

    types = {
        f"T{n}": closed({"name": {"type": "string"}, "next": reference(n + 1)})
        for n in range(count)
    }
    return {**closed({f"t{n}": reference(n) for n in range(count)}), "$defs": types}
