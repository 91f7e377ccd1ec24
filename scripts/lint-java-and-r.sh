#!/usr/bin/env bash
# Compiles the Java with every warning as an error, and runs lintr on the R. It needs a JDK, Maven and lintr.
set -euo pipefail
cd "$(dirname "$0")/.."

classes=$(mktemp -d)
trap 'rm -r "$classes"' EXIT
jars=$(node --input-type=module -e 'console.log(await (await import("./scoreboard/install.mjs")).fromMaven("sis"))')
# The server shares a file with an adapter, no exception is serialised, and SIS names optional jars.
compile() {
  javac -J-XX:TieredStopAtLevel=1 -Xlint:all,-auxiliaryclass,-serial,-path,-classfile -Werror -proc:none -encoding UTF-8 \
    -cp "$jars" -d "$classes" conformance/adapters/Protocol.java "$@"
}
compile scoreboard/adapters/sis/*.java test/protocol/*.java
for template in cli/templates/*.java; do compile "$template"; done

Rscript -e '
  # Members have the names that the API gives them, and refuse() comes from another file.
  linters <- lintr::linters_with_defaults(
    line_length_linter = lintr::line_length_linter(140), object_name_linter = NULL, object_usage_linter = NULL, cyclocomp_linter = NULL
  )
  found <- unlist(lapply(commandArgs(TRUE), lintr::lint, linters = linters), recursive = FALSE)
  for (lint in found) print(lint)
  quit(status = length(found) > 0)
' conformance/adapters/*.R cli/templates/*.R scoreboard/adapters/*/*.R test/protocol/*.R
