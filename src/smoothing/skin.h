#pragma once

#include <optional>
#include <vector>

#include "points/digitised.h"
#include "smoothing/shape.h"
#include "smoothing/stations.h"

namespace polecut {

/// Rows of equal count whose points correspond, before the rows have parameters.
struct Skin {
    std::vector<std::vector<Vec3>> rows;
    bool closed = false;
    Grid<char> missing;  ///< as in Digitised
    /// If the rows were resampled: the stations of their points, and each row's digitised points with their
    /// u.
    std::optional<Stations> stations;
    std::vector<std::vector<Sample>> samples;

    /// Rows that line up as they are.
    static Skin of(const std::vector<PointCurve>& curves) {
        Skin skin{{}, true};
        for (const PointCurve& curve : curves) {
            skin.rows.push_back(curve.points);
            skin.closed = skin.closed && curve.closed;
        }
        return skin;
    }
};

}  // namespace polecut
