#include "report/verify_report.h"

#include <fmt/core.h>

#include <algorithm>

#include "core/lengths.h"
#include "points/scan.h"
#include "report/json_figures.h"
#include "report/summary_line.h"
#include "verify/reader.h"

namespace polecut {
namespace {

using verify::Extreme;
using verify::Findings;

struct Figure {
    const char* key;
    const char* label;
    const char* meaning;
    std::optional<Extreme> Findings::*value;
};

constexpr auto kFigures =
    std::to_array<Figure>({{"gouge", "gouge", "", &Findings::gouge},
                           {"leftover", "leftover", " where the tool fits", &Findings::leftover},
                           {"unreached", "unreached", " where it does not", &Findings::unreached},
                           {"rapid_into_stock", "rapids", " into the stock", &Findings::rapid_into_stock},
                           {"deepest_cut", "cut", " at its deepest", &Findings::deepest_cut}});

Json place_json(const gcode::Program& program, const Extreme& extreme) {
    return {{"at", point_json(extreme.at)},
            {"file", program.files[program.sections[program.section_of(extreme.move)].file]},
            {"line", program.moves[extreme.move].line}};
}

Json fault_json(const gcode::Program& program, const verify::Fault& fault) {
    Json json{{"kind", verify::fault_kind_names()[static_cast<int>(fault.kind)]},
              {"amount", length_json(fault.worst.amount)}};
    json.update(place_json(program, fault.worst));
    json["lines"] = {program.moves[fault.first_move].line, program.moves[fault.last_move].line};
    json["message"] = fault.text;
    return json;
}

Json section_json(const gcode::Program& program, const gcode::Section& section, const verify::Work& work) {
    return {{"title", section.title},
            {"file", program.files[section.file]},
            {"lines", {program.moves[section.first_move].line, program.moves[section.end_move - 1].line}},
            {"tool_number", section.tool},
            {"tool", work.tool != nullptr ? Json(work.tool->description()) : Json()},
            {"rpm", section.rpm},
            {"feed_length", length_json(work.feed_length)},
            {"rapid_length", length_json(work.rapid_length)},
            {"seconds", seconds_json(work.seconds)}};
}

std::size_t feed_moves(const gcode::Program& program) {
    return std::ranges::count(program.moves, false, &gcode::Move::rapid);
}

}  // namespace

Verification::Verification(const std::vector<File>& files, verify::Setup against, Warnings& warnings)
    : setup(std::move(against)),
      program(gcode::read_program(files, gcode::conventions_of(setup.profile), warnings)),
      findings(verify::simulate(program, setup, warnings)) {}

std::string Verification::message(const verify::Fault& fault) const {
    std::string text = fmt::format("{}: {}, at {}", program.source_of(fault.worst.move), fault.text,
                                   format_point(fault.worst.at));
    if (fault.last_move > fault.first_move)
        text += fmt::format(" (lines {} to {})", program.moves[fault.first_move].line,
                            program.moves[fault.last_move].line);
    return text;
}

std::string Verification::fault_list() const {
    std::string text = findings.fault_count == 1
                           ? "the program has a fault"
                           : fmt::format("the program has {} faults", findings.fault_count);
    text += findings.faults.size() < findings.fault_count ? "; the worst of each kind are:" : ":";
    for (const verify::Fault& fault : findings.faults) text.append("\n").append(message(fault));
    return text;
}

std::string Verification::figures() const {
    std::string text;
    for (const Figure& figure : kFigures) {
        const std::optional<Extreme>& value = findings.*figure.value;
        if (!value) continue;
        std::string figures = fmt::format("{:.4f} mm{}", value->amount, figure.meaning);
        if (value->amount > 0)
            figures += fmt::format(", at {} ({})", format_point(value->at), program.source_of(value->move));
        text += summary_line(figure.label, figures);
    }
    return text;
}

std::string Verification::totals() const {
    return summary_line("extents",
                        format_point(findings.extents.low) + " to " + format_point(findings.extents.high)) +
           summary_line("program",
                        fmt::format("{} ({}), about {}, for {}", count_of(feed_moves(program), "block"),
                                    count_of(program.arcs.size(), "arc"), format_duration(findings.seconds()),
                                    setup.profile.name));
}

std::string Verification::json(const Warnings& warnings) const {
    Json report{{"format", "polecut-verification"},
                {"version", 1},
                {"units", "mm"},
                {"passed", passed()},
                {"machine", setup.profile.name},
                {"tolerance", length_json(setup.tolerance)},
                {"leave", setup.leave}};
    for (const Figure& figure : kFigures) {
        const std::optional<Extreme>& value = findings.*figure.value;
        report[figure.key] = value ? Json(length_json(value->amount)) : Json();
        Json place = value && value->amount > 0 ? place_json(program, *value) : Json();
        for (const char* part : {"at", "file", "line"})
            report[fmt::format("{}_{}", figure.key, part)] = place[part];
    }
    report["blocks"] = feed_moves(program);
    report["arcs"] = program.arcs.size();
    report["seconds"] = seconds_json(findings.seconds());
    report["extents"] = box_json(findings.extents);
    report["stock"] = findings.stock ? box_json(findings.stock->block()) : Json();
    report["operations"] = Json::array();
    for (std::size_t i = 0; i < program.sections.size(); ++i)
        if (program.sections[i].cuts)
            report["operations"].push_back(section_json(program, program.sections[i], findings.work[i]));
    report["fault_count"] = findings.fault_count;
    report["faults"] = Json::array();
    for (const verify::Fault& fault : findings.faults) report["faults"].push_back(fault_json(program, fault));
    return report_text(std::move(report), warnings);
}

}  // namespace polecut
