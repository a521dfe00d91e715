#include "verify/stock_run.h"

#include <fmt/core.h>

#include "core/progress.h"
#include "verify/gouges.h"

namespace polecut::verify {
namespace {

constexpr double kNodesPerRadius = 8;
/// A wall that is shaved by less than this share of the radius does not count toward the deepest cut.
constexpr double kShaving = 0.05;
/// The share of the tolerance that goes to the chords of curves.
constexpr double kChordShare = 0.25;

double spacing_for(const Route& route) {
    double least = kInfinity;
    for (std::size_t i = 0; i < route.program().sections.size(); ++i)
        least = std::min(least, route.tool(i)->diameter / 2);
    return least / kNodesPerRadius;
}

Segment raised(const Segment& piece, double height) {
    return {piece.from + height * kUp, piece.to + height * kUp};
}

class Cutting {
public:
    Cutting(const Route& route, const Box& block)
        : route_(route), tolerance_(route.setup().tolerance), run_{Stock(block, spacing_for(route))} {}

    StockRun run() {
        const std::vector<gcode::Section>& sections = route_.program().sections;
        std::vector<Segment> pieces;
        Stage stage("cutting the stock", route_.program().moves.size());
        for (std::size_t i = 0; i < sections.size(); ++i) {
            const Cutter cutter = route_.tool(i)->cutter();
            const std::vector<Body> bodies =
                route_.setup().stock ? bodies_above(*route_.tool(i)) : std::vector<Body>{};
            for (move_ = sections[i].first_move; move_ < sections[i].end_move; ++move_) {
                route_.trace(move_, kChordShare * tolerance_, pieces);
                for (const Segment& piece : pieces) follow(cutter, bodies, piece);
                stage.step();
            }
        }
        run_.faults = joined(faults_);
        return std::move(run_);
    }

private:
    /// On the way down the flutes clear the way for the shank, so a descent is taken in short steps.
    void follow(const Cutter& cutter, const std::vector<Body>& bodies, const Segment& piece) {
        constexpr double kMostSteps = 100;
        const double drop = bodies.empty() ? 0 : (piece.from.z - piece.to.z) / (bodies.front().height / 4);
        const int steps = drop > 1 ? static_cast<int>(std::min(std::ceil(drop), kMostSteps)) : 1;
        check_idle(cutter, piece);
        measure_cut(cutter, piece);
        for (int i = 0; i < steps; ++i) {
            const Segment step{lerp(piece.from, piece.to, 1.0 * i / steps),
                               lerp(piece.from, piece.to, (i + 1.0) / steps)};
            for (const Body& body : bodies)
                if (const Bite bite = collision(body.shape, raised(step, body.height)); bite.depth > 0)
                    add(body.kind, bite, fault_kind_names()[static_cast<int>(body.kind)] + " hits");
            run_.stock.cut(cutter, step);
        }
    }

    void check_idle(const Cutter& cutter, const Segment& piece) {
        const gcode::Move& move = route_.program().moves[move_];
        if (!move.rapid && move.spindle_on) return;
        const Bite bite = collision(cutter, piece);
        if (bite.depth == 0) return;
        if (!move.rapid) return add(FaultKind::spindle, bite, "spindle is off while the tool cuts");
        add(FaultKind::rapid, bite, "tool moves at rapid speed through");
        if (bite.depth > run_.rapid_into_stock.amount)
            run_.rapid_into_stock = {bite.depth, bite.point, move_};
    }

    void measure_cut(const Cutter& cutter, const Segment& piece) {
        const double at_most = run_.stock.block().high.z - std::min(piece.from.z, piece.to.z);
        if (route_.program().moves[move_].rapid || at_most <= run_.deepest_cut.amount) return;
        const Cutter core = cutter.offset(-kShaving * cutter.radius());
        const Bite bite = run_.stock.depth_of_cut(core, raised(piece, -core.height(0)));
        if (bite.depth > run_.deepest_cut.amount) run_.deepest_cut = {bite.depth, bite.point, move_};
    }

    /// The depth of the material that a body meets, if it is more than a graze.
    [[nodiscard]] Bite collision(const Cutter& body, const Segment& piece) const {
        if (run_.stock.intrusion(body, piece).depth <= tolerance_) return {};
        return run_.stock.depth_of_cut(body, piece);
    }

    void add(FaultKind kind, const Bite& bite, const std::string& what) {
        const char* stock =
            route_.setup().stock ? "the stock" : "the stock (without --stock, the part's box)";
        append_fault(faults_[static_cast<int>(kind)],
                     {kind,
                      {bite.depth, bite.point, move_},
                      move_,
                      move_,
                      fmt::format("the {} {}, {:.3f} mm deep", what, stock, bite.depth)});
    }

    const Route& route_;
    double tolerance_;
    StockRun run_;
    std::size_t move_ = 0;
    std::vector<std::vector<Fault>> faults_{fault_kind_names().size()};  ///< by kind
};

}  // namespace

StockRun cut_stock(const Route& route, const Box& block) { return Cutting(route, block).run(); }

}  // namespace polecut::verify
