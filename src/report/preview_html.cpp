// The data of the page. Its markup, style and scripts are in page/, and are joined when polecut is built.
#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <memory>

#include "core/lengths.h"
#include "core/parallel.h"
#include "points/text.h"
#include "report/json_figures.h"
#include "report/scene.h"

namespace polecut {
namespace {

using std::string_view_literals::operator""sv;

constexpr std::string_view kPage =
#include "preview_page.inc"
    ""sv;
constexpr std::string_view kDataMark = "{{data}}";
constexpr std::size_t kLongestBlock = 72;
constexpr std::size_t kMostStockNodes = 360;  // along a side

/// Numbers of four bytes, the least first, in Base64: what a browser's typed arrays read.
template <class Number>
std::string packed(const std::vector<Number>& numbers) {
    constexpr std::string_view kDigits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    std::string text;
    std::uint32_t pending = 0;
    int bits = 0;
    for (const Number number : numbers)
        for (int shift = 0; shift < 32; shift += 8) {
            pending = pending << 8 | (std::bit_cast<std::uint32_t>(number) >> shift & 0xff);
            for (bits += 8; bits >= 6; bits -= 6) text += kDigits[pending >> (bits - 6) & 0x3f];
        }
    if (bits > 0) text += kDigits[pending << (6 - bits) & 0x3f];
    return text;
}

std::string packed_points(const std::vector<Vec3>& points) {
    std::vector<float> numbers;
    for (const Vec3& point : points)
        for (int axis = 0; axis < 3; ++axis) numbers.push_back(static_cast<float>(point[axis]));
    return packed(numbers);
}

Json mesh_json(const DisplayMesh& mesh) {
    return {{"points", packed_points(mesh.points)},
            {"normals", packed_points(mesh.normals)},
            {"corners", packed(mesh.corners)}};
}

Json path_json(const PreviewSubject& subject, const Scene& scene) {
    const gcode::Program& program = subject.verification->program;
    std::vector<std::unique_ptr<Text>> texts;
    for (const File& file : subject.programs) texts.push_back(std::make_unique<Text>(file));
    std::vector<Vec3> points;
    std::vector<std::uint32_t> lines;
    std::vector<std::uint32_t> kinds;
    std::string blocks;  // a line for each corner; empty where it is the same as before
    for (std::size_t i = 0; i < scene.path.size(); ++i) {
        const auto& [at, move, approach] = scene.path[i];
        const std::size_t section = program.section_of(move);
        points.push_back(at);
        lines.push_back(program.moves[move].line);
        kinds.push_back(static_cast<std::uint32_t>(4 * section + static_cast<std::size_t>(approach)));
        if (i == 0 || scene.path[i - 1].move != move)
            blocks +=
                trim((*texts[program.sections[section].file])[lines.back() - 1]).substr(0, kLongestBlock);
        blocks += '\n';
    }
    return {{"points", packed_points(points)},
            {"lines", packed(lines)},
            {"kinds", packed(kinds)},
            {"blocks", blocks}};
}

Json stock_json(const Stock& stock) {
    const Grid<double>& heights = stock.heights();
    const std::size_t rows = std::min(heights.rows(), kMostStockNodes);
    const std::size_t columns = std::min(heights.columns(), kMostStockNodes);
    std::vector<Vec3> nodes;
    for (std::size_t i = 0; i < rows; ++i)
        for (std::size_t j = 0; j < columns; ++j)
            nodes.push_back(stock.node(i * (heights.rows() - 1) / (rows - 1),
                                       j * (heights.columns() - 1) / (columns - 1)));
    return {{"box", box_json(stock.block())}, {"columns", columns}, {"points", packed_points(nodes)}};
}

Json sections_json(const Verification& verification) {
    const std::vector<std::uint32_t> colours = section_colours(verification.program);
    Json sections = Json::array();
    for (std::size_t i = 0; i < colours.size(); ++i) {
        const gcode::Section& section = verification.program.sections[i];
        const verify::Work& work = verification.findings.work[i];
        const auto tool = std::ranges::find(verification.setup.tools, work.tool,
                                            [](const auto& entry) { return &entry.second; });
        sections.push_back(
            {{"title", section.title},
             {"cuts", section.cuts},
             {"file", section.file},
             {"tool", work.tool != nullptr ? std::distance(verification.setup.tools.begin(), tool) : -1},
             {"number", section.tool != 0 || work.tool == nullptr ? section.tool : tool->first},
             {"colour", fmt::format("#{:06x}", colours[i])},
             {"rpm", section.rpm},
             {"feeds", {std::min(work.least_feed, work.most_feed), work.most_feed}},
             {"length", work.feed_length},
             {"time", format_duration(work.seconds)}});
    }
    return sections;
}

Json tool_json(const Tool& tool) {
    std::string sizes;
    for (const auto& [name, size] : {std::pair{"flutes", tool.flute_length},
                                     {"shank", tool.shank_diameter},
                                     {"stick-out", tool.stickout},
                                     {"holder", tool.holder_diameter}})
        if (size) sizes += fmt::format("{}{} {}", sizes.empty() ? "" : ", ", name, format_decimal(*size, 3));
    return {{"name", tool.name},
            {"description", tool.description()},
            {"sizes", sizes},
            {"mesh", mesh_json(display_mesh(tool))}};
}

Json program_json(const PreviewSubject& subject, const Scene& scene) {
    const Verification& verification = *subject.verification;
    const verify::Findings& findings = verification.findings;
    Json json{{"report", Json::parse(verification.json({}))},
              {"files", verification.program.files},
              {"time", format_duration(findings.seconds())},
              {"sections", sections_json(verification)},
              {"path", path_json(subject, scene)},
              {"stock", findings.stock ? stock_json(*findings.stock) : Json()},
              {"stockIsGiven", verification.setup.stock.has_value()},
              {"tools", Json::array()},
              {"faultCorners", Json::array()}};
    for (const auto& [number, tool] : verification.setup.tools) json["tools"].push_back(tool_json(tool));
    for (const verify::Fault& fault : findings.faults) {
        const auto after = std::ranges::upper_bound(scene.path, fault.worst.move, {}, &PathCorner::move);
        json["faultCorners"].push_back(std::max<std::ptrdiff_t>(after - scene.path.begin() - 1, 0));
    }
    if (findings.cut)
        json["deviations"] = packed(parallel_map(scene.surface.points.size(), [&](std::size_t i) {
            return static_cast<float>(findings.cut->gap(scene.surface.points[i]));
        }));
    return json;
}

}  // namespace

std::string preview_html(const PreviewSubject& subject) {
    const Scene scene(subject);
    const Json data{{"name", subject.name},
                    {"origin", subject.origin},
                    {"box", box_json(scene.box)},
                    {"notes", scene.notes},
                    {"surface", mesh_json(scene.surface)},
                    {"points", packed_points(scene.points)},
                    {"curves", packed_points(scene.curves)},
                    {"poleNet", packed_points(scene.pole_net)},
                    {"program", subject.verification != nullptr ? program_json(subject, scene) : Json()}};
    const std::size_t mark = kPage.find(kDataMark);
    std::string page(kPage.substr(0, mark));
    // With no "<" in the data, no name in it can end its element.
    for (const char letter : data.dump(-1, ' ', false, Json::error_handler_t::replace)) {
        if (letter == '<')
            page += "\\u003c";
        else
            page += letter;
    }
    return page.append(kPage.substr(mark + kDataMark.size()));
}

}  // namespace polecut
