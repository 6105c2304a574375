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
    for (const Accent *accent = accents; accent < accents + COUNT_OF(accents); accent++) {
        for (const char *bare = accent->letters; *bare;) {
            size_t bare_length = character_length(bare);
            const char *whole = bare + bare_length;
            size_t whole_length = character_length(whole);
            if (strncmp(text, whole, whole_length) == 0) {
                text_add_bytes(out, bare, bare_length);
                text_add(out, accent->mark);
                return whole_length;
            }
            if (strncmp(text, bare, bare_length) == 0 && starts_with(text + bare_length, accent->mark)) {
                text_add_bytes(out, whole, whole_length);
                return bare_length + strlen(accent->mark);
            }
            bare = whole + whole_length;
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
