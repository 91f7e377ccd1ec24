#!/usr/bin/env bash
# Lints and type-checks the Python that ruff.toml names, with tools that it installs on first use.
set -euo pipefail
cd "$(dirname "$0")/.."

pins=(ruff==0.17.8 mypy==2.5.0 numpy==2.4.6)
tools="${XDG_CACHE_HOME:-$HOME/.cache}/geocoverage/python-lint"
if [ "$(cat "$tools/pins" 2>/dev/null)" != "${pins[*]}" ]; then
  python3 -m venv --clear "$tools"
  "$tools/bin/pip" install -q --disable-pip-version-check "${pins[@]}"
  echo "${pins[*]}" >"$tools/pins"
fi

"$tools/bin/ruff" check --no-cache
# Each is a program of its own, and many have one name.
"$tools/bin/ruff" check --no-cache --show-files | xargs -d '\n' -n 1 "$tools/bin/mypy" --no-error-summary --cache-dir "$tools/cache"
