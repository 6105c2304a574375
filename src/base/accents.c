#include "base/accents.h"

#include "base/memory.h"
#include "base/string_list.h"
#include "base/text.h"
#include "base/utf8.h"

typedef struct {
    const char *mark;
    const char *letters; /* in pairs: without the mark, and with it */
} Accent;

/* The letters with one accent in Europe's Latin, Greek and Cyrillic alphabets. */
static const Accent accents[] = {
    {"\u0300", "AÀEÈIÌOÒUÙaàeèiìoòuùЕЀИЍеѐиѝ"},
    {"\u0301", "AÁEÉIÍOÓUÚYÝaáeéiíoóuúyýCĆcćLĹlĺNŃnńRŔrŕSŚsśZŹzźΑΆΕΈΗΉΙΊΟΌΥΎΩΏαάεέηήιίοόυύωώГЃКЌгѓкќ"},
    {"\u0302", "AÂEÊIÎOÔUÛaâeêiîoôuûCĈcĉGĜgĝHĤhĥJĴjĵSŜsŝWŴwŵYŶyŷ"},
    {"\u0303", "AÃNÑOÕaãnñoõIĨiĩUŨuũ"},
    {"\u0304", "AĀaāEĒeēIĪiīOŌoōUŪuū"},
    {"\u0306", "AĂaăEĔeĕGĞgğIĬiĭOŎoŏUŬuŭУЎИЙийуў"},
    {"\u0307", "CĊcċEĖeėGĠgġIİZŻzż"},
    {"\u0308", "AÄEËIÏOÖUÜaäeëiïoöuüyÿYŸΙΪΥΫιϊυϋЕЁІЇеёії"},
    {"\u030A", "AÅaåUŮuů"},
    {"\u030B", "OŐoőUŰuű"},
    {"\u030C", "CČcčDĎdďEĚeěLĽlľNŇnňRŘrřSŠsšTŤtťZŽzž"},
    {"\u0326", "SȘsșTȚtț"},
    {"\u0327", "CÇcçGĢgģKĶkķLĻlļNŅnņRŖrŗSŞsşTŢtţ"},
    {"\u0328", "AĄaąEĘeęIĮiįUŲuų"},
};

static size_t character_length(const char *text)
{
    size_t length = 1;
    while (!utf8_starts_character(text[length]))
        length++;
    return length;
}

/* Adds the other spelling of the letter at `text`, and returns the bytes that it took. 0 when it has none. */
static size_t respell_letter(Text *out, const char *text)
{
    size_t length = character_length(text);
    for (const Accent *accent = accents; accent < accents + COUNT_OF(accents); accent++) {
        const char *found = memmem(accent->letters, strlen(accent->letters), text, length);
        if (!found || !utf8_starts_character(*found) || character_length(found) != length)
            continue;
        bool is_bare = utf8_count(accent->letters, (size_t)(found - accent->letters)) % 2 == 0;
        if (is_bare && starts_with(text + length, accent->mark)) {
            text_add_bytes(out, found + length, character_length(found + length));
            return length + strlen(accent->mark);
        }
        if (!is_bare) {
            const char *bare = found - 1 - !utf8_starts_character(found[-1]);
            text_add_bytes(out, bare, (size_t)(found - bare));
            text_add(out, accent->mark);
            return length;
        }
    }
    return 0;
}

const char *accents_respelled(Arena *arena, const char *text)
{
    if (is_ascii(text))
        return NULL;
    Text out = {0};
    bool changed = false;
    while (*text) {
        bool is_plain = (unsigned char)text[0] < 0x80 && (unsigned char)text[1] < 0x80;
        size_t taken = is_plain ? 0 : respell_letter(&out, text);
        changed |= taken > 0;
        if (taken == 0) {
            taken = character_length(text);
            text_add_bytes(&out, text, taken);
        }
        text += taken;
    }
    const char *respelled = text_finish(&out, arena);
    return changed ? respelled : NULL;
}

Index accents_look_up(const NameMap *map, const char *name)
{
    Index found = name_map_find(map, name);
    if (found != NO_INDEX)
        return found;
    Arena scratch = {0};
    const char *respelled = accents_respelled(&scratch, name);
    found = respelled ? name_map_find(map, respelled) : NO_INDEX;
    arena_free(&scratch);
    return found;
}
