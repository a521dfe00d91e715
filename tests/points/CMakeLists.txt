polecut_tests(points
    SOURCES faults_test.cpp formats_test.cpp structure_test.cpp table_test.cpp
    USES polecut_points)
