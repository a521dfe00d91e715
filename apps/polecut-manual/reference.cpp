// The reference to the command line, as a man page and as a page of the manual.
#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "polecut-manual/documents.h"
#include "polecut/help.h"

namespace polecut {
namespace {

using Text = const std::string&;
using Terms = std::vector<std::pair<std::string, std::string>>;

class Markup {
public:
    virtual ~Markup() = default;

    virtual void section(Text title) = 0;
    virtual void subsection(Text title) = 0;
    virtual void paragraph(Text words) = 0;
    /// A line as it is typed.
    virtual void code(Text line) = 0;
    virtual void terms(Text heading, const Terms& list) = 0;

    std::string text;
};

/// The text with each of these letters spelt as given.
std::string spelt(Text text, const std::map<char, std::string>& spellings) {
    std::string result;
    for (const char letter : text)
        result += spellings.contains(letter) ? spellings.at(letter) : std::string(1, letter);
    return result;
}

class Roff final : public Markup {
public:
    void section(Text title) override {
        std::string capitals = title;
        for (char& letter : capitals) letter = static_cast<char>(std::toupper(letter));
        text += ".SH " + capitals + "\n";
    }
    void subsection(Text title) override { text += ".SS " + title + "\n"; }
    void paragraph(Text words) override { text += ".PP\n" + line(words); }
    void code(Text typed) override { text += ".IP\n.EX\n" + line(typed) + ".EE\n.nh\n"; }
    void terms(Text heading, const Terms& list) override {
        if (!heading.empty()) text += ".PP\n.I\n" + line(heading);
        for (const auto& [term, meaning] : list) text += ".TP\n.B\n" + line(term) + line(meaning);
    }

private:
    /// The mark of no width keeps a full stop at the start from being read as a request.
    static std::string line(Text words) { return "\\&" + spelt(words, {{'-', "\\-"}, {'\\', "\\e"}}) + "\n"; }
};

class Markdown final : public Markup {
public:
    void section(Text title) override { text += "\n## " + title + "\n"; }
    void subsection(Text title) override { text += "\n### " + title + "\n"; }
    void paragraph(Text words) override { text += "\n" + words + "\n"; }
    void code(Text line) override { text += "\n    " + line + "\n"; }
    void terms(Text heading, const Terms& list) override {
        text += "\n| " + heading + " | |\n| --- | --- |\n";
        for (const auto& [term, meaning] : list)
            text += fmt::format("| `{}` | {} |\n", spelt(term, {{'|', "\\|"}}), meaning);
    }
};

/// A group that an earlier command has too is not listed again.
void describe_commands(const std::vector<CommandEntry>& commands, Markup& page) {
    std::map<Terms, std::string> first_users;
    for (const CommandEntry& entry : commands) {
        page.subsection(entry.name);
        page.code(usage_of(entry));
        page.paragraph(entry.description + ". For example:");
        page.code(entry.example);
        for (const OptionGroup& group : grouped(entry.options())) {
            Terms list;
            for (const Option& option : group.options) list.emplace_back(option.synopsis(), option.help);
            if (const auto [first, is_new] = first_users.try_emplace(list, entry.name); is_new)
                page.terms(group.title, list);
            else
                page.paragraph(fmt::format("{}: as for {}.", group.title.substr(0, group.title.find(" (")),
                                           first->second));
        }
    }
}

void describe(const std::vector<CommandEntry>& commands, Markup& page) {
    page.section("Description");
    page.paragraph(
        "polecut writes three-axis milling programs, and proves that no move cuts deeper into the part than "
        "the tolerance. If it cannot, it says why and writes nothing. Positions are those of the tool's "
        "tip.");
    page.paragraph(
        "Standard output carries only the result; the summary, warnings and progress go to standard error. A "
        "file named - is standard input or output. Files are written whole or not at all, and never over an "
        "input.");
    page.paragraph(std::string(kLengthsNote) +
                   " Of an option that is given twice the last counts, unless it says otherwise.");
    page.section("Commands");
    describe_commands(commands, page);
    page.section("Exit status");
    page.terms("", {{"0", "Done"},
                    {"1", "The job cannot keep its promise, or verify found a fault"},
                    {"2",
                     "Bad usage, bad input, or a file that cannot be written; the message names the file and "
                     "the line"}});
    page.section("Environment");
    page.terms("", {{"POLECUT_MACHINE", "The profile, unless --machine or the job names one"},
                    {"POLECUT_TOOLS", "The tool library, unless --tools or the job names one"}});
}

}  // namespace

std::string man_page(const std::vector<CommandEntry>& commands) {
    Roff page;
    page.text = fmt::format(
        ".TH POLECUT 1 \"\" \"polecut {}\" \"User Commands\"\n.nr HY 0\n.nh\n.ad l\n.SH NAME\npolecut \\- "
        "{}\n",
        POLECUT_VERSION, kPurpose);
    page.section("Synopsis");
    page.text += ".nf\n";
    for (const CommandEntry& entry : commands) page.text += usage_of(entry) + "\n";
    page.text += "polecut \\-\\-help | \\-\\-version\n.fi\n";
    describe(commands, page);
    page.section("Files");
    page.paragraph("These lie under the prefix that polecut was installed in, such as /usr.");
    page.terms("", {{"share/doc/polecut/README.md", "The manual's first page"},
                    {"share/polecut/data", "Example parts, jobs, a tool library and a Makefile"},
                    {"share/polecut/profile.schema.json", "The JSON Schema of a machine profile"},
                    {"libexec/polecut-cad", "The program through which STEP, IGES and BREP files pass"}});
    return page.text;
}

std::string markdown_page(const std::vector<CommandEntry>& commands) {
    Markdown page;
    page.text = "<!-- Written by: build/polecut-manual markdown docs/commands.md -->\n# The command line\n";
    describe(commands, page);
    return page.text;
}

}  // namespace polecut
