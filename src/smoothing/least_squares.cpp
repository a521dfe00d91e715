#include "smoothing/least_squares.h"

#include <Eigen/SparseCholesky>
#include <algorithm>
#include <cmath>
#include <random>

#include "core/box.h"
#include "smoothing/splines.h"

namespace polecut {
namespace {

using Matrix = Eigen::SparseMatrix<double>;

/// The trace of the hat matrix H is the mean of zᵀHz over this many vectors z of random signs (Hutchinson).
constexpr int kProbes = 13;
/// Each right-hand side is a column: x, y, z and the probes.
constexpr int kRightHandSides = 3 + kProbes;
using Sides = Eigen::Matrix<double, Eigen::Dynamic, kRightHandSides, Eigen::RowMajor>;

/// A trace of second differences settles what the points leave open, such as the far side of a hole, as
/// flatly as it can. Planes still cost nothing.
constexpr double kBending = 1e-9;

/// A symmetric matrix over the poles of a net, in which each is coupled only to those within `kReach`.
class Couplings {
public:
    Couplings(const Axis& u, const Axis& v)
        : u_(u),
          v_(v),
          reach_v_(v.degree == 0 ? 0 : kReach),
          values_(u.free_poles() * v.free_poles(), (kReach + 1) * (2 * reach_v_ + 1)) {}

    /// The number of the unknown for pole (i, j).
    [[nodiscard]] std::size_t unknown(std::size_t i, std::size_t j) const {
        return i % u_.free_poles() * v_.free_poles() + j % v_.free_poles();
    }

    /// Adds the square of the sum of along_u[a] · along_v[b] · pole(i + a, j + b).
    void add_square(std::size_t i, std::size_t j, std::span<const double> along_u,
                    std::span<const double> along_v) {
        for (std::size_t a = 0; a < along_u.size(); ++a) {
            for (std::size_t b = 0; b < along_v.size(); ++b) {
                double* row = &values_(unknown(i + a, j + b), reach_v_ - b);
                for (std::size_t c = a; c < along_u.size(); ++c, row += 2 * reach_v_ + 1) {
                    const double factor = along_u[a] * along_v[b] * along_u[c];
                    for (std::size_t d = 0; d < along_v.size(); ++d) row[d] += factor * along_v[d];
                }
            }
        }
    }

    [[nodiscard]] Matrix matrix() const {
        const int count_v = v_.free_poles();
        const int width = 2 * reach_v_ + 1;
        std::vector<Eigen::Triplet<double>> entries;
        for (int row = 0; row < static_cast<int>(values_.rows()); ++row) {
            for (int k = 0; k < static_cast<int>(values_.columns()); ++k) {
                if (values_(row, k) == 0) continue;
                const int column = static_cast<int>(unknown(
                    row / count_v + k / width, row % count_v + k % width - reach_v_ + kReach * count_v));
                entries.emplace_back(row, column, values_(row, k));
                if (k >= width) entries.emplace_back(column, row, values_(row, k));
            }
        }
        const auto size = static_cast<Eigen::Index>(values_.rows());
        Matrix result(size, size);
        result.setFromTriplets(entries.begin(), entries.end());
        return result;
    }

private:
    static constexpr int kReach = 5;  ///< the highest degree of an axis

    Axis u_;
    Axis v_;
    int reach_v_;
    Grid<double> values_;
};

std::vector<double> difference(int order) {
    std::vector<double> weights(order + 1, 1);
    for (int k = 1; k <= order; ++k) weights[k] = -weights[k - 1] * (order - k + 1) / k;
    return weights;
}

/// The sum of the squares of all differences of these orders.
Matrix penalty(const Axis& u, const Axis& v, int order_u, int order_v) {
    Couplings couplings(u, v);
    const std::vector<double> along_u = difference(order_u);
    const std::vector<double> along_v = difference(order_v);
    for (int i = 0; i < u.free_poles() - (u.closed ? 0 : order_u); ++i)
        for (int j = 0; j < v.free_poles() - (v.closed ? 0 : order_v); ++j)
            couplings.add_square(i, j, along_u, along_v);
    return couplings.matrix();
}

}  // namespace

Knots Axis::knots() const {
    Knots result{degree, {}};
    for (int k = -degree; k <= spans + degree; ++k)
        result.values.push_back(std::lerp(start, end, static_cast<double>(k) / spans));
    return result;
}

struct LeastSquaresNet::Equations {
    Axis u;
    Axis v;
    Vec3 origin;  ///< the points are taken relative to one of them, so that a far origin costs no digits
    Matrix data;
    Matrix stiff_u;
    Matrix stiff_v;
    Matrix bending;
    Sides sides;
    double z_squares = 0;
    double samples_per_pole = 0;
};

LeastSquaresNet::LeastSquaresNet(const Axis& u, const Axis& v, std::span<const Sample> samples,
                                 std::span<const char> ignored) {
    auto made = std::make_unique<Equations>();
    made->u = u;
    made->v = v;
    made->origin = samples[samples.size() / 2].point;
    made->sides.setZero(u.free_poles() * v.free_poles(), kRightHandSides);
    made->samples_per_pole = static_cast<double>(samples.size()) / static_cast<double>(made->sides.rows());

    const Knots knots_u = u.knots();
    const Knots knots_v = v.knots();
    Couplings couplings(u, v);
    std::mt19937 random;  // its sequence is the same everywhere
    for (std::size_t s = 0; s < samples.size(); ++s) {
        const auto signs = random();
        if (ignored[s] != 0) continue;
        const Vec3 point = samples[s].point - made->origin;
        Eigen::Matrix<double, 1, kRightHandSides> values;
        for (int k = 0; k < kRightHandSides; ++k)
            values[k] = k < 3 ? point[k] : 2 * static_cast<double>((signs >> k) & 1) - 1;
        const Basis along_u(knots_u, samples[s].at.x);
        const Basis along_v(knots_v, samples[s].at.y);
        couplings.add_square(along_u.first, along_v.first, std::span(along_u.values).first(u.degree + 1),
                             std::span(along_v.values).first(v.degree + 1));
        for (int a = 0; a <= u.degree; ++a)
            for (int b = 0; b <= v.degree; ++b)
                made->sides.row(static_cast<Eigen::Index>(couplings.unknown(
                    along_u.first + a, along_v.first + b))) += along_u.values[a] * along_v.values[b] * values;
        made->z_squares += square(point.z);
    }
    made->data = couplings.matrix();
    made->stiff_u = penalty(u, v, kPenaltyOrder, 0);
    made->stiff_v = penalty(u, v, 0, kPenaltyOrder);
    made->bending = penalty(u, v, 2, 0) + penalty(u, v, 1, 1) + penalty(u, v, 0, 2);
    equations_ = std::move(made);
}

LeastSquaresNet::~LeastSquaresNet() = default;

LeastSquaresNet::Solution LeastSquaresNet::solve(Vec2 stiffness) const {
    const Equations& e = *equations_;
    const Matrix matrix =
        e.data + e.samples_per_pole * (std::pow(10, stiffness.x) * e.stiff_u +
                                       std::pow(10, stiffness.y) * e.stiff_v + kBending * e.bending);
    const Eigen::SimplicialLDLT<Matrix> factors(matrix);
    Solution solution{
        {e.u.knots(), e.v.knots(), Grid<Vec3>(e.u.spans + e.u.degree, e.v.spans + e.v.degree), {}, {}},
        0,
        kInfinity};
    if (factors.info() != Eigen::Success) return solution;
    const Eigen::MatrixXd sides = e.sides;
    const Eigen::MatrixXd poles = factors.solve(sides);

    for (int k = 3; k < kRightHandSides; ++k) solution.freedom += poles.col(k).dot(sides.col(k)) / kProbes;
    const Eigen::VectorXd z = poles.col(2);
    const Eigen::VectorXd pulled = e.data * z;
    solution.z_misfit = std::max(0.0, e.z_squares - 2 * z.dot(sides.col(2)) + z.dot(pulled));
    for (int i = 0; i < e.u.spans + e.u.degree; ++i) {
        for (int j = 0; j < e.v.spans + e.v.degree; ++j) {
            const int row = i % e.u.free_poles() * e.v.free_poles() + j % e.v.free_poles();
            solution.surface.poles(i, j) = e.origin + Vec3{poles(row, 0), poles(row, 1), poles(row, 2)};
        }
    }
    return solution;
}

}  // namespace polecut
