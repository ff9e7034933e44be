#!/bin/sh
# usage: embed.sh TABLE NAME.ml...
# Prints the C file that defines a table of embedded.h, with every byte as an octal escape.
set -eu

printf '#include "frontends/ml/models/embedded.h"\n\n#include <stddef.h>\n\n'
printf 'const MlModelFile %s[] = {\n' "$1"
shift
for file; do
  length=$(wc -c <"$file")
  printf '{"%s", ""\n' "$(basename "$file" .ml)"
  od -An -v -to1 "$file" | sed -e 's/  */\\/g' -e 's/.*/"&"/'
  printf ', %d},\n' "$length"
done
printf '{NULL, NULL, 0}};\n'
