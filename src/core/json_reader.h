#pragma once

#include <memory>
#include <nlohmann/json_fwd.hpp>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/files.h"

namespace polecut {

/// A value in one of polecut's JSON files, which knows its place there. Whatever is missing, misspelt or of
/// the wrong type throws an InputError that names the file, the line and the key.
class JsonValue {
public:
    /// Parses a file and checks that it has this `format` and a `version` no later than `newest_version`.
    /// The file must outlive the values taken from it.
    static JsonValue open(const File& file, const std::string& format, int newest_version);

    /// Refuses an object that has any other key, and suggests the nearest.
    void allow_keys(const std::vector<std::string>& keys) const;
    [[nodiscard]] JsonValue at(const std::string& key) const;
    [[nodiscard]] std::optional<JsonValue> find(const std::string& key) const;

    [[nodiscard]] bool is_list() const;
    [[nodiscard]] bool is_number() const;
    [[nodiscard]] bool is_boolean() const;
    [[nodiscard]] bool is_text() const;

    [[nodiscard]] std::vector<JsonValue> items() const;
    [[nodiscard]] std::vector<JsonValue> items(std::size_t count) const;
    [[nodiscard]] std::vector<double> numbers() const;
    [[nodiscard]] double number() const;
    [[nodiscard]] double positive() const;
    [[nodiscard]] int integer(int least, int most) const;
    [[nodiscard]] bool boolean() const;
    [[nodiscard]] std::string text() const;
    /// The text, which must be one of `choices`.
    [[nodiscard]] std::string one_of(const std::vector<std::string>& choices) const;

    [[noreturn]] void fail(const std::string& cause) const;

private:
    struct Document;

    JsonValue(std::shared_ptr<const Document> document, const nlohmann::ordered_json& value)
        : document_(std::move(document)), value_(&value) {}
    void require(bool condition, std::string_view expected) const;

    std::shared_ptr<const Document> document_;
    const nlohmann::ordered_json* value_;
};

}  // namespace polecut
