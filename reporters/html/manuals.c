/* The manuals of the rules that have findings. They use headings, paragraphs, lists, code and nothing else. */
#include "base/escape.h"
#include "reporters/html/document.h"

static void add_block(Document *document, const char *block)
{
    Text *out = document->out;
    if (starts_with(block, "## ")) {
        text_format(out, "<h4>%s</h4>", html_words(document, block + strlen("## ")));
        return;
    }
    bool is_list = starts_with(block, "- ");
    text_add(out, is_list ? "<ul>" : "<p>");
    Text words = {0};
    for (const char *at = block;; at++) {
        if (!*at || (is_list && starts_with(at, "\n- "))) {
            text_format(out, "%s%s", is_list ? "<li>" : "",
                        html_words(document, text_string(&words) + (is_list ? strlen("- ") : 0)));
            text_clear(&words);
        } else {
            text_add_bytes(&words, *at == '\n' ? " " : at, 1);
        }
        if (!*at)
            break;
    }
    text_free(&words);
    text_add(out, is_list ? "</ul>" : "</p>");
}

/* Returns what follows the closing fence. */
static const char *add_code(Document *document, const char *fence)
{
    text_add(document->out, "<pre>");
    const char *line = strchrnul(fence, '\n');
    while (*line && !starts_with(++line, "```")) {
        size_t length = strcspn(line, "\n");
        text_format(document->out, "%s\n", html_text(document, arena_slice(&document->arena, line, length)));
        line += length;
    }
    text_add(document->out, "</pre>");
    return strchrnul(line, '\n');
}

static void add_manual(Document *document, const char *manual)
{
    while (*(manual += strspn(manual, "\n"))) {
        if (starts_with(manual, "```")) {
            manual = add_code(document, manual);
            continue;
        }
        const char *end = strstr(manual, "\n\n");
        size_t length = end ? (size_t)(end - manual) : strlen(manual);
        add_block(document, arena_slice(&document->arena, manual, length));
        manual += length;
    }
}

static bool has_findings(const Dossier *dossier, const char *rule)
{
    EACH (sheet, dossier->sheets) {
        EACH (item, sheet->items) {
            if (strcmp(item->entry->finding.rule, rule) == 0)
                return true;
        }
    }
    return false;
}

void html_add_manuals(Document *document)
{
    size_t count = 0;
    EACH (rule, document->review->rules) {
        if (!has_findings(document->dossier, rule->name))
            continue;
        if (count++ == 0)
            text_add(document->out, "<section id=\"rules\"><div class=\"heading\"><h2>Rules</h2></div>\n");
        text_format(document->out,
                    "<details><summary><code>%s</code> %s</summary><div class=\"manual\" id=\"rule-%s\">", rule->name,
                    html_words(document, rule->summary), rule->name);
        add_manual(document, rule->manual);
        text_add(document->out, "</div></details>\n");
    }
    text_add(document->out, count > 0 ? "</section>\n" : "");
}
