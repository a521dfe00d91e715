#include "core/json_reader.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>
#include <sstream>

#include "core/errors.h"
#include "core/limits.h"
#include "core/spelling.h"

namespace polecut {

using Json = nlohmann::ordered_json;

namespace {

std::size_t line_at(const std::string& text, std::size_t offset) {
    const std::string_view before = std::string_view(text).substr(0, offset);
    return 1 + std::ranges::count(before.substr(0, before.find_last_not_of(" \t\r\n")), '\n');
}

/// Builds the tree from the parser's events. The library's own builder has no limits, takes the later of two
/// equal keys, and needs quadratic time for a long list of objects if it is watched.
class TreeBuilder : public Json::json_sax_t {
public:
    /// `sought` is the number of values that begin before the one whose line is wanted.
    explicit TreeBuilder(const File& file, std::optional<std::size_t> sought = {})
        : file_(file), stream_(file.bytes), sought_(sought) {
        if (file.bytes.find('\0') != std::string::npos)
            fail("is not UTF-8 text, as JSON must be; save it as UTF-8 rather than UTF-16");
        Json::sax_parse(stream_, this, Json::input_format_t::json, /*strict=*/true, /*ignore_comments=*/true);
    }

    Json& root() { return root_; }
    /// The line up to which the text has been read.
    std::size_t line() {
        return line_at(file_.bytes, stream_.rdbuf()->pubseekoff(0, std::ios::cur, std::ios::in));
    }

    bool null() final { return add(nullptr); }
    bool boolean(bool value) final { return add(value); }
    bool number_integer(Json::number_integer_t value) final { return add(value); }
    bool number_unsigned(Json::number_unsigned_t value) final { return add(value); }
    bool number_float(double value, const std::string& /*text*/) final { return add(value); }
    bool string(std::string& value) final { return add(std::move(value)); }
    bool binary(Json::binary_t& /*value*/) final { return false; }  // text has none
    bool start_object(std::size_t /*size*/) final { return add(Json::object()); }
    bool start_array(std::size_t /*size*/) final { return add(Json::array()); }
    bool end_object() final { return end_array(); }
    bool end_array() final {
        open_.pop_back();
        return true;
    }
    bool key(std::string& name) final {
        if (open_.back()->contains(name)) fail(Json(name).dump() + " is given twice; remove one");
        if (open_.back()->size() == limits::kKeys.most) fail(limits::kKeys.complaint());
        key_ = std::move(name);
        return true;
    }
    bool parse_error(std::size_t /*offset*/, const std::string& /*token*/,
                     const Json::exception& fault) final {
        const std::string_view detail = fault.what();
        const std::size_t dash = detail.find(" - ");
        const std::size_t start = dash == std::string_view::npos ? detail.find("] ") + 2 : dash + 3;
        fail(fmt::format("not valid JSON: {}", detail.substr(start, 120)));
    }

private:
    [[noreturn]] void fail(const std::string& cause) { throw InputError(file_.name, line(), cause); }

    /// Returns whether to read on.
    bool add(Json value) {
        Json& place = open_.empty()              ? root_
                      : open_.back()->is_array() ? open_.back()->emplace_back()
                                                 : (*open_.back())[key_];
        place = std::move(value);
        if (place.is_structured()) open_.push_back(&place);
        if (open_.size() > limits::kNesting.most) fail(limits::kNesting.complaint());
        return seen_++ != sought_;
    }

    const File& file_;
    std::istringstream stream_;
    std::optional<std::size_t> sought_;
    std::size_t seen_ = 0;
    Json root_;
    std::vector<Json*> open_;  ///< the lists and objects that have not ended
    std::string key_;
};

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
    const auto document =
        std::make_shared<const Document>(Document{&file, std::move(TreeBuilder(file).root())});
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
    const std::size_t line = TreeBuilder(file, earlier).line();
    throw InputError(file.name, line, path.empty() ? cause : path.substr(1) + ": " + cause);
}

void JsonValue::require(bool condition, std::string_view expected) const {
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

bool JsonValue::is_list() const { return value_->is_array(); }
bool JsonValue::is_number() const { return value_->is_number(); }
bool JsonValue::is_boolean() const { return value_->is_boolean(); }
bool JsonValue::is_text() const { return value_->is_string(); }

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
    const auto value = value_->get<double>();
    if (std::abs(value) > limits::kLargestNumber)
        fail(fmt::format("{:g} is too large; check the number", value));
    return value;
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
