#include "verify/gouges.h"

#include <fmt/core.h>

#include "core/progress.h"

namespace polecut::verify {
namespace {

// Shares of the precision.
constexpr double kChordError = 1.0 / 100;
constexpr double kDepthStep = 1.0 / 200;
/// Moves that one thread takes in order. The number is fixed, so that no result depends on the threads.
constexpr std::size_t kBatch = 1024;

/// Measures how deep a body that moves with the tool goes into the part. A point lies more than d inside the
/// body exactly if it lies inside the body shrunk by d, so depths are found by bisection.
class Gauge {
public:
    Gauge(const Part& part, const Cutter& body, double precision)
        : part_(part),
          body_(body),
          step_(kDepthStep * precision),
          error_(part.error() + kChordError * precision) {}

    /// False if all within `margin` of the piece surely goes no deeper than `depth`, or than a step more.
    [[nodiscard]] bool may_exceed(const Sweep& piece, double depth, double margin = 0) const {
        return depth < body_.radius() && meets(piece, body_.shrinkage(depth) + step_ - margin);
    }

    /// The depth, and what is left of it after every error of the measurement.
    struct Reading {
        double depth;
        double at_least;
        Vec3 at;
    };

    /// Of a piece that may exceed `known`.
    [[nodiscard]] Reading measure(const Sweep& piece, double known) const {
        // Depths lie on a fixed scale, so that two moves that share their deepest point read the same.
        double steps = std::floor(body_.shrinkage(known) / step_ + 0.5) + 0.5;
        double width = 1;
        for (; meets(piece, (steps + width) * step_); width *= 4) steps += width;
        while ((width /= 2) >= 1)
            if (meets(piece, (steps + width) * step_)) steps += width;
        const double low = steps * step_;
        const Cutter core = body_.offset(-low);
        const Hit hit = part_.highest_contact(core, piece).value_or(Contact{}).hit;
        if (low + 2 * step_ >= body_.radius()) return {body_.radius(), body_.radius(), hit.point};
        // A sharp corner stands further out from the core than the faces do. That counts if the core barely
        // touches; one that needs a great lift has met a wall with its side.
        const double out = dot(core.tip_at({}, hit.normal) - body_.tip_at({}, hit.normal), -hit.normal);
        const bool barely = hit.lift * hit.normal.z <= 2 * (error_ + step_) * out / low;
        const double depth =
            barely && out > low + step_ ? std::min(std::round(out / step_) * step_, body_.radius()) : low;
        return {depth, depth * (1 - error_ / low), hit.point};
    }

    /// How far the pieces must rise to clear the part.
    [[nodiscard]] double lift(const std::vector<Segment>& pieces, double tolerance) const {
        const Cutter core = body_.offset(-std::min(tolerance, body_.radius() / 2));
        double most = 0;
        for (const auto& [from, to] : pieces)
            if (const auto contact = part_.highest_contact(core, Sweep(from, to)))
                most = std::max(most, contact->hit.lift + core.height(0) - body_.height(0));
        return most;
    }

private:
    [[nodiscard]] bool meets(const Sweep& piece, double shrinkage) const {
        return shrinkage < body_.radius() && part_.meets(body_.offset(-shrinkage), piece);
    }

    const Part& part_;
    Cutter body_;
    double step_;
    double error_;
};

/// A body of one tool on some of its moves.
struct Batch {
    Body body;
    std::size_t first_move;
    std::size_t end_move;
};

class Search {
public:
    Search(const Route& route, const Part& part, const Batch& batch, double precision)
        : route_(route),
          batch_(batch),
          gauge_(part, batch.body.shape, precision),
          chord_error_(kChordError * precision),
          tolerance_(route.setup().tolerance) {}

    Gouges run() {
        for (std::size_t move = batch_.first_move; move < batch_.end_move; ++move) {
            trace(move);
            if (!pieces_.empty()) visit_all(move, pieces_);
        }
        for (Fault& fault : found_.faults) describe(fault);
        return std::move(found_);
    }

private:
    void trace(std::size_t move) {
        route_.trace(move, chord_error_, pieces_);
        for (Segment& piece : pieces_)
            piece = {piece.from + batch_.body.height * kUp, piece.to + batch_.body.height * kUp};
    }

    /// Only a piece that may be deeper than this, the deepest so far or a fault, is measured.
    [[nodiscard]] double notable() const {
        return batch_.body.kind == FaultKind::gouge ? std::min(found_.deepest.amount, tolerance_)
                                                    : tolerance_;
    }

    /// Most of a curve is so far from the worst that a few long chords show it.
    void visit_all(std::size_t move, std::span<const Segment> pieces) {
        const Vec3& from = pieces.front().from;
        const Vec3& to = pieces.back().to;
        if (pieces.size() == 1) return visit(move, Sweep(from, to));
        double sag = 0;
        for (const Segment& piece : pieces)
            for (const Vec3& end : {piece.from, piece.to})
                sag = std::max(sag, distance(end, nearest_on(from, to, end)));
        if (sag < notable() / 2 && !gauge_.may_exceed(Sweep(from, to), notable(), sag)) return;
        visit_all(move, pieces.first(pieces.size() / 2));
        visit_all(move, pieces.subspan(pieces.size() / 2));
    }

    void visit(std::size_t move, const Sweep& piece) {
        double known = notable();
        if (!gauge_.may_exceed(piece, known)) return;
        if (!found_.faults.empty() && found_.faults.back().last_move + 1 >= move) {
            found_.faults.back().last_move = move;
            known = found_.faults.back().worst.amount;
            if (!gauge_.may_exceed(piece, known)) return;
        }
        const auto [depth, at_least, at] = gauge_.measure(piece, known);
        if (depth > found_.deepest.amount) found_.deepest = {depth, at, move};
        if (at_least > tolerance_)
            append_fault(found_.faults, {batch_.body.kind, {depth, at, move}, move, move});
    }

    void describe(Fault& fault) {
        trace(fault.worst.move);
        const double lift = gauge_.lift(pieces_, tolerance_);
        if (fault.kind != FaultKind::gouge) {
            fault.worst.amount = lift;
            fault.text = fmt::format("the {} hits the part, and would have to stand {:.3f} mm higher",
                                     fault_kind_names()[static_cast<int>(fault.kind)], lift);
        } else if (fault.worst.amount < batch_.body.shape.radius()) {
            fault.text = fmt::format("the tool cuts {:.4f} mm into the part", fault.worst.amount);
        } else {
            fault.text =
                fmt::format("the tool is buried in the part by its whole radius, {:.3f} mm too low", lift);
        }
    }

    const Route& route_;
    const Batch& batch_;
    Gauge gauge_;
    double chord_error_;
    double tolerance_;
    std::vector<Segment> pieces_;
    Gouges found_;
};

/// `bodies_of(tool)` lists the bodies to measure.
template <class Bodies>
Gouges search(const Route& route, const Part& part, double precision, const Bodies& bodies_of) {
    std::vector<Batch> batches;
    const std::vector<gcode::Section>& sections = route.program().sections;
    for (std::size_t i = 0; i < sections.size(); ++i)
        for (const Body& body : bodies_of(*route.tool(i)))
            for (std::size_t first = sections[i].first_move; first < sections[i].end_move; first += kBatch)
                batches.push_back({body, first, std::min(first + kBatch, sections[i].end_move)});
    Gouges all;
    for (Gouges& found : staged_map("seeking gouges", batches.size(), [&](std::size_t i) {
             return Search(route, part, batches[i], precision).run();
         })) {
        if (found.deepest.amount > all.deepest.amount) all.deepest = found.deepest;
        for (Fault& fault : found.faults) append_fault(all.faults, std::move(fault));
    }
    return all;
}

}  // namespace

std::vector<Body> bodies_above(const Tool& tool) {
    std::vector<Body> bodies;
    const Cutter cutter = tool.cutter();
    if (tool.flute_length || tool.shank_diameter > tool.diameter)
        bodies.push_back({FaultKind::shank,
                          Cutter::rounded(tool.shank_diameter.value_or(tool.diameter) / 2, 0),
                          tool.flute_length.value_or(cutter.height(cutter.radius()))});
    if (tool.holder_diameter && tool.stickout)
        bodies.push_back({FaultKind::holder, Cutter::rounded(*tool.holder_diameter / 2, 0), *tool.stickout});
    return bodies;
}

Gouges find_gouges(const Route& route, const Part& part, double precision) {
    return search(route, part, precision, [&](const Tool& tool) {
        return std::array{Body{FaultKind::gouge, tool.cutter().leaving(route.setup().leave), 0}};
    });
}

std::vector<Fault> find_holder_hits(const Route& route, const Part& part, double precision) {
    return search(route, part, precision,
                  [](const Tool& tool) {
                      std::vector<Body> bodies = bodies_above(tool);
                      std::erase_if(
                          bodies, [&](const Body& body) { return body.shape.radius() <= tool.diameter / 2; });
                      return bodies;
                  })
        .faults;
}

}  // namespace polecut::verify
