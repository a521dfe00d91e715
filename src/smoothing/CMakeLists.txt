find_package(Eigen3 REQUIRED NO_MODULE)

polecut_library(smoothing
    SOURCES cloud.cpp corners.cpp coverage.cpp curves.cpp fit.cpp folds.cpp lattice.cpp least_squares.cpp matching.cpp
            method.cpp missing.cpp net.cpp outline.cpp parameters.cpp residuals.cpp round_curves.cpp rule.cpp
            scan_rows.cpp section.cpp shape.cpp skinning.cpp smooth.cpp splines.cpp steps.cpp stylus.cpp walls.cpp
    USES poles
    PRIVATE Eigen3::Eigen)
