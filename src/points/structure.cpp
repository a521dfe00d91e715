#include "points/structure.h"

#include <algorithm>

#include "core/spelling.h"
#include "points/lattice.h"
#include "points/raster.h"
#include "points/runs.h"
#include "points/text.h"

namespace polecut {
namespace {

Digitised as_cloud(PointCurve all) {
    if (all.points.size() < 4) throw InputError(all.file, "there are too few points for a surface");
    Digitised cloud{Structure::cloud};
    cloud.rows.push_back(std::move(all));
    return cloud;
}

Digitised as_curves(std::vector<PointCurve> runs) {
    for (const PointCurve& run : runs)
        if (run.points.size() < 2)
            throw InputError(run.file, run.lines[0], "this point stands alone; a curve needs at least two");
    return {Structure::curves, std::move(runs)};
}

void close_loops(std::vector<PointCurve>& runs) {
    for (PointCurve& run : runs)
        if (comes_round(run)) close(run);
}

/// The sections of one surface are all closed or all open, and most of them tell which.
Digitised as_sections(std::vector<PointCurve> runs) {
    if (runs.size() < 2)
        throw InputError(runs[0].file, "there is only one row; part the rows by blank lines");
    for (std::size_t i = 1; i + 1 < runs.size(); ++i)
        if (runs[i].points.size() == 1)
            throw InputError(runs[i].file, runs[i].lines[0],
                             "this point is a row by itself, which only the first or the last row may be");
    const auto lines =
        std::ranges::count_if(runs, [](const PointCurve& run) { return run.points.size() > 1; });
    if (2 * std::ranges::count_if(runs, comes_round) > lines) std::ranges::for_each(runs, close);
    const Structure structure = align_as_grid(runs) ? Structure::grid : Structure::rows;
    return {structure, std::move(runs)};
}

bool make_a_surface(const std::vector<PointCurve>& runs) {
    if (runs.size() < 2) return false;
    if (std::ranges::any_of(runs, comes_round)) return !are_coplanar(runs);
    return lie_side_by_side(runs);
}

Digitised as_wanted(std::vector<PointCurve> runs, const std::string& wanted, Warnings& warnings) {
    const std::vector<std::string> known = structure_names();
    if (std::ranges::find(known, wanted) == known.end())
        throw InputError("--structure", quote(wanted) + " is not a structure; " + suggest(wanted, known));
    if (wanted == "cloud") return as_cloud(concatenated(runs));
    drop_repeats(runs, warnings);
    if (wanted == "rows")
        return as_sections(runs.size() > 1 || find_rows(runs[0]).empty() ? runs : find_rows(runs[0]));
    if (wanted == "closed-curves") std::ranges::for_each(runs, close);
    return as_curves(std::move(runs));
}

Digitised from_plane_runs(std::vector<PointCurve> runs, Warnings& warnings) {
    runs = without_idle_marks(std::move(runs));
    drop_repeats(runs, warnings);
    for (const PointCurve& run : runs)
        if (run.points.size() > 1 && !is_path(run))
            throw InputError(run.file, run.lines[0],
                             "these points do not follow one another along a curve; sort them, choose other "
                             "--columns, or insist with --structure open-curves or closed-curves");
    close_loops(runs);
    return as_curves(std::move(runs));
}

Digitised from_runs(std::vector<PointCurve> runs, Warnings& warnings) {
    Warnings repeats;
    const std::vector<PointCurve> as_logged = runs;
    runs = without_idle_marks(std::move(runs));
    drop_repeats(runs, repeats);

    // Marks mean nothing if what lies between two of them is itself made of rows, or is in no order.
    const PointCurve& longest =
        *std::ranges::max_element(runs, {}, [](const auto& run) { return run.points.size(); });
    std::vector<PointCurve> rows = find_rows(longest);
    if (!rows.empty() && runs.size() > 1) rows = find_rows(concatenated(runs));
    if (rows.empty() && longest.points.size() > 1 && !is_path(longest))
        return as_cloud(concatenated(as_logged));

    warnings.insert(warnings.end(), repeats.begin(), repeats.end());
    if (!rows.empty()) return as_sections(std::move(rows));
    if (make_a_surface(runs)) return as_sections(std::move(runs));
    close_loops(runs);
    return as_curves(std::move(runs));
}

}  // namespace

std::vector<std::string> structure_names() { return {"open-curves", "closed-curves", "rows", "cloud"}; }

Arrangement find_structure(Scan& scan, const std::string& wanted, Warnings& warnings) {
    if (!wanted.empty()) return {as_wanted(std::move(scan.runs), wanted, warnings)};
    if (scan.order == Ordering::grid)
        return {{Structure::grid, std::move(scan.runs), std::move(scan.missing)}, true};
    if (scan.order == Ordering::plane) return {from_plane_runs(std::move(scan.runs), warnings)};
    if (auto lattice = find_lattice(concatenated(scan.runs))) {
        warnings.insert(warnings.end(), lattice->warnings.begin(), lattice->warnings.end());
        return {{Structure::grid, std::move(lattice->rows), std::move(lattice->missing)},
                true,
                std::move(lattice->doubtful)};
    }
    if (scan.order == Ordering::none) return {as_cloud(concatenated(scan.runs))};
    return {from_runs(std::move(scan.runs), warnings)};
}

}  // namespace polecut
