"""Serves an implementation to `geocoverage check --command`, over version 1 of its JSON-lines protocol."""
import base64
import datetime
import json
import math
import os
import sys


def serve(factory=None, **about):
    """Answers requests until standard input ends. `about` has name and, if you like, version, supports and classes.

    In place of a factory or beside it, `functions` is a dictionary of plain functions, or an object that has them.

    Dictionaries, lists, numbers, text, dates and bytes are sent as data. Anything else is sent as an object, whose
    public methods and attributes the suite then asks for. An exception is sent under the name of its class.
    """
    # What the library prints, even from C, goes to standard error, where it cannot be taken for a reply.
    replies = os.fdopen(os.dup(1), "w", encoding="utf-8")
    os.dup2(2, 1)
    objects = []
    functions = about.pop("functions", None)
    if isinstance(functions, dict):
        functions = type("Functions", (), {name: staticmethod(value) for name, value in functions.items()})()

    def encode(value):
        if hasattr(value, "tolist"):
            value = value.tolist()
        if isinstance(value, float) and not math.isfinite(value):
            return {"$number": "NaN" if math.isnan(value) else "Infinity" if value > 0 else "-Infinity"}
        if value is None or isinstance(value, (bool, int, float, str)):
            return value
        if isinstance(value, (bytes, bytearray)):
            return {"$bytes": base64.b64encode(value).decode()}
        if isinstance(value, datetime.datetime):
            return {"$date": value.isoformat()}
        if isinstance(value, (list, tuple)):
            return [encode(item) for item in value]
        if isinstance(value, dict):
            return {key: encode(item) for key, item in value.items()}
        objects.append(value)
        names = [name for name in dir(value) if not name.startswith("_")]
        methods = [name for name in names if callable(getattr(type(value), name, None))]
        return {"$object": len(objects) - 1, "methods": methods, "properties": [name for name in names if name not in methods]}

    def decode(value):
        if "$number" in value:
            return float(value["$number"])
        if "$bytes" in value:
            return base64.b64decode(value["$bytes"])
        if "$date" in value:
            return datetime.datetime.fromisoformat(value["$date"].replace("Z", "+00:00"))
        return objects[value["$object"]] if "$object" in value else value

    def answer(request):
        if request["op"] == "hello":
            return {"protocol": 1, **about, "factory": factory, "functions": functions}
        if request["op"] == "release":
            objects[:] = [item for item in objects[:2] if item is factory or item is functions]
            return None
        member = getattr(objects[request["object"]], request["name"])
        return member(*request["args"]) if request["op"] == "call" else member

    for line in sys.stdin.buffer:
        request = json.loads(line, object_hook=decode)
        try:
            reply = {"result": encode(answer(request))}
        except Exception as error:
            reply = {"error": {"name": type(error).__name__, "message": str(error)}}
        print(json.dumps({"id": request["id"], **reply}), file=replies, flush=True)
