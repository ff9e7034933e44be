# Bash completion for eqs. It reads commands, options and their values from `--help`.

_eqs() {
  local eqs=${1/#\~\//$HOME/} word=$2 before=$3 choices=
  COMPREPLY=()
  if [[ $before == = ]]; then
    before=${COMP_WORDS[COMP_CWORD - 2]}
  elif [[ $word == = ]]; then
    word=
  fi
  if ((COMP_CWORD == 1)) || [[ ${COMP_WORDS[1]} == help ]]; then
    choices="--help --version $("$eqs" --help | sed -n 's/^  \([a-z]*\) .*/\1/p')"
  else
    local options
    options=$("$eqs" "${COMP_WORDS[1]}" --help 2>/dev/null | grep '^  -')
    choices=$(awk -v name="$before" '$1 == name && gsub(/\|/, " ", $2) { print $2 }' <<<"$options")
    if [[ -z $choices && $word == -* ]]; then
      choices=$(awk '{ print $1 }' <<<"$options")
    fi
  fi
  mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word")
}

# Where nothing above applies, the shell completes the name of a file.
complete -o default -F _eqs eqs
