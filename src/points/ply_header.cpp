#include "points/ply_header.h"

#include <map>

#include "core/errors.h"
#include "points/fields.h"

namespace polecut {
namespace {

NumberType ply_type(const Text& text, std::size_t index, std::string_view name) {
    static const std::map<std::string_view, NumberType> types = {
        {"char", {'I', 1}},  {"int8", {'I', 1}},    {"uchar", {'U', 1}},  {"uint8", {'U', 1}},
        {"short", {'I', 2}}, {"int16", {'I', 2}},   {"ushort", {'U', 2}}, {"uint16", {'U', 2}},
        {"int", {'I', 4}},   {"int32", {'I', 4}},   {"uint", {'U', 4}},   {"uint32", {'U', 4}},
        {"float", {'F', 4}}, {"float32", {'F', 4}}, {"double", {'F', 8}}, {"float64", {'F', 8}}};
    if (!types.contains(name)) text.fail(index, "expected a type such as float or int, found " + quote(name));
    return types.at(name);
}

void read_ply_line(const Text& text, std::size_t index, const Fields& words, PlyHeader& header) {
    if (words[0] == "format") {
        const std::string_view encoding = words.size() > 1 ? words[1] : "";
        header.big_endian = encoding == "binary_big_endian";
        header.binary = header.big_endian || encoding == "binary_little_endian";
        if (!header.binary && encoding != "ascii")
            text.fail(index, "the format must be ascii, binary_little_endian or binary_big_endian");
    } else if (words[0] == "element") {
        if (words.size() != 3) text.fail(index, "an element needs a name and a count");
        header.elements.push_back({std::string(words[1]), read_count(text, index, words[2])});
    } else if (words[0] == "property") {
        const bool list = words.size() == 5 && words[1] == "list";
        if (header.elements.empty() || (!list && words.size() != 3))
            text.fail(index, "this is no property of an element, such as \"property float x\"");
        header.elements.back().properties.push_back(
            {std::string(words.back()), ply_type(text, index, words.end()[-2]),
             list ? std::optional(ply_type(text, index, words[2])) : std::nullopt});
    }
}

}  // namespace

bool is_ply(const Text& text) { return trim(text[text.next_filled(0)]) == "ply"; }

PlyHeader read_ply_header(const Text& text) {
    PlyHeader header;
    for (std::size_t i = text.next_filled(0); i < text.size(); i = text.next_filled(i + 1)) {
        const Fields words = header_words(text[i]);
        read_ply_line(text, i, words, header);
        if (words[0] != "end_header") continue;
        header.last_line = i;
        std::erase_if(header.elements, [](const PlyHeader::Element& element) { return element.count == 0; });
        return header;
    }
    throw InputError(text.name(), "the PLY header is cut short: it has no end_header line");
}

}  // namespace polecut
