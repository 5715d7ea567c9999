# Completion for trackside. Commands and options come from its own --help, so they cannot fall behind.
_trackside() {
    local -r word=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]}
    local -r commands=$("$1" --help | sed -n '/^Commands:/,/^$/s/^  \([a-z]\+\).*/\1/p')
    local -a command=()
    ((COMP_CWORD > 1)) && grep -qxF -- "${COMP_WORDS[1]}" <<<"$commands" && command=("${COMP_WORDS[1]}")
    local choices=
    if [[ $previous == --dialect ]]; then
        choices=$("$1" --help | sed -n 's/.*--dialect.*{\(.*\)}.*/\1/p' | tr , ' ')
    elif [[ $word == -* ]]; then
        choices=$("$1" "${command[@]}" --help | sed -n 's/^  \(-.,\)\?\(--[a-z]\+\).*/\2/p')
    elif ((COMP_CWORD == 1)); then
        choices=$commands
    fi
    mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word")
}
complete -o default -F _trackside trackside
