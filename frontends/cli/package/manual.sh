#!/bin/sh
# Prints the man page, from the `--help` of the program that it is given.
set -eu
eqs=$1

escape() {
  sed -e 's/\\/\\e/g' -e 's/-/\\-/g' -e "s/'/\\\\(aq/g" -e 's/`\([^`]*\)`/\\fB\1\\fR/g'
}

cat <<END
.TH EQS 1 "" "$("$eqs" --version)" "User Commands"
.SH NAME
eqs \- remove intermediate data structures from OCaml and equational programs
.SH SYNOPSIS
.B eqs
.I COMMAND IN
.RI [ OPTION ]...
.SH DESCRIPTION
.B eqs
turns OCaml into the equations of an attribute grammar, fuses the producers of data with their
consumers, and writes OCaml that behaves the same.
It also checks, evaluates, compiles and tests such equations, written in
.I .eq
files.
.PP
.I IN
is a file, or
.B \-
for standard input.
Without
.BR \-o ,
output goes to standard output.
Messages go to standard error.
.SH COMMANDS
END

for command in $("$eqs" --help | sed -n 's/^  \([a-z]*\) .*/\1/p'); do
  "$eqs" "$command" --help | escape | awk '
    NR == 1 { sub(/^[^:]*: /, ""); summary = toupper(substr($0, 1, 1)) substr($0, 2) "." }
    sub(/^usage: /, "") { print ".SS " $0; print summary }
    /^  \\-/ && !/^  \\-\\-help / {
      split(substr($0, 3), column, /  +/)
      print ".TP"; print ".B " column[1]; print "\\&" column[2]
    }
    is_example { print ".PP"; print "Example:"; print ".IP"; print ".B " substr($0, 3) }
    /^example:/ { is_example = 1 }'
done

cat <<'END'
.SH "EXIT STATUS"
.TP
.B 0
Done, perhaps with warnings.
.TP
.B 1
A fault in the input, a run without a value, programs that differ, or a file that cannot be read or
written.
.TP
.B 2
Wrong usage.
.SH ENVIRONMENT
.TP
.B NO_COLOR
If it is set and not empty, a terminal gets no colour.
.TP
.B TERM
If it is unset or
.BR dumb ,
a terminal gets neither colour nor a line of progress.
.SH "SEE ALSO"
The manual, in
.I share/doc/eqs
under the prefix of the installation.
END
