#!/bin/sh
# usage: embed.sh NAME.h...
# Prints the C file that defines the table of runtime.h.
set -eu

printf '#include "eqs/codegen/runtime.h"\n\nconst RuntimePart RUNTIME_PARTS[] = {\n'
for file; do
  printf '{"%s",\n' "$(basename "$file" .h)"
  sed -e 's/[\\"?]/\\&/g' -e 's/.*/"&\\n"/' "$file"
  printf '},\n'
done
printf '{0}};\n'
