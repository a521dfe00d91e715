#pragma once

#include "points/ply_header.h"
#include "points/read.h"
#include "points/scan.h"
#include "points/text.h"

// Each format has a test that knows it by its content, and a reader that throws InputError.

namespace polecut {

// table.cpp and matrix.cpp

/// A point to a line, in columns.
Scan read_table(const Text& text, const ReadOptions& options);
/// A matrix of heights, placed by its spacing or by coordinates along its top and left.
Scan read_matrix(const Text& text, const ReadOptions& options);
bool is_labelled_matrix(const Text& text);

// probe_logs.cpp

/// LinuxCNC's (PROBEOPEN): nine axes to six decimals.
Scan read_linuxcnc(const Text& text, const ReadOptions& options);
bool is_linuxcnc(const Text& text);
/// `X1.0 Y2.0 Z3.0`, as Mach3, Mach4 and DPRNT macros write it.
Scan read_axis_words(const Text& text, const ReadOptions& options);
bool is_axis_words(const Text& text);
/// `[PRB:x,y,z:1]` among the other lines of a grbl console.
Scan read_grbl(const Text& text, const ReadOptions& options);
bool is_grbl(const Text& text);
/// bCNC's .probe: three lines of limits, then rows.
Scan read_bcnc(const Text& text, const ReadOptions& options);
bool is_bcnc(const Text& text);

// height_maps.cpp

Scan read_candle(const Text& text, const ReadOptions& options);
bool is_candle(const Text& text);
/// The XML of OpenCNCPilot and GRBL-Plotter.
Scan read_xml_heightmap(const Text& text, const ReadOptions& options);
bool is_xml_heightmap(const Text& text);
Scan read_esri(const Text& text, const ReadOptions& options);
bool is_esri(const Text& text);

// section_files.cpp

/// An aerofoil from its tail over the top and back underneath.
Scan read_selig(const Text& text, const ReadOptions& options);
/// An aerofoil as two sides from nose to tail. It is returned in Selig's order.
Scan read_lednicer(const Text& text, const ReadOptions& options);
bool is_lednicer(const Text& text);
/// Creo's .ibl.
Scan read_ibl(const Text& text, const ReadOptions& options);
bool is_ibl(const Text& text);

// cloud_files.cpp

/// The Point Cloud Library's PCD: text, binary or compressed.
Scan read_pcd(const Text& text, const ReadOptions& options);
bool is_pcd(const Text& text);
/// The vertices of a PLY file, text or binary.
Scan read_ply(const Text& text, const ReadOptions& options);
/// `p x y z` among other records, or a scanner's count and table.
Scan read_pts(const Text& text, const ReadOptions& options);
bool is_pts(const Text& text);

}  // namespace polecut
