#include "cad/ply_mesh.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "cad/polygons.h"
#include "cad/words.h"
#include "core/errors.h"
#include "core/lengths.h"
#include "core/limits.h"
#include "points/ply_header.h"

namespace polecut {
namespace {

using Element = PlyHeader::Element;

/// A PLY file: its header, and then its values one by one.
class PlyReader {
public:
    explicit PlyReader(const File& file)
        : text_(file), header_(read_ply_header(text_)), index_(header_.last_line) {
        if (header_.binary) rest_ = text_.bytes_after(index_);
    }

    [[nodiscard]] const std::vector<Element>& elements() const { return header_.elements; }
    [[nodiscard]] const std::string& name() const { return text_.name(); }

    /// The value of a property, or all those of a list.
    void read(const PlyHeader::Property& property, std::vector<double>& values) {
        values.clear();
        const double length = property.length_type ? value(*property.length_type) : 1;
        if (length < 0 || length != std::floor(length)) fail("a list has no length");
        while (static_cast<double>(values.size()) < length) values.push_back(value(property.type));
    }

    void require_end() {
        if (!(header_.binary ? trim(rest_, kFilePadding) : word()).empty())
            fail("it goes on past what its header promises");
    }

    [[noreturn]] void fail(const std::string& cause) const {
        const std::string message =
            fmt::format("the PLY file is damaged: {}; copy or export it again", cause);
        if (header_.binary) throw InputError(name(), message);
        text_.fail(index_, message);
    }

private:
    /// Empty at the end of the text.
    std::string_view word() {
        while ((rest_ = trim(rest_)).empty() && index_ + 1 < text_.size()) rest_ = text_[++index_];
        const std::string_view found = rest_.substr(0, rest_.find_first_of(" \t"));
        rest_.remove_prefix(found.size());
        return found;
    }

    double value(const NumberType& type) {
        if (!header_.binary) {
            const std::string_view found = word();
            if (found.empty()) fail("it is cut short");
            return parse_number(found).value_or(std::nan(""));  // which matters only where it is used
        }
        if (rest_.size() < type.size) fail("it is cut short");
        return type.read(std::exchange(rest_, rest_.substr(type.size)), header_.big_endian);
    }

    Text text_;
    PlyHeader header_;
    std::size_t index_;
    std::string_view rest_;  ///< of the line with that index, or of the binary values
};

class MeshBuilder {
public:
    explicit MeshBuilder(const File& file) : reader_(file) {}

    std::vector<Triangle> build() && {
        for (const Element& element : reader_.elements()) {
            if (element.name == "face") limits::kTriangles.require(element.count, reader_.name());
            for (std::size_t i = 0; i < element.count && !element.properties.empty(); ++i)
                read_record(element);
        }
        reader_.require_end();
        return std::move(triangles_);
    }

private:
    void read_record(const Element& element) {
        Vec3 point{kInfinity, kInfinity, kInfinity};
        for (const PlyHeader::Property& property : element.properties) {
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
        limits::kCorners.require(values_.size(), reader_.name());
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

bool is_ply_mesh(const File& file) {
    if (Words("", file.bytes, Words::Commas::are_decimal, false).word() != "ply") return false;
    const Text text(file);
    return is_ply(text) && std::ranges::any_of(read_ply_header(text).elements, [](const Element& element) {
               return element.name == "face" || element.name == "tristrips";
           });
}

std::vector<Triangle> read_ply_mesh(const File& file) { return MeshBuilder(file).build(); }

}  // namespace polecut
