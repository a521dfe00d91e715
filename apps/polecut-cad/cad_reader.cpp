#include "polecut-cad/cad_reader.h"

#include <fmt/core.h>
#include <sys/mman.h>

#include <BRepTools.hxx>
#include <BRep_Builder.hxx>
#include <BinTools.hxx>
#include <IGESControl_Reader.hxx>
#include <IGESData_IGESEntity.hxx>
#include <IGESData_IGESModel.hxx>
#include <Interface_CheckIterator.hxx>
#include <Interface_EntityIterator.hxx>
#include <Interface_Graph.hxx>
#include <Interface_Static.hxx>
#include <STEPConstruct_ExternRefs.hxx>
#include <STEPControl_Reader.hxx>
#include <TCollection_HAsciiString.hxx>
#include <TopExp_Explorer.hxx>
#include <TransferBRep.hxx>
#include <Transfer_TransientProcess.hxx>
#include <XSControl_TransferReader.hxx>
#include <XSControl_WorkSession.hxx>
#include <algorithm>
#include <fstream>
#include <functional>
#include <sstream>

#include "core/spelling.h"
#include "polecut-cad/iges_records.h"

namespace polecut {
namespace {

using Entity = Handle(Standard_Transient);

[[noreturn]] void fail(std::string_view format, const std::string& cause) {
    throw InputError(fmt::format("the {} file is {}; copy or export it again", format, cause));
}

bool starts_with_any(std::string_view text, std::initializer_list<std::string_view> starts) {
    return std::ranges::any_of(starts, [&](std::string_view start) { return text.starts_with(start); });
}

/// Whether a fault in this entity leaves the shape alone. Sound files often have such faults.
bool is_annotation(const Entity& entity) {
    return starts_with_any(entity->DynamicType()->Name(), {"StepVisual_",
                                                           "StepDimTol_",
                                                           "StepAP2",
                                                           "StepBasic_Appl",
                                                           "StepBasic_Appro",
                                                           "StepBasic_Calendar",
                                                           "StepBasic_Coordinated",
                                                           "StepBasic_Date",
                                                           "StepBasic_Local",
                                                           "StepBasic_Organization",
                                                           "StepBasic_Person",
                                                           "StepBasic_ProductRelated",
                                                           "StepBasic_ProductCategory",
                                                           "StepBasic_Security",
                                                           "IGESDimen_",
                                                           "IGESDraw_",
                                                           "IGESGraph_",
                                                           "IGESAppli_",
                                                           "IGESDefs_",
                                                           "IGESBasic_Name"});
}

/// Of the faults that belong to no entity, those about parameters are in the header.
bool concerns_header(std::string_view fault) {
    return starts_with_any(fault, {"Parameter", "Count of Parameters"});
}

/// Reads through a reader of OpenCASCADE and checks each stage.
class Import {
public:
    Import(XSControl_Reader& reader, std::string_view format) : reader_(reader), format_(format) {}

    void load(std::string_view bytes) {
        // The readers want a path. The file in memory lasts until the program ends.
        const std::string path = fmt::format("/proc/self/fd/{}", memfd_create("cad", 0));
        if (!(std::ofstream(path, std::ios::binary) << bytes << std::flush))
            throw InputError("there is not enough memory to read it");
        if (reader_.ReadFile(path.c_str()) != IFSelect_RetDone)
            fail(format_, "damaged: its syntax is broken");
        require_no_failure(reader_.WS()->ModelCheckList());
    }

    /// `is_face` picks the entities that must each become a face.
    TopoDS_Shape transfer(const std::function<bool(const Entity&)>& is_face) {
        reader_.TransferRoots();
        const Handle(Transfer_TransientProcess) process = reader_.WS()->TransferReader()->TransientProcess();
        if (!process) return {};
        require_no_failure(process->CheckList(true));
        for (int i = 1; i <= reader_.Model()->NbEntities(); ++i) {
            const Entity& entity = reader_.Model()->Value(i);
            if (is_face(entity) &&
                !TopExp_Explorer(TransferBRep::ShapeResult(process, entity), TopAbs_FACE).More())
                fail(format_,
                     fmt::format("damaged: the face {} would be missing from the part", label(entity)));
        }
        return reader_.OneShape();
    }

private:
    [[nodiscard]] std::string label(const Entity& entity) const {
        return reader_.Model()->StringLabel(entity)->ToCString();
    }

    void require_no_failure(const Interface_CheckIterator& checks) const {
        for (checks.Start(); checks.More(); checks.Next()) {
            const Interface_Check& check = *checks.Value();
            const Entity entity = checks.Number() > 0 ? reader_.Model()->Value(checks.Number()) : Entity();
            if (entity && is_annotation(entity)) continue;
            const std::string where = entity ? " at entity " + label(entity) : "";
            // OpenCASCADE only warns of a point with a fourth coordinate, which is a number split in two.
            if (check.HasWarnings() && entity && entity->IsKind("StepGeom_CartesianPoint"))
                fail(format_, fmt::format("damaged{} ({})", where, check.CWarning(1)));
            for (int i = 1; i <= check.NbFails(); ++i)
                if (entity || !concerns_header(check.CFail(i)))
                    fail(format_, fmt::format("damaged{} ({})", where, check.CFail(i)));
        }
    }

    XSControl_Reader& reader_;
    std::string_view format_;
};

/// Whether the entity is among the reference planes and the like, which are no part of the shape.
bool is_construction(const Entity& entity, const Interface_Graph& graph, int levels = 3) {
    if (entity->IsKind("StepRepr_ConstructiveGeometryRepresentation")) return true;
    if (levels == 0) return false;
    for (Interface_EntityIterator users = graph.Sharings(entity); users.More(); users.Next())
        if (is_construction(users.Value(), graph, levels - 1)) return true;
    return false;
}

/// An assembly may keep its parts in other files, which would be missing.
void require_self_contained(const STEPControl_Reader& reader) {
    STEPConstruct_ExternRefs references(reader.WS());
    references.LoadExternRefs();
    for (int i = 1; i <= references.NbExternRefs(); ++i) {
        const std::string name = references.FileName(i) != nullptr ? references.FileName(i) : "";
        if (lower_case(name).ends_with(".stp") || lower_case(name).ends_with(".step"))
            throw InputError(fmt::format(
                "this assembly keeps parts in other files, such as {}; export it as one file", name));
    }
}

/// Spline, ruled, revolved, extruded, B-spline and offset surfaces.
bool is_iges_surface(int type) {
    constexpr std::array kTypes{114, 118, 120, 122, 128, 140};
    return std::ranges::find(kTypes, type) != kTypes.end();
}

/// Bounded and trimmed surfaces, and the faces of solids.
bool is_iges_face(int type) { return type == 143 || type == 144 || type == 510; }

/// OpenCASCADE knows a BREP file's version only by a line that is exactly as it would write it.
std::string with_plain_line_ends(std::string_view text) {
    std::string plain;
    char before = 0;
    for (const char letter : text) {
        if (letter != '\r' && letter != '\n') {
            plain += letter;
        } else if (letter == '\r' || before != '\r') {
            plain.erase(plain.find_last_not_of(" \t") + 1);
            plain += '\n';
        }
        before = letter;
    }
    return plain;
}

}  // namespace

TopoDS_Shape read_step(const std::string& bytes) {
    constexpr std::string_view kLastWords = "END-ISO-10303-21;";
    const std::size_t end = bytes.rfind(kLastWords);
    if (end == std::string::npos) fail("STEP", "cut short: it does not end with END-ISO-10303-21;");
    STEPControl_Reader reader;
    Import import(reader, "STEP");
    import.load(std::string_view(bytes).substr(0, end + kLastWords.size()));
    require_self_contained(reader);
    return import.transfer([&](const Entity& entity) {
        return entity->IsKind("StepShape_FaceSurface") && !is_construction(entity, reader.WS()->Graph());
    });
}

TopoDS_Shape read_iges(const std::string& bytes, Warnings& warnings) {
    IGESControl_Reader reader;
    // By default OpenCASCADE smooths splines at their knots, which moves them.
    Interface_Static::SetIVal("read.iges.bspline.continuity", 0);
    Import import(reader, "IGES");
    import.load(checked_iges_records(bytes));
    int hidden = 0;
    TopoDS_Shape shape = import.transfer([&](const Entity& entity) {
        const auto iges = Handle(IGESData_IGESEntity)::DownCast(entity);
        const bool face =
            is_iges_face(iges->TypeNumber()) ||
            (is_iges_surface(iges->TypeNumber()) && reader.WS()->Graph().Sharings(entity).NbEntities() == 0);
        if (face && iges->BlankStatus() != 0 && iges->SubordinateStatus() == 0) ++hidden;
        return face;
    });
    if (hidden > 0)
        warnings.push_back(
            fmt::format("{} hidden faces are taken as part of the shape; if they are not, delete "
                        "them in CAD",
                        hidden));
    return shape;
}

TopoDS_Shape read_brep(const std::string& bytes) {
    const bool binary = bytes.find("Open CASCADE Topology") < 2;
    std::istringstream stream(binary ? bytes : with_plain_line_ends(bytes));
    // Without this OpenCASCADE goes on reading from a stream that has failed, in some places for ever.
    stream.exceptions(std::ios::failbit);
    TopoDS_Shape shape;
    try {
        if (binary)
            BinTools::Read(shape, stream);
        else
            BRepTools::Read(shape, stream, BRep_Builder());
    } catch (const std::ios::failure&) {
        fail("BREP", stream.eof() ? "cut short" : "damaged");
    }
    return shape;
}

}  // namespace polecut
