#include "job/input.h"

#include "poles/pole_file.h"

namespace polecut {

Input load_input(const InputOptions& options, Warnings& warnings) {
    std::vector<File> files;
    files.reserve(options.paths.size());
    for (const std::string& path : options.paths) files.push_back(read_file(path));
    const std::string name = files.front().name.substr(files.front().name.rfind('/') + 1);
    if (files.size() == 1 && is_pole_file(files.front()))
        return {read_pole_file(files.front()), std::nullopt, name};
    Smoothed smoothed = smooth(read_points(files, options.reading, warnings), options.smoothing, warnings);
    return {std::move(smoothed.model), smoothed.report, name};
}

}  // namespace polecut
