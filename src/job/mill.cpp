#include "job/mill.h"

#include "machine/post.h"

namespace polecut {

Milled mill(const Job& job, const std::string& output, Warnings& warnings) {
    Input input = load_input(job.input, warnings);
    Plans plans = plan(input.model, job.operations, job.stock,
                       {job.profile.resolution(), job.profile.machine.clearance}, warnings);
    std::vector<File> programs{{output, post(plans, {input.name, input.origin}, job.profile)}};
    return {std::move(input.model), std::move(programs), {input.fit, job.profile, std::move(plans)}};
}

}  // namespace polecut
