#include "job/job_file.h"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <functional>
#include <utility>

#include "contact/tool_library.h"
#include "core/lengths.h"
#include "core/spelling.h"
#include "machine/profile.h"

namespace polecut {
namespace {

namespace fs = std::filesystem;

constexpr const char* kFormat = "polecut-job";
constexpr int kVersion = 1;

/// The items of a list, or else the value alone.
std::vector<JsonValue> one_or_more(const JsonValue& value) {
    return value.is_list() ? value.items() : std::vector{value};
}

template <class Items, class Spell>
std::string joined(const Items& items, const std::string& separator, const Spell& spell) {
    std::string text;
    const char* before = "";
    for (const auto& item : items) text.append(std::exchange(before, separator.c_str())).append(spell(item));
    return text;
}

std::string word(const JsonValue& value) {
    if (value.is_text()) return value.text();
    if (value.is_boolean()) return value.boolean() ? "true" : "false";
    if (value.is_number()) return fmt::format("{}", value.number());
    value.fail("expected a number, text in quotes, true or false");
}

class Reader {
public:
    explicit Reader(const std::string& path) : folder_(fs::path(path).parent_path()) {}

    /// `others` are keys that the object may have, and that the caller reads.
    [[nodiscard]] JobSection section(const JsonValue& object, const std::vector<std::string>& keys,
                                     std::vector<std::string> others = {}) const {
        JobSection result{.source = object};
        for (const std::string& key : keys)
            if (const auto value = object.find(key); value && std::ranges::count(others, key) == 0)
                result.settings.push_back(setting(key, *value));
        others.insert(others.end(), keys.begin(), keys.end());
        object.allow_keys(others);
        return result;
    }

    [[nodiscard]] Setting setting(const std::string& key, const JsonValue& value) const {
        std::string text = joined(one_or_more(value), ",", word);
        if (names_file(key, text)) text = beside(text);
        return {key, text, value};
    }

    [[nodiscard]] std::vector<std::string> files(const JsonValue& value) const {
        std::vector<std::string> paths;
        for (const JsonValue& item : one_or_more(value)) paths.push_back(beside(item.text()));
        if (paths.empty()) value.fail("name at least one file");
        return paths;
    }

private:
    [[nodiscard]] std::string beside(const std::string& path) const {
        return path == kStandardStream ? path : (folder_ / path).string();
    }

    /// A profile may be a built-in one instead, and a boundary a rectangle.
    [[nodiscard]] bool names_file(const std::string& key, const std::string& text) const {
        std::error_code ignored;
        const bool exists = !text.empty() && fs::exists(beside(text), ignored);
        if (key == "boundary") return exists || (!text.empty() && text.find(',') == std::string::npos);
        if (key == "profile")
            return std::ranges::count(built_in_profiles(), lower_case(text), &File::name) == 0 &&
                   (exists || text.find_first_of("./") != std::string::npos);
        return key == "tools";
    }

    fs::path folder_;
};

std::string json_text(std::string_view text) {
    std::string result;
    for (const char c : text) {
        if (c == '"' || c == '\\') result += '\\';
        result += static_cast<unsigned char>(c) < ' ' ? fmt::format("\\u{:04x}", +c) : std::string(1, c);
    }
    return fmt::format("\"{}\"", result);
}

/// Numbers and flags lose their quotes, where `word` reads them back letter for letter.
std::string json_value(const std::string& value) {
    const auto is_bare = [](std::string_view text) {
        const std::optional<double> number = parse_number(text);
        return text == "true" || (number && text != "-0" && fmt::format("{}", *number) == text);
    };
    const std::vector<std::string_view> items = split(value, ',');
    if (!std::ranges::all_of(items, is_bare)) return json_text(value);
    if (items.size() == 1) return value;
    return fmt::format("[{}]", joined(items, ", ", std::identity()));
}

std::string json_member(const Setting& setting) {
    return json_text(setting.key) + ": " + json_value(setting.value);
}

std::string json_object(const JobSection& section) {
    return fmt::format("{{{}}}", joined(section.settings, ", ", json_member));
}

}  // namespace

std::string key_of(std::string_view option) {
    std::string key(option.substr(2));
    std::ranges::replace(key, '-', '_');
    return key == "machine" ? "profile" : key;
}

const Setting* JobSection::find(const std::string& key) const {
    const auto found = std::find_if(settings.rbegin(), settings.rend(),
                                    [&](const Setting& setting) { return setting.key == key; });
    return found == settings.rend() ? nullptr : &*found;
}

void JobSection::blame(const InputError& error) const {
    const std::string message = error.what();
    const std::size_t colon = message.find(": ");
    const bool names_option = message.starts_with("--") && colon != std::string::npos;
    if (const Setting* setting = names_option ? find(key_of(message.substr(0, colon))) : nullptr) {
        if (setting->source) setting->source->fail(message.substr(colon + 2));
    } else if (source) {
        source->fail(message);
    }
    throw error;
}

JobFile read_job_file(File file, const JobKeys& keys) {
    JobFile job{.file = std::make_shared<const File>(std::move(file))};
    const JsonValue root = JsonValue::open(*job.file, kFormat, kVersion);
    const Reader reader(job.file->name);
    job.general = reader.section(root, keys.general,
                                 {"format", "version", "description", "part", "placement", "machine", "tools",
                                  "defaults", "operations"});

    const JsonValue part = root.at("part");
    const bool files_only = part.is_text() || part.is_list();
    if (!files_only) job.part = reader.section(part, keys.part, {"files"});
    job.part_files = reader.files(files_only ? part : part.at("files"));
    if (const auto placement = root.find("placement"))
        job.placement = reader.section(*placement, keys.placement);
    if (const auto machine = root.find("machine"))
        job.machine = machine->is_text() ? JobSection{{reader.setting("profile", *machine)}, machine}
                                         : reader.section(*machine, keys.machine);
    if (const auto tools = root.find("tools"); tools && tools->is_list())
        job.tools = read_tools(*tools, 1);
    else if (tools)
        job.general.settings.push_back(reader.setting("tools", *tools));
    if (const auto defaults = root.find("defaults")) job.defaults = reader.section(*defaults, keys.operation);
    for (const JsonValue& operation : root.at("operations").items())
        job.operations.push_back(reader.section(operation, keys.operation, {"description"}));
    if (job.operations.empty())
        root.at("operations").fail(R"(list at least one, such as {"tool": "ball:6"})");
    return job;
}

std::string job_file_text(const JobFile& job) {
    std::string text = fmt::format("{{\n  \"format\": \"{}\",\n  \"version\": {},\n", kFormat, kVersion);
    text += R"(  "part": {"files": [)" + joined(job.part_files, ", ", json_text) + "]";
    for (const Setting& setting : job.part.settings) text += fmt::format(", {}", json_member(setting));
    text += "},\n";
    const auto add = [&](const char* key, const JobSection& section) {
        if (!section.settings.empty()) text += fmt::format("  \"{}\": {},\n", key, json_object(section));
    };
    add("placement", job.placement);
    add("machine", job.machine);
    for (const Setting& setting : job.general.settings) text += fmt::format("  {},\n", json_member(setting));
    add("defaults", job.defaults);
    return text + "  \"operations\": [\n    " + joined(job.operations, ",\n    ", json_object) + "\n  ]\n}\n";
}

}  // namespace polecut
