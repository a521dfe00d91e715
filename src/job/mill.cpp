#include "job/mill.h"

#include "core/parallel.h"
#include "job/size_guard.h"
#include "machine/feeds.h"
#include "machine/post.h"

namespace polecut {

Milled mill(const Job& job, const std::string& output, Warnings& warnings) {
    Input input = load_input(job.input, warnings);
    require_sensible_size(job, input.model);
    const Profile& profile = job.profile;
    MillReport report{input.fit, profile,
                      plan(input.model, job.operations, job.stock, travel_of(profile), warnings)};
    // Neither can be shared among threads, so they run side by side.
    std::vector<File> programs;
    Warnings of_time;
    parallel_for(2, [&](std::size_t task) {
        if (task == 0)
            programs = post(report.plans, {input.name, input.origin}, profile, output, warnings);
        else
            for (const Plan& plan : report.plans.operations)
                report.times.push_back(time_of(plan, profile, of_time));
    });
    warnings.insert(warnings.end(), of_time.begin(), of_time.end());
    for (const File& program : programs) report.programs.push_back(program.name);
    return {std::move(input), std::move(programs), std::move(report)};
}

}  // namespace polecut
