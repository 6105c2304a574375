#compdef petrilint

_petrilint_revisions() {
    local -a names=(HEAD ${(f)"$(git for-each-ref --format='%(refname:short)' refs/heads refs/remotes refs/tags 2>/dev/null)"})
    compadd "$@" -a names
}

_petrilint_prefixes() {
    if compset -P '*='; then
        _files
    else
        compadd -S '' - "$@"
    fi
}

local -a subcommands=(
@ZSH_COMMANDS@
)
local command=${subcommands[1]%%:*}
if (( CURRENT == 2 )) && [[ $PREFIX != -* ]]; then
    _alternative 'commands:command:{_describe command subcommands}' 'files:file:_files'
    return
elif (( CURRENT > 2 && ${subcommands[(I)${(b)words[2]}:*]} )); then
    command=$words[2]
    shift words
    (( CURRENT-- ))
fi

case $command in
@ZSH_CASES@
esac
