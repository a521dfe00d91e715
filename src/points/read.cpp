#include "points/read.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "core/lengths.h"
#include "core/limits.h"
#include "core/spelling.h"
#include "points/faults.h"
#include "points/formats.h"
#include "points/structure.h"

namespace polecut {
namespace {

struct Format {
    std::string_view name;
    Scan (*read)(const Text&, const ReadOptions&);
    bool (*recognise)(const Text&) = nullptr;
};

/// In the order in which they are tried. What none of them knows is a table.
constexpr auto kFormats = std::to_array<Format>({
    {"ply", read_ply, is_ply},
    {"pcd", read_pcd, is_pcd},
    {"heightmap", read_xml_heightmap, is_xml_heightmap},
    {"esri", read_esri, is_esri},
    {"ibl", read_ibl, is_ibl},
    {"candle", read_candle, is_candle},
    {"bcnc", read_bcnc, is_bcnc},
    {"grbl", read_grbl, is_grbl},
    {"pts", read_pts, is_pts},
    {"linuxcnc", read_linuxcnc, is_linuxcnc},
    {"words", read_axis_words, is_axis_words},
    {"lednicer", read_lednicer, is_lednicer},
    {"matrix", read_matrix, is_labelled_matrix},
    {"selig", read_selig},
    {"table", read_table},
});

const Format& format_named(std::string_view name) {
    const auto* format = std::ranges::find(kFormats, lower_case(name), &Format::name);
    if (format == kFormats.end())
        throw InputError("--format", quote(name) + " is not a format; " + suggest(name, point_formats()));
    return *format;
}

const Format& format_of(const Text& text, const ReadOptions& options) {
    if (!options.format.empty()) return format_named(options.format);
    for (const Format& format : kFormats) {
        if (format.recognise == nullptr || !format.recognise(text)) continue;
        // These are tables too, and --columns says that the user takes them for one.
        const bool tabular = format.name == "linuxcnc" || format.name == "matrix";
        if (!tabular || options.columns.empty()) return format;
    }
    return format_named(options.spacing.empty() ? "table" : "matrix");
}

void require_options_apply(const Text& text, const Format& format, const ReadOptions& options) {
    const auto require = [&](const std::string& value, std::string_view option, std::string_view its_format) {
        if (!value.empty() && format.name != its_format)
            throw InputError(text.name(),
                             fmt::format("is read as {}, to which {} does not apply; leave it out, or "
                                         "give --format {}",
                                         format.name, option, its_format));
    };
    require(options.columns, "--columns", "table");
    require(options.spacing, "--spacing", "matrix");
}

void convert_to_millimetres(Scan& scan, const std::string& file, const ReadOptions& options) {
    // The powers of a smaller number would underflow. This also makes 0 of -0.
    const auto settled = [](double length) { return std::abs(length) < 1e-30 ? 0 : length; };
    const bool stated = scan.unit.x > 0;
    const double given = options.unit.value_or(1);
    const Vec3 unit = stated && !options.unit ? scan.unit : Vec3{given, given, given};
    if (stated && unit != scan.unit)
        scan.warnings.push_back(file + ": the file states another unit, which --units overrules");
    else if (stated)
        scan.notes.push_back(fmt::format("the file states its unit, {} mm", format_decimal(unit.z, 6)));
    for (PointCurve& run : scan.runs)
        for (std::size_t i = 0; i < run.points.size(); ++i) {
            Vec3& point = run.points[i];
            point = {settled(unit.x * point.x), settled(unit.y * point.y), settled(unit.z * point.z)};
            if (!(norm(point) < limits::kLargestNumber))
                throw InputError(file, run.lines[i], "this point is absurdly far away");
        }
}

Scan scan_file(const File& file, const ReadOptions& options, std::string& format_name) {
    const Text text(file);
    if (!is_xml_heightmap(text) && !is_esri(text)) text.require_short_lines();
    const Format& format = format_of(text, options);
    require_options_apply(text, format, options);
    Scan scan = format.read(text, options);
    std::erase_if(scan.runs, [](const PointCurve& run) { return run.points.empty(); });
    if (scan.runs.empty()) {
        for (const auto* lost : {&scan.damaged, &scan.unmeasured})
            if (!lost->empty()) throw InputError(file.name, lost->front().line, lost->front().cause);
        throw InputError(file.name, fmt::format("read as {}, it holds no points", format.name));
    }
    for (PointCurve& run : scan.runs) run.file = file.name;
    convert_to_millimetres(scan, file.name, options);
    if (format_name.empty()) format_name = format.name;
    return scan;
}

/// Leaves only the measured points of a grid, whose structure is then to be found like any other's.
void dissolve_grid(Scan& scan) {
    if (scan.order != Ordering::grid) return;
    Scan loose;
    for (std::size_t i = 0; i < scan.runs.size(); ++i) {
        loose.mark();
        for (std::size_t j = 0; j < scan.runs[i].points.size(); ++j)
            if (scan.missing(i, j) == 0) loose.add(scan.runs[i].points[j], scan.runs[i].lines[j]);
    }
    if (loose.runs.back().points.empty()) loose.runs.pop_back();
    for (PointCurve& run : loose.runs) run.file = scan.runs[0].file;
    scan.runs = std::move(loose.runs);
    scan.order = Ordering::unknown;
}

template <class T>
void append(std::vector<T>& list, const std::vector<T>& more) {
    list.insert(list.end(), more.begin(), more.end());
}

void absorb(Scan& scan, Scan more) {
    dissolve_grid(scan);
    dissolve_grid(more);
    if (scan.order != more.order) scan.order = Ordering::unknown;
    scan.polar = scan.polar && more.polar;
    append(scan.runs, more.runs);
    append(scan.damaged, more.damaged);
    append(scan.unmeasured, more.unmeasured);
    append(scan.warnings, more.warnings);
}

void require_some_extent(const Scan& scan) {
    if (point_count(scan.runs) == 1 || norm(box_of(scan.runs).size()) >= limits::kSmallestPart) return;
    require_no_lost_lines(scan);
    throw InputError(scan.runs[0].file, "all the points are at one place, " +
                                            format_point(scan.runs[0].points[0]) +
                                            "; check --columns and --units");
}

}  // namespace

std::vector<std::string> point_formats() {
    std::vector<std::string> names(kFormats.size());
    std::ranges::transform(kFormats, names.rbegin(),
                           [](const Format& format) { return std::string(format.name); });
    return names;
}

Digitised read_points(const std::vector<File>& files, const ReadOptions& options, Warnings& warnings) {
    if (files.empty()) throw InputError("no file of points is named");
    std::string format;
    Scan scan = scan_file(files.front(), options, format);
    for (std::size_t k = 1; k < files.size(); ++k) absorb(scan, scan_file(files[k], options, format));
    limits::kPoints.require(point_count(scan.runs), files.back().name);
    require_some_extent(scan);
    if (!options.structure.empty()) dissolve_grid(scan);
    append(warnings, scan.warnings);

    Arrangement found;
    try {
        found = find_structure(scan, options.structure, warnings);
    } catch (const InputError&) {
        require_no_lost_lines(scan);  // they are the likelier cause
        throw;
    }
    Digitised& digitised = found.digitised;
    digitised.format = format;
    digitised.notes = scan.notes;
    digitised.polar = scan.polar && digitised.structure == Structure::curves;
    account_for_lost_lines(scan, found, warnings);
    list_missing_nodes(digitised, warnings);
    settle_false_points(found, options, warnings);
    return std::move(digitised);
}

}  // namespace polecut
