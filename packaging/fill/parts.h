/* The parts of the manual page and the completions that come from the program's tables. */
#pragma once

#include "base/text.h"

void man_add_synopsis(Text *out, Arena *arena);
void man_add_commands(Text *out, Arena *arena);
void man_add_options(Text *out, Arena *arena);
void man_add_rules(Text *out, Arena *arena);

void bash_add_commands(Text *out, Arena *arena);
void bash_add_cases(Text *out, Arena *arena);
void zsh_add_commands(Text *out, Arena *arena);
void zsh_add_cases(Text *out, Arena *arena);
void fish_add_commands(Text *out, Arena *arena);
void fish_add_options(Text *out, Arena *arena);
