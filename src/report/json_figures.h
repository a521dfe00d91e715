#pragma once

#include <cmath>
#include <nlohmann/json.hpp>
#include <optional>
#include <string>

#include "core/box.h"
#include "core/errors.h"
#include "smoothing/smooth.h"

// The parts that polecut's JSON reports have in common. For their .cpp files only: it is slow to compile.

namespace polecut {

using Json = nlohmann::ordered_json;

/// To the nanometre, which hides the last bits without hiding anything a machine could cut.
inline double length_json(double millimetres) { return std::round(millimetres * 1e6) / 1e6 + 0.0; }

inline Json point_json(const Vec3& point) {
    return {length_json(point.x), length_json(point.y), length_json(point.z)};
}

inline Json box_json(const Box& box) { return {{"min", point_json(box.low)}, {"max", point_json(box.high)}}; }

inline double seconds_json(double seconds) { return std::round(10 * seconds) / 10; }

/// A length that was found at a place: as KEY and KEY_at, both null if there is none.
template <class Found>
void add_figure(Json& json, const std::string& key, const std::optional<Found>& found,
                double Found::*length) {
    json[key] = found ? Json(length_json(*found.*length)) : Json();
    json[key + "_at"] = found ? point_json(found->at) : Json();
}

inline Json fit_json(const std::optional<FitReport>& fit) {
    if (!fit) return nullptr;
    return {{"method", fit->method},
            {"points", fit->points},
            {"poles", fit->poles},
            {"max_deviation", length_json(fit->max_deviation)},
            {"max_deviation_at", point_json(fit->worst_at)},
            {"rms_deviation", length_json(fit->rms_deviation)},
            {"noise", length_json(fit->noise)}};
}

/// The report as a file, with the warnings last. A file's name in them need not be UTF-8.
inline std::string report_text(Json report, const Warnings& warnings) {
    report["warnings"] = warnings;
    return report.dump(2, ' ', false, Json::error_handler_t::replace) + "\n";
}

}  // namespace polecut
