#include "fuzz/targets.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <stdexcept>

#include "cad/model_files.h"
#include "contact/tool_library.h"
#include "core/lengths.h"
#include "core/spelling.h"
#include "job/job.h"
#include "job/job_file.h"
#include "polecut-cad/iges_records.h"
#include "poles/pole_file.h"
#include "verify/reader.h"

namespace polecut::test {
namespace {

/// A file, and the options on the line before it.
class Sample {
public:
    explicit Sample(std::string_view bytes) {
        if (bytes.starts_with("--")) {
            const std::string_view line = bytes.substr(0, bytes.find('\n'));
            std::string_view option;
            for (const std::string_view word : split(line, ' ')) {
                if (word.starts_with("--")) option = word;
                options_[option] = word.starts_with("--") ? "" : word;
            }
            bytes.remove_prefix(std::min(line.size() + 1, bytes.size()));
        }
        file_ = {"sample" + value("--extension"), std::string(bytes)};
    }

    [[nodiscard]] const File& file() const { return file_; }
    [[nodiscard]] bool has(std::string_view option) const { return options_.contains(option); }
    [[nodiscard]] std::string value(std::string_view option) const {
        return has(option) ? options_.at(option) : "";
    }

private:
    File file_;
    std::map<std::string_view, std::string> options_;
};

/// A parser that lets nonsense through is at fault as much as one that crashes.
void require(bool holds, const char* otherwise) {
    if (!holds) throw std::logic_error(otherwise);
}

void require_finite(const Vec3& point) { require(std::isfinite(norm(point)), "a point is not finite"); }

/// The pole file's reader checks every knot, weight and pole.
void require_sound(const Model& model) {
    try {
        require(read_pole_file({"written", pole_file_text(model)}) == model,
                "the pole file changes the model");
    } catch (const InputError& error) {
        throw std::logic_error(error.what());
    }
}

void points(std::string_view bytes) {
    const Sample sample(bytes);
    Warnings warnings;
    const Digitised digitised = read_points({sample.file()},
                                            {.format = sample.value("--format"),
                                             .columns = sample.value("--columns"),
                                             .spacing = sample.value("--spacing"),
                                             .structure = sample.value("--structure"),
                                             .despike = sample.has("--despike")},
                                            warnings);
    require(!digitised.rows.empty(), "there are no points");
    for (const PointCurve& row : digitised.rows) {
        require(row.lines.size() == row.points.size(), "a point has no line");
        std::ranges::for_each(row.points, require_finite);
    }
    if (!sample.has("--smooth")) return;
    SmoothingOptions options;
    if (!sample.value("--smooth").empty()) options.method = parse_smoothing(sample.value("--smooth"));
    if (sample.has("--probe-radius")) options.probe_radius = parse_length(sample.value("--probe-radius"), "");
    require_sound(smooth(digitised, options, warnings).model);
}

/// OpenCASCADE is not ours to fuzz. A fuzzer's build has no polecut-cad, so CAD files stop at its door.
void models(std::string_view bytes) {
    const Sample sample(bytes);
    if (sample.has("--iges-records")) {
        require(checked_iges_records(sample.file().bytes).size() % 81 == 0, "a record has not 80 columns");
        return;
    }
    if (!is_model_file(sample.file())) throw InputError("not a model");
    Warnings warnings;
    require_sound(read_model(sample.file(), warnings).model);
}

/// The files that a profile extends are looked for in a folder that does not exist, and nowhere else.
void read_lone_profile(const std::string& text) {
    const File file{"no-such-folder/profile.json", text};
    const auto extends = JsonValue::open(file, "polecut-profile", 1).find("extends");
    if (extends && extends->text().find('/') != std::string::npos) throw InputError("leaves the folder");
    const Profile profile = read_profile(file);
    require(profile.resolution() > 0, "the profile prints no numbers");
    gcode::conventions_of(profile);
}

void json(std::string_view bytes) {
    const File file{"sample.json", std::string(bytes)};
    const auto names = [&](std::string_view format) { return bytes.find(format) != std::string_view::npos; };
    if (names("polecut-profile")) {
        read_lone_profile(file.bytes);
    } else if (names("polecut-tools")) {
        for (const Tool& tool : read_tool_library(file)) require(tool.cutter().radius() > 0, "no cutter");
    } else if (names("polecut-job")) {
        const JobKeys keys{{"smooth"}, {"origin"}, {"profile"}, {"stock"}, {"tool", "boundary", "tolerance"}};
        job_file_text(read_job_file(file, keys));
    } else {
        require_sound(read_pole_file(file));
    }
}

void program(std::string_view bytes) {
    static const auto controls = [] {
        std::map<std::string, gcode::Conventions> all;
        for (const File& file : built_in_profiles())
            all[file.name] = gcode::conventions_of(read_profile(file));
        return all;
    }();
    const Sample sample(bytes);
    const auto control = controls.find(sample.value("--machine"));
    Warnings warnings;
    const gcode::Program read = gcode::read_program(
        {sample.file()}, control == controls.end() ? gcode::Conventions() : control->second, warnings);
    for (const auto& move : read.moves)
        for (int axis = 0; axis < 3; ++axis) require(!std::isinf(move.to[axis]), "a move has no end");
}

void options(std::string_view bytes) {
    const Sample sample(bytes);
    const auto read = [&](const char* option, const auto& parse) {
        if (sample.has(option)) parse(sample.value(option));
    };
    using Word = const std::string&;
    read("--tolerance", [](Word text) { require_finite({parse_length(text, ""), 0, 0}); });
    read("--threads", [](Word text) { parse_count(text, 1, 1000, ""); });
    read("--tool", [](Word text) { require(choose_tool(text, {}).cutter().radius() > 0, "no cutter"); });
    read("--rotate", [](Word text) {
        require(std::abs(norm(parse_rotation(text, "")(kUp)) - 1) < 1e-9, "the turn stretches");
    });
    read("--smooth", [](Word text) { to_text(parse_smoothing(text)); });
    read("--units", [](Word text) { require(parse_unit(text) > 0, "the unit has no length"); });
    read("--scale", [](Word text) { require_finite(parse_scale(text)); });
    read("--origin", [](Word text) { require_finite(Origin(text).point({{}, {1, 1, 1}})); });
    read("--stock", [](Word text) { require_finite(parse_stock(text).size()); });
    Warnings warnings;
    read("--columns", [&](Word text) { read_points({sample.file()}, {.columns = text}, warnings); });
    read("--spacing", [&](Word text) { read_points({sample.file()}, {.spacing = text}, warnings); });
}

}  // namespace

std::span<const FuzzTarget> fuzz_targets() {
    static constexpr auto kTargets = std::to_array<FuzzTarget>(
        {{"points", points}, {"models", models}, {"json", json}, {"gcode", program}, {"options", options}});
    return kTargets;
}

}  // namespace polecut::test
