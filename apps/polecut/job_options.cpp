#include "job_options.h"

#include <algorithm>
#include <utility>

#include "contact/tool_library.h"
#include "core/spelling.h"
#include "job/boundary.h"
#include "machine_options.h"
#include "operation_options.h"
#include "settings.h"

namespace polecut {
namespace {

constexpr const char* kPlacementGroup = "Placement";

/// In a job, an operation says itself that it is a rest; `mill` has --rest TOOL for that.
struct ListedOperation {
    OperationOptions options;

    void declare(Arguments& arguments) {
        options.declare(arguments);
        arguments.flag("--rest", options.operation.rest, "");
    }
};

JobKeys job_keys() {
    JobKeys keys{keys_of<PartOptions>(), keys_of<PartOptions>(kPlacementGroup), keys_of<MachineOptions>(),
                 keys_of<GeneralOptions>(), keys_of<ListedOperation>()};
    for (const std::string& key : keys.placement) std::erase(keys.part, key);
    return keys;
}

/// The operation with its tool and its boundary. Its speeds are its own, else its tool's, else the defaults.
Operation make_operation(const JobSection& defaults, const JobSection& own, const std::vector<Tool>& library,
                         Job& job, Warnings& warnings) {
    auto listed = with_settings<ListedOperation>(defaults);
    const Speeds default_speeds = std::exchange(listed.options.operation.speeds, {});
    OperationOptions options = with_settings(own, listed).options;
    Operation& operation = options.operation;
    try {
        if (options.tool.empty()) throw InputError(R"(name its tool, such as "tool": "ball:6")");
        operation.tool = choose_tool(options.tool, library);
        operation.speeds = operation.speeds.or_else(operation.tool.speeds).or_else(default_speeds);
        operation.validate();
        if (!options.boundary.empty()) {
            operation.boundary = load_boundary(options.boundary, operation.tolerance, warnings);
            if (is_boundary_file(options.boundary)) job.sources.push_back(options.boundary);
        }
    } catch (const InputError& error) {
        JobSection all{defaults.settings, own.source};
        all.settings.insert(all.settings.end(), own.settings.begin(), own.settings.end());
        all.blame(error);
    }
    return operation;
}

}  // namespace

void declare_library(Arguments& arguments, std::string& path) {
    arguments.text("--tools", "FILE", path, "A tool library (default: $POLECUT_TOOLS)");
}

void declare_stock(Arguments& arguments, std::optional<Box>& stock) {
    arguments.option("--stock", "X0,Y0,Z0,X1,Y1,Z1",
                     "Opposite corners of the block, each a LENGTH (default: the part's box)",
                     [&](const std::string& value) { stock = parse_stock(value); });
}

void GeneralOptions::declare(Arguments& arguments) {
    arguments.group("Tool");
    declare_library(arguments, library);
    arguments.group("Stock");
    declare_stock(arguments, stock);
    arguments
        .option("--material", "NAME", "Work out feeds and speeds for " + join(material_names(), ", "),
                [&](const std::string& value) { material = find_material(value); })
        .suggestions = material_names();
}

void separate_placement(JobFile& job) {
    for (const std::string& key : keys_of<PartOptions>(kPlacementGroup)) {
        if (const Setting* setting = job.part.find(key)) job.placement.settings.push_back(*setting);
        std::erase_if(job.part.settings, [&](const Setting& setting) { return setting.key == key; });
    }
}

void settle_environment(JobFile& job) {
    const auto settle = [](JobSection& section, const char* key, const char* variable) {
        if (const std::string value = from_environment(variable, "");
            !value.empty() && section.find(key) == nullptr)
            section.settings.push_back({key, value});
    };
    settle(job.machine, "profile", "POLECUT_MACHINE");
    if (job.tools.empty()) settle(job.general, "tools", "POLECUT_TOOLS");
}

Job make_job(const JobFile& words, Warnings& warnings) {
    const auto general = with_settings<GeneralOptions>(words.general);
    Job job{.input = with_settings(words.placement, with_settings<PartOptions>(words.part)),
            .stock = general.stock};
    job.input.paths = words.part_files;
    const auto machine = with_settings<MachineOptions>(words.machine);
    try {
        job.profile = machine.profile();
    } catch (const InputError& error) {
        words.machine.blame(error);
    }
    if (!general.library.empty()) job.sources.push_back(general.library);

    const std::vector<Tool> library =
        general.library.empty() ? words.tools : read_tool_library(read_file(general.library));
    for (const JobSection& section : words.operations) {
        Operation operation = make_operation(words.defaults, section, library, job, warnings);
        if (general.material)
            operation.speeds =
                speeds_for(operation.tool, operation.speeds, *general.material, job.profile.machine);
        job.operations.push_back(std::move(operation));
    }
    number_tools(job.operations);
    job.input.smoothing.tolerance =
        std::ranges::min_element(job.operations, {}, &Operation::tolerance)->tolerance;
    return job;
}

Job read_job(const std::string& path, Warnings& warnings, const JobSection& machine) {
    JobFile words = read_job_file(read_file(path), job_keys());
    std::ranges::copy(machine.settings, std::back_inserter(words.machine.settings));
    settle_environment(words);
    Job job = make_job(words, warnings);
    job.sources.push_back(path);
    return job;
}

}  // namespace polecut
