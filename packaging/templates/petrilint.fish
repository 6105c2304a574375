# Completion of petrilint for fish.

function __petrilint_runs -a wanted
    set -l named (commandline -opc)[2]
    contains -- "$named" $__petrilint_commands; or set named $__petrilint_commands[1]
    test $named = $wanted
end

function __petrilint_value
    commandline -ct | string replace -r -- '^--[^=]*=' ''
end

function __petrilint_list
    set -l earlier (__petrilint_value | string replace -r '[^,]*$' '')
    string join \n -- "$earlier"$argv
end

function __petrilint_prefixes
    if set -l parts (__petrilint_value | string split -m 1 =)
        string join \n -- "$parts[1]="(__fish_complete_path "$parts[2]")
    else
        string join \n -- $argv
    end
end

function __petrilint_revisions
    echo HEAD
    git for-each-ref --format='%(refname:short)' refs/heads refs/remotes refs/tags 2>/dev/null
end

@FISH_COMMANDS@

@FISH_OPTIONS@
