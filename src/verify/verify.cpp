#include "verify/verify.h"

#include <fmt/core.h>

#include <algorithm>

#include "core/parallel.h"
#include "verify/gouges.h"
#include "verify/machine_run.h"
#include "verify/remains.h"
#include "verify/stock_run.h"

namespace polecut::verify {
namespace {

/// Figures are measured as finely as for this tolerance (mm), however loose the one that is asked.
constexpr double kCoarsestPrecision = 0.01;
constexpr std::size_t kMostFaultsOfAKind = 20;

void warn_of_first(const gcode::Program& program, const char* cause, Warnings& warnings,
                   const auto& applies) {
    const auto found = std::ranges::find_if(program.moves, applies);
    if (found != program.moves.end())
        warnings.push_back(program.source_of(found - program.moves.begin()) + ": " + cause);
}

void warn_of_blind_moves(const gcode::Program& program, const Box& block, Warnings& warnings) {
    warn_of_first(program,
                  "the tool is below the top of the stock at a place that the program does not tell, so this "
                  "move cannot be checked; go up in Z first",
                  warnings, [&](const gcode::Move& move) {
                      const Vec3 run = move.to - move.from;
                      return std::isnan(run.x + run.y) && std::fmin(move.from.z, move.to.z) < block.high.z;
                  });
}

std::vector<Fault> measure_part(const Route& route, const Part& part, double precision, Findings& findings) {
    Gouges gouges = find_gouges(route, part, precision);
    findings.gouge = gouges.deepest;
    findings.cut.emplace(route, precision);
    const Remains remains = find_remains(route, part, *findings.cut);
    findings.leftover = remains.within_reach;
    findings.unreached = remains.out_of_reach;
    if (const auto& most = findings.leftover;
        most && most->amount > route.setup().max_leftover.value_or(kInfinity))
        gouges.faults.push_back(
            {FaultKind::leftover, *most, most->move, most->move,
             fmt::format("{:.4f} mm is left beside this move, where the tool fits", most->amount)});
    return joined<Fault>({gouges.faults, find_holder_hits(route, part, precision)});
}

std::vector<Fault> measure_stock(const Route& route, const Box& block, Findings& findings) {
    StockRun run = cut_stock(route, block);
    findings.rapid_into_stock = run.rapid_into_stock;
    findings.deepest_cut = run.deepest_cut;
    findings.stock = std::move(run.stock);
    return std::move(run.faults);
}

std::vector<Fault> measure_machine(const Route& route, Findings& findings) {
    MachineRun run = run_machine(route);
    findings.extents = run.extents;
    findings.work = std::move(run.work);
    return std::move(run.faults);
}

std::vector<Fault> worst_of_each_kind(std::vector<Fault> faults) {
    std::ranges::stable_sort(faults, std::greater(), [](const Fault& fault) { return fault.worst.amount; });
    std::map<FaultKind, std::size_t> counts;
    std::vector<Fault> kept;
    for (Fault& fault : faults)
        if (++counts[fault.kind] <= kMostFaultsOfAKind) kept.push_back(std::move(fault));
    std::ranges::stable_sort(kept, {}, [](const Fault& fault) { return fault.worst.move; });
    return kept;
}

}  // namespace

const std::vector<std::string>& fault_kind_names() {
    static const std::vector<std::string> names{"gouge",  "leftover", "rapid",   "shank",
                                                "holder", "travel",   "spindle", "feed"};
    return names;
}

double Findings::seconds() const {
    double sum = 0;
    for (const Work& section : work) sum += section.seconds;
    return sum;
}

Findings simulate(const gcode::Program& program, const Setup& setup, Warnings& warnings) {
    const Route route(program, setup);
    const double precision = std::min(setup.tolerance, kCoarsestPrecision);
    Findings findings;
    std::optional<Part> part;
    if (setup.part != nullptr) findings.part_box = part.emplace(*setup.part, precision).box();
    const std::optional<Box> block = setup.stock ? setup.stock : findings.part_box;
    if (block)
        warn_of_blind_moves(program, *block, warnings);
    else
        warn_of_first(program, "the tool feeds while the spindle is off", warnings,
                      [](const gcode::Move& move) { return !move.rapid && !move.spindle_on; });

    if (setup.stock)
        warn_of_first(
            program, "the tool goes below the stock, into whatever it lies on", warnings,
            [&](const gcode::Move& move) { return move.to.z < setup.stock->low.z - setup.tolerance; });

    // The stock must be cut in order, by one thread, so the others measure the part meanwhile.
    const std::vector<Fault> faults = joined(parallel_map(3, [&](std::size_t task) {
        if (task == 0) return block ? measure_stock(route, *block, findings) : std::vector<Fault>{};
        if (task == 1) return measure_machine(route, findings);
        return part ? measure_part(route, *part, precision, findings) : std::vector<Fault>{};
    }));
    findings.fault_count = faults.size();
    findings.faults = worst_of_each_kind(faults);
    return findings;
}

}  // namespace polecut::verify
