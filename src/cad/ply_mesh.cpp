#include "cad/ply_mesh.h"

#include <fmt/core.h>

#include <algorithm>
#include <cstdint>
#include <cstring>
#include <limits>

#include "cad/polygons.h"
#include "cad/words.h"
#include "core/errors.h"
#include "core/lengths.h"

namespace polecut {
namespace {

template <class T>
double load(const char* bytes) {
    T value;
    std::memcpy(&value, bytes, sizeof value);
    return value;
}

struct NumberType {
    std::string_view name;
    std::string_view other_name;
    std::size_t size;
    double (*load)(const char*);
};

constexpr auto kTypes = std::to_array<NumberType>({{"char", "int8", 1, load<std::int8_t>},
                                                   {"uchar", "uint8", 1, load<std::uint8_t>},
                                                   {"short", "int16", 2, load<std::int16_t>},
                                                   {"ushort", "uint16", 2, load<std::uint16_t>},
                                                   {"int", "int32", 4, load<std::int32_t>},
                                                   {"uint", "uint32", 4, load<std::uint32_t>},
                                                   {"float", "float32", 4, load<float>},
                                                   {"double", "float64", 8, load<double>}});

struct Property {
    std::string_view name;
    const NumberType* type;
    const NumberType* length_type;  ///< null unless the property is a list
};

struct Element {
    std::string_view name;
    long count;
    std::vector<Property> properties;
};

bool holds_faces(std::string_view element) { return element == "face" || element == "tristrips"; }

/// A PLY file: its header, and then its values one by one.
class PlyReader {
public:
    explicit PlyReader(const File& file)
        : file_(file), words_(file.name, file.bytes, Words::Commas::are_decimal, false) {
        auto line = words_.line();
        for (; !line.empty() && line[0] != "end_header"; line = words_.line()) read_header_line(line);
        if (line.empty()) words_.unexpected({}, "\"end_header\"");
        const std::size_t header_end = file.bytes.find('\n', line[0].data() - file.bytes.data());
        if (header_end != std::string::npos) body_ = std::string_view(file.bytes).substr(header_end + 1);
    }

    [[nodiscard]] const std::vector<Element>& elements() const { return elements_; }

    /// The value of a property, or all those of a list.
    void read(const Property& property, std::vector<double>& values) {
        values.clear();
        const double length = property.length_type != nullptr ? value(*property.length_type) : 1;
        if (length < 0 || length != std::floor(length)) fail("a list has no length");
        while (static_cast<double>(values.size()) < length) values.push_back(value(*property.type));
    }

    void require_end() {
        if (!binary_ && !words_.word().empty()) fail("it goes on past what its header promises");
    }

    [[noreturn]] void fail(const std::string& cause) const {
        const std::string message =
            fmt::format("the PLY file is damaged: {}; copy or export it again", cause);
        if (binary_) throw InputError(file_.name, message);
        words_.fail(message);
    }

private:
    void read_header_line(std::span<const std::string_view> line) {
        if (line[0] == "format" && line.size() > 1) {
            binary_ = line[1].starts_with("binary");
            big_endian_ = line[1] == "binary_big_endian";
        } else if (line[0] == "element" && line.size() == 3) {
            elements_.push_back(
                {line[1], words_.integer(line[2], 0, std::numeric_limits<int>::max(), "a count")});
        } else if (line[0] == "property") {
            const bool list = line.size() == 5 && line[1] == "list";
            if (elements_.empty() || (!list && line.size() != 3))
                words_.fail("this is no property of an element");
            elements_.back().properties.push_back(
                {line.back(), type_named(line[line.size() - 2]), list ? type_named(line[2]) : nullptr});
        }
    }

    [[nodiscard]] const NumberType* type_named(std::string_view name) const {
        for (const NumberType& type : kTypes)
            if (name == type.name || name == type.other_name) return &type;
        words_.unexpected(name, "a type such as float or int");
    }

    double value(const NumberType& type) {
        if (!binary_) {
            const std::string_view word = words_.word();
            if (word.empty()) words_.unexpected(word, "a number");
            return parse_number(word).value_or(std::nan(""));  // which matters only where it is used
        }
        if (body_.size() < type.size) fail("it is cut short");
        std::array<char, sizeof(double)> bytes{};
        body_.copy(bytes.data(), type.size);
        body_.remove_prefix(type.size);
        if (big_endian_) std::reverse(bytes.data(), bytes.data() + type.size);
        return type.load(bytes.data());
    }

    const File& file_;
    Words words_;
    std::string_view body_;
    std::vector<Element> elements_;
    bool binary_ = false;
    bool big_endian_ = false;
};

class MeshBuilder {
public:
    explicit MeshBuilder(const File& file) : reader_(file) {}

    std::vector<Triangle> build() && {
        for (const Element& element : reader_.elements())
            for (long i = 0; i < element.count && !element.properties.empty(); ++i) read_record(element);
        reader_.require_end();
        return std::move(triangles_);
    }

private:
    void read_record(const Element& element) {
        Vec3 point{kInfinity, kInfinity, kInfinity};
        for (const Property& property : element.properties) {
            reader_.read(property, values_);
            if (values_.empty()) continue;
            if (property.name == "x") point.x = values_[0];
            if (property.name == "y") point.y = values_[0];
            if (property.name == "z") point.z = values_[0];
            if (!property.name.starts_with("vertex_ind")) continue;  // "-ices" or "-ex"
            if (element.name == "face") add_face();
            if (element.name == "tristrips") add_strips();
        }
        if (element.name == "vertex") vertices_.push_back(point);
    }

    [[nodiscard]] Vec3 vertex(double index) const {
        if (index < 0 || index >= static_cast<double>(vertices_.size()) || index != std::floor(index))
            reader_.fail(
                fmt::format("a face uses vertex {}, and {} come before it", index, vertices_.size()));
        const Vec3& point = vertices_[static_cast<std::size_t>(index)];
        if (!is_plausible(point)) reader_.fail(fmt::format("vertex {} lacks a sound x, y or z", index));
        return point;
    }

    void add_face() {
        std::vector<Vec3> corners(values_.size());
        std::ranges::transform(values_, corners.begin(), [&](double index) { return vertex(index); });
        append_polygon(std::move(corners), triangles_);
    }

    /// Each vertex makes a triangle with the two before it; -1 starts a new strip.
    void add_strips() {
        std::size_t length = 0;
        for (std::size_t i = 0; i < values_.size(); ++i) {
            length = values_[i] == -1 ? 0 : length + 1;
            if (length < 3) continue;
            Triangle& triangle = triangles_.emplace_back(
                Triangle{vertex(values_[i - 2]), vertex(values_[i - 1]), vertex(values_[i])});
            if (length % 2 == 0) std::swap(triangle[0], triangle[1]);
        }
    }

    PlyReader reader_;
    std::vector<double> values_;
    std::vector<Vec3> vertices_;
    std::vector<Triangle> triangles_;
};

}  // namespace

bool is_ply_mesh(std::string_view bytes) {
    Words words("", bytes, Words::Commas::are_decimal, false);
    if (words.word() != "ply") return false;
    for (auto line = words.line(); !line.empty() && line[0] != "end_header"; line = words.line())
        if (line.size() == 3 && line[0] == "element" && holds_faces(line[1]) && parse_integer(line[2]) != 0)
            return true;
    return false;
}

std::vector<Triangle> read_ply_mesh(const File& file) { return MeshBuilder(file).build(); }

}  // namespace polecut
