/* What Tina's two formats share: .net, which is written by hand, and the .ndr of its editor. */
#pragma once

#include "formats/net_draft.h"
#include "formats/scanner.h"
#include "formats/tina/priorities.h"

typedef struct {
    Scanner scanner;
    NetDraft draft;
    Precedences precedences;
    Arena lists; /* of the precedences */
} TinaReader;

/* A transition's firing times. */
typedef struct {
    int64_t earliest;
    int64_t latest; /* NO_LATEST for `w` */
    bool earliest_is_open;
    bool latest_is_open;
} Interval;

#define NO_LATEST INT64_MAX

/* Names are letters, digits, `_` and `'`, or any text in braces. */
extern const Lexicon tina_lexicon;
/* The same, but it keeps line ends. */
Lexicon tina_line_lexicon(void);
bool tina_is_keyword(Lexeme word);
bool tina_is_name(Lexeme word);
/* As scanner_mismatch(), where no name can come. A long JSON file is not taken for a name that has yet to end. */
FormatMatch tina_mismatch(const Scanner *scanner);

TinaReader tina_open(Reading *reading, const Lexicon *lexicon, IdSpace space);
void tina_close(TinaReader *reader, ModelFile *file);

/* These return false after adding a problem. The name lives in the draft's scratch until the next is taken. */
bool tina_take_name(TinaReader *reader, const char *what, const char **name, Span *at);
/* A number such as `12` or `4K`. */
bool tina_take_amount(TinaReader *reader, Tokens *amount, const char *what);
bool tina_read_net_name(TinaReader *reader);
/* Its name, style and text, none of which is kept. */
bool tina_read_note(TinaReader *reader);
bool tina_set_interval(TinaReader *reader, Index transition, Interval interval, Span at);
/* Reads `?w`, `?-w`, `!w`, `!-w` or else `w`, and adds the arc, which comes as an input or an output. */
bool tina_read_weight(TinaReader *reader, Arc arc);

bool tina_sees_special_weight(const Scanner *scanner);
/* A place's label is its display name. */
void tina_set_label(TinaReader *reader, Element node, const char *label);
