#pragma once

#include <span>
#include <string>

#include "report/verify_report.h"

namespace polecut {

/// What a preview shows. Its path is that which the G-code reader found in the program's text.
struct PreviewSubject {
    const Model& model;  ///< may be empty
    std::string name;
    std::string origin;            ///< where X0 Y0 Z0 is, in words
    std::span<const Vec3> points;  ///< those that the model was smoothed from
    std::span<const File> programs;
    const Verification* verification = nullptr;  ///< of the programs, if there are any
};

/// A web page that needs no other file: the scene to turn and step through, and a set-up sheet to print.
std::string preview_html(const PreviewSubject& subject);

/// A PNG picture of the shaded part, the path and the faults.
std::string preview_png(const PreviewSubject& subject);

}  // namespace polecut
