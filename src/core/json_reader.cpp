#include "core/json_reader.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>
#include <set>
#include <sstream>

#include "core/errors.h"
#include "core/spelling.h"

namespace polecut {

using Json = nlohmann::ordered_json;

namespace {

constexpr int kDeepestNesting = 32;

std::size_t line_at(const std::string& text, std::size_t offset) {
    const std::string_view before = std::string_view(text).substr(0, offset);
    return 1 + std::ranges::count(before.substr(0, before.find_last_not_of(" \t\r\n")), '\n');
}

/// Parses the file, and calls `on_value(offset)` as each value begins.
template <class OnValue>
Json parse(const File& file, const OnValue& on_value) {
    if (file.bytes.find('\0') != std::string::npos)
        throw InputError(file.name, 1,
                         "is not UTF-8 text, as JSON must be; save it as UTF-8 rather than UTF-16");
    std::istringstream stream(file.bytes);
    const auto offset = [&] {
        return static_cast<std::size_t>(stream.rdbuf()->pubseekoff(0, std::ios::cur, std::ios::in));
    };
    const auto error = [&](const std::string& cause) {
        return InputError(file.name, line_at(file.bytes, offset()), cause);
    };
    std::vector<std::set<std::string>> keys;
    const auto watch = [&](int depth, Json::parse_event_t event, const Json& parsed) {
        using enum Json::parse_event_t;
        if (depth > kDeepestNesting) throw error("brackets are nested too deeply for any polecut file");
        if (event == object_start) keys.emplace_back();
        if (event == object_end) keys.pop_back();
        if (event == key && !keys.back().insert(parsed.get<std::string>()).second)
            throw error(parsed.dump() + " is given twice; remove one");
        if (event == object_start || event == array_start || event == value) on_value(offset);
        return true;
    };
    try {
        return Json::parse(stream, watch, true, /*ignore_comments=*/true);
    } catch (const Json::exception& fault) {
        const std::string_view detail = fault.what();
        const std::size_t dash = detail.find(" - ");
        const std::size_t start = dash == std::string_view::npos ? detail.find("] ") + 2 : dash + 3;
        throw error(fmt::format("not valid JSON: {}", detail.substr(start, 120)));
    }
}

/// Finds `target` below `value`. Gives its path, and counts the values that begin before it.
bool locate(const Json& value, const Json* target, std::string& path, std::size_t& earlier) {
    if (&value == target) return true;
    ++earlier;
    if (!value.is_structured()) return false;
    for (const auto& item : value.items()) {
        if (!locate(item.value(), target, path, earlier)) continue;
        path.insert(0, value.is_array() ? "[" + item.key() + "]" : "." + item.key());
        return true;
    }
    return false;
}

}  // namespace

struct JsonValue::Document {
    const File* file;
    Json root;
};

JsonValue JsonValue::open(const File& file, const std::string& format, int newest_version) {
    const auto document = std::make_shared<const Document>(Document{&file, parse(file, [](const auto&) {})});
    JsonValue root(document, document->root);
    if (const JsonValue found = root.at("format"); found.text() != format)
        found.fail(
            fmt::format(R"(this is a "{}" file, and a "{}" file is needed here)", found.text(), format));
    if (const JsonValue version = root.at("version"); version.integer(1, 1'000'000) > newest_version)
        version.fail(fmt::format(
            "{} version {} is newer than this polecut, which reads up to version {}; upgrade polecut", format,
            version.number(), newest_version));
    return root;
}

void JsonValue::fail(const std::string& cause) const {
    std::string path;
    std::size_t earlier = 0;
    locate(document_->root, value_, path, earlier);
    // The parsed tree keeps no positions, so the text is parsed again to find the value's line.
    const File& file = *document_->file;
    std::size_t line = 1;
    std::size_t seen = 0;
    parse(file, [&](const auto& offset) {
        if (seen++ == earlier) line = line_at(file.bytes, offset());
    });
    throw InputError(file.name, line, path.empty() ? cause : path.substr(1) + ": " + cause);
}

void JsonValue::require(bool condition, const std::string& expected) const {
    if (condition) return;
    const std::string found =
        value_->is_structured() ? fmt::format("an {}", value_->type_name()) : value_->dump();
    fail(fmt::format("expected {}, found {:.60}", expected, found));
}

void JsonValue::allow_keys(const std::vector<std::string>& keys) const {
    require(value_->is_object(), "an object in { }");
    for (const auto& item : value_->items())
        if (std::ranges::find(keys, item.key()) == keys.end())
            JsonValue(document_, item.value()).fail("unknown key; " + suggest(item.key(), keys));
}

std::optional<JsonValue> JsonValue::find(const std::string& key) const {
    require(value_->is_object(), "an object in { }");
    const auto found = value_->find(key);
    if (found == value_->end()) return std::nullopt;
    return JsonValue(document_, *found);
}

JsonValue JsonValue::at(const std::string& key) const {
    if (auto found = find(key)) return *found;
    fail(fmt::format("the key \"{}\" is missing; add it", key));
}

std::vector<JsonValue> JsonValue::items() const {
    require(value_->is_array(), "a list in [ ]");
    std::vector<JsonValue> result;
    result.reserve(value_->size());
    for (const Json& item : *value_) result.push_back(JsonValue(document_, item));
    return result;
}

std::vector<JsonValue> JsonValue::items(std::size_t count) const {
    std::vector<JsonValue> result = items();
    if (result.size() != count) fail(fmt::format("expected {} items, found {}", count, result.size()));
    return result;
}

std::vector<double> JsonValue::numbers() const {
    std::vector<double> result;
    for (const JsonValue& item : items()) result.push_back(item.number());
    return result;
}

double JsonValue::number() const {
    require(value_->is_number(), "a number");
    return value_->get<double>();
}

double JsonValue::positive() const {
    require(number() > 0, "a number above 0");
    return number();
}

int JsonValue::integer(int least, int most) const {
    const double value = number();
    require(value == std::floor(value) && value >= least && value <= most,
            fmt::format("a whole number from {} to {}", least, most));
    return static_cast<int>(value);
}

bool JsonValue::boolean() const {
    require(value_->is_boolean(), "true or false");
    return value_->get<bool>();
}

std::string JsonValue::text() const {
    require(value_->is_string(), "text in quotes");
    return value_->get<std::string>();
}

std::string JsonValue::one_of(const std::vector<std::string>& choices) const {
    std::string choice = text();
    if (std::ranges::find(choices, choice) == choices.end())
        fail(fmt::format("\"{}\" is not known; {}", choice, suggest(choice, choices)));
    return choice;
}

}  // namespace polecut
