find_package(Iconv REQUIRED)
find_package(liblzf REQUIRED)
find_package(nanoflann REQUIRED)
find_package(pugixml REQUIRED)

polecut_library(points
    SOURCES cloud.cpp cloud_files.cpp columns.cpp faults.cpp fields.cpp heading.cpp height_maps.cpp lattice.cpp
        layout.cpp matrix.cpp ply_header.cpp probe_logs.cpp raster.cpp read.cpp runs.cpp scan.cpp section_files.cpp
        spikes.cpp structure.cpp table.cpp text.cpp
    USES core
    PRIVATE Iconv::Iconv liblzf::liblzf nanoflann::nanoflann pugixml::pugixml)
