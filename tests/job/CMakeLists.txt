polecut_tests(job SOURCES job_test.cpp USES polecut_job)
