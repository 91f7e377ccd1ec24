"""Serves pygeoapi.yml of the current folder on a free port, and prints its URL. It ends when its input does."""

import json
import os
import socket
import sys
import threading
from pathlib import Path


def main() -> None:
    listener = socket.create_server(("127.0.0.1", 0))
    port: int = listener.getsockname()[1]
    configuration = Path("pygeoapi.yml")
    configuration.write_text(configuration.read_text().replace("127.0.0.1:5000", f"127.0.0.1:{port}"))
    os.environ.update(PYGEOAPI_CONFIG=str(configuration), PYGEOAPI_OPENAPI="openapi.yml")
    # A conda environment that is not activated does not know where its PROJ database is.
    proj = Path(sys.prefix, "share/proj")
    if proj.exists():
        os.environ["PROJ_DATA"] = str(proj)

    # These read the environment as they load.
    import pygeoapi
    from pygeoapi.openapi import generate_openapi_document
    from werkzeug.serving import make_server

    Path("openapi.yml").write_text(generate_openapi_document(configuration, "yaml"))
    from pygeoapi.flask_app import APP

    server = make_server("127.0.0.1", port, APP, fd=listener.fileno())
    threading.Thread(target=server.serve_forever, daemon=True).start()
    print(json.dumps({"url": f"http://127.0.0.1:{port}", "version": pygeoapi.__version__}), flush=True)
    sys.stdin.read()


main()
