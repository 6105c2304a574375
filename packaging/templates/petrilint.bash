# Completion of petrilint for bash.

# Sets `offer` to a kind and its words, for COMMAND:OPTION, or for COMMAND:option when an option's name is being typed.
_petrilint_choose() {
    case $1 in
@BASH_CASES@
    esac
}

_petrilint_add() {
    mapfile -t -O "${#COMPREPLY[@]}" COMPREPLY < <(compgen "$@")
}

_petrilint_add_paths() {
    compopt -o filenames
    _petrilint_add "$1" -- "$2"
}

_petrilint_add_revisions() {
    local name
    # compgen -W would expand what a branch's name holds.
    while read -r name; do
        [[ $name != "$1"* ]] || COMPREPLY+=("$(printf %q "$name")")
    done < <(echo HEAD; git for-each-ref --format='%(refname:short)' refs/heads refs/remotes refs/tags 2>/dev/null)
}

_petrilint() {
    local typed=$2 previous=$3 offer commands=(
@BASH_COMMANDS@
    )
    local command=${commands[0]} word
    for word in "${commands[@]}"; do
        [[ $COMP_CWORD -eq 1 || $word != "${COMP_WORDS[1]}" ]] || command=$word
    done
    # bash makes three words of --name=value.
    [[ $previous != = ]] || previous=${COMP_WORDS[COMP_CWORD - 2]}
    [[ $previous == -* ]] || previous=
    [[ $typed != -* ]] || previous=option
    _petrilint_choose "$command:$previous"

    COMPREPLY=()
    [[ $COMP_CWORD -gt 1 ]] || _petrilint_add -W "${commands[*]}" -- "$typed"
    case ${offer[0]} in
    files) _petrilint_add_paths -f "$typed" ;;
    folders) _petrilint_add_paths -d "$typed" ;;
    revisions) _petrilint_add_revisions "$typed" ;;
    words) _petrilint_add -W "${offer[*]:1}" -- "$typed" ;;
    list) _petrilint_add -P "${typed%"${typed##*,}"}" -W "${offer[*]:1}" -- "${typed##*,}" ;;
    prefixes)
        compopt -o nospace
        _petrilint_add -W "${offer[*]:1}" -- "$typed"
        ;;
    esac
}

complete -F _petrilint petrilint
