// polecut-cad: the only program that links OpenCASCADE. polecut runs it; its command line is internal.
//
// It reads standard input and writes standard output. With exit status 0 each line of standard error is a
// warning; with 2 it is the cause.

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/resource.h>
#include <unistd.h>

#include <Standard_Failure.hxx>
#include <cstdio>

#include "core/files.h"
#include "polecut-cad/cad_reader.h"
#include "polecut-cad/cad_writer.h"
#include "polecut-cad/faces.h"
#include "polecut-cad/geometry.h"
#include "poles/pole_file.h"

namespace polecut {
namespace {

constexpr const char* kUsage =
    "usage: polecut-cad read STEP|IGES|BREP    < CAD file  > pole file\n"
    "       polecut-cad measure STEP|IGES|BREP < CAD file  > how far the poles are from it\n"
    "       polecut-cad write STEP|IGES        < pole file > CAD file";

/// Poles further than this from a CAD face would use up a tenth of the usual tolerance (mm).
constexpr double kLargestConversionError = 1e-3;
/// A gap between faces that could show in a finished part (mm).
constexpr double kVisibleGap = 0.005;
/// Faces that miss their edges by this share of the part's size are not sloppy but broken.
constexpr double kBrokenGapShare = 0.02;
/// Far more memory than a sound file needs (bytes).
constexpr rlim_t kLeastMemory = rlim_t{4} << 30;
constexpr rlim_t kMemoryPerByte = 100;

/// Takes over a standard stream. Whatever OpenCASCADE prints there afterwards is dropped.
std::FILE* take_over(int stream) {
    std::FILE* kept = fdopen(dup(stream), "w");
    const int nowhere = open("/dev/null", O_WRONLY);
    dup2(nowhere, stream);
    close(nowhere);
    return kept;
}

/// A damaged file must not fill the memory or the disk.
void limit_harm([[maybe_unused]] std::size_t file_size) {
    const rlimit no_core{0, 0};
    setrlimit(RLIMIT_CORE, &no_core);
#if !defined(__SANITIZE_ADDRESS__) && !defined(__SANITIZE_THREAD__)  // which reserve terabytes
    const rlim_t bytes = kLeastMemory + kMemoryPerByte * file_size;
    const rlimit memory{bytes, bytes};
    setrlimit(RLIMIT_DATA, &memory);
#endif
}

ConvertedShape read_shape(const std::string& format, const std::string& bytes, Warnings& warnings) {
    const TopoDS_Shape shape = format == "STEP"   ? read_step(bytes)
                               : format == "IGES" ? read_iges(bytes, warnings)
                                                  : read_brep(bytes);
    ConvertedShape converted = convert_shape(shape);
    if (converted.model == Model{})
        throw InputError(
            fmt::format("the {} file holds no face and no curve; export the part as solids or "
                        "surfaces, or a mesh as STL",
                        format));
    return converted;
}

void judge_deviations(const ConvertedShape& shape, Warnings& warnings) {
    const double error = std::max(shape.deviations.surface, shape.deviations.trim);
    const double gap = shape.deviations.edge;
    if (gap > std::max(kVisibleGap, kBrokenGapShare * norm(shape.model.pole_box().size())))
        throw InputError(
            fmt::format("the file is damaged: a face misses its own edge by {:.3g} mm; repair the part "
                        "in CAD and export it again",
                        gap));
    if (error > kLargestConversionError)
        throw InputError(
            fmt::format("a face can be followed only within {:.2g} mm; export the part with its "
                        "faces converted to B-splines",
                        error));
    if (error > kConversionTolerance)
        warnings.push_back(
            fmt::format("a face has no exact form in poles and is followed within {:.2g} mm", error));
    if (gap > kVisibleGap)
        warnings.push_back(
            fmt::format("faces miss their edges by up to {:.2g} mm in the file, which may show as "
                        "steps; a tighter export tolerance closes the gaps",
                        gap));
}

std::string run(const std::string& action, const std::string& format, Warnings& warnings) {
    const bool writable = format == "STEP" || format == "IGES";
    const bool reads = (action == "read" || action == "measure") && (writable || format == "BREP");
    if (!reads && !(action == "write" && writable)) throw InputError(kUsage);
    const File input = read_file(std::string(kStandardStream));
    limit_harm(input.bytes.size());
    if (!reads) return (format == "STEP" ? step_text : iges_text)(read_pole_file(input));

    const ConvertedShape shape = read_shape(format, input.bytes, warnings);
    if (action == "measure")
        return fmt::format("faces {} surface {:.2g} trim {:.2g} edge {:.2g}\n", shape.model.surfaces.size(),
                           shape.deviations.surface, shape.deviations.trim, shape.deviations.edge);
    judge_deviations(shape, warnings);
    return pole_file_text(shape.model);
}

}  // namespace
}  // namespace polecut

int main(int argc, char** argv) {
    using namespace polecut;
    std::FILE* out = take_over(STDOUT_FILENO);
    std::FILE* err = take_over(STDERR_FILENO);
    Warnings messages;
    try {
        const std::string result = argc == 3 ? run(argv[1], argv[2], messages) : throw InputError(kUsage);
        if (std::fwrite(result.data(), 1, result.size(), out) != result.size() || std::fflush(out) != 0)
            throw InputError("cannot write the result");
        for (const std::string& warning : messages) std::fprintf(err, "%s\n", warning.c_str());
        return 0;
    } catch (const Standard_Failure& failure) {
        std::fprintf(err, "OpenCASCADE found the shape damaged (%s %s); export it again\n",
                     failure.DynamicType()->Name(), failure.GetMessageString());
    } catch (const std::exception& error) {
        std::fprintf(err, "%s\n", error.what());
    }
    return 2;
}
