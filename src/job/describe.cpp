#include "job/describe.h"

#include <fmt/core.h>

#include <array>
#include <cmath>

#include "core/lengths.h"
#include "points/scan.h"
#include "report/json_figures.h"
#include "report/summary_line.h"

namespace polecut {
namespace {

/// In the order of `Structure`.
constexpr std::array kStructureNames = {"curves", "rows", "grid", "cloud"};

std::string points_text(const PointsRead& points) {
    const std::string row = points.shortest_row == points.longest_row
                                ? count_of(points.longest_row, "point")
                                : fmt::format("{} to {} points", points.shortest_row, points.longest_row);
    const std::string closure = points.closed_rows == 0             ? "open "
                                : points.closed_rows == points.rows ? "closed "
                                                                    : "";
    if (points.structure == Structure::cloud) return "a cloud of " + row;
    if (points.structure == Structure::curves) return count_of(points.rows, closure + "curve") + " of " + row;
    return fmt::format("{}{} {}rows of {}{}", points.structure == Structure::grid ? "a grid, " : "",
                       points.rows, points.closed_rows > 0 ? "closed " : "", row,
                       points.missing > 0 ? fmt::format(", {} missing", points.missing) : "");
}

std::string model_text(const Model& model) {
    std::string text;
    const auto add = [&](std::size_t count, const char* thing) {
        if (count > 0) text += (text.empty() ? "" : ", ") + count_of(count, thing);
    };
    add(model.curves.size(), "curve");
    add(model.surfaces.size(), "surface");
    add(model.triangles.size(), "flat triangle");
    add(model.patches.size(), "curved triangle");
    return text;
}

/// Rounded down, so that a ball of the size that is printed does fit.
double largest_ball(const TightestBend& hollow) { return std::floor(2000 * hollow.radius + 1e-6) / 1000; }

std::string hollow_text(const Model& model, const std::optional<TightestBend>& hollow) {
    const bool sheet = model.surfaces.size() == 1 && model.triangles.empty() && model.patches.empty();
    const std::string proviso = sheet ? "" : ", edges between faces apart";
    if (!hollow) return "none, so any ball fits" + proviso;
    if (largest_ball(*hollow) == 0)
        return fmt::format("a crease at {}, into which no ball fits", format_point(hollow->at));
    return fmt::format("radius {} mm at {}, so a ball up to {} mm across fits{}",
                       format_decimal(hollow->radius, 3), format_point(hollow->at),
                       format_decimal(largest_ball(*hollow), 3), proviso);
}

Json points_json(const std::optional<PointsRead>& points) {
    if (!points) return nullptr;
    return {{"structure", kStructureNames[static_cast<std::size_t>(points->structure)]},
            {"count", points->count},
            {"rows", points->rows},
            {"shortest_row", points->shortest_row},
            {"longest_row", points->longest_row},
            {"closed_rows", points->closed_rows},
            {"missing_nodes", points->missing},
            {"spike_lines", points->spikes}};
}

}  // namespace

Description::Description(const Input& input, Depth depth)
    : input_(input), depth_(depth), extent_(extent_of(input.model)) {
    if (depth == Depth::fit) return;
    hollow_ = tightest_hollow(input.model);
    turn_ = tightest_turn(input.model);
}

std::string Description::text() const {
    std::string text;
    const auto line = [&](const char* label, const std::string& figures) {
        text += summary_line(label, figures);
    };
    std::string how = input_.format;
    for (const std::string& note : input_.notes) how += "; " + note;
    line("read as", how);
    if (input_.points) line("points", points_text(*input_.points));
    if (const auto& fit = input_.fit) {
        line("noise", fmt::format("about {:.4f} mm", fit->noise));
        line("fit",
             fmt::format("{} poles by {}: {:.4f} mm rms from the points, at most {:.4f} at {}", fit->poles,
                         fit->method, fit->rms_deviation, fit->max_deviation, format_point(fit->worst_at)));
    }
    line("shape", model_text(input_.model));
    const Vec3 size = extent_.size();
    line("size",
         fmt::format("{} x {} x {} mm, from {} to {}", format_decimal(size.x, 3), format_decimal(size.y, 3),
                     format_decimal(size.z, 3), format_point(extent_.low), format_point(extent_.high)));
    if (depth_ == Depth::info && !input_.model.surfaces.empty())
        line("hollow", hollow_text(input_.model, hollow_));
    if (turn_)
        line("turn", fmt::format("radius {} mm at {} is the tightest, corners apart",
                                 format_decimal(turn_->radius, 3), format_point(turn_->at)));
    return text;
}

std::string Description::json(const Warnings& warnings) const {
    const Model& model = input_.model;
    Json json{{"format", depth_ == Depth::fit ? "polecut-fit" : "polecut-info"},
              {"version", 1},
              {"units", "mm"},
              {"input", {{"name", input_.name}, {"format", input_.format}, {"notes", input_.notes}}},
              {"points", points_json(input_.points)},
              {"fit", fit_json(input_.fit)},
              {"shape",
               {{"curves", model.curves.size()},
                {"surfaces", model.surfaces.size()},
                {"triangles", model.triangles.size()},
                {"patches", model.patches.size()}}},
              {"part", box_json(extent_)}};
    if (depth_ == Depth::info) {
        add_figure(json, "tightest_hollow", hollow_, &TightestBend::radius);
        json["largest_ball"] = hollow_ ? Json(largest_ball(*hollow_)) : Json();
        add_figure(json, "tightest_turn", turn_, &TightestBend::radius);
    }
    return report_text(std::move(json), warnings);
}

}  // namespace polecut
