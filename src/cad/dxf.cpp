#include "cad/dxf.h"

#include <fmt/core.h>

#include <algorithm>
#include <string_view>

namespace polecut {
namespace {

constexpr int kMillimetreUnits = 4;
constexpr int kRationalFlag = 4;
constexpr int kPlanarFlag = 8;

/// A DXF file is a list of groups: a line with a code, then a line with a value.
class Drawing {
public:
    template <class Value>
    void group(int code, const Value& value) {
        text_ += fmt::format("{:>3}\n{}\n", code, value);
    }

    /// The codes of y and z are 10 and 20 above that of x.
    void point(int code, const Vec3& at) {
        for (int axis = 0; axis < 3; ++axis) group(code + 10 * axis, at[axis]);
    }

    void begin_section(std::string_view name) {
        group(0, "SECTION");
        group(2, name);
    }
    void end_section() { group(0, "ENDSEC"); }

    /// The number by which objects refer to each other; "0" is none.
    [[nodiscard]] std::string next_handle() const { return fmt::format("{:X}", handles_ + 1); }

    /// Begins an object and returns its handle.
    std::string begin(std::string_view type, const std::string& owner, std::string_view subclass) {
        std::string handle = new_handle();
        group(0, type);
        group(5, handle);
        group(330, owner);
        group(100, subclass);
        return handle;
    }

    void begin_entity(std::string_view type, const std::string& space, std::string_view subclass) {
        begin(type, space, "AcDbEntity");
        group(8, "0");  // the layer
        group(100, subclass);
    }

    /// Writes a table of named records and returns their handles.
    std::vector<std::string> table(std::string_view type, std::string_view subclass,
                                   const std::vector<std::string_view>& names) {
        const std::string handle = new_handle();
        group(0, "TABLE");
        group(2, type);
        group(5, handle);
        group(330, "0");
        group(100, "AcDbSymbolTable");
        group(70, names.size());
        if (type == "DIMSTYLE") group(100, "AcDbDimStyleTable");
        std::vector<std::string> records;
        for (const std::string_view name : names) {
            records.push_back(begin(type, handle, "AcDbSymbolTableRecord"));
            group(100, subclass);
            group(2, name);
            if (type != "BLOCK_RECORD") group(70, 0);
            if (type == "LAYER") describe_layer();
        }
        group(0, "ENDTAB");
        return records;
    }

    [[nodiscard]] const std::string& text() const { return text_; }

private:
    std::string new_handle() {
        std::string handle = next_handle();
        ++handles_;
        return handle;
    }

    void describe_layer() {
        constexpr int kBlackOrWhite = 7;
        group(62, kBlackOrWhite);
        group(6, "Continuous");
        group(390, "0");  // no plot style
    }

    std::string text_;
    unsigned handles_ = 0;
};

/// Splines came with release 13, from which on a drawing must have these tables and blocks. Returns the
/// handle of the model space.
std::string write_tables(Drawing& drawing) {
    const std::vector<std::string_view> spaces{"*Model_Space", "*Paper_Space"};
    drawing.begin_section("TABLES");
    for (const std::string_view unused : {"VPORT", "VIEW", "UCS", "DIMSTYLE"}) drawing.table(unused, "", {});
    drawing.table("LTYPE", "AcDbLinetypeTableRecord", {"ByBlock", "ByLayer", "Continuous"});
    drawing.table("LAYER", "AcDbLayerTableRecord", {"0"});
    drawing.table("STYLE", "AcDbTextStyleTableRecord", {"Standard"});
    drawing.table("APPID", "AcDbRegAppTableRecord", {"ACAD"});
    const std::vector<std::string> records = drawing.table("BLOCK_RECORD", "AcDbBlockTableRecord", spaces);
    drawing.end_section();

    drawing.begin_section("BLOCKS");
    for (std::size_t i = 0; i < spaces.size(); ++i) {
        drawing.begin_entity("BLOCK", records[i], "AcDbBlockBegin");
        drawing.group(2, spaces[i]);
        drawing.group(70, 0);
        drawing.point(10, {});
        drawing.group(3, spaces[i]);
        drawing.begin_entity("ENDBLK", records[i], "AcDbBlockEnd");
    }
    drawing.end_section();
    return records.front();
}

void write_lines(Drawing& drawing, const PoleCurve& curve, const std::string& space) {
    for (std::size_t i = 1; i < curve.poles.size(); ++i) {
        drawing.begin_entity("LINE", space, "AcDbLine");
        drawing.point(10, curve.poles[i - 1]);
        drawing.point(11, curve.poles[i]);
    }
}

void write_spline(Drawing& drawing, const PoleCurve& curve, const std::string& space) {
    const bool level =
        std::ranges::all_of(curve.poles, [&](const Vec3& pole) { return pole.z == curve.poles[0].z; });
    drawing.begin_entity("SPLINE", space, "AcDbSpline");
    if (level) drawing.point(210, kUp);
    drawing.group(70, (level ? kPlanarFlag : 0) + (curve.weights.empty() ? 0 : kRationalFlag));
    drawing.group(71, curve.knots.degree);
    drawing.group(72, curve.knots.values.size());
    drawing.group(73, curve.poles.size());
    drawing.group(74, 0);  // no fit points
    for (const double knot : curve.knots.values) drawing.group(40, knot);
    for (std::size_t i = 0; i < curve.poles.size(); ++i) {
        drawing.point(10, curve.poles[i]);
        if (!curve.weights.empty()) drawing.group(41, curve.weights[i]);
    }
}

void write_dictionaries(Drawing& drawing) {
    drawing.begin_section("OBJECTS");
    const std::string root = drawing.begin("DICTIONARY", "0", "AcDbDictionary");
    drawing.group(3, "ACAD_GROUP");
    drawing.group(350, drawing.next_handle());
    drawing.begin("DICTIONARY", root, "AcDbDictionary");
    drawing.end_section();
}

}  // namespace

std::string dxf_text(const std::vector<PoleCurve>& curves) {
    Drawing body;
    const std::string space = write_tables(body);
    body.begin_section("ENTITIES");
    for (const PoleCurve& curve : curves)
        (curve.knots.degree == 1 ? write_lines : write_spline)(body, curve, space);
    body.end_section();
    write_dictionaries(body);
    body.group(0, "EOF");

    Drawing header;
    header.begin_section("HEADER");
    header.group(9, "$ACADVER");
    header.group(1, "AC1015");  // AutoCAD 2000
    header.group(9, "$HANDSEED");
    header.group(5, body.next_handle());
    header.group(9, "$INSUNITS");
    header.group(70, kMillimetreUnits);
    header.end_section();
    header.begin_section("CLASSES");
    header.end_section();
    return header.text() + body.text();
}

}  // namespace polecut
