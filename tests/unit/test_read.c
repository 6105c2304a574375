/* Detection, decoding, and files that are not well formed. */
#include "base/encoding.h"
#include "base/memory.h"
#include "base/text.h"
#include "base/utf8.h"
#include "formats/reading.h"
#include "model/network.h"
#include "support/outline.h"
#include "support/testing.h"

#include <iconv.h>
#include <string.h>

static const char *model(Arena *arena, const char *encoding, const char *line_end, const char *name)
{
    return arena_format(arena,
                        "<?xml version='1.0' encoding='%s'?>%s<pnml><net>%s<!--%s--><place id='%s'/></net></pnml>",
                        encoding, line_end, line_end, name, name);
}

static const ModelFile *read_encoded(Arena *arena, const char *text, const char *encoding)
{
    size_t length = strlen(text);
    size_t room = 4 * length;
    char *bytes = ARENA_NEW(arena, char, room + 1);
    char *in = arena_text(arena, text);
    char *out = bytes;
    iconv_t converter = iconv_open(encoding, "UTF-8");
    assert_int_equal(iconv(converter, &in, &length, &out, &room), 0);
    iconv_close(converter);
    assert_true(read_may_be_model(bytes, (size_t)(out - bytes) - 1));
    return read_model_file(arena, bytes, (size_t)(out - bytes), &(ReadOptions){0});
}

static void has_place(const ModelFile *file, const char *name, uint32_t line)
{
    assert_int_equal(file->status, READ_MODELS);
    const Node *node = &file->nets.items[0]->places.items[0].node;
    assert_string_equal(node->id, name);
    assert_int_equal(node->at.line, line);
    assert_int_equal(node->at.column, strlen("<!---->") + utf8_count(name, strlen(name)) + 1);
}

static void any_encoding_gives_the_same_net_and_positions(void **state)
{
    (void)state;
    /* What the bytes are, what the file says they are, and a name. */
    static const char *const cases[][3] = {
        {"UTF-8", "UTF8", "Größe→𝄞"},        {"UTF-8", "UTF-16", "Größe"},       {"UTF-8", "ISO-8859-1", "Größe"},
        {"UTF-16LE", "UTF-8", "Größe𝄞"},     {"UTF-16BE", "UTF-16", "Größe"},    {"UTF-32LE", "UTF-32", "Größe"},
        {"CP1252", "UTF-8", "Größe€"},       {"CP1252", "latin1", "Größe€"},     {"CP1252", "no-such-page", "Größe"},
        {"CP1251", "windows-1251", "Склад"}, {"SHIFT_JIS", "Shift_JIS", "在庫"},
    };
    static const char *const line_ends[] = {"\n", "\r\n", "\r"};
    Arena arena = {0};
    for (size_t i = 0; i < COUNT_OF(cases) * COUNT_OF(line_ends); i++) {
        const char *const *row = cases[i / COUNT_OF(line_ends)];
        const char *line_end = line_ends[i % COUNT_OF(line_ends)];
        const char *text = model(&arena, row[1], line_end, row[2]);
        has_place(read_encoded(&arena, text, row[0]), row[2], 3);
        has_place(read_encoded(&arena, arena_format(&arena, "%s %s%s", line_end, line_end, text), row[0]), row[2], 5);
        if (strncmp(row[0], "UTF", 3) == 0)
            has_place(read_encoded(&arena, arena_format(&arena, "\uFEFF%s", text), row[0]), row[2], 3);
    }
    arena_free(&arena);
}

static void decoding_always_gives_utf8(void **state)
{
    (void)state;
    Arena arena = {0};
    assert_string_equal(decode_text(&arena, "é\xE9", 3).text, "éé");
    assert_string_equal(decode_text(&arena, "\xC0\xAF", 2).text, "À¯");
    assert_string_equal(decode_text(&arena, "\xED\xA0\xA1", 3).text, "í\u00A0¡");
    assert_string_equal(decode_text(&arena, "\xFF\xFEx\0y", 5).text, "x\uFFFD");
    arena_free(&arena);
}

static void gives(const char *text, ReadStatus status, const char *message)
{
    Arena arena = {0};
    const ModelFile *file = read_text(&arena, text);
    assert_contains(outline_file(&arena, file), message);
    assert_int_equal(file->status, status);
    arena_free(&arena);
}

static void other_files_are_told_what_they_are(void **state)
{
    (void)state;
    gives("", READ_NO_MODEL, "1:1 the file is empty");
    gives("<?xml version='1.0'?>\n<b:definitions xmlns:b='urn:BPMN'><broken", READ_NO_MODEL,
          "2:1 this is a BPMN diagram");
    gives("<!DOCTYPE workspaceElements [ <!-- > --> ]><workspaceElements/>", READ_NO_MODEL, "CPN Tools");
    gives("<project><pnml/></project>", READ_NO_MODEL, "found `<project>`");
    gives("<pnml><lpo/></pnml>", READ_NO_MODEL, "partial order");
    gives("version https://git-lfs.github.com/spec/v1\n", READ_NO_MODEL, "git lfs pull");
    gives("Notes on <pnml>", READ_NO_MODEL, "not a model");
    assert_false(read_may_be_model("<pnmlx>", 7));
    assert_false(read_may_be_model("# Title\nSome words", 18));
    assert_true(read_may_be_model("<!-- a long licence", 19));
    assert_true(read_may_be_model("<pn", 3));
}

static void malformed_xml_says_what_was_expected(void **state)
{
    (void)state;
    gives("<pnml><net>\n<place id='p'>\n", READ_BROKEN, "2:15 the file ends too early: expected `</place>`");
    gives("<pnml><net>\n</page></pnml>", READ_BROKEN, "2:1 expected `</net>`, found `</page>`");
    gives("<pnml><net id=n/></pnml>", READ_BROKEN, "1:15 expected an attribute");
    gives("<pnml><net id='n/></pnml>", READ_BROKEN, "expected a closing quote");
    gives("<pnml><net/>R & D</pnml>", READ_BROKEN, "write `&amp;`");
    gives("<pnml><net/>&nbsp;</pnml>", READ_BROKEN, "1:13 XML has no entity `&nbsp;`");
    gives("<pnml><net/>\x01</pnml>", READ_BROKEN, "U+0001");
    gives("<pnml><net/></pnml><pnml/>", READ_BROKEN, "expected the end of the file");
}

static void entities_never_vanish(void **state)
{
    (void)state;
    gives("<!DOCTYPE pnml [<!ENTITY a 'b'>]><pnml><net/></pnml>", READ_BROKEN, "declares the XML entity `a`");
    gives("<!DOCTYPE pnml SYSTEM 'absent.dtd'><pnml><net><place id='p&x;'/></net></pnml>", READ_BROKEN, "`&x;`");
    gives("<!DOCTYPE pnml SYSTEM 'absent.dtd'><pnml><net>&x;</net></pnml>", READ_BROKEN, "`&x;`");
    gives("<!DOCTYPE pnml SYSTEM 'absent.dtd'><pnml><net><place id='a&amp;b'/></net></pnml>", READ_MODELS, "a&b");
    gives("<!DOCTYPE pnml [<!ATTLIST place initialMarking CDATA '12'>]><pnml><net><place id='p'/></net></pnml>",
          READ_MODELS, "p(12)");
}

static void merge_conflicts_are_named(void **state)
{
    (void)state;
    Arena arena = {0};
    for (int indent = 0; indent < 8; indent++) {
        gives(arena_format(&arena, "<pnml>%*s\n<<<<<<< HEAD\n<net/>\n=======\n>>>>>>> b\n</pnml>", indent, ""),
              READ_BROKEN, "2:1 the file has an unresolved merge conflict");
        gives(arena_format(&arena, "<pnml>%*s<net/>\n>>>>>>> b\n</pnml>", indent, ""), READ_BROKEN, "2:1");
    }
    gives("<<<<<<< HEAD\n<pnml/>\n=======\n<pnml/>\n>>>>>>> b\n", READ_BROKEN, "1:1 the file has an unresolved");
    gives("<pnml><!--\n<<<<<<<<<<<<\n=======\n--><net><place id='p'/></net></pnml>", READ_MODELS, "p");
    arena_free(&arena);
}

static void every_cut_is_an_error_with_a_position(void **state)
{
    (void)state;
    const char *text =
        "<?xml version='1.0'?>\n<!-- é -->\n<pnml>\n<net><place id='p'><name><text><![CDATA[a]]>&amp;"
        "</text></name></place></net></pnml>";
    for (size_t length = 0; length < strlen(text); length++) {
        Arena arena = {0};
        const ModelFile *file = read_text(&arena, arena_slice(&arena, text, length));
        assert_int_not_equal(file->status, READ_MODELS);
        assert_int_equal(file->problems.count, 1);
        assert_contains(file->problems.items[0].message, "expected");
        assert_in_range(file->problems.items[0].at.line, 1, 4);
        arena_free(&arena);
    }
}

static const char *nested(Arena *arena, size_t pages)
{
    Text text = {0};
    text_add(&text, "<pnml><net><place id='p'/>");
    for (size_t i = 0; i < 2 * pages; i++)
        text_add(&text, i < pages ? "<page>" : "</page>");
    text_add(&text, "</net></pnml>");
    return text_finish(&text, arena);
}

static void limits_and_the_deadline_hold(void **state)
{
    (void)state;
    Arena arena = {0};
    gives(nested(&arena, 998), READ_MODELS, "p");
    gives(nested(&arena, 999), READ_BROKEN, "limit of 1000 levels");
    const char *text = nested(&arena, 1);
    const ModelFile *large = read_model_file(&arena, text, strlen(text), &(ReadOptions){.max_bytes = 10});
    assert_int_equal(large->status, READ_BROKEN);
    assert_contains(large->problems.items[0].message, "limit of 10 bytes");
    const ModelFile *late = read_model_file(&arena, text, strlen(text), &(ReadOptions){.deadline = {1e-9}});
    assert_int_equal(late->status, READ_TIMED_OUT);
    const char *macro = "process a 99 process b 99 REGULATION(a 1 -> + b)";
    const Network *network = read_model_file(&arena, macro, strlen(macro), &(ReadOptions){0})->nets.items[0]->network;
    assert_null(network_net_before(&arena, network, (Deadline){1e-9}));
    arena_free(&arena);
}

static void a_model_is_not_skipped_for_where_its_head_ends(void **state)
{
    (void)state;
    static const char *const starts[][2] = {
        {"#", "\nnet {the name}\n"},
        {"<!--", "-->\n<project name='p'>\n<gspn>"},
        {"{\"layout\": {", "}, \"places\": []"},
    };
    for (size_t i = 0; i < COUNT_OF(starts); i++) {
        for (size_t kept = 0; kept <= strlen(starts[i][1]); kept++) {
            Arena arena = {0};
            int width = (int)(READ_HEAD_BYTES - kept);
            assert_true(
                read_may_be_model(arena_format(&arena, "%-*s%s", width, starts[i][0], starts[i][1]), READ_HEAD_BYTES));
            arena_free(&arena);
        }
    }
}

static void positions_may_be_asked_for_in_any_order(void **state)
{
    (void)state;
    enum {
        CHARACTERS = 9000,
    };
    Arena arena = {0};
    Text text = {0};
    TextPosition *expected = ARENA_NEW(&arena, TextPosition, CHARACTERS);
    TextPosition next = {0};
    for (size_t i = 0; i < CHARACTERS; i++) {
        bool ends_line = i % 3000 < 400 && i % 37 == 0;
        expected[i] = next;
        text_add(&text, ends_line ? "\n" : i % 5 == 0 ? "€" : "x");
        next = (TextPosition){text.length, next.line + ends_line, ends_line ? 0 : next.column + 1};
    }
    const size_t steps[] = {1, CHARACTERS - 1, 301, CHARACTERS - 301, 4001};
    for (size_t i = 0; i < COUNT_OF(steps); i++) {
        Reading reading = {.arena = &arena, .source = {text.bytes, text.length}};
        for (size_t asked = 0; asked < CHARACTERS; asked++) {
            TextPosition position = expected[asked * steps[i] % CHARACTERS];
            Span span = reading_span(&reading, position.offset, 0);
            assert_int_equal(span.line, position.line + 1);
            assert_int_equal(span.column, position.column + 1);
        }
    }
    text_free(&text);
    arena_free(&arena);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_model_is_not_skipped_for_where_its_head_ends),
        cmocka_unit_test(any_encoding_gives_the_same_net_and_positions),
        cmocka_unit_test(decoding_always_gives_utf8),
        cmocka_unit_test(other_files_are_told_what_they_are),
        cmocka_unit_test(malformed_xml_says_what_was_expected),
        cmocka_unit_test(entities_never_vanish),
        cmocka_unit_test(merge_conflicts_are_named),
        cmocka_unit_test(every_cut_is_an_error_with_a_position),
        cmocka_unit_test(positions_may_be_asked_for_in_any_order),
        cmocka_unit_test(limits_and_the_deadline_hold),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
