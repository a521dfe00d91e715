#include "job/input.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "cad/model_files.h"
#include "cad/smooth_mesh.h"
#include "core/lengths.h"
#include "core/limits.h"
#include "job/measure.h"
#include "poles/pole_file.h"

namespace polecut {
namespace {

PointsRead summary_of(const Digitised& digitised) {
    PointsRead read{.structure = digitised.structure,
                    .rows = digitised.rows.size(),
                    .shortest_row = digitised.rows.front().points.size(),
                    .missing = static_cast<std::size_t>(std::ranges::count(digitised.missing.cells(), 1)),
                    .spikes = digitised.spikes};
    for (const PointCurve& row : digitised.rows) {
        read.count += row.points.size();
        read.shortest_row = std::min(read.shortest_row, row.points.size());
        read.longest_row = std::max(read.longest_row, row.points.size());
        read.closed_rows += row.closed ? 1 : 0;
    }
    read.count -= read.missing;
    return read;
}

std::vector<Vec3> measured_points(const Digitised& digitised, const Rotation& rotation) {
    std::vector<Vec3> points;
    for (std::size_t i = 0; i < digitised.rows.size(); ++i)
        for (std::size_t j = 0; j < digitised.rows[i].points.size(); ++j)
            if (digitised.missing.empty() || digitised.missing(i, j) == 0)
                points.push_back(rotation(digitised.rows[i].points[j]));
    return points;
}

/// The stylus is as large as it really was, so it grows with the part. It must stay a ball, and above.
double scaled_probe_radius(const InputOptions& options) {
    const Vec3& scale = options.placement.scale;
    const double radius = options.smoothing.probe_radius;
    if (radius != 0 && (std::abs(scale.x) != scale.z || std::abs(scale.y) != scale.z))
        throw InputError("--scale",
                         "with --probe-radius it must be the same along all axes and not mirror Z; "
                         "run fit with --probe-radius first, then scale the pole file");
    return radius * scale.z;
}

/// Points are scaled before they are smoothed, so that every length is the part's. They are turned
/// afterwards, for their heights, their noise and the stylus lie along the z of the machine that measured
/// them. Only a scanned cloud is turned first: it has no top but the one that the tool will see.
Input from_points(std::vector<File> files, const InputOptions& options, Warnings& warnings) {
    if (options.mesh_angle)
        throw InputError(files[0].name, "holds points, to which --smooth-mesh does not apply");
    if (const auto angle = options.smoothing.corner_angle; angle && (*angle <= 0 || *angle > 180))
        throw InputError("--corner-angle", "must be above 0 and at most 180, which leaves no corners");
    const Placement& placement = options.placement;
    SmoothingOptions smoothing = options.smoothing;
    smoothing.probe_radius = scaled_probe_radius(options);
    const bool probed = smoothing.probe_radius != 0;
    ReadOptions reading = options.reading;
    if (!probed)
        reading.on_table = [&](const Vec3& point) { return placement.rotation(placement.scaled(point)); };

    Digitised digitised = read_points(files, reading, warnings);
    files.clear();
    const bool turn_first = digitised.structure == Structure::cloud && !probed;
    for (PointCurve& row : digitised.rows)
        for (Vec3& point : row.points) point = turn_first ? reading.on_table(point) : placement.scaled(point);
    Smoothed smoothed = smooth(digitised, smoothing, warnings);
    if (!turn_first) {
        smoothed.model.transform(placement.rotation);
        smoothed.report.worst_at = placement.rotation(smoothed.report.worst_at);
    }
    if (smoothed.widest_gap > 0)
        digitised.notes.push_back(
            fmt::format("gaps up to about {} mm wide are bridged", format_decimal(smoothed.widest_gap, 3)));
    return {.model = std::move(smoothed.model),
            .fit = smoothed.report,
            .points = summary_of(digitised),
            .format = digitised.format,
            .notes = digitised.notes,
            .digitised = measured_points(digitised, turn_first ? Rotation() : placement.rotation)};
}

void refuse_options_for_points(const File& file, const InputOptions& options) {
    const ReadOptions& reading = options.reading;
    const SmoothingOptions& smoothing = options.smoothing;
    const auto refuse = [&](bool given, const char* option) {
        if (given)
            throw InputError(file.name, fmt::format("is a model, not points, so {} does not apply", option));
    };
    refuse(!reading.columns.empty(), "--columns");
    refuse(!reading.spacing.empty(), "--spacing");
    refuse(!reading.structure.empty(), "--structure");
    refuse(reading.despike, "--despike");
    refuse(smoothing.method.has_value(), "--smooth");
    refuse(smoothing.corner_angle.has_value(), "--corner-angle");
    refuse(smoothing.probe_radius != 0, "--probe-radius");
}

template <class T>
void move_into(std::vector<T>& all, std::vector<T>& more) {
    if (all.empty()) return all.swap(more);
    std::ranges::move(more, std::back_inserter(all));
}

/// Also tells whether all the files state their unit.
Input from_models(const std::vector<File>& files, const InputOptions& options, bool& states_unit,
                  Warnings& warnings) {
    refuse_options_for_points(files[0], options);
    Input input;
    states_unit = true;
    for (const File& file : files) {
        ModelFile read =
            is_pole_file(file) ? ModelFile{read_pole_file(file), "poles", true} : read_model(file, warnings);
        if (read.states_unit && options.reading.unit)
            throw InputError(file.name,
                             "states its own unit, so --units does not apply; --scale changes its size");
        const double unit = options.reading.unit.value_or(1);
        if (unit != 1 || options.placement.scale != Placement{}.scale)
            read.model.transform([&](const Vec3& pole) { return options.placement.scaled(unit * pole); });
        move_into(input.model.curves, read.model.curves);
        move_into(input.model.surfaces, read.model.surfaces);
        move_into(input.model.triangles, read.model.triangles);
        move_into(input.model.patches, read.model.patches);
        states_unit = states_unit && read.states_unit;
        if (input.format.empty()) input.format = read.format;
    }
    if (options.mesh_angle) {
        if (input.model.triangles.empty())
            throw InputError(files[0].name, "holds no mesh for --smooth-mesh to smooth");
        const double moved = smooth_mesh(input.model, *options.mesh_angle);
        input.notes.push_back(
            fmt::format("smoothing moved the mesh by up to {} mm", format_decimal(moved, 4)));
    }
    if (options.placement.rotation != Rotation()) input.model.transform(options.placement.rotation);
    return input;
}

/// Whether the files are models rather than points. They must all be the one or the other.
bool are_models(const std::vector<File>& files, const InputOptions& options) {
    if (!options.reading.format.empty()) return false;
    const auto is_model = [](const File& file) { return is_pole_file(file) || is_model_file(file); };
    const bool models = is_model(files.front());
    for (std::size_t k = 1; k < files.size(); ++k)
        if (is_model(files[k]) != models)
            throw InputError(files[k].name,
                             "points and models cannot be given together; make the points a model "
                             "with polecut fit first");
    return models;
}

void move_to_origin(Input& input, const Origin& origin) {
    const std::string description = origin.description();
    if (description.empty()) return;
    const Vec3 zero = origin.point(origin.needs_box() ? extent_of(input.model) : Box{});
    input.model.transform([&](const Vec3& pole) { return pole - zero; });
    if (input.fit) input.fit->worst_at -= zero;
    for (Vec3& point : input.digitised) point -= zero;
    input.origin = description;
}

}  // namespace

Input load_input(const InputOptions& options, Warnings& warnings) {
    if (std::ranges::count(options.paths, kStandardStream) > 1)
        throw InputError("standard input can be read only once; give - as one input only");
    std::vector<File> files;
    files.reserve(options.paths.size());
    for (const std::string& path : options.paths) files.push_back(read_file(path));
    const std::string name = files.front().name.substr(files.front().name.rfind('/') + 1);

    bool states_unit = false;
    Input input = are_models(files, options) ? from_models(files, options, states_unit, warnings)
                                             : from_points(std::move(files), options, warnings);
    input.name = name;
    const Box box = input.model.pole_box();
    if (!(std::max(norm(box.low), norm(box.high)) <= limits::kLargestNumber))
        throw InputError(name, "the part is absurdly large or far away; check --units and --scale");
    if (norm(box.size()) < limits::kSmallestPart)
        throw InputError(name, "the part has no size; check the file, --units and --scale");
    if (!options.sized_by_user()) warn_of_implausible_size(box, states_unit, warnings);
    move_to_origin(input, options.placement.origin);
    return input;
}

}  // namespace polecut
